/* Where an expression ends, for what is read later or not at all. */
#include "solver/convert/ampl/model.h"

/* Behind the first token of that kind outside brackets. */
static const BwToken *find_behind_kind(BwAmpl *self, const BwToken *token, int kind) {
  while (token->kind != kind && token->kind != BW_TOKEN_EOF && self->builder->work++ < BW_MAX_WORK)
    token = bw_cursor_find_behind(&self->cursor, token);
  return token + (token->kind == kind);
}

const BwToken *bw_ampl_find_statement_end(BwAmpl *self, const BwToken *first) {
  const BwToken *token = first;
  while (token->kind != BW_TOKEN_EOF && token->kind != ';')
    token++;
  self->builder->work += token - first;
  return token + (token->kind == ';');
}

static gboolean joins(const BwToken *token, BwAmplExtent extent) {
  if (token->kind == '*' || token->kind == '/' || token->kind == '^' ||
      bw_ampl_is(token, " div mod "))
    return TRUE;
  return (extent >= BW_AMPL_SUM && (bw_token_is_sign(token) || bw_ampl_is(token, " less "))) ||
         (extent == BW_AMPL_SET_EXPRESSION &&
          (token->kind == BW_TOKEN_DOTS ||
           bw_ampl_is(token, " by union inter diff symdiff cross ")));
}

const BwToken *bw_ampl_find_end(BwAmpl *self, const BwToken *first, BwAmplExtent extent) {
  const BwToken *token = first;
  for (int n_ifs = 0; self->builder->work++ < BW_MAX_WORK;) {
    if (bw_token_is_sign(token)) {
      token++;
    } else if (token->kind == BW_AMPL_IF) {
      /* A conditional takes in all that it can. */
      n_ifs++;
      extent = MAX(extent, BW_AMPL_SUM);
      token = find_behind_kind(self, token, BW_AMPL_THEN);
    } else if (token->kind == BW_AMPL_SLOPES) {
      token = find_behind_kind(self, token, BW_AMPL_SLOPES_END);
    } else if (token->kind == BW_TOKEN_NAME && token[1].kind == '{' &&
               bw_ampl_is(token, " sum prod min max setof union inter ")) {
      token = bw_cursor_find_behind(&self->cursor, token + 1);
    } else if (token->kind != BW_TOKEN_NAME && token->kind != BW_TOKEN_NUMBER &&
               token->kind != BW_AMPL_STRING && !bw_token_opens(token)) {
      break;
    } else {
      gboolean has_brackets =
          token->kind == BW_TOKEN_NAME && (token[1].kind == '(' || token[1].kind == '[');
      token = bw_cursor_find_behind(&self->cursor, token + has_brackets);
      if (!joins(token, extent) && !(token->kind == BW_AMPL_ELSE && n_ifs-- > 0))
        break;
      token++;
    }
  }
  return token;
}

void bw_ampl_pass(BwAmpl *self, BwAmplExtent extent, BwHarmless why) {
  bw_cursor_pass_to(&self->cursor, bw_ampl_find_end(self, self->cursor.token, extent), why);
}

void bw_ampl_defer(BwAmpl *self, const BwToken *end) {
  g_array_append_vals(self->deferred, &(BwAmplPart){self->cursor.token, end}, 1);
  self->cursor.token = end;
}

void bw_ampl_pass_unneeded(BwAmpl *self) {
  for (guint i = 0; i < self->deferred->len; i++) {
    BwAmplPart part = g_array_index(self->deferred, BwAmplPart, i);
    self->cursor.token = part.first;
    if (bw_ledger_is_open(self->builder->ledger, part.first->place))
      bw_cursor_pass_to(&self->cursor, part.end, BW_HARMLESS_UNREACHED);
  }
}
