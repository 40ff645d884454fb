/* Texts that a careless reader takes for another problem. Each is read as it was meant, or is
 * refused with its place. */
#include "solver/convert/open.h"
#include "tests/support/support.h"

typedef struct {
  const char *text, *expected;
} Case;

/* The diagnostics, and then the translation without its comments, all on one line. */
static char *dup_reading(const char *text) {
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_autoptr(BwProblem) problem = bw_open_text(text, NULL, diagnostics);
  g_autofree char *report = bw_diagnostics_dup_text(diagnostics, "f");
  g_autofree char *all = g_strconcat(report, problem ? problem->source : "REFUSED", NULL);
  g_autoptr(GRegex) spaces = g_regex_new("(\\s|^//.*)+", G_REGEX_MULTILINE, 0, NULL);
  return g_regex_replace_literal(spaces, all, -1, 0, " ", 0, NULL);
}

static void check(const char *before, const Case *cases, gsize n, gboolean are_refused) {
  for (gsize i = 0; i < n; i++) {
    g_autofree char *text = g_strconcat(before, cases[i].text, NULL);
    g_autofree char *reading = dup_reading(text);
    if (!strstr(reading, cases[i].expected) ||
        g_str_has_suffix(reading, "REFUSED") != are_refused) {
      g_test_message("“%s” gives “%s”, not “%s”", text, reading, cases[i].expected);
      g_test_fail();
    }
  }
}

#define assert_read(before, cases) check(before, cases, G_N_ELEMENTS(cases), FALSE)
#define assert_refused(before, cases) check(before, cases, G_N_ELEMENTS(cases), TRUE)

static void test_counters(void) {
  static const Case read[] = {
      {"max p s.t. c_p p <= 30, c_p = 2, 0 <= p <= 4", "p in [0, 4];"},
      {"max x\nx <= r_t t\nr_t = 2\n1 <= t <= 3", "t in [1, 3];"},
      {"max x\nx <= y_s\ny_s <= s + 1\nx >= 0\ns in [0, 2]", "s in [0, 2];"},
      {"min x_1 + x_2\nx_t >= t, 1 <= t <= 2", "x1 in [1, +oo]; x2 in [2, +oo];"},
      {"\\min \\sum_{t=1}^2 x_t, x_t \\ge 3", "x1 in [3, +oo]; x2 in [3, +oo];"},
      {"\\min \\sum_{i=1}^2 x_i^2, i = 1, 2", "minimize x1^2 + x2^2;"},
      {"f(x) = x^2 on [1, 2]\nminimize f(x)", "x in [1, 2];"},
  };
  static const Case refused[] = {
      {"min x_1 + x_2\nfor i = 1..1:\nx_i >= 4",
       "f:2:5: Nothing on this line uses the counter “i”"},
      {"min x_1 + x_2, x_i >= 0\nx_1 <= 4, 0 <= i <= 4", "Nothing on this line uses"},
      {"min x_1 + y_2, x_i >= 1, i = 1, 2; y_i >= 0, i = 1..2, y_i <= 1, i = 2..2", "two ranges"},
      {"min x_1 + x_2\nx_t <= 4\nx_t >= 0, 1 <= t <= 2", "“t” is a counter in one place"},
      {"\\min \\sum_{t=1}^2 x_t, x_t + y \\ge 3", "“t” is a counter in one place"},
      {"min x1, x1, x3, ..., x7 >= 0", "cannot import “...”"},
      {"min x, y = 2x ∈ [0, 1]", "cannot import “∈”"},
  };
  assert_read("", read);
  assert_refused("", refused);
}

static void test_kinds(void) {
  static const Case read[] = {
      {"x >= 0, y >= 0 and integer", "x integer in [0, +oo]; y integer in [0, +oo];"},
      {"0 <= x <= 5, y in [0, 3], all integer", "x integer in [0, 5]; y integer in [0, 3];"},
      {"x <= 5, y <= 3, nonnegative", "x in [0, 5]; y in [0, 3];"},
      {"x >= 0, y >= 0, y integer", "x in [0, +oo]; y integer"},
      {"x >= 0\ny >= 0, integer", "x in [0, +oo]; y integer"},
      {"x >= 0, y, z >= 0 and integer", "x in [0, +oo]; y integer in [0, +oo]; z integer"},
      {"x >= 0, integer, y >= 0", "x integer in [0, +oo]; y in [0, +oo];"},
      {"x >= 0 real, y >= 0 integer", "x in [0, +oo]; y integer"},
      {"x >= 0; y >= 0, integer", "“integer” is read as meant only for y."},
      {"x >= 0\ny >= 0 integers", "“integer” is read as meant only for y."},
      {"x >= 0, y >= 0, binary", "x binary; y binary;"},
      {"x <= 1, y <= 1, binary", "x binary; y binary;"},
      {"x ∈ ℝ₊, y >= 0 and integer", "x in [0, +oo]; y integer"},
      {"x, y >= 0 ∈ ℤ", "x integer in [0, +oo]; y integer in [0, +oo];"},
      {"x <= 4, x >= 0 integer", "x integer in [0, 4];"},
  };
  static const Case refused[] = {
      {"x >= 0, y >= 0 integer", "f:2:16: It is unclear whether this is meant for “x” too."},
      {"x, y >= 0, z >= 0 and integer", "It is unclear whether this is meant for “x” too."},
      {"x >= 0, 0 <= y <= 1, binary", "It is unclear whether this is meant for “x” too."},
      {"0 <= x <= 5, y >= 0, binary", "It is unclear whether this is meant for “x” too."},
      {"x >= 0; y >= 0; integer", "“integer” is out of place."},
  };
  assert_read("max x + y\n", read);
  assert_refused("max x + y\n", refused);
}

static void test_lines(void) {
  static const Case read[] = {
      {"1. -x + y <= 4\n2. x + y <= 6", "constraints -x + y <= 4; x + y <= 6;"},
      {"(a) x + y <= 4\n(b) -x + y <= 6", "constraints x + y <= 4; -x + y <= 6;"},
      {"x + y <= 4\n- x + y <= 1", "is read as a minus sign"},
      {"-x + y <= 4\n−  x − y <= 1", "constraints -x + y <= 4; -x - y <= 1;"},
      {"x + y <= 4\u2028-x + y <= 1", "constraints x + y <= 4; -x + y <= 1;"},
      {"x <= 1 # a note\ry <= 2", "y in [-oo, 2];"},
      {"x + y <= 4 // labour\nx <= 1 % the first shop", "x in [-oo, 1];"},
      {"np.cos(x) + \\\n  y <= 1", "cos(x) + y <= 1;"},
  };
  static const Case refused[] = {
      {"– x + y <= 4\n– 2x + y <= 6\nx, y >= 0", "f:2:1: This dash may be a minus sign"},
      {"- x + y <= 4", "This dash may be a minus sign"},
      {"- $x + y \\le 4$", "This dash may be a minus sign"},
      {"x + y <= 4\n* 3x + y <= 6", "f:3:1: “*” is out of place."},
      {"x + y <= 4\n- x, y >= 0", "f:3:"},
      {"x + y <= 4\n- x integer", "f:3:"},
      {"x + y <= 4. -x + y <= 1", "A “*” or a “;” is missing before “-”."},
      {"x + y <= 4    -x + y <= 1", "A “*” or a “;” is missing before “-”."},
      {"x <= 3 value + y", "cannot import “value”"},
      {"sin(value x) <= 1", "cannot import “value”"},
      {"x % step <= 1", "cannot import “%”"},
      {"x <= y // step\n1 <= step <= 2", "cannot import “//”"},
      {"x**2 <= y // step", "cannot import “//”"},
  };
  static const Case titles[] = {
      {"x, y whole\nmax x + y", "f:1:6: Boxwood cannot import “whole” here."},
      {"x is positive\nmin x", "cannot import “positive”"},
      {"x + y\nmin x", "cannot import “+”"},
      {"- minimize x", "cannot import “-”"},
      {"min x(1) = y", "f:1:"},
      {"min: 2 a + b;\nc1: a + b >= 2;\na >= 0;", "This looks like an LP file"},
      {"Minimize\n a + b\nSubject To\n c1: a + b >= 2\nEnd", "This looks like an LP file"},
  };
  static const Case no_titles[] = {
      {"Exercise 2 - Least squares\nmin x^2", "“Exercise 2 - Least squares” is left out."},
      {"max: 2a + b; a + b <= 4; a >= 0; b >= 0;", "a in [0, +oo]; b in [0, +oo];"},
      {"min: x^2; x <= 4;", "x in [-oo, 4];"},
  };
  assert_read("max x + y s.t.\n", read);
  assert_refused("max x + y s.t.\n", refused);
  assert_refused("", titles);
  assert_read("", no_titles);
}

static void test_labels(void) {
  static const Case read[] = {
      {"x + y <= 4 --- (1)\nx - y <= 2 ... (ii)", "constraints x + y <= 4; x - y <= 2;"},
      {"[1] x + y <= 4\n[2] x - y <= 2", "constraints x + y <= 4; x - y <= 2;"},
      {"(1a) x + y <= 4\n(C2) x - y <= 2", "constraints x + y <= 4; x - y <= 2;"},
      {"(i) x + y <= 4\n(ii) x - y <= 2", "constraints x + y <= 4; x - y <= 2;"},
      {"1) x + y <= 4  (λ)\n2) x - y <= 2  (1.2.3)", "constraints x + y <= 4; x - y <= 2;"},
      {"1 - x >= y\n2 - y >= x", "are read as terms, not as labels."},
      {"- x + 2y <= 4\n- 2x - y >= -8\nx + y <= 7", "-x + 2*y <= 4; -2*x - y >= -8;"},
      {"x - y <= 1\nwhere:-\nx + y <= 4", "x - y <= 1; x + y <= 4;"},
      {"0 <= x\n-x + y <= 3", "This line is read as a constraint of its own."},
      {"(0.5) x + (0.2) y <= 4", "0.5*x + 0.2*y <= 4;"},
      {"(2x) y <= 4\n(x-1) y <= 2", "2*x*y <= 4; (x - 1)*y <= 2;"},
      {"x--y <= sin^2 (z)", "x - (-y) <= sin(z)^2;"},
  };
  static const Case refused[] = {
      {"(1)x + y <= 4\n(2)x - y <= 2", "f:3:1: “(2)” may be a label"},
      {"x + y <= 4(1)\nx - y <= 2(2)", "“(2)” may be a label"},
      {"(3) x + (2) y <= 4", "“(3)” may be a label"},
      {"(0.5) x <= y\n(1.5) y <= 4", "“(1.5)” may be a label"},
      {"x + y <= 100 (1.05)", "“(1.05)” may be a label"},
      {"(10-2) x <= y", "“(10-2)” may be a label"},
      {"x + y <= 4 - (1)", "“- (1)” may be a label"},
      {"1- x + y <= 4\n2- x - y <= 6", "“2-” may be a label"},
      {"C1 - x + y <= 4", "“C1” may be a label"},
      {"Labour:- x + y <= 4", "This dash may be a minus sign"},
      {"10 <= 2x\n  + 4y <= 20", "f:3:3: This line may go on with the one before."},
      {"x + y <= 1,000,000", "Write its digits without any."},
      {"C1 x + y <= 4", "“C1” may be a label"},
      {"x + y <= 4 --- x", "cannot import “--”"},
      {"x : y = 2", "cannot import “:”"},
      {"x <= 1\nSolution: x = 1, y = 3", "What follows “Solution” would be read as constraints."},
  };
  assert_read("max x + y s.t.\n", read);
  assert_refused("max x + y s.t.\n", refused);
}

/* How far a word reaches. */
static void test_scopes(void) {
  static const Case read[] = {
      {"min x^2 for x >= 1", "x in [1, +oo];"},
      {"max x + y, x + y <= 4 for x, y >= 0", "What follows “for” is read as one more constraint."},
      {"\\min \\sum_{i=1}^{2} x_{i+1} x_i, -5 \\le x_i \\le 5 \\ \\forall i", "x3 in [-5, 5];"},
      {"\\min \\sum_{i=1}^3 x_i, \\sum_{i=1}^2 x_i \\ge 1, x_i^2 \\le 4 \\ \\forall i",
       "x3^2 <= 4;"},
      {"\\min \\prod_{i=1}^2 2 x_i^2", "minimize 2*x1^2*(2*x2^2);"},
      {"\\min \\prod_{i=1}^2 \\frac{x_i}{2} + y", "minimize x1/2*(x2/2) + y;"},
      {"\\max x + y \\\\ 0 \\le x \\le 1 && -2 \\le y \\le 2", "x in [0, 1]; y in [-2, 2];"},
      {"\\max x + y \\\\ 0 \\le x & - y \\le 2", "0 <= x - y; x - y <= 2;"},
      {"min x_1 + x_2, x_i+1 >= 3, i = 1, 2", "“x_i+1” is read as x_{i} + 1."},
      {"min x + y, y(x) = x^2", "“y(x)” is read as y*x."},
      {"max x + y\nSubject to:-\nx + y <= 4", "constraints x + y <= 4;"},
      {"\\min \\sum_{i=1}^2 {x_i^2 - x_i}", "minimize x1^2 - x1 + (x2^2 - x2);"},
      {"\\min \\sum_{i=1}^2 x_i^{(i+1)}", "minimize x1^(1 + 1) + x2^(2 + 1);"},
      {"\\min 2\\text{oil} + \\mathrm{TC}, \\text{oil} \\ge \\mathrm{TC}", "minimize 2*oil + TC;"},
      {"\\min_{x} x_1 + x_2, \\mathbf{x} \\ge 0", "x1 in [0, +oo]; x2 in [0, +oo];"},
      {"min: 2x + y; x + y >= 4; x >= -5; y free;", "x in [-5, +oo];"},
      {"min x, x ∈ ℕ⁺", "x integer in [1, +oo];"},
      {"variables n binary; m binary; maximize n + m; constraints n + m < 2;",
       "“<” is read as “<=”, for whole numbers too."},
  };
  static const Case refused[] = {
      {"max y, y <= t^2 + 1 for all t in [0, 1]",
       "f:1:21: Boxwood cannot ask a constraint to hold"},
      {"\\min x \\text{ s.t. } \\forall a \\in [1, 2], a x \\ge 1", "cannot ask a constraint"},
      {"min x + y\ny = x^2 for x <= 0\ny = x for x >= 0", "f:3:7: Boxwood cannot ask"},
      {"max x1 + x2 + x3, x_j >= 0 for all j, x_j <= 4 for j = 1, 2", "two ranges"},
      {"\\min \\prod_{i=1}^2 x_i \\cdot \\prod_{i=1}^2 y_i", "whether the product goes on"},
      {"\\min \\prod_{i=1}^2 x_i / 2", "whether the product goes on"},
      {"\\max x + y \\\\ x &\\le 1 & -y &\\le 2", "is missing before “-”"},
      {"\\max x + y \\\\ x \\le 1 \\;\\; -y \\le 2", "is missing before “-”"},
      {"max x + y, x >= 2 => y >= 1", "cannot import “=>”"},
      {"variables x; y; minimize x; constraints x >= 2 => y;", "Two comparisons in a row"},
      {"\\min 2x^{A} + 3x^{B}, x^{A} + x^{B} \\ge 1", "This may be a label or an exponent."},
      {"min (x^(1) - 1)^2 + x^(2)", "Write x_{1} or x^{1}."},
      {"\\min \\sum_{i=1}^2 {x_i - 1}", "LaTeX does not print these braces"},
      {"\\min \\cos{\\pi}x", "LaTeX does not print these braces"},
      {"\\min x, x \\le 5 \\text{kg}", "“kg” is unknown"},
      {"min e^-x^2", "as in e^(-x^2)."},
      {"max x^1/2", "Write (x^1)/2 or x^(1/2)."},
      {"\\min d^- + y", "cannot import “-”"},
      {"max π, π = 10q - q^2", "“π” is the number"},
      {"max x, x = 0/1", "For a choice of values"},
      {"max x, x = {0,1}", "For a choice of values"},
  };
  assert_read("", read);
  assert_refused("", refused);
}

static void test_names(void) {
  static const Case read[] = {
      {"\\min \\epsilon + 2\\varepsilon", "minimize ε_alt + 2*ε;"},
      {"\\min \\theta_1 + 2\\vartheta_1", "minimize θ1 + 2*θ1_alt;"},
      {"min ϕ + 2φ", "minimize φ_alt + 2*φ;"},
      {"\\min \\phi^2", "minimize φ^2;"},
      {"\\min \\mathbf{x} + 2x + 3\\vec x", "minimize x_bold + 2*x + 3*x_vec;"},
      {"min 𝐱 + 2𝑥 + 3x", "minimize x_alt + 2*x + 3*x;"},
      {"min x̄ + 2x", "minimize x_alt + 2*x;"},
      {"\\mathbf{minimize}\\ x_1 + x_2, \\mathbf{x} \\ge 0", "x1 in [0, +oo]; x2 in [0, +oo];"},
      {"min x_min + 2x_minimum", "minimize x_min + 2*x_minimum;"},
      {"min x[1] + x(1)", "An index is written in two ways."},
      {"min x1 + x_1", "An index is written in two ways."},
      {"\\min \\sum_{i=1}^1 \\sum_{j=2}^2 x_{ij}, x_{12} \\ge 1", "x12 in [1, +oo];"},
      {"min a + A", "“a” and “A” differ only in letter case."},
      {"min a x where A = 2", "“A” and “a” differ only in letter case."},
      {"min math.e*d + e", "minimize exp(1)*d + e;"},
      {"\\min \\mathrm{e}^d + \\mathrm{e} d", "minimize exp(d) + exp(1)*d;"},
      {"min e^x + 2e-3 x + 1e3", "minimize exp(x) + 2e-3*x + 1e3;"},
      {"min E, E >= 1E-3", "E in [1E-3, +oo];"},
  };
  static const Case refused[] = {
      {"\\min x_{1,2} + x_{12}", "“x12” stands both for an element with one index"},
      {"\\min \\sum_{i=1}^{12} x_i + x_{1,2}", "“x12” stands both for"},
      {"min e^2 + d + e", "f:1:5: “e” may be Euler’s number here"},
      {"max 2e+3d, e + d <= 1", "Write 2*10^(3) or 2*e+3."},
      {"max 3E+2I", "Write 3*10^(2) or 3*E+2."},
      {"max 2e1 + e2, e1 <= 1", "Write 2*10^(1) or 2*e1."},
      {"min x[-1]", "There is no element “x[-1]”."},
  };
  assert_read("", read);
  assert_refused("", refused);
}

static void test_latex(void) {
  static const Case read[] = {
      {"\\sum_{i=1}^2 a_ix_i", "minimize a1*x1 + a2*x2;"},
      {"x_\\text{max} + x_{\\mathrm{min}}", "minimize x_max + x_min;"},
      {"{x + y}", "minimize x + y;"},
      {"{x_1}^2 + {(x_1 + y)}^2 + \\sin{2y} + \\sin{(y)}^2",
       "x1^2 + (x1 + y)^2 + sin(2*y) + sin(y)^2;"},
      {"x^{(a + b)} + 2^{(3)} + x^{(1/2)}", "x^(a + b) + 2^3 + x^(1/2);"},
      {"x \\quad x \\ge 1 % x \\ge 2", "x in [1, +oo];"},
  };
  static const Case refused[] = {
      {"x_max", "Write x_{max} or x_{m} ax."},
      {"\\sum_{i=1}^2 \\sum_{j=1}^2 x_ij", "Write x_{ij} or x_{i} j."},
      {"x^23", "f:1:8: Without braces, LaTeX takes only one character here."},
      {"x_12", "LaTeX takes only one character"},
      {"\\frac x2 + 1", "LaTeX takes only one character"},
      {"\\sqrt23 x", "LaTeX takes only one character"},
      {"x^a_1", "LaTeX takes only one character"},
      {"\\sum_{k=1}^2 x^{(k+1)}", "Write x_{k+1} or x^{k+1}."},
      {"x⁽²⁾", "Write x_{2} or x^{2}."},
      {"{x + 1}^2", "f:1:6: LaTeX does not print these braces"},
      {"{2x}^2", "LaTeX does not print these braces"},
      {"y - {x + 1}", "LaTeX does not print these braces"},
      {"\\ln{x + 1}", "LaTeX does not print these braces"},
      {"x # 2", "cannot import “#”"},
  };
  assert_read("\\min ", read);
  assert_refused("\\min ", refused);
}

static void test_wolfram(void) {
  static const Case read[] = {
      {"x + y, {x ∈ Integers, y}]", "x integer; y;"},
      {"x + y, {{x, y} \\[Element] Integers}]", "x integer; y integer;"},
      {"x^2, Element[x, Integers]]", "x integer;"},
      {"{x, x >= 2.5*^-2}, x]", "x in [2.5e-2, +oo];"},
      {"3 value + 2 in + pi + st, {value, in, pi, st}]", "minimize 3*value + 2*in_ + pi_ + st;"},
      {"x(1) + x1, {x, x1}]", "minimize x*1 + x1;"},
      {"{x1, x >= 0}, {x, x1}]", "x in [0, +oo]; x1;"},
      {"x[1] + 2 x1, {x[1], x1}]", "minimize x1 + 2*x1_2;"},
      {"2E-3 x, x]", "minimize 2*exp(1) - 3*x;"},
      {"{x[1] + i, 0 <= i <= 1, x[1] >= Sum[x[i], {i, 2, 2}]}, {x[1], x[2], i}]", "i in [0, 1];"},
  };
  static const Case refused[] = {
      {"1e3 x, x]", "“e3” is not among the variables"},
      {"Sin(x), x]", "Expected: “[”."},
      {"x**2, x]", "cannot import “**”"},
      {"x.y, {x, y}]", "cannot import “.”"},
      {"{x, x >= 0; x <= 1}, x]", "f:1:11: This “{” is never closed."},
      {"{x, x >= 0, Integers}, x]", "f:1:23: “integer” is out of place."},
      {"x % more words\n, x]", "cannot import “%”"},
      {"2 {x + 1}, x]", "cannot import “{”"},
      {"x, {x, x >= 1}]", "f:1:"},
      {"x, {{x, 0, 5}}]", "f:1:"},
  };
  assert_read("NMinimize[", read);
  assert_refused("NMinimize[", refused);
}

static void test_ampl(void) {
  static const Case read[] = {
      {"minimize f: x less 2 less 3 + 1;", "max(max(x - 2, 0) - 3, 0) + 1;"},
      {"param p := 1 less 3; minimize f: x + p;", "minimize x + 0;"},
      {"minimize f: sum {i in if 1 > 2 then {7} else 2..3 diff {2}} i*x;", "minimize 3*x;"},
      {"minimize f: sum {t in 0..1 by 1/3: t = 2/3} t*x;", "minimize 2/3*x;"},
      {"minimize f: card(0..0.3 by 0.1)*x;",
       "AMPL rounds, and may give it one member more or less"},
      {"param h := atan(1); minimize f: card(0..4*h by h)*x;", "minimize 5*x;"},
      {"minimize f: (-1 mod 3)*x;", "“mod” takes the sign of its first number"},
      {"param k := 2; minimize f: sum {(i, k) in {(3, 1), (4, 2)}} i*x;", "minimize 4*x;"},
      {"minimize f: x; solve; s.t. c: x >= 1;", "“s.t.” comes after the model is solved or ended"},
      {"param p default 1; c: x >= p; solve; data; param p := 5; solve;", "“data” comes after"},
      {"param p default 1; c: x >= p; end; data; param p := 5;", "“data” comes after"},
      {"minimize f: x; option relax_integrality 0; option cplex_options 'relax=0';", "minimize x;"},
      {"param cap default 5; c: x <= cap; data; param Cap := 9;", "The model has no “Cap”"},
      {"minimize f: x; check: x >= 1;", "“check” is a command, so this is no constraint."},
      {"minimize f: x; option solver cplex; option cplex_options 'mipgap=0';", "minimize x;"},
  };
  static const Case refused[] = {
      {"var y in [0, 1] diff {0}; minimize f: y;", "f:2:17: Boxwood cannot read “diff {0}” here"},
      {"var y >= 1 .. 3; minimize f: y;", "cannot read “.. 3”"},
      {"var y = x by 2; minimize f: y;", "cannot read “by 2”"},
      {"set S := if 1 > 2 then 1..5; var y {S};", "Expected: “else”."},
      {"param b logical := 1 > 2;", "cannot import “>”"},
      {"option cplex_options 'relax';", "The option “relax” may change the problem."},
      {"option relax_integrality 1;", "The option “relax_integrality” may change the problem."},
      {"display x\nc: x >= 1;", "f:3:2: “:” is out of place."},
      {"set S; param n default 1; data; set S := a b\nparam n := 3;",
       "f:3:1: “param” is out of place"},
      {"param p; data; param p := 1,000;", "“p” is given a value twice"},
      {"fix x := 1; data; var x := 2;", "cannot import “2”"},
      {"param n default 0; for {i in 1..3} { if i > 1 then break; let n := n + 1; }", "“if”"},
  };
  assert_read("var x;\n", read);
  assert_refused("var x;\n", refused);
}

static void test_gams(void) {
  static const Case read[] = {
      {"solve m using rminlp minimizing z;", "b in [0, 1]; i in [0, +oo];"},
      {"$set type rmiqcp\nsolve m using %type% minimizing z;", "b in [0, 1]; i in [0, +oo];"},
      {"$set t mip\n$if not set t $set t rmip\nsolve m using %t% min z;", "b binary; i integer"},
      {"solve m using nlp minimizing z;", "GAMS allows no integer variables in “nlp”."},
      {"b.prior = +inf; solve m using mip min z;", "b in [0, 1]; i integer"},
      {"b.prior = inf; b.prior = 2; solve m using mip min z;", "b binary;"},
      {"integer variable i /prior inf/; solve m using mip min z;", "b binary; i in [0, +oo];"},
      {"option optcr = 0, mip = cplex, z:3; m.optfile = 1; solve m using mip min z;", "b binary;"},
      {"variable y integer; solve m using mip min z;", "“integer” starts a description"},
      {"equation c; c.. b\n* i\n =g= 1; solve m using mip min z;", "starts with “*” is a comment"},
      {"free variables b i; solve m using mip min z;", "“i” is read as a description"},
  };
  static const Case refused[] = {
      {"option intvarup = 1; solve m using mip min z;", "does not know the option “intvarup”"},
      {"m.relax = 1; solve m using mip min z;", "does not know the option “relax”"},
      {"solve m using mpsge min z;", "cannot import “mpsge”"},
      {"solve m using mip min z max z;", "“max” is out of place."},
      {"solve m using mip min z integer;", "“integer” is out of place."},
      {"solve m using mip min z; variable z /lo 5/;", "“/” is out of place."},
      {"$set nostart 1\n$if set nostart $goto modeldef\nsolve m using mip min z;", "needs GAMS"},
  };
  const char *model = "binary variable b; integer variable i; variable z; equation e;\n"
                      "e.. z =e= b + i; model m /all/;\n";
  assert_read(model, read);
  assert_refused(model, refused);
}

/* "optimal 5", "refused RE", "says RE" or "never RE". */
static gboolean meets(const char *expectation, const BwProblem *problem, const char *report) {
  const char *argument = strchr(expectation, ' ') + 1;
  if (!g_str_has_prefix(expectation, "optimal")) {
    gboolean is_said = g_regex_match_simple(argument, report, 0, 0);
    return g_str_has_prefix(expectation, "never")
               ? !is_said
               : is_said && (problem == NULL) == g_str_has_prefix(expectation, "refused");
  }
  if (!problem)
    return FALSE;
  g_autoptr(BwRecord) record = test_solve(problem->source, "method=prove max-steps=3000");
  int last = bw_record_get_last_step(record);
  BwInterval found = bw_record_get_enclosure(record, last);
  double value = g_ascii_strtod(argument, NULL);
  return bw_record_get_status(record, last) == BW_OPTIMAL && found.lo <= value + 1e-6 &&
         found.hi >= value - 1e-6;
}

/* Each row of expected.tsv has expectations with "and" and "or" between them. */
static void test_files(void) {
  g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "cases", "misread", NULL);
  g_autofree char *table_path = g_build_filename(folder, "expected.tsv", NULL);
  g_autofree char *table = NULL;
  g_assert_true(g_file_get_contents(table_path, &table, NULL, NULL));
  g_auto(GStrv) rows = g_strsplit(g_strchomp(table), "\n", -1);
  g_assert_cmpuint(g_strv_length(rows), >, 20);
  for (char **row = rows + 1; *row; row++) {
    g_auto(GStrv) cells = g_strsplit(*row, "\t", -1);
    g_auto(GStrv) choices = g_strsplit(cells[1], " or ", -1);
    g_autofree char *path = g_build_filename(folder, cells[0], NULL);
    g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
    g_auto(BwOpened) opened = bw_open_file(path, diagnostics);
    g_autofree char *report = bw_diagnostics_dup_text(diagnostics, "f");
    gboolean is_met = FALSE;
    for (char **choice = choices; *choice && !is_met; choice++) {
      g_auto(GStrv) parts = g_strsplit(*choice, " and ", -1);
      is_met = TRUE;
      for (char **part = parts; *part; part++)
        is_met &= meets(*part, opened.problem, report);
    }
    if (!is_met)
      g_error("%s: %s", *row, report);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/misread/counters", test_counters);
  g_test_add_func("/misread/kinds", test_kinds);
  g_test_add_func("/misread/lines", test_lines);
  g_test_add_func("/misread/labels", test_labels);
  g_test_add_func("/misread/scopes", test_scopes);
  g_test_add_func("/misread/names", test_names);
  g_test_add_func("/misread/latex", test_latex);
  g_test_add_func("/misread/wolfram", test_wolfram);
  g_test_add_func("/misread/ampl", test_ampl);
  g_test_add_func("/misread/gams", test_gams);
  g_test_add_func("/misread/files", test_files);
  return g_test_run();
}
