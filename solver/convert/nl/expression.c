/* The expressions of an .nl file, which are in prefix order. */
#include "solver/convert/nl/model.h"
#include "solver/read/limits.h"

#define LISTED (-1) /* the number of operands follows the operator */

enum {
  OP_LESS = 6,
  OP_LOG10 = 42
};

typedef struct {
  const BwOp *op;
  int arity;
  const char *refused; /* AMPL's name for one that Boxwood does not have */
} Operator;

static const Operator OPERATORS[] = {
    [0] = {&bw_op_add, 2},           [1] = {&bw_op_sub, 2},          [2] = {&bw_op_mul, 2},
    [3] = {&bw_op_div, 2},           [4] = {.refused = "mod"},       [5] = {&bw_op_pow, 2},
    [OP_LESS] = {&bw_op_sub, 2},     [11] = {&bw_op_min, LISTED},    [12] = {&bw_op_max, LISTED},
    [13] = {&bw_op_floor, 1},        [14] = {&bw_op_ceil, 1},        [15] = {&bw_op_abs, 1},
    [16] = {&bw_op_neg, 1},          [20] = {.refused = "or"},       [21] = {.refused = "and"},
    [22] = {.refused = "<"},         [23] = {.refused = "<="},       [24] = {.refused = "="},
    [28] = {.refused = ">="},        [29] = {.refused = ">"},        [30] = {.refused = "!="},
    [34] = {.refused = "not"},       [35] = {.refused = "if"},       [37] = {&bw_op_tanh, 1},
    [38] = {&bw_op_tan, 1},          [39] = {&bw_op_sqrt, 1},        [40] = {&bw_op_sinh, 1},
    [41] = {&bw_op_sin, 1},          [OP_LOG10] = {&bw_op_ln, 1},    [43] = {&bw_op_ln, 1},
    [44] = {&bw_op_exp, 1},          [45] = {&bw_op_cosh, 1},        [46] = {&bw_op_cos, 1},
    [47] = {&bw_op_atanh, 1},        [48] = {&bw_op_atan2, 2},       [49] = {&bw_op_atan, 1},
    [50] = {&bw_op_asinh, 1},        [51] = {&bw_op_asin, 1},        [52] = {&bw_op_acosh, 1},
    [53] = {&bw_op_acos, 1},         [54] = {&bw_op_add, LISTED},    [55] = {.refused = "div"},
    [56] = {.refused = "precision"}, [57] = {.refused = "round"},    [58] = {.refused = "trunc"},
    [59] = {.refused = "count"},     [60] = {.refused = "numberof"}, [64] = {.refused = "<<…>>"},
    [74] = {.refused = "alldiff"},
};

/* An operator that waits for operands. */
typedef struct {
  int code, n_operands, n_read;
  int depth; /* of nesting, to which a long sum or product does not add */
} Pending;

static gboolean read_operator(BwNlModel *self, GArray *pending) {
  BwPlace place = bw_nl_get_place(&self->in);
  Pending next = {bw_nl_scan_integer(&self->in, 0, 1000)};
  Operator found = next.code < (int)G_N_ELEMENTS(OPERATORS) ? OPERATORS[next.code] : (Operator){0};
  if (!found.op) {
    g_autofree char *name =
        found.refused ? g_strdup(found.refused) : g_strdup_printf("o%d", next.code);
    return bw_builder_fail(self->builder, place, _("Boxwood has no function “%s”."), name);
  }
  const Pending *above =
      pending->len > 0 ? &g_array_index(pending, Pending, pending->len - 1) : NULL;
  if (above)
    next.depth = above->depth +
                 (above->n_read > 0 || OPERATORS[above->code].op->binding != found.op->binding ||
                  (found.op->binding != BW_BINDS_SUM && found.op->binding != BW_BINDS_PRODUCT));
  if (next.depth > BW_MAX_NESTING)
    return bw_builder_fail(self->builder, place,
                           _("The nesting here passes the limit of %d levels."), BW_MAX_NESTING);
  bw_nl_end_line(&self->in);
  next.n_operands = found.arity;
  if (found.arity == LISTED) {
    next.n_operands = bw_nl_scan_integer(&self->in, 1, G_MAXINT);
    bw_nl_end_line(&self->in);
  }
  g_array_append_val(pending, next);
  return !self->in.failed;
}

static gboolean read_variable(BwNlModel *self) {
  int index = bw_nl_scan_integer(&self->in, 0, self->n_variables + self->n_defined - 1);
  if (self->in.failed || !self->columns[index].name)
    return bw_nl_fail_damaged(&self->in);
  bw_builder_push_leaf(self->builder, self->columns[index].name, index);
  return TRUE;
}

static gboolean read_leaf(BwNlModel *self, char kind) {
  double number =
      kind == 'n' || kind == 'l' || kind == 's' ? bw_nl_scan_number(&self->in, kind) : INFINITY;
  if (isfinite(number))
    bw_builder_push_number(self->builder, number);
  else if (kind != 'v' || !read_variable(self))
    return bw_nl_fail_damaged(&self->in);
  bw_nl_end_line(&self->in);
  return !self->in.failed;
}

static void apply(BwNlModel *self, int code) {
  BwBuilder *builder = self->builder;
  if (code == OP_LOG10)
    bw_builder_push_logarithm(builder, "10");
  else if (OPERATORS[code].op == &bw_op_add)
    bw_builder_push_sum(builder);
  else
    bw_builder_push_op(builder, OPERATORS[code].op);
  if (code == OP_LESS) {
    bw_builder_push_number(builder, 0);
    bw_builder_push_op(builder, &bw_op_max);
  }
}

gboolean bw_nl_read_expression(BwNlModel *self) {
  g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(Pending));
  do {
    char kind = bw_nl_scan_letter(&self->in);
    if (!(kind == 'o' ? read_operator(self, pending) : read_leaf(self, kind)) ||
        !bw_builder_check_size(self->builder, bw_nl_get_place(&self->in)))
      return FALSE;
    for (gboolean complete = kind != 'o'; complete && pending->len > 0;) {
      Pending *top = &g_array_index(pending, Pending, pending->len - 1);
      if (++top->n_read >= OPERATORS[top->code].op->arity)
        apply(self, top->code);
      complete = top->n_read == top->n_operands;
      g_array_set_size(pending, pending->len - (guint)complete);
    }
  } while (pending->len > 0);
  return TRUE;
}

gboolean bw_nl_read_linear(BwNlModel *self, int n_terms) {
  BwBuilder *builder = self->builder;
  bw_builder_push_number(builder, 0);
  for (int i = 0; i < n_terms; i++) {
    if (!read_variable(self) || !bw_builder_check_size(builder, bw_nl_get_place(&self->in)))
      return FALSE;
    BwNode variable = *bw_nodes_top(builder->nodes).nodes;
    double factor = bw_nl_scan_number(&self->in, 'n');
    bw_nodes_drop(builder->nodes);
    bw_nl_end_line(&self->in);
    if (isinf(factor))
      return bw_nl_fail_damaged(&self->in);
    if (factor == 0)
      continue;
    if (fabs(factor) != 1)
      bw_builder_push_number(builder, factor);
    g_array_append_val(builder->nodes, variable);
    if (factor != 1)
      bw_builder_push_op(builder, factor == -1 ? &bw_op_neg : &bw_op_mul);
    bw_builder_push_sum(builder);
  }
  return !self->in.failed;
}
