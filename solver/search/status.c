/* When a run ends, and what it may then claim. */
#include "solver/record/solutions.h"
#include "solver/search/order.h"
#include "solver/search/state.h"

/* A gain below this share of CLB is the noise of local search, not progress. */
#define LEAST_GAIN 1e-9

/* A paving is done when this share of its volume is undecided, or has this many boxes. */
#define PAVING_GAP 0.01
#define PAVING_BOXES 20000

#define FIRST_REVIEW 64
#define STEPS_FOR_A_BOUND 512
#define HOPELESSLY_FAR 1e30

/* Until then, a system without a known solution may still prove to have none. */
#define STEPS_FOR_A_POINT 20000

static gboolean is_within_gap(const BwSearch *self, double bound) {
  double clb = self->best.clb;
  if (self->now.n_incumbents == 0 || bound == INFINITY)
    return FALSE;
  double gap = bw_interval_add(bw_point(fmax(bound, clb)), bw_point(-clb)).hi;
  return gap <= self->settings->abs_gap ||
         gap <= bw_interval_mul(bw_point(self->settings->rel_gap), bw_point(fabs(clb))).lo;
}

gboolean bw_search_is_fine_enough(const BwSearch *self, int box) {
  const BwInterval *core = bw_record_get_core(self->record, box);
  gboolean is_fine = self->settings->all;
  for (int i = 0; i < self->problem->n_variables && is_fine; i++)
    is_fine = !self->problem->variables[i].used ||
              bw_interval_width(core[i]) <= (self->problem->variables[i].is_integer
                                                 ? 0
                                                 : bw_settings_get_cluster_width(self->settings));
  return is_fine && (!self->problem->has_objective ||
                     is_within_gap(self, bw_record_get_box(self->record, box)->bound));
}

/* A review reads the whole record, so there are eight each time that the steps double. */
static gboolean review_is_due(const BwSearch *self) {
  int period = 1;
  while (period <= self->step / 16)
    period *= 2;
  return self->step >= FIRST_REVIEW && self->step % period == 0;
}

/* Whether more cuts would only describe the same set in more boxes. A width that the user gave is
 * always pursued. */
static gboolean has_seen_enough(const BwSearch *self) {
  if (isfinite(self->settings->cluster_width) || !review_is_due(self) ||
      (!is_within_gap(self, self->now.bound) &&
       (self->problem->has_objective || self->step < STEPS_FOR_A_POINT)))
    return FALSE;
  g_autoptr(BwSolutions) solutions =
      bw_solutions_gather(self->record, self->step, self->now.n_boxes, self->best.clb);
  if (bw_record_is_paving(self->record))
    return (solutions->volume.lo > 0 &&
            solutions->volume.lo >= (1 - PAVING_GAP) * solutions->volume.hi) ||
           self->now.n_current + self->now.n_next + self->n_small >= PAVING_BOXES;
  for (int k = 0; k < solutions->n; k++)
    if (bw_solution_seems_continuous(&solutions->items[k], self->problem))
      return TRUE;
  return FALSE;
}

/* Whether the gap rests on a box that cutting will not mend. */
static gboolean is_hopeless(const BwSearch *self) {
  if (!self->settings->giving_up ||
      self->step < (self->now.n_incumbents > 0 ? STEPS_FOR_A_BOUND : STEPS_FOR_A_POINT))
    return FALSE;
  const BwBox *box = bw_record_get_box(self->record, self->now.box);
  const BwInterval *core = bw_record_get_core(self->record, self->now.box);
  gboolean is_far = FALSE;
  for (int i = 0; i < self->problem->n_variables; i++)
    is_far |= (core[i].lo > HOPELESSLY_FAR && isinf(self->problem->variables[i].domain.hi)) ||
              (core[i].hi < -HOPELESSLY_FAR && isinf(self->problem->variables[i].domain.lo));
  return self->is_stuck ||
         (is_far && !bw_fate_is_discard(box->fate) && !is_within_gap(self, box->bound));
}

/* The paper's stopping rule. */
static gboolean stage_was_fruitless(const BwSearch *self) {
  return self->settings->stop_rule && bw_orders[self->settings->order]->staged &&
         self->now.n_current == 0 && self->now.n_incumbents > 0 &&
         self->best.clb - self->clb_before_stage <= LEAST_GAIN * fabs(self->best.clb);
}

BwStatus bw_search_judge(BwSearch *self) {
  int n_pending = self->now.n_current + self->now.n_next;
  gboolean is_done = n_pending == 0 || (self->settings->all && has_seen_enough(self));
  if ((is_done || !self->settings->all) && is_within_gap(self, self->now.bound))
    return BW_OPTIMAL;
  if (is_done || is_hopeless(self))
    return self->now.bound == -INFINITY ? BW_INFEASIBLE : BW_UNRESOLVED;
  if (g_atomic_int_get(&self->budget.interrupted))
    return BW_INTERRUPTED;
  if (bw_budget_is_spent(&self->budget))
    return BW_TIME_LIMIT;
  if (stage_was_fruitless(self))
    return BW_STALLED;
  if (self->settings->max_steps >= 0 && self->step >= self->settings->max_steps)
    return BW_STEP_LIMIT;
  if (self->settings->all && self->settings->box_limit >= 0 &&
      n_pending + self->n_small >= self->settings->box_limit)
    return BW_BOX_LIMIT;
  return bw_search_memory_is_spent(self) ? BW_MEMORY_LIMIT : BW_RUNNING;
}
