#include "solver/search/order.h"

#define ORDER(name, ...) extern const BwOrder bw_order_##name;
#include "solver/settings/orders.inc"
#undef ORDER

const BwOrder *const bw_orders[] = {
#define ORDER(name, ...) &bw_order_##name,
#include "solver/settings/orders.inc"
#undef ORDER
    NULL};

double bw_order_rank(const BwRecord *record, const BwBox *box, gboolean has_incumbent) {
  return bw_orders[bw_record_get_settings(record)->order]->rank(record, box, has_incumbent);
}
