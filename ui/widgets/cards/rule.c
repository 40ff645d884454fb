/* Which formula is labelled, and the rule that gave one label: that under the pointer, or the last
 * shown. */
#include "solver/search/rule.h"
#include "solver/explain/explain.h"
#include "ui/widgets/cards/cards.h"

#define MOST_NODES 20000 /* that are labelled in the main thread */

typedef struct {
  BwDocument *document;
  GtkDropDown *formula;
  GtkToggleButton *backward;
  GtkLabel *heading, *reason;
  GtkWidget *buttons, *back, *next, *all;
  int n_labels;
  gboolean refreshing;
} RuleCard;

static void show_label(RuleCard *self, const BwScene *scene) {
  gboolean is_labelled =
      !scene->backward && bw_problem_count_nodes(bw_scene_get_problem(scene)) <= MOST_NODES;
  g_autoptr(BwAssessment) assessment = is_labelled ? bw_scene_assess(scene) : NULL;
  g_autofree gboolean *open = assessment ? bw_dup_open_variables(assessment) : NULL;
  g_autoptr(BwLabelling) labelling =
      assessment ? bw_labelling_new(assessment->evaluator, scene->formula, open) : NULL;
  self->n_labels = labelling ? (int)labelling->labels->len : 0;
  int shown = MIN(scene->shown_labels, self->n_labels);
  int index = scene->shown_labels == BW_ALL ? -1 : shown - 1;
  for (int i = 0; i < shown; i++)
    index = bw_labelling_get(labelling, i)->node == scene->hovered ? i : index;
  g_autofree char *heading =
      index >= 0 ? g_strdup_printf(_("Label %d of %d"), index + 1, self->n_labels) : NULL;
  g_autofree char *reason =
      index >= 0 ? bw_explain_label(assessment, scene->formula, labelling, index) : NULL;
  bw_label_show(self->heading, heading           ? heading
                               : scene->backward ? _("The backward pass")
                                                 : _("The Interval Inference Rule (IIR)"));
  bw_label_show(
      self->reason,
      reason ? reason
      : scene->backward
          ? _("What the root must be is passed down the tree, and narrows each range on the way.")
          : _("It labels one end of the root’s range, and follows that down to the variables most "
              "to blame: the sources. Point at a node for its reason."));
  gtk_widget_set_visible(self->buttons, self->n_labels > 0);
  gtk_button_set_label(GTK_BUTTON(self->next),
                       scene->shown_labels == BW_ALL ? _("Label by Label") : _("Next Label"));
  gtk_widget_set_sensitive(self->back, shown > 0);
  gtk_widget_set_visible(self->back, scene->shown_labels != BW_ALL);
  gtk_widget_set_visible(self->all, scene->shown_labels != BW_ALL);
}

static void refresh(gpointer state) {
  RuleCard *self = state;
  const BwScene *scene = bw_document_get_scene(self->document);
  self->refreshing = TRUE;
  bw_drop_down_set_names(self->formula, bw_scene_get_problem(scene), TRUE);
  gtk_drop_down_set_selected(self->formula, (guint)scene->formula);
  gtk_toggle_button_set_active(self->backward, scene->backward);
  gtk_widget_set_visible(GTK_WIDGET(self->backward),
                         scene->backward ||
                             bw_settings_narrow(bw_record_get_settings(scene->record)));
  self->refreshing = FALSE;
  show_label(self, scene);
}

static void on_chosen(RuleCard *self) {
  int chosen = (int)gtk_drop_down_get_selected(self->formula);
  if (!self->refreshing && chosen >= 0)
    bw_document_show_formula(self->document, chosen);
}

static void on_toggled(RuleCard *self) {
  if (self->refreshing)
    return;
  bw_document_get_scene(self->document)->backward = gtk_toggle_button_get_active(self->backward);
  bw_document_notify(self->document);
}

static void on_move(RuleCard *self, GtkWidget *button) {
  BwScene *scene = bw_document_get_scene(self->document);
  int shown =
      scene->shown_labels == BW_ALL ? 1 : scene->shown_labels + (button == self->back ? -1 : 1);
  scene->shown_labels = button == self->all || shown > self->n_labels ? BW_ALL : shown;
  scene->hides_future = scene->shown_labels != BW_ALL;
  bw_document_notify(self->document);
}

GtkWidget *bw_rule_card_new(BwDocument *document) {
  RuleCard *self = g_new(RuleCard, 1);
  GtkBox *card = bw_card_new(document, refresh, self);
  GtkBox *row = bw_row_new(card);
  *self =
      (RuleCard){document,
                 bw_drop_down_new(_("Objective or constraint")),
                 g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _("Backward"), "tooltip-text",
                              _("Show the backward pass of contraction, in place of IIR’s labels"),
                              "focus-on-click", FALSE, NULL),
                 .back = bw_button_new("go-previous-symbolic", _("The label before"),
                                       G_CALLBACK(on_move), self),
                 .next = bw_button_new(NULL, _("Next Label"), G_CALLBACK(on_move), self),
                 .all = bw_button_new(NULL, _("Show All"), G_CALLBACK(on_move), self)};
  gtk_box_append(row, gtk_label_new(_("The tree of")));
  gtk_box_append(row, GTK_WIDGET(self->formula));
  gtk_box_append(row, GTK_WIDGET(self->backward));
  GtkBox *buttons = bw_row_new(card);
  self->buttons = GTK_WIDGET(buttons);
  gtk_box_append(buttons, self->next);
  gtk_box_append(buttons, self->back);
  gtk_box_append(buttons, self->all);
  gtk_box_append(buttons, bw_action_button_new(_("Predict"), "win.practise::labels",
                                               _("Say yourself where each label goes")));
  self->heading = bw_card_add_text(card, "heading");
  self->reason = bw_card_add_text(card, "steady");
  g_signal_connect_swapped(self->backward, "toggled", G_CALLBACK(on_toggled), self);
  g_signal_connect_swapped(self->formula, "notify::selected", G_CALLBACK(on_chosen), self);
  return GTK_WIDGET(card);
}
