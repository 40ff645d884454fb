/* The exponential and the natural logarithm. */
#include "solver/tape/ops/op.h"

#include <sleef.h>

static BwInterval exp_slope(const BwRangeArgs *on, int operand) {
  return on->result;
}

static BwInterval exp_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_exp_u10, a, 709, BW_NONNEGATIVE);
}

static void exp_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_fast_apply1(&bw_fast_ln, on->result));
}

static BwInterval exp_curvature(const BwRangeArgs *on) {
  return on->result;
}

const BwFastOp bw_fast_exp = {&bw_op_exp, .slope = exp_slope, .fast1 = exp_fast,
                              .narrow = exp_narrow, .curvature = exp_curvature};

static BwInterval ln_slope(const BwRangeArgs *on, int operand) {
  return bw_fast_reciprocal(bw_interval(fmax(on->a.lo, 0), on->a.hi));
}

static BwInterval ln_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_log_u10, a, DBL_MAX, BW_ENTIRE);
}

static void ln_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_fast_apply1(&bw_fast_exp, on->result));
}

static BwInterval ln_curvature(const BwRangeArgs *on) {
  BwInterval slope = ln_slope(on, 0);
  return bw_interval_is_empty(slope) ? BW_ENTIRE : bw_interval_neg(bw_sqr(slope));
}

const BwFastOp bw_fast_ln = {&bw_op_ln, .slope = ln_slope, .fast1 = ln_fast, .narrow = ln_narrow,
                             .curvature = ln_curvature};

/* It falls from 0 to its least value, -1/e at 1/e, and then rises. */
#define INVERSE_E ((BwInterval){0.36787944117144, 0.36787944117145})

static BwInterval entropy_at(double x) {
  if (x == 0 || isinf(x))
    return bw_interval(x == 0 ? 0 : DBL_MAX, x);
  return bw_mul(bw_point(x), ln_fast(bw_point(x)));
}

static BwInterval entropy_fast(BwInterval a) {
  BwInterval ends = bw_hull(entropy_at(a.lo), entropy_at(a.hi));
  return bw_interval_is_empty(bw_meet(a, INVERSE_E)) ? ends : bw_interval(-INVERSE_E.hi, ends.hi);
}

/* It is never less than its tangent at 1, x - 1. */
static void entropy_narrow(BwRangeArgs *on) {
  on->a.hi = bw_min(on->a.hi, bw_above(on->result.hi + 1));
}

static BwInterval entropy_slope(const BwRangeArgs *on, int operand) {
  BwInterval logarithm = bw_fast_apply1(&bw_fast_ln, on->a);
  return bw_interval_is_empty(logarithm) ? BW_EMPTY : bw_add(logarithm, bw_point(1));
}

static BwInterval entropy_curvature(const BwRangeArgs *on) {
  return ln_slope(on, 0);
}

const BwFastOp bw_fast_entropy = {&bw_op_entropy, .slope = entropy_slope, .fast1 = entropy_fast,
                                  .narrow = entropy_narrow, .curvature = entropy_curvature};
