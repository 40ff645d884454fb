/* Data sections: lists, tables and their templates. */
#include "solver/convert/ampl/model.h"

#define NO_VALUE "'."

/* What the entries of a statement go to. */
typedef struct {
  BwAmplEntity *parameter; /* or else */
  BwAmplSet *set;
  int dimension;
  const char *template[BW_AMPL_MOST_DIMENSIONS]; /* NULL where the entries give the member */
  int n_free;
} Target;

static gboolean is_in_atom(const BwToken *token) {
  return token->kind == BW_TOKEN_NAME || token->kind == BW_TOKEN_NUMBER ||
         bw_token_is_sign(token) || token->kind == '.' || g_ascii_isalpha(*token->text);
}

/* The next statement, behind a forgotten ";". */
static gboolean starts_statement(BwAmpl *self, const BwToken *token) {
  gboolean has_subject =
      bw_ampl_lookup(self, token + 1) || token[1].kind == ':' || bw_ampl_is(token + 1, " default ");
  return (bw_ampl_is(token, " set param var let fix ") && has_subject) ||
         (bw_ampl_is(token, " end solve ") && token[1].kind == ';' && token->place.column == 1);
}

/* A number as written, or a string after "'". Here one such as San-Diego needs no quotes. */
static const char *parse_atom(BwAmpl *self) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  if (starts_statement(self, first) || (!is_in_atom(first) && first->kind != BW_AMPL_STRING)) {
    bw_cursor_fail_expecting(cursor, is_in_atom(first) ? "“;”" : _("a number"));
    return NULL;
  }
  g_autoptr(GString) text = g_string_new(first->kind == BW_AMPL_STRING ? "" : "'");
  do
    g_string_append(text, bw_cursor_next(cursor)->text);
  while (first->kind != BW_AMPL_STRING && is_in_atom(cursor->token) &&
         bw_tokens_touch(cursor->token - 1, cursor->token));
  const BwToken *last = cursor->token - 1;
  if (last->kind == BW_TOKEN_NUMBER && last == first + bw_token_is_sign(first))
    g_string_printf(text, "%s%s", first->kind == '-' ? "-" : "", last->text);
  bw_cursor_accept(cursor, ',');
  return g_string_chunk_insert_const(self->builder->strings, text->str);
}

static const char *parse_member(BwAmpl *self) {
  const char *atom = parse_atom(self);
  if (!atom || *atom == '\'')
    return atom;
  double number = g_ascii_strtod(atom, NULL);
  if (isfinite(number))
    return bw_ampl_name_number(self, number);
  bw_builder_fail(self->builder, self->cursor.token[-1].place,
                  _("This number passes the limit of %d."), BW_MAX_INTEGER);
  return NULL;
}

static gboolean parse_members(BwAmpl *self, const char **members, int n) {
  for (int i = 0; i < n; i++)
    if (!(members[i] = parse_member(self)))
      return FALSE;
  return TRUE;
}

static const char *make_key(BwAmpl *self, const Target *target, const char *const *members) {
  g_autoptr(GString) key = g_string_new(NULL);
  for (int i = 0; i < target->dimension; i++) {
    g_string_append(key, i > 0 ? BW_AMPL_COMMA : "");
    g_string_append(key, target->template[i] ? target->template[i] : *members++);
  }
  self->builder->work += (gint64)key->len / 8;
  return g_string_chunk_insert_const(self->builder->strings, key->str);
}

static gboolean give(BwAmpl *self, BwAmplEntity *entity, const char *key, BwAmplValue *value) {
  const BwAmplValue *earlier = g_hash_table_lookup(entity->given, key);
  BwPlace place = value->place;
  int line = earlier ? earlier->place.line : entity->name->place.line;
  gboolean is_first = !earlier && !entity->value;
  g_hash_table_insert(entity->given, (gpointer)key, value);
  if (is_first)
    return bw_cursor_spend(&self->cursor, 2);
  g_autofree char *name = bw_ampl_dup_name(entity, key);
  return bw_builder_fail(self->builder, place, _("“%s” is given a value twice, first on line %d."),
                         name, bw_ampl_get_own_line(self, line));
}

/* Leaves `value` NULL for ".". */
static gboolean parse_value(BwAmpl *self, const BwAmplEntity *entity, BwAmplValue **value) {
  const BwToken *first = self->cursor.token;
  const char *atom = parse_atom(self);
  if (!atom || g_str_equal(atom, NO_VALUE))
    return atom != NULL;
  if (bw_words_hold(" 'Infinity '+Infinity '-Infinity ", atom))
    bw_builder_push_leaf(self->builder, atom[1] == '-' ? "-oo" : "oo", BW_LEAF_INFINITY);
  else if (*atom == '\'' && !entity->is_symbolic)
    return (self->cursor.token = first) && bw_cursor_fail_expecting(&self->cursor, _("a number"));
  else
    bw_ampl_push_member(self, atom);
  self->builder->n_pushed--;
  *value = g_memdup2(&(BwAmplValue){bw_nodes_pop(self->builder->nodes), .place = first->place},
                     sizeof **value);
  return TRUE;
}

/* A variable's value is a starting point, but would move one that is fixed. */
static gboolean parse_entry(BwAmpl *self, BwAmplEntity *entity, const char *key) {
  BwAmplValue *value = NULL;
  if (entity->role == BW_AMPL_VARIABLE)
    return g_hash_table_contains(entity->given, key) ? bw_cursor_refuse(&self->cursor)
                                                     : parse_atom(self) != NULL;
  return parse_value(self, entity, &value) && (!value || give(self, entity, key, value));
}

static gboolean parse_template(BwAmpl *self, Target *target) {
  BwCursor *cursor = &self->cursor;
  const BwToken *opener = bw_cursor_next(cursor);
  target->n_free = 0;
  for (int i = 0; i < target->dimension; i++) {
    gboolean is_free = bw_cursor_accept(cursor, '*');
    target->n_free += is_free;
    target->template[i] = is_free ? NULL : parse_member(self);
    if (!is_free && !target->template[i])
      return FALSE;
    bw_cursor_accept(cursor, ',');
  }
  return bw_cursor_close(cursor, opener) &&
         (!target->set || target->n_free > 0 ||
          bw_ampl_set_add(self, target->set, make_key(self, target, NULL)));
}

static gboolean parse_cell(BwAmpl *self, const Target *target, const char *key) {
  if (target->parameter)
    return parse_entry(self, target->parameter, key);
  return bw_cursor_accept(&self->cursor, '-') ||
         (bw_cursor_expect(&self->cursor, '+') && bw_ampl_set_add(self, target->set, key));
}

static gboolean expect_assignment(BwCursor *cursor) {
  return bw_cursor_accept(cursor, BW_AMPL_ASSIGN) || bw_cursor_accept(cursor, '=') ||
         bw_cursor_fail_expecting(cursor, "“:=”");
}

static gboolean at_row(const BwCursor *cursor) {
  return is_in_atom(cursor->token) || cursor->token->kind == BW_AMPL_STRING;
}

/* The heading gives the last free member of each key, or if it is transposed the first. */
static gboolean parse_table(BwAmpl *self, const Target *target, gboolean is_transposed) {
  BwCursor *cursor = &self->cursor;
  g_autoptr(GPtrArray) columns = g_ptr_array_new();
  const char *members[BW_AMPL_MOST_DIMENSIONS] = {NULL};
  if (target->n_free < 2 || (is_transposed && target->n_free > 2))
    return bw_cursor_refuse(cursor);
  bw_cursor_accept(cursor, ':');
  do {
    g_ptr_array_add(columns, (gpointer)parse_member(self));
    if (!columns->pdata[columns->len - 1])
      return FALSE;
  } while (at_row(cursor));
  if (!expect_assignment(cursor))
    return FALSE;
  while (at_row(cursor)) {
    if (!parse_members(self, members + is_transposed, target->n_free - 1))
      return FALSE;
    for (guint i = 0; i < columns->len; i++) {
      members[is_transposed ? 0 : target->n_free - 1] = columns->pdata[i];
      if (!parse_cell(self, target, make_key(self, target, members)))
        return FALSE;
    }
  }
  return TRUE;
}

static gboolean parse_entries(BwAmpl *self, Target *target) {
  BwCursor *cursor = &self->cursor;
  gboolean is_transposed = FALSE;
  gboolean ok = TRUE;
  target->n_free = target->dimension;
  while (ok && !bw_cursor_accept(cursor, ';') && cursor->token->kind != BW_TOKEN_EOF) {
    const BwToken *token = cursor->token;
    const char *members[BW_AMPL_MOST_DIMENSIONS] = {NULL};
    if (token->kind == BW_AMPL_ASSIGN || token->kind == '=' || token->kind == ',') {
      bw_cursor_next(cursor);
    } else if (token->kind == '(' && bw_ampl_is(token + 1, " tr ") && token[2].kind == ')') {
      bw_cursor_use_to(cursor, token + 3);
      ok = parse_table(self, target, is_transposed = TRUE);
    } else if (token->kind == (target->set ? '(' : '[')) {
      is_transposed = FALSE;
      ok = parse_template(self, target);
    } else if (token->kind == ':') {
      ok = parse_table(self, target, is_transposed);
    } else {
      if (target->set && target->n_free == 0)
        *target = (Target){NULL, target->set, target->dimension, .n_free = target->dimension};
      ok = parse_members(self, members, target->n_free) &&
           (target->set ? bw_ampl_set_add(self, target->set, make_key(self, target, members))
                        : parse_entry(self, target->parameter, make_key(self, target, members)));
    }
  }
  return ok;
}

static BwAmplEntity *parse_name(BwAmpl *self, BwAmplRole role) {
  const BwToken *name = self->cursor.token;
  BwAmplEntity *entity = bw_ampl_parse_entity(self);
  if (!entity || entity->role == role ||
      (role == BW_AMPL_PARAMETER && entity->role == BW_AMPL_VARIABLE))
    return entity;
  bw_builder_fail(self->builder, name->place,
                  _("“%s” is declared as something that cannot stand here."), name->text);
  return NULL;
}

/* The entity owns the new set. */
static BwAmplSet *give_set(BwAmpl *self, BwAmplEntity *entity, const char *key) {
  BwAmplValue value = {.set = bw_ampl_set_new(entity->dimension),
                       .place = self->cursor.token[-1].place};
  return give(self, entity, key, g_memdup2(&value, sizeof value)) ? value.set : NULL;
}

gboolean bw_ampl_parse_set_data(BwAmpl *self) {
  BwAmplEntity *entity = parse_name(self, BW_AMPL_SET);
  if (!entity)
    return FALSE;
  Target name = {.dimension = entity->n_indices};
  const char *members[BW_AMPL_MOST_DIMENSIONS] = {NULL};
  if (entity->indexing &&
      !(bw_cursor_expect(&self->cursor, '[') && parse_members(self, members, entity->n_indices) &&
        bw_cursor_expect(&self->cursor, ']')))
    return FALSE;
  Target target = {NULL, give_set(self, entity, make_key(self, &name, members)), entity->dimension};
  return target.set && parse_entries(self, &target);
}

/* "default v" at that token, which may be NULL. */
static gboolean take_default(BwAmpl *self, BwAmplEntity *entity, const BwToken *fallback) {
  const BwToken *present = self->cursor.token;
  if (!fallback)
    return TRUE;
  self->cursor.token = fallback + 1;
  g_clear_pointer(&entity->data_default, bw_ampl_value_free);
  gboolean ok = parse_value(self, entity, &entity->data_default);
  self->cursor.token = present;
  return ok;
}

/* param: S: a b := … */
static gboolean parse_columns(BwAmpl *self, const BwToken *fallback) {
  BwCursor *cursor = &self->cursor;
  g_autoptr(GPtrArray) columns = g_ptr_array_new();
  Target target = {0};
  if (cursor->token[1].kind == ':') {
    BwAmplEntity *set = parse_name(self, BW_AMPL_SET);
    if (!set || !(target.set = give_set(self, set, "")) || !bw_cursor_next(cursor))
      return FALSE;
  }
  do {
    BwAmplEntity *entity = parse_name(self, BW_AMPL_PARAMETER);
    if (!entity || !take_default(self, entity, fallback))
      return FALSE;
    g_ptr_array_add(columns, entity);
    target.n_free = target.dimension = entity->n_indices;
    bw_cursor_accept(cursor, ',');
  } while (cursor->token->kind == BW_TOKEN_NAME);
  if (target.set)
    target.set->dimension = MAX(target.dimension, 1);
  gboolean ok = expect_assignment(cursor);
  while (ok && !bw_cursor_accept(cursor, ';') && cursor->token->kind != BW_TOKEN_EOF) {
    const char *members[BW_AMPL_MOST_DIMENSIONS] = {NULL};
    ok = (cursor->token->kind != '[' || parse_template(self, &target)) &&
         parse_members(self, members, target.n_free);
    const char *key = ok ? make_key(self, &target, members) : NULL;
    ok = ok && (!target.set || bw_ampl_set_add(self, target.set, key));
    for (guint i = 0; ok && i < columns->len; i++)
      ok = parse_entry(self, columns->pdata[i], key);
  }
  return ok;
}

static gboolean skip_default(BwAmpl *self, const BwToken **fallback) {
  *fallback = bw_ampl_accept(self, " default ") ? self->cursor.token - 1 : NULL;
  return !*fallback || parse_atom(self);
}

gboolean bw_ampl_parse_parameter_data(BwAmpl *self) {
  const BwToken *fallback = NULL;
  if (!skip_default(self, &fallback))
    return FALSE;
  if (fallback || self->cursor.token->kind == ':')
    return bw_cursor_expect(&self->cursor, ':') && parse_columns(self, fallback);
  BwAmplEntity *entity = parse_name(self, BW_AMPL_PARAMETER);
  return entity && skip_default(self, &fallback) && take_default(self, entity, fallback) &&
         parse_entries(self, &(Target){entity, NULL, entity->n_indices});
}
