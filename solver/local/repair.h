/* Newton steps onto the constraints. An optimiser ends just outside them, where no proof of
 * feasibility can succeed. */
#pragma once

#include "solver/local/slsqp.h"

/* Moves `point` within `box` until, in doubles, each equality holds to `tolerance` and each
 * inequality with `margin` to spare, relative to the size of its terms. Returns whether it did. */
gboolean bw_repair(BwLocalContext *context, const BwInterval *box, double tolerance, double margin,
                   double *point);
