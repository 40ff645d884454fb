/* The shallowest box. */
#include "solver/search/order.h"

static double rank(const BwRecord *record, const BwBox *box, gboolean has_incumbent) {
  return -box->depth;
}

const BwOrder bw_order_breadth = {.rank = rank};
