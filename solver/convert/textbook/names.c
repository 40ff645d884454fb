/* Names: variables with their indices, counters, and what the text defines. */
#include "solver/convert/textbook/reader.h"

/* "x" for "x12"; NULL if the name has no index. */
static char *dup_stem(const char *name) {
  gsize n = strcspn(name, "0123456789");
  return name[n] && !name[n + strspn(name + n, "0123456789_")] ? g_strndup(name, n) : NULL;
}

static gboolean is_counter_letter(const BwToken *token) {
  return token->kind == BW_TOKEN_NAME && !token->text[strspn(token->text, BW_TEXT_COUNTERS)] &&
         !bw_words_hold(" in min ", token->text);
}

/* x(1) and x(i + 1) are MATLAB's elements; x(1 - x) is a product. */
static gboolean has_round_index(const BwToken *name) {
  const BwToken *token = name + 2;
  if (name[1].kind != '(' || !bw_tokens_touch(name, name + 1))
    return FALSE;
  while (bw_text_is_whole_number(token) || is_counter_letter(token) || token->kind == ',' ||
         (token > name + 2 && (bw_token_is_sign(token) || token->kind == '*')))
    token++;
  return token > name + 2 && token->kind == ')';
}

static gboolean has_square_index(const BwToken *name) {
  const BwToken *first = name + 2 + (name[2].kind == '[');
  /* [0, 1]x[2, 3] */
  if (name[-1].kind == ']' && first[1].kind == ',' && name[-3].kind != '[')
    return FALSE;
  return name[1].kind == '[' && bw_tokens_touch(name, name + 1) &&
         (is_counter_letter(first) ||
          (first->kind == '-' && bw_text_is_whole_number(first + 1) && first[2].kind == ']') ||
          (bw_text_is_whole_number(first) &&
           (first[1].kind == ']' || first[1].kind == ',' || first[1].kind == '*')));
}

static gboolean has_index(BwText *self, const BwToken *name) {
  return name[1].kind == '_' || has_square_index(name) ||
         (has_round_index(name) && self->notation != BW_NOTATION_WOLFRAM &&
          !bw_text_find_definition(self, name->text));
}

/* In Wolfram's language, x says nothing of x1. */
static void add_stem(BwText *self, const char *stem) {
  if (self->notation != BW_NOTATION_WOLFRAM && !g_hash_table_contains(self->stems, stem))
    g_hash_table_insert(self->stems, g_strdup(stem), g_ptr_array_new());
}

static gboolean holds_only_numbers(const BwToken *token) {
  const BwToken *first = token;
  for (; !bw_text_at_separator(token); token++)
    if (bw_token_compares(token) || token->kind == BW_TOKEN_DOTS || token->kind == ':' ||
        bw_text_is_name(token))
      return FALSE;
  /* "i = 1, 2" */
  return token > first && !(token->kind == ',' &&
                            (token[1].kind == BW_TOKEN_DOTS ||
                             (token[1].kind == BW_TOKEN_NUMBER &&
                              (bw_text_at_separator(token + 2) || bw_token_closes(token + 2)))));
}

static void survey_definition(BwText *self, const BwToken *name, gboolean after_where) {
  BwTextDefinition definition = {name};
  const BwToken *sign = name + 1;
  gboolean is_objective = bw_text_is_sense(name - 1) ||
                          (name[-1].kind == ':' && bw_text_is_sense(name - 2)) ||
                          (name[-1].kind == '}' && !bw_tokens_touch(name - 1, name) &&
                           !g_hash_table_contains(self->bare, name->text));
  if (sign->kind == '(' && !has_round_index(name)) {
    for (; bw_text_is_name(sign + 1) && (sign->kind == ',' || sign == name + 1); sign += 2)
      definition.n_parameters++;
    if (sign++->kind != ')')
      return;
  }
  if (sign->kind != '=' || g_hash_table_contains(self->definitions, name->text))
    return;
  definition.body = sign + 1;
  if (definition.n_parameters > 0) {
    /* x(y) = 1 */
    if (!is_objective && !strchr("fghFGH", *name->text) &&
        g_hash_table_contains(self->bare, name->text))
      return;
    definition.is_certain = TRUE;
  } else if (is_objective && name[-1].kind != '}') {
    definition.is_certain = TRUE;
  } else if (bw_text_at_separator(name - 1) && holds_only_numbers(sign + 1)) {
    definition.is_certain = after_where || bw_words_hold(" n m ", name->text);
  } else {
    return;
  }
  g_hash_table_insert(self->definitions, (gpointer)name->text,
                      g_memdup2(&definition, sizeof definition));
}

void bw_text_survey(BwText *self, const BwToken *first) {
  for (const BwToken *token = first; token->kind != BW_TOKEN_EOF; token++)
    if (bw_text_is_name(token) && token[1].kind != '(')
      g_hash_table_add(self->bare, (gpointer)token->text);
  gboolean after_where = FALSE;
  int depth = 0;
  for (const BwToken *token = first; token->kind != BW_TOKEN_EOF; token++) {
    depth += bw_token_opens(token) - bw_token_closes(token);
    after_where = token->kind == BW_TEXT_WHERE ||
                  (after_where && token->kind != BW_TOKEN_CONSTRAINTS && token->kind != ';');
    if (depth == 0 && bw_text_is_name(token) && self->notation != BW_NOTATION_WOLFRAM &&
        (bw_text_at_separator(token - 1) || bw_text_is_sense(token - 1) || token[-1].kind == ':' ||
         token[-1].kind == '}'))
      survey_definition(self, token, after_where);
  }
  for (const BwToken *token = first; token->kind != BW_TOKEN_EOF; token++) {
    if (token->kind != BW_TOKEN_NAME)
      continue;
    g_autofree char *stem = dup_stem(token->text);
    if (stem && !g_hash_table_contains(self->definitions, token->text))
      add_stem(self, stem);
    const BwToken *end = has_index(self, token) ? bw_text_skip_reference(self, token) : token;
    for (const BwToken *index = token + 1; index < end && self->builder->work++ < BW_MAX_WORK;
         index++) {
      if (index->kind == BW_TOKEN_NAME)
        g_hash_table_add(self->indices, (gpointer)index->text);
      if (index->kind == BW_TOKEN_NUMBER || is_counter_letter(index))
        add_stem(self, token->text);
    }
  }
}

static gboolean is_listed(const BwText *self, const char *name) {
  g_autofree char *stem = self->notation == BW_NOTATION_WOLFRAM ? NULL : dup_stem(name);
  self->builder->work += self->listed->len / 64;
  return g_ptr_array_find_with_equal_func(self->listed, name, g_str_equal, NULL) ||
         (stem && g_ptr_array_find_with_equal_func(self->listed, stem, g_str_equal, NULL));
}

BwTextDefinition *bw_text_find_definition(BwText *self, const char *name) {
  BwTextDefinition *definition = g_hash_table_lookup(self->definitions, name);
  if (!definition || definition->n_parameters > 0)
    return definition;
  return g_hash_table_contains(self->by_name, name)                                    ? NULL
         : (definition->is_certain || self->listed->len > 0) && !is_listed(self, name) ? definition
                                                                                       : NULL;
}

static BwTextBinding *find_binding(BwText *self, const char *name) {
  self->builder->work += self->bindings->len / 8;
  for (guint i = self->bindings->len; i > 0; i--) {
    BwTextBinding *binding = &g_array_index(self->bindings, BwTextBinding, i - 1);
    if (g_str_equal(binding->name, name))
      return binding;
  }
  return NULL;
}

void bw_text_bind(BwText *self, const char *name, GArray *values) {
  bw_exprs_take_top(values, self->builder);
  g_array_append_vals(self->bindings,
                      &(BwTextBinding){name, g_array_index(values, BwExpr, values->len - 1)}, 1);
}

static gboolean push_binding(BwText *self, BwTextBinding *binding) {
  binding->used = TRUE;
  bw_builder_push_expr(self->builder, &binding->value);
  return TRUE;
}

/* x_i, where nothing gives i a value. */
static gboolean has_free_index(BwText *self, const BwToken *name) {
  const BwToken *index = name + 2 + (name[2].kind == '{');
  return name[1].kind == '_' && index->kind == BW_TOKEN_NAME &&
         (bw_words_hold(" i j k ", index->text) ||
          g_hash_table_contains(self->ranges, index->text)) &&
         (index == name + 2 || index[1].kind == '}') && !find_binding(self, index->text) &&
         !bw_text_find_definition(self, index->text);
}

gboolean bw_text_is_vector(BwText *self, const BwToken *name) {
  return name->kind == BW_TOKEN_NAME && g_hash_table_contains(self->stems, name->text) &&
         (!has_index(self, name) || has_free_index(self, name)) &&
         !bw_text_find_definition(self, name->text) && !find_binding(self, name->text);
}

const BwToken *bw_text_skip_reference(BwText *self, const BwToken *token) {
  if (!bw_text_is_name(token))
    return NULL;
  if (!has_index(self, token))
    return token + 1;
  const BwToken *end = bw_cursor_find_behind(&self->cursor, token + 1 + (token[1].kind == '_'));
  while (token[1].kind == '[' && end->kind == '[' && bw_tokens_touch(end - 1, end))
    end = bw_cursor_find_behind(&self->cursor, end);
  return end;
}

/* Appends the ints of one subscript, where "ij" is two. */
static gboolean parse_index(BwText *self, GArray *indices, gboolean is_alone) {
  const BwToken *first = self->cursor.token;
  gboolean are_letters = first->kind == BW_TOKEN_NAME && first->text[1] &&
                         !find_binding(self, first->text) && is_counter_letter(first);
  int index = 0;
  for (const char *at = first->text; are_letters && *at; at++) {
    BwTextBinding *binding = find_binding(self, (char[]){*at, '\0'});
    if (!binding)
      return bw_builder_fail(self->builder, first->place, _("“%s” has no value yet."), first->text);
    if (!push_binding(self, binding) || !bw_cursor_pop_integer(&self->cursor, first, &index))
      return FALSE;
    g_array_append_val(indices, index);
  }
  if (are_letters)
    return bw_cursor_next(&self->cursor) != NULL;
  if (first->kind == BW_TOKEN_NAME && !find_binding(self, first->text) &&
      !bw_text_find_definition(self, first->text))
    return bw_builder_fail(self->builder, first->place, _("“%s” has no value yet."), first->text);
  /* x_{i1} and x_{1j} are two indices, but x_{2i} may be one. */
  if (!is_alone && first->kind == BW_TOKEN_NUMBER && first[1].kind == BW_TOKEN_NAME &&
      first[2].kind == '}') {
    g_autofree char *product = g_strdup_printf("%s*%s", first->text, first[1].text);
    g_autofree char *pair = g_strdup_printf("%s,%s", first->text, first[1].text);
    return bw_text_fail_unclear(self->builder, first->place, product, pair);
  }
  if (!(is_alone ? bw_text_parse_script(self) : bw_text_parse_sum(self)) ||
      !bw_cursor_pop_integer(&self->cursor, first, &index))
    return FALSE;
  g_array_append_val(indices, index);
  return TRUE;
}

static gboolean parse_indices(BwText *self, GArray *indices, const BwToken *end) {
  BwCursor *cursor = &self->cursor;
  if (!bw_token_opens(cursor->token))
    return parse_index(self, indices, TRUE);
  do {
    const BwToken *opener = bw_cursor_next(cursor);
    gboolean is_part = opener->kind == '[' && bw_cursor_accept(cursor, '[');
    do
      if (!parse_index(self, indices, FALSE))
        return FALSE;
    while (bw_cursor_accept(cursor, ','));
    if (!bw_cursor_close(cursor, opener) || (is_part && !bw_cursor_close(cursor, opener)))
      return FALSE;
  } while (cursor->token < end);
  return TRUE;
}

const char *bw_text_parse_reference(BwText *self) {
  const BwToken *end = bw_text_skip_reference(self, self->cursor.token);
  const BwToken *name = bw_cursor_next(&self->cursor);
  if (!end || end == name + 1)
    return name->text;
  g_autoptr(GString) whole = g_string_new(name->text);
  g_autoptr(GArray) indices = g_array_new(FALSE, FALSE, sizeof(int));
  const BwToken *word = end - 1 - (end[-1].kind == '}');
  gboolean is_subscript = bw_cursor_accept(&self->cursor, '_');
  /* x_A and x_max */
  if (is_subscript && word <= name + 3 && g_unichar_isalpha(g_utf8_get_char(word->text)) &&
      !is_counter_letter(word) && !g_ascii_isdigit(word->text[1]) &&
      !find_binding(self, word->text) && !bw_text_find_definition(self, word->text)) {
    g_string_append_printf(whole, "_%s", word->text);
    g_hash_table_insert(self->named, (gpointer)word->text, (gpointer)name);
    bw_cursor_use_to(&self->cursor, end);
  } else if (!parse_indices(self, indices, end)) {
    return NULL;
  }
  if (self->notation == BW_NOTATION_WOLFRAM && indices->len > 0) {
    for (guint i = 0; i < indices->len; i++)
      g_string_append_printf(whole, i == 0 ? "[%d" : ",%d", g_array_index(indices, int, i));
    return g_string_chunk_insert_const(self->builder->strings, g_string_append_c(whole, ']')->str);
  }
  /* x_{12} and x_{1,2} are one element, as on paper. */
  gboolean are_digits = indices->len > 0 && !g_ascii_isdigit(whole->str[whole->len - 1]);
  for (guint i = 0; i < indices->len && indices->len > 1; i++)
    are_digits &= (guint)g_array_index(indices, int, i) < 10;
  for (guint i = 0; i < indices->len; i++) {
    if (g_array_index(indices, int, i) < 0) {
      g_string_append_printf(whole, "[%d]", g_array_index(indices, int, i));
      bw_builder_fail(self->builder, name->place, _("There is no element “%s”."), whole->str);
      return NULL;
    }
    gboolean is_joined = are_digits || (i == 0 && !g_ascii_isdigit(whole->str[whole->len - 1]));
    g_string_append_printf(whole, is_joined ? "%d" : "_%d", g_array_index(indices, int, i));
  }
  return g_string_chunk_insert_const(self->builder->strings, whole->str);
}

/* "x12" for Wolfram's "x[1,2]", and "x_bold" for a bold x. */
static char *dup_wish(const char *key) {
  g_autofree char *plain = bw_text_dup_plain(key);
  GString *wish = g_string_new(NULL);
  for (const char *at = plain; *at; at = g_utf8_next_char(at))
    if (!g_unichar_ismark(g_utf8_get_char(at)))
      g_string_append_unichar(wish, g_utf8_get_char(at));
  const char *bracket = strchr(key, '[');
  if (bracket && bracket > key && !g_ascii_isdigit(bracket[-1]))
    g_string_replace(wish, "[", "", 1);
  if (bracket && g_regex_match_simple("\\[\\d(,\\d)*\\]$", key, 0, 0))
    g_string_replace(wish, ",", "", 0);
  return g_string_free(g_string_append(wish, bw_text_get_face_suffix(key)), FALSE);
}

static BwUnknown *add_unknown(BwText *self, const char *name, const BwToken *at) {
  g_autofree char *wish = dup_wish(name);
  BwUnknown *unknown = bw_unknowns_add(self->unknowns, self->builder, wish, at->place);
  if (!unknown)
    return NULL;
  BwTextVariable variable = {g_string_chunk_insert(self->builder->strings, name)};
  g_array_append_val(self->variables, variable);
  g_hash_table_insert(self->by_name, (gpointer)variable.key, unknown);
  unknown->used = TRUE;
  if (*bw_text_get_face_suffix(name) || !g_str_has_prefix(wish, unknown->name))
    bw_builder_remark(self->builder, at->place, _("“%s” is a variable of its own, named %s."), name,
                      unknown->name);
  g_autofree char *stem =
      at->kind == BW_TEXT_LITERAL || self->notation == BW_NOTATION_WOLFRAM ? NULL : dup_stem(name);
  if (stem) {
    add_stem(self, stem);
    g_ptr_array_add(g_hash_table_lookup(self->stems, stem), unknown);
  }
  return unknown;
}

BwUnknown *bw_text_get_unknown(BwText *self, const char *name, const BwToken *at) {
  BwUnknown *unknown = g_hash_table_lookup(self->by_name, name);
  if (!unknown && self->listed->len > 0 && !is_listed(self, name)) {
    bw_builder_fail(self->builder, at->place,
                    _("“%s” is not among the variables, and has no value."), name);
    return NULL;
  }
  unknown = unknown ? unknown : add_unknown(self, name, at);
  return unknown && bw_text_check_spelling(self, unknown, at) ? unknown : NULL;
}

/* f(x), where the definition's x is a whole vector, passes nothing. */
static gboolean bind_arguments(BwText *self, const BwTextDefinition *definition, GArray *values) {
  BwCursor *cursor = &self->cursor;
  const BwToken *opener = cursor->token;
  const BwToken *parameters = definition->name + 2;
  int n = 0;
  if (definition->n_parameters == 0 || opener->kind != '(')
    return TRUE;
  if (definition->n_parameters == 1 && bw_text_is_vector(self, parameters))
    return bw_cursor_next(cursor) &&
           (g_str_equal(cursor->token->text, parameters->text) || bw_cursor_refuse(cursor)) &&
           bw_cursor_next(cursor) && bw_cursor_close(cursor, opener);
  if (!bw_cursor_parse_arguments(cursor, bw_cursor_next(cursor), &n))
    return FALSE;
  if (n != definition->n_parameters)
    return bw_builder_fail(self->builder, opener->place,
                           ngettext("“%s” takes %d argument.", "“%s” takes %d arguments.",
                                    (gulong)definition->n_parameters),
                           definition->name->text, definition->n_parameters);
  while (n-- > 0)
    bw_text_bind(self, parameters[2 * (gsize)n].text, values);
  return TRUE;
}

static gboolean parse_call(BwText *self, const BwToken *name, BwTextDefinition *definition) {
  g_autoptr(GArray) values = bw_exprs_new();
  g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(BwTextBinding));
  GArray *outer = self->bindings;
  guint n_outer = outer->len;
  if (definition->is_open)
    return bw_builder_fail(self->builder, name->place,
                           _("“%s” cannot be used in its own declaration."), name->text);
  if (!bind_arguments(self, definition, values))
    return FALSE;
  /* The body sees its parameters, and none of the caller's. */
  if (outer->len > n_outer)
    g_array_append_vals(own, &g_array_index(outer, BwTextBinding, n_outer), outer->len - n_outer);
  g_array_set_size(outer, n_outer);
  const BwToken *behind = self->cursor.token;
  gboolean in_bars = self->in_bars;
  self->bindings = own;
  self->cursor.token = definition->body;
  self->in_bars = FALSE;
  definition->is_open = definition->is_used = TRUE;
  gboolean ok = bw_text_parse_sum(self) && bw_text_check_comma(self, self->cursor.token);
  definition->is_open = FALSE;
  self->in_bars = in_bars;
  self->bindings = outer;
  self->cursor.token = behind;
  return ok;
}

/* In a + b + c + d + e it is a variable. */
static gboolean is_euler(BwText *self, const BwToken *token, const char *name) {
  return token->kind == BW_TOKEN_NAME &&
         g_str_equal(name, self->notation == BW_NOTATION_WOLFRAM ? "E" : "e") &&
         !g_hash_table_contains(self->by_name, name) &&
         (self->listed->len > 0 ? !is_listed(self, name)
                                : !g_hash_table_contains(self->bare, "d") || token[1].kind == '^');
}

gboolean bw_text_parse_name(BwText *self) {
  const BwToken *token = self->cursor.token;
  BwTextBinding *binding = token[1].kind == '_' ? NULL : find_binding(self, token->text);
  if (binding)
    return bw_cursor_next(&self->cursor) && push_binding(self, binding);
  const char *name = bw_text_parse_reference(self);
  if (!name)
    return FALSE;
  const BwToken *next = self->cursor.token;
  BwTextDefinition *definition = bw_text_find_definition(self, name);
  if ((binding = find_binding(self, name)))
    return push_binding(self, binding);
  if (definition)
    return parse_call(self, token, definition);
  if (is_euler(self, token, name)) {
    if (*name == 'e')
      bw_text_assume(self->builder, token->place, name, "exp(1)");
    self->euler = token;
    bw_text_push_euler(self);
    return TRUE;
  }
  gboolean is_call =
      next == token + 1 && (self->notation == BW_NOTATION_WOLFRAM
                                ? next->kind == '['
                                : next->kind == '(' && !g_hash_table_contains(self->bare, name));
  if (is_call)
    return bw_builder_fail(self->builder, token->place, _("There is no function “%s”."), name);
  if (next == token + 1 && bw_text_is_vector(self, token))
    return bw_builder_fail(self->builder, token->place,
                           _("“%s” has several elements. Choose one by its index in brackets."),
                           name);
  if (next == token + 1 && g_hash_table_contains(self->indices, name) && is_counter_letter(token) &&
      self->notation != BW_NOTATION_WOLFRAM)
    return bw_builder_fail(self->builder, token->place, _("“%s” has no value yet."), name);
  BwUnknown *unknown = bw_text_get_unknown(self, name, token);
  if (unknown)
    bw_unknown_push(unknown, self->builder);
  return unknown != NULL;
}
