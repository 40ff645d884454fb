/* Shaving: the core is cut into slices along one variable, each slice is contracted on its own, and
 * what survives of any is kept. */
#include "solver/search/cutoffs/cutoff.h"
#include "solver/search/rule.h"

#define SLICES 3
#define MOST_VARIABLES 8
#define PATIENCE 2 /* variables in a row that bring nothing */
#define PASSES 2
#define PERIOD 6

/* Sets the scratch to the hull of what survives; returns its greatest merit, or -∞ if nothing does.
 */
static double try_slices(BwTrial *trial, int variable) {
  BwInterval whole = trial->core[variable];
  double promise = -INFINITY;
  double from = whole.lo;
  for (int i = 0; i < trial->problem->n_variables; i++)
    trial->scratch[i] = BW_EMPTY;
  bw_tape_save(trial->tape);
  for (int k = 1; k <= SLICES; k++) {
    double to = k == SLICES ? whole.hi : whole.lo / SLICES * (SLICES - k) + whole.hi / SLICES * k;
    to = CLAMP(to, from, whole.hi);
    if (bw_tape_narrow_variable(trial->tape, variable, bw_interval(from, to)) &&
        bw_trial_propagate(trial, PASSES, FALSE) < 0) {
      promise = bw_max(promise,
                       bw_problem_promise(trial->problem,
                                          bw_tape_get_range(trial->tape, BW_OBJECTIVE).interval));
      for (int i = 0; i < trial->problem->n_variables; i++)
        trial->scratch[i] = bw_hull(trial->scratch[i], bw_tape_get_variable(trial->tape, i));
    }
    bw_tape_restore(trial->tape);
    from = to;
  }
  return promise;
}

static int take_best(const BwTrial *trial, double *scores) {
  int best = BW_NO_VARIABLE;
  for (int i = 0; i < trial->problem->n_variables; i++)
    if (scores[i] > 0 && bw_interval_is_bounded(trial->core[i]) &&
        (best == BW_NO_VARIABLE || scores[i] > scores[best]))
      best = i;
  if (best != BW_NO_VARIABLE)
    scores[best] = 0;
  return best;
}

gboolean bw_cutoff_shaving(BwTrial *trial) {
  if (trial->round > 0 || !bw_trial_should_try(trial, BW_BY_SHAVING, PERIOD))
    return FALSE;
  g_autofree double *scores = bw_dup_relative_smears(trial->assessment);
  int variable = BW_NO_VARIABLE;
  for (int tried = 0, idle = 0; tried < MOST_VARIABLES && idle < PATIENCE &&
                                (variable = take_best(trial, scores)) != BW_NO_VARIABLE;
       tried++) {
    double promise = try_slices(trial, variable);
    if (bw_interval_is_empty(trial->scratch[variable]))
      return bw_trial_discard(trial, BW_FATE_SHAVED, variable, BW_EMPTY);
    bw_trial_lower_promise(trial, promise);
    idle++;
    for (int i = 0; i < trial->problem->n_variables; i++) {
      idle = bw_shrinkage(trial->core[i], trial->scratch[i]) > 0.1 ? 0 : idle;
      bw_trial_cut(trial, BW_BY_SHAVING, -1, i, trial->scratch[i]);
      bw_tape_narrow_variable(trial->tape, i, trial->core[i]);
    }
  }
  /* So that the inner nodes gain too. Should it leave nothing, neither did any slice. */
  return variable != BW_NO_VARIABLE && bw_trial_propagate(trial, 1, FALSE) >= 0 &&
         bw_trial_discard(trial, BW_FATE_SHAVED, variable, BW_EMPTY);
}
