/* The exercises of the practice page. Each is a widget that acts only while it can be seen. */
#pragma once

#include "ui/widgets/pages/pages.h"

typedef enum {
  BW_QUIZ_LABELS,
  BW_QUIZ_SOURCES,
  BW_QUIZ_FATES
} BwQuizKind;

GtkWidget *bw_quiz_new(BwSession *session, BwQuizKind kind);

/* Takes a click in the expression view as an answer; returns whether the quiz used it. */
gboolean bw_quiz_take_click(GtkWidget *quiz, const BwHit *hit);

/* The user picks the box and the variables to cut. */
GtkWidget *bw_own_cut_new(BwSession *session);
