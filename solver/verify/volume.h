/* The volume of a paving, by the checker's own tests and sums. Private to this folder. */
#pragma once

#include "solver/record/record.h"
#include "solver/verify/knowledge.h"

/* Holds the volume of the feasible set of the knowledge's problem, provided that the record's boxes
 * tile it and its discards are true. Fixed variables are left out, and whole numbers are counted.
 * It replaces the knowledge's box. */
BwValue bw_derive_volume(BwKnowledge *known, const BwRecord *record);
