/* Krawczyk's test: a proof that the equalities have an exact solution near a point. */
#pragma once

#include "solver/tape/tape.h"

/* `box` comes in as a point within the bounds. On success it is a small box within them, in which
 * every equality holds exactly at some point, and the evidence for that is returned. Otherwise
 * the result is NULL. */
GArray *bw_krawczyk(const BwProblem *problem, BwTape *tape, BwBudget *budget, BwInterval *box);
