#include "solver/verify/system.h"

#include "solver/verify/derivatives.h"

#include <string.h>

/* Beyond this many entries the search takes no Newton step, and a file could ask for any number. */
#define MOST_ENTRIES 100000

struct BwCheckedSystem {
  BwKnowledge *known;
  const BwProblem *problem;
  gsize n, m;
  gboolean is_gradient;
  const double *centre; /* NULL until it is linearised */
  gboolean *holds;
  BwValue *values, *jacobian;
};

BwCheckedSystem *bw_checked_system_new(BwKnowledge *known) {
  BwCheckedSystem *self = g_new(BwCheckedSystem, 1);
  *self = (BwCheckedSystem){known, known->problem, (gsize)known->problem->n_variables,
                            (gsize)bw_problem_count_equations(known->problem),
                            !bw_problem_has_equalities(known->problem)};
  return self;
}

void bw_checked_system_free(BwCheckedSystem *self) {
  g_free(self->holds);
  g_free(self->values);
  g_free(self);
}

void bw_checked_system_forget(BwCheckedSystem *self) {
  self->centre = NULL;
}

static BwValue evaluate(BwKnowledge *known, int formula, const BwInterval *box) {
  return bw_graph_enclose(known->graph, formula, box, known->scratch);
}

/* The objective's derivatives on a box. NULL unless the box is compact, and every point just around
 * it that is within the bounds is feasible and has such derivatives. */
static BwDerivatives *differentiate_if_free(const BwCheckedSystem *self, const BwInterval *box) {
  const BwGraph *graph = self->known->graph;
  g_autofree BwInterval *around = g_new0(BwInterval, self->n);
  for (int i = 0; i < (int)self->n; i++)
    around[i] = bw_problem_surround(self->problem, i, box[i]);
  for (int i = 0; i < self->problem->n_formulas; i++) {
    for (int k = 0; k < graph->formulas[i].n_variables; k++)
      if (!bw_interval_is_bounded(around[bw_formula_get_slot(&graph->formulas[i], k)]))
        return NULL;
    if (i == BW_OBJECTIVE)
      continue;
    BwValue value = evaluate(self->known, i, around);
    if (value.big.partial ||
        !bw_value_is_within(value, bw_value(bw_knowledge_get_allowed(self->known, i))))
      return NULL;
  }
  g_autoptr(BwDerivatives) outer = bw_derivatives_new(graph, BW_OBJECTIVE, around);
  return outer && self->problem->has_objective ? bw_derivatives_new(graph, BW_OBJECTIVE, box)
                                               : NULL;
}

static gboolean linearise_gradient(BwCheckedSystem *self, const BwInterval *box,
                                   const BwInterval *centre) {
  g_autoptr(BwDerivatives) over = differentiate_if_free(self, box);
  g_autoptr(BwDerivatives) at =
      over ? bw_derivatives_new(self->known->graph, BW_OBJECTIVE, centre) : NULL;
  for (gsize i = 0; at && i < self->n; i++) {
    self->holds[i] = bw_variable_is_off_bounds(&self->problem->variables[i], box[i]);
    self->values[i] = bw_derivatives_get_first(at, (int)i);
    bw_derivatives_get_second(over, (int)i, self->jacobian + i * self->n);
  }
  return at != NULL;
}

static void linearise_equalities(BwCheckedSystem *self, const BwInterval *box,
                                 const BwInterval *centre) {
  BwKnowledge *known = self->known;
  g_autofree BwValue *slopes = g_new0(BwValue, known->n_slots);
  gsize k = 0;
  for (int formula = 0; formula < self->problem->n_formulas; formula++) {
    if (self->problem->formulas[formula].kind != BW_FORMULA_EQUALITY)
      continue;
    self->values[k] =
        sub(evaluate(known, formula, centre), bw_value(bw_knowledge_get_allowed(known, formula)));
    self->holds[k] = !evaluate(known, formula, box).big.partial;
    for (gsize j = 0; j < self->n; j++)
      slopes[j] = number(0);
    if (self->holds[k])
      bw_graph_differentiate(known->graph, formula, known->scratch, slopes);
    memcpy(self->jacobian + k++ * self->n, slopes, sizeof *slopes * self->n);
  }
}

gboolean bw_checked_system_linearise(BwCheckedSystem *self, const BwInterval *box,
                                     const double *centre) {
  self->centre = NULL;
  if (self->n * self->m > MOST_ENTRIES)
    return FALSE;
  self->holds = self->holds ? self->holds : g_new0(gboolean, self->m);
  self->values = self->values ? self->values : g_new0(BwValue, self->m * (self->n + 1));
  self->jacobian = self->values + self->m;
  g_autofree BwInterval *point = g_new0(BwInterval, self->n);
  for (gsize i = 0; i < self->n; i++) {
    if (!isfinite(centre[i]) || !bw_interval_holds(box[i], centre[i]) ||
        !bw_interval_is_within(self->known->box[i], box[i]))
      return FALSE;
    point[i] = bw_point(centre[i]);
  }
  if (!self->is_gradient)
    linearise_equalities(self, box, point);
  else if (!linearise_gradient(self, box, point))
    return FALSE;
  self->centre = centre;
  return TRUE;
}

static gboolean can_weigh(const BwCheckedSystem *self, const double *weights) {
  for (gsize k = 0; k < self->m; k++)
    if (weights[k] != 0 && !(self->holds[k] && isfinite(weights[k])))
      return FALSE;
  return TRUE;
}

static BwValue weigh(const BwCheckedSystem *self, const double *weights, const BwValue *first,
                     gsize stride) {
  BwValue sum = number(0);
  for (gsize k = 0; k < self->m; k++)
    if (weights[k] != 0)
      sum = add(sum, mul(number(weights[k]), first[k * stride]));
  return sum;
}

static BwValue get_offset(const BwCheckedSystem *self, gsize variable) {
  return sub(bw_value(self->known->box[variable]), number(self->centre[variable]));
}

static gboolean is_held_by(BwValue own, BwInterval claimed) {
  return !own.big.empty && bw_value_is_within(own, bw_value(claimed));
}

static gboolean sweep(const BwCheckedSystem *self, const BwInference *it, BwInterval *left) {
  const double *weights = it->numbers + 4;
  gsize own = (gsize)it->subject;
  if (!self->centre || !can_weigh(self, weights))
    return FALSE;
  BwValue value = weigh(self, weights, self->values, 1);
  for (gsize j = 0; j < self->n; j++)
    if (j != own)
      value =
          add(value, mul(weigh(self, weights, self->jacobian + j, self->n), get_offset(self, j)));
  BwValue slope = weigh(self, weights, self->jacobian + own, self->n);
  BwValue side = bw_value(self->known->box[own]);
  BwValue solved = holds_zero(value) && holds_zero(slope) ? side : bw_value(BW_EMPTY);
  for (int sign = -1; sign <= 1; sign += 2) {
    BwValue step = quotient(value, bw_value_meet(slope, signed_by(sign, between(0, INFINITY))));
    solved = bw_value_hull(solved, bw_value_meet(side, sub(number(self->centre[own]), step)));
  }
  *left = bw_value_get(solved);
  return is_held_by(value, bw_inference_get_interval(it, 0)) &&
         is_held_by(slope, bw_inference_get_interval(it, 2));
}

gboolean bw_checked_system_narrow(BwCheckedSystem *self, const BwInference *it, BwInterval *left) {
  if (it->kind == BW_SWEEP)
    return sweep(self, it, left);
  g_autoptr(BwDerivatives) derivatives = differentiate_if_free(self, self->known->box);
  if (!derivatives)
    return FALSE;
  g_autofree BwValue *row = g_new0(BwValue, self->n);
  if (it->kind == BW_CONCAVE)
    bw_derivatives_get_second(derivatives, it->subject, row);
  else
    row[it->subject] = bw_derivatives_get_first(derivatives, it->subject);
  BwInterval claimed = bw_inference_get_interval(it, 0);
  BwInterval harm = self->problem->minimize ? claimed : bw_interval_neg(claimed);
  *left =
      bw_variable_meet_bounds(&self->problem->variables[it->subject], self->known->box[it->subject],
                              it->kind == BW_CONCAVE || harm.lo > 0, harm.hi < 0);
  return (harm.hi < 0 || (it->kind == BW_MONOTONE && harm.lo > 0)) &&
         is_held_by(row[it->subject], claimed);
}

/* One row of Krawczyk's operator on the knowledge's box, or the whole line. */
static BwInterval find_image(const BwCheckedSystem *self, gsize variable, const double *weights) {
  if (!can_weigh(self, weights))
    return BW_ENTIRE;
  BwValue step = signed_by(-1, weigh(self, weights, self->values, 1));
  for (gsize j = 0; j < self->n; j++)
    step =
        add(step, mul(sub(number(j == variable), weigh(self, weights, self->jacobian + j, self->n)),
                      get_offset(self, j)));
  return step.big.empty ? BW_ENTIRE : bw_value_get(add(number(self->centre[variable]), step));
}

/* Whether a variable has just one value in the region, which is within its bounds as typed. */
static gboolean is_held(const BwCheckedSystem *self, const BwVariable *variable, BwInterval region,
                        BwInterval zero) {
  if (!bw_intervals_equal(region, zero))
    return FALSE;
  if (bw_variable_is_fixed(variable))
    return bw_intervals_equal(region, variable->domain);
  if (region.lo != region.hi || !bw_interval_is_within(region, variable->inner))
    return FALSE;
  /* The double next to a bound is off it, and the point would have to be stationary there. */
  return variable->is_integer ? region.lo == floor(region.lo)
                              : !self->is_gradient || region.lo == variable->domain.lo ||
                                    region.lo == variable->domain.hi;
}

/* The test leaves the weighted sums exactly one zero. That is one of the system if there are as
 * many equations as variables that move, or if the equalities hold at the point given. */
gboolean bw_checked_system_is_unique(BwCheckedSystem *self, const BwInference *proof) {
  BwKnowledge *known = self->known;
  const BwInterval *region = (const BwInterval *)proof->numbers;
  const BwInterval *zero = region + self->n;
  for (gsize i = 0; i < self->n; i++)
    if (!bw_interval_is_bounded(region[i]) || bw_interval_is_empty(zero[i]) ||
        !bw_interval_is_within(zero[i], region[i]))
      return FALSE;
  bw_knowledge_start(known, region, -INFINITY);
  if (bw_settings_get_tolerance(known->settings) > 0 ||
      !bw_checked_system_linearise(self, region, proof->numbers + 4 * self->n))
    return FALSE;
  gsize n_moving = 0;
  gboolean holds_image = TRUE;
  for (gsize i = 0; i < self->n; i++) {
    const BwVariable *variable = &self->problem->variables[i];
    gboolean moves = !is_held(self, variable, region[i], zero[i]);
    if (self->is_gradient && moves != self->holds[i])
      return FALSE;
    if (!moves)
      continue;
    BwInterval image = find_image(self, i, proof->numbers + 5 * self->n + i * self->m);
    if (variable->is_integer || !(image.lo > region[i].lo && image.hi < region[i].hi) ||
        !bw_interval_is_within(zero[i], variable->inner))
      return FALSE;
    holds_image &= bw_interval_is_within(image, zero[i]);
    n_moving++;
  }
  bw_knowledge_start(known, zero, -INFINITY);
  if (self->is_gradient)
    return holds_image;
  return bw_knowledge_meets_all(known, !(holds_image && n_moving == self->m));
}
