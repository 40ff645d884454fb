/* Texts that a parser can read in one way, but that a person may have meant in another. */
#include "solver/convert/textbook/reader.h"

#define DIGITS "0123456789"
#define REMARKS " solution answer ans result optimum optimal start initial guess hint note "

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

/* x^{(1)} and x^{(k + 1)} often number the members of a sequence. x^{(n - 1)} does not, if n has a
 * value, nor does x_i^{(i + 1)}. */
gboolean bw_text_check_superscript(BwText *self) {
  const BwToken *first = self->cursor.token;
  gboolean is_plain_one = self->notation == BW_NOTATION_PLAIN && first->kind == '(' &&
                          g_str_equal(first[-1].text, "^") && g_str_equal(first[1].text, "1") &&
                          first[2].kind == ')';
  const BwToken *opener = is_plain_one ? first : first + 1;
  BwExpr base = bw_nodes_top(self->builder->nodes);
  if (base.n_nodes > 1 || base.nodes->variable < 0 ||
      (!is_plain_one && (first->kind != '{' || (opener->kind != '(' && opener->kind != '[') ||
                         bw_token_is_sign(opener + 1))))
    return TRUE;
  const BwToken *end =
      opener + 1 + (opener[1].kind == BW_TOKEN_NAME && bw_token_closes(opener + 2));
  gboolean has_index = strpbrk(base.nodes->text, DIGITS) != NULL;
  gboolean has_value = TRUE;
  for (; bw_text_is_whole_number(end) || is_counter(self, end) || bw_token_is_sign(end); end++)
    has_value &= end->kind != BW_TOKEN_NAME ||
                 (has_index && g_hash_table_contains(self->ranges, end->text)) ||
                 bw_text_find_definition(self, end->text);
  if (!bw_token_closes(end) || (!is_plain_one && end[1].kind != '}') ||
      (has_value && end > opener + 2))
    return TRUE;
  g_autofree char *inside = bw_text_dup_quote(opener + 1, end);
  const char *name = has_index ? "…" : base.nodes->text;
  g_autofree char *index = g_strdup_printf("%s_{%s}", name, inside);
  g_autofree char *power = g_strdup_printf("%s^{%s}", name, inside);
  return bw_text_fail_unclear(self->builder, opener->place, index, power);
}

/* Whether any of the tokens is the counter, or with `anew` a series that has it as its own. */
static gboolean has_counter(BwText *self, const char *counter, const BwToken *first,
                            const BwToken *end, gboolean anew) {
  self->builder->work += (end - first) / 8;
  for (const BwToken *token = first; token < end; token++)
    if (anew ? token->kind == BW_TEXT_SERIES && g_str_equal(token[3].text, counter)
             : g_str_equal(token->text, counter) ||
                   (is_counter(self, token) && strstr(token->text, counter)))
      return TRUE;
  return FALSE;
}

/* In \sum_i {x_i^2 - x_i}, the last term has the counter, so the sum must reach that far. */
static gboolean is_summand(BwText *self, const BwToken *opener, const BwToken *end) {
  if (opener != self->summand || self->bindings->len == 0)
    return FALSE;
  const char *counter = g_array_index(self->bindings, BwTextBinding, self->bindings->len - 1).name;
  const BwToken *term = opener + 1;
  for (const BwToken *token = term; token < end;
       token = bw_cursor_find_behind(&self->cursor, token))
    if (bw_token_is_sign(token) && bw_text_ends_value(token - 1))
      term = token;
  return has_counter(self, counter, term, end, FALSE);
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
  gboolean is_bound =
      is_argument || bw_text_starts_value(behind) || behind->kind == '*' || behind->kind == '/' ||
      (opener != self->objective && !is_summand(self, opener, end) && opener[-1].kind != '+' &&
       (bw_text_ends_value(opener - 1) || bw_text_is_operator(opener - 1)));
  /* The page shows \cos{\pi}x as cos πx. */
  gboolean runs_on =
      is_argument && first + 1 == end && !bw_text_is_name(first) && bw_text_is_name(behind);
  if (behind->kind == '^' ? is_bracketed || (is_one && !is_argument)
                          : !runs_on && (!is_bound || !holds_sum(cursor, first, end)))
    return TRUE;
  return bw_builder_fail(self->builder, opener->place,
                         _("LaTeX does not print these braces, so this has two readings. Write "
                           "round brackets around what belongs together."));
}

gboolean bw_text_check_label(BwText *self) {
  const BwToken *label = self->cursor.token;
  if (label->kind != BW_TOKEN_NAME)
    return TRUE;
  if (bw_words_hold(REMARKS, label->text) && label[3].kind == '=')
    return bw_builder_fail(self->builder, label->place,
                           _("What follows “%s” would be read as constraints. Remove it, or give "
                             "it another label if it is one."),
                           label->text);
  /* The ratio x : y */
  if (g_hash_table_contains(self->by_name, label->text) && bw_token_compares(label + 3) &&
      !g_str_equal(label[2].text, label->text))
    return bw_cursor_refuse_at(&self->cursor, label + 1);
  return TRUE;
}

gboolean bw_text_check_side(BwText *self) {
  const BwToken *first = self->cursor.token;
  if (first[-1].kind != '=' || self->notation == BW_NOTATION_WOLFRAM)
    return TRUE;
  gboolean is_set = (first->kind == '{' || first->kind == '[') && first[2].kind == ',';
  gboolean is_choice =
      g_str_equal(first->text, "0") && first[1].kind == '/' && g_str_equal(first[2].text, "1");
  if (!is_set && !is_choice)
    return TRUE;
  return bw_builder_fail(
      self->builder, first[-1].place,
      _("For a choice of values, write “x in {0, 1}”, and for an interval “x in [0, 1]”."));
}

/* A factor without the counter is the same inside a sum and behind it. In a product it is not. */
gboolean bw_text_check_product(BwText *self, const char *counter, const BwToken *first) {
  BwCursor *cursor = &self->cursor;
  const BwToken *rest = NULL; /* behind the last factor that has the counter */
  for (const BwToken *token = first; token < cursor->token && first->kind != BW_TEXT_SERIES;) {
    gboolean is_fraction = token->kind == BW_TEXT_FRACTION && bw_token_opens(token + 1);
    const BwToken *end = bw_cursor_find_behind(cursor, token + is_fraction);
    end = is_fraction ? bw_cursor_find_behind(cursor, end) : end;
    while (end < cursor->token && (end->kind == '^' || end->kind == '|'))
      end = end->kind == '|' ? end + 1
                             : bw_cursor_find_behind(cursor, end + 1 + bw_token_is_sign(end + 1));
    if (rest && has_counter(self, counter, token, end, TRUE))
      break;
    rest = has_counter(self, counter, token, end, FALSE) ? end : rest;
    token = end;
  }
  if (!rest || rest >= cursor->token)
    return TRUE;
  return bw_builder_fail(self->builder, rest->place,
                         _("It is unclear whether the product goes on here. Put brackets around "
                           "the product, or around all that it runs over."));
}

/* "minimize x² for x >= 1" gives a bound. But "x <= t for t in [1, 2]" is a constraint for each t,
 * and "y = x for x <= 0, y = 2x for x >= 0" are cases. */
gboolean bw_text_check_clause(BwText *self, const BwToken *word, gboolean follows_statement) {
  gboolean is_clear = !follows_statement || !self->clause;
  for (const BwToken *token = word + 1; token < self->cursor.token; token++) {
    const BwUnknown *unknown = g_hash_table_lookup(self->by_name, token->text);
    is_clear &= !unknown || !self->objective || (guint)unknown->index < self->n_in_objective;
  }
  self->clause = word;
  if (!is_clear)
    return bw_builder_fail(self->builder, word->place,
                           _("Boxwood cannot ask a constraint to hold for all values of a "
                             "variable, or only for some. If this is one more constraint, write a "
                             "comma for “%s”."),
                           word->text);
  if (follows_statement)
    bw_builder_remark(self->builder, word->place,
                      _("What follows “%s” is read as one more constraint."), word->text);
  return TRUE;
}

enum {
  GLUED = 1 << 0,     /* x1 */
  LOWERED = 1 << 1,   /* x_1 */
  BRACKETED = 1 << 2, /* x[1] */
  CALLED = 1 << 3,    /* x(1) */
  WRITTEN_NUMBER = 1 << 4,
  COUNTED_NUMBER = 1 << 5,
  WRITTEN_PAIR = 1 << 6,
  COUNTED_PAIR = 1 << 7,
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
  guint style = end > name + 1 && name[1].kind == '('   ? CALLED
                : end > name + 1 && name[1].kind == '[' ? BRACKETED
                : end > name + 1 || is_joined           ? LOWERED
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
  guint styles = all & (GLUED | LOWERED | BRACKETED | CALLED);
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

/* Copying loses the braces of x_{i+1}, and y(x) may be meant as a function. */
static void remark_reading(BwText *self, const BwToken *name) {
  gboolean is_shifted = self->notation == BW_NOTATION_PLAIN && name[1].kind == '_' &&
                        is_counter(self, name + 2) && bw_token_is_sign(name + 3) &&
                        bw_text_is_whole_number(name + 4) && bw_tokens_touch(name + 2, name + 3) &&
                        bw_tokens_touch(name + 3, name + 4) && !bw_token_closes(name + 5);
  gboolean is_call = self->notation != BW_NOTATION_WOLFRAM && name[1].kind == '(' &&
                     name[3].kind == ')' && bw_tokens_touch(name, name + 1) &&
                     g_hash_table_contains(self->by_name, name->text) &&
                     g_hash_table_contains(self->by_name, name[2].text);
  if (!is_shifted && !is_call)
    return;
  g_autofree char *written = bw_text_dup_quote(name, name + (is_call ? 4 : 5));
  g_autofree char *meaning = is_call ? g_strdup_printf("%s*%s", name->text, name[2].text)
                                     : g_strdup_printf("%s_{%s} %s %s", name->text, name[2].text,
                                                       name[3].text, name[4].text);
  bw_text_assume(self->builder, name->place, written, meaning);
}

/* Behind the exponent, if a variable is raised to nothing but letters there; otherwise NULL. */
static const BwToken *skip_raised_letters(BwText *self, const BwToken *caret) {
  if (caret->kind != '^' || g_str_equal(caret->text, "**") || !bw_text_is_name(caret - 1) ||
      !g_hash_table_contains(self->by_name, caret[-1].text))
    return NULL;
  if (caret[1].kind != '{')
    return bw_text_is_name(caret + 1) ? caret + 2 : NULL;
  const BwToken *end = caret + 2;
  while (bw_text_is_name(end))
    end++;
  return end->kind == '}' ? end + 1 : NULL;
}

/* The A of x^{A} is a label if the text has it nowhere else. */
static gboolean check_raised_labels(BwText *self, const BwToken *first) {
  g_autoptr(GHashTable) elsewhere = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GPtrArray) carets = g_ptr_array_new();
  for (const BwToken *token = first; token->kind != BW_TOKEN_EOF;) {
    const BwToken *end = skip_raised_letters(self, token);
    if (end)
      g_ptr_array_add(carets, (gpointer)token);
    else if (bw_text_is_name(token))
      g_hash_table_add(elsewhere, (gpointer)token->text);
    token = end ? end : token + 1;
  }
  for (guint i = 0; i < carets->len; i++) {
    const BwToken *caret = carets->pdata[i];
    const BwToken *name = caret + 1 + (caret[1].kind == '{');
    const BwUnknown *unknown = g_hash_table_lookup(self->by_name, name->text);
    if (unknown && !g_hash_table_contains(elsewhere, name->text) && !strchr("xyz", *name->text) &&
        !bw_text_get_variable(self, unknown)->has_domain && !strpbrk(name->text, DIGITS))
      return bw_builder_fail(self->builder, name->place,
                             _("This may be a label or an exponent. Write a label as a subscript, "
                               "or give “%s” its bounds."),
                             name->text);
  }
  return TRUE;
}

gboolean bw_text_check_whole(BwText *self, const BwToken *first) {
  for (const BwToken *token = first; token->kind != BW_TOKEN_EOF; token++) {
    if (token->kind == BW_TOKEN_NUMBER && !check_power_of_ten(self, token))
      return FALSE;
    if (token->kind == BW_TOKEN_NAME)
      remark_reading(self, token);
  }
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
  return check_counters(self) && check_raised_labels(self, first);
}
