/* Two settings on one problem, side by side and in step. */
#pragma once

#include "ui/state/session.h"

#include <gtk/gtk.h>

/* Run A has the session's settings, and run B another split rule or order to begin with. */
void bw_compare_window_present(GtkWindow *parent, BwSession *session);
