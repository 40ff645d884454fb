/* The hyperbolic functions and their inverses. */
#include "solver/ops/op.h"

#include <sleef.h>

static double sinh_derivative(const BwPointArgs *at, int operand) {
  return cosh(at->a);
}

static BwInterval sinh_slope(const BwRangeArgs *on, int operand) {
  return bw_op_fast1(&bw_op_cosh, on->a);
}

static BwInterval sinh_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_sinh_u10, a, 709, BW_ENTIRE);
}

static void sinh_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_op_fast1(&bw_op_asinh, on->result));
}

static BwInterval sinh_curvature(const BwRangeArgs *on) {
  return on->result;
}

const BwOp bw_op_sinh = {.name = "sinh",
                         .arity = 1,
                         .mpfi = mpfi_sinh,
                         .unary = sinh,
                         .derivative = sinh_derivative,
                         .slope = sinh_slope,
                         .fast1 = sinh_fast,
                         .narrow = sinh_narrow,
                         .curvature = sinh_curvature};

static double cosh_derivative(const BwPointArgs *at, int operand) {
  return sinh(at->a);
}

static BwInterval cosh_slope(const BwRangeArgs *on, int operand) {
  return bw_op_fast1(&bw_op_sinh, on->a);
}

static BwInterval cosh_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_cosh_u10, bw_abs(a), 709, bw_interval(1, INFINITY));
}

static void cosh_narrow(BwRangeArgs *on) {
  on->a = bw_narrow_magnitude(on->a, bw_op_fast1(&bw_op_acosh, on->result));
}

static BwInterval cosh_curvature(const BwRangeArgs *on) {
  return on->result;
}

const BwOp bw_op_cosh = {.name = "cosh",
                         .arity = 1,
                         .mpfi = mpfi_cosh,
                         .unary = cosh,
                         .derivative = cosh_derivative,
                         .slope = cosh_slope,
                         .fast1 = cosh_fast,
                         .narrow = cosh_narrow,
                         .curvature = cosh_curvature};

static double tanh_derivative(const BwPointArgs *at, int operand) {
  return 1 - at->result * at->result;
}

static BwInterval tanh_slope(const BwRangeArgs *on, int operand) {
  return bw_op_one_plus_square(-1, on->result);
}

static BwInterval tanh_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_tanh_u10, a, 700, bw_interval(-1, 1));
}

static void tanh_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_op_fast1(&bw_op_atanh, on->result));
}

const BwOp bw_op_tanh = {.name = "tanh",
                         .arity = 1,
                         .mpfi = mpfi_tanh,
                         .unary = tanh,
                         .derivative = tanh_derivative,
                         .slope = tanh_slope,
                         .fast1 = tanh_fast,
                         .narrow = tanh_narrow};

static double asinh_derivative(const BwPointArgs *at, int operand) {
  return 1 / hypot(1, at->a);
}

static BwInterval asinh_slope(const BwRangeArgs *on, int operand) {
  return bw_op_reciprocal(bw_op_fast1(&bw_op_cosh, on->result));
}

static BwInterval asinh_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_asinh_u10, a, 1e150, BW_ENTIRE);
}

static void asinh_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_op_fast1(&bw_op_sinh, on->result));
}

const BwOp bw_op_asinh = {.name = "asinh",
                          .arity = 1,
                          .mpfi = mpfi_asinh,
                          .unary = asinh,
                          .derivative = asinh_derivative,
                          .slope = asinh_slope,
                          .fast1 = asinh_fast,
                          .narrow = asinh_narrow};

static double acosh_derivative(const BwPointArgs *at, int operand) {
  return 1 / sinh(at->result);
}

static BwInterval acosh_slope(const BwRangeArgs *on, int operand) {
  return bw_op_reciprocal(bw_op_fast1(&bw_op_sinh, on->result));
}

static BwInterval acosh_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_acosh_u10, a, 1e150, BW_NONNEGATIVE);
}

static void acosh_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_op_fast1(&bw_op_cosh, on->result));
}

const BwOp bw_op_acosh = {.name = "acosh",
                          .arity = 1,
                          .mpfi = mpfi_acosh,
                          .domain = &(const BwInterval){1, INFINITY},
                          .unary = acosh,
                          .derivative = acosh_derivative,
                          .slope = acosh_slope,
                          .fast1 = acosh_fast,
                          .narrow = acosh_narrow};

static double atanh_derivative(const BwPointArgs *at, int operand) {
  return 1 / (1 - at->a * at->a);
}

static BwInterval atanh_slope(const BwRangeArgs *on, int operand) {
  return bw_sqr(bw_op_fast1(&bw_op_cosh, on->result));
}

static BwInterval atanh_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_atanh_u10, a, 1, BW_ENTIRE);
}

static void atanh_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_op_fast1(&bw_op_tanh, on->result));
}

const BwOp bw_op_atanh = {.name = "atanh",
                          .arity = 1,
                          .flags = BW_OP_OPEN_DOMAIN,
                          .mpfi = mpfi_atanh,
                          .domain = &(const BwInterval){-1, 1},
                          .unary = atanh,
                          .derivative = atanh_derivative,
                          .slope = atanh_slope,
                          .fast1 = atanh_fast,
                          .narrow = atanh_narrow};
