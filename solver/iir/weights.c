#include "solver/iir/weights.h"

#include "solver/iir/label.h"

#define CRITERIA 5

/* What lies between a node and the root. */
typedef struct {
  int summand; /* the root of its top-level summand, or BW_NO_NODE above them */
  gboolean multiplied, trigonometric, even;
} Context;

static gboolean is_even(const BwExpr *expr, int node) {
  const BwOp *op = expr->nodes[node].op;
  return (op->flags & BW_OP_EVEN) ||
         (op == &bw_op_powi && fmod(expr->nodes[node - 1].value, 2) == 0);
}

static void describe_occurrences(const BwExpr *expr, BwWeightTerm *term) {
  g_autofree Context *contexts = g_new0(Context, expr->n_nodes);
  contexts[bw_expr_root(expr)].summand = BW_NO_NODE;
  int counted_summand = BW_NO_NODE;
  for (int i = bw_expr_root(expr); i >= 0; i--) {
    const BwOp *op = expr->nodes[i].op;
    Context context = contexts[i];
    if (context.summand == BW_NO_NODE && op != &bw_op_add && op != &bw_op_sub && op != &bw_op_neg)
      context.summand = i;
    if (expr->nodes[i].variable == term->variable) {
      term->occurrences++;
      term->trigonometric |= context.trigonometric;
      term->even |= context.even;
      if (context.multiplied && counted_summand != context.summand) {
        counted_summand = context.summand;
        term->products++;
      }
    }
    for (int which = 0; op && which < op->arity; which++) {
      Context *below = &contexts[bw_expr_operand(expr, i, which)];
      *below = context;
      below->multiplied |= op->binding == BW_BINDS_PRODUCT &&
                           !expr->nodes[bw_expr_operand(expr, i, 1 - which)].constant;
      below->trigonometric |= (op->flags & BW_OP_TRIGONOMETRIC) != 0;
      below->even |= is_even(expr, i);
    }
  }
}

/* 0/0 is 0, and ∞/∞ is 1. */
static double ratio(double part, double most) {
  if (most == 0)
    return 0;
  return part == most ? 1 : part / most;
}

static void collect_sources(BwWeights *self, BwEvaluator *evaluator, const BwFinding *findings,
                            const gboolean *open) {
  const BwProblem *problem = bw_evaluator_get_problem(evaluator);
  double most_degree[BW_FORMULA_EQUALITY + 1] = {0};
  for (int i = 0; i < problem->n_formulas; i++)
    most_degree[problem->formulas[i].kind] =
        fmax(most_degree[problem->formulas[i].kind], findings[i].degree);

  for (int i = 0; i < problem->n_formulas; i++) {
    if (i != BW_OBJECTIVE && findings[i].standing != BW_STANDING_INDETERMINATE)
      continue;
    g_autoptr(BwLabelling) labelling = bw_labelling_new(evaluator, i, open);
    for (int k = 0; k < labelling->n_sources; k++) {
      BwWeightTerm term = {labelling->sources[k], i,
                           ratio(findings[i].degree, most_degree[problem->formulas[i].kind])};
      self->pooled[term.variable] = TRUE;
      if (i == BW_OBJECTIVE) {
        self->required[term.variable] = TRUE;
      } else {
        describe_occurrences(&problem->formulas[i].expr, &term);
        g_array_append_val(self->terms, term);
      }
    }
  }
}

static void weigh_terms(BwWeights *self, int n_variables) {
  g_autofree int *occurrences = g_new0(int, n_variables);
  g_autofree int *products = g_new0(int, n_variables);
  for (guint i = 0; i < self->terms->len; i++) {
    const BwWeightTerm *term = &g_array_index(self->terms, BwWeightTerm, i);
    occurrences[term->variable] = MAX(occurrences[term->variable], term->occurrences);
    products[term->variable] = MAX(products[term->variable], term->products);
  }
  for (guint i = 0; i < self->terms->len; i++) {
    BwWeightTerm *term = &g_array_index(self->terms, BwWeightTerm, i);
    term->most_occurrences = occurrences[term->variable];
    term->most_products = products[term->variable];
    term->weight = (term->degree_ratio + ratio(term->occurrences, term->most_occurrences) +
                    ratio(term->products, term->most_products) + term->trigonometric + term->even) /
                   CRITERIA;
    self->weights[term->variable] += term->weight;
  }
}

BwWeights *bw_weights_new(BwEvaluator *evaluator, const BwFinding *findings, const gboolean *open) {
  int n = bw_evaluator_get_problem(evaluator)->n_variables;
  BwWeights *self = g_new(BwWeights, 1);
  *self = (BwWeights){g_array_new(FALSE, FALSE, sizeof(BwWeightTerm)), g_new0(double, n),
                      g_new0(gboolean, n), g_new0(gboolean, n)};
  collect_sources(self, evaluator, findings, open);
  weigh_terms(self, n);
  int pool = 0;
  for (int i = 0; i < n; i++) {
    pool += self->pooled[i];
    self->mean += self->weights[i];
  }
  self->mean /= MAX(pool, 1);
  return self;
}

void bw_weights_free(BwWeights *self) {
  g_array_unref(self->terms);
  g_free(self->weights);
  g_free(self->pooled);
  g_free(self->required);
  g_free(self);
}

gboolean bw_weights_above_mean(const BwWeights *self, int variable) {
  return self->weights[variable] > self->mean * (1 + 1e-12);
}
