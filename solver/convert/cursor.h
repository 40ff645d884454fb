/* For readers that cut a whole text into BwTokens first, and write out a sum or a call by reading
 * its tokens again. A function that returns FALSE has reported why. Private to this folder. */
#pragma once

#include "solver/convert/grammar.h"
#include "solver/read/lexer.h"
#include "solver/read/limits.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Besides the language's kinds. A relation is '<', '>' or '=', and its text says if it is strict.
 */
enum {
  BW_TOKEN_DOTS = 200,
  BW_TOKEN_AND,
  BW_TOKEN_FIRST_OWN
};

typedef struct {
  BwBuilder *builder; /* keeps the texts */
  const char *at;
  BwPlace place; /* of `at` */
  BwPlace start; /* of the token being read */
  GArray *tokens;
} BwScan;

/* The tokens start with BW_SCAN_MARGIN of BW_TOKEN_EOF, and will end so, for looking about. */
#define BW_SCAN_MARGIN 8
BwScan bw_scan_start(BwBuilder *builder, const char *text, int first_line);

/* Starts the next token, unless the text is at its end or past a limit. */
gboolean bw_scan_goes_on(BwScan *scan);
void bw_scan_skip(BwScan *scan, gsize n_bytes);
gboolean bw_scan_accept(BwScan *scan, const char *text);

/* What was skipped since the start needs no token. */
void bw_scan_pass(BwScan *scan, BwHarmless why);

/* Passes over all up to the line's end. */
void bw_scan_skip_line_comment(BwScan *scan);

/* Passes over all to behind `closer`; it is an error if there is none. */
void bw_scan_skip_comment(BwScan *scan, const char *closer);

/* Adds a token for what was skipped since the start, or for the next bytes. */
void bw_scan_emit(BwScan *scan, int kind, const char *text);
void bw_scan_take(BwScan *scan, int kind, gsize n_bytes);
void bw_scan_refuse(BwScan *scan, const char *text);

/* The caller owns the tokens. */
GArray *bw_scan_finish(BwScan *scan);

/* The first member of a reader's state. */
typedef struct {
  BwGrammar grammar;
  const BwToken *token; /* the next one */
} BwCursor;

/* For its BwDialect. */
int bw_cursor_peek(BwGrammar *cursor, BwPlace *place);
void bw_cursor_advance(BwGrammar *cursor);

/* These enter what they move over in the ledger, as used. To set `token` does not. */
const BwToken *bw_cursor_next(BwCursor *cursor);
void bw_cursor_use_to(BwCursor *cursor, const BwToken *end);
gboolean bw_cursor_accept(BwCursor *cursor, int kind);
gboolean bw_cursor_expect(BwCursor *cursor, int kind);

/* Moves to `end`, over what cannot change the problem. */
void bw_cursor_pass_to(BwCursor *cursor, const BwToken *end, BwHarmless why);

gboolean bw_cursor_fail_expecting(BwCursor *cursor, const char *what);

/* The present token starts something that is valid there, but that Boxwood cannot import. */
gboolean bw_cursor_refuse(BwCursor *cursor);
gboolean bw_cursor_refuse_at(BwCursor *cursor, const BwToken *token);

/* Counts work, and checks the limits on it and on size. */
gboolean bw_cursor_spend(BwCursor *cursor, gint64 work);

/* Reads a sum that must be a constant whole number, and leaves the stack as it was. */
gboolean bw_cursor_parse_integer(BwCursor *cursor, int *value);
gboolean bw_cursor_pop_integer(BwCursor *cursor, const BwToken *at, int *value);

/* Reads "a, b, c" and the bracket that closes `opener`. */
gboolean bw_cursor_parse_arguments(BwCursor *cursor, const BwToken *opener, int *n);
gboolean bw_cursor_close(BwCursor *cursor, const BwToken *opener);

/* The token behind the bracket that closes `opener`, or else the end. */
const BwToken *bw_cursor_find_behind(BwCursor *cursor, const BwToken *opener);

/* Reads "a <= b < c and d = e", and appends it in the problem language. */
gboolean bw_cursor_parse_condition(BwCursor *cursor, GString *out);

static inline gboolean bw_token_opens(const BwToken *token) {
  return token->kind == '(' || token->kind == '[' || token->kind == '{';
}
static inline gboolean bw_token_closes(const BwToken *token) {
  return token->kind == ')' || token->kind == ']' || token->kind == '}';
}
static inline gboolean bw_token_compares(const BwToken *token) {
  return token->kind == '<' || token->kind == '>' || token->kind == '=';
}
static inline gboolean bw_token_is_strict(const BwToken *relation) {
  return relation->kind != '=' && !relation->text[1];
}
static inline gboolean bw_token_is_sign(const BwToken *token) {
  return token->kind == '+' || token->kind == '-';
}
