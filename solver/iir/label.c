#include "solver/iir/label.h"

typedef struct {
  const BwExpr *expr;
  BwEnclosure *enclosure;
  const gboolean *open;
  int *open_before; /* the open leaves among the nodes before each */
  BwLabelling *result;
} Labeller;

static void count_open_leaves(Labeller *self) {
  int closed = self->result->n_sources > 0 ? self->result->sources[0] : BW_NO_VARIABLE;
  self->open_before[0] = 0;
  for (int i = 0; i < self->expr->n_nodes; i++) {
    int variable = self->expr->nodes[i].variable;
    self->open_before[i + 1] = self->open_before[i] + (variable != BW_NO_VARIABLE &&
                                                       variable != closed && self->open[variable]);
  }
}

static gboolean is_open(const Labeller *self, int node) {
  return self->open_before[node + 1] > self->open_before[bw_expr_first(self->expr, node)];
}

static BwInterval range_of(const Labeller *self, int node) {
  return bw_enclosure_get_range(self->enclosure, node).interval;
}

static const BwLabel *last_label(const Labeller *self) {
  return bw_labelling_get(self->result, (int)self->result->labels->len - 1);
}

/* Labels operand `which` of the operator labelled `label.above`. */
static void enter(Labeller *self, BwLabel label, int which) {
  label.node =
      bw_expr_operand(self->expr, bw_labelling_get(self->result, label.above)->node, which);
  label.end = label.pair[which];
  label.value = bw_interval_end(range_of(self, label.node), label.end);
  label.path = self->result->n_sources;
  g_array_append_val(self->result->labels, label);
}

static void descend_unary(Labeller *self, const BwLabel *at, BwLabel next) {
  gboolean by_lo = bw_enclosure_ends_produce(self->enclosure, at->node,
                                             (BwEnd[]){BW_END_LO, BW_END_LO}, at->end);
  gboolean by_hi = bw_enclosure_ends_produce(self->enclosure, at->node,
                                             (BwEnd[]){BW_END_HI, BW_END_HI}, at->end);
  next.matched = by_lo != by_hi;
  next.ambiguous = by_lo && by_hi;
  if (next.matched)
    next.pair[0] = by_lo ? BW_END_LO : BW_END_HI;
  else
    next.pair[0] = bw_interval_larger_end(range_of(self, bw_expr_operand(self->expr, at->node, 0)));
  next.reason = BW_LABEL_ARGUMENT;
  enter(self, next, 0);
}

static void descend_binary(Labeller *self, const BwLabel *at, BwLabel next) {
  int operands[2] = {bw_expr_operand(self->expr, at->node, 0),
                     bw_expr_operand(self->expr, at->node, 1)};
  BwInterval ranges[2] = {range_of(self, operands[0]), range_of(self, operands[1])};
  for (int k = 0; k < 4 && !next.matched; k++) {
    next.pair[0] = k / 2 ? BW_END_HI : BW_END_LO;
    next.pair[1] = k % 2 ? BW_END_HI : BW_END_LO;
    next.matched = bw_enclosure_ends_produce(self->enclosure, at->node, next.pair, at->end);
  }
  for (int i = 0; i < 2 && !next.matched; i++)
    next.pair[i] = bw_interval_larger_end(ranges[i]);

  double left = fabs(bw_interval_end(ranges[0], next.pair[0]));
  double right = fabs(bw_interval_end(ranges[1], next.pair[1]));
  int which = right > left;
  next.reason = right == left ? BW_LABEL_TIE : BW_LABEL_LARGER;
  if (!is_open(self, operands[0]) || !is_open(self, operands[1])) {
    which = is_open(self, operands[1]);
    next.reason = BW_LABEL_ONLY_OPEN;
  } else if (!next.matched && self->expr->nodes[at->node].op == &bw_op_div && isinf(at->value) &&
             bw_interval_holds(ranges[1], 0)) {
    which = 1;
    next.reason = BW_LABEL_POLE;
  }
  enter(self, next, which);
}

static void descend_to_source(Labeller *self) {
  for (const BwLabel *at = last_label(self); self->expr->nodes[at->node].op;
       at = last_label(self)) {
    BwLabel next = {.above = (int)self->result->labels->len - 1};
    if (bw_expr_arity(self->expr, at->node) == 1 || bw_expr_is_constant_power(self->expr, at->node))
      descend_unary(self, at, next);
    else
      descend_binary(self, at, next);
  }
  self->result->sources[self->result->n_sources++] =
      self->expr->nodes[last_label(self)->node].variable;
}

static gboolean backtrack(Labeller *self) {
  count_open_leaves(self);
  for (const BwLabel *at = last_label(self); at->above >= 0;
       at = bw_labelling_get(self->result, at->above)) {
    int parent = bw_labelling_get(self->result, at->above)->node;
    int other = at->node == parent - 1 ? 0 : 1;
    if (bw_expr_arity(self->expr, parent) == 2 &&
        is_open(self, bw_expr_operand(self->expr, parent, other))) {
      BwLabel next = *at;
      next.reason = BW_LABEL_BACKTRACK;
      enter(self, next, other);
      return TRUE;
    }
  }
  return FALSE;
}

static BwEnd root_end(const BwProblem *problem, BwFormulaKind kind, BwInterval range) {
  if (kind == BW_FORMULA_EQUALITY)
    return bw_interval_larger_end(range);
  return kind == BW_FORMULA_OBJECTIVE ? bw_problem_best_end(problem) : BW_END_HI;
}

BwLabelling *bw_labelling_new(BwEvaluator *evaluator, int formula, const gboolean *open) {
  const BwProblem *problem = bw_evaluator_get_problem(evaluator);
  const BwFormula *labelled = &problem->formulas[formula];
  g_autofree int *open_before = g_new(int, labelled->expr.n_nodes + 1);
  Labeller self = {&labelled->expr, bw_evaluator_get_enclosure(evaluator, formula), open,
                   open_before, g_new0(BwLabelling, 1)};
  self.result->labels = g_array_new(FALSE, FALSE, sizeof(BwLabel));
  count_open_leaves(&self);

  int root = bw_expr_root(self.expr);
  BwInterval range = range_of(&self, root);
  if (!is_open(&self, root) || bw_interval_is_empty(range))
    return self.result;
  BwEnd end = root_end(problem, labelled->kind, range);
  g_array_append_vals(
      self.result->labels,
      &(BwLabel){.node = root, .end = end, .value = bw_interval_end(range, end), .above = -1}, 1);
  descend_to_source(&self);
  if (backtrack(&self))
    descend_to_source(&self);
  return self.result;
}

void bw_labelling_free(BwLabelling *labelling) {
  g_array_unref(labelling->labels);
  g_free(labelling);
}
