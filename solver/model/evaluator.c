#include "solver/model/evaluator.h"

typedef struct {
  BwEnclosure *enclosure; /* made on first use */
  guint64 evaluated_at;   /* the count of boxes then */
} Tree;

struct BwEvaluator {
  BwProblem *problem;
  int precision;
  Tree *trees;
  const BwInterval *box;
  guint64 n_boxes;
  BwBudget *budget;
};

BwEvaluator *bw_evaluator_new(BwProblem *problem, int precision) {
  BwEvaluator *self = g_new(BwEvaluator, 1);
  *self = (BwEvaluator){bw_problem_ref(problem), precision, g_new0(Tree, problem->n_formulas)};
  return self;
}

void bw_evaluator_free(BwEvaluator *self) {
  for (int i = 0; i < self->problem->n_formulas; i++)
    bw_enclosure_free(self->trees[i].enclosure);
  g_free(self->trees);
  bw_problem_unref(self->problem);
  g_free(self);
}

const BwProblem *bw_evaluator_get_problem(const BwEvaluator *self) {
  return self->problem;
}

void bw_evaluator_set_budget(BwEvaluator *self, BwBudget *budget) {
  self->budget = budget;
}

void bw_evaluator_set_box(BwEvaluator *self, const BwInterval *box) {
  self->box = box;
  self->n_boxes++;
}

BwEnclosure *bw_evaluator_get_enclosure(BwEvaluator *self, int formula) {
  Tree *tree = &self->trees[formula];
  if (!tree->enclosure)
    tree->enclosure = bw_enclosure_new(&self->problem->formulas[formula].expr, self->precision);
  if (tree->evaluated_at != self->n_boxes)
    bw_enclosure_evaluate(tree->enclosure, self->box, self->budget);
  tree->evaluated_at = self->n_boxes;
  return tree->enclosure;
}

BwRange bw_evaluator_get_range(BwEvaluator *self, int formula) {
  if (bw_budget_runs_out(self->budget, 0))
    return (BwRange){BW_ENTIRE, TRUE};
  return bw_enclosure_get_range(bw_evaluator_get_enclosure(self, formula),
                                bw_expr_root(&self->problem->formulas[formula].expr));
}
