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

const BwOp bw_op_add = {.name = "+",
                        .arity = 2,
                        .binding = BW_BINDS_SUM,
                        .enclose = add_enclose,
                        .binary = add_value,
                        .derivative = add_derivative};

static void sub_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  mpfi_sub(result->value, a->value, b->value);
}

static double sub_value(double a, double b) {
  return a - b;
}

static double sub_derivative(const BwPointArgs *at, int operand) {
  return operand == 0 ? 1 : -1;
}

const BwOp bw_op_sub = {.name = "-",
                        .arity = 2,
                        .binding = BW_BINDS_SUM,
                        .enclose = sub_enclose,
                        .binary = sub_value,
                        .derivative = sub_derivative};

static void mul_enclose(BwBig *result, const BwBig *a, const BwBig *b) {
  mpfi_mul(result->value, a->value, b->value);
}

static double mul_value(double a, double b) {
  return a * b;
}

static double mul_derivative(const BwPointArgs *at, int operand) {
  return operand == 0 ? at->b : at->a;
}

const BwOp bw_op_mul = {.name = "*",
                        .arity = 2,
                        .binding = BW_BINDS_PRODUCT,
                        .enclose = mul_enclose,
                        .binary = mul_value,
                        .derivative = mul_derivative};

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

const BwOp bw_op_div = {.name = "/",
                        .arity = 2,
                        .binding = BW_BINDS_PRODUCT,
                        .enclose = div_enclose,
                        .binary = div_value,
                        .derivative = div_derivative};

static double neg_value(double a) {
  return -a;
}

static double neg_derivative(const BwPointArgs *at, int operand) {
  return -1;
}

const BwOp bw_op_neg = {.name = "-",
                        .arity = 1,
                        .binding = BW_BINDS_SIGN,
                        .mpfi = mpfi_neg,
                        .unary = neg_value,
                        .derivative = neg_derivative};
