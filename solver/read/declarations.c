/* Declarations of constants, variables and functions. */
#include "solver/read/constant.h"
#include "solver/read/parser.h"

#include <string.h>

typedef gboolean (*ElementParser)(BwParser *parser, BwSymbol *symbol);

/* The symbol is in sight at once, but broken until its declaration has been read. */
static BwSymbol *declare(BwParser *parser) {
  const BwToken *name = parser->token;
  if (!bw_parser_expect(parser, BW_TOKEN_NAME))
    return NULL;
  const BwSymbol *earlier = g_hash_table_lookup(parser->globals, name->text);
  if (earlier) {
    bw_parser_fail(parser, name, _("“%s” is declared twice, first on line %d."), name->text,
                   earlier->name->place.line);
    return NULL;
  }
  BwSymbol *symbol = bw_symbol_new(name, (BwShape){0});
  symbol->broken = TRUE;
  g_hash_table_insert(parser->globals, (gpointer)name->text, symbol);
  g_ptr_array_add(parser->declared, (gpointer)name->text);
  if (!bw_name_is_built_in(name->text))
    return symbol;
  bw_parser_fail(parser, name, _("“%s” is a built-in name. Choose another."), name->text);
  return NULL;
}

static const char *name_next_element(BwParser *parser, const BwSymbol *symbol) {
  int k = (int)symbol->ends->len;
  g_autoptr(GString) name = g_string_new(symbol->name->text);
  if (symbol->shape.rank == 1)
    g_string_append_printf(name, "(%d)", k + 1);
  else if (symbol->shape.rank == 2)
    g_string_append_printf(name, "(%d,%d)", k / symbol->shape.sizes[1] + 1,
                           k % symbol->shape.sizes[1] + 1);
  else if (symbol->shape.rank == 3)
    g_string_append_printf(
        name, "(%d,%d,%d)", k / symbol->shape.sizes[2] / symbol->shape.sizes[1] + 1,
        k / symbol->shape.sizes[2] % symbol->shape.sizes[1] + 1, k % symbol->shape.sizes[2] + 1);
  return g_string_chunk_insert_const(parser->problem->strings, name->str);
}

/* Reads "(a; b; c)", or such lists in a list, with one item for each element. */
static gboolean parse_list(BwParser *parser, BwSymbol *symbol, int axis,
                           ElementParser parse_element) {
  if (axis == symbol->shape.rank)
    return parse_element(parser, symbol);
  const BwToken *bracket = parser->token;
  int size = symbol->shape.sizes[axis];
  /* A row is written (a, b), and a matrix of one column (a; b). */
  if (size == 1 &&
      (bracket->kind != '(' || (axis + 1 < symbol->shape.rank && bracket[1].kind != '(')))
    return parse_list(parser, symbol, axis + 1, parse_element);
  if (!bw_parser_expect(parser, '('))
    return FALSE;
  for (int i = 1; i <= size; i++) {
    if (!parse_list(parser, symbol, axis + 1, parse_element))
      return FALSE;
    gboolean more =
        bw_parser_accept(parser, ',') ||
        (!(i == size && parser->token[1].kind == BW_TOKEN_NAME) && bw_parser_accept(parser, ';'));
    if (more != (i < size))
      return bw_parser_fail(
          parser, bracket,
          ngettext("This list must have %d item.", "This list must have %d items.", (gulong)size),
          size);
  }
  return bw_parser_close(parser, bracket);
}

static gboolean enclose_top(BwParser *parser, const BwToken *first, BwInterval *value) {
  BwExpr top = bw_nodes_top(parser->nodes);
  if (!top.nodes[bw_expr_root(&top)].constant)
    return bw_parser_fail(parser, first, _("This must be constant, but it holds a variable."));
  if (!bw_parser_spend(parser, 16 * (gint64)top.n_nodes))
    return FALSE;
  *value = bw_constant_enclose(&top);
  return !bw_interval_is_empty(*value) ||
         bw_parser_fail(parser, first,
                        _("This has no value that can be proved: it is outside or on the edge of a "
                          "function’s domain, or divides by 0."));
}

static gboolean parse_constant_value(BwParser *parser, BwInterval *value) {
  const BwToken *first = parser->token;
  return bw_parse_expression(parser) && enclose_top(parser, first, value);
}

/* Pushes a for "[a, a]". */
static gboolean parse_thin_interval(BwParser *parser) {
  const BwToken *bracket = parser->token;
  BwSymbol *ends[2] = {NULL, NULL};
  gboolean ok = bw_parse_bounds(parser, ends);
  g_autoptr(BwSymbol) lo = ends[0];
  g_autoptr(BwSymbol) hi = ends[1];
  if (ok && lo && hi) {
    BwExpr a = bw_symbol_get_element(lo, 0);
    BwExpr b = bw_symbol_get_element(hi, 0);
    parser->shape = (BwShape){0};
    if (bw_constant_is_at_most(&b, &a) == BW_ANSWER_YES)
      return bw_parser_push_element(parser, lo, 0);
  }
  return ok && bw_parser_fail(parser, bracket,
                              _("A constant has one value: with an interval, there is no one "
                                "optimum. What has bounds goes under “variables”."));
}

static gboolean keep_constant(BwParser *parser, const BwToken *first, BwSymbol *symbol) {
  BwInterval value;
  if (!enclose_top(parser, first, &value))
    return FALSE;
  g_array_index(parser->nodes, BwNode, parser->nodes->len - 1).alias =
      name_next_element(parser, symbol);
  bw_parser_pop_element(parser, symbol);
  return TRUE;
}

static gboolean parse_constant_element(BwParser *parser, BwSymbol *symbol) {
  const BwToken *first = parser->token;
  return (first->kind == '[' ? parse_thin_interval(parser) : bw_parse_expression(parser)) &&
         keep_constant(parser, first, symbol);
}

/* Whether the value is a list of numbers, and not a formula in vectors. */
static gboolean at_plain_list(BwParser *parser) {
  const BwToken *token = parser->token;
  if (token->kind != '(')
    return FALSE;
  int call_depth = 0; /* within a call, whose arguments may be vectors */
  for (int depth = 0; token->kind != BW_TOKEN_EOF && token->kind < BW_TOKEN_IN &&
                      token->kind != '=' && (depth > 0 || token == parser->token);
       token++) {
    const BwSymbol *symbol =
        token->kind == BW_TOKEN_NAME ? bw_parser_lookup(parser, token->text) : NULL;
    if (call_depth == 0 && (token->kind == '\'' || (symbol && symbol->shape.rank > 0 &&
                                                    token[1].kind != '(' && token[1].kind != '[')))
      return FALSE;
    if (call_depth > 0 || (symbol && symbol->header))
      call_depth = token->kind == ')' && depth == call_depth ? 0
                   : call_depth > 0                          ? call_depth
                                                             : depth + 1;
    depth += (token->kind == '(') - (token->kind == ')');
  }
  return token->kind >= BW_TOKEN_NUMBER || token->kind == BW_TOKEN_EOF ||
         !strchr("+-*/'", token->kind);
}

/* After "in", a scalar goes to every element. */
static gboolean parse_constant_formula(BwParser *parser, BwSymbol *symbol, gboolean spreads) {
  const BwToken *first = parser->token;
  if (!(first->kind == '[' ? parse_thin_interval(parser) : bw_parse_value(parser)))
    return FALSE;
  g_autoptr(BwSymbol) value = bw_parser_pop_value(parser, first, parser->shape);
  int count = bw_shape_count(symbol->shape);
  if (value->shape.rank > 0 && !bw_shapes_agree(symbol->shape, value->shape))
    return bw_parser_fail_shapes(parser, first, symbol->shape, value->shape);
  if (value->shape.rank == 0 && count > 1 && !spreads)
    return bw_parser_fail(
        parser, first,
        ngettext("This list must have %d item.", "This list must have %d items.", (gulong)count),
        count);
  for (int k = 0; k < count; k++)
    if (!bw_parser_push_element(parser, value, value->shape.rank > 0 ? k : 0) ||
        !keep_constant(parser, first, symbol))
      return FALSE;
  return TRUE;
}

gboolean bw_parse_constant(BwParser *parser) {
  BwSymbol *symbol = declare(parser);
  if (!symbol || !bw_parse_shape(parser, &symbol->shape))
    return FALSE;
  gboolean spreads = bw_parser_accept(parser, BW_TOKEN_IN);
  if ((!spreads && !bw_parser_expect(parser, '=')) ||
      !(symbol->shape.rank > 0 && at_plain_list(parser)
            ? parse_list(parser, symbol, 0, parse_constant_element)
            : parse_constant_formula(parser, symbol, spreads)))
    return FALSE;
  symbol->broken = FALSE;
  return bw_parser_end_statement(parser);
}

static gboolean is_infinity(BwParser *parser, const BwToken *token) {
  g_autofree char *lower = g_ascii_strdown(token->text, -1);
  return g_strv_contains((const char *const[]){"oo", "inf", "infinity", NULL}, lower) &&
         !bw_parser_lookup(parser, token->text);
}

static gboolean parse_bound(BwParser *parser, BwEnd end, BwSymbol **bound) {
  const BwToken *first = parser->token;
  const BwToken *word = first + (first->kind == '-' || first->kind == '+');
  if (is_infinity(parser, word)) {
    while (parser->token <= word)
      bw_parser_next(parser);
    return (first->kind == '-') == (end == BW_END_LO) ||
           bw_parser_fail(parser, first, _("The bounds are reversed. Write the lower one first."));
  }
  BwInterval value;
  if (!parse_constant_value(parser, &value))
    return FALSE;
  if (isinf(end == BW_END_LO ? fmax(value.hi, 0) : fmin(value.lo, 0)))
    return bw_parser_fail(
        parser, first, _("This bound passes the limit of about 1.8e308 on the size of numbers."));
  *bound = bw_symbol_new(first, (BwShape){0});
  bw_parser_pop_element(parser, *bound);
  return TRUE;
}

gboolean bw_parse_bounds(BwParser *parser, BwSymbol *ends[2]) {
  const BwToken *bracket = parser->token;
  if (!bw_parser_expect(parser, '[') || !parse_bound(parser, BW_END_LO, &ends[0]) ||
      !bw_parser_expect(parser, ',') || !parse_bound(parser, BW_END_HI, &ends[1]) ||
      !bw_parser_close(parser, bracket))
    return FALSE;
  if (!ends[0] || !ends[1])
    return TRUE;
  BwExpr lo = bw_symbol_get_element(ends[0], 0);
  BwExpr hi = bw_symbol_get_element(ends[1], 0);
  BwAnswer ordered = bw_constant_is_at_most(&lo, &hi);
  if (ordered == BW_ANSWER_UNKNOWN)
    return bw_parser_fail(
        parser, bracket + 1,
        _("It cannot be proved which bound is the lower. If they are equal, write them alike."));
  return ordered == BW_ANSWER_YES ||
         bw_parser_fail(parser, bracket + 1,
                        _("The bounds are reversed. Write the lower one first."));
}

static gboolean add_variable(BwParser *parser, BwSymbol *symbol, BwVariable variable) {
  variable.name = name_next_element(parser, symbol);
  bw_parser_push_variable(parser, (int)parser->variables->len, variable.name);
  bw_parser_pop_element(parser, symbol);
  g_array_append_val(parser->variables, variable);
  return bw_parser_spend(parser, 1);
}

static BwInterval enclose_bound(const BwSymbol *bound, double otherwise) {
  if (!bound)
    return bw_point(otherwise);
  BwExpr expr = bw_symbol_get_element(bound, 0);
  return bw_constant_enclose(&expr);
}

static gboolean parse_domain(BwParser *parser, BwVariable *variable) {
  BwSymbol *ends[2] = {NULL, NULL};
  gboolean ok = bw_parse_bounds(parser, ends);
  if (ok) {
    BwInterval lo = enclose_bound(ends[0], -INFINITY);
    BwInterval hi = enclose_bound(ends[1], INFINITY);
    variable->domain = bw_interval(lo.lo, hi.hi);
    variable->inner = bw_interval(lo.hi, hi.lo);
    if (ends[0] && bw_interval_is_empty(variable->inner)) {
      BwExpr lower = bw_symbol_get_element(ends[0], 0);
      variable->nearest = bw_constant_round(&lower);
      BwExpr upper = ends[1] ? bw_symbol_get_element(ends[1], 0) : (BwExpr){0};
      variable->has_equal_bounds =
          ends[1] && bw_constant_is_at_most(&upper, &lower) == BW_ANSWER_YES;
    }
  }
  for (int k = 0; k < 2 && ok; k++)
    if (ends[k]) {
      variable->bounds[k].n_nodes = (int)ends[k]->nodes->len;
      variable->bounds[k].nodes = g_array_steal(ends[k]->nodes, NULL);
      g_ptr_array_add(parser->problem->bound_nodes, (gpointer)variable->bounds[k].nodes);
    }
  bw_symbol_free(ends[0]);
  bw_symbol_free(ends[1]);
  return ok;
}

static gboolean parse_variable_element(BwParser *parser, BwSymbol *symbol) {
  BwVariable variable = {0};
  return parse_domain(parser, &variable) && add_variable(parser, symbol, variable);
}

static gboolean parse_variable_domains(BwParser *parser, BwSymbol *symbol) {
  BwVariable variable = {.domain = BW_ENTIRE, .inner = BW_ENTIRE};
  if (bw_parser_accept(parser, BW_TOKEN_IN)) {
    if (symbol->shape.rank > 0 && parser->token->kind == '(')
      return parse_list(parser, symbol, 0, parse_variable_element);
    if (!parse_domain(parser, &variable))
      return FALSE;
  }
  for (int k = 0; k < bw_shape_count(symbol->shape); k++)
    if (!add_variable(parser, symbol, variable))
      return FALSE;
  return TRUE;
}

gboolean bw_parser_make_integer(BwParser *parser, const BwToken *at, int index) {
  BwVariable *variable = &g_array_index(parser->variables, BwVariable, index);
  variable->is_integer = TRUE;
  variable->domain = bw_interval_round_inward(variable->domain);
  variable->inner = bw_interval_round_inward(variable->inner);
  return !bw_interval_is_empty(variable->inner) ||
         bw_parser_fail(parser, at, _("No whole number is known to lie within the bounds of “%s”."),
                        variable->name);
}

static gboolean accept_word(BwParser *parser, const char *word) {
  return parser->token->kind == BW_TOKEN_NAME &&
         g_ascii_strcasecmp(parser->token->text, word) == 0 && bw_parser_next(parser);
}

/* What follows a variable's name and shape. */
static gboolean parse_kind_and_domains(BwParser *parser, BwSymbol *symbol) {
  guint first = parser->variables->len;
  gboolean is_binary = accept_word(parser, "binary");
  gboolean is_integer = is_binary || accept_word(parser, "integer");
  if (is_binary && parser->token->kind == BW_TOKEN_IN)
    return bw_parser_fail(parser, parser->token,
                          _("A binary variable is 0 or 1. For other bounds, write “integer”."));
  gboolean ok = parse_variable_domains(parser, symbol);
  for (guint i = first; i < parser->variables->len && is_integer && ok; i++) {
    static const BwNode ends[] = {
        {.text = "0", .variable = BW_NO_VARIABLE, .size = 1, .constant = TRUE},
        {.text = "1", .variable = BW_NO_VARIABLE, .size = 1, .constant = TRUE, .value = 1}};
    BwVariable *variable = &g_array_index(parser->variables, BwVariable, i);
    for (int k = 0; k < 2 && is_binary; k++) {
      variable->domain = variable->inner = bw_interval(0, 1);
      variable->bounds[k] = (BwExpr){.nodes = &ends[k], .n_nodes = 1};
    }
    ok = bw_parser_make_integer(parser, symbol->name, (int)i);
  }
  return ok;
}

/* In "a, b in [0, 1]", the bounds are for each name. */
static const BwToken *find_shared_domain(BwParser *parser) {
  const BwToken *token = parser->token;
  if (token->kind == ',' && parser->list_end && token < parser->list_end)
    token = parser->list_end;
  while (token->kind == ',' && token[1].kind == BW_TOKEN_NAME)
    token += 2;
  parser->list_end = token;
  gboolean has_kind = token->kind == BW_TOKEN_NAME && token->place.line == token[-1].place.line &&
                      (g_ascii_strcasecmp(token->text, "integer") == 0 ||
                       g_ascii_strcasecmp(token->text, "binary") == 0);
  return token > parser->token && (token->kind == BW_TOKEN_IN || has_kind) ? token : NULL;
}

gboolean bw_parse_variable(BwParser *parser) {
  const BwToken *name = parser->token;
  if (bw_mend_shared_bounds(parser, name))
    return FALSE;
  if (name->kind == BW_TOKEN_NAME && name[1].kind != ';' && name[1].kind != BW_TOKEN_IN) {
    g_autoptr(GPtrArray) keywords = g_ptr_array_new();
    g_ptr_array_add(keywords, "minimize");
    g_ptr_array_add(keywords, "maximize");
    const char *nearest = bw_nearest_word(name->text, keywords);
    if (nearest)
      return bw_parser_fail(parser, name, _("“%s” is unknown. Did you mean “%s”?"), name->text,
                            nearest);
  }
  BwSymbol *symbol = declare(parser);
  if (!symbol || !bw_parse_shape(parser, &symbol->shape))
    return FALSE;
  int kind = parser->token->kind;
  if (kind == '<' || kind == '>' || kind == '=')
    return bw_parser_fail(parser, parser->token,
                          _("Give bounds in the form “%s in [0, 1]”, with oo for no bound."),
                          name->text);
  const BwToken *comma = parser->token;
  const BwToken *shared = find_shared_domain(parser);
  if (shared && shared->kind == BW_TOKEN_IN)
    bw_parser_warn(parser, shared,
                   _("These bounds are read as those of each name in the list. IBEX gives them "
                     "only to the last."));
  parser->token = shared ? shared : comma;
  if (!parse_kind_and_domains(parser, symbol))
    return FALSE;
  parser->token = shared ? comma : parser->token;
  symbol->broken = FALSE;
  return bw_parser_accept(parser, ',') || bw_parser_end_statement(parser);
}

gboolean bw_parse_function_declaration(BwParser *parser) {
  BwSymbol *symbol = declare(parser);
  gboolean ok = symbol && bw_parse_function(parser, symbol);
  parser->declaring = NULL;
  if (ok) {
    symbol->broken = FALSE;
    return TRUE;
  }
  while (!bw_parser_at_section_end(parser))
    bw_parser_next(parser);
  bw_parser_accept(parser, BW_TOKEN_END);
  g_array_set_size(parser->nodes, 0);
  return FALSE;
}
