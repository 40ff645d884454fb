/* One or two views, full screen, with larger text and lines. */
#include "ui/widgets/window/private.h"

#define SCALE 1.6

static const char *const PAGES[] = {"projection", "tree",    "expression", "chart",
                                    "box",        "weights", "algorithm",  "problem"};

static gboolean is_presenting(BwWindow *self) {
  return gtk_widget_get_visible(self->presentation_bar);
}

static void show_chosen(BwWindow *self) {
  guint second = gtk_drop_down_get_selected(self->presented[1]);
  if (!is_presenting(self))
    return;
  guint panes = second > 0 ? 1u << bw_window_show_page(self, PAGES[second - 1]) : 0;
  bw_window_show_panes(self,
                       panes | 1u << bw_window_show_page(
                                   self, PAGES[gtk_drop_down_get_selected(self->presented[0])]));
  bw_window_focus_view(self);
}

static void on_present(GSimpleAction *action, GVariant *state, gpointer data) {
  BwWindow *self = data;
  gboolean on = g_variant_get_boolean(state);
  g_simple_action_set_state(action, state);
  gtk_widget_set_visible(self->header, !on);
  gtk_widget_set_visible(self->presentation_bar, on);
  bw_widget_set_class(GTK_WIDGET(self), "presenting", on);
  (on ? gtk_window_fullscreen : gtk_window_unfullscreen)(GTK_WINDOW(self));
  bw_session_magnify(self->session, on ? SCALE : 1);
  /* A lesson chooses its own views. */
  if (!self->lesson && on)
    show_chosen(self);
  else if (!self->lesson)
    bw_window_show_panes(self, BW_ALL_PANES);
}

gboolean bw_window_stop_presenting(BwWindow *self) {
  gboolean was = is_presenting(self);
  if (was)
    g_action_group_activate_action(G_ACTION_GROUP(self), "present", NULL);
  return was;
}

void bw_window_add_presentation(BwWindow *self) {
  static const GActionEntry actions[] = {{"present", NULL, NULL, "false", on_present}};
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  g_autoptr(GPtrArray) titles = g_ptr_array_new();
  for (gsize i = 0; i < G_N_ELEMENTS(PAGES); i++)
    g_ptr_array_add(titles, (gpointer)bw_window_find_page(self, PAGES[i])->title);
  for (int k = 0; k < 2; k++) {
    self->presented[k] = bw_drop_down_new(k == 0 ? _("First view") : _("Second view"));
    bw_drop_down_set_items(self->presented[k], titles);
    gtk_drop_down_set_selected(self->presented[k], 2 * (guint)k);
    gtk_box_insert_child_after(GTK_BOX(self->presentation_bar), GTK_WIDGET(self->presented[k]),
                               k == 0 ? NULL : GTK_WIDGET(self->presented[0]));
    g_signal_connect_object(self->presented[k], "notify::selected", G_CALLBACK(show_chosen), self,
                            G_CONNECT_SWAPPED);
    g_ptr_array_insert(titles, 0, _("No second view"));
  }
}
