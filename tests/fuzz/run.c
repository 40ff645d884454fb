/* Any file gives a run or an error, and a run can be verified, explained, drawn and continued. */
#include "solver/explain/explain.h"
#include "solver/explain/narrowing.h"
#include "solver/explain/tables.h"
#include "solver/record/file.h"
#include "solver/record/writer.h"
#include "solver/search/search.h"
#include "tests/fuzz/fuzz.h"
#include "ui/draw/view.h"
#include "ui/teach/phases.h"

enum {
  CHECKSUM_AT = 15,
  BODY_AT = 80,
  MOST_NODES_USED = 200
};

/* Without a true checksum, no mutation would get past the header. */
static GBytes *seal(const uint8_t *data, size_t size) {
  guint8 *bytes = g_memdup2(data, size);
  if (size > BODY_AT) {
    g_autofree char *checksum =
        g_compute_checksum_for_data(G_CHECKSUM_SHA256, data + BODY_AT, size - BODY_AT);
    for (int i = 0; checksum[i]; i++)
      bytes[CHECKSUM_AT + i] = (guint8)checksum[i];
  }
  return g_bytes_new_take(bytes, size);
}

static void look_at(BwRecord *record, int step, int box) {
  g_auto(BwScene) scene = {0};
  bw_scene_init(&scene, record, step);
  scene.selected = 1 + box % bw_record_get_step(record, step)->n_boxes;
  g_autoptr(BwAssessment) assessment = bw_scene_assess(&scene);
  g_free(bw_explain_step(record, step));
  g_free(bw_explain_ending(record, step));
  g_free(bw_explain_box(record, step, scene.selected, assessment));
  bw_table_free(bw_cuts_table_new(record, scene.selected));
  bw_table_free(bw_multipliers_table_new(record, scene.selected));
  g_free(bw_summary_dup_tally(scene.summary, step));
  bw_picture_free(bw_picture_new(&bw_view_queue, &scene, &(BwFrame){100, 100, 1}));
  bw_picture_free(bw_picture_new(&bw_view_tree, &scene, &(BwFrame){100, 100, 1}));
  if (step == 0)
    return;
  BwPhases *phases = bw_phases_new(record, step);
  g_free(bw_phases_explain(phases, bw_phases_count(phases) - 1));
  bw_phases_free(phases);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autoptr(GBytes) bytes = seal(data, size);
  g_autoptr(GError) error = NULL;
  g_autoptr(GVariant) view = NULL;
  g_autoptr(BwRecord) record = bw_run_decode(bytes, &view, &error);
  g_assert_true((record == NULL) == (error != NULL));
  if (!record || bw_problem_count_nodes(bw_record_get_problem(record)) > MOST_NODES_USED)
    return 0;
  int last = bw_record_get_last_step(record);
  int pick = g_ascii_xdigit_value(((const char *)g_bytes_get_data(bytes, NULL))[CHECKSUM_AT]);
  bw_verification_free(bw_verify(record, NULL));
  look_at(record, last, pick);
  look_at(record, pick * last / 16, pick * 7);
  int step = pick * last / 16;
  if (bw_record_get_status(record, step) != BW_RUNNING)
    return 0;
  g_autoptr(BwRecord) branch = bw_record_branch(record, step, bw_record_get_settings(record));
  g_autoptr(BwSearch) search = bw_search_new(branch);
  bw_search_step(search, NULL);
  return 0;
}
