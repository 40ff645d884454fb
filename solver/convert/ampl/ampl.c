/* The model as it stands at the first "solve", written out. */
#include "solver/convert/ampl/ampl.h"
#include "solver/convert/ampl/model.h"

gboolean bw_ampl_sniff(const char *text) {
  for (const char *at = text; *at; at += strcspn(at, "\n;")) {
    at += strspn(at, " \t\n;");
    if (*at == '#')
      at += strcspn(at, "\n");
    gsize n = strncmp(at, "var", 3) == 0 ? 3 : strncmp(at, "param", 5) == 0 ? 5 : 0;
    if (n > 0 && g_ascii_isspace(at[n]))
      return TRUE;
  }
  return FALSE;
}

static gboolean write_relation(BwAmpl *self, const char *name, const BwExpr *left,
                               const BwToken *relation, const BwExpr *right) {
  int sign = relation->kind == '<' ? 1 : -1;
  if (relation->kind != '=' &&
      (bw_expr_get_infinity(right) == sign || bw_expr_get_infinity(left) == -sign))
    return TRUE;
  if (!bw_unknowns_take_bound(self->unknowns, self->builder, left, relation->kind, right,
                              relation->place))
    bw_builder_write_constraint(self->builder, name, left, relation->kind, right, relation->place);
  return bw_cursor_spend(&self->cursor, 0);
}

static gboolean write_constraint(BwAmpl *self, const BwAmplEntity *entity, const char *key) {
  BwCursor *cursor = &self->cursor;
  g_autoptr(GArray) sides = bw_exprs_new();
  const BwToken *relations[2] = {NULL, NULL};
  for (int n = 0;; n++) {
    if (!bw_ampl_parse_sum(self))
      return FALSE;
    bw_exprs_take_top(sides, self->builder);
    const BwToken *token = cursor->token;
    if (n > 0 && (token->kind == ';' || token->kind == BW_TOKEN_EOF))
      break;
    if (n == 2 || !bw_token_compares(token) || bw_token_is_strict(token) ||
        (relations[0] && (token->kind != relations[0]->kind || token->kind == '=')))
      return bw_cursor_fail_expecting(cursor, n == 0 ? "“<=”, “>=”, “=”" : "“;”");
    relations[n] = bw_cursor_next(cursor);
  }
  g_autofree char *name = bw_ampl_dup_name(entity, key);
  const BwExpr *side = (const BwExpr *)sides->data;
  for (guint i = 0; i < 2 && relations[i]; i++) {
    g_autofree char *part = g_strconcat(name,
                                        sides->len == 2                           ? ""
                                        : (relations[i]->kind == '<') == (i == 0) ? " lo"
                                                                                  : " hi",
                                        NULL);
    if (!write_relation(self, part, &side[i], relations[i], &side[i + 1]))
      return FALSE;
  }
  return TRUE;
}

static gboolean write_objective(BwAmpl *self, const BwAmplEntity *entity) {
  if (self->objective && self->objective != entity)
    return TRUE;
  if (self->builder->places[BW_SECTION_OBJECTIVE]->len > 0) {
    bw_builder_remark(self->builder, entity->name->place,
                      _("There are several objectives. Only the first is used."));
    return TRUE;
  }
  if (!bw_ampl_parse_sum(self) ||
      !(self->cursor.token->kind == BW_TOKEN_EOF || bw_cursor_expect(&self->cursor, ';')))
    return FALSE;
  g_autofree char *text = bw_builder_pop_text(self->builder);
  self->builder->maximize = entity->maximizes;
  bw_builder_write(self->builder, BW_SECTION_OBJECTIVE, entity->name->place, "%s;", text);
  return TRUE;
}

/* Data outside the indexing show that a table was not understood as it was meant. */
static gboolean check_given(BwAmpl *self, BwAmplEntity *entity) {
  GHashTableIter iter;
  gpointer key = NULL;
  g_hash_table_iter_init(&iter, entity->given);
  while (g_hash_table_iter_next(&iter, &key, NULL))
    if (!bw_ampl_check_key(self, entity, key, entity->name->place))
      return FALSE;
  return TRUE;
}

static gboolean write_entity(BwAmpl *self, BwAmplEntity *entity) {
  if (!check_given(self, entity))
    return FALSE;
  if (entity->role < BW_AMPL_VARIABLE || (entity->role == BW_AMPL_VARIABLE && entity->value))
    return TRUE;
  const BwAmplSet *domain = bw_ampl_get_domain(self, entity);
  gboolean ok = domain != NULL;
  for (guint i = 0; ok && i < domain->keys->len; i++) {
    const char *key = domain->keys->pdata[i];
    bw_ampl_bind(self, domain, key);
    self->cursor.token = entity->value ? entity->value : entity->name;
    ok = entity->role == BW_AMPL_VARIABLE
             ? bw_ampl_evaluate(self, entity, key, entity->name->place) != NULL
         : entity->role == BW_AMPL_OBJECTIVE ? write_objective(self, entity)
                                             : write_constraint(self, entity, key);
    g_array_set_size(self->dummies, 0);
  }
  return ok;
}

/* A new name in a data section is more likely misspelt, and the right one keeps its default. */
static void warn_of_stray_data(BwAmpl *self, const BwAmplEntity *entity) {
  if (entity->is_in_data && entity->role < BW_AMPL_VARIABLE &&
      g_hash_table_size(entity->known) + g_hash_table_size(entity->given) == 0)
    bw_builder_remark(self->builder, entity->name->place,
                      _("The model has no “%s”, so this value is not used."), entity->name->text);
}

static gboolean is_command(const BwToken *token, const char *words) {
  return bw_ampl_is(token, words) && token[1].kind != ':' && token[1].kind != '{';
}

static const BwToken *find_command(const BwToken *token, const char *words) {
  while (token->kind != BW_TOKEN_EOF &&
         !((token[-1].kind == ';' || token[-1].kind == '}') && is_command(token, words)))
    token++;
  return token;
}

/* Moves to `end`. What was perhaps meant to change the problem gets a warning. */
static void pass_aftermath(BwAmpl *self, const BwToken *end) {
  for (const BwToken *token = self->cursor.token; token < end; token++)
    if (token->kind == BW_TOKEN_CONSTRAINTS ||
        (token[-1].kind == ';' && token->kind == BW_TOKEN_NAME &&
         !bw_ampl_is(token, BW_AMPL_REPORTS) && !bw_ampl_is(token, " for end quit exit solve "))) {
      bw_builder_remark(self->builder, token->place,
                        _("“%s” comes after the model is solved or ended, so it is left out."),
                        token->text);
      break;
    }
  bw_cursor_pass_to(&self->cursor, end, BW_HARMLESS_OUTPUT);
}

/* GNU MathProg has its data behind the only "solve". In AMPL they would serve nothing there. */
static gboolean parse_late_data(BwAmpl *self) {
  BwCursor *cursor = &self->cursor;
  const BwToken *data = find_command(cursor->token, " data end quit exit ");
  if (!bw_ampl_is(data, " data ") || data[1].kind != ';')
    return TRUE;
  pass_aftermath(self, data);
  bw_builder_remark(self->builder, data->place,
                    _("The data after the solve statement are used, as in GNU MathProg."));
  gboolean ok = bw_ampl_parse_statement(self);
  while (ok && (cursor->token->kind == ';' || bw_ampl_is(cursor->token, " set param var ")))
    ok = bw_ampl_parse_statement(self);
  return ok;
}

static gboolean parse_solve(BwAmpl *self) {
  BwCursor *cursor = &self->cursor;
  if (cursor->token->kind != BW_TOKEN_EOF && !bw_cursor_accept(cursor, ';'))
    return bw_cursor_refuse(cursor);
  const BwToken *again = cursor->token;
  while (again->kind != BW_TOKEN_EOF && !bw_ampl_is(again, " solve "))
    again++;
  if (again->kind == BW_TOKEN_EOF)
    return parse_late_data(self);
  bw_builder_remark(self->builder, again->place,
                    _("There are several solve statements. Only the first is used."));
  return TRUE;
}

static gboolean parse_statements(BwAmpl *self, const GArray *tokens) {
  BwCursor *cursor = &self->cursor;
  gboolean ok = bw_diagnostics_count(self->builder->diagnostics, BW_SEVERITY_ERROR) == 0;
  cursor->token = &g_array_index(tokens, BwToken, BW_SCAN_MARGIN);
  while (ok && cursor->token->kind != BW_TOKEN_EOF &&
         !is_command(cursor->token, " solve end quit exit "))
    ok = bw_ampl_parse_statement(self);
  if (!ok || (bw_ampl_accept(self, " solve ") && !parse_solve(self)))
    return FALSE;
  if (bw_ampl_accept(self, " end quit exit ") && cursor->token->kind != BW_TOKEN_EOF &&
      cursor->token->kind != BW_TOKEN_NUMBER && !bw_cursor_expect(cursor, ';'))
    return FALSE;
  pass_aftermath(self, &g_array_index(tokens, BwToken, tokens->len - BW_SCAN_MARGIN));
  return TRUE;
}

/* The caller keeps the tokens, as declarations point into them. */
static gboolean parse_data_file(BwAmpl *self, const BwAmplData *data, GArray **tokens) {
  if (self->has_data) {
    bw_builder_remark(self->builder, BW_START, _("“%s” is left out."), data->name);
    bw_builder_pass(self->builder, (BwPlace){data->first_line, 1}, (BwPlace){G_MAXINT, 1},
                    BW_HARMLESS_UNREACHED);
    return TRUE;
  }
  *tokens = bw_ampl_lex(self->builder, data->text, data->first_line);
  self->in_data = TRUE;
  self->data_line = data->first_line;
  g_autofree char *origin = g_strdup_printf(_("Imported from %s."), data->name);
  bw_builder_write(self->builder, BW_SECTION_HEAD, BW_START, "// %s", origin);
  return parse_statements(self, *tokens);
}

static void free_entity(gpointer data) {
  BwAmplEntity *entity = data;
  g_hash_table_unref(entity->given);
  g_hash_table_unref(entity->known);
  g_clear_pointer(&entity->domain, bw_ampl_set_unref);
  g_clear_pointer(&entity->data_default, bw_ampl_value_free);
  g_free(entity);
}

void bw_ampl_import(BwBuilder *builder, const char *text, const BwAmplData *data) {
  g_autoptr(GArray) tokens = bw_ampl_lex(builder, text, 1);
  g_autoptr(GArray) data_tokens = NULL;
  g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GPtrArray) entities = g_ptr_array_new_with_free_func(free_entity);
  g_autoptr(GPtrArray) unknowns = bw_unknowns_new();
  g_autoptr(GArray) dummies = g_array_new(FALSE, FALSE, sizeof(BwAmplDummy));
  g_autoptr(GArray) deferred = g_array_new(FALSE, FALSE, sizeof(BwAmplPart));
  BwAmpl self = {
      {{&bw_ampl_dialect, builder}}, builder, by_name, entities, unknowns, dummies, deferred};
  gboolean ok =
      parse_statements(&self, tokens) && (!data || parse_data_file(&self, data, &data_tokens));
  self.is_final = TRUE;
  self.revision++;
  for (guint i = 0; ok && i < entities->len; i++)
    ok = write_entity(&self, entities->pdata[i]);
  for (guint i = 0; ok && i < entities->len; i++)
    warn_of_stray_data(&self, entities->pdata[i]);
  for (guint i = 0; ok && i < unknowns->len; i++)
    bw_unknown_write(unknowns->pdata[i], builder);
  bw_ampl_pass_unneeded(&self);
}
