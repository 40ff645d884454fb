/* The six panes, and which of them are shown. */
#include "ui/widgets/window/private.h"

#define USUAL_WIDTH 1500
#define USUAL_HEIGHT 940

static GtkPaned *paned_above(gpointer widget) {
  return GTK_PANED(gtk_widget_get_parent(widget));
}

void bw_window_show_panes(BwWindow *self, guint panes) {
  self->shown_panes = panes;
  for (int i = 0; i < BW_N_PANES; i++) {
    gtk_widget_set_visible(GTK_WIDGET(self->panes[i]), (panes >> i & 1) != 0);
    bw_pane_set_enlarged(self->panes[i], panes != BW_ALL_PANES);
  }
  for (int i = 0; i < BW_N_PANES; i++)
    for (GtkPaned *paned = paned_above(self->panes[i]); paned;
         paned = GTK_IS_PANED(gtk_widget_get_parent(GTK_WIDGET(paned))) ? paned_above(paned) : NULL)
      gtk_widget_set_visible(GTK_WIDGET(paned),
                             gtk_widget_get_visible(gtk_paned_get_start_child(paned)) ||
                                 gtk_widget_get_visible(gtk_paned_get_end_child(paned)));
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
  double upper = 0.56 * (height - 140);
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
      {BW_PANE_LISTS, bw_pending_page_new},       {BW_PANE_PROJECTION, bw_projection_page_new},
      {BW_PANE_INSPECTOR, bw_inspector_page_new}, {BW_PANE_INSPECTOR, bw_weights_page_new},
      {BW_PANE_TREE, bw_tree_page_new},           {BW_PANE_EXPRESSION, bw_expression_page_new},
  };
  bw_pane_add_page(self->panes[BW_PANE_PROBLEM],
                   (BwPage){"problem", _("Problem"), GTK_WIDGET(self->editor)});
  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++)
    bw_pane_add_page(self->panes[pages[i].pane], pages[i].make(self->session));
  for (int i = 0; i < BW_N_PANES; i++)
    g_signal_connect_swapped(self->panes[i], "enlarge", G_CALLBACK(on_enlarge), self);
  self->shown_panes = BW_ALL_PANES;
  choose_sizes(self);
}
