#include "solver/explain/narrowing.h"

#include "solver/explain/calculus.h"
#include "solver/explain/explain.h"
#include "solver/explain/growth.h"

#include <glib/gi18n-lib.h>

#define MOST_ROWS 9
#define CUT_DIGITS 4
#define MOST_PASSES 12
#define FLAT 1e-6 /* the share of a side that is left */

static char *explain_mean_value(const BwRecord *record, int id, double clb) {
  const BwBox *box = bw_record_get_box(record, id);
  const BwProblem *problem = bw_record_get_problem(record);
  double bound = bw_problem_best_merit(problem, box->range);
  int digits = bw_format_digits_between(bound, clb);
  if (box->formula == BW_OBJECTIVE)
    return g_strdup_printf(_("From its value at one point and its slopes, the objective is no "
                             "better than %s here, which is worse than %s = %s."),
                           bw_format_merit(problem, bound, FALSE, digits).text,
                           bw_best_get_name(problem),
                           bw_format_merit(problem, clb, TRUE, digits).text);
  g_auto(BwComparison) sides =
      bw_comparison_make(problem, bw_record_get_settings(record), box->formula,
                         bw_record_get_core(record, id), box->range);
  return g_strdup_printf(_("From its value at one point and its slopes, %s lies in %s here, but "
                           "“%s” needs it to be %s."),
                         sides.subject, bw_comparison_format(&sides).text,
                         problem->formulas[box->formula].name, sides.demand);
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
  if (found->fate == BW_FATE_FRACTIONAL) {
    BwInterval side = bw_record_get_core(record, box)[found->variable];
    return g_strdup_printf(_("%s must be a whole number, but lies strictly between %s and %s."),
                           problem->variables[found->variable].name,
                           bw_format_exact(floor(side.lo)).text,
                           bw_format_exact(ceil(side.hi)).text);
  }
  if (found->fate == BW_FATE_GROWTH)
    return bw_explain_growth(record, box);
  if (found->fate == BW_FATE_MEAN_VALUE)
    return explain_mean_value(record, box, clb);
  /* From the first point on, every technique also demands to be as good as that. */
  if (clb == -INFINITY || !problem->has_objective)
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
         : cut->by == BW_FACE || cut->by == BW_MONOTONE ? _("monotonicity")
         : cut->by == BW_TAIL                           ? _("growth")
         : cut->by == BW_WHOLE                          ? _("rounding")
         : cut->by == BW_CONCAVE                        ? _("concavity")
         : cut->by == BW_SWEEP                          ? _("Newton’s step")
                                                        : _("relaxation");
}

GArray *bw_dup_notable_cuts(const BwRecord *record, int box, int *n_others) {
  GArray *cuts = bw_record_dup_cuts(record, box);
  guint kept = 0;
  for (guint i = 0; i < cuts->len && kept < MOST_ROWS; i++)
    if (bw_narrowing_shows(g_array_index(cuts, BwCut, i).before,
                           g_array_index(cuts, BwCut, i).after))
      g_array_index(cuts, BwCut, kept++) = g_array_index(cuts, BwCut, i);
  if (n_others)
    *n_others = (int)(cuts->len - kept);
  return g_array_set_size(cuts, kept);
}

/* An end that is still the variable's bound is written as that was typed. */
static BwNumberText format_left(BwInterval domain, BwInterval left) {
  BwNumberText text = bw_format_brief(left);
  g_auto(GStrv) computed = g_strsplit(text.text, ", ", 2);
  g_auto(GStrv) typed = g_strsplit(bw_format_side(domain).text, ", ", 2);
  if (computed[1] && typed[1])
    g_snprintf(text.text, sizeof text.text, "%s, %s", (left.lo == domain.lo ? typed : computed)[0],
               (left.hi == domain.hi ? typed : computed)[1]);
  return text;
}

/* Formulas share the ranges of their common parts, so a revision may pass on what another found. */
static gboolean needs_other_formulas(const BwRecord *record, int box, const BwCut *cut,
                                     double clb) {
  if (!cut->follows_others)
    return FALSE;
  BwProblem alone = *bw_record_get_problem(record);
  alone.formulas += cut->formula;
  alone.n_formulas = 1;
  g_autofree BwInterval *left =
      g_memdup2(bw_record_get_bounds(record, box), sizeof *left * (gsize)alone.n_variables);
  g_autoptr(GArray) cuts = bw_record_dup_cuts(record, box);
  for (int k = 0; k < cut->index; k++)
    left[g_array_index(cuts, BwCut, k).variable] = g_array_index(cuts, BwCut, k).after;
  BwInterval allowed = cut->formula != BW_OBJECTIVE
                           ? bw_allowed_values(alone.formulas->kind,
                                               bw_formula_get_tolerance(
                                                   alone.formulas, bw_record_get_settings(record)))
                       : alone.minimize ? bw_interval(-INFINITY, -clb)
                                        : bw_interval(clb, INFINITY);
  g_autoptr(BwTape) tape = bw_tape_new(&alone, NULL);
  bw_tape_load(tape, left);
  for (int pass = 0; pass < MOST_PASSES; pass++)
    if (!bw_tape_revise(tape, 0, allowed) ||
        bw_interval_is_within(bw_tape_get_variable(tape, cut->variable), cut->after))
      return FALSE;
  return TRUE;
}

static char *explain_revision(const BwRecord *record, int box, const BwCut *cut,
                              const char *range) {
  const BwProblem *problem = bw_record_get_problem(record);
  const char *name = problem->variables[cut->variable].name;
  double clb = bw_record_get_clb_at_test(record, bw_record_get_box(record, box)->made_at);
  if (needs_other_formulas(record, box, cut, clb))
    return g_strdup_printf(
        _("With what other formulas showed of the parts that they share, “%s” leaves %s in %s."),
        bw_formula_get_title(problem, cut->formula), name, range);
  if (cut->formula != BW_OBJECTIVE)
    return g_strdup_printf(_("“%s” leaves %s in %s."), problem->formulas[cut->formula].name, name,
                           range);
  return g_strdup_printf(clb > -INFINITY ? _("To be as good as the best point, %s must be in %s.")
                                         : _("For the objective to be defined, %s must be in %s."),
                         name, range);
}

char *bw_explain_cut(const BwRecord *record, int box, const BwCut *cut) {
  const BwProblem *problem = bw_record_get_problem(record);
  const char *name = problem->variables[cut->variable].name;
  BwNumberText range = format_left(problem->variables[cut->variable].domain, cut->after);
  /* Newton's steps gain digits, so the last must not seem to lose them. */
  if (cut->by == BW_SWEEP &&
      bw_interval_width(cut->after) <= 1e-14 * bw_interval_magnitude(cut->after))
    range = bw_format_interval(cut->after, 16);
  if (cut->by == BW_FACE)
    return g_strdup_printf(_("Moving %s to %s never does harm, so only that face is kept."), name,
                           bw_format_plain(bw_interval_centre(cut->after)).text);
  if (cut->by == BW_REVISE)
    return explain_revision(record, box, cut, range.text);
  return g_strdup_printf(
      cut->by == BW_TAIL
          ? _("Further out, the terms that grow fastest decide. That leaves %s in %s.")
      : cut->by == BW_WHOLE ? _("Being a whole number leaves %s in %s.")
      : cut->by == BW_SHAVE ? _("Shaving slices leaves %s in %s.")
      : cut->by == BW_SWEEP ? _("Newton’s step leaves %s in %s.")
      : cut->by == BW_MONOTONE
          ? _("The objective is monotone in %s, so only its bound is kept: %s.")
      : cut->by == BW_CONCAVE
          ? _("The objective curves the wrong way in %s, so only its bound is kept: %s.")
          : _("A weighted sum of linear bounds leaves %s in %s."),
      name, range.text);
}

char *bw_explain_narrowing(const BwRecord *record, int first, int last) {
  const BwCut *told = NULL;
  GString *out = g_string_new(NULL);
  for (int box = first; box <= last && !told; box++) {
    g_autoptr(GArray) cuts = bw_record_dup_cuts(record, box);
    for (guint i = 0; i < cuts->len && !told; i++) {
      const BwCut *cut = &g_array_index(cuts, BwCut, i);
      if (cut->by == BW_SWEEP || cut->by == BW_WHOLE || cut->by == BW_TAIL ||
          (cut->by != BW_FACE &&
           !(bw_interval_width(cut->after) <= FLAT * bw_interval_width(cut->before))))
        continue;
      g_autofree char *reason = bw_explain_cut(record, box, told = cut);
      bw_say(out, _("Box %d collapses to a face, or nearly. %s"), box, reason);
    }
  }
  return g_string_free(out, FALSE);
}

BwTable *bw_cuts_table_new(const BwRecord *record, int box) {
  const BwProblem *problem = bw_record_get_problem(record);
  int hidden = 0;
  g_autoptr(GArray) cuts = bw_dup_notable_cuts(record, box, &hidden);
  BwTable *table = bw_table_new(BW_CELLS(_("By"), "", _("From"), _("To")));
  for (guint i = 0; i < cuts->len; i++) {
    const BwCut *cut = &g_array_index(cuts, BwCut, i);
    bw_table_add(table, FALSE, MAX(cut->formula, BW_OBJECTIVE),
                 BW_CELLS(describe_cutter(problem, cut), problem->variables[cut->variable].name,
                          bw_format_brief(cut->before).text, bw_format_brief(cut->after).text));
  }
  if (hidden > 0)
    table->note = g_strdup_printf(ngettext("%d tiny or later cut is not shown.",
                                           "%d tiny or later cuts are not shown.", (gulong)hidden),
                                  hidden);
  return table;
}

GArray *bw_dup_summands(const BwRecord *record, int box) {
  gboolean is_relaxed =
      bw_box_get_fate(bw_record_get_box(record, box), BW_NEVER - 1) == BW_FATE_RELAXED;
  GArray *summands = g_array_new(FALSE, FALSE, sizeof(BwSummand));
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(BwInference));
  BwEvidence evidence = bw_record_get_evidence(record, box);
  for (BwInference it; bw_evidence_next(&evidence, &it);) {
    if (it.kind == BW_EVALUATE)
      g_array_set_size(rows, 0);
    else if (it.kind == BW_ROW)
      g_array_append_val(rows, it);
    if (it.kind != BW_SUM && !(it.kind == BW_PUSH && (is_relaxed || summands->len == 0)))
      continue;
    g_array_set_size(summands, 0);
    for (int k = 0; k < it.count; k += 2)
      g_array_append_vals(
          summands,
          &(BwSummand){g_array_index(rows, BwInference, (int)it.numbers[k]), it.numbers[k + 1]}, 1);
  }
  return summands;
}

/* Each formula's signed weight. */
static double *dup_weights(const BwRecord *record, int box) {
  double *weights = g_new0(double, bw_record_get_problem(record)->n_formulas);
  g_autoptr(GArray) summands = bw_dup_summands(record, box);
  for (guint i = 0; i < summands->len; i++) {
    const BwSummand *summand = &g_array_index(summands, BwSummand, i);
    weights[summand->row.subject] += summand->row.numbers[0] * summand->weight;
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
  gboolean is_of_optimisers = FALSE;
  gboolean has_best =
      problem->has_objective &&
      bw_record_count_incumbents_at_test(record, bw_record_get_box(record, box)->made_at) > 0;
  for (guint i = 0; i < cuts->len; i++) {
    const BwCut *cut = &g_array_index(cuts, BwCut, i);
    is_of_optimisers |=
        cut->by >= BW_MONOTONE && cut->by <= BW_SWEEP && bw_record_uses_stationarity(record);
    if (bw_interval_holds(cut->after, point[cut->variable]))
      continue;
    const char *name = problem->variables[cut->variable].name;
    BwNumberText range = bw_format_apart(cut->after, bw_point(point[cut->variable]));
    if (cut->by == BW_FACE)
      return g_strdup_printf(_("There, moving %s to %s never does harm."), name, range.text);
    if (is_of_optimisers)
      return g_strdup_printf(_("There, a global optimiser has %s in %s, as “%s” showed."), name,
                             range.text, describe_cutter(problem, cut));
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
