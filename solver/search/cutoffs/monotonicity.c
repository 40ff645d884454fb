/* The monotonicity test. If moving along one variable never worsens the objective and never breaks
 * a constraint, the face at the end of that move is as good as the whole box.
 *
 * The face is kept even where a neighbour shares it: at a kink, each might leave it to the other.
 */
#include "solver/search/cutoffs/cutoff.h"

/* The scratch holds, for each variable, the directions that are still free: -1 to 1 at first. */
static int forbid_directions(BwTrial *trial, int formula) {
  int count = 0;
  const int *support = bw_tape_get_support(trial->tape, formula, &count);
  BwFormulaKind kind = trial->problem->formulas[formula].kind;
  gboolean blocks_all =
      bw_tape_get_range(trial->tape, formula).partial || kind == BW_FORMULA_EQUALITY;
  int n_lost = 0;
  if (!blocks_all)
    bw_tape_get_gradient(trial->tape, formula, trial->gradient);
  for (int k = 0; k < count; k++) {
    BwInterval harm = blocks_all ? BW_ENTIRE : trial->gradient[support[k]];
    BwInterval *free = &trial->scratch[support[k]];
    harm = formula == BW_OBJECTIVE && !trial->problem->minimize ? bw_interval_neg(harm) : harm;
    n_lost += free->lo < free->hi;
    *free = bw_meet(*free, bw_interval(harm.lo >= 0 ? -1 : 0, harm.hi <= 0 ? 1 : 0));
    n_lost -= free->lo < free->hi;
  }
  return n_lost;
}

gboolean bw_cutoff_monotonicity(BwTrial *trial) {
  const BwProblem *problem = trial->problem;
  int n_free = 0;
  for (int i = 0; i < problem->n_variables; i++) {
    BwInterval x = trial->core[i];
    trial->scratch[i] =
        x.lo < x.hi ? bw_interval(isfinite(x.lo) ? -1 : 0, isfinite(x.hi) ? 1 : 0) : bw_point(0);
    n_free += trial->scratch[i].lo < trial->scratch[i].hi;
  }
  for (int formula = problem->n_formulas - 1; formula >= 0 && n_free > 0; formula--)
    if (bw_trial_needs(trial, formula))
      n_free -= forbid_directions(trial, formula);

  for (int i = 0; i < problem->n_variables && n_free > 0; i++) {
    BwInterval x = trial->core[i];
    BwInterval inner = problem->variables[i].inner;
    if (trial->scratch[i].lo == trial->scratch[i].hi || bw_interval_is_empty(inner))
      continue;
    /* A bound that is no double lies somewhere between the core's end and the inner one. */
    bw_trial_cut(trial, BW_BY_MONOTONICITY, -1, i,
                 trial->scratch[i].lo < 0 ? bw_interval(x.lo, bw_max(x.lo, inner.lo))
                                          : bw_interval(bw_min(x.hi, inner.hi), x.hi));
    bw_tape_narrow_variable(trial->tape, i, trial->core[i]);
  }
  return FALSE;
}
