#include "solver/read/diagnostic.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MOST_OF_A_KIND 20
#define LONGEST_WORD 64

static void free_diagnostic(gpointer data) {
  BwDiagnostic *diagnostic = data;
  g_free(diagnostic->message);
  g_free(diagnostic);
}

GPtrArray *bw_diagnostics_new(void) {
  return g_ptr_array_new_with_free_func(free_diagnostic);
}

int bw_diagnostics_count(const GPtrArray *diagnostics, BwSeverity severity) {
  int count = 0;
  for (guint i = 0; i < diagnostics->len; i++)
    count += ((const BwDiagnostic *)diagnostics->pdata[i])->severity == severity;
  return count;
}

gboolean bw_diagnostics_are_full(const GPtrArray *diagnostics) {
  return bw_diagnostics_count(diagnostics, BW_SEVERITY_ERROR) >= MOST_OF_A_KIND;
}

/* Takes the message. */
static void insert(GPtrArray *diagnostics, BwDiagnostic diagnostic, gboolean shares_place) {
  BwPlace place = diagnostic.place;
  gboolean is_wanted = bw_diagnostics_count(diagnostics, diagnostic.severity) < MOST_OF_A_KIND;
  guint at = 0;
  for (; is_wanted && at < diagnostics->len; at++) {
    const BwDiagnostic *other = diagnostics->pdata[at];
    int order = other->place.line != place.line ? other->place.line - place.line
                                                : other->place.column - place.column;
    if (order > 0)
      break;
    is_wanted = order != 0 || other->severity != diagnostic.severity ||
                (shares_place && !g_str_equal(other->message, diagnostic.message));
  }
  if (is_wanted)
    g_ptr_array_insert(diagnostics, (int)at, g_memdup2(&diagnostic, sizeof diagnostic));
  else
    g_free(diagnostic.message);
}

void bw_diagnostics_add(GPtrArray *diagnostics, BwSeverity severity, BwPlace place,
                        const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  BwDiagnostic diagnostic = {severity, place, g_strdup_vprintf(format, arguments)};
  va_end(arguments);
  insert(diagnostics, diagnostic, FALSE);
}

void bw_diagnostics_add_warning(GPtrArray *diagnostics, BwPlace place, const char *message) {
  insert(diagnostics, (BwDiagnostic){BW_SEVERITY_WARNING, place, g_strdup(message)}, TRUE);
}

void bw_diagnostics_warn_of_case(GPtrArray *diagnostics, BwPlace place, const char *name,
                                 const char *other) {
  g_autofree char *message = g_strdup_printf(
      _("“%s” and “%s” differ only in letter case. They are read as two names."), name, other);
  bw_diagnostics_add_warning(diagnostics, place, message);
}

char *bw_diagnostics_dup_text(const GPtrArray *diagnostics, const char *file) {
  GString *out = g_string_new(NULL);
  for (BwSeverity severity = BW_SEVERITY_ERROR; severity <= BW_SEVERITY_WARNING; severity++)
    for (guint i = 0; i < diagnostics->len; i++) {
      const BwDiagnostic *diagnostic = diagnostics->pdata[i];
      if (diagnostic->severity != severity)
        continue;
      g_string_append_printf(out, "%s:%d:%d: ", file, diagnostic->place.line,
                             diagnostic->place.column);
      g_string_append_printf(out, severity == BW_SEVERITY_WARNING ? _("warning: %s") : "%s",
                             diagnostic->message);
      g_string_append_c(out, '\n');
    }
  return g_string_free(out, FALSE);
}

/* Edits that turn one into the other, where letter case is free and a swap is one edit. */
static int distance(const char *a, int n, const char *b, int m) {
  int cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
  for (int i = 0; i <= n; i++)
    for (int j = 0; j <= m; j++) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      int best = cost[i - 1][j - 1] + (g_ascii_tolower(a[i - 1]) != g_ascii_tolower(b[j - 1]));
      best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        best = MIN(best, cost[i - 2][j - 2] + 1);
      cost[i][j] = best;
    }
  return cost[n][m];
}

const char *bw_nearest_word(const char *word, const GPtrArray *candidates) {
  int n = (int)strlen(word);
  int allowed = n == 1 ? 0 : 1 + (n > 5);
  const char *nearest = NULL;
  for (guint i = 0; i < candidates->len && n <= LONGEST_WORD; i++) {
    const char *candidate = candidates->pdata[i];
    int m = (int)strlen(candidate);
    if (m > LONGEST_WORD || ABS(m - n) > allowed)
      continue;
    int edits = distance(word, n, candidate, m);
    if (edits <= allowed) {
      nearest = candidate;
      allowed = edits - 1;
    }
  }
  return nearest;
}
