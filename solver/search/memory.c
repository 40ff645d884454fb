/* A run must end while there is still memory to report it and to save it. */
#include "solver/search/state.h"

#define POINTS_A_STEP 8
#define SPARE_VALUES 4 /* that each formula has besides those of its nodes */
#define LEAST_STRIDE (1 << 20)
#define SPARE_BYTES (8 << 20)

gboolean bw_search_reserve(BwSearch *self) {
  return bw_record_reserve(self->record, 1 << self->settings->max_split, POINTS_A_STEP);
}

/* What it takes to merge the live boxes, and to print them. */
static gsize count_report_bytes(const BwSearch *self) {
  if (!self->settings->all)
    return 0;
  return (gsize)self->now.n_boxes * (160 + 112 * (gsize)self->problem->n_variables);
}

/* About the most that a step builds on first use: the formulas in MPFI, or a tape. */
static gsize count_working_bytes(const BwProblem *problem, const BwSettings *settings) {
  gsize n_values =
      (gsize)bw_problem_count_nodes(problem) + SPARE_VALUES * (gsize)problem->n_formulas;
  return n_values * (192 + (gsize)settings->precision / 4);
}

gboolean bw_search_can_start(const BwProblem *problem, const BwSettings *settings) {
  g_autofree void *probe = g_try_malloc(2 * count_working_bytes(problem, settings) + 1);
  return probe != NULL;
}

/* Evidence and the lists are not reserved, so each time that the run has grown by a stride, the
 * system is asked for what the next stride may take. A list that is full doubles. */
static gboolean has_headroom(BwSearch *self, gsize bytes) {
  gsize stride = LEAST_STRIDE + self->probed_bytes / 64;
  gsize working = count_working_bytes(self->problem, self->settings);
  if (bytes < self->probed_bytes + stride && (self->step > 0 || working < LEAST_STRIDE))
    return TRUE;
  g_autofree void *probe =
      g_try_malloc(SPARE_BYTES + 4 * (bytes - self->probed_bytes) +
                   3 * bw_frontier_get_bytes(self->frontier) + working + count_report_bytes(self));
  self->probed_bytes = bytes;
  return probe != NULL;
}

gboolean bw_search_memory_is_spent(BwSearch *self) {
  gsize bytes = bw_record_get_bytes(self->record);
  if (bytes + bw_frontier_get_bytes(self->frontier) >= (gsize)self->settings->memory_limit << 20)
    return TRUE;
  if (bw_search_reserve(self) &&
      has_headroom(self, bytes + bw_record_get_evidence_bytes(self->record)))
    return FALSE;
  self->now.flags |= BW_STEP_NO_MEMORY;
  return TRUE;
}
