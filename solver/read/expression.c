/* Operators and their precedence. */
#include "solver/read/constant.h"
#include "solver/read/parser.h"

#include <string.h>

static gboolean parse_factor(BwParser *parser);

static gboolean is_sign(const BwToken *token) {
  return token->kind == '-' || token->kind == '+';
}

static gboolean parse_primary(BwParser *parser) {
  const BwToken *token = parser->token;
  parser->shape = (BwShape){0};
  if (token->kind == BW_TOKEN_NAME)
    return bw_parse_name(parser);
  if (bw_parser_accept(parser, '('))
    return bw_parse_value(parser) && bw_parse_rest_of_list(parser, token);
  if (token->kind == '[')
    return bw_parser_fail(parser, token,
                          _("An interval cannot stand in an expression. Group with “(” and “)”, or "
                            "declare a variable."));
  if (!bw_parser_accept(parser, BW_TOKEN_NUMBER))
    return bw_parser_fail_expecting(parser, _("a number, a name or “(”"));
  const char *exponent = strpbrk(token->text, "eE");
  g_autofree char *name = exponent ? g_strndup(exponent, strcspn(exponent, "+-")) : NULL;
  if (name && bw_parser_lookup(parser, name))
    bw_parser_warn(
        parser, token,
        _("This is read as one number with a power of ten. To multiply by a name, write “*”."));
  bw_warn_of_digit_group(parser, token);
  bw_parser_push_literal(parser, token->text);
  return TRUE;
}

static BwAnswer top_is_integer(BwParser *parser, double *value) {
  BwExpr top = bw_nodes_top(parser->nodes);
  /* Exact arithmetic costs far more than reading. */
  parser->work += top.n_nodes > 1 ? 4 * top.n_nodes : 0;
  return bw_constant_is_integer(&top, value);
}

gboolean bw_parser_push_power(BwParser *parser, const BwToken *at) {
  BwExpr exponent = bw_nodes_top(parser->nodes);
  BwNode root = exponent.nodes[bw_expr_root(&exponent)];
  double value = 0;
  BwAnswer integer = root.constant ? top_is_integer(parser, &value) : BW_ANSWER_NO;
  if (integer != BW_ANSWER_NO && fabs(value) > BW_MAX_INTEGER)
    return bw_parser_fail(parser, at, _("This exponent passes the limit of %d."), BW_MAX_INTEGER);
  if (integer == BW_ANSWER_UNKNOWN)
    return bw_parser_fail(parser, at,
                          _("It cannot be proved whether this exponent is an integer, which "
                            "decides if the base may be negative. Write it as a number."));
  if (integer == BW_ANSWER_YES) {
    bw_nodes_drop(parser->nodes);
    bw_parser_push_integer(parser, (int)value);
  }
  bw_nodes_push_op(parser->nodes, integer == BW_ANSWER_YES ? &bw_op_powi : &bw_op_pow);
  if (integer == BW_ANSWER_NO)
    bw_warn_of_negative_base(parser, at);
  return TRUE;
}

/* Whether the tokens from `first` to the present one hold a "^" outside brackets. */
static gboolean has_bare_power(const BwParser *parser, const BwToken *first) {
  int depth = 0;
  for (const BwToken *token = first; token < parser->token; token++) {
    depth += (token->kind == '(') - (token->kind == ')');
    if (depth == 0 && token->kind == '^')
      return TRUE;
  }
  return FALSE;
}

static gboolean at_product(const BwParser *parser) {
  return parser->token->kind == '*' || parser->token->kind == '/';
}

static gboolean require_scalar(BwParser *parser) {
  return parser->shape.rank == 0 || bw_parser_fail_elements(parser);
}

/* As in A' and (A*x)(1). */
static gboolean parse_postfixed(BwParser *parser) {
  gboolean ok = parse_primary(parser);
  while (ok &&
         (parser->token->kind == '\'' ||
          (parser->shape.rank > 0 && (parser->token->kind == '(' || parser->token->kind == '[')))) {
    /* Of a scalar, it is more likely meant as a derivative. */
    if (parser->shape.rank == 0)
      return bw_parser_fail(parser, parser->token, _("“%s” has no meaning in a problem."), "'");
    if (bw_parser_accept(parser, '\'')) {
      ok = bw_parser_transpose(parser);
    } else {
      g_autoptr(BwSymbol) value = bw_parser_pop_value(parser, NULL, parser->shape);
      ok = bw_parse_elements(parser, parser->whole, value);
    }
  }
  return ok;
}

static gboolean parse_power(BwParser *parser) {
  if (!parse_postfixed(parser))
    return FALSE;
  const BwToken *caret = parser->token;
  if (!bw_parser_accept(parser, '^'))
    return TRUE;
  if (!require_scalar(parser) || !parse_factor(parser) || !require_scalar(parser))
    return FALSE;
  if (has_bare_power(parser, caret + 1))
    bw_parser_warn(
        parser, caret,
        _("a^b^c is read as a^(b^c), as in mathematics; IBEX reads (a^b)^c. Add brackets."));
  else if (is_sign(caret + 1) && at_product(parser))
    bw_parser_warn(
        parser, caret,
        _("x^-1*y is read as (x^-1)*y, as in mathematics; IBEX reads x^(-1*y). Add brackets."));
  return bw_parser_push_power(parser, caret);
}

/* A minus sign before a number belongs to the number. */
static void negate(BwParser *parser) {
  BwExpr top = bw_nodes_top(parser->nodes);
  const BwNode *leaf = top.nodes;
  if (top.n_nodes > 1 || !leaf->constant || leaf->alias ||
      !(g_ascii_isdigit(*leaf->text) || *leaf->text == '.')) {
    bw_nodes_push_op(parser->nodes, &bw_op_neg);
    return;
  }
  g_autofree char *text = g_strconcat("-", leaf->text, NULL);
  bw_nodes_drop(parser->nodes);
  bw_parser_push_literal(parser, text);
}

static gboolean parse_prefixed(BwParser *parser) {
  if (!is_sign(parser->token) && parser->token->kind != BW_TOKEN_ROOT)
    return parse_power(parser);
  int prefix = bw_parser_next(parser)->kind;
  if (!parse_factor(parser))
    return FALSE;
  if (parser->shape.rank > 0)
    return prefix == '+' ||
           (prefix == '-' ? bw_parser_negate_elements(parser) : require_scalar(parser));
  if (prefix == '-')
    negate(parser);
  else if (prefix == BW_TOKEN_ROOT)
    bw_nodes_push_op(parser->nodes, &bw_op_sqrt);
  return TRUE;
}

/* Every recursion of the expression grammar passes through here. */
static gboolean parse_factor(BwParser *parser) {
  gboolean ok = bw_parser_descend(parser) && parse_prefixed(parser);
  parser->depth--;
  return ok;
}

/* As in 2x and 3(x + 1). */
static gboolean at_juxtaposition(const BwParser *parser) {
  const BwToken *token = parser->token;
  return (token->kind == BW_TOKEN_NAME || token->kind == '(' || token->kind == BW_TOKEN_ROOT) &&
         token[-1].kind == BW_TOKEN_NUMBER && bw_tokens_touch(token - 1, token);
}

static gboolean parse_term(BwParser *parser) {
  const BwToken *first = parser->token;
  if (!parse_factor(parser))
    return FALSE;
  while (at_product(parser) || at_juxtaposition(parser)) {
    const BwToken *sign = parser->token;
    const BwToken *number = sign - 1;
    BwShape left = parser->shape;
    if (at_product(parser))
      bw_parser_next(parser);
    else if (number > first && number[-1].kind != '*' && !(number - 1 == first && is_sign(first)))
      return bw_parser_fail(
          parser, sign,
          _("It is unclear what “%s” multiplies. Write “*”, with brackets if needed."), sign->text);
    if (!parse_factor(parser))
      return FALSE;
    if (sign->kind == '/' && is_sign(sign + 1) && at_product(parser))
      bw_parser_warn(
          parser, sign,
          _("a/-b*c is read as (a/-b)*c, as in mathematics; IBEX reads a/(-b*c). Add brackets."));
    if (!bw_parser_combine(parser, sign, left, sign->kind == '/' ? &bw_op_div : &bw_op_mul))
      return FALSE;
  }
  return TRUE;
}

gboolean bw_parse_value(BwParser *parser) {
  if (!parse_term(parser))
    return FALSE;
  while (is_sign(parser->token)) {
    const BwToken *sign = bw_parser_next(parser);
    BwShape left = parser->shape;
    if (!parse_term(parser) ||
        !bw_parser_combine(parser, sign, left, sign->kind == '+' ? &bw_op_add : &bw_op_sub))
      return FALSE;
  }
  return TRUE;
}

gboolean bw_parse_expression(BwParser *parser) {
  return bw_parse_value(parser) && require_scalar(parser);
}

gboolean bw_parse_integer(BwParser *parser, int *value) {
  const BwToken *first = parser->token;
  if (!bw_parse_expression(parser))
    return FALSE;
  BwExpr top = bw_nodes_top(parser->nodes);
  double number = 0;
  if (!top.nodes[bw_expr_root(&top)].constant || top_is_integer(parser, &number) != BW_ANSWER_YES)
    return bw_parser_fail(parser, first, _("A constant whole number is needed here."));
  if (fabs(number) > BW_MAX_INTEGER)
    return bw_parser_fail(parser, first, _("This number passes the limit of %d."), BW_MAX_INTEGER);
  bw_nodes_drop(parser->nodes);
  *value = (int)number;
  return TRUE;
}
