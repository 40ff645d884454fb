/* The mean-value form, f(c) + Σ slope·(x - c). Its excess shrinks with the square of the box's
 * width, and that of the natural extension only with the width. */
#include "solver/bound/cutoffs/cutoff.h"

/* The centre that makes one end of slope·(x - c) tightest (Baumann's). */
static double choose_centre(BwInterval x, BwInterval slope, BwEnd end) {
  slope = end == BW_END_LO ? slope : bw_interval_neg(slope);
  double centre = slope.lo >= 0   ? x.lo
                  : slope.hi <= 0 ? x.hi
                                  : (slope.hi * x.lo - slope.lo * x.hi) / (slope.hi - slope.lo);
  return isfinite(centre) ? CLAMP(centre, x.lo, x.hi) : bw_interval_centre(x);
}

static BwInterval enclose(BwBounder *bounder, int formula) {
  int count = 0;
  const int *support = bw_tape_get_support(bounder->tape, formula, &count);
  BwFormulaKind kind = bounder->problem->formulas[formula].kind;
  BwInterval spread = bw_point(0);
  bw_tape_get_gradient(bounder->tape, formula, bounder->gradient);
  for (int k = 0; k < count; k++) {
    BwInterval x = bounder->core[support[k]];
    BwInterval slope = bounder->gradient[support[k]];
    BwInterval centre =
        bw_point(kind == BW_FORMULA_EQUALITY
                     ? bw_interval_centre(x)
                     : choose_centre(x, slope,
                                     formula == BW_OBJECTIVE ? bw_problem_best_end(bounder->problem)
                                                             : BW_END_LO));
    bounder->scratch[support[k]] = centre;
    spread = bw_add(spread, bw_mul(slope, bw_sub(x, centre)));
  }
  double *centres = bw_bounder_note(bounder, BW_MEAN_VALUE, formula, count);
  for (int k = 0; centres && k < count; k++)
    centres[k] = bounder->scratch[support[k]].lo;
  BwInterval value = bw_tape_evaluate_aside(bounder->tape, formula, bounder->scratch);
  return bw_interval_is_empty(value) ? BW_ENTIRE : bw_add(value, spread);
}

gboolean bw_cutoff_mean_value(BwBounder *bounder) {
  for (int formula = 0; formula < bounder->problem->n_formulas && bounder->round == 0; formula++) {
    /* The theorem needs the formula defined along every segment of the box. */
    if (!bw_bounder_needs(bounder, formula) || bw_tape_is_linear(bounder->tape, formula) ||
        bw_tape_get_range(bounder->tape, formula).partial)
      continue;
    if (bw_bounder_runs_out(bounder, formula))
      break;
    guint mark = bw_bounder_mark(bounder);
    BwInterval range = enclose(bounder, formula);
    if (bw_interval_is_empty(bw_meet(range, bw_bounder_get_allowed(bounder, formula))))
      return bw_bounder_discard(bounder, BW_FATE_MEAN_VALUE, formula, range);
    if (formula == BW_OBJECTIVE)
      bw_bounder_tighten_bound(bounder, bw_problem_best_merit(bounder->problem, range));
    bw_bounder_forget_unneeded(bounder, mark);
  }
  return FALSE;
}
