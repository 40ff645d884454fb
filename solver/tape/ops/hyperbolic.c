/* The hyperbolic functions and their inverses. */
#include "solver/tape/ops/op.h"

#include <sleef.h>

static BwInterval sinh_slope(const BwRangeArgs *on, int operand) {
  return bw_fast_apply1(&bw_fast_cosh, on->a);
}

static BwInterval sinh_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_sinh_u10, a, 709, BW_ENTIRE);
}

static void sinh_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_fast_apply1(&bw_fast_asinh, on->result));
}

static BwInterval sinh_curvature(const BwRangeArgs *on) {
  return on->result;
}

const BwFastOp bw_fast_sinh = {&bw_op_sinh, .slope = sinh_slope, .fast1 = sinh_fast,
                               .narrow = sinh_narrow, .curvature = sinh_curvature};

static BwInterval cosh_slope(const BwRangeArgs *on, int operand) {
  return bw_fast_apply1(&bw_fast_sinh, on->a);
}

static BwInterval cosh_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_cosh_u10, bw_abs(a), 709, bw_interval(1, INFINITY));
}

static void cosh_narrow(BwRangeArgs *on) {
  on->a = bw_narrow_magnitude(on->a, bw_fast_apply1(&bw_fast_acosh, on->result));
}

static BwInterval cosh_curvature(const BwRangeArgs *on) {
  return on->result;
}

const BwFastOp bw_fast_cosh = {&bw_op_cosh, .slope = cosh_slope, .fast1 = cosh_fast,
                               .narrow = cosh_narrow, .curvature = cosh_curvature};

static BwInterval tanh_slope(const BwRangeArgs *on, int operand) {
  return bw_fast_one_plus_square(-1, on->result);
}

static BwInterval tanh_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_tanh_u10, a, 700, bw_interval(-1, 1));
}

static void tanh_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_fast_apply1(&bw_fast_atanh, on->result));
}

const BwFastOp bw_fast_tanh = {&bw_op_tanh, .slope = tanh_slope, .fast1 = tanh_fast,
                               .narrow = tanh_narrow};

static BwInterval asinh_slope(const BwRangeArgs *on, int operand) {
  return bw_fast_reciprocal(bw_fast_apply1(&bw_fast_cosh, on->result));
}

static BwInterval asinh_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_asinh_u10, a, 1e150, BW_ENTIRE);
}

static void asinh_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_fast_apply1(&bw_fast_sinh, on->result));
}

const BwFastOp bw_fast_asinh = {&bw_op_asinh, .slope = asinh_slope, .fast1 = asinh_fast,
                                .narrow = asinh_narrow};

static BwInterval acosh_slope(const BwRangeArgs *on, int operand) {
  return bw_fast_reciprocal(bw_fast_apply1(&bw_fast_sinh, on->result));
}

static BwInterval acosh_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_acosh_u10, a, 1e150, BW_NONNEGATIVE);
}

static void acosh_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_fast_apply1(&bw_fast_cosh, on->result));
}

const BwFastOp bw_fast_acosh = {&bw_op_acosh, .slope = acosh_slope, .fast1 = acosh_fast,
                                .narrow = acosh_narrow};

static BwInterval atanh_slope(const BwRangeArgs *on, int operand) {
  return bw_sqr(bw_fast_apply1(&bw_fast_cosh, on->result));
}

static BwInterval atanh_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_atanh_u10, a, 1, BW_ENTIRE);
}

static void atanh_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_fast_apply1(&bw_fast_tanh, on->result));
}

const BwFastOp bw_fast_atanh = {&bw_op_atanh, .slope = atanh_slope, .fast1 = atanh_fast,
                                .narrow = atanh_narrow};
