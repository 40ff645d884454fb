/* Integer powers of any base, real powers of a base that is not negative, and their kin. */
#include "solver/tape/ops/op.h"

#include <float.h>
#include <sleef.h>
#include <stdlib.h>

/* factor·base^exponent, or empty. */
static BwInterval scaled_power(const BwFastOp *op, BwInterval factor, BwInterval base,
                               BwInterval exponent) {
  BwInterval power = bw_fast_apply(op, base, exponent, NULL);
  return bw_interval_is_empty(power) ? BW_EMPTY : bw_mul(factor, power);
}

/* The members that are not negative, to the power 1/exponent. */
static BwInterval root_of(BwInterval a, BwInterval exponent) {
  return exponent.lo == 2 && exponent.hi == 2
             ? bw_sqrt(a)
             : bw_fast_apply(&bw_fast_pow, a, bw_reciprocal(exponent), NULL);
}

static BwInterval powi_slope(const BwRangeArgs *on, int operand) {
  if (operand == 1 || on->b.lo == 0)
    return bw_point(0);
  /* Across a pole, a difference quotient can have either sign. */
  if (on->b.lo < 0 && on->a.lo < 0 && on->a.hi > 0)
    return BW_ENTIRE;
  return scaled_power(&bw_fast_powi, on->b, on->a, bw_point(on->b.lo - 1));
}

/* By repeated squaring, for a base that is not negative and n > 0. */
static BwInterval raise_magnitude(BwInterval base, long n) {
  for (; n % 2 == 0; n /= 2)
    base = bw_sqr(base);
  BwInterval result = base;
  while ((n /= 2) > 0) {
    base = bw_sqr(base);
    result = n % 2 ? bw_mul(result, base) : result;
  }
  return result;
}

static BwInterval raise_whole(BwInterval a, long n) {
  if (n % 2 == 0 || a.lo >= 0)
    return raise_magnitude(bw_abs(a), n);
  BwInterval below = bw_interval_neg(raise_magnitude(bw_interval(bw_max(-a.hi, 0), -a.lo), n));
  return a.hi <= 0 ? below : bw_interval(below.lo, raise_magnitude(bw_interval(0, a.hi), n).hi);
}

static BwInterval powi_fast(BwInterval a, BwInterval b, gboolean *partial) {
  long n = (long)b.lo;
  *partial |= n < 0 && bw_interval_holds(a, 0);
  if (n == 0)
    return bw_point(1);
  return n > 0 ? raise_whole(a, n) : bw_reciprocal(raise_whole(a, -n));
}

static void powi_narrow(BwRangeArgs *on) {
  long n = labs((long)on->b.lo);
  if (n == 0)
    return;
  BwInterval power =
      on->b.lo > 0 ? on->result : bw_narrow_factor(raise_whole(on->a, n), on->result, bw_point(1));
  if (n == 1 || bw_interval_is_empty(power)) {
    on->a = bw_meet(on->a, power);
    return;
  }
  BwInterval exponent = bw_point((double)n);
  BwInterval positive = root_of(power, exponent);
  BwInterval negative = n % 2 == 0 ? positive : root_of(bw_interval_neg(power), exponent);
  on->a = bw_hull(bw_meet(on->a, positive), bw_meet(on->a, bw_interval_neg(negative)));
}

static BwInterval powi_curvature(const BwRangeArgs *on) {
  double n = on->b.lo;
  if (n < 0 && on->a.lo < 0 && on->a.hi > 0)
    return BW_ENTIRE;
  return n == 0 || n == 1
             ? bw_point(0)
             : scaled_power(&bw_fast_powi, bw_mul(on->b, bw_point(n - 1)), on->a, bw_point(n - 2));
}

const BwFastOp bw_fast_powi = {&bw_op_powi, .slope = powi_slope, .fast2 = powi_fast,
                               .narrow = powi_narrow, .curvature = powi_curvature};

static BwInterval pow_slope(const BwRangeArgs *on, int operand) {
  if (operand == 0)
    return scaled_power(&bw_fast_pow, on->b, on->a, bw_add(on->b, bw_point(-1)));
  return bw_fast_apply(&bw_fast_mul, on->result, bw_fast_apply1(&bw_fast_ln, on->a), NULL);
}

static BwInterval pow_fast(BwInterval a, BwInterval b, gboolean *partial) {
  *partial |= a.lo < 0 || (a.lo == 0 && b.lo <= 0);
  a = bw_meet(a, BW_NONNEGATIVE);
  if (bw_interval_is_empty(a) || a.hi == 0)
    return a.lo <= 0 && a.hi == 0 && b.hi > 0 ? bw_point(0) : BW_EMPTY;
  /* At base 0 this is the limit, which is the value where there is one. */
  return bw_fast_apply1(&bw_fast_exp, bw_mul(b, bw_fast_apply1(&bw_fast_ln, a)));
}

static void pow_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_interval_holds(on->b, 0) ? BW_NONNEGATIVE : root_of(on->result, on->b));
  BwInterval logarithm = bw_fast_apply1(&bw_fast_ln, on->result);
  if (on->a.lo > 0 && on->b.lo < on->b.hi && !bw_interval_is_empty(on->a))
    on->b = bw_interval_is_empty(logarithm)
                ? BW_EMPTY
                : bw_narrow_factor(on->b, bw_fast_apply1(&bw_fast_ln, on->a), logarithm);
}

static BwInterval pow_curvature(const BwRangeArgs *on) {
  return scaled_power(&bw_fast_pow, bw_mul(on->b, bw_add(on->b, bw_point(-1))), on->a,
                      bw_add(on->b, bw_point(-2)));
}

const BwFastOp bw_fast_pow = {&bw_op_pow, .slope = pow_slope, .fast2 = pow_fast,
                              .narrow = pow_narrow, .curvature = pow_curvature};

static BwInterval sqr_slope(const BwRangeArgs *on, int operand) {
  return bw_interval_add(on->a, on->a);
}

static void sqr_narrow(BwRangeArgs *on) {
  on->a = bw_narrow_magnitude(on->a, bw_sqrt(on->result));
}

static BwInterval sqr_curvature(const BwRangeArgs *on) {
  return bw_point(2);
}

const BwFastOp bw_fast_sqr = {&bw_op_sqr, .slope = sqr_slope, .fast1 = bw_sqr, .narrow = sqr_narrow,
                              .curvature = sqr_curvature};

static BwInterval sqrt_slope(const BwRangeArgs *on, int operand) {
  return bw_div(bw_point(0.5), on->result);
}

static void sqrt_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_fast_apply1(&bw_fast_sqr, bw_meet(on->result, BW_NONNEGATIVE)));
}

static BwInterval sqrt_curvature(const BwRangeArgs *on) {
  return bw_interval(-INFINITY, 0);
}

const BwFastOp bw_fast_sqrt = {&bw_op_sqrt, .slope = sqrt_slope, .fast1 = bw_sqrt,
                               .narrow = sqrt_narrow, .curvature = sqrt_curvature};

static BwInterval cbrt_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_cbrt_u10, a, DBL_MAX, BW_ENTIRE);
}

static BwInterval cbrt_slope(const BwRangeArgs *on, int operand) {
  return bw_div(bw_point(1), bw_mul(bw_point(3), bw_sqr(on->result)));
}

static void cbrt_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, raise_whole(on->result, 3));
}

const BwFastOp bw_fast_cbrt = {&bw_op_cbrt, .slope = cbrt_slope, .fast1 = cbrt_fast,
                               .narrow = cbrt_narrow};
