/* The exponential and the natural logarithm. */
#include "solver/ops/op.h"

static double exp_derivative(const BwPointArgs *at, int operand) {
  return at->result;
}

const BwOp bw_op_exp = {
    .name = "exp", .arity = 1, .mpfi = mpfi_exp, .unary = exp, .derivative = exp_derivative};

static double ln_derivative(const BwPointArgs *at, int operand) {
  return 1 / at->a;
}

const BwOp bw_op_ln = {.name = "ln",
                       .arity = 1,
                       .flags = BW_OP_OPEN_DOMAIN,
                       .mpfi = mpfi_log,
                       .domain = &(const BwInterval){0, INFINITY},
                       .unary = log,
                       .derivative = ln_derivative};

/* x·ln(x) at one end of `a`; at 0, its limit. */
static void entropy_at(BwBig *result, const BwBig *a, BwEnd end) {
  bw_big_set_to_end(result, a, end);
  if (bw_big_is_zero(result))
    return;
  mpfi_t logarithm;
  mpfi_init2(logarithm, mpfi_get_prec(result->value));
  mpfi_log(logarithm, result->value);
  mpfi_mul(result->value, result->value, logarithm);
  mpfi_clear(logarithm);
}

/* It is convex, with its least value, -1/e, at 1/e. */
static void entropy_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  BwBig parts[2];
  for (int i = 0; i < 2; i++)
    bw_big_init(&parts[i], (int)mpfi_get_prec(result->value));
  if (bw_big_clip(result, a, bw_interval(0, INFINITY), TRUE)) {
    gboolean may_turn = mpfr_cmp_d(BW_LO(result), 0.367879441171443) < 0 &&
                        mpfr_cmp_d(BW_HI(result), 0.367879441171442) > 0;
    entropy_at(&parts[0], result, BW_END_LO);
    entropy_at(&parts[1], result, BW_END_HI);
    mpfi_union(result->value, parts[0].value, parts[1].value);
    if (may_turn)
      mpfr_set_d(BW_LO(result), -0.3678794411714424, MPFR_RNDD);
  }
  for (int i = 0; i < 2; i++)
    bw_big_clear(&parts[i]);
}

static double entropy_value(double a) {
  return a * log(a);
}

const BwOp bw_op_entropy = {.name = "entropy",
                            .arity = 1,
                            .flags = BW_OP_OPEN_DOMAIN,
                            .domain = &(const BwInterval){0, INFINITY},
                            .enclose = entropy_enclose,
                            .unary = entropy_value};
