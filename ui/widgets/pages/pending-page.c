/* The paper's two lists, in rank order. */
#include "solver/explain/tables.h"
#include "solver/search/order.h"
#include "ui/state/async-query.h"
#include "ui/widgets/pages/pages.h"
#include "ui/widgets/table-view.h"

typedef struct {
  BwSession *session;
  BwTableView *lists[2];
  BwAsyncQuery *query;
} PendingPage;

typedef struct {
  BwTable *tables[2];
  int counts[2];
} Lists;

static gpointer make_lists(const BwRecord *record, int step) {
  const BwStep *now = bw_record_get_step(record, step);
  Lists lists = {
      {bw_pending_table_new(record, step, FALSE), bw_pending_table_new(record, step, TRUE)},
      {now->n_current, now->n_next}};
  return g_memdup2(&lists, sizeof lists);
}

static void free_lists(gpointer lists) {
  for (int next = FALSE; next <= TRUE; next++)
    g_clear_pointer(&((Lists *)lists)->tables[next], bw_table_free);
  g_free(lists);
}

static void mark(PendingPage *self) {
  const BwScene *scene = bw_session_get_scene(self->session);
  for (int next = FALSE; next <= TRUE; next++) {
    gtk_widget_set_visible(GTK_WIDGET(self->lists[next]),
                           !next ||
                               bw_orders[bw_record_get_settings(scene->record)->order]->staged);
    bw_table_view_mark(self->lists[next], scene->selected);
  }
}

static void show_lists(gpointer state, gpointer answer) {
  PendingPage *self = state;
  Lists *lists = answer;
  for (int next = FALSE; next <= TRUE; next++) {
    g_autofree char *heading =
        g_strdup_printf(next ? _("%d in the next") : _("%d in this stage"), lists->counts[next]);
    bw_table_view_show(self->lists[next], heading, g_steal_pointer(&lists->tables[next]));
  }
  free_lists(lists);
  mark(self);
}

static void refresh(gpointer state) {
  PendingPage *self = state;
  const BwScene *scene = bw_session_get_scene(self->session);
  bw_async_query_ask(self->query, scene->record, bw_scene_get_settled_step(scene));
  mark(self);
}

BwPage bw_pending_page_new(BwSession *session) {
  GtkWidget *scroller = NULL;
  GtkBox *column = bw_scrolling_column_new(&scroller);
  PendingPage *self = g_new(PendingPage, 1);
  static const BwQuery query = {make_lists, show_lists, free_lists};
  *self = (PendingPage){session, .query = bw_async_query_new(&query, G_OBJECT(scroller), self)};
  g_object_set(column, "orientation", GTK_ORIENTATION_HORIZONTAL, "homogeneous", TRUE, NULL);
  for (int k = 0; k < 2; k++) {
    self->lists[k] = bw_table_view_new(column, TRUE);
    g_signal_connect_swapped(self->lists[k], "activated", G_CALLBACK(bw_session_select), session);
  }
  bw_widget_follow(scroller, session, refresh, self);
  return (BwPage){"pending", _("Pending"), scroller};
}
