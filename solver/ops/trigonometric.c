/* The trigonometric functions and their inverses. */
#include "solver/ops/op.h"

static double sin_derivative(const BwPointArgs *at, int operand) {
  return cos(at->a);
}

const BwOp bw_op_sin = {.name = "sin",
                        .arity = 1,
                        .flags = BW_OP_TRIGONOMETRIC,
                        .mpfi = mpfi_sin,
                        .unary = sin,
                        .derivative = sin_derivative};

static double cos_derivative(const BwPointArgs *at, int operand) {
  return -sin(at->a);
}

const BwOp bw_op_cos = {.name = "cos",
                        .arity = 1,
                        .flags = BW_OP_TRIGONOMETRIC,
                        .mpfi = mpfi_cos,
                        .unary = cos,
                        .derivative = cos_derivative};

static void tan_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  mpfi_tan(result->value, a->value);
  /* MPFI answers a pole with the whole line. */
  result->partial |= !mpfi_bounded_p(result->value);
}

static double tan_derivative(const BwPointArgs *at, int operand) {
  return 1 + at->result * at->result;
}

const BwOp bw_op_tan = {.name = "tan",
                        .arity = 1,
                        .flags = BW_OP_TRIGONOMETRIC,
                        .enclose = tan_enclose,
                        .unary = tan,
                        .derivative = tan_derivative};

static double asin_derivative(const BwPointArgs *at, int operand) {
  return 1 / sqrt(1 - at->a * at->a);
}

const BwOp bw_op_asin = {.name = "asin",
                         .arity = 1,
                         .flags = BW_OP_TRIGONOMETRIC,
                         .mpfi = mpfi_asin,
                         .domain = &(const BwInterval){-1, 1},
                         .unary = asin,
                         .derivative = asin_derivative};

static double acos_derivative(const BwPointArgs *at, int operand) {
  return -asin_derivative(at, operand);
}

const BwOp bw_op_acos = {.name = "acos",
                         .arity = 1,
                         .flags = BW_OP_TRIGONOMETRIC,
                         .mpfi = mpfi_acos,
                         .domain = &(const BwInterval){-1, 1},
                         .unary = acos,
                         .derivative = acos_derivative};

static double atan_derivative(const BwPointArgs *at, int operand) {
  return 1 / (1 + at->a * at->a);
}

const BwOp bw_op_atan = {.name = "atan",
                         .arity = 1,
                         .flags = BW_OP_TRIGONOMETRIC,
                         .mpfi = mpfi_atan,
                         .unary = atan,
                         .derivative = atan_derivative};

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

const BwOp bw_op_atan2 = {.name = "atan2",
                          .arity = 2,
                          .flags = BW_OP_TRIGONOMETRIC,
                          .enclose = atan2_enclose,
                          .binary = atan2_value,
                          .derivative = atan2_derivative};
