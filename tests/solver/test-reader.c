#include "solver/convert/open.h"
#include "solver/read/reader.h"
#include "solver/read/source.h"
#include "tests/support/support.h"

/* The formulas as they were understood: "name: text; name: text". */
static char *dup_understood(const char *text) {
  g_autoptr(BwProblem) problem = test_read(text);
  GString *out = g_string_new(NULL);
  for (int i = !problem->has_objective; i < problem->n_formulas; i++) {
    static const char *const relations[] = {"", " ≤ 0", " = 0"};
    const BwExpr *expr = &problem->formulas[i].expr;
    g_autofree char *formula = bw_expr_dup_text(expr, bw_expr_root(expr), 1000);
    g_string_append_printf(out, "%s%s: %s%s", out->len ? "; " : "",
                           i > 0               ? problem->formulas[i].name
                           : problem->minimize ? "min"
                                               : "max",
                           formula, relations[problem->formulas[i].kind]);
  }
  return g_string_free(out, FALSE);
}

static void test_understood(void) {
  static const char *const cases[][2] = {
      {"variables x; minimize -x^2", "min: -x^2"},
      {"variables x; y; maximize x - (y - 1) - y/(x*2);", "max: x - (y - 1) - y/(x*2)"},
      {"variables x; minimize 2^x^2;", "min: 2^(x^2)"},
      {"variables x; y; minimize x^-1*y + x/-y*2;", "min: x^(-1)*y + x/(-y)*2"},
      {"variables x; minimize (-2)^x + -2^x;", "min: (-2)^x + (-2^x)"},
      {"variables x; minimize 1. + .5 + 1.e8 + 1E3*x", "min: 1. + .5 + 1.e8 + 1E3*x"},
      {"variables x; minimize pow(x, 4/2) + max(x, 1, 2) + atan2(x, pi)",
       "min: x^2 + max(max(x, 1), 2) + atan2(x, pi)"},
      {"constants variables x; /* a\nb */ constraints x < 1; // c\n x > 2; a: x = 3 end",
       "c1: x - 1 ≤ 0; c2: 2 - x ≤ 0; a: x - 3 = 0"},
      {"variables x; constraints x <= 0; x >= 0.0; x = 0; 0 <= x end",
       "c1: x ≤ 0; c2: -x ≤ 0; c3: x = 0; c4: 0 - x ≤ 0"},
      {"variables x; constraints a: x in [1, 2]; x in [-oo, 3]; x in [4, 4] end",
       "a_lo: 1 - x ≤ 0; a_hi: x - 2 ≤ 0; c2: x - 3 ≤ 0; c3: x - 4 = 0"},
      {"variables x; constraints x <= 1; c1: x <= 2; end", "c1_: x - 1 ≤ 0; c1: x - 2 ≤ 0"},
      {"variables x[3] in [0, 1]; minimize x(1) + x[1] + x(1 + 2)", "min: x(1) + x(2) + x(3)"},
      {"variables m[2][2]; minimize m(2, 1) + m[0][1]", "min: m(2,1) + m(1,2)"},
      {"constants n = 2; w[2] = (5; 7); variables x[n]; minimize sum(i=1:n, w(i)*x(i)^i)",
       "min: w(1)*x(1)^1 + w(2)*x(2)^2"},
      {"variables x; minimize x + sum(i=1:0, x(i))", "min: x + 0"},
      {"variables x[3]; constraints for i=1:2; up: x(i) <= x(i+1); end; x(1) = 1 end",
       "up_1: x(1) - x(2) ≤ 0; up_2: x(2) - x(3) ≤ 0; c3: x(1) - 1 = 0"},
      {"variables x; constraints for i=1:2; for j=2:i; x <= j; end end end", "c1: x - 2 ≤ 0"},
      {"function f(a, b) c = a*b; return c + a; end variables a; b; minimize f(b, f(a, 2))",
       "min: b*(a*2 + a) + b"},
      {"function f(a) return a*PI; end variables PI; minimize f(PI)", "min: PI*pi"},
      {"variables x[2]; function n(v[2]) return v(1)*v(2); end minimize n(x)", "min: x(1)*x(2)"},
      {"VARIABLES x; Maximise SIN(x)**2 Subject To 0 <= x <= 1 # c",
       "max: sin(x)^2; c1_lo: -x ≤ 0; c1_hi: x - 1 ≤ 0"},
      {"variables x₁ ∈ [−∞, π]; min 2x₁² − √x1 × 3 ÷ 4 s.t. x1 ≥ 1",
       "min: 2*x1^2 - sqrt(x1)*3/4; c1: 1 - x1 ≤ 0"},
      {"variables x in [#0,#4024000000000000]; minimize x+#4024000000000000\n - #bfe0000000000000",
       "min: x + 10 - (-0.5)"},
      {"variables x; constraints #3fb999999999999a <= x; #0123456789abcdef is a hash\n"
       "x <= 1 #4024000000000000",
       "c1: 0.1000000000000000055511151231257827021181583404541015625 - x ≤ 0; c2: x - 1 ≤ 0"},
      {"variables x; y; minimize x*#0\n - y", "min: x*0 - y"},
      {"variables cbrt; minimize cbrt", "min: cbrt"},
      {"variables x; max (x + 1)*2; constraints max(x, 1) == 2",
       "max: (x + 1)*2; c1: max(x, 1) - 2 = 0"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *understood = dup_understood(cases[i][0]);
    g_assert_cmpstr(understood, ==, cases[i][1]);
  }
}

static void test_bounds(void) {
  g_autoptr(BwProblem) problem = test_read("variables a in [0.1, 2*pi]; b; c in [0, +oo]; d in "
                                           "[0.1, 1/10]; e[2] in ([0, 1]; [2, 3]); minimize a");
  const BwVariable *v = problem->variables;
  test_assert_interval(v[0].domain, nextafter(0.1, 0), nextafter(2 * G_PI, 7));
  test_assert_interval(v[0].inner, 0.1, 2 * G_PI);
  test_assert_interval(v[1].domain, -INFINITY, INFINITY);
  test_assert_interval(v[2].domain, 0, INFINITY);
  g_assert_true(bw_interval_is_empty(v[3].inner));
  test_assert_interval(v[5].domain, 2, 3);
}

static void test_messages(void) {
  static const char *const cases[][2] = {
      {"", "f:1:1: There is no problem here."},
      {"My problem\nvariables x; minimize x",
       "f:1:1: A problem starts with “constants” or “variables”."},
      {"varaibles x; minimize x", "f:1:1: “varaibles” is unknown. Did you mean “variables”?"},
      {"variables x;\nminimze x", "f:2:1: “minimze” is unknown. Did you mean “minimize”?"},
      {"variables speed;\nminimize sped", "f:2:10: “sped” is unknown. Did you mean “speed”?"},
      {"variables x; y; minimize 3xy", "f:1:27: “xy” is unknown. Did you mean “x*y”?"},
      {"variables x; minimize y", "f:1:23: “y” is not declared."},
      {"variables x; minimize gamma(x)", "f:1:23: There is no function “gamma”."},
      {"variables x in [2, 1];", "f:1:17: The bounds are reversed."},
      {"variables x in [0.10000000000000000001, 0.1];", "f:1:17: The bounds are reversed."},
      {"variables x in [0,5, 1];", "f:1:18: Numbers take a decimal point, not a comma. Write 0.5."},
      {"variables x; minimize 1,5*x", "f:1:24: Numbers take a decimal point"},
      {"variables x in [0, 1]\ny; minimize x + y", "f:1:21: A “;” is missing after “]”."},
      {"variables x; minimize (x + 1;", "f:1:23: This “(” is never closed."},
      {"variables x; minimize x + 1);", "f:1:28: This “)” closes no bracket."},
      {"variables x;\nx; minimize x", "f:2:1: “x” is declared twice, first on line 1."},
      {"variables x; constraints a: x <= 1; a: x <= 2", "f:1:37: The name “a” is taken."},
      {"variables x; constraints objective: x <= 1", "f:1:26: The name “objective” is taken."},
      {"variables x[2]; minimize x(3)",
       "f:1:28: The index of “x” is 3 here, but in these brackets it runs from 1 to 2."},
      {"variables x; y in [0, x];", "f:1:23: This must be constant"},
      {"variables x in [0, 1/0];", "f:1:20: This has no value"},
      {"variables x; minimize sin(x, x)", "f:1:23: “sin” takes 1 argument."},
      {"variables x; minimize x; maximize x", "f:1:26: A problem has one objective"},
      {"variables x; minimize x; x <= 1;", "f:1:26: The word “constraints” is missing"},
      {"variables x; minimize 1/2x", "f:1:26: It is unclear what “x” multiplies."},
      {"variables x, y in [0, 1]; minimize x + y",
       "f:1:16: warning: These bounds are read as those of each name"},
      {"variables x; minimize x^(sqrt(2)^2)",
       "f:1:24: It cannot be proved whether this exponent is an integer"},
      {"variables x; minimize x /* open", "f:1:25: This comment is never closed."},
      {"variables é; minimize é $ 1", "f:1:25: “$” has no meaning"},
      {"function f(a) return f(a); end variables x; minimize f(x)",
       "f:1:22: A function cannot call itself."},
      {"constants w[2] = (1, 2*w(1)); variables x; maximize x; constraints x <= w(2)",
       "f:1:24: “w” cannot be used in its own declaration."},
      {"variables x; y in [0, 2*y]; maximize x; constraints x + y <= 1",
       "f:1:25: “y” cannot be used in its own declaration."},
      {"variables x; maximize 2ˣ", "f:1:24: Write this power with “^”"},
      {"variables x; constraints sqrt(x) in [-oo, oo]",
       "f:1:26: This constraint has no finite bound."},
      {"variables e1; maximize 3e1 + e1", "f:1:24: warning: This is read as one number"},
      {"variables x; y; minimize x", "f:1:14: warning: The variable “y” is never used."},
      {"variables x; constraints x <= 4\n -x <= 2", "f:1:31: warning: This line and the next"},
      {"variables x; minimize max(x, 1,000)", "f:1:31: warning: This comma separates two numbers"},
      {"variables x in [0,1,000];", "f:1:18: There is a comma too many."},
      {"variables x; minimize sin^2(x)", "f:1:26: A power goes after the argument"},
      {"variables x; minimize x + #7ff8000000000000", "is not the code of a number."},
      {"variables x; minimize x + #10000000000000\n x",
       "f:1:27: warning: This is read as a comment."},
      {"variables x[2] in [-1, 1]; minimize sum(i=1:2, x(i)^(2/3))", "write cbrt(…)^2."},
      {"variables x; y; minimize 1/xy^2", "Did you mean “(x*y^…)”?"},
      {"variables x; minimize x^2^3", "f:1:24: warning: a^b^c is read as a^(b^c)"},
      {"variables x; minimize x^-1*x", "f:1:24: warning: x^-1*y is read as"},
      {"variables x; minimize x/-x*2", "f:1:24: warning: a/-b*c is read as"},
      {"variables x; minimize x^0.8", "warning: This power leaves out every point where x < 0.\n"},
      {"variables x; minimize x^(1/3)",
       "warning: This power leaves out every point where x < 0.\n"},
      {"variables x in [-1, 1]; k integer; minimize x^k", "undefined for a negative base"},
      {"variables θ; Θ; minimize θ + Θ",
       "f:1:14: warning: “Θ” and “θ” differ only in letter case."},
      {"variables x; constraints X = x + 1; X <= 2", "“X” and “x” differ only in letter case."},
      {"variables φ; minimize φ + ϕ", "f:1:27: warning: “ϕ” is read as “φ”."},
      {"variables x; constraints for i=1:2; x >= i; minimize x; end", "This loop has no “end”."},
      {"variables x; constraints for i=2:1; x >= i; minimize x; end", "This loop has no “end”."},
      {"variables x; minimize log(x)", "f:1:23: warning: “log” is read as the natural logarithm."},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *report = test_dup_diagnostics(cases[i][0]);
    test_assert_holds(report, cases[i][1]);
    g_assert_cmpstr(strchr(report, '\n'), ==, "\n");
  }
}

/* Each text to write is in its message, and makes the problem that was meant. */
static void test_mends(void) {
  static const struct {
    const char *text, *wrong, *mend, *meant;
  } cases[] = {
      {"maximize x; constraints x <= 1,000", "1,000", "1000", "max: x; c1: x - 1000 ≤ 0"},
      {"maximize x - 1,250,000.5", "1,250,000.5", "1250000.5", "max: x - 1250000.5"},
      {"maximize x - 12 000 000;", "12 000 000", "12000000", "max: x - 12000000"},
      {"maximize x - 0,125", "0,125", "0.125", "max: x - 0.125"},
      {"constraints -1 <= x, y <= 1;", "-1 <= x, y <= 1;", "-1 <= x <= 1; -1 <= y <= 1;",
       "c1_lo: -1 - x ≤ 0; c1_hi: x - 1 ≤ 0; c2_lo: -1 - y ≤ 0; c2_hi: y - 1 ≤ 0"},
      {"constraints x, y ≥ 0;", "x, y ≥ 0;", "x ≥ 0; y ≥ 0;", "c1: -x ≤ 0; c2: -y ≤ 0"},
      {"maximize z = x + y", "z =", "", "max: x + y"},
      {"maximize f(x, y) = x + y", "f(x, y) =", "", "max: x + y"},
      {"maximize 1/xy", "xy", "(x*y)", "max: 1/(x*y)"},
      {"v[2]; maximize v1", "v1", "v(1)", "max: v(1)"},
      {"maximize 2/cot(x)", "cot(x)", "(cos(x)/sin(x))", "max: 2/(cos(x)/sin(x))"},
      {"maximize x^(2/3)", "x^(2/3)", "cbrt(x)^2", "max: cbrt(x)^2"},
      {"maximize (x - y)^(1/3)", "(x - y)^(1/3)", "cbrt(x - y)", "max: cbrt(x - y)"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GString) text = g_string_new("variables x in [-8, 8]; y in [0, 1]; ");
    g_autofree char *report = test_dup_diagnostics(g_string_append(text, cases[i].text)->str);
    test_assert_holds(report, *cases[i].mend ? cases[i].mend : cases[i].wrong);
    g_string_replace(text, cases[i].wrong, cases[i].mend, 1);
    g_autofree char *understood = dup_understood(text->str);
    g_assert_cmpstr(understood, ==, cases[i].meant);
  }
}

static void test_no_needless_warning(void) {
  g_autofree char *report = test_dup_diagnostics(
      "variables x in [0, 1]; y in [-1,100]; minimize x^(1/3) + (y^2)^(2/3) + y^0.5;\n"
      "constraints 0 <= x +\n y <= 1;\n 0 <= (x\n - y) <= 1; x\n - y <= 1;");
  g_assert_cmpstr(report, ==, "");
}

static void test_several_errors(void) {
  g_autofree char *report =
      test_dup_diagnostics("variables\nx in [1, 0];\ny;\nminimize x + z;\nconstraints\nfor i=1:9; "
                           "y + <= i; end\ny 2;\nend");
  g_auto(GStrv) lines = g_strsplit(report, "\n", -1);
  g_assert_cmpuint(g_strv_length(lines), ==, 4);
  test_assert_holds(lines[0], "f:2:7:");
  test_assert_holds(lines[1], "f:6:16:");
  test_assert_holds(lines[2], "f:7:3:");
}

static void test_limits(void) {
  g_autofree char *brackets = g_strnfill(100000, '(');
  g_autofree char *deep = g_strconcat("variables x; minimize ", brackets, NULL);
  g_autoptr(GString) doubling = g_string_new("function f0(a) return a + a; end ");
  for (int i = 1; i < 40; i++)
    g_string_append_printf(doubling, "function f%d(a) return f%d(f%d(a)); end ", i, i - 1, i - 1);
  const char *const cases[][2] = {
      {deep, "limit of 500 levels"},
      {doubling->str, "passes the limit of"},
      {"variables x[20000];", "limit of 10000 variables"},
      {"variables x; minimize sum(i=1:1000000000, x)", "passes the limit of"},
      {"variables x; constraints for i=1:1000000000; end", "passes the limit of"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *report = test_dup_diagnostics(cases[i][0]);
    test_assert_holds(report, cases[i][1]);
  }
  g_autoptr(BwProblem) large =
      test_read("variables x[1000]; minimize sum(k=1:20, sum(i=1:1000, x(i)^2))");
  g_assert_cmpint(large->formulas[BW_OBJECTIVE].expr.n_nodes, ==, 4 * 20000 - 1);
}

static void test_folding_changes_nothing(void) {
  static const char *const pieces[] = {"+1.e-3*x", " - 2x**2", "/* a * b **/ + x",
                                       "*x/3",     "+2E+1",    "−é"};
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  for (int round = 0; round < 40; round++) {
    g_autoptr(GString) text = g_string_new("variables x; é; minimize é + x");
    for (int i = 0; i < 600; i++)
      g_string_append(text,
                      pieces[round % 4 == 0 ? 3 : g_rand_int_range(rand, 0, G_N_ELEMENTS(pieces))]);
    g_string_append(text, "; // what follows is a comment:");
    for (int i = 0; i < 100; i++)
      g_string_append(text, " constraints x <= 1;");
    g_autofree char *folded = bw_source_dup_folded(text->str);
    g_autoptr(BwProblem) before = test_read(text->str);
    g_autoptr(BwProblem) after = test_read(folded);
    g_assert_true(bw_problems_equal(before, after));
    g_assert_cmpuint(strcspn(folded, "\n"), <, 600);
  }
}

static void test_encodings(void) {
  static const struct {
    const char *bytes;
    gsize length;
  } cases[] = {{"\xEF\xBB\xBFx\r\n\xC3\xA9", 8},
               {"\xFF\xFEx\0\r\0\xE9\0", 8},
               {"\0x\0\n\0\xE9", 6},
               {"x\n\xE9", 3}};
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = bw_source_decode(cases[i].bytes, cases[i].length, diagnostics);
    g_assert_cmpstr(text, ==, "x\né");
  }
  g_assert_null(bw_source_decode("\177ELF\2\1\0", 7, diagnostics));
  g_assert_cmpuint(diagnostics->len, ==, 1);
  g_autofree char *stray = bw_source_decode("≤ \xFF", 5, diagnostics);
  g_assert_cmpstr(stray, ==, "≤ \uFFFD");
  g_autofree char *foreign = bw_source_decode("\x81\xE9", 2, diagnostics);
  g_assert_cmpstr(foreign, ==, "?é");
  g_assert_null(bw_source_decode("x;\n é\033y", 8, diagnostics));
  g_autofree char *report = bw_diagnostics_dup_text(diagnostics, "f");
  test_assert_holds(report, "f:2:3: The invisible character U+001B");
}

static void test_corpus(void) {
  g_autofree char *folder = test_dup_public_path("corpus/minibex");
  if (!folder)
    return;
  g_autoptr(GPtrArray) paths = test_list_files(folder, ".bch");
  for (guint i = 0; i < paths->len; i++) {
    g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
    g_auto(BwOpened) opened = bw_open_file(paths->pdata[i], diagnostics);
    const BwProblem *problem = opened.problem;
    if (!problem)
      g_error("%s", bw_diagnostics_dup_text(diagnostics, paths->pdata[i]));
    g_assert_true(problem->minimize);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/reader/understood", test_understood);
  g_test_add_func("/reader/bounds", test_bounds);
  g_test_add_func("/reader/messages", test_messages);
  g_test_add_func("/reader/several-errors", test_several_errors);
  g_test_add_func("/reader/mends", test_mends);
  g_test_add_func("/reader/no-needless-warning", test_no_needless_warning);
  g_test_add_func("/reader/limits", test_limits);
  g_test_add_func("/reader/encodings", test_encodings);
  g_test_add_func("/reader/corpus", test_corpus);
  g_test_add_func("/reader/folding", test_folding_changes_nothing);
  return g_test_run();
}
