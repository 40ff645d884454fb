#include "solver/interval/big.h"

#include <float.h>
#include <string.h>

void bw_big_init(BwBig *big, int precision) {
  mpfi_init2(big->value, precision);
  big->empty = big->partial = TRUE;
}

void bw_big_clear(BwBig *big) {
  mpfi_clear(big->value);
}

void bw_big_set(BwBig *big, BwInterval a) {
  big->empty = big->partial = bw_interval_is_empty(a);
  if (big->empty)
    return;
  mpfr_set_d(BW_LO(big), a.lo, MPFR_RNDD);
  mpfr_set_d(BW_HI(big), a.hi, MPFR_RNDU);
  bw_big_normalise(big);
}

BwInterval bw_big_get(const BwBig *big) {
  if (big->empty)
    return BW_EMPTY;
  /* Adding zero turns -0 into 0. */
  return bw_interval(mpfr_get_d(BW_LO(big), MPFR_RNDD) + 0.0,
                     mpfr_get_d(BW_HI(big), MPFR_RNDU) + 0.0);
}

void bw_big_set_literal(BwBig *big, const char *text) {
  big->empty = big->partial = FALSE;
  if (strcmp(text, "pi") == 0) {
    mpfi_const_pi(big->value);
    return;
  }
  mpfr_strtofr(BW_LO(big), text, NULL, 10, MPFR_RNDD);
  mpfr_strtofr(BW_HI(big), text, NULL, 10, MPFR_RNDU);
  bw_big_normalise(big);
}

void bw_big_set_fraction(BwBig *big, const mpq_t fraction) {
  big->empty = big->partial = FALSE;
  mpfi_set_q(big->value, fraction);
  bw_big_normalise(big);
}

void bw_big_set_to_end(BwBig *big, const BwBig *from, BwEnd end) {
  mpfr_srcptr x = end == BW_END_LO ? BW_LO(from) : BW_HI(from);
  big->empty = big->partial = FALSE;
  mpfr_set(BW_LO(big), x, MPFR_RNDD);
  mpfr_set(BW_HI(big), x, MPFR_RNDU);
  bw_big_normalise(big);
}

gboolean bw_big_clip(BwBig *big, const BwBig *from, BwInterval domain, gboolean open) {
  /* An open end excludes equality, which shifts each comparison by one. */
  int lo_shift = open && isfinite(domain.lo);
  int hi_shift = open && isfinite(domain.hi);
  if (mpfr_cmp_d(BW_HI(from), domain.lo) < lo_shift ||
      mpfr_cmp_d(BW_LO(from), domain.hi) > -hi_shift) {
    big->empty = big->partial = TRUE;
    return FALSE;
  }
  mpfi_set(big->value, from->value);
  if (mpfr_cmp_d(BW_LO(from), domain.lo) < lo_shift) {
    mpfr_set_d(BW_LO(big), domain.lo, MPFR_RNDD);
    big->partial = TRUE;
  }
  if (mpfr_cmp_d(BW_HI(from), domain.hi) > -hi_shift) {
    mpfr_set_d(BW_HI(big), domain.hi, MPFR_RNDU);
    big->partial = TRUE;
  }
  bw_big_normalise(big);
  return TRUE;
}

/* `side` is -1 for the lower end and 1 for the upper. */
static void normalise_end(mpfr_ptr x, int side) {
  mpfr_rnd_t outward = side < 0 ? MPFR_RNDD : MPFR_RNDU;
  if (mpfr_regular_p(x)) {
    if (mpfr_get_exp(x) <= DBL_MAX_EXP && mpfr_get_exp(x) >= DBL_MIN_EXP)
      return;
    mpfr_set_d(x, mpfr_get_d(x, outward), outward);
  }
  if (mpfr_nan_p(x))
    mpfr_set_inf(x, side);
  else if (mpfr_zero_p(x))
    mpfr_set_zero(x, -side);
  else if (mpfr_inf_p(x) && mpfr_sgn(x) * side < 0)
    mpfr_set_d(x, -side * DBL_MAX, outward);
}

void bw_big_normalise(BwBig *big) {
  normalise_end(BW_LO(big), -1);
  normalise_end(BW_HI(big), 1);
}

gboolean bw_big_holds_zero(const BwBig *big) {
  return mpfr_sgn(BW_LO(big)) <= 0 && mpfr_sgn(BW_HI(big)) >= 0;
}

gboolean bw_big_is_zero(const BwBig *big) {
  return mpfr_zero_p(BW_LO(big)) && mpfr_zero_p(BW_HI(big));
}
