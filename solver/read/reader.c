#include "solver/read/reader.h"

#include "solver/model/twins.h"
#include "solver/read/parser.h"

#include <string.h>

static void parse_statements(BwParser *parser, gboolean (*parse_statement)(BwParser *)) {
  while (!bw_parser_at_section_end(parser))
    if (!bw_parser_accept(parser, ';') && !parse_statement(parser))
      bw_parser_skip_statement(parser);
}

static void skip_stray_text(BwParser *parser) {
  const BwToken *first = parser->token;
  g_autoptr(GPtrArray) keywords = g_ptr_array_new();
  for (const char *const *word = (const char *const[]){"variables", "constants", "constraints",
                                                       "minimize", "maximize", NULL};
       *word; word++)
    g_ptr_array_add(keywords, (gpointer)*word);
  const char *nearest = bw_nearest_word(first->text, keywords);
  do
    bw_parser_next(parser);
  while (parser->token->kind != BW_TOKEN_EOF && parser->token->kind < BW_TOKEN_CONSTANTS);

  if (nearest)
    bw_parser_fail(parser, first, _("“%s” is unknown. Did you mean “%s”?"), first->text, nearest);
  else if (parser->problem->has_objective && parser->n_statements == 0)
    bw_parser_fail(parser, first, _("The word “constraints” is missing before this."));
  else if (parser->variables->len > 0)
    bw_parser_fail(parser, first,
                   _("This stands outside every section. Is there an “end” too many?"));
  else if (parser->token->kind == BW_TOKEN_CONSTANTS || parser->token->kind == BW_TOKEN_VARIABLES)
    bw_parser_fail(parser, first,
                   _("A problem starts with “constants” or “variables”. Put “//” before a title."));
  else
    bw_parser_fail(parser, first,
                   _("A problem starts with “variables”, as in “variables x in [0, 1];”."));
  /* Without the section that was meant, all that follows would look wrong. */
  parser->exhausted |= parser->variables->len == 0 && parser->token->kind > BW_TOKEN_VARIABLES;
}

static void parse_section(BwParser *parser) {
  const BwToken *keyword = bw_parser_next(parser);
  bw_parser_accept(parser, ':');
  if (keyword->kind == BW_TOKEN_CONSTANTS)
    parse_statements(parser, bw_parse_constant);
  else if (keyword->kind == BW_TOKEN_VARIABLES)
    parse_statements(parser, bw_parse_variable);
  else if (keyword->kind == BW_TOKEN_CONSTRAINTS)
    parse_statements(parser, bw_parse_constraint);
  else if (keyword->kind == BW_TOKEN_FUNCTION)
    bw_parse_function_declaration(parser);
  else if (!bw_parse_objective(parser, keyword, g_ascii_strncasecmp(keyword->text, "min", 3) == 0))
    bw_parser_skip_statement(parser);
}

/* So that the names c1, c2, … of unnamed constraints keep clear of later ones. */
static void reserve_labels(BwParser *parser) {
  g_hash_table_add(parser->formula_names, "objective");
  for (const BwToken *token = parser->token; token->kind != BW_TOKEN_EOF; token++)
    if (token[1].kind == BW_TOKEN_NAME && token[2].kind == ':' && token->kind != '=' &&
        !g_hash_table_contains(parser->formula_names, token[1].text))
      g_hash_table_insert(parser->formula_names, (gpointer)token[1].text, (gpointer)(token + 1));
}

static void parse_problem(BwParser *parser) {
  const BwToken *first = parser->token;
  reserve_labels(parser);
  while (parser->token->kind != BW_TOKEN_EOF && !parser->exhausted) {
    if (bw_parser_at_section(parser))
      parse_section(parser);
    else if (parser->token == first ||
             !(bw_parser_accept(parser, ';') || bw_parser_accept(parser, BW_TOKEN_END)))
      skip_stray_text(parser);
  }
  if (parser->variables->len == 0 &&
      bw_diagnostics_count(parser->diagnostics, BW_SEVERITY_ERROR) == 0)
    bw_parser_fail(
        parser, first,
        first->kind == BW_TOKEN_EOF
            ? _("There is no problem here. Start with “variables x in [0, 1];”.")
            : _("The problem has no variables. Declare one, as in “variables x in [0, 1];”."));
  BwFormula *objective = &g_array_index(parser->formulas, BwFormula, BW_OBJECTIVE);
  if (!objective->expr.nodes) {
    bw_parser_push_integer(parser, 0);
    objective->expr = bw_parser_pop_expr(parser);
  }
}

static void find_unused(BwParser *parser) {
  BwProblem *problem = parser->problem;
  for (int i = 0; i < problem->n_formulas; i++)
    for (int k = 0; k < problem->formulas[i].expr.n_nodes; k++)
      if (problem->formulas[i].expr.nodes[k].variable != BW_NO_VARIABLE)
        problem->variables[problem->formulas[i].expr.nodes[k].variable].used = TRUE;

  for (guint i = 0; i < parser->declared->len; i++) {
    const BwSymbol *symbol = g_hash_table_lookup(parser->globals, parser->declared->pdata[i]);
    for (guint k = 0; k < symbol->nodes->len; k++) {
      const BwNode *node = &g_array_index(symbol->nodes, BwNode, k);
      if (node->variable != BW_NO_VARIABLE && !problem->variables[node->variable].used)
        bw_diagnostics_add(parser->diagnostics, BW_SEVERITY_WARNING, symbol->name->place,
                           _("The variable “%s” is never used."), node->text);
    }
  }
}

static void find_case_twins(BwParser *parser) {
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < parser->declared->len; i++) {
    const BwSymbol *symbol = g_hash_table_lookup(parser->globals, parser->declared->pdata[i]);
    if (symbol->nodes->len == 0 ||
        g_array_index(symbol->nodes, BwNode, 0).variable == BW_NO_VARIABLE)
      continue;
    char *lower = g_utf8_strdown(symbol->name->text, -1);
    const char *other = g_hash_table_lookup(seen, lower);
    if (other)
      bw_diagnostics_warn_of_case(parser->diagnostics, symbol->name->place, symbol->name->text,
                                  other);
    g_hash_table_insert(seen, lower, (gpointer)symbol->name->text);
  }
}

static BwProblem *read_text(const char *text, GPtrArray *diagnostics, GPtrArray *notes,
                            gboolean offers_mends) {
  if (strlen(text) > (gsize)BW_MAX_FILE_MIB << 20) {
    bw_diagnostics_add(diagnostics, BW_SEVERITY_ERROR, BW_START,
                       _("The text is larger than the limit of %d MiB."), BW_MAX_FILE_MIB);
    return NULL;
  }
  g_autoptr(BwProblem) problem = bw_problem_new(text);
  g_autoptr(GStringChunk) words = g_string_chunk_new(4096);
  g_autoptr(BwLedger) ledger = bw_ledger_new(text);
  g_autoptr(GArray) tokens = bw_lex(text, words, ledger, diagnostics);
  g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(BwNode));
  g_autoptr(GHashTable) globals =
      g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)bw_symbol_free);
  g_autoptr(GPtrArray) declared = g_ptr_array_new();
  g_autoptr(GPtrArray) locals = g_ptr_array_new_with_free_func((GDestroyNotify)bw_symbol_free);
  g_autoptr(GArray) variables = g_array_new(FALSE, FALSE, sizeof(BwVariable));
  g_autoptr(GArray) formulas = g_array_new(FALSE, FALSE, sizeof(BwFormula));
  g_autoptr(GHashTable) formula_names = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) last_uses = g_hash_table_new(g_str_hash, g_str_equal);
  BwParser parser = {.token = (const BwToken *)tokens->data,
                     .problem = problem,
                     .diagnostics = diagnostics,
                     .notes = notes,
                     .offers_mends = offers_mends,
                     .ledger = ledger,
                     .nodes = nodes,
                     .globals = globals,
                     .declared = declared,
                     .locals = locals,
                     .variables = variables,
                     .formulas = formulas,
                     .formula_names = formula_names,
                     .last_uses = last_uses};
  g_array_append_vals(formulas, &(BwFormula){"objective", BW_FORMULA_OBJECTIVE}, 1);
  parse_problem(&parser);

  problem->n_variables = (int)variables->len;
  problem->variables = g_array_steal(variables, NULL);
  problem->n_formulas = (int)formulas->len;
  problem->formulas = g_array_steal(formulas, NULL);
  if (!bw_ledger_close(ledger, diagnostics))
    return NULL;
  find_case_twins(&parser);
  find_unused(&parser);
  bw_problem_find_twins(problem);
  return g_steal_pointer(&problem);
}

BwProblem *bw_read_problem(const char *text, GPtrArray *diagnostics) {
  return read_text(text, diagnostics, diagnostics, TRUE);
}

BwProblem *bw_read_translation(const char *text, gboolean offers_mends, GPtrArray *diagnostics) {
  g_autoptr(GPtrArray) notes = bw_diagnostics_new();
  return read_text(text, diagnostics, notes, offers_mends);
}
