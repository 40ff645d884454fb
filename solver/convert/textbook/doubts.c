/* Texts that a parser can read in one way, but that a person may have meant in another. */
#include "solver/convert/textbook/reader.h"

#define DIGITS "0123456789"

gboolean bw_text_check_script(BwText *self) {
  const BwToken *token = self->cursor.token;
  gboolean is_long_number = bw_text_is_whole_number(token) && token->text[1];
  gboolean has_index =
      token->kind == BW_TOKEN_NAME && (strpbrk(token->text, DIGITS) || token[1].kind == '_');
  if (self->notation != BW_NOTATION_LATEX || !(is_long_number || has_index))
    return TRUE;
  return bw_builder_fail(self->builder, token->place,
                         _("Without braces, LaTeX takes only one character here. Put braces around "
                           "what is meant, as in x^{12}."));
}

static gboolean is_counter(BwText *self, const BwToken *token) {
  return token->kind == BW_TOKEN_NAME && (!token->text[strspn(token->text, BW_TEXT_COUNTERS)] ||
                                          g_hash_table_contains(self->ranges, token->text));
}

/* x^{(1)} and x^{(k + 1)} often number the members of a sequence. */
gboolean bw_text_check_superscript(BwText *self) {
  const BwToken *opener = self->cursor.token + 1;
  BwExpr base = bw_nodes_top(self->builder->nodes);
  if (opener[-1].kind != '{' || (opener->kind != '(' && opener->kind != '[') || base.n_nodes > 1 ||
      base.nodes->variable < 0 || bw_token_is_sign(opener + 1))
    return TRUE;
  const BwToken *end =
      opener + 1 + (opener[1].kind == BW_TOKEN_NAME && bw_token_closes(opener + 2));
  while (bw_text_is_whole_number(end) || is_counter(self, end) || bw_token_is_sign(end))
    end++;
  if (!bw_token_closes(end) || end[1].kind != '}')
    return TRUE;
  g_autofree char *inside = bw_text_dup_quote(opener + 1, end);
  g_autofree char *index = g_strdup_printf("%s_{%s}", base.nodes->text, inside);
  g_autofree char *power = g_strdup_printf("%s^{%s}", base.nodes->text, inside);
  return bw_text_fail_unclear(self->builder, opener->place, index, power);
}

static gboolean holds_sum(BwCursor *cursor, const BwToken *first, const BwToken *end) {
  for (const BwToken *token = first; token < end; token = bw_cursor_find_behind(cursor, token))
    if (token > first && bw_token_is_sign(token) && bw_text_ends_value(token - 1))
      return TRUE;
  return FALSE;
}

/* LaTeX prints {a + b}^2 as a + b², and \sin{x}^2 as sin x². */
gboolean bw_text_check_braces(BwText *self, gboolean is_argument) {
  BwCursor *cursor = &self->cursor;
  const BwToken *opener = cursor->token;
  if (self->notation != BW_NOTATION_LATEX || opener->kind != '{' || opener->place.length != 1)
    return TRUE;
  const BwToken *behind = bw_cursor_find_behind(cursor, opener);
  const BwToken *first = opener + 1;
  const BwToken *end = behind - 1;
  gboolean is_bracketed = bw_token_opens(first) && bw_cursor_find_behind(cursor, first) == end;
  gboolean is_one =
      first + 1 == end || bw_text_skip_reference(self, first) == end || first->kind == '|' ||
      (first->kind == BW_TEXT_FUNCTION && bw_cursor_find_behind(cursor, first + 1) == end);
  gboolean is_bound = is_argument || bw_text_starts_value(behind) || behind->kind == '*' ||
                      behind->kind == '/' ||
                      (opener != self->objective && opener[-1].kind != '+' &&
                       (bw_text_ends_value(opener - 1) || bw_text_is_operator(opener - 1)));
  if (behind->kind == '^' ? is_bracketed || (is_one && !is_argument)
                          : !is_bound || !holds_sum(cursor, first, end))
    return TRUE;
  return bw_builder_fail(self->builder, opener->place,
                         _("LaTeX does not print these braces, so this has two readings. Write "
                           "round brackets around what belongs together."));
}

enum {
  GLUED = 1 << 0,     /* x1 */
  LOWERED = 1 << 1,   /* x_1 */
  BRACKETED = 1 << 2, /* x[1] */
  WRITTEN_NUMBER = 1 << 3,
  COUNTED_NUMBER = 1 << 4,
  WRITTEN_PAIR = 1 << 5,
  COUNTED_PAIR = 1 << 6,
};

static guint find_spelling(BwText *self, const BwToken *name) {
  const BwToken *end = bw_text_skip_reference(self, name);
  gboolean is_pair = FALSE;
  gboolean is_counted = FALSE;
  for (const BwToken *token = name + 1; token < end; token++) {
    is_counted |= token->kind == BW_TOKEN_NAME;
    is_pair |= token->kind == ',' || (token->kind == '[' && token[-1].kind == ']') ||
               (is_counter(self, token) && token->text[1]);
  }
  if (is_counted)
    return is_pair ? COUNTED_PAIR : COUNTED_NUMBER;
  gboolean is_joined = name->place.length > g_utf8_strlen(name->text, -1);
  guint style = end > name + 1 && name[1].kind != '_' ? BRACKETED
                : end > name + 1 || is_joined         ? LOWERED
                                                      : GLUED;
  return style | (is_pair ? WRITTEN_PAIR : WRITTEN_NUMBER);
}

/* x_{12} is x_{ij} for i = 1 and j = 2, as on paper. It is not surely x_{1,2}, nor is x_i for
 * i = 12. */
gboolean bw_text_check_spelling(BwText *self, const BwUnknown *unknown, const BwToken *name) {
  BwTextVariable *variable = bw_text_get_variable(self, unknown);
  if (name->kind != BW_TOKEN_NAME || !strpbrk(variable->key, DIGITS))
    return TRUE;
  guint all = variable->spellings |= find_spelling(self, name);
  if (((all & COUNTED_NUMBER) && (all & (WRITTEN_PAIR | COUNTED_PAIR))) ||
      ((all & WRITTEN_NUMBER) && (all & WRITTEN_PAIR)))
    return bw_builder_fail(self->builder, name->place,
                           _("“%s” stands both for an element with one index and for one with "
                             "several. Write them alike if they are one, or rename one."),
                           variable->key);
  guint styles = all & (GLUED | LOWERED | BRACKETED);
  if ((styles & (styles - 1)) != 0 && g_str_is_ascii(variable->key))
    bw_builder_remark(self->builder, name->place,
                      _("An index is written in two ways. x1, x_1, x[1] and x(1) are read as one "
                        "variable."));
  return TRUE;
}

static gboolean is_name(BwText *self, const char *name) {
  return g_hash_table_contains(self->by_name, name) ||
         g_hash_table_contains(self->definitions, name) || g_hash_table_contains(self->stems, name);
}

/* 3E+2I is 300·I, or 3·E + 2·I. Nobody writes the factor 1. */
static gboolean check_power_of_ten(BwText *self, const BwToken *number) {
  const char *letter = strpbrk(number->text, "eE");
  if (!letter || number->place.length != (int)strlen(number->text))
    return TRUE;
  g_autofree char *factor = g_strndup(number->text, (gsize)(letter - number->text));
  g_autofree char *name = g_strndup(letter, 1);
  gboolean is_signed = !g_ascii_isdigit(letter[1]);
  gboolean is_known = is_signed ? is_name(self, name) : g_hash_table_contains(self->stems, name);
  gboolean is_glued =
      is_signed && bw_text_is_name(number + 1) && bw_tokens_touch(number, number + 1);
  gboolean is_usual = g_str_equal(factor, "1");
  g_autofree char *power = g_strdup_printf("%s*10^(%s)", factor, letter + 1 + (letter[1] == '+'));
  g_autofree char *product = g_strdup_printf("%s*%s", factor, letter);
  if (!is_usual && (is_known || (is_glued && !g_str_has_prefix(letter, "e-"))))
    return bw_text_fail_unclear(self->builder, number->place, power, product);
  if (is_known ||
      (!is_usual && (is_glued || (is_signed && g_hash_table_contains(self->bare, name)))))
    bw_text_assume(self->builder, number->place, number->text, power);
  return TRUE;
}

static gboolean fail_two_roles(BwText *self, const BwToken *at, const char *counter) {
  return bw_builder_fail(self->builder, at->place,
                         _("“%s” is a counter in one place, and has no range in another. Give it "
                           "one there too, or rename one of them."),
                         counter);
}

static gboolean check_counters(BwText *self) {
  for (guint i = 0; i < self->counted->len; i++) {
    const BwToken *name = self->counted->pdata[i];
    if (g_hash_table_contains(self->by_name, name->text) ||
        g_hash_table_contains(self->named, name->text))
      return fail_two_roles(self, name, name->text);
  }
  GHashTableIter iter;
  gpointer subscript = NULL;
  gpointer name = NULL;
  g_hash_table_iter_init(&iter, self->named);
  while (g_hash_table_iter_next(&iter, &subscript, &name))
    if (g_hash_table_contains(self->ranges, subscript) &&
        g_hash_table_contains(self->stems, ((const BwToken *)name)->text))
      fail_two_roles(self, name, subscript);
  return bw_diagnostics_count(self->builder->diagnostics, BW_SEVERITY_ERROR) == 0;
}

/* The problem's reader finds the twins among the variables. */
static void warn_of_defined_twins(BwText *self) {
  g_autoptr(GHashTable) by_lower = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < self->variables->len; i++) {
    const char *key = g_array_index(self->variables, BwTextVariable, i).key;
    g_hash_table_insert(by_lower, g_utf8_strdown(key, -1), (gpointer)key);
  }
  GHashTableIter iter;
  gpointer value = NULL;
  g_hash_table_iter_init(&iter, self->definitions);
  while (g_hash_table_iter_next(&iter, NULL, &value)) {
    const BwToken *name = ((const BwTextDefinition *)value)->name;
    g_autofree char *lower = g_utf8_strdown(name->text, -1);
    const char *twin = g_hash_table_lookup(by_lower, lower);
    if (twin && !g_hash_table_contains(self->by_name, name->text))
      bw_diagnostics_warn_of_case(self->builder->diagnostics, name->place, name->text, twin);
  }
}

gboolean bw_text_check_whole(BwText *self, const BwToken *first) {
  for (const BwToken *token = first; token->kind != BW_TOKEN_EOF; token++)
    if (token->kind == BW_TOKEN_NUMBER && !check_power_of_ten(self, token))
      return FALSE;
  if (self->euler && g_hash_table_contains(self->by_name, self->euler->text))
    return bw_builder_fail(self->builder, self->euler->place,
                           _("“%s” may be Euler’s number here, and is a variable elsewhere. Write "
                             "exp(1), or rename the variable."),
                           self->euler->text);
  for (guint i = 0; i < self->unknowns->len; i++) {
    const BwUnknown *unknown = self->unknowns->pdata[i];
    const BwToken *kind = bw_text_get_variable(self, unknown)->doubt;
    if (kind && !unknown->is_integer)
      return bw_builder_fail(self->builder, kind->place,
                             _("It is unclear whether this is meant for “%s” too. Name the "
                               "variables, as in “x, y integer”."),
                             unknown->name);
  }
  warn_of_defined_twins(self);
  return check_counters(self);
}
