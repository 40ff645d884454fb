#include "ui/widgets/window/transport.h"

#include "solver/explain/explain.h"
#include "ui/document/preferences.h"
#include "ui/widgets/parts/parts.h"
#include "ui/widgets/stage/canvas.h"
#include "ui/widgets/window/run-actions.h"

static const double SPEEDS[] = {0.5, 1, 2, 5, 10, 30};

struct _BwTransport {
  GtkBox parent;
  GtkLabel *standing;
  GtkWidget *play, *stop, *fine;
  GMenu *goals, *speeds;
  GtkOverlay *track;
  GtkScale *timeline;
  BwNavigator navigator;
  GSimpleActionGroup *actions;
};

G_DEFINE_FINAL_TYPE(BwTransport, bw_transport, GTK_TYPE_BOX)

BwNavigator *bw_transport_get_navigator(BwTransport *self) {
  return &self->navigator;
}

static char *dup_standing(BwTransport *self, BwDocument *front) {
  const BwScene *scene = bw_document_get_scene(front);
  int last = bw_navigator_get_length(&self->navigator);
  int index = 0;
  const BwPhases *phases = bw_document_get_phases(front, &index);
  if (self->navigator.documents[1])
    return g_strdup_printf(_("step %d"), scene->step);
  if (phases)
    return g_strdup_printf(_("inside step %d\npart %d of %d"), bw_phases_get_step(phases),
                           index + 1, bw_phases_count(phases));
  const BwStep *now = bw_record_get_step(scene->record, scene->step);
  g_autofree char *enclosure = bw_explain_enclosure(scene->record, scene->step);
  g_autofree char *length =
      g_strdup_printf(bw_record_get_status(scene->record, last) == BW_RUNNING ? "%d+" : "%d", last);
  return g_strdup_printf(_("step %d of %s · %s%% ruled out\n%s"), scene->step, length,
                         bw_format_percent(now->tad).text, enclosure);
}

static void show_standing(BwTransport *self) {
  BwDocument *front = bw_navigator_get_front(&self->navigator);
  g_autofree char *text = dup_standing(self, front);
  bw_label_show(self->standing, text);
  gtk_adjustment_configure(gtk_range_get_adjustment(GTK_RANGE(self->timeline)),
                           bw_document_get_scene(front)->step, 0,
                           MAX(bw_navigator_get_length(&self->navigator), 1), 1, 10, 0);
  gtk_widget_set_visible(self->play, bw_navigator_get_motion(&self->navigator) == BW_MOTION_STILL);
  gtk_widget_set_visible(self->stop, bw_navigator_get_motion(&self->navigator) != BW_MOTION_STILL);
  bw_run_actions_update(self->actions, &self->navigator);
}

static gboolean on_scrubbed(BwTransport *self, GtkScrollType how, double value) {
  bw_navigator_seek(&self->navigator,
                    (int)round(CLAMP(value, 0, bw_navigator_get_length(&self->navigator))));
  return TRUE;
}

static void on_speed_chosen(BwTransport *self) {
  bw_document_set_speed(self->navigator.documents[0],
                        SPEEDS[g_settings_get_uint(bw_preferences_get(), "speed")]);
}

static void on_copy(BwTransport *self) {
  g_autofree char *sentence = bw_document_dup_sentence(self->navigator.documents[0]);
  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), sentence);
}

void bw_transport_attach(BwTransport *self, BwDocument *document, BwDocument *rival,
                         GtkWindow *window) {
  self->navigator = (BwNavigator){{g_object_ref(document), rival ? g_object_ref(rival) : NULL}};
  self->actions = bw_run_actions_new(&self->navigator, window);
  for (int i = 0; i < 2 && self->navigator.documents[i]; i++)
    g_signal_connect_swapped(self->navigator.documents[i], "progressed", G_CALLBACK(show_standing),
                             self);
  g_signal_connect_swapped(self->timeline, "change-value", G_CALLBACK(on_scrubbed), self);
  g_signal_connect_swapped(bw_preferences_get(), "changed::speed", G_CALLBACK(on_speed_chosen),
                           self);
  on_speed_chosen(self);
  g_autoptr(GAction) speed = g_settings_create_action(bw_preferences_get(), "speed");
  g_autoptr(GSimpleAction) copy = g_simple_action_new("copy", NULL);
  g_signal_connect_object(copy, "activate", G_CALLBACK(on_copy), self, G_CONNECT_SWAPPED);
  g_action_map_add_action(G_ACTION_MAP(self->actions), speed);
  g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(copy));
  gtk_widget_set_visible(self->fine, !rival);
  /* Two runs have a chart each, and a plain slider between them. */
  bw_widget_set_class(GTK_WIDGET(self->timeline), "over-chart", !rival);
  if (!rival)
    gtk_overlay_set_child(self->track,
                          GTK_WIDGET(bw_canvas_new(document, &bw_view_timeline, BW_CANVAS_STRIP)));
  show_standing(self);
}

static void bw_transport_dispose(GObject *object) {
  BwTransport *self = BW_TRANSPORT(object);
  g_signal_handlers_disconnect_by_data(bw_preferences_get(), self);
  for (int i = 0; i < 2 && self->navigator.documents[i]; i++)
    g_signal_handlers_disconnect_by_data(self->navigator.documents[i], self);
  for (int i = 0; i < 2 && self->navigator.documents[i]; i++) {
    bw_document_stop(self->navigator.documents[i]);
    g_clear_object(&self->navigator.documents[i]);
  }
  g_clear_object(&self->actions);
  G_OBJECT_CLASS(bw_transport_parent_class)->dispose(object);
}

static void bw_transport_class_init(BwTransportClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = bw_transport_dispose;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/boxwood/Boxwood/widgets/window/transport.ui");
  gtk_widget_class_bind_template_child(widget_class, BwTransport, standing);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, play);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, stop);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, fine);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, goals);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, speeds);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, track);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, timeline);
}

static void bw_transport_init(BwTransport *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  for (guint i = 0; i < G_N_ELEMENTS(SPEEDS); i++) {
    /* Translators: steps a second. */
    g_autofree char *label = g_strdup_printf(_("%s/s"), bw_format_plain(SPEEDS[i]).text);
    g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);
    g_menu_item_set_action_and_target(item, "run.speed", "u", i);
    g_menu_append_item(self->speeds, item);
  }
  for (const BwNamedGoal *goal = bw_goals; goal->choice.name; goal++) {
    g_autofree char *action = g_strconcat("run.until::", goal->choice.name, NULL);
    g_menu_insert(self->goals, (int)(goal - bw_goals), _(goal->choice.title), action);
  }
}
