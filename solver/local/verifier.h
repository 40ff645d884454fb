/* Proof that a point is feasible: the only door through which a point becomes the incumbent. */
#pragma once

#include "solver/model/problem.h"
#include "solver/search/settings.h"

typedef struct {
  BwInterval value; /* of the objective; empty if the point is not proved feasible */
  double radius;
} BwProof;

typedef struct BwVerifier BwVerifier;

BwVerifier *bw_verifier_new(BwProblem *problem, const BwSettings *settings);
void bw_verifier_free(BwVerifier *verifier);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwVerifier, bw_verifier_free)

/* Moves the point into the bounds as typed. Succeeds if every formula is proved to be defined
 * there, every constraint to be met, and the objective to be bounded.
 * A variable whose bounds hold no double stands for every value within them. With exact
 * equalities, the proof may be of some point within `radius` of this one, which is otherwise 0. */
BwProof bw_verifier_check(BwVerifier *verifier, double *point);
