#include "solver/tape/ops/op.h"

#define ADDRESS(name) &bw_fast_##name,
static const BwFastOp *const OPS[] = {BW_FAST_OPS(ADDRESS)};

const BwFastOp *bw_fast_find(const BwOp *exact) {
  for (gsize i = 0; i < G_N_ELEMENTS(OPS); i++)
    if (OPS[i]->exact == exact)
      return OPS[i];
  g_error("The operator %s has no hardware form.", exact->name);
}

/* An open end of the domain is not enough to make a point of it. */
static BwInterval clip(const BwFastOp *op, BwInterval a, gboolean *partial) {
  BwInterval domain = *op->exact->domain;
  gboolean open = (op->exact->flags & BW_OP_OPEN_DOMAIN) != 0;
  *partial |=
      a.lo < domain.lo || a.hi > domain.hi ||
      (open && ((a.lo == domain.lo && isfinite(a.lo)) || (a.hi == domain.hi && isfinite(a.hi))));
  return open && (a.hi <= domain.lo || a.lo >= domain.hi) ? BW_EMPTY : bw_meet(a, domain);
}

BwInterval bw_fast_apply(const BwFastOp *op, BwInterval a, BwInterval b, gboolean *partial) {
  gboolean ignored = FALSE;
  partial = partial ? partial : &ignored;
  if (op->exact->domain && !bw_interval_is_empty(a))
    a = clip(op, a, partial);
  if (bw_interval_is_empty(a) || (op->exact->arity == 2 && bw_interval_is_empty(b)))
    return BW_EMPTY;
  return op->fast1 ? op->fast1(a) : op->fast2(a, b, partial);
}

gboolean bw_fast_narrow(const BwFastOp *op, BwRangeArgs *args) {
  if (op->exact->domain)
    args->a = bw_meet(args->a, *op->exact->domain);
  if (op->narrow && !bw_interval_is_empty(args->a))
    op->narrow(args);
  return !bw_interval_is_empty(args->a) && !bw_interval_is_empty(args->b);
}

BwInterval bw_fast_slope(const BwFastOp *op, const BwRangeArgs *on, int operand) {
  BwInterval slope = op->slope(on, operand);
  return bw_interval_is_empty(slope) ? BW_ENTIRE : slope;
}

BwInterval bw_fast_reciprocal(BwInterval a) {
  return bw_interval_is_empty(a) ? BW_EMPTY : bw_reciprocal(a);
}

BwInterval bw_fast_one_plus_square(double sign, BwInterval a) {
  return bw_add(bw_point(1), sign > 0 ? bw_sqr(a) : bw_interval_neg(bw_sqr(a)));
}
