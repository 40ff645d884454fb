/* The hyperbolic functions and their inverses. */
#include "solver/ops/op.h"

static double sinh_derivative(const BwPointArgs *at, int operand) {
  return cosh(at->a);
}

const BwOp bw_op_sinh = {
    .name = "sinh", .arity = 1, .mpfi = mpfi_sinh, .unary = sinh, .derivative = sinh_derivative};

static double cosh_derivative(const BwPointArgs *at, int operand) {
  return sinh(at->a);
}

const BwOp bw_op_cosh = {
    .name = "cosh", .arity = 1, .mpfi = mpfi_cosh, .unary = cosh, .derivative = cosh_derivative};

static double tanh_derivative(const BwPointArgs *at, int operand) {
  return 1 - at->result * at->result;
}

const BwOp bw_op_tanh = {
    .name = "tanh", .arity = 1, .mpfi = mpfi_tanh, .unary = tanh, .derivative = tanh_derivative};

static double asinh_derivative(const BwPointArgs *at, int operand) {
  return 1 / hypot(1, at->a);
}

const BwOp bw_op_asinh = {.name = "asinh",
                          .arity = 1,
                          .mpfi = mpfi_asinh,
                          .unary = asinh,
                          .derivative = asinh_derivative};

static double acosh_derivative(const BwPointArgs *at, int operand) {
  return 1 / sinh(at->result);
}

const BwOp bw_op_acosh = {.name = "acosh",
                          .arity = 1,
                          .mpfi = mpfi_acosh,
                          .domain = &(const BwInterval){1, INFINITY},
                          .unary = acosh,
                          .derivative = acosh_derivative};

static double atanh_derivative(const BwPointArgs *at, int operand) {
  return 1 / (1 - at->a * at->a);
}

const BwOp bw_op_atanh = {.name = "atanh",
                          .arity = 1,
                          .flags = BW_OP_OPEN_DOMAIN,
                          .mpfi = mpfi_atanh,
                          .domain = &(const BwInterval){-1, 1},
                          .unary = atanh,
                          .derivative = atanh_derivative};
