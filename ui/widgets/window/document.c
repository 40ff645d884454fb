/* What the editor holds, and the run that goes with it. */
#include "ui/state/preferences.h"
#include "ui/widgets/window/private.h"

#include <string.h>

gboolean bw_window_is_modified(BwWindow *self) {
  return gtk_text_buffer_get_modified(bw_editor_get_buffer(self->editor));
}

void bw_window_show_title(BwWindow *self) {
  g_autofree char *title = g_strconcat(bw_window_is_modified(self) ? "• " : "", self->name, NULL);
  g_autofree char *whole = g_strdup_printf(_("%s – Boxwood"), title);
  adw_window_title_set_title(self->title, title);
  adw_window_title_set_subtitle(
      self->title, self->imported && !self->file ? _("Imported; saving makes a new file") : "");
  gtk_window_set_title(GTK_WINDOW(self), whole);
}

void bw_window_name_document(BwWindow *self, GFile *file, const char *name) {
  g_set_object(&self->file, file);
  g_free(self->name);
  self->name =
      name ? g_strdup(name)
           : g_filename_display_basename(g_file_peek_path(file) ? g_file_peek_path(file) : "");
  bw_window_show_title(self);
  bw_window_watch_file(self);
}

char *bw_window_dup_file_name(BwWindow *self, const char *ending) {
  const char *dot = strrchr(self->name, '.');
  g_autofree char *stem = dot && !strchr(dot, ' ')
                              ? g_strndup(self->name, (gsize)(dot - self->name))
                              : g_strdup(self->name);
  return g_strconcat(g_strdelimit(stem, "/", '-'), ending, NULL);
}

/* Returns the problem, or NULL if the text has an error. */
static BwProblem *replace_document(BwWindow *self, const char *text, GFile *file,
                                   const char *name) {
  BwProblem *problem = bw_editor_load(self->editor, text);
  g_clear_object(&self->imported);
  bw_window_name_document(self, file, name);
  bw_window_focus_view(self);
  return problem;
}

void bw_window_load_text(BwWindow *self, const char *text, GFile *file, const char *name) {
  G_GNUC_UNUSED g_autoptr(BwProblem) problem = replace_document(self, text, file, name);
  self->has_own_settings = TRUE;
}

void bw_window_show_problem(BwWindow *self, const char *text, GFile *file, const char *name) {
  BwSettings settings = bw_preferences_get_method();
  bw_window_end_lesson(self);
  g_autoptr(BwProblem) problem = replace_document(self, text, file, name);
  self->has_own_settings = FALSE;
  bw_session_start(self->session, problem ? problem : bw_session_get_problem(self->session),
                   &settings, 0, (BwArrival){0});
}

static void arrive_at_example(BwSession *session, gpointer example) {
  bw_example_set_scene(example, bw_session_get_scene(session));
}

void bw_window_show_example(BwWindow *self, const BwExample *example) {
  g_autofree char *text = bw_example_dup_text(example);
  BwSettings settings = bw_example_get_settings(example);
  bw_window_end_lesson(self);
  g_autoptr(BwProblem) problem = replace_document(self, text, NULL, _(example->title));
  self->has_own_settings = TRUE;
  bw_session_start(self->session, problem, &settings, 0,
                   (BwArrival){arrive_at_example, (gpointer)example});
}

void bw_window_take_problem(BwWindow *self, BwProblem *problem) {
  if (!bw_problems_equal(problem, bw_session_get_problem(self->session)))
    bw_session_start(self->session, problem, bw_session_get_settings(self->session), 0,
                     (BwArrival){0});
}
