#include "solver/model/enclosure.h"

#include <float.h>

struct BwEnclosure {
  BwExpr expr;
  int precision;
  BwBig *values;   /* one for each node */
  int n_ready;     /* the nodes that are set up, with the constants among them evaluated */
  int n_evaluated; /* on the last box; nothing is known of the rest */
  BwBig scratch[3];
  BwBig unknown;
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
  *self = (BwEnclosure){*expr, precision, g_new(BwBig, expr->n_nodes)};
  for (gsize i = 0; i < G_N_ELEMENTS(self->scratch); i++)
    bw_big_init(&self->scratch[i], precision);
  bw_big_init(&self->unknown, precision);
  bw_big_set(&self->unknown, BW_ENTIRE);
  self->unknown.partial = TRUE;
  return self;
}

BwEnclosure *bw_enclosure_new_constant(const BwExpr *expr, int precision) {
  BwEnclosure *self = bw_enclosure_new(expr, precision);
  bw_enclosure_evaluate(self, NULL, NULL);
  return self;
}

void bw_enclosure_free(BwEnclosure *self) {
  if (!self)
    return;
  for (int i = 0; i < self->n_ready; i++)
    bw_big_clear(&self->values[i]);
  for (gsize i = 0; i < G_N_ELEMENTS(self->scratch); i++)
    bw_big_clear(&self->scratch[i]);
  bw_big_clear(&self->unknown);
  g_free(self->values);
  g_free(self);
}

BwRange bw_enclosure_evaluate(BwEnclosure *self, const BwInterval *box, BwBudget *budget) {
  const BwExpr *expr = &self->expr;
  int i = 0;
  for (; i < expr->n_nodes && !bw_budget_runs_out(budget, 4 * (gint64)self->precision); i++) {
    gboolean is_new = i == self->n_ready;
    if (is_new) {
      /* An integer exponent is a count, so a low precision must not round it. */
      gboolean is_count = i + 1 < expr->n_nodes && expr->nodes[i + 1].op == &bw_op_powi;
      bw_big_init(&self->values[self->n_ready++], is_count ? DBL_MANT_DIG : self->precision);
    }
    if (is_new || !expr->nodes[i].constant)
      evaluate_node(self, i, box);
  }
  self->n_evaluated = i;
  return bw_enclosure_get_range(self, bw_expr_root(expr));
}

const BwBig *bw_enclosure_get_big(const BwEnclosure *self, int node) {
  return node < self->n_evaluated ? &self->values[node] : &self->unknown;
}

BwRange bw_enclosure_get_range(const BwEnclosure *self, int node) {
  const BwBig *big = bw_enclosure_get_big(self, node);
  return (BwRange){bw_big_get(big), big->partial};
}

gboolean bw_enclosure_ends_produce(BwEnclosure *self, int node, const BwEnd operand_ends[2],
                                   BwEnd end) {
  const BwOp *op = self->expr.nodes[node].op;
  const BwBig *whole = &self->values[node];
  if (node >= self->n_evaluated || whole->empty)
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
