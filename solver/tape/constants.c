#include "solver/tape/constants.h"

#include "solver/model/fraction.h"
#include "solver/record/evidence.h"

static BwConstant *constant_new(void) {
  BwConstant *constant = g_new0(BwConstant, 1);
  bw_big_init(&constant->precise, BW_EVIDENCE_PRECISION);
  mpq_init(constant->fraction);
  return constant;
}

static void constant_free(gpointer data) {
  BwConstant *constant = data;
  bw_big_clear(&constant->precise);
  mpq_clear(constant->fraction);
  g_free(constant);
}

/* Takes the name and the constant. */
static const BwConstant *keep(BwConstants *self, char *name, BwConstant *constant) {
  constant->range = bw_big_get(&constant->precise);
  g_hash_table_insert(self->known, name, constant);
  return constant;
}

static const BwConstant *find_fraction(BwConstants *self, const mpq_t fraction) {
  g_autofree char *name = bw_fraction_dup_text(fraction);
  const BwConstant *known = g_hash_table_lookup(self->known, name);
  if (known)
    return known;
  BwConstant *constant = constant_new();
  constant->is_fraction = TRUE;
  mpq_set(constant->fraction, fraction);
  bw_big_set_fraction(&constant->precise, fraction);
  return keep(self, g_steal_pointer(&name), constant);
}

/* An operator on constants or, without one, the literal that `name` spells after its "=". */
static const BwConstant *find_symbol(BwConstants *self, char *name, const BwOp *op,
                                     const BwConstant *a, const BwConstant *b) {
  BwConstant *constant = g_hash_table_lookup(self->known, name);
  if (constant) {
    g_free(name);
    return constant;
  }
  constant = constant_new();
  if (op)
    bw_op_enclose(op, &constant->precise, &a->precise, op->arity == 2 ? &b->precise : NULL);
  else
    bw_big_set_literal(&constant->precise, name + 1);
  return keep(self, name, constant);
}

const BwConstant *bw_constants_literal(BwConstants *self, const char *text) {
  mpq_t fraction;
  mpq_init(fraction);
  const BwConstant *constant =
      bw_fraction_read(fraction, text)
          ? find_fraction(self, fraction)
          : find_symbol(self, g_strconcat("=", text, NULL), NULL, NULL, NULL);
  mpq_clear(fraction);
  return constant;
}

const BwConstant *bw_constants_integer(BwConstants *self, long value) {
  mpq_t fraction;
  mpq_init(fraction);
  mpq_set_si(fraction, value, 1);
  const BwConstant *constant = find_fraction(self, fraction);
  mpq_clear(fraction);
  return constant;
}

const BwConstant *bw_constants_apply(BwConstants *self, const BwOp *op, const BwConstant *a,
                                     const BwConstant *b) {
  const BwConstant *neutral = op == &bw_op_add ? self->zero : op == &bw_op_mul ? self->one : NULL;
  if (a == neutral || b == neutral)
    return a == neutral ? b : a;
  if (op == &bw_op_mul && (a == self->zero || b == self->zero))
    return self->zero;
  mpq_t fraction;
  mpq_init(fraction);
  mpq_set(fraction, a->fraction);
  const BwConstant *constant =
      a->is_fraction && b->is_fraction && bw_fraction_apply(op, fraction, b->fraction)
          ? find_fraction(self, fraction)
          : find_symbol(self, g_strdup_printf("(%p %p %p)", (void *)op, (void *)a, (void *)b), op,
                        a, b);
  mpq_clear(fraction);
  return constant->precise.partial ? NULL : constant;
}

void bw_constants_init(BwConstants *self) {
  self->known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, constant_free);
  self->zero = bw_constants_integer(self, 0);
  self->one = bw_constants_integer(self, 1);
  self->minus_one = bw_constants_integer(self, -1);
}

void bw_constants_clear(BwConstants *self) {
  g_hash_table_unref(self->known);
}
