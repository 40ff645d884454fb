/* What the parts of the AMPL reader share. A declaration is only noted where it stands, and is read
 * when its value is needed, as the data come later. A function that returns FALSE or NULL has
 * reported why. Private to this folder. */
#pragma once

#include "solver/convert/cursor.h"
#include "solver/convert/unknowns.h"

enum {
  BW_AMPL_STRING = BW_TOKEN_FIRST_OWN, /* its text starts with "'" */
  BW_AMPL_ASSIGN,
  BW_AMPL_UNEQUAL,
  BW_AMPL_OR,
  BW_AMPL_NOT,
  BW_AMPL_IF,
  BW_AMPL_THEN,
  BW_AMPL_ELSE,
  BW_AMPL_SLOPES, /* << */
  BW_AMPL_SLOPES_END,
};

/* A member is a number, a fraction such as "1/3", or a string after "'". A key is the members of a
 * tuple, with this between them. Both live as long as the builder. */
#define BW_AMPL_COMMA "\x1f"
#define BW_AMPL_MOST_DIMENSIONS 20

/* Ordered, and counted by references. */
typedef struct {
  int dimension;
  GPtrArray *keys;
  GHashTable *index;
  const char *dummies[BW_AMPL_MOST_DIMENSIONS]; /* of an indexing; each may be NULL */
} BwAmplSet;

typedef enum {
  BW_AMPL_SET,
  BW_AMPL_PARAMETER,
  BW_AMPL_VARIABLE,
  BW_AMPL_OBJECTIVE,
  BW_AMPL_CONSTRAINT
} BwAmplRole;

/* One element of an entity. */
typedef struct {
  BwExpr expr;
  BwAmplSet *set;
  BwUnknown *unknown;
  BwPlace place;
  int assignment; /* the "let" that gave it, from 1 */
} BwAmplValue;

/* Each token is where that part of the declaration starts, or NULL. */
typedef struct {
  BwAmplRole role;
  const BwToken *name, *indexing;
  const BwToken *value, *fallback; /* ":=" and "default"; a formula is a value */
  const BwToken *bounds[2], *interval;
  gboolean is_integer, is_binary, is_symbolic, is_logical, maximizes;
  gboolean is_in_data; /* declared in a data section */
  int n_indices;
  int dimension;          /* of a set's members */
  GHashTable *given;      /* BwAmplValues from data, "let" and "fix", by key */
  const BwToken *spoiler; /* a command that changed it in a way that is not followed */
  BwAmplValue *data_default;
  GHashTable *known; /* those computed since the last change */
  BwAmplSet *domain; /* likewise */
  int revision;      /* of those two */
} BwAmplEntity;

typedef struct {
  const char *name, *member;
} BwAmplDummy;

typedef struct {
  const BwToken *first, *end;
} BwAmplPart;

typedef struct {
  BwCursor cursor;
  BwBuilder *builder;
  GHashTable *by_name;
  GPtrArray *entities;
  GPtrArray *unknowns;
  GArray *dummies;
  GArray *deferred;  /* BwAmplParts */
  guint frame;       /* the first dummy in sight */
  int revision;      /* of the data */
  int assignment;    /* the "let" under way, or 0 */
  gboolean is_final; /* no more data will come, so variables may be used */
  gboolean in_data, has_data;
  int data_line;                 /* the first of the .dat file, or 0 */
  const BwAmplEntity *objective; /* if one was chosen */
} BwAmpl;

static inline gboolean bw_ampl_is(const BwToken *token, const char *words) {
  return token->kind == BW_TOKEN_NAME && bw_words_hold(words, token->text) &&
         strstr(words, token->text);
}

static inline gboolean bw_ampl_accept(BwAmpl *ampl, const char *words) {
  return bw_ampl_is(ampl->cursor.token, words) && bw_cursor_next(&ampl->cursor);
}

/* Within the model or the .dat file. */
static inline int bw_ampl_get_own_line(const BwAmpl *ampl, int line) {
  return ampl->data_line > 0 && line >= ampl->data_line ? line - ampl->data_line + 1 : line;
}

static inline gboolean bw_ampl_parse_sum(BwAmpl *ampl) {
  return bw_grammar_parse_sum(&ampl->cursor.grammar);
}

/* lexer.c: tokens as bw_scan_finish() gives them */
GArray *bw_ampl_lex(BwBuilder *builder, const char *text, int first_line);

/* extent.c: where something ends, without reading it */

typedef enum {
  BW_AMPL_TERM,
  BW_AMPL_SUM,
  BW_AMPL_SET_EXPRESSION
} BwAmplExtent;

const BwToken *bw_ampl_find_end(BwAmpl *ampl, const BwToken *first, BwAmplExtent extent);

/* Behind the next ";". */
const BwToken *bw_ampl_find_statement_end(BwAmpl *ampl, const BwToken *first);

/* Moves over what cannot change the problem. */
void bw_ampl_pass(BwAmpl *ampl, BwAmplExtent extent, BwHarmless why);

/* Moves to `end`, over a part of a declaration that is read when it is needed. */
void bw_ampl_defer(BwAmpl *ampl, const BwToken *end);

/* Passes over the deferred parts that were never needed. */
void bw_ampl_pass_unneeded(BwAmpl *ampl);

/* expression.c */
extern const BwDialect bw_ampl_dialect;
const char *bw_ampl_parse_member(BwAmpl *ampl);
const char *bw_ampl_name_number(BwAmpl *ampl, double number);
const char *bw_ampl_name_fraction(BwAmpl *ampl, const mpq_t fraction);
void bw_ampl_push_member(BwAmpl *ampl, const char *member);

/* Reads members with commas between them, and counts them. */
const char *bw_ampl_parse_key(BwAmpl *ampl, int *n);

/* conditions.c */
gboolean bw_ampl_parse_condition(BwAmpl *ampl, gboolean *holds);
gboolean bw_ampl_parse_if(BwAmpl *ampl);

/* Reads "if … then", and says which branch is taken. */
gboolean bw_ampl_parse_choice(BwAmpl *ampl, gboolean *holds);

/* ranges.c: "a .. b by c" */
BwAmplSet *bw_ampl_parse_range(BwAmpl *ampl);

/* sets.c */
BwAmplSet *bw_ampl_set_new(int dimension);
void bw_ampl_set_unref(BwAmplSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwAmplSet, bw_ampl_set_unref)
gboolean bw_ampl_set_add(BwAmpl *ampl, BwAmplSet *set, const char *key);
BwAmplSet *bw_ampl_parse_set(BwAmpl *ampl);

/* Reads what is in braces. */
BwAmplSet *bw_ampl_parse_indexing(BwAmpl *ampl);

/* The dimension of the set that starts there, as far as can be told without data. */
int bw_ampl_guess_dimension(BwAmpl *ampl, const BwToken *token);

/* Gives the set's dummies the members of a key. The caller removes them. */
void bw_ampl_bind(BwAmpl *ampl, const BwAmplSet *set, const char *key);
const char *bw_ampl_find_dummy(BwAmpl *ampl, const char *name);

/* Calls `visit` for each member of the indexing at the cursor, if there is one, and otherwise
 * once. Each call starts behind the indexing. */
typedef gboolean (*BwAmplVisit)(BwAmpl *ampl, const char *key, gpointer data);
gboolean bw_ampl_for_each(BwAmpl *ampl, BwAmplVisit visit, gpointer data);

/* entities.c */
void bw_ampl_value_free(BwAmplValue *value);
BwAmplEntity *bw_ampl_lookup(BwAmpl *ampl, const BwToken *name);
BwAmplEntity *bw_ampl_parse_entity(BwAmpl *ampl);

/* Reads the subscripts, if the entity takes any. */
const char *bw_ampl_parse_subscripts(BwAmpl *ampl, const BwAmplEntity *entity);
const BwAmplSet *bw_ampl_get_domain(BwAmpl *ampl, BwAmplEntity *entity);
gboolean bw_ampl_check_key(BwAmpl *ampl, BwAmplEntity *entity, const char *key, BwPlace place);

/* Borrowed until the data change. */
const BwAmplValue *bw_ampl_evaluate(BwAmpl *ampl, BwAmplEntity *entity, const char *key,
                                    BwPlace place);

/* Takes a parameter's value off the stack. */
BwAmplValue *bw_ampl_pop_value(BwAmpl *ampl, const BwAmplEntity *entity, const char *key,
                               BwPlace place);

/* As in "x[1,a]". */
char *bw_ampl_dup_name(const BwAmplEntity *entity, const char *key);

/* data.c: a statement of a data section, behind "param" or "set" */
gboolean bw_ampl_parse_parameter_data(BwAmpl *ampl);
gboolean bw_ampl_parse_set_data(BwAmpl *ampl);

/* statements.c */
gboolean bw_ampl_parse_statement(BwAmpl *ampl);

/* Behind formulas and the signs between them, but never behind a forgotten ";". */
const BwToken *bw_ampl_find_formulas_end(BwAmpl *ampl, const BwToken *first);
gboolean bw_ampl_end_statement(BwAmpl *ampl);

/* commands.c */

/* None of these changes the problem. */
#define BW_AMPL_REPORTS                                                                            \
  " display print printf option options expand show xref check write close shell "

gboolean bw_ampl_parse_command(BwAmpl *ampl);
