/* The main window. */
#pragma once

#include <adwaita.h>

#define BW_TYPE_WINDOW (bw_window_get_type())
G_DECLARE_FINAL_TYPE(BwWindow, bw_window, BW, WINDOW, AdwApplicationWindow)

/* On the first example. */
BwWindow *bw_window_new(GtkApplication *application);

/* On unsaved text that a crash left behind; NULL if there is no more. */
BwWindow *bw_window_recover(GtkApplication *application);

/* The file may be a problem, a saved run or a lesson. Both ask first if that would lose text, and
 * tell the user what goes wrong. */
void bw_window_open(BwWindow *window, GFile *file);
void bw_window_open_example(BwWindow *window, const char *name);
