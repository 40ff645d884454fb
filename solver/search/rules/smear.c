/* The largest rate of change: width times the greatest slope of the objective or of an
 * indeterminate constraint. */
#include "solver/search/rule.h"
#include "solver/tape/gradient.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Infinite slopes still rank by width. */
#define STEEPEST 1e100

static void nominate(const BwAssessment *assessment, const gboolean *open,
                     BwCandidate *candidates) {
  int n = assessment->problem->n_variables;
  g_autofree BwInterval *gradient = g_new(BwInterval, n);
  for (int formula = 0;
       formula < assessment->problem->n_formulas &&
       !bw_budget_runs_out(assessment->budget,
                           5 * n + 50 * assessment->problem->formulas[formula].expr.n_nodes);
       formula++) {
    if (formula != BW_OBJECTIVE &&
        assessment->findings[formula].standing != BW_STANDING_INDETERMINATE)
      continue;
    memset(gradient, 0, sizeof *gradient * (gsize)n);
    bw_add_gradient(&assessment->problem->formulas[formula].expr,
                    bw_assessment_get_enclosure(assessment, formula), gradient);
    for (int i = 0; i < n; i++) {
      double slope = fmin(bw_interval_magnitude(gradient[i]), STEEPEST);
      if (open[i] && slope > 0)
        candidates[i] =
            (BwCandidate){BW_CLAIM_FILLER,
                          fmax(candidates[i].score, slope * bw_interval_width(assessment->box[i]))};
    }
  }
}

const BwRule bw_rule_smear = {N_("Smear"), nominate};
