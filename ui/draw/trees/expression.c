/* The tree of one formula on the selected box, with its ranges and IIR's paths. */
#include "ui/draw/trees/expression.h"

#include "solver/explain/explain.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define LEAST_READABLE_ZOOM 0.64
#define FOLLOWING_ZOOM 0.8
#define LARGEST_FITTING_ZOOM 1.45
#define LEAST_LETTERED_ZOOM 0.3
#define HEADING 24.0
#define MOST_HEADING_LABELS 8
#define MOST_DESCRIBED_LABELS 30

typedef BwExpressionPicture Expression;

static const BwShownNode *shown_at(const Expression *self, int index) {
  return &g_array_index(self->shown, BwShownNode, index);
}
static const BwTidyNode *place_at(const Expression *self, int index) {
  return &g_array_index(self->places, BwTidyNode, index);
}
static const BwExpr *expr_of(const Expression *self) {
  return &self->assessment->problem->formulas[self->picture.scene.formula].expr;
}

static gboolean suits(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  return picture->scene.selected == scene->selected && picture->scene.formula == scene->formula &&
         picture->scene.backward == scene->backward && picture->scene.toggled == scene->toggled &&
         picture->scene.unfolded == scene->unfolded;
}

/* The node that a finer step has just reached, or -1. */
static int find_current(const Expression *self, const BwScene *scene) {
  for (int i = 0; i < (int)self->shown->len; i++) {
    const BwShownNode *shown = shown_at(self, i);
    if (scene->shown_nodes != BW_ALL ? shown->node == scene->shown_nodes - 1
                                     : shown->label >= 0 && shown->label == scene->shown_labels - 1)
      return i;
  }
  return -1;
}

static void locate(const BwPicture *picture, const BwScene *scene, double *x, double *y) {
  const Expression *self = (const Expression *)picture;
  int current = find_current(self, scene);
  if (current >= 0) {
    *x = place_at(self, current)->x;
    *y = shown_at(self, current)->depth * BW_LEVEL_HEIGHT;
  }
}

static BwCamera aim(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  const Expression *self = (const Expression *)picture;
  const BwTidyNode *root = place_at(self, 0);
  double scale = scene->theme.scale;
  BwRect extent = {root->left - 4, -BW_NODE_HEIGHT * 0.7, root->right + 4,
                   (root->height - 1) * BW_LEVEL_HEIGHT + BW_NODE_HEIGHT * 1.2};
  BwCamera camera = frame->camera;
  camera.area = bw_legend_get_rest(
      &self->legend, (BwRect){0, HEADING * scale, frame->width, frame->height}, scale, FALSE);
  double fit = fmin(fmin(bw_rect_width(camera.area) / bw_rect_width(extent),
                         bw_rect_height(camera.area) / bw_rect_height(extent)),
                    LARGEST_FITTING_ZOOM * scale);
  if (frame->framing == BW_FRAMING_FREE) {
    camera.sx = camera.sy = CLAMP(camera.sx, fit / 2, 4 * scale);
    return camera;
  }
  camera.sx = camera.sy = frame->framing == BW_FRAMING_FIT || fit >= LEAST_READABLE_ZOOM * scale
                              ? fit
                              : FOLLOWING_ZOOM * scale;
  /* With no finer step to follow, the way to the first source is what matters. */
  BwInterval across = bw_point(0);
  camera.y = 0;
  for (int i = 0; i < (int)self->shown->len; i++)
    if (shown_at(self, i)->label >= 0 &&
        shown_at(self, i)->depth < bw_rect_height(camera.area) / camera.sy / BW_LEVEL_HEIGHT)
      across =
          bw_interval(fmin(across.lo, place_at(self, i)->x), fmax(across.hi, place_at(self, i)->x));
  camera.x = bw_interval_centre(across);
  locate(picture, scene, &camera.x, &camera.y);
  camera.x = bw_keep_within(camera.x, bw_rect_width(camera.area) / camera.sx, extent.x0, extent.x1);
  camera.y =
      bw_keep_within(camera.y, bw_rect_height(camera.area) / camera.sy, extent.y0, extent.y1);
  return camera;
}

static BwRect place_node(const Expression *self, const BwCamera *camera, int index) {
  const BwTidyNode *place = place_at(self, index);
  double half = (place->width - BW_NODE_GAP) / 2;
  double y = shown_at(self, index)->depth * BW_LEVEL_HEIGHT;
  return (BwRect){bw_camera_x(camera, place->x - half), bw_camera_y(camera, y - BW_NODE_HEIGHT / 2),
                  bw_camera_x(camera, place->x + half),
                  bw_camera_y(camera, y + BW_NODE_HEIGHT / 2)};
}

/* NULL if the node has none, or none yet. */
static const BwLabel *label_of(const Expression *self, const BwScene *scene, int index) {
  int label = shown_at(self, index)->label;
  return label >= 0 && label < scene->shown_labels ? bw_labelling_get(self->labelling, label)
                                                   : NULL;
}

static BwInk ink_of(const BwLabel *label) {
  return label->path == 0 ? BW_INK_FIRST_PATH : BW_INK_SECOND_PATH;
}

static void paint_edge(const Expression *self, const BwScene *scene, const BwCamera *camera,
                       BwPainter *painter, int index) {
  BwRect below = place_node(self, camera, index);
  BwRect above = place_node(self, camera, shown_at(self, index)->parent);
  const BwLabel *label = label_of(self, scene, index);
  double to = (below.x0 + below.x1) / 2;
  double from = (above.x0 + above.x1) / 2;
  if (above.y1 > camera->area.y1 || below.y0 < camera->area.y0)
    return;
  from += CLAMP((to - from) / 3, -bw_rect_width(above) / 3, bw_rect_width(above) / 3);
  gboolean narrowed = bw_expression_is_narrowed(self, shown_at(self, index)->node);
  bw_paint_ink(painter, label ? ink_of(label) : narrowed ? BW_INK_FIRST_PATH : BW_INK_RULE, 1);
  bw_paint_line(painter, (BwRect){from, above.y1, to, below.y0}, label || narrowed ? 3.5 : 1.3,
                label && label->path == 1);
}

/* Writes "[lo, hi]" from x on, or only measures it. The labelled end has a plate. */
static double write_range(BwPainter *painter, BwRange range, const BwLabel *label, double x,
                          double y, gboolean visibly) {
  BwNumberText text = bw_format_interval(range.interval, BW_NODE_DIGITS);
  char *comma = strchr(text.text, ',');
  if (!label || !comma)
    return visibly ? bw_paint_text(painter, text.text, x, y, (BwTextStyle){0})
                   : bw_measure_text(painter, text.text, (BwTextStyle){0});
  *comma = '\0';
  *strchr(comma + 1, ']') = '\0';
  const char *pieces[] = {"[", text.text + 1, ", ", comma + 2, "]"};
  double start = x;
  for (int i = 0; i < (int)G_N_ELEMENTS(pieces); i++) {
    gboolean marked = i == (label->end == BW_END_LO ? 1 : 3);
    BwTextStyle style = {
        .bold = marked, .plate = marked, .on = marked ? ink_of(label) : BW_INK_PAPER};
    double pad = marked ? 3.5 * painter->theme.scale : 0;
    x += 2 * pad + (visibly ? bw_paint_text(painter, pieces[i], x + pad, y, style)
                            : bw_measure_text(painter, pieces[i], style));
  }
  return x - start;
}

static void paint_node_text(const Expression *self, const BwScene *scene, BwPainter *painter,
                            int index, BwRect rect) {
  const BwShownNode *shown = shown_at(self, index);
  const BwNode *node = &expr_of(self)->nodes[shown->node];
  const BwLabel *label = label_of(self, scene, index);
  double zoom = painter->theme.scale;
  double x = (rect.x0 + rect.x1) / 2;
  double y = (rect.y0 + rect.y1) / 2;
  BwTextStyle style = {.bold = !node->constant && !shown->folded};
  if ((node->constant && !node->op && !node->alias) ||
      (shown->node >= scene->shown_nodes && node->op)) {
    style.align = 0.5;
    bw_paint_text(painter, shown->title, x, y, style);
    return;
  }
  BwRange range = bw_expression_get_range(self, shown->node);
  double title = bw_measure_text(painter, shown->title, style) + BW_NODE_PADDING * zoom;
  g_autofree char *narrowing = bw_expression_dup_narrowing(self, shown->node);
  BwTextStyle emphasis = {.ink = BW_INK_FIRST_PATH, .bold = TRUE};
  double start = x - (title + write_range(painter, range, label, 0, y, FALSE) +
                      (narrowing ? bw_measure_text(painter, narrowing, emphasis) + 3 * zoom : 0)) /
                         2;
  bw_paint_text(painter, shown->title, start, y, style);
  start += title + write_range(painter, range, label, start + title, y, TRUE);
  if (narrowing)
    bw_paint_text(painter, narrowing, start + 3 * zoom, y, emphasis);
  if (label && !node->op) {
    g_autofree char *badge = g_strdup_printf(_("source %d"), label->path + 1);
    bw_paint_text(painter, badge, x, rect.y1 + 9 * zoom,
                  (BwTextStyle){BW_SMALL_TEXT_SIZE, ink_of(label), TRUE, 0.5});
  }
}

static void paint_node(const Expression *self, const BwScene *scene, BwPainter *painter, int index,
                       BwRect rect, gboolean current) {
  const BwLabel *label = label_of(self, scene, index);
  double zoom = painter->theme.scale;
  /* A folded node looks like a stack. */
  for (int layer = shown_at(self, index)->folded; layer >= 0; layer--) {
    double shift = 3 * zoom * layer;
    bw_path_rounded(
        painter, (BwRect){rect.x0 + shift, rect.y0 + shift, rect.x1 + shift, rect.y1 + shift}, 6);
    bw_paint_ink(painter, label ? BW_INK_PAPER : BW_INK_PANEL, 1);
    cairo_fill_preserve(painter->cr);
    bw_paint_ink(painter, label ? ink_of(label) : BW_INK_RULE, 1);
    bw_paint_stroke(painter, label ? 2 : 1,
                    bw_expression_get_range(self, shown_at(self, index)->node).partial);
  }
  if (current) {
    bw_path_rounded(painter, bw_rect_grow(rect, 3.5 * zoom), 9);
    bw_paint_ink(painter, BW_INK_PENDING, 1);
    bw_paint_stroke(painter, 3.5, FALSE);
  }
  if (zoom >= LEAST_LETTERED_ZOOM)
    paint_node_text(self, scene, painter, index, rect);
}

static GString *dup_heading(const Expression *self, const BwScene *scene) {
  const BwProblem *problem = self->assessment->problem;
  int formula = self->picture.scene.formula;
  int box = self->picture.scene.selected;
  g_autofree char *names =
      bw_variables_dup_text(problem, self->labelling->sources, self->labelling->n_sources);
  GString *heading = g_string_new(NULL);
  bw_say(heading, _("%s on box %d."), bw_formula_get_title(problem, formula), box);
  gboolean finished = scene->shown_labels >= (int)self->labelling->labels->len;
  if (self->narrowed && formula == BW_OBJECTIVE &&
      bw_record_count_incumbents_at_test(scene->record,
                                         bw_record_get_box(scene->record, box)->made_at) == 0)
    bw_say(heading, _("No point was known yet, so nothing was passed back."));
  else if (self->narrowed)
    bw_say(heading, bw_expression_is_narrowed(self, shown_at(self, 0)->node)
                        ? _("One backward pass, on the box as it was made.")
                        : _("Its whole range is allowed, so a backward pass learns nothing."));
  else if (self->labelling->n_sources == 0)
    bw_say(heading, _("There is nothing to label."));
  else if (finished && formula != BW_OBJECTIVE &&
           self->assessment->findings[formula].standing != BW_STANDING_INDETERMINATE)
    bw_say(heading, _("It is decided here, so IIR does not use its sources."));
  else if (finished)
    bw_say(heading, ngettext("Source: %s.", "Sources: %s.", (gulong)self->labelling->n_sources),
           names);
  return heading;
}

static char *describe(const BwPicture *picture, const BwScene *scene) {
  const Expression *self = (const Expression *)picture;
  GString *text = dup_heading(self, scene);
  int n_labels = MIN(scene->shown_labels, (int)self->labelling->labels->len);
  for (int i = 0; i < MIN(n_labels, MOST_DESCRIBED_LABELS); i++) {
    g_autofree char *reason =
        bw_explain_label(self->assessment, picture->scene.formula, self->labelling, i);
    bw_say(text, "%s", reason);
  }
  for (int i = 0; i < (int)MIN(self->shown->len, MOST_DESCRIBED_LABELS); i++) {
    g_autofree char *narrowing = bw_expression_dup_narrowing(self, shown_at(self, i)->node);
    g_autofree char *node =
        narrowing ? bw_expr_dup_text(expr_of(self), shown_at(self, i)->node, 40) : NULL;
    if (narrowing)
      bw_say(text, "%s %s.", node, narrowing);
  }
  return g_string_free(text, FALSE);
}

static void paint_heading(const Expression *self, const BwScene *scene, BwPainter *painter) {
  g_autoptr(GString) heading = dup_heading(self, scene);
  double scale = painter->theme.scale;
  int n_labels = MIN(scene->shown_labels, (int)self->labelling->labels->len);
  BwTextStyle style = {BW_SMALL_TEXT_SIZE, BW_INK_DIM};
  gboolean fits = TRUE;
  for (int i = 0; i < n_labels && fits && bw_labelling_get(self->labelling, i)->path == 0; i++) {
    const BwLabel *label = bw_labelling_get(self->labelling, i);
    BwNumberText number = bw_format_end(bw_point(label->value), label->end, BW_NODE_DIGITS);
    gsize start = g_string_append(heading, i > 0 ? " → " : "   ")->len;
    /* A number that the edge cut short would be another number. */
    fits = i < MOST_HEADING_LABELS &&
           bw_measure_text(painter, g_string_append(heading, number.text)->str, style) <
               bw_rect_width(painter->bounds) - 40 * scale;
    if (!fits)
      g_string_append(g_string_truncate(heading, start), "…");
  }
  bw_paint_text(painter, heading->str, 8 * scale, 14 * scale, style);
}

static void paint(const BwPicture *picture, const BwScene *scene, const BwCamera *camera,
                  BwPainter *painter) {
  const Expression *self = (const Expression *)picture;
  g_auto(BwPainter) zoomed = {painter->cr, {scene->theme.dark, camera->sx}, painter->bounds};
  int current = find_current(self, scene);
  /* Where levels are closer than a pixel, some stand for all. */
  int stride = camera->sy * BW_LEVEL_HEIGHT < 1 ? (int)self->shown->len / 2000 + 1 : 1;
  cairo_save(painter->cr);
  bw_path_rect(painter, camera->area);
  cairo_clip(painter->cr);
  for (int i = 1; i < (int)self->shown->len; i += stride)
    paint_edge(self, scene, camera, &zoomed, i);
  for (int i = 0; i < (int)self->shown->len; i += stride) {
    BwRect rect = place_node(self, camera, i);
    if (bw_rects_meet(bw_rect_grow(rect, 20), camera->area))
      paint_node(self, scene, &zoomed, i, rect, i == current);
  }
  cairo_restore(painter->cr);
  paint_heading(self, scene, painter);
  bw_legend_paint(&self->legend, painter, FALSE);
}

static char *dup_tooltip(const Expression *self, const BwScene *scene, int index) {
  const BwShownNode *shown = shown_at(self, index);
  BwRange range = bw_expression_get_range(self, shown->node);
  g_autofree char *text = bw_expr_dup_text(expr_of(self), shown->node, 200);
  GString *out = g_string_new(text);
  if (shown->node < scene->shown_nodes)
    g_string_append_printf(out, " ∈ %s", bw_format_interval(range.interval, 10).text);
  g_string_append_c(out, '\n');
  if (range.partial)
    bw_say(out, bw_interval_is_empty(range.interval)
                    ? _("It is undefined throughout this box.")
                    : _("It may be undefined on part of this box."));
  if (label_of(self, scene, index)) {
    g_autofree char *reason = bw_explain_label(self->assessment, self->picture.scene.formula,
                                               self->labelling, shown->label);
    bw_say(out, "%s", reason);
  }
  if (shown->folded || place_at(self, index)->n_children > 0)
    bw_say(out, shown->folded ? _("Click to unfold.") : _("Click to fold."));
  return g_strchomp(g_string_free(out, FALSE));
}

/* By the side of the range's comma. */
static BwEnd find_end(const Expression *self, const BwCamera *camera, int index, double x) {
  BwNumberText range = bw_format_interval(
      bw_expression_get_range(self, shown_at(self, index)->node).interval, BW_NODE_DIGITS);
  const char *comma = strchr(range.text, ',');
  double upper = comma ? bw_estimate_text(comma + 1, BW_TEXT_SIZE) + BW_NODE_PADDING + 3 : 0;
  return x > place_node(self, camera, index).x1 - upper * camera->sx ? BW_END_HI : BW_END_LO;
}

static void pick(const BwPicture *picture, const BwScene *scene, const BwCamera *camera, double x,
                 double y, BwHit *hit) {
  const Expression *self = (const Expression *)picture;
  for (int i = 0; i < (int)self->shown->len && !hit->tooltip; i++)
    if (bw_rect_holds(bw_rect_grow(place_node(self, camera, i), 2), x, y)) {
      hit->node = shown_at(self, i)->node;
      hit->end = find_end(self, camera, i, x);
      hit->tooltip = dup_tooltip(self, scene, i);
    }
}

static void measure(const BwPicture *picture, double *width, double *height) {
  const BwTidyNode *root = place_at((const Expression *)picture, 0);
  *width = (root->right - root->left + 20) * picture->scene.theme.scale;
  *height = (root->height * BW_LEVEL_HEIGHT + 2.5 * HEADING) * picture->scene.theme.scale;
}

const BwView bw_view_expression = {{"expression", N_("Expression")},
                                   sizeof(Expression),
                                   BW_FRAMING_FOLLOW,
                                   bw_expression_prepare,
                                   bw_expression_clear,
                                   suits,
                                   aim,
                                   paint,
                                   pick,
                                   locate,
                                   measure,
                                   describe};
