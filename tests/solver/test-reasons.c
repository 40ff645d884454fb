/* Reads the reason out of each sentence on a cut or a discard, and tries it at sampled points: what
 * was taken away must fail for that very reason. */
#include "solver/explain/explain.h"
#include "solver/explain/narrowing.h"
#include "tests/support/support.h"

#define MOST_VARIABLES 3
#define SAMPLES 12

typedef struct {
  const BwRecord *record;
  BwProblem *problem;
  const BwSettings *settings;
  BwEvaluator *fine;
  double clb;
  const BwCut *cut;                 /* NULL for a discard */
  int formula, variable;            /* that the sentence names */
  BwInterval point[MOST_VARIABLES]; /* one that was taken away */
} Claim;

/* Whether the point is proved to meet a constraint or, for the objective, to beat the best one. */
static gboolean passes(const Claim *it, int formula) {
  BwRange range = test_range(it->fine, formula, it->point);
  const BwFormula *own = &it->problem->formulas[formula];
  if (formula == BW_OBJECTIVE)
    return !range.partial && bw_problem_worst_merit(it->problem, range.interval) > it->clb;
  return bw_finding_from_range(range, own->kind, bw_formula_get_tolerance(own, it->settings))
             .standing == BW_STANDING_MET;
}

static gboolean is_whole(const Claim *it, int variable) {
  return it->point[variable].lo == floor(it->point[variable].lo);
}

static gboolean is_feasible(const Claim *it) {
  gboolean ok = !test_range(it->fine, BW_OBJECTIVE, it->point).partial;
  for (int i = 0; i < it->problem->n_variables; i++)
    ok &= !it->problem->variables[i].is_integer || is_whole(it, i);
  for (int i = BW_OBJECTIVE + 1; i < it->problem->n_formulas; i++)
    ok &= passes(it, i);
  return ok;
}

static gboolean is_infeasible(const Claim *it) {
  return !is_feasible(it);
}

static gboolean is_not_worth_keeping(const Claim *it) {
  return !is_feasible(it) || !passes(it, BW_OBJECTIVE);
}

static gboolean fails_formula(const Claim *it) {
  return it->formula > BW_OBJECTIVE && !passes(it, it->formula);
}

static gboolean is_worse(const Claim *it) {
  return it->clb > -INFINITY && !passes(it, BW_OBJECTIVE);
}

static gboolean is_undefined(const Claim *it) {
  return test_range(it->fine, BW_OBJECTIVE, it->point).partial;
}

static gboolean is_fractional(const Claim *it) {
  return it->problem->variables[it->variable].is_integer && !is_whole(it, it->variable);
}

static gboolean is_shaved(const Claim *it) {
  return it->settings->shaving && is_not_worth_keeping(it);
}

static gboolean is_relaxed(const Claim *it) {
  return it->settings->relaxation && is_not_worth_keeping(it);
}

static gboolean is_far_out(const Claim *it) {
  return it->settings->tails && !bw_interval_is_bounded(it->cut->before) &&
         is_not_worth_keeping(it);
}

static gboolean misses_newton(const Claim *it) {
  return it->settings->newton && (!bw_problem_has_equalities(it->problem) || is_infeasible(it));
}

/* The objective, as a merit, after the variable has moved to `value`. */
static BwInterval find_merit(const Claim *it, double value) {
  Claim moved = *it;
  moved.point[it->variable] = bw_point(value);
  BwInterval range = test_range(it->fine, BW_OBJECTIVE, moved.point).interval;
  return it->problem->minimize ? bw_interval_neg(range) : range;
}

static gboolean gains_by_moving(const Claim *it) {
  double from = it->point[it->variable].lo;
  return it->settings->monotonicity &&
         (!is_feasible(it) ||
          find_merit(it, CLAMP(from, it->cut->after.lo, it->cut->after.hi)).hi >=
              find_merit(it, from).lo);
}

static gboolean gains_at_an_end(const Claim *it) {
  return it->settings->concavity &&
         fmax(find_merit(it, it->cut->before.lo).hi, find_merit(it, it->cut->before.hi).hi) >=
             find_merit(it, it->point[it->variable].lo).lo;
}

#define FORMULA "“(?<formula>\\w+)”"
#define VARIABLE "(?<variable>\\w+)"

static struct {
  const char *pattern;
  gboolean (*check)(const Claim *it);
  GRegex *regex;
  int count;
} kinds[] = {
    {"^" FORMULA " leaves " VARIABLE " in", fails_formula},
    {"^With what other formulas showed .* leaves " VARIABLE " in", is_not_worth_keeping},
    {"^To be as good as the best point, " VARIABLE " must", is_worse},
    {"^For the objective to be defined, " VARIABLE " must", is_undefined},
    {"^Being a whole number leaves " VARIABLE " in", is_fractional},
    {"^Shaving slices leaves " VARIABLE " in", is_shaved},
    {"^A weighted sum of linear bounds leaves " VARIABLE " in", is_relaxed},
    {"^Further out, .* leaves " VARIABLE " in", is_far_out},
    {"^Newton’s step leaves " VARIABLE " in", misses_newton},
    {"^Moving " VARIABLE " to .* never does harm", gains_by_moving},
    {"^The objective is monotone in " VARIABLE ",", gains_by_moving},
    {"^The objective curves the wrong way in " VARIABLE ",", gains_at_an_end},
    {FORMULA " needs .*(?:but on this box|is undefined at every)", fails_formula},
    {"its slopes, .* but " FORMULA " needs it", fails_formula},
    {"The objective, .* is undefined at every point", is_undefined},
    {"On this box the objective is at|its slopes, the objective is no better", is_worse},
    {"Wherever this box is feasible|are as good as C.B, passing|Among the feasible points",
     is_not_worth_keeping},
    {"meet the other constraints, passing|nothing of any slice|contradict one another here",
     is_infeasible},
    {"no slice has a feasible point as good", is_shaved},
    {"If a feasible point here were as good", is_relaxed},
    {VARIABLE " must be a whole number, but", is_fractional},
    {"leaves no value of " VARIABLE " at which the equalities", misses_newton},
};

static int find_named(const Claim *it, const GMatchInfo *match, const char *group,
                      int (*find)(const BwProblem *problem, const char *name)) {
  g_autofree char *name = g_match_info_fetch_named(match, group);
  return name ? find(it->problem, name) : -1;
}

/* Returns FALSE if the sample is not among what was taken away. */
static gboolean sample(Claim *it, const BwInterval *box, GRand *rand) {
  for (int i = 0; i < it->problem->n_variables; i++) {
    double x = test_random_member(rand, box[i]);
    gboolean rounds = g_rand_boolean(rand) && bw_interval_holds(box[i], round(x));
    it->point[i] = bw_point(rounds ? round(x) : x);
  }
  return !it->cut || !bw_interval_is_within(it->point[it->cut->variable], it->cut->after);
}

/* Returns whether the sentence is of a known kind. */
static gboolean try_reason(Claim it, const char *text, const BwInterval *box, GRand *rand) {
  for (gsize k = 0; k < G_N_ELEMENTS(kinds); k++) {
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(kinds[k].regex, text, 0, &match))
      continue;
    it.formula = find_named(&it, match, "formula", bw_problem_find_formula);
    it.variable = find_named(&it, match, "variable", bw_problem_find_variable);
    g_assert_true(!it.cut || it.cut->variable == it.variable);
    for (int s = 0; s < SAMPLES; s++) {
      if (!sample(&it, box, rand))
        continue;
      kinds[k].count++;
      if (!kinds[k].check(&it))
        g_error("“%s” is not the reason at %s, with %s in\n%s", text,
                bw_bounds_dup_text(it.problem, it.point, ", "),
                bw_settings_dup_text(it.settings, &(BwSettings){0}), it.problem->source);
    }
    return TRUE;
  }
  return FALSE;
}

static void read_run(const char *source, const char *settings, GRand *rand) {
  g_autoptr(BwRecord) record = test_solve(source, settings);
  BwProblem *problem = bw_record_get_problem(record);
  g_autoptr(BwEvaluator) fine = bw_evaluator_new(problem, 256);
  int last = bw_record_get_last_step(record);
  for (int id = BW_ROOT; id <= MIN(bw_record_get_step(record, last)->n_boxes, 12); id++) {
    Claim it = {record, problem, bw_record_get_settings(record), fine,
                bw_record_get_clb_at_test(record, bw_record_get_box(record, id)->made_at)};
    BwInterval left[MOST_VARIABLES];
    memcpy(left, bw_record_get_bounds(record, id), sizeof *left * (gsize)problem->n_variables);
    g_autoptr(GArray) cuts = bw_record_dup_cuts(record, id);
    for (guint k = 0; k < cuts->len; k++) {
      it.cut = &g_array_index(cuts, BwCut, k);
      g_autofree char *text = bw_explain_cut(record, id, it.cut);
      if (!try_reason(it, text, left, rand))
        g_error("Nothing checks “%s”.", text);
      left[it.cut->variable] = it.cut->after;
    }
    g_autofree char *text = bw_explain_discard(record, last, id);
    it.cut = NULL;
    it.clb = bw_record_get_clb_for(record, last, id);
    if (text)
      try_reason(it, text, left, rand);
  }
}

#define WOOD                                                                                       \
  "variables n integer in [0,10]; y in [0,5]; maximize n+y; constraints wood: 2*n + y^2 <= 9.5;"

static void test_sampled_reasons(void) {
  /* Kinds that random problems seldom give. */
  static const char *const chosen[][2] = {
      {WOOD, "method=prove"},
      {"variables x in [0, 9]; y in [0, 9]; constraints x*y >= 4; x <= 2; x*y + x <= 90",
       "contraction=on stage-zero=off max-steps=0"},
      {"variables x in [-1, 3]; minimize -x^2", "method=hansen monotonicity=off max-steps=3"},
  };
  g_autoptr(GRand) rand = g_rand_new_with_seed(74);
  for (gsize k = 0; k < G_N_ELEMENTS(kinds); k++)
    kinds[k].regex = g_regex_new(kinds[k].pattern, G_REGEX_OPTIMIZE, 0, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(chosen); i++)
    read_run(chosen[i][0], chosen[i][1], rand);
  for (int i = 0; i < (g_test_thorough() ? 60000 : 3000); i++) {
    g_autofree char *source = i % 4 ? test_dup_problem(rand) : test_dup_awkward_problem(rand);
    read_run(source, test_get_random_settings(i), rand);
  }
  for (gsize k = 0; k < G_N_ELEMENTS(kinds); k++)
    if (kinds[k].count == 0)
      g_error("No sentence is of the kind “%s”.", kinds[k].pattern);
}

static void test_rounding_between_two_cuts(void) {
  g_autoptr(BwRecord) record = test_solve(WOOD, "method=prove");
  g_autoptr(GArray) cuts = bw_record_dup_cuts(record, BW_ROOT);
  static const char *const expected[] = {"“wood” leaves n in", "whole number leaves n in [0, 4].",
                                         "“wood” leaves y in [0, 3.083]."};
  for (gsize k = 0; k < G_N_ELEMENTS(expected); k++) {
    g_autofree char *text = bw_explain_cut(record, BW_ROOT, &g_array_index(cuts, BwCut, k));
    test_assert_holds(text, expected[k]);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/reasons/sampled", test_sampled_reasons);
  g_test_add_func("/reasons/rounding-between-two-cuts", test_rounding_between_two_cuts);
  return g_test_run();
}
