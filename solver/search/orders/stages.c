/* The paper's stage-wise tree: by INF until there is an incumbent, then by promise. */
#include "solver/search/order.h"

#include <glib/gi18n-lib.h>

static double rank(const BwRecord *record, const BwBox *box, gboolean has_incumbent) {
  if (has_incumbent)
    return bw_problem_promise(bw_record_get_problem(record), box->objective);
  return bw_record_get_settings(record)->ascending_inf ? -box->uncertainty : box->uncertainty;
}

const BwOrder bw_order_stages = {
    .choice = {"stages", N_("Stage by stage")}, .staged = TRUE, .rank = rank};
