/* "a .. b by c". With fractions the step is added exactly, so no member is lost to rounding. */
#include "solver/convert/ampl/model.h"
#include "solver/read/constant.h"

enum {
  FIRST,
  LAST,
  STEP,
  N_PARTS
};

typedef struct {
  mpq_t exact[N_PARTS];
  double rounded[N_PARTS];
  gboolean is_exact;
} Range;

static gboolean parse_part(BwAmpl *self, Range *range, int part) {
  const BwToken *first = self->cursor.token;
  if (!bw_ampl_parse_sum(self))
    return FALSE;
  BwExpr top = bw_nodes_top(self->builder->nodes);
  gboolean is_number = top.nodes[bw_expr_root(&top)].constant &&
                       (top.n_nodes == 1 || !bw_interval_is_empty(bw_constant_enclose(&top)));
  self->builder->work += 8 * (gint64)top.n_nodes;
  range->rounded[part] = !is_number        ? NAN
                         : top.n_nodes > 1 ? bw_constant_round(&top)
                                           : top.nodes->value;
  range->is_exact &= is_number && bw_constant_is_fraction(&top, range->exact[part]);
  bw_builder_discard(self->builder);
  return (isfinite(range->rounded[part]) && (part != STEP || range->rounded[part] != 0)) ||
         bw_builder_fail(self->builder, first->place, _("A constant whole number is needed here."));
}

/* As AMPL counts them. */
static double count_rounded(const Range *range) {
  return fmax(floor((range->rounded[LAST] - range->rounded[FIRST]) / range->rounded[STEP]) + 1, 0);
}

static gboolean add_rounded(BwAmpl *self, const Range *range, BwAmplSet *set) {
  gboolean ok = TRUE;
  for (int i = 0; ok && i < count_rounded(range); i++) {
    self->builder->work += 64;
    ok = bw_ampl_set_add(
        self, set, bw_ampl_name_number(self, range->rounded[FIRST] + i * range->rounded[STEP]));
  }
  return ok;
}

static gboolean add_exact(BwAmpl *self, Range *range, BwAmplSet *set) {
  gboolean ok = TRUE;
  mpq_ptr member = range->exact[FIRST];
  mpq_ptr last = range->exact[LAST];
  gboolean rises = mpq_sgn(range->exact[STEP]) > 0;
  for (; ok && (rises ? mpq_cmp(member, last) : mpq_cmp(last, member)) <= 0;
       mpq_add(member, member, range->exact[STEP])) {
    const char *name = bw_ampl_name_fraction(self, member);
    self->builder->work += 4;
    ok = name ? bw_ampl_set_add(self, set, name) : bw_cursor_refuse(&self->cursor);
  }
  return ok;
}

static gboolean parse_range(BwAmpl *self, Range *range, BwAmplSet *set) {
  BwCursor *cursor = &self->cursor;
  if (!parse_part(self, range, FIRST))
    return FALSE;
  const BwToken *dots = cursor->token;
  if (!bw_cursor_accept(cursor, BW_TOKEN_DOTS))
    return bw_cursor_fail_expecting(cursor, "“..”");
  if (!parse_part(self, range, LAST) ||
      (bw_ampl_accept(self, " by ") && !parse_part(self, range, STEP)) ||
      !(range->is_exact ? add_exact(self, range, set) : add_rounded(self, range, set)))
    return FALSE;
  if (range->is_exact && count_rounded(range) != set->keys->len)
    bw_builder_remark(self->builder, dots->place,
                      _("This range is computed exactly. AMPL rounds, and may give it one member "
                        "more or less."));
  return TRUE;
}

BwAmplSet *bw_ampl_parse_range(BwAmpl *self) {
  g_autoptr(BwAmplSet) set = bw_ampl_set_new(1);
  Range range = {.rounded[STEP] = 1, .is_exact = TRUE};
  for (int i = 0; i < N_PARTS; i++)
    mpq_init(range.exact[i]);
  mpq_set_ui(range.exact[STEP], 1, 1);
  gboolean ok = parse_range(self, &range, set);
  for (int i = 0; i < N_PARTS; i++)
    mpq_clear(range.exact[i]);
  return ok ? g_steal_pointer(&set) : NULL;
}
