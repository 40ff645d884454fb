/* From expression trees to a tape. Every rewriting here keeps each formula's value and its domain,
 * and is decided on exact constants. Saved evidence names slots by number, so the rules and their
 * order are part of the file format: verify/graph.c derives the same slots on its own. */
#include "solver/tape/constants.h"
#include "solver/tape/private.h"

#include <stdlib.h>
#include <string.h>

/* Without padding, as its bytes are compared. */
typedef struct {
  const BwConstant *factor;
  gintptr slot;
} Term;

/* A constant plus terms, not yet given a slot. */
typedef struct {
  const BwConstant *constant;
  GArray *terms;
} Form;

typedef struct {
  GArray *code, *terms;
  GHashTable *known; /* the slot of each instruction, by its exact parts */
  BwConstants constants;
  BwBudget *budget;
} Compiler;

static Form constant_form(const BwConstant *value) {
  return (Form){value, g_array_new(FALSE, FALSE, sizeof(Term))};
}

static Form term_form(Compiler *self, const BwConstant *factor, int slot) {
  Form form = constant_form(self->constants.zero);
  g_array_append_vals(form.terms, &(Term){factor, slot}, 1);
  return form;
}

static Term *term_at(const Form *form, guint index) {
  return &g_array_index(form->terms, Term, index);
}

/* Once the budget is spent, the tape is thrown away, and so any constant will do. */
static const BwConstant *fold(Compiler *self, const BwOp *op, const BwConstant *a,
                              const BwConstant *b) {
  return bw_budget_runs_out(self->budget, 200) ? a : bw_constants_apply(&self->constants, op, a, b);
}

static void scale(Compiler *self, Form *form, const BwConstant *factor) {
  form->constant = fold(self, &bw_op_mul, form->constant, factor);
  for (guint i = 0; i < form->terms->len; i++)
    term_at(form, i)->factor = fold(self, &bw_op_mul, term_at(form, i)->factor, factor);
}

static int compare_terms(const void *a, const void *b) {
  return (int)(((const Term *)a)->slot - ((const Term *)b)->slot);
}

/* A term that cancels is kept with the factor 0, as its slot may be undefined somewhere. */
static void collect_terms(Compiler *self, Form *form) {
  guint n = 0;
  g_array_sort(form->terms, compare_terms);
  for (guint i = 0; i < form->terms->len; i++)
    if (n > 0 && term_at(form, n - 1)->slot == term_at(form, i)->slot)
      term_at(form, n - 1)->factor =
          fold(self, &bw_op_add, term_at(form, n - 1)->factor, term_at(form, i)->factor);
    else
      *term_at(form, n++) = *term_at(form, i);
  g_array_set_size(form->terms, n);
}

/* `sum` is NULL for an operator. */
static int emit(Compiler *self, BwInstruction instruction, const Form *sum) {
  const gintptr head[] = {(gintptr)instruction.op, instruction.a, instruction.b,
                          sum ? (gintptr)sum->constant : 0};
  GByteArray *key = g_byte_array_append(g_byte_array_new(), (const guint8 *)head, sizeof head);
  if (sum)
    g_byte_array_append(key, (const guint8 *)sum->terms->data, sum->terms->len * sizeof(Term));
  g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(key);
  int slot = GPOINTER_TO_INT(g_hash_table_lookup(self->known, bytes));
  if (slot > 0)
    return slot;
  if (sum)
    instruction =
        (BwInstruction){NULL, (int)self->terms->len, (int)sum->terms->len, sum->constant->range};
  for (guint i = 0; sum && i < sum->terms->len; i++) {
    const BwConstant *factor = term_at(sum, i)->factor;
    BwTerm term = {factor->range, (int)term_at(sum, i)->slot,
                   (factor == self->constants.one) - (factor == self->constants.minus_one)};
    g_array_append_val(self->terms, term);
  }
  slot = (int)self->code->len;
  g_array_append_val(self->code, instruction);
  g_hash_table_insert(self->known, g_steal_pointer(&bytes), GINT_TO_POINTER(slot));
  return slot;
}

static gboolean is_one_term(const Compiler *self, const Form *form) {
  return form->terms->len == 1 && form->constant == self->constants.zero;
}

/* Frees the form. */
static int settle(Compiler *self, Form form) {
  collect_terms(self, &form);
  int slot = is_one_term(self, &form) && term_at(&form, 0)->factor == self->constants.one
                 ? (int)term_at(&form, 0)->slot
                 : emit(self, (BwInstruction){NULL}, &form);
  g_array_unref(form.terms);
  return slot;
}

/* Moves a constant factor out into `factor`, so that 2xy and 3xy share xy. Frees the form. */
static int settle_factor(Compiler *self, Form form, const BwConstant **factor) {
  collect_terms(self, &form);
  if (is_one_term(self, &form)) {
    *factor = fold(self, &bw_op_mul, *factor, term_at(&form, 0)->factor);
    term_at(&form, 0)->factor = self->constants.one;
  }
  return settle(self, form);
}

static int emit_op(Compiler *self, const BwFastOp *op, int a, int b) {
  return emit(self, (BwInstruction){op, a, b}, NULL);
}

static int emit_power(Compiler *self, int base, long exponent) {
  if (exponent == 1 || exponent == 2)
    return exponent == 1 ? base : emit_op(self, &bw_fast_sqr, base, base);
  return emit_op(self, &bw_fast_powi, base,
                 settle(self, constant_form(bw_constants_integer(&self->constants, exponent))));
}

static const BwInstruction *code_at(const Compiler *self, int slot) {
  return &g_array_index(self->code, BwInstruction, slot);
}

/* The slot as a positive whole power of another. */
static int find_base(const Compiler *self, int slot, long *exponent) {
  const BwInstruction *code = code_at(self, slot);
  *exponent = code->op == &bw_fast_sqr    ? 2
              : code->op == &bw_fast_powi ? (long)code_at(self, code->b)->constant.lo
                                          : 1;
  if (*exponent > 1 && *exponent < 1000)
    return code->a;
  *exponent = 1;
  return slot;
}

static int emit_product(Compiler *self, int a, int b) {
  long exponents[2];
  int base = find_base(self, a, &exponents[0]);
  if (base == find_base(self, b, &exponents[1]))
    return emit_power(self, base, exponents[0] + exponents[1]);
  int first = MIN(a, b);
  int second = MAX(a, b);
  if (code_at(self, second)->op == &bw_fast_ln && code_at(self, second)->a == first)
    return emit_op(self, &bw_fast_entropy, first, first);
  return emit_op(self, &bw_fast_mul, first, second);
}

static Form multiply(Compiler *self, Form a, Form b) {
  g_assert(a.terms && b.terms);
  if (a.terms->len == 0 || b.terms->len == 0) {
    Form constant = a.terms->len == 0 ? a : b;
    Form other = a.terms->len == 0 ? b : a;
    scale(self, &other, constant.constant);
    g_array_unref(constant.terms);
    return other;
  }
  const BwConstant *factor = self->constants.one;
  int left = settle_factor(self, a, &factor);
  int right = settle_factor(self, b, &factor);
  return term_form(self, factor, emit_product(self, left, right));
}

/* Frees the operands. For one operand, `b` has the constant of `a` and no terms array. */
static Form apply(Compiler *self, const BwOp *op, Form a, Form b) {
  g_assert(a.terms);
  const BwConstant *folded = a.terms->len == 0 && (!b.terms || b.terms->len == 0)
                                 ? fold(self, op, a.constant, b.constant)
                                 : NULL;
  if (folded) {
    g_clear_pointer(&b.terms, g_array_unref);
    return (Form){folded, a.terms};
  }
  if (op == &bw_op_add || op == &bw_op_sub || op == &bw_op_neg) {
    if (op != &bw_op_add)
      scale(self, b.terms ? &b : &a, self->constants.minus_one);
    if (b.terms) {
      a.constant = fold(self, &bw_op_add, a.constant, b.constant);
      g_array_append_vals(a.terms, b.terms->data, b.terms->len);
      g_array_unref(b.terms);
    }
    return a;
  }
  if (op == &bw_op_div)
    b = apply(self, &bw_op_powi, b, constant_form(self->constants.minus_one));
  if (op == &bw_op_mul || op == &bw_op_div)
    return multiply(self, a, b);
  int left = settle(self, a);
  if (op == &bw_op_powi) {
    g_array_unref(b.terms);
    return term_form(self, self->constants.one, emit_power(self, left, (long)b.constant->range.lo));
  }
  return term_form(self, self->constants.one,
                   emit_op(self, bw_fast_find(op), left, b.terms ? settle(self, b) : left));
}

static int compile_expr(Compiler *self, const BwExpr *expr) {
  g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Form));
  for (const BwNode *node = expr->nodes;
       node < expr->nodes + expr->n_nodes && !bw_budget_runs_out(self->budget, 200); node++) {
    Form form;
    if (node->op) {
      const Form *operands = &g_array_index(stack, Form, stack->len - (guint)node->op->arity);
      form = apply(self, node->op, operands[0],
                   node->op->arity == 2 ? operands[1] : (Form){operands[0].constant});
      g_array_set_size(stack, stack->len - (guint)node->op->arity);
    } else if (node->constant) {
      form = constant_form(bw_constants_literal(&self->constants, node->text));
    } else {
      form = term_form(self, self->constants.one, node->variable);
    }
    g_array_append_val(stack, form);
  }
  if (!bw_budget_runs_out(self->budget, 0))
    return settle(self, g_array_index(stack, Form, 0));
  for (guint i = 0; i < stack->len; i++)
    g_array_unref(g_array_index(stack, Form, i).terms);
  return 0;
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

gboolean bw_tape_compile(BwTape *tape, const BwProblem *problem, BwBudget *budget) {
  g_autoptr(GHashTable) known =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  Compiler self = {g_array_new(FALSE, TRUE, sizeof(BwInstruction)),
                   g_array_sized_new(FALSE, FALSE, sizeof(BwTerm), 1), known, .budget = budget};
  g_array_set_size(self.code, (guint)problem->n_variables);
  bw_constants_init(&self.constants);
  tape->formulas = g_new0(BwTapeFormula, problem->n_formulas);
  for (int i = 0; i < problem->n_formulas; i++)
    tape->formulas[i].root = compile_expr(&self, &problem->formulas[i].expr);
  bw_constants_clear(&self.constants);

  tape->n_variables = problem->n_variables;
  tape->n_formulas = problem->n_formulas;
  tape->n_slots = (int)self.code->len;
  tape->code = (BwInstruction *)g_array_free(self.code, FALSE);
  tape->terms = (BwTerm *)g_array_free(self.terms, FALSE);
  g_autofree int *seen_by = g_new0(int, tape->n_slots);
  for (int i = 0; i < problem->n_formulas && !bw_budget_runs_out(budget, 200); i++)
    list_slots(tape, i, seen_by);
  return !bw_budget_runs_out(budget, 0);
}
