#include "solver/tape/ops/fast.h"

BwInterval bw_reciprocal(BwInterval a) {
  if (a.lo == 0 && a.hi == 0)
    return BW_EMPTY;
  if (a.lo < 0 && a.hi > 0)
    return BW_ENTIRE;
  BwInterval inverse = {a.hi == 0 ? -INFINITY : 1 / a.hi, a.lo == 0 ? INFINITY : 1 / a.lo};
  return bw_widen_product(bw_point(1), a, inverse.lo, inverse.hi,
                          bw_are_short(a, inverse) && inverse.lo * a.hi == 1 &&
                              inverse.hi * a.lo == 1);
}

BwInterval bw_div(BwInterval a, BwInterval b) {
  BwInterval inverse = bw_reciprocal(b);
  return bw_interval_is_empty(inverse) ? BW_EMPTY : bw_mul(a, inverse);
}

static gboolean is_exact_root(double root, double square) {
  return bw_are_short(bw_point(root), bw_point(root)) && square >= DBL_MIN && root * root == square;
}

BwInterval bw_sqrt(BwInterval a) {
  a = bw_meet(a, BW_NONNEGATIVE);
  if (bw_interval_is_empty(a))
    return BW_EMPTY;
  BwInterval root = {sqrt(a.lo), sqrt(a.hi)};
  return bw_interval(is_exact_root(root.lo, a.lo) ? root.lo : bw_below(root.lo),
                     is_exact_root(root.hi, a.hi) ? root.hi : bw_above(root.hi));
}

static BwInterval meet_quotient(BwInterval x, BwInterval y, BwInterval z) {
  y = bw_interval_is_empty(y) ? BW_EMPTY : bw_div(z, y);
  return bw_meet(x, y);
}

BwInterval bw_narrow_factor(BwInterval x, BwInterval y, BwInterval z) {
  if (!bw_interval_holds(y, 0))
    return bw_meet(x, bw_div(z, y));
  if (bw_interval_holds(z, 0))
    return x;
  return bw_hull(meet_quotient(x, bw_interval(y.lo, 0), z),
                 meet_quotient(x, bw_interval(0, y.hi), z));
}

BwInterval bw_narrow_magnitude(BwInterval x, BwInterval magnitude) {
  magnitude = bw_meet(magnitude, BW_NONNEGATIVE);
  return bw_interval_is_empty(magnitude)
             ? BW_EMPTY
             : bw_hull(bw_meet(x, magnitude), bw_meet(x, bw_interval_neg(magnitude)));
}

BwInterval bw_increasing(BwRealFunc f, BwInterval a, double trusted, BwInterval limits) {
  if (bw_interval_is_empty(a))
    return BW_EMPTY;
  double lo = a.lo < -trusted ? NAN : f(bw_min(a.lo, trusted));
  double hi = a.hi > trusted ? NAN : a.hi == a.lo && !isnan(lo) ? lo : f(bw_max(a.hi, -trusted));
  return bw_interval(isnan(lo) ? limits.lo : bw_max(bw_well_below(lo), limits.lo),
                     isnan(hi) ? limits.hi : bw_min(bw_well_above(hi), limits.hi));
}
