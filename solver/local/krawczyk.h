/* Krawczyk's test: a proof that the equalities have an exact solution near a point. */
#pragma once

#include "solver/tape/tape.h"

/* `box` comes in as a point within the bounds. On success it is a small box within them, in which
 * every equality holds exactly at some point. */
gboolean bw_krawczyk(const BwProblem *problem, BwTape *tape, BwInterval *box);
