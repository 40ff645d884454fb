#include "solver/explain/tables.h"

#include "solver/explain/explain.h"
#include "solver/iir/weights.h"

#include <glib/gi18n-lib.h>

#define MOST_ROWS 40
#define MOST_CHILDREN 8
#define SHORT_DIGITS 4

static BwNumberText format_short(double x) {
  return bw_format(x, SHORT_DIGITS, BW_ROUND_NEAREST);
}

static void note_rest(BwTable *table, int total) {
  int rest = total - (int)table->rows->len;
  if (rest <= 0)
    return;
  GString *note = g_string_new(NULL);
  bw_say(note, ngettext("%d more row is not shown.", "%d more rows are not shown.", (gulong)rest),
         rest);
  if (table->note)
    bw_say(note, "%s", table->note);
  g_free(table->note);
  table->note = g_string_free(note, FALSE);
}

static void add_finding(BwTable *table, const BwAssessment *assessment, int formula, double clb) {
  static const char *const standings[] = {N_("holds"), N_("undecided"), N_("fails"),
                                          N_("undefined")};
  const BwProblem *problem = assessment->problem;
  const BwFinding *finding = &assessment->findings[formula];
  const char *standing = _(standings[finding->standing]);
  gboolean fails = finding->standing >= BW_STANDING_VIOLATED;
  g_autofree char *degree = NULL;
  if (formula == BW_OBJECTIVE && !fails) {
    double surplus = bw_problem_best_merit(problem, finding->range.interval) - clb;
    fails = surplus < 0;
    standing = fails ? _("too poor") : _("in the running");
    degree =
        clb > -INFINITY && !fails ? g_strdup_printf("PF %s", format_short(surplus).text) : NULL;
  } else if (finding->standing == BW_STANDING_INDETERMINATE) {
    degree = g_strdup_printf("%s %s",
                             problem->formulas[formula].kind == BW_FORMULA_EQUALITY ? "PH" : "PG",
                             format_short(finding->degree).text);
  }
  g_auto(BwComparison) sides =
      formula == BW_OBJECTIVE ? (BwComparison){0} : bw_compare_assessed(assessment, formula);
  BwNumberText range = sides.demand ? bw_comparison_format(&sides)
                                    : bw_format_interval(finding->range.interval, BW_DIGITS);
  bw_table_add(table, fails, formula,
               BW_CELLS(bw_formula_get_title(problem, formula), range.text,
                        sides.demand ? sides.demand : "", standing, degree ? degree : ""));
}

BwTable *bw_findings_table_new(const BwAssessment *assessment, double clb) {
  BwTable *table =
      bw_table_new(BW_CELLS("", _("Range"), _("Wanted"), _("Standing"), _("Uncertainty")));
  for (int i = 0; i < assessment->problem->n_formulas; i++)
    if (i < MOST_ROWS || (assessment->findings[i].standing >= BW_STANDING_VIOLATED &&
                          table->rows->len < 2 * MOST_ROWS))
      add_finding(table, assessment, i, clb);
  if (assessment->problem->n_formulas > 1)
    table->note = g_strdup_printf(_("INF, the sum of PG and PH, is %s."),
                                  bw_format_plain(assessment->uncertainty).text);
  note_rest(table, assessment->problem->n_formulas);
  return table;
}

static const char *describe_claim(BwClaim claim, gboolean chosen) {
  if (!chosen)
    return claim >= BW_CLAIM_WANTED ? _("no: enough are cut") : _("no");
  static const char *const reasons[] = {N_("yes"), N_("yes: the best of the rest"),
                                        N_("yes: above the mean"),
                                        N_("yes: source of the objective")};
  return _(reasons[claim]);
}

BwTable *bw_candidates_table_new(const BwAssessment *assessment, const BwSplit *split) {
  const BwRule *rule = bw_rules[assessment->settings.rule];
  g_autofree BwCandidate *candidates = bw_rule_dup_candidates(rule, assessment);
  BwTable *table = bw_table_new(BW_CELLS(_("Variable"), _(rule->score_title), _("Cut?")));
  int total = 0;
  for (int i = 0, k = 0; i < assessment->problem->n_variables; i++) {
    gboolean chosen = k < split->n && split->variables[k] == i;
    k += chosen;
    if (!chosen && candidates[i].claim == BW_CLAIM_NONE)
      continue;
    BwClaim claim = rule == &bw_rule_iir ? candidates[i].claim : BW_CLAIM_NONE;
    if (total++ < MOST_ROWS || chosen)
      bw_table_add(table, chosen, i,
                   BW_CELLS(assessment->problem->variables[i].name,
                            format_short(candidates[i].score).text,
                            claim != candidates[i].claim &&
                                    candidates[i].claim == BW_CLAIM_REQUIRED && chosen
                                ? _("yes: the relaxation errs most by it")
                                : describe_claim(claim, chosen)));
  }
  if (rule == &bw_rule_iir) {
    g_autofree gboolean *open = bw_dup_open_variables(assessment);
    g_autoptr(BwWeights) weights =
        bw_weights_new(assessment->evaluator, assessment->findings, open);
    table->note =
        g_strdup_printf(_("The mean weight of the pool is %s."), format_short(weights->mean).text);
  }
  note_rest(table, total);
  return table;
}

BwTable *bw_weights_table_new(const BwAssessment *assessment) {
  const BwProblem *problem = assessment->problem;
  g_autofree gboolean *open = bw_dup_open_variables(assessment);
  g_autoptr(BwWeights) weights = bw_weights_new(assessment->evaluator, assessment->findings, open);
  BwTable *table = bw_table_new(BW_CELLS(_("Source"), _("Of"), "P", "e", "a", "t", "p", _("Adds")));
  for (guint i = 0; i < MIN(weights->terms->len, MOST_ROWS); i++) {
    const BwWeightTerm *term = &g_array_index(weights->terms, BwWeightTerm, i);
    g_autofree char *occurrences =
        g_strdup_printf("%d/%d", term->occurrences, term->most_occurrences);
    g_autofree char *products = g_strdup_printf("%d/%d", term->products, term->most_products);
    bw_table_add(table, FALSE, term->formula,
                 BW_CELLS(problem->variables[term->variable].name,
                          problem->formulas[term->formula].name,
                          bw_format(term->degree_ratio, 2, BW_ROUND_NEAREST).text, occurrences,
                          products, term->trigonometric ? "1" : "0", term->even ? "1" : "0",
                          format_short(term->weight).text));
  }
  table->note = g_strdup(
      _("Each row adds (P + e + a + t + p)/5. P: uncertainty, against the greatest. e: "
        "occurrences. a: products. t: in a trigonometric function. p: in an even power or abs."));
  note_rest(table, (int)weights->terms->len);
  return table;
}

GArray *bw_split_dup_uncertainties(const BwAssessment *assessment, const BwSplit *split) {
  g_autoptr(BwAssessment) child = bw_assessment_new(assessment->problem, &assessment->settings);
  GArray *uncertainties = g_array_new(FALSE, FALSE, sizeof(double));
  for (int i = 0; i < 1 << split->n && split->n > 0; i++) {
    bw_split_get_child(split, assessment->box, assessment->problem->n_variables, i, child->box);
    bw_assess(child, child->box);
    g_array_append_val(uncertainties, child->uncertainty);
  }
  return uncertainties;
}

static void add_split(BwTable *table, const BwAssessment *assessment, const char *title,
                      gboolean marked, const BwSplit *split) {
  g_autoptr(GArray) uncertainties = bw_split_dup_uncertainties(assessment, split);
  g_autoptr(GString) list = g_string_new(NULL);
  double mean = 0;
  for (guint i = 0; i < uncertainties->len; i++) {
    double uncertainty = g_array_index(uncertainties, double, i);
    mean += uncertainty / uncertainties->len;
    if (i <= MOST_CHILDREN)
      g_string_append_printf(list, "%s%s", i > 0 ? ", " : "",
                             i < MOST_CHILDREN ? format_short(uncertainty).text : "…");
  }
  g_autofree char *names = bw_variables_dup_text(assessment->problem, split->variables, split->n);
  if (split->n > 0)
    bw_table_add(table, marked, 0, BW_CELLS(title, names, list->str, format_short(mean).text));
}

BwTable *bw_splits_table_new(const BwAssessment *assessment, const BwSplit *own) {
  BwTable *table =
      bw_table_new(BW_CELLS(_("Rule"), _("Cuts"), _("INF of the children"), _("Mean")));
  if (own)
    add_split(table, assessment, _("yours"), TRUE, own);
  for (int i = 0; bw_rules[i]; i++) {
    BwSplit split = bw_rule_choose(bw_rules[i], assessment);
    add_split(table, assessment, bw_rule_choices[i].name, !own && i == assessment->settings.rule,
              &split);
  }
  table->note = g_strdup_printf(_("The box itself has INF %s."),
                                bw_format_plain(assessment->uncertainty).text);
  return table;
}
