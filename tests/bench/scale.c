/* Runs of up to a million boxes in four variables: their memory and time, without evidence. */
#include "solver/model/budget.h"
#include "solver/record/writer.h"
#include "tests/bench/large.h"
#include "tests/support/support.h"

#include <unistd.h>

static double resident_bytes(void) {
  g_autofree char *text = NULL;
  g_file_get_contents("/proc/self/statm", &text, NULL, NULL);
  return text ? g_ascii_strtod(strchr(text, ' '), NULL) * (double)sysconf(_SC_PAGESIZE) : NAN;
}

static BwRecord *grow(const char *method, gboolean *met) {
  g_autoptr(BwProblem) problem = test_read(LARGE_PROBLEM);
  g_autofree char *text = g_strconcat(method, " rel-gap=0 abs-gap=0", NULL);
  BwSettings settings = test_settings(text);
  BwRecord *record = bw_record_new(problem, &settings);
  bw_record_set_evidence_policy(record, (BwEvidencePolicy){0});
  g_autoptr(BwSearch) search = bw_search_new(record);
  bw_search_step(search, NULL);
  double memory = resident_bytes();
  double start = bw_clock();
  for (int goal = 100000; goal <= 1000000; goal *= 10) {
    while (bw_search_step(search, NULL) == BW_RUNNING &&
           bw_record_get_step(record, bw_record_get_last_step(record))->n_boxes < goal)
      continue;
    int n = bw_record_get_step(record, bw_record_get_last_step(record))->n_boxes;
    double each = (resident_bytes() - memory) / n;
    g_print("| `%s` | %d | %.0f | %.1f |\n", method, n, each, (bw_clock() - start) * 1e6 / n);
    *met &= n >= goal && (goal < 1000000 || each <= 250);
  }
  return record;
}

int main(void) {
  gboolean met = TRUE;
  g_print("\n| Method | Boxes | Bytes a box | Microseconds a box |\n|---|---|---|---|\n");
  /* Both stay in memory, so that the second does not reuse the pages of the first. */
  G_GNUC_UNUSED g_autoptr(BwRecord) paper = grow("stop-rule=off local-search=off", &met);
  G_GNUC_UNUSED g_autoptr(BwRecord) prove = grow("method=prove", &met);
  return !met;
}
