/* From expression trees to a tape. Every rewriting here keeps each formula's value and its domain.
 */
#include "solver/tape/private.h"

#include <stdlib.h>
#include <string.h>

/* A constant plus terms, not yet given a slot. */
typedef struct {
  BwInterval constant;
  GArray *terms;
} Form;

typedef struct {
  GArray *code, *terms;
  GHashTable *known; /* the slot of each instruction, by its bytes */
} Compiler;

static const BwInterval ONE = {1, 1};

static Form constant_form(BwInterval value) {
  return (Form){value, g_array_new(FALSE, FALSE, sizeof(BwTerm))};
}

static Form term_form(BwInterval factor, int slot) {
  Form form = constant_form(bw_point(0));
  g_array_append_vals(form.terms, &(BwTerm){factor, slot}, 1);
  return form;
}

static BwTerm *term_at(const Form *form, guint index) {
  return &g_array_index(form->terms, BwTerm, index);
}

static void scale(Form *form, BwInterval factor) {
  form->constant = bw_interval_mul(form->constant, factor);
  for (guint i = 0; i < form->terms->len; i++)
    term_at(form, i)->factor = bw_interval_mul(term_at(form, i)->factor, factor);
}

static int compare_terms(const void *a, const void *b) {
  return ((const BwTerm *)a)->slot - ((const BwTerm *)b)->slot;
}

/* A term that cancels is kept with the factor 0, as its slot may be undefined somewhere. */
static void collect_terms(Form *form) {
  guint n = 0;
  g_array_sort(form->terms, compare_terms);
  for (guint i = 0; i < form->terms->len; i++)
    if (n > 0 && term_at(form, n - 1)->slot == term_at(form, i)->slot)
      term_at(form, n - 1)->factor =
          bw_interval_add(term_at(form, n - 1)->factor, term_at(form, i)->factor);
    else
      *term_at(form, n++) = *term_at(form, i);
  g_array_set_size(form->terms, n);
  for (BwTerm *term = (BwTerm *)form->terms->data; n > 0; n--, term++)
    term->unit =
        term->factor.lo == term->factor.hi && fabs(term->factor.lo) == 1 ? (int)term->factor.lo : 0;
}

static int emit(Compiler *self, BwInstruction instruction, const GArray *terms) {
  GByteArray *key =
      g_byte_array_append(g_byte_array_new(), (const guint8 *)&instruction, sizeof instruction);
  if (terms)
    g_byte_array_append(key, (const guint8 *)terms->data, terms->len * (guint)sizeof(BwTerm));
  g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(key);
  int slot = GPOINTER_TO_INT(g_hash_table_lookup(self->known, bytes));
  if (slot > 0)
    return slot;
  if (terms) {
    instruction.a = (int)self->terms->len;
    instruction.b = (int)terms->len;
    g_array_append_vals(self->terms, terms->data, terms->len);
  }
  slot = (int)self->code->len;
  g_array_append_val(self->code, instruction);
  g_hash_table_insert(self->known, g_steal_pointer(&bytes), GINT_TO_POINTER(slot));
  return slot;
}

static gboolean is_one_term(const Form *form) {
  return form->terms->len == 1 && bw_interval_is_zero(form->constant);
}

/* Frees the form. */
static int settle(Compiler *self, Form form) {
  g_autoptr(GArray) terms = form.terms;
  collect_terms(&form);
  if (is_one_term(&form) && term_at(&form, 0)->unit == 1)
    return term_at(&form, 0)->slot;
  return emit(self, (BwInstruction){.constant = form.constant}, terms);
}

/* Moves a constant factor out into `factor`, so that 2xy and 3xy share xy. Frees the form. */
static int settle_factor(Compiler *self, Form form, BwInterval *factor) {
  collect_terms(&form);
  if (is_one_term(&form)) {
    *factor = bw_interval_mul(*factor, term_at(&form, 0)->factor);
    term_at(&form, 0)->factor = ONE;
  }
  return settle(self, form);
}

static int emit_op(Compiler *self, const BwOp *op, int a, int b) {
  return emit(self, (BwInstruction){op, a, b}, NULL);
}

static int emit_power(Compiler *self, int base, double exponent) {
  if (exponent == 1 || exponent == 2)
    return exponent == 1 ? base : emit_op(self, &bw_op_sqr, base, base);
  return emit_op(self, &bw_op_powi, base, settle(self, constant_form(bw_point(exponent))));
}

static const BwInstruction *code_at(const Compiler *self, int slot) {
  return &g_array_index(self->code, BwInstruction, slot);
}

/* The slot as a positive whole power of another. */
static int find_base(const Compiler *self, int slot, double *exponent) {
  const BwInstruction *code = code_at(self, slot);
  *exponent = code->op == &bw_op_sqr    ? 2
              : code->op == &bw_op_powi ? code_at(self, code->b)->constant.lo
                                        : 1;
  if (*exponent > 1 && *exponent < 1000)
    return code->a;
  *exponent = 1;
  return slot;
}

static int emit_product(Compiler *self, int a, int b) {
  double exponents[2];
  int base = find_base(self, a, &exponents[0]);
  if (base == find_base(self, b, &exponents[1]))
    return emit_power(self, base, exponents[0] + exponents[1]);
  int first = MIN(a, b);
  int second = MAX(a, b);
  if (code_at(self, second)->op == &bw_op_ln && code_at(self, second)->a == first)
    return emit_op(self, &bw_op_entropy, first, first);
  return emit_op(self, &bw_op_mul, first, second);
}

static Form multiply(Compiler *self, Form a, Form b) {
  g_assert(a.terms && b.terms);
  if (a.terms->len == 0 || b.terms->len == 0) {
    Form constant = a.terms->len == 0 ? a : b;
    Form other = a.terms->len == 0 ? b : a;
    scale(&other, constant.constant);
    g_array_unref(constant.terms);
    return other;
  }
  BwInterval factor = ONE;
  int left = settle_factor(self, a, &factor);
  int right = settle_factor(self, b, &factor);
  return term_form(factor, emit_product(self, left, right));
}

/* Frees the operands; `b` has no terms array for one operand. */
static Form apply(Compiler *self, const BwOp *op, Form a, Form b) {
  g_assert(a.terms);
  gboolean partial = a.terms->len > 0 || (b.terms && b.terms->len > 0);
  if (!partial)
    bw_op_fast(op, a.constant, b.constant, &partial);
  if (!partial) {
    a.constant = b.terms ? bw_op_apply2(op, a.constant, b.constant) : bw_op_apply1(op, a.constant);
    g_clear_pointer(&b.terms, g_array_unref);
    return a;
  }
  if (op == &bw_op_add || op == &bw_op_sub || op == &bw_op_neg) {
    if (op != &bw_op_add)
      scale(b.terms ? &b : &a, bw_point(-1));
    if (b.terms) {
      a.constant = bw_interval_add(a.constant, b.constant);
      g_array_append_vals(a.terms, b.terms->data, b.terms->len);
      g_array_unref(b.terms);
    }
    return a;
  }
  if (op == &bw_op_mul || op == &bw_op_div)
    return multiply(
        self, a, op == &bw_op_mul ? b : apply(self, &bw_op_powi, b, constant_form(bw_point(-1))));
  int left = settle(self, a);
  if (op == &bw_op_powi) {
    g_array_unref(b.terms);
    return term_form(ONE, emit_power(self, left, b.constant.lo));
  }
  return term_form(ONE, emit_op(self, op, left, b.terms ? settle(self, b) : left));
}

static int compile_expr(Compiler *self, const BwExpr *expr, BwBig *literal) {
  g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Form));
  for (const BwNode *node = expr->nodes; node < expr->nodes + expr->n_nodes; node++) {
    Form form;
    if (node->op) {
      const Form *operands = &g_array_index(stack, Form, stack->len - (guint)node->op->arity);
      form = apply(self, node->op, operands[0], node->op->arity == 2 ? operands[1] : (Form){ONE});
      g_array_set_size(stack, stack->len - (guint)node->op->arity);
    } else if (node->constant) {
      bw_big_set_literal(literal, node->text);
      form = constant_form(bw_big_get(literal));
    } else {
      form = term_form(ONE, node->variable);
    }
    g_array_append_val(stack, form);
  }
  return settle(self, g_array_index(stack, Form, 0));
}

static int compare_slots(const void *a, const void *b) {
  return *(const int *)a - *(const int *)b;
}

static void visit(GArray *slots, int *seen_by, int formula, int slot) {
  if (seen_by[slot] != formula + 1)
    g_array_append_val(slots, slot);
  seen_by[slot] = formula + 1;
}

static void list_slots(BwTape *tape, int index, int *seen_by) {
  BwTapeFormula *formula = &tape->formulas[index];
  GArray *slots = g_array_new(FALSE, FALSE, sizeof(int));
  formula->is_linear = TRUE;
  visit(slots, seen_by, index, formula->root);
  for (guint i = 0; i < slots->len; i++) {
    int slot = g_array_index(slots, int, i);
    const BwInstruction *code = &tape->code[slot];
    formula->n_support += slot < tape->n_variables;
    formula->is_linear &= !code->op;
    for (int k = 0; k < (code->op ? 2 : code->b); k++)
      visit(slots, seen_by, index,
            !code->op ? tape->terms[code->a + k].slot
            : k == 0  ? code->a
                      : code->b);
  }
  g_array_sort(slots, compare_slots);
  formula->n_slots = (int)slots->len;
  formula->slots = (int *)g_array_free(slots, FALSE);
}

void bw_tape_compile(BwTape *tape, const BwProblem *problem) {
  g_autoptr(GHashTable) known =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  Compiler self = {g_array_new(FALSE, TRUE, sizeof(BwInstruction)),
                   g_array_sized_new(FALSE, FALSE, sizeof(BwTerm), 1), known};
  g_array_set_size(self.code, (guint)problem->n_variables);
  BwBig literal;
  bw_big_init(&literal, DBL_MANT_DIG);
  tape->formulas = g_new0(BwTapeFormula, problem->n_formulas);
  for (int i = 0; i < problem->n_formulas; i++)
    tape->formulas[i].root = compile_expr(&self, &problem->formulas[i].expr, &literal);
  bw_big_clear(&literal);

  tape->n_variables = problem->n_variables;
  tape->n_formulas = problem->n_formulas;
  tape->n_slots = (int)self.code->len;
  tape->code = (BwInstruction *)g_array_free(self.code, FALSE);
  tape->terms = (BwTerm *)g_array_free(self.terms, FALSE);
  g_autofree int *seen_by = g_new0(int, tape->n_slots);
  for (int i = 0; i < problem->n_formulas; i++)
    list_slots(tape, i, seen_by);
}
