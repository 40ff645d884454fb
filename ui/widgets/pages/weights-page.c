/* Why the selected box is cut as it is. */
#include "solver/explain/tables.h"
#include "ui/widgets/pages/pages.h"
#include "ui/widgets/table-view.h"

/* Trying every rule assesses up to 64 children for each. */
#define MOST_NODES_FOR_PREVIEW 600

typedef struct {
  BwSession *session;
  GtkLabel *summary;
  BwTableView *candidates, *terms, *rules;
} WeightsPage;

static void refresh_weights(gpointer state) {
  WeightsPage *self = state;
  const BwScene *scene = bw_session_get_scene(self->session);
  const BwBox *box = bw_record_get_box(scene->record, scene->selected);
  BwFate fate = bw_box_get_fate(box, scene->step);
  g_autoptr(BwAssessment) assessment = bw_scene_assess(scene);
  const BwRule *rule = bw_rules[assessment->settings.rule];
  BwSplit split = bw_fate_is_discard(fate) ? (BwSplit){0} : bw_rule_choose(rule, assessment);
  gboolean by_user =
      fate == BW_FATE_SPLIT &&
      (bw_record_get_step(scene->record, box->decided_at)->flags & BW_STEP_CHOSEN_SPLIT);
  BwSplit made =
      fate == BW_FATE_SPLIT ? bw_record_get_split(scene->record, scene->selected) : split;
  g_autofree char *names = bw_variables_dup_text(assessment->problem, made.variables, made.n);
  g_autofree char *summary =
      made.n == 0
          ? g_strdup_printf(_("Box %d is not cut, so no variables are chosen."), scene->selected)
          : g_strdup_printf(by_user                 ? _("You cut box %d along %s.")
                            : fate == BW_FATE_SPLIT ? _("Box %d was cut along %s.")
                                                    : _("Box %d would be cut along %s."),
                            scene->selected, names);
  bw_label_show(self->summary, summary);
  bw_table_view_show(self->candidates, _(bw_rule_choices[assessment->settings.rule].title),
                     split.n > 0 ? bw_candidates_table_new(assessment, &split) : NULL);
  bw_table_view_show(self->rules, _("What each rule would do"),
                     split.n > 0 && assessment->uncertainty > 0 &&
                             bw_problem_count_nodes(assessment->problem) <= MOST_NODES_FOR_PREVIEW
                         ? bw_splits_table_new(assessment, by_user ? &made : NULL)
                         : NULL);
  bw_table_view_show(self->terms, _("Terms of the weights"),
                     split.n > 0 && assessment->uncertainty > 0 && rule == &bw_rule_iir
                         ? bw_weights_table_new(assessment)
                         : NULL);
}

BwPage bw_weights_page_new(BwSession *session) {
  GtkWidget *scroller = NULL;
  GtkBox *column = bw_scrolling_column_new(&scroller);
  WeightsPage *self = g_new(WeightsPage, 1);
  *self = (WeightsPage){session, bw_paragraph_new(NULL)};
  gtk_box_append(column, GTK_WIDGET(self->summary));
  self->candidates = bw_table_view_new(column, FALSE);
  self->rules = bw_table_view_new(column, FALSE);
  self->terms = bw_table_view_new(column, TRUE);
  g_signal_connect_swapped(self->terms, "activated", G_CALLBACK(bw_session_show_formula), session);
  bw_widget_follow(scroller, session, refresh_weights, self);
  return (BwPage){"weights", _("Weights"), scroller};
}
