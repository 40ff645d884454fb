/* What the parts of the textbook reader share. A function that returns FALSE has reported why.
 * Private to this folder. */
#pragma once

#include "solver/convert/textbook/lexer.h"
#include "solver/convert/unknowns.h"

/* A counter, or a parameter of a function. */
typedef struct {
  const char *name;
  BwExpr value; /* borrowed */
  gboolean used;
} BwTextBinding;

/* "f(x, y) = …", "z = …" as the objective, or "n = 3". */
typedef struct {
  const BwToken *name, *body;
  int n_parameters;    /* they are every second token behind the bracket */
  gboolean is_certain; /* if not, it is an equality unless the variables are listed without it */
  gboolean is_open;    /* it is being read */
  gboolean is_used;
} BwTextDefinition;

/* What is known of a variable besides its BwUnknown. */
typedef struct {
  const char *key;      /* in `by_name` */
  guint spellings;      /* the ways in which its index was written, as doubts.c tells them apart */
  gboolean has_domain;  /* the text says its kind or interval */
  const BwToken *doubt; /* a kind that may or may not be meant for it, or NULL */
} BwTextVariable;

/* "i = 1, …, n", "for all i" or "1 <= i <= n". */
typedef struct {
  const BwToken *first, *name;
} BwTextCounter;

#define BW_TEXT_MOST_COUNTERS 8 /* on a line */

/* A statement with the counters of its line. */
typedef struct {
  BwTextCounter counters[BW_TEXT_MOST_COUNTERS];
  int n_counters;
  const BwToken *statement;
} BwTextLine;

typedef struct {
  BwCursor cursor;
  BwBuilder *builder;
  BwNotation notation;
  GPtrArray *unknowns;
  GHashTable *by_name;     /* of those */
  GHashTable *stems;       /* of BwUnknown lists, for each name that is given an index somewhere */
  GHashTable *bare;        /* the names that occur without a bracket behind them */
  GHashTable *indices;     /* those that occur in an index */
  GHashTable *definitions; /* by name */
  GHashTable *ranges; /* the values that each counter had in its longest sum, in a GArray of int */
  GPtrArray *listed;  /* the names that the text gives as the variables, if it does */
  GArray *variables;  /* a BwTextVariable for each BwUnknown */
  GPtrArray *counted; /* the name tokens of the lines' counters */
  GHashTable *named;  /* for each word that was a subscript and no counter, its name's token */
  GArray *late;       /* the BwTextLines to read again when all variables are known */
  GArray *bindings;
  GPtrArray *subjects;       /* the BwUnknowns of the last list or bound */
  const BwToken *strict;     /* the last "<" or open interval, or NULL */
  const BwToken *objective;  /* its first token */
  const BwToken *summand;    /* the first token of the sum that was entered last */
  const BwToken *euler;      /* the last "e" that was read as a number, or NULL */
  const BwToken *scanned[2]; /* from where to where the last search for a kind went */
  const BwToken *clause;     /* the last "for" that no counter follows, or NULL */
  const char *last_kind;     /* of the last statement: "" for a mere bound, NULL for a constraint */
  guint n_in_objective;      /* the first so many unknowns are in the objective, or are listed */
  gboolean has_shared_chain; /* the statement is like "0 <= x, y <= 8" */
  gboolean in_bars;
  gboolean is_late;    /* all elements of vectors are known */
  gboolean wants_late; /* the statement speaks of all of them, or of all variables */
} BwText;

static inline gboolean bw_text_parse_sum(BwText *text) {
  return bw_grammar_parse_sum(&text->cursor.grammar);
}

static inline BwTextVariable *bw_text_get_variable(BwText *text, const BwUnknown *unknown) {
  return &g_array_index(text->variables, BwTextVariable, unknown->index);
}

/* textbook.c */
gboolean bw_text_write_objective(BwText *text);

/* wolfram.c: reads the call that starts at the cursor */
gboolean bw_text_parse_wolfram(BwText *text);

/* counters.c */

/* Reads the statements up to `end`, each for all values of its line's counters. */
gboolean bw_text_parse_lines(BwText *text, const BwToken *first, const BwToken *end);
gboolean bw_text_parse_late_lines(BwText *text);

/* Whether a statement can end at the cursor. */
gboolean bw_text_check_end(BwText *text, const BwToken *end);

/* doubts.c: each fails where a text has two readings */

/* At what follows "^", "_", \frac or \sqrt. */
gboolean bw_text_check_script(BwText *text);

/* At an exponent, whose base is on the stack. */
gboolean bw_text_check_superscript(BwText *text);

/* At a group, which is a factor or else the argument of a function. */
gboolean bw_text_check_braces(BwText *text, gboolean is_argument);

/* At a name with a colon, which starts a statement. */
gboolean bw_text_check_label(BwText *text);

/* Behind a relation. */
gboolean bw_text_check_side(BwText *text);

/* Behind a product over `counter`, whose factors start at `first`. */
gboolean bw_text_check_product(BwText *text, const char *counter, const BwToken *first);

/* Behind the statement that follows the word "for" or the like. */
gboolean bw_text_check_clause(BwText *text, const BwToken *word, gboolean follows_statement);

/* For each mention of a variable, which starts at `name`. */
gboolean bw_text_check_spelling(BwText *text, const BwUnknown *unknown, const BwToken *name);

/* What can be told only when all names are known. */
gboolean bw_text_check_whole(BwText *text, const BwToken *first);

/* expression.c */
extern const BwDialect bw_text_dialect;

/* What follows "^", "_" or \frac: a group in braces, or one number or name. */
gboolean bw_text_parse_script(BwText *text);

/* A sum in brackets, between which bars start anew. */
gboolean bw_text_parse_group(BwText *text);
void bw_text_push_euler(BwText *text);
gboolean bw_text_at_factor(const BwText *text);

/* Fails if the comma may be within a number. */
gboolean bw_text_check_comma(BwText *text, const BwToken *comma);

/* calls.c: each pushes one expression */
gboolean bw_text_parse_function(BwText *text);
gboolean bw_text_parse_series(BwText *text);
gboolean bw_text_parse_cases(BwText *text);

/* Reads "1, …, n", "1:n", "1, 2" or such a list in braces, and appends the ints. */
gboolean bw_text_parse_values(BwText *text, GArray *values);

/* names.c */
void bw_text_survey(BwText *text, const BwToken *first);
gboolean bw_text_parse_name(BwText *text);

/* Reads a name with its index, and gives "x1" for x_1, x[1] and x(1); NULL after an error. In
 * Wolfram's language x1 is another name, so there it gives "x[1]". */
const char *bw_text_parse_reference(BwText *text);

/* Behind the name and index that start there; NULL if none does. */
const BwToken *bw_text_skip_reference(BwText *text, const BwToken *token);

/* Makes the variable if it is new; NULL after an error. */
BwUnknown *bw_text_get_unknown(BwText *text, const char *name, const BwToken *at);
gboolean bw_text_is_vector(BwText *text, const BwToken *name);
BwTextDefinition *bw_text_find_definition(BwText *text, const char *name);

/* The caller removes it. It takes the top of the stack, which `values` then owns. */
void bw_text_bind(BwText *text, const char *name, GArray *values);

/* statements.c */
gboolean bw_text_parse_statement(BwText *text);
gboolean bw_text_at_separator(const BwToken *token);

/* kinds.c: reads the "and integer" behind the statement that starts at `first` */
gboolean bw_text_parse_kinds(BwText *text, const BwToken *first);

/* domains.c */

/* Behind "x, y", "x1, …, xn" or "(x, y)"; NULL if none starts there. */
const BwToken *bw_text_skip_list(BwText *text, const BwToken *token, int *n_items);
gboolean bw_text_parse_list(BwText *text, GPtrArray *unknowns);

/* Reads "∈ [a, b]²", "integer" or the like, of the list at `list`, or of all variables for NULL. */
gboolean bw_text_parse_domain(BwText *text, const BwToken *list);

/* Gives the subjects the kind that the token names. */
void bw_text_apply_kind(BwText *text, const BwToken *kind);

/* All variables: those that are listed in that order, and the rest by name. */
GPtrArray *bw_text_dup_order(BwText *text);
