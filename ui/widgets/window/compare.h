/* Two settings on one problem, side by side and in step. */
#pragma once

#include "ui/document/document.h"

#include <gtk/gtk.h>

/* Run A has the document's settings, and run B another split rule or order to begin with. */
void bw_compare_window_present(GtkWindow *parent, BwDocument *document);
