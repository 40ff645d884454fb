/* Counts of the boxes by fate and by constraint, which are also the filters. */
#include "solver/explain/point.h"
#include "ui/state/async-query.h"
#include "ui/widgets/pages/pages.h"
#include "ui/widgets/table-view.h"

typedef struct {
  BwSession *session;
  GtkCheckButton *fates[BW_N_FATES];
  BwTableView *formulas;
  GtkLabel *hint;
  BwAsyncQuery *query;
  gboolean refreshing;
} DiscardsPage;

typedef struct {
  int counts[BW_N_FATES];
  BwTable *formulas;
} Tally;

static gpointer make_tally(const BwRecord *record, int step) {
  Tally *tally = g_new(Tally, 1);
  bw_record_count_fates(record, step, tally->counts);
  tally->formulas = bw_discards_table_new(record, step);
  return tally;
}

static void free_tally(gpointer tally) {
  g_clear_pointer(&((Tally *)tally)->formulas, bw_table_free);
  g_free(tally);
}

static void show_filters(DiscardsPage *self) {
  const BwScene *scene = bw_session_get_scene(self->session);
  self->refreshing = TRUE;
  for (int fate = 0; fate < BW_N_FATES; fate++) {
    gtk_check_button_set_active(self->fates[fate], !(scene->hidden_fates >> fate & 1));
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->fates[fate])),
                           fate != BW_FATE_SPLIT &&
                               bw_fate_is_possible(fate, bw_record_get_settings(scene->record)));
  }
  self->refreshing = FALSE;
  bw_table_view_mark(self->formulas, scene->only_formula);
  bw_label_show(self->hint, scene->only_formula != BW_ANY_FORMULA
                                ? _("Click it again to see every box.")
                            : gtk_widget_get_visible(GTK_WIDGET(self->formulas))
                                ? _("Click a constraint to see only what it discarded.")
                                : NULL);
}

static void show_tally(gpointer state, gpointer answer) {
  DiscardsPage *self = state;
  Tally *tally = answer;
  for (int fate = 0; fate < BW_N_FATES; fate++) {
    g_autofree char *label =
        g_strdup_printf("%s: %d", bw_fate_get_title(fate), tally->counts[fate]);
    gtk_check_button_set_label(self->fates[fate], label);
  }
  bw_table_view_show(self->formulas, NULL, g_steal_pointer(&tally->formulas));
  free_tally(tally);
  show_filters(self);
}

static void refresh(gpointer state) {
  DiscardsPage *self = state;
  const BwScene *scene = bw_session_get_scene(self->session);
  bw_async_query_ask(self->query, scene->record, bw_scene_get_settled_step(scene));
  show_filters(self);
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

static void on_formula(BwSession *session, int formula) {
  BwScene *scene = bw_session_get_scene(session);
  scene->only_formula = scene->only_formula == formula ? BW_ANY_FORMULA : formula;
  bw_session_notify(session);
}

BwPage bw_discards_page_new(BwSession *session) {
  GtkWidget *scroller = NULL;
  GtkBox *column = bw_scrolling_column_new(&scroller);
  DiscardsPage *self = g_new(DiscardsPage, 1);
  static const BwQuery query = {make_tally, show_tally, free_tally};
  *self = (DiscardsPage){session, .hint = bw_paragraph_new("note"),
                         .query = bw_async_query_new(&query, G_OBJECT(scroller), self)};
  GtkFlowBox *switches = bw_flow_box_new(column);
  for (int fate = 0; fate < BW_N_FATES; fate++) {
    self->fates[fate] = g_object_new(GTK_TYPE_CHECK_BUTTON, "focus-on-click", FALSE, "tooltip-text",
                                     _("Show these boxes"), NULL);
    bw_flow_box_add(switches, GTK_WIDGET(self->fates[fate]));
    g_signal_connect_swapped(self->fates[fate], "toggled", G_CALLBACK(on_toggled), self);
  }
  self->formulas = bw_table_view_new(column, TRUE);
  gtk_box_append(column, GTK_WIDGET(self->hint));
  g_signal_connect_swapped(self->formulas, "activated", G_CALLBACK(on_formula), session);
  bw_widget_follow(scroller, session, refresh, self);
  return (BwPage){"discards", _("Discards"), scroller};
}
