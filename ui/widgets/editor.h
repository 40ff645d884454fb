/* The problem as text, read as the user types. It emits "read" (BwProblem *problem) after an edit
 * that leaves no error. */
#pragma once

#include "solver/read/reader.h"

#include <gtk/gtk.h>

#define BW_TYPE_EDITOR (bw_editor_get_type())
G_DECLARE_FINAL_TYPE(BwEditor, bw_editor, BW, EDITOR, GtkBox)

/* Replaces the text, which is then unmodified and cannot be undone, and reads it at once without
 * a signal. Returns the problem, or NULL if the text has an error. */
BwProblem *bw_editor_load(BwEditor *editor, const char *text);

char *bw_editor_dup_text(BwEditor *editor);
GtkTextBuffer *bw_editor_get_buffer(BwEditor *editor);

void bw_editor_focus(BwEditor *editor);
