/* Proof that a point is feasible: the only door through which a point becomes the incumbent. */
#pragma once

#include "solver/model/problem.h"
#include "solver/search/settings.h"

typedef struct BwVerifier BwVerifier;

BwVerifier *bw_verifier_new(BwProblem *problem, const BwSettings *settings);
void bw_verifier_free(BwVerifier *verifier);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwVerifier, bw_verifier_free)

/* Moves the point into the bounds as typed. Returns a bounded enclosure of the objective there if
 * every formula is proved to be defined and every constraint to be met; otherwise BW_EMPTY.
 * A variable whose bounds hold no double stands for every value within them. */
BwInterval bw_verifier_check(BwVerifier *verifier, double *point);
