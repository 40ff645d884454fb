/* Keeps a draft of unsaved text, and brings back those that a crash left behind. */
#include "ui/widgets/window/private.h"

#define DRAFT_MILLISECONDS 500

static void write_draft(gpointer data) {
  BwWindow *self = data;
  gboolean is_first = !self->draft;
  self->draft_timer = 0;
  self->draft = self->draft ? self->draft : bw_draft_new();
  g_auto(BwDraftContents)
      contents = {g_strdup(self->name), self->file ? g_file_get_uri(self->file) : NULL,
                  bw_editor_dup_text(self->editor)};
  if ((!self->draft || !bw_draft_write(self->draft, &contents)) && is_first &&
      !g_object_get_data(G_OBJECT(self), "warned")) {
    g_object_set_data(G_OBJECT(self), "warned", self);
    bw_window_toast(self, _("No recovery copy can be written. Save often."));
  }
}

static void on_edited(BwWindow *self, GtkTextBuffer *buffer) {
  if (!gtk_text_buffer_get_modified(buffer)) {
    g_clear_handle_id(&self->draft_timer, g_source_remove);
    g_clear_pointer(&self->draft, bw_draft_discard);
  } else if (!self->draft_timer) {
    self->draft_timer = g_timeout_add_once(DRAFT_MILLISECONDS, write_draft, self);
  }
}

void bw_window_keep_drafts(BwWindow *self) {
  GtkTextBuffer *buffer = bw_editor_get_buffer(self->editor);
  g_signal_connect_object(buffer, "changed", G_CALLBACK(on_edited), self,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object(buffer, "modified-changed", G_CALLBACK(on_edited), self,
                          G_CONNECT_SWAPPED);
}

BwWindow *bw_window_recover(GtkApplication *application) {
  g_auto(BwDraftContents) contents = {0};
  BwDraft *draft = bw_draft_recover(&contents);
  if (!draft)
    return NULL;
  BwWindow *self = bw_window_new(application);
  g_autoptr(GFile) file = contents.uri ? g_file_new_for_uri(contents.uri) : NULL;
  bw_window_show_problem(self, contents.text, file, contents.name);
  self->draft = draft;
  gtk_text_buffer_set_modified(bw_editor_get_buffer(self->editor), TRUE);
  bw_window_toast(self, _("Your unsaved text was recovered"));
  return self;
}
