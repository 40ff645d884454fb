#include "solver/convert/cursor.h"
#include "solver/read/constant.h"

BwScan bw_scan_start(BwBuilder *builder, const char *text, int first_line) {
  BwPlace start = {first_line, 1};
  BwScan self = {builder, text, start, start, g_array_new(FALSE, FALSE, sizeof(BwToken))};
  for (int i = 0; i < BW_SCAN_MARGIN; i++)
    g_array_append_vals(self.tokens, &(BwToken){"", start, BW_TOKEN_EOF}, 1);
  return self;
}

gboolean bw_scan_goes_on(BwScan *self) {
  self->start = self->place;
  if (self->tokens->len > BW_MAX_TOKENS)
    return bw_builder_fail(self->builder, self->start,
                           _("The text passes the limit of %d numbers, names and signs."),
                           BW_MAX_TOKENS);
  return *self->at && !bw_diagnostics_are_full(self->builder->diagnostics);
}

void bw_scan_skip(BwScan *self, gsize n_bytes) {
  for (const char *end = self->at + n_bytes; self->at < end; self->at = g_utf8_next_char(self->at))
    self->place = *self->at == '\n' ? (BwPlace){self->place.line + 1, 1}
                                    : (BwPlace){self->place.line, self->place.column + 1};
}

gboolean bw_scan_accept(BwScan *self, const char *text) {
  gboolean found = *self->at == *text && strncmp(self->at, text, strlen(text)) == 0;
  if (found)
    bw_scan_skip(self, strlen(text));
  return found;
}

void bw_scan_pass(BwScan *self, BwHarmless why) {
  bw_builder_pass(self->builder, self->start, self->place, why);
}

void bw_scan_skip_line_comment(BwScan *self) {
  bw_scan_skip(self, strcspn(self->at, "\n"));
  bw_scan_pass(self, BW_HARMLESS_COMMENT);
}

void bw_scan_skip_comment(BwScan *self, const char *closer) {
  const char *close = strstr(self->at, closer);
  if (!close)
    bw_builder_fail(self->builder, self->start,
                    _("This comment is never closed. End it with “*/”."));
  bw_scan_skip(self, close ? (gsize)(close - self->at) + strlen(closer) : strlen(self->at));
  bw_scan_pass(self, BW_HARMLESS_COMMENT);
}

static BwPlace get_span(const BwScan *self) {
  return (BwPlace){self->start.line, self->start.column,
                   self->place.line == self->start.line ? self->place.column - self->start.column
                                                        : 1};
}

void bw_scan_emit(BwScan *self, int kind, const char *text) {
  BwToken token = {g_string_chunk_insert(self->builder->strings, text), get_span(self), kind};
  g_array_append_val(self->tokens, token);
  /* A place is on one line, so there the first character stands for the whole token. */
  if (self->place.line > self->start.line)
    bw_ledger_use_range(self->builder->ledger, bw_place_behind(token.place), self->place);
}

void bw_scan_take(BwScan *self, int kind, gsize n_bytes) {
  const char *text = g_string_chunk_insert_len(self->builder->strings, self->at, (gssize)n_bytes);
  bw_scan_skip(self, n_bytes);
  g_array_append_vals(self->tokens, &(BwToken){text, get_span(self), kind}, 1);
}

void bw_scan_refuse(BwScan *self, const char *text) {
  bw_builder_refuse(self->builder, get_span(self), text);
}

GArray *bw_scan_finish(BwScan *self) {
  BwPlace last = g_array_index(self->tokens, BwToken, self->tokens->len - 1).place;
  for (int i = 0; i < BW_SCAN_MARGIN; i++)
    g_array_append_vals(self->tokens, &(BwToken){"", {last.line, last.column + last.length}}, 1);
  return g_steal_pointer(&self->tokens);
}

int bw_cursor_peek(BwGrammar *cursor, BwPlace *place) {
  *place = ((BwCursor *)cursor)->token->place;
  return ((BwCursor *)cursor)->token->kind;
}

void bw_cursor_advance(BwGrammar *cursor) {
  bw_cursor_next((BwCursor *)cursor);
}

const BwToken *bw_cursor_next(BwCursor *self) {
  self->grammar.builder->work++;
  bw_ledger_use(self->grammar.builder->ledger, self->token->place);
  return self->token->kind == BW_TOKEN_EOF ? self->token : self->token++;
}

void bw_cursor_use_to(BwCursor *self, const BwToken *end) {
  while (self->token < end && self->token->kind != BW_TOKEN_EOF)
    bw_cursor_next(self);
}

void bw_cursor_pass_to(BwCursor *self, const BwToken *end, BwHarmless why) {
  if (end > self->token)
    bw_builder_pass(self->grammar.builder, self->token->place, bw_place_behind(end[-1].place), why);
  self->token = end;
}

gboolean bw_cursor_accept(BwCursor *self, int kind) {
  return self->token->kind == kind && bw_cursor_next(self);
}

gboolean bw_cursor_fail_expecting(BwCursor *self, const char *what) {
  const BwToken *found = self->token;
  if (!*found->text)
    return bw_builder_fail(self->grammar.builder, found->place,
                           _("The text ends here. Expected: %s."), what);
  return bw_builder_fail(self->grammar.builder, found->place,
                         _("“%s” is out of place. Expected: %s."), found->text, what);
}

gboolean bw_cursor_expect(BwCursor *self, int kind) {
  char quoted[16];
  if (bw_cursor_accept(self, kind))
    return TRUE;
  g_snprintf(quoted, sizeof quoted, "“%c”", kind);
  return bw_cursor_fail_expecting(self, kind == BW_TOKEN_NAME ? _("a name") : quoted);
}

gboolean bw_cursor_refuse_at(BwCursor *self, const BwToken *token) {
  return bw_builder_refuse(self->grammar.builder, token->place, token->text);
}

gboolean bw_cursor_refuse(BwCursor *self) {
  return bw_cursor_refuse_at(self, self->token);
}

gboolean bw_cursor_spend(BwCursor *self, gint64 work) {
  self->grammar.builder->work += work;
  return bw_builder_check_size(self->grammar.builder, self->token->place);
}

gboolean bw_cursor_pop_integer(BwCursor *self, const BwToken *at, int *value) {
  BwBuilder *builder = self->grammar.builder;
  BwExpr top = bw_nodes_top(builder->nodes);
  double number = 0;
  builder->work += 4 * (gint64)top.n_nodes;
  if (!top.nodes[bw_expr_root(&top)].constant ||
      bw_constant_is_integer(&top, &number) != BW_ANSWER_YES)
    return bw_builder_fail(builder, at->place, _("A constant whole number is needed here."));
  if (fabs(number) > BW_MAX_INTEGER)
    return bw_builder_fail(builder, at->place, _("This number passes the limit of %d."),
                           BW_MAX_INTEGER);
  bw_builder_discard(builder);
  *value = (int)number;
  return TRUE;
}

gboolean bw_cursor_parse_integer(BwCursor *self, int *value) {
  const BwToken *first = self->token;
  return bw_grammar_parse_sum(&self->grammar) && bw_cursor_pop_integer(self, first, value);
}

gboolean bw_cursor_close(BwCursor *self, const BwToken *opener) {
  char closer = opener->kind == '(' ? ')' : opener->kind == '[' ? ']' : '}';
  if (self->token->kind == BW_TOKEN_EOF || self->token->kind == ';')
    return bw_builder_fail(self->grammar.builder, opener->place,
                           _("This “%s” is never closed. A “%c” is missing."), opener->text,
                           closer);
  return bw_cursor_expect(self, closer);
}

gboolean bw_cursor_parse_arguments(BwCursor *self, const BwToken *opener, int *n) {
  *n = 0;
  do {
    if (!bw_grammar_parse_sum(&self->grammar))
      return FALSE;
    ++*n;
  } while (bw_cursor_accept(self, ','));
  return bw_cursor_close(self, opener);
}

const BwToken *bw_cursor_find_behind(BwCursor *self, const BwToken *opener) {
  const BwToken *token = opener;
  int depth = 0;
  /* Past the limit nothing more is read, and nested searches must not take quadratic time. */
  if (self->grammar.builder->work > BW_MAX_WORK)
    return token + (token->kind != BW_TOKEN_EOF);
  while (token->kind != BW_TOKEN_EOF && (token == opener || depth > 0)) {
    depth += bw_token_opens(token) - bw_token_closes(token);
    token++;
  }
  self->grammar.builder->work += (token - opener) / 8;
  return token;
}

gboolean bw_cursor_parse_condition(BwCursor *self, GString *out) {
  for (gboolean has_relation = FALSE;;) {
    if (!bw_grammar_parse_sum(&self->grammar))
      return FALSE;
    bw_builder_pop_into(self->grammar.builder, out);
    if (bw_token_compares(self->token)) {
      const BwToken *relation = bw_cursor_next(self);
      g_string_append_printf(out, " %c%s ", relation->kind,
                             relation->kind == '=' || bw_token_is_strict(relation) ? "" : "=");
      has_relation = TRUE;
    } else if (!has_relation) {
      return bw_cursor_fail_expecting(self, "“<=”, “>=”, “=”");
    } else if (bw_cursor_accept(self, BW_TOKEN_AND)) {
      g_string_append(out, " and ");
      has_relation = FALSE;
    } else {
      return TRUE;
    }
  }
}
