#include "solver/read/constant.h"

#include <stdlib.h>
#include <string.h>

#define PRECISION 256
#define MOST_BITS 8192 /* of a fraction; beyond, exact arithmetic could take very long */

static gboolean read_decimal(mpq_t result, const char *text) {
  gsize n = strcspn(text, "eE");
  gint64 exponent = text[n] ? g_ascii_strtoll(text + n + 1, NULL, 10) : 0;
  if (g_str_equal(text, "pi") || n > MOST_BITS || exponent > MOST_BITS || exponent < -MOST_BITS)
    return FALSE;
  g_autoptr(GString) digits = g_string_new_len(text, (gssize)n);
  const char *point = strchr(digits->str, '.');
  if (point) {
    exponent -= (gint64)strlen(point + 1);
    g_string_erase(digits, point - digits->str, 1);
  }
  mpz_set_str(mpq_numref(result), digits->str, 10);
  mpz_ui_pow_ui(mpq_denref(result), 10, (unsigned long)ABS(exponent));
  if (exponent > 0) {
    mpz_mul(mpq_numref(result), mpq_numref(result), mpq_denref(result));
    mpz_set_ui(mpq_denref(result), 1);
  }
  mpq_canonicalize(result);
  return TRUE;
}

static gsize bits_of(const mpq_t a) {
  return mpz_sizeinbase(mpq_numref(a), 2) + mpz_sizeinbase(mpq_denref(a), 2);
}

static gboolean raise_exactly(mpq_t a, long n) {
  if (bits_of(a) * (gsize)labs(n) > MOST_BITS || (n < 0 && mpq_sgn(a) == 0))
    return FALSE;
  mpz_pow_ui(mpq_numref(a), mpq_numref(a), (unsigned long)labs(n));
  mpz_pow_ui(mpq_denref(a), mpq_denref(a), (unsigned long)labs(n));
  if (n < 0)
    mpq_inv(a, a);
  return TRUE;
}

/* a = op(a, b) */
static gboolean apply_exactly(const BwOp *op, mpq_t a, const mpq_t b) {
  if (op == &bw_op_add)
    mpq_add(a, a, b);
  else if (op == &bw_op_sub)
    mpq_sub(a, a, b);
  else if (op == &bw_op_mul || op == &bw_op_sqr)
    mpq_mul(a, a, b);
  else if (op == &bw_op_div && mpq_sgn(b) != 0)
    mpq_div(a, a, b);
  else if (op == &bw_op_neg)
    mpq_neg(a, a);
  else if (op == &bw_op_abs)
    mpq_abs(a, a);
  else
    return op == &bw_op_powi && raise_exactly(a, mpz_get_si(mpq_numref(b)));
  return bits_of(a) <= MOST_BITS;
}

static gboolean evaluate_exactly(const BwExpr *expr, mpq_t result) {
  mpq_t *stack = g_new0(mpq_t, expr->n_nodes);
  int n = 0;
  gboolean exact = TRUE;
  for (int i = 0; i < expr->n_nodes && exact; i++) {
    const BwOp *op = expr->nodes[i].op;
    if (!op) {
      mpq_init(stack[n]);
      exact = read_decimal(stack[n++], expr->nodes[i].text);
      continue;
    }
    exact = apply_exactly(op, stack[n - op->arity], stack[n - 1]);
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

BwInterval bw_constant_enclose(const BwExpr *expr) {
  BwBig big;
  mpq_t fraction;
  bw_big_init(&big, PRECISION);
  mpq_init(fraction);
  if (evaluate_exactly(expr, fraction)) {
    mpfi_set_q(big.value, fraction);
    big.empty = FALSE;
  } else {
    g_autoptr(BwEnclosure) enclosure = bw_enclosure_new(expr, PRECISION);
    big.empty = root_of(enclosure, expr)->partial;
    if (!big.empty)
      mpfi_set(big.value, root_of(enclosure, expr)->value);
  }
  BwInterval result = bw_big_get(&big);
  mpq_clear(fraction);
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
  if (!evaluate_exactly(expr, fraction)) {
    g_autoptr(BwEnclosure) enclosure = bw_enclosure_new(expr, PRECISION);
    answer = encloses_integer(root_of(enclosure, expr), value);
  } else if (mpz_cmp_ui(mpq_denref(fraction), 1) == 0) {
    *value = bits_of(fraction) > 1000 ? INFINITY : mpq_get_d(fraction);
    answer = BW_ANSWER_YES;
  }
  mpq_clear(fraction);
  return answer;
}

static BwAnswer compare_enclosures(const BwExpr *a, const BwExpr *b) {
  g_autoptr(BwEnclosure) left = bw_enclosure_new(a, PRECISION);
  g_autoptr(BwEnclosure) right = bw_enclosure_new(b, PRECISION);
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
  if (!evaluate_exactly(a, x) || !evaluate_exactly(b, y))
    answer = compare_enclosures(a, b);
  else if (mpq_cmp(x, y) <= 0)
    answer = BW_ANSWER_YES;
  mpq_clears(x, y, NULL);
  return answer;
}
