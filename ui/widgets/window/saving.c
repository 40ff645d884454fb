/* Saving the text, and asking before it is lost. */
#include "solver/convert/open.h"
#include "ui/state/preferences.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/window/private.h"

#include <string.h>

typedef struct {
  BwThen then;
  GObject *data;
} Plan;

static void free_plan(gpointer data) {
  Plan *plan = data;
  if (plan)
    g_clear_object(&plan->data);
  g_free(plan);
}

static void save_to(GtkWindow *window, GFile *file, gpointer data) {
  BwWindow *self = BW_WINDOW(window);
  const Plan *plan = data;
  g_autofree char *text = bw_editor_dup_text(self->editor);
  g_autoptr(GError) error = NULL;
  if (self->imported && g_file_peek_path(file) &&
      bw_paths_are_one_file(g_file_peek_path(file), g_file_peek_path(self->imported))) {
    bw_dialog_complain(window, _("The Problem Was Not Saved"),
                       _("That is the file that it was imported from. Choose another name."));
    return;
  }
  if (!g_file_replace_contents(file, text, strlen(text), NULL, FALSE, G_FILE_CREATE_NONE, NULL,
                               NULL, &error)) {
    bw_dialog_complain(window, _("The Problem Was Not Saved"), error->message);
    return;
  }
  gtk_text_buffer_set_modified(bw_editor_get_buffer(self->editor), FALSE);
  bw_window_name_document(self, file, NULL);
  bw_preferences_note_file(file, TRUE);
  if (plan)
    plan->then(self, plan->data);
}

/* Takes the plan, which may be NULL. */
static void save(BwWindow *self, gboolean elsewhere, Plan *plan) {
  if (self->file && !elsewhere) {
    g_autoptr(GFile) file = g_object_ref(self->file);
    save_to(GTK_WINDOW(self), file, plan);
    free_plan(plan);
    return;
  }
  g_autofree char *name = self->file ? g_strdup(self->name) : bw_window_dup_file_name(self, ".cop");
  bw_dialog_choose_file(GTK_WINDOW(self),
                        (BwFileRequest){_("Save the Problem"), name, .chosen = save_to,
                                        .data = plan, .destroy = free_plan});
}

static void on_answer(GtkWindow *dialog, const char *response, BwWindow *self) {
  Plan *plan = g_object_steal_data(G_OBJECT(dialog), "plan");
  if (plan && g_str_equal(response, "save")) {
    save(self, FALSE, plan);
    return;
  }
  if (plan && g_str_equal(response, "discard"))
    plan->then(self, plan->data);
  free_plan(plan);
}

void bw_window_when_saved(BwWindow *self, BwThen then, gpointer data) {
  Plan *plan = g_memdup2(&(Plan){then, data}, sizeof(Plan));
  if (!bw_window_is_modified(self)) {
    then(self, data);
    free_plan(plan);
    return;
  }
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), _("Save Your Changes?"), NULL));
  adw_message_dialog_format_body(
      dialog, _("The changes to “%s” will be lost unless you save them."), self->name);
  adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Discard"), "save",
                                   _("_Save"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  adw_message_dialog_set_close_response(dialog, "cancel");
  g_object_set_data_full(G_OBJECT(dialog), "plan", plan, free_plan);
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_answer), self, 0);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_save(GSimpleAction *action, GVariant *parameter, gpointer self) {
  const char *name = g_action_get_name(G_ACTION(action));
  if (g_str_equal(name, "save-run"))
    bw_window_save_run(self);
  else
    save(self, g_str_equal(name, "save-as"), NULL);
}

static void close_and_unref(gpointer window) {
  gtk_window_close(window);
  g_object_unref(window);
}

static void close_for_good(BwWindow *self, gpointer data) {
  gtk_text_buffer_set_modified(bw_editor_get_buffer(self->editor), FALSE);
  /* Not at once: the dialog that asked still needs its parent. */
  g_idle_add_once(close_and_unref, g_object_ref(self));
}

static gboolean on_close_request(BwWindow *self) {
  gboolean must_ask = bw_window_is_modified(self);
  bw_window_remember_layout(self);
  if (must_ask)
    bw_window_when_saved(self, close_for_good, NULL);
  return must_ask;
}

void bw_window_add_saving(BwWindow *self) {
  static const GActionEntry actions[] = {
      {"save", on_save}, {"save-as", on_save}, {"save-run", on_save}};
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
  g_signal_connect_object(bw_editor_get_buffer(self->editor), "modified-changed",
                          G_CALLBACK(bw_window_show_title), self, G_CONNECT_SWAPPED);
}
