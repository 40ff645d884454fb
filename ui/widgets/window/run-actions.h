/* The "run." actions of a window, and the keys for them. */
#pragma once

#include "ui/document/navigator.h"

#include <gtk/gtk.h>

/* The navigator must outlive the window's use of them. */
GSimpleActionGroup *bw_run_actions_new(BwNavigator *navigator, GtkWindow *window);

/* Enables those that make sense now. */
void bw_run_actions_update(GSimpleActionGroup *actions, BwNavigator *navigator);
