/* The undecorated IEEE 1788 test vectors, for every operation that Boxwood offers. */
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

static void test_elementary(void) {
  g_autofree char *path = test_dup_public_path("itf1788/libieeep1788_elem.itl");
  g_autofree char *text = NULL;
  if (!path || !g_file_get_contents(path, &text, NULL, NULL))
    return;
  g_autoptr(GRegex) vector = g_regex_new(
      "^\\s*(\\w+)\\s+(\\[[^]]*\\])\\s*(\\[[^]]*\\]|-?\\d+)?\\s*=\\s*(\\[[^]]*\\]);", 0, 0, NULL);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  gboolean decorated = FALSE;
  Tally tally = {0};
  for (char **line = lines; *line; line++) {
    if (g_str_has_prefix(*line, "testcase"))
      decorated = strstr(*line, "_dec_") != NULL;
    g_autoptr(GMatchInfo) match = NULL;
    if (decorated || !g_regex_match(vector, *line, 0, &match))
      continue;
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    const BwOp *op = find_op(parts[1]);
    if (!op)
      continue;
    gboolean reciprocal = g_str_equal(parts[1], "recip");
    BwInterval a = reciprocal ? bw_point(1) : parse_interval(parts[2]);
    BwInterval b = parse_interval(parts[reciprocal ? 2 : 3]);
    check(*line, op->arity == 1 ? bw_op_apply1(op, a) : bw_op_apply2(op, a, b),
          parse_interval(parts[4]), &tally);
  }
  g_test_message("%d vectors are contained, %d of them exactly", tally.checked, tally.tightest);
  g_assert_cmpint(tally.checked, >, 2500);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/itf1788/elementary", test_elementary);
  return g_test_run();
}
