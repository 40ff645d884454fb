/* What must hold of every run, on seeded random problems under each kind of setting. */
#include "solver/explain/calculus.h"
#include "solver/explain/explain.h"
#include "solver/explain/summary.h"
#include "solver/record/solutions.h"
#include "solver/record/writer.h"
#include "tests/support/support.h"

#define MOST_VARIABLES 3

typedef void (*Check)(const BwRecord *record, GRand *rand);

static void for_random_runs(guint32 seed, int count, Check check) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
  for (int i = 0; i < count * (g_test_thorough() ? 30 : 1); i++) {
    g_autofree char *text = test_dup_problem(rand);
    g_autoptr(BwRecord) record = test_solve(text, test_get_random_settings(i));
    check(record, rand);
  }
  for (int i = 0; i < count / 3 * (g_test_thorough() ? 30 : 1); i++) {
    g_autofree char *text = test_dup_awkward_problem(rand);
    g_autoptr(BwRecord) record =
        test_solve(text, i % 2 ? test_get_random_settings(i) : test_get_settings_for_all(i));
    check(record, rand);
  }
}

/* The objective's enclosure at 256 bits if the point is proved feasible; otherwise empty. */
static BwInterval judge_point(const BwRecord *record, BwEvaluator *fine, const double *point) {
  const BwProblem *problem = bw_record_get_problem(record);
  BwInterval box[MOST_VARIABLES];
  for (int i = 0; i < problem->n_variables; i++) {
    const BwVariable *variable = &problem->variables[i];
    box[i] = bw_interval_is_empty(variable->inner) ? variable->domain : bw_point(point[i]);
    if (!bw_interval_holds(bw_interval_is_empty(variable->inner) ? box[i] : variable->inner,
                           point[i]) ||
        (variable->is_integer && point[i] != round(point[i])))
      return BW_EMPTY;
  }
  for (int i = 0; i < problem->n_formulas; i++) {
    BwRange range = test_range(fine, i, box);
    double tolerance =
        bw_formula_get_tolerance(&problem->formulas[i], bw_record_get_settings(record));
    gboolean too_low =
        problem->formulas[i].kind == BW_FORMULA_EQUALITY && range.interval.lo < -tolerance;
    if (range.partial || (i != BW_OBJECTIVE && (range.interval.hi > tolerance || too_low)))
      return BW_EMPTY;
  }
  return test_range(fine, BW_OBJECTIVE, box).interval;
}

static int n_feasible_samples;

static void check_discards(const BwRecord *record, GRand *rand) {
  BwProblem *problem = bw_record_get_problem(record);
  g_autoptr(BwEvaluator) fine = bw_evaluator_new(problem, 256);
  int last = bw_record_get_last_step(record);
  const BwStep *end = bw_record_get_step(record, last);
  for (int id = BW_ROOT; id <= end->n_boxes; id++)
    for (int k = 0; k < 6; k++) {
      double point[MOST_VARIABLES] = {0};
      for (int i = 0; i < problem->n_variables; i++)
        point[i] = test_random_member(
            rand, (k % 3 ? bw_record_get_bounds : bw_record_get_core)(record, id)[i]);
      gboolean is_within = TRUE;
      for (int i = 0; i < problem->n_variables; i++) {
        point[i] = problem->variables[i].is_integer ? round(point[i]) : point[i];
        is_within &= bw_interval_holds(bw_record_get_bounds(record, id)[i], point[i]);
      }
      BwInterval value = judge_point(record, fine, point);
      if (bw_interval_is_empty(value) || !is_within)
        continue;
      n_feasible_samples++;
      double merit = bw_problem_worst_merit(problem, value);
      const BwBox *box = bw_record_get_box(record, id);
      BwFate fate = bw_record_get_point_fate(record, last, id, point);
      /* What derivatives rule out may be better than CLB, but not than what is kept: the bound
       * shows that. */
      gboolean is_cut_off = bw_record_is_cut_off(record, id, point);
      gboolean excused =
          is_cut_off
              ? bw_record_get_settings(record)->monotonicity || bw_record_uses_stationarity(record)
              : bw_fate_is_by_calculus(fate) && bw_record_uses_stationarity(record);
      double clb =
          bw_record_get_clb(record, !is_cut_off ? MIN(box->decided_at, last) : box->made_at);
      gboolean wrongly_discarded =
          bw_fate_is_discard(fate) && !excused && (fate == BW_FATE_INFEASIBLE || merit > clb);
      wrongly_discarded |= !is_cut_off && merit > box->bound;
      if (wrongly_discarded || merit > fmax(end->bound, bw_record_get_clb(record, last)))
        g_error("box %d holds %s in\n%s", id, bw_point_dup_text(problem, point), problem->source);
    }
  for (int i = 0; i < end->n_incumbents; i++)
    if (bw_record_get_incumbent(record, i)->radius == 0)
      g_assert_cmpfloat(bw_problem_worst_merit(
                            problem, judge_point(record, fine, bw_record_get_point(record, i))),
                        >=, bw_record_get_merit(record, i));
}

static void test_no_discard_holds_a_better_point(void) {
  for_random_runs(11, 1800, check_discards);
  g_assert_cmpint(n_feasible_samples, >, 5000);
}

/* No feasible point that may be an answer is outside the reported boxes, and the checker agrees. */
static void check_answers(const BwRecord *record, GRand *rand) {
  if (!bw_record_get_settings(record)->all)
    return;
  test_assert_verifies(record);
  BwProblem *problem = bw_record_get_problem(record);
  g_autoptr(BwEvaluator) fine = bw_evaluator_new(problem, 256);
  g_autoptr(BwSolutions) solutions = bw_solutions_new(record, bw_record_get_last_step(record));
  for (int k = 0; k < 20 && !problem->has_objective; k++) {
    double point[MOST_VARIABLES] = {0};
    for (int i = 0; i < problem->n_variables; i++) {
      point[i] = test_random_member(rand, problem->variables[i].domain);
      point[i] = k % 2 || problem->variables[i].is_integer ? round(point[i]) : point[i];
    }
    if (bw_interval_is_empty(judge_point(record, fine, point)))
      continue;
    n_feasible_samples++;
    gboolean is_reported = FALSE;
    for (int s = 0; s < solutions->n && !is_reported; s++) {
      is_reported = TRUE;
      for (int i = 0; i < problem->n_variables; i++)
        is_reported &= bw_interval_holds(solutions->items[s].box[i], point[i]) ||
                       bw_variable_is_fixed(&problem->variables[i]);
    }
    if (!is_reported)
      g_error("%s is not reported in\n%s", bw_point_dup_text(problem, point), problem->source);
  }
}

static void test_every_answer_is_reported(void) {
  n_feasible_samples = 0;
  for_random_runs(15, 1500, check_answers);
  g_assert_cmpint(n_feasible_samples, >, 300);
}

static void check_tiling(const BwRecord *record, GRand *rand) {
  int n = bw_record_get_problem(record)->n_variables;
  int last = bw_record_get_last_step(record);
  for (int id = BW_ROOT; id <= bw_record_get_step(record, last)->n_boxes; id++) {
    const BwBox *box = bw_record_get_box(record, id);
    if (bw_box_get_fate(box, last) != BW_FATE_SPLIT)
      continue;
    /* Each child is one orthant about the cuts, and no orthant comes twice. */
    BwSplit split = bw_record_get_split(record, id);
    const BwInterval *whole = bw_record_get_core(record, id);
    guint64 seen = 0;
    g_assert_cmpint(box->n_children, ==, 1 << split.n);
    for (int child = box->first_child; child < box->first_child + box->n_children; child++) {
      const BwInterval *part = bw_record_get_bounds(record, child);
      int orthant = 0;
      g_assert_cmpint(bw_record_get_box(record, child)->parent, ==, id);
      for (int i = 0, k = 0; i < n; i++) {
        gboolean is_cut = k < split.n && split.variables[k] == i;
        gboolean upper = part[i].lo > whole[i].lo;
        test_assert_interval(part[i], is_cut && upper ? split.cuts[k] : whole[i].lo,
                             is_cut && !upper ? split.cuts[k] : whole[i].hi);
        orthant |= upper << k;
        k += is_cut;
      }
      g_assert_false(seen >> orthant & 1);
      seen |= (guint64)1 << orthant;
    }
  }
}

static void test_children_tile_their_parent(void) {
  for_random_runs(12, 150, check_tiling);
}

static void check_steps(const BwRecord *record, GRand *rand) {
  g_autoptr(BwSummary) summary = bw_summary_new((BwRecord *)record);
  for (int t = 0; t < bw_record_get_last_step(record); t++) {
    const BwStep *step = bw_record_get_step(record, t);
    BwInterval before = bw_record_get_enclosure(record, t);
    BwInterval after = bw_record_get_enclosure(record, t + 1);
    g_assert_true(before.lo <= after.lo && after.hi <= before.hi);
    g_autoptr(GArray) current = bw_summary_dup_queue(summary, t, FALSE, 1000);
    g_autoptr(GArray) next = bw_summary_dup_queue(summary, t, TRUE, 1000);
    g_assert_cmpuint(current->len, ==, step->n_current);
    g_assert_cmpuint(next->len, ==, step->n_next);
    g_assert_cmpint(g_array_index(current->len > 0 ? current : next, int, 0), ==,
                    bw_record_get_step(record, t + 1)->box);
    g_autofree char *sentence = bw_explain_step(record, t);
    g_assert_true(g_str_has_suffix(sentence, ".") && !strchr(sentence, '?'));
  }
}

static void test_lists_and_enclosures(void) {
  for_random_runs(13, 150, check_steps);
}

static void check_resuming(const BwRecord *record, GRand *rand) {
  int last = bw_record_get_last_step(record);
  if (last == 0)
    return;
  g_autoptr(BwRecord) branch =
      bw_record_branch(record, g_rand_int_range(rand, 0, last), bw_record_get_settings(record));
  g_autoptr(BwSearch) search = bw_search_new(branch);
  while (bw_search_step(search, NULL) == BW_RUNNING)
    continue;
  g_assert_cmpint(bw_record_get_last_step(branch), ==, last);
  g_assert_cmpint(bw_record_get_status(branch, last), ==, bw_record_get_status(record, last));
  for (int t = 0; t <= last; t++)
    g_assert_cmpmem(bw_record_get_step(branch, t), sizeof(BwStep), bw_record_get_step(record, t),
                    sizeof(BwStep));
}

static void test_a_resumed_run_is_the_same(void) {
  for_random_runs(14, 150, check_resuming);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/properties/no-discard-holds-a-better-point",
                  test_no_discard_holds_a_better_point);
  g_test_add_func("/properties/every-answer-is-reported", test_every_answer_is_reported);
  g_test_add_func("/properties/children-tile-their-parent", test_children_tile_their_parent);
  g_test_add_func("/properties/lists-and-enclosures", test_lists_and_enclosures);
  g_test_add_func("/properties/a-resumed-run-is-the-same", test_a_resumed_run_is_the_same);
  return g_test_run();
}
