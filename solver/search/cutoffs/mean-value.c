/* The mean-value form, f(c) + Σ slope·(x - c). Its excess shrinks with the square of the box's
 * width, and that of the natural extension only with the width. */
#include "solver/search/cutoffs/cutoff.h"

/* The centre that makes one end of slope·(x - c) tightest (Baumann's). */
static double choose_centre(BwInterval x, BwInterval slope, BwEnd end) {
  slope = end == BW_END_LO ? slope : bw_interval_neg(slope);
  double centre = slope.lo >= 0   ? x.lo
                  : slope.hi <= 0 ? x.hi
                                  : (slope.hi * x.lo - slope.lo * x.hi) / (slope.hi - slope.lo);
  return isfinite(centre) ? CLAMP(centre, x.lo, x.hi) : bw_interval_centre(x);
}

static BwInterval enclose(BwTrial *trial, int formula) {
  int count = 0;
  const int *support = bw_tape_get_support(trial->tape, formula, &count);
  BwFormulaKind kind = trial->problem->formulas[formula].kind;
  BwInterval spread = bw_point(0);
  bw_tape_get_gradient(trial->tape, formula, trial->gradient);
  for (int k = 0; k < count; k++) {
    BwInterval x = trial->core[support[k]];
    BwInterval slope = trial->gradient[support[k]];
    BwInterval centre =
        bw_point(kind == BW_FORMULA_EQUALITY
                     ? bw_interval_centre(x)
                     : choose_centre(x, slope,
                                     formula == BW_OBJECTIVE ? bw_problem_best_end(trial->problem)
                                                             : BW_END_LO));
    trial->scratch[support[k]] = centre;
    spread = bw_add(spread, bw_mul(slope, bw_sub(x, centre)));
  }
  BwInterval value = bw_tape_evaluate_aside(trial->tape, formula, trial->scratch);
  return bw_interval_is_empty(value) ? BW_ENTIRE : bw_add(value, spread);
}

gboolean bw_cutoff_mean_value(BwTrial *trial) {
  for (int formula = 0; formula < trial->problem->n_formulas && trial->round == 0; formula++) {
    /* The theorem needs the formula defined along every segment of the box. */
    if (!bw_trial_needs(trial, formula) || bw_tape_is_linear(trial->tape, formula) ||
        bw_tape_get_range(trial->tape, formula).partial)
      continue;
    BwInterval range = enclose(trial, formula);
    if (bw_interval_is_empty(bw_meet(range, bw_trial_get_allowed(trial, formula))))
      return bw_trial_discard(trial, BW_FATE_MEAN_VALUE, formula, range);
    if (formula == BW_OBJECTIVE)
      bw_trial_lower_promise(trial, bw_problem_promise(trial->problem, range));
  }
  return FALSE;
}
