/* Linear relaxation: a weighted sum of linear bounds on the constraints and the objective can rule
 * out what none of them does alone. The same sum also cuts each variable. */
#include "solver/relax/relaxation.h"

#include "solver/search/cutoffs/cutoff.h"

#define MOST_SOLVES 3
#define PUSH_PERIOD 4
#define PUSH_ROUNDS 2
#define LEAST_GAP 0.1  /* of a variable's width, for which it is pushed */
#define MOST_PUSHED 40 /* variables */

/* A larger program could not be solved within a few hundredths of a second, and would hold up a
 * search that is out of time. */
#define MOST_ENTRIES 40000

static int add_rows(BwTrial *trial, const double *beyond) {
  int added = 0;
  for (int i = 0; i < trial->problem->n_formulas; i++) {
    if (!bw_trial_needs(trial, i) || (beyond && bw_tape_is_linear(trial->tape, i)))
      continue;
    BwInterval allowed = bw_trial_get_allowed(trial, i);
    if (i != BW_OBJECTIVE || trial->problem->minimize)
      added += bw_relaxation_add(trial->relaxation, i, 1, allowed.hi, beyond);
    if (i == BW_OBJECTIVE ? !trial->problem->minimize : isfinite(allowed.lo))
      added += bw_relaxation_add(trial->relaxation, i, -1, -allowed.lo, beyond);
  }
  return added;
}

/* The least value of the sum's left side over the core, leaving out terms that have none. */
static double find_least(const BwTrial *trial, const BwRowSum *sum, int *n_unbounded) {
  double least = sum->constant.lo;
  *n_unbounded = 0;
  for (int i = 0; i < trial->problem->n_variables; i++) {
    double term = bw_mul(sum->slopes[i], trial->core[i]).lo;
    *n_unbounded += term == -INFINITY;
    least = term == -INFINITY || term == 0 ? least : bw_below(least + term);
  }
  return least;
}

static void cut_variables(BwTrial *trial, BwTechnique by, const BwRowSum *sum, double room,
                          int n_unbounded) {
  for (int i = 0; i < trial->problem->n_variables && n_unbounded <= 1; i++) {
    double term = bw_mul(sum->slopes[i], trial->core[i]).lo;
    if (bw_interval_holds(sum->slopes[i], 0) || (n_unbounded == 1 && term > -INFINITY))
      continue;
    BwInterval range =
        bw_meet(trial->core[i],
                bw_div(bw_interval(-INFINITY, n_unbounded == 1 ? room : bw_above(room + term)),
                       sum->slopes[i]));
    if (!bw_interval_is_empty(range))
      bw_trial_cut(trial, by, -1, i, range);
  }
}

static gboolean use_sum(BwTrial *trial, BwTechnique by, gboolean with_cost) {
  double *weights = by == BW_BY_RELAXATION && with_cost ? trial->weights : NULL;
  BwRowSum sum = bw_relaxation_sum(trial->relaxation, with_cost, weights);
  gboolean has_cost = sum.cost_weight.lo > 0;
  int n_unbounded = 0;
  double least = find_least(trial, &sum, &n_unbounded);
  if (n_unbounded == 0 && least > -INFINITY) {
    double promise = has_cost    ? 0 - bw_div(bw_point(least), sum.cost_weight).lo
                     : least > 0 ? -INFINITY
                                 : INFINITY;
    if (promise < trial->brief.best.clb || promise == -INFINITY) {
      bw_relaxation_sum(trial->relaxation, with_cost, trial->weights);
      trial->paid |= 1u << by;
      return bw_trial_discard(trial, BW_FATE_RELAXED, BW_OBJECTIVE,
                              has_cost ? bw_point(bw_problem_merit(trial->problem, promise))
                                       : BW_EMPTY);
    }
    bw_trial_lower_promise(trial, promise);
  }
  /* No point worth keeping costs more than the best one. */
  double ceiling = !has_cost ? 0
                   : trial->brief.best.clb > -INFINITY
                       ? bw_mul(sum.cost_weight, bw_point(-trial->brief.best.clb)).hi
                       : INFINITY;
  if (isfinite(ceiling) && isfinite(least))
    cut_variables(trial, by, &sum, bw_above(ceiling - least), n_unbounded);
  return FALSE;
}

/* The scratch holds how far the solutions so far reach. An end that one of them touches cannot be
 * cut. */
static void note_reach(BwTrial *trial, const double *point) {
  for (int i = 0; i < trial->problem->n_variables; i++)
    trial->scratch[i] = bw_hull(trial->scratch[i], bw_point(point[i]));
}

static gboolean push_variables(BwTrial *trial) {
  int n = trial->problem->n_variables;
  double point[MOST_PUSHED];
  for (int i = 0; i < n; i++)
    trial->scratch[i] = bw_point(trial->point[i]);
  for (int k = 0; k < 2 * n; k++) {
    int i = k / 2;
    BwEnd end = k % 2;
    double gap = end == BW_END_LO ? trial->scratch[i].lo - trial->core[i].lo
                                  : trial->core[i].hi - trial->scratch[i].hi;
    if (!bw_tape_is_curved_in(trial->tape, i) ||
        !(gap > LEAST_GAP * bw_interval_width(trial->core[i]) || isinf(gap)))
      continue;
    if (!bw_relaxation_push(trial->relaxation, i, end, -trial->brief.best.clb, point))
      break;
    note_reach(trial, point);
    if (use_sum(trial, BW_BY_PUSHING, TRUE))
      return TRUE;
  }
  return FALSE;
}

/* Whether cutting the box further could matter to the status of the run. */
static gboolean is_settled(const BwTrial *trial) {
  double clb = trial->brief.best.clb;
  return clb > -INFINITY &&
         trial->promise - clb <
             0.99 * bw_max(trial->settings->abs_gap, trial->settings->rel_gap * fabs(clb));
}

gboolean bw_cutoff_relaxation(BwTrial *trial) {
  int n = trial->problem->n_variables;
  if ((gint64)n * (trial->problem->n_formulas + n / 20) > MOST_ENTRIES || is_settled(trial))
    return FALSE;
  trial->relaxation =
      trial->relaxation ? trial->relaxation : bw_relaxation_new(trial->problem, trial->tape);
  for (int i = 0; i < n; i++)
    trial->point[i] = bw_interval_centre(trial->core[i]);
  bw_relaxation_start(trial->relaxation, trial->core);
  for (int solves = 0; solves < MOST_SOLVES && !is_settled(trial); solves++) {
    bw_tape_aim(trial->tape, trial->point);
    if (add_rows(trial, solves > 0 ? trial->point : NULL) == 0 && solves > 0)
      break;
    if (!bw_relaxation_solve(trial->relaxation, trial->point))
      return FALSE;
    if ((bw_relaxation_seems_infeasible(trial->relaxation) &&
         use_sum(trial, BW_BY_RELAXATION, FALSE)) ||
        use_sum(trial, BW_BY_RELAXATION, TRUE))
      return TRUE;
  }
  return n <= MOST_PUSHED && !is_settled(trial) && trial->round < PUSH_ROUNDS &&
         bw_trial_should_try(trial, BW_BY_PUSHING, PUSH_PERIOD) && push_variables(trial);
}
