/* Saving the text and the run, and asking before either is lost. */
#pragma once

#include <gtk/gtk.h>

/* The actions "save", "save-as" and "save-run", and the question on closing. */
void bw_window_add_saving(GtkWindow *window);

/* Calls then(window, data) once no text or bookmark would be lost, asking the user if need be. It
 * takes `data`, which is a GObject or NULL. */
typedef void (*BwThen)(GtkWindow *window, gpointer data);
void bw_window_when_saved(GtkWindow *window, BwThen then, gpointer data);
