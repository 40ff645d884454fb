#include "solver/search/cutoff.h"

static const BwCutoff CUTOFFS[] = {bw_cutoff_feasibility, bw_cutoff_optimality};

gboolean bw_cutoff_any(const BwAssessment *assessment, BwBest best, BwVerdict *verdict) {
  for (gsize i = 0; i < G_N_ELEMENTS(CUTOFFS); i++)
    if (CUTOFFS[i](assessment, best, verdict))
      return TRUE;
  return FALSE;
}
