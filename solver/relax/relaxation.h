/* Linear bounds on the formulas of a box, and what follows from adding them up.
 *
 * A linear program only suggests the weights. The sum is then formed in interval arithmetic, as
 * Neumaier and Shcherbina proposed, so that any weights give a true statement. The cost is the
 * objective, negated when maximising. For one thread at a time. */
#pragma once

#include "solver/tape/tape.h"

typedef struct BwRelaxation BwRelaxation;

/* The tape and the budget, which may be NULL, must outlive it. */
BwRelaxation *bw_relaxation_new(const BwProblem *problem, BwTape *tape, BwBudget *budget);
void bw_relaxation_free(BwRelaxation *relaxation);

/* Starts afresh, without rows. */
void bw_relaxation_start(BwRelaxation *relaxation, const BwInterval *box, gboolean with_evidence);

/* Adds the row that bounds sign·formula from below at the tape's aim. For a constraint,
 * sign·formula must be at most `most`; for the objective it is the cost. With `beyond`, a solution,
 * the row is only added if it cuts that off. Returns whether it was added. */
gboolean bw_relaxation_add(BwRelaxation *relaxation, int formula, double sign, double most,
                           const double *beyond);

/* Minimises the cost, and sets `point` to where. */
gboolean bw_relaxation_solve(BwRelaxation *relaxation, double *point);

/* Pushes one variable to one end, with the cost at most `ceiling`. Call it after solving. */
gboolean bw_relaxation_push(BwRelaxation *relaxation, int variable, BwEnd end, double ceiling,
                            double *point);

/* At every point that the tape has kept: constant + Σ slopes[i]·x[i] <= cost_weight·cost. */
typedef struct {
  const BwInterval *slopes;
  BwInterval constant;
  BwInterval cost_weight; /* not negative */
} BwRowSum;

/* The sum of the rows by the last solution's multipliers, with or without the objective's. It
 * lives until the next. `weights`, unless NULL, is set to each formula's signed weight in it. */
BwRowSum bw_relaxation_sum(BwRelaxation *relaxation, gboolean with_cost, double *weights);

/* Adds that sum to `evidence`, after those of its rows that are not there yet. `pushed` is the
 * variable of the last push, or BW_NO_VARIABLE. The caller either takes all that back, or says that
 * it is kept. */
void bw_relaxation_note_sum(BwRelaxation *relaxation, int pushed, gboolean with_cost,
                            GArray *evidence);
void bw_relaxation_keep_noted(BwRelaxation *relaxation);

/* Whether the last solution had to break a constraint's row. */
gboolean bw_relaxation_seems_infeasible(const BwRelaxation *relaxation);
