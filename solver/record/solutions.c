#include "solver/record/solutions.h"

#include <string.h>

/* A chain of so many boxes, so much longer than its links, is taken for a curve. */
#define CHAIN_BOXES 1000
#define CHAIN_EXTENT 200
/* Where the solutions need not be isolated, this many touching boxes are enough. */
#define SHEET_BOXES 4000
#define FRAGMENT_REACH 1e-3 /* at most */

typedef struct {
  BwInterval *hull;
  double *widest; /* for each variable, of the boxes merged */
  int n_merged;
} Cluster;

typedef struct {
  const BwProblem *problem;
  GArray *list; /* of Cluster */
  int n;        /* variables */
  int axis;     /* by which they are sorted */
  double reach;
} Clusters;

gboolean bw_record_is_paving(const BwRecord *record) {
  const BwProblem *problem = bw_record_get_problem(record);
  return bw_record_get_settings(record)->all && !problem->has_objective &&
         !bw_problem_has_equalities(problem);
}

static Cluster *cluster_at(const Clusters *self, guint index) {
  return &g_array_index(self->list, Cluster, index);
}

static int compare(gconstpointer first, gconstpointer second, gpointer data) {
  const Clusters *self = data;
  const BwInterval *a = ((const Cluster *)first)->hull;
  const BwInterval *b = ((const Cluster *)second)->hull;
  for (int k = 0, i = self->axis; k < self->n; k++, i = (i + 1) % self->n)
    if (a[i].lo != b[i].lo)
      return a[i].lo < b[i].lo ? -1 : 1;
  return 0;
}

static gboolean are_near(const Clusters *self, const Cluster *a, const Cluster *b) {
  for (int i = 0; i < self->n; i++)
    if (a->hull[i].lo > b->hull[i].hi + self->reach || b->hull[i].lo > a->hull[i].hi + self->reach)
      return FALSE;
  return TRUE;
}

static void absorb(const Clusters *self, Cluster *into, const Cluster *other) {
  for (int i = 0; i < self->n; i++) {
    into->hull[i] = bw_hull(into->hull[i], other->hull[i]);
    into->widest[i] = fmax(into->widest[i], other->widest[i]);
  }
  into->n_merged += other->n_merged;
}

/* One pass along the axis. Those before `active` lie too far back to meet any that follow. */
static gboolean merge_once(Clusters *self) {
  guint kept = 0;
  guint active = 0;
  g_array_sort_with_data(self->list, compare, self);
  for (guint i = 0; i < self->list->len; i++) {
    Cluster next = *cluster_at(self, i);
    guint k = active;
    for (; k < kept && !are_near(self, cluster_at(self, k), &next); k++) {
      Cluster passed = *cluster_at(self, k);
      if (passed.hull[self->axis].hi + self->reach >= next.hull[self->axis].lo)
        continue;
      *cluster_at(self, k) = *cluster_at(self, active);
      *cluster_at(self, active++) = passed;
    }
    if (k < kept)
      absorb(self, cluster_at(self, k), &next);
    else
      *cluster_at(self, kept++) = next;
  }
  gboolean merged = kept < self->list->len;
  g_array_set_size(self->list, kept);
  return merged;
}

/* The variable in which the fewest overlap. */
static int choose_axis(const Clusters *self) {
  int axis = 0;
  double least = INFINITY;
  for (int i = 0; i < self->n; i++) {
    BwInterval span = BW_EMPTY;
    double total = 0;
    for (guint k = 0; k < self->list->len; k++) {
      span = bw_hull(span, cluster_at(self, k)->hull[i]);
      total += bw_interval_width(cluster_at(self, k)->hull[i]) + self->reach;
    }
    if (bw_interval_width(span) > 0 && total / bw_interval_width(span) < least) {
      least = total / bw_interval_width(span);
      axis = i;
    }
  }
  return axis;
}

static void merge(Clusters *self) {
  self->axis = choose_axis(self);
  while (merge_once(self))
    continue;
  self->axis = 0;
  g_array_sort_with_data(self->list, compare, self);
}

/* Where bounds are poor, the boxes around one answer leave a cloud with holes. Pieces are joined if
 * they are nearer than the largest is wide. */
static void merge_fragments(Clusters *self) {
  double least = self->reach;
  while (self->list->len > 1) {
    double reach = 0;
    for (guint k = 0; k < self->list->len; k++)
      for (int i = 0; i < self->n; i++)
        reach = fmax(reach, fmin(bw_interval_width(cluster_at(self, k)->hull[i]), FRAGMENT_REACH));
    if (reach <= self->reach)
      break;
    self->reach = reach;
    merge(self);
  }
  self->reach = least;
}

static gboolean is_within(int n, const BwInterval *part, const BwInterval *whole) {
  for (int i = 0; i < n; i++)
    if (!bw_interval_is_within(part[i], whole[i]))
      return FALSE;
  return TRUE;
}

/* Stored runs may have proofs of zeros that are not known to be within the bounds as typed. */
static gboolean proves_a_solution(const Clusters *self, const BwInference *proof) {
  gboolean ok = proof->kind == BW_UNIQUE;
  for (int i = 0; i < self->n && ok; i++)
    ok = bw_variable_admits(&self->problem->variables[i],
                            bw_inference_get_interval(proof, 2 * (self->n + i)));
  return ok;
}

/* Visits each cluster that lies within the region of a proof. The clusters are sorted. */
static void apply_proofs(Clusters *self, BwEvidence proofs, BwSolution *items) {
  for (BwInference it; bw_evidence_next(&proofs, &it);) {
    if (!proves_a_solution(self, &it))
      continue;
    const BwInterval *region = (const BwInterval *)it.numbers;
    guint first = 0;
    for (guint end = self->list->len; first < end;) {
      guint middle = (first + end) / 2;
      if (cluster_at(self, middle)->hull[0].lo < region[0].lo)
        first = middle + 1;
      else
        end = middle;
    }
    for (guint k = first; k < self->list->len; k++) {
      if (cluster_at(self, k)->hull[0].lo > region[0].hi)
        break;
      if (!is_within(self->n, cluster_at(self, k)->hull, region))
        continue;
      const BwInterval *zero = region + self->n;
      items[k].box = (BwInterval *)zero;
      items[k].unique |= is_within(self->n, zero, cluster_at(self, k)->hull);
    }
  }
}

/* A cluster within a region that has one zero shrinks to the box around that zero. */
static void shrink(Clusters *self, BwEvidence proofs) {
  g_autofree BwSolution *found = g_new0(BwSolution, self->list->len + 1);
  apply_proofs(self, proofs, found);
  for (guint k = 0; k < self->list->len; k++)
    if (found[k].box)
      memcpy(cluster_at(self, k)->hull, found[k].box, sizeof(BwInterval) * (gsize)self->n);
  merge(self);
}

static BwInterval measure(const BwProblem *problem, const BwInterval *box, gboolean is_inside) {
  BwInterval inner = bw_point(is_inside ? 1 : 0);
  BwInterval outer = bw_point(1);
  for (int i = 0; i < problem->n_variables; i++) {
    if (bw_variable_is_fixed(&problem->variables[i])) {
      inner = bw_variable_admits(&problem->variables[i], box[i]) ? inner : bw_point(0);
      continue;
    }
    BwInterval sides[] = {bw_meet(box[i], problem->variables[i].inner), box[i]};
    /* Whole numbers are counted. */
    for (int k = 0; k < 2 && problem->variables[i].is_integer; k++)
      sides[k] = bw_interval(ceil(sides[k].lo), floor(sides[k].hi));
    for (int k = 0; k < 2; k++)
      sides[k] =
          bw_interval_is_empty(sides[k]) ? bw_point(0)
          : bw_interval_is_bounded(sides[k])
              ? bw_interval_add(bw_interval_add(bw_point(sides[k].hi), bw_point(-sides[k].lo)),
                                bw_point(problem->variables[i].is_integer))
              : bw_interval(DBL_MAX, INFINITY);
    inner = bw_interval_mul(inner, sides[0]);
    outer = bw_interval_mul(outer, sides[1]);
  }
  return bw_interval(fmax(inner.lo, 0), outer.hi);
}

static GArray *dup_alive(const BwRecord *record, int step, int n_boxes, double clb) {
  GArray *alive = g_array_new(FALSE, FALSE, sizeof(int));
  for (int id = BW_ROOT; id <= n_boxes; id++) {
    const BwBox *box = bw_record_get_box_in_scan(record, id);
    if (bw_fate_is_alive(bw_box_get_fate(box, step)) && !(box->bound < clb))
      g_array_append_val(alive, id);
  }
  return alive;
}

static BwSolutions *gather(const BwRecord *record, int step, int n_boxes, double clb,
                           BwEvidence proofs) {
  const BwProblem *problem = bw_record_get_problem(record);
  gsize n = (gsize)problem->n_variables;
  g_autoptr(GArray) alive = dup_alive(record, step, n_boxes, clb);
  g_autoptr(GArray) list = g_array_sized_new(FALSE, FALSE, sizeof(Cluster), alive->len);
  g_autofree double *widths = g_new(double, n * alive->len + 1);
  BwSolutions *self = g_new(BwSolutions, 1);
  *self = (BwSolutions){.volume = bw_record_is_paving(record) ? bw_point(0) : BW_EMPTY,
                        .sides = g_new(BwInterval, n * alive->len + 1)};
  for (guint k = 0; k < alive->len; k++) {
    int id = g_array_index(alive, int, k);
    Cluster cluster = {self->sides + n * k, widths + n * k, 1};
    memcpy(cluster.hull, bw_record_get_core(record, id), sizeof(BwInterval) * n);
    for (gsize i = 0; i < n; i++)
      cluster.widest[i] = bw_interval_width(cluster.hull[i]);
    g_array_append_val(list, cluster);
    if (!bw_interval_is_empty(self->volume))
      self->volume = bw_interval_add(
          self->volume, measure(problem, cluster.hull, bw_record_get_box(record, id)->feasible));
  }
  Clusters clusters = {problem, list, (int)n, 0,
                       bw_settings_get_cluster_width(bw_record_get_settings(record))};
  merge(&clusters);
  if (isinf(bw_record_get_settings(record)->cluster_width))
    merge_fragments(&clusters);
  shrink(&clusters, proofs);
  self->n = (int)list->len;
  self->items = g_new0(BwSolution, list->len + 1);
  apply_proofs(&clusters, proofs, self->items);
  for (guint k = 0; k < list->len; k++) {
    const Cluster *cluster = cluster_at(&clusters, k);
    BwSolution *item = &self->items[k];
    *item = (BwSolution){cluster->hull, item->unique, cluster->n_merged, 1};
    for (gsize i = 0; i < n; i++)
      if (cluster->widest[i] > 0)
        item->extent = fmax(item->extent, bw_interval_width(item->box[i]) / cluster->widest[i]);
    self->n_unique += item->unique;
  }
  return self;
}

BwSolutions *bw_solutions_gather(const BwRecord *record, int step, int n_boxes, double clb) {
  return gather(record, step, n_boxes, clb, BW_NO_EVIDENCE);
}

BwSolutions *bw_solutions_new(const BwRecord *record, int step) {
  return gather(record, step, bw_record_get_step(record, step)->n_boxes,
                bw_record_get_clb(record, step), bw_record_get_conclusions(record, step));
}

void bw_solutions_free(BwSolutions *self) {
  g_free(self->items);
  g_free(self->sides);
  g_free(self);
}

gboolean bw_solution_seems_continuous(const BwSolution *solution, const BwProblem *problem) {
  int freedom = bw_problem_has_equalities(problem) ? -bw_problem_count_equations(problem) : 0;
  for (int i = 0; i < problem->n_variables; i++)
    freedom += problem->variables[i].used && !problem->variables[i].is_integer &&
               !bw_variable_is_fixed(&problem->variables[i]);
  return !solution->unique &&
         ((solution->n_merged >= CHAIN_BOXES && solution->extent >= CHAIN_EXTENT) ||
          (solution->n_merged >= SHEET_BOXES && freedom > 0));
}
