#include "ui/widgets/transport.h"

#include "solver/explain/explain.h"
#include "ui/widgets/parts.h"

static const double SPEEDS[] = {0.5, 1, 2, 5, 10, 30};
#define USUAL_SPEED 2

struct _BwTransport {
  GtkBox parent;
  GtkLabel *sentence, *standing;
  GtkWidget *hint, *go_on;
  GtkDropDown *speed;
  GtkRange *timeline;
  BwSession *session;
  GSimpleActionGroup *actions;
  gboolean has_stepped;
};

G_DEFINE_FINAL_TYPE(BwTransport, bw_transport, GTK_TYPE_BOX)

static void show_sentence(BwTransport *self) {
  const BwScene *scene = bw_session_get_scene(self->session);
  g_autofree char *sentence = bw_explain_step(scene->record, scene->step);
  g_autofree char *ending = bw_explain_ending(scene->record, scene->step);
  g_autofree char *markup =
      g_markup_printf_escaped(ending ? "%s <b>%s</b>" : "%s", sentence, ending ? ending : "");
  gtk_label_set_markup(self->sentence, markup);
  self->has_stepped |= scene->step > 0;
  gtk_widget_set_visible(self->hint, !self->has_stepped && !ending);
}

static void enable(BwTransport *self, const char *name, gboolean enabled) {
  g_simple_action_set_enabled(
      G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), name)), enabled);
}

static void show_standing(BwTransport *self) {
  const BwScene *scene = bw_session_get_scene(self->session);
  const BwStep *now = bw_record_get_step(scene->record, scene->step);
  int last = bw_record_get_last_step(scene->record);
  g_autofree char *enclosure = bw_explain_enclosure(scene->record, scene->step);
  g_autofree char *length =
      g_strdup_printf(bw_record_get_status(scene->record, last) == BW_RUNNING ? "%d+" : "%d", last);
  g_autofree char *text =
      g_strdup_printf(_("step %d of %s · stage %d · %s · %s%% ruled out"), scene->step, length,
                      now->stage, enclosure, bw_format_percent(now->tad).text);
  bw_label_show(self->standing, text);
  gtk_adjustment_configure(gtk_range_get_adjustment(self->timeline), scene->step, 0, MAX(last, 1),
                           1, 10, 0);

  BwMotion motion = bw_session_get_motion(self->session);
  gboolean at_end = bw_session_is_at_end(self->session);
  gtk_widget_set_visible(self->go_on, bw_session_can_go_on(self->session));
  enable(self, "go-on", bw_session_can_go_on(self->session));
  enable(self, "restart", scene->step > 0);
  enable(self, "back", scene->step > 0);
  enable(self, "step", !at_end);
  enable(self, "play", !at_end);
  enable(self, "finish", !at_end && motion != BW_MOTION_RUNNING);
  enable(self, "stop", motion != BW_MOTION_STILL);
}

static gboolean step_forward(gpointer data) {
  BwTransport *self = data;
  bw_session_seek(self->session, bw_session_get_destination(self->session) + 1);
  return !bw_session_is_at_end(self->session);
}

static void on_action(GSimpleAction *action, GVariant *parameter, gpointer data) {
  BwTransport *self = data;
  const char *name = g_action_get_name(G_ACTION(action));
  gboolean was_playing = bw_session_get_motion(self->session) == BW_MOTION_PLAYING;
  if (bw_session_get_motion(self->session) != BW_MOTION_STILL)
    bw_session_stop(self->session);
  if (g_str_equal(name, "step"))
    step_forward(self);
  else if (g_str_equal(name, "back"))
    bw_session_seek(self->session, bw_session_get_destination(self->session) - 1);
  else if (g_str_equal(name, "restart"))
    bw_session_seek(self->session, 0);
  else if (g_str_equal(name, "finish"))
    bw_session_run(self->session, NULL);
  else if (g_str_equal(name, "go-on"))
    bw_session_go_on(self->session);
  else if (g_str_equal(name, "play") && !was_playing && step_forward(self))
    bw_session_play(self->session, step_forward, self);
}

static gboolean on_scrubbed(BwTransport *self, GtkScrollType how, double value) {
  int last = bw_record_get_last_step(bw_session_get_scene(self->session)->record);
  bw_session_seek(self->session, (int)round(CLAMP(value, 0, last)));
  return TRUE;
}

static void on_speed_chosen(BwTransport *self) {
  bw_session_set_speed(self->session, SPEEDS[gtk_drop_down_get_selected(self->speed)]);
}

static gboolean focus_needs_key(GtkWindow *window, guint key) {
  GtkWidget *focus = gtk_window_get_focus(window);
  if (!focus)
    return FALSE;
  if (GTK_IS_TEXT_VIEW(focus) || GTK_IS_TEXT(focus) ||
      gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER))
    return TRUE;
  /* Someone who has tabbed to a button means to press it. */
  return key == GDK_KEY_space && (GTK_IS_BUTTON(focus) || GTK_IS_CHECK_BUTTON(focus)) &&
         g_object_get_data(G_OBJECT(window), "tabbed");
}

static gboolean on_key(GtkEventController *controller, guint key, guint code,
                       GdkModifierType modifiers, BwTransport *self) {
  static const struct {
    guint key;
    const char *action;
  } keys[] = {{GDK_KEY_space, "step"},     {GDK_KEY_Right, "step"},   {GDK_KEY_Left, "back"},
              {GDK_KEY_BackSpace, "back"}, {GDK_KEY_Home, "restart"}, {GDK_KEY_End, "finish"},
              {GDK_KEY_p, "play"},         {GDK_KEY_Escape, "stop"}};
  GtkWindow *window = GTK_WINDOW(gtk_event_controller_get_widget(controller));
  if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
    g_object_set_data(G_OBJECT(window), "tabbed", window);
  if ((modifiers & gtk_accelerator_get_default_mod_mask()) || focus_needs_key(window, key))
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
    if (keys[i].key == key) {
      gboolean enabled =
          g_action_group_get_action_enabled(G_ACTION_GROUP(self->actions), keys[i].action);
      g_action_group_activate_action(G_ACTION_GROUP(self->actions), keys[i].action, NULL);
      return enabled || key != GDK_KEY_Escape;
    }
  return FALSE;
}

static gboolean on_pointer_used(GtkEventController *controller, GdkEvent *event) {
  if (gdk_event_get_event_type(event) == GDK_BUTTON_PRESS)
    g_object_set_data(G_OBJECT(gtk_event_controller_get_widget(controller)), "tabbed", NULL);
  return FALSE;
}

static void capture(BwTransport *self, GtkWindow *window, GtkEventController *controller,
                    const char *signal, GCallback callback) {
  gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
  g_signal_connect_object(controller, signal, callback, self, 0);
  gtk_widget_add_controller(GTK_WIDGET(window), controller);
}

void bw_transport_attach(BwTransport *self, BwSession *session, GtkWindow *window) {
  static const GActionEntry entries[] = {
      {"restart", on_action}, {"back", on_action},   {"step", on_action}, {"play", on_action},
      {"stop", on_action},    {"finish", on_action}, {"go-on", on_action}};
  self->session = g_object_ref(session);
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), entries, G_N_ELEMENTS(entries),
                                  self);
  gtk_widget_insert_action_group(GTK_WIDGET(window), "run", G_ACTION_GROUP(self->actions));
  capture(self, window, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
  capture(self, window, gtk_event_controller_legacy_new(), "event", G_CALLBACK(on_pointer_used));
  g_signal_connect_object(session, "changed", G_CALLBACK(show_sentence), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "progressed", G_CALLBACK(show_standing), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_swapped(self->timeline, "change-value", G_CALLBACK(on_scrubbed), self);
  g_signal_connect_swapped(self->speed, "notify::selected", G_CALLBACK(on_speed_chosen), self);
  gtk_drop_down_set_selected(self->speed, USUAL_SPEED);
  show_sentence(self);
  show_standing(self);
}

static void bw_transport_dispose(GObject *object) {
  BwTransport *self = BW_TRANSPORT(object);
  if (self->session) {
    g_signal_handlers_disconnect_by_data(self->session, self);
    g_signal_handlers_disconnect_by_data(self->speed, self);
    bw_session_stop(self->session);
  }
  g_clear_object(&self->session);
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
  gtk_widget_class_bind_template_child(widget_class, BwTransport, hint);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, go_on);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, speed);
  gtk_widget_class_bind_template_child(widget_class, BwTransport, timeline);
}

static void bw_transport_init(BwTransport *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->actions = g_simple_action_group_new();
  g_autoptr(GPtrArray) speeds = g_ptr_array_new_with_free_func(g_free);
  for (gsize i = 0; i < G_N_ELEMENTS(SPEEDS); i++)
    /* Translators: steps a second. */
    g_ptr_array_add(speeds, g_strdup_printf(_("%s/s"), bw_format_plain(SPEEDS[i]).text));
  bw_drop_down_set_items(self->speed, speeds);
}
