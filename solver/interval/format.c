#include "solver/interval/format.h"

#include <mpfr.h>
#include <string.h>

/* Two neighbouring doubles, rounded towards each other, can need more than 17 digits. */
#define MOST_DIGITS 20
#define BRIEF_DIGITS 4
#define SHORT_DIGITS 8

static const char ZEROS[] = "00000000000000000000";

/* Lays out 0.DIGITS × 10^exponent. */
static BwNumberText place_point(const char *sign, const char *digits, int exponent) {
  BwNumberText out;
  int n = (int)strlen(digits);
  if ((exponent > 9 && exponent > n) || exponent < -3)
    g_snprintf(out.text, sizeof out.text, "%s%c%s%se%d", sign, digits[0], n > 1 ? "." : "",
               digits + 1, exponent - 1);
  else if (exponent <= 0)
    g_snprintf(out.text, sizeof out.text, "%s0.%.*s%s", sign, -exponent, ZEROS, digits);
  else if (exponent >= n)
    g_snprintf(out.text, sizeof out.text, "%s%s%.*s", sign, digits, exponent - n, ZEROS);
  else
    g_snprintf(out.text, sizeof out.text, "%s%.*s.%s", sign, exponent, digits, digits + exponent);
  return out;
}

BwNumberText bw_format(double x, int digits, BwRounding rounding) {
  static const mpfr_rnd_t modes[] = {MPFR_RNDD, MPFR_RNDU, MPFR_RNDN};
  if (isnan(x))
    return (BwNumberText){"?"};
  if (isinf(x))
    return x > 0 ? (BwNumberText){"∞"} : (BwNumberText){"-∞"};
  if (x == 0)
    return (BwNumberText){"0"};

  MPFR_DECL_INIT(value, 53);
  mpfr_set_d(value, x, MPFR_RNDN);
  char buffer[MOST_DIGITS + 8];
  mpfr_exp_t exponent = 0;
  mpfr_get_str(buffer, &exponent, 10, (size_t)CLAMP(digits, 1, MOST_DIGITS), value,
               modes[rounding]);
  for (size_t n = strlen(buffer); buffer[n - 1] == '0'; n--)
    buffer[n - 1] = '\0';
  return place_point(x < 0 ? "-" : "", buffer + (x < 0), (int)exponent);
}

BwNumberText bw_format_plain(double x) {
  return bw_format(x, BW_DIGITS, BW_ROUND_NEAREST);
}

BwNumberText bw_format_exact(double x) {
  int digits = 15;
  while (digits < BW_DIGITS_ALL &&
         g_ascii_strtod(bw_format(x, digits, BW_ROUND_NEAREST).text, NULL) != x)
    digits++;
  return bw_format(x, digits, BW_ROUND_NEAREST);
}

BwNumberText bw_format_end(BwInterval a, BwEnd end, int digits) {
  return end == BW_END_LO ? bw_format(a.lo, digits, BW_ROUND_DOWN)
                          : bw_format(a.hi, digits, BW_ROUND_UP);
}

/* `own`, unless it is NULL, may give an end a better text. */
static BwNumberText format_ends(BwInterval a, int digits,
                                void (*own)(double x, BwNumberText *text)) {
  if (bw_interval_is_empty(a))
    return (BwNumberText){"∅"};
  /* Widths at the level of rounding error are not worth seventeen digits. */
  double relative = bw_interval_width(a) / bw_interval_magnitude(a);
  if (relative > 1e-14 && relative < 1)
    digits = MAX(digits, 2 - (int)floor(log10(relative)));
  BwNumberText ends[2];
  for (BwEnd end = BW_END_LO; end <= BW_END_HI; end++) {
    ends[end] = bw_format_end(a, end, digits);
    if (own)
      own(bw_interval_end(a, end), &ends[end]);
  }
  BwNumberText out;
  g_snprintf(out.text, sizeof out.text, "[%s, %s]", ends[0].text, ends[1].text);
  return out;
}

BwNumberText bw_format_interval(BwInterval a, int digits) {
  return format_ends(a, digits, NULL);
}

static void prefer_exact(double x, BwNumberText *text) {
  BwNumberText below = bw_format(x, BW_DIGITS, BW_ROUND_DOWN);
  if (g_str_equal(below.text, bw_format(x, BW_DIGITS, BW_ROUND_UP).text))
    *text = below;
}

BwNumberText bw_format_brief(BwInterval a) {
  return format_ends(a, BRIEF_DIGITS, prefer_exact);
}

static void prefer_short(double x, BwNumberText *text) {
  BwNumberText near = bw_format(x, SHORT_DIGITS, BW_ROUND_NEAREST);
  if (g_str_equal(near.text, bw_format(x, 15, BW_ROUND_NEAREST).text))
    *text = near;
}

BwNumberText bw_format_side(BwInterval a) {
  return format_ends(a, BW_DIGITS, prefer_short);
}

BwNumberText bw_format_percent(double share) {
  double per_unit = share > 0.99 || share < 0.01 ? 100 : 10;
  return bw_format_plain(floor(share * 100 * per_unit) / per_unit);
}

static gboolean reads_as_less(const char *below, const char *above) {
  MPFR_DECL_INIT(a, 128);
  MPFR_DECL_INIT(b, 128);
  mpfr_set_str(a, below, 10, MPFR_RNDN);
  mpfr_set_str(b, above, 10, MPFR_RNDN);
  return mpfr_less_p(a, b);
}

int bw_format_digits_between(double below, double above) {
  int digits = BW_DIGITS;
  if (!isfinite(below) || !isfinite(above) || below >= above)
    return digits;
  while (digits < MOST_DIGITS && !reads_as_less(bw_format(below, digits, BW_ROUND_UP).text,
                                                bw_format(above, digits, BW_ROUND_DOWN).text))
    digits++;
  return digits;
}

BwNumberText bw_format_apart(BwInterval a, BwInterval other) {
  return bw_format_interval(
      a, MAX(bw_format_digits_between(a.hi, other.lo), bw_format_digits_between(other.hi, a.lo)));
}
