/* Reloads the document when another program changes its file, or offers to if that would lose text.
 */
#include "solver/convert/open.h"
#include "ui/widgets/window/private.h"

#define SETTLING_MILLISECONDS 300 /* so that a file is not read half written */

static GFile *get_source(BwWindow *self) {
  return self->file ? self->file : self->imported;
}

/* NULL if the file is gone. */
static char *dup_stamp(GFile *file) {
  g_autoptr(GFileInfo) info =
      g_file_query_info(file, G_FILE_ATTRIBUTE_ETAG_VALUE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  return info ? g_strdup(g_file_info_get_etag(info)) : NULL;
}

static void on_reload(GSimpleAction *action, GVariant *parameter, gpointer data) {
  BwWindow *self = data;
  if (!get_source(self) || !g_file_peek_path(get_source(self)))
    return;
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_auto(BwOpened) opened = bw_open_file(g_file_peek_path(get_source(self)), diagnostics);
  if (!opened.text || opened.imported != (self->file == NULL)) {
    bw_window_toast(self, _("The file has changed, and cannot be read as it was"));
    return;
  }
  g_autoptr(BwProblem) problem = bw_editor_load(self->editor, opened.text);
  if (problem)
    bw_window_take_problem(self, problem);
  bw_window_toast(self, _("The file has changed, and was read again"));
}

static void offer_to_reload(BwWindow *self) {
  if (self->disk_toast)
    return;
  AdwToast *toast = g_object_new(ADW_TYPE_TOAST, "title", _("Another program has changed the file"),
                                 "button-label", _("Discard My Changes and Reload"), "action-name",
                                 "win.reload", "timeout", 0, NULL);
  g_set_weak_pointer(&self->disk_toast, toast);
  adw_toast_overlay_add_toast(self->toasts, toast);
}

static void on_settled(gpointer data) {
  BwWindow *self = data;
  char *stamp = dup_stamp(get_source(self));
  gboolean changed = stamp && g_strcmp0(stamp, self->disk_stamp) != 0;
  self->disk_timer = 0;
  g_free(self->disk_stamp);
  self->disk_stamp = stamp;
  if (changed && bw_window_is_modified(self))
    offer_to_reload(self);
  else if (changed)
    on_reload(NULL, NULL, self);
}

static void on_file_changed(BwWindow *self) {
  g_clear_handle_id(&self->disk_timer, g_source_remove);
  self->disk_timer = g_timeout_add_once(SETTLING_MILLISECONDS, on_settled, self);
}

void bw_window_stop_watching(BwWindow *self) {
  if (self->monitor)
    g_signal_handlers_disconnect_by_data(self->monitor, self);
  g_clear_object(&self->monitor);
  g_clear_handle_id(&self->disk_timer, g_source_remove);
  g_clear_pointer(&self->disk_stamp, g_free);
  g_clear_weak_pointer(&self->disk_toast);
}

void bw_window_watch_file(BwWindow *self) {
  if (self->disk_toast)
    adw_toast_dismiss(self->disk_toast);
  bw_window_stop_watching(self);
  if (!get_source(self))
    return;
  self->disk_stamp = dup_stamp(get_source(self));
  self->monitor = g_file_monitor_file(get_source(self), G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor)
    g_signal_connect_swapped(self->monitor, "changed", G_CALLBACK(on_file_changed), self);
}

void bw_window_add_watching(BwWindow *self) {
  g_action_map_add_action_entries(G_ACTION_MAP(self), &(GActionEntry){"reload", on_reload}, 1,
                                  self);
}
