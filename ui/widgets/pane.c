#include "ui/widgets/pane.h"

#include "ui/widgets/parts.h"

struct _BwPane {
  GtkBox parent;
  GtkBox *tabs, *camera_buttons;
  GtkStack *controls, *stack;
  GtkWidget *enlarge;
};

G_DEFINE_FINAL_TYPE(BwPane, bw_pane, GTK_TYPE_BOX)

static guint enlarge_signal;

static GtkWidget *find_tab(BwPane *self, const char *name) {
  GtkWidget *tab = gtk_widget_get_first_child(GTK_WIDGET(self->tabs));
  while (tab && !g_str_equal(gtk_widget_get_name(tab), name))
    tab = gtk_widget_get_next_sibling(tab);
  return tab;
}

const BwPage *bw_pane_get_page(BwPane *self, const char *name) {
  GtkWidget *tab = find_tab(self, name ? name : gtk_stack_get_visible_child_name(self->stack));
  return tab ? g_object_get_data(G_OBJECT(tab), "page") : NULL;
}

gboolean bw_pane_show_page(BwPane *self, const char *name) {
  GtkWidget *tab = find_tab(self, name);
  if (tab)
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(tab), TRUE);
  return tab != NULL;
}

static void on_tab_toggled(BwPane *self, GtkToggleButton *tab) {
  const BwPage *page = g_object_get_data(G_OBJECT(tab), "page");
  if (!gtk_toggle_button_get_active(tab))
    return;
  gtk_stack_set_visible_child_name(self->stack, page->name);
  gtk_stack_set_visible_child_name(self->controls, page->name);
  gtk_widget_set_visible(GTK_WIDGET(self->camera_buttons), page->canvas != NULL);
}

void bw_pane_add_page(BwPane *self, BwPage page) {
  GtkWidget *first = gtk_widget_get_first_child(GTK_WIDGET(self->tabs));
  GtkWidget *tab = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", page.title, "name", page.name,
                                "group", first, "focus-on-click", FALSE, "css-classes",
                                (const char *[]){"flat", "tab", NULL}, NULL);
  g_object_set_data_full(G_OBJECT(tab), "page", g_memdup2(&page, sizeof page), g_free);
  g_signal_connect_swapped(tab, "toggled", G_CALLBACK(on_tab_toggled), self);
  gtk_box_append(self->tabs, tab);
  gtk_stack_add_named(self->stack, page.content, page.name);
  gtk_stack_add_named(self->controls, page.controls ? page.controls : adw_bin_new(), page.name);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(tab), first == NULL);
}

void bw_pane_set_enlarged(BwPane *self, gboolean enlarged) {
  gtk_widget_set_visible(self->enlarge, TRUE);
  gtk_button_set_icon_name(GTK_BUTTON(self->enlarge),
                           enlarged ? "view-restore-symbolic" : "view-fullscreen-symbolic");
  bw_widget_set_title(self->enlarge, enlarged ? _("Show all panes") : _("Enlarge this pane"));
}

static void on_fit(BwPane *self) {
  bw_canvas_set_framing(bw_pane_get_page(self, NULL)->canvas, BW_FRAMING_FIT);
}
static void on_follow(BwPane *self) {
  bw_canvas_set_framing(bw_pane_get_page(self, NULL)->canvas, BW_FRAMING_FOLLOW);
}
static void on_enlarge(BwPane *self) {
  g_signal_emit(self, enlarge_signal, 0);
}

static void bw_pane_class_init(BwPaneClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/boxwood/Boxwood/widgets/pane.ui");
  gtk_widget_class_bind_template_child(widget_class, BwPane, tabs);
  gtk_widget_class_bind_template_child(widget_class, BwPane, camera_buttons);
  gtk_widget_class_bind_template_child(widget_class, BwPane, controls);
  gtk_widget_class_bind_template_child(widget_class, BwPane, stack);
  enlarge_signal =
      g_signal_new("enlarge", BW_TYPE_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void bw_pane_init(BwPane *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_box_append(self->camera_buttons,
                 bw_button_new("find-location-symbolic", _("Follow the selection (1)"),
                               G_CALLBACK(on_follow), self));
  gtk_box_append(
      self->camera_buttons,
      bw_button_new("zoom-fit-best-symbolic", _("Fit everything (0)"), G_CALLBACK(on_fit), self));
  self->enlarge = bw_button_new("view-fullscreen-symbolic", _("Enlarge this pane"),
                                G_CALLBACK(on_enlarge), self);
  gtk_widget_set_visible(self->enlarge, FALSE);
  gtk_box_append(GTK_BOX(gtk_widget_get_parent(GTK_WIDGET(self->camera_buttons))), self->enlarge);
}
