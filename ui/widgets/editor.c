#include "ui/widgets/editor.h"

#include "solver/read/source.h"
#include "ui/state/worker.h"
#include "ui/widgets/parts.h"

#include <gtksourceview/gtksource.h>

#define MESSAGE_HEIGHT 62
#define PAUSE_MILLISECONDS 350 /* in typing, after which the text is read */

struct _BwEditor {
  GtkBox parent;
  GtkTextView *view;
  GtkWidget *report, *stale;
  GtkListBox *messages;
  GtkAdjustment *bar_position;
  GtkTextBuffer *buffer;
  GtkTextTag *tags[2]; /* by severity */
  guint pause, bar_update;
  guint revision; /* of the text */
};

G_DEFINE_FINAL_TYPE(BwEditor, bw_editor, GTK_TYPE_BOX)

static guint read_signal;

typedef struct {
  char *text;
  guint revision;
  GPtrArray *diagnostics;
  BwProblem *problem;
} Reading;

GtkTextBuffer *bw_editor_get_buffer(BwEditor *self) {
  return self->buffer;
}

void bw_editor_focus(BwEditor *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

char *bw_editor_dup_text(BwEditor *self) {
  char *text = NULL;
  g_object_get(self->buffer, "text", &text, NULL);
  return text;
}

static GtkTextIter find_place(BwEditor *self, int line, int column) {
  GtkTextIter iter;
  gtk_text_buffer_get_iter_at_line_offset(self->buffer, &iter, line - 1, column - 1);
  return iter;
}

static void add_message(BwEditor *self, const BwDiagnostic *diagnostic) {
  BwPlace place = diagnostic->place;
  GtkTextIter start = find_place(self, place.line, place.column);
  GtkTextIter end = find_place(self, place.line, place.column + place.length);
  if (gtk_text_iter_equal(&start, &end))
    gtk_text_iter_backward_char(&start);
  gtk_text_buffer_apply_tag(self->buffer, self->tags[diagnostic->severity], &start, &end);

  GtkLabel *label =
      bw_paragraph_new(diagnostic->severity == BW_SEVERITY_ERROR ? "error" : "warning");
  g_autofree char *text =
      g_strdup_printf(_("Line %d, column %d: %s"), place.line, place.column, diagnostic->message);
  gtk_label_set_text(label, text);
  g_object_set_data_full(G_OBJECT(label), "place", g_memdup2(&place, sizeof place), g_free);
  gtk_list_box_append(self->messages, GTK_WIDGET(label));
}

static void show_diagnostics(BwEditor *self, const GPtrArray *diagnostics) {
  GtkTextIter start;
  GtkTextIter end;
  gtk_text_buffer_get_bounds(self->buffer, &start, &end);
  for (int i = 0; i < 2; i++)
    gtk_text_buffer_remove_tag(self->buffer, self->tags[i], &start, &end);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->messages, 0));)
    gtk_list_box_remove(self->messages, GTK_WIDGET(row));
  for (BwSeverity severity = BW_SEVERITY_ERROR; severity <= BW_SEVERITY_WARNING; severity++)
    for (guint i = 0; i < diagnostics->len; i++)
      if (((const BwDiagnostic *)diagnostics->pdata[i])->severity == severity)
        add_message(self, diagnostics->pdata[i]);
  gtk_widget_set_visible(self->stale, bw_diagnostics_count(diagnostics, BW_SEVERITY_ERROR) > 0);
  /* The list's own idea of its height ignores wrapping. */
  gtk_scrolled_window_set_min_content_height(
      GTK_SCROLLED_WINDOW(self->report),
      (int)(MESSAGE_HEIGHT * bw_get_text_scale() * CLAMP(diagnostics->len, 1, 2)));
  gtk_widget_set_visible(self->report, diagnostics->len > 0);
}

static void on_message_activated(BwEditor *self, GtkListBoxRow *row) {
  const BwPlace *place = g_object_get_data(G_OBJECT(gtk_list_box_row_get_child(row)), "place");
  GtkTextIter iter = find_place(self, place->line, place->column);
  gtk_text_buffer_place_cursor(self->buffer, &iter);
  gtk_text_view_scroll_to_iter(self->view, &iter, 0.1, FALSE, 0, 0);
  gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

static void read_in_thread(gpointer data) {
  Reading *reading = data;
  reading->problem = bw_read_problem(reading->text, reading->diagnostics);
  g_free(reading->text);
}

static void on_read(gpointer editor, gpointer data) {
  BwEditor *self = editor;
  g_autofree Reading *reading = data;
  g_autoptr(GPtrArray) diagnostics = reading->diagnostics;
  g_autoptr(BwProblem) problem = reading->problem;
  if (reading->revision != self->revision)
    return;
  show_diagnostics(self, diagnostics);
  if (problem)
    g_signal_emit(self, read_signal, 0, problem);
}

static void on_pause(gpointer data) {
  BwEditor *self = data;
  self->pause = 0;
  Reading reading = {bw_editor_dup_text(self), self->revision, bw_diagnostics_new()};
  bw_worker_run(self, read_in_thread, on_read, g_memdup2(&reading, sizeof reading));
}

static void forget_readings(BwEditor *self) {
  self->revision++;
  g_clear_handle_id(&self->pause, g_source_remove);
}

static void on_text_changed(BwEditor *self) {
  forget_readings(self);
  self->pause = g_timeout_add_once(PAUSE_MILLISECONDS, on_pause, self);
}

static void on_inserting(BwEditor *self, GtkTextIter *at, const char *text, int length) {
  g_autofree char *inserted = g_strndup(text, (gsize)length);
  g_autofree char *folded = bw_source_dup_folded(inserted);
  if (g_str_equal(inserted, folded))
    return;
  g_signal_handlers_block_by_func(self->buffer, on_inserting, self);
  gtk_text_buffer_insert(self->buffer, at, folded, -1);
  g_signal_handlers_unblock_by_func(self->buffer, on_inserting, self);
  g_signal_stop_emission_by_name(self->buffer, "insert-text");
}

BwProblem *bw_editor_load(BwEditor *self, const char *text) {
  gtk_text_buffer_begin_irreversible_action(self->buffer);
  gtk_text_buffer_set_text(self->buffer, text, -1);
  gtk_text_buffer_end_irreversible_action(self->buffer);
  gtk_text_buffer_set_modified(self->buffer, FALSE);
  GtkTextIter start = find_place(self, 1, 1);
  gtk_text_buffer_place_cursor(self->buffer, &start);
  forget_readings(self);
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_autofree char *shown = bw_editor_dup_text(self);
  BwProblem *problem = bw_read_problem(shown, diagnostics);
  show_diagnostics(self, diagnostics);
  return problem;
}

static void follow_style(BwEditor *self) {
  const char *name =
      adw_style_manager_get_dark(adw_style_manager_get_default()) ? "Adwaita-dark" : "Adwaita";
  gtk_source_buffer_set_style_scheme(GTK_SOURCE_BUFFER(self->buffer),
                                     gtk_source_style_scheme_manager_get_scheme(
                                         gtk_source_style_scheme_manager_get_default(), name));
}

static GtkAdjustment *get_view_position(BwEditor *self) {
  return gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->view));
}

static void on_bar_moved(BwEditor *self) {
  if (!self->bar_update)
    gtk_adjustment_set_value(get_view_position(self), gtk_adjustment_get_value(self->bar_position));
}

static gboolean update_bar(gpointer data) {
  BwEditor *self = data;
  GtkAdjustment *own = get_view_position(self);
  gtk_adjustment_configure(self->bar_position, gtk_adjustment_get_value(own), 0,
                           gtk_adjustment_get_upper(own), gtk_adjustment_get_step_increment(own),
                           gtk_adjustment_get_page_increment(own),
                           gtk_adjustment_get_page_size(own));
  self->bar_update = 0;
  return G_SOURCE_REMOVE;
}

/* The text view changes its height while it is laid out and while it is drawn. A scrollbar that
 * followed at once would be drawn without an allocation, so ours follows between frames. */
static void on_view_moved(BwEditor *self) {
  if (!self->bar_update && gtk_widget_get_root(GTK_WIDGET(self)))
    self->bar_update = g_idle_add_full(G_PRIORITY_HIGH_IDLE, update_bar, self, NULL);
}

static void bw_editor_unroot(GtkWidget *widget) {
  forget_readings(BW_EDITOR(widget));
  g_clear_handle_id(&BW_EDITOR(widget)->bar_update, g_source_remove);
  GTK_WIDGET_CLASS(bw_editor_parent_class)->unroot(widget);
}

static void bw_editor_class_init(BwEditorClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  widget_class->unroot = bw_editor_unroot;
  gtk_source_init();
  g_type_ensure(GTK_SOURCE_TYPE_VIEW);
  gtk_source_language_manager_append_search_path(gtk_source_language_manager_get_default(),
                                                 "resource:///org/boxwood/Boxwood/syntax/");

  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/boxwood/Boxwood/widgets/editor.ui");
  gtk_widget_class_bind_template_child(widget_class, BwEditor, view);
  gtk_widget_class_bind_template_child(widget_class, BwEditor, report);
  gtk_widget_class_bind_template_child(widget_class, BwEditor, stale);
  gtk_widget_class_bind_template_child(widget_class, BwEditor, messages);
  gtk_widget_class_bind_template_child(widget_class, BwEditor, bar_position);
  read_signal = g_signal_new("read", BW_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                             G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void bw_editor_init(BwEditor *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->buffer = gtk_text_view_get_buffer(self->view);
  gtk_source_buffer_set_language(GTK_SOURCE_BUFFER(self->buffer),
                                 gtk_source_language_manager_get_language(
                                     gtk_source_language_manager_get_default(), "boxwood"));
  const GdkRGBA colours[] = {{0.88f, 0.11f, 0.14f, 1}, {0.9f, 0.65f, 0.04f, 1}};
  for (int i = 0; i < 2; i++)
    self->tags[i] = gtk_text_buffer_create_tag(
        self->buffer, NULL, "underline", PANGO_UNDERLINE_ERROR, "underline-rgba", &colours[i],
        "background-rgba", &(GdkRGBA){colours[i].red, colours[i].green, colours[i].blue, 0.18f},
        NULL);
  follow_style(self);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(follow_style),
                          self, G_CONNECT_SWAPPED);
  for (const char *const *signal = (const char *const[]){"changed", "value-changed", NULL}; *signal;
       signal++)
    g_signal_connect_object(get_view_position(self), *signal, G_CALLBACK(on_view_moved), self,
                            G_CONNECT_SWAPPED);
  g_signal_connect_swapped(self->bar_position, "value-changed", G_CALLBACK(on_bar_moved), self);
  g_signal_connect_swapped(self->buffer, "insert-text", G_CALLBACK(on_inserting), self);
  g_signal_connect_swapped(self->buffer, "changed", G_CALLBACK(on_text_changed), self);
  g_signal_connect_swapped(self->messages, "row-activated", G_CALLBACK(on_message_activated), self);
}
