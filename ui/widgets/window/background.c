/* Work on files that could hold up the window. */
#include "ui/widgets/dialogs.h"
#include "ui/widgets/window/private.h"

#include <mpfr.h>

static void free_job(gpointer data) {
  BwJob *job = data;
  job->destroy(job->data);
  g_free(job->path);
  g_free(job);
}

static void work(GTask *task, gpointer window, gpointer data, GCancellable *cancellable) {
  const BwJob *job = data;
  GError *error = NULL;
  gboolean ok = job->work(job->data, job->path, &error);
  mpfr_free_cache();
  if (ok)
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void on_done(GObject *window, GAsyncResult *result, gpointer application) {
  BwWindow *self = BW_WINDOW(window);
  const BwJob *job = g_task_get_task_data(G_TASK(result));
  g_autoptr(GError) error = NULL;
  gboolean is_open = gtk_window_get_application(GTK_WINDOW(self)) != NULL;
  g_autofree char *name = g_filename_display_basename(job->path);
  g_autofree char *heading =
      g_strdup_printf(job->done ? _("Cannot Open “%s”") : _("Cannot Write “%s”"), name);
  g_autofree char *success = g_strdup_printf(_("Wrote “%s”"), name);
  if (!g_task_propagate_boolean(G_TASK(result), &error))
    bw_dialog_complain(is_open ? GTK_WINDOW(self) : NULL, heading, error->message);
  else if (is_open && job->done)
    job->done(self, job->data, name);
  else if (is_open)
    bw_window_toast(self, success);
  g_application_release(application);
}

void bw_window_start_job(BwWindow *self, GFile *file, BwJob job) {
  GApplication *application = g_application_get_default();
  job.path = g_file_peek_path(file) ? g_file_get_path(file) : g_file_get_uri(file);
  /* Closing the window must not cut a write short. */
  g_application_hold(application);
  g_autoptr(GTask) task = g_task_new(self, NULL, on_done, application);
  g_task_set_task_data(task, g_memdup2(&job, sizeof job), free_job);
  g_task_run_in_thread(task, work);
}
