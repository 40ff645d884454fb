/* Opening files, examples and lessons. Each asks first if that would lose work, and tells the user
 * what goes wrong. */
#pragma once

#include <gtk/gtk.h>

/* The actions for these, and dropping a file. It keeps `recent` filled with the recent files. */
void bw_window_add_opening(GtkWindow *window, GMenu *recent);

/* The file may be a problem, a saved run or a lesson. */
void bw_window_open(GtkWindow *window, GFile *file);
void bw_window_open_example(GtkWindow *window, const char *name);
