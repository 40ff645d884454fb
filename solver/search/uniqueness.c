/* Krawczyk's test on what a run for all solutions has left. If
 * K = c - C·h(c) + (I - C·J(Y))·(Y - c) lies strictly inside Y, then Y holds one zero of C·h, which
 * is in K. Y is wider than the boxes that it covers, so a zero on a cut is inside it. */
#include "solver/model/finding.h"
#include "solver/record/solutions.h"
#include "solver/search/state.h"

#include <string.h>

#define MOST_INFLATIONS 5

typedef struct {
  BwSystem *system;
  BwEvaluator *evaluator;
  BwInterval *region, *zero;
  double *centre;
  gboolean *moves;
  int n_moving;
} Proof;

static gboolean is_held(const Proof *self, int i, BwInterval side) {
  const BwVariable *variable = &self->system->problem->variables[i];
  gboolean is_on_bound = side.lo == variable->domain.lo || side.lo == variable->domain.hi;
  return bw_variable_is_fixed(variable) ||
         (side.lo == side.hi &&
          (variable->is_integer || (self->system->is_gradient && is_on_bound)));
}

/* Sets `zero` to K. */
static gboolean contracts(Proof *self) {
  BwSystem *system = self->system;
  bw_system_load(system, self->region);
  if (!bw_system_linearise(system, self->centre) &&
      !(system->is_free && self->n_moving == 0 && system->centre))
    return FALSE;
  gboolean inside = TRUE;
  for (int i = 0; i < system->n; i++) {
    self->zero[i] = self->region[i];
    if (!self->moves[i])
      continue;
    BwInterval step = bw_interval_neg(bw_system_sum_values(system, i));
    for (int j = 0; j < system->n; j++)
      step = bw_add(step, bw_mul(bw_sub(bw_point(i == j), bw_system_sum_slopes(system, i, j)),
                                 bw_sub(self->region[j], bw_point(self->centre[j]))));
    self->zero[i] = bw_add(bw_point(self->centre[i]), step);
    inside &= self->zero[i].lo > self->region[i].lo && self->zero[i].hi < self->region[i].hi;
  }
  return inside;
}

static gboolean inflate_until_proved(Proof *self, const BwInterval *cluster) {
  int n = self->system->n;
  memcpy(self->zero, cluster, sizeof *cluster * (gsize)n);
  for (int attempt = 0; attempt < MOST_INFLATIONS; attempt++) {
    double widest = 0;
    for (int i = 0; i < n; i++)
      widest =
          fmax(widest, self->moves[i] ? bw_interval_width(bw_hull(cluster[i], self->zero[i])) : 0);
    for (int i = 0; i < n; i++) {
      BwInterval side = bw_hull(cluster[i], self->zero[i]);
      double margin = 0.1 * bw_interval_width(side) + 1e-4 * widest +
                      1e-14 * bw_interval_magnitude(side) + 1e-100;
      self->region[i] = self->moves[i] ? bw_interval(side.lo - margin, side.hi + margin) : side;
      if (!bw_interval_is_bounded(self->region[i]))
        return FALSE;
    }
    if (contracts(self))
      return TRUE;
  }
  return FALSE;
}

/* Whether the zero is within the bounds as typed, and the formulas hold on it. */
static gboolean is_feasible(Proof *self, gboolean with_equalities) {
  const BwProblem *problem = self->system->problem;
  for (int i = 0; i < problem->n_variables; i++)
    if (!bw_variable_admits(&problem->variables[i], self->zero[i]))
      return FALSE;
  bw_evaluator_set_box(self->evaluator, self->zero);
  for (int i = 0; i < problem->n_formulas; i++)
    if ((with_equalities || problem->formulas[i].kind != BW_FORMULA_EQUALITY) &&
        bw_finding_from_range(bw_evaluator_get_range(self->evaluator, i), problem->formulas[i].kind,
                              0)
                .standing != BW_STANDING_MET)
      return FALSE;
  return TRUE;
}

/* A zero on a bound, on an inequality's edge, or of more equations than variables is not proved by
 * the test alone. It replaces `zero`, even if it fails. */
static gboolean hits_zero(Proof *self) {
  for (int i = 0; i < self->system->n; i++)
    if (self->moves[i])
      self->zero[i] = bw_point(bw_interval_find_simplest(self->zero[i]));
  return is_feasible(self, TRUE);
}

/* It widens the cluster's fixed sides to all that may be their values. */
static gboolean prove(Proof *self, BwInterval *cluster) {
  BwSystem *system = self->system;
  self->n_moving = 0;
  for (int i = 0; i < system->n; i++) {
    if (bw_variable_is_fixed(&system->problem->variables[i]))
      cluster[i] = system->problem->variables[i].domain;
    self->n_moving += self->moves[i] = !is_held(self, i, cluster[i]);
    self->centre[i] = bw_interval_centre(cluster[i]);
    if (self->moves[i] && system->problem->variables[i].is_integer)
      return FALSE;
  }
  if ((!system->is_gradient && system->m < self->n_moving) || !inflate_until_proved(self, cluster))
    return FALSE;
  int n_holding = 0;
  for (int k = 0; k < system->m; k++)
    n_holding += system->holds[k];
  if (system->is_gradient)
    return n_holding == self->n_moving && is_feasible(self, FALSE);
  return hits_zero(self) ||
         (system->m == self->n_moving && contracts(self) && is_feasible(self, FALSE));
}

static void offer_solution(BwSearch *search, const BwInterval *box) {
  if (!search->problem->has_objective)
    bw_search_probe_centre(search, BW_ROOT, box);
}

void bw_search_prove_uniqueness(BwSearch *search) {
  gsize n = (gsize)search->problem->n_variables;
  g_autoptr(BwSystem) system = bw_record_is_paving(search->record)
                                   ? NULL
                                   : bw_system_new(search->problem, 0, &search->budget);
  if (!system)
    return;
  g_autoptr(BwSolutions) solutions =
      bw_solutions_gather(search->record, search->step, search->now.n_boxes, search->best.clb);
  g_autoptr(BwEvaluator) evaluator = bw_evaluator_new(search->problem, BW_EVIDENCE_PRECISION);
  g_autofree BwInterval *sides = g_new0(BwInterval, 2 * n);
  g_autofree double *centre = g_new0(double, n);
  g_autofree gboolean *moves = g_new0(gboolean, n);
  g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(double));
  Proof proof = {system, evaluator, sides, sides + n, centre, moves};
  for (int k = 0; k < solutions->n && !bw_budget_is_spent(&search->budget); k++) {
    if (!prove(&proof, solutions->items[k].box)) {
      /* A multiple root has no proof, but may be hit exactly. */
      for (gsize i = 0; i < n; i++)
        proof.zero[i] = bw_point(bw_interval_find_simplest(solutions->items[k].box[i]));
      offer_solution(search, proof.zero);
      continue;
    }
    offer_solution(search, proof.zero);
    double *numbers = bw_evidence_add(words, BW_UNIQUE, 0, (int)n * (5 + system->m));
    memcpy(numbers, sides, sizeof *sides * 2 * n);
    memcpy(numbers + 4 * n, proof.centre, sizeof(double) * n);
    memcpy(numbers + 5 * n, system->weights, sizeof(double) * n * (gsize)system->m);
  }
  bw_record_set_conclusions(search->record, bw_evidence_from_array(words));
}
