/* Copying to the clipboard. A right click or Shift+F10 on any text, table or drawing offers it, and
 * each number in it; Ctrl+C takes what has the focus. */
#pragma once

#include <gtk/gtk.h>

void bw_window_add_copying(GtkWindow *window);
