/* The trial of a new box: every test that can discard it or cut parts off it. Each test is a file
 * in cutoffs/ and an entry in trial.c. A trial depends only on its brief and the settings, so it
 * can be repeated to show its workings. For one thread at a time. */
#pragma once

#include "solver/record/writer.h"
#include "solver/search/assessment.h"

/* The best point so far. */
typedef struct {
  double clb;    /* as a merit; -∞ if there is none */
  int incumbent; /* its number */
} BwBest;

typedef struct {
  const BwInterval *box;
  const BwBox *parent; /* or NULL */
  BwBest best;
} BwBrief;

/* A part cut off one variable. */
typedef struct {
  BwTechnique by;
  int formula; /* that did it, or -1 */
  int variable;
  BwInterval before, after;
} BwCut;

typedef struct BwRelaxation BwRelaxation;

typedef struct {
  BwAssessment *assessment; /* afterwards, of the core */
  const BwProblem *problem;
  const BwSettings *settings;
  BwTape *tape; /* for the tests that need it */
  BwRelaxation *relaxation;
  BwBrief brief;
  int round;

  BwInterval *core; /* what is left of the box */
  double promise;   /* no feasible point of the core has more merit */
  BwVerdict verdict;
  guint paid; /* a bit for each technique that cut much off */
  gint64 evaluations;

  double *point;   /* where the optimum of the core is likeliest to be */
  double *weights; /* of each formula in the relaxation's proof; all 0 without one */
  int advice;      /* the variable whose cut would tighten that proof most, or BW_NO_VARIABLE */
  GArray *cuts;    /* of BwCut; filled if the caller sets it */

  BwInterval *gradient, *scratch; /* one for each variable */
} BwTrial;

BwTrial *bw_trial_new(BwProblem *problem, const BwSettings *settings);
void bw_trial_free(BwTrial *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwTrial, bw_trial_free)

/* Returns TRUE, with a verdict, if it proves that the box holds no feasible point as good as the
 * best. What it cuts off holds none either or, for monotonicity, none better than one in the core.
 */
gboolean bw_trial_run(BwTrial *trial, BwBrief brief);

/* The trial that the search gave a box, run again with its cuts listed. */
BwTrial *bw_trial_new_replay(const BwRecord *record, int box);

/* The objective's range on the core, with its best end lowered to the promise. */
BwInterval bw_trial_get_objective(const BwTrial *trial);

/* The optimality test on a range that is known already. */
gboolean bw_cutoff_by_range(const BwProblem *problem, BwInterval objective, BwBest best,
                            BwVerdict *verdict);
