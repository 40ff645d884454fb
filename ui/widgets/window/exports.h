/* The actions "export" and "export-steps". */
#pragma once

#include <gtk/gtk.h>

void bw_window_add_exports(GtkWindow *window);
