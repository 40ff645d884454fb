#include "solver/search/assessment.h"

#include <string.h>

BwAssessment *bw_assessment_new(BwProblem *problem, const BwSettings *settings) {
  BwAssessment *self = g_new(BwAssessment, 1);
  *self = (BwAssessment){bw_problem_ref(problem), *settings,
                         bw_evaluator_new(problem, settings->precision),
                         bw_problem_dup_domain(problem), g_new0(BwFinding, problem->n_formulas)};
  return self;
}

void bw_assessment_free(BwAssessment *self) {
  bw_evaluator_free(self->evaluator);
  bw_problem_unref(self->problem);
  g_free(self->box);
  g_free(self->findings);
  g_free(self);
}

BwInterval bw_allowed_values(BwFormulaKind kind, const BwSettings *settings) {
  if (kind == BW_FORMULA_EQUALITY)
    return bw_interval(0 - settings->equality_tolerance, settings->equality_tolerance);
  return bw_interval(-INFINITY, kind == BW_FORMULA_INEQUALITY ? 0 : INFINITY);
}

BwFinding bw_finding_from_range(BwRange range, BwFormulaKind kind, const BwSettings *settings) {
  BwInterval allowed = bw_allowed_values(kind, settings);
  BwInterval values = range.interval;
  if (bw_interval_is_empty(values))
    return (BwFinding){range, BW_STANDING_UNDEFINED};
  if (values.lo > allowed.hi || values.hi < allowed.lo)
    return (BwFinding){range, BW_STANDING_VIOLATED};
  if (!range.partial && values.lo >= allowed.lo && values.hi <= allowed.hi)
    return (BwFinding){range, BW_STANDING_MET};
  double above = kind == BW_FORMULA_OBJECTIVE ? 0 : fmax(values.hi, 0);
  double below = kind == BW_FORMULA_EQUALITY ? fmax(-values.lo, 0) : 0;
  return (BwFinding){range, BW_STANDING_INDETERMINATE, above + below};
}

void bw_assess(BwAssessment *self, const BwInterval *box) {
  memmove(self->box, box, sizeof *box * (gsize)self->problem->n_variables);
  self->uncertainty = 0;
  self->feasible = TRUE;
  for (int i = 0; i < self->problem->n_formulas; i++) {
    BwFinding *finding = &self->findings[i];
    *finding = bw_finding_from_range(bw_evaluator_range(self->evaluator, i, box),
                                     self->problem->formulas[i].kind, &self->settings);
    self->uncertainty += finding->degree;
    self->feasible &= finding->standing == BW_STANDING_MET;
  }
}
