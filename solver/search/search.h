/* The search: the paper's steps 0 to 4, written into a run record. For one thread at a time. */
#pragma once

#include "solver/record/query.h"

typedef struct BwSearch BwSearch;

/* Whether the system has the memory for a first step. Later steps see to that themselves. */
gboolean bw_search_can_start(const BwProblem *problem, const BwSettings *settings);

/* Goes on from the last step of a record that is still running, or starts it if it has none. The
 * same problem and settings give the same run, unless time runs out. */
BwSearch *bw_search_new(BwRecord *record);
void bw_search_free(BwSearch *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwSearch, bw_search_free)

/* What a user decides in place of the order and the rule. */
typedef struct {
  int box;       /* a pending one, or BW_NO_BOX */
  BwSplit split; /* of that box; without variables, the rule chooses */
} BwOverride;

/* Records one more step, unless the run has ended, and returns the status after it. `override`
 * may be NULL. Only time spent in here counts towards the time limit. */
BwStatus bw_search_step(BwSearch *search, const BwOverride *override);

/* Counts time that was spent elsewhere, as on reading, towards the limit. */
void bw_search_count_time(BwSearch *search, double seconds);

/* Ends the run with the present step, soon. Safe in any thread, and in a signal handler. */
void bw_search_interrupt(BwSearch *search);

/* A whole run. */
BwRecord *bw_solve(BwProblem *problem, const BwSettings *settings);
