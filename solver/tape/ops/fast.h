/* Interval arithmetic in hardware doubles, without allocation.
 *
 * It stays in round-to-nearest, which libraries expect, and steps each result outward by at least
 * one unit in the last place, unless a cheap test shows that it is exact. Operands must not be
 * empty, except where a function says so. */
#pragma once

#include "solver/interval/interval.h"

#include <float.h>

/* Bounds on the exact result of an operation that gave `x` without underflow. As |x|·2^-52 is at
 * least one unit in the last place of x, the sum cannot round back to x. */
static inline double bw_above(double x) {
  x = bw_max(x, -DBL_MAX);
  return x + fabs(x) * DBL_EPSILON;
}
static inline double bw_below(double x) {
  return -bw_above(-x);
}

/* The same where it may have underflowed, or is wrong by up to two units in the last place. */
static inline double bw_well_above(double x) {
  return bw_above(bw_above(bw_above(x))) + DBL_MIN;
}
static inline double bw_well_below(double x) {
  return -bw_well_above(-x);
}

#define BW_PI ((BwInterval){0x1.921fb54442d18p+1, 0x1.921fb54442d19p+1})
#define BW_HALF_PI ((BwInterval){0x1.921fb54442d18p+0, 0x1.921fb54442d19p+0})
#define BW_NONNEGATIVE ((BwInterval){0, INFINITY})

/* Taking off the operand of greater magnitude is exact, so the test cannot be fooled. A sum that
 * underflows is exact too. */
static inline double bw_sum_above(double a, double b) {
  double sum = a + b;
  return G_UNLIKELY((sum - a == b) & (sum - b == a)) ? sum : bw_above(sum);
}

static inline BwInterval bw_add(BwInterval a, BwInterval b) {
  return bw_interval(-bw_sum_above(-a.lo, -b.lo), bw_sum_above(a.hi, b.hi));
}
static inline BwInterval bw_sub(BwInterval a, BwInterval b) {
  return bw_add(a, bw_interval_neg(b));
}

/* Whether every end has at most 26 significant bits, so that products of two have at most 52. */
static inline gboolean bw_are_short(BwInterval a, BwInterval b) {
  union {
    double ends[4];
    guint64 bits[4];
  } all = {{a.lo, a.hi, b.lo, b.hi}};
  return ((all.bits[0] | all.bits[1] | all.bits[2] | all.bits[3]) & 0x7FFFFFF) == 0;
}

/* For a product or quotient whose rounded ends are lo and hi, and `exact` but for overflow and
 * underflow. An end that the signs fix at 0 stays there. */
static inline BwInterval bw_widen_product(BwInterval a, BwInterval b, double lo, double hi,
                                          gboolean exact) {
  BwInterval result = G_UNLIKELY(exact) ? bw_interval(bw_min(lo, DBL_MAX), bw_max(hi, -DBL_MAX))
                                        : bw_interval(bw_below(lo), bw_above(hi));
  if (G_LIKELY(fabs(lo) >= DBL_MIN && fabs(hi) >= DBL_MIN))
    return result;
  gboolean is_zero = (a.lo == 0 && a.hi == 0) || (b.lo == 0 && b.hi == 0);
  gboolean never_negative = is_zero || (a.lo >= 0 && b.lo >= 0) || (a.hi <= 0 && b.hi <= 0);
  gboolean never_positive = is_zero || (a.lo >= 0 && b.hi <= 0) || (a.hi <= 0 && b.lo >= 0);
  if (fabs(lo) < DBL_MIN)
    result.lo = never_negative ? 0 : -2 * DBL_MIN;
  if (fabs(hi) < DBL_MIN)
    result.hi = never_positive ? 0 : 2 * DBL_MIN;
  return result;
}

static inline BwInterval bw_mul(BwInterval a, BwInterval b) {
  double p = a.lo * b.lo;
  double q = a.lo * b.hi;
  double r = a.hi * b.lo;
  double s = a.hi * b.hi;
  if (G_UNLIKELY(isnan((p + q) + (r + s))))
    return bw_interval_mul(a, b);
  return bw_widen_product(a, b, bw_min(bw_min(p, q), bw_min(r, s)),
                          bw_max(bw_max(p, q), bw_max(r, s)), bw_are_short(a, b));
}

static inline BwInterval bw_abs(BwInterval a) {
  return bw_interval(bw_max(bw_max(a.lo, -a.hi), 0), bw_max(-a.lo, a.hi));
}

static inline BwInterval bw_sqr(BwInterval a) {
  a = bw_abs(a);
  return bw_widen_product(a, a, a.lo * a.lo, a.hi * a.hi, bw_are_short(a, a));
}

/* Over the members that are not 0; empty if there is none. */
BwInterval bw_reciprocal(BwInterval a);
BwInterval bw_div(BwInterval a, BwInterval b);

/* Over the members that are not negative; empty if there is none. It takes an empty operand. */
BwInterval bw_sqrt(BwInterval a);

/* The members of `x` for which x·y can be in `z` for some y in `y`. */
BwInterval bw_narrow_factor(BwInterval x, BwInterval y, BwInterval z);

/* The members of `x` whose magnitude is in `magnitude`, which may be empty. */
BwInterval bw_narrow_magnitude(BwInterval x, BwInterval magnitude);

/* SLEEF's functions need a cast to this, as they are declared to return a const double. */
typedef double (*BwRealFunc)(double);

/* The range of an increasing function, computed by `f` to one unit in the last place and lying in
 * `limits`. Beyond ±`trusted`, `f` is not relied on. */
BwInterval bw_increasing(BwRealFunc f, BwInterval a, double trusted, BwInterval limits);
