/* A constraint on a box, in the user's terms: the range of x·y against −0.5, not that of
 * x·y − (−0.5) against 0. Where neither side is constant, the subject is their difference. */
#pragma once

#include "solver/interval/format.h"
#include "solver/model/problem.h"
#include "solver/settings/settings.h"

typedef struct {
  char *subject;      /* "x·y" */
  char *demand;       /* "≤ −0.5" */
  BwInterval range;   /* holds every value of the subject */
  BwInterval allowed; /* holds every value that meets the constraint */
  double sign, shift; /* the subject is about sign·formula + shift */
} BwComparison;

/* `range` holds the values of the formula on the box. */
BwComparison bw_comparison_make(const BwProblem *problem, const BwSettings *settings, int formula,
                                const BwInterval *box, BwInterval range);
void bw_comparison_clear(BwComparison *comparison);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BwComparison, bw_comparison_clear)

/* The range, with enough digits to show whether it is allowed. */
BwNumberText bw_comparison_format(const BwComparison *comparison);
