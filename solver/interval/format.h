/* Numbers as text. The decimal mark is always a point, as in the problem language. */
#pragma once

#include "solver/interval/interval.h"

#define BW_DIGITS 6      /* significant digits in sentences */
#define BW_DIGITS_ALL 17 /* enough to tell any two doubles apart */

typedef enum {
  BW_ROUND_DOWN,
  BW_ROUND_UP,
  BW_ROUND_NEAREST
} BwRounding;

/* Returned by value, so that `bw_format(...).text` can be an argument of printf. That pointer
 * lives until the end of the full expression. */
typedef struct {
  char text[72];
} BwNumberText;

/* `x` to `digits` significant digits, without trailing zeros. */
BwNumberText bw_format(double x, int digits, BwRounding rounding);

/* `x` to BW_DIGITS digits, for a number that is no bound. */
BwNumberText bw_format_plain(double x);

/* The shortest text that reads back as `x`. */
BwNumberText bw_format_exact(double x);

/* One end of `a`, rounded outward. */
BwNumberText bw_format_end(BwInterval a, BwEnd end, int digits);

/* "[lo, hi]" rounded outward, with more than `digits` digits if the interval is too narrow to
 * show in that many; "∅" if it is empty. */
BwNumberText bw_format_interval(BwInterval a, int digits);

/* The same in about four digits, where room is short. An end that a few more tell exactly has them.
 */
BwNumberText bw_format_brief(BwInterval a);

/* A side of a box. An end within rounding error of a short decimal, such as a bound that was typed
 * as 0.2, is that decimal. */
BwNumberText bw_format_side(BwInterval a);

/* An interval with enough digits to be seen apart from `other`, if it is. */
BwNumberText bw_format_apart(BwInterval a, BwInterval other);

/* A share in [0, 1] as a percentage without the sign, rounded down. */
BwNumberText bw_format_percent(double share);

/* The fewest digits, at least BW_DIGITS, at which `below` rounded up is still less than `above`
 * rounded down. */
int bw_format_digits_between(double below, double above);
