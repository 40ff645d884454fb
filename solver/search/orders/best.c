/* The box whose objective range promises most. */
#include "solver/search/order.h"

#include <glib/gi18n-lib.h>

static double rank(const BwRecord *record, const BwBox *box, gboolean has_incumbent) {
  return bw_problem_promise(bw_record_get_problem(record), box->objective);
}

const BwOrder bw_order_best = {
    .choice = {"best-first", N_("Best first")}, .by_promise = TRUE, .rank = rank};
