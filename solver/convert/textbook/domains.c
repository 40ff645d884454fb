/* Lists of variables, and the intervals and kinds that they are given. */
#include "solver/convert/textbook/reader.h"

#define DIGITS "0123456789"

/* x2 comes before x10. */
static int compare_names(gconstpointer first, gconstpointer second) {
  const char *a = (*(BwUnknown *const *)first)->name;
  const char *b = (*(BwUnknown *const *)second)->name;
  for (; *a && *b; a++, b++) {
    gsize n = strspn(a, DIGITS);
    gsize m = strspn(b, DIGITS);
    if (n > 0 && m > 0 && n != m)
      return n < m ? -1 : 1;
    if (*a != *b)
      break;
  }
  return (guchar)*a - (guchar)*b;
}

static void append_elements(BwText *self, const char *stem, GPtrArray *unknowns) {
  GPtrArray *elements = g_hash_table_lookup(self->stems, stem);
  self->builder->work += 16 * (gint64)elements->len;
  g_ptr_array_sort(elements, compare_names);
  g_ptr_array_extend(unknowns, elements, NULL, NULL);
}

GPtrArray *bw_text_dup_order(BwText *self) {
  g_autoptr(GPtrArray) all = g_ptr_array_new();
  g_autoptr(GPtrArray) rest = g_ptr_array_new();
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < self->listed->len && self->builder->work < BW_MAX_WORK; i++)
    if (g_hash_table_contains(self->by_name, self->listed->pdata[i]))
      g_ptr_array_add(all, g_hash_table_lookup(self->by_name, self->listed->pdata[i]));
    else if (g_hash_table_contains(self->stems, self->listed->pdata[i]))
      append_elements(self, self->listed->pdata[i], all);
  g_ptr_array_extend(rest, self->unknowns, NULL, NULL);
  g_ptr_array_sort(rest, compare_names);
  g_ptr_array_extend(all, rest, NULL, NULL);
  self->builder->work += 16 * (gint64)rest->len;
  GPtrArray *order = g_ptr_array_new();
  for (guint i = 0; i < all->len; i++)
    if (g_hash_table_add(seen, all->pdata[i]))
      g_ptr_array_add(order, all->pdata[i]);
  return order;
}

/* Whether a list that has reached this token goes on with an item. */
static gboolean is_item_end(const BwToken *token) {
  return bw_text_at_separator(token) || bw_token_compares(token) || bw_token_closes(token) ||
         token->kind == BW_TOKEN_IN || token->kind == BW_TEXT_KIND || token->kind == BW_TOKEN_DOTS;
}

const BwToken *bw_text_skip_list(BwText *self, const BwToken *token, int *n_items) {
  gboolean is_bracketed = token->kind == '(' || token->kind == '{';
  const BwToken *end = NULL;
  *n_items = 0;
  for (token += is_bracketed;; token = end + (end->kind == ',')) {
    const BwToken *item = token;
    if (end && item->kind == BW_TOKEN_DOTS)
      item += 1 + (item[1].kind == ',');
    const BwToken *behind = bw_text_skip_reference(self, item);
    if (!behind || !is_item_end(behind) || self->builder->work++ > BW_MAX_WORK)
      break;
    end = behind;
    ++*n_items;
    if ((end->kind != ',' && end->kind != BW_TOKEN_DOTS) ||
        (self->notation == BW_NOTATION_WOLFRAM && !is_bracketed))
      break;
  }
  return !is_bracketed || !end ? end : bw_token_closes(end) ? end + 1 : NULL;
}

static gboolean append_unknown(BwText *self, const char *name, const BwToken *at,
                               GPtrArray *unknowns) {
  BwUnknown *unknown =
      bw_cursor_spend(&self->cursor, 8) ? bw_text_get_unknown(self, name, at) : NULL;
  if (unknown)
    g_ptr_array_add(unknowns, unknown);
  return unknown != NULL;
}

static gboolean append_run(BwText *self, const char *stem, gint64 first, gint64 last,
                           const BwToken *at, GPtrArray *unknowns) {
  for (gint64 i = first; i <= last; i++) {
    g_autofree char *name = g_strdup_printf("%s%" G_GINT64_FORMAT, stem, i);
    if (!append_unknown(self, name, at, unknowns))
      return FALSE;
  }
  return TRUE;
}

/* The elements between two, which are not appended. "x1, x3, …" would have another step. */
static gboolean fill_dots(BwText *self, const char *before, const char *from, const char *to,
                          const BwToken *dots, GPtrArray *unknowns) {
  gsize n = strcspn(from, DIGITS);
  guint64 ends[2];
  if (strncmp(from, to, n) != 0 ||
      !g_ascii_string_to_unsigned(from + n, 10, 0, BW_MAX_INTEGER, &ends[0], NULL) ||
      !g_ascii_string_to_unsigned(to + n, 10, ends[0], BW_MAX_INTEGER, &ends[1], NULL) ||
      (strncmp(before, from, n) == 0 && g_ascii_isdigit(before[n]) &&
       g_ascii_strtoull(before + n, NULL, 10) + 1 != ends[0]))
    return bw_cursor_refuse_at(&self->cursor, dots);
  g_autofree char *stem = g_strndup(from, n);
  return append_run(self, stem, (gint64)ends[0] + 1, (gint64)ends[1] - 1, dots, unknowns);
}

/* Once its elements are known, says which they are. NULL if there are none. */
static const char *skip_vector(BwText *self) {
  const BwToken *name = self->cursor.token;
  GPtrArray *elements = g_hash_table_lookup(self->stems, name->text);
  bw_cursor_use_to(&self->cursor, bw_text_skip_reference(self, name));
  if (!self->is_late)
    return name->text;
  g_autofree char *written = bw_text_dup_quote(name, self->cursor.token);
  if (elements->len == 0) {
    bw_builder_fail(self->builder, name->place, _("There is no element “%s”."), written);
    return NULL;
  }
  g_ptr_array_sort(elements, compare_names);
  g_autofree char *meaning =
      g_strdup_printf("%s, …, %s", ((BwUnknown *)elements->pdata[0])->name,
                      ((BwUnknown *)elements->pdata[elements->len - 1])->name);
  if (self->cursor.token > name + 1 || self->cursor.token->kind != BW_TOKEN_IN)
    bw_text_assume(self->builder, name->place, written, meaning);
  return name->text;
}

gboolean bw_text_parse_list(BwText *self, GPtrArray *unknowns) {
  BwCursor *cursor = &self->cursor;
  int n = 0;
  const BwToken *end = bw_text_skip_list(self, cursor->token, &n);
  const char *before = "";
  const char *previous = "";
  if (!end)
    return bw_cursor_fail_expecting(cursor, _("a name"));
  const BwToken *opener = bw_token_opens(cursor->token) ? bw_cursor_next(cursor) : NULL;
  for (int i = 0; i < n; i++) {
    bw_cursor_accept(cursor, ',');
    const BwToken *dots = cursor->token;
    if (bw_cursor_accept(cursor, BW_TOKEN_DOTS))
      bw_cursor_accept(cursor, ',');
    const BwToken *item = cursor->token;
    gboolean is_vector = bw_text_is_vector(self, item);
    const char *name = is_vector ? skip_vector(self) : bw_text_parse_reference(self);
    if (!name || (dots < item && !fill_dots(self, before, previous, name, dots, unknowns)))
      return FALSE;
    if (bw_text_find_definition(self, name))
      return bw_builder_fail(self->builder, item->place,
                             _("“%s” is declared as something that cannot stand here."), name);
    self->wants_late |= is_vector;
    if (is_vector && self->is_late)
      append_elements(self, name, unknowns);
    else if (!is_vector && !append_unknown(self, name, item, unknowns))
      return FALSE;
    before = previous;
    previous = name;
  }
  return !opener || bw_cursor_close(cursor, opener);
}

/* One factor of a product of sets. */
typedef struct {
  int ends[2]; /* in a list of expressions, or -1 */
  gboolean is_integer;
} Domain;

static int keep_number(BwText *self, GArray *ends, double number) {
  bw_builder_push_number(self->builder, number);
  bw_exprs_take_top(ends, self->builder);
  return (int)ends->len - 1;
}

static Domain get_kind(BwText *self, const char *kind, GArray *ends) {
  gboolean is_binary = g_str_equal(kind, "binary");
  return (Domain){{bw_words_hold(" real integer ", kind) ? -1 : keep_number(self, ends, 0),
                   is_binary ? keep_number(self, ends, 1) : -1},
                  bw_words_hold(" integer natural binary ", kind)};
}

static void apply(BwText *self, BwUnknown *unknown, Domain domain, const GArray *ends,
                  BwPlace place) {
  unknown->is_integer |= domain.is_integer;
  bw_text_get_variable(self, unknown)->has_domain = TRUE;
  for (BwEnd end = BW_END_LO; end <= BW_END_HI; end++)
    if (domain.ends[end] >= 0)
      bw_unknown_restrict(unknown, self->builder, end,
                          &g_array_index(ends, BwExpr, domain.ends[end]), place);
}

void bw_text_apply_kind(BwText *self, const BwToken *kind) {
  g_autoptr(GArray) ends = bw_exprs_new();
  Domain domain = get_kind(self, kind->text, ends);
  for (guint i = 0; i < self->subjects->len; i++)
    apply(self, self->subjects->pdata[i], domain, ends, kind->place);
}

static gboolean parse_interval(BwText *self, Domain *domain, GArray *ends) {
  BwCursor *cursor = &self->cursor;
  const BwToken *opener = bw_cursor_next(cursor);
  gboolean is_open = FALSE;
  for (BwEnd end = BW_END_LO; end <= BW_END_HI; end++) {
    const BwToken *first = cursor->token;
    if (!bw_text_parse_sum(self))
      return FALSE;
    bw_exprs_take_top(ends, self->builder);
    const BwExpr *bound = &g_array_index(ends, BwExpr, ends->len - 1);
    gboolean is_infinite = bw_expr_get_infinity(bound) == (end == BW_END_LO ? -1 : 1);
    if (!is_infinite && !bound->nodes[bw_expr_root(bound)].constant)
      return bw_builder_fail(self->builder, first->place,
                             _("This must be constant, but it holds a variable."));
    domain->ends[end] = is_infinite ? -1 : (int)ends->len - 1;
    is_open |=
        !is_infinite && (end == BW_END_LO ? opener->kind == '(' : cursor->token->kind == ')');
    if (end == BW_END_LO ? !bw_cursor_accept(cursor, ';') && !bw_cursor_expect(cursor, ',')
                         : !bw_text_check_comma(self, cursor->token) ||
                               (!bw_cursor_accept(cursor, ')') && !bw_cursor_expect(cursor, ']')))
      return FALSE;
  }
  if (is_open) {
    g_autofree char *written = bw_text_dup_quote(opener, cursor->token);
    g_autofree char *inside = bw_text_dup_quote(opener + 1, cursor->token - 1);
    g_autofree char *closed = g_strdup_printf("[%s]", inside);
    bw_text_assume(self->builder, opener->place, written, closed);
    self->strict = opener;
  }
  return TRUE;
}

/* {0, 1} and {1, …, 5} */
static gboolean parse_enumeration(BwText *self, Domain *domain, GArray *ends) {
  const BwToken *opener = self->cursor.token;
  g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(int));
  if (!bw_text_parse_values(self, values))
    return FALSE;
  const int *value = (const int *)values->data;
  for (guint i = 1; i < values->len; i++)
    if (value[i] != value[i - 1] + 1)
      return bw_cursor_refuse_at(&self->cursor, opener);
  *domain = (Domain){
      {keep_number(self, ends, value[0]), keep_number(self, ends, value[values->len - 1])}, TRUE};
  return TRUE;
}

/* The "+" or "≥ 0" of ℝ₊, raised or lowered. */
static gboolean accept_nonnegative(BwCursor *cursor) {
  const BwToken *token = cursor->token;
  if (token->kind != '_' && token->kind != '^')
    return FALSE;
  int n = token[1].kind == '+'                           ? 2
          : token[1].kind != '{'                         ? 0
          : token[2].kind == '+' && token[3].kind == '}' ? 4
          : token[2].kind == '>' && !bw_token_is_strict(token + 2) &&
                  g_str_equal(token[3].text, "0") && token[4].kind == '}'
              ? 5
              : 0;
  bw_cursor_use_to(cursor, token + n);
  return n > 0;
}

/* Appends a Domain for each dimension. */
static gboolean parse_factor(BwText *self, GArray *domains, GArray *ends) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  const char *kind = first->kind == BW_TEXT_KIND ? first->text
                     : first->kind != BW_TOKEN_NAME || self->notation == BW_NOTATION_WOLFRAM ? NULL
                     : g_str_equal(first->text, "R") ? "real"
                     : g_str_equal(first->text, "Z") ? "integer"
                                                     : NULL;
  Domain domain = {{-1, -1}};
  int power = 1;
  if (kind)
    domain = get_kind(self, kind, ends);
  if (!(kind                    ? bw_cursor_next(cursor) != NULL
        : first->kind == '{'    ? parse_enumeration(self, &domain, ends)
        : bw_token_opens(first) ? parse_interval(self, &domain, ends)
                                : bw_cursor_expect(cursor, '[')))
    return FALSE;
  gboolean is_signed = kind && accept_nonnegative(cursor);
  if (bw_cursor_accept(cursor, '^') &&
      !(bw_text_parse_script(self) && bw_cursor_pop_integer(cursor, first, &power)))
    return FALSE;
  is_signed = is_signed || (kind && accept_nonnegative(cursor));
  if (kind && g_str_equal(kind, "natural")) {
    gboolean has_plus = FALSE;
    for (const BwToken *token = first; token < cursor->token; token++)
      has_plus |= is_signed && token->kind == '+';
    domain.ends[0] = keep_number(self, ends, has_plus);
    bw_text_assume(self->builder, first->place, has_plus ? "ℕ₊" : "ℕ",
                   has_plus ? "{1, 2, 3, …}" : "{0, 1, 2, …}");
  } else if (is_signed) {
    domain.ends[0] = keep_number(self, ends, 0);
    bw_text_assume(self->builder, first->place, domain.is_integer ? "ℤ₊" : "ℝ₊", "≥ 0");
  }
  if (power < 1 || power > BW_MAX_VARIABLES - (int)domains->len)
    return bw_builder_fail(self->builder, first->place,
                           _("The problem passes the limit of %d variables."), BW_MAX_VARIABLES);
  for (int i = 0; i < power; i++)
    g_array_append_val(domains, domain);
  return bw_cursor_spend(cursor, power);
}

static gboolean accept_times(BwCursor *cursor) {
  const BwToken *token = cursor->token;
  return (token->kind == '*' || (token->kind == BW_TOKEN_NAME &&
                                 bw_words_hold(" x ", token->text) && token[1].kind == '[')) &&
         bw_cursor_next(cursor);
}

/* "x ∈ [0, 1]³" names x1, x2 and x3, unless the text counts from 0. */
static gboolean complete_vector(BwText *self, const BwToken *list, guint n) {
  g_autofree char *zeroth = g_strconcat(list->text, "0", NULL);
  int first = !g_hash_table_contains(self->by_name, zeroth);
  g_autoptr(GPtrArray) made = g_ptr_array_new();
  return append_run(self, list->text, first, (gint64)first + n - 1, list + 1, made);
}

static void remark_order(BwText *self, const BwToken *first) {
  g_autofree char *written = bw_text_dup_quote(first, self->cursor.token);
  g_autoptr(GString) meaning = g_string_new(NULL);
  for (guint i = 0; i < self->subjects->len; i++)
    g_string_append_printf(meaning, i > 0 ? ", %s" : "(%s",
                           ((BwUnknown *)self->subjects->pdata[i])->name);
  g_string_append(meaning, ") ∈ …");
  bw_text_assume(self->builder, first->place, written, meaning->str);
}

gboolean bw_text_parse_domain(BwText *self, const BwToken *list) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  g_autoptr(GArray) ends = bw_exprs_new();
  g_autoptr(GArray) domains = g_array_new(FALSE, FALSE, sizeof(Domain));
  bw_cursor_accept(cursor, BW_TOKEN_IN);
  do
    if (!parse_factor(self, domains, ends))
      return FALSE;
  while (accept_times(cursor));
  const BwToken *behind = cursor->token;
  g_ptr_array_set_size(self->subjects, 0);
  self->wants_late |= !list;
  if (list && self->is_late && domains->len > 1 && list + 1 == first &&
      bw_text_is_vector(self, list) && !complete_vector(self, list, domains->len))
    return FALSE;
  if (list && !((cursor->token = list) && bw_text_parse_list(self, self->subjects)))
    return FALSE;
  cursor->token = behind;
  if (self->wants_late && !self->is_late)
    return TRUE;
  if (!list)
    g_ptr_array_extend_and_steal(self->subjects, bw_text_dup_order(self));
  guint n = self->subjects->len;
  if (domains->len > 1 && domains->len != n)
    return bw_builder_fail(
        self->builder, first->place,
        ngettext("This list must have %d item.", "This list must have %d items.", n), (int)n);
  if (!list && n > 1 && self->listed->len == 0)
    remark_order(self, first);
  for (guint i = 0; i < n; i++)
    apply(self, self->subjects->pdata[i], g_array_index(domains, Domain, domains->len > 1 ? i : 0),
          ends, first->place);
  return TRUE;
}
