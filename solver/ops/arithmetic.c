/* The four operations and the minus sign. */
#include "solver/ops/op.h"

static void add_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  mpfi_add(result->value, a->value, b->value);
}

static double add_value(double a, double b) {
  return a + b;
}

static double add_derivative(const BwPointArgs *at, int operand) {
  return 1;
}

static BwInterval add_slope(const BwRangeArgs *on, int operand) {
  return bw_point(1);
}

static BwInterval add_fast(BwInterval a, BwInterval b, gboolean *partial) {
  return bw_add(a, b);
}

static void add_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_sub(on->result, on->b));
  if (!bw_interval_is_empty(on->a))
    on->b = bw_meet(on->b, bw_sub(on->result, on->a));
}

const BwOp bw_op_add = {.name = "+",
                        .arity = 2,
                        .binding = BW_BINDS_SUM,
                        .enclose = add_enclose,
                        .binary = add_value,
                        .derivative = add_derivative,
                        .slope = add_slope,
                        .fast2 = add_fast,
                        .narrow = add_narrow};

static void sub_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  mpfi_sub(result->value, a->value, b->value);
}

static double sub_value(double a, double b) {
  return a - b;
}

static double sub_derivative(const BwPointArgs *at, int operand) {
  return operand == 0 ? 1 : -1;
}

static BwInterval sub_slope(const BwRangeArgs *on, int operand) {
  return bw_point(operand == 0 ? 1 : -1);
}

static BwInterval sub_fast(BwInterval a, BwInterval b, gboolean *partial) {
  return bw_sub(a, b);
}

static void sub_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_add(on->result, on->b));
  if (!bw_interval_is_empty(on->a))
    on->b = bw_meet(on->b, bw_sub(on->a, on->result));
}

const BwOp bw_op_sub = {.name = "-",
                        .arity = 2,
                        .binding = BW_BINDS_SUM,
                        .enclose = sub_enclose,
                        .binary = sub_value,
                        .derivative = sub_derivative,
                        .slope = sub_slope,
                        .fast2 = sub_fast,
                        .narrow = sub_narrow};

static void mul_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  mpfi_mul(result->value, a->value, b->value);
}

static double mul_value(double a, double b) {
  return a * b;
}

static double mul_derivative(const BwPointArgs *at, int operand) {
  return operand == 0 ? at->b : at->a;
}

static BwInterval mul_slope(const BwRangeArgs *on, int operand) {
  return operand == 0 ? on->b : on->a;
}

static BwInterval mul_fast(BwInterval a, BwInterval b, gboolean *partial) {
  return bw_mul(a, b);
}

static void mul_narrow(BwRangeArgs *on) {
  on->a = bw_narrow_factor(on->a, on->b, on->result);
  if (!bw_interval_is_empty(on->a))
    on->b = bw_narrow_factor(on->b, on->a, on->result);
}

const BwOp bw_op_mul = {.name = "*",
                        .arity = 2,
                        .binding = BW_BINDS_PRODUCT,
                        .enclose = mul_enclose,
                        .binary = mul_value,
                        .derivative = mul_derivative,
                        .slope = mul_slope,
                        .fast2 = mul_fast,
                        .narrow = mul_narrow};

static void div_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  result->partial |= bw_big_holds_zero(b);
  if (bw_big_is_zero(b))
    result->empty = TRUE;
  else if (bw_big_is_zero(a))
    mpfi_set_ui(result->value, 0);
  else
    mpfi_div(result->value, a->value, b->value);
}

static double div_value(double a, double b) {
  return b == 0 ? NAN : a / b;
}

static double div_derivative(const BwPointArgs *at, int operand) {
  return (operand == 0 ? 1 : -at->result) / at->b;
}

static BwInterval div_slope(const BwRangeArgs *on, int operand) {
  return bw_div(operand == 0 ? bw_point(1) : bw_interval_neg(on->result), on->b);
}

static BwInterval div_fast(BwInterval a, BwInterval b, gboolean *partial) {
  *partial |= bw_interval_holds(b, 0);
  return bw_div(a, b);
}

static void div_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_mul(on->result, on->b));
  if (!bw_interval_is_empty(on->a))
    on->b = bw_narrow_factor(on->b, on->result, on->a);
}

const BwOp bw_op_div = {.name = "/",
                        .arity = 2,
                        .binding = BW_BINDS_PRODUCT,
                        .enclose = div_enclose,
                        .binary = div_value,
                        .derivative = div_derivative,
                        .slope = div_slope,
                        .fast2 = div_fast,
                        .narrow = div_narrow};

static double neg_value(double a) {
  return -a;
}

static double neg_derivative(const BwPointArgs *at, int operand) {
  return -1;
}

static BwInterval neg_slope(const BwRangeArgs *on, int operand) {
  return bw_point(-1);
}

static void neg_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_op_fast1(&bw_op_neg, on->result));
}

const BwOp bw_op_neg = {.name = "-",
                        .arity = 1,
                        .binding = BW_BINDS_SIGN,
                        .mpfi = mpfi_neg,
                        .unary = neg_value,
                        .derivative = neg_derivative,
                        .slope = neg_slope,
                        .fast1 = bw_interval_neg,
                        .narrow = neg_narrow};
