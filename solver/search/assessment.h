/* What interval arithmetic says about one box: the paper's Definitions 3, 5, 7 and 8. The search
 * and the explanations make the same one. For one thread at a time. */
#pragma once

#include "solver/model/evaluator.h"
#include "solver/search/settings.h"

typedef enum {
  BW_STANDING_MET,           /* defined, and satisfied, at every point */
  BW_STANDING_INDETERMINATE, /* nothing is proved */
  BW_STANDING_VIOLATED,      /* at every point where it is defined */
  BW_STANDING_UNDEFINED,     /* at every point */
} BwStanding;

typedef struct {
  BwRange range;
  BwStanding standing;
  double degree; /* PG or PH of an indeterminate constraint; otherwise 0 */
} BwFinding;

typedef struct {
  BwProblem *problem;
  BwSettings settings;
  BwEvaluator *evaluator; /* holds the node ranges on `box` */
  BwInterval *box;
  BwFinding *findings; /* one for each formula */
  double uncertainty;  /* INF */
  gboolean feasible;   /* every formula is met */
} BwAssessment;

BwAssessment *bw_assessment_new(BwProblem *problem, const BwSettings *settings);
void bw_assessment_free(BwAssessment *assessment);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwAssessment, bw_assessment_free)

/* Replaces what it holds with the findings on a copy of `box`. */
void bw_assess(BwAssessment *assessment, const BwInterval *box);

/* The values that a formula of that kind may take at a feasible point. */
BwInterval bw_allowed_values(BwFormulaKind kind, const BwSettings *settings);

BwFinding bw_finding_from_range(BwRange range, BwFormulaKind kind, const BwSettings *settings);
