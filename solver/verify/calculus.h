/* What the checker knows of each operator beyond its range. Of one that is missing here it knows
 * nothing, so that evidence which needs it is not confirmed. Private to this folder. */
#pragma once

#include "solver/verify/value.h"

typedef struct {
  const BwOp *op;
  BwValue a, b, result;
  gboolean b_is_constant;
} BwApplication;

/* The members of `x` for which x·y can be in `z`, for some y in `y`. */
BwValue bw_solve_product(BwValue x, BwValue y, BwValue z);

/* Narrows the operands to where the operator is defined, with a value in the result. */
void bw_reverse(BwApplication *on);

/* For a result that holds all the operator's values: every difference quotient by operand 0 or 1.
 */
BwValue bw_slope(const BwApplication *on, int operand);

/* Likewise the second derivative by `a`. It is the whole line unless the operator is continuous
 * inside `a`. */
BwValue bw_curvature(const BwApplication *on);
