#include "ui/widgets/dialogs/verify.h"

#include "solver/explain/result.h"
#include "solver/record/file.h"
#include "ui/document/worker.h"
#include "ui/widgets/dialogs/dialogs.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

typedef struct {
  BwRecord *record;
  gboolean succeeded;
  char *text;
} Check;

/* On a copy, as a saved run would be: the search may still be writing the record. */
static void check(gpointer data) {
  Check *self = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = bw_run_encode(self->record, NULL);
  g_autoptr(BwRecord) copy = bw_run_decode(bytes, NULL, &error);
  g_autoptr(BwVerification) verification = copy ? bw_verify(copy, NULL) : NULL;
  self->succeeded = copy && bw_verification_succeeded(verification);
  self->text = copy ? bw_explain_verification(verification, copy) : g_strdup(error->message);
}

static void on_checked(gpointer dialog, gpointer data) {
  g_autofree Check *self = data;
  /* In a new dialog, as one that is shown does not grow with its text. */
  if (gtk_widget_get_visible(dialog)) {
    bw_dialog_complain(gtk_window_get_transient_for(dialog),
                       self->succeeded ? _("The Run Is Verified") : _("The Run Is Not Verified"),
                       self->text);
    gtk_window_destroy(dialog);
  }
  bw_record_unref(self->record);
  g_free(self->text);
}

void bw_verify_dialog_present(GtkWindow *parent, BwRecord *record) {
  GtkWidget *dialog = bw_dialog_new(parent, _("Verifying…"),
                                    _("A separate checker repeats each proof from its evidence."));
  adw_message_dialog_set_extra_child(ADW_MESSAGE_DIALOG(dialog),
                                     g_object_new(GTK_TYPE_SPINNER, "spinning", TRUE, NULL));
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  gtk_window_present(GTK_WINDOW(dialog));
  bw_worker_run(dialog, check, on_checked,
                g_memdup2(&(Check){bw_record_ref(record)}, sizeof(Check)));
}
