/* The checker's intervals: MPFI at BW_EVIDENCE_PRECISION bits, passed by value so that a formula
 * reads as one. Every result is rounded outward, and is empty if an operand is. Private to this
 * folder. */
#pragma once

#include "solver/record/evidence.h"

typedef struct {
  BwBig big; /* its pointers to the limbs are set on each use */
  mp_limb_t limbs[2][(BW_EVIDENCE_PRECISION + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS];
} BwValue;

/* A thread calls these before and after it uses any of the rest. */
void bw_values_begin(void);
void bw_values_end(void);

BwValue bw_value(BwInterval a);
BwValue bw_value_from_big(const BwBig *big);
BwInterval bw_value_get(BwValue a);

/* `b` is ignored for one operand. */
BwValue bw_value_apply(const BwOp *op, BwValue a, BwValue b);

/* These forget that an operand may be undefined in places. */
BwValue bw_value_meet(BwValue a, BwValue b);
BwValue bw_value_hull(BwValue a, BwValue b);

gboolean bw_value_is_within(BwValue part, BwValue whole);

/* The members that are not negative, to the power 1/n. */
BwValue bw_value_root(BwValue a, unsigned long n);

static inline BwValue between(double lo, double hi) {
  return bw_value(bw_interval(lo, hi));
}
static inline BwValue number(double x) {
  return between(x, x);
}
static inline BwValue call(const BwOp *op, BwValue a) {
  return bw_value_apply(op, a, a);
}
static inline BwValue add(BwValue a, BwValue b) {
  return bw_value_apply(&bw_op_add, a, b);
}
static inline BwValue sub(BwValue a, BwValue b) {
  return bw_value_apply(&bw_op_sub, a, b);
}
static inline BwValue mul(BwValue a, BwValue b) {
  return bw_value_apply(&bw_op_mul, a, b);
}
static inline BwValue quotient(BwValue a, BwValue b) {
  return bw_value_apply(&bw_op_div, a, b);
}
static inline BwValue signed_by(double sign, BwValue a) {
  return sign > 0 ? a : call(&bw_op_neg, a);
}

/* The sign of an end of an interval that is not empty. */
static inline int sign_of_lo(BwValue a) {
  return mpfr_sgn(BW_LO(&a.big));
}
static inline int sign_of_hi(BwValue a) {
  return mpfr_sgn(BW_HI(&a.big));
}
static inline gboolean holds_zero(BwValue a) {
  return !a.big.empty && sign_of_lo(a) <= 0 && sign_of_hi(a) >= 0;
}
static inline gboolean is_zero(BwValue a) {
  return !a.big.empty && sign_of_lo(a) == 0 && sign_of_hi(a) == 0;
}
