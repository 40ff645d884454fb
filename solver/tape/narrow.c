/* Forward-backward contraction. A slot's value only shrinks, so what one formula learns about a
 * shared subexpression serves all the others. */
#include "solver/tape/private.h"

#include <string.h>

static void set_stamps(BwTape *self) {
  if (self->stamps_are_set)
    return;
  self->stamps_are_set = TRUE;
  self->clock = 0;
  /* Where an operator may be undefined, its domain has something to tell its operands. */
  for (int slot = 0; slot < self->n_slots; slot++)
    self->stamps[slot] = (BwStamp){.is_tight = self->flags[slot] != 0};
}

static gboolean shrink(BwTape *self, int slot, BwInterval allowed) {
  BwInterval old = self->values[slot];
  if (allowed.lo <= old.lo && allowed.hi >= old.hi)
    return TRUE;
  self->values[slot] = bw_meet(old, allowed);
  self->stamps[slot].changed_at = ++self->clock;
  self->stamps[slot].is_tight = TRUE;
  return !bw_interval_is_empty(self->values[slot]);
}

gboolean bw_tape_narrow_variable(BwTape *self, int variable, BwInterval allowed) {
  set_stamps(self);
  return shrink(self, variable, allowed);
}

static gboolean is_stale(const BwTape *self, int slot) {
  const BwInstruction *code = &self->code[slot];
  guint evaluated_at = self->stamps[slot].evaluated_at;
  if (code->op)
    return self->stamps[code->a].changed_at > evaluated_at ||
           self->stamps[code->b].changed_at > evaluated_at;
  for (const BwTerm *term = self->terms + code->a, *end = term + code->b; term < end; term++)
    if (self->stamps[term->slot].changed_at > evaluated_at)
      return TRUE;
  return FALSE;
}

static gboolean go_forward(BwTape *self, int slot) {
  gboolean partial = FALSE;
  BwInterval value = bw_tape_evaluate(self, &self->code[slot], self->values, &partial);
  if (!shrink(self, slot, value))
    return FALSE;
  self->stamps[slot].evaluated_at = self->clock;
  self->stamps[slot].is_tight = partial || !bw_intervals_equal(value, self->values[slot]);
  return TRUE;
}

/* Each term is the sum less the terms before it and those after. */
static gboolean go_back_through_sum(BwTape *self, const BwInstruction *code, BwInterval sum) {
  const BwTerm *terms = self->terms + code->a;
  BwInterval *before = self->partial_sums;
  before[0] = code->constant;
  for (int k = 1; k < code->b; k++)
    before[k] =
        bw_accumulate(before[k - 1], bw_term_scale(&terms[k - 1], self->values[terms[k - 1].slot]));
  for (int k = code->b - 1; k >= 0; k--) {
    const BwTerm *term = &terms[k];
    BwInterval own = bw_interval_is_zero(before[k]) ? sum : bw_sub(sum, before[k]);
    BwInterval scaled = bw_term_scale(term, self->values[term->slot]);
    if ((own.lo > scaled.lo || own.hi < scaled.hi) &&
        !shrink(self, term->slot,
                term->unit ? bw_term_scale(term, own)
                           : bw_narrow_factor(self->values[term->slot], term->factor, own)))
      return FALSE;
    sum = bw_sub(sum, scaled);
  }
  return TRUE;
}

static gboolean go_back(BwTape *self, int slot) {
  const BwInstruction *code = &self->code[slot];
  self->stamps[slot].is_tight = FALSE;
  if (!code->op)
    return go_back_through_sum(self, code, self->values[slot]);
  BwRangeArgs on = {self->values[code->a], self->values[code->b], self->values[slot]};
  return bw_fast_narrow(code->op, &on) && shrink(self, code->a, on.a) &&
         shrink(self, code->b, on.b);
}

gboolean bw_tape_revise(BwTape *self, int formula, BwInterval allowed) {
  const BwTapeFormula *own = &self->formulas[formula];
  set_stamps(self);
  if (self->flags[own->root] & BW_SLOT_EMPTY)
    return FALSE;
  for (int k = own->n_support; k < own->n_slots; k++)
    if (is_stale(self, own->slots[k]) && !go_forward(self, own->slots[k]))
      return FALSE;
  if (!shrink(self, own->root, allowed))
    return FALSE;
  for (int k = own->n_slots - 1; k >= own->n_support; k--)
    if (self->stamps[own->slots[k]].is_tight && !go_back(self, own->slots[k]))
      return FALSE;
  return TRUE;
}

guint bw_tape_count_changes(const BwTape *self) {
  return self->stamps_are_set ? self->clock : 0;
}

void bw_tape_save(BwTape *self) {
  set_stamps(self);
  memcpy(self->saved_values, self->values, sizeof *self->values * (gsize)self->n_slots);
  memcpy(self->saved_stamps, self->stamps, sizeof *self->stamps * (gsize)self->n_slots);
}

void bw_tape_restore(BwTape *self) {
  memcpy(self->values, self->saved_values, sizeof *self->values * (gsize)self->n_slots);
  memcpy(self->stamps, self->saved_stamps, sizeof *self->stamps * (gsize)self->n_slots);
}
