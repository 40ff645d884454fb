#include "solver/search/order.h"

extern const BwOrder bw_order_stages, bw_order_best, bw_order_depth, bw_order_breadth;

const BwOrder *const bw_orders[] = {&bw_order_stages, &bw_order_best, &bw_order_depth,
                                    &bw_order_breadth, NULL};

double bw_order_rank(const BwRecord *record, const BwBox *box, gboolean has_incumbent) {
  return bw_orders[bw_record_get_settings(record)->order]->rank(record, box, has_incumbent);
}
