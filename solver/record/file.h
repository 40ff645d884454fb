/* Saved runs. The file holds the record itself, so it shows the same run whatever becomes of the
 * solver. docs/formats.md describes it. */
#pragma once

#include "solver/record/record.h"

#define BW_RUN_SUFFIX ".bwrun"
#define BW_MAX_RUN_MIB 4000

/* In G_FILE_ERROR: the file is whole, but its steps, boxes and points do not fit together. */
#define BW_RUN_ERROR_INCONSISTENT G_FILE_ERROR_FAULT

/* Whether a file starts as a saved run of any version does. */
gboolean bw_run_file_sniff(const char *path);

/* The steps published so far. `extras` is an a{sv} for the caller's own use, or NULL. */
GBytes *bw_run_encode(const BwRecord *record, GVariant *extras);

/* Checks everything that a reader of the record relies on. `extras`, unless it is NULL, is set to
 * an a{sv}, in which nothing is checked. */
BwRecord *bw_run_decode(GBytes *bytes, GVariant **extras, GError **error);

/* The same for files. Saving replaces the file whole or not at all, and takes next to no memory. */
gboolean bw_run_save(const BwRecord *record, GVariant *extras, const char *path, GError **error);
BwRecord *bw_run_load(const char *path, GVariant **extras, GError **error);
