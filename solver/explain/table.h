/* A table of text, which the terminal and the window each lay out in their own way. */
#pragma once

#include <glib.h>

typedef struct {
  char **cells;
  gboolean marked; /* it is the row that matters: the constraint that fails, a variable chosen */
  int link;        /* the box or formula that the row is about, where the table says so */
} BwRow;

typedef struct {
  char **titles;
  int n_columns;
  GArray *rows; /* of BwRow */
  char *note;   /* or NULL */
} BwTable;

/* The arrays are NULL-terminated, and are copied. */
BwTable *bw_table_new(const char *const *titles);
void bw_table_add(BwTable *table, gboolean marked, int link, const char *const *cells);
void bw_table_free(BwTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwTable, bw_table_free)

#define BW_CELLS(...) ((const char *const[]){__VA_ARGS__, NULL})

static inline const BwRow *bw_table_get_row(const BwTable *table, guint index) {
  return &g_array_index(table->rows, BwRow, index);
}

/* In aligned columns, with "*" before marked rows. */
char *bw_table_dup_text(const BwTable *table);
