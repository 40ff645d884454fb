/* AMPL's arithmetic. Numbers stay as they were written; only members and conditions are computed.
 */
#include "solver/convert/ampl/model.h"
#include "solver/interval/format.h"
#include "solver/model/fraction.h"
#include "solver/read/constant.h"

#include <float.h>

const char *bw_ampl_name_number(BwAmpl *self, double number) {
  char text[16];
  gboolean is_small = fabs(number) <= BW_MAX_INTEGER && number == floor(number);
  if (is_small)
    g_snprintf(text, sizeof text, "%d", (int)number);
  return g_string_chunk_insert_const(self->builder->strings,
                                     is_small ? text : bw_format_exact(number).text);
}

/* A decimal where that is exact, so that it equals the same number in the data. */
const char *bw_ampl_name_fraction(BwAmpl *self, const mpq_t fraction) {
  MPFR_DECL_INIT(nearest, DBL_MANT_DIG);
  mpfr_set_q(nearest, fraction, MPFR_RNDN);
  double number = mpfr_get_d(nearest, MPFR_RNDN);
  if (!isfinite(number))
    return NULL;
  const char *decimal = bw_ampl_name_number(self, number);
  if (mpz_cmp_ui(mpq_denref(fraction), 1) == 0)
    return decimal;
  mpq_t written;
  mpq_init(written);
  gboolean is_exact = bw_fraction_read(written, decimal) && mpq_equal(written, fraction);
  mpq_clear(written);
  self->builder->work += 64;
  if (is_exact)
    return decimal;
  g_autofree char *text = g_malloc(mpz_sizeinbase(mpq_numref(fraction), 10) +
                                   mpz_sizeinbase(mpq_denref(fraction), 10) + 3);
  return g_string_chunk_insert_const(self->builder->strings, mpq_get_str(text, 10, fraction));
}

void bw_ampl_push_member(BwAmpl *self, const char *member) {
  const char *slash = *member == '\'' ? NULL : strchr(member, '/');
  if (!slash) {
    bw_builder_push_leaf(self->builder, member, *member == '\'' ? BW_LEAF_STRING : BW_NO_VARIABLE);
    return;
  }
  g_autofree char *numerator = g_strndup(member, (gsize)(slash - member));
  bw_builder_push_leaf(self->builder, numerator, BW_NO_VARIABLE);
  bw_builder_push_leaf(self->builder, slash + 1, BW_NO_VARIABLE);
  bw_builder_push_op(self->builder, &bw_op_div);
}

/* NULL if it is neither a string nor a finite constant. Only what is no fraction is rounded. */
static const char *name_value(BwAmpl *self, const BwExpr *value) {
  const BwNode *root = &value->nodes[bw_expr_root(value)];
  if (root->variable == BW_LEAF_STRING)
    return g_string_chunk_insert_const(self->builder->strings, root->text);
  if (!root->constant)
    return NULL;
  if (value->n_nodes == 1)
    return isfinite(root->value) ? bw_ampl_name_number(self, root->value) : NULL;
  self->builder->work += 8 * (gint64)value->n_nodes;
  mpq_t fraction;
  mpq_init(fraction);
  const char *name = NULL;
  if (bw_constant_is_fraction(value, fraction))
    name = bw_ampl_name_fraction(self, fraction);
  else if (!bw_interval_is_empty(bw_constant_enclose(value)) && isfinite(bw_constant_round(value)))
    name = bw_ampl_name_number(self, bw_constant_round(value));
  mpq_clear(fraction);
  return name;
}

const char *bw_ampl_parse_member(BwAmpl *self) {
  const BwToken *first = self->cursor.token;
  if (!bw_ampl_parse_sum(self))
    return NULL;
  BwExpr top = bw_nodes_top(self->builder->nodes);
  const char *member = name_value(self, &top);
  if (!member)
    bw_builder_fail(self->builder, first->place, _("A constant whole number is needed here."));
  bw_builder_discard(self->builder);
  return member;
}

const char *bw_ampl_parse_key(BwAmpl *self, int *n) {
  g_autoptr(GString) key = g_string_new(NULL);
  *n = 0;
  do {
    const char *member = bw_ampl_parse_member(self);
    if (!member)
      return NULL;
    g_string_append(key, (*n)++ > 0 ? BW_AMPL_COMMA : "");
    g_string_append(key, member);
  } while (bw_cursor_accept(&self->cursor, ','));
  return g_string_chunk_insert_const(self->builder->strings, key->str);
}

typedef struct {
  const BwOp *op;
  int count;
} Series;

static gboolean add_to_series(BwAmpl *self, const char *key, gpointer data) {
  Series *series = data;
  if (!bw_grammar_parse_term(&self->cursor.grammar))
    return FALSE;
  if (series->count++ > 0)
    bw_builder_push_op(self->builder, series->op);
  return TRUE;
}

static gboolean parse_series(BwAmpl *self) {
  const BwToken *name = bw_cursor_next(&self->cursor);
  Series series = {*name->text == 's'   ? &bw_op_add
                   : *name->text == 'p' ? &bw_op_mul
                                        : bw_function_find(name->text)};
  if (!bw_ampl_for_each(self, add_to_series, &series))
    return FALSE;
  if (series.count > 0)
    return TRUE;
  bw_ampl_pass(self, BW_AMPL_TERM, BW_HARMLESS_UNREACHED);
  if (series.op == &bw_op_min || series.op == &bw_op_max)
    bw_builder_push_leaf(self->builder, series.op == &bw_op_min ? "oo" : "-oo", BW_LEAF_INFINITY);
  else
    bw_builder_push_number(self->builder, series.op == &bw_op_mul);
  return TRUE;
}

static gboolean take_item(BwAmpl *self, const char *key, gpointer items) {
  const BwToken *first = self->cursor.token;
  if (!bw_ampl_parse_sum(self))
    return FALSE;
  gboolean is_constant =
      g_array_index(self->builder->nodes, BwNode, self->builder->nodes->len - 1).constant;
  bw_exprs_take_top(items, self->builder);
  return is_constant || bw_builder_fail(self->builder, first->place,
                                        _("This must be constant, but it holds a variable."));
}

static gboolean parse_items(BwAmpl *self, GArray *items) {
  do {
    guint before = items->len;
    if (!bw_ampl_for_each(self, take_item, items))
      return FALSE;
    if (items->len == before)
      bw_ampl_pass(self, BW_AMPL_SUM, BW_HARMLESS_UNREACHED);
  } while (bw_cursor_accept(&self->cursor, ','));
  return TRUE;
}

/* <<b1, b2; s1, s2, s3>> x is s1·x + (s2 - s1)·(max(x, b1) - max(0, b1)) + …, which is 0 at 0. */
static gboolean parse_slopes(BwAmpl *self) {
  const BwToken *opener = bw_cursor_next(&self->cursor);
  BwBuilder *builder = self->builder;
  g_autoptr(GArray) items = bw_exprs_new();
  if (!parse_items(self, items) || !bw_cursor_expect(&self->cursor, ';'))
    return FALSE;
  guint n = items->len;
  if (!parse_items(self, items) ||
      !(bw_cursor_accept(&self->cursor, BW_AMPL_SLOPES_END) ||
        bw_cursor_fail_expecting(&self->cursor, "“>>”")) ||
      !bw_grammar_parse_factor(&self->cursor.grammar))
    return FALSE;
  bw_exprs_take_top(items, builder);
  if (items->len != 2 * n + 2)
    return bw_builder_fail(
        builder, opener->place,
        ngettext("This list must have %d item.", "This list must have %d items.", n + 1),
        (int)n + 1);
  const BwExpr *breaks = (const BwExpr *)items->data;
  const BwExpr *slopes = breaks + n;
  const BwExpr *argument = slopes + n + 1;
  bw_builder_push_expr(builder, slopes);
  bw_builder_push_expr(builder, argument);
  bw_builder_push_op(builder, &bw_op_mul);
  for (guint i = 0; i < n && bw_cursor_spend(&self->cursor, 32); i++) {
    if (i > 0 && bw_constant_is_at_most(&breaks[i - 1], &breaks[i]) != BW_ANSWER_YES)
      return bw_builder_fail(builder, opener->place,
                             _("The bounds are reversed. Write the lower one first."));
    bw_builder_push_expr(builder, &slopes[i + 1]);
    bw_builder_push_expr(builder, &slopes[i]);
    bw_builder_push_op(builder, &bw_op_sub);
    for (int k = 0; k < 2; k++) {
      if (k == 0)
        bw_builder_push_expr(builder, argument);
      else
        bw_builder_push_number(builder, 0);
      bw_builder_push_expr(builder, &breaks[i]);
      bw_builder_push_op(builder, &bw_op_max);
    }
    bw_builder_push_op(builder, &bw_op_sub);
    bw_builder_push_op(builder, &bw_op_mul);
    bw_builder_push_op(builder, &bw_op_add);
  }
  return bw_cursor_spend(&self->cursor, 0);
}

/* card(S), first(S), last(S), and ord, next and prev of (i, S). */
static gboolean parse_set_function(BwAmpl *self, const BwToken *name) {
  const BwToken *opener = bw_cursor_next(&self->cursor);
  gboolean takes_member = bw_ampl_is(name, " ord next prev ");
  const char *member = takes_member ? bw_ampl_parse_member(self) : "";
  g_autoptr(BwAmplSet) set = member && (!takes_member || bw_cursor_expect(&self->cursor, ','))
                                 ? bw_ampl_parse_set(self)
                                 : NULL;
  if (!set || !bw_cursor_close(&self->cursor, opener))
    return FALSE;
  int count = (int)set->keys->len;
  int position = GPOINTER_TO_INT(g_hash_table_lookup(set->index, member));
  if (bw_ampl_is(name, " card ord ")) {
    bw_builder_push_number(self->builder, takes_member ? position : count);
    return !takes_member || position > 0 ||
           bw_builder_fail(self->builder, name->place, _("There is no element “%s”."), name->text);
  }
  int wanted = bw_ampl_is(name, " first ") ? 1
               : !takes_member             ? count
               : position == 0             ? 0
                                           : position + (*name->text == 'n' ? 1 : -1);
  if (wanted < 1 || wanted > count || set->dimension != 1)
    return bw_builder_fail(self->builder, name->place, _("There is no element “%s”."), name->text);
  bw_ampl_push_member(self, set->keys->pdata[wanted - 1]);
  return TRUE;
}

static gboolean parse_call(BwAmpl *self) {
  const BwToken *name = bw_cursor_next(&self->cursor);
  const BwSpelling *function = bw_spelling_find(name->text);
  int n = 0;
  if (bw_ampl_is(name, " card first last ord next prev "))
    return parse_set_function(self, name);
  if (!function)
    return bw_builder_fail(self->builder, name->place, _("Boxwood has no function “%s”."),
                           name->text);
  return bw_cursor_parse_arguments(&self->cursor, bw_cursor_next(&self->cursor), &n) &&
         bw_builder_call(self->builder, function, n, name->text, name->place);
}

static gboolean parse_name(BwAmpl *self) {
  const BwToken *name = self->cursor.token;
  const char *member = bw_ampl_find_dummy(self, name->text);
  if (member) {
    bw_ampl_push_member(self, member);
    return bw_cursor_next(&self->cursor) != NULL;
  }
  if (name[1].kind == '{' && bw_ampl_is(name, " sum prod min max "))
    return parse_series(self);
  if (bw_ampl_accept(self, " Infinity ")) {
    bw_builder_push_leaf(self->builder, "oo", BW_LEAF_INFINITY);
    return TRUE;
  }
  if (name[1].kind == '(' && !bw_ampl_lookup(self, name))
    return parse_call(self);
  BwAmplEntity *entity = bw_ampl_parse_entity(self);
  if (!entity)
    return FALSE;
  if (entity->role != BW_AMPL_PARAMETER && entity->role != BW_AMPL_VARIABLE)
    return bw_builder_fail(self->builder, name->place,
                           _("“%s” is declared as something that cannot stand here."), name->text);
  if (entity->role == BW_AMPL_VARIABLE && !self->is_final)
    return bw_builder_fail(self->builder, name->place,
                           _("This must be constant, but it holds a variable."));
  const char *key = bw_ampl_parse_subscripts(self, entity);
  const BwAmplValue *value = key ? bw_ampl_evaluate(self, entity, key, name->place) : NULL;
  if (value && value->unknown)
    bw_unknown_push(value->unknown, self->builder);
  else if (value)
    bw_builder_push_expr(self->builder, &value->expr);
  return value != NULL;
}

static gboolean parse_primary(BwGrammar *grammar) {
  BwAmpl *self = (BwAmpl *)grammar;
  const BwToken *token = self->cursor.token;
  if (token->kind == BW_TOKEN_NAME)
    return parse_name(self);
  if (token->kind == BW_AMPL_IF)
    return bw_ampl_parse_if(self);
  if (token->kind == BW_AMPL_SLOPES)
    return parse_slopes(self);
  if (bw_cursor_accept(&self->cursor, '('))
    return bw_ampl_parse_sum(self) && bw_cursor_close(&self->cursor, token);
  if (token->kind != BW_TOKEN_NUMBER && token->kind != BW_AMPL_STRING)
    return bw_cursor_fail_expecting(&self->cursor, _("a number, a name or “(”"));
  bw_ampl_push_member(self, bw_cursor_next(&self->cursor)->text);
  return TRUE;
}

static gboolean parse_exponent(BwGrammar *grammar, BwPlace place) {
  if (!bw_grammar_parse_factor(grammar))
    return FALSE;
  bw_builder_push_power(grammar->builder);
  return TRUE;
}

/* "div" and "mod" cut towards 0, as C's operators do. */
static gboolean continue_term(BwGrammar *grammar, const BwOp *last, gboolean *found) {
  BwAmpl *self = (BwAmpl *)grammar;
  const BwToken *word = self->cursor.token;
  int a = 0;
  int b = 0;
  *found = bw_ampl_accept(self, " div mod ");
  if (!*found)
    return TRUE;
  if (!bw_cursor_pop_integer(&self->cursor, word, &a) || !bw_grammar_parse_factor(grammar) ||
      !bw_cursor_pop_integer(&self->cursor, word, &b))
    return FALSE;
  if (b == 0)
    return bw_builder_fail(
        self->builder, word->place,
        _("This has no value that can be proved: it is outside or on the edge of a "
          "function’s domain, or divides by 0."));
  if (*word->text == 'm' && a % b != 0 && (a < 0) != (b < 0))
    bw_builder_remark(self->builder, word->place,
                      _("“mod” takes the sign of its first number, as in AMPL. GNU MathProg takes "
                        "that of the second."));
  int result = *word->text == 'd' ? a / b : a % b;
  bw_builder_push_number(self->builder, result);
  return TRUE;
}

/* "a less b" is a - b, or 0 if that is negative. */
static gboolean continue_sum(BwGrammar *grammar, gboolean *found) {
  BwBuilder *builder = grammar->builder;
  *found = bw_ampl_accept((BwAmpl *)grammar, " less ");
  if (!*found)
    return TRUE;
  if (!bw_grammar_parse_term(grammar))
    return FALSE;
  bw_builder_push_op(builder, &bw_op_sub);
  /* A constant stays a fraction if its sign is decided here. */
  BwExpr difference = bw_nodes_top(builder->nodes);
  gboolean is_constant = difference.nodes[bw_expr_root(&difference)].constant;
  builder->work += is_constant ? 8 * (gint64)difference.n_nodes : 0;
  BwInterval value =
      is_constant && builder->work <= BW_MAX_WORK ? bw_constant_enclose(&difference) : BW_EMPTY;
  if (!bw_interval_is_empty(value) && value.lo >= 0)
    return TRUE;
  gboolean is_zero = !bw_interval_is_empty(value) && value.hi <= 0;
  if (is_zero)
    bw_builder_discard(builder);
  bw_builder_push_number(builder, 0);
  if (!is_zero)
    bw_builder_push_op(builder, &bw_op_max);
  return TRUE;
}

const BwDialect bw_ampl_dialect = {bw_cursor_peek, bw_cursor_advance, parse_primary,
                                   parse_exponent, continue_term,     continue_sum};
