/* Shaving: the core is cut into slices along one variable, each slice is contracted on its own, and
 * what survives of any is kept. */
#include "solver/bound/cutoffs/cutoff.h"

#include <string.h>

#define SLICES 3
#define MOST_VARIABLES 8
#define PATIENCE 2 /* variables in a row that bring nothing */
#define PASSES 2
#define PERIOD 6

/* Sets the scratch to the hull of what survives; returns its greatest merit, or -∞ if nothing does.
 */
static double try_slices(BwBounder *bounder, int variable) {
  BwInterval whole = bounder->core[variable];
  double bound = -INFINITY;
  double ends[SLICES + 1] = {whole.lo};
  for (int k = 1; k <= SLICES; k++) {
    double end = k == SLICES ? whole.hi : whole.lo / SLICES * (SLICES - k) + whole.hi / SLICES * k;
    ends[k] = CLAMP(end, ends[k - 1], whole.hi);
  }
  double *noted = bw_bounder_note(bounder, BW_SHAVE, variable, SLICES + 1);
  if (noted)
    memcpy(noted, ends, sizeof ends);
  for (int i = 0; i < bounder->problem->n_variables; i++)
    bounder->scratch[i] = BW_EMPTY;
  bw_tape_save(bounder->tape);
  for (int k = 0; k < SLICES; k++) {
    gboolean survives =
        bw_tape_narrow_variable(bounder->tape, variable, bw_interval(ends[k], ends[k + 1])) &&
        bw_bounder_propagate(bounder, PASSES, FALSE) < 0;
    bw_bounder_note(bounder, BW_SLICE_END, survives, 0);
    if (survives) {
      bound = bw_max(
          bound, bw_problem_best_merit(bounder->problem,
                                       bw_tape_get_range(bounder->tape, BW_OBJECTIVE).interval));
      for (int i = 0; i < bounder->problem->n_variables; i++)
        bounder->scratch[i] = bw_hull(bounder->scratch[i], bw_tape_get_variable(bounder->tape, i));
    }
    bw_tape_restore(bounder->tape);
  }
  return bound;
}

static int take_best(const BwBounder *bounder, double *scores) {
  int best = BW_NO_VARIABLE;
  for (int i = 0; i < bounder->problem->n_variables; i++)
    if (scores[i] > 0 && bw_interval_is_bounded(bounder->core[i]) &&
        (best == BW_NO_VARIABLE || scores[i] > scores[best]))
      best = i;
  if (best != BW_NO_VARIABLE)
    scores[best] = 0;
  return best;
}

gboolean bw_cutoff_shaving(BwBounder *bounder) {
  if (bounder->round > 0 || !bw_bounder_should_try(bounder, BW_BY_SHAVING, PERIOD))
    return FALSE;
  g_autofree double *scores = bw_dup_relative_smears(bounder->assessment);
  int variable = BW_NO_VARIABLE;
  for (int tried = 0, idle = 0;
       tried < MOST_VARIABLES && idle < PATIENCE && !bw_budget_runs_out(bounder->budget, 0) &&
       (variable = take_best(bounder, scores)) != BW_NO_VARIABLE;
       tried++) {
    guint mark = bw_bounder_mark(bounder);
    double bound = try_slices(bounder, variable);
    if (bw_interval_is_empty(bounder->scratch[variable]))
      return bw_bounder_discard(bounder, BW_FATE_SHAVED, variable, BW_EMPTY);
    bw_bounder_tighten_bound(bounder, bound);
    idle++;
    for (int i = 0; i < bounder->problem->n_variables; i++) {
      idle = bw_shrinkage(bounder->core[i], bounder->scratch[i]) > 0.1 ? 0 : idle;
      bw_bounder_cut(bounder, BW_BY_SHAVING, i, bounder->scratch[i]);
      bw_tape_narrow_variable(bounder->tape, i, bounder->core[i]);
    }
    bw_bounder_forget_unneeded(bounder, mark);
  }
  /* So that the inner nodes gain too. Should it leave nothing, neither did any slice. */
  return variable != BW_NO_VARIABLE && bw_bounder_propagate(bounder, 1, FALSE) >= 0 &&
         bw_bounder_discard(bounder, BW_FATE_SHAVED, variable, BW_EMPTY);
}
