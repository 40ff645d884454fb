/* The undecorated IEEE 1788 test vectors, for every operation that Boxwood offers. */
#include "solver/tape/ops/op.h"
#include "tests/support/support.h"

#include <float.h>

/* The standard's name for each operation that is not one of our functions by the same name. */
static const BwOp *find_op(const char *name) {
  static const struct {
    const char *name;
    const BwOp *op;
  } ops[] = {{"neg", &bw_op_neg},   {"add", &bw_op_add}, {"sub", &bw_op_sub},
             {"mul", &bw_op_mul},   {"div", &bw_op_div}, {"recip", &bw_op_div},
             {"pown", &bw_op_powi}, {"pow", &bw_op_pow}, {"log", &bw_op_ln}};
  for (gsize i = 0; i < G_N_ELEMENTS(ops); i++)
    if (g_str_equal(ops[i].name, name))
      return ops[i].op;
  return bw_function_find(name);
}

/* The vectors were made from the doubles nearest to their decimal ends. */
static BwInterval parse_interval(const char *text) {
  if (strstr(text, "empty"))
    return BW_EMPTY;
  if (strstr(text, "entire"))
    return BW_ENTIRE;
  double lo = g_ascii_strtod(text + (*text == '['), NULL);
  return bw_interval(lo, strchr(text, ',') ? g_ascii_strtod(strchr(text, ',') + 1, NULL) : lo);
}

typedef struct {
  int checked, tightest;
} Tally;

static void check(const char *line, BwInterval actual, BwInterval expected, Tally *tally) {
  gboolean both_empty = bw_interval_is_empty(actual) && bw_interval_is_empty(expected);
  gboolean holds = actual.lo <= expected.lo && expected.hi <= actual.hi;
  /* Containment alone would be met by the whole line. */
  gboolean close = actual.lo >= nextafter(expected.lo, -INFINITY) &&
                   actual.hi <= nextafter(expected.hi, INFINITY);
  if (!both_empty && !(holds && close))
    g_error("%s gave [%a, %a]\n", line, actual.lo, actual.hi);
  tally->checked++;
  tally->tightest += both_empty || (actual.lo == expected.lo && actual.hi == expected.hi);
}

/* Calls `use` on the name, the intervals and the result of each undecorated vector. */
static void read_vectors(const char *file,
                         void (*use)(const char *line, const char *name,
                                     const BwInterval *intervals, int count, Tally *tally),
                         int least) {
  g_autofree char *path = test_dup_public_path(file);
  g_autofree char *text = NULL;
  if (!path || !g_file_get_contents(path, &text, NULL, NULL))
    return;
  g_autoptr(GRegex) operand = g_regex_new("\\[[^]]*\\]|(?<= )-?\\d+(?= )", 0, 0, NULL);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  gboolean decorated = FALSE;
  Tally tally = {0};
  for (char **line = lines; *line; line++) {
    g_strstrip(*line);
    if (g_str_has_prefix(*line, "testcase"))
      decorated = strstr(*line, "_dec_") != NULL;
    g_autofree char *name = g_strndup(*line, strcspn(*line, " "));
    g_autoptr(GMatchInfo) match = NULL;
    BwInterval intervals[5] = {{0}};
    int count = 0;
    for (g_regex_match(operand, *line, 0, &match); g_match_info_matches(match) && count < 5;
         g_match_info_next(match, NULL)) {
      g_autofree char *word = g_match_info_fetch(match, 0);
      intervals[count++] = parse_interval(word);
    }
    if (!decorated && count > 1)
      use(*line, name, intervals, count, &tally);
  }
  g_test_message("%d vectors are contained, %d of them exactly", tally.checked, tally.tightest);
  g_assert_cmpint(tally.checked, >=, least);
}

static void use_mpfi(const char *line, const char *name, const BwInterval *intervals, int count,
                     Tally *tally) {
  const BwOp *op = find_op(name);
  BwInterval a = g_str_equal(name, "recip") ? bw_point(1) : intervals[0];
  if (op)
    check(line, op->arity == 1 ? bw_op_apply1(op, a) : bw_op_apply2(op, a, intervals[count - 2]),
          intervals[count - 1], tally);
}

/* The hardware path is wider at extremes, so "exactly" here counts agreement to nine digits. */
static void check_loosely(const char *line, BwInterval actual, BwInterval expected, Tally *tally) {
  if (!bw_interval_is_empty(expected) && !(actual.lo <= expected.lo && expected.hi <= actual.hi))
    g_error("%s gave [%a, %a]", line, actual.lo, actual.hi);
  tally->checked++;
  tally->tightest +=
      bw_interval_is_empty(actual) || (actual.lo >= expected.lo - 1e-9 * (1 + fabs(expected.lo)) &&
                                       actual.hi <= expected.hi + 1e-9 * (1 + fabs(expected.hi)));
  g_assert_cmpint(tally->tightest, >=, tally->checked * 3 / 4 - 100);
}

static void use_hardware(const char *line, const char *name, const BwInterval *intervals, int count,
                         Tally *tally) {
  const BwOp *op = find_op(name);
  if (op)
    check_loosely(line,
                  bw_fast_apply(bw_fast_find(op),
                                g_str_equal(name, "recip") ? bw_point(1) : intervals[0],
                                intervals[count - 2], NULL),
                  intervals[count - 1], tally);
}

/* fRev c, fRevBin c x, mulRev b c, mulRevTen b c x, pownRev c n, and pownRevBin c x n. */
static void use_reverse(const char *line, const char *name, const BwInterval *intervals, int count,
                        Tally *tally) {
  const char *rev = strstr(name, "Rev");
  g_autofree char *forward = g_strndup(name, rev ? (gsize)(rev - name) : 0);
  const BwOp *op = find_op(forward);
  if (!rev || !op || op == &bw_op_pow)
    return;
  gboolean is_product = op == &bw_op_mul;
  BwRangeArgs on = {rev[3] ? intervals[1 + is_product] : BW_ENTIRE,
                    is_product          ? intervals[0]
                    : op == &bw_op_powi ? intervals[count - 2]
                                        : BW_ENTIRE,
                    intervals[is_product]};
  gboolean any = !bw_interval_is_empty(on.a) && !bw_interval_is_empty(on.b) &&
                 !bw_interval_is_empty(on.result) && bw_fast_narrow(bw_fast_find(op), &on);
  check_loosely(line, any ? on.a : BW_EMPTY, intervals[count - 1], tally);
}

/* Narrowing gives the hull of the two parts. */
static void use_pair(const char *line, const char *name, const BwInterval *intervals, int count,
                     Tally *tally) {
  use_reverse(line, "mulRev",
              (BwInterval[]){intervals[0], intervals[1], bw_hull(intervals[2], intervals[3])}, 3,
              tally);
}

static void test_mpfi(void) {
  read_vectors("itf1788/libieeep1788_elem.itl", use_mpfi, 2500);
}
static void test_hardware(void) {
  read_vectors("itf1788/libieeep1788_elem.itl", use_hardware, 2500);
}
static void test_reverse(void) {
  read_vectors("itf1788/libieeep1788_rev.itl", use_reverse, 400);
  read_vectors("itf1788/libieeep1788_mul_rev.itl", use_pair, 150);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/itf1788/mpfi", test_mpfi);
  g_test_add_func("/itf1788/hardware", test_hardware);
  g_test_add_func("/itf1788/reverse", test_reverse);
  return g_test_run();
}
