/* The plane that a projection shows, and its layers. Private to this folder. */
#pragma once

#include "ui/draw/legend.h"
#include "ui/draw/view.h"

typedef struct {
  const BwScene *scene;
  BwProblem *problem;
  BwCamera camera;
  double *slice; /* the point that it passes through; NULL if it shows every depth at once */
} BwPlane;

/* With one variable, the other axis is the objective. */
static inline gboolean bw_plane_is_graph(const BwPlane *plane) {
  return plane->problem->n_variables == 1;
}

/* The point at which the scene slices, or NULL. A problem of one or two variables is its own slice.
 */
double *bw_scene_dup_slice(const BwScene *scene);

/* In pixels, unclipped: any bounds, with their `heights` on a graph; a box as it was made; and its
 * core. */
BwRect bw_plane_place_bounds(const BwPlane *plane, const BwInterval *bounds, BwInterval heights);
BwRect bw_plane_place(const BwPlane *plane, int box);
BwRect bw_plane_place_core(const BwPlane *plane, int box);

/* Whether the box meets the slice. Of boxes that only touch along it, just one does. */
gboolean bw_plane_cuts(const BwPlane *plane, const BwInterval *bounds);

/* Calls `visit` on each piece that is within `window` and passes the filters: the core of an
 * unsplit box or, as a `rim`, all that was cut off any box. `place` is the outline of either. */
typedef struct {
  int box;
  BwFate fate;
  gboolean is_rim;
  BwRect place;
} BwPiece;
typedef void (*BwPieceFunc)(gpointer data, const BwPiece *piece);
void bw_plane_visit(const BwPlane *plane, BwRect window, BwPieceFunc visit, gpointer data);

/* The hole in a rim; FALSE if the slice misses the core, so that it has none. */
gboolean bw_plane_find_hole(const BwPlane *plane, int box, BwRect *hole);

/* boxes.c: the boxes by fate. Few are drawn one by one; many, or boxes that hide one another,
 * become an image in which each pixel shows its share of each fate. */

typedef struct BwBoxLayer BwBoxLayer;
BwBoxLayer *bw_box_layer_new(const BwPlane *plane, double resolution);
void bw_box_layer_free(BwBoxLayer *layer);
void bw_box_layer_paint(const BwBoxLayer *layer, const BwPlane *plane, BwPainter *painter);

/* field.c: contours, constraint curves and the feasible region of a slice. They are sampled in
 * doubles, and so are a picture, not a proof. */

typedef struct BwField BwField;
BwField *bw_field_new(const BwPlane *plane);
void bw_field_free(BwField *field);
void bw_field_paint_ground(const BwField *field, const BwPlane *plane, BwPainter *painter);
void bw_field_paint_curves(const BwField *field, const BwPlane *plane, BwPainter *painter);

/* graph.c: the same for one variable. */

/* The objective's values over an interval, with room around them. */
BwInterval bw_graph_choose_heights(BwProblem *problem, BwInterval across);
void bw_graph_paint(const BwPlane *plane, BwPainter *painter);

/* marks.c: the selection, the coming cut, local searches, incumbents and the point asked about. */

void bw_marks_paint(const BwPlane *plane, BwPainter *painter);
/* Whether an incumbent or the tip of a local search is in that area of pixels. */
gboolean bw_marks_lie_in(const BwPlane *plane, BwRect area);
