/* Lines of statements, and the counters that run over them. */
#include "solver/convert/textbook/reader.h"

/* The q of c_q may be a variable as well, and then 0 <= q <= 4 is its bounds. */
static gboolean is_index(BwText *self, const BwToken *token) {
  if (token->kind != BW_TOKEN_NAME || token->text[1] ||
      g_hash_table_contains(self->by_name, token->text))
    return FALSE;
  /* The letters of x_{ij} count too. */
  return g_hash_table_contains(self->indices, token->text) ||
         (strchr("ijk", *token->text) && (g_hash_table_contains(self->indices, "ij") ||
                                          g_hash_table_contains(self->indices, "ijk")));
}

/* "for all i" */
static gboolean is_unranged(BwText *self, const BwToken *name) {
  return name[-1].kind == BW_TOKEN_FOR && is_index(self, name) && bw_text_at_separator(name + 1);
}

/* The counter's name, if its range starts there; otherwise NULL. */
static const BwToken *find_counter(BwText *self, const BwToken *token) {
  const BwToken *name = token + (token->kind == '(');
  name += name > token && name->kind == BW_TOKEN_FOR;
  if (name->kind == BW_TOKEN_NUMBER && name[1].kind == '<' && is_index(self, name + 2) &&
      name[3].kind == '<')
    return name + 2;
  if (!is_index(self, name) || bw_text_find_definition(self, name->text))
    return NULL;
  return name[1].kind == '=' || name[1].kind == BW_TOKEN_IN ||
                 (is_unranged(self, name) && g_hash_table_contains(self->ranges, name->text))
             ? name
             : NULL;
}

static gboolean parse_range(BwText *self, BwTextCounter counter, GArray *values) {
  BwCursor *cursor = &self->cursor;
  const BwToken *name = counter.name;
  int ends[2] = {0, 0};
  /* The name stays open in the ledger until a statement uses it. */
  cursor->token = counter.first;
  bw_cursor_use_to(cursor, name);
  cursor->token++;
  if (name[1].kind == '<') {
    bw_builder_push_leaf(self->builder, name[-2].text, BW_NO_VARIABLE);
    if (!bw_cursor_pop_integer(cursor, name - 2, &ends[0]) || !bw_cursor_next(cursor) ||
        !bw_cursor_parse_integer(cursor, &ends[1]))
      return FALSE;
    for (int i = ends[0] + bw_token_is_strict(name - 1);
         i <= ends[1] - bw_token_is_strict(name + 1); i++) {
      if (!bw_cursor_spend(cursor, 8))
        return FALSE;
      g_array_append_val(values, i);
    }
  } else if (!bw_text_at_separator(name + 1)) {
    if (!bw_cursor_next(cursor) || !bw_text_parse_values(self, values))
      return FALSE;
  } else if (g_hash_table_contains(self->ranges, name->text)) {
    const GArray *last = g_hash_table_lookup(self->ranges, name->text);
    g_array_append_vals(values, last->data, last->len);
  }
  if (values->len == 0)
    return bw_builder_fail(self->builder, name->place, _("“%s” has no value yet."), name->text);
  return counter.first->kind != '(' || bw_cursor_close(cursor, counter.first);
}

/* In "-5 <= x_i <= 5 for all i" every element is meant, however far a sum over i goes. */
static gboolean bounds_whole_vector(BwText *self, const BwToken *token, const BwToken *name) {
  while (!bw_text_is_name(token) && !bw_text_at_separator(token) && !bw_token_compares(token))
    token++;
  token += bw_token_compares(token);
  if (!bw_text_is_name(token) || token[1].kind != '_' || !bw_text_is_vector(self, token) ||
      !(bw_token_compares(token - 1) || bw_text_at_separator(token - 1)))
    return FALSE;
  const BwToken *end = bw_text_skip_list(self, token, &(int){0});
  for (token = end; token && !bw_text_at_separator(token); token++)
    if (g_str_equal(token->text, name->text))
      return FALSE;
  return end != NULL;
}

static void remark_range(BwText *self, const BwToken *name, const GArray *values) {
  g_autofree char *meaning = g_strdup_printf("%d, …, %d", g_array_index(values, int, 0),
                                             g_array_index(values, int, values->len - 1));
  bw_text_assume(self->builder, name->place, name->text, meaning);
}

/* Reads the statement for each value of those counters, from `level` on, that it uses. */
static gboolean repeat(BwText *self, const BwTextLine *line, int level) {
  if (level == line->n_counters) {
    self->cursor.token = line->statement;
    return bw_cursor_spend(&self->cursor, 8) && bw_text_parse_statement(self);
  }
  const BwToken *name = line->counters[level].name;
  if (is_unranged(self, name) && bounds_whole_vector(self, line->statement, name))
    return repeat(self, line, level + 1);
  g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(int));
  gboolean ok = parse_range(self, line->counters[level], values);
  for (guint i = 0, is_used = TRUE; ok && is_used && i < values->len; i++) {
    g_autoptr(GArray) value = bw_exprs_new();
    guint own = self->bindings->len;
    bw_builder_push_number(self->builder, g_array_index(values, int, i));
    bw_text_bind(self, name->text, value);
    ok = repeat(self, line, level + 1);
    is_used = (guint)g_array_index(self->bindings, BwTextBinding, own).used;
    g_array_set_size(self->bindings, own);
    if (is_used)
      bw_ledger_use(self->builder->ledger, name->place);
    if (is_used && i == 0 && is_unranged(self, name))
      remark_range(self, name, values);
  }
  return ok;
}

static gboolean is_mentioned(BwText *self, const BwToken *name, const BwToken *first,
                             const BwToken *end) {
  self->builder->work += (end - first) / 8;
  for (const BwToken *token = first; token < end; token++)
    if (token != name && token->kind == BW_TOKEN_NAME && g_str_equal(token->text, name->text))
      return TRUE;
  return FALSE;
}

/* Other letters than the usual ones count only where their line has them again. */
static void drop_idle_counters(BwText *self, const BwToken *first, const BwToken *end,
                               BwTextLine *line) {
  int n = 0;
  for (int i = 0; i < line->n_counters; i++) {
    const BwToken *name = line->counters[i].name;
    if (strchr(BW_TEXT_COUNTERS, *name->text) || is_mentioned(self, name, first, end))
      line->counters[n++] = line->counters[i];
  }
  line->n_counters = n;
}

/* A range on a line of its own belongs to the line before. Returns where the line ends. */
static const BwToken *find_counters(BwText *self, const BwToken *token, const BwToken *end,
                                    BwTextLine *line) {
  line->n_counters = 0;
  for (; token < end; token = bw_cursor_find_behind(&self->cursor, token)) {
    const BwToken *name = bw_text_at_separator(token - 1) ||
                                  (token->kind == '(' && !bw_tokens_touch(token - 1, token))
                              ? find_counter(self, token)
                              : NULL;
    if (name && line->n_counters < BW_TEXT_MOST_COUNTERS)
      line->counters[line->n_counters++] = (BwTextCounter){token, name};
    if (token->kind == ';' && !find_counter(self, token + 1 + (token[1].kind == BW_TOKEN_FOR)))
      return token + 1;
  }
  return end;
}

static gboolean fail_unused(BwText *self, const BwToken *name) {
  return bw_builder_fail(self->builder, name->place,
                         _("Nothing on this line uses the counter “%s”. Write its range behind the "
                           "statement that it is for."),
                         name->text);
}

static gboolean repeats_sum(BwText *self, const BwToken *name, const GArray *values) {
  const GArray *last = g_hash_table_lookup(self->ranges, name->text);
  return last && last->len == values->len &&
         memcmp(last->data, values->data, values->len * sizeof(int)) == 0;
}

/* Only to get behind it: its ends may need the other counters. */
static gboolean skip_range(BwText *self, const BwTextLine *line, int level) {
  g_autoptr(GArray) firsts = bw_exprs_new();
  guint before = self->bindings->len;
  const BwToken *name = line->counters[level].name;
  gboolean ok = TRUE;
  g_ptr_array_add(self->counted, (gpointer)name);
  for (int i = 0; ok && i <= level; i++) {
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(int));
    ok = parse_range(self, line->counters[i], values);
    if (ok && i == level && repeats_sum(self, name, values))
      bw_ledger_use(self->builder->ledger, name->place);
    bw_builder_push_number(self->builder, ok ? g_array_index(values, int, 0) : 0);
    bw_text_bind(self, line->counters[i].name->text, firsts);
  }
  g_array_set_size(self->bindings, before);
  /* Which of the lines below such a heading it is for cannot be told. */
  if (ok && self->cursor.token->kind == ':' && self->cursor.token[1].kind == ';')
    return fail_unused(self, name);
  bw_cursor_accept(&self->cursor, ':');
  return ok;
}

/* Fails if one of the line's first `n` counters has that name too. */
static gboolean check_counter(BwText *self, const BwTextLine *line, int n, const BwToken *name) {
  for (int i = 0; i < n; i++)
    if (g_str_equal(line->counters[i].name->text, name->text))
      return bw_builder_fail(self->builder, name->place,
                             _("“%s” has two ranges on one line. Give each statement a line of "
                               "its own, with its range."),
                             name->text);
  return TRUE;
}

gboolean bw_text_check_end(BwText *self, const BwToken *end) {
  const BwToken *token = self->cursor.token;
  /* "on [0, 1]" is said of all variables, but "∈ [0, 1]" of what stands before it. */
  gboolean starts_domain = token->kind == BW_TOKEN_IN && g_str_is_ascii(token->text);
  if (token >= end || bw_text_at_separator(token) || starts_domain || find_counter(self, token))
    return bw_text_check_comma(self, token);
  if (bw_token_closes(token))
    return bw_builder_fail(self->builder, token->place, _("This “%s” closes no bracket."),
                           token->text);
  return bw_cursor_refuse(&self->cursor);
}

gboolean bw_text_parse_lines(BwText *self, const BwToken *first, const BwToken *end) {
  BwCursor *cursor = &self->cursor;
  BwTextLine line = {0};
  const BwToken *line_end = first;
  gboolean follows_statement = FALSE;
  for (cursor->token = first; cursor->token < end;) {
    const BwToken *token = cursor->token;
    if (token >= line_end) {
      line_end = find_counters(self, token, end, &line);
      drop_idle_counters(self, token, line_end, &line);
      for (int i = 0; i < line.n_counters; i++)
        if (!check_counter(self, &line, i, line.counters[i].name))
          return FALSE;
    }
    int level = 0;
    while (level < line.n_counters && line.counters[level].first != token)
      level++;
    if (level < line.n_counters) {
      if (!skip_range(self, &line, level))
        return FALSE;
    } else if (is_unranged(self, token)) {
      if (!check_counter(self, &line, line.n_counters, bw_cursor_next(cursor)))
        return FALSE;
    } else if (bw_text_at_separator(token) ||
               (token->kind == ':' && bw_text_at_separator(token - 1))) {
      bw_cursor_next(cursor);
    } else {
      line.statement = token;
      self->wants_late = FALSE;
      if (!repeat(self, &line, 0) ||
          (token[-1].kind == BW_TOKEN_FOR &&
           !bw_text_check_clause(self, token - 1, follows_statement)) ||
          !bw_text_check_end(self, end))
        return FALSE;
      follows_statement = TRUE;
      if (self->wants_late)
        g_array_append_val(self->late, line);
    }
  }
  return TRUE;
}

gboolean bw_text_parse_late_lines(BwText *self) {
  self->is_late = TRUE;
  for (guint i = 0; i < self->late->len; i++)
    if (!repeat(self, &g_array_index(self->late, BwTextLine, i), 0))
      return FALSE;
  for (guint i = 0; i < self->counted->len; i++) {
    const BwToken *name = self->counted->pdata[i];
    if (bw_ledger_is_open(self->builder->ledger, name->place) && !is_unranged(self, name))
      return fail_unused(self, name);
    bw_ledger_use(self->builder->ledger, name->place);
  }
  return TRUE;
}
