/* The Interval Inference Rule: the objective's sources, and other sources of more than mean weight.
 */
#include "solver/iir/weights.h"
#include "solver/search/rule.h"

#include <glib/gi18n-lib.h>

static void nominate(const BwAssessment *assessment, const gboolean *open,
                     BwCandidate *candidates) {
  g_autoptr(BwWeights) weights = bw_weights_new(assessment->evaluator, assessment->findings, open);
  for (int i = 0; i < assessment->problem->n_variables; i++) {
    candidates[i].score = weights->weights[i];
    if (weights->required[i])
      candidates[i].claim = BW_CLAIM_REQUIRED;
    else if (weights->pooled[i])
      candidates[i].claim = bw_weights_above_mean(weights, i) ? BW_CLAIM_WANTED : BW_CLAIM_FILLER;
  }
}

const BwRule bw_rule_iir = {N_("Weight"), nominate};
