#include "ui/widgets/pages/pages.h"

typedef struct {
  BwSession *session;
  BwCanvas *canvas;
  GtkDropDown *formula;
  GtkToggleButton *backward;
  gboolean refreshing;
} ExpressionPage;

void bw_session_show_formula(BwSession *session, int formula) {
  BwScene *scene = bw_session_get_scene(session);
  if (scene->formula == formula)
    return;
  bw_scene_set_formula(scene, formula);
  /* Labels that are held back stay so for the new formula. */
  scene->shown_nodes = BW_ALL;
  scene->shown_labels = scene->shown_labels == 0 ? 0 : BW_ALL;
  bw_session_notify(session);
}

static void refresh(gpointer state) {
  ExpressionPage *self = state;
  const BwScene *scene = bw_session_get_scene(self->session);
  BwProblem *problem = bw_scene_get_problem(scene);
  self->refreshing = TRUE;
  bw_drop_down_set_names(self->formula, problem, TRUE);
  gtk_drop_down_set_selected(self->formula, (guint)scene->formula);
  gtk_toggle_button_set_active(self->backward, scene->backward);
  gtk_widget_set_visible(GTK_WIDGET(self->backward),
                         scene->backward ||
                             bw_settings_narrow(bw_record_get_settings(scene->record)));
  self->refreshing = FALSE;
}

static void on_chosen(ExpressionPage *self) {
  int chosen = (int)gtk_drop_down_get_selected(self->formula);
  if (self->refreshing || chosen < 0)
    return;
  bw_session_show_formula(self->session, chosen);
  gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void on_toggled(ExpressionPage *self) {
  if (self->refreshing)
    return;
  bw_session_get_scene(self->session)->backward = gtk_toggle_button_get_active(self->backward);
  bw_session_notify(self->session);
}

static void on_picked(ExpressionPage *self, const BwHit *hit) {
  if (hit->node == BW_NO_NODE)
    return;
  bw_set_toggle(&bw_session_get_scene(self->session)->toggled, hit->node);
  bw_session_notify(self->session);
}

static gboolean on_key(BwSession *session, guint key) {
  BwScene *scene = bw_session_get_scene(session);
  if (key != GDK_KEY_Return)
    return FALSE;
  scene->unfolded = !scene->unfolded;
  g_clear_pointer(&scene->toggled, g_array_unref);
  bw_session_notify(session);
  return TRUE;
}

BwPage bw_expression_page_new(BwSession *session) {
  ExpressionPage *self = g_new(ExpressionPage, 1);
  *self = (ExpressionPage){session, bw_canvas_new(session, &bw_view_expression, TRUE),
                           bw_drop_down_new(_("Objective or constraint"))};
  self->backward =
      g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _("Backward"), "tooltip-text",
                   _("Show the backward pass of contraction, in place of IIR’s labels"),
                   "has-frame", FALSE, "focus-on-click", FALSE, NULL);
  GtkWidget *controls = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
  gtk_box_append(GTK_BOX(controls), GTK_WIDGET(self->formula));
  gtk_box_append(GTK_BOX(controls), GTK_WIDGET(self->backward));
  g_signal_connect_swapped(self->backward, "toggled", G_CALLBACK(on_toggled), self);
  g_signal_connect_swapped(self->formula, "notify::selected", G_CALLBACK(on_chosen), self);
  g_signal_connect_data(self->canvas, "picked", G_CALLBACK(on_picked), self, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), session);
  gtk_widget_add_controller(GTK_WIDGET(self->canvas), keys);
  bw_widget_follow(GTK_WIDGET(self->canvas), session, refresh, self);
  return (BwPage){"expression", _("Expression"), GTK_WIDGET(self->canvas), controls, self->canvas};
}
