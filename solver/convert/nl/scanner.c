#include "solver/convert/nl/scanner.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define LONGEST_WORD 400

BwPlace bw_nl_get_place(const BwNlScanner *self) {
  return (BwPlace){self->line, self->binary ? (int)(self->at - self->start) : 1};
}

gboolean bw_nl_fail_damaged(BwNlScanner *self) {
  if (!self->failed)
    bw_builder_fail(self->builder, bw_nl_get_place(self),
                    self->at == self->end
                        ? _("The .nl file ends too early. It may have been cut short.")
                        : _("The .nl file is damaged here. Write it again from the model."));
  self->failed = TRUE;
  return FALSE;
}

gboolean bw_nl_at_line_end(BwNlScanner *self) {
  while (self->at < self->end && (*self->at == ' ' || *self->at == '\t' || *self->at == '\r'))
    self->at++;
  return self->failed || self->at == self->end || *self->at == '\n' || *self->at == '#';
}

void bw_nl_end_line(BwNlScanner *self) {
  if (self->binary || self->failed)
    return;
  if (!bw_nl_at_line_end(self)) {
    bw_nl_fail_damaged(self);
    return;
  }
  const char *end = memchr(self->at, '\n', (gsize)(self->end - self->at));
  BwPlace rest = {self->line, (int)(self->at - self->line_start) + 1};
  bw_ledger_use_range(self->builder->ledger, (BwPlace){self->line, 1}, rest);
  if (self->at < self->end && *self->at == '#')
    bw_ledger_pass(self->builder->ledger, rest, (BwPlace){self->line + 1, 1}, BW_HARMLESS_COMMENT);
  self->line_start = self->at = end ? end + 1 : self->end;
  self->line += end != NULL;
}

gboolean bw_nl_at_end(BwNlScanner *self) {
  while (!self->binary && !self->failed && self->at < self->end && bw_nl_at_line_end(self))
    bw_nl_end_line(self);
  return self->failed || self->at == self->end;
}

static guint64 scan_bytes(BwNlScanner *self, int n) {
  if (self->failed || self->end - self->at < n) {
    self->at = self->end;
    return (guint64)bw_nl_fail_damaged(self);
  }
  guint64 value = 0;
  for (int i = 0; i < n; i++)
    value |= (guint64)(guint8)*self->at++ << 8 * (self->big_endian ? n - 1 - i : i);
  return value;
}

char bw_nl_scan_letter(BwNlScanner *self) {
  bw_nl_at_end(self);
  return (char)scan_bytes(self, 1);
}

static gsize scan_word(BwNlScanner *self, char word[LONGEST_WORD + 1]) {
  gsize n = 0;
  if (!bw_nl_at_line_end(self))
    while (self->at < self->end && n < LONGEST_WORD && !g_ascii_isspace(*self->at) &&
           *self->at != '#')
      word[n++] = *self->at++;
  word[n] = '\0';
  if (n == 0 || n == LONGEST_WORD)
    bw_nl_fail_damaged(self);
  return n;
}

double bw_nl_scan_number(BwNlScanner *self, char kind) {
  double number = 0;
  if (!self->binary) {
    char word[LONGEST_WORD + 1];
    char *end = NULL;
    gsize n = scan_word(self, word);
    number = g_ascii_strtod(word, &end);
    number = end == word + n ? number : NAN;
  } else if (kind == 'n') {
    guint64 bits = scan_bytes(self, sizeof bits);
    memcpy(&number, &bits, sizeof number);
  } else {
    number = kind == 's' ? (gint16)scan_bytes(self, 2) : (gint32)scan_bytes(self, 4);
  }
  if (isnan(number))
    bw_nl_fail_damaged(self);
  return self->failed ? 0 : number;
}

int bw_nl_scan_integer(BwNlScanner *self, int least, int most) {
  double number = bw_nl_scan_number(self, 'l');
  if (number < least || number > most || number != floor(number))
    bw_nl_fail_damaged(self);
  return self->failed ? 0 : (int)number;
}

char *bw_nl_scan_name(BwNlScanner *self) {
  char word[LONGEST_WORD + 1] = "";
  if (!self->binary)
    scan_word(self, word);
  for (int i = 0, n = self->binary ? bw_nl_scan_integer(self, 0, LONGEST_WORD) : 0; i < n; i++) {
    word[i] = (char)scan_bytes(self, 1);
    word[i + 1] = '\0';
  }
  return g_utf8_make_valid(word, -1);
}
