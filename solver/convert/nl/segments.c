/* The segments that follow the header of an .nl file. */
#include "solver/convert/nl/model.h"

enum {
  RANGE,
  AT_MOST,
  AT_LEAST,
  FREE,
  FIXED,
  COMPLEMENT
};

#define REAL_SUFFIX 4

static BwNlRow *scan_row(BwNlModel *self, gboolean is_objective) {
  int index = bw_nl_scan_integer(&self->in, 0,
                                 (is_objective ? self->n_objectives : self->n_constraints) - 1);
  return self->in.failed ? NULL : &self->rows[index + (is_objective ? self->n_constraints : 0)];
}

static gboolean read_curved_part(BwNlModel *self, gboolean is_objective) {
  BwNlRow *row = scan_row(self, is_objective);
  if (!row || row->curved.nodes)
    return bw_nl_fail_damaged(&self->in);
  gboolean maximize = is_objective && bw_nl_scan_integer(&self->in, 0, 1);
  self->builder->maximize |= maximize && row == &self->rows[self->n_constraints];
  row->place = bw_nl_get_place(&self->in);
  bw_nl_end_line(&self->in);
  if (!bw_nl_read_expression(self))
    return FALSE;
  row->curved = bw_nodes_pop(self->builder->nodes);
  return TRUE;
}

static gboolean read_linear_part(BwNlModel *self, gboolean is_objective) {
  BwNlRow *row = scan_row(self, is_objective);
  int n_terms = bw_nl_scan_integer(&self->in, 0, G_MAXINT);
  bw_nl_end_line(&self->in);
  if (!row || row->linear.nodes)
    return bw_nl_fail_damaged(&self->in);
  if (!bw_nl_read_linear(self, n_terms))
    return FALSE;
  row->linear = bw_nodes_pop(self->builder->nodes);
  self->n_entries -= n_terms;
  return TRUE;
}

static gboolean read_definition(BwNlModel *self) {
  BwPlace place = bw_nl_get_place(&self->in);
  int index =
      bw_nl_scan_integer(&self->in, self->n_variables, self->n_variables + self->n_defined - 1);
  int n_terms = bw_nl_scan_integer(&self->in, 0, G_MAXINT);
  bw_nl_scan_integer(&self->in, 0, G_MAXINT);
  bw_nl_end_line(&self->in);
  if (self->in.failed || self->columns[index].name)
    return bw_nl_fail_damaged(&self->in);
  if (!bw_nl_read_linear(self, n_terms) || !bw_nl_read_expression(self))
    return FALSE;
  bw_builder_push_sum(self->builder);
  g_autofree char *wish = g_strdup_printf("d%d", index - self->n_variables + 1);
  self->columns[index].name = bw_builder_define(self->builder, place, wish);
  return TRUE;
}

static gboolean read_bounds(BwNlModel *self, BwInterval *bounds, const char *name) {
  BwPlace place = bw_nl_get_place(&self->in);
  int kind = bw_nl_scan_letter(&self->in) - '0';
  if (kind == COMPLEMENT)
    return bw_builder_fail(self->builder, place,
                           _("“%s” is a complementarity condition, which Boxwood does not solve."),
                           name);
  if (kind < RANGE || kind > FIXED)
    return bw_nl_fail_damaged(&self->in);
  bounds->lo = kind == AT_MOST || kind == FREE ? -INFINITY : bw_nl_scan_number(&self->in, 'n');
  bounds->hi = kind == FIXED                      ? bounds->lo
               : kind == AT_LEAST || kind == FREE ? INFINITY
                                                  : bw_nl_scan_number(&self->in, 'n');
  if (bounds->lo == INFINITY || bounds->hi == -INFINITY)
    return bw_nl_fail_damaged(&self->in);
  bw_nl_end_line(&self->in);
  return !self->in.failed;
}

static gboolean read_all_bounds(BwNlModel *self, gboolean of_rows) {
  gboolean ok = TRUE;
  gboolean *is_read = of_rows ? &self->has_ranges : &self->has_bounds;
  if (*is_read)
    return bw_nl_fail_damaged(&self->in);
  *is_read = TRUE;
  bw_nl_end_line(&self->in);
  for (int i = 0; i < self->n_constraints && of_rows && ok; i++)
    ok = read_bounds(self, &self->rows[i].bounds, self->rows[i].name);
  for (int i = 0; i < self->n_variables && !of_rows && ok; i++) {
    self->columns[i].place = bw_nl_get_place(&self->in);
    ok = read_bounds(self, &self->columns[i].bounds, self->columns[i].name);
  }
  return ok;
}

/* `value` is the kind of number that follows each index, or 0. */
static gboolean skip_list(BwNlModel *self, int count, char value) {
  bw_nl_end_line(&self->in);
  for (int i = 0; i < count && !self->in.failed; i++) {
    bw_nl_scan_integer(&self->in, 0, G_MAXINT);
    if (value)
      bw_nl_scan_number(&self->in, value);
    bw_nl_end_line(&self->in);
  }
  return !self->in.failed;
}

/* Suffixes are hints to solvers, except those that declare special ordered sets. */
static gboolean read_suffix(BwNlModel *self) {
  BwPlace place = bw_nl_get_place(&self->in);
  int kind = bw_nl_scan_integer(&self->in, 0, G_MAXINT);
  int count = bw_nl_scan_integer(&self->in, 0, G_MAXINT);
  g_autofree char *name = bw_nl_scan_name(&self->in);
  if (g_str_equal(name, "sosno") || g_str_equal(name, "sos"))
    return bw_builder_fail(
        self->builder, place,
        _("The suffix “%s” declares special ordered sets, which Boxwood does not solve."), name);
  return skip_list(self, count, kind & REAL_SUFFIX ? 'n' : 'l');
}

static gboolean refuse_function(BwNlModel *self) {
  BwPlace place = bw_nl_get_place(&self->in);
  for (int i = 0; i < 3; i++)
    bw_nl_scan_integer(&self->in, G_MININT, G_MAXINT);
  g_autofree char *name = bw_nl_scan_name(&self->in);
  return !self->in.failed &&
         bw_builder_fail(self->builder, place, _("Boxwood has no function “%s”."), name);
}

gboolean bw_nl_read_segment(BwNlModel *self) {
  char kind = bw_nl_scan_letter(&self->in);
  switch (kind) {
  case 'C':
  case 'O':
    return read_curved_part(self, kind == 'O');
  case 'J':
  case 'G':
    return read_linear_part(self, kind == 'G');
  case 'V':
    return read_definition(self);
  case 'r':
  case 'b':
    return read_all_bounds(self, kind == 'r');
  case 'd':
  case 'x':
  case 'k':
    return skip_list(self, bw_nl_scan_integer(&self->in, 0, G_MAXINT), kind == 'k' ? '\0' : 'n');
  case 'S':
    return read_suffix(self);
  case 'F':
    return refuse_function(self);
  case 'L':
    return bw_builder_fail(self->builder, bw_nl_get_place(&self->in),
                           _("This is a logical constraint, which Boxwood does not solve."));
  default:
    return bw_nl_fail_damaged(&self->in);
  }
}
