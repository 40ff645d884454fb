/* Definition 2: even the best end of the objective's range is strictly worse than CLB. */
#include "solver/search/cutoffs/cutoff.h"

gboolean bw_cutoff_by_range(const BwProblem *problem, BwInterval objective, BwBest best,
                            BwVerdict *verdict) {
  if (!(bw_problem_promise(problem, objective) < best.clb))
    return FALSE;
  *verdict = (BwVerdict){BW_FATE_SUBOPTIMAL, best.incumbent, objective};
  return TRUE;
}

gboolean bw_cutoff_optimality(BwTrial *trial) {
  return bw_cutoff_by_range(trial->problem,
                            trial->assessment->findings[BW_OBJECTIVE].range.interval,
                            trial->brief.best, &trial->verdict);
}
