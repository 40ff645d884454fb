#include "ui/widgets/dialogs/help.h"

GtkWindow *bw_shortcuts_window_new(void) {
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/boxwood/Boxwood/widgets/dialogs/shortcuts.ui");
  g_object_set(gtk_builder_get_object(builder, "window"), "section-name", "shortcuts", NULL);
  /* GTK keeps a window alive until it is closed. */
  return GTK_WINDOW(gtk_builder_get_object(builder, "window"));
}
