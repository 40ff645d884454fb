#include "ui/widgets/dialogs/dialogs.h"

#include "ui/document/preferences.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define LEAST_HEADING 100 /* pixels; more than a letter or an ellipsis takes */

/* libadwaita 1.7 has a large heading, and a small one that wraps for when that does not fit. It
 * measures both at the least width of either, and GTK warns unless those are the same. */
static void let_heading_shrink(GtkWidget *widget) {
  GtkWidget *small = gtk_widget_get_next_sibling(widget);
  if (GTK_IS_LABEL(widget) && gtk_widget_has_css_class(widget, "title-2") && GTK_IS_LABEL(small) &&
      gtk_widget_has_css_class(small, "title-4")) {
    gtk_label_set_ellipsize(GTK_LABEL(widget), PANGO_ELLIPSIZE_END);
    gtk_widget_set_size_request(widget, LEAST_HEADING, -1);
    gtk_widget_set_size_request(small, LEAST_HEADING, -1);
  }
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    let_heading_shrink(child);
}

GtkWidget *bw_dialog_new(GtkWindow *parent, const char *heading, const char *body) {
  GtkWidget *dialog = adw_message_dialog_new(parent, heading, body);
  let_heading_shrink(dialog);
  return dialog;
}

void bw_dialog_complain(GtkWindow *parent, const char *heading, const char *body) {
  GtkWidget *dialog = bw_dialog_new(parent, heading, body);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  gtk_window_present(GTK_WINDOW(dialog));
}

/* Takes the file. Without a suffix it would be hidden from Open; but the user has agreed to replace
 * only what they named. */
static GFile *add_suffix(GFile *file, const char *suffix) {
  g_autofree char *name = g_file_get_basename(file);
  g_autofree char *longer = g_strconcat(name, suffix, NULL);
  g_autoptr(GFile) folder = g_file_get_parent(file);
  g_autoptr(GFile) other =
      suffix && folder && !strchr(name, '.') ? g_file_get_child(folder, longer) : NULL;
  if (other && !g_file_query_exists(file, NULL) && !g_file_query_exists(other, NULL))
    g_set_object(&file, other);
  return file;
}

static void start_beside_last_file(GtkFileChooser *chooser) {
  g_auto(GStrv) uris = g_settings_get_strv(bw_preferences_get(), "recent-files");
  g_autoptr(GFile) last = *uris ? g_file_new_for_uri(*uris) : NULL;
  g_autoptr(GFile) folder = last ? g_file_get_parent(last) : NULL;
  if (folder && g_file_query_exists(folder, NULL))
    gtk_file_chooser_set_current_folder(chooser, folder, NULL);
}

static void on_response(GtkNativeDialog *dialog, int response, BwFileRequest *request) {
  g_autoptr(GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog)) : NULL;
  GtkWindow *parent = gtk_native_dialog_get_transient_for(dialog);
  if (file)
    file = add_suffix(file, g_object_get_data(G_OBJECT(dialog), "suffix"));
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
  start_beside_last_file(GTK_FILE_CHOOSER(dialog));
  if (request.name) {
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), request.name);
    g_object_set_data_full(G_OBJECT(dialog), "suffix", g_strdup(strrchr(request.name, '.')),
                           g_free);
  }
  if (request.filter_title) {
    add_filter(GTK_FILE_CHOOSER(dialog), request.filter_title, request.suffixes);
    add_filter(GTK_FILE_CHOOSER(dialog), _("All files"), NULL);
  }
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
  g_signal_connect(dialog, "response", G_CALLBACK(on_response),
                   g_memdup2(&request, sizeof request));
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}
