/* What a reader has to say about a place in a text. */
#pragma once

#include <glib.h>

typedef struct {
  int line;   /* from 1 */
  int column; /* in characters, from 1 */
  int length; /* in characters */
} BwPlace;

/* For what concerns a whole file. */
#define BW_START ((BwPlace){1, 1, 0})

typedef enum {
  BW_SEVERITY_ERROR,
  BW_SEVERITY_WARNING
} BwSeverity;

typedef struct {
  BwSeverity severity;
  BwPlace place;
  char *message;
} BwDiagnostic;

/* A list that owns its BwDiagnostics. */
GPtrArray *bw_diagnostics_new(void);

/* Adds one in the order of the text, unless that place has one of that severity already or the
 * list holds as many as anyone would read. */
void bw_diagnostics_add(GPtrArray *diagnostics, BwSeverity severity, BwPlace place,
                        const char *format, ...) G_GNUC_PRINTF(4, 5);

/* The same, but only an equal message at that place keeps it out. */
void bw_diagnostics_add_warning(GPtrArray *diagnostics, BwPlace place, const char *message);

/* Warns that two names, which differ only in letter case, are not one. */
void bw_diagnostics_warn_of_case(GPtrArray *diagnostics, BwPlace place, const char *name,
                                 const char *other);

int bw_diagnostics_count(const GPtrArray *diagnostics, BwSeverity severity);

/* Whether further errors would be dropped. */
gboolean bw_diagnostics_are_full(const GPtrArray *diagnostics);

/* A line "FILE:LINE:COLUMN: message" for each, errors first. */
char *bw_diagnostics_dup_text(const GPtrArray *diagnostics, const char *file);

/* The candidate that `word` is most likely a misspelling of, or NULL. */
const char *bw_nearest_word(const char *word, const GPtrArray *candidates);
