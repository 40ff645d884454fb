/* The foot of a window: the buttons that move through the run, its timeline,
 * and how it stands. */
#pragma once

#include "ui/document/navigator.h"

#include <gtk/gtk.h>

#define BW_TYPE_TRANSPORT (bw_transport_get_type())
G_DECLARE_FINAL_TYPE(BwTransport, bw_transport, BW, TRANSPORT, GtkBox)

/* Gives `window` the "run." actions and their keys. With a `rival`, it moves
 * both documents in step. */
void bw_transport_attach(BwTransport *transport, BwDocument *document, BwDocument *rival,
                         GtkWindow *window);

BwNavigator *bw_transport_get_navigator(BwTransport *transport);
