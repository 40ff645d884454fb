/* The state that the parts of the reader share. Private to this folder.
 *
 * There is no syntax tree. Expressions go straight onto a stack of postfix nodes, and a loop, a
 * sum or a call is written out by reading its tokens again. A function that returns FALSE has
 * reported why. */
#pragma once

#include "solver/model/problem.h"
#include "solver/read/lexer.h"
#include "solver/read/limits.h"

#include <glib/gi18n-lib.h>

#define BW_MAX_RANK 3

typedef struct {
  int rank; /* 0 for a scalar, 1 for a column, 2 for a matrix, 3 for an array of those */
  int sizes[BW_MAX_RANK];
} BwShape;

/* What a name stands for: an expression for each element of its shape, or a function. */
typedef struct {
  const BwToken *name;
  BwShape shape;
  GArray *nodes;         /* the elements, one after the other */
  GArray *ends;          /* where each ends in `nodes` */
  const BwToken *header; /* a function's parameter list */
  gboolean broken;       /* its declaration has an error, so its uses need no more */
  gboolean is_temporary; /* among the constraints, where other locals are counters */
} BwSymbol;

typedef struct {
  const BwToken *token; /* the next one */
  BwProblem *problem;
  GPtrArray *diagnostics;
  GPtrArray *notes; /* warnings about how the text is written, and not about the problem */
  gboolean offers_mends;
  BwLedger *ledger;
  GArray *nodes;             /* the stack */
  GHashTable *globals;       /* of BwSymbol, by name */
  GPtrArray *declared;       /* their names, in order */
  GPtrArray *locals;         /* of BwSymbol: counters, parameters and the like, innermost last */
  guint frame;               /* the first local in sight */
  GArray *variables;         /* of BwVariable */
  GArray *formulas;          /* of BwFormula */
  GHashTable *formula_names; /* those taken; one that is only reserved maps to its token */
  int n_statements;          /* of constraints */
  const BwToken *declaring;  /* the header of the function being declared, or NULL */
  const BwToken *horizon;    /* in a call, names declared after this token are out of sight */
  BwShape shape;             /* of the value that was read last */
  const BwToken *whole;      /* the last name or list with several elements */
  GHashTable *last_uses;     /* the last token of each name; filled when it is first needed */
  const BwToken *list_end;   /* of the last list of variables, so that it is walked once */
  int depth;
  int stored; /* nodes that have left the stack */
  gint64 work;
  int n_probed;       /* nodes that were evaluated for the sake of a warning */
  gboolean exhausted; /* a limit was passed: read no further */
} BwParser;

/* parser.c: tokens, errors and limits */

const BwToken *bw_parser_next(BwParser *parser);
gboolean bw_parser_accept(BwParser *parser, int kind);
gboolean bw_parser_expect(BwParser *parser, int kind);
gboolean bw_parser_close(BwParser *parser, const BwToken *bracket);
gboolean bw_parser_end_statement(BwParser *parser);
void bw_parser_skip_statement(BwParser *parser);
gboolean bw_parser_at_section(const BwParser *parser);
gboolean bw_parser_at_section_end(const BwParser *parser);

gboolean bw_parser_fail(BwParser *parser, const BwToken *at, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
gboolean bw_parser_fail_expecting(BwParser *parser, const char *what);

/* Warns of the way in which something is written. */
void bw_parser_warn(BwParser *parser, const BwToken *at, const char *message);

/* Moves on to `end`, over the body of a sum or a loop that runs no times. */
void bw_parser_pass_unreached(BwParser *parser, const BwToken *end);

/* Counts work done, and checks every limit on size. */
gboolean bw_parser_spend(BwParser *parser, gint64 work);

/* Goes one level deeper; the caller then decrements `depth`, whatever the result. */
gboolean bw_parser_descend(BwParser *parser);

/* mends.c: notations that are not the language's. Each returns TRUE if it knows the one at that
 * token, and has then reported an error with the text to write. */

gboolean bw_mend_comma(BwParser *parser, const BwToken *comma);
gboolean bw_mend_spaced_number(BwParser *parser, const BwToken *second);
gboolean bw_mend_shared_bounds(BwParser *parser, const BwToken *start);
gboolean bw_mend_named_objective(BwParser *parser, const BwToken *start);
gboolean bw_mend_name(BwParser *parser, const BwToken *name);

/* These only warn, of valid text that may not mean what was meant: a number, the middle part of a
 * chain that ends at the present token, and the real power on top of the stack. */
void bw_warn_of_digit_group(BwParser *parser, const BwToken *number);
void bw_warn_of_joined_lines(BwParser *parser, const BwToken *middle);
void bw_warn_of_negative_base(BwParser *parser, const BwToken *at);

/* The same of a new name among the constraints, if it is a declared one in other letter case. */
void bw_warn_of_case_twin(BwParser *parser, const BwToken *name);

/* stack.c: the nodes and the symbols */

void bw_parser_push_literal(BwParser *parser, const char *text);
void bw_parser_push_integer(BwParser *parser, int value);
void bw_parser_push_variable(BwParser *parser, int variable, const char *name);

gboolean bw_parser_push_element(BwParser *parser, const BwSymbol *symbol, int element);

BwSymbol *bw_symbol_new(const BwToken *name, BwShape shape);
void bw_symbol_free(BwSymbol *symbol);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwSymbol, bw_symbol_free)
BwExpr bw_symbol_get_element(const BwSymbol *symbol, int element);
int bw_shape_count(BwShape shape);

/* Moves the top of the stack to the next element of `symbol`. */
void bw_parser_pop_element(BwParser *parser, BwSymbol *symbol);
const BwSymbol *bw_parser_lookup(BwParser *parser, const char *name);

/* expression.c: each pushes one expression */

gboolean bw_parse_expression(BwParser *parser);
/* But this pushes one for each element, and sets `shape`. */
gboolean bw_parse_value(BwParser *parser);
gboolean bw_parser_push_power(BwParser *parser, const BwToken *at);
gboolean bw_parse_integer(BwParser *parser, int *value);

/* matrices.c: these work on the top value, whose shape is the parser's */

BwSymbol *bw_parser_pop_value(BwParser *parser, const BwToken *name, BwShape shape);
gboolean bw_shapes_agree(BwShape a, BwShape b);
gboolean bw_parser_fail_elements(BwParser *parser);
gboolean bw_parser_fail_shapes(BwParser *parser, const BwToken *at, BwShape a, BwShape b);
gboolean bw_parser_transpose(BwParser *parser);
gboolean bw_parser_negate_elements(BwParser *parser);

/* Applies + - * or / to the value below, of shape `left`, and the top. */
gboolean bw_parser_combine(BwParser *parser, const BwToken *at, BwShape left, const BwOp *op);

/* The top is the first value in that bracket. */
gboolean bw_parse_rest_of_list(BwParser *parser, const BwToken *bracket);

/* Pushes those that the indices pick, or all if none follow. x(1) and m(1, 2) count from 1; x[0]
 * and m[0][1] count from 0. */
gboolean bw_parse_elements(BwParser *parser, const BwToken *name, const BwSymbol *symbol);

/* piecewise.c: what follows these names */

gboolean bw_parse_chi(BwParser *parser);
gboolean bw_parse_piecewise(BwParser *parser);

/* names.c: what follows a name, and what is read more than once */

gboolean bw_parse_name(BwParser *parser);
gboolean bw_parse_shape(BwParser *parser, BwShape *shape);
gboolean bw_parse_function(BwParser *parser, BwSymbol *function);
gboolean bw_name_is_built_in(const char *name);

typedef struct {
  const BwToken *name;
  int first, last;
} BwLoop;

/* Reads "i = a:b". */
gboolean bw_parse_loop(BwParser *parser, BwLoop *loop);

/* Makes the counter a local; the caller removes it. */
void bw_parser_bind_counter(BwParser *parser, const BwToken *name, int value);

/* declarations.c and constraints.c: the statements of the sections */

gboolean bw_parse_constant(BwParser *parser);
gboolean bw_parse_variable(BwParser *parser);
/* Rounds its bounds inward. An error is reported at that token. */
gboolean bw_parser_make_integer(BwParser *parser, const BwToken *at, int variable);
gboolean bw_parse_function_declaration(BwParser *parser);
gboolean bw_parse_objective(BwParser *parser, const BwToken *keyword, gboolean minimize);
gboolean bw_parse_constraint(BwParser *parser);

/* Reads "[a, b]" into one symbol for each end, or NULL for an infinite one. The caller frees
 * them, whatever the result. */
gboolean bw_parse_bounds(BwParser *parser, BwSymbol *ends[2]);

/* Takes the top of the stack as an expression that the caller owns. */
BwExpr bw_parser_pop_expr(BwParser *parser);
