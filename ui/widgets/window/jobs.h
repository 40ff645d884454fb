/* Work on files that could hold up a window. It tells the user how that went. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
  gboolean (*work)(gpointer data, const char *path, GError **error); /* in another thread */
  void (*done)(GtkWindow *window, gpointer data,
               const char *name); /* after a success; may be NULL */
  gpointer data;
  GDestroyNotify destroy;
  gboolean reads; /* rather than writes */
} BwJob;

void bw_window_start_job(GtkWindow *window, GFile *file, BwJob job);
