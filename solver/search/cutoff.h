/* Tests that discard a box. Each is a file in cutoffs/ and an entry in cutoff.c. */
#pragma once

#include "solver/record/writer.h"
#include "solver/search/assessment.h"

/* The best point so far. */
typedef struct {
  double clb;    /* as a merit; -∞ if there is none */
  int incumbent; /* its number */
} BwBest;

/* If it proves that the assessed box holds no feasible point as good as the best, it fills in the
 * verdict and returns TRUE. */
typedef gboolean (*BwCutoff)(const BwAssessment *assessment, BwBest best, BwVerdict *verdict);

gboolean bw_cutoff_feasibility(const BwAssessment *assessment, BwBest best, BwVerdict *verdict);
gboolean bw_cutoff_optimality(const BwAssessment *assessment, BwBest best, BwVerdict *verdict);

/* The optimality test on a range that is known already. */
gboolean bw_cutoff_by_range(const BwProblem *problem, BwInterval objective, BwBest best,
                            BwVerdict *verdict);

/* Tries them all, in order. */
gboolean bw_cutoff_any(const BwAssessment *assessment, BwBest best, BwVerdict *verdict);
