#include "ui/draw/projection/coverage.h"
#include "ui/draw/projection/plane.h"

#define MOST_DRAWN 1500   /* one by one */
#define MOST_OUTLINED 300 /* over the image, where boxes hide one another */
#define LEAST_EDGED 6     /* pixels; a smaller discarded box has no edge in the image */

struct BwBoxLayer {
  GArray *boxes;          /* of BwPiece, to draw one by one */
  cairo_surface_t *image; /* or NULL */
  BwCamera camera;        /* of the image */
};

typedef struct {
  const BwPlane *plane;
  BwBoxLayer *layer;
  double resolution;
  BwCoverage shares[BW_N_FATES];
  BwCoverage edges[BW_N_FATES];
  double *per_unit; /* of each variable's domain, or 0 where that is not a plain number */
  int n_leaves, n_alive;
} Gathering;

static void list_piece(gpointer data, const BwPiece *piece) {
  Gathering *self = data;
  if (self->n_leaves++ < MOST_DRAWN)
    g_array_append_vals(self->layer->boxes, piece, 1);
}

static double hidden_share(const Gathering *self, const BwInterval *bounds) {
  const BwPlane *plane = self->plane;
  double share = 1;
  for (int i = 0; i < plane->problem->n_variables; i++)
    if (i != plane->scene->axes[0] && i != plane->scene->axes[1])
      share *= self->per_unit[i] > 0
                   ? bw_interval_width(bounds[i]) * self->per_unit[i]
                   : bw_interval_share(bounds[i], plane->problem->variables[i].domain);
  return share;
}

static void add_edge(BwCoverage *edges, BwRect r, BwRect grid) {
  /* Shifted so that truncation rounds down, which floor() does slowly. */
  BwRect outer = {(int)(r.x0 + 4) - 4, (int)(r.y0 + 4) - 4, (int)(r.x1 + 4) - 3,
                  (int)(r.y1 + 4) - 3};
  bw_coverage_add_pixels(edges, bw_rect_clamp(outer, grid), 1);
  if (bw_rect_width(outer) > 2 && bw_rect_height(outer) > 2)
    bw_coverage_add_pixels(edges, bw_rect_clamp(bw_rect_grow(outer, -1), grid), -1);
}

static BwRect to_grid(const Gathering *self, BwRect place, BwRect limit) {
  BwRect area = self->plane->camera.area;
  double k = self->resolution;
  return bw_rect_clamp((BwRect){(place.x0 - area.x0) * k, (place.y0 - area.y0) * k,
                                (place.x1 - area.x0) * k, (place.y1 - area.y0) * k},
                       limit);
}

static void cover(Gathering *self, const BwPiece *piece, double share) {
  const BwPlane *plane = self->plane;
  BwCoverage *shares = &self->shares[piece->fate];
  BwRect grid = {0, 0, shares->width, shares->height};
  BwRect r = to_grid(self, piece->place, bw_rect_grow(grid, 3));
  bw_coverage_add(shares, bw_rect_clamp(r, grid), share);
  BwRect hole;
  if (piece->is_rim && bw_plane_find_hole(plane, piece->box, &hole))
    bw_coverage_add(shares, to_grid(self, hole, grid), -share);
  gboolean alive = !bw_fate_is_discard(piece->fate);
  if (alive && self->n_alive++ < MOST_OUTLINED)
    g_array_append_vals(self->layer->boxes, piece, 1);
  /* However small a live box is, its edge shows it. */
  if (alive || (plane->slice && bw_min(bw_rect_width(r), bw_rect_height(r)) >= LEAST_EDGED))
    add_edge(&self->edges[piece->fate], r, grid);
}

static void cover_slice_piece(gpointer self, const BwPiece *piece) {
  cover(self, piece, 1);
}

/* Where all depths show, every box is in the picture. The rims are then what the cores of the
 * unsplit boxes leave of the root, so only those need be added up. */
static void cover_all_depths(Gathering *self) {
  const BwPlane *plane = self->plane;
  const BwScene *scene = plane->scene;
  BwCoverage *rims = &self->shares[BW_FATE_CONTRACTED];
  BwCoverage *filtered = &self->shares[BW_FATE_SPLIT];
  BwRect grid = {0, 0, rims->width, rims->height};
  int n_boxes = bw_record_get_step(scene->record, scene->step)->n_boxes;
  gboolean has_rims =
      bw_scene_shows_rims(scene) && bw_settings_narrow(bw_record_get_settings(scene->record));
  for (int id = BW_ROOT; id <= n_boxes; id++) {
    const BwBox *box = bw_record_get_box_in_scan(scene->record, id);
    BwFate fate = id > scene->assessed ? BW_FATE_PENDING : bw_box_get_fate(box, scene->step);
    if (fate == BW_FATE_SPLIT || (has_rims && fate == BW_FATE_CONTRACTED))
      continue;
    const BwInterval *core = bw_scene_get_core(scene, id);
    __builtin_prefetch(core + 128);
    BwPiece piece = {id, fate, FALSE, bw_plane_place_bounds(plane, core, BW_ENTIRE)};
    if (!bw_rects_meet(piece.place, plane->camera.area))
      continue;
    if (bw_scene_shows(scene, box, fate))
      cover(self, &piece, hidden_share(self, core));
    else if (has_rims)
      bw_coverage_add(filtered, to_grid(self, piece.place, grid), hidden_share(self, core));
  }
  if (!has_rims)
    return;
  bw_coverage_add(rims, to_grid(self, bw_plane_place(plane, BW_ROOT), grid), 1);
  for (int fate = 0; fate < BW_N_FATES; fate++)
    if (fate != BW_FATE_CONTRACTED)
      bw_coverage_subtract(rims, &self->shares[fate]);
  g_clear_pointer(&filtered->corners, g_free);
}

static void paint_through(BwPainter *painter, BwCoverage *coverage, double resolution) {
  cairo_surface_t *mask = bw_coverage_take_mask(coverage);
  cairo_surface_set_device_scale(mask, resolution, resolution);
  cairo_mask_surface(painter->cr, mask, 0, 0);
  cairo_surface_destroy(mask);
}

/* A tile of the fate's colour and hatching. Its side is a whole number of hatch spacings. */
static void set_fate_source(BwPainter *painter, BwFate fate, double strength, double resolution) {
  const BwFateStyle *style = bw_fate_get_style(fate);
  double side = 27 * painter->theme.scale;
  int pixels = (int)ceil(side * resolution);
  cairo_surface_t *tile = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, pixels, pixels);
  cairo_surface_set_device_scale(tile, pixels / side, pixels / side);
  g_auto(BwPainter) own = {cairo_create(tile), painter->theme, {0, 0, side, side}};
  bw_paint_ink(&own, style->ink, strength);
  cairo_paint(own.cr);
  bw_path_hatch(&own, bw_rect_grow(own.bounds, 2), style->hatch);
  bw_paint_ink(&own, style->ink, 0.5);
  bw_paint_stroke(&own, 0.9, FALSE);
  cairo_destroy(own.cr);
  cairo_surface_set_device_scale(tile, resolution, resolution);
  cairo_set_source_surface(painter->cr, tile, 0, 0);
  cairo_pattern_set_extend(cairo_get_source(painter->cr), CAIRO_EXTEND_REPEAT);
  cairo_surface_destroy(tile);
}

static void make_image(Gathering *self) {
  const BwPlane *plane = self->plane;
  BwRect area = plane->camera.area;
  BwCoverage empty = {(int)ceil(bw_rect_width(area) * self->resolution),
                      (int)ceil(bw_rect_height(area) * self->resolution)};
  for (int fate = 0; fate < BW_N_FATES; fate++)
    self->shares[fate] = self->edges[fate] = empty;
  g_autofree double *per_unit = self->per_unit = g_new0(double, plane->problem->n_variables);
  for (int i = 0; i < plane->problem->n_variables; i++)
    per_unit[i] = isnormal(1 / bw_interval_width(plane->problem->variables[i].domain))
                      ? 1 / bw_interval_width(plane->problem->variables[i].domain)
                      : 0;
  g_array_set_size(self->layer->boxes, 0);
  if (plane->slice)
    bw_plane_visit(plane, area, cover_slice_piece, self);
  else
    cover_all_depths(self);
  gboolean outlined = self->n_alive <= MOST_OUTLINED;
  if (!outlined)
    g_array_set_size(self->layer->boxes, 0);

  self->layer->image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, empty.width, empty.height);
  cairo_surface_set_device_scale(self->layer->image, self->resolution, self->resolution);
  g_auto(BwPainter) painter = {cairo_create(self->layer->image),
                               plane->scene->theme,
                               {0, 0, bw_rect_width(area), bw_rect_height(area)}};
  /* Shares of one pixel add up; neither fate lies on top of the other. */
  cairo_set_operator(painter.cr, CAIRO_OPERATOR_ADD);
  for (int fate = 0; fate < BW_N_FATES; fate++)
    if (self->shares[fate].corners) {
      set_fate_source(&painter, fate,
                      fate == BW_FATE_PENDING ? 0.14
                      : plane->slice          ? 0.22
                                              : 0.45,
                      self->resolution);
      paint_through(&painter, &self->shares[fate], self->resolution);
    }
  cairo_set_operator(painter.cr, CAIRO_OPERATOR_OVER);
  for (int fate = BW_N_FATES - 1; fate >= 0; fate--)
    if (self->edges[fate].corners) {
      bw_paint_ink(&painter, bw_fate_get_style(fate)->ink, bw_fate_is_discard(fate) ? 0.6 : 1);
      paint_through(&painter, &self->edges[fate], self->resolution);
    }
  cairo_destroy(painter.cr);
}

BwBoxLayer *bw_box_layer_new(const BwPlane *plane, double resolution) {
  BwBoxLayer *layer = g_new(BwBoxLayer, 1);
  *layer = (BwBoxLayer){g_array_new(FALSE, FALSE, sizeof(BwPiece)), NULL, plane->camera};
  Gathering gathering = {plane, layer, resolution};
  if (plane->slice)
    bw_plane_visit(plane, plane->camera.area, list_piece, &gathering);
  if (!plane->slice || gathering.n_leaves > MOST_DRAWN)
    make_image(&gathering);
  return layer;
}

void bw_box_layer_free(BwBoxLayer *layer) {
  g_array_unref(layer->boxes);
  g_clear_pointer(&layer->image, cairo_surface_destroy);
  g_free(layer);
}

/* The camera may have moved on since the image was made. */
static void paint_image(const BwBoxLayer *layer, const BwCamera *now, cairo_t *cr) {
  const BwCamera *then = &layer->camera;
  double x = bw_camera_x(now, then->x) - bw_rect_width(then->area) / 2 * now->sx / then->sx;
  double y = bw_camera_y(now, then->y) - bw_rect_height(then->area) / 2 * now->sy / then->sy;
  double zoom_x = now->sx / then->sx;
  double zoom_y = now->sy / then->sy;
  if (!(fabs(x) < 1e5 && fabs(y) < 1e5 && fabs(log(zoom_x)) < 4 && fabs(log(zoom_y)) < 4))
    return;
  cairo_save(cr);
  cairo_translate(cr, round(x), round(y));
  cairo_scale(cr, zoom_x, zoom_y);
  cairo_set_source_surface(cr, layer->image, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
  cairo_paint(cr);
  cairo_restore(cr);
}

static void paint_rim(const BwPlane *plane, int box, BwPainter *painter) {
  BwRect limit = bw_rect_grow(painter->bounds, 10);
  BwRect outer = bw_rect_clamp(bw_plane_place(plane, box), limit);
  BwRect hole;
  hole = bw_plane_find_hole(plane, box, &hole) ? bw_rect_clamp(hole, outer)
                                               : (BwRect){outer.x1, outer.y0, outer.x1, outer.y1};
  const BwRect slabs[] = {{outer.x0, outer.y0, hole.x0, outer.y1},
                          {hole.x1, outer.y0, outer.x1, outer.y1},
                          {hole.x0, outer.y0, hole.x1, hole.y0},
                          {hole.x0, hole.y1, hole.x1, outer.y1}};
  for (gsize i = 0; i < G_N_ELEMENTS(slabs); i++)
    if (bw_rect_width(slabs[i]) > 0.3 && bw_rect_height(slabs[i]) > 0.3)
      bw_paint_box(painter, slabs[i], BW_FATE_CONTRACTED);
}

void bw_box_layer_paint(const BwBoxLayer *layer, const BwPlane *plane, BwPainter *painter) {
  if (layer->image)
    paint_image(layer, &plane->camera, painter->cr);
  for (int alive = FALSE; alive <= TRUE; alive++)
    for (guint i = 0; i < layer->boxes->len; i++) {
      const BwPiece *piece = &g_array_index(layer->boxes, BwPiece, i);
      if (bw_fate_is_discard(piece->fate) == alive)
        continue;
      BwRect place = (piece->box <= plane->scene->assessed ? bw_plane_place_core
                                                           : bw_plane_place)(plane, piece->box);
      if (piece->is_rim) {
        paint_rim(plane, piece->box, painter);
      } else if (!layer->image) {
        bw_paint_box(painter, place, piece->fate);
      } else {
        bw_path_rect(painter, bw_rect_grow(place, 0.1));
        bw_paint_ink(painter, bw_fate_get_style(piece->fate)->ink, 1);
        bw_paint_stroke(painter, 2, FALSE);
      }
    }
}
