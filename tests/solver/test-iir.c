#include "solver/explain/explain.h"
#include "solver/explain/tables.h"
#include "solver/iir/weights.h"
#include "tests/support/support.h"

#define EXAMPLE                                                                                    \
  "variables x1 in [-2, 4]; x2 in [0, 10]; x3 in [-2, 1]; x4 in [-10, 0]; maximize 0; "            \
  "constraints h: 1 - (10*x1 + (6*(x1*x2) - 6*(x3*x4))) = 0; end"

static BwAssessment *assess_root(const char *text, const char *settings) {
  g_autoptr(BwProblem) problem = test_read(text);
  BwSettings parsed = test_settings(settings);
  BwAssessment *assessment = bw_assessment_new(problem, &parsed);
  bw_assess(assessment, assessment->box);
  return assessment;
}

/* The labels of the last formula, with the name of each source after its label. */
static char *dup_labels(const char *text) {
  g_autoptr(BwAssessment) assessment = assess_root(text, "");
  g_autofree gboolean *open = bw_dup_open_variables(assessment);
  int formula = assessment->problem->n_formulas - 1;
  g_autoptr(BwLabelling) labelling = bw_labelling_new(assessment->evaluator, formula, open);
  GString *out = g_string_new(NULL);
  for (int i = 0; i < (int)labelling->labels->len; i++) {
    const BwLabel *label = bw_labelling_get(labelling, i);
    const char *name = assessment->problem->formulas[formula].expr.nodes[label->node].text;
    bw_say(out, "%s%s%s", bw_format_plain(label->value).text, name ? ":" : "", name ? name : "");
  }
  return g_string_free(out, FALSE);
}

static void test_labels(void) {
  static const char *const cases[][2] = {
      {EXAMPLE, "-339 340 300 240 40 10:x2 4:x1"},
      {"variables x in [-3, 1]; y in [0, 2]; minimize x + y", "-3 -3:x 0:y"},
      {"variables x in [0, 2]; y in [0, 2]; maximize x + y", "4 2:x 2:y"},
      {"variables x in [-2, 2]; y in [-3, 3]; maximize x*y", "6 -3:y -2:x"},
      {"variables x in [-3, 2]; maximize x^2", "9 -3:x"},
      {"variables x in [-2, 2]; maximize x^2", "4 2:x"},
      {"variables x in [-3, 2]; minimize x^2", "0 -3:x"},
      {"variables x in [1, 4]; maximize -x", "-1 1:x"},
      {"variables x in [-1, 1]; constraints x = 0", "1:x"},
      {"variables x in [5, 5]; y in [0, 1]; maximize x + y", "6 1:y"},
      {"variables x in [0, 9]; y in [0, 1]; maximize y + x*x", "82 81 9:x 1:y"},
      {"variables x in [5, 9]; y in [-1, 2]; maximize x/y", "∞ 2:y 9:x"},
      {"variables x in [0, oo]; y in [1, 2]; maximize y + x", "∞ ∞:x 1:y"},
      {"variables x in [-2, -1]; maximize sqrt(x)", ""},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *labels = dup_labels(cases[i][0]);
    g_assert_cmpstr(labels, ==, cases[i][1]);
  }
}

static void test_label_sentence(void) {
  g_autoptr(BwAssessment) assessment = assess_root(EXAMPLE, "");
  g_autofree gboolean *open = bw_dup_open_variables(assessment);
  g_autoptr(BwLabelling) labelling = bw_labelling_new(assessment->evaluator, 1, open);
  g_autofree char *sentence = bw_explain_label(assessment, 1, labelling, 2);
  g_assert_cmpstr(sentence, ==,
                  "40 + 300 gives 340. |300| > |40|, so go right. (The other pairs: -20 + (-240) → "
                  "-260; -20 + 300 → 280; 40 + (-240) → -200.)");
}

static void assert_children(const char *settings, const double expected[4]) {
  g_autoptr(BwAssessment) assessment = assess_root(EXAMPLE, settings);
  BwSplit split = bw_rule_choose(bw_rules[assessment->settings.rule], assessment);
  g_autoptr(GArray) uncertainties = bw_split_dup_uncertainties(assessment, &split);
  g_assert_cmpfloat(assessment->uncertainty, ==, 600);
  g_assert_cmpmem(uncertainties->data, uncertainties->len * sizeof(double), expected,
                  4 * sizeof(double));
}

static void test_children_of_the_example(void) {
  assert_children("rule=iir", (double[]){300, 330, 420, 390});
  assert_children("rule=widest", (double[]){420, 600, 510, 330});
}

static void test_weights(void) {
  /* PG is 8 for "a" and 4 for "b". In "a", x has three occurrences and one product. */
  g_autoptr(BwAssessment) assessment =
      assess_root("variables x in [0, 2]; y in [0, 1]; z in [0, 4]; w in [0, 1]; maximize w; "
                  "constraints a: x*y + x^2 + 2*x <= 2; b: z + 2*sin(0*x) <= 0; met: y <= 5",
                  "");
  g_autofree gboolean *open = bw_dup_open_variables(assessment);
  g_autoptr(BwWeights) weights = bw_weights_new(assessment->evaluator, assessment->findings, open);
  g_assert_cmpfloat_with_epsilon(
      weights->weights[0], (1 + 1 + 1 + 0 + 1) / 5.0 + (0.5 + 1 / 3.0 + 0 + 1 + 0) / 5, 1e-12);
  g_assert_cmpfloat_with_epsilon(weights->weights[1], (1 + 1 + 1) / 5.0, 1e-12);
  g_assert_cmpfloat_with_epsilon(weights->weights[2], (0.5 + 1) / 5, 1e-12);
  g_assert_cmpfloat(weights->weights[3], ==, 0);
  g_assert_cmpfloat_with_epsilon(weights->mean, (weights->weights[0] + 0.6 + 0.3) / 4, 1e-12);
}

static void test_choices(void) {
  static const char *const cases[][3] = {
      {EXAMPLE, "", "x1, x2"},
      {EXAMPLE, "rule=widest", "x2, x4"},
      {EXAMPLE, "rule=widest min-split=1", "x2"},
      {EXAMPLE, "max-split=1", "x1"},
      {"variables x in [0, 100]; y in [0, 1]; z in [0, 2]; maximize x + 900*y + 400*z",
       "rule=smear", "y, z"},
      {"variables x in [0, 1]; y in [0, 1]; constraints x + y <= 5", "", "x"},
      {"variables x in [0, 1]; y in [0, 1]; maximize x", "width-tolerance=1", ""},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(BwAssessment) assessment = assess_root(cases[i][0], cases[i][1]);
    BwSplit split = bw_rule_choose(bw_rules[assessment->settings.rule], assessment);
    g_autofree char *names = bw_variables_dup_text(assessment->problem, split.variables, split.n);
    g_assert_cmpstr(names, ==, cases[i][2]);
  }
}

static void test_balance_guard(void) {
  g_autoptr(BwAssessment) assessment = assess_root(
      "variables x in [0, 100]; y in [0, 1]; z in [0, 1]; maximize x + y + z", "balance=on");
  bw_assess(assessment, (BwInterval[]){{0, 20}, {0, 1}, {0, 0.25}});
  g_autofree gboolean *open = bw_dup_open_variables(assessment);
  g_assert_true(!open[0] && open[1] && open[2]);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/iir/labels", test_labels);
  g_test_add_func("/iir/label-sentence", test_label_sentence);
  g_test_add_func("/iir/children-of-the-example", test_children_of_the_example);
  g_test_add_func("/iir/weights", test_weights);
  g_test_add_func("/iir/choices", test_choices);
  g_test_add_func("/iir/balance-guard", test_balance_guard);
  return g_test_run();
}
