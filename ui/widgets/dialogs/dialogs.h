/* Questions and complaints. */
#pragma once

#include <adwaita.h>

/* A message dialog, not yet shown, with no responses. GTK owns it. */
GtkWidget *bw_dialog_new(GtkWindow *parent, const char *heading, const char *body);

void bw_dialog_complain(GtkWindow *parent, const char *heading, const char *body);

/* Called with the file chosen, and not at all if the user cancels. */
typedef void (*BwFileFunc)(GtkWindow *parent, GFile *file, gpointer data);

typedef struct {
  const char *title;
  const char *name;            /* to suggest for saving; NULL to open a file */
  const char *filter_title;    /* or NULL for no filter */
  const char *const *suffixes; /* of that filter */
  BwFileFunc chosen;
  gpointer data;
  GDestroyNotify destroy; /* of `data`, afterwards; may be NULL */
} BwFileRequest;

void bw_dialog_choose_file(GtkWindow *parent, BwFileRequest request);
