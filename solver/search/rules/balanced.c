/* The variable that the relaxation suggests, or else the one with the greatest share of the smears.
 * One that has become far narrower than another must wait, so every variable that matters is cut in
 * the end. */
#include "solver/search/rule.h"

#include <glib/gi18n-lib.h>

#define LEAST_SHARE_OF_WIDEST 1e-5

static double relative_width(BwInterval x) {
  return bw_relative_width(x, BW_ENTIRE);
}

static void nominate(const BwAssessment *assessment, const gboolean *open,
                     BwCandidate *candidates) {
  g_autofree double *smears = bw_dup_relative_smears(assessment);
  double widest = 0;
  for (int i = 0; i < assessment->problem->n_variables; i++)
    if (open[i] && smears[i] > 0)
      widest = fmax(widest, relative_width(assessment->box[i]));
  for (int i = 0; i < assessment->problem->n_variables; i++)
    if (open[i] && smears[i] > 0 &&
        relative_width(assessment->box[i]) >= LEAST_SHARE_OF_WIDEST * widest)
      candidates[i] = (BwCandidate){
          i == assessment->suggested ? BW_CLAIM_REQUIRED : BW_CLAIM_FILLER, smears[i]};
}

const BwRule bw_rule_balanced = {N_("Share of smear"), nominate};
