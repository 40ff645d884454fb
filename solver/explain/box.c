/* Why a box ended as it did, or what keeps it alive. */
#include "solver/explain/explain.h"

#include "solver/explain/calculus.h"
#include "solver/explain/growth.h"
#include "solver/explain/typeset.h"
#include "solver/search/order.h"

#include <glib/gi18n-lib.h>

#define FORMULA_CHARS 60

char *bw_explain_box_title(const BwRecord *record, int step, int box) {
  return g_strdup_printf(_("Box %d: %s"), box,
                         bw_fate_get_title(bw_box_get_fate(bw_record_get_box(record, box), step)));
}

/* Whether a bound that is no double may take all of the core, or one of its whole numbers. */
static gboolean may_pass_bounds(const BwRecord *record, int id) {
  const BwProblem *problem = bw_record_get_problem(record);
  for (int i = 0; i < problem->n_variables; i++) {
    const BwVariable *variable = &problem->variables[i];
    BwInterval side = bw_record_get_core(record, id)[i];
    if (variable->is_integer || bw_variable_is_fixed(variable)
            ? !bw_variable_admits(variable, side)
            : bw_interval_is_empty(bw_meet(side, variable->inner)))
      return TRUE;
  }
  return FALSE;
}

char *bw_explain_headline(const BwRecord *record, int step, int id) {
  const BwProblem *problem = bw_record_get_problem(record);
  const BwBox *box = bw_record_get_box(record, id);
  BwFate fate = bw_box_get_fate(box, step);
  gboolean has_best = bw_record_get_clb_for(record, step, id) > -INFINITY;
  if (fate == BW_FATE_SPLIT)
    return g_strdup_printf(_("Box %d was cut into %d"), id, box->n_children);
  if (fate == BW_FATE_SMALL)
    return g_strdup_printf(bw_record_get_settings(record)->all ? _("Box %d is small enough")
                                                               : _("Box %d is too small to cut"),
                           id);
  if (fate == BW_FATE_INSIDE && may_pass_bounds(record, id))
    return g_strdup_printf(_("Box %d meets the constraints, but may pass a bound"), id);
  if (fate == BW_FATE_INSIDE)
    return g_strdup_printf(bw_record_is_narrowed(record, id)
                               ? _("What is left of box %d is feasible throughout")
                               : _("Box %d is feasible throughout"),
                           id);
  if (fate == BW_FATE_PENDING)
    return g_strdup_printf(box->bound < bw_record_get_clb(record, step)
                               ? _("Box %d is beaten, and will go at its turn")
                               : _("Box %d is still open"),
                           id);
  if (bw_record_uses_stationarity(record) &&
      (bw_record_is_narrowed(record, id) || bw_fate_is_by_calculus(fate)))
    return g_strdup_printf(_("Box %d holds no global optimiser"), id);
  /* Of a narrowed box, the test that ended it says nothing about the parts cut off. */
  if (bw_record_is_narrowed(record, id) || bw_fate_is_refutation(fate))
    return g_strdup_printf(has_best && problem->has_objective
                               ? _("Nothing in box %d is worth keeping")
                               : _("Box %d holds no feasible point"),
                           id);
  if (fate == BW_FATE_SUBOPTIMAL)
    return g_strdup_printf(_("Box %d cannot beat the best point"), id);
  return box->formula == BW_OBJECTIVE
             ? g_strdup_printf(_("The objective is undefined on box %d"), id)
             : g_strdup_printf(_("Box %d cannot meet “%s”"), id,
                               problem->formulas[box->formula].name);
}

BwComparison bw_compare_assessed(const BwAssessment *assessment, int formula) {
  return bw_comparison_make(assessment->problem, &assessment->settings, formula, assessment->box,
                            assessment->findings[formula].range.interval);
}

char *bw_explain_incumbent(const BwRecord *record, int incumbent) {
  const BwIncumbent *found = bw_record_get_incumbent(record, incumbent);
  g_autofree char *point =
      bw_point_dup_text(bw_record_get_problem(record), bw_record_get_point(record, incumbent));
  if (found->radius > 0)
    return g_strdup_printf(_("That value or a better one is reached at an exactly feasible point, "
                             "which Krawczyk’s test proved at step %d to lie within %s of %s."),
                           found->step, bw_format(found->radius, 2, BW_ROUND_UP).text, point);
  if (found->origin == BW_FOUND_BY_PROBING)
    return g_strdup_printf(
        _("That value or a better one is reached at %s, found from a probe of box %d at step %d."),
        point, found->box, found->step);
  if (found->origin == BW_FOUND_AT_MIDPOINT)
    return g_strdup_printf(_("That value or a better one is reached at %s, the midpoint of box %d, "
                             "proved feasible at step %d."),
                           point, found->box, found->step);
  return g_strdup_printf(_("That value or a better one is reached at %s, which local search found "
                           "from box %d at step %d."),
                         point, found->box, found->step);
}

static char *explain_infeasible(const BwRecord *record, int id) {
  const BwProblem *problem = bw_record_get_problem(record);
  const BwBox *box = bw_record_get_box(record, id);
  const BwFormula *formula = &problem->formulas[box->formula];
  g_autofree char *text = bw_typeset_formula(problem, box->formula, (BwTypesetting){FORMULA_CHARS});
  if (box->formula == BW_OBJECTIVE)
    return g_strdup_printf(_("The objective, %s, is undefined at every point of this box."), text);
  if (bw_interval_is_empty(box->range))
    return g_strdup_printf(_("“%s” needs %s, but that is undefined at every point of this box."),
                           formula->name, text);
  g_auto(BwComparison) sides =
      bw_comparison_make(problem, bw_record_get_settings(record), box->formula,
                         bw_record_get_core(record, id), box->range);
  double tolerance = bw_formula_get_tolerance(formula, bw_record_get_settings(record));
  if (tolerance == 0)
    return g_strdup_printf(_("“%s” needs %s, but on this box %s lies in %s."), formula->name, text,
                           sides.subject, bw_comparison_format(&sides).text);
  return g_strdup_printf(_("“%s” needs %s to within %s, but on this box %s lies in %s."),
                         formula->name, text, bw_format_exact(tolerance).text, sides.subject,
                         bw_comparison_format(&sides).text);
}

static char *explain_suboptimal(const BwRecord *record, const BwBox *box) {
  const BwProblem *problem = bw_record_get_problem(record);
  double clb = bw_record_get_merit(record, box->incumbent);
  double bound = box->bound;
  int digits = bw_format_digits_between(bound, clb);
  /* Narrowing bounds the objective only where the constraints hold. */
  if (bw_settings_narrow(bw_record_get_settings(record)))
    return g_strdup_printf(problem->minimize
                               ? _("Wherever this box is feasible the objective is at least %s, "
                                   "but a feasible point is known with less: CUB = %s.")
                               : _("Wherever this box is feasible the objective is at most %s, but "
                                   "a feasible point is known with more: CLB = %s."),
                           bw_format_merit(problem, bound, FALSE, digits).text,
                           bw_format_merit(problem, clb, TRUE, digits).text);
  return g_strdup_printf(problem->minimize ? _("On this box the objective is at least %s, but a "
                                               "feasible point is known with less: CUB = %s.")
                                           : _("On this box the objective is at most %s, but a "
                                               "feasible point is known with more: CLB = %s."),
                         bw_format_merit(problem, bound, FALSE, digits).text,
                         bw_format_merit(problem, clb, TRUE, digits).text);
}

char *bw_explain_discard(const BwRecord *record, int step, int box) {
  const BwBox *found = bw_record_get_box(record, box);
  BwFate fate = bw_box_get_fate(found, step);
  if (!bw_fate_is_discard(fate))
    return NULL;
  g_autofree char *reason = fate == BW_FATE_INFEASIBLE     ? explain_infeasible(record, box)
                            : fate == BW_FATE_SUBOPTIMAL   ? explain_suboptimal(record, found)
                            : bw_fate_is_by_calculus(fate) ? bw_explain_calculus(record, box)
                                                           : bw_explain_refutation(record, box);
  if (!bw_record_is_narrowed(record, box))
    return g_steal_pointer(&reason);
  return g_strjoin(" ", _("Parts were cut off first, and this is about the rest."), reason, NULL);
}

static void say_discard(GString *out, const BwRecord *record, int step, int id) {
  const BwBox *box = bw_record_get_box(record, id);
  int incumbent = box->fate == BW_FATE_SUBOPTIMAL ? box->incumbent
                  : box->fate == BW_FATE_INFEASIBLE || bw_fate_is_by_calculus(box->fate) ||
                          !bw_record_get_problem(record)->has_objective
                      ? -1
                      : bw_record_count_incumbents_at_test(record, box->decided_at) - 1;
  g_autofree char *origin = incumbent >= 0 ? bw_explain_incumbent(record, incumbent) : NULL;
  g_string_append_c(out, '\n');
  if (origin && box->fate != BW_FATE_SUBOPTIMAL)
    bw_say(
        out,
        _("So it holds no feasible point as good as the best one then known, which gives %s = %s."),
        bw_best_get_name(bw_record_get_problem(record)),
        bw_format_merit(bw_record_get_problem(record), bw_record_get_merit(record, incumbent), TRUE,
                        BW_DIGITS)
            .text);
  bw_say(out, "%s",
         origin ? origin
         : bw_fate_is_by_calculus(box->fate) && bw_record_uses_stationarity(record)
             ? _("So it holds no global optimiser, though its points are feasible.")
         : bw_record_is_narrowed(record, id) ? _("So no point of the rest is feasible.")
                                             : _("So no point of it is feasible."));
  if (box->decided_at == box->made_at)
    bw_say(out, _("The box was discarded as soon as it was made, at step %d."), box->made_at);
  else
    bw_say(out, _("The box was made at step %d, and discarded when its turn came at step %d."),
           box->made_at, box->decided_at);
}

static void say_feasibility(GString *out, const BwAssessment *assessment) {
  const BwProblem *problem = assessment->problem;
  int worst = -1;
  int n_open = 0;
  for (int i = BW_OBJECTIVE + 1; i < problem->n_formulas; i++)
    if (assessment->findings[i].standing == BW_STANDING_INDETERMINATE) {
      n_open++;
      worst = worst < 0 || assessment->findings[i].degree > assessment->findings[worst].degree
                  ? i
                  : worst;
    }
  if (assessment->findings[BW_OBJECTIVE].range.partial)
    bw_say(out, _("The objective may be undefined on part of it."));
  if (worst < 0) {
    if (problem->n_formulas > 1)
      bw_say(out, _("Every constraint is proved to hold throughout it."));
    return;
  }
  g_auto(BwComparison) sides = bw_compare_assessed(assessment, worst);
  bw_say(out,
         assessment->findings[worst].range.partial
             ? _("“%s” is undecided: it may be undefined in places. Elsewhere %s lies in %s, and "
                 "must be %s.")
             : _("“%s” is undecided: %s lies in %s, and must be %s."),
         problem->formulas[worst].name, sides.subject, bw_comparison_format(&sides).text,
         sides.demand);
  if (n_open > 1)
    bw_say(out,
           ngettext("Also undecided: %d other constraint.", "Also undecided: %d other constraints.",
                    (gulong)n_open - 1),
           n_open - 1);
}

static void say_optimality(GString *out, const BwRecord *record, int step, int id) {
  const BwProblem *problem = bw_record_get_problem(record);
  const BwBox *box = bw_record_get_box(record, id);
  BwFate fate = bw_box_get_fate(box, step);
  double clb = bw_record_get_clb_for(record, step, id);
  int digits = bw_format_digits_between(fmin(clb, box->bound), fmax(clb, box->bound));
  BwNumberText best = bw_format_merit(problem, clb, TRUE, digits);
  const char *name = bw_best_get_name(problem);
  if (bw_settings_narrow(bw_record_get_settings(record)))
    bw_say(out, _("Where it is feasible, the objective is proved to be no better than %s."),
           bw_format_merit(problem, box->bound, FALSE, digits).text);
  else
    bw_say(out, _("The objective’s range is %s."), bw_format_interval(box->objective, digits).text);
  if (clb == -INFINITY)
    bw_say(out, fate == BW_FATE_SPLIT
                    ? _("When it was cut, the search had no best point to compare that with.")
                    : _("The search has no best point yet to compare that with."));
  else
    bw_say(out,
           fate == BW_FATE_SPLIT
               ? _("When it was cut, that was not worse than the best value, %s = %s.")
           : box->bound >= clb       ? _("That may match or beat the best value so far, %s = %s.")
           : fate == BW_FATE_PENDING ? _("The best value has since become %s = %s, so the box will "
                                         "be discarded when its turn comes.")
                                     : _("That cannot beat the best value so far, %s = %s."),
           name, best.text);
}

static void say_split(GString *out, const BwRecord *record, int box) {
  const BwProblem *problem = bw_record_get_problem(record);
  const BwBox *found = bw_record_get_box(record, box);
  BwSplit split = bw_record_get_split(record, box);
  g_autofree char *names = bw_variables_dup_text(problem, split.variables, split.n);
  bw_say(out, _("No test ruled it out, so step %d cut it along %s into boxes %d–%d."),
         found->decided_at, names, found->first_child, found->first_child + found->n_children - 1);
}

static char *end_with_conditions(GString *out, const BwRecord *record, int box) {
  if (bw_box_get_fate(bw_record_get_box(record, box), BW_NEVER - 1) != BW_FATE_GROWTH)
    bw_say_bound_origin(out, record, box);
  bw_say_tolerance(out, record);
  if (bw_record_get_evidence(record, box).length < 0)
    bw_say(out, _("The evidence for this box was not kept."));
  return g_string_free(out, FALSE);
}

char *bw_explain_box(const BwRecord *record, int step, int box, const BwAssessment *assessment) {
  const BwBox *found = bw_record_get_box(record, box);
  BwFate fate = bw_box_get_fate(found, step);
  g_autofree char *discard = bw_explain_discard(record, step, box);
  GString *out = g_string_new(discard);
  if (discard) {
    say_discard(out, record, step, box);
    return end_with_conditions(out, record, box);
  }

  if (fate == BW_FATE_SPLIT)
    say_split(out, record, box);
  else if (fate == BW_FATE_SMALL && bw_record_get_settings(record)->all)
    bw_say(out, _("At step %d it was small enough, and was set aside. It may hold an answer."),
           found->decided_at);
  else if (fate == BW_FATE_SMALL)
    bw_say(out,
           _("At step %d it was too small to cut again, and was set aside. That is no proof: it "
             "still counts towards the enclosure of the optimum."),
           found->decided_at);
  else if (fate == BW_FATE_INSIDE && may_pass_bounds(record, box))
    bw_say(out,
           _("It needs no cutting. Only what is proved to be within the bounds as typed counts "
             "towards the volume that is proved inside."));
  else if (fate == BW_FATE_INSIDE)
    bw_say(out, _("It needs no cutting, and counts towards the volume that is proved inside."));
  else if (bw_record_get_status(record, step) == BW_OPTIMAL)
    bw_say(out,
           _("No test has ruled it out, but the run has reached its goal without cutting it."));
  else if (!bw_orders[bw_record_get_settings(record)->order]->staged)
    bw_say(out, _("No test has ruled it out, so it waits in the list."));
  else
    bw_say(out, _("No test has ruled it out, so it waits in the list of stage %d."), found->stage);
  if (bw_record_is_narrowed(record, box))
    bw_say(out, _("Parts were cut off it first, and what follows is about the rest."));
  g_string_append_c(out, '\n');
  say_feasibility(out, assessment);
  if (bw_record_get_problem(record)->has_objective)
    say_optimality(out, record, step, box);
  return end_with_conditions(out, record, box);
}
