/* Reads the numbers back out of each kind of sentence, and checks what it says of them. */
#include "solver/explain/explain.h"
#include "solver/explain/point.h"
#include "tests/support/support.h"

#define NUMBER "([-+]?(?:∞|[0-9.]*[0-9](?:e[-+]?[0-9]+)?))"
#define PRECISION 256

typedef struct {
  const BwRecord *record;
  int step, id;
  const BwBox *box;
  const char *text;
  BwInterval numbers[3]; /* each holds the decimal as printed */
} Reading;

/* Whether the exact decimal in `printed` is at most, or at least, `x`. */
static gboolean at_most(BwInterval printed, double x) {
  return printed.hi <= x;
}
static gboolean at_least(BwInterval printed, double x) {
  return printed.lo >= x;
}

static gboolean encloses(const Reading *it, BwInterval range) {
  return bw_interval_is_empty(range) ||
         (at_most(it->numbers[0], range.lo) && at_least(it->numbers[1], range.hi));
}

static BwInterval get_merit(const Reading *it, int k) {
  return bw_record_get_problem(it->record)->minimize ? bw_interval_neg(it->numbers[k])
                                                     : it->numbers[k];
}

static double get_clb(const Reading *it) {
  return it->box->fate == BW_FATE_SUBOPTIMAL
             ? bw_record_get_merit(it->record, it->box->incumbent)
             : bw_record_get_clb_at_test(it->record, it->box->decided_at);
}

static gboolean check_suboptimal(const Reading *it) {
  return at_least(get_merit(it, 0), it->box->bound) && at_most(get_merit(it, 1), get_clb(it)) &&
         get_merit(it, 0).lo < get_merit(it, 1).hi;
}

static gboolean check_whole_box(const Reading *it) {
  return check_suboptimal(it) &&
         at_least(get_merit(it, 0),
                  bw_problem_best_merit(bw_record_get_problem(it->record), it->box->objective));
}

static gboolean check_refuted(const Reading *it) {
  return at_least(get_merit(it, 0),
                  bw_problem_best_merit(bw_record_get_problem(it->record), it->box->range)) &&
         at_most(get_merit(it, 1), get_clb(it)) && get_merit(it, 0).lo < get_merit(it, 1).hi;
}

static gboolean check_best_then(const Reading *it) {
  return at_most(get_merit(it, 0), get_clb(it));
}

static gboolean check_best_now(const Reading *it) {
  return at_most(get_merit(it, 0), bw_record_get_clb(it->record, it->step));
}

/* The numbers are those of the constraint's side as typed: the formula, less its constant side. */
static gboolean check_violated(const Reading *it) {
  BwProblem *problem = bw_record_get_problem(it->record);
  const BwInterval *core = bw_record_get_core(it->record, it->id);
  g_auto(BwComparison) sides = bw_comparison_make(problem, bw_record_get_settings(it->record),
                                                  it->box->formula, core, it->box->range);
  g_autoptr(BwEvaluator) fine = bw_evaluator_new(problem, PRECISION);
  BwInterval centre[3];
  for (int i = 0; i < problem->n_variables; i++)
    centre[i] = bw_point(bw_interval_centre(core[i]));
  BwRange value = test_range(fine, it->box->formula, centre);
  double slack = 1e-15 * fabs(sides.shift);
  BwInterval side =
      bw_interval_add(sides.sign > 0 ? value.interval : bw_interval_neg(value.interval),
                      bw_interval(sides.shift - slack, sides.shift + slack));
  return encloses(it, sides.range) &&
         (it->numbers[0].hi > sides.allowed.hi || it->numbers[1].lo < sides.allowed.lo) &&
         (value.partial || (it->numbers[0].lo <= side.hi && side.lo <= it->numbers[1].hi));
}

/* At the corners and the centre, feasible or not. */
static gboolean check_objective(const Reading *it) {
  BwProblem *problem = bw_record_get_problem(it->record);
  g_autoptr(BwEvaluator) fine = bw_evaluator_new(problem, PRECISION);
  gboolean ok = TRUE;
  for (int k = 0; k < 9; k++) {
    BwInterval point[3];
    for (int i = 0; i < problem->n_variables; i++) {
      BwInterval side = bw_record_get_core(it->record, it->id)[i];
      double end = k >> i & 1 ? side.hi : side.lo;
      point[i] = bw_point(k == 8 || isinf(end) ? bw_interval_centre(side) : end);
    }
    BwRange value = test_range(fine, BW_OBJECTIVE, point);
    ok &= value.partial ||
          (it->numbers[0].lo <= value.interval.hi && value.interval.lo <= it->numbers[1].hi);
  }
  return ok && encloses(it, it->box->objective);
}

static gboolean check_bound(const Reading *it) {
  return at_least(get_merit(it, 0), it->box->bound);
}

static gboolean check_optimum(const Reading *it) {
  return encloses(it, bw_record_get_enclosure(it->record, it->step)) &&
         (bw_record_get_tolerance(it->record) > 0) ==
             (strstr(it->text, "Equalities count") != NULL);
}

static gboolean check_gap(const Reading *it) {
  BwInterval ends = bw_record_get_enclosure(it->record, it->step);
  return it->numbers[0].hi >= ends.hi - ends.lo;
}

static gboolean check_relative_gap(const Reading *it) {
  BwInterval ends = bw_record_get_enclosure(it->record, it->step);
  return it->numbers[0].hi >= 100 * (ends.hi - ends.lo) /
                                  fabs(bw_record_get_clb(it->record, it->step)) * (1 - 1e-15) &&
         fabs(it->numbers[1].lo / 100 - bw_record_get_settings(it->record)->rel_gap) < 1e-15;
}

static gboolean check_assumption(const Reading *it) {
  return get_clb(it) == -INFINITY;
}

/* "#" stands for a number. */
static struct {
  const char *pattern;
  gboolean (*check)(const Reading *it);
  GRegex *regex;
  int count;
} kinds[] = {
    {"On this box the objective is at \\w+ #, but .* C.B = #", check_whole_box},
    {"is feasible the objective is at \\w+ #, but .* C.B = #", check_suboptimal},
    {"slopes, the objective is no better than # here, which is worse than C.B = #", check_refuted},
    {"show that it is no better than #, which is worse than C.B = #", check_refuted},
    {"then known, which gives C.B = #", check_best_then},
    {"(?:gives|point with) C.B = #\\.$", check_best_now},
    {"but on this box .* lies in \\[#, #\\]", check_violated},
    {"its slopes, .* lies in \\[#, #\\]", check_violated},
    {"on which the objective lies in \\[#, #\\]", check_objective},
    {"The objective’s range is \\[#, #\\]", check_objective},
    {"proved to be no better than #", check_bound},
    {"optimum (?:is proved to lie|is only known to lie|lies) in \\[#, #\\]", check_optimum},
    {"The gap is at most #;", check_gap},
    {"The gap is at most #% of the best value; the tolerance is #%", check_relative_gap},
    {"contradict one another here|nothing of any slice|meet the other constraints, passing",
     check_assumption},
};

static BwInterval read_number(const char *text) {
  if (strstr(text, "∞"))
    return bw_point(*text == '-' ? -INFINITY : INFINITY);
  BwBig big;
  bw_big_init(&big, PRECISION);
  bw_big_set_literal(&big, text);
  BwInterval number = bw_big_get(&big);
  bw_big_clear(&big);
  return number;
}

/* Takes the text. */
static void read_back(const BwRecord *record, int step, int id, char *given) {
  g_autofree char *text = given;
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(kinds[i].regex, text, 0, &match))
      continue;
    Reading reading = {record, step, id, bw_record_get_box(record, id), text};
    for (int k = 1; k < g_match_info_get_match_count(match); k++) {
      g_autofree char *number = g_match_info_fetch(match, k);
      reading.numbers[k - 1] = read_number(number);
    }
    kinds[i].count++;
    if (!kinds[i].check(&reading))
      g_error("“%s” is false in “%s”, of box %d in\n%s", kinds[i].pattern, text, id,
              bw_record_get_problem(record)->source);
  }
}

static void read_run(const BwRecord *record) {
  int last = bw_record_get_last_step(record);
  g_autoptr(BwAssessment) assessment =
      bw_assessment_new(bw_record_get_problem(record), bw_record_get_settings(record));
  for (int id = BW_ROOT; id <= bw_record_get_step(record, last)->n_boxes; id++) {
    bw_assess_recorded(assessment, record, id);
    read_back(record, last, id, bw_explain_box(record, last, id, assessment));
  }
  for (int step = 0; step <= last; step++)
    read_back(record, step, bw_record_get_step(record, step)->box, bw_explain_step(record, step));
  read_back(record, last, BW_ROOT, bw_explain_ending(record, last));
}

static void test_numbers(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
    g_autoptr(GString) pattern = g_string_new(kinds[i].pattern);
    g_string_replace(pattern, "#", NUMBER, 0);
    kinds[i].regex = g_regex_new(pattern->str, G_REGEX_OPTIMIZE, 0, NULL);
  }
  g_autoptr(GRand) rand = g_rand_new_with_seed(71);
  for (int i = 0; i < (g_test_thorough() ? 20000 : 1600); i++) {
    g_autofree char *text = test_dup_problem(rand);
    g_autoptr(BwRecord) record = test_solve(text, test_get_random_settings(i));
    read_run(record);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (kinds[i].count == 0)
      g_error("No sentence is of the kind “%s”.", kinds[i].pattern);
}

static char *dup_ending(const char *text, const char *settings) {
  g_autoptr(BwRecord) record = test_solve(text, settings);
  return bw_explain_ending(record, bw_record_get_last_step(record));
}

static void test_conditions(void) {
  g_autofree char *root =
      dup_ending("variables x in [0, 2]; minimize x; constraints (x - 1)^2 = 0", "method=prove");
  test_assert_holds(root, "tolerance of 1e-8");
  test_assert_holds(root, "with exact equalities the optimum may be worse");
  g_autofree char *never =
      dup_ending("variables x in [1, oo]; constraints 2/x = 0", "method=prove");
  test_assert_holds(never, "does not prove that an exact solution exists");
  g_autofree char *loose =
      dup_ending("variables x in [0, 1]; maximize 1 + x - x*x", "rel-gap=0.2 stop-rule=off");
  test_assert_holds(loose, "the tolerance is 20%");
}

static void test_loose_equalities(void) {
  static const char *const cases[][3] = {
      {"x*y = 1e-14", "", "tolerance of 1e-8 is large beside a constant of about 1e-14 in “c”"},
      {"1e-14 = x*y", "", "1e-14 in"},
      {"x*y - K = 0", "", "1e-14 in"},
      {"x*y = 10^(-14)", "method=prove", "1e-14 in"},
      {"-(x*y - K)*2 = 0", "", "2e-14 in"},
      {"x = K/y", "", "1e-14 in"},
      {"x*x = 5.6e-10*y*(1 - x)", "", "5.6e-10 in"},
      {"x*y/1e12 = 1e-13", "", "1e-13 in"},
      {"x*y = 3e-7", "", "3e-7 in"},
      {"x*y <= K; x*y >= K", "twins=on", "1e-14 in"},
      {"x*y = 0.5", "equality-tolerance=0.05", "0.05 is large beside a constant of about 0.5"},
      {"x*y = 1e-14", "exact-equalities=on"},
      {"x*y = 1e-14", "equality-tolerance=1e-20"},
      {"x*y = 1e-14", "all=on"},
      {"x*y <= 1e-14", ""},
      {"x*y/K = 1", ""},
      {"x*y = 1e-4", ""},
      {"x = y", ""},
      {"x + 1e-12*y = 0.5", ""},
      {"x = 1e-9*(1e9*y)^2", ""},
      {"x + 0.1 + 0.2 = 0.3", ""},
      {"x = sin(pi)", ""},
      {"x = y*cos(pi/2)", ""},
      {"x*y = 1e-14; x >= 2", ""},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat("constants K = 1e-14; variables x in [0, 1]; y in [0, 1]; "
                                        "maximize x; constraints c: ",
                                        cases[i][0], NULL);
    g_autofree char *settings = g_strconcat(cases[i][1], " max-steps=2", NULL);
    g_autofree char *ending = dup_ending(text, settings);
    if (cases[i][2] ? !strstr(ending, cases[i][2]) : strstr(ending, "Warning") != NULL)
      g_error("For %s: %s", cases[i][0], ending);
  }
}

static void test_value_at_a_point(void) {
  g_autoptr(BwRecord) record =
      test_solve("variables a in [77616, 77618]; b in [33095, 33097]; minimize 333.75*b^6 + "
                 "a^2*(11*a^2*b^2 - b^6 - 121*b^4 - 2) + 5.5*b^8 + a/(2*b)",
                 "hardware=on max-steps=0");
  g_autofree char *text = bw_explain_point(record, 0, (double[]){77617, 33096}, BW_NO_BOX);
  test_assert_holds(text, "about -0.827396");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/sentences/numbers", test_numbers);
  g_test_add_func("/sentences/conditions", test_conditions);
  g_test_add_func("/sentences/loose-equalities", test_loose_equalities);
  g_test_add_func("/sentences/value-at-a-point", test_value_at_a_point);
  return g_test_run();
}
