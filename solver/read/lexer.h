/* Cuts the problem language into tokens, and gives each of its many spellings one kind. */
#pragma once

#include "solver/read/ledger.h"

/* Punctuation is its own ASCII character: + - * / ^ ( ) [ ] , ; : = ' and, for the relations in
 * their weak or strict spelling, < and >. */
typedef enum {
  BW_TOKEN_EOF = 0,
  BW_TOKEN_NUMBER = 128,
  BW_TOKEN_NAME,
  BW_TOKEN_ROOT, /* √ */
  BW_TOKEN_BAD,  /* reported already */
  BW_TOKEN_IN,
  BW_TOKEN_FOR,
  BW_TOKEN_END,
  BW_TOKEN_RETURN,
  /* The rest open a section. */
  BW_TOKEN_CONSTANTS,
  BW_TOKEN_VARIABLES,
  BW_TOKEN_FUNCTION,
  BW_TOKEN_MINIMIZE,
  BW_TOKEN_MAXIMIZE,
  BW_TOKEN_CONSTRAINTS,
} BwTokenKind;

typedef struct {
  const char *text;
  BwPlace place;
  int kind;
} BwToken;

/* The BwTokens of valid UTF-8, ending in two BW_TOKEN_EOF, so that every token that is read has one
 * after it. Their texts live in `strings`. Comments go into the ledger, unless it is NULL. */
GArray *bw_lex(const char *text, GStringChunk *strings, BwLedger *ledger, GPtrArray *diagnostics);

/* Whether nothing stands between the two. */
static inline gboolean bw_tokens_touch(const BwToken *a, const BwToken *b) {
  return a->place.line == b->place.line && a->place.column + a->place.length == b->place.column;
}
