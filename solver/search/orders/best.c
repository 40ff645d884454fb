/* The box with the best bound. */
#include "solver/search/order.h"

static double rank(const BwRecord *record, const BwBox *box, gboolean has_incumbent) {
  return box->bound;
}

const BwOrder bw_order_best = {.by_bound = TRUE, .rank = rank};
