/* Every setting of the method. A change starts the document's run again at once. */
#pragma once

#include "ui/document/document.h"

#include <gtk/gtk.h>

GtkWindow *bw_method_dialog_present(GtkWindow *parent, BwDocument *document);
