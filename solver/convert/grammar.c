#include "solver/convert/grammar.h"
#include "solver/read/limits.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const BwSpelling SPELLINGS[] = {
    {" abs fabs absolute ", &bw_op_abs},
    {" sign sgn ", &bw_op_sign},
    {" floor ", &bw_op_floor},
    {" ceil ceiling ", &bw_op_ceil},
    {" min minimum fmin ", &bw_op_min},
    {" max maximum fmax ", &bw_op_max},
    {" sqr square ", &bw_op_sqr},
    {" sqrt ", &bw_op_sqrt},
    {" cbrt cuberoot ", &bw_op_cbrt},
    {" pow power ", &bw_op_pow},
    {" exp ", &bw_op_exp},
    {" ln log ", &bw_op_ln},
    {" log10 ", &bw_op_ln, "10"},
    {" log2 ", &bw_op_ln, "2"},
    {" sin ", &bw_op_sin},
    {" cos ", &bw_op_cos},
    {" tan tg ", &bw_op_tan},
    {" csc ", &bw_op_sin, NULL, TRUE},
    {" sec ", &bw_op_cos, NULL, TRUE},
    {" asin arcsin ", &bw_op_asin},
    {" acos arccos ", &bw_op_acos},
    {" atan arctan arctg ", &bw_op_atan},
    {" atan2 arctan2 ", &bw_op_atan2},
    {" sinh ", &bw_op_sinh},
    {" cosh ", &bw_op_cosh},
    {" tanh ", &bw_op_tanh},
    {" csch ", &bw_op_sinh, NULL, TRUE},
    {" sech ", &bw_op_cosh, NULL, TRUE},
    {" coth ", &bw_op_tanh, NULL, TRUE},
    {" asinh arcsinh arsinh ", &bw_op_asinh},
    {" acosh arccosh arcosh ", &bw_op_acosh},
    {" atanh arctanh artanh ", &bw_op_atanh},
};

gboolean bw_words_hold(const char *words, const char *word) {
  gsize n = strlen(word);
  for (const char *at = words; at && at[1]; at = strchr(at + 1, ' '))
    if ((at[1] | ' ') == (*word | ' ') && g_ascii_strncasecmp(at + 1, word, n) == 0 &&
        at[n + 1] == ' ')
      return TRUE;
  return FALSE;
}

const BwSpelling *bw_spelling_find(const char *name) {
  for (gsize i = 0; i < G_N_ELEMENTS(SPELLINGS) && name[0] && name[1]; i++)
    if (bw_words_hold(SPELLINGS[i].names, name))
      return &SPELLINGS[i];
  return NULL;
}

gboolean bw_builder_call(BwBuilder *self, const BwSpelling *function, int n, const char *name,
                         BwPlace place) {
  const BwOp *op = function->op;
  if (op->flags & BW_OP_VARIADIC ? n < op->arity : n != op->arity)
    return bw_builder_fail(
        self, place,
        ngettext("“%s” takes %d argument.", "“%s” takes %d arguments.", (gulong)op->arity), name,
        op->arity);
  if (function->base)
    bw_builder_push_logarithm(self, function->base);
  else if (op == &bw_op_pow)
    bw_builder_push_power(self);
  else
    for (int left = n; left >= op->arity; left--)
      bw_builder_push_op(self, op);
  if (function->is_reciprocal) {
    bw_builder_push_number(self, -1);
    bw_builder_push_power(self);
  }
  return TRUE;
}

static int peek(BwGrammar *self) {
  return self->dialect->peek(self, &(BwPlace){0});
}

static gboolean at_sign(BwGrammar *self) {
  return peek(self) == '+' || peek(self) == '-';
}

gboolean bw_grammar_descend(BwGrammar *self) {
  BwPlace place;
  self->dialect->peek(self, &place);
  if (++self->depth > BW_MAX_NESTING)
    return bw_builder_fail(self->builder, place,
                           _("The nesting here passes the limit of %d levels."), BW_MAX_NESTING);
  return bw_builder_check_size(self->builder, place);
}

static gboolean parse_signed(BwGrammar *self) {
  if (at_sign(self)) {
    gboolean negated = peek(self) == '-';
    self->dialect->next(self);
    gboolean ok = bw_grammar_parse_factor(self);
    if (ok && negated)
      bw_builder_push_minus(self->builder);
    return ok;
  }
  gboolean ok = self->dialect->parse_primary(self);
  for (BwPlace place; ok && self->dialect->peek(self, &place) == '^';) {
    self->dialect->next(self);
    ok = self->dialect->parse_exponent(self, place);
  }
  return ok;
}

gboolean bw_grammar_parse_factor(BwGrammar *self) {
  gboolean ok = bw_grammar_descend(self) && parse_signed(self);
  self->depth--;
  return ok;
}

gboolean bw_grammar_parse_term(BwGrammar *self) {
  gboolean ok = bw_grammar_parse_factor(self);
  gboolean found = TRUE;
  for (const BwOp *last = NULL; ok && found;) {
    if (peek(self) != '*' && peek(self) != '/') {
      found = FALSE;
      ok = !self->dialect->continue_term || self->dialect->continue_term(self, last, &found);
      last = &bw_op_mul;
      continue;
    }
    last = peek(self) == '*' ? &bw_op_mul : &bw_op_div;
    self->dialect->next(self);
    ok = bw_grammar_parse_factor(self);
    if (ok)
      bw_builder_push_op(self->builder, last);
  }
  return ok;
}

gboolean bw_grammar_parse_sum(BwGrammar *self) {
  gboolean ok = bw_grammar_parse_term(self);
  for (gboolean found = TRUE; ok && found;) {
    if (!at_sign(self)) {
      found = FALSE;
      ok = !self->dialect->continue_sum || self->dialect->continue_sum(self, &found);
      continue;
    }
    const BwOp *op = peek(self) == '+' ? &bw_op_add : &bw_op_sub;
    self->dialect->next(self);
    ok = bw_grammar_parse_term(self);
    if (ok)
      bw_builder_push_op(self->builder, op);
  }
  return ok;
}
