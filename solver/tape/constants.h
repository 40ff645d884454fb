/* The constants of a problem while it is compiled. Two are one pointer only if they are exactly
 * equal: as fractions, or as the same operator on the same constants. Equal enclosures prove
 * nothing. Private to this folder. */
#pragma once

#include "solver/ops/op.h"

typedef struct {
  BwInterval range;
  BwBig precise;
  gboolean is_fraction;
  mpq_t fraction;
} BwConstant;

/* It owns the constants that it returns. */
typedef struct {
  GHashTable *known;
  const BwConstant *zero, *one, *minus_one;
} BwConstants;

void bw_constants_init(BwConstants *constants);
void bw_constants_clear(BwConstants *constants);

const BwConstant *bw_constants_literal(BwConstants *constants, const char *text);
const BwConstant *bw_constants_integer(BwConstants *constants, long value);

/* NULL unless op(a, b) is proved to be defined. For one operand, `b` is `a`. */
const BwConstant *bw_constants_apply(BwConstants *constants, const BwOp *op, const BwConstant *a,
                                     const BwConstant *b);
