/* Moves through a run as the buttons say, or through two runs in step. */
#pragma once

#include "ui/document/document.h"

typedef struct {
  BwDocument *documents[2]; /* the second may be NULL; borrowed */
} BwNavigator;

/* The one that is furthest on. */
BwDocument *bw_navigator_get_front(const BwNavigator *navigator);

gboolean bw_navigator_is_at_start(const BwNavigator *navigator);
gboolean bw_navigator_is_at_end(const BwNavigator *navigator);
BwMotion bw_navigator_get_motion(const BwNavigator *navigator);

/* The last step that any of the runs has made. */
int bw_navigator_get_length(const BwNavigator *navigator);

/* Each stops any other motion first. `by` is 1 or -1. */
void bw_navigator_move(BwNavigator *navigator, int by, gboolean finely);
void bw_navigator_seek(BwNavigator *navigator, int step);
void bw_navigator_play(BwNavigator *navigator);
void bw_navigator_run(BwNavigator *navigator, BwGoal goal);
void bw_navigator_stop(BwNavigator *navigator);
