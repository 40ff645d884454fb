/* What became of a point that the user clicks or types. */
#include "solver/explain/point.h"
#include "ui/widgets/cards/cards.h"

typedef struct {
  BwDocument *document;
  GtkWidget *entry, *run;
  GtkLabel *complaint, *answer;
} PointCard;

static void refresh(gpointer state) {
  PointCard *self = state;
  const BwScene *scene = bw_document_get_scene(self->document);
  const double *point = scene->probe ? (const double *)scene->probe->data : NULL;
  int step = bw_scene_get_settled_step(scene);
  int box = point ? bw_record_find_point(scene->record, step, point) : BW_NO_BOX;
  g_autofree char *answer =
      point ? bw_explain_point(scene->record, step, point, scene->selected) : NULL;
  if (g_object_get_data(G_OBJECT(self->entry), "shown") != scene->probe) {
    g_object_set_data_full(G_OBJECT(self->entry), "shown", point ? g_array_ref(scene->probe) : NULL,
                           (GDestroyNotify)g_array_unref);
    g_autofree char *text =
        point ? bw_point_dup_exact_text(bw_scene_get_problem(scene), point) : NULL;
    gtk_editable_set_text(GTK_EDITABLE(self->entry), text ? text : "");
    gtk_editable_select_region(GTK_EDITABLE(self->entry), 0,
                               gtk_widget_get_focus_child(self->entry) ? -1 : 0);
    bw_label_show(self->complaint, NULL);
  }
  bw_label_show(self->answer, answer);
  gtk_widget_set_visible(self->run, box != BW_NO_BOX && !bw_document_is_at_end(self->document) &&
                                        bw_record_get_point_fate(scene->record, step, box, point) ==
                                            BW_FATE_PENDING);
}

static void on_entered(PointCard *self) {
  const char *text = gtk_editable_get_text(GTK_EDITABLE(self->entry));
  g_autoptr(GError) error = NULL;
  GArray *point = *text
                      ? bw_point_parse(bw_scene_get_problem(bw_document_get_scene(self->document)),
                                       text, &error)
                      : NULL;
  bw_label_show(self->complaint, error ? error->message : NULL);
  if (!error)
    bw_document_ask_about(self->document, point);
}

GtkWidget *bw_point_card_new(BwDocument *document) {
  PointCard *self = g_new(PointCard, 1);
  GtkBox *card = bw_card_new(document, refresh, self);
  *self =
      (PointCard){document,
                  g_object_new(GTK_TYPE_ENTRY, "placeholder-text",
                               _("Click a point, or type one: 0.5, 1"), NULL),
                  bw_action_button_new(_("Run Until It Is Ruled Out"), "run.until-point", NULL)};
  bw_widget_set_title(self->entry, _("The point to ask about"));
  gtk_box_append(card, self->entry);
  self->complaint = bw_card_add_text(card, "error");
  self->answer = bw_card_add_text(card, NULL);
  gtk_box_append(card, self->run);
  g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(on_entered), self);
  return GTK_WIDGET(card);
}
