#include "solver/search/assessment.h"

#include <string.h>

struct BwArithmetic {
  BwEvaluator *evaluator;
  BwTape *tape;         /* made on first use */
  guint64 boxes;        /* assessed so far */
  guint64 *enclosed_at; /* for each formula, that count when it was last evaluated */
  guint64 loaded_at;
};

BwAssessment *bw_assessment_new(BwProblem *problem, const BwSettings *settings) {
  BwArithmetic arithmetic = {bw_evaluator_new(problem, settings->precision),
                             .enclosed_at = g_new0(guint64, problem->n_formulas)};
  BwAssessment *self = g_new(BwAssessment, 1);
  *self =
      (BwAssessment){bw_problem_ref(problem), *settings, g_memdup2(&arithmetic, sizeof arithmetic),
                     bw_problem_dup_domain(problem), g_new0(BwFinding, problem->n_formulas)};
  return self;
}

void bw_assessment_free(BwAssessment *self) {
  bw_evaluator_free(self->arithmetic->evaluator);
  g_clear_pointer(&self->arithmetic->tape, bw_tape_free);
  g_free(self->arithmetic->enclosed_at);
  g_free(self->arithmetic);
  bw_problem_unref(self->problem);
  g_free(self->box);
  g_free(self->findings);
  g_free(self);
}

BwEnclosure *bw_assessment_get_enclosure(const BwAssessment *self, int formula) {
  BwArithmetic *arithmetic = self->arithmetic;
  if (arithmetic->enclosed_at[formula] != arithmetic->boxes)
    bw_evaluator_range(arithmetic->evaluator, formula, self->box);
  arithmetic->enclosed_at[formula] = arithmetic->boxes;
  return bw_evaluator_get_enclosure(arithmetic->evaluator, formula);
}

BwTape *bw_assessment_get_tape(const BwAssessment *self) {
  BwArithmetic *arithmetic = self->arithmetic;
  arithmetic->tape = arithmetic->tape ? arithmetic->tape : bw_tape_new(self->problem);
  if (arithmetic->loaded_at != arithmetic->boxes)
    bw_tape_load(arithmetic->tape, self->box);
  arithmetic->loaded_at = arithmetic->boxes;
  return arithmetic->tape;
}

static BwRange find_range(const BwAssessment *self, int formula) {
  if (self->settings.hardware)
    return bw_tape_get_range(bw_assessment_get_tape(self), formula);
  return bw_enclosure_get_range(bw_assessment_get_enclosure(self, formula),
                                bw_expr_root(&self->problem->formulas[formula].expr));
}

BwInterval bw_allowed_values(BwFormulaKind kind, const BwSettings *settings) {
  if (kind == BW_FORMULA_EQUALITY)
    return bw_interval(0 - bw_settings_get_tolerance(settings),
                       bw_settings_get_tolerance(settings));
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
  self->arithmetic->boxes++;
  self->advice = BW_NO_VARIABLE;
  self->uncertainty = 0;
  self->feasible = TRUE;
  for (int i = 0; i < self->problem->n_formulas; i++) {
    BwFinding *finding = &self->findings[i];
    *finding = bw_finding_from_range(find_range(self, i), self->problem->formulas[i].kind,
                                     &self->settings);
    self->uncertainty += finding->degree;
    self->feasible &= finding->standing == BW_STANDING_MET;
  }
}

void bw_assess_recorded(BwAssessment *self, const BwRecord *record, int box) {
  bw_assess(self, bw_record_get_core(record, box));
  self->advice = bw_record_get_box(record, box)->advice - 1;
}

BwInterval bw_assessment_get_allowed(const BwAssessment *self, int formula, double clb) {
  if (formula != BW_OBJECTIVE)
    return bw_allowed_values(self->problem->formulas[formula].kind, &self->settings);
  return self->problem->minimize ? bw_interval(-INFINITY, -clb) : bw_interval(clb, INFINITY);
}
