/* GTK 4.18 and 4.22 take an item's name from a label that they hide from screen readers, and so
 * leave it with none. */
#include "ui/widgets/parts/menu-names.h"

#include <gtk/gtk.h>

static gboolean is_menu_item(GtkWidget *widget) {
  GtkAccessibleRole role = gtk_accessible_get_accessible_role(GTK_ACCESSIBLE(widget));
  return role == GTK_ACCESSIBLE_ROLE_MENU_ITEM || role == GTK_ACCESSIBLE_ROLE_MENU_ITEM_CHECKBOX ||
         role == GTK_ACCESSIBLE_ROLE_MENU_ITEM_RADIO;
}

static void name_item(GtkWidget *item) {
  GtkWidget *label = gtk_widget_get_first_child(item);
  while (label && !GTK_IS_LABEL(label))
    label = gtk_widget_get_next_sibling(label);
  if (!label)
    return;
  gtk_accessible_reset_relation(GTK_ACCESSIBLE(item), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property(GTK_ACCESSIBLE(item), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 gtk_label_get_text(GTK_LABEL(label)), -1);
}

static gboolean on_any_map(GSignalInvocationHint *hint, guint n_values, const GValue *values,
                           gpointer data) {
  GtkWidget *widget = g_value_get_object(values);
  if (is_menu_item(widget)) {
    name_item(widget);
    /* GTK goes back to the label whenever the item changes, as when it is ticked. */
    g_signal_handlers_disconnect_by_func(widget, name_item, NULL);
    g_signal_connect(widget, "notify", G_CALLBACK(name_item), NULL);
  }
  return TRUE;
}

void bw_name_menu_items(void) {
  g_autoptr(GTypeClass) widget_class = g_type_class_ref(GTK_TYPE_WIDGET);
  g_signal_add_emission_hook(g_signal_lookup("map", G_TYPE_FROM_CLASS(widget_class)), 0, on_any_map,
                             NULL, NULL);
}
