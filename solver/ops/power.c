/* Integer powers of any base, real powers of a base that is not negative, and their kin. */
#include "solver/ops/op.h"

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

const BwOp bw_op_powi = {.name = "^",
                         .arity = 2,
                         .binding = BW_BINDS_POWER,
                         .enclose = powi_enclose,
                         .binary = powi_value,
                         .derivative = powi_derivative};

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

const BwOp bw_op_pow = {.name = "^",
                        .arity = 2,
                        .binding = BW_BINDS_POWER,
                        .enclose = pow_enclose,
                        .binary = pow_value,
                        .derivative = pow_derivative};

static double sqr_value(double a) {
  return a * a;
}

static double sqr_derivative(const BwPointArgs *at, int operand) {
  return 2 * at->a;
}

const BwOp bw_op_sqr = {.name = "sqr",
                        .arity = 1,
                        .flags = BW_OP_EVEN,
                        .mpfi = mpfi_sqr,
                        .unary = sqr_value,
                        .derivative = sqr_derivative};

static double sqrt_derivative(const BwPointArgs *at, int operand) {
  return 0.5 / at->result;
}

const BwOp bw_op_sqrt = {.name = "sqrt",
                         .arity = 1,
                         .mpfi = mpfi_sqrt,
                         .domain = &(const BwInterval){0, INFINITY},
                         .unary = sqrt,
                         .derivative = sqrt_derivative};

static double cbrt_derivative(const BwPointArgs *at, int operand) {
  return 1 / (3 * at->result * at->result);
}

const BwOp bw_op_cbrt = {.name = "cbrt",
                         .arity = 1,
                         .flags = BW_OP_FREE_NAME,
                         .mpfi = mpfi_cbrt,
                         .unary = cbrt,
                         .derivative = cbrt_derivative};
