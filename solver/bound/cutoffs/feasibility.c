/* Definition 3: some constraint fails at every point. A formula that is nowhere defined counts. */
#include "solver/bound/cutoffs/cutoff.h"

gboolean bw_cutoff_feasibility(BwBounder *bounder) {
  for (int i = 0; i < bounder->problem->n_formulas; i++) {
    const BwFinding *finding = &bounder->assessment->findings[i];
    if (finding->standing == BW_STANDING_VIOLATED || finding->standing == BW_STANDING_UNDEFINED)
      return bw_bounder_discard(bounder, BW_FATE_INFEASIBLE, i, finding->range.interval);
  }
  return FALSE;
}
