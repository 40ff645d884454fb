#include "solver/search/state.h"

static void resume(BwSearch *self, int last) {
  const BwRecord *record = self->record;
  self->step = last + 1;
  self->now = *bw_record_get_step(record, last);
  self->best = (BwBest){bw_record_get_clb(record, last), self->now.n_incumbents - 1};
  self->clb_before_stage = bw_record_get_clb(record, 0);
  self->searched_up_to = bw_record_get_step(record, 0)->n_searches > 0 ? BW_ROOT : BW_NO_BOX;
  for (int t = 1; t <= last; t++) {
    const BwStep *step = bw_record_get_step(record, t);
    if (step->flags & BW_STEP_NEW_STAGE)
      self->clb_before_stage = bw_record_get_clb(record, t - 1);
    if (step->flags & BW_STEP_PATIENCE_SPENT)
      self->searched_up_to = step->n_boxes;
    if (bw_record_get_box(record, step->box)->fate == BW_FATE_SPLIT)
      self->tad_at_split = step->tad;
  }
  if (self->now.n_incumbents > 0)
    bw_frontier_note_incumbent(self->frontier);
  for (int id = BW_ROOT; id <= self->now.n_boxes; id++) {
    const BwBox *box = bw_record_get_box(record, id);
    BwFate fate = bw_box_get_fate(box, last);
    if (fate == BW_FATE_PENDING || fate == BW_FATE_SMALL)
      bw_frontier_add(self->frontier, id, box->stage > self->now.stage);
  }
}

BwSearch *bw_search_new(BwRecord *record) {
  BwSearch *self = g_new0(BwSearch, 1);
  self->record = bw_record_ref(record);
  self->problem = bw_record_get_problem(record);
  self->settings = bw_record_get_settings(record);
  self->assessment = bw_assessment_new(self->problem, self->settings);
  self->local = bw_local_new(self->problem, self->settings, &self->budget);
  self->frontier = bw_frontier_new(record);
  self->point = g_new(double, self->problem->n_variables);
  self->child = bw_problem_dup_domain(self->problem);
  self->best = (BwBest){-INFINITY, -1};
  if (bw_record_get_last_step(record) >= 0)
    resume(self, bw_record_get_last_step(record));
  return self;
}

void bw_search_free(BwSearch *self) {
  bw_frontier_free(self->frontier);
  bw_local_free(self->local);
  bw_assessment_free(self->assessment);
  bw_record_unref(self->record);
  g_free(self->point);
  g_free(self->child);
  g_free(self);
}

void bw_search_interrupt(BwSearch *self) {
  g_atomic_int_set(&self->budget.interrupted, TRUE);
}

static int *list_size(BwSearch *self, int stage) {
  return stage > self->now.stage ? &self->now.n_next : &self->now.n_current;
}

void bw_search_decide(BwSearch *self, int box, const BwVerdict *verdict) {
  bw_record_decide(self->record, box, self->step, verdict);
  --*list_size(self, bw_record_get_box(self->record, box)->stage);
  if (bw_fate_is_discard(verdict->fate))
    self->now.tad =
        fmin(1, self->now.tad +
                    bw_problem_share(self->problem, bw_record_get_bounds(self->record, box)));
}

void bw_search_add_box(BwSearch *self, int parent, const BwInterval *bounds) {
  const BwAssessment *found = self->assessment;
  bw_assess(self->assessment, bounds);
  self->now.evaluations++;
  BwBox box = {
      .objective = found->findings[BW_OBJECTIVE].range.interval,
      .uncertainty = found->uncertainty,
      .parent = parent,
      .made_at = self->step,
      .stage = self->now.future_stage,
      .depth = parent == BW_NO_BOX ? 0 : bw_record_get_box(self->record, parent)->depth + 1,
      .feasible = (guint8)found->feasible,
  };
  int id = self->now.n_boxes = bw_record_add_box(self->record, &box, bounds);
  ++*list_size(self, box.stage);
  BwVerdict verdict;
  if (bw_cutoff_any(found, self->best, &verdict))
    bw_search_decide(self, id, &verdict);
  else
    bw_frontier_add(self->frontier, id, box.stage > self->now.stage);
}

/* Makes the scratch point the incumbent, if its verified value is better. */
static gboolean offer(BwSearch *self, BwInterval value, int box, BwOrigin origin) {
  double merit = bw_problem_assurance(self->problem, value);
  if (merit <= self->best.clb)
    return FALSE;
  bw_record_add_incumbent(self->record, &(BwIncumbent){value, self->step, box, origin},
                          self->point);
  self->best = (BwBest){merit, self->now.n_incumbents++};
  bw_frontier_note_incumbent(self->frontier);
  return TRUE;
}

gboolean bw_search_try_midpoint(BwSearch *self, int box) {
  return offer(
      self, bw_local_try_centre(self->local, bw_record_get_bounds(self->record, box), self->point),
      box, BW_FOUND_AT_MIDPOINT);
}

gboolean bw_search_locally(BwSearch *self, int box) {
  BwInterval value = bw_local_search(self->local, bw_record_get_bounds(self->record, box),
                                     box == BW_ROOT, self->point);
  BwLocalSearch search = {self->step, box,
                          bw_interval_is_empty(value) ? BW_SEARCH_FAILED : BW_SEARCH_FEASIBLE};
  if (offer(self, value, box, BW_FOUND_BY_LOCAL_SEARCH))
    search.outcome = BW_SEARCH_IMPROVED;
  bw_record_add_search(self->record, &search, self->point);
  self->now.n_searches++;
  return search.outcome == BW_SEARCH_IMPROVED;
}
