#include "solver/relax/relaxation.h"

#include "solver/record/evidence.h"
#include "solver/relax/lp.h"

#include <string.h>

/* The program's columns are the variables, moved and scaled to about unit size; then the cost, in
 * units of its first row; then one slack that lets every constraint's row be broken at a price. So
 * it always has a solution, whose multipliers prove infeasibility too. */
#define PRICE_OF_SLACK 1e5
#define NEGLIGIBLE 1e-11 /* of a row's greatest entry */
#define FAR 1e12
#define WIDEST_UNIT 100 /* times the variable's size */
#define LEAST_GAIN 1e-4 /* for which a row is added */

typedef struct {
  int formula;
  double sign;
  guint first;         /* of its slopes */
  double constant;     /* with the bound on the formula taken off */
  double own_constant; /* before that */
  double scale;
  guint first_plane, n_planes; /* in words */
  int noted_as;                /* its number in the evidence, or -1 */
} Row;

struct BwRelaxation {
  const BwProblem *problem;
  BwTape *tape;
  BwLp *lp;
  int n;
  GArray *rows, *slopes;
  double *origins, *units;
  BwInterval *ranges;            /* of the columns */
  double cost_origin, cost_unit; /* the unit is 0 until the cost has a row */
  double cost, slack;            /* of the last solution */
  int pushed;
  int *columns; /* of the row being added */
  double *entries;
  BwInterval *sum;
  GArray *planes; /* of the rows, as evidence */
  gboolean with_evidence;
  int n_noted, n_kept; /* rows in the evidence, with and without those of the last sum */
};

BwRelaxation *bw_relaxation_new(const BwProblem *problem, BwTape *tape, BwBudget *budget) {
  int n = problem->n_variables;
  BwRelaxation *self = g_new(BwRelaxation, 1);
  *self = (BwRelaxation){problem,
                         tape,
                         bw_lp_new(n + 2, budget),
                         n,
                         g_array_new(FALSE, FALSE, sizeof(Row)),
                         g_array_sized_new(FALSE, FALSE, sizeof(double), 1),
                         g_new0(double, n),
                         g_new0(double, n),
                         g_new0(BwInterval, n + 1),
                         .columns = g_new0(int, n + 2),
                         .entries = g_new0(double, n + 2),
                         .sum = g_new0(BwInterval, n),
                         .planes = g_array_sized_new(FALSE, FALSE, sizeof(double), 1)};
  return self;
}

void bw_relaxation_free(BwRelaxation *self) {
  bw_lp_free(self->lp);
  g_array_unref(self->rows);
  g_array_unref(self->slopes);
  g_array_unref(self->planes);
  for (gpointer *array = (gpointer[]){self->origins, self->units, self->ranges, self->columns,
                                      self->entries, self->sum, self, NULL};
       *array; array++)
    g_free(*array);
}

void bw_relaxation_start(BwRelaxation *self, const BwInterval *box, gboolean with_evidence) {
  g_array_set_size(self->planes, 0);
  self->with_evidence = with_evidence;
  self->n_kept = 0;
  bw_lp_reset(self->lp);
  g_array_set_size(self->rows, 0);
  g_array_set_size(self->slopes, 0);
  self->cost_unit = 0;
  self->pushed = BW_NO_VARIABLE;
  for (int i = 0; i < self->n; i++) {
    double origin = self->origins[i] = CLAMP(0, box[i].lo, box[i].hi);
    double unit = self->units[i] =
        bw_min(bw_interval_width(box[i]), WIDEST_UNIT * bw_max(1, fabs(origin)));
    self->ranges[i] = unit > 0 && isfinite(unit)
                          ? bw_interval(bw_max((box[i].lo - origin) / unit, -FAR),
                                        bw_min((box[i].hi - origin) / unit, FAR))
                          : bw_point(0);
    self->units[i] = isfinite(unit) ? unit : 0;
    bw_lp_set_column(self->lp, i, self->ranges[i], 0);
  }
  bw_lp_set_column(self->lp, self->n, bw_point(0), 0);
  bw_lp_set_column(self->lp, self->n + 1, BW_NONNEGATIVE, PRICE_OF_SLACK);
}

typedef struct {
  double at_origin, at_point;
  double steepest;    /* in the program's units */
  double least, most; /* over the box, counted from the origin */
} Extent;

static Extent measure_row(const BwRelaxation *self, const Row *row, const double *point) {
  int count = 0;
  const int *support = bw_tape_get_support(self->tape, row->formula, &count);
  const double *slopes = &g_array_index(self->slopes, double, row->first);
  Extent found = {row->constant, row->constant};
  for (int k = 0; k < count; k++) {
    double entry = slopes[k] * self->units[support[k]];
    BwInterval range = self->ranges[support[k]];
    found.at_origin += slopes[k] * self->origins[support[k]];
    found.at_point += point ? slopes[k] * point[support[k]] : 0;
    found.steepest = bw_max(fabs(entry), found.steepest);
    found.least += entry * (entry > 0 ? range.lo : range.hi);
    found.most += entry * (entry > 0 ? range.hi : range.lo);
  }
  return found;
}

static void pass_to_program(BwRelaxation *self, const Row *row, double at_origin) {
  int count = 0;
  int n_entries = 0;
  const int *support = bw_tape_get_support(self->tape, row->formula, &count);
  for (int k = 0; k < count; k++) {
    self->columns[n_entries] = support[k];
    self->entries[n_entries] = g_array_index(self->slopes, double, row->first + (guint)k) *
                               self->units[support[k]] / row->scale;
    n_entries += fabs(self->entries[n_entries]) > NEGLIGIBLE;
  }
  gboolean is_cost = row->formula == BW_OBJECTIVE;
  self->columns[n_entries] = self->n + !is_cost;
  self->entries[n_entries] = is_cost ? -self->cost_unit / row->scale : -1;
  bw_lp_add_row(self->lp, n_entries + 1, self->columns, self->entries,
                ((is_cost ? self->cost_origin : 0) - at_origin) / row->scale);
}

gboolean bw_relaxation_add(BwRelaxation *self, int formula, double sign, double most,
                           const double *beyond) {
  int count = 0;
  bw_tape_get_support(self->tape, formula, &count);
  gboolean is_cost = formula == BW_OBJECTIVE;
  Row row = {formula, sign, self->slopes->len, .first_plane = self->planes->len, .noted_as = -1};
  g_array_set_size(self->slopes, row.first + (guint)count);
  gboolean useful = bw_tape_bound_below(
      self->tape, formula, sign, &g_array_index(self->slopes, double, row.first), &row.own_constant,
      self->with_evidence ? self->planes : NULL);
  row.n_planes = self->planes->len - row.first_plane;
  row.constant = is_cost || most == 0 ? row.own_constant : bw_below(row.own_constant - most);
  Extent found = useful ? measure_row(self, &row, beyond) : (Extent){0};
  gboolean is_first_cost = is_cost && self->cost_unit == 0;
  row.scale = bw_max(bw_max(found.steepest, is_cost ? self->cost_unit : 0),
                     1e-9 * fabs(found.at_origin) + 1e-100);
  useful &=
      isfinite(found.at_origin + found.least + found.most + row.scale) &&
      fabs(found.at_origin - (is_cost && !is_first_cost ? self->cost_origin : 0)) < FAR * row.scale;
  useful &= is_cost || found.at_origin + found.most > 0;
  useful &= !beyond || is_first_cost ||
            found.at_point - (is_cost ? self->cost : 0) > LEAST_GAIN * row.scale;
  if (!useful) {
    g_array_set_size(self->slopes, row.first);
    g_array_set_size(self->planes, row.first_plane);
    return FALSE;
  }
  if (is_first_cost) {
    self->cost_origin = found.at_origin;
    self->cost_unit = row.scale;
    self->ranges[self->n] = bw_interval(found.least / row.scale - 1, INFINITY);
    bw_lp_set_column(self->lp, self->n, self->ranges[self->n], 1);
  }
  g_array_append_val(self->rows, row);
  pass_to_program(self, &row, found.at_origin);
  return TRUE;
}

static gboolean solve(BwRelaxation *self, gboolean is_new_cost, double *point) {
  if (self->rows->len == 0 || !bw_lp_solve(self->lp, is_new_cost))
    return FALSE;
  for (int i = 0; i < self->n; i++) {
    double x = self->origins[i] + self->units[i] * bw_lp_get_value(self->lp, i);
    point[i] = isfinite(x) ? x : self->origins[i];
  }
  self->cost = self->cost_origin + self->cost_unit * bw_lp_get_value(self->lp, self->n);
  self->slack = bw_lp_get_value(self->lp, self->n + 1);
  return TRUE;
}

gboolean bw_relaxation_solve(BwRelaxation *self, double *point) {
  return solve(self, FALSE, point);
}

gboolean bw_relaxation_push(BwRelaxation *self, int variable, BwEnd end, double ceiling,
                            double *point) {
  if (self->pushed != BW_NO_VARIABLE) {
    bw_lp_set_column(self->lp, self->pushed, self->ranges[self->pushed], 0);
  } else if (self->cost_unit > 0) {
    double lowest = self->ranges[self->n].lo;
    bw_lp_set_column(
        self->lp, self->n,
        bw_interval(lowest, bw_max((ceiling - self->cost_origin) / self->cost_unit, lowest)), 0);
  }
  self->pushed = variable;
  bw_lp_set_column(self->lp, variable, self->ranges[variable], end == BW_END_LO ? 1 : -1);
  return solve(self, TRUE, point);
}

gboolean bw_relaxation_seems_infeasible(const BwRelaxation *self) {
  return self->slack > 0;
}

/* 0 for a row that is not in the sum. */
static double find_weight(const BwRelaxation *self, guint index, gboolean with_cost) {
  const Row *row = &g_array_index(self->rows, Row, index);
  double weight = bw_lp_get_multiplier(self->lp, (int)index) / row->scale *
                  (self->cost_unit > 0 ? self->cost_unit : 1);
  return isinf(weight) || (row->formula == BW_OBJECTIVE && !with_cost) ? 0 : weight;
}

static void note_row(const BwRelaxation *self, const Row *row, GArray *evidence) {
  int count = 0;
  bw_tape_get_support(self->tape, row->formula, &count);
  double *numbers = bw_evidence_add(evidence, BW_ROW, row->formula, 2 + count);
  numbers[0] = row->sign;
  numbers[1] = row->own_constant;
  memcpy(numbers + 2, &g_array_index(self->slopes, double, row->first),
         sizeof *numbers * (gsize)count);
  g_array_append_vals(evidence, &g_array_index(self->planes, double, row->first_plane),
                      row->n_planes);
}

void bw_relaxation_note_sum(BwRelaxation *self, int pushed, gboolean with_cost, GArray *evidence) {
  int n_rows = 0;
  self->n_noted = self->n_kept;
  for (guint i = 0; i < self->rows->len; i++) {
    Row *row = &g_array_index(self->rows, Row, i);
    gboolean is_used = find_weight(self, i, with_cost) > 0;
    n_rows += is_used;
    if (row->noted_as >= 0 && row->noted_as < self->n_kept)
      continue;
    row->noted_as = is_used ? self->n_noted++ : -1;
    if (is_used)
      note_row(self, row, evidence);
  }
  double *pair = bw_evidence_add(evidence, pushed == BW_NO_VARIABLE ? BW_SUM : BW_PUSH,
                                 MAX(pushed, 0), 2 * n_rows);
  for (guint i = 0; i < self->rows->len; i++)
    if (find_weight(self, i, with_cost) > 0) {
      *pair++ = g_array_index(self->rows, Row, i).noted_as;
      *pair++ = find_weight(self, i, with_cost);
    }
}

void bw_relaxation_keep_noted(BwRelaxation *self) {
  self->n_kept = self->n_noted;
}

BwRowSum bw_relaxation_sum(BwRelaxation *self, gboolean with_cost, double *weights) {
  BwRowSum sum = {self->sum, bw_point(0), bw_point(0)};
  memset(self->sum, 0, sizeof *self->sum * (gsize)self->n);
  if (weights)
    memset(weights, 0, sizeof *weights * (gsize)self->problem->n_formulas);
  for (guint i = 0; i < self->rows->len; i++) {
    const Row *row = &g_array_index(self->rows, Row, i);
    BwInterval weight = bw_point(find_weight(self, i, with_cost));
    if (weight.lo == 0)
      continue;
    int count = 0;
    const int *support = bw_tape_get_support(self->tape, row->formula, &count);
    for (int k = 0; k < count; k++)
      self->sum[support[k]] = bw_interval_add(
          self->sum[support[k]],
          bw_mul(weight, bw_point(g_array_index(self->slopes, double, row->first + (guint)k))));
    sum.constant = bw_add(sum.constant, bw_mul(weight, bw_point(row->constant)));
    if (row->formula == BW_OBJECTIVE)
      sum.cost_weight = bw_interval_add(sum.cost_weight, weight);
    if (weights)
      weights[row->formula] += row->sign * weight.lo;
  }
  return sum;
}
