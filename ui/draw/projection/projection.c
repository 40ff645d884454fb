/* The boxes on the plane of two variables or, with one variable, against the objective. */
#include "solver/explain/words.h"
#include "ui/draw/axes.h"
#include "ui/draw/projection/plane.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define RAY_LENGTH 10.0 /* shown of an unbounded variable */
#define RIM 0.015

typedef struct {
  BwPicture picture;
  BwPlane plane;
  BwLegend legend;
  BwBoxLayer *boxes;
  BwField *field; /* or NULL */
} Projection;

static void fill_legend(BwLegend *legend, const BwPlane *plane) {
  gboolean constrained = plane->problem->n_formulas > 1;
  gboolean has_area = constrained;
  for (int i = 0; i < plane->problem->n_formulas; i++)
    has_area &= plane->problem->formulas[i].kind != BW_FORMULA_EQUALITY;
  bw_legend_add_fates(legend, bw_record_get_settings(plane->scene->record), BW_KEY_BOX);
  if (!plane->slice) {
    bw_legend_add(legend, (BwKey){_("faint: part of the depth"), BW_KEY_NONE});
  } else if (bw_plane_is_graph(plane)) {
    bw_legend_add(legend, (BwKey){_("height: the range"), BW_KEY_NONE});
    if (has_area)
      bw_legend_add(legend, (BwKey){_("feasible (sampled)"), BW_KEY_LINE, BW_INK_FEASIBLE, 40});
  } else {
    if (has_area)
      bw_legend_add(legend, (BwKey){_("feasible (sampled)"), BW_KEY_TINT, BW_INK_FEASIBLE});
    if (constrained)
      bw_legend_add(legend, (BwKey){_("constraint"), BW_KEY_LINE, BW_INK_FEASIBLE, 22});
    bw_legend_add(legend, (BwKey){_("contour"), BW_KEY_DOTS, BW_INK_DIM});
  }
  bw_legend_add(legend, (BwKey){_("best point"), BW_KEY_GLYPH, BW_INK_FEASIBLE, BW_GLYPH_STAR});
  if (plane->slice && plane->problem->n_variables > 2)
    bw_legend_add(legend, (BwKey){_("off this slice"), BW_KEY_GLYPH, BW_INK_PAPER, BW_GLYPH_STAR});
  bw_legend_add(legend, (BwKey){_("local search"), BW_KEY_ARROW, BW_INK_TEXT, 12});
  bw_legend_add(legend, (BwKey){_("coming cut"), BW_KEY_DASHES, BW_INK_ACCENT, 20});
  if (plane->scene->probe)
    bw_legend_add(legend,
                  (BwKey){_("point asked about"), BW_KEY_GLYPH, BW_INK_ACCENT, BW_GLYPH_RING});
}

/* A bounded interval of some width to show for a variable, with `rim` of it to spare. */
static BwInterval choose_span(const BwScene *scene, int box, int variable, double rim) {
  BwInterval span = bw_record_get_bounds(scene->record, box)[variable];
  int n_incumbents = bw_record_get_step(scene->record, scene->step)->n_incumbents;
  double anchor =
      n_incumbents > 0 ? bw_record_get_point(scene->record, n_incumbents - 1)[variable] : 0;
  anchor = CLAMP(anchor, span.lo, span.hi);
  double reach = fmin(fmax(RAY_LENGTH, 2 * fabs(anchor)), 1e300);
  span = bw_interval(isinf(span.lo) ? anchor - reach : span.lo,
                     isinf(span.hi) ? anchor + reach : span.hi);
  span = bw_interval(CLAMP(span.lo, -1e302, 1e302), CLAMP(span.hi, -1e302, 1e302));
  double room =
      bw_interval_can_split(span) ? rim * bw_interval_width(span) : fmax(1, fabs(span.lo) / 2);
  return bw_interval(span.lo - room, span.hi + room);
}

/* In the first two steps the ranges are the point, however far they overshoot the curve. */
static BwInterval choose_heights(const BwScene *scene, BwInterval across) {
  BwInterval heights = bw_graph_choose_heights(bw_scene_get_problem(scene), across);
  BwInterval root = bw_record_get_box(scene->record, BW_ROOT)->objective;
  double room = 0.05 * bw_interval_width(root);
  if (scene->step > 1 || bw_interval_is_empty(root) ||
      !(bw_interval_width(root) < 8 * bw_interval_width(heights)))
    return heights;
  return bw_interval(fmin(heights.lo, root.lo - room), fmax(heights.hi, root.hi + room));
}

static BwCamera aim(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  const Projection *self = (const Projection *)picture;
  double scale = scene->theme.scale;
  BwRect area = bw_axes_get_rest(
      bw_legend_get_rest(&self->legend, (BwRect){0, 0, frame->width, frame->height}, scale, TRUE),
      scale);
  if (frame->framing == BW_FRAMING_FREE) {
    BwCamera camera = frame->camera;
    camera.area = area;
    return bw_axes_limit(camera);
  }
  int box = frame->framing == BW_FRAMING_FOLLOW ? scene->selected : BW_ROOT;
  double rim = box == BW_ROOT ? RIM : 1;
  BwInterval across = choose_span(scene, box, scene->axes[0], rim);
  if (bw_plane_is_graph(&self->plane))
    return bw_axes_fit(area, across, choose_heights(scene, across));
  BwInterval up = choose_span(scene, box, scene->axes[1], rim);
  BwCamera camera = bw_axes_fit(area, across, up);
  /* Where the two variables are alike in size, a circle should look round. */
  double shape = bw_interval_width(across) / bw_interval_width(up);
  if (shape > 0.5 && shape < 2 && self->plane.problem->n_variables == 2) {
    camera.sx = fmin(camera.sx, -camera.sy);
    camera.sy = -camera.sx;
  }
  return camera;
}

static void prepare(BwPicture *picture) {
  Projection *self = (Projection *)picture;
  const BwScene *scene = &picture->scene;
  self->plane = (BwPlane){scene, bw_scene_get_problem(scene), .slice = bw_scene_dup_slice(scene)};
  fill_legend(&self->legend, &self->plane);
  self->plane.camera = aim(picture, scene, &picture->frame);
  self->boxes = bw_box_layer_new(&self->plane, picture->frame.resolution);
  if (self->plane.slice && !bw_plane_is_graph(&self->plane))
    self->field = bw_field_new(&self->plane);
}

static void clear(BwPicture *picture) {
  Projection *self = (Projection *)picture;
  bw_box_layer_free(self->boxes);
  g_clear_pointer(&self->field, bw_field_free);
  g_free(self->plane.slice);
}

static gboolean suits(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  const Projection *self = (const Projection *)picture;
  const BwScene *own = &picture->scene;
  if (own->step != scene->step || own->assessed != scene->assessed ||
      own->axes[0] != scene->axes[0] || own->axes[1] != scene->axes[1] ||
      own->depth != scene->depth || !own->probe != !scene->probe ||
      own->hidden_fates != scene->hidden_fates || own->only_formula != scene->only_formula ||
      own->theme.dark != scene->theme.dark || own->theme.scale != scene->theme.scale ||
      picture->frame.resolution != frame->resolution)
    return FALSE;
  BwCamera camera = aim(picture, scene, frame);
  g_autofree double *slice = bw_scene_dup_slice(scene);
  return bw_cameras_equal(&camera, &self->plane.camera) &&
         (!slice || memcmp(slice, self->plane.slice,
                           sizeof *slice * (gsize)self->plane.problem->n_variables) == 0);
}

static void paint(const BwPicture *picture, const BwScene *scene, const BwCamera *camera,
                  BwPainter *painter) {
  const Projection *self = (const Projection *)picture;
  BwPlane plane = {scene, self->plane.problem, *camera, self->plane.slice};
  gboolean is_graph = bw_plane_is_graph(&plane);
  cairo_save(painter->cr);
  bw_path_rect(painter, camera->area);
  cairo_clip(painter->cr);
  if (self->field)
    bw_field_paint_ground(self->field, &plane, painter);
  bw_box_layer_paint(self->boxes, &plane, painter);
  if (self->field)
    bw_field_paint_curves(self->field, &plane, painter);
  if (is_graph)
    bw_graph_paint(&plane, painter);
  bw_marks_paint(&plane, painter);
  cairo_restore(painter->cr);

  BwRect plot = bw_rect_clamp(bw_plane_place(&plane, BW_ROOT), camera->area);
  if (is_graph || fmin(bw_rect_width(plot), bw_rect_height(plot)) < 2)
    plot = camera->area;
  bw_path_rect(painter, plot);
  bw_paint_ink(painter, BW_INK_RULE, 0.6);
  bw_paint_stroke(painter, 1, FALSE);
  const BwVariable *variables = plane.problem->variables;
  bw_axes_paint(painter, camera, plot, variables[scene->axes[0]].name,
                is_graph ? _("objective") : variables[scene->axes[1]].name, FALSE);
  bw_legend_paint(&self->legend, painter, TRUE);
}

typedef struct {
  const BwPlane *plane;
  double x, y;
  GArray *lists[2]; /* of the live boxes, and of the others */
} Picking;

static void collect(gpointer data, const BwPiece *piece) {
  Picking *self = data;
  BwRect hole;
  if (piece->is_rim && bw_plane_find_hole(self->plane, piece->box, &hole) &&
      bw_rect_holds(hole, self->x, self->y))
    return;
  g_array_append_val(self->lists[bw_fate_is_discard(piece->fate)], piece->box);
}

static void pick(const BwPicture *picture, const BwScene *scene, const BwCamera *camera, double x,
                 double y, BwHit *hit) {
  const Projection *self = (const Projection *)picture;
  BwPlane plane = {scene, self->plane.problem, *camera, self->plane.slice};
  gboolean is_graph = bw_plane_is_graph(&plane);
  g_autoptr(GArray) alive = g_array_new(FALSE, FALSE, sizeof(int));
  g_autoptr(GArray) discarded = g_array_new(FALSE, FALSE, sizeof(int));
  /* The second try finds boxes too thin to point at. */
  for (int slack = 0; slack <= 3 && alive->len + discarded->len == 0; slack += 3)
    bw_plane_visit(
        &plane,
        bw_rect_grow((BwRect){x, is_graph ? -INFINITY : y, x, is_graph ? INFINITY : y}, slack),
        collect, &(Picking){&plane, x, y, {alive, discarded}});
  g_array_append_vals(alive, discarded->data, discarded->len);
  for (guint i = 0; i < (plane.slice ? MIN(alive->len, 1) : alive->len); i++)
    bw_hit_add_box(hit, scene, g_array_index(alive, int, i));
  if (hit->n_boxes > 1) {
    g_free(hit->tooltip);
    hit->tooltip = g_strdup_printf(
        ngettext("%d box lies behind this spot, %d of them alive. Click to list them.",
                 "%d boxes lie behind this spot, %d of them alive. Click to list them.",
                 (gulong)hit->n_boxes),
        hit->n_boxes, hit->n_boxes - (int)discarded->len);
  }
  if (hit->n_boxes > 0) {
    /* At all depths, the first box behind the spot supplies the other coordinates. */
    hit->point = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(double)),
                                  (guint)plane.problem->n_variables);
    for (int i = 0; i < plane.problem->n_variables; i++)
      g_array_index(hit->point, double, i) =
          plane.slice ? plane.slice[i]
                      : bw_interval_centre(bw_record_get_bounds(
                            scene->record, g_array_index(hit->boxes, int, 0))[i]);
    hit->pixel[0] = 1 / camera->sx;
    hit->pixel[1] = -1 / camera->sy;
    g_array_index(hit->point, double, scene->axes[1]) = bw_camera_world_y(camera, y);
    g_array_index(hit->point, double, scene->axes[0]) = bw_camera_world_x(camera, x);
  }
}

const BwView bw_view_projection = {{"projection", N_("Projection")},
                                   sizeof(Projection),
                                   BW_FRAMING_FIT,
                                   prepare,
                                   clear,
                                   suits,
                                   aim,
                                   paint,
                                   pick};
