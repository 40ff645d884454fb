/* The document's text, with its errors and warnings marked. */
#pragma once

#include "ui/document/document.h"

#include <gtk/gtk.h>

#define BW_TYPE_EDITOR (bw_editor_get_type())
G_DECLARE_FINAL_TYPE(BwEditor, bw_editor, BW, EDITOR, GtkBox)

GtkWidget *bw_editor_new(BwDocument *document);
