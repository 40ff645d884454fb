/* The paper's algorithm, step by step. What it leaves open is decided in docs/method.md. */
#include "solver/search/order.h"
#include "solver/search/rule.h"
#include "solver/search/state.h"

/* Step 0: s = r = 1, nc = 0 and B_s = {X}. */
static void start(BwSearch *self) {
  g_autofree BwInterval *domain = bw_problem_dup_domain(self->problem);
  self->now = (BwStep){.box = BW_ROOT, .stage = 1, .future_stage = 1};
  bw_search_add_box(self, BW_NO_BOX, domain, NULL);
  if (self->settings->stage_zero && self->now.n_current > 0) {
    bw_search_locally(self, BW_ROOT);
    self->searched_up_to = BW_ROOT;
  }
  self->clb_before_stage = self->best.clb;
}

/* Step 1: move to the next stage if B_s is empty, and pick its first box. The tests for stopping
 * are made at the end of the step before, in status.c. */
static int pick(BwSearch *self, const BwOverride *override) {
  BwStep *now = &self->now;
  if (now->n_current == 0) {
    now->future_stage = ++now->stage;
    now->n_current = now->n_next;
    now->n_next = 0;
    now->flags |= BW_STEP_NEW_STAGE;
    bw_frontier_advance(self->frontier);
    self->clb_before_stage = self->best.clb;
  }
  int first = bw_frontier_get_first(self->frontier);
  if (!override || override->box == BW_NO_BOX || override->box == first)
    return first;
  now->flags |= BW_STEP_CHOSEN_BOX;
  return override->box;
}

/* Step 1.1. The box passed the feasibility test when it was made, but CLB may have risen. */
static gboolean discard(BwSearch *self, int box) {
  const BwBox *taken = bw_record_get_box(self->record, box);
  if (!(taken->bound < self->best.clb))
    return FALSE;
  bw_search_decide(self, box,
                   &(BwVerdict){BW_FATE_SUBOPTIMAL, self->best.incumbent, taken->objective});
  return TRUE;
}

/* Step 1.2. */
static void set_aside(BwSearch *self, int box) {
  if (bw_search_try_midpoint(self, box))
    self->now.stalls = 0;
  bw_search_decide(self, box, &(BwVerdict){BW_FATE_SMALL});
  bw_frontier_add(self->frontier, box, FALSE);
}

/* Step 2. Newton's gap goes before the rule. */
static BwSplit choose_variables(BwSearch *self, int box, const BwOverride *override, BwGap *gap) {
  if (override && override->split.n > 0) {
    self->now.flags |= BW_STEP_CHOSEN_SPLIT;
    BwSplit split = override->split;
    for (int k = 0; k < split.n; k++)
      split.cuts[k] = bw_variable_place_cut(
          &self->problem->variables[split.variables[k]],
          bw_record_get_core(self->record, box)[split.variables[k]], split.cuts[k]);
    return split;
  }
  if (bw_search_is_fine_enough(self, box))
    return (BwSplit){0};
  bw_assess_recorded(self->bounder->assessment, self->record, box);
  self->now.evaluations++;
  g_autofree gboolean *open =
      self->settings->newton ? bw_dup_balanced_variables(self->bounder->assessment) : NULL;
  if (open &&
      bw_bounder_find_gap(self->bounder, bw_record_get_core(self->record, box), open, gap)) {
    self->now.flags |= BW_STEP_GAP;
    return (BwSplit){1, {gap->sweep.variable}, {gap->sweep.centre}};
  }
  return bw_rule_choose(bw_rules[self->settings->rule], self->bounder->assessment);
}

/* Steps 3 and 4: the 2^v children join B_r, and nc counts the splits since TAD improved. */
static void partition(BwSearch *self, int box, const BwSplit *split, const BwGap *gap) {
  BwVerdict verdict = {BW_FATE_SPLIT, .first_child = self->now.n_boxes + 1,
                       .n_children = 1 << split->n};
  bw_search_decide(self, box, &verdict);
  for (int i = 0; i < verdict.n_children; i++) {
    bw_split_get_child(split, bw_record_get_core(self->record, box), self->problem->n_variables, i,
                       self->child);
    bw_search_add_box(self, box, self->child, gap);
  }
  gboolean improved =
      self->now.tad - self->tad_at_split > self->settings->tad_threshold * self->tad_at_split;
  self->tad_at_split = self->now.tad;
  self->now.stalls = improved ? 0 : self->now.stalls + 1;
  self->now.flags |= improved ? BW_STEP_TAD_IMPROVED : 0;
}

/* Step 4.1: local search in every pending box that has had none, and then r = s + 1. */
static void search_pending_boxes(BwSearch *self) {
  for (int id = self->searched_up_to + 1;
       id <= self->now.n_boxes && self->settings->local_search &&
       !bw_budget_is_spent(&self->budget) && bw_search_reserve(self);
       id++) {
    const BwBox *box = bw_record_get_box(self->record, id);
    if (bw_box_get_fate(box, self->step) == BW_FATE_PENDING && box->bound > self->best.clb)
      bw_search_locally(self, id);
  }
  self->searched_up_to = self->now.n_boxes;
  self->now.stalls = 0;
  self->now.future_stage = self->now.stage + bw_orders[self->settings->order]->staged;
  self->now.flags |= BW_STEP_PATIENCE_SPENT;
}

static void take_one_box(BwSearch *self, const BwOverride *override) {
  self->now.flags = 0;
  int box = self->now.box = pick(self, override);
  if (discard(self, box))
    return;
  g_auto(BwGap) gap = {0};
  BwSplit split = choose_variables(self, box, override, &gap);
  if (split.n == 0) {
    set_aside(self, box);
    return;
  }
  if (self->settings->midpoints)
    bw_search_try_midpoint(self, box);
  partition(self, box, &split, gap.evidence ? &gap : NULL);
  if (self->now.stalls > self->settings->patience &&
      (self->settings->local_search || bw_orders[self->settings->order]->staged))
    search_pending_boxes(self);
}

/* Each time that the steps double, and at the end. */
static gboolean wants_ray(BwSearch *self, BwStatus status) {
  return self->settings->rays && self->now.bound == INFINITY &&
         !bw_budget_is_spent(&self->budget) &&
         ((self->step & (self->step - 1)) == 0 || status == BW_UNRESOLVED);
}

BwStatus bw_search_step(BwSearch *self, const BwOverride *override) {
  BwStatus status = bw_record_get_status(self->record, self->step - 1);
  if (status != BW_RUNNING)
    return status;
  double began = bw_clock();
  self->budget.deadline = began + self->settings->time_limit - self->seconds;
  self->probe_box = self->inside_box = BW_NO_BOX;
  if (self->step == 0)
    start(self);
  else
    take_one_box(self, override);
  if (self->inside_box != BW_NO_BOX)
    bw_search_probe_centre(self, self->inside_box,
                           bw_record_get_core(self->record, self->inside_box));
  if (self->settings->scheduled_search)
    bw_search_on_schedule(self);

  self->now.bound = bw_frontier_get_bound(self->frontier);
  if (self->now.bound == -INFINITY)
    self->now.tad = 1;
  status = bw_search_judge(self);
  if (wants_ray(self, status) && bw_search_find_ray(self)) {
    status = BW_UNBOUNDED;
  } else if (status != BW_RUNNING && self->settings->all) {
    bw_search_prove_uniqueness(self);
    status = status == BW_UNRESOLVED ? bw_search_judge(self) : status;
  }
  self->now.evaluations += bw_local_take_evaluations(self->local);
  bw_record_publish(self->record, &self->now, status);
  self->step++;
  self->seconds += bw_clock() - began;
  return status;
}

BwRecord *bw_solve(BwProblem *problem, const BwSettings *settings) {
  BwRecord *record = bw_record_new(problem, settings);
  g_autoptr(BwSearch) search = bw_search_new(record);
  while (bw_search_step(search, NULL) == BW_RUNNING)
    continue;
  return record;
}
