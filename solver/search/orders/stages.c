/* The paper's stage-wise tree: by INF until there is an incumbent, then by bound. */
#include "solver/search/order.h"

static double rank(const BwRecord *record, const BwBox *box, gboolean has_incumbent) {
  if (has_incumbent)
    return box->bound;
  return bw_record_get_settings(record)->ascending_inf ? -box->uncertainty : box->uncertainty;
}

const BwOrder bw_order_stages = {.staged = TRUE, .rank = rank};
