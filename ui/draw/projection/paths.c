#include "ui/draw/projection/plane.h"

#include <glib/gi18n-lib.h>

#define CLEARANCE 22.0 /* between a path and the box that it goes round */

static BwInk get_ink(const BwSourceEnd *source) {
  return source->label->path == 0 ? BW_INK_FIRST_PATH : BW_INK_SECOND_PATH;
}

/* The side of a place at the labelled end of an axis, as a line. */
static BwRect find_face(BwRect box, int axis, BwEnd end) {
  double at = axis == 0 ? (end == BW_END_LO ? box.x0 : box.x1) : end == BW_END_LO ? box.y1 : box.y0;
  return axis == 0 ? (BwRect){at, box.y0, at, box.y1} : (BwRect){box.x0, at, box.x1, at};
}

/* The last piece is an arrow. */
static void paint_route(BwPainter *painter, const BwSourceEnd *source, const BwPoint *route,
                        int n) {
  bw_paint_ink(painter, get_ink(source), 1);
  bw_path_through(painter, route, n - 1, NULL);
  bw_paint_stroke(painter, 2.2, source->label->path == 1);
  bw_paint_arrow(painter, (BwRect){route[n - 2].x, route[n - 2].y, route[n - 1].x, route[n - 1].y},
                 2.2);
}

/* It comes down outside the box, and turns into the face. */
static void lead_to_face(const BwPlane *plane, BwPainter *painter, const BwSourceEnd *source,
                         BwRect box, double lane) {
  int axis = bw_plane_find_axis(plane, source->variable);
  BwEnd end = source->label->end;
  BwRect face = find_face(box, axis, end);
  double gap = CLEARANCE * painter->theme.scale * (1 - 0.3 * source->label->path);
  double tip = 4 * painter->theme.scale;
  BwPoint to = {face.x0 + 0.3 * bw_rect_width(face), face.y0 + 0.3 * bw_rect_height(face)};
  BwPoint from = source->leaf;
  BwRect before = bw_painter_clip(painter, bw_rect_grow(plane->camera.area, tip));
  bw_paint_ink(painter, get_ink(source), 1);
  bw_paint_line(painter, face, 7, FALSE);
  bw_painter_unclip(painter, before);
  if (axis == 0) {
    double out = end == BW_END_LO ? -1 : 1;
    paint_route(painter, source,
                (BwPoint[]){from,
                            {from.x, lane},
                            {to.x + out * gap, lane},
                            {to.x + out * gap, to.y},
                            {to.x + out * tip, to.y}},
                5);
  } else if (end == BW_END_HI) {
    paint_route(painter, source,
                (BwPoint[]){from, {from.x, lane}, {to.x, lane}, {to.x, to.y - tip}}, 4);
  } else {
    double x = box.x1 + 1.2 * gap;
    paint_route(painter, source,
                (BwPoint[]){from,
                            {from.x, lane},
                            {x, lane},
                            {x, to.y + gap},
                            {to.x, to.y + gap},
                            {to.x, to.y + tip}},
                6);
  }
}

static void lead_to_row(BwPainter *painter, const BwSourceEnd *source, double lane, double gutter) {
  double scale = painter->theme.scale;
  BwRect face = find_face(bw_rect_grow(source->row, 2 * scale), 0, source->label->end);
  double y = bw_rect_centre(face).y;
  double x = gutter - (22 - 6 * source->label->path) * scale;
  bw_paint_ink(painter, get_ink(source), 1);
  bw_paint_line(painter, face, 6, FALSE);
  paint_route(
      painter, source,
      (BwPoint[]){source->leaf, {source->leaf.x, lane}, {x, lane}, {x, y}, {gutter - 3 * scale, y}},
      5);
}

void bw_paths_paint(const BwPlane *plane, BwPainter *painter, const BwSourceEnd *sources,
                    int n_sources, double lane, double gutter) {
  BwRect box =
      bw_rect_clamp(bw_plane_place_core(plane, plane->scene->selected), plane->camera.area);
  BwPoint corner = {NAN, NAN};
  for (int k = 0; k < n_sources; k++) {
    int axis = bw_plane_find_axis(plane, sources[k].variable);
    double own_lane = lane + 7 * painter->theme.scale * k;
    if (axis >= 0)
      lead_to_face(plane, painter, &sources[k], box, own_lane);
    else
      lead_to_row(painter, &sources[k], own_lane, gutter);
    corner.x = axis == 0 ? find_face(box, 0, sources[k].label->end).x0 : corner.x;
    corner.y = axis == 1 ? find_face(box, 1, sources[k].label->end).y0 : corner.y;
  }
  if (!isnan(corner.x + corner.y)) {
    bw_paint_glyph(painter, BW_GLYPH_DISC, BW_INK_TEXT, corner.x, corner.y,
                   8 * painter->theme.scale);
    bw_painter_reserve(painter, bw_rect_around(corner, 8 * painter->theme.scale));
    bw_legend_add(plane->legend,
                  (BwKey){_("where both faces meet"), BW_KEY_GLYPH, BW_INK_TEXT, BW_GLYPH_DISC});
  }
}
