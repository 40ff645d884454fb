/* A problem on its way to text. Expressions are built on a stack in postfix order, and each line
 * remembers the place in the foreign file that it came from. Private to this folder. */
#pragma once

#include "solver/model/problem.h"
#include "solver/read/diagnostic.h"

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
} BwSketch;

BwSketch *bw_sketch_new(GPtrArray *diagnostics);
void bw_sketch_free(BwSketch *sketch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwSketch, bw_sketch_free)

/* sketch-names.c: a name like `wish` that neither Boxwood nor IBEX reserves, and that has not been
 * given out. It lives as long as the sketch. */
const char *bw_sketch_take_name(BwSketch *sketch, const char *wish);

/* A leaf is a number, or a name. `variable` is for the caller, and is BW_NO_VARIABLE if it is
 * constant. */
void bw_sketch_push_leaf(BwSketch *sketch, const char *text, int variable);
void bw_sketch_push_number(BwSketch *sketch, double number);
void bw_sketch_push_op(BwSketch *sketch, const BwOp *op);
void bw_sketch_push_copy(BwSketch *sketch, const BwExpr *expr, int node);

/* Adds the top to what is below it, as people would write that: a + -2*x as a - 2*x, 0 + a as a. */
void bw_sketch_push_sum(BwSketch *sketch);

/* Negates the top; a number takes the sign itself. */
void bw_sketch_push_negation(BwSketch *sketch);

/* The logarithm of the top, to a base. */
void bw_sketch_push_logarithm(BwSketch *sketch, const char *base);

typedef struct {
  int node;
  gboolean negated;
} BwTerm;

/* Appends the BwTerms of a sum, from left to right, with all its brackets opened. */
void bw_expr_list_terms(const BwExpr *sum, gboolean negated, GArray *terms);
void bw_sketch_add_term(BwSketch *sketch, const BwExpr *sum, BwTerm term);

/* Adds a whole sum to the top, term by term, so that it needs no brackets. */
void bw_sketch_add_terms(BwSketch *sketch, const BwExpr *sum);

/* Whether the nodes so far are within the limit; if not, that is reported. */
gboolean bw_sketch_check_size(BwSketch *sketch, BwPlace place);

/* Takes the top off the stack. */
char *bw_sketch_pop_text(BwSketch *sketch);

/* sketch-text.c */

/* Adds a statement, broken into lines if it is long. */
void bw_sketch_write(BwSketch *sketch, BwSection section, BwPlace place, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Writes the declaration of a variable. An infinite bound is NULL. */
void bw_sketch_write_variable(BwSketch *sketch, BwPlace place, const char *name, const char *lo,
                              const char *hi);

/* Makes the top of the stack a function without parameters, and returns the text that calls it. */
const char *bw_sketch_define(BwSketch *sketch, BwPlace place, const char *wish);

/* A warning, which also stays in the text as a comment. */
void bw_sketch_remark(BwSketch *sketch, BwPlace place, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* An error. Returns FALSE. */
gboolean bw_sketch_fail(BwSketch *sketch, BwPlace place, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* `origins`, unless it is NULL, gets a BwPlace for each line. */
char *bw_sketch_dup_text(const BwSketch *sketch, GArray *origins);

/* Reads that text. What the reader says about it is said of the foreign file. */
BwProblem *bw_sketch_read(const BwSketch *sketch);
