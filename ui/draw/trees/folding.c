/* Which nodes of an expression are shown, and where. A long one keeps IIR's paths open and folds
 * the rest. */
#include "solver/explain/narrowing.h"
#include "solver/explain/typeset.h"
#include "solver/search/rule.h"
#include "ui/draw/trees/diagram.h"

#define FOLDED_CHARS 16

BwRange bw_diagram_get_range(const BwDiagram *self, int node) {
  return bw_enclosure_get_range(bw_assessment_get_enclosure(self->assessment, self->scene->formula),
                                node);
}

BwNumberText bw_diagram_format_range(const BwDiagram *self, int node) {
  return (self->expr->nodes[node].variable != BW_NO_VARIABLE ? bw_format_side : bw_format_brief)(
      bw_diagram_get_range(self, node).interval);
}

gboolean bw_diagram_is_narrowed(const BwDiagram *self, int node) {
  return self->narrowed &&
         bw_narrowing_shows(bw_diagram_get_range(self, node).interval, self->narrowed[node]);
}

char *bw_diagram_dup_narrowing(const BwDiagram *self, int node) {
  if (!bw_diagram_is_narrowed(self, node))
    return NULL;
  return g_strconcat("→ ", bw_format_brief(self->narrowed[node]).text, NULL);
}

static char *dup_title(const BwExpr *expr, int node, gboolean folded) {
  const BwOp *op = expr->nodes[node].op;
  if (folded || !op || expr->nodes[node].constant)
    return bw_typeset(expr, node, (BwTypesetting){FOLDED_CHARS});
  if (bw_expr_is_constant_power(expr, node)) {
    g_autofree char *exponent = bw_typeset(expr, node - 1, (BwTypesetting){FOLDED_CHARS});
    return g_strdup_printf(expr->nodes[node - 1].op ? "^(%s)" : "^%s", exponent);
  }
  return g_strdup(op == &bw_op_mul                       ? "×"
                  : op == &bw_op_div                     ? "÷"
                  : op == &bw_op_sub || op == &bw_op_neg ? "−"
                                                         : op->name);
}

static double estimate_width(const BwDiagram *self, const BwExpr *expr, const BwShownNode *shown) {
  double width =
      1.08 * bw_estimate_text(shown->title, BW_TEXT_SIZE) + 2 * BW_NODE_PADDING + BW_NODE_GAP;
  if (expr->nodes[shown->node].constant && !expr->nodes[shown->node].op &&
      !expr->nodes[shown->node].alias)
    return width;
  g_autofree char *narrowing = bw_diagram_dup_narrowing(self, shown->node);
  width += narrowing ? 1.08 * bw_estimate_text(narrowing, BW_TEXT_SIZE) : 0;
  return width + BW_NODE_PADDING + 12 +
         bw_estimate_text(bw_diagram_format_range(self, shown->node).text, BW_TEXT_SIZE);
}

static void unfold(BwDiagram *self, const BwExpr *expr, const int *labels) {
  const BwScene *scene = self->scene;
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
        !(self->shown->len < 2 * BW_MOST_UNFOLDED && bw_diagram_is_narrowed(self, shown.node));
    shown.folded = n_operands > 0 && usually_folded != bw_set_holds(scene->toggled, shown.node);
    g_autofree char *title = dup_title(expr, shown.node, shown.folded);
    shown.title = g_string_chunk_insert(self->titles, title);
    shown.first_child = (int)self->shown->len;
    shown.n_children = shown.folded ? 0 : n_operands;
    shown.width = estimate_width(self, expr, &shown);
    g_array_index(self->shown, BwShownNode, i) = shown;
    for (int k = 0; k < shown.n_children; k++)
      g_array_append_vals(
          self->shown,
          &(BwShownNode){bw_expr_operand(expr, shown.node, k), (int)i, .depth = shown.depth + 1},
          1);
  }
}

static double sum_spans(const BwShownNode *nodes, const BwShownNode *parent) {
  double sum = 0;
  for (int k = 0; k < parent->n_children; k++)
    sum += nodes[parent->first_child + k].span;
  return sum;
}

static void lay_out(BwDiagram *self) {
  BwShownNode *nodes = (BwShownNode *)self->shown->data;
  int n = (int)self->shown->len;
  for (int i = n - 1; i >= 0; i--)
    nodes[i].span = fmax(nodes[i].width, sum_spans(nodes, &nodes[i]));
  for (int i = 0; i < n; i++) {
    double left = nodes[i].x - sum_spans(nodes, &nodes[i]) / 2;
    for (int k = nodes[i].first_child; k < nodes[i].first_child + nodes[i].n_children;
         left += nodes[k++].span)
      nodes[k].x = left + nodes[k].span / 2;
  }
  /* Within its span, an operator moves to stand between its operands. */
  for (int i = n - 1; i >= 0; i--) {
    double play = (nodes[i].span - nodes[i].width) / 2;
    if (nodes[i].n_children > 0)
      nodes[i].x = CLAMP((nodes[nodes[i].first_child].x +
                          nodes[nodes[i].first_child + nodes[i].n_children - 1].x) /
                             2,
                         nodes[i].x - play, nodes[i].x + play);
  }
  self->extent = (BwRect){-nodes->span / 2 - 4, -BW_NODE_HEIGHT * 0.75, nodes->span / 2 + 4,
                          nodes[n - 1].depth * BW_LEVEL_HEIGHT + BW_NODE_HEIGHT * 1.3};
}

BwDiagram *bw_diagram_new(const BwScene *scene) {
  const BwExpr *expr = &bw_scene_get_problem(scene)->formulas[scene->formula].expr;
  BwDiagram *self = g_new(BwDiagram, 1);
  *self = (BwDiagram){scene, expr, bw_scene_assess(scene),
                      .shown = g_array_new(FALSE, FALSE, sizeof(BwShownNode)),
                      .titles = g_string_chunk_new(256)};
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
  unfold(self, expr, labels);
  lay_out(self);
  return self;
}

void bw_diagram_free(BwDiagram *self) {
  bw_labelling_free(self->labelling);
  bw_assessment_free(self->assessment);
  g_free(self->narrowed);
  g_array_unref(self->shown);
  g_string_chunk_free(self->titles);
  g_free(self);
}

gboolean bw_diagram_suits(const BwDiagram *self, const BwScene *scene) {
  const BwScene *own = self->scene;
  return own->selected == scene->selected && own->formula == scene->formula &&
         own->backward == scene->backward && own->toggled == scene->toggled &&
         own->unfolded == scene->unfolded;
}
