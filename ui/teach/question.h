/* Questions for practice. The answers and their reasons come from the solver, on any problem. */
#pragma once

#include "ui/draw/scene.h"

typedef struct {
  char *text;
  gboolean right;
  char *reason;
  int node;     /* of the expression, at which a click gives this answer; or BW_NO_NODE */
  BwEnd end;    /* and at which end */
  int variable; /* or at any leaf of this; or BW_NO_VARIABLE */
} BwAnswerOption;

typedef struct {
  char *prompt;
  GArray *options; /* of BwAnswerOption */
  int n_labels;    /* that may be shown once it is answered */
} BwQuestion;

/* About the scene's formula on its selected box: which label follows the first `given`, or which
 * is the next source. NULL if there is none left. */
BwQuestion *bw_question_new_label(const BwScene *scene, int given);
BwQuestion *bw_question_new_source(const BwScene *scene, int given);

/* What the tests make of a box that `step` makes or takes. */
BwQuestion *bw_question_new_fate(BwRecord *record, int step, int box);

void bw_question_free(BwQuestion *question);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwQuestion, bw_question_free)

static inline const BwAnswerOption *bw_question_get_option(const BwQuestion *question,
                                                           guint index) {
  return &g_array_index(question->options, BwAnswerOption, index);
}
