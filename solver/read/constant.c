#include "solver/read/constant.h"

#include "solver/model/fraction.h"

#include <string.h>

#define PRECISION 256

gboolean bw_constant_is_fraction(const BwExpr *expr, mpq_t result) {
  mpq_t *stack = g_new0(mpq_t, expr->n_nodes);
  int n = 0;
  gboolean exact = TRUE;
  for (int i = 0; i < expr->n_nodes && exact; i++) {
    const BwOp *op = expr->nodes[i].op;
    if (!op) {
      mpq_init(stack[n]);
      exact = bw_fraction_read(stack[n++], expr->nodes[i].text);
      continue;
    }
    exact = bw_fraction_apply(op, stack[n - op->arity], stack[n - 1]);
    if (op->arity == 2)
      mpq_clear(stack[--n]);
  }
  if (exact)
    mpq_set(result, stack[0]);
  while (n > 0)
    mpq_clear(stack[--n]);
  g_free(stack);
  return exact;
}

static const BwBig *root_of(const BwEnclosure *enclosure, const BwExpr *expr) {
  return bw_enclosure_get_big(enclosure, bw_expr_root(expr));
}

/* Sets up `big`, which the caller clears. */
static void evaluate(const BwExpr *expr, BwBig *big) {
  mpq_t fraction;
  bw_big_init(big, PRECISION);
  mpq_init(fraction);
  if (bw_constant_is_fraction(expr, fraction)) {
    bw_big_set_fraction(big, fraction);
  } else {
    g_autoptr(BwEnclosure) enclosure = bw_enclosure_new_constant(expr, PRECISION);
    big->empty = root_of(enclosure, expr)->partial;
    if (!big->empty)
      mpfi_set(big->value, root_of(enclosure, expr)->value);
  }
  mpq_clear(fraction);
}

BwInterval bw_constant_enclose(const BwExpr *expr) {
  BwBig big;
  evaluate(expr, &big);
  BwInterval result = bw_big_get(&big);
  bw_big_clear(&big);
  return result;
}

double bw_constant_round(const BwExpr *expr) {
  BwBig big;
  evaluate(expr, &big);
  double result = mpfi_get_d(big.value) + 0.0;
  bw_big_clear(&big);
  return result;
}

static BwAnswer encloses_integer(const BwBig *big, double *value) {
  if (big->empty)
    return BW_ANSWER_NO;
  MPFR_DECL_INIT(ceiling, PRECISION);
  mpfr_ceil(ceiling, BW_LO(big));
  if (mpfr_greater_p(ceiling, BW_HI(big)))
    return BW_ANSWER_NO;
  *value = mpfr_get_d(ceiling, MPFR_RNDN);
  return !big->partial && mpfr_equal_p(BW_LO(big), BW_HI(big)) ? BW_ANSWER_YES : BW_ANSWER_UNKNOWN;
}

BwAnswer bw_constant_is_integer(const BwExpr *expr, double *value) {
  const BwNode *first = &expr->nodes[0];
  if (expr->n_nodes == 1 && first->text[strspn(first->text, "-0123456789")] == '\0') {
    *value = first->value;
    return BW_ANSWER_YES;
  }
  mpq_t fraction;
  mpq_init(fraction);
  BwAnswer answer = BW_ANSWER_NO;
  if (!bw_constant_is_fraction(expr, fraction)) {
    g_autoptr(BwEnclosure) enclosure = bw_enclosure_new_constant(expr, PRECISION);
    answer = encloses_integer(root_of(enclosure, expr), value);
  } else if (mpz_cmp_ui(mpq_denref(fraction), 1) == 0) {
    *value = mpz_sizeinbase(mpq_numref(fraction), 2) > 1000 ? INFINITY : mpq_get_d(fraction);
    answer = BW_ANSWER_YES;
  }
  mpq_clear(fraction);
  return answer;
}

static BwAnswer compare_enclosures(const BwExpr *a, const BwExpr *b) {
  g_autoptr(BwEnclosure) left = bw_enclosure_new_constant(a, PRECISION);
  g_autoptr(BwEnclosure) right = bw_enclosure_new_constant(b, PRECISION);
  const BwBig *x = root_of(left, a);
  const BwBig *y = root_of(right, b);
  if (x->partial || y->partial)
    return BW_ANSWER_UNKNOWN;
  if (mpfr_lessequal_p(BW_HI(x), BW_LO(y)) || bw_exprs_equal(a, b))
    return BW_ANSWER_YES;
  return mpfr_greater_p(BW_LO(x), BW_HI(y)) ? BW_ANSWER_NO : BW_ANSWER_UNKNOWN;
}

BwAnswer bw_constant_is_at_most(const BwExpr *a, const BwExpr *b) {
  mpq_t x;
  mpq_t y;
  mpq_inits(x, y, NULL);
  BwAnswer answer = BW_ANSWER_NO;
  if (!bw_constant_is_fraction(a, x) || !bw_constant_is_fraction(b, y))
    answer = compare_enclosures(a, b);
  else if (mpq_cmp(x, y) <= 0)
    answer = BW_ANSWER_YES;
  mpq_clears(x, y, NULL);
  return answer;
}

gboolean bw_constant_is_ratio(const BwExpr *expr, long *numerator, long *denominator) {
  mpq_t fraction;
  mpq_init(fraction);
  gboolean is_small = bw_constant_is_fraction(expr, fraction) &&
                      mpz_fits_sshort_p(mpq_numref(fraction)) &&
                      mpz_fits_sshort_p(mpq_denref(fraction));
  if (is_small) {
    *numerator = mpz_get_si(mpq_numref(fraction));
    *denominator = mpz_get_si(mpq_denref(fraction));
  }
  mpq_clear(fraction);
  return is_small;
}
