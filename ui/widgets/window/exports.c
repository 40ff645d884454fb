#include "ui/widgets/window/exports.h"

#include "solver/read/output.h"
#include "ui/document/contents.h"
#include "ui/document/sheets.h"
#include "ui/export/export.h"
#include "ui/export/iterations.h"
#include "ui/export/worksheet.h"
#include "ui/web/web.h"
#include "ui/widgets/dialogs/dialogs.h"
#include "ui/widgets/parts/parts.h"
#include "ui/widgets/window/jobs.h"

static BwExport *new_export(GtkWindow *self, const BwView *view) {
  BwExport *export = g_new0(BwExport, 1);
  bw_scene_copy(&export->scene, bw_document_get_scene(bw_window_get_document(self)));
  export->view = view;
  /* A view that the user has panned or zoomed is exported as it is seen. */
  const BwFrame *frame = view ? bw_document_get_frame(bw_window_get_document(self), view) : NULL;
  if (frame && frame->width > 0 && frame->framing != BW_FRAMING_FIT)
    export->frame = *frame;
  export->frame.unplayed = 0;
  export->scene.hovered = BW_NO_NODE;
  export->scene.ranges.is_awaited = FALSE;
  return export;
}

static void free_export(gpointer export) {
  bw_scene_clear(&((BwExport *)export)->scene);
  g_free(export);
}

static gboolean write_export(gpointer export, const char *path, GError **error) {
  return bw_export_write(export, path, error);
}

static void on_chosen(GtkWindow *window, GFile *file, gpointer data) {
  BwExport *export = g_memdup2(data, sizeof(BwExport));
  bw_scene_copy(&export->scene, &((const BwExport *)data)->scene);
  export->view = export->view ? export->view : &bw_view_tree;
  bw_window_start_job(window, file, (BwJob){write_export, NULL, export, free_export});
}

static void choose_file(GtkWindow *self, BwExport *export, const char *title, const char *ending) {
  g_autofree char *name =
      bw_problem_file_dup_name(bw_document_get_file(bw_window_get_document(self)), ending);
  bw_dialog_choose_file(self, (BwFileRequest){title, name, .chosen = on_chosen, .data = export,
                                              .destroy = free_export});
}

static void on_export(GSimpleAction *action, GVariant *parameter, gpointer self) {
  const char *what = g_variant_get_string(parameter, NULL);
  const BwView *view = bw_view_find(what);
  g_autofree char *ending = g_strdup_printf(view ? "-%s.svg" : ".%s", what);
  choose_file(self, new_export(self, view), view ? _("Export as .svg, .pdf or .png") : _("Export"),
              ending);
}

static int get_value(gpointer dialog, const char *name) {
  return gtk_spin_button_get_value_as_int(g_object_get_data(dialog, name));
}

static void on_steps_response(GtkWindow *dialog, const char *response, GtkWindow *self) {
  if (!g_str_equal(response, "export"))
    return;
  BwExport *export = new_export(
      self, bw_views[gtk_drop_down_get_selected(g_object_get_data(G_OBJECT(dialog), "view"))]);
  int last = bw_record_get_last_step(export->scene.record);
  /* Each page is about its own step's box. */
  g_clear_pointer(&export->scene.ranges.study, bw_study_unref);
  export->scene.ranges.window = bw_point(0);
  bw_scene_go_to(&export->scene,
                 MIN(MIN(get_value(dialog, "from"), get_value(dialog, "to")), last));
  export->last_step = MIN(MAX(get_value(dialog, "from"), get_value(dialog, "to")), last);
  choose_file(self, export, _("Export"), "-steps.pdf");
}

static void add_field(GtkWidget *dialog, GtkGrid *grid, int row, const char *name,
                      const char *title, GtkWidget *field) {
  g_object_set_data(G_OBJECT(dialog), name, field);
  bw_widget_set_title(field, title);
  gtk_grid_attach(
      grid, g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "hexpand", TRUE, NULL), 0,
      row, 1, 1);
  gtk_grid_attach(grid, field, 1, row, 1, 1);
}

/* Adds the fields for a range of steps, and shows the dialog. */
static void ask_for_steps(GtkWindow *self, GtkWidget *dialog, GtkGrid *grid, int to,
                          GCallback on_response) {
  int last = bw_record_get_last_step(bw_document_get_scene(bw_window_get_document(self))->record);
  add_field(dialog, grid, 1, "from", _("From step"), gtk_spin_button_new_with_range(0, last, 1));
  add_field(dialog, grid, 2, "to", _("To step"), gtk_spin_button_new_with_range(0, last, 1));
  gtk_spin_button_set_value(g_object_get_data(G_OBJECT(dialog), "to"), to);

  AdwMessageDialog *message = ADW_MESSAGE_DIALOG(dialog);
  g_object_set(grid, "row-spacing", 6, "column-spacing", 12, NULL);
  adw_message_dialog_set_extra_child(message, GTK_WIDGET(grid));
  adw_message_dialog_add_responses(message, "close", _("_Cancel"), "export", _("_Export…"), NULL);
  adw_message_dialog_set_response_appearance(message, "export", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(message, "export");
  g_signal_connect_object(dialog, "response", on_response, self, 0);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_export_steps(GSimpleAction *action, GVariant *parameter, gpointer data) {
  GtkWindow *self = data;
  const BwScene *scene = bw_document_get_scene(bw_window_get_document(self));
  int last = bw_record_get_last_step(scene->record);
  GtkWidget *dialog = bw_dialog_new(self, _("Export Steps"),
                                    _("The PDF gets a page for each step, with its sentence."));
  GtkGrid *grid = GTK_GRID(gtk_grid_new());
  g_autoptr(GPtrArray) titles = g_ptr_array_new();
  for (const BwView *const *view = bw_views; *view; view++)
    g_ptr_array_add(titles, _((*view)->choice.title));
  GtkDropDown *views = bw_drop_down_new(_("View"));
  bw_drop_down_set_items(views, titles);
  add_field(dialog, grid, 0, "view", _("View"), GTK_WIDGET(views));
  ask_for_steps(self, dialog, grid, MIN(scene->step > 0 ? scene->step : last, BW_MOST_PAGES - 1),
                G_CALLBACK(on_steps_response));
}

typedef struct {
  BwScene scene; /* at the first step */
  int last_step;
  char *title;
  BwLesson *lesson; /* to write in the run's place; or NULL */
} WebPage;

static void clear_web_page(gpointer data) {
  WebPage *page = data;
  bw_scene_clear(&page->scene);
  g_free(page->title);
  g_clear_pointer(&page->lesson, bw_lesson_unref);
}

static void release_web_page(gpointer page) {
  g_atomic_rc_box_release_full(page, clear_web_page);
}

static gboolean write_web_page(gpointer data, const char *path, GError **error) {
  const WebPage *page = data;
  return page->lesson ? bw_web_write_lesson(page->lesson, FALSE, path, error)
                      : bw_web_write_run(&page->scene, page->last_step, page->title, path, error);
}

static void on_web_page_chosen(GtkWindow *self, GFile *file, gpointer page) {
  bw_window_start_job(
      self, file, (BwJob){write_web_page, NULL, g_atomic_rc_box_acquire(page), release_web_page});
}

static void choose_web_page(GtkWindow *self, int first, int last) {
  BwDocument *document = bw_window_get_document(self);
  const BwLessonPlace *place = bw_document_get_lesson(document);
  WebPage *page = g_atomic_rc_box_new0(WebPage);
  bw_scene_copy(&page->scene, bw_document_get_scene(document));
  page->last_step = MIN(last, bw_record_get_last_step(page->scene.record));
  bw_scene_go_to(&page->scene, MIN(first, page->last_step));
  page->scene.theme.dark = FALSE; /* so that it follows its reader's style */
  page->title = bw_problem_file_dup_name(bw_document_get_file(document), "");
  page->lesson = place ? bw_lesson_ref(place->lesson) : NULL;
  g_autofree char *name = g_strconcat(page->title, BW_WEB_SUFFIX, NULL);
  bw_dialog_choose_file(self, (BwFileRequest){_("Export"), name, .chosen = on_web_page_chosen,
                                              .data = page, release_web_page});
}

static void on_web_response(GtkWindow *dialog, const char *response, GtkWindow *self) {
  if (g_str_equal(response, "export"))
    choose_web_page(self, MIN(get_value(dialog, "from"), get_value(dialog, "to")),
                    MAX(get_value(dialog, "from"), get_value(dialog, "to")));
}

static void on_export_web(GSimpleAction *action, GVariant *parameter, gpointer self) {
  BwDocument *document = bw_window_get_document(self);
  const BwRecord *record = bw_document_get_scene(document)->record;
  int last = bw_record_get_last_step(record);
  int reach = bw_web_find_last_step(record, 0, last);
  if (reach == last || bw_document_get_lesson(document)) {
    choose_web_page(self, 0, last);
    return;
  }
  g_autofree char *offer = bw_web_dup_offer(0, reach);
  ask_for_steps(self, bw_dialog_new(self, _("Export Steps"), offer), GTK_GRID(gtk_grid_new()),
                reach, G_CALLBACK(on_web_response));
}

typedef struct {
  BwRecord *record;
  int last_step;
  char *title;
} Table;

static void free_table(gpointer data) {
  Table *table = data;
  bw_record_unref(table->record);
  g_free(table->title);
  g_free(table);
}

static gboolean write_table(gpointer data, const char *path, GError **error) {
  const Table *table = data;
  BwIterationsFormat format = BW_ITERATIONS_CSV;
  g_autofree char *text =
      bw_iterations_choose_format(path, &format, error)
          ? bw_iterations_dup_text(table->record, table->last_step, table->title, format, error)
          : NULL;
  return text && bw_file_replace(path, text, strlen(text), error);
}

/* The steps so far; before the first, all that the search has made. */
static void on_table_chosen(GtkWindow *self, GFile *file, gpointer data) {
  BwDocument *document = bw_window_get_document(self);
  const BwScene *scene = bw_document_get_scene(document);
  Table *table = g_new(Table, 1);
  *table = (Table){bw_record_ref(scene->record),
                   scene->step > 0 ? scene->step : bw_record_get_last_step(scene->record),
                   bw_problem_file_dup_name(bw_document_get_file(document), "")};
  bw_window_start_job(self, file, (BwJob){write_table, NULL, table, free_table});
}

static void on_export_table(GSimpleAction *action, GVariant *parameter, gpointer self) {
  g_autofree char *name =
      bw_problem_file_dup_name(bw_document_get_file(bw_window_get_document(self)), "-steps.csv");
  bw_dialog_choose_file(
      self, (BwFileRequest){_("Export as .csv, .md or .tex"), name, .chosen = on_table_chosen});
}

static gboolean write_worksheet(gpointer sheet, const char *path, GError **error) {
  return bw_worksheet_write(sheet, path, error);
}

static void on_worksheet_chosen(GtkWindow *self, GFile *file, gpointer sheet) {
  bw_window_start_job(
      self, file, (BwJob){write_worksheet, NULL, g_memdup2(sheet, sizeof(BwWorksheet)), g_free});
}

static void on_export_worksheet(GSimpleAction *action, GVariant *part, gpointer self) {
  const BwPractice *practice = bw_document_get_practice(bw_window_get_document(self));
  if (!practice)
    return;
  BwWorksheet sheet = {practice->topic, practice->seed,
                       g_str_equal(g_variant_get_string(part, NULL), "key"),
                       g_str_equal(gtk_paper_size_get_default(), GTK_PAPER_NAME_LETTER)};
  g_autofree char *name = g_strdup_printf("%s-%d%s.pdf", bw_topic_choices[sheet.topic].name,
                                          sheet.seed, sheet.has_key ? "-key" : "");
  bw_dialog_choose_file(self, (BwFileRequest){_("Export"), name, .chosen = on_worksheet_chosen,
                                              .data = g_memdup2(&sheet, sizeof sheet), g_free});
}

void bw_window_add_exports(GtkWindow *self) {
  static const GActionEntry actions[] = {{"export", on_export, "s"},
                                         {"export-steps", on_export_steps},
                                         {"export-table", on_export_table},
                                         {"export-web", on_export_web},
                                         {"export-worksheet", on_export_worksheet, "s"}};
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}
