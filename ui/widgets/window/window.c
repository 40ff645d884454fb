#include "ui/state/preferences.h"
#include "ui/widgets/compare-window.h"
#include "ui/widgets/copying.h"
#include "ui/widgets/method-dialog.h"
#include "ui/widgets/verify-dialog.h"
#include "ui/widgets/window/private.h"

G_DEFINE_FINAL_TYPE(BwWindow, bw_window, ADW_TYPE_APPLICATION_WINDOW)

void bw_window_toast(BwWindow *self, const char *text) {
  g_autofree char *markup = g_markup_escape_text(text, -1);
  AdwToast *toast = adw_toast_new(markup);
  adw_toast_set_timeout(toast, 3);
  adw_toast_overlay_add_toast(self->toasts, toast);
}

static void on_edit(GSimpleAction *action, GVariant *parameter, gpointer data) {
  BwWindow *self = data;
  bw_window_show_panes(self, self->shown_panes | 1u << bw_window_show_page(self, "problem"));
  bw_editor_focus(self->editor);
}

static void on_method(GSimpleAction *action, GVariant *parameter, gpointer data) {
  bw_method_dialog_present(data, BW_WINDOW(data)->session, !BW_WINDOW(data)->has_own_settings);
}

static void on_compare(GSimpleAction *action, GVariant *parameter, gpointer data) {
  bw_compare_window_present(data, BW_WINDOW(data)->session);
}

static void on_verify(GSimpleAction *action, GVariant *parameter, gpointer data) {
  bw_verify_dialog_present(data, bw_session_get_scene(BW_WINDOW(data)->session)->record);
}

static void on_fine_changed(BwWindow *self, const char *name, GVariant *state) {
  if (self->shown_panes == BW_ALL_PANES)
    bw_window_show_page(self, g_variant_get_boolean(state) ? "algorithm" : "problem");
}

static gboolean on_escape(GtkWidget *widget, GVariant *arguments, gpointer data) {
  BwWindow *self = BW_WINDOW(widget);
  GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
  if (!GTK_IS_TEXT_VIEW(focus) && !GTK_IS_TEXT(focus) && !bw_window_stop_presenting(self))
    bw_window_show_panes(self, BW_ALL_PANES);
  bw_window_focus_view(self);
  return TRUE;
}

static GMenuModel *make_examples_menu(void) {
  GMenu *menu = g_menu_new();
  GMenu *section = NULL;
  for (const BwExample *example = bw_examples; example->name; example++) {
    if (!section || !g_str_equal(example[-1].group, example->group)) {
      section = g_menu_new();
      g_menu_append_section(menu, _(example->group), G_MENU_MODEL(section));
      g_object_unref(section);
    }
    g_autofree char *action = g_strconcat("win.example::", example->name, NULL);
    g_menu_append(section, _(example->title), action);
  }
  return G_MENU_MODEL(menu);
}

static void bw_window_dispose(GObject *object) {
  BwWindow *self = BW_WINDOW(object);
  g_clear_handle_id(&self->draft_timer, g_source_remove);
  g_clear_pointer(&self->lesson, bw_lesson_free);
  bw_window_stop_watching(self);
  g_signal_handlers_disconnect_by_data(bw_preferences_get(), self);
  G_OBJECT_CLASS(bw_window_parent_class)->dispose(object);
  g_clear_object(&self->session);
  g_clear_object(&self->file);
  g_clear_object(&self->imported);
  g_clear_pointer(&self->name, g_free);
}

static void bw_window_class_init(BwWindowClass *klass) {
  static const char *const pane_ids[BW_N_PANES] = {"problem_pane",    "lists_pane",
                                                   "projection_pane", "inspector_pane",
                                                   "tree_pane",       "expression_pane"};
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = bw_window_dispose;
  g_type_ensure(BW_TYPE_PANE);
  g_type_ensure(BW_TYPE_TRANSPORT);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/boxwood/Boxwood/widgets/window/window.ui");
  gtk_widget_class_bind_template_child(widget_class, BwWindow, title);
  gtk_widget_class_bind_template_child(widget_class, BwWindow, toasts);
  gtk_widget_class_bind_template_child(widget_class, BwWindow, examples);
  gtk_widget_class_bind_template_child(widget_class, BwWindow, transport);
  gtk_widget_class_bind_template_child(widget_class, BwWindow, header);
  gtk_widget_class_bind_template_child(widget_class, BwWindow, open);
  gtk_widget_class_bind_template_child(widget_class, BwWindow, lesson_list);
  gtk_widget_class_bind_template_child(widget_class, BwWindow, lesson_bar);
  gtk_widget_class_bind_template_child(widget_class, BwWindow, lesson_heading);
  gtk_widget_class_bind_template_child(widget_class, BwWindow, lesson_text);
  gtk_widget_class_bind_template_child(widget_class, BwWindow, lesson_place);
  gtk_widget_class_bind_template_child(widget_class, BwWindow, lesson_next);
  gtk_widget_class_bind_template_child(widget_class, BwWindow, presentation_bar);

  for (gsize i = 0; i < BW_N_PANES; i++)
    gtk_widget_class_bind_template_child_full(
        widget_class, pane_ids[i], FALSE,
        (gssize)(offsetof(BwWindow, panes) + i * sizeof(BwPane *)));
  gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, on_escape, NULL);
}

static void bw_window_init(BwWindow *self) {
  static const GActionEntry actions[] = {
      {"edit", on_edit}, {"method", on_method}, {"compare", on_compare}, {"verify", on_verify}};
  gtk_widget_init_template(GTK_WIDGET(self));
  bw_widget_name_buttons(self->header);
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  g_autoptr(GMenuModel) examples = make_examples_menu();
  gtk_menu_button_set_menu_model(self->examples, examples);

  self->editor = g_object_new(BW_TYPE_EDITOR, NULL);
  g_autofree char *text = bw_example_dup_text(bw_examples);
  g_autoptr(BwProblem) problem = bw_editor_load(self->editor, text);
  BwSettings settings = bw_example_get_settings(bw_examples);
  self->session = bw_session_new(problem, &settings);
  bw_window_fill_panes(self);
  bw_window_add_opening(self);
  bw_window_add_saving(self);
  bw_window_add_watching(self);
  bw_window_add_copying(GTK_WINDOW(self));
  bw_window_add_export_actions(self);
  bw_window_add_lesson_actions(self);
  bw_window_add_presentation(self);
  bw_window_keep_drafts(self);
  GActionGroup *run_actions =
      bw_transport_attach(self->transport, self->session, NULL, GTK_WINDOW(self));
  g_signal_connect_object(run_actions, "action-state-changed::fine", G_CALLBACK(on_fine_changed),
                          self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped(self->editor, "read", G_CALLBACK(bw_window_take_problem), self);
  bw_session_follow_style(self->session);
  bw_window_show_example(self, bw_examples);
}

BwWindow *bw_window_new(GtkApplication *application) {
  return g_object_new(BW_TYPE_WINDOW, "application", application, NULL);
}
