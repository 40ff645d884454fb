#include "ui/widgets/window/jobs.h"

#include "ui/document/worker.h"
#include "ui/widgets/dialogs/dialogs.h"
#include "ui/widgets/parts/parts.h"

typedef struct {
  BwJob job;
  char *path;
  GError *error;
} Progress;

static void work(gpointer data) {
  Progress *progress = data;
  progress->job.work(progress->job.data, progress->path, &progress->error);
}

static void on_done(gpointer window, gpointer data) {
  GtkWindow *self = window;
  g_autofree Progress *progress = data;
  g_autofree char *path = progress->path;
  g_autoptr(GError) error = progress->error;
  const BwJob *job = &progress->job;
  gboolean is_open = gtk_window_get_application(GTK_WINDOW(self)) != NULL;
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *heading =
      g_strdup_printf(job->reads ? _("Cannot Open “%s”") : _("Cannot Write “%s”"), name);
  g_autofree char *success = g_strdup_printf(_("Wrote “%s”"), name);
  if (error)
    bw_dialog_complain(is_open ? GTK_WINDOW(self) : NULL, heading, error->message);
  if (!error && is_open && !job->reads)
    g_signal_emit_by_name(bw_window_get_document(self), "message", success);
  if (!error && is_open && job->done)
    job->done(self, job->data, name);
  job->destroy(job->data);
  g_application_release(g_application_get_default());
}

void bw_window_start_job(GtkWindow *self, GFile *file, BwJob job) {
  Progress progress = {job, g_file_peek_path(file) ? g_file_get_path(file) : g_file_get_uri(file)};
  /* Closing the window must not cut a write short. */
  g_application_hold(g_application_get_default());
  bw_worker_run(self, work, on_done, g_memdup2(&progress, sizeof progress));
}
