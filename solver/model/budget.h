/* The time that a search has left, and a way for another thread or a signal to end it. Whatever can
 * take long asks it, and then gives up with a weaker answer that is still true. */
#pragma once

#include <glib.h>

typedef struct {
  double deadline;   /* in seconds of bw_clock() */
  int interrupted;   /* atomic */
  gint64 work;       /* since the clock was read */
  gboolean is_spent; /* as it was then */
} BwBudget;

static inline double bw_clock(void) {
  return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

/* A NULL budget is never spent. One that is spent stays so. */
static inline gboolean bw_budget_is_spent(BwBudget *budget) {
  if (!budget)
    return FALSE;
  budget->work = 0;
  budget->is_spent |= g_atomic_int_get(&budget->interrupted) || bw_clock() >= budget->deadline;
  return budget->is_spent;
}

/* The same for loops whose turns cost less than reading the clock. `work` is in about nanoseconds.
 */
static inline gboolean bw_budget_runs_out(BwBudget *budget, gint64 work) {
  return budget && ((budget->work += work) > 20000 ? bw_budget_is_spent(budget) : budget->is_spent);
}
