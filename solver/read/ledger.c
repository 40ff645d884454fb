#include "solver/read/ledger.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define LONGEST_QUOTE 24 /* characters */

/* Besides a BwHarmless. */
enum {
  OPEN = 0,
  USED = G_MAXUINT8
};

struct BwLedger {
  const char *text;
  GArray *starts; /* the index of each line's first character, and then the number of characters */
  guint8 *entries;
};

static gboolean ends_line(const char *at) {
  return *at == '\n' || (*at == '\r' && at[1] != '\n');
}

BwLedger *bw_ledger_new(const char *text) {
  GArray *starts = g_array_new(FALSE, FALSE, sizeof(int));
  int n = 0;
  g_array_append_val(starts, n);
  for (const char *at = text; *at; at = g_utf8_next_char(at)) {
    n++;
    if (ends_line(at))
      g_array_append_val(starts, n);
  }
  g_array_append_val(starts, n);
  BwLedger *self = g_new(BwLedger, 1);
  *self = (BwLedger){text, starts, g_malloc0((gsize)n + 1)};
  return self;
}

void bw_ledger_free(BwLedger *self) {
  g_array_unref(self->starts);
  g_free(self->entries);
  g_free(self);
}

static int find_index(const BwLedger *self, BwPlace place) {
  const int *starts = (const int *)self->starts->data;
  int n_lines = (int)self->starts->len - 1;
  if (place.line < 1 || place.line > n_lines)
    return place.line < 1 ? 0 : starts[n_lines];
  int start = starts[place.line - 1];
  return start + CLAMP(place.column - 1, 0, starts[place.line] - start);
}

static int enter(BwLedger *self, BwPlace from, BwPlace end, int entry) {
  int first = find_index(self, from);
  int n = MAX(find_index(self, end) - first, 0);
  memset(self->entries + first, entry, (gsize)n);
  return n;
}

void bw_ledger_use(BwLedger *self, BwPlace place) {
  enter(self, place, bw_place_behind(place), USED);
}

int bw_ledger_use_range(BwLedger *self, BwPlace from, BwPlace end) {
  return enter(self, from, end, USED);
}

int bw_ledger_pass(BwLedger *self, BwPlace from, BwPlace end, BwHarmless why) {
  return enter(self, from, end, why);
}

gboolean bw_ledger_is_open(const BwLedger *self, BwPlace place) {
  return self->entries[find_index(self, place)] == OPEN;
}

static gboolean is_blank(const char *at) {
  gunichar c = g_utf8_get_char(at);
  return g_unichar_isspace(c) || c == '\v' || g_unichar_type(c) == G_UNICODE_FORMAT;
}

/* Quotes what is open from there on, within its line. */
static void report(const char *at, const guint8 *entries, BwPlace place, GPtrArray *diagnostics) {
  const char *end = at;
  const char *next = at;
  for (int n = 0; *next && !ends_line(next) && entries[n] == OPEN && n < LONGEST_QUOTE; n++) {
    gboolean shows = !is_blank(next);
    next = g_utf8_next_char(next);
    end = shows ? next : end;
    place.length = shows ? n + 1 : place.length;
  }
  g_autofree char *quote = g_strndup(at, (gsize)(end - at));
  bw_diagnostics_add(diagnostics, BW_SEVERITY_ERROR, place,
                     _("Boxwood cannot read “%s” here, and it may change the problem."), quote);
}

gboolean bw_ledger_close(const BwLedger *self, GPtrArray *diagnostics) {
  if (bw_diagnostics_count(diagnostics, BW_SEVERITY_ERROR) > 0)
    return FALSE;
  BwPlace place = BW_START;
  const guint8 *entry = self->entries;
  for (const char *at = self->text; *at; at = g_utf8_next_char(at), entry++) {
    if (*entry == OPEN && !is_blank(at)) {
      report(at, entry, place, diagnostics);
      return FALSE;
    }
    place = ends_line(at) ? (BwPlace){place.line + 1, 1} : (BwPlace){place.line, place.column + 1};
  }
  return TRUE;
}
