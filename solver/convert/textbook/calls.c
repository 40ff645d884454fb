/* Functions, sums and cases. */
#include "solver/convert/textbook/reader.h"

static gboolean top_is_constant(const BwText *self) {
  return g_array_index(self->builder->nodes, BwNode, self->builder->nodes->len - 1).constant;
}

static gboolean fail_extent(BwText *self, const BwToken *name, const BwToken *first) {
  const BwToken *next = self->cursor.token;
  const char *sign = next->kind == '/' ? "/" : "*";
  const BwToken *rest = next + (next->kind == '/' || next->kind == '*');
  self->cursor.token = rest;
  if (!bw_grammar_parse_factor(&self->cursor.grammar))
    return FALSE;
  g_autofree char *inner = bw_text_dup_quote(first, next);
  g_autofree char *outer = bw_text_dup_quote(rest, self->cursor.token);
  g_autofree char *narrow = g_strdup_printf("%s(%s)%s%s", name->text, inner, sign, outer);
  g_autofree char *wide = g_strdup_printf("%s(%s%s%s)", name->text, inner, sign, outer);
  return bw_text_fail_unclear(self->builder, next->place, narrow, wide);
}

/* Without brackets, "sin 2πx" is clear and ends at the next function. "sin x y" is not. */
static gboolean parse_bare_argument(BwText *self, const BwToken *name, gboolean is_root) {
  const BwToken *first = self->cursor.token;
  if (!bw_grammar_parse_factor(&self->cursor.grammar))
    return FALSE;
  while (bw_text_at_factor(self) && self->cursor.token->kind != BW_TEXT_FUNCTION) {
    const BwToken *next = self->cursor.token;
    if (is_root || !top_is_constant(self) || next->kind == BW_TOKEN_NUMBER ||
        bw_token_opens(next) ||
        (self->notation == BW_NOTATION_PLAIN && !bw_tokens_touch(next - 1, next)))
      return fail_extent(self, name, first);
    if (!bw_grammar_parse_factor(&self->cursor.grammar))
      return FALSE;
    bw_builder_push_op(self->builder, &bw_op_mul);
  }
  const BwToken *next = self->cursor.token;
  gboolean is_open = next->kind == '/'
                         ? !(is_root && top_is_constant(self))
                         : next->kind == '*' && !is_root &&
                               (top_is_constant(self) || bw_tokens_touch(next - 1, next));
  if (is_open && next[1].kind != BW_TEXT_FUNCTION)
    return fail_extent(self, name, first);
  if (self->cursor.token > first + 1 && self->notation == BW_NOTATION_PLAIN) {
    g_autofree char *written = bw_text_dup_quote(name, next);
    g_autofree char *argument = bw_text_dup_quote(first, next);
    g_autofree char *meaning = g_strdup_printf("%s(%s)", name->text, argument);
    if (first == name + 1)
      bw_text_assume(self->builder, name->place, written, meaning);
  }
  return TRUE;
}

static gboolean parse_arguments(BwText *self, const BwToken *name, int *n) {
  const BwToken *opener = self->cursor.token;
  *n = 1;
  gboolean is_root = bw_words_hold(" sqrt cbrt ", name->text);
  /* In Wolfram's language Sin(x) is a product. A sign such as √ needs no brackets. */
  if (self->notation == BW_NOTATION_WOLFRAM && g_ascii_isupper(*name->text) &&
      (opener->kind != '[' || opener > name + 1))
    return (self->cursor.token = name + 1) && bw_cursor_fail_expecting(&self->cursor, "“[”");
  if (!(is_root ? bw_text_check_script(self) : bw_text_check_braces(self, TRUE)))
    return FALSE;
  if (!bw_token_opens(opener))
    return parse_bare_argument(self, name, is_root);
  gboolean in_bars = self->in_bars;
  self->in_bars = FALSE;
  gboolean ok = bw_cursor_parse_arguments(&self->cursor, bw_cursor_next(&self->cursor), n);
  self->in_bars = in_bars;
  for (const BwToken *token = opener; ok && *n > 1 && token < self->cursor.token; token++)
    ok = bw_cursor_spend(&self->cursor, 1) &&
         (token->kind != ',' || strspn(token[1].text, "0123456789") != 3 ||
          bw_text_check_comma(self, token));
  return ok;
}

static void push_expr(BwText *self, const GArray *exprs, guint index) {
  bw_builder_push_expr(self->builder, &g_array_index(exprs, BwExpr, index));
}

/* \sqrt[n]{x}. A root of odd degree takes negative numbers too. */
static gboolean parse_root(BwText *self) {
  const BwToken *opener = bw_cursor_next(&self->cursor);
  int degree = 0;
  if (!bw_cursor_parse_integer(&self->cursor, &degree) || !bw_cursor_close(&self->cursor, opener) ||
      !bw_text_parse_script(self))
    return FALSE;
  if (degree == 2 || degree == 3) {
    bw_builder_push_op(self->builder, degree == 2 ? &bw_op_sqrt : &bw_op_cbrt);
    return TRUE;
  }
  if (degree % 2 != 0) {
    g_autoptr(GArray) radicand = bw_exprs_new();
    bw_exprs_take_top(radicand, self->builder);
    push_expr(self, radicand, 0);
    bw_builder_push_op(self->builder, &bw_op_sign);
    push_expr(self, radicand, 0);
    bw_builder_push_op(self->builder, &bw_op_abs);
  }
  bw_builder_push_number(self->builder, 1);
  bw_builder_push_number(self->builder, degree);
  bw_builder_push_op(self->builder, &bw_op_div);
  bw_builder_push_power(self->builder);
  if (degree % 2 != 0)
    bw_builder_push_op(self->builder, &bw_op_mul);
  return TRUE;
}

/* Those whose arguments are needed twice, or in another order. */
static gboolean apply_special(BwText *self, const BwToken *name, int n, gboolean has_base) {
  gboolean is_wolfram = self->notation == BW_NOTATION_WOLFRAM;
  gboolean is_cotangent = bw_words_hold(" cot ", name->text) && n == 1;
  gboolean is_logarithm =
      bw_words_hold(" log ", name->text) && n + has_base == 2 && (has_base || is_wolfram);
  if (!is_cotangent && !is_logarithm &&
      !(is_wolfram && n == 2 && bw_words_hold(" arctan ", name->text)))
    return FALSE;
  g_autoptr(GArray) arguments = bw_exprs_new();
  for (int i = 0; i < n + has_base; i++)
    bw_exprs_take_top(arguments, self->builder);
  for (guint i = 0; i < 2; i++) {
    push_expr(self, arguments, is_cotangent ? 0 : i);
    if (is_cotangent || is_logarithm)
      bw_builder_push_op(self->builder, is_logarithm ? &bw_op_ln
                                        : i == 0     ? &bw_op_cos
                                                     : &bw_op_sin);
  }
  bw_builder_push_op(self->builder, is_cotangent || is_logarithm ? &bw_op_div : &bw_op_atan2);
  return TRUE;
}

/* Piecewise[{{a, x < 0}, {b, x < 1}}, c], where c is 0 unless it is given. */
static gboolean parse_wolfram_cases(BwText *self) {
  BwCursor *cursor = &self->cursor;
  g_autoptr(GString) out = g_string_new("piecewise(");
  gboolean ok = bw_cursor_expect(cursor, '[') && bw_cursor_expect(cursor, '{');
  do {
    ok = ok && bw_cursor_expect(cursor, '{') && bw_text_parse_sum(self) &&
         bw_cursor_expect(cursor, ',') && bw_cursor_parse_condition(cursor, out) &&
         bw_cursor_expect(cursor, '}');
    if (ok)
      bw_builder_pop_into(self->builder, g_string_append(out, ": "));
    g_string_append(out, ", ");
  } while (ok && bw_cursor_accept(cursor, ','));
  if (!ok || !bw_cursor_expect(cursor, '}'))
    return FALSE;
  if (!bw_cursor_accept(cursor, ','))
    bw_builder_push_number(self->builder, 0);
  else if (!bw_text_parse_sum(self))
    return FALSE;
  bw_builder_pop_into(self->builder, out);
  bw_builder_push_text(self->builder, g_string_append_c(out, ')')->str);
  return bw_cursor_expect(cursor, ']');
}

gboolean bw_text_parse_function(BwText *self) {
  BwCursor *cursor = &self->cursor;
  const BwToken *name = bw_cursor_next(cursor);
  const BwSpelling *function = bw_spelling_find(name->text);
  if (bw_words_hold(" piecewise ", name->text))
    return parse_wolfram_cases(self);
  if (self->notation == BW_NOTATION_LATEX && g_str_equal(name->text, "sqrt") &&
      cursor->token->kind == '[')
    return parse_root(self);
  gboolean has_base = bw_words_hold(" log ", name->text) && bw_cursor_accept(cursor, '_');
  int power = 1;
  int n = 0;
  if (has_base && !bw_text_parse_script(self))
    return FALSE;
  if (bw_cursor_accept(cursor, '^') &&
      !(bw_text_parse_script(self) && bw_cursor_pop_integer(cursor, name, &power)))
    return FALSE;
  if (power < 1)
    return bw_builder_fail(self->builder, name[1].place,
                           _("A power goes after the argument, as in “%s(x)^2”. An inverse has its "
                             "own name, as in “asin(x)”."),
                           name->text);
  if (!parse_arguments(self, name, &n))
    return FALSE;
  if (bw_words_hold(" log ", name->text) && !has_base && self->notation != BW_NOTATION_WOLFRAM)
    bw_text_assume(self->builder, name->place, name->text, "ln");
  if (!apply_special(self, name, n, has_base) &&
      !(function ? bw_builder_call(self->builder, function, n, name->text, name->place)
                 : bw_builder_fail(self->builder, name->place, _("Boxwood has no function “%s”."),
                                   name->text)))
    return FALSE;
  if (power > 1) {
    bw_builder_push_number(self->builder, power);
    bw_builder_push_power(self->builder);
  }
  return TRUE;
}

static gboolean append_range(BwText *self, GArray *values, gint64 first, int last, gint64 step) {
  for (gint64 i = first; i <= last; i += step) {
    if (!bw_cursor_spend(&self->cursor, 8))
      return FALSE;
    g_array_append_vals(values, &(int){(int)i}, 1);
  }
  return TRUE;
}

/* Whether the comma is followed by more of the list, and not by the next statement. */
static gboolean continues_values(const BwToken *comma) {
  const BwToken *token = comma + 1;
  while (token->kind == BW_TOKEN_NUMBER || token->kind == BW_TOKEN_NAME || bw_token_is_sign(token))
    token++;
  return comma->kind == ',' &&
         (token->kind == BW_TOKEN_DOTS ||
          (token > comma + 1 &&
           (bw_text_at_separator(token) || bw_token_closes(token) || token->kind == ':')));
}

gboolean bw_text_parse_values(BwText *self, GArray *values) {
  BwCursor *cursor = &self->cursor;
  gboolean is_braced = bw_cursor_accept(cursor, '{');
  int value = 0;
  do {
    if (!bw_cursor_parse_integer(cursor, &value))
      return FALSE;
    g_array_append_val(values, value);
  } while (continues_values(cursor->token) && bw_cursor_next(cursor) &&
           cursor->token->kind != BW_TOKEN_DOTS);
  if (bw_cursor_accept(cursor, BW_TOKEN_DOTS) ||
      (values->len == 1 && bw_cursor_accept(cursor, ':'))) {
    gint64 step = values->len > 1 ? (gint64)value - g_array_index(values, int, values->len - 2) : 1;
    const BwToken *dots = cursor->token - 1;
    int last = 0;
    bw_cursor_accept(cursor, ',');
    if (!bw_cursor_parse_integer(cursor, &last))
      return FALSE;
    if (step < 1 || last < value ||
        (values->len > 2 && g_array_index(values, int, values->len - 3) != value - 2 * step))
      return bw_cursor_refuse_at(cursor, dots);
    if (!append_range(self, values, value + step, last, step))
      return FALSE;
  }
  return !is_braced || bw_cursor_expect(cursor, '}');
}

/* Reads "_{i=1}^{n}", "_{i=1,…,n}", or "{i, 1, n}" in Wolfram's. */
static gboolean parse_limits(BwText *self, const char **counter, GArray *values) {
  BwCursor *cursor = &self->cursor;
  gboolean is_wolfram = self->notation == BW_NOTATION_WOLFRAM;
  if (!bw_cursor_expect(cursor, is_wolfram ? ',' : '_'))
    return FALSE;
  if (!bw_token_opens(cursor->token))
    return bw_cursor_fail_expecting(cursor, "“{i=1}^{n}”");
  const BwToken *opener = bw_cursor_next(cursor);
  int ends[2] = {1, 0};
  *counter = cursor->token->text;
  if (!bw_cursor_expect(cursor, BW_TOKEN_NAME) ||
      !(bw_cursor_accept(cursor, BW_TOKEN_IN) || bw_cursor_expect(cursor, is_wolfram ? ',' : '=')))
    return FALSE;
  if (!is_wolfram && bw_cursor_find_behind(cursor, opener)->kind != '^')
    return bw_text_parse_values(self, values) && bw_cursor_close(cursor, opener) &&
           (values->len > 1 || bw_cursor_expect(cursor, '^'));
  gboolean ok = bw_cursor_parse_integer(cursor, &ends[1]);
  if (ok && (!is_wolfram || bw_cursor_accept(cursor, ','))) {
    ends[0] = ends[1];
    ok = is_wolfram
             ? bw_cursor_parse_integer(cursor, &ends[1])
             : bw_cursor_close(cursor, opener) && bw_cursor_expect(cursor, '^') &&
                   bw_text_parse_script(self) && bw_cursor_pop_integer(cursor, opener, &ends[1]);
  }
  return ok &&
         (!is_wolfram || (bw_cursor_close(cursor, opener) && bw_cursor_expect(cursor, ']'))) &&
         append_range(self, values, ends[0], ends[1], 1);
}

/* The first token outside brackets that ends a term, or with `whole` an argument. */
static const BwToken *find_operand_end(BwCursor *cursor, const BwToken *first, gboolean whole) {
  const BwToken *token = first;
  while (!bw_text_at_separator(token) && !bw_token_closes(token) && !bw_token_compares(token) &&
         token->kind != BW_TOKEN_IN && token->kind != BW_TEXT_KIND &&
         (whole || token == first || !bw_token_is_sign(token) || !bw_text_ends_value(token - 1))) {
    token = bw_cursor_find_behind(cursor, token);
    cursor->grammar.builder->work++;
  }
  return token;
}

gboolean bw_text_parse_series(BwText *self) {
  BwCursor *cursor = &self->cursor;
  gboolean is_sum = g_str_equal(bw_cursor_next(cursor)->text, "sum");
  gboolean is_wolfram = self->notation == BW_NOTATION_WOLFRAM && bw_cursor_accept(cursor, '[');
  const BwToken *body = cursor->token;
  const char *counter = NULL;
  g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(int));
  if (is_wolfram)
    cursor->token = find_operand_end(cursor, body, TRUE);
  if (!parse_limits(self, &counter, values))
    return FALSE;
  const BwToken *behind = cursor->token;
  const GArray *longest = g_hash_table_lookup(self->ranges, counter);
  if (!longest || longest->len <= values->len)
    g_hash_table_insert(self->ranges, (gpointer)counter, g_array_ref(values));
  for (guint i = 0; i < values->len; i++) {
    g_autoptr(GArray) value = bw_exprs_new();
    self->summand = cursor->token = is_wolfram ? body : behind;
    bw_builder_push_number(self->builder, g_array_index(values, int, i));
    bw_text_bind(self, counter, value);
    gboolean ok = is_wolfram ? bw_text_parse_sum(self) && bw_cursor_expect(cursor, ',')
                             : bw_grammar_parse_term(&cursor->grammar);
    g_array_set_size(self->bindings, self->bindings->len - 1);
    if (!ok)
      return FALSE;
    if (i > 0)
      bw_builder_push_op(self->builder, is_sum ? &bw_op_add : &bw_op_mul);
  }
  if (values->len == 0) {
    cursor->token = is_wolfram ? body : behind;
    bw_cursor_pass_to(cursor, find_operand_end(cursor, cursor->token, is_wolfram),
                      BW_HARMLESS_UNREACHED);
    bw_builder_push_number(self->builder, !is_sum);
  }
  if (is_wolfram)
    cursor->token = behind;
  return is_sum || is_wolfram || values->len < 2 || bw_text_check_product(self, counter, behind);
}

static void skip_punctuation(BwCursor *cursor) {
  while (cursor->token->kind == ',' || cursor->token->kind == ';' ||
         cursor->token->kind == BW_TEXT_GAP)
    bw_cursor_next(cursor);
}

gboolean bw_text_parse_cases(BwText *self) {
  BwCursor *cursor = &self->cursor;
  g_autoptr(GString) out = g_string_new("piecewise(");
  bw_cursor_use_to(cursor, cursor->token + 2);
  for (gboolean is_last = FALSE; !is_last;) {
    if (!bw_text_parse_sum(self) || !bw_text_check_comma(self, cursor->token))
      return FALSE;
    skip_punctuation(cursor);
    is_last = bw_cursor_accept(cursor, BW_TEXT_OTHERWISE);
    if (cursor->token->kind == BW_TEXT_IF || cursor->token->kind == BW_TOKEN_FOR)
      bw_cursor_next(cursor);
    if (!is_last &&
        !(bw_cursor_parse_condition(cursor, out) && bw_text_check_comma(self, cursor->token)))
      return FALSE;
    bw_builder_pop_into(self->builder, g_string_append(out, is_last ? "" : ": "));
    skip_punctuation(cursor);
    is_last |= cursor->token->kind == '}';
    g_string_append(out, is_last ? ")" : ", ");
  }
  bw_builder_push_text(self->builder, out->str);
  return bw_cursor_expect(cursor, '}');
}
