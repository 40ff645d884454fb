#include "app/cli/command.h"
#include "app/cli/json.h"
#include "app/cli/watchdog.h"
#include "solver/explain/explain.h"
#include "solver/explain/tables.h"
#include "solver/explain/typeset.h"

#define TEXT_CHARS 70
#define LEAST_SECONDS 0.1

static gboolean as_json;

static const GOptionEntry OPTIONS[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print JSON"), NULL}, {NULL}};

/* The output goes out in pieces that are each final, so that it can end after any. This is what the
 * JSON then still lacks. */
static const char *json_rest = "{\"expressions\":[],\"uncertainty\":null,\"splits\":{}";

/* Takes the text. */
static void print_piece(const char *before, char *text, const char *rest) {
  bw_watchdog_hold();
  g_print("%s%s", before, text);
  json_rest = rest;
  bw_watchdog_release();
  g_free(text);
}

static BwExit end_early(gpointer unused) {
  if (as_json)
    g_print("%s,\"limit\":\"time\"}\n", json_rest);
  else
    g_print("\n%s\n", _("The time limit was reached, so the rest is left out."));
  return BW_EXIT_RAN;
}

static void add_names(json_object *parent, const char *name, const BwProblem *problem,
                      const int *variables, int n) {
  json_object *names = bw_json_add_array(parent, name);
  for (int i = 0; i < n; i++)
    bw_json_add_string(names, NULL, problem->variables[variables[i]].name);
}

static void describe_formula(json_object *object, const BwAssessment *assessment, int formula,
                             const BwLabelling *labelling) {
  const BwFormula *labelled = &assessment->problem->formulas[formula];
  const BwEnclosure *enclosure = bw_assessment_get_enclosure(assessment, formula);
  bw_json_add_string(object, "name", labelled->name);
  bw_json_add_interval(object, "range", assessment->findings[formula].range.interval);
  bw_json_add_number(object, "uncertainty", assessment->findings[formula].degree);
  add_names(object, "sources", assessment->problem, labelling->sources, labelling->n_sources);
  json_object *path = bw_json_add_array(object, "path");
  for (int i = 0; i < (int)labelling->labels->len; i++) {
    const BwLabel *label = bw_labelling_get(labelling, i);
    g_autofree char *text = bw_expr_dup_text(&labelled->expr, label->node, TEXT_CHARS);
    json_object *step = bw_json_add_object(path, NULL);
    bw_json_add_string(step, "node", text);
    bw_json_add_interval(step, "range", bw_enclosure_get_range(enclosure, label->node).interval);
    bw_json_add_string(step, "end", label->end == BW_END_LO ? "lower" : "upper");
    bw_json_add_number(step, "label", label->value);
    bw_json_add_integer(step, "source", label->path + 1);
  }
}

static void describe_split(json_object *object, const BwAssessment *assessment,
                           const BwRule *rule) {
  BwSplit split = bw_rule_choose(rule, assessment);
  g_autoptr(GArray) uncertainties = bw_split_dup_uncertainties(assessment, &split);
  add_names(object, "variables", assessment->problem, split.variables, split.n);
  json_object *list = bw_json_add_array(object, "uncertainty");
  for (guint i = 0; i < uncertainties->len; i++)
    bw_json_add_number(list, NULL, g_array_index(uncertainties, double, i));
}

static void print_json(const BwAssessment *assessment, const gboolean *open) {
  for (int i = 0; i < assessment->problem->n_formulas; i++) {
    g_autoptr(BwLabelling) labelling = bw_labelling_new(assessment->evaluator, i, open);
    json_object *expression = json_object_new_object();
    describe_formula(expression, assessment, i, labelling);
    print_piece(i == 0 ? "{\"expressions\":[" : ",", bw_json_finish(expression),
                "],\"uncertainty\":null,\"splits\":{}");
  }
  json_object *object = json_object_new_object();
  bw_json_add_number(object, "uncertainty", assessment->uncertainty);
  json_object *splits = bw_json_add_object(object, "splits");
  for (int i = 0; bw_rules[i]; i++)
    describe_split(bw_json_add_object(splits, bw_rule_choices[i].name), assessment, bw_rules[i]);
  g_autofree char *members = bw_json_finish(object);
  bw_watchdog_stop();
  /* They join the object that is open. */
  g_print("],%s\n", members + 1);
}

/* Takes the table. */
static void print_table(const char *heading, BwTable *table) {
  bw_watchdog_hold();
  bw_print_table(heading, table);
  bw_watchdog_release();
}

static void print_formula(const BwAssessment *assessment, int formula,
                          const BwLabelling *labelling) {
  const BwProblem *problem = assessment->problem;
  g_autofree char *text = bw_typeset_formula(problem, formula, (BwTypesetting){TEXT_CHARS});
  print_piece(formula > 0 ? "\n" : "",
              g_strdup_printf("%s: %s\n", bw_formula_get_title(problem, formula), text), NULL);
  if (labelling->n_sources == 0) {
    g_autofree char *sentence = g_strdup_printf(
        _("The range is %s, and there is nothing to label."),
        bw_format_interval(assessment->findings[formula].range.interval, BW_DIGITS).text);
    print_piece("  ", g_strconcat(sentence, "\n", NULL), NULL);
  }
  for (int i = 0; i < (int)labelling->labels->len; i++) {
    const BwLabel *label = bw_labelling_get(labelling, i);
    g_autofree char *sentence = bw_explain_label(assessment, formula, labelling, i);
    BwNumberText value = bw_format_end(bw_point(label->value), label->end, BW_DIGITS);
    print_piece("  ", g_strdup_printf("%10s  %s\n", value.text, sentence), NULL);
  }
}

static void print_text(const BwAssessment *assessment, const gboolean *open) {
  for (int i = 0; i < assessment->problem->n_formulas; i++) {
    g_autoptr(BwLabelling) labelling = bw_labelling_new(assessment->evaluator, i, open);
    print_formula(assessment, i, labelling);
  }
  BwSplit split = bw_rule_choose(bw_rules[assessment->settings.rule], assessment);
  print_table(_("Terms of the weights:"), bw_weights_table_new(assessment));
  print_table(_("Variables to cut:"), bw_candidates_table_new(assessment, &split));
  BwTable *splits = bw_splits_table_new(assessment, NULL);
  bw_watchdog_stop();
  bw_print_table(_("What each rule would do:"), splits);
}

static BwExit run(BwInvocation *invocation) {
  bw_watchdog_start(fmax(invocation->deadline, bw_clock() + LEAST_SECONDS), end_early, NULL);
  g_autoptr(BwAssessment) assessment =
      bw_assessment_new(invocation->problem, &invocation->settings);
  g_autofree BwInterval *domain = bw_problem_dup_domain(invocation->problem);
  bw_assess(assessment, domain);
  g_autofree gboolean *open = bw_dup_open_variables(assessment);
  (as_json ? print_json : print_text)(assessment, open);
  return BW_EXIT_RAN;
}

const BwCommand bw_command_label = {
    "label", N_("FILE"), 0, N_("Apply the Interval Inference Rule to the root box."), OPTIONS, run};
