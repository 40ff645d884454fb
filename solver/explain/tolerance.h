/* An equality that its tolerance makes into another one, as 1e-8 does h*oh = 1e-14. */
#pragma once

#include "solver/record/record.h"

/* A warning about the first such equality. NULL if there is none, or if the result at that step
 * holds for exact equalities too. */
char *bw_explain_loose_equality(const BwRecord *record, int step);
