/* The trigonometric functions and their inverses. */
#include "solver/ops/op.h"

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

static double sin_derivative(const BwPointArgs *at, int operand) {
  return cos(at->a);
}

static BwInterval sin_slope(const BwRangeArgs *on, int operand) {
  return bw_op_fast1(&bw_op_cos, on->a);
}

static BwInterval sin_fast(BwInterval a) {
  return wave((BwRealFunc)Sleef_sin_u10, a, 0.5);
}

static void sin_narrow(BwRangeArgs *on) {
  BwInterval rising = bw_op_fast1(&bw_op_asin, on->result);
  on->a =
      narrow_periodic(on->a, rising, bw_interval_is_empty(rising) ? rising : bw_sub(BW_PI, rising),
                      bw_add(BW_PI, BW_PI));
}

const BwOp bw_op_sin = {.name = "sin",
                        .arity = 1,
                        .flags = BW_OP_TRIGONOMETRIC,
                        .mpfi = mpfi_sin,
                        .unary = sin,
                        .derivative = sin_derivative,
                        .slope = sin_slope,
                        .fast1 = sin_fast,
                        .narrow = sin_narrow,
                        .curvature = wave_curvature};

static double cos_derivative(const BwPointArgs *at, int operand) {
  return -sin(at->a);
}

static BwInterval cos_slope(const BwRangeArgs *on, int operand) {
  return bw_interval_neg(bw_op_fast1(&bw_op_sin, on->a));
}

static BwInterval cos_fast(BwInterval a) {
  return wave((BwRealFunc)Sleef_cos_u10, a, 0);
}

static void cos_narrow(BwRangeArgs *on) {
  BwInterval falling = bw_op_fast1(&bw_op_acos, on->result);
  on->a = narrow_periodic(on->a, falling, bw_interval_neg(falling), bw_add(BW_PI, BW_PI));
}

const BwOp bw_op_cos = {.name = "cos",
                        .arity = 1,
                        .flags = BW_OP_TRIGONOMETRIC,
                        .mpfi = mpfi_cos,
                        .unary = cos,
                        .derivative = cos_derivative,
                        .slope = cos_slope,
                        .fast1 = cos_fast,
                        .narrow = cos_narrow,
                        .curvature = wave_curvature};

static void tan_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  mpfi_tan(result->value, a->value);
  /* MPFI answers a pole with the whole line. */
  result->partial |= !mpfi_bounded_p(result->value);
}

static gboolean may_hold_pole(BwInterval a) {
  BwInterval turns = count_half_turns(a, 0.5);
  return !(fabs(turns.lo) < MOST_TURNS && ceil(turns.lo) > turns.hi);
}

static double tan_derivative(const BwPointArgs *at, int operand) {
  return 1 + at->result * at->result;
}

static BwInterval tan_slope(const BwRangeArgs *on, int operand) {
  return may_hold_pole(on->a) ? BW_ENTIRE : bw_op_one_plus_square(1, on->result);
}

static BwInterval tan_fast(BwInterval a, BwInterval b, gboolean *partial) {
  *partial |= may_hold_pole(a);
  return may_hold_pole(a) ? BW_ENTIRE
                          : bw_increasing((BwRealFunc)Sleef_tan_u10, a, DBL_MAX, BW_ENTIRE);
}

static void tan_narrow(BwRangeArgs *on) {
  BwInterval branch = bw_op_fast1(&bw_op_atan, on->result);
  on->a = narrow_periodic(on->a, branch, branch, BW_PI);
}

const BwOp bw_op_tan = {.name = "tan",
                        .arity = 1,
                        .flags = BW_OP_TRIGONOMETRIC,
                        .enclose = tan_enclose,
                        .unary = tan,
                        .derivative = tan_derivative,
                        .slope = tan_slope,
                        .fast2 = tan_fast,
                        .narrow = tan_narrow};

static double asin_derivative(const BwPointArgs *at, int operand) {
  return 1 / sqrt(1 - at->a * at->a);
}

static BwInterval asin_slope(const BwRangeArgs *on, int operand) {
  return bw_op_reciprocal(bw_op_fast1(&bw_op_sqrt, bw_op_one_plus_square(-1, on->a)));
}

static BwInterval asin_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_asin_u10, a, 1,
                       bw_interval(-BW_HALF_PI.hi, BW_HALF_PI.hi));
}

static void asin_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_op_fast1(&bw_op_sin, on->result));
}

const BwOp bw_op_asin = {.name = "asin",
                         .arity = 1,
                         .flags = BW_OP_TRIGONOMETRIC,
                         .mpfi = mpfi_asin,
                         .domain = &(const BwInterval){-1, 1},
                         .unary = asin,
                         .derivative = asin_derivative,
                         .slope = asin_slope,
                         .fast1 = asin_fast,
                         .narrow = asin_narrow};

static double acos_derivative(const BwPointArgs *at, int operand) {
  return -asin_derivative(at, operand);
}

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
  on->a = bw_meet(on->a, bw_op_fast1(&bw_op_cos, on->result));
}

const BwOp bw_op_acos = {.name = "acos",
                         .arity = 1,
                         .flags = BW_OP_TRIGONOMETRIC,
                         .mpfi = mpfi_acos,
                         .domain = &(const BwInterval){-1, 1},
                         .unary = acos,
                         .derivative = acos_derivative,
                         .slope = acos_slope,
                         .fast1 = acos_fast,
                         .narrow = acos_narrow};

static double atan_derivative(const BwPointArgs *at, int operand) {
  return 1 / (1 + at->a * at->a);
}

static BwInterval atan_slope(const BwRangeArgs *on, int operand) {
  return bw_op_reciprocal(bw_op_one_plus_square(1, on->a));
}

static BwInterval atan_fast(BwInterval a) {
  return bw_increasing((BwRealFunc)Sleef_atan_u10, a, 1e300,
                       bw_interval(-BW_HALF_PI.hi, BW_HALF_PI.hi));
}

static void atan_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_increasing((BwRealFunc)Sleef_tan_u10, on->result, 1.57, BW_ENTIRE));
}

const BwOp bw_op_atan = {.name = "atan",
                         .arity = 1,
                         .flags = BW_OP_TRIGONOMETRIC,
                         .mpfi = mpfi_atan,
                         .unary = atan,
                         .derivative = atan_derivative,
                         .slope = atan_slope,
                         .fast1 = atan_fast,
                         .narrow = atan_narrow};

/* The angle in (-pi, pi], whatever the sign of a zero; undefined at the origin. */
static int angle(mpfr_ptr result, mpfr_srcptr y, mpfr_srcptr x, mpfr_rnd_t rounding) {
  if (!mpfr_zero_p(y))
    return mpfr_atan2(result, y, x, rounding);
  if (mpfr_sgn(x) < 0)
    return mpfr_const_pi(result, rounding);
  return mpfr_set_d(result, mpfr_zero_p(x) ? NAN : 0, rounding);
}

static void atan2_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  result->partial |= bw_big_holds_zero(a) && bw_big_holds_zero(b);
  gboolean crosses_cut =
      mpfr_sgn(BW_LO(b)) < 0 && mpfr_sgn(BW_LO(a)) < 0 && mpfr_sgn(BW_HI(a)) >= 0;
  if (bw_big_is_zero(a) && bw_big_is_zero(b)) {
    result->empty = TRUE;
  } else if (crosses_cut) {
    mpfr_const_pi(BW_HI(result), MPFR_RNDU);
    mpfr_neg(BW_LO(result), BW_HI(result), MPFR_RNDD);
  } else {
    bw_op_hull_of_corners(result, a, b, angle);
  }
}

static double atan2_value(double a, double b) {
  return a == 0 && b == 0 ? NAN : atan2(a + 0.0, b);
}

static double atan2_derivative(const BwPointArgs *at, int operand) {
  return (operand == 0 ? at->b : -at->a) / (at->a * at->a + at->b * at->b);
}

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

const BwOp bw_op_atan2 = {.name = "atan2",
                          .arity = 2,
                          .flags = BW_OP_TRIGONOMETRIC,
                          .enclose = atan2_enclose,
                          .binary = atan2_value,
                          .derivative = atan2_derivative,
                          .slope = atan2_slope,
                          .fast2 = atan2_fast};
