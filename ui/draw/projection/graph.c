#include "solver/explain/words.h"
#include "solver/model/sampler.h"
#include "ui/draw/projection/plane.h"

#include <stdlib.h>

#define SAMPLES 201
#define MOST_WORK 1e6 /* nodes evaluated for one curve */

static int compare_values(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

BwInterval bw_graph_choose_heights(BwProblem *problem, BwInterval across) {
  g_autoptr(BwSampler) sampler = bw_sampler_new(problem);
  double values[SAMPLES];
  int n = 0;
  for (int i = 0; i < SAMPLES; i++) {
    double share = (double)i / (SAMPLES - 1);
    values[n] = bw_sampler_value(sampler, BW_OBJECTIVE,
                                 &(double){across.lo * (1 - share) + across.hi * share});
    n += fabs(values[n]) < 1e300;
  }
  if (n == 0)
    return bw_interval(-1, 1);
  qsort(values, (gsize)n, sizeof *values, compare_values);
  /* A pole must not flatten the rest. */
  double bulk = values[n - 1 - n / 10] - values[n / 10];
  double lo = bulk > 0 ? fmax(values[0], values[n / 10] - 3 * bulk) : values[0];
  double hi = bulk > 0 ? fmin(values[n - 1], values[n - 1 - n / 10] + 3 * bulk) : values[n - 1];
  double room = hi > lo ? 0.4 * (hi - lo) : fmax(1, fabs(hi) / 2);
  return bw_interval(lo - room, hi + room);
}

/* Equalities hold on no interval, so with one there is nothing to mark. */
static gboolean seems_feasible(const BwProblem *problem, BwSampler *sampler, double x) {
  for (int i = BW_OBJECTIVE + 1; i < problem->n_formulas; i++)
    if (problem->formulas[i].kind == BW_FORMULA_EQUALITY ||
        !(bw_sampler_value(sampler, i, &x) <= 0))
      return FALSE;
  return TRUE;
}

static void paint_curve(const BwPlane *plane, BwPainter *painter) {
  const BwCamera *camera = &plane->camera;
  g_autoptr(BwSampler) sampler = bw_sampler_new(plane->problem);
  BwRect seen = bw_rect_clamp(bw_plane_place(plane, BW_ROOT), camera->area);
  double nodes = bw_problem_count_nodes(plane->problem);
  int n = (int)fmin(bw_rect_width(seen), MOST_WORK / nodes) + 1;
  BwRect piece = {NAN, NAN, NAN, NAN};
  cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_ROUND);
  for (int i = 0; i <= n; i++) {
    double pixel = seen.x0 + bw_rect_width(seen) * i / n;
    double x = bw_camera_world_x(camera, pixel);
    piece = (BwRect){piece.x1, piece.y1, pixel,
                     bw_camera_y(camera, bw_sampler_value(sampler, BW_OBJECTIVE, &x))};
    /* A leap across the whole view is a pole. */
    if (!(fabs(bw_rect_height(piece)) < bw_rect_height(camera->area)))
      continue;
    gboolean marked = plane->problem->n_formulas > 1 && seems_feasible(plane->problem, sampler, x);
    bw_paint_ink(painter, marked ? BW_INK_FEASIBLE : BW_INK_TEXT, 1);
    bw_paint_line(painter, piece, marked ? 4 : 2, FALSE);
  }
  cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_BUTT);
}

void bw_graph_paint(const BwPlane *plane, BwPainter *painter) {
  paint_curve(plane, painter);
  double clb = bw_record_get_clb(plane->scene->record, bw_scene_get_settled_step(plane->scene));
  if (clb == -INFINITY)
    return;
  BwRect area = plane->camera.area;
  double y = bw_camera_y(&plane->camera, bw_problem_merit(plane->problem, clb));
  bw_paint_ink(painter, BW_INK_SUBOPTIMAL, 1);
  bw_paint_line(painter, (BwRect){area.x0, y, area.x1, y}, 2, FALSE);
  g_autofree char *label =
      g_strdup_printf("%s = %s", bw_best_get_name(plane->problem),
                      bw_format_merit(plane->problem, clb, TRUE, BW_DIGITS).text);
  bw_paint_text(painter, label, area.x0 + 8 * painter->theme.scale,
                y + (plane->problem->minimize ? 12 : -12) * painter->theme.scale,
                (BwTextStyle){BW_SMALL_TEXT_SIZE, BW_INK_SUBOPTIMAL, TRUE, .plate = TRUE});
}
