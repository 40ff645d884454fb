#include "ui/widgets/transport.h"

#include "solver/explain/explain.h"
#include "ui/state/preferences.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/run-actions.h"

static const double SPEEDS[] = {0.5, 1, 2, 5, 10, 30};

struct _BwTransport {
  GtkBox parent;
  GtkLabel *sentence, *standing;
  GtkWidget *story, *hint, *go_on, *fine, *more;
  GMenu *goals;
  GtkDropDown *speed;
  GtkScale *timeline;
  BwNavigator navigator;
  GSimpleActionGroup *actions;
  guint marks; /* a hash of the bookmarks on the timeline */
  gboolean has_stepped;
};

G_DEFINE_FINAL_TYPE(BwTransport, bw_transport, GTK_TYPE_BOX)

BwNavigator *bw_transport_get_navigator(BwTransport *self) {
  return &self->navigator;
}

static void show_sentence(BwTransport *self) {
  BwSession *session = self->navigator.sessions[0];
  const BwScene *scene = bw_session_get_scene(session);
  int index = 0;
  const BwPhases *phases = bw_session_get_phases(session, &index);
  g_autofree char *sentence =
      phases ? bw_phases_explain(phases, index) : bw_explain_step(scene->record, scene->step);
  g_autofree char *ending = phases ? NULL : bw_explain_ending(scene->record, scene->step);
  g_autofree char *markup =
      g_markup_printf_escaped(ending ? "%s <b>%s</b>" : "%s", sentence, ending ? ending : "");
  gtk_label_set_markup(self->sentence, markup);
  self->has_stepped |= scene->step > 0 || phases;
  gtk_widget_set_visible(self->hint, !self->has_stepped && !ending);
}

static void show_bookmarks(BwTransport *self, const GArray *bookmarks) {
  guint hash = 0;
  for (guint i = 0; i < bookmarks->len; i++)
    hash = 31 * hash + (guint)g_array_index(bookmarks, BwBookmark, i).step + 1;
  if (hash == self->marks)
    return;
  self->marks = hash;
  gtk_scale_clear_marks(self->timeline);
  for (guint i = 0; i < bookmarks->len; i++)
    gtk_scale_add_mark(self->timeline, g_array_index(bookmarks, BwBookmark, i).step, GTK_POS_TOP,
                       NULL);
}

static char *dup_standing(BwTransport *self, BwSession *front) {
  const BwScene *scene = bw_session_get_scene(front);
  int last = bw_navigator_get_length(&self->navigator);
  int index = 0;
  const BwPhases *phases = bw_session_get_phases(front, &index);
  if (self->navigator.sessions[1])
    return g_strdup_printf(_("step %d"), scene->step);
  if (phases)
    return g_strdup_printf(_("inside step %d · part %d of %d"), bw_phases_get_step(phases),
                           index + 1, bw_phases_count(phases));
  const BwStep *now = bw_record_get_step(scene->record, scene->step);
  g_autofree char *enclosure = bw_explain_enclosure(scene->record, scene->step);
  g_autofree char *length =
      g_strdup_printf(bw_record_get_status(scene->record, last) == BW_RUNNING ? "%d+" : "%d", last);
  return g_strdup_printf(_("step %d of %s · stage %d · %s · %s%% ruled out"), scene->step, length,
                         now->stage, enclosure, bw_format_percent(now->tad).text);
}

static void show_standing(BwTransport *self) {
  BwSession *front = bw_navigator_get_front(&self->navigator);
  g_autofree char *text = dup_standing(self, front);
  bw_label_show(self->standing, text);
  gtk_adjustment_configure(gtk_range_get_adjustment(GTK_RANGE(self->timeline)),
                           bw_session_get_scene(front)->step, 0,
                           MAX(bw_navigator_get_length(&self->navigator), 1), 1, 10, 0);
  show_bookmarks(self, bw_session_get_bookmarks(front));
  gtk_widget_set_visible(self->go_on, bw_session_can_go_on(front));
  bw_run_actions_update(self->actions, &self->navigator);
}

static gboolean on_scrubbed(BwTransport *self, GtkScrollType how, double value) {
  bw_navigator_seek(&self->navigator,
                    (int)round(CLAMP(value, 0, bw_navigator_get_length(&self->navigator))));
  return TRUE;
}

static void on_speed_chosen(BwTransport *self) {
  bw_session_set_speed(self->navigator.sessions[0],
                       SPEEDS[gtk_drop_down_get_selected(self->speed)]);
}

static void on_copy(BwTransport *self) {
  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)),
                         gtk_label_get_text(self->sentence));
}

GActionGroup *bw_transport_attach(BwTransport *self, BwSession *session, BwSession *rival,
                                  GtkWindow *window) {
  self->navigator = (BwNavigator){{g_object_ref(session), rival ? g_object_ref(rival) : NULL}};
  self->actions = bw_run_actions_new(&self->navigator, window);
  g_signal_connect_swapped(session, "progressed", G_CALLBACK(show_standing), self);
  g_signal_connect_swapped(rival ? rival : session, rival ? "progressed" : "changed",
                           rival ? G_CALLBACK(show_standing) : G_CALLBACK(show_sentence), self);
  g_signal_connect_swapped(self->timeline, "change-value", G_CALLBACK(on_scrubbed), self);
  g_signal_connect_swapped(self->speed, "notify::selected", G_CALLBACK(on_speed_chosen), self);
  g_settings_bind(bw_preferences_get(), "speed", self->speed, "selected",
                  G_SETTINGS_BIND_GET_NO_CHANGES | G_SETTINGS_BIND_GET | G_SETTINGS_BIND_SET);
  on_speed_chosen(self);
  g_autoptr(GSimpleAction) copy = g_simple_action_new("copy", NULL);
  g_signal_connect_object(copy, "activate", G_CALLBACK(on_copy), self, G_CONNECT_SWAPPED);
  g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(copy));
  for (GtkWidget **widget = (GtkWidget *[]){self->story, self->fine, self->more, NULL}; *widget;
       widget++)
    gtk_widget_set_visible(*widget, !rival);
  show_sentence(self);
  show_standing(self);
  return G_ACTION_GROUP(self->actions);
}

static void bw_transport_dispose(GObject *object) {
  BwTransport *self = BW_TRANSPORT(object);
  if (self->actions)
    g_signal_handlers_disconnect_by_data(self->speed, self);
  for (int i = 0; i < 2 && self->navigator.sessions[i]; i++)
    g_signal_handlers_disconnect_by_data(self->navigator.sessions[i], self);
  for (int i = 0; i < 2 && self->navigator.sessions[i]; i++) {
    bw_session_stop(self->navigator.sessions[i]);
    g_clear_object(&self->navigator.sessions[i]);
  }
  g_clear_object(&self->actions);
  G_OBJECT_CLASS(bw_transport_parent_class)->dispose(object);
}

static void bw_transport_class_init(BwTransportClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = bw_transport_dispose;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/boxwood/Boxwood/widgets/transport.ui");
  gtk_widget_class_bind_template_child(widget_class, BwTransport, sentence);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, standing);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, story);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, hint);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, go_on);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, fine);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, more);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, goals);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, speed);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, timeline);
}

static void bw_transport_init(BwTransport *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autoptr(GPtrArray) speeds = g_ptr_array_new_with_free_func(g_free);
  for (gsize i = 0; i < G_N_ELEMENTS(SPEEDS); i++)
    /* Translators: steps a second. */
    g_ptr_array_add(speeds, g_strdup_printf(_("%s/s"), bw_format_plain(SPEEDS[i]).text));
  bw_drop_down_set_items(self->speed, speeds);
  bw_widget_set_title(GTK_WIDGET(self->speed), _("Steps a second when playing"));
  for (const BwNamedGoal *goal = bw_goals; goal->choice.name; goal++) {
    g_autofree char *action = g_strconcat("run.until::", goal->choice.name, NULL);
    g_menu_insert(self->goals, (int)(goal - bw_goals), _(goal->choice.title), action);
  }
}
