/* A problem on its way to text. Expressions are built on a stack in postfix order, and each line
 * remembers the place in the foreign file that it came from. Private to this folder. */
#pragma once

#include "solver/model/problem.h"
#include "solver/read/ledger.h"

typedef enum {
  BW_SECTION_HEAD,
  BW_SECTION_CONSTANTS,
  BW_SECTION_VARIABLES,
  BW_SECTION_FUNCTIONS,
  BW_SECTION_OBJECTIVE,
  BW_SECTION_CONSTRAINTS,
  BW_N_SECTIONS
} BwSection;

typedef struct {
  GPtrArray *diagnostics;
  GArray *nodes; /* the stack */
  int n_pushed;  /* nodes, not counting copies */
  GStringChunk *strings;
  GHashTable *names; /* those taken, each with the number of times that it was asked for again */
  gboolean ascii_names;
  gboolean maximize;
  GString *texts[BW_N_SECTIONS];
  GArray *places[BW_N_SECTIONS]; /* a BwPlace for each line */
  gint64 work;                   /* tokens read and the like, up to BW_MAX_WORK */
  BwLedger *ledger;              /* of the source, if there is one; borrowed */
  gboolean is_textbook;          /* so the source can hold any formula of the problem language */
} BwBuilder;

/* For `variable`, in leaves that are neither numbers nor variables. */
enum {
  BW_LEAF_INFINITY = BW_NO_VARIABLE - 1,
  BW_LEAF_STRING = BW_NO_VARIABLE - 2,
  BW_LEAF_TEXT = BW_NO_VARIABLE - 3
};

/* 1 or -1 if it is an infinity, and otherwise 0. */
int bw_expr_get_infinity(const BwExpr *expr);

BwBuilder *bw_builder_new(GPtrArray *diagnostics);
void bw_builder_free(BwBuilder *builder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwBuilder, bw_builder_free)

/* builder-names.c: a name like `wish` that neither Boxwood nor IBEX reserves, and that has not been
 * given out. It lives as long as the builder. */
const char *bw_builder_take_name(BwBuilder *builder, const char *wish);

/* A leaf is a number, or a name. `variable` is for the caller, and is BW_NO_VARIABLE if it is
 * constant. */
void bw_builder_push_leaf(BwBuilder *builder, const char *text, int variable);
void bw_builder_push_number(BwBuilder *builder, double number);
void bw_builder_push_op(BwBuilder *builder, const BwOp *op);
void bw_builder_push_copy(BwBuilder *builder, const BwExpr *expr, int node);

/* A copy that counts towards the limits. */
void bw_builder_push_expr(BwBuilder *builder, const BwExpr *expr);

/* A call that is written already. */
void bw_builder_push_text(BwBuilder *builder, const char *text);

/* Raises to the top. If that is constant, its leaves must be numbers. */
void bw_builder_push_power(BwBuilder *builder);

/* A minus sign before the top, as it would be read. */
void bw_builder_push_minus(BwBuilder *builder);

/* Drops the top, which then does not count towards the size. */
void bw_builder_discard(BwBuilder *builder);

/* Adds the top to what is below it, as people would write that: a + -2*x as a - 2*x, 0 + a as a. */
void bw_builder_push_sum(BwBuilder *builder);

/* Negates the top; a number takes the sign itself. */
void bw_builder_push_negation(BwBuilder *builder);

/* The logarithm of the top, to a base. */
void bw_builder_push_logarithm(BwBuilder *builder, const char *base);

typedef struct {
  int node;
  gboolean negated;
} BwTerm;

/* Appends the BwTerms of a sum, from left to right, with all its brackets opened. */
void bw_expr_list_terms(const BwExpr *sum, gboolean negated, GArray *terms);
void bw_builder_add_term(BwBuilder *builder, const BwExpr *sum, BwTerm term);

/* Adds a whole sum to the top, term by term, so that it needs no brackets. */
void bw_builder_add_terms(BwBuilder *builder, const BwExpr *sum);

/* Whether the nodes and the work so far are within the limits; if not, that is reported. */
gboolean bw_builder_check_size(BwBuilder *builder, BwPlace place);

/* Takes the top off the stack. */
char *bw_builder_pop_text(BwBuilder *builder);
void bw_builder_pop_into(BwBuilder *builder, GString *out);

/* builder-text.c */

/* Adds a statement, broken into lines if it is long. */
void bw_builder_write(BwBuilder *builder, BwSection section, BwPlace place, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Writes the declaration of a variable. An infinite bound is NULL. */
void bw_builder_write_variable(BwBuilder *builder, BwPlace place, const char *name, const char *lo,
                               const char *hi);
void bw_builder_write_integer(BwBuilder *builder, BwPlace place, const char *name, const char *lo,
                              const char *hi);

/* Makes the top of the stack a function without parameters, and returns the text that calls it. */
const char *bw_builder_define(BwBuilder *builder, BwPlace place, const char *wish);

/* A warning, which also stays in the text as a comment. Each is given once. */
void bw_builder_remark(BwBuilder *builder, BwPlace place, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Enters all from the start of `from` to that of `end` in the ledger, as passed over. */
void bw_builder_pass(BwBuilder *builder, BwPlace from, BwPlace end, BwHarmless why);

/* An error. Returns FALSE. */
gboolean bw_builder_fail(BwBuilder *builder, BwPlace place, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Fails for something that is valid in its notation, but that Boxwood cannot import. */
gboolean bw_builder_refuse(BwBuilder *builder, BwPlace place, const char *text);

/* `origins`, unless it is NULL, gets a BwPlace for each line. */
char *bw_builder_dup_text(const BwBuilder *builder, GArray *origins);

/* Closes the ledger, and reads that text. What the reader says about the problem is said at the
 * place in the foreign file. */
BwProblem *bw_builder_read(const BwBuilder *builder);
