#include "tests/support/support.h"

#include <float.h>

#define PICK(rand, array) ((array)[g_rand_int_range(rand, 0, G_N_ELEMENTS(array))])

void test_append_expression(GString *out, GRand *rand, int n_variables, int depth) {
  static const char *const numbers[] = {
      "0", "1", "2", "0.1", "0.5", "3", "pi", "(-1.5)", "0.10000000000000000001"};
  static const char *const signs[] = {" + ", " - ", "*", " + ", " - ", "*", "/"};
  static const char *const powers[] = {")^2",    ")^2", ")^3",   ")^(-1)",
                                       ")^(-2)", ")^0", ")^0.5", ")^1.7"};
  int kind = depth == 0 ? 0 : g_rand_int_range(rand, 0, 10);
  if (kind == 0) {
    if (g_rand_int_range(rand, 0, 4) == 0)
      g_string_append(out, PICK(rand, numbers));
    else
      g_string_append_printf(out, "x%d", g_rand_int_range(rand, 0, n_variables));
    return;
  }
  int n_functions = 0;
  while (bw_functions[n_functions])
    n_functions++;
  const BwOp *function = kind >= 8 ? bw_functions[g_rand_int_range(rand, 0, n_functions)] : NULL;
  g_string_append_printf(out, "%s(", function ? function->name : "");
  test_append_expression(out, rand, n_variables, depth - 1);
  if (function ? function->arity == 2 : kind < 7) {
    g_string_append(out, function ? ", " : PICK(rand, signs));
    test_append_expression(out, rand, n_variables, depth - 1);
  }
  g_string_append(out, kind == 7 ? PICK(rand, powers) : ")");
}

/* Each pair lies between the same two doubles. */
static const char *const TWINS[][2] = {
    {"0.1", "0.10000000000000000001"},     {"0.3", "0.29999999999999999999"},
    {"(1/3)", "0.33333333333333333333"},   {"pi", "3.14159265358979323847"},
    {"sqrt(2)", "1.41421356237309504881"}, {"exp(0.1)", "exp(0.10000000000000000001)"},
    {"(0.1 + 0.2)", "(0.3 + 1e-20)"},      {"(1 + 1e-20)", "(1 + 2e-20)"}};

void test_append_twins(GString *out, GRand *rand, int n_variables) {
  static const char *const uses[] = {"(x0 + @)", "(@*x0)",   "(x0/@)",     "(x0^@)",
                                     "(@^x0)",   "(@ - x0)", "max(x0, @)", "(@*x0*x0)"};
  g_autoptr(GString) form = g_string_new("x0*");
  test_append_expression(form, rand, n_variables, g_rand_int_range(rand, 0, 3));
  g_string_erase(form, 0, strstr(form->str + 3, "x0") ? 3 : 0);
  g_string_replace(form, "x0", PICK(rand, uses), 1);
  const char *const *twins = PICK(rand, TWINS);
  for (int k = 0; k < 2; k++) {
    g_autoptr(GString) side = g_string_new(form->str);
    g_string_replace(side, "@", twins[k], 0);
    g_string_append_printf(out, k == 0 ? "1e20*(%s - " : "%s)", side->str);
  }
}

static void append_formula(GString *out, GRand *rand, int n_variables, int depth) {
  if (g_rand_int_range(rand, 0, 12) == 0)
    test_append_twins(out, rand, n_variables);
  else
    test_append_expression(out, rand, n_variables, depth);
}

char *test_dup_problem(GRand *rand) {
  static const char *const domains[] = {"[-2, 2]", "[0, 3]",  "[-1, 0.3]", "[0.1, 10]", "[-5, 1]",
                                        "[-2, 2]", "[0, oo]", "[1, 1]",    "[0.1, 0.1]"};
  static const char *const relations[] = {" <= 1;\n", " >= 0;\n", " <= 0.3;\n", " >= -1;\n",
                                          " = 0.5;\n"};
  int n = g_rand_int_range(rand, 1, 4);
  GString *out = g_string_new("variables\n");
  for (int i = 0; i < n; i++) {
    const char *domain = PICK(rand, domains);
    gboolean is_integer = g_rand_int_range(rand, 0, 8) == 0 && !g_str_equal(domain, "[0.1, 0.1]");
    g_string_append_printf(out, "x%d%s in %s;\n", i, is_integer ? " integer" : "", domain);
  }
  g_string_append(out, g_rand_boolean(rand) ? "minimize " : "maximize ");
  append_formula(out, rand, n, 3);
  g_string_append(out, ";\nconstraints\n");
  for (int i = g_rand_int_range(rand, 0, 3); i > 0; i--) {
    append_formula(out, rand, n, 2);
    g_string_append(out, PICK(rand, relations));
  }
  return g_string_free(g_string_append(out, "end\n"), FALSE);
}

const TestBound test_awkward_bounds[] = {{"3 - 1e-20", "3.0 - 1e-20", 3, -1},
                                         {"1 + 1e-20", "1e-20 + 1", 1, 1},
                                         {"tanh(20)", "tanh(20)", 1, -1},
                                         {"ln(8)/ln(2)", "ln(8)/ln(2)", 3, 0},
                                         {"4*sin(pi/6)", "4*sin(pi/6)", 2, 0},
                                         {"1e-30 - 1", "1e-30 - 1.0", -1, 1},
                                         {"sqrt(2)^2 - 2", "sqrt(2)^2 - 2", 0, 0},
                                         {"2", "2.0", 2, 0},
                                         {NULL}};

static const TestBound *pick_bound(GRand *rand) {
  return &test_awkward_bounds[g_rand_int_range(rand, 0, G_N_ELEMENTS(test_awkward_bounds) - 1)];
}

char *test_dup_awkward_problem(GRand *rand) {
  static const char *const relations[] = {" <= 1;\n", " >= 0;\n", " >= 1;\n", " <= 2;\n",
                                          " = 1;\n"};
  int n = g_rand_int_range(rand, 1, 4);
  GString *out = g_string_new("variables\n");
  for (int i = 0; i < n; i++) {
    const TestBound *bound = pick_bound(rand);
    int kind = g_rand_int_range(rand, 0, 5);
    g_string_append_printf(out, "x%d%s in [%s, %s];\n", i, kind > 2 ? " integer" : "",
                           kind % 2 ? "-2" : bound->text,
                           kind == 0  ? bound->again
                           : kind % 2 ? bound->text
                                      : "4");
  }
  gboolean has_objective = g_rand_int_range(rand, 0, 3) == 0;
  if (has_objective) {
    g_string_append(out, g_rand_boolean(rand) ? "minimize " : "maximize ");
    test_append_expression(out, rand, n, g_rand_int_range(rand, 0, 3));
    g_string_append(out, ";\n");
  }
  g_string_append(out, "constraints\n");
  for (int i = g_rand_int_range(rand, !has_objective, 3); i > 0; i--) {
    test_append_expression(out, rand, n, g_rand_int_range(rand, 0, 3));
    g_string_append(out, PICK(rand, relations));
  }
  return g_string_free(g_string_append(out, "end\n"), FALSE);
}

const char *test_get_settings_for_all(int index) {
  static const char *const settings[] = {
      "method=prove all=on max-steps=40 order=breadth-first newton=on stationarity=on",
      "method=prove all=on max-steps=40 rule=iir min-split=2 max-split=3 width-tolerance=0",
      "method=hansen all=on max-steps=40",
      "method=moore-skelboe all=on max-steps=40 cluster-width=0.1",
      "all=on max-steps=40 stop-rule=off width-tolerance=0",
  };
  return settings[index % (int)G_N_ELEMENTS(settings)];
}

double test_random_member(GRand *rand, BwInterval a) {
  double lo = isinf(a.lo) ? fmax(-DBL_MAX, fmin(a.hi, 0) * 2 - 50) : a.lo;
  double hi = isinf(a.hi) ? fmin(DBL_MAX, fmax(a.lo, 0) * 2 + 50) : a.hi;
  double share = g_rand_double(rand);
  const double choices[] = {lo,
                            hi,
                            0,
                            lo * (1 - share) + hi * share,
                            lo * (1 - share) + hi * share,
                            lo * share + hi * (1 - share)};
  double x = PICK(rand, choices);
  return CLAMP(x, lo, hi);
}

static double random_end(GRand *rand) {
  const double choices[] = {0,
                            1,
                            2,
                            0.5,
                            G_PI_2,
                            G_PI,
                            DBL_MAX,
                            DBL_MIN,
                            DBL_TRUE_MIN,
                            INFINITY,
                            g_rand_double(rand),
                            g_rand_double(rand),
                            10 * g_rand_double(rand),
                            10 * g_rand_double(rand),
                            1000 * g_rand_double(rand),
                            ldexp(g_rand_double(rand), g_rand_int_range(rand, -1070, 1020)),
                            ldexp(g_rand_double(rand), g_rand_int_range(rand, -60, 60))};
  return PICK(rand, choices) * (g_rand_boolean(rand) ? 1 : -1);
}

BwInterval test_random_interval(GRand *rand) {
  double a = random_end(rand);
  double b = g_rand_int_range(rand, 0, 5) == 0 ? a + a * 1e-3 * g_rand_int_range(rand, 0, 2)
                                               : random_end(rand);
  return isnan(b) || (isinf(a) && a == b) ? BW_ENTIRE : bw_interval(fmin(a, b), fmax(a, b));
}

const char *test_get_random_settings(int index) {
  static const char *const settings[] = {
      "max-steps=25",
      "max-steps=25 stage-zero=off stop-rule=off",
      "max-steps=25 rule=widest order=best-first midpoints=on",
      "max-steps=25 rule=smear order=depth-first width-tolerance=0.1",
      "max-steps=25 order=breadth-first precision=6",
      "max-steps=25 balance=on ascending-inf=on stop-rule=off equality-tolerance=0.05",
      "method=prove max-steps=25 rel-gap=0",
      "method=prove max-steps=25 stage-zero=off scheduled-search=off",
      "method=prove max-steps=25 exact-equalities=on",
      "method=prove max-steps=25 hardware=off precision=20",
      "max-steps=25 hardware=on exact-equalities=on midpoints=on",
      "max-steps=25 contraction=on rel-gap=0",
      "max-steps=25 shaving=on rel-gap=0",
      "max-steps=25 mean-value=on rel-gap=0",
      "max-steps=25 monotonicity=on stage-zero=off",
      "max-steps=25 relaxation=on rel-gap=0 equality-tolerance=0.05",
      "max-steps=25 tails=on singularities=on rays=on rel-gap=0",
      "max-steps=25 convexity=on separation=on rel-gap=0 equality-tolerance=0.05",
      "method=moore-skelboe max-steps=25",
      "method=hansen max-steps=25 rel-gap=0",
      "method=hansen max-steps=25 all=on cluster-width=0.1",
      "method=hansen max-steps=25 monotonicity=off equality-tolerance=0.05",
      "method=prove max-steps=25 all=on stationarity=on concavity=on newton=on",
  };
  return settings[index % (int)G_N_ELEMENTS(settings)];
}
