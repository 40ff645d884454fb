/* Definition 3: some constraint fails at every point. A formula that is nowhere defined counts. */
#include "solver/search/cutoff.h"

gboolean bw_cutoff_feasibility(const BwAssessment *assessment, BwBest best, BwVerdict *verdict) {
  for (int i = 0; i < assessment->problem->n_formulas; i++) {
    const BwFinding *finding = &assessment->findings[i];
    if (finding->standing == BW_STANDING_VIOLATED || finding->standing == BW_STANDING_UNDEFINED) {
      *verdict = (BwVerdict){BW_FATE_INFEASIBLE, i, finding->range.interval};
      return TRUE;
    }
  }
  return FALSE;
}
