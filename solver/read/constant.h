/* What can be proved about expressions without variables: in exact fractions where they have
 * only arithmetic in them, and otherwise in intervals of high precision. */
#pragma once

#include "solver/model/enclosure.h"

typedef enum {
  BW_ANSWER_NO,
  BW_ANSWER_YES,
  BW_ANSWER_UNKNOWN
} BwAnswer;

/* The tightest interval of doubles known to hold it; empty unless it is proved to be defined. */
BwInterval bw_constant_enclose(const BwExpr *expr);

/* The double nearest to one that is defined. */
double bw_constant_round(const BwExpr *expr);

/* If it is an integer, `value` is set to it, rounded to a double. */
BwAnswer bw_constant_is_integer(const BwExpr *expr, double *value);

/* Whether it is known to be a fraction with small terms, which are then set, in lowest terms. */
gboolean bw_constant_is_ratio(const BwExpr *expr, long *numerator, long *denominator);

/* Whether it is known to be a fraction, which is then set. */
gboolean bw_constant_is_fraction(const BwExpr *expr, mpq_t result);

/* Whether a <= b. */
BwAnswer bw_constant_is_at_most(const BwExpr *a, const BwExpr *b);
