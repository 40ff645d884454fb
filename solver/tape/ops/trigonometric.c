/* The trigonometric functions and their inverses. */
#include "solver/tape/ops/op.h"

#include <sleef.h>

#define UNIT ((BwInterval){-1, 1})
#define INVERSE_PI ((BwInterval){0x1.45f306dc9c882p-2, 0x1.45f306dc9c883p-2})
#define MOST_TURNS 1e12 /* beyond, doubles say too little about the phase */

/* Encloses a/π - shift, so that the turning points or the poles are at the integers. */
static BwInterval count_half_turns(BwInterval a, double shift) {
  return bw_sub(bw_mul(a, INVERSE_PI), bw_point(shift));
}

/* For a function with its maxima at the even half turns, and its minima at the odd. */
static BwInterval wave(BwRealFunc f, BwInterval a, double shift) {
  BwInterval turns = count_half_turns(a, shift);
  if (!(turns.hi - turns.lo < 2 && fabs(turns.lo) < MOST_TURNS))
    return UNIT;
  gint64 first = (gint64)ceil(turns.lo);
  gint64 count = (gint64)floor(turns.hi) - first + 1;
  if (count > 1)
    return UNIT;
  double left = f(a.lo);
  double right = a.lo == a.hi ? left : f(a.hi);
  return bw_meet(
      UNIT, bw_interval(count == 1 && first % 2 != 0 ? -1 : bw_well_below(bw_min(left, right)),
                        count == 1 && first % 2 == 0 ? 1 : bw_well_above(bw_max(left, right))));
}

/* The members of `a` that are in `first` or `second`, which lie within a period of 0, moved by
 * whole periods. Only the periods about each end of `a` matter. */
static BwInterval narrow_periodic(BwInterval a, BwInterval first, BwInterval second,
                                  BwInterval period) {
  if (bw_interval_is_empty(first))
    return BW_EMPTY;
  for (BwEnd end = BW_END_LO; end <= BW_END_HI && !bw_interval_is_empty(a); end++) {
    double turn = floor(bw_interval_end(a, end) / period.lo);
    BwInterval near = BW_EMPTY;
    if (!(fabs(turn) < MOST_TURNS))
      continue;
    for (int k = -2; k <= 3; k++) {
      BwInterval offset = bw_mul(bw_point(turn + k), period);
      near = bw_hull(
          near, bw_hull(bw_meet(a, bw_add(first, offset)), bw_meet(a, bw_add(second, offset))));
    }
    a = bw_interval_is_empty(near) ? BW_EMPTY
        : end == BW_END_LO         ? bw_interval(near.lo, a.hi)
                                   : bw_interval(a.lo, near.hi);
  }
  return a;
}

static BwInterval wave_curvature(const BwRangeArgs *on) {
  return bw_interval_neg(on->result);
}

static BwInterval sin_slope(const BwRangeArgs *on, int operand) {
  return bw_fast_apply1(&bw_fast_cos, on->a);
}

static BwInterval sin_fast(BwInterval a) {
  return wave((BwRealFunc)Sleef_sin_u10, a, 0.5);
}

static void sin_narrow(BwRangeArgs *on) {
  BwInterval rising = bw_fast_apply1(&bw_fast_asin, on->result);
  on->a =
      narrow_periodic(on->a, rising, bw_interval_is_empty(rising) ? rising : bw_sub(BW_PI, rising),
                      bw_add(BW_PI, BW_PI));
}

const BwFastOp bw_fast_sin = {&bw_op_sin, .slope = sin_slope, .fast1 = sin_fast,
                              .narrow = sin_narrow, .curvature = wave_curvature};

static BwInterval cos_slope(const BwRangeArgs *on, int operand) {
  return bw_interval_neg(bw_fast_apply1(&bw_fast_sin, on->a));
}

static BwInterval cos_fast(BwInterval a) {
  return wave((BwRealFunc)Sleef_cos_u10, a, 0);
}

static void cos_narrow(BwRangeArgs *on) {
  BwInterval falling = bw_fast_apply1(&bw_fast_acos, on->result);
  on->a = narrow_periodic(on->a, falling, bw_interval_neg(falling), bw_add(BW_PI, BW_PI));
}

const BwFastOp bw_fast_cos = {&bw_op_cos, .slope = cos_slope, .fast1 = cos_fast,
                              .narrow = cos_narrow, .curvature = wave_curvature};

static gboolean may_hold_pole(BwInterval a) {
  BwInterval turns = count_half_turns(a, 0.5);
  return !(fabs(turns.lo) < MOST_TURNS && ceil(turns.lo) > turns.hi);
}

static BwInterval tan_slope(const BwRangeArgs *on, int operand) {
  return may_hold_pole(on->a) ? BW_ENTIRE : bw_fast_one_plus_square(1, on->result);
}

static BwInterval tan_fast(BwInterval a, BwInterval b, gboolean *partial) {
  *partial |= may_hold_pole(a);
  return may_hold_pole(a) ? BW_ENTIRE
                          : bw_increasing((BwRealFunc)Sleef_tan_u10, a, DBL_MAX, BW_ENTIRE);
}

static void tan_narrow(BwRangeArgs *on) {
  BwInterval branch = bw_fast_apply1(&bw_fast_atan, on->result);
  on->a = narrow_periodic(on->a, branch, branch, BW_PI);
}

const BwFastOp bw_fast_tan = {&bw_op_tan, .slope = tan_slope, .fast2 = tan_fast,
                              .narrow = tan_narrow};

static BwInterval asin_slope(const BwRangeArgs *on, int operand) {
  return bw_fast_reciprocal(bw_fast_apply1(&bw_fast_sqrt, bw_fast_one_plus_square(-1, on->a)));
}

static BwInterval asin_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_asin_u10, a, 1,
                       bw_interval(-BW_HALF_PI.hi, BW_HALF_PI.hi));
}

static void asin_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_fast_apply1(&bw_fast_sin, on->result));
}

const BwFastOp bw_fast_asin = {&bw_op_asin, .slope = asin_slope, .fast1 = asin_fast,
                               .narrow = asin_narrow};

static BwInterval acos_slope(const BwRangeArgs *on, int operand) {
  return bw_interval_neg(asin_slope(on, operand));
}

static double acos_of_negative(double a) {
  return Sleef_acos_u10(-a);
}

static BwInterval acos_fast(BwInterval a) {
  return bw_increasing(acos_of_negative, bw_interval_neg(a), 1, bw_interval(0, BW_PI.hi));
}

static void acos_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_fast_apply1(&bw_fast_cos, on->result));
}

const BwFastOp bw_fast_acos = {&bw_op_acos, .slope = acos_slope, .fast1 = acos_fast,
                               .narrow = acos_narrow};

static BwInterval atan_slope(const BwRangeArgs *on, int operand) {
  return bw_fast_reciprocal(bw_fast_one_plus_square(1, on->a));
}

static BwInterval atan_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_atan_u10, a, 1e300,
                       bw_interval(-BW_HALF_PI.hi, BW_HALF_PI.hi));
}

static void atan_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_increasing((BwRealFunc)Sleef_tan_u10, on->result, 1.57, BW_ENTIRE));
}

const BwFastOp bw_fast_atan = {&bw_op_atan, .slope = atan_slope, .fast1 = atan_fast,
                               .narrow = atan_narrow};

static BwInterval atan2_slope(const BwRangeArgs *on, int operand) {
  if (on->b.lo < 0 && on->a.lo < 0 && on->a.hi >= 0)
    return BW_ENTIRE; /* the jump from -pi to pi */
  BwInterval squares = bw_add(bw_sqr(on->a), bw_sqr(on->b));
  return bw_div(operand == 0 ? on->b : bw_interval_neg(on->a), squares);
}

static BwInterval atan2_fast(BwInterval a, BwInterval b, gboolean *partial) {
  BwInterval all = bw_interval(-BW_PI.hi, BW_PI.hi);
  *partial |= bw_interval_holds(a, 0) && bw_interval_holds(b, 0);
  if (b.lo > 0)
    return atan_fast(bw_div(a, b));
  if (a.lo > 0 || a.hi < 0)
    return bw_meet(
        all, bw_sub(a.lo > 0 ? BW_HALF_PI : bw_interval_neg(BW_HALF_PI), atan_fast(bw_div(b, a))));
  if (a.lo == 0 && b.hi < 0)
    return bw_meet(all, bw_add(BW_PI, atan_fast(bw_div(a, b))));
  return a.lo == 0 && a.hi == 0 && b.lo == 0 && b.hi == 0 ? BW_EMPTY : all;
}

const BwFastOp bw_fast_atan2 = {&bw_op_atan2, .slope = atan2_slope, .fast2 = atan2_fast};
