/* The tree of boxes. Its units are the width of a leaf across, and one level down. */
#include "solver/explain/words.h"
#include "ui/draw/legend.h"
#include "ui/draw/trees/tidy.h"
#include "ui/draw/view.h"

#include <glib/gi18n-lib.h>

#define SPLIT_WIDTH 2.0f
#define READABLE_UNIT 25.0 /* pixels; the least at which numbers are shown */
#define LARGEST_UNIT 40.0
#define LEAST_READABLE_LEVEL 46.0
#define TALLEST_LEVEL 76.0
#define SUMMARY_PIXELS 7.0 /* a narrower subtree is one wedge */
#define MARGIN 22.0
#define MOST_FANNED 4

typedef struct {
  BwPicture picture;
  BwLegend legend;
  BwTidyNode *nodes; /* box i is node i - BW_ROOT */
  guint8 *summaries; /* the fate that stands for each subtree: a live one if there is any */
} Tree;

static const BwTidyNode *node_of(const Tree *self, int box) {
  return &self->nodes[box - BW_ROOT];
}

static void summarise(Tree *self, int n_boxes) {
  for (int i = n_boxes - 1; i >= 0; i--)
    for (int k = 0; k < self->nodes[i].n_children; k++) {
      BwFate child = self->summaries[self->nodes[i].first_child + k];
      if (k == 0 || (!bw_fate_is_discard(child) && self->summaries[i] != BW_FATE_PENDING))
        self->summaries[i] = (guint8)child;
    }
}

static void prepare(BwPicture *picture) {
  Tree *self = (Tree *)picture;
  const BwScene *scene = &picture->scene;
  int n_boxes = bw_record_get_step(scene->record, scene->step)->n_boxes;
  self->nodes = bw_tidy_nodes_new(n_boxes);
  self->summaries = g_new(guint8, n_boxes);
  for (int i = 0; i < n_boxes; i++) {
    const BwBox *box = bw_record_get_box_in_scan(scene->record, i + BW_ROOT);
    self->summaries[i] = (guint8)bw_box_get_fate(box, scene->step);
    self->nodes[i] = self->summaries[i] == BW_FATE_SPLIT
                         ? (BwTidyNode){box->first_child - BW_ROOT, box->n_children, SPLIT_WIDTH}
                         : (BwTidyNode){.width = i < 999 ? 1 : 1.4f};
  }
  summarise(self, n_boxes);
  for (guint i = 0; scene->collapsed && i < scene->collapsed->len; i++)
    if (g_array_index(scene->collapsed, int, i) <= n_boxes)
      self->nodes[g_array_index(scene->collapsed, int, i) - BW_ROOT].n_children = 0;
  bw_tidy_lay_out(self->nodes, n_boxes);

  bw_legend_add_fates(&self->legend, bw_record_get_settings(scene->record), BW_KEY_GLYPH);
  bw_legend_add(&self->legend, (BwKey){_("“3: x” is cut at step 3 along x"), BW_KEY_GLYPH,
                                       BW_INK_DIM, BW_GLYPH_RING});
  bw_legend_add(&self->legend,
                (BwKey){_("put off to the next stage"), BW_KEY_DASHES, BW_INK_DIM, 12});
}

static void clear(BwPicture *picture) {
  g_aligned_free(((Tree *)picture)->nodes);
  g_free(((Tree *)picture)->summaries);
}

static gboolean suits(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  return picture->scene.step == scene->step && picture->scene.collapsed == scene->collapsed;
}

/* The box, or the collapsed ancestor that stands for it. */
static int find_shown(const Tree *self, const BwScene *scene, int box) {
  int shown = box;
  for (int above = box;
       scene->collapsed && (above = bw_record_get_box(scene->record, above)->parent) != BW_NO_BOX;)
    if (node_of(self, above)->n_children == 0)
      shown = above;
  return shown;
}

static void locate(const BwPicture *picture, const BwScene *scene, double *x, double *y) {
  int box = find_shown((const Tree *)picture, scene, scene->selected);
  *x = node_of((const Tree *)picture, box)->x;
  *y = bw_record_get_box(scene->record, box)->depth;
}

static BwCamera aim(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  const Tree *self = (const Tree *)picture;
  const BwTidyNode *root = self->nodes;
  double scale = scene->theme.scale;
  BwCamera camera = frame->camera;
  camera.area =
      bw_legend_get_rest(&self->legend, (BwRect){0, 0, frame->width, frame->height}, scale, FALSE);
  double width = fmax(bw_rect_width(camera.area) - MARGIN * scale, 1);
  double height = fmax(bw_rect_height(camera.area) - 2.4 * MARGIN * scale, 1);
  double fit_x = fmin(width / (root->right - root->left), LARGEST_UNIT * scale);
  double fit_y = fmin(height / MAX(root->height - 1, 1), TALLEST_LEVEL * scale);

  if (frame->framing == BW_FRAMING_FREE)
    camera.sx = CLAMP(camera.sx, fit_x / 2, 2 * LARGEST_UNIT * scale);
  else
    camera.sx = frame->framing == BW_FRAMING_FIT ? fit_x : fmax(fit_x, READABLE_UNIT * scale);
  /* Levels keep their distance while the leaves crowd, so that a wide tree keeps its shape. */
  camera.sy = frame->framing == BW_FRAMING_FIT
                  ? fit_y
                  : fmax(fit_y, fmin(camera.sx * LEAST_READABLE_LEVEL / READABLE_UNIT,
                                     LEAST_READABLE_LEVEL * scale));
  if (frame->framing == BW_FRAMING_FREE)
    return camera;
  locate(picture, scene, &camera.x, &camera.y);
  camera.x = bw_keep_within(camera.x, width / camera.sx, root->left, root->right);
  camera.y = bw_keep_within(camera.y + 0.3, height / camera.sy, 0,
                            fmax(root->height - 1, height / camera.sy)) +
             6 * scale / camera.sy;
  return camera;
}

typedef struct {
  const Tree *tree;
  const BwScene *scene;
  const BwCamera *camera;
  BwPainter *painter;
  double radius;
  gboolean readable;
} Painting;

typedef struct {
  int box, depth;
} Visit;

static BwRect place_subtree(const Painting *self, Visit at) {
  const BwTidyNode *node = node_of(self->tree, at.box);
  return (BwRect){bw_camera_x(self->camera, node->x + node->left),
                  bw_camera_y(self->camera, at.depth),
                  bw_camera_x(self->camera, node->x + node->right),
                  bw_camera_y(self->camera, at.depth + node->height - 1)};
}

static gboolean is_summarised(const Painting *self, Visit at) {
  const BwTidyNode *node = node_of(self->tree, at.box);
  return node->n_children > 0 && (node->right - node->left) * self->camera->sx < SUMMARY_PIXELS;
}

/* The boxes whose subtrees reach into `window`, parents first. */
static GArray *dup_visits(const Painting *self, BwRect window) {
  GArray *visits =
      g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Visit)), &(Visit){BW_ROOT, 0}, 1);
  for (guint i = 0; i < visits->len; i++) {
    Visit at = g_array_index(visits, Visit, i);
    const BwTidyNode *node = node_of(self->tree, at.box);
    for (int k = 0; k < node->n_children && !is_summarised(self, at); k++) {
      Visit child = {node->first_child + k + BW_ROOT, at.depth + 1};
      if (bw_rects_meet(place_subtree(self, child), window))
        g_array_append_val(visits, child);
    }
  }
  return visits;
}

/* A fan of many slanted edges is a smear, so those share a level bar. */
static void add_edge(const Painting *self, const BwTidyNode *parent, int depth,
                     const BwTidyNode *child, gboolean with_bar) {
  double x = bw_camera_x(self->camera, parent->x);
  double y = bw_camera_y(self->camera, depth);
  double to = bw_camera_x(self->camera, child->x);
  double bar = y + 0.72 * self->camera->sy;
  if (parent->n_children <= MOST_FANNED) {
    bw_path_line(self->painter, x, y, to, y + self->camera->sy);
    return;
  }
  bw_path_line(self->painter, to, bar, to, y + self->camera->sy);
  if (with_bar) {
    bw_path_line(self->painter, x, y, x, bar);
    bw_path_line(self->painter, x, bar, to, bar);
  }
}

static void paint_edges(const Painting *self, Visit at) {
  const BwTidyNode *node = node_of(self->tree, at.box);
  if (node->n_children == 0 || is_summarised(self, at) ||
      bw_camera_y(self->camera, at.depth + 1) < self->camera->area.y0)
    return;
  for (int k = 0; k < node->n_children; k++)
    add_edge(self, node, at.depth, &self->tree->nodes[node->first_child + k],
             k == 0 || k == node->n_children - 1);
  const BwRecord *record = self->scene->record;
  gboolean put_off =
      self->camera->sx > 4 && bw_record_get_box(record, node->first_child + BW_ROOT)->stage >
                                  bw_record_get_box(record, at.box)->stage;
  bw_paint_stroke(self->painter, 1, put_off);
}

static void paint_ancestry(const Painting *self, int box) {
  const BwRecord *record = self->scene->record;
  for (const BwBox *at = bw_record_get_box(record, box); at->parent != BW_NO_BOX;
       box = at->parent, at = bw_record_get_box(record, box))
    add_edge(self, node_of(self->tree, at->parent), at->depth - 1, node_of(self->tree, box), TRUE);
  bw_paint_ink(self->painter, BW_INK_TEXT, 1);
  bw_paint_stroke(self->painter, 2.2, FALSE);
}

static void paint_wedge(const Painting *self, int box, double x, BwRect extent) {
  cairo_t *cr = self->painter->cr;
  extent = bw_rect_clamp(extent, bw_rect_grow(self->painter->bounds, 100));
  cairo_move_to(cr, x, extent.y0);
  cairo_line_to(cr, fmin(extent.x0, x - 0.7), extent.y1);
  cairo_line_to(cr, fmax(extent.x1, x + 0.7), extent.y1);
  bw_paint_ink(self->painter, bw_fate_get_style(self->tree->summaries[box - BW_ROOT])->ink, 0.85);
  cairo_fill(cr);
}

static void paint_split_label(const Painting *self, int id, double x, double y) {
  const BwRecord *record = self->scene->record;
  const BwBox *box = bw_record_get_box(record, id);
  BwSplit split = bw_record_get_split(record, id);
  double room = SPLIT_WIDTH * self->camera->sx / self->scene->theme.scale + 14;
  g_autofree char *label = NULL;
  for (int n = split.n; n > 0 && (!label || bw_estimate_text(label, 11.5) > room); n--) {
    g_autofree char *names =
        bw_variables_dup_text(bw_record_get_problem(record), split.variables, n);
    g_free(label);
    label = g_strdup_printf("%d: %s%s", box->decided_at, names, n < split.n ? "…" : "");
  }
  bw_paint_text(self->painter, label, x, y,
                (BwTextStyle){11.5, BW_INK_DIM, .align = 0.5, .plate = TRUE});
}

static void paint_split(const Painting *self, int id, double x, double y) {
  BwPainter *painter = self->painter;
  double scale = painter->theme.scale;
  if (node_of(self->tree, id)->n_children == 0)
    paint_wedge(self, id, x,
                (BwRect){x - 0.7 * self->camera->sx, y, x + 0.7 * self->camera->sx,
                         y + 0.7 * self->camera->sy});
  if (!self->readable) {
    if (self->radius > 2.5)
      bw_paint_glyph(painter, BW_GLYPH_RING, BW_INK_DIM, x, y, self->radius * 0.8);
    return;
  }
  BwNumberText number = bw_format_count(id);
  double half =
      fmax(10 * scale, bw_estimate_text(number.text, BW_SMALL_TEXT_SIZE) * scale / 2 + 5 * scale);
  bw_path_rounded(painter, (BwRect){x - half, y - 10 * scale, x + half, y + 10 * scale}, 10);
  bw_paint_ink(painter, BW_INK_PAPER, 1);
  cairo_fill_preserve(painter->cr);
  bw_paint_ink(painter, BW_INK_DIM, 1);
  bw_paint_stroke(painter, 1.2, FALSE);
  bw_paint_text(painter, number.text, x, y, (BwTextStyle){BW_SMALL_TEXT_SIZE, .align = 0.5});
  if (node_of(self->tree, id)->n_children > 0)
    paint_split_label(self, id, x, y + 22 * scale);
}

static void paint_node(const Painting *self, Visit at) {
  double x = bw_camera_x(self->camera, node_of(self->tree, at.box)->x);
  double y = bw_camera_y(self->camera, at.depth);
  if (is_summarised(self, at)) {
    paint_wedge(self, at.box, x, place_subtree(self, at));
    return;
  }
  if (!bw_rect_holds(bw_rect_grow(self->camera->area, 60), x, y))
    return;
  const BwBox *box = bw_record_get_box(self->scene->record, at.box);
  BwFate fate = bw_scene_get_fate(self->scene, at.box);
  if (fate == BW_FATE_SPLIT) {
    paint_split(self, at.box, x, y);
    return;
  }
  const BwFateStyle *style = bw_fate_get_style(fate);
  gboolean shown = bw_scene_shows(self->scene, box, fate);
  if (self->radius < 2) {
    bw_path_rect(self->painter, (BwRect){floor(x) - 1, floor(y) - 1, floor(x) + 1, floor(y) + 2});
    bw_paint_ink(self->painter, shown ? style->ink : BW_INK_RULE, 1);
    cairo_fill(self->painter->cr);
    return;
  }
  bw_paint_glyph(self->painter, style->glyph, shown ? style->ink : BW_INK_RULE, x, y,
                 shown ? self->radius : self->radius / 2);
  if (self->readable && shown)
    bw_paint_text(self->painter, bw_format_count(at.box).text, x, y + 17 * self->scene->theme.scale,
                  (BwTextStyle){11.5, BW_INK_DIM, .align = 0.5});
}

static void paint_ring(const Painting *self, int box, BwInk ink, gboolean dashed) {
  double scale = self->scene->theme.scale;
  const BwBox *found = bw_record_get_box(self->scene->record, box);
  double x = bw_camera_x(self->camera, node_of(self->tree, box)->x);
  double y = bw_camera_y(self->camera, found->depth);
  gboolean is_plate = self->readable && bw_box_get_fate(found, self->scene->step) == BW_FATE_SPLIT;
  double down = is_plate ? 11 * scale : self->radius + 3.5 * scale;
  double across =
      is_plate
          ? fmax(down,
                 (bw_estimate_text(bw_format_count(box).text, BW_SMALL_TEXT_SIZE) / 2 + 6) * scale)
          : down;
  bw_path_rounded(self->painter, (BwRect){x - across, y - down, x + across, y + down}, 20);
  bw_paint_ink(self->painter, ink, 1);
  bw_paint_stroke(self->painter, dashed ? 2 : 2.5, dashed);
}

static Painting start_painting(const BwPicture *picture, const BwScene *scene,
                               const BwCamera *camera, BwPainter *painter) {
  double scale = scene->theme.scale;
  return (Painting){(const Tree *)picture,
                    scene,
                    camera,
                    painter,
                    fmin(fmin(camera->sx, camera->sy) * 0.36, 7 * scale),
                    camera->sx >= (READABLE_UNIT - 3) * scale &&
                        camera->sy >= (LEAST_READABLE_LEVEL - 6) * scale};
}

static void paint(const BwPicture *picture, const BwScene *scene, const BwCamera *camera,
                  BwPainter *painter) {
  Painting self = start_painting(picture, scene, camera, painter);
  g_autoptr(GArray) visits = dup_visits(&self, bw_rect_grow(camera->area, 40));
  int selected = find_shown(self.tree, scene, scene->selected);
  int next = bw_scene_get_next_box(scene);
  cairo_save(painter->cr);
  bw_path_rect(painter, camera->area);
  cairo_clip(painter->cr);
  bw_paint_ink(painter, BW_INK_RULE, 1);
  for (guint i = 0; i < visits->len; i++)
    paint_edges(&self, g_array_index(visits, Visit, i));
  paint_ancestry(&self, selected);
  for (guint i = 0; i < visits->len; i++)
    paint_node(&self, g_array_index(visits, Visit, i));
  if (next != BW_NO_BOX)
    paint_ring(&self, find_shown(self.tree, scene, next), BW_INK_ACCENT, TRUE);
  paint_ring(&self, selected, BW_INK_TEXT, FALSE);
  cairo_restore(painter->cr);

  g_autofree char *stage =
      g_strdup_printf(_("stage %d"), bw_record_get_step(scene->record, scene->step)->stage);
  bw_paint_text(painter, stage, 8 * scene->theme.scale, 14 * scene->theme.scale,
                (BwTextStyle){BW_SMALL_TEXT_SIZE, BW_INK_DIM, .plate = TRUE});
  bw_legend_paint(&self.tree->legend, painter, FALSE);
}

static void pick(const BwPicture *picture, const BwScene *scene, const BwCamera *camera, double x,
                 double y, BwHit *hit) {
  Painting self = start_painting(picture, scene, camera, NULL);
  double nearest = 16 * scene->theme.scale;
  g_autoptr(GArray) visits = dup_visits(&self, bw_rect_grow((BwRect){x, y, x, y}, nearest));
  int found = BW_NO_BOX;
  for (guint i = 0; i < visits->len; i++) {
    Visit at = g_array_index(visits, Visit, i);
    double distance = hypot(bw_camera_x(camera, node_of(self.tree, at.box)->x) - x,
                            is_summarised(&self, at) ? 0 : bw_camera_y(camera, at.depth) - y);
    if (distance < nearest) {
      nearest = distance;
      found = at.box;
    }
  }
  if (found != BW_NO_BOX)
    bw_hit_add_box(hit, scene, found);
}

static void measure(const BwPicture *picture, double *width, double *height) {
  const BwTidyNode *root = ((const Tree *)picture)->nodes;
  *width = ((root->right - root->left) * (READABLE_UNIT + 3) + MARGIN) * picture->scene.theme.scale;
  *height =
      ((root->height - 1) * (LEAST_READABLE_LEVEL + 12) + 5 * MARGIN) * picture->scene.theme.scale;
}

const BwView bw_view_tree = {{"tree", N_("Box tree")},
                             sizeof(Tree),
                             BW_FRAMING_FOLLOW,
                             prepare,
                             clear,
                             suits,
                             aim,
                             paint,
                             pick,
                             locate,
                             measure};
