/* Ends the program at a deadline, for work that has no weaker answer to stop with. There is one. */
#pragma once

#include "app/cli/terminal.h"

/* Finishes the output, in another thread and while the work goes on. */
typedef BwExit (*BwLastWords)(gpointer data);

/* The deadline is in seconds of bw_clock(), and may be ∞. */
void bw_watchdog_start(double deadline, BwLastWords last_words, gpointer data);

/* Between these, it waits. They go around what the last words read or continue. */
void bw_watchdog_hold(void);
void bw_watchdog_release(void);

/* If this returns, the program goes on. */
void bw_watchdog_stop(void);
