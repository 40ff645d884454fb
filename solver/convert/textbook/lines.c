/* Where a new line or a wide space ends a statement, and where a formula goes on behind it. */
#include "solver/convert/textbook/lexer.h"

typedef struct {
  BwBuilder *builder;
  BwNotation notation;
  GArray *out;
  GByteArray *brackets; /* for each open one, whether it holds the rows of cases */
  int n_relations;      /* in the statement so far */
  gboolean has_sense;
  gboolean has_left_name; /* before its first relation */
  const BwToken *dash;    /* of the last line that starts with one, as a list's item does */
  const BwToken *sign;    /* the first such dash, on any line */
  const BwToken *list;    /* the first of two such lines in a row, or NULL */
  gboolean has_undashed;  /* a line without a dash has more than bounds */
  int n_lines, dash_line; /* among those that compare something */
} Lines;

gboolean bw_text_ends_value(const BwToken *token) {
  int kind = token->kind;
  return bw_text_is_name(token) || bw_token_closes(token) || kind == BW_TOKEN_NUMBER ||
         kind == '|' || kind == BW_TEXT_PI || kind == BW_TEXT_EULER || kind == BW_TEXT_LETTERS ||
         kind == BW_TEXT_INFINITY;
}

gboolean bw_text_starts_value(const BwToken *token) {
  int kind = token->kind;
  return bw_text_is_name(token) || bw_token_opens(token) || kind == BW_TOKEN_NUMBER ||
         kind == '|' || kind == BW_TEXT_PI || kind == BW_TEXT_EULER || kind == BW_TEXT_LETTERS ||
         kind == BW_TEXT_FUNCTION || kind == BW_TEXT_FRACTION || kind == BW_TEXT_SERIES ||
         kind == BW_TEXT_CASES;
}

static gboolean is_spacing(const BwToken *token) {
  return token->kind == BW_TEXT_NEWLINE || token->kind == BW_TEXT_GAP ||
         token->kind == BW_TEXT_COLUMN;
}

static gboolean separates(const BwToken *token) {
  int kind = token->kind;
  return kind == ',' || kind == ';' || kind == BW_TOKEN_AND || kind == BW_TOKEN_CONSTRAINTS ||
         kind == BW_TEXT_WHERE || kind == BW_TOKEN_FOR || kind == BW_TOKEN_EOF;
}

/* Whether the statement that would start there compares anything on its own line. */
static gboolean finds_relation(const BwToken *token) {
  for (int depth = 0;
       token->kind != BW_TOKEN_EOF && token->kind != BW_TEXT_NEWLINE && token->kind != BW_TEXT_GAP;
       token++) {
    depth += bw_token_opens(token) - bw_token_closes(token);
    if (depth == 0 && (bw_token_compares(token) || separates(token)))
      return bw_token_compares(token);
  }
  return FALSE;
}

/* "- x, y >= 0", "- x in [0, 1]" and "- x integer" are no terms of the line before. */
static gboolean heads_declaration(const Lines *self, const BwToken *sign) {
  const BwToken *behind = sign + 2;
  if (behind->kind == '_')
    behind += behind[1].kind == '{' && behind[2].kind != BW_TOKEN_EOF ? 4 : 2;
  behind += behind->kind == BW_TEXT_GAP;
  return (self->n_relations > 0 || sign->kind != '+') &&
         (bw_text_is_name(sign + 1) || sign[1].kind == BW_TEXT_LETTERS) &&
         (behind->kind == ',' || behind->kind == BW_TOKEN_IN || behind->kind == BW_TEXT_KIND);
}

static const BwToken *get_last(const Lines *self) {
  return &g_array_index(self->out, BwToken, self->out->len - 1);
}

/* An array may give each term a column, as in "0 <= x & - y <= 4", or each constraint. */
static int judge_column(const Lines *self, const BwToken *sign) {
  if (self->n_relations == 0 || !finds_relation(sign))
    return 0;
  if (self->n_relations == 1 && self->has_left_name)
    bw_builder_fail(self->builder, sign->place, _("A “*” or a “;” is missing before “%s”."),
                    sign->text);
  return self->n_relations > 1 ? BW_TEXT_GAP : 0;
}

/* What the spacing before `next` stands for: ';', BW_TEXT_GAP or nothing. `widest` is its kind. */
static int judge(const Lines *self, const BwToken *widest, const BwToken *next) {
  const BwToken *last = get_last(self);
  int end = widest->kind == BW_TEXT_NEWLINE ? ';' : BW_TEXT_GAP;
  guint depth = self->brackets->len;
  if (depth > 0)
    return !self->brackets->data[depth - 1]    ? 0
           : g_str_equal(widest->text, "\\\\") ? ';'
           : widest->kind == BW_TEXT_COLUMN    ? BW_TEXT_GAP
                                               : 0;
  if (last->kind == ',' || last->kind == BW_TEXT_KIND || last->kind == ':')
    return end == ';' || (last->kind == BW_TEXT_KIND && bw_text_starts_value(next)) ? end : 0;
  if (!bw_text_ends_value(last) && last[-1].kind != BW_TEXT_ARROW)
    return 0;
  if (bw_token_is_sign(next) && widest->kind == BW_TEXT_COLUMN)
    return judge_column(self, next);
  if (bw_token_is_sign(next) || next->kind == '*' || next->kind == '/')
    return widest->kind != BW_TEXT_COLUMN && (self->n_relations > 0 || self->has_sense) &&
                   (finds_relation(next) || (end == ';' && heads_declaration(self, next)))
               ? end
               : 0;
  if (bw_text_starts_value(next))
    return end;
  return end == ';' && !bw_token_compares(next) ? end : 0;
}

static void append(Lines *self, const BwToken *token) {
  if (bw_token_opens(token))
    g_byte_array_append(self->brackets, &(guint8){get_last(self)->kind == BW_TEXT_CASES}, 1);
  else if (bw_token_closes(token) && self->brackets->len > 0)
    g_byte_array_set_size(self->brackets, self->brackets->len - 1);
  if (self->brackets->len == 0) {
    gboolean goes_on = !separates(token) && token->kind != BW_TEXT_GAP;
    self->n_relations =
        goes_on ? self->n_relations + (bw_token_compares(token) || token->kind == BW_TOKEN_IN) : 0;
    self->has_left_name =
        goes_on && (self->has_left_name || (self->n_relations == 0 && bw_text_is_name(token)));
    self->has_sense = goes_on && (self->has_sense || bw_text_is_sense(token));
  }
  g_array_append_vals(self->out, token, 1);
}

static void fail_dash(const Lines *self, const BwToken *dash) {
  bw_builder_fail(self->builder, dash->place,
                  _("This dash may be a minus sign, or mark an item of a list. Write a minus sign "
                    "close to its term, as in “-x”, and a list without dashes."));
}

static gboolean starts_statement(const Lines *self) {
  const BwToken *last = get_last(self);
  return self->brackets->len == 0 && (separates(last) || bw_text_is_sense(last));
}

/* Called at the start of each line that starts a statement. One dash among other lines is a sign.
 */
static void check_dash(Lines *self, const BwToken *first) {
  gboolean is_dash = first->kind == '-' && !g_str_equal(first->text, "−");
  gboolean has_terms = FALSE;
  const BwToken *token = first;
  for (; token->kind != BW_TOKEN_EOF && token->kind != BW_TEXT_NEWLINE &&
         !bw_token_compares(token) && token->kind != BW_TOKEN_IN && token->kind != BW_TEXT_KIND;
       token++)
    has_terms |= token > first && bw_token_is_sign(token);
  gboolean compares = token->kind != BW_TOKEN_EOF && token->kind != BW_TEXT_NEWLINE;
  self->n_lines += compares;
  self->has_undashed |= compares && has_terms && first->kind != '-';
  if (is_dash && first[1].kind == BW_TEXT_GAP && self->notation == BW_NOTATION_LATEX &&
      first[1].place.length <= 2)
    fail_dash(self, first);
  if (!is_dash || bw_tokens_touch(first, first + 1) || self->notation != BW_NOTATION_PLAIN)
    return;
  if (compares && self->dash && self->dash_line == self->n_lines - 1 && !self->list)
    self->list = self->dash;
  self->sign = self->sign ? self->sign : first;
  self->dash = compares ? first : self->dash;
  self->dash_line = compares ? self->n_lines : self->dash_line;
}

/* Whether it is the dash of "subject to:-" at the end of a line. Before a formula, that is unclear.
 */
static gboolean pass_heading_dash(const Lines *self, const BwToken *dash) {
  const BwToken *last = get_last(self);
  if (dash->kind != '-' || self->brackets->len > 0 || self->notation == BW_NOTATION_WOLFRAM ||
      last->place.line != dash->place.line || last->kind == BW_TOKEN_EOF)
    return FALSE;
  if ((last->kind != ':' && !starts_statement(self)) ||
      (dash[1].kind != BW_TEXT_NEWLINE && bw_tokens_touch(dash, dash + 1)))
    return FALSE;
  if (dash[1].kind == BW_TEXT_NEWLINE && !bw_text_is_sense(last)) {
    bw_builder_pass(self->builder, dash->place, bw_place_behind(dash->place), BW_HARMLESS_LAYOUT);
    return TRUE;
  }
  if (dash[1].kind == BW_TEXT_NEWLINE || (last->kind == ':' && bw_tokens_touch(last, dash)))
    fail_dash(self, dash);
  return FALSE;
}

/* Behind "10 <= 2x", the line "+ 4z <= 20" may be the rest of a chain. */
static void check_wrapped_chain(const Lines *self, const BwToken *sign) {
  if (!bw_token_is_sign(sign) || self->n_relations != 1 || self->has_left_name ||
      self->brackets->len > 0)
    return;
  if (sign->kind == '+')
    bw_builder_fail(self->builder, sign->place,
                    _("This line may go on with the one before. Join the two, or remove the “+”."));
  else
    bw_builder_remark(self->builder, sign->place,
                      _("This line is read as a constraint of its own."));
}

/* x_1 and x_{1} are x1. Returns how many tokens after the name that takes. */
static int join_subscript(const Lines *self, BwToken *name, const BwToken *after) {
  gboolean is_braced = after[1].kind == '{' && after[3].kind == '}';
  const BwToken *index = after + 1 + is_braced;
  if (name->kind != BW_TOKEN_NAME || after->kind != '_' || !bw_text_is_whole_number(index) ||
      g_ascii_isdigit(name->text[strlen(name->text) - 1]) ||
      (self->notation == BW_NOTATION_LATEX && !is_braced && index->text[1]))
    return 0;
  g_autofree char *joined = g_strconcat(name->text, index->text, NULL);
  BwPlace end = index[is_braced].place;
  name->text = g_string_chunk_insert(self->builder->strings, joined);
  name->place.length = MAX(end.column + end.length - name->place.column, 1);
  return is_braced ? 4 : 2;
}

GArray *bw_text_resolve_lines(BwBuilder *builder, const GArray *tokens, BwNotation notation) {
  g_autoptr(GByteArray) brackets = g_byte_array_new();
  Lines self = {builder, notation, g_array_new(FALSE, FALSE, sizeof(BwToken)), brackets};
  const BwToken *token = &g_array_index(tokens, BwToken, BW_SCAN_MARGIN);
  g_autoptr(BwTextLabels) labels = bw_text_labels_new(builder, token, notation);
  g_array_append_vals(self.out, tokens->data, BW_SCAN_MARGIN);
  while (token->kind != BW_TOKEN_EOF) {
    if (is_spacing(token)) {
      const BwToken *widest = token;
      for (; is_spacing(token); token++) {
        bw_builder_pass(builder, token->place, bw_place_behind(token->place), BW_HARMLESS_LAYOUT);
        if (!g_str_equal(widest->text, "\\\\") &&
            (brackets->len > 0 ? token->kind == BW_TEXT_COLUMN || g_str_equal(token->text, "\\\\")
                               : token->kind <= widest->kind))
          widest = token;
      }
      int kind = judge(&self, widest, token);
      if (kind == ';' && bw_text_ends_value(get_last(&self)))
        check_wrapped_chain(&self, token);
      if (kind)
        append(&self, &(BwToken){widest->text, widest->place, kind});
      if (widest->kind == BW_TEXT_NEWLINE && starts_statement(&self))
        check_dash(&self, token);
      continue;
    }
    const BwToken *behind =
        brackets->len == 0 ? bw_text_pass_label(labels, get_last(&self), token) : token;
    if (behind > token) {
      token = behind;
    } else if (pass_heading_dash(&self, token)) {
      token++;
    } else {
      BwToken joined = *token++;
      token += join_subscript(&self, &joined, token);
      append(&self, &joined);
    }
  }
  if (self.list && !self.has_undashed)
    fail_dash(&self, self.list);
  if (self.dash && self.n_lines == 1)
    fail_dash(&self, self.dash);
  if (self.sign && bw_diagnostics_count(builder->diagnostics, BW_SEVERITY_ERROR) == 0)
    bw_builder_remark(builder, self.sign->place,
                      _("A dash at the start of a line is read as a minus sign."));
  g_array_append_vals(self.out, token, BW_SCAN_MARGIN);
  return self.out;
}
