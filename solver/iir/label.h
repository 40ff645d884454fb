/* The labelling procedure of the Interval Inference Rule (the paper's section 2.4.1): two walks
 * down an expression tree, to the variables that most influence one end of its range. */
#pragma once

#include "solver/model/evaluator.h"

/* Why a node was entered, and at that end. */
typedef enum {
  BW_LABEL_ROOT,
  BW_LABEL_LARGER,    /* its end of the pair has the greater magnitude */
  BW_LABEL_TIE,       /* the magnitudes are equal, and it is the left operand */
  BW_LABEL_ONLY_OPEN, /* the other operand holds no open variable */
  BW_LABEL_POLE,      /* it is a divisor that holds 0, and so makes the end infinite */
  BW_LABEL_ARGUMENT,  /* it is the one operand */
  BW_LABEL_BACKTRACK, /* it is the nearest operand passed by that holds an open variable */
} BwLabelReason;

typedef struct {
  int node;
  BwEnd end;
  double value; /* of that end */
  int path;     /* 0 on the way to the first source, 1 to the second */
  BwLabelReason reason;
  int above;          /* the label of the node's operator; -1 at the root */
  BwEnd pair[2];      /* the ends of that operator's operands that give its label */
  gboolean matched;   /* if not, no ends (or, for one operand, both) do, and the larger stand in */
  gboolean ambiguous; /* both ends of the one operand give the label above */
} BwLabel;

typedef struct {
  GArray *labels; /* of BwLabel, in the order given */
  int sources[2];
  int n_sources;
} BwLabelling;

/* Labels a formula on the evaluator's box. `open` says which variables may be sources. There are no
 * labels if the formula holds none of them, or is nowhere defined. */
BwLabelling *bw_labelling_new(BwEvaluator *evaluator, int formula, const gboolean *open);
void bw_labelling_free(BwLabelling *labelling);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwLabelling, bw_labelling_free)

static inline const BwLabel *bw_labelling_get(const BwLabelling *labelling, int index) {
  return &g_array_index(labelling->labels, BwLabel, index);
}
