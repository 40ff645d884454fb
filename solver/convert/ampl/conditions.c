/* Conditions on data are decided here, exactly. One on variables becomes piecewise(). */
#include "solver/convert/ampl/model.h"
#include "solver/read/constant.h"

static gboolean ends_condition(const BwToken *token) {
  return token->kind == BW_TOKEN_EOF || token->kind == ';' || token->kind == BW_AMPL_THEN ||
         bw_token_closes(token);
}

/* Over the operand of an "and" or an "or" that is decided already. */
static void pass_operand(BwAmpl *self, gboolean over_and) {
  const BwToken *token = self->cursor.token;
  while (!ends_condition(token) && token->kind != BW_AMPL_OR &&
         (over_and || token->kind != BW_TOKEN_AND) && self->builder->work++ < BW_MAX_WORK)
    token = token->kind == BW_AMPL_IF ? bw_ampl_find_end(self, token, BW_AMPL_SUM)
                                      : bw_cursor_find_behind(&self->cursor, token);
  bw_cursor_pass_to(&self->cursor, token, BW_HARMLESS_UNREACHED);
}

/* Sets `order` to the sign of a - b. */
static gboolean find_order(const BwExpr *a, const BwExpr *b, int *order) {
  int infinities[2] = {bw_expr_get_infinity(a), bw_expr_get_infinity(b)};
  const BwNode *roots[2] = {&a->nodes[bw_expr_root(a)], &b->nodes[bw_expr_root(b)]};
  if (roots[0]->variable == BW_LEAF_STRING || roots[1]->variable == BW_LEAF_STRING) {
    *order = g_strcmp0(roots[0]->text, roots[1]->text);
    return TRUE;
  }
  if ((!roots[0]->constant && !infinities[0]) || (!roots[1]->constant && !infinities[1]))
    return FALSE;
  *order = infinities[0] - infinities[1];
  if (infinities[0] || infinities[1])
    return TRUE;
  BwAnswer below = bw_constant_is_at_most(a, b);
  BwAnswer above = bw_constant_is_at_most(b, a);
  *order = (above == BW_ANSWER_YES) - (below == BW_ANSWER_YES);
  return below != BW_ANSWER_UNKNOWN && above != BW_ANSWER_UNKNOWN;
}

static gboolean parse_membership(BwAmpl *self, gboolean is_tuple, gboolean *holds) {
  const BwToken *first = self->cursor.token;
  int n = 1;
  const char *key = is_tuple ? (bw_cursor_next(&self->cursor), bw_ampl_parse_key(self, &n))
                             : bw_ampl_parse_member(self);
  if (!key || (is_tuple && !bw_cursor_close(&self->cursor, first)))
    return FALSE;
  gboolean negated = bw_cursor_accept(&self->cursor, BW_AMPL_NOT);
  g_autoptr(BwAmplSet) set = bw_cursor_accept(&self->cursor, BW_TOKEN_IN) ||
                                     bw_cursor_fail_expecting(&self->cursor, "“in”")
                                 ? bw_ampl_parse_set(self)
                                 : NULL;
  if (set && set->dimension != n && set->keys->len > 0)
    return bw_builder_fail(self->builder, first->place,
                           ngettext("This list must have %d item.", "This list must have %d items.",
                                    (gulong)set->dimension),
                           set->dimension);
  *holds = set && g_hash_table_contains(set->index, key) != negated;
  return set != NULL;
}

/* A number alone holds unless it is 0. */
static gboolean parse_comparison(BwAmpl *self, gboolean *holds) {
  const BwToken *first = self->cursor.token;
  g_autoptr(GArray) sides = bw_exprs_new();
  int n_pushed = self->builder->n_pushed;
  if (!bw_ampl_parse_sum(self))
    return FALSE;
  const BwToken *relation = self->cursor.token;
  gboolean compares = bw_token_compares(relation) || relation->kind == BW_AMPL_UNEQUAL;
  bw_exprs_take_top(sides, self->builder);
  if (!compares)
    bw_builder_push_number(self->builder, 0);
  else if (!bw_cursor_next(&self->cursor) || !bw_ampl_parse_sum(self))
    return FALSE;
  bw_exprs_take_top(sides, self->builder);
  const BwExpr *side = (const BwExpr *)sides->data;
  int order = 0;
  self->builder->n_pushed = n_pushed;
  self->builder->work += 8 * ((gint64)side[0].n_nodes + side[1].n_nodes);
  if (!find_order(&side[0], &side[1], &order))
    return bw_builder_fail(self->builder, first->place,
                           _("It cannot be proved whether this condition holds."));
  *holds = !compares || relation->kind == BW_AMPL_UNEQUAL ? order != 0
           : order == 0                                   ? !bw_token_is_strict(relation)
                        : relation->kind == (order < 0 ? '<' : '>');
  return TRUE;
}

static gboolean parse_atom(BwAmpl *self, gboolean *holds) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  if (bw_cursor_accept(cursor, BW_AMPL_NOT)) {
    gboolean ok = bw_grammar_descend(&cursor->grammar) && parse_atom(self, holds);
    cursor->grammar.depth--;
    *holds = !*holds;
    return ok;
  }
  const BwToken *behind = bw_ampl_find_end(self, first, BW_AMPL_SUM);
  gboolean is_bracketed = first->kind == '(' && bw_cursor_find_behind(cursor, first) == behind;
  if (behind->kind == BW_TOKEN_IN || behind->kind == BW_AMPL_NOT)
    return parse_membership(self, is_bracketed, holds);
  if (is_bracketed && !bw_token_compares(behind) && behind->kind != BW_AMPL_UNEQUAL)
    return bw_cursor_next(cursor) && bw_ampl_parse_condition(self, holds) &&
           bw_cursor_close(cursor, first);
  return parse_comparison(self, holds);
}

static gboolean parse_conjunction(BwAmpl *self, gboolean *holds) {
  gboolean ok = parse_atom(self, holds);
  while (ok && bw_cursor_accept(&self->cursor, BW_TOKEN_AND))
    if (*holds)
      ok = parse_atom(self, holds);
    else
      pass_operand(self, FALSE);
  return ok;
}

gboolean bw_ampl_parse_condition(BwAmpl *self, gboolean *holds) {
  *holds = FALSE;
  gboolean ok = bw_grammar_descend(&self->cursor.grammar) && parse_conjunction(self, holds);
  while (ok && bw_cursor_accept(&self->cursor, BW_AMPL_OR))
    if (*holds)
      pass_operand(self, TRUE);
    else
      ok = parse_conjunction(self, holds);
  self->cursor.grammar.depth--;
  return ok;
}

static gboolean mentions_variable(BwAmpl *self, const BwToken *token) {
  for (; token->kind != BW_AMPL_THEN && token->kind != BW_TOKEN_EOF &&
         self->builder->work++ < BW_MAX_WORK;
       token++) {
    const BwAmplEntity *entity = bw_ampl_lookup(self, token);
    if (entity && entity->role == BW_AMPL_VARIABLE)
      return TRUE;
  }
  return FALSE;
}

static gboolean expect_then(BwCursor *cursor) {
  return bw_cursor_accept(cursor, BW_AMPL_THEN) || bw_cursor_fail_expecting(cursor, "“then”");
}

static gboolean parse_else(BwAmpl *self) {
  if (bw_cursor_accept(&self->cursor, BW_AMPL_ELSE))
    return bw_ampl_parse_sum(self);
  bw_builder_push_number(self->builder, 0);
  return TRUE;
}

static gboolean parse_piecewise(BwAmpl *self) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  g_autoptr(GString) out = g_string_new("piecewise(");
  gboolean is_bracketed =
      first->kind == '(' && bw_cursor_find_behind(cursor, first)->kind == BW_AMPL_THEN;
  bw_cursor_use_to(cursor, first + is_bracketed);
  if (!bw_cursor_parse_condition(cursor, out) ||
      (is_bracketed && !bw_cursor_close(cursor, first)) || !expect_then(cursor) ||
      !bw_ampl_parse_sum(self))
    return FALSE;
  bw_builder_pop_into(self->builder, g_string_append(out, ": "));
  if (!parse_else(self))
    return FALSE;
  bw_builder_pop_into(self->builder, g_string_append(out, ", "));
  bw_builder_push_text(self->builder, g_string_append_c(out, ')')->str);
  return TRUE;
}

gboolean bw_ampl_parse_choice(BwAmpl *self, gboolean *holds) {
  bw_cursor_next(&self->cursor);
  return bw_ampl_parse_condition(self, holds) && expect_then(&self->cursor);
}

gboolean bw_ampl_parse_if(BwAmpl *self) {
  gboolean holds = FALSE;
  if (mentions_variable(self, self->cursor.token))
    return bw_cursor_next(&self->cursor) && parse_piecewise(self);
  if (!bw_ampl_parse_choice(self, &holds))
    return FALSE;
  if (!holds) {
    bw_ampl_pass(self, BW_AMPL_SUM, BW_HARMLESS_UNREACHED);
    return parse_else(self);
  }
  if (!bw_ampl_parse_sum(self))
    return FALSE;
  if (bw_cursor_accept(&self->cursor, BW_AMPL_ELSE))
    bw_ampl_pass(self, BW_AMPL_SUM, BW_HARMLESS_UNREACHED);
  return TRUE;
}
