#include "solver/model/enclosure.h"

#include <float.h>

struct BwEnclosure {
  BwExpr expr;
  BwBig *values; /* one for each node */
  BwBig scratch[3];
};

static void evaluate_node(BwEnclosure *self, int i, const BwInterval *box) {
  const BwNode *node = &self->expr.nodes[i];
  if (node->op)
    bw_op_enclose(node->op, &self->values[i], &self->values[bw_expr_operand(&self->expr, i, 0)],
                  node->op->arity == 2 ? &self->values[i - 1] : NULL);
  else if (node->constant)
    bw_big_set_literal(&self->values[i], node->text);
  else if (box)
    bw_big_set(&self->values[i], box[node->variable]);
}

BwEnclosure *bw_enclosure_new(const BwExpr *expr, int precision) {
  BwEnclosure *self = g_new(BwEnclosure, 1);
  self->expr = *expr;
  self->values = g_new(BwBig, expr->n_nodes);
  for (gsize i = 0; i < G_N_ELEMENTS(self->scratch); i++)
    bw_big_init(&self->scratch[i], precision);
  for (int i = 0; i < expr->n_nodes; i++) {
    /* An integer exponent is a count, so a low precision must not round it. */
    gboolean is_count = i + 1 < expr->n_nodes && expr->nodes[i + 1].op == &bw_op_powi;
    bw_big_init(&self->values[i], is_count ? DBL_MANT_DIG : precision);
    if (expr->nodes[i].constant)
      evaluate_node(self, i, NULL);
  }
  return self;
}

void bw_enclosure_free(BwEnclosure *self) {
  if (!self)
    return;
  for (int i = 0; i < self->expr.n_nodes; i++)
    bw_big_clear(&self->values[i]);
  for (gsize i = 0; i < G_N_ELEMENTS(self->scratch); i++)
    bw_big_clear(&self->scratch[i]);
  g_free(self->values);
  g_free(self);
}

BwRange bw_enclosure_evaluate(BwEnclosure *self, const BwInterval *box) {
  for (int i = 0; i < self->expr.n_nodes; i++)
    if (!self->expr.nodes[i].constant)
      evaluate_node(self, i, box);
  return bw_enclosure_get_range(self, bw_expr_root(&self->expr));
}

BwRange bw_enclosure_get_range(const BwEnclosure *self, int node) {
  return (BwRange){bw_big_get(&self->values[node]), self->values[node].partial};
}

const BwBig *bw_enclosure_get_big(const BwEnclosure *self, int node) {
  return &self->values[node];
}

gboolean bw_enclosure_ends_produce(BwEnclosure *self, int node, const BwEnd operand_ends[2],
                                   BwEnd end) {
  const BwOp *op = self->expr.nodes[node].op;
  const BwBig *whole = &self->values[node];
  if (whole->empty)
    return FALSE;

  bw_big_set_to_end(&self->scratch[0], &self->values[bw_expr_operand(&self->expr, node, 0)],
                    operand_ends[0]);
  const BwBig *second = op->arity == 2 ? &self->values[node - 1] : NULL;
  if (second && !bw_expr_is_constant_power(&self->expr, node)) {
    bw_big_set_to_end(&self->scratch[1], second, operand_ends[1]);
    second = &self->scratch[1];
  }
  BwBig *corner = &self->scratch[2];
  bw_op_enclose(op, corner, &self->scratch[0], second);
  /* Forms like ∞ - ∞ and sin ∞ have no value, although their enclosure reaches the end. */
  BwInterval value = bw_big_get(corner);
  gboolean unbounded_operand =
      !mpfi_bounded_p(self->scratch[0].value) || (second && !mpfi_bounded_p(second->value));
  if (corner->empty ||
      (unbounded_operand && bw_interval_holds(value, 0) && bw_interval_width(value) > 1))
    return FALSE;
  return end == BW_END_LO ? mpfr_equal_p(BW_LO(corner), BW_LO(whole))
                          : mpfr_equal_p(BW_HI(corner), BW_HI(whole));
}

void bw_enclosure_add_gradient(const BwEnclosure *self, BwInterval *gradient) {
  const BwExpr *expr = &self->expr;
  int root = bw_expr_root(expr);
  if (self->values[root].empty)
    return;
  g_autofree BwInterval *adjoints = g_new0(BwInterval, expr->n_nodes);
  adjoints[root] = bw_point(1);
  for (int i = root; i >= 0; i--) {
    const BwNode *node = &expr->nodes[i];
    if (node->constant)
      continue;
    if (!node->op) {
      gradient[node->variable] = bw_interval_add(gradient[node->variable], adjoints[i]);
      continue;
    }
    BwRangeArgs on = {bw_big_get(&self->values[bw_expr_operand(expr, i, 0)]),
                      bw_big_get(&self->values[i - 1]), bw_big_get(&self->values[i])};
    for (int which = 0; which < node->op->arity; which++) {
      int operand = bw_expr_operand(expr, i, which);
      if (expr->nodes[operand].constant)
        continue;
      adjoints[operand] = bw_interval_mul(adjoints[i], bw_op_slope(node->op, &on, which));
    }
  }
}
