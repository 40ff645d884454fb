#include "solver/convert/minibex.h"
#include "solver/convert/open.h"
#include "tests/support/support.h"

#define GAMS_TAIL "model m /all/; solve m using nlp minimizing z;"

static char *load_case(const char *name) {
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, "cases/import", name, NULL);
  char *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  return text;
}

/* The text after its first line, or else the errors. */
static char *dup_outcome(BwOpened opened, GPtrArray *diagnostics) {
  char *outcome = opened.problem ? g_strdup(strchr(opened.text, '\n') + 1)
                                 : bw_diagnostics_dup_text(diagnostics, "f");
  bw_opened_clear(&opened);
  return outcome;
}

static char *import_text(const char *text, gsize length) {
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  return dup_outcome(bw_open_bytes(text, length, "no-suffix", diagnostics), diagnostics);
}

static char *import_case(const char *name) {
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, "cases/import", name, NULL);
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  return dup_outcome(bw_open_file(path, diagnostics), diagnostics);
}

static void test_nl(void) {
  g_autofree char *text = import_case("nl/lens.nl");
  g_assert_cmpstr(text, ==,
                  "variables\n  x_1 in [-2, 2];\n  x_2 in [-1, +oo];\n  Größe in [-oo, 7];\n"
                  "function d1()\n  return -2*x_1 + x_2^2;\nend\nmaximize\n  max(max(d1(), -x_1), "
                  "-1) - Größe;\nconstraints\n"
                  "  ring_a_b: 0.5 <= x_1^2 - 0.1*d1() + 1 <= 4;\n  end_: ln(3 + max(x_1 - x_2, "
                  "0))/ln(10) <= 1;\n"
                  "  line: x_1 - x_2 + 2.5*Größe = 1.5;\nend\n");
}

/* AMPL's own library wrote the binary file from the text one. */
static void test_binary_nl(void) {
  g_autofree char *source = load_case("nl/lens.nl");
  g_autofree char *from_text = import_text(source, strlen(source));
  g_autofree char *from_binary = import_case("nl/lens-binary.nl");
  test_assert_holds(from_text, "c3: x1 - x2 + 2.5*x3 = 1.5;");
  g_assert_cmpstr(from_binary, ==, from_text);
}

static void test_nl_refusals(void) {
  static const char *const cases[][3] = {
      {" 0 0 0 0 0\t# discrete", " 0 1 0 0 0\t#", "x3 integer"},
      {" 0 0 0 0 0\t# discrete", " 0 0 1 0 0\t#", "x2 integer"},
      {"\n1 1\n4", "\n5 1 2\n4", "f:48:1: “c2” is a complementarity condition"},
      {"k2\n", "r\nk2\n", "The .nl file is damaged here."},
      {"o42", "o13", "floor(3 + max("},
      {"o42", "o34", "f:29:1: Boxwood has no function “not”."},
      {"S4 1 hint\n0 0.5", "F0 0 1 gsl_erf", "f:11:1: Boxwood has no function “gsl_erf”."},
      {"hint", "sosno", "f:11:1: The suffix “sosno” declares special ordered sets"},
      {"C2\n", "L0\n", "f:35:1: This is a logical constraint"},
      {"0 -2 2", "0 2 -2", "f:51:1: The bounds are reversed."},
      {"v1\nn2", "v3\nn2", "f:16:1: The .nl file is damaged here."},
      {" 3 3 1 1 1", " 2000000000 3 1 1 1",
       "f:2:1: The problem passes the limit of 10000 variables."},
  };
  g_autofree char *source = load_case("nl/lens.nl");
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GString) text = g_string_new(source);
    g_assert_cmpuint(g_string_replace(text, cases[i][0], cases[i][1], 1), ==, 1);
    g_autofree char *report = import_text(text->str, text->len);
    test_assert_holds(report, cases[i][2]);
  }
}

/* The translation breaks a long chain of comparisons into lines, which the source does not. */
static void test_nl_warnings_are_about_the_source(void) {
  g_autofree char *source = load_case("nl/lens.nl");
  g_autoptr(GString) text = g_string_new(source);
  g_autoptr(GString) long_sum = g_string_new("C0\no54\n23\n");
  for (int i = 0; i < 20; i++)
    g_string_append(long_sum, "o41\nv0\n");
  g_string_replace(text, "C0\no54\n3\n", long_sum->str, 1);
  g_assert_cmpuint(g_string_replace(text, "v1\nn2", "v1\nv0", 1), ==, 1);
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_autoptr(BwProblem) problem = bw_open_text(text->str, NULL, diagnostics);
  g_autofree char *report = bw_diagnostics_dup_text(diagnostics, "f");
  g_autofree char *of_translation = test_dup_diagnostics(problem->source);
  test_assert_holds(of_translation, "one chain");
  g_assert_null(strstr(report, "one chain"));
  test_assert_holds(report, "A power with a variable exponent");
}

static void test_a_cut_nl_is_never_a_smaller_problem(void) {
  g_autofree char *source = load_case("nl/lens.nl");
  for (gsize length = 1; length + 1 < strlen(source); length++) {
    g_autofree char *report = import_text(source, length);
    g_assert_true(g_str_has_prefix(report, "f:"));
  }
}

static void test_gams(void) {
  g_autofree char *text = import_case("gams/tank.gms");
  g_assert_cmpstr(text, ==,
                  "constants\n  volume = 10;\n  lid = 0;\n  lid_2 = 1;\nvariables\n  r in "
                  "[volume/100, 5];\n  H in [0, +oo];\n"
                  "minimize\n  (2*pi*r*H + (1 + lid_2)*pi*sqr(r))/2;\nconstraints\n  holds: "
                  "pi*r^2*H >= volume;\nend\n");
}

static void test_gams_meanings(void) {
  static const char *const cases[][2] = {
      {"e.. -(x - y) - z =e= 3; f.. x =l= 1;", "minimize\n  -x + y - 3;"},
      {"e.. x + z*-4 =e= 0; f.. x =l= 1;", "minimize\n  x/4;"},
      {"e.. z =g= x; f.. x*z + z =e= 1;", "minimize\n  z;"},
      {"e.. z =e= x*y; f.. z =l= y; z.lo = 2;", "return x*y;\nend\nminimize\n  z();\nconstraints\n "
                                                " objective_lo: z() >= 2;\n  f: z() <= y;"},
      {"e.. z =e= x**y**0.5; f.. x =l= 1;", "(x^y)^0.5;"},
      {"e.. z =e= -x**2 + (-2)**y; f.. x =l= 1;", "-x^2 + (-2)^y;"},
      {"e.. z =e= min(x, y, 1) + log2[x]; f.. x =n= 1;", "min(x, min(y, 1)) + ln(x)/ln(2);\n"},
      {"e.. z =e= x; f.. x =l= y; x.fx = -1; negative variable y;",
       "x in [-1, -1];\n  y in [-oo, 0];"},
      {"e.. z =e= x; f.. x =l= 1; sos1 variable y;",
       "f:2:41: “y” is semicontinuous or in a special"},
      {"e.. z =e= x + y; f.. x =l= 1; binary variable y;", "y binary;"},
      {"e.. z =e= x + y; f.. x =l= 1; integer variable y;", "y integer in [0, +oo];"},
      {"e.. z =e= errorf(x); f.. x =l= 1;", "f:2:11: Boxwood has no function “errorf”."},
      {"e.. z =e= x; set i /1*3/;", "f:2:14: “set” is indexed GAMS."},
      {"e.. z =e= x; variable v(i);", "f:2:23: “v” is indexed GAMS."},
      {"e.. z =e= x; f.. x =l= 1; model k /e.x/;", "f:2:36: “e” is a complementarity condition"},
      {"e.. z =e= x; f.. x =l= 1;\n$include more.gms\n", "f:3:1: “$include” needs GAMS itself."},
      {"e.. z =e= x; f.. x =l= 1; x.l = 2 x.lo = 3;", "f:2:40: “=” is out of place."},
      {"e.. z =e= x; f.. x =l= 1; option limrow=0\npositive variable x;", "x in [0, +oo];"},
      {"e.. z =e= x; f.. x =l= 1 display 'a'\nnegative variable x\n", "x in [-oo, 0];"},
      {"e.. z =e= x; f.. x =l= y; positive variables x one's, y two's...;", "y in [0, +oo];"},
      {"e.. z =e= x; f.. x =l= 1;\n$offlisting ontext\nx.lo = 1;\n$offtext\n", "  x;\n"},
      {"e.. z =e= x; f.. x =l= 1; option clear=x;", "f:2:40: An option may change “x”."},
      {"e.. z =e= x; f.. x =l= 1; option nlp=a\nx.lo = 1;", "f:3:1: An option may change “x”."},
      {"e.. z =e= x; f.. x =l= 1; variable x\nx.lo = 1;", "f:3:2: “.” is out of place."},
      {"e.. z =e= x; f.. x =l= 1; scalar a /1/\na = 2;", "f:3:3: “=” is out of place."},
      {"e.. z =e= power(x, y); f.. x =l= 1;", "f:2:11: The exponent of “power” must be constant."},
      {"e.. z =e= x**(4/2); f.. x =l= 1;", "with a whole exponent"},
      {"e.. z =e= x;", "f:1:33: The equation “f” is never defined."},
      {"e.. z =e= w; f.. x + =l= 1;",
       "f:2:11: “w” is not declared.\nf:2:22: “=l=” is out of place."},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text =
        g_strconcat("variables x, y, z; equations e, f;\n", cases[i][0], GAMS_TAIL, NULL);
    g_autofree char *outcome = import_text(text, strlen(text));
    test_assert_holds(outcome, cases[i][1]);
  }
}

static void test_a_comment_may_quote_gams(void) {
  const char *text = "// e.. x =e= 1;\n/*\nf.. x =l= 2; */ variables x; minimize x;";
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_auto(BwOpened) opened = bw_open_bytes(text, strlen(text), "a.gms", diagnostics);
  g_assert_nonnull(opened.problem);
  g_assert_false(opened.imported);
}

static void test_minibex(void) {
  g_autoptr(BwProblem) problem =
      test_read("constants c = 1E3; variables x[2] in [0.1, c]; mid; é in [0, oo]; maximize "
                "sqr(x(1))/-mid; constraints a: x(2)^-1 >= 0; é = 2^x(1);");
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_autofree char *text = bw_problem_dup_minibex(problem, diagnostics);
  g_assert_cmpstr(strstr(text, "variables"), ==,
                  "variables\n  x_1 in [0.1, 1e3];\n  x_2 in [0.1, 1e3];\n  mid_;\n  e in [0, "
                  "+oo];\nminimize\n  -(x_1^2/(-mid_));\n"
                  "constraints\n  x_2^(-1) >= 0; // a\n  e = 2^x_1; // c2\nend\n");
  g_assert_cmpuint(diagnostics->len, ==, 1);
  g_autoptr(BwProblem) root = test_read("variables x; minimize 1/cbrt(x + 1)");
  g_autofree char *without = bw_problem_dup_minibex(root, diagnostics);
  test_assert_holds(without, "1/(sign(x + 1)*abs(x + 1)^(1/3))");
}

/* Minibex has no sqr(), no cbrt() and no "maximize". Without those, nothing at all may change. */
static void test_round_trip(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(5);
  for (int i = 0; i < 3000; i++) {
    g_autofree char *random = test_dup_problem(rand);
    g_autoptr(GString) source = g_string_new(random);
    g_string_replace(source, "maximize", "minimize", 0);
    g_string_replace(source, "sqr(", "abs(", 0);
    g_string_replace(source, "cbrt(", "abs(", 0);
    g_autoptr(BwProblem) problem = test_read(source->str);
    g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
    g_autofree char *written = bw_problem_dup_minibex(problem, diagnostics);
    g_autoptr(BwProblem) again = test_read(written);
    if (!bw_problems_equal(problem, again))
      g_error("%s\nbecame\n%s", source->str, written);
  }
}

static void check_against_reference(const char *path, double lower, double upper) {
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_auto(BwOpened) opened = bw_open_file(path, diagnostics);
  if (!opened.problem)
    g_error("%s", bw_diagnostics_dup_text(diagnostics, path));
  g_autoptr(BwRecord) record = test_solve(opened.text, "method=prove max-steps=300");
  g_assert_true(bw_problems_equal(opened.problem, bw_record_get_problem(record)));
  /* The reference is that of the minimisation. */
  BwInterval found = bw_record_get_enclosure(record, bw_record_get_last_step(record));
  found = opened.problem->minimize ? found : bw_interval_neg(found);
  if (!(found.lo <= upper + 1e-6 * fmax(1, fabs(upper)) &&
        found.hi >= lower - 1e-6 * fmax(1, fabs(lower))))
    g_error("%s: [%g, %g]", path, found.lo, found.hi);
}

static void test_corpus(gconstpointer name) {
  g_autofree char *folder = test_dup_public_path(name);
  if (!folder)
    return;
  g_autofree char *reference = g_build_filename(folder, "reference.tsv", NULL);
  g_autofree char *table = NULL;
  g_assert_true(g_file_get_contents(reference, &table, NULL, NULL));
  g_auto(GStrv) rows = g_strsplit(g_strchomp(table), "\n", -1);
  int lower = g_str_has_suffix(name, "nl") ? 3 : 1;
  for (char **row = rows + 1; *row; row++) {
    g_auto(GStrv) cells = g_strsplit(*row, "\t", -1);
    g_autofree char *path = g_build_filename(folder, cells[0], NULL);
    check_against_reference(path, g_ascii_strtod(cells[lower], NULL),
                            g_ascii_strtod(cells[lower + 1], NULL));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/convert/nl/text", test_nl);
  g_test_add_func("/convert/nl/binary", test_binary_nl);
  g_test_add_func("/convert/nl/refusals", test_nl_refusals);
  g_test_add_func("/convert/nl/warnings", test_nl_warnings_are_about_the_source);
  g_test_add_func("/convert/nl/cut", test_a_cut_nl_is_never_a_smaller_problem);
  g_test_add_data_func("/convert/nl/corpus", "corpus/nl", test_corpus);
  g_test_add_func("/convert/gams/file", test_gams);
  g_test_add_func("/convert/gams/meanings", test_gams_meanings);
  g_test_add_func("/convert/gams/quoted", test_a_comment_may_quote_gams);
  g_test_add_data_func("/convert/gams/corpus", "corpus/gams", test_corpus);
  g_test_add_func("/convert/minibex", test_minibex);
  g_test_add_func("/convert/round-trip", test_round_trip);
  return g_test_run();
}
