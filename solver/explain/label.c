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

/* The operator on the pair of ends, as in "40 + 300". */
static char *dup_application(const Telling *self, int node) {
  const BwExpr *expr = &self->formula->expr;
  return bw_application_dup_text(
      expr->nodes[node].op,
      format_end(self, bw_expr_operand(expr, node, 0), self->label->pair[0]).text,
      format_end(self, node - 1, self->label->pair[1]).text);
}

/* Of the four pairs of ends, those that IIR passed over. */
static void say_other_pairs(const Telling *self, int node) {
  const BwExpr *expr = &self->formula->expr;
  const BwOp *op = expr->nodes[node].op;
  int left = bw_expr_operand(expr, node, 0);
  BwInterval a = bw_enclosure_get_range(self->enclosure, left).interval;
  BwInterval b = bw_enclosure_get_range(self->enclosure, node - 1).interval;
  g_autoptr(GString) pairs = g_string_new(NULL);
  for (int k = 0; k < 4; k++) {
    BwEnd ends[2] = {k / 2, k % 2};
    /* The two ends of a constant are one candidate. */
    gboolean repeated = (expr->nodes[left].constant && ends[0] != self->label->pair[0]) ||
                        (expr->nodes[node - 1].constant && ends[1] != self->label->pair[1]);
    if (repeated || (ends[0] == self->label->pair[0] && ends[1] == self->label->pair[1]))
      continue;
    g_autofree char *application = bw_application_dup_text(
        op, format_end(self, left, ends[0]).text, format_end(self, node - 1, ends[1]).text);
    double value = bw_op_value(op, bw_interval_end(a, ends[0]), bw_interval_end(b, ends[1]));
    g_string_append_printf(pairs, "%s%s → %s", pairs->len > 0 ? "; " : "", application,
                           isnan(value) ? _("undefined") : bw_format_plain(value).text);
  }
  bw_say(self->out, _("(The other pairs: %s.)"), pairs->str);
}

static void say_choice(const Telling *self, const BwLabel *above) {
  const BwLabel *label = self->label;
  gboolean right = label->node == above->node - 1;
  double rival =
      bw_interval_end(bw_enclosure_get_range(self->enclosure, bw_expr_operand(&self->formula->expr,
                                                                              above->node, !right))
                          .interval,
                      label->pair[!right]);
  int digits = bw_format_digits_between(fabs(rival), fabs(label->value));
  BwNumberText own = bw_format_end(bw_point(label->value), label->end, digits);
  BwNumberText other = bw_format_end(bw_point(rival), label->pair[!right], digits);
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
    bw_say(
        self->out,
        label->ambiguous
            ? _("Both ends of the argument give %s, so label the end of greater magnitude, %s.")
            : _("Neither end of the argument gives %s, so label the end of greater magnitude, %s."),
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
                  bw_assessment_get_enclosure(assessment, formula), labelling,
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
  if (self.label->reason == BW_LABEL_LARGER || self.label->reason == BW_LABEL_TIE ||
      self.label->reason == BW_LABEL_ONLY_OPEN)
    say_other_pairs(&self, bw_labelling_get(labelling, self.label->above)->node);
  return g_string_free(self.out, FALSE);
}
