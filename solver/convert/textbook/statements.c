/* Constraints, and the bounds among them. */
#include "solver/convert/textbook/reader.h"

gboolean bw_text_at_separator(const BwToken *token) {
  int kind = token->kind;
  return kind == BW_TOKEN_EOF || kind == ';' || kind == ',' || kind == BW_TEXT_GAP ||
         kind == BW_TOKEN_AND || kind == BW_TOKEN_CONSTRAINTS || kind == BW_TEXT_WHERE ||
         kind == BW_TOKEN_FOR;
}

static const BwExpr *get_expr(const GArray *side, guint index) {
  return &g_array_index(side, BwExpr, index);
}

/* A side without expressions is a vector whose elements are not known yet. */
static gboolean is_constant(const GArray *side) {
  return side->len == 1 && (get_expr(side, 0)->nodes[get_expr(side, 0)->n_nodes - 1].constant ||
                            bw_expr_get_infinity(get_expr(side, 0)));
}

/* In "0 <= x, y <= 8" and "0 <= x, y", the names share the bounds. */
static gboolean shares_bounds(BwText *self, const BwToken *relation, const BwToken *end) {
  if (relation->kind == '=')
    return FALSE;
  if (end->kind != relation->kind)
    return bw_text_at_separator(end) || end->kind == BW_TEXT_KIND || bw_token_closes(end);
  for (const BwToken *token = end + 1; !bw_text_at_separator(token) && !bw_token_closes(token);
       token++)
    if (bw_token_compares(token))
      return FALSE;
  /* "0 <= x_i, 1 <= i <= n" has no list, so the name here is no counter. */
  return !g_hash_table_contains(self->indices, end[-1].text) || end[-2].kind != ',';
}

/* `before` is the first side, if this is the second. */
static gboolean parse_side(BwText *self, const GArray *before, gboolean is_first, GArray *side) {
  const BwToken *first = self->cursor.token;
  int n = 0;
  const BwToken *end = bw_text_skip_list(self, first, &n);
  gboolean is_list =
      end && n > 1 &&
      (is_first || (before && is_constant(before) && shares_bounds(self, first - 1, end)));
  if (!is_list && !(end && n == 1 && bw_text_is_vector(self, first))) {
    if (!bw_text_parse_sum(self))
      return FALSE;
    bw_exprs_take_top(side, self->builder);
    const BwNode *leaf = get_expr(side, 0)->nodes;
    if (get_expr(side, 0)->n_nodes == 1 && leaf->variable >= 0)
      g_ptr_array_add(self->subjects, self->unknowns->pdata[leaf->variable]);
    return TRUE;
  }
  guint known = self->subjects->len;
  if (!bw_text_parse_list(self, self->subjects))
    return FALSE;
  for (guint i = known; i < self->subjects->len; i++) {
    bw_unknown_push(self->subjects->pdata[i], self->builder);
    bw_exprs_take_top(side, self->builder);
  }
  self->has_shared_chain |=
      is_list && !is_first && bw_token_compares(end) && !bw_token_opens(first);
  return TRUE;
}

static gboolean compare(BwText *self, const BwToken *label, const BwExpr *left,
                        const BwToken *relation, const BwExpr *right) {
  int sign = relation->kind == '<' ? 1 : -1;
  if (relation->kind != '=' &&
      (bw_expr_get_infinity(right) == sign || bw_expr_get_infinity(left) == -sign))
    return TRUE;
  /* What Boxwood wrote itself is to come back as it was. */
  gboolean is_verbatim = label && label->kind == BW_TEXT_LITERAL;
  if (bw_token_is_strict(relation)) {
    bw_text_assume(self->builder, relation->place, relation->text, sign > 0 ? "<=" : ">=");
    self->strict = relation;
  }
  if (self->notation == BW_NOTATION_WOLFRAM && g_str_equal(relation->text, "="))
    bw_text_assume(self->builder, relation->place, "=", "==");
  if (!is_verbatim && left->nodes[bw_expr_root(left)].constant &&
      right->nodes[bw_expr_root(right)].constant)
    return bw_builder_fail(self->builder, relation->place, _("This compares no variable."));
  if (is_verbatim || !bw_unknowns_take_bound(self->unknowns, self->builder, left, relation->kind,
                                             right, relation->place))
    bw_builder_write_constraint(self->builder, label ? label->text : NULL, left, relation->kind,
                                right, relation->place);
  return bw_cursor_spend(&self->cursor, 1);
}

/* "x >= 0 y >= 0" is no chain with a product in the middle. */
static gboolean check_middle(BwText *self, const BwToken *first) {
  int depth = 0;
  for (const BwToken *token = first + 1; token < self->cursor.token; token++) {
    depth += bw_token_opens(token - 1) - bw_token_closes(token - 1);
    /* Nor are "x <= 4. -y <= 2", and the same with a wide space for the full stop. */
    int widest = self->notation == BW_NOTATION_LATEX ? 2 : 1; /* a font's brace leaves no token */
    gboolean starts_anew = bw_token_is_sign(token) && bw_tokens_touch(token, token + 1) &&
                           (g_str_has_suffix(token[-1].text, ".") ||
                            token->place.column > bw_place_behind(token[-1].place).column + widest);
    if (depth == 0 && bw_text_ends_value(token - 1) &&
        (bw_text_starts_value(token) || starts_anew) && !bw_tokens_touch(token - 1, token) &&
        self->notation != BW_NOTATION_WOLFRAM)
      return bw_builder_fail(self->builder, token->place,
                             _("A “*” or a “;” is missing before “%s”."), token->text);
  }
  return TRUE;
}

static gboolean parse_membership(BwText *self, const BwToken *label, const GArray *member) {
  BwCursor *cursor = &self->cursor;
  const BwToken *sign = bw_cursor_next(cursor);
  g_autoptr(GArray) ends = bw_exprs_new();
  for (int i = 0; i < 2; i++) {
    if (!bw_cursor_expect(cursor, i == 0 ? '[' : ',') || !bw_text_parse_sum(self))
      return FALSE;
    bw_exprs_take_top(ends, self->builder);
  }
  return bw_cursor_expect(cursor, ']') &&
         compare(self, label, get_expr(member, 0), &(BwToken){">=", sign->place, '>'},
                 get_expr(ends, 0)) &&
         compare(self, label, get_expr(member, 0), &(BwToken){"<=", sign->place, '<'},
                 get_expr(ends, 1));
}

static void remark_shared(BwText *self, const BwToken *first, const BwToken *const *relations) {
  g_autofree char *written = bw_text_dup_quote(first, self->cursor.token);
  g_autofree char *before = bw_text_dup_quote(first, relations[0] + 1);
  g_autofree char *after = bw_text_dup_quote(relations[1], self->cursor.token);
  g_autoptr(GString) meaning = g_string_new(NULL);
  for (guint i = 0; i < MIN(self->subjects->len, 3); i++)
    g_string_append_printf(meaning, "%s%s %s %s", i > 0 ? "; " : "", before,
                           ((BwUnknown *)self->subjects->pdata[i])->name, after);
  bw_text_assume(self->builder, first->place, written,
                 g_string_append(meaning, self->subjects->len > 3 ? "; …" : "")->str);
}

static gboolean compare_sides(BwText *self, const BwToken *label, const GArray *left,
                              const BwToken *relation, const GArray *right) {
  if (self->wants_late && !self->is_late)
    return TRUE;
  if (left->len != 1 && right->len != 1)
    return bw_cursor_refuse_at(&self->cursor, relation);
  for (guint i = 0; i < left->len * right->len; i++)
    if (!compare(self, label, get_expr(left, i % left->len), relation,
                 get_expr(right, i % right->len)))
      return FALSE;
  return TRUE;
}

static gboolean parse_chain(BwText *self, const BwToken *label) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  const BwToken *relations[2] = {NULL, NULL};
  g_autoptr(GArray) left = bw_exprs_new();
  g_ptr_array_set_size(self->subjects, 0);
  self->has_shared_chain = FALSE;
  if (!parse_side(self, NULL, TRUE, left))
    return FALSE;
  if (cursor->token->kind == BW_TOKEN_IN && left->len == 1)
    return parse_membership(self, label, left);
  if (!bw_token_compares(cursor->token))
    return bw_text_check_comma(self, cursor->token) &&
           bw_cursor_fail_expecting(cursor, _("an operator, “<=”, “>=”, “=” or “in”"));
  for (int n = 0; bw_token_compares(cursor->token); n++) {
    const BwToken *relation = relations[MIN(n, 1)] = bw_cursor_next(cursor);
    g_autoptr(GArray) right = bw_exprs_new();
    if (relation->kind != relations[0]->kind)
      return bw_builder_fail(
          self->builder, relation->place,
          _("Two comparisons in a row must both be “<=” or both “>=”. Is a “;” missing?"));
    /* "x >= 2 => y >= 1" is an implication. */
    if (g_str_equal(relation->text, "=>") != g_str_equal(relations[0]->text, "=>"))
      return bw_builder_refuse(self->builder, relation->place, "=>");
    if (!bw_text_check_side(self) || !parse_side(self, n == 0 ? left : NULL, FALSE, right) ||
        !bw_text_check_comma(self, cursor->token) ||
        (bw_token_compares(cursor->token) && !is_constant(left) &&
         !check_middle(self, relation + 1)))
      return FALSE;
    if (n > 0 && self->has_shared_chain && !is_constant(right))
      return bw_builder_fail(self->builder, relation[1].place,
                             _("This must be constant, but it holds a variable."));
    if (!compare_sides(self, label, left, relation, right))
      return FALSE;
    g_array_unref(left);
    left = g_steal_pointer(&right);
  }
  if (self->has_shared_chain)
    remark_shared(self, first, relations);
  return TRUE;
}

/* A definition is read where it is used. It may go on as a constraint: "g(x) = x^2 <= 1". */
static gboolean parse_definition(BwText *self, const BwTextDefinition *definition,
                                 const BwToken *label) {
  BwCursor *cursor = &self->cursor;
  const BwToken *end = definition->body;
  while (!bw_text_at_separator(end) && !bw_token_compares(end) && end->kind != BW_TOKEN_IN)
    end = bw_cursor_find_behind(cursor, end);
  bw_cursor_use_to(cursor, definition->body);
  if (bw_token_compares(end))
    return parse_chain(self, label);
  if (definition->n_parameters > 0 && definition->is_used) {
    cursor->token = end;
    return TRUE;
  }
  /* "h(x, y) = 0" with no other mention of h says nothing that can be solved. */
  if (definition->n_parameters > 0) {
    self->wants_late = TRUE;
    cursor->token = end;
    return !self->is_late ||
           bw_builder_fail(self->builder, definition->name->place,
                           _("“%s” is defined, but never used."), definition->name->text);
  }
  if (!bw_text_parse_sum(self) || !bw_text_check_comma(self, cursor->token))
    return FALSE;
  g_autofree char *value = bw_builder_pop_text(self->builder);
  bw_text_assume(self->builder, definition->name->place, definition->name->text, value);
  return TRUE;
}

/* Element[{x, y}, Integers] */
static gboolean parse_element(BwText *self) {
  BwCursor *cursor = &self->cursor;
  int n = 0;
  bw_cursor_next(cursor);
  if (!bw_cursor_expect(cursor, '['))
    return FALSE;
  const BwToken *list = cursor->token;
  const BwToken *end = bw_text_skip_list(self, list, &n);
  cursor->token = end ? end : list;
  return bw_cursor_expect(cursor, ',') && bw_text_parse_domain(self, list) &&
         bw_cursor_expect(cursor, ']');
}

/* "over x, y" */
static gboolean is_list_of_variables(BwText *self, const BwToken *word) {
  const BwToken *end = word->kind == BW_TOKEN_IN && bw_words_hold(" over ", word->text) &&
                               !bw_token_opens(word + 1) && !bw_words_hold(" R Z ", word[1].text)
                           ? bw_text_skip_list(self, word + 1, &(int){0})
                           : NULL;
  return end && bw_text_at_separator(end);
}

gboolean bw_text_parse_statement(BwText *self) {
  BwCursor *cursor = &self->cursor;
  const BwToken *label =
      bw_text_is_name(cursor->token) && cursor->token[1].kind == ':' ? cursor->token : NULL;
  if (label && !bw_text_check_label(self))
    return FALSE;
  if (label)
    bw_cursor_use_to(cursor, label + 2);
  const BwToken *first = cursor->token;
  const BwTextDefinition *definition =
      bw_text_is_name(first) ? bw_text_find_definition(self, first->text) : NULL;
  int n = 0;
  const BwToken *end = definition ? NULL : bw_text_skip_list(self, first, &n);
  gboolean ok = TRUE;
  g_ptr_array_set_size(self->subjects, 0);
  if (label && bw_text_at_separator(first))
    bw_text_leave_out(self->builder, label, first);
  else if (definition && definition->name == first)
    ok = parse_definition(self, definition, label);
  else if (first->kind == BW_TEXT_FUNCTION && bw_words_hold(" element ", first->text))
    ok = parse_element(self);
  else if (self->notation == BW_NOTATION_WOLFRAM)
    ok = end && end->kind == BW_TOKEN_IN
             ? (cursor->token = end) && bw_text_parse_domain(self, first)
             : parse_chain(self, NULL);
  else if (is_list_of_variables(self, first))
    ok = bw_cursor_next(cursor) && bw_text_parse_list(self, self->subjects);
  else if (first->kind == BW_TOKEN_IN && bw_text_is_name(first + 1) &&
           !bw_words_hold(" R Z ", first[1].text))
    ok = bw_cursor_next(cursor) && parse_chain(self, label);
  else if (first->kind == BW_TOKEN_IN)
    ok = bw_text_parse_domain(self, NULL);
  else if (end && (end->kind == BW_TOKEN_IN || end->kind == BW_TEXT_KIND))
    ok = (cursor->token = end) && bw_text_parse_domain(self, first);
  else
    ok = parse_chain(self, label);
  return ok && (self->notation == BW_NOTATION_WOLFRAM || bw_text_parse_kinds(self, first));
}
