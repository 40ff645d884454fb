/* The foot of a window: what the step did, the buttons that move through the run, its timeline,
 * and how it stands. */
#pragma once

#include "ui/state/navigator.h"

#include <gtk/gtk.h>

#define BW_TYPE_TRANSPORT (bw_transport_get_type())
G_DECLARE_FINAL_TYPE(BwTransport, bw_transport, BW, TRANSPORT, GtkBox)

/* Gives `window` the "run." actions and their keys, and returns those. With a `rival`, it moves
 * both sessions in step, and leaves it to the window to say what they do. */
GActionGroup *bw_transport_attach(BwTransport *transport, BwSession *session, BwSession *rival,
                                  GtkWindow *window);

BwNavigator *bw_transport_get_navigator(BwTransport *transport);
