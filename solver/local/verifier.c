#include "solver/local/verifier.h"

#include "solver/local/krawczyk.h"
#include "solver/search/assessment.h"

#include <float.h>

struct BwVerifier {
  BwProblem *problem;
  BwSettings settings;
  BwEvaluator *evaluator;
  BwInterval *box;
  BwTape *tape; /* for exact equalities */
};

BwVerifier *bw_verifier_new(BwProblem *problem, const BwSettings *settings) {
  BwVerifier *self = g_new(BwVerifier, 1);
  /* A lower precision could not even hold the point. */
  *self = (BwVerifier){bw_problem_ref(problem), *settings,
                       bw_evaluator_new(problem, MAX(settings->precision, DBL_MANT_DIG)),
                       bw_problem_dup_domain(problem),
                       settings->exact_equalities ? bw_tape_new(problem) : NULL};
  return self;
}

void bw_verifier_free(BwVerifier *self) {
  bw_evaluator_free(self->evaluator);
  bw_problem_unref(self->problem);
  g_clear_pointer(&self->tape, bw_tape_free);
  g_free(self->box);
  g_free(self);
}

static BwInterval check_box(BwVerifier *self, gboolean with_equalities) {
  const BwProblem *problem = self->problem;
  BwRange range = {BW_EMPTY};
  for (int i = problem->n_formulas - 1; i >= BW_OBJECTIVE; i--) {
    if (!with_equalities && problem->formulas[i].kind == BW_FORMULA_EQUALITY)
      continue;
    range = bw_evaluator_range(self->evaluator, i, self->box);
    if (bw_finding_from_range(range, problem->formulas[i].kind, &self->settings).standing !=
        BW_STANDING_MET)
      return BW_EMPTY;
  }
  return bw_interval_is_bounded(range.interval) ? range.interval : BW_EMPTY;
}

BwProof bw_verifier_check(BwVerifier *self, double *point) {
  const BwProblem *problem = self->problem;
  for (int i = 0; i < problem->n_variables; i++) {
    const BwVariable *variable = &problem->variables[i];
    if (!isfinite(point[i]))
      return (BwProof){BW_EMPTY};
    gboolean holds_double = !bw_interval_is_empty(variable->inner);
    point[i] = holds_double ? CLAMP(point[i], variable->inner.lo, variable->inner.hi) + 0.0
                            : bw_interval_centre(variable->domain);
    self->box[i] = holds_double ? bw_point(point[i]) : variable->domain;
  }
  BwProof proof = {check_box(self, TRUE)};
  if (!bw_interval_is_empty(proof.value) || !self->tape ||
      !bw_krawczyk(problem, self->tape, self->box))
    return proof;
  for (int i = 0; i < problem->n_variables; i++)
    proof.radius =
        fmax(proof.radius, bw_interval_magnitude(bw_sub(self->box[i], bw_point(point[i]))));
  proof.value = check_box(self, FALSE);
  return proof;
}
