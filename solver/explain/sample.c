#include "solver/explain/sample.h"

#include "solver/model/sampler.h"

#define MOST_SAMPLES 1200
#define MOST_WORK 60000 /* nodes evaluated */

static double pick_coordinate(GRand *rand, BwInterval side, gboolean on_lattice) {
  double centre = bw_interval_centre(side);
  double reach = fmin(10 + fabs(centre), 1e300);
  double lo = isinf(side.lo) ? centre - reach : side.lo;
  double hi = isinf(side.hi) ? centre + reach : side.hi;
  double share = on_lattice ? g_rand_int_range(rand, 0, 5) / 4.0 : g_rand_double(rand);
  double x = lo * (1 - share) + hi * share;
  return CLAMP(x, side.lo, side.hi);
}

BwInterval bw_sample_range(BwProblem *problem, int formula, const BwInterval *box) {
  g_autoptr(BwSampler) sampler = bw_sampler_new(problem);
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  int n = problem->n_variables;
  g_autofree double *point = g_new0(double, n);
  g_autofree double *gradient = g_new0(double, n);
  BwInterval seen = BW_EMPTY;
  int count = CLAMP(MOST_WORK / (problem->formulas[formula].expr.n_nodes + n), 3, MOST_SAMPLES);
  for (int k = 0; k < count; k++) {
    /* Extremes often lie at corners, so the last gradient picks two of those. */
    for (int i = 0; i < n; i++) {
      double corner =
          bw_interval_end(box[i], (gradient[i] > 0) == (k % 8 == 1) ? BW_END_HI : BW_END_LO);
      point[i] = (k % 8 == 1 || k % 8 == 2) && isfinite(corner)
                     ? corner
                     : pick_coordinate(rand, box[i], k % 2);
    }
    double value = k % 8 == 0 ? bw_sampler_gradient(sampler, formula, point, gradient)
                              : bw_sampler_value(sampler, formula, point);
    if (isfinite(value))
      seen = bw_interval(fmin(seen.lo, value), fmax(seen.hi, value));
  }
  return seen;
}
