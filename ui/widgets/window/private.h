/* What the parts of the main window share. Private to this folder. */
#pragma once

#include "ui/library/examples.h"
#include "ui/widgets/editor.h"
#include "ui/widgets/pages/pages.h"
#include "ui/widgets/transport.h"
#include "ui/widgets/window/window.h"

typedef enum {
  BW_PANE_PROBLEM,
  BW_PANE_LISTS,
  BW_PANE_PROJECTION,
  BW_PANE_INSPECTOR,
  BW_PANE_TREE,
  BW_PANE_EXPRESSION,
  BW_N_PANES
} BwPaneId;

#define BW_ALL_PANES ((1u << BW_N_PANES) - 1)

struct _BwWindow {
  AdwApplicationWindow parent;
  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  GtkMenuButton *examples;
  BwTransport *transport;
  BwPane *panes[BW_N_PANES];
  guint shown_panes; /* a bit for each */

  BwSession *session;
  BwEditor *editor;
  GFile *file;               /* that the text is saved in, or NULL */
  char *name;                /* of the document, for the title */
  gboolean has_own_settings; /* they came with the document, and go with it */
};

/* document.c: opening and saving */

void bw_window_add_document_actions(BwWindow *window);
void bw_window_show_example(BwWindow *window, const BwExample *example);
void bw_window_show_title(BwWindow *window);

/* Calls then(window, data) once no text would be lost, asking the user if need be. It takes
 * `data`, which is a GObject or NULL. */
typedef void (*BwThen)(BwWindow *window, gpointer data);
void bw_window_when_saved(BwWindow *window, BwThen then, gpointer data);

/* layout.c: the panes */

void bw_window_fill_panes(BwWindow *window);
void bw_window_show_panes(BwWindow *window, guint panes);

/* Brings a page to the front of its pane; returns the pane, or BW_N_PANES if there is no such page.
 */
BwPaneId bw_window_show_page(BwWindow *window, const char *name);

/* Gives the focus to a view, where Space steps. */
void bw_window_focus_view(BwWindow *window);

/* window.c */

void bw_window_toast(BwWindow *window, const char *text);
