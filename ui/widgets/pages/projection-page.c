#include "solver/explain/explain.h"
#include "ui/widgets/pages/pages.h"
#include "ui/widgets/table-view.h"

typedef struct {
  BwSession *session;
  BwCanvas *canvas;
  GtkDropDown *axes[2];
  GtkDropDown *depth;
  gboolean refreshing;
} ProjectionPage;

static void refresh(gpointer state) {
  ProjectionPage *self = state;
  const BwScene *scene = bw_session_get_scene(self->session);
  BwProblem *problem = bw_scene_get_problem(scene);
  self->refreshing = TRUE;
  for (int k = 0; k < 2; k++) {
    bw_drop_down_set_names(self->axes[k], problem, FALSE);
    gtk_drop_down_set_selected(self->axes[k], (guint)scene->axes[k]);
    gtk_widget_set_visible(GTK_WIDGET(self->axes[k]), problem->n_variables > 1);
  }
  gtk_drop_down_set_selected(self->depth, scene->depth);
  gtk_widget_set_visible(GTK_WIDGET(self->depth), problem->n_variables > 2);
  self->refreshing = FALSE;
}

static void on_chosen(ProjectionPage *self, GParamSpec *property, GtkDropDown *drop_down) {
  BwScene *scene = bw_session_get_scene(self->session);
  int chosen = (int)gtk_drop_down_get_selected(drop_down);
  if (self->refreshing || chosen < 0)
    return;
  if (drop_down == self->depth) {
    scene->depth = chosen;
  } else {
    int k = drop_down == self->axes[1];
    if (scene->axes[1 - k] == chosen)
      scene->axes[1 - k] = scene->axes[k];
    scene->axes[k] = chosen;
  }
  bw_session_notify(self->session);
  gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void on_listed_box(ProjectionPage *self, int box, GtkWidget *list) {
  bw_session_select(self->session, box);
  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(list, GTK_TYPE_POPOVER)));
}

static BwTable *list_boxes(const BwScene *scene, const BwHit *hit) {
  const BwProblem *problem = bw_scene_get_problem(scene);
  BwTable *table = bw_table_new(BW_CELLS(_("Box"), _("Fate"), _("Because of"), _("Objective")));
  for (guint i = 0; i < hit->boxes->len; i++) {
    int id = g_array_index(hit->boxes, int, i);
    const BwBox *box = bw_record_get_box(scene->record, id);
    BwFate fate = bw_box_get_fate(box, scene->step);
    bw_table_add(
        table, id == scene->selected, id,
        BW_CELLS(bw_format_count(id).text, bw_fate_get_title(fate),
                 bw_fate_blames_formula(fate) ? bw_formula_get_title(problem, box->formula) : "",
                 bw_format_interval(box->objective, 4).text));
  }
  return table;
}

static void offer_boxes(ProjectionPage *self, const BwHit *hit, double x, double y) {
  GtkWidget *old = gtk_widget_get_first_child(GTK_WIDGET(self->canvas));
  if (old)
    gtk_widget_unparent(old);
  GtkWidget *scroller = NULL;
  BwTableView *list = bw_table_view_new(bw_scrolling_column_new(&scroller), TRUE);
  g_autofree char *heading =
      g_strdup_printf(ngettext("%d box lies behind this spot", "%d boxes lie behind this spot",
                               (gulong)hit->n_boxes),
                      hit->n_boxes);
  bw_table_view_show(list, heading, list_boxes(bw_session_get_scene(self->session), hit));
  g_signal_connect_swapped(list, "activated", G_CALLBACK(on_listed_box), self);
  g_object_set(scroller, "propagate-natural-height", TRUE, "max-content-height", 280,
               "width-request", 430, NULL);
  GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", scroller, "pointing-to",
                                    &(GdkRectangle){(int)x, (int)y, 1, 1}, NULL);
  gtk_widget_set_parent(popover, GTK_WIDGET(self->canvas));
  gtk_popover_popup(GTK_POPOVER(popover));
}

static void on_picked(ProjectionPage *self, const BwHit *hit, int n_clicks, double x, double y) {
  if (hit->n_boxes > 1)
    offer_boxes(self, hit, x, y);
  else if (hit->n_boxes == 1)
    bw_session_select(self->session, g_array_index(hit->boxes, int, 0));
}

BwPage bw_projection_page_new(BwSession *session) {
  ProjectionPage *self = g_new(ProjectionPage, 1);
  *self =
      (ProjectionPage){session,
                       bw_canvas_new(session, &bw_view_projection, TRUE),
                       {bw_drop_down_new(_("Variable across")), bw_drop_down_new(_("Variable up"))},
                       bw_drop_down_new(_("The other variables"))};
  g_autoptr(GPtrArray) depths = g_ptr_array_new();
  g_ptr_array_add(depths, _("All depths"));
  g_ptr_array_add(depths, _("Slice at the box"));
  g_ptr_array_add(depths, _("Slice at the best point"));
  bw_drop_down_set_items(self->depth, depths);

  GtkWidget *controls = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
  for (GtkDropDown **drop_down = (GtkDropDown *[]){self->axes[0], self->axes[1], self->depth, NULL};
       *drop_down; drop_down++) {
    gtk_box_append(GTK_BOX(controls), GTK_WIDGET(*drop_down));
    g_signal_connect_swapped(*drop_down, "notify::selected", G_CALLBACK(on_chosen), self);
  }
  g_signal_connect_swapped(self->canvas, "picked", G_CALLBACK(on_picked), self);
  bw_canvas_add_tree_keys(self->canvas);
  bw_widget_follow(GTK_WIDGET(self->canvas), session, refresh, self);
  return (BwPage){"projection", _("Projection"), GTK_WIDGET(self->canvas), controls, self->canvas};
}
