/* Which variables a word such as "integer" is for, when it follows their bounds. */
#include "solver/convert/textbook/reader.h"

static gboolean joins_kind(const BwToken *token) {
  return token->kind == ',' || token->kind == BW_TOKEN_AND || token->kind == BW_TEXT_GAP;
}

/* The first kind on the rest of the line, or else the line's end. */
static const BwToken *find_kind(BwText *self) {
  const BwToken *token = self->cursor.token;
  if (self->scanned[0] && self->scanned[0] <= token && token <= self->scanned[1])
    return self->scanned[1];
  self->scanned[0] = token;
  while (token->kind != BW_TEXT_KIND && !bw_token_closes(token) &&
         (joins_kind(token) || !bw_text_at_separator(token)))
    token = bw_cursor_find_behind(&self->cursor, token);
  return self->scanned[1] = token;
}

/* The start of what stands between `end` and the separator before it. */
static const BwToken *find_item(BwText *self, const BwToken *end, gboolean *states) {
  const BwToken *token = end;
  *states = FALSE;
  for (int depth = 0; token > self->cursor.token && (depth > 0 || !joins_kind(token - 1));) {
    token--;
    depth += bw_token_closes(token) - bw_token_opens(token);
    *states |= bw_token_compares(token) || (token->kind == BW_TOKEN_IN && token + 1 < end);
  }
  self->builder->work += (end - token) / 8;
  return token;
}

/* Whether one of the numbers is 1, or with `is_other` neither 0 nor 1. */
static gboolean has_number(const BwToken *first, const BwToken *end, gboolean is_other) {
  for (const BwToken *token = first; token < end; token++)
    if (token->kind == BW_TOKEN_NUMBER && !g_str_equal(token->text, "0") &&
        g_str_equal(token->text, "1") != is_other)
      return TRUE;
  return FALSE;
}

/* "x, y >= 0, z >= 0, integer" sets z apart. So do "x <= 5, y >= 0, binary" and "x >= 0, y <= 1,
 * binary" for y, whose bound starts at `last`. */
static gboolean may_be_apart(BwText *self, const BwToken *first, const BwToken *last,
                             const BwToken *kind) {
  const BwToken *end = self->cursor.token;
  if (self->subjects->len > 1 && !self->wants_late)
    return TRUE;
  return g_str_equal(kind->text, "binary") &&
         (has_number(first, end, TRUE) ||
          (!has_number(first, end, FALSE) && has_number(last, kind, FALSE)));
}

/* In "x >= 0, y >= 0, integer", the kind is for each bound of the line. It is not if it follows a
 * list, as in "x >= 0, y, z >= 0, integer", and may not be in "x >= 0, y >= 0 integer". */
static void take_later_kind(BwText *self, const BwToken *first) {
  const BwToken *kind = find_kind(self);
  if (kind->kind != BW_TEXT_KIND || self->subjects->len == 0 || g_str_equal(kind->text, "real"))
    return;
  const BwToken *end = kind;
  while (end > self->cursor.token && joins_kind(end - 1))
    end--;
  gboolean states = FALSE;
  gboolean other_states = TRUE;
  const BwToken *last = find_item(self, end, &states);
  if (last - 1 > self->cursor.token)
    find_item(self, last - 1, &other_states);
  if (!states || !other_states)
    return;
  gboolean is_whole = bw_words_hold(" integer natural binary ", kind->text);
  if (end == kind && !is_whole)
    return;
  self->last_kind = kind->text;
  if (end < kind && !(is_whole && may_be_apart(self, first, last, kind))) {
    bw_builder_remark(self->builder, kind->place,
                      _("“%s” is read as meant for each variable that its line bounds."),
                      kind->text);
    bw_text_apply_kind(self, kind);
  } else {
    for (guint i = 0; i < self->subjects->len; i++)
      bw_text_get_variable(self, self->subjects->pdata[i])->doubt = kind;
  }
}

static void remark_alone(BwText *self, const BwToken *kind) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < MIN(self->subjects->len, 3); i++)
    g_string_append_printf(names, i > 0 ? ", %s" : "%s",
                           ((BwUnknown *)self->subjects->pdata[i])->name);
  g_string_append(names, self->subjects->len > 3 ? ", …" : "");
  bw_builder_remark(self->builder, kind->place, _("“%s” is read as meant only for %s."), kind->text,
                    names->str);
}

gboolean bw_text_parse_kinds(BwText *self, const BwToken *first) {
  BwCursor *cursor = &self->cursor;
  const char *before = self->last_kind;
  gboolean has_own = FALSE;
  self->last_kind = self->subjects->len > 0 ? "" : NULL;
  for (const BwToken *token = first; token < cursor->token; token++)
    if (token->kind == BW_TEXT_KIND) {
      has_own = TRUE;
      self->last_kind = token->text;
    }
  /* "x, y >= 0 ∈ ℤ" */
  if (cursor->token->kind == BW_TOKEN_IN && cursor->token[1].kind == BW_TEXT_KIND &&
      !g_str_is_ascii(cursor->token->text) && self->subjects->len > 0 &&
      bw_token_compares(cursor->token - 2) && cursor->token[-1].kind == BW_TOKEN_NUMBER)
    bw_cursor_next(cursor);
  for (;; has_own = TRUE) {
    const BwToken *kind = cursor->token;
    while (joins_kind(kind))
      kind++;
    if (kind->kind != BW_TEXT_KIND)
      break;
    /* The bound before this one may have been meant too. */
    if (before && (kind > cursor->token || !*before) && !g_str_equal(before, kind->text) &&
        !self->is_late && self->subjects->len > 0 && !g_str_equal(kind->text, "real"))
      remark_alone(self, kind);
    bw_cursor_use_to(cursor, kind);
    if (self->subjects->len == 0 && !self->wants_late)
      return bw_cursor_refuse(cursor);
    bw_text_apply_kind(self, bw_cursor_next(cursor));
    self->last_kind = kind->text;
  }
  if (!has_own)
    take_later_kind(self, first);
  return TRUE;
}
