/* The tokens of textbook notation. Private to this folder. */
#pragma once

#include "solver/convert/cursor.h"

typedef enum {
  BW_NOTATION_PLAIN,
  BW_NOTATION_LATEX,
  BW_NOTATION_WOLFRAM
} BwNotation;

/* A line's end is ';', as is a full stop. */
enum {
  BW_TEXT_LETTERS = BW_TOKEN_FIRST_OWN, /* not yet told apart */
  BW_TEXT_UPRIGHT, /* the same in a font for words, until words.c has seen them */
  BW_TEXT_LITERAL, /* a name that means nothing else: \mathit{…} */
  BW_TEXT_NEWLINE, /* these three end a statement only where that can be */
  BW_TEXT_GAP,
  BW_TEXT_COLUMN,
  BW_TEXT_FUNCTION,
  BW_TEXT_FRACTION,
  BW_TEXT_SERIES, /* "sum" or "prod" */
  BW_TEXT_INFINITY,
  BW_TEXT_PI,
  BW_TEXT_EULER, /* as no variable is spelt: np.e, \mathrm{e} */
  BW_TEXT_KIND,  /* "real", "integer", "natural", "binary" or "nonnegative" */
  BW_TEXT_SENSE, /* "min" or "max" as no function is spelt, or "find" */
  BW_TEXT_WHERE,
  BW_TEXT_IF,
  BW_TEXT_OTHERWISE,
  BW_TEXT_CASES, /* the rows follow in braces */
  BW_TEXT_UNDERSET,
  BW_TEXT_ARROW,
};

#define BW_TEXT_COUNTERS "ijkmn"  /* a subscript of these is never just part of a name */
#define BW_TEXT_LONGEST_PRODUCT 3 /* letters, of which only some are known variables */

/* A letter in one of these fonts has the mark behind it. */
#define BW_TEXT_BOLD 0x0332
#define BW_TEXT_SANS 0x0333
#define BW_TEXT_VECTOR 0x20D7

typedef struct {
  gboolean is_font; /* so it gives no tokens */
  gunichar mark;    /* of the letters in it, or 0 */
  gboolean is_upright;
} BwTextBrace;

typedef struct {
  BwScan scan;
  BwNotation notation;
  const char *text;
  gboolean is_python;
  GArray *braces; /* the open BwTextBraces */
  gunichar mark;  /* of the next letter alone, or 0 */
} BwTextLexer;

/* lexer.c: tokens as bw_scan_finish() gives them */
GArray *bw_text_lex(BwBuilder *builder, const char *source, BwNotation notation);

/* Adds a token for the letters, in the present font. */
void bw_text_emit_letters(BwTextLexer *lexer, const char *letters);

/* comments.c: passes over a comment, a list's number or the like, if one starts there */
gboolean bw_text_pass_comment(BwTextLexer *lexer);

/* faces.c */

/* Makes each variant of a letter plain, unless the text has that letter in another form too. */
void bw_text_resolve_faces(BwBuilder *builder, GArray *tokens);

/* The word without variants and without the marks of fonts. */
char *bw_text_dup_plain(const char *word);

/* What sets a name apart from the plain one, such as "_bold"; or "". */
const char *bw_text_get_face_suffix(const char *name);

/* latex.c: reads what starts with a backslash or a brace */
void bw_text_read_latex(BwTextLexer *lexer);

/* The letter that a word such as "alpha" names, and the reverse; or NULL. */
const char *bw_greek_find_letter(const char *word);
const char *bw_greek_find_word(const char *letter);

/* words.c: new tokens, with keywords, functions and single names for the letters */
GArray *bw_text_resolve_words(BwBuilder *builder, GArray *tokens, BwNotation notation);

/* labels.c */
typedef struct BwTextLabels BwTextLabels;
BwTextLabels *bw_text_labels_new(BwBuilder *builder, const BwToken *first, BwNotation notation);
void bw_text_labels_free(BwTextLabels *labels);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwTextLabels, bw_text_labels_free)

/* Call it in order for each token outside brackets; `last` is the one before, as lines.c gives it.
 * Returns `first`, or the token behind a label that starts there. */
const BwToken *bw_text_pass_label(BwTextLabels *labels, const BwToken *last, const BwToken *first);

/* For tokens that may be a label as well as a factor. */
gboolean bw_text_fail_label(BwBuilder *builder, const BwToken *first, const BwToken *end);

/* The letter of "(a)" or "(ii)". */
gboolean bw_text_is_item_letter(const BwToken *token);

/* lines.c: new tokens, with ';' or BW_TEXT_GAP where a statement ends, and no other spacing */
GArray *bw_text_resolve_lines(BwBuilder *builder, const GArray *tokens, BwNotation notation);

static inline gboolean bw_text_is_name(const BwToken *token) {
  return token->kind == BW_TOKEN_NAME || token->kind == BW_TEXT_LITERAL;
}

static inline gboolean bw_text_is_operator(const BwToken *token) {
  return bw_token_is_sign(token) || token->kind == '*' || token->kind == '/' || token->kind == '^';
}

/* Whether a factor can end, or start, with it. A bar may do either. */
gboolean bw_text_ends_value(const BwToken *token);
gboolean bw_text_starts_value(const BwToken *token);
gboolean bw_text_is_whole_number(const BwToken *token);

/* Whether it is "min", "maximize" or the like. */
gboolean bw_text_is_sense(const BwToken *token);

/* The tokens as they were written, more or less, and cut if they are many. */
char *bw_text_dup_quote(const BwToken *first, const BwToken *end);

/* Lists an assumption. */
void bw_text_assume(BwBuilder *builder, BwPlace place, const char *written, const char *meaning);

/* Passes over a title or a label, and lists that. */
void bw_text_leave_out(BwBuilder *builder, const BwToken *first, const BwToken *end);
gboolean bw_text_fail_unclear(BwBuilder *builder, BwPlace place, const char *one,
                              const char *other);
