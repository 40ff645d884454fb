#include "ui/widgets/parts/parts.h"
#include "solver/explain/words.h"
#include "ui/widgets/parts/terms.h"

#include <string.h>

#define LONGEST_INTERVAL 34 /* bytes; one that may not fit a line can be broken */
#define USUAL_DPI 96.0
#define USUAL_POINTS 11.0
#define SEARCH_FROM 20 /* items */

/* The focus goes to the button inside a menu button or a drop-down, so that needs the name too. */
static void set_name(GtkWidget *widget, const char *name) {
  /* This would win. GTK 4.18 names a drop-down by its value, which does not say what it is for. */
  gtk_accessible_reset_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  if (GTK_IS_MENU_BUTTON(widget) || GTK_IS_DROP_DOWN(widget))
    set_name(gtk_widget_get_first_child(widget), name);
}

void bw_widget_set_title(GtkWidget *widget, const char *title) {
  gtk_widget_set_tooltip_text(widget, title);
  set_name(widget, title);
}

void bw_widget_name_buttons(GtkWidget *widget) {
  const char *label =
      GTK_IS_MENU_BUTTON(widget) ? gtk_menu_button_get_label(GTK_MENU_BUTTON(widget)) : NULL;
  if (label) {
    g_autoptr(GString) name = g_string_new(label);
    g_string_replace(name, "_", "", 1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name->str,
                                   -1);
  }
  if (GTK_IS_BUTTON(widget) &&
      g_strcmp0(gtk_button_get_icon_name(GTK_BUTTON(widget)), "edit-find-symbolic") == 0)
    set_name(widget, _("Search"));
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    bw_widget_name_buttons(child);
}

GtkWidget *bw_button_new(const char *icon, const char *title, GCallback callback, gpointer data) {
  GtkWidget *button = icon ? gtk_button_new_from_icon_name(icon) : gtk_button_new_with_label(title);
  gtk_widget_set_focus_on_click(button, FALSE);
  gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
  if (icon) {
    gtk_widget_add_css_class(button, "flat");
    bw_widget_set_title(button, title);
  }
  g_signal_connect_swapped(button, "clicked", callback, data);
  return button;
}

GtkWidget *bw_action_button_new(const char *label, const char *action, const char *tooltip) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "tooltip-text", tooltip, "focus-on-click", FALSE, "valign",
                   GTK_ALIGN_CENTER, "halign", GTK_ALIGN_START, NULL);
  /* Even an empty label would stay the button's name for a screen reader. */
  if (label)
    gtk_button_set_label(GTK_BUTTON(button), label);
  gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
  return button;
}

GtkBox *bw_row_new(GtkBox *column) {
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  gtk_box_append(column, row);
  return GTK_BOX(row);
}

static void follow_arrangement(GtkToggleButton *button, BwDocument *document) {
  gboolean is_expanded = bw_document_get_arrangement(document)->is_expanded;
  if (is_expanded == (g_object_get_data(G_OBJECT(button), "expanded") != NULL))
    return;
  g_object_set_data(G_OBJECT(button), "expanded", is_expanded ? button : NULL);
  gtk_toggle_button_set_active(button, is_expanded);
}

GtkBox *bw_expander_new(GtkBox *column, BwDocument *document, const char *title) {
  GtkWidget *inside = gtk_box_new(GTK_ORIENTATION_VERTICAL, 8);
  GtkWidget *button = g_object_new(
      GTK_TYPE_TOGGLE_BUTTON, "child",
      g_object_new(ADW_TYPE_BUTTON_CONTENT, "icon-name", "pan-end-symbolic", "label", title, NULL),
      "focus-on-click", FALSE, "halign", GTK_ALIGN_START, "css-classes",
      (const char *[]){"flat", "disclosure", NULL}, NULL);
  set_name(button, title);
  g_signal_connect_object(document, "changed", G_CALLBACK(follow_arrangement), button,
                          G_CONNECT_SWAPPED);
  g_object_bind_property(button, "active", inside, "visible", G_BINDING_SYNC_CREATE);
  gtk_box_append(column, button);
  gtk_box_append(column, inside);
  return GTK_BOX(inside);
}

void bw_window_set_document(GtkWindow *window, BwDocument *document) {
  g_object_set_data_full(G_OBJECT(window), "document", g_object_ref(document), g_object_unref);
}

BwDocument *bw_window_get_document(gpointer window) {
  return g_object_get_data(window, "document");
}

GtkWidget *bw_widget_own(gpointer widget, gpointer state) {
  g_object_set_data_full(widget, "state", state, g_free);
  return widget;
}

GtkLabel *bw_paragraph_new(const char *css_class) {
  GtkLabel *label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                 "xalign", 0.0, "yalign", 0.0, NULL);
  if (css_class)
    gtk_widget_add_css_class(GTK_WIDGET(label), css_class);
  return label;
}

static PangoAttrList *keep_intervals_whole(const char *text) {
  PangoAttrList *attributes = pango_attr_list_new();
  for (const char *open = strchr(text, '['); open; open = strchr(open + 1, '[')) {
    gsize length = strcspn(open, "]");
    if (length > LONGEST_INTERVAL)
      continue;
    PangoAttribute *whole = pango_attr_allow_breaks_new(FALSE);
    whole->start_index = (guint)(open - text);
    whole->end_index = whole->start_index + (guint)length;
    pango_attr_list_insert(attributes, whole);
  }
  return attributes;
}

void bw_label_show(GtkLabel *label, const char *text) {
  if (g_strcmp0(gtk_label_get_text(label), text ? text : "") != 0) {
    g_autoptr(PangoAttrList) attributes = keep_intervals_whole(text ? text : "");
    bw_label_set_linked_text(label, text ? text : "");
    gtk_label_set_attributes(label, attributes);
  }
  gtk_widget_set_visible(GTK_WIDGET(label), text && *text);
}

GtkDropDown *bw_drop_down_new(const char *title) {
  GtkWidget *drop_down =
      gtk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL)),
                        gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string"));
  gtk_widget_set_valign(drop_down, GTK_ALIGN_CENTER);
  bw_widget_set_title(drop_down, title);
  return GTK_DROP_DOWN(drop_down);
}

void bw_drop_down_set_items(GtkDropDown *drop_down, const GPtrArray *texts) {
  g_autofree const char **items = g_new0(const char *, texts->len + 1);
  for (guint i = 0; i < texts->len; i++)
    items[i] = texts->pdata[i];
  g_autoptr(GtkStringList) list = gtk_string_list_new(items);
  gtk_drop_down_set_model(drop_down, G_LIST_MODEL(list));
  gtk_drop_down_set_enable_search(drop_down, texts->len >= SEARCH_FROM);
}

void bw_drop_down_set_names(GtkDropDown *drop_down, BwProblem *problem, gboolean of_formulas) {
  if (g_object_get_data(G_OBJECT(drop_down), "problem") == problem)
    return;
  g_object_set_data_full(G_OBJECT(drop_down), "problem", bw_problem_ref(problem),
                         (GDestroyNotify)bw_problem_unref);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (int i = 0; i < (of_formulas ? problem->n_formulas : problem->n_variables); i++)
    g_ptr_array_add(names, (gpointer)(of_formulas ? bw_formula_get_title(problem, i)
                                                  : problem->variables[i].name));
  bw_drop_down_set_items(drop_down, names);
}

void bw_widget_set_class(GtkWidget *widget, const char *css_class, gboolean wanted) {
  (wanted ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, css_class);
}

double bw_get_text_scale(void) {
  int dpi = 0;
  g_autofree char *name = NULL;
  g_object_get(gtk_settings_get_default(), "gtk-xft-dpi", &dpi, "gtk-font-name", &name, NULL);
  g_autoptr(PangoFontDescription) font = pango_font_description_from_string(name ? name : "");
  double scale = (dpi > 0 ? dpi / (1024 * USUAL_DPI) : 1) * pango_font_description_get_size(font) /
                 (PANGO_SCALE * USUAL_POINTS);
  return round(20 * CLAMP(scale, 1, 2)) / 20;
}

static void take_style(BwDocument *document) {
  const double *magnification = g_object_get_data(G_OBJECT(document), "magnification");
  bw_document_get_scene(document)->theme =
      (BwTheme){adw_style_manager_get_dark(adw_style_manager_get_default()),
                bw_get_text_scale() * (magnification ? *magnification : 1)};
  bw_document_notify(document);
}

void bw_document_follow_style(BwDocument *document) {
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(take_style),
                          document, G_CONNECT_SWAPPED);
  g_signal_connect_object(gtk_settings_get_default(), "notify::gtk-xft-dpi", G_CALLBACK(take_style),
                          document, G_CONNECT_SWAPPED);
  g_signal_connect_object(gtk_settings_get_default(), "notify::gtk-font-name",
                          G_CALLBACK(take_style), document, G_CONNECT_SWAPPED);
  take_style(document);
}

void bw_document_magnify(BwDocument *document, double factor) {
  g_object_set_data_full(G_OBJECT(document), "magnification", g_memdup2(&factor, sizeof factor),
                         g_free);
  take_style(document);
}

GtkFlowBox *bw_flow_box_new(GtkBox *column) {
  GtkWidget *box = g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                "max-children-per-line", 12, NULL);
  gtk_box_append(column, box);
  return GTK_FLOW_BOX(box);
}

void bw_flow_box_add(GtkFlowBox *box, GtkWidget *child) {
  gtk_flow_box_append(box, child);
  gtk_widget_set_focusable(gtk_widget_get_parent(child), FALSE);
  gtk_widget_set_visible(GTK_WIDGET(box), TRUE);
}

void bw_flow_box_empty(GtkFlowBox *box) {
  for (GtkFlowBoxChild *child; (child = gtk_flow_box_get_child_at_index(box, 0));)
    gtk_flow_box_remove(box, GTK_WIDGET(child));
  gtk_widget_set_visible(GTK_WIDGET(box), FALSE);
}

GtkBox *bw_scrolling_column_new(GtkWidget **scroller) {
  GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 8);
  gtk_widget_add_css_class(column, "column");
  *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                           "vexpand", TRUE, "child", column, NULL);
  return GTK_BOX(column);
}

typedef struct {
  void (*refresh)(gpointer state);
  gpointer state;
} Follower;

static void refresh_if_seen(GtkWidget *widget) {
  const Follower *follower = g_object_get_data(G_OBJECT(widget), "follower");
  if (gtk_widget_get_mapped(widget) &&
      !gtk_widget_in_destruction(GTK_WIDGET(gtk_widget_get_root(widget))))
    follower->refresh(follower->state);
}

void bw_widget_follow(GtkWidget *widget, BwDocument *document, void (*refresh)(gpointer state),
                      gpointer state) {
  g_object_set_data_full(G_OBJECT(widget), "follower",
                         g_memdup2(&(Follower){refresh, state}, sizeof(Follower)), g_free);
  g_object_set_data_full(G_OBJECT(widget), "document", g_object_ref(document), g_object_unref);
  g_signal_connect_object(document, "changed", G_CALLBACK(refresh_if_seen), widget,
                          G_CONNECT_SWAPPED);
  g_signal_connect_after(widget, "map", G_CALLBACK(refresh_if_seen), NULL);
}
