/* A GIO module that the tests load into the window, so that they click where a widget is.
 *
 * Since 4.10, GTK finds a widget's place for AT-SPI by adding up each ancestor's place in its
 * parent. That leaves out every border and padding on the way, some 20 pixels in all. */
#include <gtk/gtk.h>

#if GTK_CHECK_VERSION(4, 10, 0)
/* In the window's coordinates. */
static graphene_rect_t find_bounds(GtkWidget *widget) {
  graphene_rect_t bounds;
  if (!widget ||
      !gtk_widget_compute_bounds(widget, GTK_WIDGET(gtk_widget_get_root(widget)), &bounds))
    return *graphene_rect_zero();
  graphene_rect_round_extents(&bounds, &bounds);
  return bounds;
}

static gboolean get_bounds(GtkAccessible *accessible, int *x, int *y, int *width, int *height) {
  GtkWidget *widget = GTK_WIDGET(accessible);
  *x = *y = *width = *height = 0;
  if (!gtk_widget_get_realized(widget))
    return FALSE;
  graphene_rect_t own = find_bounds(widget);
  graphene_rect_t parent = find_bounds(gtk_widget_get_parent(widget));
  *x = (int)(own.origin.x - parent.origin.x);
  *y = (int)(own.origin.y - parent.origin.y);
  *width = (int)own.size.width;
  *height = (int)own.size.height;
  return TRUE;
}
#endif

/* Modules are loaded with the settings, before any class has copied GtkWidget's methods. */
void g_io_module_load(GIOModule *module) {
  g_type_module_use(G_TYPE_MODULE(module));
#if GTK_CHECK_VERSION(4, 10, 0)
  gpointer widget_class = g_type_class_ref(GTK_TYPE_WIDGET);
  GtkAccessibleInterface *methods =
      g_type_interface_peek(widget_class, g_type_from_name("GtkAccessible"));
  methods->get_bounds = get_bounds;
#endif
}

void g_io_module_unload(GIOModule *module) {}
