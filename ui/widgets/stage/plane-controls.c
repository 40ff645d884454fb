#include "ui/widgets/parts/parts.h"
#include "ui/widgets/stage/picking.h"
#include "ui/widgets/stage/stage.h"

#define N_LAYERS 5
#define MATRIX_WIDTH 430

typedef struct {
  BwDocument *document;
  GtkMenuButton *axes_button;
  GtkDropDown *axes[2], *depth;
  GtkWidget *matrix, *unfilter;
  GtkCheckButton *layers[N_LAYERS];
  gboolean refreshing;
} Controls;

/* Evidence belongs to a slice, so with it there is no choice of all depths. */
static void list_depths(Controls *self, const BwScene *scene) {
  const char *const titles[] = {_("All depths"), _("Slice at the box"),
                                _("Slice at the best point")};
  guint first = (scene->layers & BW_LAYER_EVIDENCE) != 0;
  if (g_list_model_get_n_items(gtk_drop_down_get_model(self->depth)) !=
      G_N_ELEMENTS(titles) - first) {
    g_autoptr(GPtrArray) depths = g_ptr_array_new();
    for (guint i = first; i < G_N_ELEMENTS(titles); i++)
      g_ptr_array_add(depths, (gpointer)titles[i]);
    bw_drop_down_set_items(self->depth, depths);
  }
  gtk_drop_down_set_selected(self->depth, MAX(scene->depth, first) - first);
}

static void refresh(gpointer state) {
  Controls *self = state;
  const BwScene *scene = bw_document_get_scene(self->document);
  BwProblem *problem = bw_scene_get_problem(scene);
  self->refreshing = TRUE;
  for (int k = 0; k < 2; k++) {
    bw_drop_down_set_names(self->axes[k], problem, FALSE);
    gtk_drop_down_set_selected(self->axes[k], (guint)scene->axes[k]);
  }
  list_depths(self, scene);
  for (int i = 0; i < N_LAYERS; i++)
    gtk_check_button_set_active(self->layers[i], (scene->layers >> i & 1) != 0);
  gtk_widget_set_visible(GTK_WIDGET(self->axes_button), problem->n_variables > 1);
  gtk_widget_set_visible(self->matrix, problem->n_variables > 2);
  gtk_widget_set_visible(GTK_WIDGET(self->depth), problem->n_variables > 2);
  gtk_widget_set_visible(self->unfilter,
                         scene->hidden_fates != 0 || scene->only_formula != BW_ANY_FORMULA);
  self->refreshing = FALSE;
}

static void on_chosen(Controls *self, GParamSpec *property, GtkDropDown *drop_down) {
  BwScene *scene = bw_document_get_scene(self->document);
  int chosen = (int)gtk_drop_down_get_selected(drop_down);
  if (self->refreshing || chosen < 0)
    return;
  if (drop_down == self->depth) {
    scene->depth = chosen + ((scene->layers & BW_LAYER_EVIDENCE) != 0);
  } else {
    int k = drop_down == self->axes[1];
    if (scene->axes[1 - k] == chosen)
      scene->axes[1 - k] = scene->axes[k];
    scene->axes[k] = chosen;
  }
  bw_document_notify(self->document);
}

static void on_layer(Controls *self) {
  BwScene *scene = bw_document_get_scene(self->document);
  if (self->refreshing)
    return;
  scene->layers = 0;
  for (int i = 0; i < N_LAYERS; i++)
    scene->layers |= (guint)gtk_check_button_get_active(self->layers[i]) << i;
  bw_document_notify(self->document);
}

static void on_unfilter(BwDocument *document) {
  bw_document_get_scene(document)->hidden_fates = 0;
  bw_document_get_scene(document)->only_formula = BW_ANY_FORMULA;
  bw_document_notify(document);
}

/* Returns the column in its popover. */
static GtkBox *add_menu(GtkBox *bar, const char *label, GtkMenuButton **button) {
  GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  *button =
      g_object_new(GTK_TYPE_MENU_BUTTON, "label", label, "has-frame", FALSE, "focus-on-click",
                   FALSE, "popover", g_object_new(GTK_TYPE_POPOVER, "child", column, NULL), NULL);
  gtk_box_append(bar, GTK_WIDGET(*button));
  return GTK_BOX(column);
}

static void add_axes(Controls *self, GtkBox *bar) {
  GtkBox *column = add_menu(bar, _("Axes"), &self->axes_button);
  GtkBox *row = bw_row_new(column);
  for (int k = 0; k < 2; k++) {
    const char *title = k == 0 ? _("Variable across") : _("Variable up");
    self->axes[k] = bw_drop_down_new(title);
    gtk_box_append(row, gtk_label_new(title));
    gtk_box_append(row, GTK_WIDGET(self->axes[k]));
    g_signal_connect_swapped(self->axes[k], "notify::selected", G_CALLBACK(on_chosen), self);
  }
  self->matrix =
      GTK_WIDGET(bw_picking_canvas_new(self->document, &bw_view_matrix, BW_CANVAS_STRIP));
  gtk_widget_set_size_request(self->matrix, MATRIX_WIDTH, MATRIX_WIDTH);
  gtk_box_append(column, self->matrix);
}

GtkWidget *bw_plane_controls_new(BwDocument *document) {
  GtkBox *bar = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2));
  Controls *self = g_new(Controls, 1);
  *self = (Controls){document, .depth = bw_drop_down_new(_("The other variables")),
                     .unfilter = bw_button_new(NULL, _("Show the Hidden Boxes"),
                                               G_CALLBACK(on_unfilter), document)};
  gtk_widget_add_css_class(self->unfilter, "accent");
  gtk_box_append(bar, self->unfilter);
  gtk_box_append(bar, GTK_WIDGET(self->depth));
  g_signal_connect_swapped(self->depth, "notify::selected", G_CALLBACK(on_chosen), self);
  add_axes(self, bar);
  GtkMenuButton *button = NULL;
  GtkBox *column = add_menu(bar, _("Layers"), &button);
  for (int i = 0; i < N_LAYERS; i++) {
    self->layers[i] =
        GTK_CHECK_BUTTON(gtk_check_button_new_with_label(_(bw_layer_choices[i].title)));
    g_signal_connect_swapped(self->layers[i], "toggled", G_CALLBACK(on_layer), self);
    gtk_box_append(column, GTK_WIDGET(self->layers[i]));
  }
  bw_widget_name_buttons(GTK_WIDGET(bar));
  bw_widget_follow(GTK_WIDGET(bar), document, refresh, self);
  return bw_widget_own(bar, self);
}
