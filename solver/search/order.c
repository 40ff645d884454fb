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

GArray *bw_order_dup_pending(const BwRecord *record, int step, gboolean next_stage, int most) {
  const BwStep *state = bw_record_get_step(record, step);
  g_autoptr(GArray) ranks = g_array_new(FALSE, FALSE, sizeof(double));
  GArray *boxes = g_array_new(FALSE, FALSE, sizeof(int));
  int unseen = next_stage ? state->n_next : state->n_current;
  for (int id = BW_ROOT; id <= state->n_boxes && unseen > 0; id++) {
    const BwBox *box = bw_record_get_box_in_scan(record, id);
    if (bw_box_get_fate(box, step) != BW_FATE_PENDING || (box->stage > state->stage) != next_stage)
      continue;
    unseen--;
    double rank = bw_order_rank(record, box, state->n_incumbents > 0);
    guint at = ranks->len;
    while (at > 0 && g_array_index(ranks, double, at - 1) < rank)
      at--;
    if (at == (guint)most)
      continue;
    g_array_insert_val(ranks, at, rank);
    g_array_insert_val(boxes, at, id);
    g_array_set_size(ranks, MIN(ranks->len, (guint)most));
    g_array_set_size(boxes, ranks->len);
  }
  return boxes;
}
