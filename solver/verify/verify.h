/* The checker: confirms a run from its evidence, without any of the code that made it. It rests on
 * the reader, the operators in MPFI, exact fractions and the record. docs/verifying.md gives the
 * argument. */
#pragma once

#include "solver/record/record.h"

typedef struct {
  int box;     /* the root, for a claim about the whole run */
  char *claim; /* that does not follow; translated */
} BwFailure;

/* One claim is counted for each box, each best point and each proof of uniqueness, and one each for
 * the result and the volume. */
typedef struct {
  int n_checked;    /* confirmed */
  int n_unchecked;  /* not confirmed, for want of evidence that was not kept */
  int n_failed;     /* not confirmed by their evidence */
  GArray *failures; /* of BwFailure: the first hundred of those */
} BwVerification;

/* Checks the steps so far of a record that hangs together, as a loaded one does, and that no thread
 * is writing. `problem` takes the place of its own, unless it is NULL. */
BwVerification *bw_verify(const BwRecord *record, BwProblem *problem);

/* With one failure, of a claim about the whole run. It translates the claim. */
BwVerification *bw_verification_new_failed(const char *claim);

void bw_verification_free(BwVerification *verification);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwVerification, bw_verification_free)

static inline gboolean bw_verification_succeeded(const BwVerification *verification) {
  return verification->n_failed == 0 && verification->n_unchecked == 0;
}
