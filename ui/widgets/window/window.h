/* The main window. bw_window_get_document() gives what it shows. */
#pragma once

#include <adwaita.h>

#define BW_TYPE_WINDOW (bw_window_get_type())
G_DECLARE_FINAL_TYPE(BwWindow, bw_window, BW, WINDOW, AdwApplicationWindow)

/* On the first example. */
BwWindow *bw_window_new(GtkApplication *application);

/* On unsaved text that a crash left behind; NULL if there is no more. */
BwWindow *bw_window_recover(GtkApplication *application);
