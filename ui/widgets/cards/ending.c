/* The end of a run: what was found, what is proved, and what to try next. */
#include "solver/explain/explain.h"
#include "solver/explain/solutions.h"
#include "solver/explain/tolerance.h"
#include "ui/document/contents.h"
#include "ui/widgets/cards/cards.h"
#include "ui/widgets/parts/table-view.h"

#define MOST_LISTED 8

typedef struct {
  BwDocument *document;
  GtkLabel *status, *best, *result;
  GtkWidget *prove, *go_on, *exact;
  BwTableView *solutions;
} EndingCard;

static void show_best(EndingCard *self, const BwScene *scene) {
  const BwProblem *problem = bw_scene_get_problem(scene);
  gboolean is_unbounded = bw_record_get_status(scene->record, scene->step) == BW_UNBOUNDED;
  int last = is_unbounded ? -1 : bw_record_get_step(scene->record, scene->step)->n_incumbents - 1;
  gboolean wants_all = bw_record_get_settings(scene->record)->all;
  g_autoptr(BwSolutions) solutions =
      wants_all && !is_unbounded && !bw_record_is_paving(scene->record)
          ? bw_solutions_new(scene->record, scene->step)
          : NULL;
  bw_table_view_show(self->solutions, NULL,
                     solutions ? bw_solutions_table_new(solutions, problem, MOST_LISTED) : NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->best), last >= 0 && !wants_all);
  if (last < 0 || wants_all)
    return;
  g_autofree char *point = bw_point_dup_text(problem, bw_record_get_point(scene->record, last));
  g_autofree char *value =
      problem->has_objective
          ? g_strdup_printf(
                _("Best value ≈ %s"),
                bw_format_plain(bw_problem_merit(problem, bw_record_get_merit(scene->record, last)))
                    .text)
          : g_strdup(_("Feasible"));
  g_autofree char *place = g_strdup_printf(_("at %s"), point);
  g_autofree char *markup = g_markup_printf_escaped("<b>★ %s</b> %s", value, place);
  gtk_label_set_markup(self->best, markup);
}

static void refresh(gpointer state) {
  EndingCard *self = state;
  const BwScene *scene = bw_document_get_scene(self->document);
  BwStatus status = bw_record_get_status(scene->record, scene->step);
  gboolean is_proved = bw_status_is_proof(status);

  g_autofree char *result = bw_explain_ending(scene->record, scene->step);
  gtk_widget_set_css_classes(GTK_WIDGET(self->status),
                             (const char *[]){"headline", is_proved ? "proved" : "pending", NULL});
  g_autofree char *headline = bw_explain_status(scene->record, scene->step);
  bw_label_show(self->status, headline);
  show_best(self, scene);
  bw_label_show(self->result, result);
  gtk_widget_set_visible(self->prove, !is_proved && bw_record_get_settings(scene->record)->method !=
                                                        BW_METHOD_PROVE);
  g_autofree char *warning = bw_explain_loose_equality(scene->record, scene->step);
  gtk_widget_set_visible(self->exact, warning != NULL);
  gtk_widget_set_visible(self->go_on, bw_document_can_go_on(self->document));
}

GtkWidget *bw_ending_card_new(BwDocument *document) {
  EndingCard *self = g_new(EndingCard, 1);
  GtkBox *card = bw_card_new(document, refresh, self);
  *self = (EndingCard){
      document, bw_card_add_text(card, NULL),
      .prove = bw_button_new(NULL, _("Prove It"), G_CALLBACK(bw_document_prove), document),
      .go_on = bw_action_button_new(_("Go On"), "run.go-on",
                                    _("Lift what stopped the run, and continue it"))};
  self->best = bw_card_add_text(card, NULL);
  self->solutions = bw_table_view_new(card, FALSE);
  self->result = bw_card_add_text(card, NULL);
  self->exact =
      bw_button_new(NULL, _("Use Exact Equalities"), G_CALLBACK(bw_document_run_exactly), document);
  gtk_widget_set_tooltip_text(self->exact, _("Run again, without a tolerance for equalities"));
  gtk_widget_set_halign(self->exact, GTK_ALIGN_START);
  gtk_box_append(card, self->exact);
  GtkBox *row = bw_row_new(card);
  gtk_widget_set_tooltip_text(self->prove, _("Run again with the method that closes the gap"));
  gtk_widget_add_css_class(self->prove, "suggested-action");
  gtk_box_append(row, self->prove);
  gtk_box_append(row, self->go_on);
  gtk_box_append(
      row, bw_action_button_new(_("Verify"), "win.verify",
                                _("A separate checker repeats each proof from its evidence.")));
  return GTK_WIDGET(card);
}
