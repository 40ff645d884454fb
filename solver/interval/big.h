/* An MPFI interval of any precision, with the two facts that MPFI does not keep: whether it is
 * empty, and whether the function that produced it may be undefined somewhere. */
#pragma once

#include "solver/interval/interval.h"

#include <mpfi.h>

typedef struct {
  mpfi_t value;     /* meaningless while `empty` */
  gboolean empty;   /* proved undefined at every point */
  gboolean partial; /* not proved defined at every point */
} BwBig;

#define BW_LO(big) (&(big)->value->left)
#define BW_HI(big) (&(big)->value->right)

void bw_big_init(BwBig *big, int precision);
void bw_big_clear(BwBig *big);

/* These round outward. */
void bw_big_set(BwBig *big, BwInterval a);
BwInterval bw_big_get(const BwBig *big);

/* Encloses a decimal number, which the caller has checked, or "pi". */
void bw_big_set_literal(BwBig *big, const char *text);

void bw_big_set_fraction(BwBig *big, const mpq_t fraction);

/* Sets `big` to one end of `from`; for an infinite end, to the numbers beyond the doubles. */
void bw_big_set_to_end(BwBig *big, const BwBig *from, BwEnd end);

/* Sets `big` to the part of `from` within `domain`, whose ends are left out if `open`. Raises
 * `partial` if anything was cut off; raises `empty` and returns FALSE if nothing is left. */
gboolean bw_big_clip(BwBig *big, const BwBig *from, BwInterval domain, gboolean open);

/* Restores what MPFI relies on after ends were written directly: no NaN, +0 below and -0 above.
 * It also widens ends into the exponent range of doubles, beyond which MPFI's sine can hang. */
void bw_big_normalise(BwBig *big);

gboolean bw_big_holds_zero(const BwBig *big);
gboolean bw_big_is_zero(const BwBig *big);
