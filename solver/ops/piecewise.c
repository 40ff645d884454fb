/* Functions with a kink or a jump. At a kink, the slope covers both sides. */
#include "solver/ops/op.h"

static void sign_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  int lo = mpfr_sgn(BW_LO(a));
  int hi = mpfr_sgn(BW_HI(a));
  mpfi_interv_si(result->value, (lo > 0) - (lo < 0), (hi > 0) - (hi < 0));
}

static double sign_value(double a) {
  return (a > 0) - (a < 0);
}

static double sign_derivative(const BwPointArgs *at, int operand) {
  return 0;
}

static BwInterval sign_slope(const BwRangeArgs *on, int operand) {
  return bw_interval(0, bw_interval_holds(on->a, 0) ? INFINITY : 0);
}

static BwInterval sign_fast(BwInterval a) {
  return bw_interval(sign_value(a.lo), sign_value(a.hi));
}

static void sign_narrow(BwRangeArgs *on) {
  BwInterval negative = bw_interval_holds(on->result, -1) ? bw_interval(-INFINITY, 0) : BW_EMPTY;
  BwInterval zero = bw_interval_holds(on->result, 0) ? bw_point(0) : BW_EMPTY;
  on->a = bw_meet(on->a, bw_hull(bw_hull(negative, zero),
                                 bw_interval_holds(on->result, 1) ? BW_NONNEGATIVE : BW_EMPTY));
}

const BwOp bw_op_sign = {.name = "sign",
                         .arity = 1,
                         .enclose = sign_enclose,
                         .unary = sign_value,
                         .derivative = sign_derivative,
                         .slope = sign_slope,
                         .fast1 = sign_fast,
                         .narrow = sign_narrow};

static double abs_derivative(const BwPointArgs *at, int operand) {
  return sign_value(at->a);
}

static BwInterval abs_slope(const BwRangeArgs *on, int operand) {
  return bw_interval(on->a.lo > 0 ? 1 : -1, on->a.hi < 0 ? -1 : 1);
}

static void abs_narrow(BwRangeArgs *on) {
  on->a = bw_narrow_magnitude(on->a, on->result);
}

static BwInterval abs_curvature(const BwRangeArgs *on) {
  return bw_interval(0, bw_interval_holds(on->a, 0) ? INFINITY : 0);
}

const BwOp bw_op_abs = {.name = "abs",
                        .arity = 1,
                        .flags = BW_OP_EVEN,
                        .mpfi = mpfi_abs,
                        .unary = fabs,
                        .derivative = abs_derivative,
                        .slope = abs_slope,
                        .fast1 = bw_abs,
                        .narrow = abs_narrow,
                        .curvature = abs_curvature};

static void min_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  mpfr_min(BW_LO(result), BW_LO(a), BW_LO(b), MPFR_RNDD);
  mpfr_min(BW_HI(result), BW_HI(a), BW_HI(b), MPFR_RNDU);
}

static double min_derivative(const BwPointArgs *at, int operand) {
  return (at->a <= at->b) == (operand == 0);
}

static BwInterval min_slope(const BwRangeArgs *on, int operand) {
  BwInterval own = operand == 0 ? on->a : on->b;
  BwInterval other = operand == 0 ? on->b : on->a;
  return bw_interval(own.hi < other.lo, own.lo <= other.hi);
}

static BwInterval min_fast(BwInterval a, BwInterval b, gboolean *partial) {
  return bw_interval(bw_min(a.lo, b.lo), bw_min(a.hi, b.hi));
}

static void min_narrow(BwRangeArgs *on) {
  BwInterval at_least = bw_interval(on->result.lo, INFINITY);
  BwInterval a = bw_meet(on->a, on->b.lo > on->result.hi ? on->result : at_least);
  on->b = bw_meet(on->b, on->a.lo > on->result.hi ? on->result : at_least);
  on->a = a;
}

const BwOp bw_op_min = {.name = "min",
                        .arity = 2,
                        .flags = BW_OP_VARIADIC,
                        .enclose = min_enclose,
                        .binary = fmin,
                        .derivative = min_derivative,
                        .slope = min_slope,
                        .fast2 = min_fast,
                        .narrow = min_narrow};

static void max_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  mpfr_max(BW_LO(result), BW_LO(a), BW_LO(b), MPFR_RNDD);
  mpfr_max(BW_HI(result), BW_HI(a), BW_HI(b), MPFR_RNDU);
}

static double max_derivative(const BwPointArgs *at, int operand) {
  return (at->a >= at->b) == (operand == 0);
}

static BwInterval max_slope(const BwRangeArgs *on, int operand) {
  return min_slope(on, 1 - operand);
}

static BwInterval max_fast(BwInterval a, BwInterval b, gboolean *partial) {
  return bw_interval(bw_max(a.lo, b.lo), bw_max(a.hi, b.hi));
}

static void max_narrow(BwRangeArgs *on) {
  BwRangeArgs mirror = {bw_interval_neg(on->a), bw_interval_neg(on->b),
                        bw_interval_neg(on->result)};
  min_narrow(&mirror);
  on->a = bw_interval_neg(mirror.a);
  on->b = bw_interval_neg(mirror.b);
}

const BwOp bw_op_max = {.name = "max",
                        .arity = 2,
                        .flags = BW_OP_VARIADIC,
                        .enclose = max_enclose,
                        .binary = fmax,
                        .derivative = max_derivative,
                        .slope = max_slope,
                        .fast2 = max_fast,
                        .narrow = max_narrow};
