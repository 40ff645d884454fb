#include "solver/explain/words.h"
#include "solver/model/sampler.h"
#include "ui/draw/projection/contour.h"
#include "ui/draw/projection/plane.h"

#include <glib/gi18n-lib.h>

#define FINEST_CELL 4.0 /* pixels */
#define MOST_SAMPLES 40000
#define MOST_WORK 1.5e6 /* nodes evaluated */
#define CONTOURS 7
#define DEEPEST_SHADE 0.3
#define MOST_NAMED 8
#define SPOTS 40 /* tried for each label */

struct BwField {
  BwGrid grid;
  double *heights; /* the objective's; NULL if the plane is too small to sample */
  cairo_surface_t *shading;
  double levels[CONTOURS];
  GPtrArray *contours; /* a GArray of BwPoint for each level */
  GPtrArray *curves;   /* the same for each formula; the objective's is that of the best value */
  GArray *reach;       /* the curve of the selected box's bound, or NULL */
  GArray *region;      /* that is feasible, or NULL */
};

typedef struct {
  const BwPlane *plane;
  BwSampler *sampler;
  double *point;
  int formula;
} Sampling;

static double sample(gpointer data, BwPoint at) {
  Sampling *self = data;
  self->point[self->plane->scene->axes[0]] = at.x;
  self->point[self->plane->scene->axes[1]] = at.y;
  return bw_sampler_value(self->sampler, self->formula, self->point);
}

static int compare_values(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* By rank, so that a steep rim does not wash out the rest. */
static void shade(BwField *self, const GArray *sorted, gboolean minimize) {
  self->shading = cairo_image_surface_create(CAIRO_FORMAT_A8, self->grid.columns, self->grid.rows);
  guint8 *pixels = cairo_image_surface_get_data(self->shading);
  int stride = cairo_image_surface_get_stride(self->shading);
  for (int i = 0; i < self->grid.columns * self->grid.rows && pixels; i++) {
    guint rank = 0;
    for (guint step = 1u << g_bit_storage(sorted->len); step > 0; step /= 2)
      rank += rank + step <= sorted->len &&
                      g_array_index(sorted, double, rank + step - 1) < self->heights[i]
                  ? step
                  : 0;
    double share = minimize ? 1 - (double)rank / sorted->len : (double)rank / sorted->len;
    pixels[(self->grid.rows - 1 - i / self->grid.columns) * stride + i % self->grid.columns] =
        isnan(self->heights[i]) ? 0 : (guint8)(255 * (0.1 + 0.9 * share * share));
  }
  cairo_surface_mark_dirty(self->shading);
}

/* Round numbers near quantiles spread the lines over the plane. */
static void trace_contours(BwField *self, const GArray *sorted, Sampling *sampling) {
  double quantiles[CONTOURS + 2];
  for (int k = 0; k < CONTOURS + 2; k++)
    quantiles[k] = g_array_index(
        sorted, double, (guint)((1 - cos(G_PI * k / (CONTOURS + 1))) / 2 * (sorted->len - 1)));
  for (int k = 1; k <= CONTOURS; k++) {
    double gap = fmin(quantiles[k] - quantiles[k - 1], quantiles[k + 1] - quantiles[k]) * 1.5;
    double unit = pow(10, floor(log10(gap)));
    unit *= gap >= 5 * unit ? 5 : gap >= 2 * unit ? 2 : 1;
    double level = round(quantiles[k] / unit) * unit;
    guint n = self->contours->len;
    if (!isfinite(level) || (n > 0 && level <= self->levels[n - 1]))
      continue;
    self->levels[n] = level;
    g_ptr_array_add(self->contours,
                    bw_grid_trace(&self->grid, self->heights, level, sample, sampling));
  }
}

static void measure_objective(BwField *self, Sampling *sampling) {
  const BwPlane *plane = sampling->plane;
  const BwScene *scene = plane->scene;
  g_autoptr(GArray) sorted = g_array_new(FALSE, FALSE, sizeof(double));
  for (int i = 0; i < self->grid.columns * self->grid.rows; i += 7)
    g_array_append_vals(sorted, &self->heights[i], isfinite(self->heights[i]) != 0);
  g_array_sort(sorted, compare_values);
  if ((scene->layers & BW_LAYER_OBJECTIVE) && sorted->len > 0 &&
      g_array_index(sorted, double, 0) < g_array_index(sorted, double, sorted->len - 1)) {
    shade(self, sorted, plane->problem->minimize);
    trace_contours(self, sorted, sampling);
  }
  gboolean is_beaten = bw_plane_find_blame(plane) == BW_OBJECTIVE;
  double best = is_beaten || (scene->layers & BW_LAYER_OBJECTIVE)
                    ? bw_record_get_clb(scene->record, bw_scene_get_settled_step(scene))
                    : NAN;
  g_ptr_array_add(self->curves,
                  bw_grid_trace(&self->grid, self->heights, bw_problem_merit(plane->problem, best),
                                sample, sampling));
  if (is_beaten)
    self->reach = bw_grid_trace(
        &self->grid, self->heights,
        bw_problem_merit(plane->problem, bw_record_get_box(scene->record, scene->selected)->bound),
        sample, sampling);
}

static void measure(BwField *self, Sampling *sampling) {
  const BwProblem *problem = sampling->plane->problem;
  int n = self->grid.columns * self->grid.rows;
  g_autofree double *others = g_new0(double, n);
  g_autofree double *worst = g_new0(double, n);
  gboolean restricted = FALSE;
  self->heights = g_new0(double, n);
  for (int formula = 0; formula < problem->n_formulas; formula++) {
    double *values = formula == BW_OBJECTIVE ? self->heights : others;
    sampling->formula = formula;
    for (int i = 0; i < n; i++) {
      values[i] = sample(sampling, bw_grid_get_point(&self->grid, i));
      worst[i] = isnan(values[i])          ? INFINITY
                 : formula == BW_OBJECTIVE ? -INFINITY
                                           : fmax(worst[i], values[i]);
      restricted |= worst[i] > -INFINITY;
    }
    if (formula == BW_OBJECTIVE)
      measure_objective(self, sampling);
    else
      g_ptr_array_add(self->curves, bw_grid_trace(&self->grid, values, 0, sample, sampling));
  }
  if (restricted && !bw_problem_has_equalities(problem))
    self->region = bw_grid_outline(&self->grid, worst);
}

BwField *bw_field_new(const BwPlane *plane) {
  BwField *self = g_new0(BwField, 1);
  self->contours = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  self->curves = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  const BwCamera *camera = &plane->camera;
  BwRect seen = bw_rect_clamp(bw_plane_place(plane, BW_ROOT), camera->area);
  double samples = fmin(MOST_SAMPLES, MOST_WORK / bw_problem_count_nodes(plane->problem));
  double cell = fmax(FINEST_CELL, sqrt(bw_rect_width(seen) * bw_rect_height(seen) / samples));
  g_autoptr(BwSampler) sampler = bw_sampler_new(plane->problem);
  g_autofree double *point =
      g_memdup2(plane->slice, sizeof(double) * (gsize)plane->problem->n_variables);
  /* An even count keeps the samples off the midlines, where poles and kinks like to lie. */
  self->grid = (BwGrid){2 * (int)(bw_rect_width(seen) / cell / 2),
                        2 * (int)(bw_rect_height(seen) / cell / 2),
                        {bw_camera_world_x(camera, seen.x0), bw_camera_world_y(camera, seen.y1),
                         bw_camera_world_x(camera, seen.x1), bw_camera_world_y(camera, seen.y0)}};
  if (self->grid.columns >= 4 && self->grid.rows >= 4)
    measure(self, &(Sampling){plane, sampler, point});
  return self;
}

void bw_field_free(BwField *self) {
  g_ptr_array_unref(self->contours);
  g_ptr_array_unref(self->curves);
  g_clear_pointer(&self->reach, g_array_unref);
  g_clear_pointer(&self->region, g_array_unref);
  g_clear_pointer(&self->shading, cairo_surface_destroy);
  g_free(self->heights);
  g_free(self);
}

/* Adds the key, if it has a text and the curve is there. */
static void stroke(const GArray *curve, const BwPlane *plane, BwPainter *painter, BwKey key,
                   double alpha) {
  bw_path_through(painter, (const BwPoint *)curve->data, (int)curve->len, &plane->camera);
  bw_paint_ink(painter, key.ink, alpha);
  bw_paint_stroke(painter, key.detail / 10.0, key.kind == BW_KEY_DASHES);
  if (key.text && curve->len > 0)
    bw_legend_add(plane->legend, key);
}

void bw_field_paint_ground(const BwField *self, const BwPlane *plane, BwPainter *painter) {
  BwPoint from =
      bw_camera_place(&plane->camera, (BwPoint){self->grid.window.x0, self->grid.window.y1});
  BwPoint to =
      bw_camera_place(&plane->camera, (BwPoint){self->grid.window.x1, self->grid.window.y0});
  bw_paint_ink(painter, BW_INK_PENDING, DEEPEST_SHADE);
  if (self->shading)
    bw_paint_image(painter, self->shading, (BwRect){from.x, from.y, to.x, to.y}, TRUE);
  if (!self->region)
    return;
  bw_path_through(painter, (const BwPoint *)self->region->data, (int)self->region->len,
                  &plane->camera);
  bw_paint_ink(painter, BW_INK_FEASIBLE, 0.14);
  bw_paint_fill(painter);
}

static void paint_best(const BwField *self, const BwPlane *plane, BwPainter *painter) {
  double moving = bw_scene_get_moving_best(plane->scene, painter);
  gboolean moves =
      moving != bw_record_get_clb(plane->scene->record, bw_scene_get_settled_step(plane->scene)) &&
      self->shading;
  g_autoptr(GArray) curve =
      moves ? bw_grid_trace(&self->grid, self->heights, bw_problem_merit(plane->problem, moving),
                            NULL, NULL)
            : g_array_ref(self->curves->pdata[BW_OBJECTIVE]);
  stroke(curve, plane, painter,
         (BwKey){_("as good as the best point"), BW_KEY_LINE, BW_INK_BEST, 30}, 1);
  if (self->reach)
    stroke(self->reach, plane, painter,
           (BwKey){_("the best that this box allows"), BW_KEY_DASHES, BW_INK_SUBOPTIMAL, 25}, 1);
}

void bw_field_paint_curves(const BwField *self, const BwPlane *plane, BwPainter *painter) {
  int blame = bw_plane_find_blame(plane);
  gboolean obstructs = painter->obstructs;
  painter->obstructs = FALSE;
  if (self->region && self->region->len > 0) {
    bw_path_through(painter, (const BwPoint *)self->region->data, (int)self->region->len,
                    &plane->camera);
    bw_paint_stipple(painter, BW_INK_FEASIBLE);
    bw_legend_add(plane->legend,
                  (BwKey){_("feasible (sampled)"), BW_KEY_STIPPLE, BW_INK_FEASIBLE, 12});
  }
  for (guint k = 0; k < self->contours->len; k++)
    stroke(self->contours->pdata[k], plane, painter, (BwKey){NULL, BW_KEY_LINE, BW_INK_DIM, 8},
           0.45);
  painter->obstructs = obstructs;
  for (int i = BW_OBJECTIVE + 1; i < (int)self->curves->len; i++)
    stroke(self->curves->pdata[i], plane, painter,
           i == blame ? (BwKey){_("the constraint to blame"), BW_KEY_LINE, BW_INK_INFEASIBLE, 40}
                      : (BwKey){_("edge of a constraint"), BW_KEY_LINE, BW_INK_FEASIBLE, 20},
           blame > BW_OBJECTIVE && i != blame ? 0.55 : 1);
  if (self->shading)
    bw_legend_add(plane->legend,
                  (BwKey){_("objective: deeper is better"), BW_KEY_RAMP, BW_INK_PENDING, 40});
  if (self->curves->len > 0)
    paint_best(self, plane, painter);
}

/* Spots spread along a curve, from a third of the way on, with the directions across it. Returns
 * how many. */
static int find_spots(const GArray *curve, const BwCamera *camera, BwPoint *spots,
                      BwPoint *normals) {
  const BwPoint *points = (const BwPoint *)curve->data;
  double spacing = 0;
  int n = 0;
  for (int pass = 0; pass < 2; pass++) {
    double walked = 0;
    for (guint i = 1; i < curve->len; i++) {
      BwPoint a = bw_camera_place(camera, points[i - 1]);
      BwPoint b = bw_camera_place(camera, points[i]);
      double length = hypot(b.x - a.x, b.y - a.y);
      walked += length > 0 && isfinite(length) ? length : 0;
      for (; spacing > 0 && n < SPOTS && (n + 0.5) * spacing < walked; n++) {
        double back = (walked - (n + 0.5) * spacing) / length;
        int k = (n + 2 * SPOTS / 3) % SPOTS;
        spots[k] = (BwPoint){b.x + (a.x - b.x) * back, b.y + (a.y - b.y) * back};
        normals[k] = (BwPoint){(a.y - b.y) / length, (b.x - a.x) / length};
      }
    }
    spacing = walked / SPOTS;
  }
  return n == SPOTS ? n : 0;
}

/* Beside the curve, so that it hides none of it. */
static void name_curve(const GArray *curve, const BwPlane *plane, BwPainter *painter,
                       const char *text, BwInk ink) {
  BwPoint spots[2 * SPOTS];
  BwPoint normals[SPOTS];
  BwTextStyle style = {BW_SMALL_TEXT_SIZE, ink, TRUE, .plate = TRUE,
                       .most = 200 * painter->theme.scale};
  int n = find_spots(curve, &plane->camera, spots, normals);
  double half = n > 0 ? bw_measure_text(painter, text, style) / 2 : 0;
  for (int k = 0; k < n; k++) {
    double away = (half + 4 * painter->theme.scale) * fabs(normals[k].x) +
                  8 * painter->theme.scale * fabs(normals[k].y) + 5 * painter->theme.scale;
    spots[n + k] = (BwPoint){spots[k].x - away * normals[k].x, spots[k].y - away * normals[k].y};
    spots[k] = (BwPoint){spots[k].x + away * normals[k].x, spots[k].y + away * normals[k].y};
  }
  if (n > 0)
    bw_paint_label(painter, text, style, spots, 2 * n, G_MAXINT);
}

static double get_merit_near(const BwField *self, const BwPlane *plane, BwPoint pixel) {
  double across = (bw_camera_world_x(&plane->camera, pixel.x) - self->grid.window.x0) /
                  bw_rect_width(self->grid.window);
  double up = (bw_camera_world_y(&plane->camera, pixel.y) - self->grid.window.y0) /
              bw_rect_height(self->grid.window);
  if (!(across >= 0 && across <= 1 && up >= 0 && up <= 1))
    return NAN;
  return bw_problem_merit(
      plane->problem, self->heights[(int)round(up * (self->grid.rows - 1)) * self->grid.columns +
                                    (int)round(across * (self->grid.columns - 1))]);
}

/* An arrow across a contour, where it and its word cross nothing. */
static gboolean point_uphill(const BwField *self, const GArray *contour, const BwPlane *plane,
                             BwPainter *painter) {
  BwPoint spots[SPOTS];
  BwPoint normals[SPOTS];
  double length = 30 * painter->theme.scale;
  for (int k = 0, n = find_spots(contour, &plane->camera, spots, normals); k < n; k++) {
    BwPoint at = spots[k];
    double ahead = get_merit_near(
        self, plane, (BwPoint){at.x + length * normals[k].x, at.y + length * normals[k].y});
    double behind = get_merit_near(
        self, plane, (BwPoint){at.x - length * normals[k].x, at.y - length * normals[k].y});
    double here = get_merit_near(self, plane, at);
    BwPoint way = {copysign(length, ahead - behind) * normals[k].x,
                   copysign(length, ahead - behind) * normals[k].y};
    BwRect room = bw_rect_around((BwPoint){at.x + way.x / 2, at.y + way.y / 2}, length / 2);
    BwPoint word = {at.x - 0.9 * way.x, at.y - 0.45 * way.y};
    if (!((ahead - here) * (here - behind) > 0) || bw_painter_count_obstacles(painter, room) > 0 ||
        !bw_painter_is_free(painter, room) ||
        bw_paint_label(painter, _("better"),
                       (BwTextStyle){BW_SMALL_TEXT_SIZE, BW_INK_DIM, .plate = TRUE}, &word, 1,
                       0) < 0)
      continue;
    bw_paint_ink(painter, BW_INK_DIM, 1);
    bw_paint_arrow(painter, (BwRect){at.x, at.y, at.x + way.x, at.y + way.y}, 2);
    bw_painter_reserve(painter, room);
    return TRUE;
  }
  return FALSE;
}

void bw_field_paint_labels(const BwField *self, const BwPlane *plane, BwPainter *painter) {
  int blame = bw_plane_find_blame(plane);
  g_autofree char *best = bw_scene_dup_best_label(plane->scene);
  if (blame > BW_OBJECTIVE && blame < (int)self->curves->len)
    name_curve(self->curves->pdata[blame], plane, painter, plane->problem->formulas[blame].name,
               BW_INK_INFEASIBLE);
  if (self->curves->len > 0 && painter->unplayed == 0)
    name_curve(self->curves->pdata[BW_OBJECTIVE], plane, painter, best, BW_INK_BEST);
  if (self->reach)
    name_curve(
        self->reach, plane, painter,
        bw_format_merit(plane->problem,
                        bw_record_get_box(plane->scene->record, plane->scene->selected)->bound,
                        FALSE, BW_DIGITS)
            .text,
        BW_INK_SUBOPTIMAL);
  for (int i = BW_OBJECTIVE + 1, named = 0; i < (int)self->curves->len && named < MOST_NAMED; i++) {
    const GArray *curve = self->curves->pdata[i];
    named += curve->len > 0;
    if (i != blame)
      name_curve(curve, plane, painter, plane->problem->formulas[i].name, BW_INK_FEASIBLE);
  }
  for (guint k = 0, n = self->contours->len;
       k < n && !point_uphill(self, self->contours->pdata[(n / 2 + k) % n], plane, painter); k++)
    continue;
  /* Their numbers would be taken for those of the evidence. */
  for (guint k = 0; k < self->contours->len && !(plane->scene->layers & BW_LAYER_EVIDENCE); k++) {
    BwPoint spots[SPOTS];
    BwPoint normals[SPOTS];
    bw_paint_label(painter, bw_format(self->levels[k], 12, BW_ROUND_NEAREST).text,
                   (BwTextStyle){BW_SMALL_TEXT_SIZE - 1, BW_INK_DIM, .plate = TRUE}, spots,
                   find_spots(self->contours->pdata[k], &plane->camera, spots, normals), 0);
  }
}
