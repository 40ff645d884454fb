/* What the parts of the main window share. Private to this folder. */
#pragma once

#include "ui/library/examples.h"
#include "ui/state/drafts.h"
#include "ui/teach/lesson.h"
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
  GtkWidget *header;
  BwPane *panes[BW_N_PANES];
  guint shown_panes; /* a bit for each */

  BwSession *session;
  BwEditor *editor;
  GFile *file;               /* that the text is saved in, or NULL */
  GFile *imported;           /* that the text is a translation of, or NULL */
  char *name;                /* of the document, for the title */
  gboolean has_own_settings; /* they came with the document, and go with it */
  GFileMonitor *monitor;     /* of the file or of what was imported */
  char *disk_stamp;          /* the tag of that file as it was last read or written */
  guint disk_timer;
  AdwToast *disk_toast; /* weak */

  BwDraft *draft;
  guint draft_timer;

  AdwSplitButton *open;

  GMenu *lesson_list;
  GtkWidget *lesson_bar;
  GtkLabel *lesson_heading, *lesson_text, *lesson_place;
  GtkButton *lesson_next;
  BwLesson *lesson; /* or NULL */
  int lesson_page;

  GtkWidget *presentation_bar;
  GtkDropDown *presented[2];
};

/* document.c: what the editor holds */
void bw_window_name_document(BwWindow *window, GFile *file, const char *name);
void bw_window_show_title(BwWindow *window);
gboolean bw_window_is_modified(BwWindow *window);
void bw_window_show_example(BwWindow *window, const BwExample *example);

/* Replaces the document, and starts a run on it. `file` may be NULL; `name` too, if there is a
 * file. */
void bw_window_show_problem(BwWindow *window, const char *text, GFile *file, const char *name);

/* The same, for a document whose run and settings the caller supplies. */
void bw_window_load_text(BwWindow *window, const char *text, GFile *file, const char *name);

/* The document's name with another ending. */
char *bw_window_dup_file_name(BwWindow *window, const char *ending);

/* Takes an edit, or a file that has changed. The run starts again only if the problem is another.
 */
void bw_window_take_problem(BwWindow *window, BwProblem *problem);

/* opening.c */
void bw_window_add_opening(BwWindow *window);

/* watching.c: follows the document's file, from its present state on. */
void bw_window_add_watching(BwWindow *window);
void bw_window_watch_file(BwWindow *window);
void bw_window_stop_watching(BwWindow *window);

/* saving.c */
void bw_window_add_saving(BwWindow *window);

/* Calls then(window, data) once no text would be lost, asking the user if need be. It takes
 * `data`, which is a GObject or NULL. */
typedef void (*BwThen)(BwWindow *window, gpointer data);
void bw_window_when_saved(BwWindow *window, BwThen then, gpointer data);

/* layout.c: the panes */

void bw_window_fill_panes(BwWindow *window);
void bw_window_remember_layout(BwWindow *window);
void bw_window_show_panes(BwWindow *window, guint panes);

/* Brings a page to the front of its pane; returns the pane, or BW_N_PANES if there is no such page.
 */
BwPaneId bw_window_show_page(BwWindow *window, const char *name);

const BwPage *bw_window_find_page(BwWindow *window, const char *name);

/* Gives the focus to a view, where Space steps. */
void bw_window_focus_view(BwWindow *window);

/* background.c */

typedef struct {
  gboolean (*work)(gpointer data, const char *path, GError **error); /* in another thread */
  void (*done)(BwWindow *window, gpointer data,
               const char *name); /* NULL if the work was to write the file */
  gpointer data;
  GDestroyNotify destroy;

} BwJob;

void bw_window_start_job(BwWindow *window, GFile *file, BwJob job);

/* runs.c, exports.c, lessons.c, presentation.c and recovery.c */

void bw_window_save_run(BwWindow *window);
void bw_window_load_run(BwWindow *window, GFile *file);
void bw_window_add_export_actions(BwWindow *window);
void bw_window_add_lesson_actions(BwWindow *window);
void bw_window_start_lesson(BwWindow *window, BwLesson *lesson); /* takes it */
void bw_window_end_lesson(BwWindow *window);
void bw_window_add_presentation(BwWindow *window);
gboolean bw_window_stop_presenting(BwWindow *window); /* returns whether it was */
void bw_window_keep_drafts(BwWindow *window);

/* window.c */

void bw_window_toast(BwWindow *window, const char *text);
