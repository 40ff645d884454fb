/* The objective, and the statements under "constraints". */
#include "solver/read/constant.h"
#include "solver/read/parser.h"

gboolean bw_parse_objective(BwParser *parser, const BwToken *keyword, gboolean minimize) {
  if (parser->problem->has_objective)
    return bw_parser_fail(parser, keyword, _("A problem has one objective, and this is a second."));
  parser->problem->has_objective = TRUE;
  parser->problem->minimize = minimize;
  if (bw_mend_named_objective(parser, parser->token) || !bw_parse_expression(parser))
    return FALSE;
  g_array_index(parser->formulas, BwFormula, BW_OBJECTIVE).expr = bw_parser_pop_expr(parser);
  return bw_parser_end_statement(parser);
}

/* A constraint in the making. */
typedef struct {
  const BwToken *start;
  const BwToken *label; /* or NULL */
} Statement;

static const char *choose_name(BwParser *parser, const Statement *statement, const char *suffix) {
  g_autoptr(GString) name = g_string_new(NULL);
  if (statement->label) {
    g_string_assign(name, statement->label->text);
    for (guint i = 0; i < parser->locals->len; i++)
      if (!((const BwSymbol *)parser->locals->pdata[i])->is_temporary)
        g_string_append_printf(name, "_%s",
                               bw_symbol_get_element(parser->locals->pdata[i], 0).nodes->text);
  } else {
    g_string_printf(name, "c%d", parser->n_statements);
  }
  g_string_append(name, suffix);
  gpointer earlier = g_hash_table_lookup(parser->formula_names, name->str);
  if (statement->label && earlier && earlier != statement->label) {
    bw_parser_fail(parser, statement->label,
                   _("The name “%s” is taken. Choose another for this constraint."), name->str);
    return NULL;
  }
  /* An unnamed constraint gives way to a name that the user chose. */
  while (!statement->label && g_hash_table_contains(parser->formula_names, name->str))
    g_string_append_c(name, '_');
  const char *kept = g_string_chunk_insert_const(parser->problem->strings, name->str);
  g_hash_table_insert(parser->formula_names, (gpointer)kept, (gpointer)kept);
  return kept;
}

/* Adds `left relation right`, as an expression compared with 0. */
static gboolean add_scalar(BwParser *parser, const Statement *statement, const char *suffix,
                           const BwSymbol *left, int relation, const BwSymbol *right) {
  const char *name = choose_name(parser, statement, suffix);
  if (!name)
    return FALSE;
  gboolean reversed = relation == '>';
  BwExpr zero = bw_symbol_get_element(right, 0);
  gboolean has_sides = !bw_node_is_zero(&zero.nodes[bw_expr_root(&zero)]);
  if (!has_sides) {
    bw_parser_push_element(parser, left, 0);
    if (reversed)
      bw_nodes_push_op(parser->nodes, &bw_op_neg);
  } else {
    bw_parser_push_element(parser, reversed ? right : left, 0);
    bw_parser_push_element(parser, reversed ? left : right, 0);
    bw_nodes_push_op(parser->nodes, &bw_op_sub);
  }
  BwFormula formula = {name, relation == '=' ? BW_FORMULA_EQUALITY : BW_FORMULA_INEQUALITY,
                       bw_parser_pop_expr(parser), reversed, has_sides};
  g_array_append_val(parser->formulas, formula);
  return bw_parser_spend(parser, 16);
}

/* One for each element. A scalar is compared with them all. */
static gboolean add_constraint(BwParser *parser, const Statement *statement, const char *suffix,
                               const BwSymbol *left, int relation, const BwSymbol *right) {
  const BwSymbol *sides[2] = {left, right};
  if (left->shape.rank == 0 && right->shape.rank == 0)
    return add_scalar(parser, statement, suffix, left, relation, right);
  if (left->shape.rank > 0 && right->shape.rank > 0 && !bw_shapes_agree(left->shape, right->shape))
    return bw_parser_fail_shapes(parser, statement->start, left->shape, right->shape);
  for (int k = 0; k < MAX(bw_shape_count(left->shape), bw_shape_count(right->shape)); k++) {
    g_autofree char *numbered = g_strdup_printf("_%d%s", k + 1, suffix);
    for (int i = 0; i < 2; i++)
      bw_parser_push_element(parser, sides[i], sides[i]->shape.rank > 0 ? k : 0);
    g_autoptr(BwSymbol) b = bw_parser_pop_value(parser, NULL, (BwShape){0});
    g_autoptr(BwSymbol) a = bw_parser_pop_value(parser, NULL, (BwShape){0});
    if (!add_scalar(parser, statement, numbered, a, relation, b))
      return FALSE;
  }
  return TRUE;
}

static BwSymbol *parse_side(BwParser *parser) {
  const BwToken *first = parser->token;
  return bw_parse_value(parser) ? bw_parser_pop_value(parser, first, parser->shape) : NULL;
}

static gboolean add_between(BwParser *parser, const Statement *statement, const BwSymbol *lo,
                            const BwSymbol *middle, const BwSymbol *hi) {
  return (!lo || add_constraint(parser, statement, hi ? "_lo" : "", middle, '>', lo)) &&
         (!hi || add_constraint(parser, statement, lo ? "_hi" : "", middle, '<', hi));
}

static gboolean parse_membership(BwParser *parser, const Statement *statement,
                                 const BwSymbol *member) {
  BwSymbol *ends[2] = {NULL, NULL};
  gboolean ok = bw_parse_bounds(parser, ends);
  g_autoptr(BwSymbol) lo = ends[0];
  g_autoptr(BwSymbol) hi = ends[1];
  if (ok && !lo && !hi)
    return bw_parser_fail(parser, statement->start,
                          _("This constraint has no finite bound. Give it one, or remove it."));
  if (ok && lo && hi) {
    BwExpr a = bw_symbol_get_element(lo, 0);
    BwExpr b = bw_symbol_get_element(hi, 0);
    if (bw_constant_is_at_most(&b, &a) == BW_ANSWER_YES)
      return add_constraint(parser, statement, "", member, '=', lo);
  }
  return ok && add_between(parser, statement, lo, member, hi);
}

static gboolean at_relation(const BwParser *parser) {
  return parser->token->kind == '<' || parser->token->kind == '>' || parser->token->kind == '=';
}

/* For a whole number, x < 3 is not nearly x <= 3. `n_before` formulas are of earlier statements. */
static void warn_of_strictness(BwParser *parser, const BwToken *relation, guint n_before) {
  if (relation->kind == '=' || relation->place.length != 1 || !g_str_is_ascii(relation->text))
    return;
  for (guint i = n_before; i < parser->formulas->len; i++) {
    const BwExpr *expr = &g_array_index(parser->formulas, BwFormula, i).expr;
    for (int k = 0; k < expr->n_nodes; k++)
      if (expr->nodes[k].variable >= 0 &&
          g_array_index(parser->variables, BwVariable, expr->nodes[k].variable).is_integer) {
        bw_diagnostics_add(parser->diagnostics, BW_SEVERITY_WARNING, relation->place,
                           _("“%s” is read as “%s=”, for whole numbers too."), relation->text,
                           relation->text);
        return;
      }
  }
}

static gboolean parse_relation(BwParser *parser, const Statement *statement) {
  g_autoptr(BwSymbol) left = parse_side(parser);
  if (!left)
    return FALSE;
  if (bw_parser_accept(parser, BW_TOKEN_IN))
    return parse_membership(parser, statement, left);
  if (!at_relation(parser))
    return parser->token->kind == ')'
               ? bw_parser_end_statement(parser)
               : bw_parser_fail_expecting(parser, _("an operator, “<=”, “>=”, “=” or “in”"));
  const BwToken *first = bw_parser_next(parser);
  int relation = first->kind;
  guint n_before = parser->formulas->len;
  g_autoptr(BwSymbol) right = parse_side(parser);
  if (!right)
    return FALSE;
  if (!at_relation(parser)) {
    gboolean ok = add_constraint(parser, statement, "", left, relation, right);
    warn_of_strictness(parser, first, n_before);
    return ok;
  }

  bw_warn_of_joined_lines(parser, right->name);
  const BwToken *second = bw_parser_next(parser);
  gboolean implies = g_str_equal(second->text, "=>") && !g_str_equal(first->text, "=>");
  if (second->kind != relation || relation == '=' || implies)
    return bw_parser_fail(
        parser, second,
        _("Two comparisons in a row must both be “<=” or both “>=”. Is a “;” missing?"));
  g_autoptr(BwSymbol) third = parse_side(parser);
  gboolean ok = third && add_between(parser, statement, relation == '<' ? left : third, right,
                                     relation == '<' ? third : left);
  warn_of_strictness(parser, first, n_before);
  warn_of_strictness(parser, second, n_before);
  return ok;
}

/* The loop's "end", or else where its section ends. */
static const BwToken *find_loop_end(const BwToken *token) {
  for (int depth = 0; token->kind != BW_TOKEN_EOF && token->kind < BW_TOKEN_CONSTANTS &&
                      (depth > 0 || token->kind != BW_TOKEN_END);
       token++)
    depth += (token->kind == BW_TOKEN_FOR) - (token->kind == BW_TOKEN_END);
  return token;
}

static gboolean parse_loop_body(BwParser *parser) {
  while (!bw_parser_at_section_end(parser))
    if (!bw_parser_accept(parser, ';') && !bw_parse_constraint(parser))
      return FALSE;
  return bw_parser_spend(parser, 1);
}

static gboolean parse_for(BwParser *parser, const BwToken *keyword) {
  BwLoop loop = {0};
  gboolean ok = bw_parse_loop(parser, &loop) &&
                (bw_parser_accept(parser, ',') || bw_parser_expect(parser, ';'));
  const BwToken *body = parser->token;
  for (int i = loop.first; ok && i <= loop.last; i++) {
    parser->token = body;
    guint outer = parser->locals->len;
    bw_parser_bind_counter(parser, loop.name, i);
    ok = parse_loop_body(parser);
    g_ptr_array_set_size(parser->locals, (int)outer);
  }
  /* After an error too, reading goes on behind the loop. */
  g_array_set_size(parser->nodes, 0);
  if (!ok || loop.first > loop.last) {
    parser->token = body;
    bw_parser_pass_unreached(parser, find_loop_end(body));
  }
  return bw_parser_accept(parser, BW_TOKEN_END) ||
         bw_parser_fail(parser, keyword, _("This loop has no “end”."));
}

/* Minibex's "integer(x)". */
static gboolean parse_integrality(BwParser *parser) {
  bw_parser_next(parser);
  const BwToken *bracket = bw_parser_next(parser);
  g_autoptr(BwSymbol) side = parse_side(parser);
  if (!side || !bw_parser_close(parser, bracket))
    return FALSE;
  for (int k = 0; k < bw_shape_count(side->shape); k++) {
    BwExpr expr = bw_symbol_get_element(side, k);
    if (expr.n_nodes > 1 || expr.nodes->variable == BW_NO_VARIABLE)
      return bw_parser_fail(
          parser, bracket + 1,
          _("Only a variable can be an integer. Declare one, and set it equal to this."));
    if (!bw_parser_make_integer(parser, bracket + 1, expr.nodes->variable))
      return FALSE;
  }
  return bw_parser_end_statement(parser);
}

/* "t = …" gives a new name to a value. One that is never used is more likely a misspelt variable.
 */
static gboolean at_temporary(BwParser *parser) {
  const BwToken *name = parser->token;
  if (name->kind != BW_TOKEN_NAME || !g_str_equal(name[1].text, "=") ||
      bw_parser_lookup(parser, name->text) || g_ascii_strcasecmp(name->text, "pi") == 0 ||
      bw_name_is_built_in(name->text))
    return FALSE;
  if (g_hash_table_size(parser->last_uses) == 0)
    for (const BwToken *token = name; token->kind != BW_TOKEN_EOF; token++)
      if (token->kind == BW_TOKEN_NAME)
        g_hash_table_insert(parser->last_uses, (gpointer)token->text, (gpointer)token);
  return (const BwToken *)g_hash_table_lookup(parser->last_uses, name->text) > name;
}

static gboolean parse_temporary(BwParser *parser) {
  const BwToken *name = bw_parser_next(parser);
  bw_parser_next(parser);
  BwSymbol *value = parse_side(parser);
  if (!value)
    return FALSE;
  bw_warn_of_case_twin(parser, name);
  value->name = name;
  value->is_temporary = TRUE;
  g_ptr_array_add(parser->locals, value);
  return bw_parser_end_statement(parser);
}

static gboolean closes_before_end(const BwToken *token) {
  int depth = 1;
  for (; depth > 0 && token->kind != BW_TOKEN_EOF && token->kind != ';'; token++)
    depth += (token->kind == '(') - (token->kind == ')');
  return depth == 0;
}

/* "(a <= b)" */
static gboolean at_bracketed_relation(BwParser *parser) {
  int depth = parser->token->kind == '(';
  for (const BwToken *token = parser->token + 1;
       depth > 0 && token->kind != BW_TOKEN_EOF && token->kind != ';'; token++) {
    if (depth == 1 && (token->kind == '<' || token->kind == '>' || token->kind == '='))
      return closes_before_end(token);
    depth += (token->kind == '(') - (token->kind == ')');
  }
  return FALSE;
}

gboolean bw_parse_constraint(BwParser *parser) {
  Statement statement = {parser->token, NULL};
  if (bw_parser_accept(parser, BW_TOKEN_FOR)) {
    gboolean ok = bw_parser_descend(parser) && parse_for(parser, statement.start);
    parser->depth--;
    return ok;
  }
  if (parser->token->kind == BW_TOKEN_NAME && parser->token[1].kind == ':') {
    statement.label = bw_parser_next(parser);
    bw_parser_next(parser);
  }
  if (parser->token->kind == BW_TOKEN_NAME && g_str_equal(parser->token->text, "integer") &&
      parser->token[1].kind == '(' && !bw_parser_lookup(parser, "integer"))
    return parse_integrality(parser);
  if (!statement.label && at_temporary(parser))
    return parse_temporary(parser);
  parser->n_statements++;
  const BwToken *bracket = at_bracketed_relation(parser) ? bw_parser_next(parser) : NULL;
  return !bw_mend_shared_bounds(parser, parser->token) && parse_relation(parser, &statement) &&
         (!bracket || bw_parser_close(parser, bracket)) && bw_parser_end_statement(parser);
}
