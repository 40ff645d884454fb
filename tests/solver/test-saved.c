#include "solver/explain/explain.h"
#include "solver/record/file.h"
#include "solver/record/packer.h"
#include "tests/support/support.h"

#define HEADER_BYTES 80

static void test_round_trip(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(41);
  for (int i = 0; i < 120; i++) {
    g_autofree char *text = test_dup_problem(rand);
    g_autoptr(BwRecord) record = test_solve(text, test_get_random_settings(i));
    g_autoptr(GBytes) bytes = bw_run_encode(record, g_variant_new_parsed("{'step': <7>}"));
    g_autoptr(GBytes) body =
        g_bytes_new_from_bytes(bytes, HEADER_BYTES, g_bytes_get_size(bytes) - HEADER_BYTES);
    g_autoptr(GVariant) fields = g_variant_new_from_bytes(G_VARIANT_TYPE_VARDICT, body, FALSE);
    g_assert_true(g_variant_is_normal_form(fields));
    g_autoptr(GError) error = NULL;
    g_autoptr(GVariant) extras = NULL;
    g_autoptr(BwRecord) copy = bw_run_decode(bytes, &extras, &error);
    g_assert_no_error(error);
    g_autoptr(GBytes) again = bw_run_encode(copy, extras);
    g_assert_true(g_bytes_equal(bytes, again));
    for (int t = 0; t <= bw_record_get_last_step(record); t++) {
      g_autofree char *before = bw_explain_step(record, t);
      g_autofree char *after = bw_explain_step(copy, t);
      g_assert_cmpstr(before, ==, after);
    }
  }
}

static void append(const void *bytes, gsize size, gpointer string) {
  g_string_append_len(string, bytes, (gssize)size);
}

/* Around the sizes at which offsets grow, and past that of the packer's buffer. */
static void test_packing_as_glib_does(void) {
  static const guint8 elements[65600] = {1, 2, 3};
  for (gsize size = 0; size < sizeof elements; size = size == 300 ? 65450 : size + 1) {
    g_autoptr(GString) out = g_string_new(NULL);
    BwPacker *packer = bw_packer_new(append, out);
    bw_packer_begin_array(packer, "bytes", 'y');
    bw_packer_add(packer, elements, size);
    bw_packer_end_array(packer);
    bw_packer_add_value(packer, "text", g_variant_new_string("end"));
    guint64 length = bw_packer_finish(packer);
    g_autoptr(GVariant) expected = g_variant_ref_sink(
        g_variant_new_parsed("{'bytes': <%@ay>, 'text': <'end'>}",
                             g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE, elements, size, 1)));
    g_assert_cmpuint(length, ==, out->len);
    g_assert_cmpmem(out->str, out->len, g_variant_get_data(expected), g_variant_get_size(expected));
  }
}

/* Saved by the first release with this format. It must open for ever. */
static void test_version_1(void) {
  g_autoptr(GError) error = NULL;
  g_autoptr(BwRecord) record = bw_run_load(
      g_test_get_filename(G_TEST_DIST, "stored", "islands-1.bwrun", NULL), NULL, &error);
  g_assert_no_error(error);
  g_assert_cmpint(bw_record_get_status(record, 35), ==, BW_OPTIMAL);
  g_assert_cmpint(bw_record_get_step(record, 35)->n_boxes, ==, 77);
  test_assert_interval(bw_record_get_enclosure(record, 35), 3.1213203435596362, 3.140625);
  g_assert_false(bw_record_get_settings(record)->stage_zero);
  g_autofree char *reason = bw_explain_discard(record, 35, 4);
  test_assert_holds(reason, "“gap” needs x·y ≤ −0.5, but on this box x·y lies in [0, 4].");
}

static void test_version_1_of_a_proof(void) {
  g_autoptr(GError) error = NULL;
  g_autoptr(BwRecord) record = bw_run_load(
      g_test_get_filename(G_TEST_DIST, "stored", "ring-prove-1.bwrun", NULL), NULL, &error);
  g_assert_no_error(error);
  g_assert_cmpint(bw_record_get_status(record, 6), ==, BW_STEP_LIMIT);
  g_assert_cmpfloat_with_epsilon(bw_record_get_enclosure(record, 6).hi, 0.6907577498, 1e-10);
  g_assert_true(bw_record_get_core(record, 2) != bw_record_get_bounds(record, 2));
  g_assert_cmpfloat(bw_record_get_incumbent(record, 0)->radius, >, 0);
}

static void test_version_3(void) {
  g_autoptr(GError) error = NULL;
  g_autoptr(BwRecord) record = bw_run_load(
      g_test_get_filename(G_TEST_DIST, "stored", "himmelblau-3.bwrun", NULL), NULL, &error);
  g_assert_no_error(error);
  g_autofree char *ending = bw_explain_ending(record, bw_record_get_last_step(record));
  test_assert_holds(ending, "proves that 4 boxes each hold exactly one point");
}

static void assert_refused(const void *data, gsize size, const char *part) {
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  g_autoptr(GError) error = NULL;
  g_assert_null(bw_run_decode(bytes, NULL, &error));
  test_assert_holds(error->message, part);
}

static void test_damage(void) {
  g_autoptr(BwRecord) record = test_solve("variables x in [0, 1]; maximize x - x*x", "");
  gsize size = 0;
  g_autofree char *data = g_bytes_unref_to_data(bw_run_encode(record, NULL), &size);
  assert_refused("", 0, "not a run");
  assert_refused("boxwood-run 4\n", 14, "newer version");
  assert_refused(data, 20, "damaged");
  assert_refused(data, size - 1, "damaged");
  data[size / 2] ^= 1;
  assert_refused(data, size, "damaged");
}

/* A file with a true checksum may still be nonsense. What is accepted must be safe to use. */
static void test_nonsense_with_a_checksum(gconstpointer settings) {
  g_autoptr(BwRecord) record = test_solve(
      "variables x in [0, 2]; y in [0, 2]; maximize x + y; constraints x*y <= 0.3", settings);
  g_autoptr(GBytes) sound = bw_run_encode(record, NULL);
  g_autoptr(GRand) rand = g_rand_new_with_seed(42);
  gsize size = g_bytes_get_size(sound);
  int refused = 0;
  for (int i = 0; i < 3000; i++) {
    guint8 *data = g_memdup2(g_bytes_get_data(sound, NULL), size);
    data[g_rand_int_range(rand, HEADER_BYTES, (int)size)] ^= 1 << g_rand_int_range(rand, 0, 8);
    g_autofree char *checksum =
        g_compute_checksum_for_data(G_CHECKSUM_SHA256, data + HEADER_BYTES, size - HEADER_BYTES);
    memcpy(data + HEADER_BYTES - 65, checksum, 64);
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, size);
    g_autoptr(BwRecord) copy = bw_run_decode(bytes, NULL, NULL);
    refused += copy == NULL;
    if (copy)
      bw_verification_free(bw_verify(copy, NULL));
    for (int t = 0; copy && t <= bw_record_get_last_step(copy); t++)
      g_free(bw_explain_step(copy, t));
  }
  g_assert_cmpint(refused, >, 500);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/saved/round-trip", test_round_trip);
  g_test_add_func("/saved/packing-as-glib-does", test_packing_as_glib_does);
  g_test_add_func("/saved/version-1", test_version_1);
  g_test_add_func("/saved/damage", test_damage);
  g_test_add_data_func("/saved/nonsense-with-a-checksum", "max-steps=6 stage-zero=off patience=0",
                       test_nonsense_with_a_checksum);
  g_test_add_data_func("/saved/nonsense-in-the-evidence",
                       "method=prove max-steps=2 stage-zero=off rel-gap=0",
                       test_nonsense_with_a_checksum);
  g_test_add_data_func("/saved/nonsense-in-newton", "method=hansen max-steps=4 all=on",
                       test_nonsense_with_a_checksum);
  g_test_add_func("/saved/version-3", test_version_3);
  g_test_add_func("/saved/version-1-of-a-proof", test_version_1_of_a_proof);
  return g_test_run();
}
