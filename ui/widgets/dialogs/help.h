/* The windows that explain the program. */
#pragma once

#include <adwaita.h>

GtkWindow *bw_about_window_new(void);
GtkWindow *bw_shortcuts_window_new(void);

/* The glossary and the problem language, with a search. */
GtkWindow *bw_reference_window_new(void);
