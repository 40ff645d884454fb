#include "solver/explain/tolerance.h"

#include "solver/explain/words.h"
#include "solver/model/enclosure.h"
#include "solver/model/sampler.h"

#include <glib/gi18n-lib.h>

#define SMALL 100   /* times the tolerance: a term below that may be off by more than 1% */
#define NOISE 1e-14 /* the share of a sum of doubles that rounding may leave of 0 */

typedef struct {
  const BwExpr *expr;
  double *values;  /* in the middle of the bounds */
  double *factors; /* the product of each node's constant factors */
  double *scales;  /* with which each node is a term of the formula; 0 if it is none */
} Terms;

static void find_factors(Terms *self) {
  for (int i = 0; i < self->expr->n_nodes; i++) {
    const BwOp *op = self->expr->nodes[i].op;
    double left = op ? self->factors[bw_expr_operand(self->expr, i, 0)] : 1;
    self->factors[i] = self->expr->nodes[i].constant ? fabs(self->values[i])
                       : op == &bw_op_mul            ? left * self->factors[i - 1]
                       : op == &bw_op_div            ? left / self->factors[i - 1]
                       : op == &bw_op_neg            ? left
                                                     : 1;
  }
}

/* Passes the node's scale on to its operands, if it is a sum or a multiple of one. */
static gboolean open_up(Terms *self, int node) {
  const BwNode *nodes = self->expr->nodes;
  const BwOp *op = nodes[node].op;
  if (!op || nodes[node].constant)
    return FALSE;
  int left = bw_expr_operand(self->expr, node, 0);
  int right = node - 1;
  double scale = self->scales[node];
  if (op == &bw_op_add || op == &bw_op_sub || op == &bw_op_neg) {
    self->scales[left] = scale;
    self->scales[right] = op == &bw_op_add ? scale : -scale;
  } else if (op == &bw_op_mul && nodes[left].constant) {
    self->scales[right] = scale * self->values[left];
  } else if ((op == &bw_op_mul || op == &bw_op_div) && nodes[right].constant) {
    self->scales[left] =
        op == &bw_op_mul ? scale * self->values[right] : scale / self->values[right];
  } else {
    return FALSE;
  }
  return TRUE;
}

/* In doubles, sin(pi) looks like a small constant too. */
static gboolean has_a_zero(const BwExpr *expr, double small, const double *values) {
  for (int i = bw_expr_root(expr); i >= 0; i -= expr->nodes[i].constant ? expr->nodes[i].size : 1) {
    if (!expr->nodes[i].constant || values[i] == 0 || !(fabs(values[i]) < small))
      continue;
    BwExpr part = {expr->nodes + bw_expr_first(expr, i), expr->nodes[i].size};
    g_autoptr(BwEnclosure) enclosure = bw_enclosure_new_constant(&part, DBL_MANT_DIG);
    if (bw_interval_holds(bw_enclosure_get_range(enclosure, bw_expr_root(&part)).interval, 0))
      return TRUE;
  }
  return FALSE;
}

/* The size of the constant term, if that is small. Without one, the factor of a term that is small
 * because of it. Otherwise 0. */
static double find_small_constant(const BwExpr *expr, const double *middle, double small) {
  gsize n = (gsize)expr->n_nodes;
  g_autofree double *numbers = g_new0(double, 3 * n);
  Terms self = {expr, numbers, numbers + n, numbers + 2 * n};
  bw_expr_sample_nodes(expr, middle, self.values);
  find_factors(&self);
  self.scales[bw_expr_root(expr)] = 1;
  double sum = 0;
  double magnitude = 0;
  double factor = 0;
  for (int i = bw_expr_root(expr); i >= 0; i--) {
    if (self.scales[i] == 0 || open_up(&self, i))
      continue;
    double value = self.scales[i] * self.values[i];
    double own = fabs(self.scales[i]) * self.factors[i];
    if (expr->nodes[i].constant) {
      sum += value;
      magnitude += fabs(value);
    } else if (own < small && !(isfinite(value) && fabs(value) >= small)) {
      factor = fmax(factor, own);
    }
  }
  double found = fabs(sum) > NOISE * magnitude ? fabs(sum) : factor;
  return found > 0 && found < small && !has_a_zero(expr, small, self.values) ? found : 0;
}

char *bw_explain_loose_equality(const BwRecord *record, int step) {
  const BwProblem *problem = bw_record_get_problem(record);
  if (bw_record_get_status(record, step) == BW_INFEASIBLE)
    return NULL;
  g_autofree double *middle = g_new(double, problem->n_variables);
  for (int i = 0; i < problem->n_variables; i++)
    middle[i] = bw_interval_centre(problem->variables[i].domain);
  for (int i = 0; i < problem->n_formulas; i++) {
    const BwFormula *formula = &problem->formulas[i];
    double tolerance = bw_formula_get_tolerance(formula, bw_record_get_settings(record));
    double constant =
        tolerance > 0 ? find_small_constant(&formula->expr, middle, SMALL * tolerance) : 0;
    if (constant > 0)
      return g_strdup_printf(_("Warning: the tolerance of %s is large beside a constant of about "
                               "%s in “%s”, so the result "
                               "with exact equalities may be very different."),
                             bw_format_exact(tolerance).text,
                             bw_format(constant, 2, BW_ROUND_NEAREST).text, formula->name);
  }
  return NULL;
}
