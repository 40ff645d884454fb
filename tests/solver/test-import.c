/* Textbook notation, LaTeX, AMPL models, and Minibex's vectors and pieces. */
#include "solver/convert/latex.h"
#include "solver/convert/open.h"
#include "solver/read/reader.h"
#include "tests/support/support.h"

/* Models whose published value no feasible point reaches. */
#define UNATTAINABLE "hs013.mod"

typedef struct {
  const char *text, *expected;
} Case;

/* The translation on one line, or else the errors. */
static char *dup_reading(const char *text) {
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_autoptr(BwProblem) problem = bw_open_text(text, NULL, diagnostics);
  g_autoptr(GRegex) spaces = g_regex_new("\\s+", 0, 0, NULL);
  return problem ? g_regex_replace_literal(spaces, problem->source, -1, 0, " ", 0, NULL)
                 : bw_diagnostics_dup_text(diagnostics, "f");
}

static void check_cases(const char *before, const Case *cases, gsize n, const char *after) {
  for (gsize i = 0; i < n; i++) {
    g_autofree char *text = g_strconcat(before, cases[i].text, after, NULL);
    g_autofree char *reading = dup_reading(text);
    if (!strstr(reading, cases[i].expected)) {
      g_test_message("“%s” gives “%s”, not “%s”", text, reading, cases[i].expected);
      g_test_fail();
    }
  }
}

static void test_textbook(void) {
  static const Case cases[] = {
      {"max z = 3x1 + 5x2 s.t. x1 <= 4, 2x2 <= 12 and x1, x2 >= 0.",
       "x1 in [0, 4]; x2 in [0, +oo]; maximize 3*x1 + 5*x2; constraints 2*x2 <= 12; end"},
      {"Maximize f(y, x) = xy\n0 ≤ x, y ≤ 8", "y in [0, 8]; x in [0, 8]; maximize x*y;"},
      {"min x + y\n0 <= x,\ny <= 8", "x in [0, +oo]; y in [-oo, 8];"},
      {"min e^{-x} + |x - 1| on [0, 5].", "x in [0, 5]; minimize exp(-x) + abs(x - 1);"},
      {"min a + b + c + d + e, a, b, c, d, e >= 0", "e in [0, +oo]; minimize a + b + c + d + e;"},
      {"Find the minimum of f(x) = x sin x on the interval [0, 2π].",
       "[0, 2*pi]; minimize x*sin(x);"},
      {"min x₁² − 2x₁x₂, (x₁, x₂) ∈ [-2, 2]²", "x2 in [-2, 2]; minimize x1^2 - 2*x1*x2;"},
      {"min y + x on [0,1]x[2,3]", "x in [0, 1]; y in [2, 3];"},
      {"min x\ng(x) = x + y ≤ 0   (1)\n-x + y ≤ 2\n2) x >= y", "x + y <= 0; -x + y <= 2; x >= y;"},
      {"min x^2\n + y^2\nst\nx + y\n >= 1", "minimize x^2 + y^2; constraints x + y >= 1;"},
      {"max 3 tables + 2 chairs\ntables, chairs >= 0 and integer",
       "tables integer in [0, +oo]; maximize 3*tables + 2*chairs;"},
      {"f(x) = x^2\nminimize f(2x) for x in [0, 3]", "minimize (2*x)^2;"},
      {"x^2 + y^2 → min\nx + y = 1", "minimize x^2 + y^2; constraints x + y = 1;"},
      {"min a x^2 where a = 2, x in [1, 2]", "minimize 2*x^2;"},
      {"min z = x + y s.t. z >= 1, x, y ∈ ℝ₊",
       "y in [0, +oo]; minimize x + y; constraints x + y >= 1;"},
      {"min x s.t. x >= 3, x <= 2, x >= 1", "x in [3, +oo]; minimize x; constraints x <= 2;"},
      {"min x_1 + x_3, x_1, ..., x_3 in {0, 1}", "x1 binary; x2 binary; x3 binary;"},
      {"min sinx + ln 2x + √x + ½x + x(x - 3)", "sin(x) + ln(2*x) + sqrt(x) + 1/2*x + x*(x - 3);"},
      {"min x1 + x2 over x1, x2, -5 <= xi <= 5, i = 1, 2", "x1 in [-5, 5]; x2 in [-5, 5];"},
      {"min x_1 + x_2, x_i >= 1 for all i",
       "“x_i” is read as x1, …, x2. variables x1 in [1, +oo];"},
      {"```\nmin （x）\nsubject\u00a0to x >= 1\n```", "x in [1, +oo];"},
      {"min ||x| - 1| + |x||y|", "abs(abs(x) - 1) + abs(x)*abs(y);"},
      {"minimize lambda x: np.log(x[0]) + np.maximum(x[1], 2**-x[0]) # note",
       "ln(x0) + max(x1, 2^(-x0));"},
      {"minimize @(x) x(1).^2./x(2) % the ratio", "minimize x1^2/x2;"},
      {"NMaximize[{1/2 x + Log[2, y] + E^x + ArcTan[x, y], 0 <= x, y <= 8, Element[y, Integers]}, "
       "{x, y}]",
       "x in [0, +oo]; y integer in [-oo, 8]; maximize 1/2*x + ln(y)/ln(2) + exp(x) + atan2(y, "
       "x);"},
      {"Minimize[{Sum[x[i]^2, {i, 2}], {x[1] + x[2] == 1}}, {x[1], x[2]}]",
       "x1^2 + x2^2; constraints x1 + x2 = 1;"},
      {"FindMinimum[Piecewise[{{x^2, x < 0}}], {x, 2}]", "piecewise(x < 0: x^2, 0);"},
      {"\\begin{array}{rrcrcl}\\max & 3x_1 & + & 2x_2 \\\\ \\mathrm{s.t.} & -x_1 & + & x_2 & \\le "
       "& 4 \\\\ & & & x & \\ge & 0\\end{array}",
       "x2 in [0, +oo]; maximize 3*x1 + 2*x2; constraints -x1 + x2 <= 4;"},
      {"\\underset{x,y}{\\text{minimize}} \\left|x\\right| + \\sqrt[3]{y} + \\sin^2 x + \\log_2 y "
       "+ \\frac12 xy",
       "abs(x) + cbrt(y) + sin(x)^2 + ln(y)/ln(2) + 1/2*x*y;"},
      {"\\min \\sum_{i=1}^2 x_{i,1} \\\\ \\sum_{j=1}^2 x_{ij} = i \\quad \\forall i",
       "x11 + x12 = 1; x21 + x22 = 2;"},
      {"\\min x \\quad x + y \\le 4 \\quad -x + y \\le 1", "x + y <= 4; -x + y <= 1;"},
  };
  check_cases("", cases, G_N_ELEMENTS(cases), "");
}

static void test_assumptions_are_listed(void) {
  static const Case cases[] = {
      {"max xy, 0 < x, y < 8", "// “xy” is read as x*y. // “<” is read as <=. // “0 < x, y < 8” is "
                               "read as 0 < x < 8; 0 < y < 8."},
      {"Example 3\nmin log(x) + e", "// “log” is read as ln. // “e” is read as exp(1). // “Example "
                                    "3” is left out. // Read as variables without bounds: x."},
      {"max ab, 0 <= ab <= 1", "// “ab” is read as one name."},
  };
  check_cases("", cases, G_N_ELEMENTS(cases), "");
}

static void test_two_readings_are_refused(void) {
  static const Case cases[] = {
      {"min 1/2x", "f:1:8: This has two readings. Write (1/2)*x or 1/(2*x)."},
      {"min sin x y", "f:1:11: This has two readings. Write sin(x)*y or sin(x*y)."},
      {"min sin x/2", "Write sin(x)/2 or sin(x/2)."},
      {"min x^2y", "Write (x^2)*y or x^(2*y)."},
      {"min x^2^3", "Write (x^2)^3 or x^(2^3)."},
      {"max x\nx <= 1,000", "f:2:7: A number holds no comma. Write 1000 for thousands, or 1.000"},
      {"\\max x, x \\le 1{,}5", "Write 1.5 for one number"},
      {"min max(x, 1,000)", "A number holds no comma."},
      {"max x, x <= 1 000", "It is unclear what “000” multiplies."},
      {"min x, x >= 1 (a)", "“(a)” may be a label"},
      {"min 2½ x", "It is unclear"},
      {"min |2|x| - 1|", "It is unclear"},
      {"max x + y s.t. x >= 0 y >= 0", "f:1:23: A “*” or a “;” is missing before “y”."},
      {"max xz s.t. x <= 1", "“xz” is unknown. Did you mean “x*z”?"},
      {"max x s.t. x <= 4 hours", "f:1:19: Boxwood cannot import “hours” here."},
      {"min x s.t. x <= 0 or x >= 1", "cannot import “or”"},
      {"max x, x integer, x < 3", "cannot import “<”"},
      {"min c^T x", "cannot import “^T”"},
      {"min x % 2", "cannot import “%”"},
      {"min np.max(x, 1)", "cannot import “max”"},
      {"\\min \\|x\\|", "cannot import “\\|”"},
      {"min sin^-1 x", "An inverse has its own name"},
      {"min g(x) + 1", "There is no function “g”."},
      {"min x_i^2", "“i” has no value yet."},
      {"min f(x) = a x^2", "“a” is not among the variables"},
      {"min x1 + x", "“x” has several elements."},
      {"\\min_{x \\in \\mathbb{R}^2} x_1 + x_3", "This list must have 3 items."},
      {"min x\nmax y", "f:2:"},
      {"f = @(x) x(1)^2;\nfmincon(f, 0)", "This is a MATLAB program. Paste only"},
      {"varibles x; minimize x", "Did you mean “variables”?"},
  };
  check_cases("", cases, G_N_ELEMENTS(cases), "");
}

static void test_ampl(void) {
  static const Case cases[] = {
      {"minimize f: -x[1]^2 + 2^-x[2]^2 + sum {i in 1..2} x[i]*2 + 1;",
       "-x_1^2 + 2^(-x_2^2) + (x_1*2 + x_2*2) + 1;"},
      {"minimize f: sum {i in 2..1} x[i]/0 + prod {i in {}} -x[9] - x[1];",
       "minimize 0 + 1 - x_1;"},
      {"minimize f: sum {i in 1..3: i > 1 and 1/(i - 1) < 1 or i = 1} x[i];",
       "minimize x_1 + x_3;"},
      {"minimize f: sum {i in 1..3} if i = 2 then x[1] else if i < 2 then 5 else x[i] + 1;",
       "5 + x_1 + (x_3 + 1);"},
      {"minimize f: sum {t in 0..0.3 by 0.1} t*x[1];", "0.2*x_1 + 0.3*x_1;"},
      {"minimize f: max {i in 1..3 diff {2}} x[i] + card({1..2} cross {1..3}) + 7 div 2;",
       "max(x_1, x_3) + 6 + 3;"},
      {"minimize f: if x[1] <= 0 then 1;", "piecewise(x_1 <= 0: 1, 0);"},
      {"param p; param q := p/3; let p := 1; let p := 2; minimize f: q*x[1];",
       "q = 2/3; variables x_1; minimize q*x_1;"},
      {"param u {1..3} default Infinity; c {i in 1..3}: -1 <= x[i] <= u[i]; data; param u := 2 5;",
       "x_1 in [-1, +oo]; x_2 in [-1, 5];"},
      {"param a {1..2, 1..2}; minimize f: a[1,2]*x[1]; data; param a: 1 2 := 1 3 4 2 5 6;",
       "4*x_1"},
      {"param a {1..2, 1..2}; minimize f: a[1,2]*x[1]; data; param a (tr): 1 2 := 1 3 4 2 5 6;",
       "5*x_1"},
      {"var b binary; var n in 2..5; fix x[1] := 3; minimize f: b + n + x[1];",
       "x_1 in [3, 3]; b binary; n integer in [2, 5];"},
      {"minimize f: x[1]; maximize g: x[2]; objective g; solve; let x[1] := 0;", "maximize x_2;"},
      {"minimize f: x[4];", "f:2:13: There is no element “x[4]”."},
      {"param p; minimize f: p*x[1];", "f:2:22: “p” has no value yet."},
      {"param p {1..2}; minimize f: x[1]; data; param p := 3 1;", "There is no element “p[3]”."},
      {"param p {1..2}; minimize f: x[1]; data; param p := 1 1 1 2;",
       "“p[1]” is given a value twice"},
      {"param p {1..2} default 1; let {i in 1..2} p[i] := p[1] + 1;",
       "“p” cannot be used in its own"},
      {"param p; let x[1] := 2; let p := x[1]; minimize f: p*x[1];",
       "f:2:25: Boxwood cannot import “let”"},
      {"param p; repeat { let p := x[1]; let x[1] := p/2; } while p > 1; minimize f: x[2];",
       "minimize x_2;"},
      {"param p default 1; if p > 0 then let p := 2; else { let p := 3; } minimize f: p*x[1];",
       "f:2:20: Boxwood cannot import “if”"},
      {"minimize f: x[1]; repeat { fix x[1] := 1; } until 1;", "cannot import “repeat”"},
      {"fix x[1] := 1; let {i in 1..2} x[i] := 5; minimize f: x[1] + x[2];", "x_1 in [5, 5]; x_2;"},
      {"param n integer > 0 default 2; param a {1..n}, default 0; param t {1..n}; minimize f: "
       ".5*sum{i in 2..n} t[i]*x[i]**2; data; param:a t := 1 0 1. 2 . 3; param z; let z := 1;",
       "minimize .5*(3*x_2^2);"},
      {"minimize f: x[1]; fix x[1];", "Expected: “:=”."},
      {"c: x[1] >= 1; drop c;", "f:2:15: Boxwood cannot import “drop” here."},
      {"minimize f: x[1]; let x[1] := 1\ns.t. c: x[1] >= 1;", "f:3:1: “s.t.” is out of place."},
      {"minimize f: x[1]; display x\nsubject to c: x[1] >= 1;",
       "f:3:1: “subject” is out of place."},
      {"c: x[1] >= 0 complements x[2] >= 0;", "complementarity"},
      {"minimize f: Uniform(0, 1)*x[1];", "Boxwood has no function “Uniform”."},
  };
  check_cases("var x {1..3};\n", cases, G_N_ELEMENTS(cases), "");
}

static void test_gams_as_people_write_it(void) {
  static const Case cases[] = {
      {"model m /all - c/; solve m using nlp maximize z;",
       "x in [0, 1]; y in [-oo, 2]; maximize x + y; constraints d:"},
      {"model k /e/, m /k + c/; solve m minimize z using nlp;",
       "minimize x + y; constraints c: x <= y; end"},
      {"model m /e/; solve m using nlp min z; positive variable y; x.up = 9;",
       "x in [0, 1]; y in [0, 2];"},
      {"\n$if set nostart $goto modeldef\nx.l = 1;\n$label modeldef\nmodel m /e/; solve m using "
       "nlp min z;",
       "minimize x + y;"},
  };
  check_cases("$offdigit;\nvariables x /lo 0, up 1/, y /up 2, l 1/, z; equations e, c, d;\n"
              "e.. z =e= x + y; c.. x =l= y; d.. floor(x) =g= y;",
              cases, G_N_ELEMENTS(cases), "");
}

/* Each is the same problem as its scalar form. */
static void test_minibex_algebra(void) {
  static const Case cases[] = {
      {"minimize x'*A*x", "minimize (x(1)*1 + x(2)*3)*x(1) + (x(1)*2 + x(2)*4)*x(2)"},
      {"minimize r*x + (A*x)(2) + r(2)", "minimize 5*x(1) + 6*x(2) + (3*x(1) + 4*x(2)) + 6"},
      {"minimize A(2,:)*(-x/2) + A'(1)*(h*x)",
       "minimize 3*(-x(1)/2) + 4*(-x(2)/2) + (1*(1/4*x(1)) + 3*(1/4*x(2)))"},
      {"constraints (x, A(:,1))*(1; 2) <= x",
       "constraints x(1)*1 + 1*2 <= x(1); x(2)*1 + 3*2 <= x(2)"},
      {"constraints x >= 0; (x(1) = z(3))", "constraints x(1) >= 0; x(2) >= 0; x(1) = z(1)"},
      {"function f(v[2]) w = v + v; return (w(2); w(1)); end constraints f(x - x(1:2)) = x",
       "constraints x(2) - x(2) + (x(2) - x(2)) = x(1); x(1) - x(1) + (x(1) - x(1)) = x(2)"},
      {"constraints t = x(1)^2; for i=1:2; u = t + i; k: u <= x(i); end end",
       "constraints x(1)^2 + 1 <= x(1); x(1)^2 + 2 <= x(2)"},
      {"function g(v[2]) return v(1); end constants b[2] = (1; 2); w[2] = (g(b), 3); u[2] = (A*b); "
       "minimize w(2)*u(2)",
       "minimize 3*(3*1 + 4*2)"},
      {"minimize T(2,1,2)*x(1)", "minimize 4*x(1)"},
  };
  const char *head =
      "constants A[2][2] = ((1, 2); (3, 4)); r[1][2] = (5, 6); h in 1/4; z[3] in [0, 0];"
      "T[2][1][2] = (((1, 2)); ((3, 4))); variables x[2]; ";
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat(head, cases[i].text, NULL);
    g_autofree char *scalar = g_strconcat(head, cases[i].expected, NULL);
    g_autoptr(BwProblem) a = test_read(text);
    g_autoptr(BwProblem) b = test_read(scalar);
    g_assert_cmpint(a->n_formulas, ==, b->n_formulas);
    for (int k = 0; k < a->n_formulas; k++)
      if (!bw_exprs_equal(&a->formulas[k].expr, &b->formulas[k].expr))
        g_error("%s", cases[i].text);
  }
  static const Case errors[] = {
      {"minimize x*x", "The sizes 2×1 and 2×1 do not fit together."},
      {"minimize x + 1", "“x” has several elements."},
      {"minimize A*x", "has several elements."},
      {"minimize x(1)'", "“'” has no meaning"},
      {"constraints x <= r", "The sizes 2×1 and 1×2"},
      {"y; constraints yy = 1", "“yy” is unknown. Did you mean “y”?"},
      {"constants c in [1, 2];", "A constant has one value"},
  };
  check_cases(head, errors, G_N_ELEMENTS(errors), "");
}

static void assert_optimum(const char *source, double value) {
  g_autoptr(BwRecord) record = test_solve(source, "method=prove max-steps=3000");
  BwInterval found = bw_record_get_enclosure(record, bw_record_get_last_step(record));
  if (!(found.lo <= value + 1e-6 && found.hi >= value - 1e-6 && found.hi - found.lo < 0.1))
    g_error("%s: [%g, %g]", source, found.lo, found.hi);
  test_assert_verifies(record);
}

static void test_jumps(void) {
  static const struct {
    const char *text;
    double optimum;
  } cases[] = {
      {"maximize floor(x) - x/10", 1.8},
      {"minimize ceil(x) - x/10", -1.8},
      {"minimize (x - 0.4)^2 + floor(x)/4", 0.16 - 0.25},
      {"maximize x; constraints floor(x) <= 0.5; x <= 0.9", 0.9},
      {"minimize x; constraints floor(2*x) >= 0.5", 0.5},
      {"minimize chi(x - 1, 5 - x, 6)", 4},
      {"minimize piecewise(x < 1: 7, x <= 2: x + 4, 9)", 5},
      {"minimize piecewise(x >= 1: ln(x), x < 0 and x > -1: 1 + sqrt(-x), x^2 - 0.5)", -0.5},
      {"maximize piecewise(x <= -1: x, 0 <= x <= 1: 1 - (x - 0.5)^2)", 1},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat("variables x in [-2, 2.5]; ", cases[i].text, NULL);
    assert_optimum(text, cases[i].optimum);
  }
  bw_problem_unref(test_read("variables floor; chi; piecewise; minimize floor + chi + piecewise"));
}

static void test_files(void) {
  static const struct {
    const char *name;
    double optimum;
  } cases[] = {
      {"import/textbook/slide.txt", 25},
      {"import/textbook/linear.txt", 36},
      {"import/textbook/one-line.txt", -2},
      {"import/textbook/square.txt", -1},
      {"import/textbook/bars.txt", 3},
      {"import/textbook/aligned.tex", 2},
      {"import/textbook/numpy.txt", -1},
      {"import/textbook/matlab.txt", 0},
      {"import/textbook/sums.tex", 0},
      {"import/textbook/wolfram.txt", -G_SQRT2},
      {"import/ampl/transport.mod", 34},
      {"import/ampl/chain.mod", 8},
      {"typed/shared-bounds.bch", 0.25},
      {"typed/vectors.bch", 0.5},
      {"typed/steps.cop", 2},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "cases", cases[i].name, NULL);
    g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
    g_auto(BwOpened) opened = bw_open_file(path, diagnostics);
    g_assert_nonnull(opened.problem);
    assert_optimum(opened.problem->source, cases[i].optimum);
  }
}

static void assert_reads_back(const BwProblem *problem) {
  g_autofree char *latex = bw_problem_dup_latex(problem);
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_autoptr(BwProblem) again = bw_open_text(latex, NULL, diagnostics);
  if (!again || !bw_problems_equal(problem, again))
    g_error("%s\n%s\n%s", problem->source, latex,
            again ? again->source : bw_diagnostics_dup_text(diagnostics, "f"));
}

static void test_latex_reads_back(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(13);
  for (int i = 0; i < 2000; i++) {
    g_autofree char *random = test_dup_problem(rand);
    g_autoptr(GString) source = g_string_new(random);
    g_string_replace(source, "sqr(", "abs(", 0);
    g_autoptr(BwProblem) problem = test_read(source->str);
    assert_reads_back(problem);
  }
  g_autoptr(BwProblem) names = test_read(
      "variables e; T in [1e-3, oo]; x; x2 integer in [-oo, 3]; α; max_flow; n binary; i; d; R;"
      "constraints x <= 1; big: e^T*x*(x2 + α) >= max_flow/n; 1 <= 2; i = d*R");
  assert_reads_back(names);
}

static void test_limits(void) {
  static const Case cases[] = {
      {"\\min \\sum_{i=1}^{999999999} x", "passes the limit"},
      {"\\min \\sum_{i=1}^{20000} x_i", "limit of 10000 variables"},
      {"min x, x_1, ..., x_{999999999} >= 0", "has several elements"},
      {"min y, x_1, ..., x_{999999999} >= 0", "limit of 10000 variables"},
      {"var x; minimize f: sum {i in 1..1e9} x;", "passes the limit"},
      {"var x {1..200, 1..200};", "limit of 10000 variables"},
      {"param p := p + 1; var x >= p;", "limit of 500 levels"},
      {"set S := S; var x {S};", "limit of 500 levels"},
  };
  check_cases("", cases, G_N_ELEMENTS(cases), "");
  g_autoptr(GString) list = g_string_new("variables x");
  for (int i = 1; i < 10000; i++)
    g_string_append_printf(list, ", x%d", i);
  bw_problem_unref(test_read(list->str));
  static const Case nests[] = {{"min ", "("},
                               {"min ", "sin "},
                               {"min ", "|"},
                               {"\\min ", "\\frac"},
                               {"min x^", "{-"},
                               {"var x; minimize f: ", "-"},
                               {"var x; c {i in 1..2: ", "not "},
                               {"var x; ", "for {i in 1..1} "}};
  for (gsize i = 0; i < G_N_ELEMENTS(nests); i++) {
    g_autoptr(GString) text = g_string_new(nests[i].text);
    for (int k = 0; k < 50000; k++)
      g_string_append(text, nests[i].expected);
    g_autofree char *reading =
        dup_reading(g_string_append(text, strstr(nests[i].text, "c {") ? "1}: x = 1;" : " x")->str);
    test_assert_holds(reading, "passes the limit");
  }
}

/* The published values are rounded, and may be local optima. So they can only show a bound wrong.
 */
static void test_ampl_corpus(void) {
  g_autofree char *folder = test_dup_public_path("corpus/ampl");
  if (!folder)
    return;
  g_autofree char *reference = g_build_filename(folder, "reference.tsv", NULL);
  g_autofree char *table = NULL;
  g_assert_true(g_file_get_contents(reference, &table, NULL, NULL));
  g_auto(GStrv) rows = g_strsplit(g_strchomp(table), "\n", -1);
  for (char **row = rows + 1; *row; row++) {
    g_auto(GStrv) cells = g_strsplit(*row, "\t", -1);
    g_autofree char *path = g_build_filename(folder, cells[0], NULL);
    g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
    g_auto(BwOpened) opened = bw_open_file(path, diagnostics);
    if (!opened.problem)
      g_error("%s", bw_diagnostics_dup_text(diagnostics, path));
    g_autoptr(BwRecord) record = test_solve(opened.problem->source, "method=prove max-steps=20");
    BwInterval found = bw_record_get_enclosure(record, bw_record_get_last_step(record));
    double published = g_ascii_strtod(cells[1], NULL);
    if (bw_problem_best_merit(opened.problem, found) <
            bw_problem_merit(opened.problem, published) - 1e-4 * fmax(1, fabs(published)) &&
        !strstr(UNATTAINABLE, cells[0]))
      g_error("%s: [%g, %g]", path, found.lo, found.hi);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/import/textbook/meanings", test_textbook);
  g_test_add_func("/import/textbook/assumptions", test_assumptions_are_listed);
  g_test_add_func("/import/textbook/refusals", test_two_readings_are_refused);
  g_test_add_func("/import/ampl/meanings", test_ampl);
  g_test_add_func("/import/gams", test_gams_as_people_write_it);
  g_test_add_func("/import/minibex/algebra", test_minibex_algebra);
  g_test_add_func("/import/minibex/jumps", test_jumps);
  g_test_add_func("/import/files", test_files);
  g_test_add_func("/import/latex-reads-back", test_latex_reads_back);
  g_test_add_func("/import/limits", test_limits);
  g_test_add_func("/import/ampl/corpus", test_ampl_corpus);
  return g_test_run();
}
