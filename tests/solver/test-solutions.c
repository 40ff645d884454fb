/* The textbook methods, and runs for all solutions. */
#include "solver/bound/system.h"
#include "solver/explain/explain.h"
#include "solver/record/solutions.h"
#include "tests/support/support.h"

static const char *const METHODS[] = {"method=prove", "method=hansen", "method=moore-skelboe"};

static int scaled(int count) {
  return g_test_thorough() ? 40 * count : count;
}

static BwRecord *solve_for_all(const char *text, const char *method, const char *more) {
  g_autoptr(BwProblem) problem = test_read(text);
  BwSettings settings = test_settings(method);
  bw_settings_ask_for_all(&settings, TRUE);
  g_assert_true(bw_settings_parse(&settings, more, NULL));
  BwRecord *record = bw_solve(problem, &settings);
  test_assert_verifies(record);
  return record;
}

static BwSolutions *get_solutions(const BwRecord *record) {
  return bw_solutions_new(record, bw_record_get_last_step(record));
}

static const BwSolution *find_solution(const BwSolutions *solutions, const double *point, int n) {
  for (int k = 0; k < solutions->n; k++) {
    gboolean holds = TRUE;
    for (int i = 0; i < n; i++)
      holds &= bw_interval_holds(solutions->items[k].box[i], point[i]);
    if (holds)
      return &solutions->items[k];
  }
  return NULL;
}

static void test_known_counts(void) {
  static const struct {
    const char *text;
    int n, n_unique;
  } cases[] = {
      {"variables x in [-10, 10]; constraints sin(x) = 0", 7, 7},
      {"variables x in [0, 10]; constraints sin(x) = 0", 4, 4},
      {"variables x; constraints x*(x^2 - 1) = 0", 3, 3},
      {"variables x in [-2, 3]; constraints (x - 1)^2 = 0", 1, 0},
      {"variables x in [-2, 2]; constraints x^2 = 2; x >= 0", 1, 1},
      {"variables x in [-3, 3]; constraints x^2 + 1 = x", 0, 0},
      {"variables x in [-5, 5]; constraints (x - 1)*(x - 1.0001) = 0", 2, 2},
      {"variables x in [0, 2]; c in [0.1, 0.1]; constraints x^2 = c", 1, 1},
      {"variables x in [0, 2]; unused in [0, 1]; constraints x^2 = 2", 1, 0},
      {"variables x in [-2, 2]; y in [-2, 2]; constraints x^2 + y^2 = 1; y = x^2", 2, 2},
      {"variables x in [-3, 3]; y in [-3, 3]; constraints x + y = 2; x = y; x*y = 1", 1, 1},
      {"variables x in [-5, 5]; y in [-5, 5]; minimize (x^2 + y - 11)^2 + (x + y^2 - 7)^2", 4, 4},
      {"variables x in [-1, 1]; y in [-1, 1]; maximize x^2 + y^2", 4, 4},
      {"variables x in [-3, 3]; minimize abs(x^2 - 1)", 2, 0},
      {"variables x in [-2, 2]; minimize abs(x)", 1, 0},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    for (gsize m = 0; m < G_N_ELEMENTS(METHODS); m++) {
      g_autoptr(BwRecord) record = solve_for_all(cases[i].text, METHODS[m], "");
      g_autoptr(BwSolutions) solutions = get_solutions(record);
      /* Without derivatives, the boxes close in on a corner but never become it. */
      gboolean lacks_face = m == 2 && strstr(cases[i].text, "maximize");
      if (solutions->n != cases[i].n || (solutions->n_unique != cases[i].n_unique && !lacks_face))
        g_error("%s finds %d, %d unique, in %s", METHODS[m], solutions->n, solutions->n_unique,
                cases[i].text);
      g_assert_cmpint(bw_record_get_status(record, bw_record_get_last_step(record)), ==,
                      cases[i].n > 0 ? BW_OPTIMAL : BW_INFEASIBLE);
    }
}

static void test_constrained_optimisers(void) {
  g_autoptr(BwRecord) record = solve_for_all(
      "variables x in [-2, 2]; y in [-2, 2]; maximize x*y; constraints x^2 + y^2 <= 2", METHODS[0],
      "");
  g_autoptr(BwSolutions) solutions = get_solutions(record);
  g_assert_cmpint(solutions->n, ==, 2);
  g_assert_true(find_solution(solutions, (double[]){-1, -1}, 2) == &solutions->items[0]);
  g_assert_true(find_solution(solutions, (double[]){1, 1}, 2) == &solutions->items[1]);
  g_assert_cmpfloat(bw_interval_width(solutions->items[0].box[0]), <, 0.01);
}

/* The roots are multiples of a quarter, so many lie on cuts and on bounds, and some are double. */
static void test_planted_roots(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(71);
  for (int i = 0; i < scaled(90); i++) {
    double roots[3];
    g_autoptr(GString) product = g_string_new("(2 + sin(x*y))");
    for (int k = 0; k < 3; k++)
      g_string_append_printf(product, "*(x - (%s))",
                             bw_format_exact(roots[k] = g_rand_int_range(rand, -8, 9) / 4.0).text);
    g_autofree char *text = g_strdup_printf(
        i % 2 ? "variables x in [-2, 2]; y in [-4, 4]; constraints %s = 0; y = x^2 - 1"
              : "variables x in [-2, 2]; y in [-4, 4]; minimize (%s)^2 + (y - x^2 + 1)^2",
        product->str);
    g_autoptr(BwRecord) record = solve_for_all(text, METHODS[i % 3], "max-steps=400");
    g_autoptr(BwSolutions) solutions = get_solutions(record);
    const BwSolution *found[3];
    for (int k = 0; k < 3; k++)
      g_assert_nonnull(
          found[k] = find_solution(solutions, (double[]){roots[k], roots[k] * roots[k] - 1}, 2));
    for (int k = 0; k < 3; k++) {
      int next = (k + 1) % 3;
      g_assert_false(found[k]->unique && found[k] == found[next]);
      g_assert_true(found[k]->unique || i % 2 == 0 || roots[k] == roots[next] ||
                    roots[k] == roots[(k + 2) % 3] || i % 3 == 2);
    }
  }
}

static void test_pavings(void) {
  static const struct {
    const char *text;
    double volume;
  } cases[] = {
      {"variables x in [-3, 3]; y in [-3, 3]; constraints 1 <= x^2 + y^2 <= 4", 3 * G_PI},
      {"variables x in [-1, 3]; y in [0, 2]; c in [0.1, 0.1]; constraints y <= sqrt(x)",
       3.4641016151377544},
      {"variables x in [0, 0.5]; unused in [0, 3]; constraints x <= 1", 1.5},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(BwRecord) record = solve_for_all(cases[i].text, METHODS[0], "");
    g_autoptr(BwSolutions) solutions = get_solutions(record);
    g_assert_true(bw_interval_holds(solutions->volume, cases[i].volume));
    g_assert_cmpfloat(bw_interval_width(solutions->volume), <=, 0.011 * cases[i].volume);
    g_assert_cmpint(bw_record_get_status(record, bw_record_get_last_step(record)), ==, BW_OPTIMAL);
  }
}

#define N_SETTINGS_FOR_ALL 5

static BwSolutions *find_all(int settings, const char *format, ...) G_GNUC_PRINTF(2, 3);
static BwSolutions *find_all(int settings, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_test_message("%s with %s", text, test_get_settings_for_all(settings));
  g_autoptr(BwRecord) record = test_solve(text, test_get_settings_for_all(settings));
  test_assert_verifies(record);
  return get_solutions(record);
}

static void test_fixed_variables(void) {
  for (const TestBound *b = test_awkward_bounds; b->text; b++)
    for (int s = 0; s < N_SETTINGS_FOR_ALL; s++) {
      g_autofree char *variables =
          g_strdup_printf("variables x in [%s, %s]; y in [0, 1]; constraints", b->text, b->again);
      g_autoptr(BwSolutions) half =
          find_all(s, "%s (2*y - 1)^2 + (x - (%d))*y <= 0.25", variables, b->whole);
      g_assert_true(half->volume.lo > 0.25 && half->volume.lo < 0.5 + 1e-9);
      g_assert_true(half->volume.hi > 0.5 - 1e-9 && half->volume.hi < 0.75);
      for (int sign = -1; sign <= 1; sign += 2) {
        gboolean holds = sign * b->side >= 0;
        g_autoptr(BwSolutions) paving =
            find_all(s, "%s %d*(x - (%d)) >= 0; y <= 0.5", variables, sign, b->whole);
        g_assert_true(bw_interval_holds(paving->volume, holds ? 0.5 : 0));
        g_autoptr(BwSolutions) root =
            find_all(s, "%s %d*(x - (%d)) >= 0; y = 0.5", variables, sign, b->whole);
        g_assert_true(holds ? root->n > 0 : root->n_unique == 0);
      }
    }
  g_autoptr(BwSolutions) decimal =
      find_all(0, "variables x in [0.1, 1/10]; y in [0, 1]; constraints y <= 5*x");
  g_assert_true(bw_interval_holds(decimal->volume, 0.5) && decimal->volume.lo > 0.4);
}

static void test_bounds_that_are_not_doubles(void) {
  for (const TestBound *b = test_awkward_bounds; b->text; b++)
    for (int s = 0; s < N_SETTINGS_FOR_ALL; s++)
      for (int sign = -1; sign <= 1; sign += 2) {
        /* The bound is the upper one for a positive sign. */
        g_autofree char *bounds = sign > 0 ? g_strdup_printf("[%d, %s]", b->whole - 2, b->text)
                                           : g_strdup_printf("[%s, %d]", b->text, b->whole + 2);
        gboolean holds = sign * b->side >= 0;
        g_autoptr(BwSolutions) whole =
            find_all(s, "variables n integer in %s; y in [-2, 2]; constraints 4*y = n", bounds);
        g_assert_cmpint(whole->n_unique, <=, 2 + holds);
        g_assert_true(s > 0 || (whole->n_unique >= 2 && whole->n >= 2 + holds));
        g_autoptr(BwSolutions) count =
            find_all(s, "variables n integer in %s; y in [0, 1]; constraints y <= 2", bounds);
        g_assert_true(bw_interval_holds(count->volume, 2 + holds) && count->volume.lo >= 2);
        g_autoptr(BwSolutions) root =
            find_all(s, "variables x in %s; constraints x = %d", bounds, b->whole);
        g_assert_true(holds ? root->n > 0 : root->n_unique == 0);
        g_autoptr(BwSolutions) best = find_all(
            s, "variables n integer in %s; y in [-1, 1]; minimize y^2 - (%d)*n", bounds, sign);
        const BwSolution *last = find_solution(best, (double[]){b->whole, 0}, 2);
        g_assert_true(holds ? last != NULL : !last || !last->unique);
      }
}

static void test_a_curve_ends_in_a_statement(void) {
  static const char *const texts[] = {
      "variables x in [-2, 2]; y in [-2, 2]; constraints x^2 + y^2 = 1",
      "variables x in [-2, 2]; y in [-2, 2]; minimize (x^2 + y^2 - 1)^2"};
  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(BwRecord) record = solve_for_all(texts[i], METHODS[0], "");
    int last = bw_record_get_last_step(record);
    g_autofree char *ending = bw_explain_ending(record, last);
    test_assert_holds(ending, "as along a curve");
    g_assert_cmpint(bw_record_get_step(record, last)->n_boxes, <, 10000);
  }
  g_autoptr(BwRecord) limited =
      solve_for_all(texts[0], METHODS[0], "cluster-width=1e-9 box-limit=50");
  g_assert_cmpint(bw_record_get_status(limited, bw_record_get_last_step(limited)), ==,
                  BW_BOX_LIMIT);
}

static gboolean is_feasible(BwEvaluator *fine, const BwProblem *problem, const BwInterval *point) {
  for (int i = 0; i < problem->n_variables; i++)
    if (!bw_interval_is_within(point[i], problem->variables[i].inner))
      return FALSE;
  for (int i = 0; i < problem->n_formulas; i++)
    if (bw_finding_from_range(test_range(fine, i, point), problem->formulas[i].kind, 0).standing !=
        BW_STANDING_MET)
      return FALSE;
  return TRUE;
}

static void test_random_systems(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(72);
  int n_feasible = 0;
  for (int i = 0; i < scaled(300); i++) {
    g_autoptr(GString) text = g_string_new("variables x0 in [-2, 2]; x1 in [0.1, 3]; constraints ");
    for (int k = 0; k < 2; k++) {
      test_append_expression(text, rand, 2, 2);
      g_string_append(text, i % 2 ? " <= 0.5;" : " = 0.5;");
    }
    g_autoptr(BwRecord) record = solve_for_all(text->str, METHODS[i % 3], "max-steps=60");
    g_autoptr(BwSolutions) solutions = get_solutions(record);
    BwProblem *problem = bw_record_get_problem(record);
    g_autoptr(BwEvaluator) fine = bw_evaluator_new(problem, 256);
    for (int k = 0; k < 30; k++) {
      double point[] = {test_random_member(rand, problem->variables[0].domain),
                        test_random_member(rand, problem->variables[1].inner)};
      gboolean feasible =
          is_feasible(fine, problem, (BwInterval[]){bw_point(point[0]), bw_point(point[1])});
      int box = bw_record_find_point(record, bw_record_get_last_step(record), point);
      g_assert_true(!feasible || find_solution(solutions, point, 2));
      g_assert_true(feasible || bw_record_get_point_fate(record, bw_record_get_last_step(record),
                                                         box, point) != BW_FATE_INSIDE);
      n_feasible += feasible;
    }
  }
  g_assert_cmpint(n_feasible, >, 500);
}

/* By the mean-value theorem, two gradients differ by the Hessian times the step between them. */
static void test_second_derivatives(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(73);
  int n_smooth = 0;
  for (int i = 0; i < scaled(6000); i++) {
    g_autoptr(GString) text = g_string_new("variables x0; x1; minimize ");
    test_append_expression(text, rand, 2, 1 + i % 3);
    g_autoptr(BwProblem) problem = test_read(text->str);
    g_autoptr(BwTape) tape = bw_tape_new(problem, NULL);
    BwInterval ends[2][2];
    BwInterval gradients[2][2] = {{{0}}};
    BwInterval hessian[4];
    for (int j = 0; j < 2; j++) {
      ends[0][j] = bw_point(g_rand_double_range(rand, -1.5, 2.5));
      ends[1][j] = bw_point(ends[0][j].lo + g_rand_double_range(rand, -1, 1) * (i % 4 ? 1e-3 : 1));
    }
    bw_tape_load(tape,
                 (BwInterval[]){bw_hull(ends[0][0], ends[1][0]), bw_hull(ends[0][1], ends[1][1])});
    if (!bw_tape_get_hessian(tape, BW_OBJECTIVE, hessian))
      continue;
    for (int k = 0; k < 2; k++) {
      bw_tape_load(tape, ends[k]);
      bw_tape_get_gradient(tape, BW_OBJECTIVE, gradients[k]);
    }
    for (gsize j = 0; j < 2; j++) {
      BwInterval change = bw_add(bw_mul(hessian[2 * j], bw_sub(ends[1][0], ends[0][0])),
                                 bw_mul(hessian[2 * j + 1], bw_sub(ends[1][1], ends[0][1])));
      if (bw_interval_is_empty(bw_meet(change, bw_sub(gradients[1][j], gradients[0][j]))))
        g_error("wrong second derivatives of %s", text->str);
    }
    n_smooth++;
  }
  g_assert_cmpint(n_smooth, >, 3000);
}

static void test_newton_by_hand(void) {
  g_autoptr(BwRecord) record =
      test_solve("variables x in [1, 2]; constraints x^2 = 2", "method=hansen all=on");
  g_autoptr(GArray) cuts = bw_record_dup_cuts(record, BW_ROOT);
  g_assert_cmpfloat_with_epsilon(g_array_index(cuts, BwCut, 0).after.lo, 1.375, 1e-15);
  g_assert_cmpfloat_with_epsilon(g_array_index(cuts, BwCut, 0).after.hi, 1.4375, 1e-15);

  g_autoptr(BwRecord) split =
      test_solve("variables x in [-2, 2]; constraints x^2 = 2", "method=hansen all=on");
  g_autofree char *sentence = bw_explain_step(split, 1);
  test_assert_holds(sentence, "leaves a gap in x");
  test_assert_holds(sentence, "0 − (-2) ÷ [-4, 4]");
  g_autoptr(GArray) first = bw_record_dup_cuts(split, 2);
  g_assert_cmpfloat_with_epsilon(g_array_index(first, BwCut, 0).after.hi, -0.5, 1e-15);
}

/* Each has its optimum where a careless test of stationarity would discard it. */
static void test_the_tests_are_held_back(void) {
  static const struct {
    const char *text;
    double optimum;
  } cases[] = {
      {"variables x in [0.1, 4]; minimize x", 0.1},
      {"variables x in [-1, 3]; minimize -x^2", -9},
      {"variables x in [-2, 2]; minimize abs(x)", 0},
      {"variables x in [-2, 2]; minimize x; constraints x >= 0", 0},
      {"variables x in [-2, 2]; minimize x + sqrt(x)", 0},
      {"variables x in [-2, 2]; minimize -x^2; constraints x^2 <= 1", -1},
      {"variables x in [-2, 2]; minimize max(x, -2*x)", 0},
      {"variables x in [-2, 2]; minimize sign(x) - x/10", -1},
      {"variables x; minimize exp(x)", 0},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(BwRecord) record = test_solve(cases[i].text, "method=hansen max-steps=200");
    test_assert_verifies(record);
    g_assert_true(bw_interval_holds(
        bw_record_get_enclosure(record, bw_record_get_last_step(record)), cases[i].optimum));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/solutions/known-counts", test_known_counts);
  g_test_add_func("/solutions/constrained-optimisers", test_constrained_optimisers);
  g_test_add_func("/solutions/planted-roots", test_planted_roots);
  g_test_add_func("/solutions/pavings", test_pavings);
  g_test_add_func("/solutions/fixed-variables", test_fixed_variables);
  g_test_add_func("/solutions/bounds-that-are-not-doubles", test_bounds_that_are_not_doubles);
  g_test_add_func("/solutions/a-curve-ends-in-a-statement", test_a_curve_ends_in_a_statement);
  g_test_add_func("/solutions/random-systems", test_random_systems);
  g_test_add_func("/solutions/second-derivatives", test_second_derivatives);
  g_test_add_func("/solutions/newton-by-hand", test_newton_by_hand);
  g_test_add_func("/solutions/the-tests-are-held-back", test_the_tests_are_held_back);
  return g_test_run();
}
