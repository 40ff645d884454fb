#include "solver/explain/narrowing.h"

#include "solver/explain/explain.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MOST_ROWS 14
#define CUT_DIGITS 4

static char *explain_mean_value(const BwRecord *record, const BwBox *box, double clb) {
  const BwProblem *problem = bw_record_get_problem(record);
  double bound = bw_problem_best_merit(problem, box->range);
  int digits = bw_format_digits_between(bound, clb);
  if (box->formula == BW_OBJECTIVE)
    return g_strdup_printf(_("From its value at one point and its slopes, the objective is no "
                             "better than %s here, which is worse than %s = %s."),
                           bw_format_merit(problem, bound, FALSE, digits).text,
                           bw_best_get_name(problem),
                           bw_format_merit(problem, clb, TRUE, digits).text);
  return g_strdup_printf(
      _("From its value at one point and its slopes, the left side of “%s” lies "
        "in %s here, none of which is allowed."),
      problem->formulas[box->formula].name,
      bw_format_range(problem, bw_record_get_settings(record), box->formula, box->range).text);
}

static char *explain_infeasibility(const BwProblem *problem, const BwBox *box) {
  if (box->fate == BW_FATE_SHAVED)
    return g_strdup_printf(
        _("Shaving cut it into slices along %s, and contraction left nothing of any slice."),
        problem->variables[box->variable].name);
  if (box->fate == BW_FATE_RELAXED)
    return g_strdup(_("Linear bounds on the constraints, added up with the right weights, "
                      "contradict one another here."));
  if (box->formula == BW_OBJECTIVE)
    return g_strdup(_("Where the constraints can hold, the objective is undefined."));
  return g_strdup_printf(_("Among the points that meet the other constraints, passing “%s” back "
                           "down its expression left no value for one of its parts."),
                         problem->formulas[box->formula].name);
}

char *bw_explain_refutation(const BwRecord *record, int box) {
  const BwProblem *problem = bw_record_get_problem(record);
  const BwBox *found = bw_record_get_box(record, box);
  double clb = bw_record_get_clb_at_test(record, found->decided_at);
  const char *name = bw_best_get_name(problem);
  if (found->fate == BW_FATE_MEAN_VALUE)
    return explain_mean_value(record, found, clb);
  /* From the first point on, every technique also demands to be as good as that. */
  if (clb == -INFINITY)
    return explain_infeasibility(problem, found);
  if (found->fate == BW_FATE_SHAVED)
    return g_strdup_printf(
        _("Shaving cut it into slices along %s, and no slice has a feasible point as good as %s."),
        problem->variables[found->variable].name, name);
  if (found->fate == BW_FATE_CONTRACTED && found->formula != BW_OBJECTIVE)
    return g_strdup_printf(
        _("Among the points that meet the other constraints and are as good as %s, passing “%s” "
          "back down its expression left no value for one of its parts."),
        name, problem->formulas[found->formula].name);
  if (found->fate == BW_FATE_CONTRACTED)
    return g_strdup_printf(_("Among the feasible points, passing the demand to reach %s back down "
                             "the objective left no value for one of its parts."),
                           name);
  if (bw_interval_is_empty(found->range))
    return g_strdup_printf(
        _("If a feasible point here were as good as %s, linear bounds on the constraints, added up "
          "with the right weights, would contradict one another."),
        name);
  double bound = bw_problem_best_merit(problem, found->range);
  int digits = bw_format_digits_between(bound, clb);
  return g_strdup_printf(
      _("If a feasible point here were as good as %s, linear bounds added up with the right "
        "weights would show that it is no better than %s, which is worse than %s = %s."),
      name, bw_format_merit(problem, bound, FALSE, digits).text, name,
      bw_format_merit(problem, clb, TRUE, digits).text);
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
  return cut->by == BW_REVISE  ? bw_formula_get_title(problem, cut->formula)
         : cut->by == BW_SHAVE ? _("shaving")
         : cut->by == BW_FACE  ? _("monotonicity")
                               : _("relaxation");
}

BwTable *bw_cuts_table_new(const BwRecord *record, int box) {
  const BwProblem *problem = bw_record_get_problem(record);
  g_autoptr(GArray) cuts = bw_record_dup_cuts(record, box);
  BwTable *table = bw_table_new(BW_CELLS(_("By"), "", _("From"), _("To")));
  int hidden = 0;
  for (guint i = 0; i < cuts->len; i++) {
    const BwCut *cut = &g_array_index(cuts, BwCut, i);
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

/* Each formula's signed weight in the sum that discarded the box, or else in the last that bounded
 * the objective. */
static double *dup_weights(const BwRecord *record, int box) {
  int n = bw_record_get_problem(record)->n_formulas;
  double *weights = g_new0(double, n);
  gboolean is_relaxed =
      bw_box_get_fate(bw_record_get_box(record, box), BW_NEVER - 1) == BW_FATE_RELAXED;
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(BwInference));
  BwEvidence evidence = bw_record_get_evidence(record, box);
  for (BwInference it; bw_evidence_next(&evidence, &it);) {
    if (it.kind == BW_EVALUATE)
      g_array_set_size(rows, 0);
    else if (it.kind == BW_ROW)
      g_array_append_val(rows, it);
    if (it.kind != BW_SUM && !(it.kind == BW_PUSH && is_relaxed))
      continue;
    memset(weights, 0, sizeof *weights * (gsize)n);
    for (int k = 0; k < it.count; k += 2) {
      const BwInference *row = &g_array_index(rows, BwInference, (int)it.numbers[k]);
      weights[row->subject] += row->numbers[0] * it.numbers[k + 1];
    }
  }
  return weights;
}

BwTable *bw_multipliers_table_new(const BwRecord *record, int box) {
  const BwProblem *problem = bw_record_get_problem(record);
  g_autofree double *weights = dup_weights(record, box);
  BwTable *table = bw_table_new(BW_CELLS(_("A linear bound on"), _("Weight")));
  double unit = weights[BW_OBJECTIVE] = fabs(weights[BW_OBJECTIVE]);
  for (int i = 0; i < problem->n_formulas && weights[BW_OBJECTIVE] == 0; i++)
    unit = fmax(unit, fabs(weights[i]));
  for (int i = 0; i < problem->n_formulas && table->rows->len < 4 * MOST_ROWS; i++)
    if (weights[i] != 0)
      bw_table_add(table, FALSE, i,
                   BW_CELLS(bw_formula_get_title(problem, i),
                            bw_format(weights[i] / unit, CUT_DIGITS, BW_ROUND_NEAREST).text));
  if (table->rows->len > 0)
    table->note = g_strdup(_(
        "A linear program suggests the weights. The sum is then checked in interval arithmetic."));
  return table;
}

char *bw_explain_cut_at(const BwRecord *record, int box, const double *point) {
  const BwProblem *problem = bw_record_get_problem(record);
  g_autoptr(GArray) cuts = bw_record_dup_cuts(record, box);
  gboolean has_best =
      bw_record_count_incumbents_at_test(record, bw_record_get_box(record, box)->made_at) > 0;
  for (guint i = 0; i < cuts->len; i++) {
    const BwCut *cut = &g_array_index(cuts, BwCut, i);
    if (bw_interval_holds(cut->after, point[cut->variable]))
      continue;
    const char *name = problem->variables[cut->variable].name;
    BwNumberText range = bw_format_apart(cut->after, bw_point(point[cut->variable]));
    if (cut->by == BW_FACE)
      return g_strdup_printf(_("There, moving %s to %s never does harm."), name, range.text);
    if (has_best)
      return g_strdup_printf(
          _("There, a feasible point as good as %s has %s in %s, as “%s” showed."),
          bw_best_get_name(problem), name, range.text, describe_cutter(problem, cut));
    return g_strdup_printf(_("There, a feasible point has %s in %s, as “%s” showed."), name,
                           range.text, describe_cutter(problem, cut));
  }
  return g_strdup(_("The evidence for this box was not kept."));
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
    gboolean any_left = bw_fast_narrow(bw_fast_find(expr->nodes[i].op), &on);
    ranges[i - 1] = on.b;
    ranges[left] = on.a;
    if (!any_left)
      break;
  }
  return ranges;
}
