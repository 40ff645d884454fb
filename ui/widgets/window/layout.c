/* The six panes, and which of them are shown. */
#include "ui/widgets/window/private.h"

#define USUAL_WIDTH 1500
#define USUAL_HEIGHT 940
#define BARS_HEIGHT 140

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

static void divide(GtkPaned *paned, double position) {
  g_object_set(paned, "position", (int)position, "shrink-start-child", FALSE, "shrink-end-child",
               FALSE, NULL);
}

static void choose_sizes(BwWindow *self) {
  g_autoptr(GdkMonitor) monitor =
      g_list_model_get_item(gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(self))), 0);
  GdkRectangle screen = {0, 0, USUAL_WIDTH, USUAL_HEIGHT};
  if (monitor)
    gdk_monitor_get_geometry(monitor, &screen);
  int width = MIN(screen.width, USUAL_WIDTH);
  int height = MIN(screen.height, USUAL_HEIGHT);
  gtk_window_set_default_size(GTK_WINDOW(self), width, height);

  double left = 0.235 * width;
  double upper = 0.56 * (height - BARS_HEIGHT);
  divide(paned_above(paned_above(self->panes[BW_PANE_PROBLEM])), left);
  divide(paned_above(self->panes[BW_PANE_PROBLEM]), upper);
  divide(paned_above(paned_above(self->panes[BW_PANE_TREE])), upper);
  divide(paned_above(self->panes[BW_PANE_PROJECTION]), 0.56 * (width - left));
  divide(paned_above(self->panes[BW_PANE_TREE]), 0.5 * (width - left));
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
