#include "solver/verify/value.h"

/* MPFI writes only to this, as it may exchange a result's limbs for others. */
static _Thread_local BwBig result;

void bw_values_begin(void) {
  bw_big_init(&result, BW_EVIDENCE_PRECISION);
}

void bw_values_end(void) {
  bw_big_clear(&result);
}

static const BwBig *view(BwValue *a) {
  mpfr_custom_move(BW_LO(&a->big), a->limbs[0]);
  mpfr_custom_move(BW_HI(&a->big), a->limbs[1]);
  return &a->big;
}

static void copy_end(mpfr_ptr end, mp_limb_t *limbs, mpfr_srcptr from, mpfr_rnd_t outward) {
  mpfr_custom_init_set(end, MPFR_ZERO_KIND, 0, BW_EVIDENCE_PRECISION, limbs);
  mpfr_set(end, from, outward);
}

static BwValue from_ends(mpfr_srcptr lo, mpfr_srcptr hi, gboolean empty, gboolean partial) {
  BwValue a;
  a.big.empty = empty;
  a.big.partial = partial || empty;
  copy_end(BW_LO(&a.big), a.limbs[0], lo, MPFR_RNDD);
  copy_end(BW_HI(&a.big), a.limbs[1], hi, MPFR_RNDU);
  return a;
}

BwValue bw_value_from_big(const BwBig *big) {
  return from_ends(BW_LO(big), BW_HI(big), big->empty, big->partial);
}

BwValue bw_value(BwInterval a) {
  bw_big_set(&result, a);
  return bw_value_from_big(&result);
}

BwInterval bw_value_get(BwValue a) {
  return bw_big_get(view(&a));
}

BwValue bw_value_apply(const BwOp *op, BwValue a, BwValue b) {
  bw_op_enclose(op, &result, view(&a), op->arity == 2 ? view(&b) : NULL);
  return bw_value_from_big(&result);
}

BwValue bw_value_meet(BwValue a, BwValue b) {
  const BwBig *x = view(&a);
  const BwBig *y = view(&b);
  mpfr_srcptr lo = mpfr_less_p(BW_LO(x), BW_LO(y)) ? BW_LO(y) : BW_LO(x);
  mpfr_srcptr hi = mpfr_less_p(BW_HI(y), BW_HI(x)) ? BW_HI(y) : BW_HI(x);
  return from_ends(lo, hi, x->empty || y->empty || mpfr_less_p(hi, lo), FALSE);
}

BwValue bw_value_hull(BwValue a, BwValue b) {
  const BwBig *x = view(a.big.empty ? &b : &a);
  const BwBig *y = view(b.big.empty ? &a : &b);
  return from_ends(mpfr_less_p(BW_LO(y), BW_LO(x)) ? BW_LO(y) : BW_LO(x),
                   mpfr_less_p(BW_HI(x), BW_HI(y)) ? BW_HI(y) : BW_HI(x), x->empty, FALSE);
}

gboolean bw_value_is_within(BwValue part, BwValue whole) {
  const BwBig *x = view(&part);
  const BwBig *y = view(&whole);
  return x->empty || (!y->empty && mpfr_lessequal_p(BW_LO(y), BW_LO(x)) &&
                      mpfr_lessequal_p(BW_HI(x), BW_HI(y)));
}

BwValue bw_value_root(BwValue a, unsigned long n) {
  a = bw_value_meet(a, between(0, INFINITY));
  if (a.big.empty)
    return a;
  mpfr_rootn_ui(BW_LO(&result), BW_LO(view(&a)), n, MPFR_RNDD);
  mpfr_rootn_ui(BW_HI(&result), BW_HI(view(&a)), n, MPFR_RNDU);
  bw_big_normalise(&result);
  return from_ends(BW_LO(&result), BW_HI(&result), FALSE, FALSE);
}
