/* Which nodes of an expression are shown. A long one keeps IIR's paths open and folds the rest. */
#include "solver/explain/narrowing.h"
#include "solver/search/rule.h"
#include "ui/draw/trees/expression.h"

#include <glib/gi18n-lib.h>

#define FOLDED_CHARS 16

BwRange bw_expression_get_range(const BwExpressionPicture *self, int node) {
  return bw_enclosure_get_range(
      bw_assessment_get_enclosure(self->assessment, self->picture.scene.formula), node);
}

gboolean bw_expression_is_narrowed(const BwExpressionPicture *self, int node) {
  return self->narrowed &&
         bw_narrowing_shows(bw_expression_get_range(self, node).interval, self->narrowed[node]);
}

char *bw_expression_dup_narrowing(const BwExpressionPicture *self, int node) {
  if (!bw_expression_is_narrowed(self, node))
    return NULL;
  return g_strconcat("→ ", bw_format_interval(self->narrowed[node], BW_NODE_DIGITS).text, NULL);
}

static char *dup_title(const BwExpr *expr, int node, gboolean folded) {
  const BwOp *op = expr->nodes[node].op;
  if (folded || !op || expr->nodes[node].constant)
    return bw_expr_dup_text(expr, node, FOLDED_CHARS);
  if (bw_expr_is_constant_power(expr, node)) {
    g_autofree char *exponent = bw_expr_dup_text(expr, node - 1, FOLDED_CHARS);
    return g_strdup_printf(expr->nodes[node - 1].op ? "^(%s)" : "^%s", exponent);
  }
  return g_strdup(op == &bw_op_mul                       ? "×"
                  : op == &bw_op_div                     ? "÷"
                  : op == &bw_op_sub || op == &bw_op_neg ? "−"
                                                         : op->name);
}

static double estimate_width(const BwExpressionPicture *self, const BwExpr *expr,
                             const BwShownNode *shown) {
  double width =
      1.08 * bw_estimate_text(shown->title, BW_TEXT_SIZE) + 2 * BW_NODE_PADDING + BW_NODE_GAP;
  if (expr->nodes[shown->node].constant && !expr->nodes[shown->node].op &&
      !expr->nodes[shown->node].alias)
    return width;
  g_autofree char *narrowing = bw_expression_dup_narrowing(self, shown->node);
  width += narrowing ? 1.08 * bw_estimate_text(narrowing, BW_TEXT_SIZE) : 0;
  return width + BW_NODE_PADDING + 6 +
         bw_estimate_text(
             bw_format_interval(bw_expression_get_range(self, shown->node).interval, BW_NODE_DIGITS)
                 .text,
             BW_TEXT_SIZE);
}

static void unfold(BwExpressionPicture *self, const BwExpr *expr, const int *labels) {
  const BwScene *scene = &self->picture.scene;
  g_array_append_vals(self->shown, &(BwShownNode){bw_expr_root(expr), -1}, 1);
  for (guint i = 0; i < self->shown->len; i++) {
    BwShownNode shown = g_array_index(self->shown, BwShownNode, i);
    int n_operands = expr->nodes[shown.node].constant ? 0
                     : bw_expr_is_constant_power(expr, shown.node)
                         ? 1
                         : bw_expr_arity(expr, shown.node);
    shown.label = labels[shown.node];
    gboolean usually_folded =
        !scene->unfolded && expr->n_nodes > BW_MOST_UNFOLDED && shown.label < 0 && i > 0 &&
        !(self->shown->len < 2 * BW_MOST_UNFOLDED && bw_expression_is_narrowed(self, shown.node));
    shown.folded = n_operands > 0 && usually_folded != bw_set_holds(scene->toggled, shown.node);
    g_autofree char *title = dup_title(expr, shown.node, shown.folded);
    shown.title = g_string_chunk_insert(self->titles, title);
    g_array_index(self->shown, BwShownNode, i) = shown;

    BwTidyNode place = {(int)self->shown->len, shown.folded ? 0 : n_operands,
                        (float)estimate_width(self, expr, &shown)};
    g_array_append_val(self->places, place);
    for (int k = 0; k < place.n_children; k++)
      g_array_append_vals(
          self->shown,
          &(BwShownNode){bw_expr_operand(expr, shown.node, k), (int)i, shown.depth + 1}, 1);
  }
}

void bw_expression_prepare(BwPicture *picture) {
  BwExpressionPicture *self = (BwExpressionPicture *)picture;
  const BwScene *scene = &picture->scene;
  const BwExpr *expr = &bw_scene_get_problem(scene)->formulas[scene->formula].expr;
  self->assessment = bw_scene_assess(scene);
  if (scene->backward) {
    /* It shows why parts were cut off, so it starts from the box as that was made. */
    bw_assess(self->assessment, bw_record_get_bounds(scene->record, scene->selected));
    self->narrowed = bw_dup_backward_pass(
        self->assessment, scene->formula,
        bw_record_get_clb_at_test(scene->record,
                                  bw_record_get_box(scene->record, scene->selected)->made_at));
  }
  g_autofree gboolean *open = scene->backward
                                  ? g_new0(gboolean, self->assessment->problem->n_variables)
                                  : bw_dup_open_variables(self->assessment);
  self->labelling = bw_labelling_new(self->assessment->evaluator, scene->formula, open);

  g_autofree int *labels = g_new(int, expr->n_nodes);
  for (int i = 0; i < expr->n_nodes; i++)
    labels[i] = -1;
  for (int i = 0; i < (int)self->labelling->labels->len; i++)
    labels[bw_labelling_get(self->labelling, i)->node] = i;
  self->shown = g_array_new(FALSE, FALSE, sizeof(BwShownNode));
  self->places = g_array_new(FALSE, FALSE, sizeof(BwTidyNode));
  self->titles = g_string_chunk_new(256);
  unfold(self, expr, labels);
  bw_tidy_lay_out((BwTidyNode *)self->places->data, (int)self->places->len);

  if (scene->backward) {
    bw_legend_add(&self->legend, (BwKey){_("range → what the demand above leaves of it"),
                                         BW_KEY_LINE, BW_INK_FIRST_PATH, 35});
    return;
  }
  bw_legend_add(&self->legend, (BwKey){_("path to source 1"), BW_KEY_LINE, BW_INK_FIRST_PATH, 35});
  bw_legend_add(&self->legend, (BwKey){_("to source 2"), BW_KEY_DASHES, BW_INK_SECOND_PATH, 35});
  bw_legend_add(&self->legend, (BwKey){_("the filled end is the label"), BW_KEY_NONE});
}

void bw_expression_clear(BwPicture *picture) {
  BwExpressionPicture *self = (BwExpressionPicture *)picture;
  bw_labelling_free(self->labelling);
  bw_assessment_free(self->assessment);
  g_free(self->narrowed);
  g_array_unref(self->shown);
  g_array_unref(self->places);
  g_string_chunk_free(self->titles);
}
