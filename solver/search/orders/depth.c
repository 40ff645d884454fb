/* The deepest box. */
#include "solver/search/order.h"

#include <glib/gi18n-lib.h>

static double rank(const BwRecord *record, const BwBox *box, gboolean has_incumbent) {
  return box->depth;
}

const BwOrder bw_order_depth = {.choice = {"depth-first", N_("Depth first")}, .rank = rank};
