/* The boxes that a run for all solutions reports, held against its live boxes. The code that merged
 * them is not trusted. Private to this folder. */
#pragma once

#include "solver/record/solutions.h"

/* NULL, or the claim that does not follow, untranslated. `proofs` holds the BwInference of each
 * BW_UNIQUE that is confirmed. The record's discards and bounds are taken to be true. */
const char *bw_check_reported_boxes(const BwRecord *record, const BwSolutions *reported,
                                    const GArray *proofs);
