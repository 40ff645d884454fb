/* HC4: each constraint, and the demand to be as good as CLB, is passed back down its expression to
 * the variables, again and again while that pays. */
#include "solver/search/cutoffs/cutoff.h"

#define MOST_PASSES 12
#define WORTH_ANOTHER_PASS 0.05

int bw_trial_propagate(BwTrial *trial, int passes, gboolean keep) {
  for (gboolean worthwhile = TRUE; worthwhile && passes > 0; passes--) {
    worthwhile = !keep;
    for (int formula = 0; formula < trial->problem->n_formulas; formula++) {
      if (!bw_trial_needs(trial, formula))
        continue;
      if (!bw_tape_revise(trial->tape, formula, bw_trial_get_allowed(trial, formula)))
        return formula;
      int count = 0;
      const int *support = bw_tape_get_support(trial->tape, formula, &count);
      for (int k = 0; k < count && keep; k++) {
        BwInterval range = bw_tape_get_variable(trial->tape, support[k]);
        if (bw_intervals_equal(range, trial->core[support[k]]))
          continue;
        worthwhile |= bw_shrinkage(trial->core[support[k]], range) > WORTH_ANOTHER_PASS;
        bw_trial_cut(trial, BW_BY_CONTRACTION, formula, support[k], range);
      }
    }
  }
  return -1;
}

gboolean bw_cutoff_contraction(BwTrial *trial) {
  int culprit = bw_trial_propagate(trial, MOST_PASSES, TRUE);
  if (culprit >= 0)
    return bw_trial_discard(trial, BW_FATE_CONTRACTED, culprit, BW_EMPTY);
  bw_trial_lower_promise(
      trial,
      bw_problem_promise(trial->problem, bw_tape_get_range(trial->tape, BW_OBJECTIVE).interval));
  return FALSE;
}
