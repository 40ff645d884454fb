/* The hyperbolic functions and their inverses. */
#include "solver/ops/op.h"

static double sinh_derivative(const BwPointArgs *at, int operand) {
  return cosh(at->a);
}

static BwInterval sinh_slope(const BwRangeArgs *on, int operand) {
  return bw_op_apply1(&bw_op_cosh, on->a);
}

const BwOp bw_op_sinh = {.name = "sinh",
                         .arity = 1,
                         .mpfi = mpfi_sinh,
                         .unary = sinh,
                         .derivative = sinh_derivative,
                         .slope = sinh_slope};

static double cosh_derivative(const BwPointArgs *at, int operand) {
  return sinh(at->a);
}

static BwInterval cosh_slope(const BwRangeArgs *on, int operand) {
  return bw_op_apply1(&bw_op_sinh, on->a);
}

const BwOp bw_op_cosh = {.name = "cosh",
                         .arity = 1,
                         .mpfi = mpfi_cosh,
                         .unary = cosh,
                         .derivative = cosh_derivative,
                         .slope = cosh_slope};

static double tanh_derivative(const BwPointArgs *at, int operand) {
  return 1 - at->result * at->result;
}

static BwInterval tanh_slope(const BwRangeArgs *on, int operand) {
  return bw_op_one_plus_square(-1, on->result);
}

const BwOp bw_op_tanh = {.name = "tanh",
                         .arity = 1,
                         .mpfi = mpfi_tanh,
                         .unary = tanh,
                         .derivative = tanh_derivative,
                         .slope = tanh_slope};

static double asinh_derivative(const BwPointArgs *at, int operand) {
  return 1 / hypot(1, at->a);
}

static BwInterval asinh_slope(const BwRangeArgs *on, int operand) {
  return bw_op_reciprocal(bw_op_apply1(&bw_op_cosh, on->result));
}

const BwOp bw_op_asinh = {.name = "asinh",
                          .arity = 1,
                          .mpfi = mpfi_asinh,
                          .unary = asinh,
                          .derivative = asinh_derivative,
                          .slope = asinh_slope};

static double acosh_derivative(const BwPointArgs *at, int operand) {
  return 1 / sinh(at->result);
}

static BwInterval acosh_slope(const BwRangeArgs *on, int operand) {
  return bw_op_reciprocal(bw_op_apply1(&bw_op_sinh, on->result));
}

const BwOp bw_op_acosh = {.name = "acosh",
                          .arity = 1,
                          .mpfi = mpfi_acosh,
                          .domain = &(const BwInterval){1, INFINITY},
                          .unary = acosh,
                          .derivative = acosh_derivative,
                          .slope = acosh_slope};

static double atanh_derivative(const BwPointArgs *at, int operand) {
  return 1 / (1 - at->a * at->a);
}

static BwInterval atanh_slope(const BwRangeArgs *on, int operand) {
  return bw_op_apply1(&bw_op_sqr, bw_op_apply1(&bw_op_cosh, on->result));
}

const BwOp bw_op_atanh = {.name = "atanh",
                          .arity = 1,
                          .flags = BW_OP_OPEN_DOMAIN,
                          .mpfi = mpfi_atanh,
                          .domain = &(const BwInterval){-1, 1},
                          .unary = atanh,
                          .derivative = atanh_derivative,
                          .slope = atanh_slope};
