/* Definition 3: some constraint fails at every point. A formula that is nowhere defined counts. */
#include "solver/search/cutoffs/cutoff.h"

gboolean bw_cutoff_feasibility(BwTrial *trial) {
  for (int i = 0; i < trial->problem->n_formulas; i++) {
    const BwFinding *finding = &trial->assessment->findings[i];
    if (finding->standing == BW_STANDING_VIOLATED || finding->standing == BW_STANDING_UNDEFINED)
      return bw_trial_discard(trial, BW_FATE_INFEASIBLE, i, finding->range.interval);
  }
  return FALSE;
}
