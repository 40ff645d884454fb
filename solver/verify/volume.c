#include "solver/verify/volume.h"

#include "solver/record/query.h"

/* Of the part of a side that is within `bounds`: its length, or how many values it holds. */
static BwValue measure_side(const BwVariable *variable, BwInterval side, BwInterval bounds) {
  side = bw_meet(side, bounds);
  side = variable->is_integer ? bw_interval_round_inward(side) : side;
  if (bw_interval_is_empty(side))
    return number(0);
  if (!bw_interval_is_bounded(side))
    return between(DBL_MAX, INFINITY);
  return add(sub(number(side.hi), number(side.lo)), number(variable->is_integer ? 1 : 0));
}

/* What a box is sure to hold of the bounds as typed, or else what it may hold. */
static BwValue measure(const BwProblem *problem, const BwInterval *box, gboolean is_sure) {
  BwValue volume = number(1);
  for (int i = 0; i < problem->n_variables; i++) {
    const BwVariable *variable = &problem->variables[i];
    if (!bw_variable_is_fixed(variable))
      volume =
          mul(volume, measure_side(variable, box[i], is_sure ? variable->inner : variable->domain));
    else if (is_sure && !bw_interval_is_within(variable->domain, box[i]))
      return number(0);
  }
  return volume;
}

/* Whether a sibling below it shares a face that has volume: one at a value that is counted. */
static gboolean repeats_a_sibling(const BwProblem *problem, const BwRecord *record, int id) {
  const BwInterval *own = bw_record_get_bounds(record, id);
  const BwInterval *whole = bw_record_get_core(record, bw_record_get_box(record, id)->parent);
  for (int i = 0; i < problem->n_variables; i++) {
    const BwVariable *variable = &problem->variables[i];
    gboolean is_counted =
        bw_variable_is_fixed(variable) || (variable->is_integer && own[i].lo == floor(own[i].lo));
    if (own[i].lo > whole[i].lo && is_counted && bw_interval_holds(variable->domain, own[i].lo))
      return TRUE;
  }
  return FALSE;
}

BwValue bw_derive_volume(BwKnowledge *known, const BwRecord *record) {
  int last = bw_record_get_last_step(record);
  int n_boxes = bw_record_get_step(record, last)->n_boxes;
  g_autofree guint8 *overlaps = g_new0(guint8, n_boxes + 1);
  BwValue inside = number(0);
  BwValue left = number(0);
  for (int id = BW_ROOT; id <= n_boxes; id++) {
    const BwBox *box = bw_record_get_box(record, id);
    overlaps[id] =
        id != BW_ROOT && (overlaps[box->parent] || repeats_a_sibling(known->problem, record, id));
    if (!bw_fate_is_alive(bw_box_get_fate(box, last)))
      continue;
    const BwInterval *core = bw_record_get_core(record, id);
    left = add(left, measure(known->problem, core, FALSE));
    bw_knowledge_start(known, core, -INFINITY);
    if (!overlaps[id] && bw_knowledge_meets_all(known, TRUE))
      inside = add(inside, measure(known->problem, core, TRUE));
  }
  return bw_value_hull(inside, left);
}
