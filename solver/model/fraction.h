/* Exact arithmetic on constants. Each returns FALSE, and leaves nothing of use, if the result is
 * not known to be a fraction, or is too long to work with. */
#pragma once

#include "solver/ops/op.h"

/* A literal that the reader has accepted. */
gboolean bw_fraction_read(mpq_t result, const char *text);

/* a = op(a, b). For one operand, `b` equals `a`. */
gboolean bw_fraction_apply(const BwOp *op, mpq_t a, const mpq_t b);

/* "-1a/3": a text that no other fraction has. */
char *bw_fraction_dup_text(const mpq_t a);
