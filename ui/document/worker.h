/* Work off the main thread. */
#pragma once

#include <gio/gio.h>

/* Puts the calling thread behind the main one, where the two compete for a processor. */
void bw_worker_begin(void);

/* Frees what the solver has cached in the calling thread. */
void bw_worker_end(void);

/* Calls work(data) in another thread, and then done(owner, data) in the main one. `owner`, a
 * GObject or NULL, is kept alive until then. */
typedef void (*BwWorkDoneFunc)(gpointer owner, gpointer data);
void bw_worker_run(gpointer owner, void (*work)(gpointer data), BwWorkDoneFunc done, gpointer data);
