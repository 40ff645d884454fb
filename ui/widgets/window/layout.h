/* The stage, with the editor, the cards and the view aside in a column beside it. On a large
 * window, and in a presentation, it magnifies the text and the lines of the whole window. */
#pragma once

#include "ui/document/document.h"

#include <gtk/gtk.h>

#define BW_TYPE_LAYOUT (bw_layout_get_type())
G_DECLARE_FINAL_TYPE(BwLayout, bw_layout, BW, LAYOUT, GtkWidget)

/* Grabbing the focus gives it to the stage, where Space steps, or to the editor while that is open.
 */
GtkWidget *bw_layout_new(BwDocument *document);

void bw_layout_set_shows_side(BwLayout *layout, gboolean shows);

/* Moves the focus from one large drawing to the other. */
void bw_layout_focus_next(BwLayout *layout);
