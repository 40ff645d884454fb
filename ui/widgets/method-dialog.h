/* Every setting of the method. A change starts the session's run again at once. */
#pragma once

#include "ui/state/session.h"

#include <gtk/gtk.h>

/* With `remember`, they also become those for every problem that the user opens. */
GtkWindow *bw_method_dialog_present(GtkWindow *parent, BwSession *session, gboolean remember);
