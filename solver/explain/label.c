/* The decisions of IIR's labelling. */
#include "solver/explain/explain.h"

#include <glib/gi18n-lib.h>

typedef struct {
  const BwFormula *formula;
  const BwEnclosure *enclosure;
  const BwLabelling *labelling;
  const BwLabel *label;
  GString *out;
} Telling;

static BwNumberText format_end(const Telling *self, int node, BwEnd end) {
  return bw_format_end(bw_enclosure_get_range(self->enclosure, node).interval, end, BW_DIGITS);
}

static void say_root(const Telling *self) {
  BwNumberText range = bw_format_interval(
      bw_enclosure_get_range(self->enclosure, self->label->node).interval, BW_DIGITS);
  BwNumberText value = format_end(self, self->label->node, self->label->end);
  if (self->formula->kind == BW_FORMULA_EQUALITY)
    bw_say(self->out,
           _("The range is %s. An equality is labelled at the end of greater magnitude, %s."),
           range.text, value.text);
  else if (self->formula->kind == BW_FORMULA_INEQUALITY)
    bw_say(self->out, _("The range is %s. An inequality is labelled at its upper end, %s."),
           range.text, value.text);
  else
    bw_say(self->out, _("The range is %s. The objective is labelled at its best end, %s."),
           range.text, value.text);
}

static char *dup_operand(const Telling *self, int node, int which) {
  const BwExpr *expr = &self->formula->expr;
  const BwOp *op = expr->nodes[node].op;
  BwNumberText text =
      format_end(self, bw_expr_operand(expr, node, which), self->label->pair[which]);
  gboolean follows_sign = which == op->arity - 1 || op->binding == BW_BINDS_POWER;
  return g_strdup_printf(
      text.text[0] == '-' && op->binding != BW_BINDS_NONE && follows_sign ? "(%s)" : "%s",
      text.text);
}

/* The operator on the pair of ends, as in "40 + 300". */
static char *dup_application(const Telling *self, int node) {
  const BwOp *op = self->formula->expr.nodes[node].op;
  g_autofree char *a = dup_operand(self, node, 0);
  if (op->arity == 1)
    return g_strdup_printf(op->binding == BW_BINDS_NONE ? "%s(%s)" : "%s%s", op->name, a);
  g_autofree char *b = dup_operand(self, node, 1);
  if (op->binding == BW_BINDS_NONE)
    return g_strdup_printf("%s(%s, %s)", op->name, a, b);
  return g_strdup_printf(op->binding == BW_BINDS_POWER ? "%s%s%s" : "%s %s %s", a,
                         op == &bw_op_mul ? "×" : op->name, b);
}

static void say_choice(const Telling *self, const BwLabel *above) {
  const BwLabel *label = self->label;
  gboolean right = label->node == above->node - 1;
  BwNumberText own = format_end(self, label->node, label->end);
  BwNumberText other = format_end(self, bw_expr_operand(&self->formula->expr, above->node, !right),
                                  label->pair[!right]);
  if (label->reason == BW_LABEL_LARGER)
    bw_say(self->out, right ? _("|%s| > |%s|, so go right.") : _("|%s| > |%s|, so go left."),
           own.text, other.text);
  else if (label->reason == BW_LABEL_TIE)
    bw_say(self->out, _("The magnitudes are equal, so go left."));
  else
    bw_say(self->out,
           right ? _("Only the right side holds an open variable, so go right, to %s.")
                 : _("Only the left side holds an open variable, so go left, to %s."),
           own.text);
}

static void say_descent(const Telling *self) {
  const BwLabel *label = self->label;
  const BwLabel *above = bw_labelling_get(self->labelling, label->above);
  BwNumberText target = format_end(self, above->node, above->end);
  BwNumberText own = format_end(self, label->node, label->end);
  g_autofree char *application = dup_application(self, above->node);
  if (label->reason == BW_LABEL_BACKTRACK) {
    bw_say(self->out,
           _("Go back to %s, the nearest node whose other side holds an open variable, and enter "
             "that side at %s."),
           application, own.text);
  } else if (label->reason == BW_LABEL_POLE) {
    bw_say(self->out,
           _("The divisor holds 0, and that is what gives %s. So go right, to its end of greater "
             "magnitude, %s."),
           target.text, own.text);
  } else if (label->reason == BW_LABEL_ARGUMENT && label->matched) {
    bw_say(self->out, _("%s gives %s, so label %s."), application, target.text, own.text);
  } else if (label->reason == BW_LABEL_ARGUMENT) {
    bw_say(self->out,
           _("Both ends of the argument give %s, or neither does, so label the end of greater "
             "magnitude, %s."),
           target.text, own.text);
  } else {
    if (label->matched)
      bw_say(self->out, _("%s gives %s."), application, target.text);
    else
      bw_say(self->out,
             _("No pair of ends gives %s, so each side offers its end of greater magnitude."),
             target.text);
    say_choice(self, above);
  }
}

char *bw_explain_label(const BwAssessment *assessment, int formula, const BwLabelling *labelling,
                       int index) {
  Telling self = {&assessment->problem->formulas[formula],
                  bw_evaluator_get_enclosure(assessment->evaluator, formula), labelling,
                  bw_labelling_get(labelling, index), g_string_new(NULL)};
  if (self.label->reason == BW_LABEL_ROOT)
    say_root(&self);
  else
    say_descent(&self);
  const BwNode *node = &self.formula->expr.nodes[self.label->node];
  if (!node->op)
    bw_say(self.out,
           self.label->path == 0 ? _("The first source is %s, which is now closed.")
                                 : _("The second source is %s."),
           node->text);
  return g_string_free(self.out, FALSE);
}
