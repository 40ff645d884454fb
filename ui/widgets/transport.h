/* The foot of a window: what the step did, the buttons that move through the run, its timeline,
 * and how it stands. */
#pragma once

#include "ui/state/session.h"

#include <gtk/gtk.h>

#define BW_TYPE_TRANSPORT (bw_transport_get_type())
G_DECLARE_FINAL_TYPE(BwTransport, bw_transport, BW, TRANSPORT, GtkBox)

/* Shows the session, and gives `window` the "run." actions and the keys that move through it. */
void bw_transport_attach(BwTransport *transport, BwSession *session, GtkWindow *window);
