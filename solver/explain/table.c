#include "solver/explain/table.h"

static void clear_row(gpointer row) {
  g_strfreev(((BwRow *)row)->cells);
}

BwTable *bw_table_new(const char *const *titles) {
  BwTable *table = g_new0(BwTable, 1);
  table->titles = g_strdupv((char **)titles);
  table->n_columns = (int)g_strv_length(table->titles);
  table->rows = g_array_new(FALSE, FALSE, sizeof(BwRow));
  g_array_set_clear_func(table->rows, clear_row);
  return table;
}

void bw_table_add(BwTable *table, gboolean marked, int link, const char *const *cells) {
  g_return_if_fail((int)g_strv_length((char **)cells) == table->n_columns);
  g_array_append_vals(table->rows, &(BwRow){g_strdupv((char **)cells), marked, link}, 1);
}

void bw_table_free(BwTable *table) {
  g_strfreev(table->titles);
  g_array_unref(table->rows);
  g_free(table->note);
  g_free(table);
}

static void append_line(GString *out, gboolean marked, char **cells, const glong *widths) {
  g_string_append(out, marked ? "* " : "  ");
  for (int i = 0; cells[i]; i++)
    g_string_append_printf(out, "%s%*s", cells[i],
                           (int)(widths[i] + 2 - g_utf8_strlen(cells[i], -1)), "");
  while (out->len > 0 && out->str[out->len - 1] == ' ')
    g_string_truncate(out, out->len - 1);
  g_string_append_c(out, '\n');
}

char *bw_table_dup_text(const BwTable *table) {
  g_autofree glong *widths = g_new0(glong, table->n_columns);
  for (int i = 0; i < table->n_columns; i++) {
    widths[i] = g_utf8_strlen(table->titles[i], -1);
    for (guint k = 0; k < table->rows->len; k++)
      widths[i] = MAX(widths[i], g_utf8_strlen(bw_table_get_row(table, k)->cells[i], -1));
  }
  GString *out = g_string_new(NULL);
  append_line(out, FALSE, table->titles, widths);
  for (guint k = 0; k < table->rows->len; k++)
    append_line(out, bw_table_get_row(table, k)->marked, bw_table_get_row(table, k)->cells, widths);
  if (table->note)
    g_string_append_printf(out, "  %s\n", table->note);
  return g_string_free(out, FALSE);
}
