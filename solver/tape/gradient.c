#include "solver/tape/gradient.h"

#include "solver/tape/ops/op.h"

void bw_add_gradient(const BwExpr *expr, const BwEnclosure *enclosure, BwInterval *gradient) {
  int root = bw_expr_root(expr);
  if (bw_enclosure_get_big(enclosure, root)->empty)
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
    BwRangeArgs on = {bw_enclosure_get_range(enclosure, bw_expr_operand(expr, i, 0)).interval,
                      bw_enclosure_get_range(enclosure, i - 1).interval,
                      bw_enclosure_get_range(enclosure, i).interval};
    for (int which = 0; which < node->op->arity; which++) {
      int operand = bw_expr_operand(expr, i, which);
      if (expr->nodes[operand].constant)
        continue;
      adjoints[operand] =
          bw_interval_mul(adjoints[i], bw_fast_slope(bw_fast_find(node->op), &on, which));
    }
  }
}
