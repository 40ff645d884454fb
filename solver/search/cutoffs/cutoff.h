/* What the tests of a trial share. Each returns TRUE, with a verdict, if it discards the core. */
#pragma once

#include "solver/search/trial.h"

/* These need the assessment, or the tape, as it was loaded with the core. */
gboolean bw_cutoff_feasibility(BwTrial *trial);
gboolean bw_cutoff_optimality(BwTrial *trial);
gboolean bw_cutoff_mean_value(BwTrial *trial);
gboolean bw_cutoff_monotonicity(BwTrial *trial);

/* These narrow the tape. */
gboolean bw_cutoff_contraction(BwTrial *trial);
gboolean bw_cutoff_shaving(BwTrial *trial);
gboolean bw_cutoff_relaxation(BwTrial *trial);

/* bw_assessment_get_allowed(), under the trial's CLB. */
BwInterval bw_trial_get_allowed(const BwTrial *trial, int formula);

/* Whether a formula still has something to say about the core. */
static inline gboolean bw_trial_needs(const BwTrial *trial, int formula) {
  return formula == BW_OBJECTIVE ||
         trial->assessment->findings[formula].standing != BW_STANDING_MET;
}

/* Narrows one variable of the core to `range`, which must meet it. */
void bw_trial_cut(BwTrial *trial, BwTechnique by, int formula, int variable, BwInterval range);

void bw_trial_lower_promise(BwTrial *trial, double promise);
gboolean bw_trial_discard(BwTrial *trial, BwFate fate, int culprit, BwInterval evidence);

/* Whether a costly technique is worth trying: it paid on the parent, or has not been tried for
 * `period` levels. */
gboolean bw_trial_should_try(const BwTrial *trial, BwTechnique technique, int period);

/* How much narrower `after` is, as a share of `before`. A ray that gains an end counts in full. */
double bw_shrinkage(BwInterval before, BwInterval after);

/* Revises every formula on the tape, `passes` times at most. The core follows if `keep` is set.
 * Returns the formula that left no point, or -1. */
int bw_trial_propagate(BwTrial *trial, int passes, gboolean keep);
