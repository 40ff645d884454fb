/* Runs a search in a thread of its own, as far ahead as it is asked to. */
#pragma once

#include "solver/search/search.h"

typedef struct BwRunner BwRunner;

/* Continues the record, if it has not ended. */
BwRunner *bw_runner_new(BwRecord *record);

/* Continues a copy of the steps up to `step` under other settings. `override`, which may be NULL,
 * applies to the first new step. */
BwRunner *bw_runner_new_branch(BwRecord *record, int step, const BwSettings *settings,
                               const BwOverride *override);

/* Interrupts the search, and waits for the thread. */
void bw_runner_free(BwRunner *runner);

/* NULL until a branch has been copied. */
BwRecord *bw_runner_get_record(BwRunner *runner);

/* The search pauses once it has made that step. */
void bw_runner_set_horizon(BwRunner *runner, int step);

/* Whether it is neither paused nor done. */
gboolean bw_runner_is_busy(BwRunner *runner);

/* Waits until that step is made or the run has ended, for at most that long. */
void bw_runner_wait(BwRunner *runner, int step, double seconds);
