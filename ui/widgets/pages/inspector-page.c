/* Why the selected box stands as it does. */
#include "solver/explain/explain.h"
#include "solver/explain/narrowing.h"
#include "solver/explain/tables.h"
#include "ui/draw/ranges.h"
#include "ui/widgets/pages/pages.h"
#include "ui/widgets/table-view.h"

typedef struct {
  BwSession *session;
  GtkLabel *title, *explanation, *bounds;
  BwCanvas *bars;
  BwTableView *multipliers, *cuts, *findings;
} InspectorPage;

static void refresh_inspector(gpointer state) {
  InspectorPage *self = state;
  const BwScene *scene = bw_session_get_scene(self->session);
  g_autoptr(BwAssessment) assessment = bw_scene_assess(scene);
  g_autofree char *title = bw_explain_box_title(scene->record, scene->step, scene->selected);
  g_autofree char *explanation =
      bw_explain_box(scene->record, scene->step, scene->selected, assessment);
  g_autofree char *bounds = bw_bounds_dup_text(assessment->problem, assessment->box, "    ");
  BwFate fate = bw_box_get_fate(bw_record_get_box(scene->record, scene->selected), scene->step);
  gtk_widget_set_css_classes(GTK_WIDGET(self->title),
                             (const char *[]){"box-title", bw_fate_get_name(fate), NULL});
  bw_label_show(self->title, title);
  bw_label_show(self->explanation, explanation);
  bw_label_show(self->bounds, bounds);
  gtk_widget_set_size_request(GTK_WIDGET(self->bars), -1, (int)bw_ranges_get_height(scene));
  bw_table_view_show(self->multipliers, _("The relaxation adds up"),
                     bw_multipliers_table_new(scene->record, scene->selected));
  bw_table_view_show(self->cuts, _("What was cut off, in order"),
                     bw_cuts_table_new(scene->record, scene->selected));
  bw_table_view_show(
      self->findings, _("Ranges on this box"),
      bw_findings_table_new(assessment,
                            bw_record_get_clb_for(scene->record, scene->step, scene->selected)));
}

static void on_bar_picked(BwSession *session, const BwHit *hit) {
  if (hit->formula != BW_ANY_FORMULA)
    bw_session_show_formula(session, hit->formula);
}

BwPage bw_inspector_page_new(BwSession *session) {
  GtkWidget *scroller = NULL;
  GtkBox *column = bw_scrolling_column_new(&scroller);
  InspectorPage *self = g_new(InspectorPage, 1);
  *self = (InspectorPage){session, bw_paragraph_new(NULL), bw_paragraph_new(NULL),
                          bw_paragraph_new("note"), bw_canvas_new(session, &bw_view_ranges, FALSE)};
  gtk_box_append(column, GTK_WIDGET(self->title));
  gtk_box_append(column, GTK_WIDGET(self->explanation));
  self->multipliers = bw_table_view_new(column, TRUE);
  self->cuts = bw_table_view_new(column, TRUE);
  gtk_box_append(column, GTK_WIDGET(self->bars));
  gtk_box_append(column, GTK_WIDGET(self->bounds));
  self->findings = bw_table_view_new(column, TRUE);
  gtk_label_set_selectable(self->explanation, TRUE);
  gtk_label_set_selectable(self->bounds, TRUE);
  g_signal_connect_swapped(self->bars, "picked", G_CALLBACK(on_bar_picked), session);
  for (BwTableView **table = (BwTableView *[]){self->multipliers, self->cuts, self->findings, NULL};
       *table; table++)
    g_signal_connect_swapped(*table, "activated", G_CALLBACK(bw_session_show_formula), session);
  bw_widget_follow(scroller, session, refresh_inspector, self);
  return (BwPage){"box", _("Box"), scroller};
}
