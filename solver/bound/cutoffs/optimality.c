/* Definition 2: even the best end of the objective's range is strictly worse than CLB. */
#include "solver/bound/cutoffs/cutoff.h"

gboolean bw_cutoff_optimality(BwBounder *bounder) {
  BwInterval range = bounder->assessment->findings[BW_OBJECTIVE].range.interval;
  BwBest best = bounder->subproblem.best;
  return bw_problem_best_merit(bounder->problem, range) < best.clb &&
         bw_bounder_discard(bounder, BW_FATE_SUBOPTIMAL, best.incumbent, range);
}
