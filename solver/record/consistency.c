/* What readers of a record take for granted. Whether it is true is for solver/verify to say. */
#include "solver/record/columns.h"
#include "solver/record/query.h"

static gboolean is_within(int x, int lo, int hi) {
  return lo <= x && x <= hi;
}

static gboolean is_part(BwInterval part, BwInterval whole) {
  return whole.lo <= part.lo && part.lo <= part.hi && part.hi <= whole.hi && part.lo < INFINITY &&
         part.hi > -INFINITY;
}

static gboolean check_points(const BwRecord *record, int t, const BwStep *before,
                             const BwStep *now) {
  int n = bw_record_get_problem(record)->n_variables;
  gboolean ok = TRUE;
  for (int k = before->n_incumbents; k < now->n_incumbents; k++) {
    const BwIncumbent *incumbent = bw_record_get_incumbent(record, k);
    ok &= incumbent->step == t && is_within(incumbent->box, BW_ROOT, now->n_boxes) &&
          incumbent->origin < BW_N_ORIGINS && bw_interval_is_bounded(incumbent->value) &&
          !bw_interval_is_empty(incumbent->value);
    for (int i = 0; i < n; i++)
      ok &= isfinite(bw_record_get_point(record, k)[i]) != 0;
  }
  for (int k = before->n_searches; k < now->n_searches; k++)
    ok &= bw_record_get_search(record, k)->step == t &&
          is_within(bw_record_get_search(record, k)->box, BW_ROOT, now->n_boxes);
  return ok;
}

static gboolean check_decision(const BwRecord *record, const BwBox *box, int last) {
  if (box->decided_at == BW_NEVER)
    return TRUE;
  if (!is_within(box->decided_at, box->made_at, last) ||
      !is_within(box->fate, BW_FATE_SPLIT, BW_N_FATES - 1))
    return FALSE;
  const BwStep *then = bw_record_get_step(record, box->decided_at);
  if (box->fate == BW_FATE_SUBOPTIMAL)
    return box->incumbent >= 0 && box->incumbent < then->n_incumbents;
  const BwProblem *problem = bw_record_get_problem(record);
  gboolean names_variable = box->fate == BW_FATE_SHAVED || box->fate == BW_FATE_FRACTIONAL ||
                            box->fate == BW_FATE_GROWTH || bw_fate_is_by_calculus(box->fate);
  return is_within(box->subject, 0,
                   (names_variable ? problem->n_variables : problem->n_formulas) - 1);
}

static gboolean check_new_box(const BwRecord *record, int id, int t, const BwStep *now) {
  const BwBox *box = bw_record_get_box(record, id);
  const BwInterval *bounds = bw_record_get_bounds(record, id);
  const BwProblem *problem = bw_record_get_problem(record);
  gboolean ok = box->made_at == t && box->feasible <= TRUE &&
                box->stage == now->stage + (box->stage != now->stage) && !isnan(box->uncertainty) &&
                !isnan(box->bound) && !isnan(box->objective.lo) && !isnan(box->objective.hi) &&
                box->parent == (t == 0 ? BW_NO_BOX : now->box) &&
                box->depth == (t == 0 ? 0 : bw_record_get_box(record, now->box)->depth + 1);
  for (int i = 0; i < problem->n_variables && ok; i++) {
    ok = is_part(bounds[i], t == 0 ? BW_ENTIRE : bw_record_get_core(record, now->box)[i]) &&
         is_part(bw_record_get_core(record, id)[i], bounds[i]);
  }
  /* Only the step that takes a box can split it. */
  return ok && check_decision(record, box, bw_record_get_last_step(record)) &&
         (box->decided_at == t ? bw_fate_is_discard(box->fate) || box->fate == BW_FATE_INSIDE
                               : box->decided_at == BW_NEVER ||
                                     bw_record_get_step(record, box->decided_at)->box == id);
}

static gboolean check_step(const BwRecord *record, int t, const BwStep *before, const BwStep *end) {
  const BwStep *now = bw_record_get_step(record, t);
  if (!is_within(now->n_boxes, MAX(before->n_boxes, 1), end->n_boxes) ||
      !is_within(now->n_incumbents, before->n_incumbents, end->n_incumbents) ||
      !is_within(now->n_searches, before->n_searches, end->n_searches) ||
      !is_within(now->box, BW_ROOT, MAX(before->n_boxes, 1)) ||
      now->stage != before->stage + (before->n_current == 0) ||
      !is_within(now->future_stage, now->stage, now->stage + 1) || !is_within(now->stalls, 0, t) ||
      now->evaluations < 0 || now->evaluations > G_MAXINT64 / 2 ||
      !(now->tad >= 0 && now->tad <= 1) || isnan(now->bound))
    return FALSE;
  const BwBox *taken = bw_record_get_box(record, now->box);
  int n_new = now->n_boxes - before->n_boxes;
  int lists[2] = {before->n_current > 0 ? before->n_current : before->n_next,
                  before->n_current > 0 ? before->n_next : 0};
  lists[taken->stage > now->stage] -= t > 0;
  for (int id = before->n_boxes + 1; id <= now->n_boxes; id++) {
    if (!check_new_box(record, id, t, now))
      return FALSE;
    lists[bw_record_get_box(record, id)->stage > now->stage] +=
        bw_record_get_box(record, id)->decided_at > t;
  }
  if (lists[0] != now->n_current || lists[1] != now->n_next ||
      !check_points(record, t, before, now))
    return FALSE;
  if (t == 0 || taken->decided_at != t)
    return t == 0 && n_new == 1;
  if (taken->fate != BW_FATE_SPLIT)
    return n_new == 0;
  return n_new > 1 && taken->first_child == before->n_boxes + 1 && taken->n_children == n_new &&
         n_new == 1 << bw_record_get_split(record, now->box).n;
}

gboolean bw_record_is_consistent(const BwRecord *record) {
  int last = bw_record_get_last_step(record);
  const BwStep *end = bw_record_get_step(record, last);
  for (int t = 0; t <= last; t++)
    if (!check_step(record, t, t > 0 ? bw_record_get_step(record, t - 1) : &(BwStep){0}, end))
      return FALSE;
  BwStatus status = bw_record_get_status(record, last);
  return end->n_current + end->n_next > 0 || bw_status_is_proof(status) || status == BW_UNRESOLVED;
}
