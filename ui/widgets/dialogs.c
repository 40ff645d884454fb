#include "ui/widgets/dialogs.h"

#include <glib/gi18n-lib.h>

void bw_dialog_complain(GtkWindow *parent, const char *heading, const char *body) {
  GtkWidget *dialog = adw_message_dialog_new(parent, heading, body);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_response(GtkNativeDialog *dialog, int response, BwFileRequest *request) {
  g_autoptr(GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog)) : NULL;
  GtkWindow *parent = gtk_native_dialog_get_transient_for(dialog);
  if (file && parent)
    request->chosen(parent, file, request->data);
  if (request->destroy)
    request->destroy(request->data);
  g_free(request);
  g_object_unref(dialog);
}

static void add_filter(GtkFileChooser *chooser, const char *title, const char *const *suffixes) {
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  gtk_file_filter_set_name(filter, title);
  if (!suffixes)
    gtk_file_filter_add_pattern(filter, "*");
  for (; suffixes && *suffixes; suffixes++)
    gtk_file_filter_add_suffix(filter, *suffixes);
  gtk_file_chooser_add_filter(chooser, filter);
}

void bw_dialog_choose_file(GtkWindow *parent, BwFileRequest request) {
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
      request.title, parent,
      request.name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  if (request.name)
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), request.name);
  if (request.filter_title) {
    add_filter(GTK_FILE_CHOOSER(dialog), request.filter_title, request.suffixes);
    add_filter(GTK_FILE_CHOOSER(dialog), _("All files"), NULL);
  }
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
  g_signal_connect(dialog, "response", G_CALLBACK(on_response),
                   g_memdup2(&request, sizeof request));
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}
