/* Where the problem's text comes from and goes to. */
#include "solver/convert/open.h"
#include "solver/record/file.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/window/private.h"

#include <string.h>

#define MOST_COMPLAINTS 5
#define BLANK_PROBLEM                                                                              \
  "variables\n  x in [0, 1];\n  y in [0, 1];\nmaximize\n  x + y;\nconstraints\n  x*y <= "          \
  "0.25;\nend\n"

typedef struct {
  BwThen then;
  GObject *data;
} Plan;

static gboolean is_modified(BwWindow *self) {
  return gtk_text_buffer_get_modified(bw_editor_get_buffer(self->editor));
}

static void show_title(BwWindow *self) {
  g_autofree char *title = g_strconcat(is_modified(self) ? "• " : "", self->name, NULL);
  g_autofree char *whole = g_strdup_printf(_("%s – Boxwood"), title);
  adw_window_title_set_title(self->title, title);
  adw_window_title_set_subtitle(
      self->title, self->imported && !self->file ? _("Imported; saving makes a new file") : "");
  gtk_window_set_title(GTK_WINDOW(self), whole);
}

static void name_document(BwWindow *self, GFile *file, const char *name) {
  g_set_object(&self->file, file);
  g_free(self->name);
  self->name =
      name ? g_strdup(name)
           : g_filename_display_basename(g_file_peek_path(file) ? g_file_peek_path(file) : "");
  show_title(self);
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
  name_document(self, file, name);
  bw_window_focus_view(self);
  return problem;
}

void bw_window_load_text(BwWindow *self, const char *text, GFile *file, const char *name) {
  G_GNUC_UNUSED g_autoptr(BwProblem) problem = replace_document(self, text, file, name);
  self->has_own_settings = TRUE;
}

void bw_window_show_problem(BwWindow *self, const char *text, GFile *file, const char *name) {
  BwSettings settings = self->has_own_settings ? bw_settings_preset(BW_METHOD_PAPER)
                                               : *bw_session_get_settings(self->session);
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

static void complain_of_opening(BwWindow *self, GFile *file, const GPtrArray *diagnostics) {
  const char *path = g_file_peek_path(file);
  g_autofree char *name = path ? g_filename_display_basename(path) : g_file_get_parse_name(file);
  g_autofree char *heading = g_strdup_printf(_("Cannot Open “%s”"), name);
  g_autoptr(GString) report =
      g_string_new(path ? "" : _("Only files on this computer can be opened."));
  for (guint i = 0, shown = 0; i < diagnostics->len && shown < MOST_COMPLAINTS; i++) {
    const BwDiagnostic *diagnostic = diagnostics->pdata[i];
    if (diagnostic->severity != BW_SEVERITY_ERROR)
      continue;
    g_string_append(report, shown++ > 0 ? "\n\n" : "");
    if (diagnostic->place.line == 1 && diagnostic->place.length == 0)
      g_string_append(report, diagnostic->message);
    else
      g_string_append_printf(report, _("Line %d, column %d: %s"), diagnostic->place.line,
                             diagnostic->place.column, diagnostic->message);
  }
  bw_dialog_complain(GTK_WINDOW(self), heading, report->str);
}

static void show_import(BwWindow *self, const char *text, GFile *file) {
  g_autofree char *name = g_filename_display_basename(g_file_peek_path(file));
  bw_window_show_problem(self, text, NULL, name);
  g_set_object(&self->imported, file);
  show_title(self);
}

static void load_file(BwWindow *self, gpointer file) {
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  const char *path = g_file_peek_path(file);
  if (path && bw_run_file_sniff(path)) {
    bw_window_load_run(self, file);
    return;
  }
  g_auto(BwOpened) opened = path ? bw_open_file(path, diagnostics) : (BwOpened){0};
  gboolean is_lesson =
      opened.text && (bw_lesson_sniff(opened.text) || g_str_has_suffix(path, BW_LESSON_SUFFIX));
  if (is_lesson)
    g_ptr_array_set_size(diagnostics, 0);
  BwLesson *lesson = is_lesson ? bw_lesson_read(opened.text, diagnostics) : NULL;
  if (lesson)
    bw_window_start_lesson(self, lesson);
  else if (is_lesson || !opened.text)
    complain_of_opening(self, file, diagnostics);
  else if (opened.imported)
    show_import(self, opened.text, file);
  else
    bw_window_show_problem(self, opened.text, file, NULL);
}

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
  name_document(self, file, NULL);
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
  if (!is_modified(self)) {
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

void bw_window_open(BwWindow *self, GFile *file) {
  bw_window_when_saved(self, load_file, g_object_ref(file));
}

static void load_example(BwWindow *self, gpointer name) {
  bw_window_show_example(self, bw_example_find(gtk_string_object_get_string(name)));
}

void bw_window_open_example(BwWindow *self, const char *name) {
  if (bw_example_find(name))
    bw_window_when_saved(self, load_example, gtk_string_object_new(name));
  else
    bw_dialog_complain(GTK_WINDOW(self), _("There Is No Such Example"), name);
}

static void load_blank(BwWindow *self, gpointer data) {
  bw_window_show_problem(self, BLANK_PROBLEM, NULL, _("Untitled"));
}

static void on_file_chosen(GtkWindow *window, GFile *file, gpointer data) {
  bw_window_open(BW_WINDOW(window), file);
}

static void on_action(GSimpleAction *action, GVariant *parameter, gpointer data) {
  BwWindow *self = data;
  const char *name = g_action_get_name(G_ACTION(action));
  if (g_str_equal(name, "open"))
    bw_dialog_choose_file(GTK_WINDOW(self),
                          (BwFileRequest){_("Open"), NULL, _("Problems, runs and lessons"),
                                          (const char *const[]){"bwrun", "bwlesson", "cop", "bch",
                                                                "mbx", "nl", "gms", "txt", NULL},
                                          on_file_chosen});
  else if (g_str_equal(name, "example"))
    bw_window_open_example(self, g_variant_get_string(parameter, NULL));
  else if (g_str_equal(name, "save-run"))
    bw_window_save_run(self);
  else if (g_str_equal(name, "new"))
    bw_window_when_saved(self, load_blank, NULL);
  else
    save(self, g_str_equal(name, "save-as"), NULL);
}

static gboolean on_drop(BwWindow *self, const GValue *value) {
  bw_window_open(self, g_value_get_object(value));
  return TRUE;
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
  gboolean must_ask = is_modified(self);
  if (must_ask)
    bw_window_when_saved(self, close_for_good, NULL);
  return must_ask;
}

void bw_window_add_document_actions(BwWindow *self) {
  static const GActionEntry actions[] = {{"new", on_action},          {"open", on_action},
                                         {"example", on_action, "s"}, {"save", on_action},
                                         {"save-as", on_action},      {"save-run", on_action}};
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  /* Before the editor, which would paste the file's name. */
  GtkEventController *drop =
      GTK_EVENT_CONTROLLER(gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY));
  gtk_event_controller_set_propagation_phase(drop, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
  gtk_widget_add_controller(GTK_WIDGET(self), drop);
  g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
  g_signal_connect_object(bw_editor_get_buffer(self->editor), "modified-changed",
                          G_CALLBACK(show_title), self, G_CONNECT_SWAPPED);
}
