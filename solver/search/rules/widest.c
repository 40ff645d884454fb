/* The widest variables, in their own units. */
#include "solver/search/rule.h"

#include <glib/gi18n-lib.h>

static void nominate(const BwAssessment *assessment, const gboolean *open,
                     BwCandidate *candidates) {
  for (int i = 0; i < assessment->problem->n_variables; i++)
    if (open[i])
      candidates[i] = (BwCandidate){BW_CLAIM_FILLER, bw_interval_width(assessment->box[i])};
}

const BwRule bw_rule_widest = {N_("Width"), nominate};
