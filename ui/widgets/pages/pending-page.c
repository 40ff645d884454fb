/* The paper's two lists, in rank order. */
#include "solver/explain/tables.h"
#include "solver/search/order.h"
#include "ui/widgets/pages/pages.h"
#include "ui/widgets/table-view.h"

typedef struct {
  BwSession *session;
  BwTableView *lists[2];

  int step; /* that the lists are of */
} PendingPage;

static void refresh(gpointer state) {
  PendingPage *self = state;
  const BwScene *scene = bw_session_get_scene(self->session);
  int step = bw_scene_get_settled_step(scene);
  const BwStep *now = bw_record_get_step(scene->record, step);
  gboolean stale =
      self->step != step || g_object_get_data(G_OBJECT(self->lists[0]), "listed") != scene->record;
  g_object_set_data_full(G_OBJECT(self->lists[0]), "listed", bw_record_ref(scene->record),
                         (GDestroyNotify)bw_record_unref);
  self->step = step;
  for (int next = FALSE; next <= TRUE; next++) {
    int count = next ? now->n_next : now->n_current;
    g_autofree char *heading =
        g_strdup_printf(next ? _("%d in the next") : _("%d in this stage"), count);
    if (stale)
      bw_table_view_show(self->lists[next], heading,
                         bw_pending_table_new(scene->record, step, next));
    gtk_widget_set_visible(GTK_WIDGET(self->lists[next]),
                           !next ||
                               bw_orders[bw_record_get_settings(scene->record)->order]->staged);
    bw_table_view_mark(self->lists[next], scene->selected);
  }
}

BwPage bw_pending_page_new(BwSession *session) {
  GtkWidget *scroller = NULL;
  GtkBox *column = bw_scrolling_column_new(&scroller);
  PendingPage *self = g_new(PendingPage, 1);
  *self = (PendingPage){session, .step = -1};
  g_object_set(column, "orientation", GTK_ORIENTATION_HORIZONTAL, "homogeneous", TRUE, NULL);
  for (int k = 0; k < 2; k++) {
    self->lists[k] = bw_table_view_new(column, TRUE);
    g_signal_connect_swapped(self->lists[k], "activated", G_CALLBACK(bw_session_select), session);
  }
  bw_widget_follow(scroller, session, refresh, self);
  return (BwPage){"pending", _("Pending"), scroller};
}
