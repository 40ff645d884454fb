/* A constrained optimization problem. Immutable once read, so threads may share it. */
#pragma once

#include "solver/model/expr.h"

typedef struct {
  const char *name;
  BwInterval domain;         /* encloses the bounds as typed */
  BwInterval inner;          /* lies within them; empty if no double does, as for [0.1, 0.1] */
  double nearest;            /* in that case, the double nearest to the lower bound */
  BwExpr bounds[2];          /* as typed; without nodes if infinite */
  gboolean is_integer;       /* `domain` and `inner` then have whole ends, and neither is empty */
  gboolean used;             /* occurs in some formula */
  gboolean has_equal_bounds; /* proved to be one number, however they are written */
} BwVariable;

/* Whether its bounds are known to be one number, even if that is no double. */
static inline gboolean bw_variable_is_fixed(const BwVariable *variable) {
  return variable->domain.lo == variable->domain.hi || variable->has_equal_bounds;
}

/* Whether `side` is within the bounds as typed or, for a fixed variable, is just the enclosure of
 * its value. Part of that enclosure may miss the value. */
static inline gboolean bw_variable_admits(const BwVariable *variable, BwInterval side) {
  return bw_variable_is_fixed(variable) ? bw_intervals_equal(side, variable->domain)
                                        : bw_interval_is_within(side, variable->inner);
}

/* Whether every member of `side` can move a little either way. */
static inline gboolean bw_variable_is_off_bounds(const BwVariable *variable, BwInterval side) {
  return !variable->is_integer && variable->inner.lo < side.lo && side.hi < variable->inner.hi;
}

/* The hull of the members of `side` that may be unable to move towards the bounds named. It may be
 * empty. */
BwInterval bw_variable_meet_bounds(const BwVariable *variable, BwInterval side, gboolean lower,
                                   gboolean upper);

typedef enum {
  BW_FORMULA_OBJECTIVE,
  BW_FORMULA_INEQUALITY, /* expr <= 0 */
  BW_FORMULA_EQUALITY,   /* expr = 0 */
} BwFormulaKind;

typedef struct {
  const char *name; /* unique in the problem */
  BwFormulaKind kind;
  BwExpr expr;
  gboolean reversed;  /* it was typed "a >= b", so it is b - a or -a */
  gboolean has_sides; /* its root is the difference of the sides, as the right one was not 0 */
  int twin;           /* an inequality that says the reverse of this one, or 0 */
} BwFormula;

/* The objective is formula 0, and the constraints follow it. */
#define BW_OBJECTIVE 0

typedef struct {
  char *source; /* the text that it was read from */
  BwVariable *variables;
  int n_variables;
  BwFormula *formulas;
  int n_formulas;
  gboolean minimize;
  gboolean has_objective; /* if not, the objective is the constant 0 */
  GPtrArray *bound_nodes; /* holds those of the bounds */
  GStringChunk *strings;  /* holds every name and literal */
} BwProblem;

/* An empty problem for a reader to fill. It owns the arrays and nodes that it is given. */
BwProblem *bw_problem_new(const char *source);
BwProblem *bw_problem_ref(BwProblem *problem);
void bw_problem_unref(BwProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwProblem, bw_problem_unref)

/* Whether they have the same variables and formulas, however their texts are laid out. */
gboolean bw_problems_equal(const BwProblem *a, const BwProblem *b);

/* The index of that name, or -1. */
int bw_problem_find_variable(const BwProblem *problem, const char *name);
int bw_problem_find_formula(const BwProblem *problem, const char *name);

gboolean bw_problem_has_equalities(const BwProblem *problem);
gboolean bw_problem_has_integers(const BwProblem *problem);

/* The first inequality with a twin, or 0. */
int bw_problem_find_twin(const BwProblem *problem);

/* In all formulas: what one evaluation of the problem costs. */
int bw_problem_count_nodes(const BwProblem *problem);

/* The root box: an interval for each variable. */
BwInterval *bw_problem_dup_domain(const BwProblem *problem);

/* A side with the next double at each end, as far as the variable's domain goes. */
BwInterval bw_problem_surround(const BwProblem *problem, int variable, BwInterval side);

/* The volume of `box` as a share of the root box; see bw_interval_share(). */
double bw_problem_share(const BwProblem *problem, const BwInterval *box);

/* The method is stated for maximisation. The merit of an objective value is that value, negated
 * when minimising, so that more is always better. The map is its own inverse. */
static inline double bw_problem_merit(const BwProblem *problem, double value) {
  return problem->minimize ? 0 - value : value;
}

/* The end of an objective range that is best, and the one that is worst. */
static inline BwEnd bw_problem_best_end(const BwProblem *problem) {
  return problem->minimize ? BW_END_LO : BW_END_HI;
}
static inline BwEnd bw_problem_worst_end(const BwProblem *problem) {
  return problem->minimize ? BW_END_HI : BW_END_LO;
}

/* The greatest merit that an objective range allows; -∞ for an empty one. */
static inline double bw_problem_best_merit(const BwProblem *problem, BwInterval range) {
  return bw_problem_merit(problem, bw_interval_end(range, bw_problem_best_end(problem)));
}

/* The merit that a range is sure to reach; -∞ for an empty one. */
static inline double bw_problem_worst_merit(const BwProblem *problem, BwInterval range) {
  return bw_interval_is_empty(range)
             ? -INFINITY
             : bw_problem_merit(problem, bw_interval_end(range, bw_problem_worst_end(problem)));
}
