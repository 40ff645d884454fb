/* The shallowest box. */
#include "solver/search/order.h"

#include <glib/gi18n-lib.h>

static double rank(const BwRecord *record, const BwBox *box, gboolean has_incumbent) {
  return -box->depth;
}

const BwOrder bw_order_breadth = {.choice = {"breadth-first", N_("Breadth first")}, .rank = rank};
