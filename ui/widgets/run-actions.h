/* The "run." actions of a window, and the keys for them. */
#pragma once

#include "ui/state/pilot.h"

#include <gtk/gtk.h>

/* The pilot must outlive the window's use of them. */
GSimpleActionGroup *bw_run_actions_new(BwPilot *pilot, GtkWindow *window);

/* Enables those that make sense now. */
void bw_run_actions_update(GSimpleActionGroup *actions, BwPilot *pilot);
