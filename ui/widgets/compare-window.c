#include "ui/widgets/compare-window.h"

#include "solver/explain/compare.h"
#include "solver/explain/explain.h"
#include "ui/widgets/copying.h"
#include "ui/widgets/method-dialog.h"
#include "ui/widgets/pages/pages.h"
#include "ui/widgets/table-view.h"
#include "ui/widgets/transport.h"

typedef struct {
  BwSession *session;
  GtkLabel *settings, *sentence;
} Side;

#define BW_TYPE_COMPARE_WINDOW (bw_compare_window_get_type())
G_DECLARE_FINAL_TYPE(BwCompareWindow, bw_compare_window, BW, COMPARE_WINDOW, AdwWindow)

struct _BwCompareWindow {
  AdwWindow parent;
  Side sides[2];
  BwTransport *transport;
  GtkLabel *divergence;
  GtkWidget *go_there;
  BwTableView *counts;
  BwRecord *compared[2];
  int agreed;   /* those two agree on the steps before this one */
  int diverged; /* the step at which they differ, or -1 */
};

G_DEFINE_FINAL_TYPE(BwCompareWindow, bw_compare_window, ADW_TYPE_WINDOW)

static const BwScene *scene_of(BwCompareWindow *self, int side) {
  return bw_session_get_scene(self->sides[side].session);
}

static void show_divergence(BwCompareWindow *self) {
  for (int k = 0; k < 2; k++)
    if (self->compared[k] != scene_of(self, k)->record) {
      g_clear_pointer(&self->compared[k], bw_record_unref);
      self->compared[k] = bw_record_ref(scene_of(self, k)->record);
      self->agreed = 0;
    }
  int known =
      MIN(bw_record_get_last_step(self->compared[0]), bw_record_get_last_step(self->compared[1]));
  self->diverged = bw_find_divergence(self->compared[0], self->compared[1], self->agreed);
  self->agreed = self->diverged >= 0 ? self->diverged : known;
  g_autofree char *text =
      bw_explain_divergence(self->compared[0], self->compared[1], self->diverged);
  bw_label_show(self->divergence, text);
  gtk_widget_set_visible(self->go_there, self->diverged >= 0);
}

static void show_step(BwCompareWindow *self) {
  for (int k = 0; k < 2; k++) {
    const BwScene *scene = scene_of(self, k);
    g_autofree char *own =
        bw_settings_dup_differences(bw_record_get_settings(scene->record),
                                    bw_record_get_settings(scene_of(self, 1 - k)->record));
    g_autofree char *title =
        g_strdup_printf("%c: %s", 'A' + k, *own ? own : _("the same settings"));
    g_autofree char *sentence = bw_explain_step(scene->record, scene->step);
    g_autofree char *ending = bw_explain_ending(scene->record, scene->step);
    bw_label_show(self->sides[k].settings, title);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->sides[k].settings), title);
    bw_label_show(self->sides[k].sentence, ending ? ending : sentence);
  }
  bw_table_view_show(self->counts, _("So far"),
                     bw_counts_table_new(
                         (const BwRecord *[]){scene_of(self, 0)->record, scene_of(self, 1)->record},
                         (int[]){scene_of(self, 0)->step, scene_of(self, 1)->step}));
}

static void on_go_there(BwCompareWindow *self) {
  bw_navigator_seek(bw_transport_get_navigator(self->transport), self->diverged);
}

static void on_chart_picked(BwCompareWindow *self, const BwHit *hit) {
  if (hit->step >= 0)
    bw_navigator_seek(bw_transport_get_navigator(self->transport), hit->step);
}

static void on_method(BwSession *session, GtkWidget *button) {
  gtk_window_set_title(
      bw_method_dialog_present(GTK_WINDOW(gtk_widget_get_root(button)), session, FALSE),
      gtk_button_get_label(GTK_BUTTON(button)));
}

/* A run that starts again with new settings must not leave the other behind, or ahead. */
static void on_progressed(BwCompareWindow *self, BwSession *session) {
  int side = session == self->sides[1].session;
  gboolean restarted = self->compared[side] && self->compared[side] != scene_of(self, side)->record;
  show_divergence(self);
  if (restarted)
    bw_navigator_seek(bw_transport_get_navigator(self->transport), scene_of(self, side)->step);
}

static GtkWidget *make_side(BwCompareWindow *self, Side *side, const char *button_title) {
  side->settings =
      g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END,
                   "css-classes", (const char *[]){"heading", NULL}, NULL);
  side->sentence = bw_paragraph_new("story");
  g_object_set(side->sentence, "lines", 3, "ellipsize", PANGO_ELLIPSIZE_END, "yalign", 0.5, NULL);
  GtkWidget *header = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  gtk_widget_add_css_class(header, "column");
  gtk_box_append(GTK_BOX(header), GTK_WIDGET(side->settings));
  gtk_box_append(GTK_BOX(header),
                 bw_button_new(NULL, button_title, G_CALLBACK(on_method), side->session));

  BwPane *upper = g_object_new(BW_TYPE_PANE, NULL);
  BwPane *lower = g_object_new(BW_TYPE_PANE, "height-request", 200, NULL);
  BwPage chart = bw_chart_page_new(side->session);
  g_signal_connect_swapped(chart.canvas, "picked", G_CALLBACK(on_chart_picked), self);
  bw_pane_add_page(upper, bw_projection_page_new(side->session));
  bw_pane_add_page(upper, bw_tree_page_new(side->session));
  bw_pane_add_page(lower, chart);
  bw_pane_add_page(lower, bw_inspector_page_new(side->session));

  GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append(GTK_BOX(column), header);
  gtk_box_append(GTK_BOX(column),
                 g_object_new(GTK_TYPE_PANED, "orientation", GTK_ORIENTATION_VERTICAL,
                              "start-child", upper, "end-child", lower, "resize-end-child", FALSE,
                              "shrink-start-child", FALSE, "shrink-end-child", FALSE, "vexpand",
                              TRUE, NULL));
  gtk_box_append(GTK_BOX(column), GTK_WIDGET(side->sentence));
  return column;
}

static GtkWidget *make_summary(BwCompareWindow *self) {
  GtkWidget *scroller = NULL;
  GtkBox *column = bw_scrolling_column_new(&scroller);
  g_object_set(scroller, "width-request", 300, "hexpand", FALSE, NULL);
  self->divergence = bw_paragraph_new(NULL);
  self->go_there = bw_button_new(NULL, _("Go There"), G_CALLBACK(on_go_there), self);
  gtk_box_append(column, GTK_WIDGET(self->divergence));
  gtk_box_append(column, self->go_there);
  self->counts = bw_table_view_new(column, FALSE);
  return scroller;
}

static void fill(BwCompareWindow *self) {
  GtkWidget *sides =
      g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "hexpand", TRUE, "spacing", 6, NULL);
  gtk_box_append(GTK_BOX(sides), make_side(self, &self->sides[0], _("Method of A")));
  gtk_box_append(GTK_BOX(sides), make_side(self, &self->sides[1], _("Method of B")));
  GtkWidget *middle = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_box_append(GTK_BOX(middle), sides);
  gtk_box_append(GTK_BOX(middle), make_summary(self));
  self->transport = g_object_new(BW_TYPE_TRANSPORT, NULL);
  GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append(GTK_BOX(content), adw_header_bar_new());
  gtk_box_append(GTK_BOX(content), middle);
  gtk_box_append(GTK_BOX(content), GTK_WIDGET(self->transport));
  adw_window_set_content(ADW_WINDOW(self), content);
  bw_transport_attach(self->transport, self->sides[0].session, self->sides[1].session,
                      GTK_WINDOW(self));
}

static void bw_compare_window_dispose(GObject *object) {
  BwCompareWindow *self = BW_COMPARE_WINDOW(object);
  for (int k = 0; k < 2 && self->sides[k].session; k++) {
    g_signal_handlers_disconnect_by_data(self->sides[k].session, self);
    g_clear_object(&self->sides[k].session);
    g_clear_pointer(&self->compared[k], bw_record_unref);
  }
  G_OBJECT_CLASS(bw_compare_window_parent_class)->dispose(object);
}

static void bw_compare_window_class_init(BwCompareWindowClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = bw_compare_window_dispose;
}

static void bw_compare_window_init(BwCompareWindow *self) {}

void bw_compare_window_present(GtkWindow *parent, BwSession *session) {
  BwCompareWindow *self = g_object_new(BW_TYPE_COMPARE_WINDOW, "title", _("Compare"), "application",
                                       gtk_window_get_application(parent), "default-width",
                                       gtk_widget_get_width(GTK_WIDGET(parent)), "default-height",
                                       gtk_widget_get_height(GTK_WIDGET(parent)), NULL);
  const BwScene *model = bw_session_get_scene(session);
  BwSettings settings = *bw_record_get_settings(model->record);
  for (int k = 0; k < 2; k++) {
    self->sides[k].session = bw_session_new(bw_scene_get_problem(model), &settings);
    BwScene *scene = bw_session_get_scene(self->sides[k].session);
    scene->axes[0] = model->axes[0];
    scene->axes[1] = model->axes[1];
    bw_session_follow_style(self->sides[k].session);
    /* With two variables, every rule cuts both. */
    if (bw_scene_get_problem(model)->n_variables > 2)
      settings.rule = settings.rule == 0;
    else
      settings.order = settings.order == 0;
  }
  fill(self);
  bw_window_add_copying(GTK_WINDOW(self));
  for (int k = 0; k < 2; k++) {
    g_signal_connect_swapped(self->sides[k].session, "changed", G_CALLBACK(show_step), self);
    g_signal_connect_swapped(self->sides[k].session, "progressed", G_CALLBACK(on_progressed), self);
  }
  show_step(self);
  show_divergence(self);
  gtk_window_present(GTK_WINDOW(self));
  gtk_window_set_focus(GTK_WINDOW(self), NULL);
}
