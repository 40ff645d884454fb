/* Counts of the boxes by fate and by constraint, which are also the filters. */
#include "solver/explain/point.h"
#include "ui/widgets/pages/pages.h"
#include "ui/widgets/table-view.h"

typedef struct {
  BwSession *session;
  GtkCheckButton *fates[BW_N_FATES];
  BwTableView *culprits;
  gboolean refreshing;
} DiscardsPage;

static void refresh(gpointer state) {
  DiscardsPage *self = state;
  const BwScene *scene = bw_session_get_scene(self->session);
  int counts[BW_N_FATES];
  bw_record_count_fates(scene->record, bw_scene_get_settled_step(scene), counts);
  self->refreshing = TRUE;
  for (int fate = 0; fate < BW_N_FATES; fate++) {
    g_autofree char *label = g_strdup_printf("%s: %d", bw_fate_get_title(fate), counts[fate]);
    gtk_check_button_set_label(self->fates[fate], label);
    gtk_check_button_set_active(self->fates[fate], !(scene->hidden_fates >> fate & 1));
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->fates[fate])),
                           fate != BW_FATE_SPLIT &&
                               bw_fate_is_possible(fate, bw_record_get_settings(scene->record)));
  }
  self->refreshing = FALSE;
  BwTable *table = bw_culprits_table_new(scene->record, bw_scene_get_settled_step(scene));
  if (table->rows->len > 0)
    table->note = g_strdup(scene->only_culprit == BW_ANY_FORMULA
                               ? _("Click a constraint to see only what it discarded.")
                               : _("Click it again to see every box."));
  bw_table_view_show(self->culprits, NULL, table);
  bw_table_view_mark(self->culprits, scene->only_culprit);
}

static void on_toggled(DiscardsPage *self) {
  BwScene *scene = bw_session_get_scene(self->session);
  if (self->refreshing)
    return;
  scene->hidden_fates = 0;
  for (int fate = 0; fate < BW_N_FATES; fate++)
    scene->hidden_fates |= (guint)!gtk_check_button_get_active(self->fates[fate]) << fate;
  bw_session_notify(self->session);
}

static void on_culprit(BwSession *session, int formula) {
  BwScene *scene = bw_session_get_scene(session);
  scene->only_culprit = scene->only_culprit == formula ? BW_ANY_FORMULA : formula;
  bw_session_notify(session);
}

BwPage bw_discards_page_new(BwSession *session) {
  GtkWidget *scroller = NULL;
  GtkBox *column = bw_scrolling_column_new(&scroller);
  DiscardsPage *self = g_new(DiscardsPage, 1);
  *self = (DiscardsPage){session};
  GtkFlowBox *switches = bw_flow_box_new(column);
  for (int fate = 0; fate < BW_N_FATES; fate++) {
    self->fates[fate] = g_object_new(GTK_TYPE_CHECK_BUTTON, "focus-on-click", FALSE, "tooltip-text",
                                     _("Show these boxes"), NULL);
    bw_flow_box_add(switches, GTK_WIDGET(self->fates[fate]));
    g_signal_connect_swapped(self->fates[fate], "toggled", G_CALLBACK(on_toggled), self);
  }
  self->culprits = bw_table_view_new(column, TRUE);
  g_signal_connect_swapped(self->culprits, "activated", G_CALLBACK(on_culprit), session);
  bw_widget_follow(scroller, session, refresh, self);
  return (BwPage){"discards", _("Discards"), scroller};
}
