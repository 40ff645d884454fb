#include "solver/record/query.h"

const char *bw_fate_get_name(BwFate fate) {
  static const char *const names[BW_N_FATES] = {"pending", "split",      "infeasible", "suboptimal",
                                                "small",   "contracted", "shaved",     "mean-value",
                                                "relaxed", "monotone",   "concave",    "newton",
                                                "inside",  "fractional", "growth"};
  return names[fate];
}

const char *bw_status_get_name(BwStatus status) {
  static const char *const names[] = {"running", "optimal",    "infeasible",
                                      "stalled", "unresolved", "limit"};
  return status == BW_UNBOUNDED ? "unbounded" : names[MIN(status, BW_STEP_LIMIT)];
}

gboolean bw_fate_is_discard(BwFate fate) {
  return fate != BW_FATE_SPLIT && !bw_fate_is_alive(fate);
}

gboolean bw_fate_blames_formula(BwFate fate) {
  return fate == BW_FATE_INFEASIBLE || fate == BW_FATE_CONTRACTED || fate == BW_FATE_MEAN_VALUE;
}

gboolean bw_fate_is_possible(BwFate fate, const BwRecord *record) {
  const BwSettings *settings = bw_record_get_settings(record);
  gboolean has_integers = bw_problem_has_integers(bw_record_get_problem(record));
  const gboolean possible[BW_N_FATES] = {
      [BW_FATE_CONTRACTED] = has_integers || settings->tails || settings->contraction ||
                             settings->shaving || settings->monotonicity || settings->relaxation ||
                             settings->concavity || settings->newton,
      [BW_FATE_SHAVED] = settings->shaving,
      [BW_FATE_MEAN_VALUE] = settings->mean_value,
      [BW_FATE_RELAXED] = settings->relaxation,
      [BW_FATE_MONOTONE] = settings->monotonicity && settings->stationarity,
      [BW_FATE_CONCAVE] = settings->concavity,
      [BW_FATE_NEWTON] = settings->newton,
      [BW_FATE_GROWTH] = settings->tails || settings->singularities,
      [BW_FATE_FRACTIONAL] = has_integers,
      [BW_FATE_INSIDE] = settings->all};
  return fate <= BW_FATE_SMALL || possible[fate];
}

double bw_record_get_merit(const BwRecord *record, int incumbent) {
  return bw_problem_worst_merit(bw_record_get_problem(record),
                                bw_record_get_incumbent(record, incumbent)->value);
}

double bw_record_get_clb(const BwRecord *record, int step) {
  int n = bw_record_get_step(record, step)->n_incumbents;
  return n > 0 ? bw_record_get_merit(record, n - 1) : -INFINITY;
}

int bw_record_count_incumbents_at_test(const BwRecord *record, int step) {
  int n = step > 0 ? bw_record_get_step(record, step - 1)->n_incumbents : 0;
  /* The midpoint of the box taken is tried before its children are made. */
  n += step > 0 && n < bw_record_get_step(record, step)->n_incumbents &&
       bw_record_get_incumbent(record, n)->origin == BW_FOUND_AT_MIDPOINT &&
       bw_record_get_box(record, bw_record_get_step(record, step)->box)->fate == BW_FATE_SPLIT;
  return n;
}

double bw_record_get_clb_at_test(const BwRecord *record, int step) {
  int n = bw_record_count_incumbents_at_test(record, step);
  return n > 0 ? bw_record_get_merit(record, n - 1) : -INFINITY;
}

double bw_record_get_clb_for(const BwRecord *record, int step, int box) {
  const BwBox *found = bw_record_get_box(record, box);
  BwFate fate = bw_box_get_fate(found, step);
  if (fate == BW_FATE_SUBOPTIMAL)
    return bw_record_get_merit(record, found->incumbent);
  if (bw_fate_is_alive(fate))
    return bw_record_get_clb(record, step);
  return fate == BW_FATE_SPLIT ? bw_record_get_clb(record, found->decided_at - 1)
                               : bw_record_get_clb_at_test(record, found->decided_at);
}

BwInterval bw_record_get_enclosure(const BwRecord *record, int step) {
  double clb = bw_record_get_clb(record, step);
  double bound = fmax(clb, bw_record_get_step(record, step)->bound);
  if (bound == -INFINITY)
    return BW_EMPTY;
  return bw_record_get_problem(record)->minimize ? bw_interval(0 - bound, 0 - clb)
                                                 : bw_interval(clb, bound);
}

BwSplit bw_record_get_split(const BwRecord *record, int box) {
  /* The first child is the lower half in every variable that was cut. */
  const BwInterval *whole = bw_record_get_core(record, box);
  const BwInterval *first =
      bw_record_get_bounds(record, bw_record_get_box(record, box)->first_child);
  BwSplit split = {0};
  for (int i = 0; i < bw_record_get_problem(record)->n_variables && split.n < BW_MAX_SPLIT; i++)
    if (first[i].hi < whole[i].hi) {
      split.variables[split.n] = i;
      split.cuts[split.n++] = first[i].hi;
    }
  return split;
}

GArray *bw_record_dup_cuts(const BwRecord *record, int box) {
  GArray *cuts = g_array_new(FALSE, FALSE, sizeof(BwCut));
  g_autofree BwInterval *left =
      g_memdup2(bw_record_get_bounds(record, box),
                sizeof *left * (gsize)bw_record_get_problem(record)->n_variables);
  BwEvidence evidence = bw_record_get_evidence(record, box);
  BwCut cause = {BW_SHAVE, -1};
  BwInferenceKind previous = BW_EVALUATE;
  int first_revised = -1;
  gboolean several_revised = FALSE;
  for (BwInference it; bw_evidence_next(&evidence, &it); previous = it.kind) {
    if (it.kind == BW_EVALUATE) {
      first_revised = -1;
      several_revised = FALSE;
    } else if (it.kind == BW_REVISE) {
      first_revised = first_revised < 0 ? it.subject : first_revised;
      several_revised |= it.subject != first_revised;
      cause = (BwCut){BW_REVISE, it.subject, .follows_others = several_revised};
    } else if (it.kind == BW_FACE || it.kind == BW_SLICE_END || it.kind == BW_SUM ||
               it.kind == BW_PUSH || it.kind == BW_TAIL ||
               (it.kind >= BW_MONOTONE && it.kind <= BW_SWEEP)) {
      cause = (BwCut){it.kind == BW_SLICE_END ? BW_SHAVE : it.kind, -1};
    }
    if (it.kind != BW_FACE && it.kind != BW_CUT)
      continue;
    /* Rounding makes one cut, which may come between two that a revision makes. */
    BwCut cut = previous == BW_WHOLE ? (BwCut){BW_WHOLE, -1} : cause;
    cut.index = (int)cuts->len;
    cut.variable = it.subject;
    cut.before = left[it.subject];
    cut.after = left[it.subject] = bw_interval(it.numbers[0], it.numbers[1]);
    g_array_append_val(cuts, cut);
  }
  return cuts;
}

GArray *bw_record_dup_sweeps(const BwRecord *record, int box) {
  GArray *sweeps = g_array_new(FALSE, FALSE, sizeof(BwSweep));
  int parent = bw_record_get_box(record, box)->parent;
  g_autofree BwInterval *left =
      g_memdup2(bw_record_get_bounds(record, box),
                sizeof *left * (gsize)bw_record_get_problem(record)->n_variables);
  BwEvidence evidence = bw_record_get_evidence(record, box);
  BwInference newton = {0};
  for (BwInference it; bw_evidence_next(&evidence, &it);) {
    if (it.kind == BW_NEWTON)
      newton = it;
    else if (it.kind == BW_CUT || it.kind == BW_FACE)
      left[it.subject] = bw_inference_get_interval(&it, 0);
    if (it.kind != BW_SWEEP || !newton.numbers)
      continue;
    gboolean is_gap = newton.subject && parent != BW_NO_BOX;
    BwSweep sweep = {it.subject,
                     newton.numbers[it.subject],
                     bw_inference_get_interval(&it, 0),
                     bw_inference_get_interval(&it, 2),
                     (is_gap ? bw_record_get_core(record, parent) : left)[it.subject],
                     is_gap};
    g_array_append_val(sweeps, sweep);
  }
  return sweeps;
}

gboolean bw_record_find_ray(const BwRecord *record, int step, BwRay *ray) {
  BwEvidence evidence = bw_record_get_conclusions(record, step);
  BwInference it;
  if (!bw_evidence_next(&evidence, &it) || it.kind != BW_RAY)
    return FALSE;
  *ray = (BwRay){it.subject != 0, it.numbers[0], it.numbers + 1, it.numbers + 1 + it.count / 2};
  return TRUE;
}

static gboolean holds(const BwRecord *record, const BwInterval *bounds, const double *point) {
  for (int i = 0; i < bw_record_get_problem(record)->n_variables; i++)
    if (!bw_interval_holds(bounds[i], point[i]))
      return FALSE;
  return TRUE;
}

gboolean bw_record_is_cut_off(const BwRecord *record, int box, const double *point) {
  return !holds(record, bw_record_get_core(record, box), point);
}

BwFate bw_record_get_point_fate(const BwRecord *record, int step, int box, const double *point) {
  return holds(record, bw_record_get_core(record, box), point)
             ? bw_box_get_fate(bw_record_get_box(record, box), step)
             : BW_FATE_CONTRACTED;
}

int bw_record_find_point(const BwRecord *record, int step, const double *point) {
  g_autoptr(GArray) todo = g_array_new(FALSE, FALSE, sizeof(int));
  g_array_append_vals(todo, &(int){BW_ROOT}, 1);
  int found = BW_NO_BOX;
  while (todo->len > 0) {
    int id = g_array_index(todo, int, todo->len - 1);
    g_array_set_size(todo, todo->len - 1);
    if (!holds(record, bw_record_get_bounds(record, id), point))
      continue;
    const BwBox *box = bw_record_get_box(record, id);
    BwFate fate = bw_record_get_point_fate(record, step, id, point);
    if (fate == BW_FATE_SPLIT) {
      for (int child = box->first_child + box->n_children - 1; child >= box->first_child; child--)
        g_array_append_val(todo, child);
    } else if (!bw_fate_is_discard(fate)) {
      return id;
    } else if (found == BW_NO_BOX || id > found) {
      found = id;
    }
  }
  return found;
}

int bw_record_find_known(const BwRecord *record, int step, int box) {
  while (box > bw_record_get_step(record, step)->n_boxes)
    box = bw_record_get_box(record, box)->parent;
  return box;
}

double bw_record_get_mean_split(const BwRecord *record, int step) {
  double variables = 0;
  int splits = 0;
  for (int t = 1; t <= step; t++) {
    const BwBox *box = bw_record_get_box(record, bw_record_get_step(record, t)->box);
    if (box->fate == BW_FATE_SPLIT) {
      variables += g_bit_nth_msf(box->n_children, -1);
      splits++;
    }
  }
  return splits > 0 ? variables / splits : 0;
}
