/* Factors, powers and products without a sign. */
#include "solver/convert/textbook/reader.h"

#define QUOTED_CHARS 40

static gboolean fail_product(BwText *self, const BwToken *at) {
  return bw_builder_fail(
      self->builder, at->place,
      _("It is unclear what “%s” multiplies. Write “*”, with brackets if needed."), at->text);
}

gboolean bw_text_check_comma(BwText *self, const BwToken *comma) {
  if (comma->kind != ',' || !bw_text_is_whole_number(comma - 1) ||
      comma[1].kind != BW_TOKEN_NUMBER || !bw_tokens_touch(comma - 1, comma) ||
      !bw_tokens_touch(comma, comma + 1) || self->notation == BW_NOTATION_WOLFRAM)
    return TRUE;
  g_autofree char *joined = g_strconcat(comma[-1].text, comma[1].text, NULL);
  if (comma[2].kind == ',' && strspn(comma[1].text, "0123456789") == 3 &&
      strspn(comma[3].text, "0123456789") == 3)
    return bw_builder_fail(self->builder, comma->place,
                           _("A number holds no comma. Write its digits without any."));
  if (strspn(comma[1].text, "0123456789") == 3)
    return bw_builder_fail(
        self->builder, comma->place,
        _("A number holds no comma. Write %s for thousands, or %s.%s for a decimal fraction."),
        joined, comma[-1].text, comma[1].text);
  return bw_builder_fail(self->builder, comma->place,
                         _("Numbers take a decimal point, not a comma. Write %s.%s for one number, "
                           "or put a space between two."),
                         comma[-1].text, comma[1].text);
}

gboolean bw_text_parse_group(BwText *self) {
  const BwToken *opener = bw_cursor_next(&self->cursor);
  gboolean in_bars = self->in_bars;
  self->in_bars = FALSE;
  gboolean ok = bw_text_parse_sum(self) && bw_text_check_comma(self, self->cursor.token) &&
                bw_cursor_close(&self->cursor, opener);
  self->in_bars = in_bars;
  return ok;
}

static gboolean parse_bars(BwText *self) {
  gboolean in_bars = self->in_bars;
  bw_cursor_next(&self->cursor);
  self->in_bars = TRUE;
  gboolean ok = bw_text_parse_sum(self) && bw_cursor_expect(&self->cursor, '|');
  self->in_bars = in_bars;
  const BwToken *next = self->cursor.token;
  if (!ok)
    return FALSE;
  bw_builder_push_op(self->builder, &bw_op_abs);
  /* In |2|x| - 1|, the second bar may as well open. */
  for (const BwToken *token = next;
       bw_text_starts_value(next) && next->kind != '|' && token->kind != BW_TOKEN_EOF &&
       token->kind != ';' && !bw_token_compares(token);
       token++) {
    if (token->kind == '|')
      return fail_product(self, next);
    self->builder->work++;
  }
  return TRUE;
}

static gboolean parse_fraction(BwText *self) {
  bw_cursor_next(&self->cursor);
  const BwToken *first = self->cursor.token;
  /* \frac12 */
  if (bw_text_is_whole_number(first) && first->text[1]) {
    if (first->text[2])
      return bw_cursor_expect(&self->cursor, '{');
    bw_builder_push_number(self->builder, first->text[0] - '0');
    bw_builder_push_number(self->builder, bw_cursor_next(&self->cursor)->text[1] - '0');
  } else {
    for (int i = 0; i < 2; i++)
      if (!bw_text_parse_script(self))
        return FALSE;
  }
  bw_builder_push_op(self->builder, &bw_op_div);
  return TRUE;
}

/* A word that is neither sure to be a name, nor a product of known ones. */
static gboolean fail_letters(BwText *self) {
  const BwToken *word = self->cursor.token;
  if (g_utf8_strlen(word->text, -1) > BW_TEXT_LONGEST_PRODUCT)
    return bw_cursor_refuse(&self->cursor);
  g_autoptr(GString) product = g_string_new(NULL);
  for (const char *at = word->text; *at; at = g_utf8_next_char(at))
    g_string_append_unichar(
        g_string_append(product, at == word->text || g_ascii_isdigit(*at) ? "" : "*"),
        g_utf8_get_char(at));
  return bw_builder_fail(self->builder, word->place, _("“%s” is unknown. Did you mean “%s”?"),
                         word->text, product->str);
}

void bw_text_push_euler(BwText *self) {
  bw_builder_push_number(self->builder, 1);
  bw_builder_push_op(self->builder, &bw_op_exp);
  g_array_index(self->builder->nodes, BwNode, self->builder->nodes->len - 1).alias = "exp(1)";
}

static gboolean parse_atom(BwText *self) {
  const BwToken *token = self->cursor.token;
  switch (token->kind) {
  case BW_TOKEN_NUMBER:
  case BW_TEXT_PI:
    bw_builder_push_leaf(self->builder, token->kind == BW_TEXT_PI ? "pi" : token->text,
                         BW_NO_VARIABLE);
    return bw_cursor_next(&self->cursor) != NULL;
  case BW_TEXT_EULER:
    bw_text_push_euler(self);
    return bw_cursor_next(&self->cursor) != NULL;
  case BW_TEXT_INFINITY:
    bw_builder_push_leaf(self->builder, "oo", BW_LEAF_INFINITY);
    return bw_cursor_next(&self->cursor) != NULL;
  case BW_TOKEN_NAME:
  case BW_TEXT_LITERAL:
    return bw_text_parse_name(self);
  case '(':
  case '[':
  case '{':
    return bw_text_parse_group(self);
  case '|':
    return parse_bars(self);
  case BW_TEXT_FRACTION:
    return parse_fraction(self);
  case BW_TEXT_FUNCTION:
    return bw_text_parse_function(self);
  case BW_TEXT_SERIES:
    return bw_text_parse_series(self);
  case BW_TEXT_CASES:
    return bw_text_parse_cases(self);
  case BW_TEXT_LETTERS:
    return fail_letters(self);
  case BW_TOKEN_BAD:
  case BW_TOKEN_DOTS:
    return bw_cursor_refuse(&self->cursor);
  default:
    return bw_cursor_fail_expecting(&self->cursor, _("a number, a name or “(”"));
  }
}

/* Wolfram's language groups only with round brackets. Its x² has braces that are not written. */
static gboolean parse_primary(BwGrammar *grammar) {
  BwText *self = (BwText *)grammar;
  const BwToken *token = self->cursor.token;
  if (self->notation == BW_NOTATION_WOLFRAM && (token->kind == '[' || token->kind == '{') &&
      token->place.length > 0)
    return bw_cursor_refuse(&self->cursor);
  return bw_text_check_braces(self, FALSE) && parse_atom(self);
}

gboolean bw_text_parse_script(BwText *self) {
  gboolean ok = bw_grammar_descend(&self->cursor.grammar);
  const BwToken *first = self->cursor.token;
  /* The d^- and d^+ of goal programming are names. */
  if (ok && bw_token_is_sign(first) &&
      (bw_token_is_sign(first + 1) || !bw_tokens_touch(first, first + 1))) {
    ok = bw_cursor_refuse(&self->cursor);
  } else if (ok && bw_token_is_sign(first)) {
    gboolean negated = bw_cursor_next(&self->cursor)->kind == '-';
    ok = bw_text_parse_script(self);
    if (ok && negated)
      bw_builder_push_minus(self->builder);
  } else if (ok) {
    ok = bw_text_check_script(self) && parse_atom(self);
  }
  self->cursor.grammar.depth--;
  return ok;
}

gboolean bw_text_at_factor(const BwText *self) {
  const BwToken *token = self->cursor.token;
  return bw_text_starts_value(token) && !(token->kind == '|' && self->in_bars);
}

/* Reads the next factor, only to show both ways in which it may join the two expressions on top. */
static gboolean fail_grouping(BwText *self, const BwOp *outer, const BwOp *inner) {
  BwPlace place = self->cursor.token->place;
  if (!bw_grammar_parse_factor(&self->cursor.grammar))
    return FALSE;
  char *parts[3];
  for (int i = 2; i >= 0; i--) {
    BwExpr top = bw_nodes_top(self->builder->nodes);
    g_autofree char *text = bw_expr_dup_text(&top, bw_expr_root(&top), QUOTED_CHARS);
    const BwOp *op = top.nodes[bw_expr_root(&top)].op;
    parts[i] = g_strdup_printf(
        op && op->binding != BW_BINDS_NONE && op->binding < outer->binding ? "(%s)" : "%s", text);
    bw_nodes_drop(self->builder->nodes);
  }
  g_autofree char *early =
      g_strdup_printf("(%s%s%s)%s%s", parts[0], outer->name, parts[1], inner->name, parts[2]);
  g_autofree char *late =
      g_strdup_printf("%s%s(%s%s%s)", parts[0], outer->name, parts[1], inner->name, parts[2]);
  for (int i = 0; i < 3; i++)
    g_free(parts[i]);
  return bw_text_fail_unclear(self->builder, place, early, late);
}

static gboolean is_euler(const BwExpr *expr) {
  return expr->n_nodes == 2 && expr->nodes[1].op == &bw_op_exp &&
         g_str_equal(expr->nodes->text, "1") && expr->nodes[1].alias;
}

static gboolean parse_exponent(BwGrammar *grammar, BwPlace place) {
  BwText *self = (BwText *)grammar;
  const BwToken *first = self->cursor.token;
  const BwToken *letter = first + (first->kind == '{');
  /* Python and Wolfram say how powers group. */
  gboolean is_code = self->notation == BW_NOTATION_WOLFRAM || g_str_equal(first[-1].text, "**");
  if (letter->kind == BW_TOKEN_NAME && g_str_equal(letter->text, "T") && !is_code)
    return bw_builder_refuse(self->builder, place, "^T");
  BwExpr base = bw_nodes_top(self->builder->nodes);
  gboolean is_exponential = is_euler(&base);
  if (!bw_text_check_superscript(self) ||
      !(is_code ? bw_grammar_parse_factor(grammar) : bw_text_parse_script(self)))
    return FALSE;
  const BwToken *next = self->cursor.token;
  if (next->kind == '^' && bw_token_is_sign(first))
    return bw_builder_fail(self->builder, next->place,
                           _("It is unclear how far the exponent goes. Put brackets around it, as "
                             "in e^(-x^2)."));
  if (next->kind == '^')
    return bw_cursor_next(&self->cursor) && fail_grouping(self, &bw_op_pow, &bw_op_pow);
  /* Nobody writes the exponent 1. */
  if (!is_code && next->kind == '/' && next == first + 1 + bw_token_is_sign(first) &&
      g_str_equal(next[-1].text, "1"))
    return bw_cursor_next(&self->cursor) && fail_grouping(self, &bw_op_pow, &bw_op_div);
  /* TeX raises one symbol, but who writes e^2x there hardly means that. */
  if (!bw_token_closes(next - 1) && bw_text_at_factor(self) && bw_tokens_touch(next - 1, next) &&
      (self->notation == BW_NOTATION_PLAIN ||
       (self->notation == BW_NOTATION_LATEX && is_exponential)))
    return fail_grouping(self, &bw_op_pow, &bw_op_mul);
  if (is_exponential) {
    GArray *nodes = self->builder->nodes;
    g_array_remove_range(nodes, nodes->len - (guint)bw_nodes_top(nodes).n_nodes - 2, 2);
    bw_builder_push_op(self->builder, &bw_op_exp);
  } else {
    bw_builder_push_power(self->builder);
  }
  return TRUE;
}

/* 2½ may be 5/2. */
static gboolean is_mixed_number(const BwToken *fraction) {
  return fraction->kind == BW_TEXT_FRACTION && bw_text_is_whole_number(fraction - 1) &&
         fraction[-2].kind != '^' &&
         (bw_text_is_whole_number(fraction + 1) ||
          (bw_text_is_whole_number(fraction + 2) && fraction[3].kind == '}' &&
           bw_text_is_whole_number(fraction + 5) && fraction[6].kind == '}'));
}

/* The "(a)" or "(2b)" at the end of a line is more likely its label. */
static gboolean is_label(const BwToken *token) {
  const BwToken *name = token + 1 + (token[1].kind == BW_TOKEN_NUMBER);
  return token->kind == '(' && !bw_tokens_touch(token - 1, token) && name->kind == BW_TOKEN_NAME &&
         name[1].kind == ')' && bw_text_at_separator(name + 2);
}

static gboolean continue_term(BwGrammar *grammar, const BwOp *last, gboolean *found) {
  BwText *self = (BwText *)grammar;
  const BwToken *token = self->cursor.token;
  *found = bw_text_at_factor(self);
  if (!*found)
    return TRUE;
  gboolean is_far = token->place.line > token[-1].place.line ||
                    token->place.column > token[-1].place.column + token[-1].place.length + 1;
  if (self->notation != BW_NOTATION_WOLFRAM) {
    if (is_label(token))
      return bw_text_fail_label(self->builder, token, bw_cursor_find_behind(&self->cursor, token));
    if ((token->kind == BW_TOKEN_NUMBER &&
         !(self->notation == BW_NOTATION_LATEX && token[1].kind == '^' &&
           token[-1].kind != BW_TOKEN_NUMBER)) ||
        is_mixed_number(token) || (is_far && self->notation == BW_NOTATION_PLAIN))
      return fail_product(self, token);
    if (last == &bw_op_div) {
      g_array_set_size(self->builder->nodes, self->builder->nodes->len - 1);
      return fail_grouping(self, &bw_op_div, &bw_op_mul);
    }
  }
  if (!bw_grammar_parse_factor(grammar))
    return FALSE;
  bw_builder_push_op(self->builder, &bw_op_mul);
  return TRUE;
}

const BwDialect bw_text_dialect = {bw_cursor_peek, bw_cursor_advance, parse_primary, parse_exponent,
                                   continue_term};
