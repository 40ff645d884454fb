/* Minimize[{f, constraints}, {x, y}, Integers] and its like. */
#include "solver/convert/textbook/reader.h"

static gboolean ends_item(const BwToken *token) {
  return token->kind == ',' || token->kind == BW_TOKEN_AND || bw_token_closes(token);
}

/* Braces that hold whole items, unlike those of "{x, y} ∈ Integers". */
static gboolean at_nested_list(BwCursor *cursor) {
  return cursor->token->kind == '{' && ends_item(bw_cursor_find_behind(cursor, cursor->token));
}

static gboolean parse_nested(BwText *self, gboolean (*parse_items)(BwText *)) {
  const BwToken *opener = bw_cursor_next(&self->cursor);
  gboolean ok = bw_grammar_descend(&self->cursor.grammar) && parse_items(self) &&
                bw_cursor_close(&self->cursor, opener);
  self->cursor.grammar.depth--;
  return ok;
}

static gboolean parse_constraints(BwText *self) {
  BwCursor *cursor = &self->cursor;
  gboolean ok = TRUE;
  do
    ok = at_nested_list(cursor) ? parse_nested(self, parse_constraints)
                                : bw_text_parse_statement(self);
  while (ok && (bw_cursor_accept(cursor, ',') || bw_cursor_accept(cursor, BW_TOKEN_AND)));
  return ok;
}

static gboolean parse_variables(BwText *self);

/* "x", "x ∈ Integers", "Element[x, Integers]", or a list of those. */
static gboolean parse_variable(BwText *self) {
  BwCursor *cursor = &self->cursor;
  if (at_nested_list(cursor))
    return parse_nested(self, parse_variables);
  const BwToken *end = bw_text_skip_list(self, cursor->token, &(int){0});
  if ((end && end->kind == BW_TOKEN_IN) || g_str_equal(cursor->token->text, "Element"))
    return bw_text_parse_statement(self);
  return bw_text_parse_list(self, self->subjects);
}

/* In "{x, 2}", FindMinimum has a starting point. */
static gboolean parse_variables(BwText *self) {
  BwCursor *cursor = &self->cursor;
  for (int n = 0;; n++) {
    const BwToken *number = cursor->token + bw_token_is_sign(cursor->token);
    if (n == 1 && (number->kind == BW_TOKEN_NUMBER || number->kind == BW_TEXT_PI) &&
        number[1].kind == '}') {
      bw_cursor_pass_to(cursor, number + 1, BW_HARMLESS_HINT);
      return TRUE;
    }
    if (!parse_variable(self))
      return FALSE;
    if (!bw_cursor_accept(cursor, ','))
      return TRUE;
  }
}

/* All behind the first argument. It is read first, as it says which names are variables. */
static gboolean parse_tail(BwText *self, const BwToken *opener) {
  BwCursor *cursor = &self->cursor;
  if (!bw_cursor_expect(cursor, ',') || !parse_variable(self))
    return FALSE;
  for (guint i = 0; i < self->unknowns->len; i++)
    g_ptr_array_add(self->listed,
                    (gpointer)bw_text_get_variable(self, self->unknowns->pdata[i])->key);
  if (cursor->token->kind == ',' && cursor->token[1].kind == BW_TEXT_KIND) {
    bw_cursor_next(cursor);
    g_ptr_array_set_size(self->subjects, 0);
    g_ptr_array_extend(self->subjects, self->unknowns, NULL, NULL);
    bw_text_apply_kind(self, bw_cursor_next(cursor));
  }
  if (!bw_cursor_close(cursor, opener))
    return FALSE;
  while (bw_cursor_accept(cursor, ';'))
    continue;
  return cursor->token->kind == BW_TOKEN_EOF || bw_cursor_refuse(cursor);
}

static gboolean parse_objective_and_constraints(BwText *self) {
  return bw_text_write_objective(self) &&
         (!bw_cursor_accept(&self->cursor, ',') || parse_constraints(self));
}

gboolean bw_text_parse_wolfram(BwText *self) {
  BwCursor *cursor = &self->cursor;
  bw_cursor_next(cursor);
  const BwToken *opener = cursor->token;
  if (!bw_cursor_expect(cursor, '['))
    return FALSE;
  const BwToken *first = cursor->token;
  const BwToken *comma = first;
  while (comma->kind != ',' && comma->kind != BW_TOKEN_EOF && !bw_token_closes(comma))
    comma = bw_cursor_find_behind(cursor, comma);
  cursor->token = comma;
  if (!parse_tail(self, opener))
    return FALSE;
  cursor->token = first;
  gboolean ok = first->kind == '{' ? parse_nested(self, parse_objective_and_constraints)
                                   : bw_text_write_objective(self);
  return ok && (cursor->token == comma || bw_cursor_refuse(cursor));
}
