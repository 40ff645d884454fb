#include "solver/record/store.h"
#include "solver/record/writer.h"

#include <string.h>

#define USUAL_EVIDENCE_BYTES (256 << 20)

/* In place of an index. */
#define NOT_KEPT (-1)
#define EMPTY (-2)

enum {
  STEPS,
  BOXES,
  BOUNDS,
  CORES,
  INCUMBENTS,
  POINTS,
  SEARCHES,
  SEARCH_ENDS,
  EVIDENCE,
  N_STORES
};

struct BwRecord {
  BwProblem *problem;
  BwSettings settings;
  BwStore stores[N_STORES];
  int last_step; /* atomic */
  int ended_at;  /* atomic; `ending` is set before it */
  BwStatus ending;
  BwEvidence conclusions; /* set before it, too */
  gboolean can_narrow;
  BwEvidencePolicy policy;
  gsize evidence_bytes;
  int first_without_evidence; /* atomic */
};

BwRecord *bw_record_new(BwProblem *problem, const BwSettings *settings) {
  BwRecord *self = g_atomic_rc_box_new0(BwRecord);
  gsize point = sizeof(double) * (gsize)problem->n_variables;
  const gsize sizes[N_STORES] = {[STEPS] = sizeof(BwStep),
                                 [BOXES] = sizeof(BwBox),
                                 [BOUNDS] = 2 * point,
                                 [CORES] = 2 * point,
                                 [INCUMBENTS] = sizeof(BwIncumbent),
                                 [POINTS] = point,
                                 [SEARCHES] = sizeof(BwLocalSearch),
                                 [SEARCH_ENDS] = point,
                                 [EVIDENCE] = sizeof(BwEvidence)};
  for (int i = 0; i < N_STORES; i++)
    bw_store_init(&self->stores[i], sizes[i]);
  self->problem = bw_problem_ref(problem);
  self->settings = *settings;
  self->can_narrow = bw_settings_narrow(settings) || bw_problem_has_integers(problem);
  self->last_step = -1;
  self->ended_at = self->first_without_evidence = BW_NEVER;
  self->policy.bytes = USUAL_EVIDENCE_BYTES;
  return self;
}

gboolean bw_record_can_narrow(const BwRecord *self) {
  return self->can_narrow;
}

BwRecord *bw_record_ref(BwRecord *self) {
  return g_atomic_rc_box_acquire(self);
}

static void clear_record(gpointer data) {
  BwRecord *self = data;
  for (int i = 0; i < self->stores[EVIDENCE].length; i++)
    g_free((double *)((BwEvidence *)bw_store_get(&self->stores[EVIDENCE], i))->words);
  for (int i = 0; i < N_STORES; i++)
    bw_store_clear(&self->stores[i]);
  g_free((double *)self->conclusions.words);
  bw_problem_unref(self->problem);
}

void bw_record_unref(BwRecord *self) {
  g_atomic_rc_box_release_full(self, clear_record);
}

BwProblem *bw_record_get_problem(const BwRecord *self) {
  return self->problem;
}
const BwSettings *bw_record_get_settings(const BwRecord *self) {
  return &self->settings;
}
int bw_record_get_last_step(const BwRecord *self) {
  return g_atomic_int_get(&self->last_step);
}
const BwStep *bw_record_get_step(const BwRecord *self, int step) {
  return bw_store_get(&self->stores[STEPS], step);
}

BwStatus bw_record_get_status(const BwRecord *self, int step) {
  return g_atomic_int_get(&self->ended_at) == step ? self->ending : BW_RUNNING;
}

const BwBox *bw_record_get_box(const BwRecord *self, int box) {
  return bw_store_get(&self->stores[BOXES], box - BW_ROOT);
}
const BwInterval *bw_record_get_bounds(const BwRecord *self, int box) {
  return bw_store_get(&self->stores[BOUNDS], box - BW_ROOT);
}

const BwInterval *bw_record_get_core(const BwRecord *self, int box) {
  int core = bw_record_get_box(self, box)->core;
  return core > 0 ? bw_store_get(&self->stores[CORES], core - 1) : bw_record_get_bounds(self, box);
}

const BwIncumbent *bw_record_get_incumbent(const BwRecord *self, int incumbent) {
  return bw_store_get(&self->stores[INCUMBENTS], incumbent);
}
const double *bw_record_get_point(const BwRecord *self, int incumbent) {
  return bw_store_get(&self->stores[POINTS], incumbent);
}
const BwLocalSearch *bw_record_get_search(const BwRecord *self, int search) {
  return bw_store_get(&self->stores[SEARCHES], search);
}
const double *bw_record_get_search_end(const BwRecord *self, int search) {
  return bw_store_get(&self->stores[SEARCH_ENDS], search);
}

static BwEvidence get_evidence(const BwRecord *self, int index) {
  return index >= 0 ? *(const BwEvidence *)bw_store_get(&self->stores[EVIDENCE], index)
                    : (BwEvidence){NULL, index == EMPTY ? 0 : -1};
}

static int add_evidence(BwRecord *self, BwEvidence evidence) {
  if (evidence.length <= 0)
    return evidence.length == 0 ? EMPTY : NOT_KEPT;
  gsize bytes = sizeof(double) * (gsize)evidence.length;
  self->evidence_bytes += bytes;
  evidence.words = g_memdup2(evidence.words, bytes);
  return bw_store_append(&self->stores[EVIDENCE], &evidence);
}

BwEvidence bw_record_get_evidence(const BwRecord *self, int box) {
  return get_evidence(self, bw_record_get_box(self, box)->evidence);
}
BwEvidence bw_record_get_point_evidence(const BwRecord *self, int incumbent) {
  return get_evidence(self, bw_record_get_incumbent(self, incumbent)->evidence);
}

BwEvidence bw_record_get_conclusions(const BwRecord *self, int step) {
  return bw_record_get_status(self, step) != BW_RUNNING ? self->conclusions : (BwEvidence){NULL, 0};
}

void bw_record_set_conclusions(BwRecord *self, BwEvidence evidence) {
  g_assert(!self->conclusions.words);
  self->conclusions = (BwEvidence){
      g_memdup2(evidence.words, sizeof(double) * (gsize)evidence.length), evidence.length};
}

int bw_record_find_missing_evidence(const BwRecord *self, int step) {
  int first = g_atomic_int_get(&self->first_without_evidence);
  return self->policy.bytes > 0 && first <= bw_record_get_step(self, step)->n_boxes ? first
                                                                                    : BW_NO_BOX;
}

void bw_record_set_evidence_policy(BwRecord *self, BwEvidencePolicy policy) {
  self->policy = policy;
}

gboolean bw_record_wants_evidence(const BwRecord *self) {
  return self->can_narrow && (self->evidence_bytes < self->policy.bytes ||
                              self->stores[BOXES].length + BW_ROOT == self->policy.box);
}

BwBox bw_box_as_made(const BwBox *box) {
  return (BwBox){.objective = box->objective,
                 .bound = box->bound,
                 .uncertainty = box->uncertainty,
                 .parent = box->parent,
                 .made_at = box->made_at,
                 .decided_at = BW_NEVER,
                 .stage = box->stage,
                 .depth = box->depth,
                 .core = box->core,
                 .suggested = box->suggested,
                 .suggested_whole = box->suggested_whole,
                 .effective = box->effective,
                 .feasible = box->feasible};
}

int bw_record_add_box(BwRecord *self, const BwBox *box, const BwInterval *bounds,
                      const BwInterval *core, BwEvidence evidence) {
  BwBox undecided = bw_box_as_made(box);
  undecided.evidence = self->can_narrow ? add_evidence(self, evidence) : EMPTY;
  if (undecided.evidence == NOT_KEPT && self->first_without_evidence == BW_NEVER)
    g_atomic_int_set(&self->first_without_evidence, self->stores[BOXES].length + BW_ROOT);
  undecided.core = memcmp(bounds, core, self->stores[CORES].item_size) == 0
                       ? 0
                       : bw_store_append(&self->stores[CORES], core) + 1;
  bw_store_append(&self->stores[BOUNDS], bounds);
  return bw_store_append(&self->stores[BOXES], &undecided) + BW_ROOT;
}

void bw_record_decide(BwRecord *self, int box, int step, const BwVerdict *verdict) {
  BwBox *decided = bw_store_get(&self->stores[BOXES], box - BW_ROOT);
  decided->fate = (guint8)verdict->fate;
  decided->subject = verdict->subject;
  decided->range = verdict->range;
  decided->first_child = verdict->first_child;
  decided->n_children = (guint8)verdict->n_children;
  g_atomic_int_set(&decided->decided_at, step);
}

void bw_record_copy_box(BwRecord *self, const BwBox *box, const BwInterval *bounds,
                        const BwInterval *core, BwEvidence evidence, int step) {
  int id = bw_record_add_box(self, box, bounds, core, evidence);
  if (g_atomic_int_get(&box->decided_at) <= step)
    bw_record_decide(
        self, id, box->decided_at,
        &(BwVerdict){box->fate, box->subject, box->range, box->first_child, box->n_children});
}

void bw_record_add_incumbent(BwRecord *self, const BwIncumbent *incumbent, const double *point,
                             BwEvidence evidence) {
  BwIncumbent own = *incumbent;
  own.evidence = add_evidence(self, evidence);
  bw_store_append(&self->stores[INCUMBENTS], &own);
  bw_store_append(&self->stores[POINTS], point);
}

void bw_record_add_search(BwRecord *self, const BwLocalSearch *search, const double *end) {
  bw_store_append(&self->stores[SEARCHES], search);
  bw_store_append(&self->stores[SEARCH_ENDS], end);
}

void bw_record_publish(BwRecord *self, const BwStep *step, BwStatus status) {
  int index = bw_store_append(&self->stores[STEPS], step);
  if (status != BW_RUNNING) {
    self->ending = status;
    g_atomic_int_set(&self->ended_at, index);
  }
  g_atomic_int_set(&self->last_step, index);
}

gsize bw_record_get_bytes(const BwRecord *self) {
  /* Evidence that may be dropped must not change where a run ends. */
  gsize bytes = self->policy.bytes == BW_ALL_EVIDENCE ? self->evidence_bytes : 0;
  for (int i = 0; i < EVIDENCE; i++)
    bytes += bw_store_get_bytes(&self->stores[i]);
  return bytes;
}

gsize bw_record_get_evidence_bytes(const BwRecord *self) {
  return self->evidence_bytes;
}

gboolean bw_record_reserve(BwRecord *self, int n_boxes, int n_points) {
  const int counts[N_STORES] = {[STEPS] = 2,
                                [BOXES] = n_boxes,
                                [BOUNDS] = n_boxes,
                                [CORES] = self->can_narrow ? n_boxes : 1,
                                [INCUMBENTS] = n_points,
                                [POINTS] = n_points,
                                [SEARCHES] = n_points,
                                [SEARCH_ENDS] = n_points,
                                [EVIDENCE] = n_boxes + n_points};
  for (int i = 0; i < N_STORES; i++)
    if (!bw_store_reserve(&self->stores[i], counts[i]))
      return FALSE;
  return TRUE;
}

BwRecord *bw_record_branch(const BwRecord *self, int step, const BwSettings *settings) {
  BwRecord *copy = bw_record_new(self->problem, settings);
  const BwStep *state = bw_record_get_step(self, step);
  copy->policy = self->policy;
  for (int id = BW_ROOT; id <= state->n_boxes; id++)
    bw_record_copy_box(copy, bw_record_get_box(self, id), bw_record_get_bounds(self, id),
                       bw_record_get_core(self, id), bw_record_get_evidence(self, id), step);
  for (int i = 0; i < state->n_incumbents; i++)
    bw_record_add_incumbent(copy, bw_record_get_incumbent(self, i), bw_record_get_point(self, i),
                            bw_record_get_point_evidence(self, i));
  for (int i = 0; i < state->n_searches; i++)
    bw_record_add_search(copy, bw_record_get_search(self, i), bw_record_get_search_end(self, i));
  for (int i = 0; i <= step; i++)
    bw_record_publish(copy, bw_record_get_step(self, i), BW_RUNNING);
  return copy;
}
