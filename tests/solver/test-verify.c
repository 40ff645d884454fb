/* The checker confirms what the search does, and nothing that is false. */
#include "solver/explain/summary.h"
#include "solver/record/file.h"
#include "solver/record/solutions.h"
#include "solver/record/writer.h"
#include "solver/tape/constants.h"
#include "solver/verify/verify.h"
#include "tests/support/support.h"

#define RING                                                                                       \
  "variables x in [-2, 2]; y in [-2, 2]; minimize sin(3*x)*y + x*y^2;"                             \
  "constraints x^2 + y^2 <= 3; x*y + exp(x) >= 0.4; end"
#define CLOSE                                                                                      \
  "variables x in [0, 1]; minimize x; constraints 1e20*(exp(x*0.30000000000000000001) - "          \
  "exp(x*0.3)) >= 0.5"

static int scaled(int count) {
  return g_test_thorough() ? 40 * count : count;
}

static void test_random_runs(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(61);
  for (int i = 0; i < scaled(1600); i++) {
    g_autofree char *text = test_dup_problem(rand);
    g_autoptr(BwRecord) record = test_solve(text, test_get_random_settings(i));
    test_assert_verifies(record);
  }
  for (int i = 0; i < scaled(400); i++) {
    g_autofree char *text = test_dup_awkward_problem(rand);
    g_autoptr(BwRecord) record = test_solve(text, test_get_random_settings(i));
    test_assert_verifies(record);
  }
}

static BwOverride choose_at_random(BwRecord *record, GRand *rand) {
  g_autoptr(BwSummary) summary = bw_summary_new(record);
  int last = bw_record_get_last_step(record);
  g_autoptr(GArray) pending =
      bw_summary_dup_queue(summary, last, bw_record_get_step(record, last)->n_current == 0, 100);
  BwOverride override = {g_array_index(pending, int, g_rand_int_range(rand, 0, (int)pending->len))};
  for (int i = 0; i < bw_record_get_problem(record)->n_variables; i++) {
    BwInterval side = bw_record_get_core(record, override.box)[i];
    double cut = test_random_member(rand, side);
    if (side.lo < cut && cut < side.hi && fabs(cut) < 1e15) {
      override.split.variables[override.split.n] = i;
      override.split.cuts[override.split.n++] = cut;
    }
  }
  return override;
}

static void test_choices_of_the_user(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(62);
  for (int i = 0; i < scaled(200); i++) {
    g_autofree char *text = i % 3 ? test_dup_problem(rand) : test_dup_awkward_problem(rand);
    g_autoptr(BwProblem) problem = test_read(text);
    BwSettings settings =
        test_settings(i % 3 ? test_get_random_settings(i) : test_get_settings_for_all(i));
    g_autoptr(BwRecord) record = bw_record_new(problem, &settings);
    g_autoptr(BwSearch) search = bw_search_new(record);
    BwStatus status = bw_search_step(search, NULL);
    for (int left = g_rand_int_range(rand, 0, 12); left > 0 && status == BW_RUNNING; left--) {
      BwOverride override = choose_at_random(record, rand);
      if (left == 1 && i % 2)
        bw_search_interrupt(search);
      status = bw_search_step(search, &override);
    }
    test_assert_verifies(record);
  }
}

static void assert_fails(const BwRecord *record, BwProblem *problem, const char *claim) {
  g_autoptr(BwVerification) verification = bw_verify(record, problem);
  g_assert_cmpint(verification->n_failed, >, 0);
  test_assert_holds(g_array_index(verification->failures, BwFailure, 0).claim, claim);
}

static BwBox *find_box(const BwRecord *record, BwFate fate, int *id) {
  int last = bw_record_get_last_step(record);
  for (*id = BW_ROOT; *id <= bw_record_get_step(record, last)->n_boxes; ++*id)
    if (bw_box_get_fate(bw_record_get_box(record, *id), last) == fate)
      return (BwBox *)bw_record_get_box(record, *id);
  g_assert_not_reached();
}

/* Changes one field, expects a failure, and puts the field back. */
#define TAMPER(record, field, value, claim)                                                        \
  G_STMT_START {                                                                                   \
    __typeof__(field) was = (field);                                                               \
    (field) = (value);                                                                             \
    assert_fails(record, NULL, claim);                                                             \
    (field) = was;                                                                                 \
  }                                                                                                \
  G_STMT_END

static void test_dropped_boxes(void) {
  g_autoptr(BwRecord) record = test_solve(RING, "max-steps=40 stop-rule=off");
  int id = 0;
  BwBox *split = find_box(record, BW_FATE_SPLIT, &id);
  TAMPER(record, split->n_children, split->n_children - 1, "The children cover");
  BwInterval *bounds = (BwInterval *)bw_record_get_bounds(record, split->first_child + 2);
  TAMPER(record, bounds[1].hi, nextafter(bounds[1].hi, -INFINITY), "The children cover");
  BwBox *pending = find_box(record, BW_FATE_PENDING, &id);
  pending->decided_at = 40;
  TAMPER(record, pending->fate, BW_FATE_CONTRACTED, "no point worth keeping");
  TAMPER(record, pending->fate, BW_FATE_INFEASIBLE, "fails throughout");
  pending->decided_at = BW_NEVER;
  test_assert_verifies(record);
}

static void test_moved_bounds(void) {
  g_autoptr(BwRecord) record = test_solve(RING, "max-steps=40 stop-rule=off");
  int id = 0;
  BwBox *box = find_box(record, BW_FATE_PENDING, &id);
  TAMPER(record, box->bound, box->bound - 1e-9, "better than its bound");
  TAMPER(record, box->objective.lo, box->objective.lo + 1e-9, "The objective lies");
  BwStep *end = (BwStep *)bw_record_get_step(record, 40);
  TAMPER(record, end->bound, end->bound - 1e-9, "takes the box into account");
  BwIncumbent *best = (BwIncumbent *)bw_record_get_incumbent(record, end->n_incumbents - 1);
  TAMPER(record, best->value.hi, best->value.hi - 1e-9, "has the value given");
  double *point = (double *)bw_record_get_point(record, end->n_incumbents - 1);
  TAMPER(record, point[0], 2, "is feasible");
  test_assert_verifies(record);
}

static double *find_numbers(const BwRecord *record, int box, BwInferenceKind kind, int *count) {
  BwEvidence evidence = bw_record_get_evidence(record, box);
  const double *last = NULL;
  for (BwInference it; bw_evidence_next(&evidence, &it);)
    if (it.kind == kind) {
      last = it.numbers;
      *count = it.count;
    }
  g_assert_nonnull(last);
  return (double *)last;
}

static void test_changed_evidence(void) {
  g_autoptr(BwRecord) record =
      test_solve("variables x in [0, 4]; y in [0, 4]; z in [0, 4]; constraints "
                 "x^2 + y + z <= 4; x + y - z >= 4.5 - z/2; y - x <= 1.25",
                 "relaxation=on stage-zero=off");
  int id = 0;
  int count = 0;
  find_box(record, BW_FATE_RELAXED, &id);
  double *pairs = find_numbers(record, id, BW_SUM, &count);
  TAMPER(record, pairs[1], pairs[1] * 50, "no point worth keeping");
  TAMPER(record, pairs[count - 1], -pairs[count - 1], "");
  double *row = find_numbers(record, id, BW_ROW, &count);
  TAMPER(record, row[1], row[1] + 1e-6, "bounds its formula");

  g_autoptr(BwRecord) cut = test_solve(RING, "contraction=on stage-zero=off max-steps=0");
  double *ends = find_numbers(cut, BW_ROOT, BW_CUT, &count);
  TAMPER(cut, ends[1], ends[1] - 1e-9, "cut off holds no point");

  g_autoptr(BwRecord) exact = test_solve("variables x in [0, 2]; minimize x; constraints x^2 = 2",
                                         "method=prove exact-equalities=on");
  double *test = (double *)bw_record_get_point_evidence(exact, 0).words + 1;
  TAMPER(exact, test[3], -test[3], "an exact solution");
}

#define VALLEYS "variables x in [-3, 5]; minimize x^4/4 - 2*x^2 + x/2"

static void test_changed_derivatives(void) {
  g_autoptr(BwRecord) record =
      test_solve(VALLEYS, "method=hansen newton=off local-search=off midpoints=off max-steps=60");
  int id = 0;
  int count = 0;
  for (BwFate fate = BW_FATE_MONOTONE; fate <= BW_FATE_CONCAVE; fate++) {
    BwBox *box = find_box(record, fate, &id);
    double *ends =
        find_numbers(record, id, fate == BW_FATE_MONOTONE ? BW_MONOTONE : BW_CONCAVE, &count);
    TAMPER(record, ends[0], ends[0] + 1e-9, "the derivative has the range given");
    TAMPER(record, box->range.lo, box->range.lo + 1e-9, "leaves nothing");
    TAMPER(record, box->fate, BW_FATE_NEWTON, "leaves nothing");
  }
  /* A constraint that becomes active on the very edge of such a box holds the test back. */
  g_autoptr(BwRecord) loose =
      test_solve("variables x in [0, 4]; minimize x^2 - 6*x; constraints x <= 9",
                 "method=hansen newton=off midpoints=off max-steps=2");
  g_autoptr(BwProblem) tight =
      test_read("variables x in [0, 4]; minimize x^2 - 6*x; constraints x <= 2");
  assert_fails(loose, tight, "");

  g_autoptr(BwRecord) zero =
      test_solve("variables x in [1, 2]; constraints x^2 = 2", "method=hansen all=on");
  double *sweep = find_numbers(zero, BW_ROOT, BW_SWEEP, &count);
  TAMPER(zero, sweep[2], sweep[3], "Newton’s step applies");
  double *centre = find_numbers(zero, BW_ROOT, BW_NEWTON, &count);
  TAMPER(zero, centre[0], 3, "Newton’s step applies");
  double *cut = find_numbers(zero, BW_ROOT, BW_CUT, &count);
  TAMPER(zero, cut[0], cut[1], "cut off holds no point");
}

static void test_changed_solutions(void) {
  g_autoptr(BwRecord) record =
      test_solve("variables x in [-2, 2]; constraints x^2 = 2", "method=hansen all=on");
  double *proof =
      (double *)bw_record_get_conclusions(record, bw_record_get_last_step(record)).words + 1;
  TAMPER(record, proof[1], 2, "exactly one zero");
  TAMPER(record, proof[3], proof[2], "exactly one zero");
  TAMPER(record, proof[5], 0, "exactly one zero");

  g_autoptr(BwRecord) paving = test_solve("variables x in [-2, 2]; constraints x^2 <= 2",
                                          "method=moore-skelboe all=on max-steps=5");
  int id = 0;
  BwBox *box = find_box(paving, BW_FATE_PENDING, &id);
  TAMPER(paving, box->feasible, TRUE, "is feasible");
  box->decided_at = 5;
  TAMPER(paving, box->fate, BW_FATE_INSIDE, "is feasible");

  /* A face that is only as good as the rest will do for one optimiser, but not for all. */
  g_autoptr(BwRecord) flat =
      test_solve("variables x in [0, 2]; minimize max(x, 1)", "monotonicity=on");
  TAMPER(flat, ((BwSettings *)bw_record_get_settings(flat))->all, TRUE, "does no harm");
}

/* The last slice has a poor objective, which says nothing of the first. */
static void test_a_slice_does_not_bound_its_box(void) {
  g_autoptr(BwProblem) problem = test_read("variables x in [0, 1]; minimize x;");
  BwSettings settings = test_settings("shaving=on");
  g_autoptr(BwRecord) record = bw_record_new(problem, &settings);
  g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(double));
  memcpy(bw_evidence_add(words, BW_SHAVE, 0, 3), (double[]){0, 1, 1}, 3 * sizeof(double));
  bw_evidence_add(words, BW_SLICE_END, TRUE, 0);
  bw_evidence_add(words, BW_REVISE, BW_OBJECTIVE, 0);
  bw_evidence_add(words, BW_SLICE_END, TRUE, 0);
  const BwInterval *box = &problem->variables[0].domain;
  bw_record_add_box(record, &(BwBox){.objective = *box, .bound = -1, .stage = 1}, box, box,
                    bw_evidence_from_array(words));
  bw_record_publish(record, &(BwStep){.bound = -1, .box = BW_ROOT, .n_boxes = 1, .n_current = 1},
                    BW_STEP_LIMIT);
  assert_fails(record, NULL, "better than its bound");
}

static void test_runs_without_time(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(63);
  for (int i = 0; i < scaled(300); i++) {
    g_autofree char *text = test_dup_problem(rand);
    g_autoptr(BwRecord) record =
        test_solve(text, i % 2 ? "method=prove time-limit=0"
                               : "method=prove hardware=off precision=200 time-limit=0");
    test_assert_verifies(record);
  }
}

static void test_another_problem(void) {
  g_autoptr(BwRecord) record = test_solve(RING, "method=prove");
  g_autoptr(BwProblem) same = test_read("// Laid out otherwise.\n" RING);
  g_autoptr(BwVerification) verification = bw_verify(record, same);
  g_assert_true(bw_verification_succeeded(verification));
  static const char *const changes[][2] = {{"<= 3", "<= 3.5"},        {"<= 3", "<= 1"},
                                           {"x in [-2", "x in [-3"},  {"sin", "cos"},
                                           {"minimize", "maximize"},  {"minimize", "z; minimize"},
                                           {"end", "x - x = 0; end"}, {"x^2 + y^2 <= 3;", ""}};
  for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
    g_autoptr(GString) text = g_string_new(RING);
    g_string_replace(text, changes[i][0], changes[i][1], 1);
    g_autoptr(BwProblem) other = test_read(text->str);
    assert_fails(record, other, "");
  }
}

#ifdef BW_CAN_WRAP
static gboolean confuses_constants;

/* The linker sends the tape's calls here, so that a test can make it unsound. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
__typeof__(bw_constants_literal) __real_bw_constants_literal, __wrap_bw_constants_literal;
const BwConstant *__wrap_bw_constants_literal(BwConstants *constants, const char *text) {
  return __real_bw_constants_literal(
      constants, confuses_constants && g_str_has_prefix(text, "0.3000") ? "0.3" : text);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static void test_an_unsound_tape_is_caught(void) {
  confuses_constants = TRUE;
  g_autoptr(BwRecord) record = test_solve(CLOSE, "method=prove max-steps=20");
  confuses_constants = FALSE;
  g_assert_cmpint(bw_record_get_status(record, bw_record_get_last_step(record)), ==, BW_INFEASIBLE);
  assert_fails(record, NULL, "fails throughout");
}
#else
static void test_an_unsound_tape_is_caught(void) {
  g_test_skip("The linker cannot replace a function.");
}
#endif

static BwVerification *verify_stored(const char *name) {
  g_autoptr(GError) error = NULL;
  g_autoptr(BwRecord) record =
      bw_run_load(g_test_get_filename(G_TEST_DIST, "stored", name, NULL), NULL, &error);
  g_assert_no_error(error);
  return bw_verify(record, NULL);
}

static void test_stored_runs(void) {
  g_autoptr(BwVerification) plain = verify_stored("islands-1.bwrun");
  g_assert_true(bw_verification_succeeded(plain));
  g_autoptr(BwVerification) narrowed = verify_stored("ring-prove-1.bwrun");
  g_assert_cmpint(narrowed->n_failed, ==, 0);
  g_assert_cmpint(narrowed->n_unchecked, >, 0);
  g_autoptr(BwVerification) wrong = verify_stored("false-infeasible-1.bwrun");
  g_assert_false(bw_verification_succeeded(wrong));
  g_autoptr(BwVerification) proof = verify_stored("proof-2.bwrun");
  g_assert_true(bw_verification_succeeded(proof));
  static const char *const names[] = {"himmelblau-3.bwrun", "ray-3.bwrun", "tails-3.bwrun",
                                      "whole-3.bwrun"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(BwVerification) verification = verify_stored(names[i]);
    g_assert_true(bw_verification_succeeded(verification));
  }
}

static BwSolutions *load_solutions(const char *name) {
  g_autoptr(BwRecord) record =
      bw_run_load(g_test_get_filename(G_TEST_DIST, "stored", name, NULL), NULL, NULL);
  g_assert_nonnull(record);
  return bw_solutions_new(record, bw_record_get_last_step(record));
}

/* The release that saved these misstated them. They open, and say only what is true. */
static void test_misstated_runs(void) {
  g_autoptr(BwSolutions) halved = load_solutions("cut-fixed-variable-3.bwrun");
  g_assert_true(bw_interval_holds(halved->volume, sqrt(0.8)));
  g_autoptr(BwSolutions) empty = load_solutions("empty-paving-3.bwrun");
  g_assert_true(bw_interval_holds(empty->volume, 0));
  g_autoptr(BwSolutions) past = load_solutions("past-a-bound-3.bwrun");
  g_assert_cmpint(past->n, ==, 4);
  g_assert_cmpint(past->n_unique, ==, 3);
  g_autoptr(BwVerification) paving = verify_stored("cut-fixed-variable-3.bwrun");
  g_assert_true(bw_verification_succeeded(paving));
  g_autoptr(BwVerification) proofs = verify_stored("past-a-bound-3.bwrun");
  g_assert_cmpint(proofs->n_failed, ==, 1);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/verify/dropped-boxes", test_dropped_boxes);
  g_test_add_func("/verify/moved-bounds", test_moved_bounds);
  g_test_add_func("/verify/changed-evidence", test_changed_evidence);
  g_test_add_func("/verify/changed-derivatives", test_changed_derivatives);
  g_test_add_func("/verify/changed-solutions", test_changed_solutions);
  g_test_add_func("/verify/another-problem", test_another_problem);
  g_test_add_func("/verify/an-unsound-tape-is-caught", test_an_unsound_tape_is_caught);
  g_test_add_func("/verify/stored-runs", test_stored_runs);
  g_test_add_func("/verify/misstated-runs", test_misstated_runs);
  g_test_add_func("/verify/random-runs", test_random_runs);
  g_test_add_func("/verify/choices-of-the-user", test_choices_of_the_user);
  g_test_add_func("/verify/a-slice-does-not-bound-its-box", test_a_slice_does_not_bound_its_box);
  g_test_add_func("/verify/runs-without-time", test_runs_without_time);
  return g_test_run();
}
