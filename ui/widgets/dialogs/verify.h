/* Runs the checker on the steps so far, in another thread, and shows what it finds. */
#pragma once

#include "solver/record/record.h"

#include <gtk/gtk.h>

void bw_verify_dialog_present(GtkWindow *parent, BwRecord *record);
