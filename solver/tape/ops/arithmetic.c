/* The four operations and the minus sign. */
#include "solver/tape/ops/op.h"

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

const BwFastOp bw_fast_add = {&bw_op_add, .slope = add_slope, .fast2 = add_fast,
                              .narrow = add_narrow};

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

const BwFastOp bw_fast_sub = {&bw_op_sub, .slope = sub_slope, .fast2 = sub_fast,
                              .narrow = sub_narrow};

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

const BwFastOp bw_fast_mul = {&bw_op_mul, .slope = mul_slope, .fast2 = mul_fast,
                              .narrow = mul_narrow};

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

const BwFastOp bw_fast_div = {&bw_op_div, .slope = div_slope, .fast2 = div_fast,
                              .narrow = div_narrow};

static BwInterval neg_slope(const BwRangeArgs *on, int operand) {
  return bw_point(-1);
}

static void neg_narrow(BwRangeArgs *on) {
  on->a = bw_meet(on->a, bw_fast_apply1(&bw_fast_neg, on->result));
}

const BwFastOp bw_fast_neg = {&bw_op_neg, .slope = neg_slope, .fast1 = bw_interval_neg,
                              .narrow = neg_narrow};
