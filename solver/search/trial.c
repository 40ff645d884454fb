#include "solver/record/query.h"
#include "solver/relax/relaxation.h"
#include "solver/search/cutoffs/cutoff.h"

#include <string.h>

#define MOST_ROUNDS 4
#define WORTH_ANOTHER_ROUND 0.3 /* of some variable cut off */

#define WORTHWHILE_CUT 0.1

#define ALWAYS (-1)

static const struct {
  gboolean (*test)(BwTrial *trial);
  gssize setting;
} CUTOFFS[] = {
    {bw_cutoff_feasibility, ALWAYS},
    {bw_cutoff_optimality, ALWAYS},
    {bw_cutoff_mean_value, offsetof(BwSettings, mean_value)},
    {bw_cutoff_monotonicity, offsetof(BwSettings, monotonicity)},
    {bw_cutoff_contraction, offsetof(BwSettings, contraction)},
    {bw_cutoff_shaving, offsetof(BwSettings, shaving)},
    {bw_cutoff_relaxation, offsetof(BwSettings, relaxation)},
};

BwTrial *bw_trial_new(BwProblem *problem, const BwSettings *settings) {
  BwTrial *self = g_new0(BwTrial, 1);
  self->assessment = bw_assessment_new(problem, settings);
  self->problem = problem;
  self->settings = &self->assessment->settings;
  self->core = g_new0(BwInterval, 3 * (gsize)problem->n_variables);
  self->gradient = self->core + problem->n_variables;
  self->scratch = self->gradient + problem->n_variables;
  self->point = g_new0(double, problem->n_variables);
  self->weights = g_new0(double, problem->n_formulas);
  return self;
}

void bw_trial_free(BwTrial *self) {
  g_clear_pointer(&self->relaxation, bw_relaxation_free);
  g_clear_pointer(&self->cuts, g_array_unref);
  bw_assessment_free(self->assessment);
  g_free(self->core);
  g_free(self->point);
  g_free(self->weights);
  g_free(self);
}

BwInterval bw_trial_get_allowed(const BwTrial *self, int formula) {
  return bw_assessment_get_allowed(self->assessment, formula, self->brief.best.clb);
}

double bw_shrinkage(BwInterval before, BwInterval after) {
  if (bw_interval_is_bounded(before))
    return before.lo < before.hi
               ? 1 - (after.hi / 2 - after.lo / 2) / (before.hi / 2 - before.lo / 2)
               : 0;
  return isinf(before.lo) != isinf(after.lo) || isinf(before.hi) != isinf(after.hi);
}

void bw_trial_cut(BwTrial *self, BwTechnique by, int formula, int variable, BwInterval range) {
  BwInterval before = self->core[variable];
  BwInterval after = bw_meet(before, range);
  if (bw_intervals_equal(before, after))
    return;
  self->core[variable] = bw_interval(after.lo + 0.0, after.hi + 0.0);
  self->paid |= bw_shrinkage(before, after) > WORTHWHILE_CUT ? 1u << by : 0;
  if (self->cuts)
    g_array_append_vals(self->cuts, &(BwCut){by, formula, variable, before, after}, 1);
}

void bw_trial_lower_promise(BwTrial *self, double promise) {
  self->promise = bw_min(promise, self->promise);
}

gboolean bw_trial_discard(BwTrial *self, BwFate fate, int culprit, BwInterval evidence) {
  self->verdict = (BwVerdict){fate, culprit, evidence};
  return TRUE;
}

gboolean bw_trial_should_try(const BwTrial *self, BwTechnique technique, int period) {
  const BwBox *parent = self->brief.parent;
  return !parent || (parent->paid >> technique & 1) || parent->depth % period == 0;
}

BwInterval bw_trial_get_objective(const BwTrial *self) {
  BwInterval range = self->assessment->findings[BW_OBJECTIVE].range.interval;
  double end = bw_problem_merit(self->problem, self->promise);
  if (bw_interval_is_empty(range))
    return range;
  return self->problem->minimize ? bw_interval(end, bw_max(range.hi, end))
                                 : bw_interval(bw_min(range.lo, end), end);
}

static void assess_core(BwTrial *self) {
  bw_assess(self->assessment, self->core);
  self->evaluations++;
  BwInterval objective = self->assessment->findings[BW_OBJECTIVE].range.interval;
  if (!bw_interval_is_empty(objective))
    self->promise = bw_min(self->promise, bw_problem_promise(self->problem, objective));
}

/* The share cut off the variable that lost most since the assessment; -1 if nothing was. */
static double measure_progress(const BwTrial *self) {
  double most = -1;
  for (int i = 0; i < self->problem->n_variables; i++)
    if (!bw_intervals_equal(self->assessment->box[i], self->core[i]))
      most = bw_max(most, bw_shrinkage(self->assessment->box[i], self->core[i]));
  return most;
}

/* A relaxation errs by about the spread of the Lagrangian's slope times the variable's width. */
static int advise(BwTrial *self) {
  int advice = BW_NO_VARIABLE;
  gboolean has_weights = FALSE;
  for (int i = 0; i < self->problem->n_formulas; i++)
    has_weights |= self->weights[i] != 0;
  if (!has_weights)
    return advice;
  bw_tape_get_combined_gradient(self->tape, self->weights, self->gradient);
  double most = 0;
  for (int i = 0; i < self->problem->n_variables; i++) {
    double spread = bw_interval_width(self->gradient[i]);
    double error = spread > 1e-12 * bw_interval_magnitude(self->gradient[i]) || isinf(spread)
                       ? spread * bw_interval_width(self->core[i])
                       : 0;
    if (isinf(error))
      return BW_NO_VARIABLE;
    advice = error > most ? i : advice;
    most = bw_max(error, most);
  }
  return advice;
}

static gboolean run_round(BwTrial *self, gboolean in_full) {
  for (gsize i = 0; i < G_N_ELEMENTS(CUTOFFS); i++) {
    gboolean always = CUTOFFS[i].setting == ALWAYS;
    if (!always && !(in_full && G_STRUCT_MEMBER(gboolean, self->settings, CUTOFFS[i].setting)))
      continue;
    self->tape = always ? self->tape : bw_assessment_get_tape(self->assessment);
    if (CUTOFFS[i].test(self))
      return TRUE;
  }
  return FALSE;
}

gboolean bw_trial_run(BwTrial *self, BwBrief brief) {
  const BwProblem *problem = self->problem;
  memmove(self->core, brief.box, sizeof *self->core * (gsize)problem->n_variables);
  memset(self->weights, 0, sizeof *self->weights * (gsize)problem->n_formulas);
  self->brief = brief;
  self->promise = brief.parent ? bw_problem_promise(problem, brief.parent->objective) : INFINITY;
  self->paid = 0;
  self->advice = BW_NO_VARIABLE;
  self->point[0] = NAN;
  self->round = 0;
  for (double progress = 1; progress >= 0; self->round++) {
    assess_core(self);
    if (run_round(self, self->round < MOST_ROUNDS && progress >= WORTH_ANOTHER_ROUND)) {
      if (measure_progress(self) >= 0)
        bw_assess(self->assessment, self->core);
      return TRUE;
    }
    progress = measure_progress(self);
  }
  for (int i = problem->n_variables - 1; i >= 0; i--)
    self->point[i] = isnan(self->point[0])
                         ? bw_interval_centre(self->core[i])
                         : CLAMP(self->point[i], self->core[i].lo, self->core[i].hi);
  self->advice = advise(self);
  return FALSE;
}

BwTrial *bw_trial_new_replay(const BwRecord *record, int box) {
  BwTrial *self = bw_trial_new(bw_record_get_problem(record), bw_record_get_settings(record));
  const BwBox *found = bw_record_get_box(record, box);
  self->cuts = g_array_new(FALSE, FALSE, sizeof(BwCut));
  self->verdict.fate = BW_FATE_PENDING;
  bw_trial_run(
      self, (BwBrief){bw_record_get_bounds(record, box),
                      found->parent != BW_NO_BOX ? bw_record_get_box(record, found->parent) : NULL,
                      {bw_record_get_clb_at_test(record, found->made_at)}});
  return self;
}
