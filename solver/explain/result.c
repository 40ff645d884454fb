#include "solver/explain/result.h"

#include "solver/explain/obstacle.h"
#include "solver/explain/solutions.h"
#include "solver/explain/tolerance.h"

#include <glib/gi18n-lib.h>

#define MOST_FAILURES_TOLD 10

static char *dup_enclosure(const BwRecord *record, int step) {
  BwInterval enclosure = bw_record_get_enclosure(record, step);
  gboolean has_point = bw_record_get_step(record, step)->n_incumbents > 0;
  if (bw_interval_is_empty(enclosure))
    return g_strdup(_("no feasible point exists"));
  if (!bw_record_get_problem(record)->has_objective)
    return g_strdup(has_point ? _("a feasible point is known") : _("no feasible point is known"));
  return g_strdup_printf(has_point ? _("optimum in %s") : _("optimum, if any, in %s"),
                         bw_format_interval(enclosure, BW_DIGITS).text);
}

char *bw_explain_enclosure(const BwRecord *record, int step) {
  g_autofree char *text = dup_enclosure(record, step);
  double tolerance = bw_record_get_tolerance(record);
  return tolerance > 0
             ? g_strdup_printf(_("%s (equalities to %s)"), text, bw_format_exact(tolerance).text)
             : g_steal_pointer(&text);
}

static void say_reason(GString *out, const BwRecord *record, int step) {
  BwStatus status = bw_record_get_status(record, step);
  const BwSettings *settings = bw_record_get_settings(record);
  const BwStep *now = bw_record_get_step(record, step);
  if (status == BW_STALLED)
    bw_say(out,
           _("Stalled: a whole stage found no better point, so the paper’s rule stops here. This "
             "is not a proof."));
  else if (status == BW_UNRESOLVED && (settings->all || now->n_current + now->n_next > 0))
    bw_say(out, _("Unresolved: the boxes that remain are not cut any further."));
  else if (status == BW_UNRESOLVED)
    bw_say(out, _("Unresolved: only boxes too small to cut remain, at a width tolerance of %s."),
           bw_format_exact(settings->width_tolerance).text);
  else if (status == BW_MEMORY_LIMIT && now->flags & BW_STEP_NO_MEMORY)
    bw_say(out, _("The system’s memory ran out before the memory limit was reached."));
  else if (status != BW_RUNNING)
    bw_say(out, "%s",
           status == BW_STEP_LIMIT     ? _("The step limit was reached.")
           : status == BW_TIME_LIMIT   ? _("The time limit was reached.")
           : status == BW_BOX_LIMIT    ? _("The box limit was reached.")
           : status == BW_MEMORY_LIMIT ? _("The memory limit was reached.")
                                       : _("The run was interrupted."));
}

static void say_gap(GString *out, const BwRecord *record, int step) {
  const BwSettings *settings = bw_record_get_settings(record);
  BwInterval ends = bw_record_get_enclosure(record, step);
  BwInterval gap = bw_interval_add(bw_point(ends.hi), bw_point(-ends.lo));
  BwNumberText percent = bw_format(100 * settings->rel_gap, 15, BW_ROUND_NEAREST);
  if (gap.hi <= settings->abs_gap) {
    bw_say(out, _("The gap is at most %s; the tolerance is %s%% of the best value, or %s."),
           bw_format(gap.hi, 3, BW_ROUND_UP).text, percent.text,
           bw_format_exact(settings->abs_gap).text);
    return;
  }
  BwInterval share = bw_op_apply2(&bw_op_div, bw_interval_mul(gap, bw_point(100)),
                                  bw_point(fabs(bw_record_get_clb(record, step))));
  bw_say(out, _("The gap is at most %s%% of the best value; the tolerance is %s%%, or %s."),
         bw_format(share.hi, 3, BW_ROUND_UP).text, percent.text,
         bw_format_exact(settings->abs_gap).text);
}

static void say_equalities(GString *out, const BwRecord *record, int step) {
  if (bw_record_get_tolerance(record) == 0)
    return;
  bw_say_tolerance(out, record);
  if (bw_record_get_step(record, step)->n_incumbents == 0)
    return;
  bw_say(out, bw_record_get_problem(record)->has_objective
                  ? _("This result is about that problem: with exact equalities the optimum may be "
                      "worse, or there may be no solution.")
                  : _("That does not prove that an exact solution exists."));
}

static void say_result(GString *out, const BwRecord *record, int step) {
  BwStatus status = bw_record_get_status(record, step);
  BwInterval ends = bw_record_get_enclosure(record, step);
  gboolean has_objective = bw_record_get_problem(record)->has_objective;
  /* The printed ends must be seen to be within the tolerance, however near they are. */
  BwNumberText enclosure = bw_format_interval(
      ends,
      bw_interval_width(ends) < 1e-13 * bw_interval_magnitude(ends) ? BW_DIGITS_ALL : BW_DIGITS);
  g_autoptr(BwSolutions) solutions =
      bw_record_get_settings(record)->all ? bw_solutions_new(record, step) : NULL;
  gboolean has_point = bw_record_get_step(record, step)->n_incumbents > 0 ||
                       (solutions && solutions->n_unique > 0 && !has_objective);
  if (status == BW_INFEASIBLE) {
    bw_say(out, _("Infeasible: every box is proved to hold no feasible point."));
  } else if (status == BW_UNBOUNDED) {
    bw_say_ray(out, record, step);
  } else if (status == BW_OPTIMAL && !has_objective) {
    if (!solutions || solutions->n_unique == 0)
      bw_say(out, _("A point is proved to be feasible."));
  } else if (status == BW_OPTIMAL) {
    bw_say(out, _("Optimal: the optimum is proved to lie in %s."), enclosure.text);
    say_gap(out, record, step);
  } else {
    say_reason(out, record, step);
    if (!has_objective)
      bw_say(out, has_point
                      ? _("A point is proved to be feasible.")
                      : _("No feasible point was found. Whether there is one is still open."));
    else if (has_point)
      bw_say(out, _("The optimum is only known to lie in %s."), enclosure.text);
    else
      bw_say(out, _("No feasible point was found. If there is one, the optimum lies in %s."),
             enclosure.text);
  }
  g_autofree char *obstacle = bw_explain_obstacle(record, step);
  if (obstacle)
    bw_say(out, "%s", obstacle);
  if (solutions && status != BW_UNBOUNDED)
    bw_say_solutions(out, solutions, record);
  say_equalities(out, record, step);
  g_autofree char *warning = bw_explain_loose_equality(record, step);
  if (warning)
    g_string_append_printf(out, "\n%s", warning);
}

static const char *get_status(const BwRecord *record, int step) {
  BwStatus status = bw_record_get_status(record, step);
  if (status == BW_INFEASIBLE)
    return _("Proved: there is no feasible point");
  if (status == BW_UNBOUNDED)
    return _("Proved: the objective has no limit");
  if (status == BW_OPTIMAL)
    return bw_record_get_problem(record)->has_objective ? _("Proved optimal, within the tolerance")
                                                        : _("A feasible point is found");
  return bw_record_get_step(record, step)->n_incumbents > 0
             ? _("A point is found, but not proved to be the best")
             : _("The run stopped without an answer");
}

char *bw_explain_status(const BwRecord *record, int step) {
  if (!bw_record_get_settings(record)->all || bw_record_get_status(record, step) == BW_INFEASIBLE ||
      bw_record_get_status(record, step) == BW_UNBOUNDED)
    return g_strdup(get_status(record, step));
  if (bw_record_get_status(record, step) >= BW_STALLED &&
      bw_record_get_status(record, step) != BW_UNRESOLVED)
    return g_strdup(_("The run stopped before it had told all the answers apart"));
  g_autoptr(BwSolutions) solutions = bw_solutions_new(record, step);
  return bw_solutions_dup_headline(solutions, record);
}

char *bw_explain_ending(const BwRecord *record, int step) {
  if (bw_record_get_status(record, step) == BW_RUNNING)
    return NULL;
  GString *out = g_string_new(NULL);
  say_result(out, record, step);
  int first = bw_record_find_missing_evidence(record, step);
  if (first != BW_NO_BOX)
    bw_say(out, _("From box %d on, evidence was not kept, so not all of this run can be verified."),
           first);
  return g_string_free(out, FALSE);
}

char *bw_explain_verification(const BwVerification *verification, const BwRecord *record) {
  GString *out = g_string_new(NULL);
  if (bw_verification_succeeded(verification)) {
    bw_say(out, _("Verified: all %d claims follow from the evidence."), verification->n_checked);
    g_string_append_c(out, '\n');
    say_result(out, record, bw_record_get_last_step(record));
    return g_string_free(out, FALSE);
  }
  bw_say(out,
         _("Not verified. Claims confirmed: %d. Failed: %d. Unchecked, as their evidence was not "
           "kept: %d."),
         verification->n_checked, verification->n_failed, verification->n_unchecked);
  for (guint i = 0; i < MIN(verification->failures->len, MOST_FAILURES_TOLD); i++) {
    const BwFailure *failure = &g_array_index(verification->failures, BwFailure, i);
    g_string_append_c(out, '\n');
    bw_say(out, _("Box %d: this does not follow: “%s”"), failure->box, failure->claim);
  }
  return g_string_free(out, FALSE);
}
