/* The time that a search has left, and a way for another thread or a signal to end it. */
#pragma once

#include <glib.h>

typedef struct {
  double deadline; /* in seconds of bw_clock() */
  int interrupted; /* atomic */
} BwBudget;

static inline double bw_clock(void) {
  return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

static inline gboolean bw_budget_is_spent(const BwBudget *budget) {
  return g_atomic_int_get(&budget->interrupted) || bw_clock() >= budget->deadline;
}
