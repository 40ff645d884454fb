#include "ui/widgets/window/compare.h"

#include "solver/explain/compare.h"
#include "solver/explain/explain.h"
#include "ui/widgets/dialogs/method.h"
#include "ui/widgets/parts/parts.h"
#include "ui/widgets/parts/table-view.h"
#include "ui/widgets/stage/picking.h"
#include "ui/widgets/stage/stage.h"
#include "ui/widgets/window/copying.h"
#include "ui/widgets/window/transport.h"

#define BOUNDS_HEIGHT 48

typedef struct {
  BwDocument *document;
  GtkLabel *settings, *sentence;
} Side;

#define BW_TYPE_COMPARE_WINDOW (bw_compare_window_get_type())
G_DECLARE_FINAL_TYPE(BwCompareWindow, bw_compare_window, BW, COMPARE_WINDOW, AdwWindow)

struct _BwCompareWindow {
  AdwWindow parent;
  Side sides[2];
  BwTransport *transport;
  GtkLabel *verdict, *divergence;
  GtkWidget *go_there;
  BwTableView *counts;
  BwRecord *compared[2];
  int agreed;   /* those two agree on the steps before this one */
  int diverged; /* the step at which they differ, or -1 */
};

G_DEFINE_FINAL_TYPE(BwCompareWindow, bw_compare_window, ADW_TYPE_WINDOW)

static const BwScene *scene_of(BwCompareWindow *self, int side) {
  return bw_document_get_scene(self->sides[side].document);
}

static void show_divergence(BwCompareWindow *self) {
  for (int k = 0; k < 2; k++)
    if (self->compared[k] != scene_of(self, k)->record) {
      g_clear_pointer(&self->compared[k], bw_record_unref);
      self->compared[k] = bw_record_ref(scene_of(self, k)->record);
      self->agreed = 0;
      BwScene *other = bw_document_get_scene(self->sides[1 - k].document);
      g_clear_pointer(&other->rival, bw_record_unref);
      other->rival = bw_record_ref(self->compared[k]);
    }
  int known =
      MIN(bw_record_get_last_step(self->compared[0]), bw_record_get_last_step(self->compared[1]));
  self->diverged = bw_find_divergence(self->compared[0], self->compared[1], self->agreed);
  self->agreed = self->diverged >= 0 ? self->diverged : known;
  g_autofree char *text =
      bw_explain_divergence(self->compared[0], self->compared[1], self->diverged);
  bw_label_show(self->divergence, text);
  gtk_widget_set_visible(self->go_there, self->diverged >= 0);
  g_autofree char *verdict = bw_explain_verdict((const BwRecord *const *)self->compared);
  bw_label_show(self->verdict, verdict);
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
    g_autofree char *discard =
        scene->selected != bw_record_get_step(scene->record, scene->step)->box
            ? bw_explain_discard(scene->record, scene->step, scene->selected)
            : NULL;
    bw_label_show(self->sides[k].sentence, discard ? discard : ending ? ending : sentence);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->sides[k].sentence),
                                gtk_label_get_text(self->sides[k].sentence));
  }
  g_autofree BwTally *one =
      bw_summary_dup_tally(scene_of(self, 0)->summary, scene_of(self, 0)->step);
  g_autofree BwTally *other =
      bw_summary_dup_tally(scene_of(self, 1)->summary, scene_of(self, 1)->step);
  bw_table_view_show(self->counts, _("So far"),
                     bw_counts_table_new(
                         (const BwRecord *[]){scene_of(self, 0)->record, scene_of(self, 1)->record},
                         (int[]){scene_of(self, 0)->step, scene_of(self, 1)->step},
                         (const BwTally *[]){one, other}));
}

static void on_go_there(BwCompareWindow *self) {
  bw_navigator_seek(bw_transport_get_navigator(self->transport), self->diverged);
}

static gboolean on_picked(BwCompareWindow *self, const BwHit *hit) {
  if (hit->step >= 0)
    bw_navigator_seek(bw_transport_get_navigator(self->transport), hit->step);
  return hit->step >= 0;
}

/* Both projections show one plane, with the same layers. */
static void on_changed(BwCompareWindow *self, BwDocument *document) {
  BwDocument *rival = self->sides[document == self->sides[0].document].document;
  const BwScene *scene = bw_document_get_scene(document);
  BwScene *other = bw_document_get_scene(rival);
  const BwArrangement *arrangement = bw_document_get_arrangement(document);
  if (other->axes[0] != scene->axes[0] || other->axes[1] != scene->axes[1] ||
      other->depth != scene->depth || other->layers != scene->layers ||
      bw_document_get_arrangement(rival)->aside != arrangement->aside ||
      bw_document_get_arrangement(rival)->is_swapped != arrangement->is_swapped) {
    other->axes[0] = scene->axes[0];
    other->axes[1] = scene->axes[1];
    other->depth = scene->depth;
    other->layers = scene->layers;
    bw_document_arrange(rival, *arrangement);
  }
  show_step(self);
}

static void on_method(BwDocument *document, GtkWidget *button) {
  gtk_window_set_title(bw_method_dialog_present(GTK_WINDOW(gtk_widget_get_root(button)), document),
                       gtk_button_get_label(GTK_BUTTON(button)));
}

/* A run that starts again with new settings must not leave the other behind, or ahead. */
static void on_progressed(BwCompareWindow *self, BwDocument *document) {
  int side = document == self->sides[1].document;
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
                 bw_button_new(NULL, button_title, G_CALLBACK(on_method), side->document));

  GtkWidget *bounds =
      GTK_WIDGET(bw_picking_canvas_new(side->document, &bw_view_timeline, BW_CANVAS_STRIP));
  g_object_set(bounds, "height-request", BOUNDS_HEIGHT, "margin-start", 12, "margin-end", 12, NULL);
  GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append(GTK_BOX(column), header);
  gtk_box_append(GTK_BOX(column), bw_stage_new(side->document));
  gtk_box_append(GTK_BOX(column), bounds);
  gtk_box_append(GTK_BOX(column), GTK_WIDGET(side->sentence));
  return column;
}

static void on_view_chosen(BwDocument *document, GParamSpec *property, GtkDropDown *views) {
  guint chosen = gtk_drop_down_get_selected(views);
  bw_document_arrange(document,
                      (BwArrangement){.aside = chosen > 0 ? bw_aside_views[chosen - 1] : NULL,
                                      .is_swapped = chosen > 0});
}

static GtkWidget *make_header(BwCompareWindow *self) {
  GtkWidget *header = adw_header_bar_new();
  GtkDropDown *views = bw_drop_down_new(_("View"));
  g_autoptr(GPtrArray) titles = g_ptr_array_new();
  g_ptr_array_add(titles, _(bw_view_projection.choice.title));
  for (const BwView *const *view = bw_aside_views; *view; view++)
    g_ptr_array_add(titles, _((*view)->choice.title));
  bw_drop_down_set_items(views, titles);
  g_signal_connect_object(views, "notify::selected", G_CALLBACK(on_view_chosen),
                          self->sides[0].document, G_CONNECT_SWAPPED);
  adw_header_bar_pack_start(ADW_HEADER_BAR(header), GTK_WIDGET(views));
  return header;
}

static GtkWidget *make_summary(BwCompareWindow *self) {
  GtkWidget *scroller = NULL;
  GtkBox *column = bw_scrolling_column_new(&scroller);
  g_object_set(scroller, "width-request", 300, "hexpand", FALSE, NULL);
  self->divergence = bw_paragraph_new(NULL);
  self->go_there = bw_button_new(NULL, _("Go There"), G_CALLBACK(on_go_there), self);
  self->verdict = bw_paragraph_new("heading");
  gtk_box_append(column, GTK_WIDGET(self->verdict));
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
  gtk_box_append(GTK_BOX(content), make_header(self));
  gtk_box_append(GTK_BOX(content), middle);
  gtk_box_append(GTK_BOX(content), GTK_WIDGET(self->transport));
  adw_window_set_content(ADW_WINDOW(self), content);
  bw_transport_attach(self->transport, self->sides[0].document, self->sides[1].document,
                      GTK_WINDOW(self));
}

static void bw_compare_window_dispose(GObject *object) {
  BwCompareWindow *self = BW_COMPARE_WINDOW(object);
  for (int k = 0; k < 2 && self->sides[k].document; k++) {
    g_signal_handlers_disconnect_by_data(self->sides[k].document, self);
    g_clear_object(&self->sides[k].document);
    g_clear_pointer(&self->compared[k], bw_record_unref);
  }
  G_OBJECT_CLASS(bw_compare_window_parent_class)->dispose(object);
}

static void bw_compare_window_class_init(BwCompareWindowClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = bw_compare_window_dispose;
}

static void bw_compare_window_init(BwCompareWindow *self) {}

void bw_compare_window_present(GtkWindow *parent, BwDocument *document) {
  BwCompareWindow *self = g_object_new(BW_TYPE_COMPARE_WINDOW, "title", _("Compare"), "application",
                                       gtk_window_get_application(parent), "default-width",
                                       gtk_widget_get_width(GTK_WIDGET(parent)), "default-height",
                                       gtk_widget_get_height(GTK_WIDGET(parent)), NULL);
  const BwScene *model = bw_document_get_scene(document);
  BwSettings settings = *bw_record_get_settings(model->record);
  for (int k = 0; k < 2; k++) {
    self->sides[k].document = bw_document_new(bw_scene_get_problem(model), &settings);
    BwScene *scene = bw_document_get_scene(self->sides[k].document);
    scene->axes[0] = model->axes[0];
    scene->axes[1] = model->axes[1];
    bw_document_arrange(self->sides[k].document, (BwArrangement){0});
    bw_document_follow_style(self->sides[k].document);
    /* With two variables, every rule cuts both. */
    if (bw_scene_get_problem(model)->n_variables > 2)
      settings.rule = settings.rule == 0;
    else
      settings.order = settings.order == 0;
  }
  fill(self);
  bw_window_add_copying(GTK_WINDOW(self));
  for (int k = 0; k < 2; k++) {
    g_signal_connect_swapped(self->sides[k].document, "changed", G_CALLBACK(on_changed), self);
    g_signal_connect_swapped(self->sides[k].document, "picked", G_CALLBACK(on_picked), self);
    g_signal_connect_swapped(self->sides[k].document, "progressed", G_CALLBACK(on_progressed),
                             self);
  }
  show_divergence(self);
  show_step(self);
  gtk_window_present(GTK_WINDOW(self));
  gtk_window_set_focus(GTK_WINDOW(self), NULL);
}
