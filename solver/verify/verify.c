/* The claims of a run, one by one. Each check returns NULL, or the claim that does not follow. */
#include "solver/verify/verify.h"

#include "solver/verify/parts.h"
#include "solver/verify/reported.h"
#include "solver/verify/system.h"
#include "solver/verify/volume.h"

#include <glib/gi18n-lib.h>

#define MOST_FAILURES 100

/* In place of a claim, where its evidence was not kept. */
static const char UNCHECKED[] = "";

typedef struct {
  const BwRecord *record;
  BwProblem *problem;
  BwKnowledge *known;
  int last;          /* step */
  int mean_value_of; /* the formula of the box's last mean-value form, or -1 */
  BwInterval mean_value;
  BwCheckedSystem *system;
  BwInference previous; /* the box's latest */
  BwInterval left;      /* what that leaves of its variable, if it is one that says so */
} Checker;

static gboolean boxes_equal(const Checker *self, const BwInterval *a, const BwInterval *b) {
  for (int i = 0; i < self->problem->n_variables; i++)
    if (!bw_intervals_equal(a[i], b[i]))
      return FALSE;
  return TRUE;
}

/* Whether the inference before leaves no more than `rest` of that variable. */
static gboolean is_left(const Checker *self, int variable, BwInterval rest) {
  return self->previous.kind >= BW_MONOTONE && self->previous.kind <= BW_SWEEP &&
         self->previous.subject == variable && bw_interval_is_within(self->left, rest);
}

static const char *check_cut(const Checker *self, const BwInference *cut) {
  BwKnowledge *known = self->known;
  BwInterval rest = bw_interval(cut->numbers[0], cut->numbers[1]);
  gboolean ok =
      bw_interval_is_within(rest, known->box[cut->subject]) &&
      (cut->kind == BW_FACE ? bw_knowledge_face_suffices(known, cut->subject, rest,
                                                         bw_record_get_settings(self->record)->all)
                            : known->is_refuted || is_left(self, cut->subject, rest) ||
                                  bw_value_is_within(known->kept[cut->subject], bw_value(rest)));
  known->box[cut->subject] = rest;
  bw_knowledge_narrow(known, cut->subject, bw_value(rest));
  return ok                     ? NULL
         : cut->kind == BW_FACE ? N_("Moving to the face that was kept does no harm.")
                                : N_("A part that was cut off holds no point worth keeping.");
}

static const char *check_inference(Checker *self, int id, const BwInference *it, BwEvidence *rest) {
  BwKnowledge *known = self->known;
  switch (it->kind) {
  case BW_EVALUATE:
    bw_knowledge_start_round(known);
    return NULL;
  case BW_MEAN_VALUE:
    self->mean_value_of = it->subject;
    return bw_knowledge_mean_value(known, it, &self->mean_value)
               ? NULL
               : N_("The mean-value form applies.");
  case BW_FACE:
  case BW_CUT:
    return check_cut(self, it);
  case BW_WHOLE:
    if (self->problem->variables[it->subject].is_integer)
      bw_knowledge_narrow(known, it->subject,
                          bw_value(bw_interval_round_inward(known->box[it->subject])));
    return NULL;
  case BW_TAIL:
  case BW_LIMIT:
    bw_knowledge_compare_growth(known, it);
    return NULL;
  case BW_LAGRANGIAN:
    return bw_knowledge_second_order(known, it) ? NULL : N_("The second-order bound applies.");
  case BW_PART:
    return bw_knowledge_sum_parts(known, it, rest)
               ? NULL
               : N_("Each independent part is no better than its bound.");
  case BW_REVISE:
    bw_knowledge_revise(known, it->subject);
    return NULL;
  case BW_SHAVE:
    return bw_knowledge_shave(known, it, rest)
               ? NULL
               : N_("The slices cover the box, and those shaved off hold no point worth keeping.");
  case BW_ROW:
    return bw_knowledge_add_row(known, it, rest)
               ? NULL
               : N_("A row of the relaxation bounds its formula.");
  case BW_SUM:
  case BW_PUSH:
    return bw_knowledge_sum_rows(known, it)
               ? NULL
               : N_("The rows of the relaxation can be added with these weights.");
  case BW_NEWTON: {
    int parent = bw_record_get_box(self->record, id)->parent;
    const BwInterval *box =
        it->subject && parent != BW_NO_BOX ? bw_record_get_core(self->record, parent) : known->box;
    return bw_checked_system_linearise(self->system, box, it->numbers)
               ? NULL
               : N_("Newton’s step applies, with the numbers given.");
  }
  case BW_SWEEP:
    return bw_checked_system_narrow(self->system, it, &self->left)
               ? NULL
               : N_("Newton’s step applies, with the numbers given.");
  case BW_MONOTONE:
  case BW_CONCAVE:
    return bw_checked_system_narrow(self->system, it, &self->left)
               ? NULL
               : N_("No constraint is active, and the derivative has the range given.");
  default:
    return N_("The evidence fits this problem.");
  }
}

/* Afterwards the knowledge is of the core. */
static const char *check_narrowing(Checker *self, int id) {
  BwEvidence evidence = bw_record_get_evidence(self->record, id);
  const BwInterval *core = bw_record_get_core(self->record, id);
  double clb =
      bw_record_get_clb_at_test(self->record, bw_record_get_box(self->record, id)->made_at);
  bw_knowledge_start(self->known,
                     evidence.length < 0 ? core : bw_record_get_bounds(self->record, id), clb);
  self->mean_value_of = -1;
  self->previous = (BwInference){BW_EVALUATE};
  bw_checked_system_forget(self->system);
  if (!bw_evidence_is_well_formed(evidence, self->problem))
    return N_("The evidence fits this problem.");
  if (evidence.length > 0)
    bw_knowledge_start_round(self->known);
  for (BwInference it; bw_evidence_next(&evidence, &it);) {
    const char *failure = check_inference(self, id, &it, &evidence);
    if (failure)
      return failure;
    self->previous = it;
  }
  return boxes_equal(self, self->known->box, core) ? NULL : N_("The cuts leave exactly the core.");
}

/* The first child tells where the cuts are. Each choice of sides must then be within some child,
 * and the one with its number in the Gray code is the one to look at. */
static gboolean children_cover(const Checker *self, int id) {
  const BwBox *box = bw_record_get_box(self->record, id);
  const BwInterval *core = bw_record_get_core(self->record, id);
  BwSplit split = bw_record_get_split(self->record, id);
  gboolean ok = box->n_children == 1 << split.n && box->first_child > id &&
                box->first_child + box->n_children - 1 <=
                    bw_record_get_step(self->record, box->decided_at)->n_boxes;
  for (int child = 0; child < box->n_children && ok; child++) {
    const BwInterval *bounds = bw_record_get_bounds(self->record, box->first_child + child);
    ok = bw_record_get_box(self->record, box->first_child + child)->parent == id;
    for (int i = 0, k = 0; i < self->problem->n_variables; i++) {
      BwInterval part = core[i];
      if (k < split.n && split.variables[k] == i) {
        *((child ^ child >> 1) >> k & 1 ? &part.lo : &part.hi) = split.cuts[k];
        k++;
      }
      ok &= bw_intervals_equal(bounds[i], part) && bw_interval_is_within(part, core[i]);
    }
  }
  return ok;
}

static gboolean is_violated(const Checker *self, const BwBox *box) {
  return box->formula < self->problem->n_formulas &&
         bw_interval_is_empty(
             bw_meet(box->range, box->formula == BW_OBJECTIVE
                                     ? BW_ENTIRE
                                     : bw_knowledge_get_allowed(self->known, box->formula))) &&
         bw_knowledge_encloses(self->known, box->formula, box->range, FALSE);
}

static gboolean starts_from_own_bounds(const BwRecord *record) {
  const BwProblem *own = bw_record_get_problem(record);
  for (int i = 0; i < own->n_variables; i++)
    if (!bw_intervals_equal(own->variables[i].domain, bw_record_get_bounds(record, BW_ROOT)[i]))
      return FALSE;
  return TRUE;
}

/* What needs no evidence beyond the box's own entry. */
static const char *check_entry(const Checker *self, int id) {
  const BwBox *box = bw_record_get_box(self->record, id);
  BwFate fate = bw_box_get_fate(box, self->last);
  int alive_until = bw_fate_is_alive(fate) ? self->last : box->decided_at - 1;
  for (int i = 0; id == BW_ROOT && i < self->problem->n_variables; i++)
    if (!bw_interval_is_within(self->problem->variables[i].domain,
                               bw_record_get_bounds(self->record, id)[i]))
      return N_("The first box covers the bounds of the variables.");
  if (id == BW_ROOT && bw_record_is_paving(self->record) && !starts_from_own_bounds(self->record))
    return N_("The paving is of the bounds in the stored problem.");
  if (fate == BW_FATE_PENDING && !bw_record_get_settings(self->record)->all &&
      !bw_record_get_settings(self->record)->giving_up &&
      bw_record_get_status(self->record, self->last) == BW_UNRESOLVED)
    return N_("No box is left pending.");
  if (fate == BW_FATE_SPLIT && !children_cover(self, id))
    return N_("The children cover the box.");
  if (!bw_knowledge_encloses(self->known, BW_OBJECTIVE, box->objective, FALSE))
    return N_("The objective lies in the range given.");
  if (box->feasible ? !bw_knowledge_meets_all(self->known, TRUE) : fate == BW_FATE_INSIDE)
    return N_("Every point of the box is feasible.");
  if (fate == BW_FATE_INFEASIBLE && !is_violated(self, box))
    return N_("The formula named fails throughout the box, with the range given.");
  if (fate == BW_FATE_SUBOPTIMAL &&
      !(box->bound < bw_record_get_merit(self->record, box->incumbent)))
    return N_("The box cannot beat the best point.");
  /* The steps' bounds never rise, so the last step of its life stands for all. */
  if (alive_until >= box->made_at &&
      !(box->bound <= bw_record_get_step(self->record, alive_until)->bound))
    return N_("The enclosure of the optimum takes the box into account.");
  return NULL;
}

static gboolean is_out_by_calculus(const Checker *self, const BwBox *box) {
  if (!is_left(self, box->variable, BW_EMPTY))
    return FALSE;
  if (box->fate == BW_FATE_NEWTON)
    return self->previous.kind == BW_SWEEP;
  return self->previous.kind == (box->fate == BW_FATE_MONOTONE ? BW_MONOTONE : BW_CONCAVE) &&
         bw_intervals_equal(box->range, bw_inference_get_interval(&self->previous, 0));
}

/* The test and the culprit that a discard names must be those of the box's last inference. */
static gboolean names_its_test(const Checker *self, const BwBox *box) {
  const BwInference *last = &self->previous;
  switch (box->fate) {
  case BW_FATE_CONTRACTED:
    return last->kind == BW_REVISE && last->subject == box->formula;
  case BW_FATE_SHAVED: /* It ends by revising what all the slices left. */
    return last->kind == BW_SHAVE ? last->subject == box->variable : last->kind == BW_REVISE;
  case BW_FATE_RELAXED:
    return last->kind == BW_SUM || last->kind == BW_PUSH;
  case BW_FATE_GROWTH:
    return last->kind == BW_TAIL || (last->kind == BW_LIMIT && last->subject == box->variable);
  default:
    return TRUE;
  }
}

static const char *check_conclusions(const Checker *self, int id) {
  BwKnowledge *known = self->known;
  const BwBox *box = bw_record_get_box(self->record, id);
  BwFate fate = bw_box_get_fate(box, self->last);
  double bound = fmin(known->is_refuted ? fmin(known->bound, known->clb) : known->bound,
                      bw_problem_best_merit(self->problem, box->objective));
  if (id != BW_ROOT)
    bound = fmin(bound, bw_record_get_box(self->record, box->parent)->bound);
  BwInterval claimed = self->problem->minimize ? bw_interval(-box->bound, INFINITY)
                                               : bw_interval(-INFINITY, box->bound);
  if (!(bound <= box->bound) &&
      !(isfinite(box->bound) && bw_knowledge_encloses(known, BW_OBJECTIVE, claimed, FALSE)))
    return N_("No feasible point of the box is better than its bound.");
  if (fate == BW_FATE_MEAN_VALUE &&
      !(self->mean_value_of == box->formula &&
        bw_interval_is_within(self->mean_value, box->range) &&
        bw_interval_is_empty(bw_meet(box->range, bw_knowledge_get_allowed(known, box->formula)))))
    return N_("The formula named fails throughout the box, with the range given.");
  if (fate == BW_FATE_FRACTIONAL)
    return self->problem->variables[box->variable].is_integer &&
                   bw_interval_is_empty(bw_interval_round_inward(known->box[box->variable]))
               ? NULL
               : N_("The test named leaves nothing of the box.");
  if (bw_fate_is_by_calculus(fate))
    return is_out_by_calculus(self, box) ? NULL : N_("The test named leaves nothing of the box.");
  if (!bw_fate_is_refutation(fate))
    return NULL;
  if (!known->is_refuted)
    return N_("The box holds no point worth keeping.");
  return names_its_test(self, box) ? NULL : N_("The test named leaves nothing of the box.");
}

static const char *check_box(Checker *self, int id) {
  const char *failure = check_narrowing(self, id);
  failure = failure ? failure : check_entry(self, id);
  if (failure)
    return failure;
  failure = check_conclusions(self, id);
  gboolean lacks_evidence = bw_record_get_evidence(self->record, id).length < 0;
  return lacks_evidence && (failure || bw_record_is_narrowed(self->record, id)) ? UNCHECKED
                                                                                : failure;
}

static const char *check_point(Checker *self, int index) {
  const BwIncumbent *incumbent = bw_record_get_incumbent(self->record, index);
  const double *point = bw_record_get_point(self->record, index);
  BwKnowledge *known = self->known;
  for (int i = 0; i < self->problem->n_variables; i++) {
    const BwVariable *variable = &self->problem->variables[i];
    /* Bounds that hold no double are checked at all their values at once. */
    gboolean holds_double = !bw_interval_is_empty(variable->inner);
    known->box[i] = holds_double ? bw_point(point[i]) : variable->domain;
    if (!bw_interval_holds(holds_double ? variable->inner : variable->domain, point[i]) ||
        (variable->is_integer && point[i] != floor(point[i])))
      return N_("The best point is within the bounds of the variables.");
  }
  BwEvidence evidence = bw_record_get_point_evidence(self->record, index);
  BwInference test;
  if (incumbent->radius > 0 && evidence.length < 0)
    return UNCHECKED;
  if (incumbent->radius > 0) {
    gboolean ok = bw_evidence_is_well_formed(evidence, self->problem) &&
                  bw_evidence_next(&evidence, &test) && test.kind == BW_KRAWCZYK &&
                  bw_knowledge_krawczyk(known, &test);
    for (int i = 0; i < self->problem->n_variables; i++)
      ok &= bw_value_is_within(sub(bw_value(known->box[i]), number(point[i])),
                               between(-incumbent->radius, incumbent->radius));
    if (!ok)
      return N_("The equalities have an exact solution within the radius of the best point.");
  }
  if (!bw_knowledge_meets_all(known, !(incumbent->radius > 0)))
    return N_("The best point is feasible.");
  gboolean improves = index == 0 || bw_record_get_merit(self->record, index) >=
                                        bw_record_get_merit(self->record, index - 1);
  return improves && bw_knowledge_encloses(known, BW_OBJECTIVE, incumbent->value, TRUE)
             ? NULL
             : N_("The best point has the value given, and is no worse than the one before.");
}

static const char *check_result(const Checker *self) {
  const BwSettings *settings = bw_record_get_settings(self->record);
  BwStatus status = bw_record_get_status(self->record, self->last);
  for (int step = 1; step <= self->last; step++)
    if (!(bw_record_get_step(self->record, step)->bound <=
          bw_record_get_step(self->record, step - 1)->bound))
      return N_("The bound on the optimum never gets worse.");
  BwInterval enclosure = bw_record_get_enclosure(self->record, self->last);
  if (status == BW_INFEASIBLE && !bw_interval_is_empty(enclosure))
    return N_("The problem is infeasible.");
  BwRay ray;
  g_autofree BwInterval *allowed = bw_knowledge_dup_allowed(self->known);
  if (status == BW_UNBOUNDED &&
      !(bw_evidence_is_well_formed(bw_record_get_conclusions(self->record, self->last),
                                   self->problem) &&
        bw_record_find_ray(self->record, self->last, &ray) &&
        bw_ray_is_unbounded(self->problem, allowed, &ray)))
    return N_("The ray is feasible, and the objective has no limit along it.");
  if (status != BW_OPTIMAL)
    return NULL;
  if (!bw_interval_is_bounded(enclosure))
    return N_("The gap is within its tolerance.");
  BwValue gap = sub(number(enclosure.hi), number(enclosure.lo));
  BwValue share =
      mul(number(settings->rel_gap), number(fabs(bw_record_get_clb(self->record, self->last))));
  return sign_of_hi(sub(gap, number(settings->abs_gap))) <= 0 || sign_of_hi(sub(gap, share)) <= 0
             ? NULL
             : N_("The gap is within its tolerance.");
}

static void clear_failure(gpointer failure) {
  g_free(((BwFailure *)failure)->claim);
}

static BwVerification *verification_new(void) {
  BwVerification *self = g_new0(BwVerification, 1);
  self->failures = g_array_new(FALSE, FALSE, sizeof(BwFailure));
  g_array_set_clear_func(self->failures, clear_failure);
  return self;
}

static void count(BwVerification *self, int box, const char *failure) {
  self->n_checked += !failure;
  self->n_unchecked += failure == UNCHECKED;
  if (failure && failure != UNCHECKED && self->n_failed++ < MOST_FAILURES)
    g_array_append_vals(self->failures, &(BwFailure){box, g_strdup(_(failure))}, 1);
}

BwVerification *bw_verification_new_failed(const char *claim) {
  BwVerification *self = verification_new();
  count(self, BW_ROOT, claim);
  return self;
}

void bw_verification_free(BwVerification *self) {
  g_array_unref(self->failures);
  g_free(self);
}

/* Of BwInference: the proofs of uniqueness that are confirmed. */
static GArray *check_proofs(const Checker *self, BwVerification *verification) {
  BwEvidence proofs = bw_record_get_conclusions(self->record, self->last);
  BwRay ray;
  /* A ray is checked with the status. */
  if (bw_record_get_status(self->record, self->last) == BW_UNBOUNDED &&
      bw_record_find_ray(self->record, self->last, &ray))
    bw_evidence_next(&proofs, &(BwInference){0});
  gboolean fits = bw_evidence_is_well_formed(proofs, self->problem);
  if (!fits)
    count(verification, BW_ROOT, N_("The evidence fits this problem."));
  GArray *confirmed = g_array_new(FALSE, FALSE, sizeof(BwInference));
  for (BwInference it; fits && bw_evidence_next(&proofs, &it);) {
    gboolean ok = it.kind == BW_UNIQUE && bw_checked_system_is_unique(self->system, &it);
    count(verification, BW_ROOT,
          ok ? NULL : N_("A box that is reported as unique holds exactly one zero of the system."));
    g_array_append_vals(confirmed, &it, ok ? 1 : 0);
  }
  return confirmed;
}

static const char *check_volume(const Checker *self, BwInterval reported) {
  return bw_value_is_within(bw_derive_volume(self->known, self->record), bw_value(reported))
             ? NULL
             : N_("The volume of the feasible set is within the bounds given.");
}

static void check_ending(const Checker *self, BwVerification *verification) {
  const char *failure = check_result(self);
  g_autoptr(GArray) proofs = check_proofs(self, verification);
  g_autoptr(BwSolutions) reported =
      bw_record_get_settings(self->record)->all ? bw_solutions_new(self->record, self->last) : NULL;
  if (reported && !failure)
    failure = bw_check_reported_boxes(self->record, reported, proofs);
  count(verification, BW_ROOT, failure);
  if (reported && !bw_interval_is_empty(reported->volume))
    count(verification, BW_ROOT, check_volume(self, reported->volume));
}

BwVerification *bw_verify(const BwRecord *record, BwProblem *problem) {
  const BwSettings *settings = bw_record_get_settings(record);
  const BwProblem *own = bw_record_get_problem(record);
  Checker self = {record, problem ? problem : bw_record_get_problem(record), NULL,
                  bw_record_get_last_step(record)};
  if (self.problem->n_variables != own->n_variables || self.problem->minimize != own->minimize)
    return bw_verification_new_failed(
        N_("The problem has as many variables as the run, and the same sense."));
  /* The result is worded from the record's own problem. */
  if (self.problem->has_objective != own->has_objective ||
      (settings->twins && !bw_problem_find_twin(self.problem) != !bw_problem_find_twin(own)) ||
      bw_problem_has_equalities(self.problem) != bw_problem_has_equalities(own))
    return bw_verification_new_failed(
        N_("The problem has an objective, and equalities, just if the run’s has."));
  BwVerification *verification = verification_new();
  const BwStep *end = bw_record_get_step(record, self.last);
  bw_values_begin();
  self.known = bw_knowledge_new(self.problem, settings);
  self.system = bw_checked_system_new(self.known);
  for (int i = 0; i < end->n_incumbents; i++)
    count(verification, bw_record_get_incumbent(record, i)->box, check_point(&self, i));
  self.known->prefers_graph = settings->hardware;
  for (int id = BW_ROOT; id <= end->n_boxes; id++)
    count(verification, id, check_box(&self, id));
  check_ending(&self, verification);
  bw_checked_system_free(self.system);
  bw_knowledge_free(self.known);
  bw_values_end();
  return verification;
}
