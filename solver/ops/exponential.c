/* The exponential and the natural logarithm. */
#include "solver/ops/op.h"

static double exp_derivative(const BwPointArgs *at, int operand) {
  return at->result;
}

static BwInterval exp_slope(const BwRangeArgs *on, int operand) {
  return on->result;
}

const BwOp bw_op_exp = {.name = "exp",
                        .arity = 1,
                        .mpfi = mpfi_exp,
                        .unary = exp,
                        .derivative = exp_derivative,
                        .slope = exp_slope};

static double ln_derivative(const BwPointArgs *at, int operand) {
  return 1 / at->a;
}

static BwInterval ln_slope(const BwRangeArgs *on, int operand) {
  return bw_op_reciprocal(bw_interval(fmax(on->a.lo, 0), on->a.hi));
}

const BwOp bw_op_ln = {.name = "ln",
                       .arity = 1,
                       .flags = BW_OP_OPEN_DOMAIN,
                       .mpfi = mpfi_log,
                       .domain = &(const BwInterval){0, INFINITY},
                       .unary = log,
                       .derivative = ln_derivative,
                       .slope = ln_slope};
