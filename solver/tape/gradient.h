/* Slopes of an expression as typed, without the tape's rewriting. */
#pragma once

#include "solver/model/enclosure.h"

/* Adds an enclosure of each partial derivative, over the box of the last evaluation, to `gradient`,
 * which has one for each variable. */
void bw_add_gradient(const BwExpr *expr, const BwEnclosure *enclosure, BwInterval *gradient);
