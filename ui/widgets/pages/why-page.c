/* What became of a point that the user clicks or types. */
#include "solver/explain/point.h"
#include "ui/widgets/pages/pages.h"
#include "ui/widgets/table-view.h"

typedef struct {
  BwSession *session;
  GtkWidget *entry, *run;
  GtkLabel *complaint, *answer;
  BwTableView *chain;
} WhyPage;

static WhyPage *page_of(GtkWidget *content) {
  return g_object_get_data(G_OBJECT(content), "state");
}

static void refresh(gpointer state) {
  WhyPage *self = state;
  const BwScene *scene = bw_session_get_scene(self->session);
  const double *point = scene->probe ? (const double *)scene->probe->data : NULL;
  int step = bw_scene_get_settled_step(scene);
  int box = point ? bw_record_find_point(scene->record, step, point) : BW_NO_BOX;
  g_autofree char *answer = point ? bw_explain_point(scene->record, step, point) : NULL;
  if (g_object_get_data(G_OBJECT(self->entry), "shown") != scene->probe) {
    g_object_set_data_full(G_OBJECT(self->entry), "shown", point ? g_array_ref(scene->probe) : NULL,
                           (GDestroyNotify)g_array_unref);
    g_autofree char *text =
        point ? bw_point_dup_exact_text(bw_scene_get_problem(scene), point) : NULL;
    gtk_editable_set_text(GTK_EDITABLE(self->entry), text ? text : "");
    bw_label_show(self->complaint, NULL);
  }
  bw_label_show(self->answer, answer
                                  ? answer
                                  : _("Click a point in the projection, or type all its "
                                      "coordinates and press Return, to learn what became of it."));
  gtk_widget_set_visible(self->run, box != BW_NO_BOX &&
                                        bw_record_get_point_fate(scene->record, step, box, point) ==
                                            BW_FATE_PENDING);
  bw_table_view_show(self->chain, _("The decisions that led there"),
                     box != BW_NO_BOX ? bw_ancestry_table_new(scene->record, step, box) : NULL);
  bw_table_view_mark(self->chain, scene->selected);
}

static void ask(WhyPage *self, GArray *point) {
  BwScene *scene = bw_session_get_scene(self->session);
  g_clear_pointer(&scene->probe, g_array_unref);
  scene->probe = point;
  int box = point ? bw_record_find_point(scene->record, scene->step, (const double *)point->data)
                  : BW_NO_BOX;
  bw_session_select(self->session, box != BW_NO_BOX ? box : scene->selected);
}

static void on_entered(WhyPage *self) {
  const char *text = gtk_editable_get_text(GTK_EDITABLE(self->entry));
  g_autoptr(GError) error = NULL;
  GArray *point = *text ? bw_point_parse(bw_scene_get_problem(bw_session_get_scene(self->session)),
                                         text, &error)
                        : NULL;
  bw_label_show(self->complaint, error ? error->message : NULL);
  if (error)
    return;
  ask(self, point);
  gtk_root_set_focus(gtk_widget_get_root(self->entry), NULL);
}

/* The shortest decimal within a pixel, as nobody clicks to seventeen digits. */
static double shorten(double x, double pixel) {
  int digits = 1;
  while (digits < BW_DIGITS_ALL &&
         fabs(g_ascii_strtod(bw_format(x, digits, BW_ROUND_NEAREST).text, NULL) - x) > pixel / 2)
    digits++;
  return g_ascii_strtod(bw_format(x, digits, BW_ROUND_NEAREST).text, NULL);
}

void bw_why_page_take_click(GtkWidget *content, const BwHit *hit) {
  WhyPage *self = page_of(content);
  const BwScene *scene = bw_session_get_scene(self->session);
  if (!gtk_widget_get_mapped(content) || !hit->point)
    return;
  GArray *point = g_array_copy(hit->point);
  for (int k = 1; k >= 0; k--)
    g_array_index(point, double, scene->axes[k]) =
        shorten(g_array_index(hit->point, double, scene->axes[k]), hit->pixel[k]);
  ask(self, point);
}

BwPage bw_why_page_new(BwSession *session) {
  GtkWidget *scroller = NULL;
  GtkBox *column = bw_scrolling_column_new(&scroller);
  WhyPage *self = g_new(WhyPage, 1);
  *self = (WhyPage){
      session, g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("A point, such as 0.5, 1"), NULL),
      g_object_new(GTK_TYPE_BUTTON, "label", _("Run Until It Is Ruled Out"), "action-name",
                   "run.until-point", "halign", GTK_ALIGN_START, "focus-on-click", FALSE, NULL),
      bw_paragraph_new("error"), bw_paragraph_new(NULL)};
  bw_widget_set_title(self->entry, _("The point to ask about"));
  gtk_label_set_selectable(self->answer, TRUE);
  gtk_widget_set_visible(GTK_WIDGET(self->complaint), FALSE);
  for (gpointer *widget = (gpointer[]){self->entry, self->complaint, self->answer, self->run, NULL};
       *widget; widget++)
    gtk_box_append(column, *widget);
  self->chain = bw_table_view_new(column, TRUE);
  g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(on_entered), self);
  g_signal_connect_swapped(self->chain, "activated", G_CALLBACK(bw_session_select), session);
  bw_widget_follow(scroller, session, refresh, self);
  return (BwPage){"why", _("Why?"), scroller};
}
