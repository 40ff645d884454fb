#include "ui/document/worker.h"

#include <fenv.h>
#include <mpfr.h>
#include <sys/resource.h>

#define NICENESS 10

typedef struct {
  void (*work)(gpointer data);
  BwWorkDoneFunc done;
  gpointer data;
} Errand;

void bw_worker_begin(void) {
  /* A graphics driver may have changed the arithmetic of the thread that started this one. */
  fesetenv(FE_DFL_ENV);
#ifdef __linux__ /* elsewhere it would apply to the whole process */
  (void)setpriority(PRIO_PROCESS, 0, NICENESS);
#endif
}

void bw_worker_end(void) {
  mpfr_free_cache();
}

static void run_errand(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable) {
  const Errand *errand = data;
  bw_worker_begin();
  errand->work(errand->data);
  bw_worker_end();
  g_task_return_boolean(task, TRUE);
}

static void on_errand_done(GObject *owner, GAsyncResult *result, gpointer data) {
  g_autofree Errand *errand = data;
  errand->done(owner, errand->data);
}

void bw_worker_run(gpointer owner, void (*work)(gpointer data), BwWorkDoneFunc done,
                   gpointer data) {
  Errand *errand = g_memdup2(&(Errand){work, done, data}, sizeof(Errand));
  g_autoptr(GTask) task = g_task_new(owner, NULL, on_errand_done, errand);
  g_task_set_task_data(task, errand, NULL);
  g_task_run_in_thread(task, run_errand);
}
