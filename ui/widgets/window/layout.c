/* The six panes, and which of them are shown. */
#include "ui/state/preferences.h"
#include "ui/widgets/window/private.h"

#define USUAL_WIDTH 1500
#define USUAL_HEIGHT 940
#define BARS_HEIGHT 140
#define N_DIVIDERS 5

static GtkPaned *paned_above(gpointer widget) {
  return GTK_PANED(gtk_widget_get_parent(widget));
}

static int count_shown(GtkWidget *widget) {
  if (!GTK_IS_PANED(widget))
    return gtk_widget_get_visible(widget);
  return count_shown(gtk_paned_get_start_child(GTK_PANED(widget))) +
         count_shown(gtk_paned_get_end_child(GTK_PANED(widget)));
}

/* With some panes hidden, the rest share the room afresh, and two stand side by side. The user's
 * own division is kept for when all come back. */
static void arrange(BwWindow *self, GtkWidget *widget, double width, double height) {
  if (!GTK_IS_PANED(widget))
    return;
  GtkPaned *paned = GTK_PANED(widget);
  GtkWidget *children[2] = {gtk_paned_get_start_child(paned), gtk_paned_get_end_child(paned)};
  int counts[2] = {count_shown(children[0]), count_shown(children[1])};
  gboolean is_left_column = children[0] == GTK_WIDGET(self->panes[BW_PANE_PROBLEM]);
  gboolean holds_rows = paned == paned_above(paned_above(self->panes[BW_PANE_TREE]));
  gboolean stacked =
      is_left_column || (holds_rows && (counts[0] + counts[1] > 2 || width < 1.3 * height));
  double share = counts[0] == 0                             ? 0
                 : counts[1] == 0                           ? 1
                 : GTK_IS_PANED(children[0]) && !holds_rows ? 0.27
                                                            : 0.5;
  gtk_widget_set_visible(widget, counts[0] + counts[1] > 0);
  gtk_orientable_set_orientation(GTK_ORIENTABLE(paned),
                                 stacked ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL);
  gtk_paned_set_position(paned,
                         self->shown_panes == BW_ALL_PANES
                             ? GPOINTER_TO_INT(g_object_get_data(G_OBJECT(paned), "position"))
                             : (int)(share * (stacked ? height : width)));
  for (int k = 0; k < 2; k++) {
    double part = k == 0 ? share : 1 - share;
    arrange(self, children[k], stacked ? width : part * width, stacked ? part * height : height);
  }
}

static void remember(GtkWidget *widget) {
  if (!GTK_IS_PANED(widget))
    return;
  g_object_set_data(G_OBJECT(widget), "position",
                    GINT_TO_POINTER(gtk_paned_get_position(GTK_PANED(widget))));
  remember(gtk_paned_get_start_child(GTK_PANED(widget)));
  remember(gtk_paned_get_end_child(GTK_PANED(widget)));
}

void bw_window_show_panes(BwWindow *self, guint panes) {
  GtkWidget *all = GTK_WIDGET(paned_above(paned_above(self->panes[BW_PANE_PROBLEM])));
  if (self->shown_panes == BW_ALL_PANES)
    remember(all);
  self->shown_panes = panes;
  for (int i = 0; i < BW_N_PANES; i++) {
    gtk_widget_set_visible(GTK_WIDGET(self->panes[i]), (panes >> i & 1) != 0);
    bw_pane_set_enlarged(self->panes[i], panes != BW_ALL_PANES);
  }
  int width = 0;
  int height = 0;
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  if (gtk_widget_get_width(GTK_WIDGET(self)) > 0) {
    width = gtk_widget_get_width(GTK_WIDGET(self));
    height = gtk_widget_get_height(GTK_WIDGET(self));
  }
  arrange(self, all, width, height - BARS_HEIGHT * (self->lesson ? 2 : 1));
}

const BwPage *bw_window_find_page(BwWindow *self, const char *name) {
  const BwPage *page = NULL;
  for (int i = 0; i < BW_N_PANES && !page; i++)
    page = bw_pane_get_page(self->panes[i], name);
  return page;
}

BwPaneId bw_window_show_page(BwWindow *self, const char *name) {
  BwPaneId pane = 0;
  while (pane < BW_N_PANES && !bw_pane_show_page(self->panes[pane], name))
    pane++;
  return pane;
}

void bw_window_focus_view(BwWindow *self) {
  for (int i = 0; i < BW_N_PANES; i++) {
    BwCanvas *canvas = bw_pane_get_page(self->panes[i], NULL)->canvas;
    if (canvas && (self->shown_panes >> i & 1)) {
      gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(canvas));
      return;
    }
  }
  gtk_window_set_focus(GTK_WINDOW(self), NULL);
}

static void on_enlarge(BwWindow *self, BwPane *pane) {
  int id = 0;
  while (self->panes[id] != pane)
    id++;
  bw_window_show_panes(self, self->shown_panes == BW_ALL_PANES ? 1u << id : BW_ALL_PANES);
  bw_window_focus_view(self);
}

static GtkPaned *get_divider(BwWindow *self, int index) {
  static const BwPaneId beside[N_DIVIDERS] = {BW_PANE_PROBLEM, BW_PANE_TREE, BW_PANE_PROBLEM,
                                              BW_PANE_PROJECTION, BW_PANE_TREE};
  GtkPaned *paned = paned_above(self->panes[beside[index]]);
  return index < 2 ? paned_above(paned) : paned;
}

void bw_window_remember_layout(BwWindow *self) {
  if (self->shown_panes != BW_ALL_PANES || gtk_window_is_fullscreen(GTK_WINDOW(self)))
    return;
  int width = 0;
  int height = 0;
  int positions[N_DIVIDERS];
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  for (int i = 0; i < N_DIVIDERS; i++)
    positions[i] = gtk_paned_get_position(get_divider(self, i));
  g_settings_set(bw_preferences_get(), "size", "(ii)", width, height);
  g_settings_set_boolean(bw_preferences_get(), "maximized",
                         gtk_window_is_maximized(GTK_WINDOW(self)));
  g_settings_set_value(
      bw_preferences_get(), "dividers",
      g_variant_new_fixed_array(G_VARIANT_TYPE_INT32, positions, N_DIVIDERS, sizeof *positions));
}

static void choose_sizes(BwWindow *self) {
  g_autoptr(GdkMonitor) monitor =
      g_list_model_get_item(gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(self))), 0);
  GdkRectangle screen = {0, 0, USUAL_WIDTH, USUAL_HEIGHT};
  if (monitor)
    gdk_monitor_get_geometry(monitor, &screen);
  int width = 0;
  int height = 0;
  gsize n_kept = 0;
  g_autoptr(GVariant) dividers = g_settings_get_value(bw_preferences_get(), "dividers");
  const int *kept = g_variant_get_fixed_array(dividers, &n_kept, sizeof *kept);
  g_settings_get(bw_preferences_get(), "size", "(ii)", &width, &height);
  /* A layout from a desk's large screen would not suit a projector. */
  gboolean fits = width > 0 && height > 0 && width <= screen.width && height <= screen.height &&
                  n_kept == N_DIVIDERS && kept[0] + kept[3] < screen.width;
  width = fits ? width : MIN(screen.width, (int)(USUAL_WIDTH * bw_get_text_scale()));
  height = fits ? height : MIN(screen.height, (int)(USUAL_HEIGHT * bw_get_text_scale()));
  gtk_window_set_default_size(GTK_WINDOW(self), width, height);
  if (g_settings_get_boolean(bw_preferences_get(), "maximized"))
    gtk_window_maximize(GTK_WINDOW(self));
  double left = 0.235 * width;
  double upper = 0.56 * (height - BARS_HEIGHT * bw_get_text_scale());
  const double usual[N_DIVIDERS] = {left, upper, upper, 0.56 * (width - left),
                                    0.5 * (width - left)};
  for (int i = 0; i < N_DIVIDERS; i++)
    g_object_set(get_divider(self, i), "position", fits ? MAX(kept[i], 0) : (int)usual[i],
                 "shrink-start-child", FALSE, "shrink-end-child", FALSE, NULL);
}

void bw_window_fill_panes(BwWindow *self) {
  static const struct {
    BwPaneId pane;
    BwPage (*make)(BwSession *session);
  } pages[] = {
      {BW_PANE_PROBLEM, bw_algorithm_page_new},
      {BW_PANE_LISTS, bw_pending_page_new},
      {BW_PANE_LISTS, bw_discards_page_new},
      {BW_PANE_PROJECTION, bw_projection_page_new},
      {BW_PANE_INSPECTOR, bw_inspector_page_new},
      {BW_PANE_INSPECTOR, bw_weights_page_new},
      {BW_PANE_INSPECTOR, bw_why_page_new},
      {BW_PANE_INSPECTOR, bw_practice_page_new},
      {BW_PANE_TREE, bw_tree_page_new},
      {BW_PANE_TREE, bw_chart_page_new},
      {BW_PANE_EXPRESSION, bw_expression_page_new},
  };
  bw_pane_add_page(self->panes[BW_PANE_PROBLEM],
                   (BwPage){"problem", _("Problem"), GTK_WIDGET(self->editor)});
  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++)
    bw_pane_add_page(self->panes[pages[i].pane], pages[i].make(self->session));
  for (int i = 0; i < BW_N_PANES; i++)
    g_signal_connect_swapped(self->panes[i], "enlarge", G_CALLBACK(on_enlarge), self);
  g_signal_connect_swapped(bw_window_find_page(self, "projection")->canvas, "picked",
                           G_CALLBACK(bw_why_page_take_click),
                           bw_window_find_page(self, "why")->content);
  g_signal_connect_swapped(bw_window_find_page(self, "expression")->canvas, "picked",
                           G_CALLBACK(bw_practice_page_take_click),
                           bw_window_find_page(self, "practice")->content);
  self->shown_panes = BW_ALL_PANES;
  choose_sizes(self);
  bw_window_show_panes(self, BW_ALL_PANES);
}
