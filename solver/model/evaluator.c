#include "solver/model/evaluator.h"

struct BwEvaluator {
  BwProblem *problem;
  int precision;
  BwEnclosure **enclosures; /* made on first use */
};

BwEvaluator *bw_evaluator_new(BwProblem *problem, int precision) {
  BwEvaluator *self = g_new(BwEvaluator, 1);
  *self =
      (BwEvaluator){bw_problem_ref(problem), precision, g_new0(BwEnclosure *, problem->n_formulas)};
  return self;
}

void bw_evaluator_free(BwEvaluator *self) {
  for (int i = 0; i < self->problem->n_formulas; i++)
    bw_enclosure_free(self->enclosures[i]);
  g_free(self->enclosures);
  bw_problem_unref(self->problem);
  g_free(self);
}

BwEnclosure *bw_evaluator_get_enclosure(BwEvaluator *self, int formula) {
  if (!self->enclosures[formula])
    self->enclosures[formula] =
        bw_enclosure_new(&self->problem->formulas[formula].expr, self->precision);
  return self->enclosures[formula];
}

BwRange bw_evaluator_range(BwEvaluator *self, int formula, const BwInterval *box) {
  return bw_enclosure_evaluate(bw_evaluator_get_enclosure(self, formula), box);
}
