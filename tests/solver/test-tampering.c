/* Changes what a saved run stores, and gives it a true checksum. The checker must then refuse it,
 * or else what it states must still be true of the problem. */
#include "solver/record/file.h"
#include "solver/record/solutions.h"
#include "solver/verify/reported.h"
#include "solver/verify/verify.h"
#include "tests/support/support.h"

#define HEADER_BYTES 80
#define MOST_ANSWERS 4

typedef struct {
  const char *text, *settings;
  double optimum; /* 0 without an objective */
  double volume;  /* of a paving */
  int n_answers;
  double answers[MOST_ANSWERS][2]; /* all of them, except in a paving */
} Known;

static const Known KNOWN[] = {
    {"variables x in [-2, 2]; y in [-2, 2]; constraints x^2 + y^2 <= 1",
     "method=prove all=on max-steps=14",
     0,
     G_PI,
     2,
     {{0, 0}, {1, 0}}},
    {"variables x in [0.1, 0.1]; y in [0, 4]; constraints y*(4 - y) >= 30*x",
     "method=moore-skelboe all=on max-steps=16", 0, 2},
    {"variables n integer in [0, 3 - 1e-20]; y in [0, 4]; constraints y <= n + 1",
     "all=on max-steps=8 stop-rule=off",
     0,
     6,
     1,
     {{2, 3}}},
    {"variables n integer in [0, 3 - 1e-20]; y in [0, 1]; constraints 4*y = n",
     "method=prove all=on",
     0,
     NAN,
     3,
     {{0, 0}, {1, 0.25}, {2, 0.5}}},
    {"variables x in [-2, 2]; y in [-2, 2]; constraints x^2 = 1; y = x/2",
     "method=hansen all=on",
     0,
     NAN,
     2,
     {{-1, -0.5}, {1, 0.5}}},
    {"variables x in [-2, 3]; y in [0, 1]; minimize (x^2 - 1)^2 + y + 5",
     "method=hansen all=on",
     5,
     NAN,
     2,
     {{-1, 0}, {1, 0}}},
    {"variables x in [0, 2]; y in [0, 2]; maximize x + y; constraints x*y <= 1",
     "method=prove stage-zero=off", 2.5, NAN},
};

/* Of {sv}: the fields of a saved run. */
static GVariant *dup_fields(const BwRecord *record) {
  g_autoptr(GBytes) file = bw_run_encode(record, NULL);
  g_autoptr(GBytes) body =
      g_bytes_new_from_bytes(file, HEADER_BYTES, g_bytes_get_size(file) - HEADER_BYTES);
  return g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE_VARDICT, body, FALSE));
}

/* NULL if the file is refused. It takes a floating value. */
static BwRecord *load_with(GVariant *fields, const char *name, GVariant *value) {
  g_autoptr(GVariantDict) changed = g_variant_dict_new(fields);
  g_variant_dict_insert_value(changed, name, value);
  g_autoptr(GVariant) body = g_variant_ref_sink(g_variant_dict_end(changed));
  g_autofree char *checksum = g_compute_checksum_for_data(
      G_CHECKSUM_SHA256, g_variant_get_data(body), g_variant_get_size(body));
  GString *file = g_string_new(NULL);
  g_string_printf(file, "boxwood-run 3 \n%s\n", checksum);
  g_string_append_len(file, g_variant_get_data(body), (gssize)g_variant_get_size(body));
  g_autoptr(GBytes) bytes = g_string_free_to_bytes(file);
  return bw_run_decode(bytes, NULL, NULL);
}

static double change_number(double x, double other, GRand *rand) {
  const double choices[] = {0,     -x,       x + 1,    x - 1,    x / 2,     2 * x, other,
                            other, x + 1e-3, x - 1e-3, INFINITY, -INFINITY, NAN};
  return choices[g_rand_int_range(rand, 0, G_N_ELEMENTS(choices))];
}

/* One element gets a plausible value, or else any one bit is flipped. */
static GVariant *change(GVariant *value, GRand *rand) {
  int size = (int)g_variant_get_size(value);
  guint8 *data = g_memdup2(g_variant_get_data(value), (gsize)size);
  int at = g_rand_int_range(rand, 0, size);
  const char *type = g_variant_get_type_string(value);
  if (g_rand_int_range(rand, 0, 4) == 0 || !strchr("diy", type[strlen(type) - 1])) {
    data[at] ^= 1 << g_rand_int_range(rand, 0, 8);
  } else if (g_str_has_suffix(type, "d")) {
    double *numbers = (double *)(void *)data;
    numbers[at / 8] =
        change_number(numbers[at / 8], numbers[g_rand_int_range(rand, 0, size) / 8], rand);
  } else if (g_str_has_suffix(type, "i")) {
    ((guint32 *)(void *)data)[at / 4] += (guint32)g_rand_int_range(rand, -3, 4);
  } else {
    data[at] = (guint8)g_rand_int_range(rand, 0, g_rand_boolean(rand) ? 3 : BW_N_FATES);
  }
  return g_variant_new_from_data(g_variant_get_type(value), data, (gsize)size, FALSE, g_free, data);
}

static gboolean holds(const BwSolution *solution, const double *point) {
  return bw_interval_holds(solution->box[0], point[0]) &&
         bw_interval_holds(solution->box[1], point[1]);
}

static gboolean states_the_truth(const BwRecord *record, const Known *known) {
  int last = bw_record_get_last_step(record);
  BwStatus status = bw_record_get_status(record, last);
  gboolean ok = status != BW_INFEASIBLE && status != BW_UNBOUNDED &&
                bw_interval_holds(bw_record_get_enclosure(record, last), known->optimum);
  if (!bw_record_get_settings(record)->all)
    return ok;
  g_autoptr(BwSolutions) solutions = bw_solutions_new(record, last);
  int n_reported = 0;
  for (int k = 0; k < solutions->n; k++) {
    int count = 0;
    for (int a = 0; a < known->n_answers; a++)
      count += holds(&solutions->items[k], known->answers[a]);
    ok &= !solutions->items[k].unique || count == 1;
    n_reported += count;
  }
  return ok && n_reported == known->n_answers &&
         (isnan(known->volume) || bw_interval_holds(solutions->volume, known->volume));
}

static gboolean is_verified(const BwRecord *record) {
  g_autoptr(BwVerification) verification = record ? bw_verify(record, NULL) : NULL;
  return verification && bw_verification_succeeded(verification);
}

static void test_changed_fields(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(43);
  for (const Known *known = KNOWN; known < KNOWN + G_N_ELEMENTS(KNOWN); known++) {
    g_autoptr(BwRecord) honest = test_solve(known->text, known->settings);
    g_assert_true(is_verified(honest) && states_the_truth(honest, known));
    g_autoptr(GVariant) fields = dup_fields(honest);
    int counts[2] = {0, 0};
    for (gsize i = 0; i < g_variant_n_children(fields) * (g_test_thorough() ? 1500 : 30); i++) {
      const char *name = NULL;
      g_autoptr(GVariant) value = NULL;
      g_variant_get_child(fields, i % g_variant_n_children(fields), "{&sv}", &name, &value);
      if (g_variant_get_size(value) == 0 || g_str_equal(name, "problem"))
        continue;
      g_autoptr(BwRecord) record = load_with(fields, name, change(value, rand));
      gboolean verified = is_verified(record);
      counts[verified]++;
      if (verified && !states_the_truth(record, known))
        g_error("Change %zu, of “%s”, is verified and false in\n%s", i, name, known->text);
    }
    g_assert_true(counts[FALSE] > 300 && counts[TRUE] > 100);
  }
}

/* The evidence of the disc, with another text, stored or given. */
static void test_changed_problems(void) {
  static const struct {
    const char *from, *to;
    double volume;
  } changes[] = {{"x in [-2, 2]", "x in [0, 0]", 2},
                 {"x in [-2, 2]", "x in [0.6, 0.6]", 1.6},
                 {"x in [-2, 2]", "x in [0, 2]", G_PI_2},
                 {"x in", "x integer in", 2},
                 {"<= 1", "<= 0.25", G_PI_4},
                 {"<= 1", "<= 4", 4 * G_PI},
                 {"<= 1", "<= 1.0", G_PI}};
  g_autoptr(BwRecord) honest = test_solve(KNOWN[0].text, "method=prove all=on max-steps=60");
  g_autoptr(GVariant) fields = dup_fields(honest);
  for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
    g_autoptr(GString) text = g_string_new(KNOWN[0].text);
    g_string_replace(text, changes[i].from, changes[i].to, 1);
    g_autoptr(BwRecord) record = load_with(fields, "problem", g_variant_new_string(text->str));
    g_assert_cmpint(is_verified(record), ==, changes[i].volume == G_PI);
    g_autoptr(BwProblem) given = test_read(text->str);
    g_autoptr(BwVerification) verification = bw_verify(honest, given);
    g_assert_cmpint(bw_verification_succeeded(verification), ==, changes[i].volume == G_PI);
  }
}

/* The box stays infeasible, but not for the reason given. */
static void test_changed_reasons(void) {
  g_autoptr(BwRecord) honest = test_solve(
      "variables x in [0, 2]; minimize x; constraints a: x <= 1; b: x >= 1.5;", "method=prove");
  g_assert_cmpint(bw_record_get_box(honest, BW_ROOT)->fate, ==, BW_FATE_CONTRACTED);
  g_autoptr(GVariant) fields = dup_fields(honest);
  for (gint32 culprit = 0; culprit <= 2; culprit++) {
    g_autoptr(BwRecord) record =
        load_with(fields, "box.culprit",
                  g_variant_new_fixed_array(G_VARIANT_TYPE_INT32, &culprit, 1, sizeof culprit));
    g_assert_cmpint(is_verified(record), ==, culprit == 2);
  }
  guint8 fate = BW_FATE_RELAXED;
  g_autoptr(BwRecord) record =
      load_with(fields, "box.fate", g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE, &fate, 1, 1));
  g_assert_true(record && !is_verified(record));
}

static const char *check_reported(const BwRecord *record, const BwSolutions *reported) {
  g_autoptr(GArray) proofs = g_array_new(FALSE, FALSE, sizeof(BwInference));
  BwEvidence evidence = bw_record_get_conclusions(record, bw_record_get_last_step(record));
  for (BwInference it; bw_evidence_next(&evidence, &it);)
    g_array_append_val(proofs, it);
  const char *failure = bw_check_reported_boxes(record, reported, proofs);
  return failure ? failure : "confirmed";
}

/* As if the code that merges the boxes had a fault. */
static void test_wrong_reports(void) {
  g_autoptr(BwRecord) record = test_solve(KNOWN[3].text, KNOWN[3].settings);
  g_autoptr(BwSolutions) reported = bw_solutions_new(record, bw_record_get_last_step(record));
  g_assert_cmpstr(check_reported(record, reported), ==, "confirmed");
  reported->n--;
  test_assert_holds(check_reported(record, reported), "Every answer lies");
  reported->n++;
  reported->n_unique++;
  test_assert_holds(check_reported(record, reported), "reported as unique");
  reported->items[3].unique = TRUE;
  test_assert_holds(check_reported(record, reported), "reported as unique");
  reported->items[0].box[0].hi = reported->items[0].box[1].hi = 1;
  test_assert_holds(check_reported(record, reported), "disjoint");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tampering/changed-fields", test_changed_fields);
  g_test_add_func("/tampering/changed-problems", test_changed_problems);
  g_test_add_func("/tampering/changed-reasons", test_changed_reasons);
  g_test_add_func("/tampering/wrong-reports", test_wrong_reports);
  return g_test_run();
}
