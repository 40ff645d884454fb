#include "solver/explain/words.h"
#include "solver/model/sampler.h"
#include "ui/draw/projection/plane.h"

#include <glib/gi18n-lib.h>

#define MOST_ARROWS 60
#define MOST_PAST_POINTS 30

typedef struct {
  double x, y;
} Pixel;

static Pixel place_point(const BwPlane *plane, const double *point) {
  double height = point[plane->scene->axes[1]];
  if (bw_plane_is_graph(plane)) {
    g_autoptr(BwSampler) sampler = bw_sampler_new(plane->problem);
    height = bw_sampler_value(sampler, BW_OBJECTIVE, point);
  }
  return (Pixel){bw_camera_x(&plane->camera, point[plane->scene->axes[0]]),
                 isnan(height) ? plane->camera.area.y1 : bw_camera_y(&plane->camera, height)};
}

static gboolean is_in_slice(const BwPlane *plane, const double *point) {
  for (int i = 0; plane->slice && i < plane->problem->n_variables; i++)
    if (i != plane->scene->axes[0] && i != plane->scene->axes[1] && point[i] != plane->slice[i])
      return FALSE;
  return TRUE;
}

/* Puts a tag in a corner of a box, clear of the best point. */
static void paint_tag(const BwPlane *plane, BwPainter *painter, BwRect box, const char *text,
                      BwInk ink, gboolean at_foot) {
  double scale = painter->theme.scale;
  BwRect room = bw_rect_grow(plane->camera.area, -4 * scale);
  BwTextStyle style = {BW_SMALL_TEXT_SIZE, BW_INK_PAPER, TRUE, .plate = TRUE, .on = ink};
  if (!bw_rects_meet(box, plane->camera.area))
    return;
  double width = bw_measure_text(painter, text, style);
  /* Outside a box that is large enough to see, a tag would seem to be its neighbour's. */
  double offset = (bw_rect_height(box) > 20 * scale ? 10 : -14) * scale;
  double x = at_foot ? box.x1 - width - 4 * scale : box.x0 + 4 * scale;
  double y = at_foot ? box.y1 - offset : box.y0 + offset;
  int n_incumbents = bw_record_get_step(plane->scene->record, plane->scene->step)->n_incumbents;
  Pixel star = n_incumbents > 0
                   ? place_point(plane, bw_record_get_point(plane->scene->record, n_incumbents - 1))
                   : (Pixel){NAN, NAN};
  if ((offset < 0 || bw_rect_width(box) > 2 * width + 40 * scale) &&
      bw_rect_holds(bw_rect_grow((BwRect){x, y, x + width, y}, 14 * scale), star.x, star.y))
    x = at_foot ? star.x - width - 16 * scale : star.x + 16 * scale;
  bw_paint_text(painter, text, CLAMP(x, room.x0, room.x1 - width),
                CLAMP(y, room.y0 + 6 * scale, room.y1 - 6 * scale), style);
}

static void paint_coming_cut(const BwPlane *plane, BwPainter *painter) {
  const BwScene *scene = plane->scene;
  int next = bw_scene_get_next_box(scene);
  if (next == BW_NO_BOX || !bw_plane_cuts(plane, bw_record_get_core(scene->record, next)))
    return;
  BwRect box = bw_plane_place_core(plane, next);
  BwSplit split = bw_record_get_box(scene->record, next)->fate == BW_FATE_SPLIT
                      ? bw_record_get_split(scene->record, next)
                      : (BwSplit){0};
  bw_paint_ink(painter, BW_INK_ACCENT, 1);
  bw_path_rect(painter, bw_rect_grow(box, 0.1));
  bw_paint_stroke(painter, 2, FALSE);
  int n_seen = 0;
  for (int k = 0; k < split.n; k++) {
    double x = bw_camera_x(&plane->camera, split.cuts[k]);
    double y = bw_camera_y(&plane->camera, split.cuts[k]);
    if (split.variables[k] == scene->axes[0])
      bw_paint_line(painter, (BwRect){x, box.y0, x, box.y1}, 2, TRUE);
    else if (split.variables[k] == scene->axes[1])
      bw_paint_line(painter, (BwRect){box.x0, y, box.x1, y}, 2, TRUE);
    n_seen += split.variables[k] == scene->axes[0] || split.variables[k] == scene->axes[1];
  }
  g_autofree char *names = bw_variables_dup_text(plane->problem, split.variables, split.n);
  g_autofree char *text =
      n_seen < split.n ? g_strdup_printf(_("next: %s"), names) : g_strdup(_("next"));
  paint_tag(plane, painter, box, text, BW_INK_ACCENT, TRUE);
}

static int find_first_search(const BwScene *scene) {
  return scene->step > 0 ? bw_record_get_step(scene->record, scene->step - 1)->n_searches : 0;
}

static void paint_searches(const BwPlane *plane, BwPainter *painter) {
  const BwRecord *record = plane->scene->record;
  int first = find_first_search(plane->scene);
  g_autofree double *start = g_new(double, plane->problem->n_variables);
  for (int k = first;
       k < bw_record_get_step(record, bw_scene_get_settled_step(plane->scene))->n_searches; k++) {
    const BwLocalSearch *search = bw_record_get_search(record, k);
    const BwInterval *bounds = bw_record_get_core(record, search->box);
    if ((k >= first + MOST_ARROWS && search->outcome != BW_SEARCH_IMPROVED) ||
        !bw_plane_cuts(plane, bounds))
      continue;
    for (int i = 0; i < plane->problem->n_variables; i++)
      start[i] = bw_interval_centre(bounds[i]);
    Pixel from = place_point(plane, start);
    Pixel to = place_point(plane, bw_record_get_search_end(record, k));
    bw_paint_ink(painter, BW_INK_TEXT, search->outcome == BW_SEARCH_FAILED ? 0.35 : 0.9);
    bw_paint_arrow(painter, (BwRect){from.x, from.y, to.x, to.y},
                   search->outcome == BW_SEARCH_IMPROVED ? 2 : 1.2);
  }
}

static void paint_incumbents(const BwPlane *plane, BwPainter *painter) {
  int n = bw_record_get_step(plane->scene->record, bw_scene_get_settled_step(plane->scene))
              ->n_incumbents;
  for (int k = MAX(0, n - MOST_PAST_POINTS); k < n; k++) {
    const double *point = bw_record_get_point(plane->scene->record, k);
    Pixel at = place_point(plane, point);
    if (k == n - 1)
      bw_paint_glyph(painter, BW_GLYPH_STAR,
                     is_in_slice(plane, point) ? BW_INK_FEASIBLE : BW_INK_PAPER, at.x, at.y,
                     8.5 * painter->theme.scale);
    else if (is_in_slice(plane, point))
      bw_paint_glyph(painter, BW_GLYPH_DISC, BW_INK_FEASIBLE, at.x, at.y, 3 * painter->theme.scale);
  }
}

static void paint_probe(const BwPlane *plane, BwPainter *painter) {
  Pixel at = place_point(plane, (const double *)plane->scene->probe->data);
  double arm = 11 * painter->theme.scale;
  bw_paint_glyph(painter, BW_GLYPH_RING, BW_INK_ACCENT, at.x, at.y, arm / 2);
  bw_path_line(painter, at.x - arm, at.y, at.x + arm, at.y);
  bw_paint_line(painter, (BwRect){at.x, at.y - arm, at.x, at.y + arm}, 2, FALSE);
}

static gboolean holds_point(const BwPlane *plane, BwRect area, const double *point) {
  Pixel at = place_point(plane, point);
  return bw_rect_holds(area, at.x, at.y);
}

gboolean bw_marks_lie_in(const BwPlane *plane, BwRect area) {
  const BwRecord *record = plane->scene->record;
  const BwStep *now = bw_record_get_step(record, bw_scene_get_settled_step(plane->scene));
  int first = find_first_search(plane->scene);
  gboolean found = FALSE;
  for (int k = MAX(0, now->n_incumbents - MOST_PAST_POINTS); k < now->n_incumbents; k++)
    found |= holds_point(plane, area, bw_record_get_point(record, k));
  for (int k = first; k < MIN(now->n_searches, first + MOST_ARROWS); k++)
    found |= holds_point(plane, area, bw_record_get_search_end(record, k));
  return found;
}

void bw_marks_paint(const BwPlane *plane, BwPainter *painter) {
  const BwScene *scene = plane->scene;
  BwRect selected = bw_plane_place(plane, scene->selected);
  gboolean selection_shows =
      bw_plane_cuts(plane, bw_record_get_bounds(scene->record, scene->selected));
  if (selection_shows)
    bw_paint_selection(painter, selected);
  paint_coming_cut(plane, painter);
  if (selection_shows)
    paint_tag(plane, painter, selected, bw_format_count(scene->selected).text, BW_INK_TEXT, FALSE);
  paint_searches(plane, painter);
  paint_incumbents(plane, painter);
  if (scene->probe)
    paint_probe(plane, painter);
}
