/* When a run ends, and what it may then claim. */
#include "solver/search/order.h"
#include "solver/search/state.h"

/* A gain below this share of CLB is the noise of local search, not progress. */
#define LEAST_GAIN 1e-9

static gboolean gap_is_closed(const BwSearch *self) {
  double clb = self->best.clb;
  if (self->now.n_incumbents == 0 || self->now.bound == INFINITY)
    return FALSE;
  double gap = bw_interval_add(bw_point(fmax(self->now.bound, clb)), bw_point(-clb)).hi;
  return gap <= self->settings->abs_gap ||
         gap <= bw_interval_mul(bw_point(self->settings->rel_gap), bw_point(fabs(clb))).lo;
}

/* The paper's stopping rule. */
static gboolean stage_was_fruitless(const BwSearch *self) {
  return self->settings->stop_rule && bw_orders[self->settings->order]->staged &&
         self->now.n_current == 0 && self->now.n_incumbents > 0 &&
         self->best.clb - self->clb_before_stage <= LEAST_GAIN * fabs(self->best.clb);
}

static gboolean memory_is_spent(const BwSearch *self) {
  return bw_record_get_bytes(self->record) + bw_frontier_get_bytes(self->frontier) >=
         (gsize)self->settings->memory_limit << 20;
}

BwStatus bw_search_judge(BwSearch *self) {
  if (gap_is_closed(self))
    return BW_OPTIMAL;
  if (self->now.n_current + self->now.n_next == 0)
    return self->now.bound == -INFINITY ? BW_INFEASIBLE : BW_UNRESOLVED;
  if (g_atomic_int_get(&self->budget.interrupted))
    return BW_INTERRUPTED;
  if (bw_budget_is_spent(&self->budget))
    return BW_TIME_LIMIT;
  if (stage_was_fruitless(self))
    return BW_STALLED;
  if (self->settings->max_steps >= 0 && self->step >= self->settings->max_steps)
    return BW_STEP_LIMIT;
  return memory_is_spent(self) ? BW_MEMORY_LIMIT : BW_RUNNING;
}
