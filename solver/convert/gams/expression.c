/* The expressions of GAMS. */
#include "solver/convert/gams/model.h"

#include <string.h>

static const struct {
  const char *names;
  const BwOp *op;
  const char *base; /* of a logarithm */
} FUNCTIONS[] = {
    {" abs ", &bw_op_abs},        {" arccos ", &bw_op_acos},
    {" arcsin ", &bw_op_asin},    {" arctan ", &bw_op_atan},
    {" arctan2 ", &bw_op_atan2},  {" cos ", &bw_op_cos},
    {" cosh ", &bw_op_cosh},      {" div ", &bw_op_div},
    {" exp ", &bw_op_exp},        {" log ", &bw_op_ln},
    {" log10 ", &bw_op_ln, "10"}, {" log2 ", &bw_op_ln, "2"},
    {" max ", &bw_op_max},        {" min ", &bw_op_min},
    {" power ", &bw_op_powi},     {" rpower vcpower cvpower ", &bw_op_pow},
    {" sign ", &bw_op_sign},      {" sin ", &bw_op_sin},
    {" sinh ", &bw_op_sinh},      {" sqr ", &bw_op_sqr},
    {" sqrt ", &bw_op_sqrt},      {" tan ", &bw_op_tan},
    {" tanh ", &bw_op_tanh},      {" floor ", &bw_op_floor},
    {" ceil ", &bw_op_ceil},
};

/* GAMS leaves x**2 undefined for a negative x. The libraries mean the square. */
static void push_op(BwGams *self, const BwOp *op, BwPlace place) {
  BwExpr top = bw_nodes_top(self->builder->nodes);
  const BwNode *root = &top.nodes[bw_expr_root(&top)];
  double number = top.n_nodes == 1 ? g_ascii_strtod(root->text, NULL) : 0;
  if (op == &bw_op_pow && root->constant && number == floor(number) && !self->has_whole_power) {
    self->has_whole_power = TRUE;
    bw_builder_remark(
        self->builder, place,
        _("“**” with a whole exponent is read as power(), which also takes a negative base."));
  }
  bw_builder_push_op(self->builder, op);
}

static gboolean parse_brackets(BwGams *self, const BwOp *op, int *n_items) {
  int closer = self->token.kind == '(' ? ')' : self->token.kind == '[' ? ']' : '}';
  bw_gams_use(self);
  do {
    if (!bw_gams_parse_expression(self))
      return FALSE;
    if (++*n_items > 2 && (op->flags & BW_OP_VARIADIC))
      bw_builder_push_op(self->builder, op);
  } while (op && bw_gams_accept(self, ','));
  return bw_gams_expect(self, closer);
}

static gboolean at_bracket(const BwGams *self) {
  return self->token.kind == '(' || self->token.kind == '[' || self->token.kind == '{';
}

static gboolean parse_call(BwGams *self, const BwGamsToken *name) {
  gsize i = 0;
  while (i < G_N_ELEMENTS(FUNCTIONS) && !bw_gams_is(name, FUNCTIONS[i].names))
    i++;
  if (i == G_N_ELEMENTS(FUNCTIONS))
    return bw_gams_is(name, " sum prod smin smax ord card ")
               ? bw_gams_fail_indexed(self, name)
               : bw_builder_fail(self->builder, name->place, _("Boxwood has no function “%s”."),
                                 name->text);
  const BwOp *op = FUNCTIONS[i].op;
  int n = 0;
  if (!parse_brackets(self, op, &n))
    return FALSE;
  if (op->flags & BW_OP_VARIADIC ? n < op->arity : n != op->arity)
    return bw_builder_fail(
        self->builder, name->place,
        ngettext("“%s” takes %d argument.", "“%s” takes %d arguments.", (gulong)op->arity),
        name->text, op->arity);
  if (op == &bw_op_powi &&
      !g_array_index(self->builder->nodes, BwNode, self->builder->nodes->len - 1).constant)
    return bw_builder_fail(self->builder, name->place, _("The exponent of “%s” must be constant."),
                           name->text);
  if (FUNCTIONS[i].base)
    bw_builder_push_logarithm(self->builder, FUNCTIONS[i].base);
  else
    push_op(self, op, name->place);
  return TRUE;
}

static gboolean parse_name(BwGams *self) {
  BwGamsToken name = self->token;
  BwGamsSymbol *symbol = bw_gams_lookup(self, &name);
  if (!symbol && bw_gams_is(&name, " pi eps ")) {
    bw_builder_push_leaf(self->builder, bw_gams_is(&name, " pi ") ? "pi" : "0", BW_NO_VARIABLE);
    return bw_gams_accept(self, BW_GAMS_NAME);
  }
  bw_gams_use(self);
  if (at_bracket(self))
    return symbol ? bw_gams_fail_indexed(self, &name) : parse_call(self, &name);
  if (self->token.kind == '.')
    return bw_builder_fail(
        self->builder, name.place,
        _("An attribute of “%s” cannot be used in an expression. Write its value."), name.text);
  self->token = name;
  gboolean is_variable = self->in_equation && symbol && symbol->role == BW_GAMS_VARIABLE;
  symbol = bw_gams_parse_name(self, is_variable ? BW_GAMS_VARIABLE : BW_GAMS_SCALAR);
  if (!symbol)
    return FALSE;
  if (!symbol->name)
    return bw_builder_fail(self->builder, name.place, _("“%s” has no value yet."), name.text);
  bw_builder_push_leaf(self->builder, symbol->name, is_variable ? symbol->index : BW_NO_VARIABLE);
  symbol->used = TRUE;
  return TRUE;
}

static gboolean parse_primary(BwGrammar *grammar) {
  BwGams *self = (BwGams *)grammar;
  if (self->token.kind == BW_GAMS_NAME)
    return parse_name(self);
  if (at_bracket(self))
    return parse_brackets(self, NULL, &(int){0});
  if (self->token.kind != BW_GAMS_NUMBER)
    return bw_gams_fail_expecting(self, _("a number, a name or “(”"));
  bw_builder_push_leaf(self->builder, self->token.text, BW_NO_VARIABLE);
  return bw_gams_accept(self, BW_GAMS_NUMBER);
}

/* Unlike mathematics, GAMS reads a**b**c as (a**b)**c. */
static gboolean parse_exponent(BwGrammar *grammar, BwPlace place) {
  BwGams *self = (BwGams *)grammar;
  gboolean is_signed = self->token.kind == '+' || self->token.kind == '-';
  gboolean ok = bw_grammar_descend(grammar) &&
                (is_signed ? bw_grammar_parse_factor(grammar) : parse_primary(grammar));
  grammar->depth--;
  if (ok)
    push_op(self, &bw_op_pow, place);
  return ok;
}

static int peek(BwGrammar *grammar, BwPlace *place) {
  *place = ((BwGams *)grammar)->token.place;
  return ((BwGams *)grammar)->token.kind;
}

static void next(BwGrammar *grammar) {
  bw_gams_use((BwGams *)grammar);
}

const BwDialect bw_gams_dialect = {peek, next, parse_primary, parse_exponent};

gboolean bw_gams_parse_expression(BwGams *self) {
  return bw_grammar_parse_sum(&self->grammar) &&
         (self->token.kind != '$' || bw_gams_fail_indexed(self, &self->token));
}
