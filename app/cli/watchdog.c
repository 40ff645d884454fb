#include "app/cli/watchdog.h"

#include <stdlib.h>

#define NEVER 1e12 /* seconds, of which the microseconds still fit */

static struct {
  GMutex lock;
  GCond stopped;
  gboolean is_stopped;
  GThread *thread;
  gint64 deadline;
  BwLastWords last_words;
} watchdog;

static gpointer watch(gpointer data) {
  g_mutex_lock(&watchdog.lock);
  while (!watchdog.is_stopped)
    if (!g_cond_wait_until(&watchdog.stopped, &watchdog.lock, watchdog.deadline) &&
        !watchdog.is_stopped)
      /* Not exit(), which would tear down what the work is still using. */
      _Exit(bw_terminal_close(watchdog.last_words(data)));
  g_mutex_unlock(&watchdog.lock);
  return NULL;
}

void bw_watchdog_start(double deadline, BwLastWords last_words, gpointer data) {
  if (!(deadline < NEVER))
    return;
  watchdog.deadline = (gint64)(deadline * G_USEC_PER_SEC);
  watchdog.last_words = last_words;
  watchdog.is_stopped = FALSE;
  watchdog.thread = g_thread_try_new("watchdog", watch, data, NULL);
}

void bw_watchdog_hold(void) {
  g_mutex_lock(&watchdog.lock);
}

void bw_watchdog_release(void) {
  g_mutex_unlock(&watchdog.lock);
}

void bw_watchdog_stop(void) {
  bw_watchdog_hold();
  watchdog.is_stopped = TRUE;
  g_cond_signal(&watchdog.stopped);
  bw_watchdog_release();
  if (watchdog.thread)
    g_thread_join(g_steal_pointer(&watchdog.thread));
}
