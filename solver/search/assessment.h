/* What interval arithmetic says about one box: the paper's Definitions 3, 5, 7 and 8. The search
 * and the explanations make the same one. For one thread at a time. */
#pragma once

#include "solver/model/evaluator.h"
#include "solver/record/record.h"
#include "solver/tape/tape.h"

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

typedef struct BwArithmetic BwArithmetic;

typedef struct {
  BwProblem *problem;
  BwSettings settings;
  BwArithmetic *arithmetic;
  BwInterval *box;
  BwFinding *findings; /* one for each formula */
  double uncertainty;  /* INF */
  gboolean feasible;   /* every formula is met */
  int advice;          /* the variable that the box's trial would cut, or BW_NO_VARIABLE */
} BwAssessment;

BwAssessment *bw_assessment_new(BwProblem *problem, const BwSettings *settings);
void bw_assessment_free(BwAssessment *assessment);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwAssessment, bw_assessment_free)

/* Replaces what it holds with the findings on a copy of `box`. */
void bw_assess(BwAssessment *assessment, const BwInterval *box);

/* The same for the core of a recorded box. */
void bw_assess_recorded(BwAssessment *assessment, const BwRecord *record, int box);

/* What a formula must be at a point worth keeping. For the objective, that is as good as the merit
 * `clb`. */
BwInterval bw_assessment_get_allowed(const BwAssessment *assessment, int formula, double clb);

/* A formula's tree as typed, in MPFI, and the tape: each evaluated on the box when it is first
 * asked for, unless the findings came from it. */
BwEnclosure *bw_assessment_get_enclosure(const BwAssessment *assessment, int formula);
BwTape *bw_assessment_get_tape(const BwAssessment *assessment);

/* The values that a formula of that kind may take at a feasible point. */
BwInterval bw_allowed_values(BwFormulaKind kind, const BwSettings *settings);

BwFinding bw_finding_from_range(BwRange range, BwFormulaKind kind, const BwSettings *settings);
