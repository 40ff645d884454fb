/* Shows a BwTable under a heading. It emits "activated" (int link) for a row that is clicked. */
#pragma once

#include "solver/explain/table.h"

#include <gtk/gtk.h>

#define BW_TYPE_TABLE_VIEW (bw_table_view_get_type())
G_DECLARE_FINAL_TYPE(BwTableView, bw_table_view, BW, TABLE_VIEW, GtkBox)

/* Appends a new one to `column`. */
BwTableView *bw_table_view_new(GtkBox *column, gboolean activatable);

/* Frees the table. The view hides if that is NULL, or has neither rows nor a note. */
void bw_table_view_show(BwTableView *view, const char *heading, BwTable *table);

/* Marks the rows with that link, and no others. */
void bw_table_view_mark(BwTableView *view, int link);

/* The cells of one of its rows, or of all, with tabs between them as a spreadsheet expects. */
char *bw_table_view_dup_row(GtkListBoxRow *row);
char *bw_table_view_dup_text(BwTableView *view);
