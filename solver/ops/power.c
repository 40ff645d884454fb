/* Integer powers of any base, real powers of a base that is not negative, and their kin. */
#include "solver/ops/op.h"

#include <sleef.h>
#include <stdlib.h>

/* factor·base^exponent, or empty. */
static BwInterval scaled_power(const BwOp *op, BwInterval factor, BwInterval base,
                               BwInterval exponent) {
  BwInterval power = bw_op_fast(op, base, exponent, NULL);
  return bw_interval_is_empty(power) ? BW_EMPTY : bw_mul(factor, power);
}

/* The members that are not negative, to the power 1/exponent. */
static BwInterval root_of(BwInterval a, BwInterval exponent) {
  return exponent.lo == 2 && exponent.hi == 2
             ? bw_sqrt(a)
             : bw_op_fast(&bw_op_pow, a, bw_reciprocal(exponent), NULL);
}

/* The exponent is a single integer. Zero to the power 0 is 1. */
static void powi_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  long n = mpfr_get_si(BW_LO(b), MPFR_RNDN);
  if (n < 0 && bw_big_holds_zero(a)) {
    result->partial = TRUE;
    result->empty = bw_big_is_zero(a);
    if (n % 2 != 0 && mpfr_sgn(BW_LO(a)) < 0 && mpfr_sgn(BW_HI(a)) > 0) {
      mpfi_interv_d(result->value, -INFINITY, INFINITY);
      return;
    }
  }
  if (n % 2 == 0)
    mpfi_abs(result->value, a->value);
  else
    mpfi_set(result->value, a->value);
  /* Now the power is monotone, and the signs of zero ends send them to the right infinity. */
  bw_big_normalise(result);
  if (n < 0)
    mpfr_swap(BW_LO(result), BW_HI(result));
  mpfr_pow_si(BW_LO(result), BW_LO(result), n, MPFR_RNDD);
  mpfr_pow_si(BW_HI(result), BW_HI(result), n, MPFR_RNDU);
}

static double powi_value(double a, double b) {
  if (b == 2)
    return a * a;
  return a == 0 && b < 0 ? NAN : pow(a, b);
}

static double powi_derivative(const BwPointArgs *at, int operand) {
  return operand == 1 || at->b == 0 ? 0 : at->b * (at->b == 2 ? at->a : pow(at->a, at->b - 1));
}

static BwInterval powi_slope(const BwRangeArgs *on, int operand) {
  if (operand == 1 || on->b.lo == 0)
    return bw_point(0);
  /* Across a pole, a difference quotient can have either sign. */
  if (on->b.lo < 0 && on->a.lo < 0 && on->a.hi > 0)
    return BW_ENTIRE;
  return scaled_power(&bw_op_powi, on->b, on->a, bw_point(on->b.lo - 1));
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
             : scaled_power(&bw_op_powi, bw_mul(on->b, bw_point(n - 1)), on->a, bw_point(n - 2));
}

const BwOp bw_op_powi = {.name = "^",
                         .arity = 2,
                         .binding = BW_BINDS_POWER,
                         .enclose = powi_enclose,
                         .binary = powi_value,
                         .derivative = powi_derivative,
                         .slope = powi_slope,
                         .fast2 = powi_fast,
                         .narrow = powi_narrow,
                         .curvature = powi_curvature};

/* Defined for a positive base, and for base 0 with a positive exponent. */
static void pow_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  BwBig base;
  bw_big_init(&base, (int)mpfi_get_prec(a->value));
  base.empty = base.partial = FALSE;
  if (bw_big_clip(&base, a, bw_interval(0, INFINITY), FALSE)) {
    base.partial |= mpfr_zero_p(BW_LO(&base)) && mpfr_sgn(BW_LO(b)) <= 0;
    if (bw_big_is_zero(&base)) {
      base.empty = mpfr_sgn(BW_HI(b)) <= 0;
      mpfi_set_ui(result->value, 0);
    } else {
      bw_op_hull_of_corners(result, &base, b, mpfr_pow);
    }
  }
  result->empty = base.empty;
  result->partial |= base.partial;
  bw_big_clear(&base);
}

static double pow_value(double a, double b) {
  return a > 0 || (a == 0 && b > 0) ? pow(a, b) : NAN;
}

static double pow_derivative(const BwPointArgs *at, int operand) {
  if (operand == 0)
    return at->b * pow(at->a, at->b - 1);
  return at->a > 0 ? at->result * log(at->a) : 0;
}

static BwInterval pow_slope(const BwRangeArgs *on, int operand) {
  if (operand == 0)
    return scaled_power(&bw_op_pow, on->b, on->a, bw_add(on->b, bw_point(-1)));
  return bw_op_fast(&bw_op_mul, on->result, bw_op_fast1(&bw_op_ln, on->a), NULL);
}

static BwInterval pow_fast(BwInterval a, BwInterval b, gboolean *partial) {
  *partial |= a.lo < 0 || (a.lo == 0 && b.lo <= 0);
  a = bw_meet(a, BW_NONNEGATIVE);
  if (bw_interval_is_empty(a) || a.hi == 0)
    return a.lo <= 0 && a.hi == 0 && b.hi > 0 ? bw_point(0) : BW_EMPTY;
  /* At base 0 this is the limit, which is the value where there is one. */
  return bw_op_fast1(&bw_op_exp, bw_mul(b, bw_op_fast1(&bw_op_ln, a)));
}

static void pow_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_interval_holds(on->b, 0) ? BW_NONNEGATIVE : root_of(on->result, on->b));
  BwInterval logarithm = bw_op_fast1(&bw_op_ln, on->result);
  if (on->a.lo > 0 && on->b.lo < on->b.hi && !bw_interval_is_empty(on->a))
    on->b = bw_interval_is_empty(logarithm)
                ? BW_EMPTY
                : bw_narrow_factor(on->b, bw_op_fast1(&bw_op_ln, on->a), logarithm);
}

static BwInterval pow_curvature(const BwRangeArgs *on) {
  return scaled_power(&bw_op_pow, bw_mul(on->b, bw_add(on->b, bw_point(-1))), on->a,
                      bw_add(on->b, bw_point(-2)));
}

const BwOp bw_op_pow = {.name = "^",
                        .arity = 2,
                        .binding = BW_BINDS_POWER,
                        .enclose = pow_enclose,
                        .binary = pow_value,
                        .derivative = pow_derivative,
                        .slope = pow_slope,
                        .fast2 = pow_fast,
                        .narrow = pow_narrow,
                        .curvature = pow_curvature};

static double sqr_value(double a) {
  return a * a;
}

static double sqr_derivative(const BwPointArgs *at, int operand) {
  return 2 * at->a;
}

static BwInterval sqr_slope(const BwRangeArgs *on, int operand) {
  return bw_interval_add(on->a, on->a);
}

static void sqr_narrow(BwRangeArgs *on) {
  on->a = bw_narrow_magnitude(on->a, bw_sqrt(on->result));
}

static BwInterval sqr_curvature(const BwRangeArgs *on) {
  return bw_point(2);
}

const BwOp bw_op_sqr = {.name = "sqr",
                        .arity = 1,
                        .flags = BW_OP_EVEN,
                        .mpfi = mpfi_sqr,
                        .unary = sqr_value,
                        .derivative = sqr_derivative,
                        .slope = sqr_slope,
                        .fast1 = bw_sqr,
                        .narrow = sqr_narrow,
                        .curvature = sqr_curvature};

static double sqrt_derivative(const BwPointArgs *at, int operand) {
  return 0.5 / at->result;
}

static BwInterval sqrt_slope(const BwRangeArgs *on, int operand) {
  return bw_div(bw_point(0.5), on->result);
}

static void sqrt_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_op_fast1(&bw_op_sqr, bw_meet(on->result, BW_NONNEGATIVE)));
}

static BwInterval sqrt_curvature(const BwRangeArgs *on) {
  return bw_interval(-INFINITY, 0);
}

const BwOp bw_op_sqrt = {.name = "sqrt",
                         .arity = 1,
                         .mpfi = mpfi_sqrt,
                         .domain = &(const BwInterval){0, INFINITY},
                         .unary = sqrt,
                         .derivative = sqrt_derivative,
                         .slope = sqrt_slope,
                         .fast1 = bw_sqrt,
                         .narrow = sqrt_narrow,
                         .curvature = sqrt_curvature};
