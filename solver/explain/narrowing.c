#include "solver/explain/narrowing.h"

#include "solver/explain/explain.h"

#include <glib/gi18n-lib.h>

#define MOST_ROWS 14
#define CUT_DIGITS 4

static char *explain_mean_value(const BwRecord *record, const BwBox *box, double clb) {
  const BwProblem *problem = bw_record_get_problem(record);
  double promise = bw_problem_promise(problem, box->evidence);
  int digits = bw_format_digits_between(promise, clb);
  if (box->culprit == BW_OBJECTIVE)
    return g_strdup_printf(_("From its value at one point and its slopes, the objective is no "
                             "better than %s here, which is worse than %s = %s."),
                           bw_format_merit(problem, promise, FALSE, digits).text,
                           bw_best_get_name(problem),
                           bw_format_merit(problem, clb, TRUE, digits).text);
  digits = bw_format_digits_between(bw_settings_get_tolerance(bw_record_get_settings(record)),
                                    fmax(box->evidence.lo, -box->evidence.hi));
  return g_strdup_printf(_("From its value at one point and its slopes, the left side of “%s” lies "
                           "in %s here, none of which is allowed."),
                         problem->formulas[box->culprit].name,
                         bw_format_interval(box->evidence, digits).text);
}

char *bw_explain_refutation(const BwRecord *record, int box) {
  const BwProblem *problem = bw_record_get_problem(record);
  const BwBox *found = bw_record_get_box(record, box);
  double clb = bw_record_get_clb_at_test(record, found->decided_at);
  const char *name = bw_best_get_name(problem);
  if (found->fate == BW_FATE_MEAN_VALUE)
    return explain_mean_value(record, found, clb);
  if (found->fate == BW_FATE_SHAVED)
    return g_strdup_printf(
        _("Shaving cut it into slices along %s, and contraction left nothing of any slice."),
        problem->variables[found->culprit].name);
  if (found->fate == BW_FATE_CONTRACTED && found->culprit != BW_OBJECTIVE)
    return g_strdup_printf(
        _("Passing “%s” back down its expression left no value for one of its parts."),
        problem->formulas[found->culprit].name);
  if (found->fate == BW_FATE_CONTRACTED)
    return clb == -INFINITY
               ? g_strdup(_("Where the constraints can hold, the objective is undefined."))
               : g_strdup_printf(_("Passing the demand to reach %s back down the objective left no "
                                   "value for one of its parts."),
                                 name);
  if (bw_interval_is_empty(found->evidence))
    return g_strdup(_("Linear bounds on the constraints, added up with the right weights, "
                      "contradict one another here."));
  /* The rows hold where the objective reaches CLB, so that is all that their sum refutes. */
  double promise = bw_problem_promise(problem, found->evidence);
  int digits = bw_format_digits_between(promise, clb);
  return g_strdup_printf(_("If a feasible point here reached %s = %s, linear bounds added up with "
                           "the right weights would show that it is no better than %s."),
                         name, bw_format_merit(problem, clb, TRUE, digits).text,
                         bw_format_merit(problem, promise, FALSE, digits).text);
}

gboolean bw_narrowing_shows(BwInterval before, BwInterval after) {
  if (bw_interval_is_empty(after))
    return !bw_interval_is_empty(before);
  BwNumberText one = bw_format_interval(before, CUT_DIGITS);
  double slack = 1e-9 * bw_interval_magnitude(after);
  return !g_str_equal(one.text, bw_format_interval(after, CUT_DIGITS).text) &&
         (isinf(slack) || after.lo > before.lo + slack || after.hi < before.hi - slack);
}

static const char *describe_cutter(const BwProblem *problem, const BwCut *cut) {
  static const char *const names[BW_N_TECHNIQUES] = {[BW_BY_SHAVING] = N_("shaving"),
                                                     [BW_BY_MONOTONICITY] = N_("monotonicity"),
                                                     [BW_BY_RELAXATION] = N_("relaxation"),
                                                     [BW_BY_PUSHING] = N_("relaxation")};
  if (cut->by != BW_BY_CONTRACTION)
    return _(names[cut->by]);
  return bw_formula_get_title(problem, cut->formula);
}

BwTable *bw_cuts_table_new(const BwTrial *trial) {
  const BwProblem *problem = trial->problem;
  BwTable *table = bw_table_new(BW_CELLS(_("By"), "", _("From"), _("To")));
  int hidden = 0;
  for (guint i = 0; i < trial->cuts->len; i++) {
    const BwCut *cut = &g_array_index(trial->cuts, BwCut, i);
    if (table->rows->len == MOST_ROWS || !bw_narrowing_shows(cut->before, cut->after))
      hidden++;
    else
      bw_table_add(table, FALSE, MAX(cut->formula, BW_OBJECTIVE),
                   BW_CELLS(describe_cutter(problem, cut), problem->variables[cut->variable].name,
                            bw_format_interval(cut->before, CUT_DIGITS).text,
                            bw_format_interval(cut->after, CUT_DIGITS).text));
  }
  if (hidden > 0)
    table->note = g_strdup_printf(ngettext("%d tiny or later cut is not shown.",
                                           "%d tiny or later cuts are not shown.", (gulong)hidden),
                                  hidden);
  return table;
}

BwTable *bw_multipliers_table_new(const BwTrial *trial) {
  const BwProblem *problem = trial->problem;
  BwTable *table = bw_table_new(BW_CELLS(_("A linear bound on"), _("Weight")));
  double unit = fabs(trial->weights[BW_OBJECTIVE]);
  for (int i = 0; i < problem->n_formulas && trial->weights[BW_OBJECTIVE] == 0; i++)
    unit = fmax(unit, fabs(trial->weights[i]));
  for (int i = 0; i < problem->n_formulas && table->rows->len < 4 * MOST_ROWS; i++)
    if (trial->weights[i] != 0)
      bw_table_add(
          table, FALSE, i,
          BW_CELLS(
              bw_formula_get_title(problem, i),
              bw_format((i == BW_OBJECTIVE ? fabs(trial->weights[i]) : trial->weights[i]) / unit,
                        CUT_DIGITS, BW_ROUND_NEAREST)
                  .text));
  if (table->rows->len > 0)
    table->note = g_strdup(_(
        "A linear program suggests the weights. The sum is then checked in interval arithmetic."));
  return table;
}

char *bw_explain_cut_at(const BwRecord *record, int box, const double *point) {
  g_autoptr(BwTrial) trial = bw_trial_new_replay(record, box);
  const BwProblem *problem = trial->problem;
  for (guint i = 0; i < trial->cuts->len; i++) {
    const BwCut *cut = &g_array_index(trial->cuts, BwCut, i);
    if (bw_interval_holds(cut->after, point[cut->variable]))
      continue;
    const char *name = problem->variables[cut->variable].name;
    BwNumberText range = bw_format_interval(cut->after, BW_DIGITS);
    if (cut->by == BW_BY_MONOTONICITY)
      return g_strdup_printf(_("There, moving %s to %s never does harm."), name, range.text);
    if (cut->by != BW_BY_CONTRACTION)
      return g_strdup_printf(
          cut->by == BW_BY_SHAVING
              ? _("There, shaving showed that a point worth keeping has %s in %s.")
              : _("There, the relaxation showed that a point worth keeping has %s in %s."),
          name, range.text);
    return g_strdup_printf(_("There, “%s” showed that a point worth keeping has %s in %s."),
                           describe_cutter(problem, cut), name, range.text);
  }
  return g_strdup("");
}

BwInterval *bw_dup_backward_pass(const BwAssessment *assessment, int formula, double clb) {
  const BwProblem *problem = assessment->problem;
  const BwExpr *expr = &problem->formulas[formula].expr;
  const BwEnclosure *enclosure = bw_assessment_get_enclosure(assessment, formula);
  BwInterval *ranges = g_new0(BwInterval, expr->n_nodes);
  for (int i = 0; i < expr->n_nodes; i++)
    ranges[i] = bw_enclosure_get_range(enclosure, i).interval;
  ranges[bw_expr_root(expr)] =
      bw_meet(ranges[bw_expr_root(expr)], bw_assessment_get_allowed(assessment, formula, clb));
  for (int i = bw_expr_root(expr); i >= 0 && !bw_interval_is_empty(ranges[i]); i--) {
    if (!expr->nodes[i].op || expr->nodes[i].constant)
      continue;
    int left = bw_expr_operand(expr, i, 0);
    BwRangeArgs on = {ranges[left], ranges[i - 1], ranges[i]};
    gboolean any_left = bw_op_narrow(expr->nodes[i].op, &on);
    ranges[i - 1] = on.b;
    ranges[left] = on.a;
    if (!any_left)
      break;
  }
  return ranges;
}
