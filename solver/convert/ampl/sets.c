/* Sets, and the indexing expressions that run over them. */
#include "solver/convert/ampl/model.h"

BwAmplSet *bw_ampl_set_new(int dimension) {
  BwAmplSet *set = g_rc_box_new0(BwAmplSet);
  *set = (BwAmplSet){dimension, g_ptr_array_new(), g_hash_table_new(g_str_hash, g_str_equal)};
  return set;
}

static void clear_set(gpointer data) {
  g_ptr_array_unref(((BwAmplSet *)data)->keys);
  g_hash_table_unref(((BwAmplSet *)data)->index);
}

void bw_ampl_set_unref(BwAmplSet *set) {
  g_rc_box_release_full(set, clear_set);
}

gboolean bw_ampl_set_add(BwAmpl *self, BwAmplSet *set, const char *key) {
  if (!g_hash_table_contains(set->index, key)) {
    char *kept = g_string_chunk_insert_const(self->builder->strings, key);
    g_ptr_array_add(set->keys, kept);
    g_hash_table_insert(set->index, kept, GINT_TO_POINTER(set->keys->len));
  }
  return bw_cursor_spend(&self->cursor, 6 + (gint64)strlen(key) / 8);
}

const char *bw_ampl_find_dummy(BwAmpl *self, const char *name) {
  self->builder->work += (self->dummies->len - self->frame) / 8;
  for (guint i = self->dummies->len; i > self->frame; i--)
    if (g_str_equal(g_array_index(self->dummies, BwAmplDummy, i - 1).name, name))
      return g_array_index(self->dummies, BwAmplDummy, i - 1).member;
  return NULL;
}

static void bind_dummy(BwAmpl *self, const char *name, const char *member) {
  if (name)
    g_array_append_vals(
        self->dummies,
        &(BwAmplDummy){name, g_string_chunk_insert_const(self->builder->strings, member)}, 1);
}

void bw_ampl_bind(BwAmpl *self, const BwAmplSet *set, const char *key) {
  g_auto(GStrv) members = g_strsplit(key, BW_AMPL_COMMA, BW_AMPL_MOST_DIMENSIONS);
  for (int i = 0; members[i]; i++)
    bind_dummy(self, set->dummies[i], members[i]);
  self->builder->work += 2 + (gint64)strlen(key) / 8;
}

static gboolean fail_dimension(BwAmpl *self, const BwToken *at, int wanted) {
  return bw_builder_fail(
      self->builder, at->place,
      ngettext("This list must have %d item.", "This list must have %d items.", (gulong)wanted),
      wanted);
}

static gboolean has_dummies(BwAmpl *self, const BwToken *item) {
  return (item->kind == BW_TOKEN_NAME || item->kind == '(') &&
         bw_cursor_find_behind(&self->cursor, item)->kind == BW_TOKEN_IN;
}

static const BwToken *find_item_end(BwAmpl *self, const BwToken *token) {
  while (token->kind != ',' && token->kind != ':' && token->kind != ';' &&
         token->kind != BW_TOKEN_EOF && !bw_token_closes(token) &&
         self->builder->work++ < BW_MAX_WORK)
    token = bw_cursor_find_behind(&self->cursor, token);
  return token;
}

/* The first branch, if a conditional starts there; otherwise the token itself. */
static const BwToken *find_branch(BwAmpl *self, const BwToken *token) {
  while (token->kind == BW_AMPL_IF) {
    const BwToken *end = find_item_end(self, token);
    while (token < end && token->kind != BW_AMPL_THEN)
      token = bw_cursor_find_behind(&self->cursor, token);
    if (token->kind != BW_AMPL_THEN)
      break;
    token++;
  }
  return token;
}

/* Whether a set starts there, and not a member. */
static gboolean is_set(BwAmpl *self, const BwToken *token) {
  for (;; token++) {
    token = find_branch(self, token);
    const BwAmplEntity *entity = bw_ampl_lookup(self, token);
    if (token->kind == '{' || bw_ampl_is(token, " setof ") ||
        (entity && entity->role == BW_AMPL_SET))
      return TRUE;
    const BwToken *end = find_item_end(self, token);
    for (const BwToken *at = token; at < end; at = bw_cursor_find_behind(&self->cursor, at))
      if (at->kind == BW_TOKEN_DOTS)
        return TRUE;
    if (token->kind != '(')
      return FALSE;
  }
}

/* Of "(a, b)" or "a". */
static int count_tuple(BwAmpl *self, const BwToken *token) {
  int n = 1;
  for (const BwToken *at = token;
       token->kind == '(' && (at = find_item_end(self, at + 1))->kind == ',';)
    n++;
  return n;
}

static int guess_braces(BwAmpl *self, const BwToken *item) {
  if (!has_dummies(self, item) && !is_set(self, item))
    return count_tuple(self, item);
  int dimension = 0;
  for (;; item++) {
    dimension +=
        has_dummies(self, item) ? count_tuple(self, item) : bw_ampl_guess_dimension(self, item);
    item = find_item_end(self, item);
    if (item->kind != ',' || dimension > BW_AMPL_MOST_DIMENSIONS)
      return dimension;
  }
}

/* The next "cross" of this product, or NULL. */
static const BwToken *find_cross(BwAmpl *self, const BwToken *token) {
  const BwToken *end = find_item_end(self, token);
  while (token < end && token->kind != BW_AMPL_ASSIGN && token->kind != '=' &&
         !bw_ampl_is(token, " cross union diff symdiff inter within default "))
    token = bw_cursor_find_behind(&self->cursor, token);
  return bw_ampl_is(token, " cross ") ? token : NULL;
}

int bw_ampl_guess_dimension(BwAmpl *self, const BwToken *token) {
  token = find_branch(self, token);
  const BwAmplEntity *entity = bw_ampl_lookup(self, token);
  int dimension = 1;
  if (++self->cursor.grammar.depth < BW_MAX_NESTING && token->kind != BW_TOKEN_EOF) {
    gboolean has_brackets = token[1].kind == '[' || token[1].kind == '{';
    const BwToken *behind = bw_cursor_find_behind(
        &self->cursor, token + (token->kind == BW_TOKEN_NAME && has_brackets));
    dimension = entity && entity->role == BW_AMPL_SET ? entity->dimension
                : token->kind == '{'                  ? guess_braces(self, token + 1)
                : token->kind == '('                  ? bw_ampl_guess_dimension(self, token + 1)
                : bw_ampl_is(token, " setof ")        ? count_tuple(self, behind)
                                                      : 1;
    behind = find_cross(self, behind);
    dimension += behind ? bw_ampl_guess_dimension(self, behind + 1) : 0;
  }
  self->cursor.grammar.depth--;
  return MIN(dimension, BW_AMPL_MOST_DIMENSIONS + 1);
}

/* A member, or a tuple in brackets. */
static gboolean add_tuple(BwAmpl *self, const char *unused, gpointer data) {
  BwAmplSet *set = data;
  const BwToken *first = self->cursor.token;
  int n = 1;
  gboolean is_tuple = count_tuple(self, first) > 1 && bw_cursor_next(&self->cursor);
  const char *key = is_tuple ? bw_ampl_parse_key(self, &n) : bw_ampl_parse_member(self);
  if (!key || (is_tuple && !bw_cursor_close(&self->cursor, first)))
    return FALSE;
  if (n > BW_AMPL_MOST_DIMENSIONS || (set->keys->len > 0 && n != set->dimension))
    return fail_dimension(self, first, set->dimension);
  set->dimension = n;
  return bw_ampl_set_add(self, set, key);
}

/* One part of an indexing. In "(i, j) in S", what has a value already picks a slice. */
typedef struct {
  int n;
  const char *dummies[BW_AMPL_MOST_DIMENSIONS];
  const char *fixed[BW_AMPL_MOST_DIMENSIONS];
  gboolean has_match;
} Pattern;

/* What is declared further down is not known here, though it is read by now. */
static gboolean has_value(BwAmpl *self, const BwToken *name) {
  const BwAmplEntity *entity = bw_ampl_lookup(self, name);
  if (!entity)
    return bw_ampl_find_dummy(self, name->text) != NULL;
  BwPlace declared = entity->name->place;
  return declared.line < name->place.line ||
         (declared.line == name->place.line && declared.column < name->place.column);
}

static gboolean parse_pattern(BwAmpl *self, Pattern *pattern) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  gboolean is_tuple = bw_cursor_accept(cursor, '(');
  do {
    const BwToken *token = cursor->token;
    if (pattern->n == BW_AMPL_MOST_DIMENSIONS)
      return bw_cursor_refuse(cursor);
    if (!is_tuple || (token->kind == BW_TOKEN_NAME &&
                      (token[1].kind == ',' || token[1].kind == ')') && !has_value(self, token)))
      pattern->dummies[pattern->n++] = bw_cursor_next(cursor)->text;
    else if (!(pattern->fixed[pattern->n++] = bw_ampl_parse_member(self)))
      return FALSE;
  } while (is_tuple && bw_cursor_accept(cursor, ','));
  return (!is_tuple || bw_cursor_close(cursor, first)) && bw_cursor_next(cursor);
}

static gboolean parse_items(BwAmpl *self, BwAmplSet *result, GString *key, int n_before);

/* Goes on behind an item, with one of its members. */
static gboolean follow(BwAmpl *self, BwAmplSet *result, GString *key, int n) {
  gboolean holds = TRUE;
  result->dimension = MAX(result->dimension, n);
  if (bw_cursor_accept(&self->cursor, ','))
    return parse_items(self, result, key, n);
  if (bw_cursor_accept(&self->cursor, ':') && !bw_ampl_parse_condition(self, &holds))
    return FALSE;
  return bw_cursor_expect(&self->cursor, '}') &&
         (!holds || bw_ampl_set_add(self, result, key->str + 1));
}

static gboolean visit_member(BwAmpl *self, BwAmplSet *result, GString *key, int n, Pattern *pattern,
                             const char *member) {
  g_auto(GStrv) parts = g_strsplit(member, BW_AMPL_COMMA, pattern->n);
  for (int i = 0; parts[i]; i++)
    if (pattern->fixed[i] && !g_str_equal(pattern->fixed[i], parts[i]))
      return TRUE;
  pattern->has_match = TRUE;
  for (int i = 0; parts[i]; i++) {
    if (pattern->fixed[i])
      continue;
    if (n == BW_AMPL_MOST_DIMENSIONS)
      return bw_cursor_refuse(&self->cursor);
    result->dummies[n++] = pattern->dummies[i];
    bind_dummy(self, pattern->dummies[i], parts[i]);
    g_string_append(key, BW_AMPL_COMMA);
    g_string_append(key, parts[i]);
  }
  return n > 0 ? follow(self, result, key, n) : bw_cursor_refuse(&self->cursor);
}

/* An item without members leaves the rest of its indexing unread. */
static gboolean pass_rest(BwAmpl *self) {
  const BwToken *end = self->cursor.token;
  while (end->kind == ',' || end->kind == ':')
    end = find_item_end(self, end + 1);
  bw_cursor_pass_to(&self->cursor, end, BW_HARMLESS_UNREACHED);
  return bw_cursor_expect(&self->cursor, '}');
}

static gboolean parse_items(BwAmpl *self, BwAmplSet *result, GString *key, int n_before) {
  const BwToken *first = self->cursor.token;
  Pattern pattern = {0};
  gboolean ok = bw_grammar_descend(&self->cursor.grammar) &&
                (!has_dummies(self, first) || parse_pattern(self, &pattern));
  g_autoptr(BwAmplSet) set = ok ? bw_ampl_parse_set(self) : NULL;
  ok = set && (pattern.n == 0 || pattern.n == set->dimension || set->keys->len == 0 ||
               fail_dimension(self, first, set->dimension));
  const BwToken *behind = self->cursor.token;
  guint n_dummies = self->dummies->len;
  gsize length = key->len;
  pattern.n = ok ? set->dimension : 0;
  for (guint i = 0; ok && i < set->keys->len; i++) {
    self->cursor.token = behind;
    ok = bw_cursor_spend(&self->cursor, 2 + (gint64)strlen(set->keys->pdata[i]) / 8) &&
         visit_member(self, result, key, n_before, &pattern, set->keys->pdata[i]);
    g_array_set_size(self->dummies, n_dummies);
    g_string_truncate(key, length);
  }
  self->cursor.grammar.depth--;
  return ok && (pattern.has_match || pass_rest(self));
}

BwAmplSet *bw_ampl_parse_indexing(BwAmpl *self) {
  BwCursor *cursor = &self->cursor;
  const BwToken *opener = bw_cursor_next(cursor);
  g_autoptr(BwAmplSet) set = bw_ampl_set_new(1);
  gboolean ok = TRUE;
  if (has_dummies(self, cursor->token) || is_set(self, cursor->token)) {
    g_autoptr(GString) key = g_string_new(NULL);
    ok = parse_items(self, set, key, 0);
    cursor->token = bw_cursor_find_behind(cursor, opener);
    return ok && bw_cursor_spend(cursor, 0) ? g_steal_pointer(&set) : NULL;
  }
  if (cursor->token->kind != '}')
    do
      ok = add_tuple(self, NULL, set);
    while (ok && bw_cursor_accept(cursor, ','));
  return ok && bw_cursor_close(cursor, opener) ? g_steal_pointer(&set) : NULL;
}

gboolean bw_ampl_for_each(BwAmpl *self, BwAmplVisit visit, gpointer data) {
  if (self->cursor.token->kind != '{')
    return visit(self, "", data);
  g_autoptr(BwAmplSet) set = bw_ampl_parse_indexing(self);
  const BwToken *behind = self->cursor.token;
  guint n_dummies = self->dummies->len;
  gboolean ok = set != NULL;
  for (guint i = 0; ok && i < set->keys->len; i++) {
    self->cursor.token = behind;
    bw_ampl_bind(self, set, set->keys->pdata[i]);
    ok = bw_cursor_spend(&self->cursor, 1) && visit(self, set->keys->pdata[i], data);
    g_array_set_size(self->dummies, n_dummies);
  }
  return ok;
}

/* "if … then A else B" */
static BwAmplSet *parse_choice(BwAmpl *self) {
  gboolean holds = FALSE;
  if (!bw_ampl_parse_choice(self, &holds))
    return NULL;
  g_autoptr(BwAmplSet) set = holds ? bw_ampl_parse_set(self) : NULL;
  if (!holds)
    bw_ampl_pass(self, BW_AMPL_SET_EXPRESSION, BW_HARMLESS_UNREACHED);
  else if (!set)
    return NULL;
  if (!bw_cursor_accept(&self->cursor, BW_AMPL_ELSE)) {
    bw_cursor_fail_expecting(&self->cursor, "“else”");
    return NULL;
  }
  if (!holds)
    return bw_ampl_parse_set(self);
  bw_ampl_pass(self, BW_AMPL_SET_EXPRESSION, BW_HARMLESS_UNREACHED);
  return g_steal_pointer(&set);
}

static BwAmplSet *parse_primary(BwAmpl *self) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  BwAmplEntity *entity = bw_ampl_lookup(self, first);
  if (first->kind == '{')
    return bw_ampl_parse_indexing(self);
  if (first->kind == BW_AMPL_IF)
    return parse_choice(self);
  if (entity && entity->role == BW_AMPL_SET) {
    const char *key = bw_cursor_next(cursor) ? bw_ampl_parse_subscripts(self, entity) : NULL;
    const BwAmplValue *value = key ? bw_ampl_evaluate(self, entity, key, first->place) : NULL;
    return value ? g_rc_box_acquire(value->set) : NULL;
  }
  if (first[1].kind == '{' && bw_ampl_accept(self, " setof ")) {
    g_autoptr(BwAmplSet) set = bw_ampl_set_new(1);
    if (!bw_ampl_for_each(self, add_tuple, set))
      return NULL;
    if (set->keys->len == 0)
      bw_ampl_pass(self, BW_AMPL_SUM, BW_HARMLESS_UNREACHED);
    return g_steal_pointer(&set);
  }
  if (first->kind != '(' || !is_set(self, first + 1))
    return bw_ampl_parse_range(self);
  bw_cursor_next(cursor);
  g_autoptr(BwAmplSet) set = bw_ampl_parse_set(self);
  return set && bw_cursor_close(cursor, first) ? g_steal_pointer(&set) : NULL;
}

static BwAmplSet *combine(BwAmpl *self, const BwAmplSet *a, const BwToken *word,
                          const BwAmplSet *b) {
  gboolean crosses = bw_ampl_is(word, " cross ");
  g_autoptr(BwAmplSet) set = bw_ampl_set_new(crosses ? a->dimension + b->dimension
                                                     : (a->keys->len > 0 ? a : b)->dimension);
  gboolean ok = (set->dimension <= BW_AMPL_MOST_DIMENSIONS &&
                 (crosses || b->keys->len == 0 || b->dimension == set->dimension)) ||
                fail_dimension(self, word, a->dimension);
  for (guint i = 0; ok && i < a->keys->len; i++) {
    for (guint k = 0; ok && crosses && k < b->keys->len; k++) {
      g_autofree char *key = g_strconcat(a->keys->pdata[i], BW_AMPL_COMMA, b->keys->pdata[k], NULL);
      ok = bw_ampl_set_add(self, set, key);
    }
    ok = ok && bw_cursor_spend(&self->cursor, 2);
    if (ok && !crosses &&
        (bw_ampl_is(word, " union ") ||
         g_hash_table_contains(b->index, a->keys->pdata[i]) == bw_ampl_is(word, " inter ")))
      ok = bw_ampl_set_add(self, set, a->keys->pdata[i]);
  }
  for (guint k = 0; ok && bw_ampl_is(word, " union symdiff ") && k < b->keys->len; k++)
    ok = g_hash_table_contains(a->index, b->keys->pdata[k]) ||
         bw_ampl_set_add(self, set, b->keys->pdata[k]);
  return ok ? g_steal_pointer(&set) : NULL;
}

static BwAmplSet *parse_level(BwAmpl *self, guint level) {
  static const char *const words[] = {" union diff symdiff ", " inter ", " cross "};
  if (level == G_N_ELEMENTS(words))
    return parse_primary(self);
  BwAmplSet *set = parse_level(self, level + 1);
  for (const BwToken *word; word = self->cursor.token, set && bw_ampl_accept(self, words[level]);) {
    g_autoptr(BwAmplSet) left = set;
    g_autoptr(BwAmplSet) right = parse_level(self, level + 1);
    set = right ? combine(self, left, word, right) : NULL;
  }
  return set;
}

BwAmplSet *bw_ampl_parse_set(BwAmpl *self) {
  BwAmplSet *set = bw_grammar_descend(&self->cursor.grammar) ? parse_level(self, 0) : NULL;
  self->cursor.grammar.depth--;
  return set;
}
