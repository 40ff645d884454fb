/* The weights by which IIR screens its pool of sources (the paper's section 2.4.2). */
#pragma once

#include "solver/model/evaluator.h"
#include "solver/model/finding.h"

/* What one indeterminate constraint adds to the weight of one of its sources. */
typedef struct {
  int variable;
  int formula;
  double degree_ratio;               /* PG/PGmax or PH/PHmax */
  int occurrences, most_occurrences; /* e and its maximum */
  int products, most_products;       /* a and its maximum */
  gboolean trigonometric;            /* t */
  gboolean even;                     /* p */
  double weight;
} BwWeightTerm;

typedef struct {
  GArray *terms;      /* of BwWeightTerm, by formula */
  double *weights;    /* for each variable */
  gboolean *pooled;   /* it is a source of something */
  gboolean *required; /* it is a source of the objective */
  double mean;        /* over the pool */
} BwWeights;

/* Labels the objective and each indeterminate constraint on the evaluator's box, and weighs.
 * `findings` are those of that box. */
BwWeights *bw_weights_new(BwEvaluator *evaluator, const BwFinding *findings, const gboolean *open);
void bw_weights_free(BwWeights *weights);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwWeights, bw_weights_free)

/* By more than the rounding error of the mean, so that equal weights are never above it. */
gboolean bw_weights_above_mean(const BwWeights *weights, int variable);
