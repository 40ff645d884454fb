/* Names in expressions: values and their indices, calls, and sums. */
#include "solver/read/parser.h"

static const char *const SPECIAL_NAMES[] = {"pi", "oo", "sum", "pow", "log", NULL};

static gboolean is_named(const BwToken *token, const char *name) {
  return g_ascii_strcasecmp(token->text, name) == 0;
}

gboolean bw_name_is_built_in(const char *name) {
  g_autofree char *lower = g_ascii_strdown(name, -1);
  const BwOp *function = bw_function_find(name);
  /* Other spellings stay free, so that "PI" or "Sum" can be declared. */
  return g_str_equal(name, lower) && ((function && !(function->flags & BW_OP_FREE_NAME)) ||
                                      g_strv_contains(SPECIAL_NAMES, name));
}

static gboolean fail_unknown(BwParser *parser, const BwToken *name) {
  if (bw_mend_name(parser, name))
    return FALSE;
  gboolean is_call = parser->token->kind == '(';
  g_autoptr(GPtrArray) candidates = g_ptr_array_new();
  g_ptr_array_extend(candidates, parser->declared, NULL, NULL);
  for (guint i = parser->frame; i < parser->locals->len; i++)
    g_ptr_array_add(candidates, (gpointer)((const BwSymbol *)parser->locals->pdata[i])->name->text);
  for (const BwOp *const *op = bw_functions; *op && is_call; op++)
    g_ptr_array_add(candidates, (gpointer)(*op)->name);
  for (const char *const *word = (const char *const[]){"minimize", "maximize", "constraints", NULL};
       *word; word++)
    g_ptr_array_add(candidates, (gpointer)*word);

  const char *nearest = bw_nearest_word(name->text, candidates);
  if (nearest)
    return bw_parser_fail(parser, name, _("“%s” is unknown. Did you mean “%s”?"), name->text,
                          nearest);
  if (is_call)
    return bw_parser_fail(parser, name, _("There is no function “%s”."), name->text);
  if (g_str_equal(name->text, "e"))
    return bw_parser_fail(parser, name, _("“e” is not declared. For e^x, write exp(x)."));
  return bw_parser_fail(parser, name,
                        _("“%s” is not declared. Add it under “variables” or “constants”."),
                        name->text);
}

gboolean bw_parse_shape(BwParser *parser, BwShape *shape) {
  *shape = (BwShape){0};
  while (shape->rank < BW_MAX_RANK && parser->token->kind == '[') {
    const BwToken *bracket = bw_parser_next(parser);
    int size = 0;
    if (!bw_parse_integer(parser, &size))
      return FALSE;
    if (parser->token->kind == ',')
      return bw_parser_fail(parser, bracket, _("An “in” is missing before these bounds."));
    if (size < 1 || (gint64)size * bw_shape_count(*shape) > BW_MAX_NODES)
      return bw_parser_fail(parser, bracket + 1,
                            _("A size must be at least 1, and within the limit of %d elements."),
                            BW_MAX_NODES);
    shape->sizes[shape->rank++] = size;
    if (!bw_parser_close(parser, bracket))
      return FALSE;
  }
  return TRUE;
}

static gboolean parse_element(BwParser *parser, const BwToken *name, const BwSymbol *symbol) {
  const BwToken *bracket = parser->token;
  if (symbol->shape.rank == 0 && (bracket->kind == '(' || bracket->kind == '[') &&
      bracket->place.line == name->place.line)
    return bw_parser_fail(
        parser, name, _("“%s” is neither a vector nor a function. To multiply by it, write “*”."),
        name->text);
  return symbol->shape.rank == 0 ? bw_parser_push_element(parser, symbol, 0)
                                 : bw_parse_elements(parser, name, symbol);
}

gboolean bw_parse_loop(BwParser *parser, BwLoop *loop) {
  loop->name = parser->token;
  return bw_parser_expect(parser, BW_TOKEN_NAME) && bw_parser_expect(parser, '=') &&
         bw_parse_integer(parser, &loop->first) && bw_parser_expect(parser, ':') &&
         bw_parse_integer(parser, &loop->last);
}

void bw_parser_bind_counter(BwParser *parser, const BwToken *name, int value) {
  BwSymbol *counter = bw_symbol_new(name, (BwShape){0});
  bw_parser_push_integer(parser, value);
  bw_parser_pop_element(parser, counter);
  g_ptr_array_add(parser->locals, counter);
  parser->work += 4;
}

static gboolean parse_sum(BwParser *parser) {
  const BwToken *bracket = parser->token;
  BwLoop loop;
  if (!bw_parser_expect(parser, '(') || !bw_parse_loop(parser, &loop) ||
      !bw_parser_expect(parser, ','))
    return FALSE;
  const BwToken *body = parser->token;
  for (int i = loop.first; i <= loop.last; i++) {
    parser->token = body;
    bw_parser_bind_counter(parser, loop.name, i);
    gboolean ok = bw_parse_expression(parser);
    g_ptr_array_remove_index(parser->locals, parser->locals->len - 1);
    if (!ok)
      return FALSE;
    if (i > loop.first)
      bw_nodes_push_op(parser->nodes, &bw_op_add);
  }
  if (loop.first > loop.last) {
    const BwToken *end = body;
    for (int depth = 0; end->kind != BW_TOKEN_EOF && (depth > 0 || end->kind != ')'); end++)
      depth += (end->kind == '(') - (end->kind == ')');
    bw_parser_pass_unreached(parser, end);
    bw_parser_push_integer(parser, 0);
  }
  return bw_parser_close(parser, bracket);
}

static gboolean fail_arity(BwParser *parser, const BwToken *name, int arity) {
  return bw_parser_fail(
      parser, name, ngettext("“%s” takes %d argument.", "“%s” takes %d arguments.", (gulong)arity),
      name->text, arity);
}

static gboolean parse_built_in(BwParser *parser, const BwToken *name, const BwOp *op) {
  const BwToken *bracket = parser->token;
  if (bracket->kind == '^')
    return bw_parser_fail(parser, bracket,
                          _("A power goes after the argument, as in “%s(x)^2”. An inverse has its "
                            "own name, as in “asin(x)”."),
                          name->text);
  if (!bw_parser_accept(parser, '('))
    return bw_parser_fail(parser, name, _("“%s” is a function. Put its argument in brackets."),
                          name->text);
  gboolean variadic = (op->flags & BW_OP_VARIADIC) != 0;
  int n = 0;
  do {
    if (!bw_parse_expression(parser))
      return FALSE;
    if (++n > 1 && variadic)
      bw_nodes_push_op(parser->nodes, op);
  } while (bw_parser_accept(parser, ','));
  if (!bw_parser_close(parser, bracket))
    return FALSE;
  if (variadic ? n < op->arity : n != op->arity)
    return fail_arity(parser, name, op->arity);
  if (op == &bw_op_pow)
    return bw_parser_push_power(parser, name);
  if (!variadic)
    bw_nodes_push_op(parser->nodes, op);
  return TRUE;
}

/* Reads "(a, b[3])" into a symbol without elements for each parameter. */
static gboolean parse_parameters(BwParser *parser, GPtrArray *parameters) {
  const BwToken *bracket = parser->token;
  if (!bw_parser_expect(parser, '('))
    return FALSE;
  if (bw_parser_accept(parser, ')'))
    return TRUE;
  do {
    const BwToken *name = parser->token;
    BwShape shape;
    if (!bw_parser_expect(parser, BW_TOKEN_NAME) || !bw_parse_shape(parser, &shape) ||
        !bw_parser_spend(parser, bw_shape_count(shape) + parameters->len / 8))
      return FALSE;
    for (guint i = 0; i < parameters->len; i++)
      if (g_str_equal(((BwSymbol *)parameters->pdata[i])->name->text, name->text))
        return bw_parser_fail(parser, name, _("“%s” is declared twice, first on line %d."),
                              name->text, bracket->place.line);
    g_ptr_array_add(parameters, bw_symbol_new(name, shape));
  } while (bw_parser_accept(parser, ','));
  return bw_parser_close(parser, bracket);
}

static gboolean parse_body_statements(BwParser *parser) {
  while (parser->token->kind == BW_TOKEN_NAME) {
    const BwToken *name = bw_parser_next(parser);
    if (!bw_parser_expect(parser, '=') || !bw_parse_value(parser) || !bw_parser_expect(parser, ';'))
      return FALSE;
    g_ptr_array_add(parser->locals, bw_parser_pop_value(parser, name, parser->shape));
  }
  if (!bw_parser_accept(parser, BW_TOKEN_RETURN))
    return bw_parser_fail_expecting(parser, "“return”");
  if (!bw_parse_value(parser))
    return FALSE;
  bw_parser_accept(parser, ';');
  return bw_parser_accept(parser, BW_TOKEN_END) || bw_parser_fail_expecting(parser, "“end”");
}

/* Pushes the function's value. It takes the elements of `arguments`. */
static gboolean parse_body(BwParser *parser, GPtrArray *arguments) {
  guint outer = parser->frame;
  parser->frame = parser->locals->len;
  while (arguments->len > 0)
    g_ptr_array_add(parser->locals, g_ptr_array_steal_index_fast(arguments, 0));
  gboolean ok = parse_body_statements(parser);
  g_ptr_array_set_size(parser->locals, (int)parser->frame);
  parser->frame = outer;
  return ok;
}

gboolean bw_parse_function(BwParser *parser, BwSymbol *function) {
  g_autoptr(GPtrArray) parameters = g_ptr_array_new_with_free_func((GDestroyNotify)bw_symbol_free);
  function->header = parser->declaring = parser->token;
  if (!parse_parameters(parser, parameters))
    return FALSE;
  /* A call on unknowns finds the body's errors, whether or not it is ever called. */
  for (guint i = 0; i < parameters->len; i++) {
    BwSymbol *parameter = parameters->pdata[i];
    for (int k = 0; k < bw_shape_count(parameter->shape); k++) {
      bw_parser_push_variable(parser, 0, parameter->name->text);
      bw_parser_pop_element(parser, parameter);
    }
  }
  if (!parse_body(parser, parameters))
    return FALSE;
  bw_symbol_free(bw_parser_pop_value(parser, NULL, parser->shape));
  return TRUE;
}

static gboolean parse_argument(BwParser *parser, BwSymbol *parameter) {
  int count = bw_shape_count(parameter->shape);
  if (parameter->shape.rank == 0) {
    if (!bw_parse_expression(parser))
      return FALSE;
    bw_parser_pop_element(parser, parameter);
    return TRUE;
  }
  const BwToken *name = parser->token;
  const BwSymbol *whole = bw_parser_lookup(parser, name->text);
  g_autoptr(BwSymbol) value = NULL;
  if (whole && !whole->broken && whole->shape.rank > 0 &&
      (name[1].kind == ',' || name[1].kind == ')'))
    bw_parser_next(parser);
  else if (bw_parse_value(parser))
    whole = value = bw_parser_pop_value(parser, name, parser->shape);
  else
    return FALSE;
  if (!bw_shapes_agree(whole->shape, parameter->shape) ||
      (parameter->shape.rank == BW_MAX_RANK && whole->shape.sizes[1] != parameter->shape.sizes[1]))
    return bw_parser_fail(parser, name,
                          _("The parameter “%s” needs a vector or matrix of its own size."),
                          parameter->name->text);
  for (int k = 0; k < count; k++) {
    if (!bw_parser_push_element(parser, whole, k))
      return FALSE;
    bw_parser_pop_element(parser, parameter);
  }
  return TRUE;
}

static gboolean parse_call(BwParser *parser, const BwToken *name, const BwSymbol *function) {
  g_autoptr(GPtrArray) arguments = g_ptr_array_new_with_free_func((GDestroyNotify)bw_symbol_free);
  const BwToken *bracket = parser->token;
  guint frame = parser->frame;
  parser->token = function->header;
  parser->frame = parser->locals->len;
  gboolean ok = parse_parameters(parser, arguments);
  const BwToken *body = parser->token;
  parser->frame = frame;
  parser->token = bracket;
  ok = ok && (arguments->len > 0 || bw_parser_expect(parser, '('));
  for (guint i = 0; i < arguments->len && ok; i++)
    ok = (bw_parser_accept(parser, i == 0 ? '(' : ',') ||
          fail_arity(parser, name, (int)arguments->len)) &&
         parse_argument(parser, arguments->pdata[i]);
  if (ok && parser->token->kind == ',')
    return fail_arity(parser, name, (int)arguments->len);
  if (!ok || !bw_parser_close(parser, bracket))
    return FALSE;

  const BwToken *after = parser->token;
  const BwToken *whole = parser->whole;
  const BwToken *horizon = parser->horizon;
  parser->token = parser->horizon = body;
  ok = parse_body(parser, arguments);
  parser->horizon = horizon;
  parser->whole = parser->shape.rank > 0 ? name : whole;
  parser->token = after;
  return ok;
}

gboolean bw_parse_name(BwParser *parser) {
  const BwToken *name = bw_parser_next(parser);
  const BwSymbol *symbol = bw_parser_lookup(parser, name->text);
  if (symbol && symbol->header == parser->declaring && symbol->header)
    return bw_parser_fail(parser, name, _("A function cannot call itself."));
  /* A use of a faulty declaration needs no error of its own, unless the use is the fault. */
  if (symbol && symbol->broken && bw_diagnostics_count(parser->diagnostics, BW_SEVERITY_ERROR) == 0)
    return bw_parser_fail(parser, name, _("“%s” cannot be used in its own declaration."),
                          name->text);
  if (symbol)
    return !symbol->broken && (symbol->header ? parse_call(parser, name, symbol)
                                              : parse_element(parser, name, symbol));
  if (is_named(name, "pi")) {
    bw_parser_push_literal(parser, "pi");
    return TRUE;
  }
  if (is_named(name, "oo"))
    return bw_parser_fail(parser, name, _("Infinity can only be a bound, as in [0, oo]."));
  if (is_named(name, "sum"))
    return parse_sum(parser);
  if (is_named(name, "chi") && parser->token->kind == '(')
    return bw_parse_chi(parser);
  if (is_named(name, "piecewise"))
    return bw_parse_piecewise(parser);
  if (is_named(name, "pow"))
    return parse_built_in(parser, name, &bw_op_pow);
  if (is_named(name, "log")) {
    bw_parser_warn(
        parser, name,
        _("“log” is read as the natural logarithm. Write ln(x), or ln(x)/ln(10) for base 10."));
    return parse_built_in(parser, name, &bw_op_ln);
  }
  const BwOp *op = bw_function_find(name->text);
  return op ? parse_built_in(parser, name, op) : fail_unknown(parser, name);
}
