#include "ui/draw/projection/plane.h"

#include <string.h>

double *bw_scene_dup_slice(const BwScene *scene) {
  int n = bw_scene_get_problem(scene)->n_variables;
  int n_incumbents = bw_record_get_step(scene->record, scene->step)->n_incumbents;
  if (n > 2 && scene->depth == BW_DEPTH_ALL)
    return NULL;
  double *point = g_new0(double, n);
  const BwInterval *box = bw_record_get_core(scene->record, scene->selected);
  const double *best = scene->depth == BW_DEPTH_SLICE_AT_BEST && n_incumbents > 0
                           ? bw_record_get_point(scene->record, n_incumbents - 1)
                           : NULL;
  for (int i = 0; i < n; i++)
    if (i != scene->axes[0] && i != scene->axes[1])
      point[i] = best ? best[i] : bw_interval_centre(box[i]);
  return point;
}

BwRect bw_plane_place_bounds(const BwPlane *plane, const BwInterval *bounds, BwInterval heights) {
  BwInterval x = bounds[plane->scene->axes[0]];
  BwInterval y = !bw_plane_is_graph(plane)       ? bounds[plane->scene->axes[1]]
                 : bw_interval_is_empty(heights) ? BW_ENTIRE
                                                 : heights;
  const BwCamera *camera = &plane->camera;
  return (BwRect){bw_camera_x(camera, x.lo), bw_camera_y(camera, y.hi), bw_camera_x(camera, x.hi),
                  bw_camera_y(camera, y.lo)};
}

BwRect bw_plane_place_core(const BwPlane *plane, int box) {
  return bw_plane_place_bounds(plane, bw_record_get_core(plane->scene->record, box),
                               bw_record_get_box(plane->scene->record, box)->objective);
}

BwRect bw_plane_place(const BwPlane *plane, int box) {
  const BwRecord *record = plane->scene->record;
  /* The range of the objective is known only on the core. */
  return bw_record_is_narrowed(record, box)
             ? bw_plane_place_bounds(plane, bw_record_get_bounds(record, box), BW_ENTIRE)
             : bw_plane_place_core(plane, box);
}

gboolean bw_plane_find_hole(const BwPlane *plane, int box, BwRect *hole) {
  const BwInterval *core = bw_record_get_core(plane->scene->record, box);
  *hole = bw_plane_place_bounds(plane, core, BW_ENTIRE);
  return bw_plane_cuts(plane, core);
}

gboolean bw_plane_cuts(const BwPlane *plane, const BwInterval *bounds) {
  for (int i = 0; plane->slice && i < plane->problem->n_variables; i++) {
    double x = plane->slice[i];
    /* A core may be a mere face. */
    gboolean within =
        bounds[i].lo <= x &&
        (x < bounds[i].hi ||
         (x == bounds[i].hi && (x == bounds[i].lo || x == plane->problem->variables[i].domain.hi)));
    if (!within && i != plane->scene->axes[0] && i != plane->scene->axes[1])
      return FALSE;
  }
  return TRUE;
}

void bw_plane_visit(const BwPlane *plane, BwRect window, BwPieceFunc visit, gpointer data) {
  const BwScene *scene = plane->scene;
  int n_boxes = bw_record_get_step(scene->record, scene->step)->n_boxes;
  /* Children come after their parent, so one pass in the order of memory walks the tree. */
  g_autofree guint8 *wanted = g_new0(guint8, n_boxes + 1);

  wanted[BW_ROOT] = TRUE;
  for (const guint8 *at = wanted; (at = memchr(at + 1, TRUE, (gsize)(wanted + n_boxes - at)));) {
    int id = (int)(at - wanted);
    const BwBox *box = bw_record_get_box(scene->record, id);
    const BwInterval *bounds = bw_record_get_bounds(scene->record, id);
    BwPiece piece = {id, BW_FATE_CONTRACTED, TRUE, bw_plane_place_bounds(plane, bounds, BW_ENTIRE)};
    if (!bw_rects_meet(piece.place, window) || !bw_plane_cuts(plane, bounds))
      continue;
    const BwInterval *core = bw_scene_get_core(scene, id);
    if (core != bounds && bw_scene_shows_rims(scene))
      visit(data, &piece);
    BwFate fate = bw_scene_get_fate(scene, id);
    if (fate == BW_FATE_SPLIT) {
      memset(wanted + box->first_child, TRUE, box->n_children);
      continue;
    }
    piece = (BwPiece){id, fate, FALSE,
                      core != bounds || bw_plane_is_graph(plane)
                          ? bw_plane_place_bounds(plane, core, box->objective)
                          : piece.place};
    if (bw_scene_shows(scene, box, fate) && bw_rects_meet(piece.place, window) &&
        bw_plane_cuts(plane, core))
      visit(data, &piece);
  }
}
