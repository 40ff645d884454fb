/* The items of an .nl file, which are the same in its text and its binary form. The first error
 * sticks: after it, every item is 0. */
#pragma once

#include "solver/convert/builder.h"

typedef struct {
  BwBuilder *builder;
  const char *start, *line_start, *at, *end;
  int line;
  gboolean binary; /* from here on; the header is always text */
  gboolean big_endian;
  gboolean failed;
} BwNlScanner;

/* In a binary file, the column is the byte's offset. */
BwPlace bw_nl_get_place(const BwNlScanner *scanner);

/* Reports that the file does not follow the format, and returns FALSE. */
gboolean bw_nl_fail_damaged(BwNlScanner *scanner);

/* Whether the line, or the file, has no more items. */
gboolean bw_nl_at_line_end(BwNlScanner *scanner);
gboolean bw_nl_at_end(BwNlScanner *scanner);

/* In text, moves to the next line. */
void bw_nl_end_line(BwNlScanner *scanner);

char bw_nl_scan_letter(BwNlScanner *scanner);
int bw_nl_scan_integer(BwNlScanner *scanner, int least, int most);

/* `kind` is 'n' for a double, 'l' for a long or 's' for a short. It is never NaN. */
double bw_nl_scan_number(BwNlScanner *scanner, char kind);

/* Valid UTF-8. */
char *bw_nl_scan_name(BwNlScanner *scanner);
