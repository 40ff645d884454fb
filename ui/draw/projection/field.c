#include "solver/model/sampler.h"
#include "ui/draw/projection/plane.h"

#include <stdlib.h>

#define FINEST_CELL 4.0 /* pixels */
#define MOST_WORK 1.5e6 /* nodes evaluated */
#define CONTOURS 11
#define NAME_ATTEMPTS 12
#define MOST_NAMED 6

typedef struct {
  double x, y;
} Point;

struct BwField {
  GArray *contours; /* of Point, in pairs */
  GArray **curves;  /* the same for each constraint */
  int n_formulas;
  GArray *region; /* of Point: polygons, each ended by NaN */
};

typedef struct {
  const BwPlane *plane;
  BwSampler *sampler;
  double *point;
  int columns, rows; /* of samples */
  BwRect window;     /* in the plane's own units */
} Grid;

static Point point_at(const Grid *grid, int index) {
  int row = index / grid->columns;
  return (Point){grid->window.x0 +
                     bw_rect_width(grid->window) * (index % grid->columns) / (grid->columns - 1),
                 grid->window.y0 + bw_rect_height(grid->window) * row / (grid->rows - 1)};
}

static double value_at(const Grid *grid, int formula, Point at) {
  grid->point[grid->plane->scene->axes[0]] = at.x;
  grid->point[grid->plane->scene->axes[1]] = at.y;
  return bw_sampler_value(grid->sampler, formula, grid->point);
}

static Point between(const Grid *grid, const double *values, int a, int b, double level) {
  double share = (level - values[a]) / (values[b] - values[a]);
  share = isfinite(values[a] - values[b]) && isfinite(share) ? share : 0.5;
  Point from = point_at(grid, a);
  Point to = point_at(grid, b);
  return (Point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

/* Marching squares. */
static void trace(const Grid *grid, int formula, const double *values, double level,
                  GArray *segments) {
  for (int cell = 0; cell < grid->columns * (grid->rows - 1); cell++) {
    const int corners[5] = {cell, cell + 1, cell + 1 + grid->columns, cell + grid->columns, cell};
    Point crossings[4];
    int n = 0;
    for (int k = 0; k < 4 && (cell + 1) % grid->columns != 0; k++) {
      double a = values[corners[k]] - level;
      double b = values[corners[k + 1]] - level;
      if ((a <= 0) == (b <= 0) || !isfinite(a - b))
        continue;
      crossings[n] = between(grid, values, corners[k], corners[k + 1], level);
      /* Across a pole the sign changes too, but the values grow towards it. */
      n += fabs(value_at(grid, formula, crossings[n]) - level) <=
           fmin(fabs(a), fabs(b)) + fabs(a - b) / 4;
    }
    g_array_append_vals(segments, crossings, (guint)(n & ~1));
  }
}

static int compare_values(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Levels at quantiles spread the lines over the plane, however steep its rim. */
static void trace_contours(const Grid *grid, const double *values, GArray *segments) {
  g_autoptr(GArray) some = g_array_new(FALSE, FALSE, sizeof(double));
  for (int i = 0; i < grid->columns * grid->rows; i += 7)
    if (isfinite(values[i]))
      g_array_append_val(some, values[i]);
  g_array_sort(some, compare_values);
  for (int k = 0; k < CONTOURS && some->len > 0; k++) {
    double share = (1 - cos(G_PI * (k + 1) / (CONTOURS + 1))) / 2;
    trace(grid, BW_OBJECTIVE, values, g_array_index(some, double, (guint)(share * some->len)),
          segments);
  }
}

/* Where `worst` is at most 0. Whole cells in a row become one rectangle. */
static void outline_region(const Grid *grid, const double *worst, GArray *region) {
  for (int cell = 0; cell < grid->columns * (grid->rows - 1); cell++) {
    if ((cell + 1) % grid->columns == 0)
      continue;
    int end = cell;
    while (worst[end] <= 0 && worst[end + grid->columns] <= 0 && (end + 1) % grid->columns != 0 &&
           worst[end + 1] <= 0 && worst[end + 1 + grid->columns] <= 0)
      end++;
    end = MAX(end, cell + 1);
    const int corners[5] = {cell, end, end + grid->columns, cell + grid->columns, cell};
    guint before = region->len;
    for (int k = 0; k < 4; k++) {
      if (worst[corners[k]] <= 0)
        g_array_append_vals(region, (Point[]){point_at(grid, corners[k])}, 1);
      if ((worst[corners[k]] <= 0) != (worst[corners[k + 1]] <= 0))
        g_array_append_vals(region, (Point[]){between(grid, worst, corners[k], corners[k + 1], 0)},
                            1);
    }
    if (region->len > before)
      g_array_append_vals(region, &(Point){NAN, NAN}, 1);
    cell = end - 1;
  }
}

static void measure(BwField *self, const Grid *grid) {
  const BwProblem *problem = grid->plane->problem;
  int n = grid->columns * grid->rows;
  g_autofree double *values = g_new0(double, n);
  g_autofree double *worst = g_new0(double, n);
  gboolean has_area = TRUE;
  gboolean restricted = FALSE;
  for (int formula = 0; formula < problem->n_formulas; formula++) {
    for (int i = 0; i < n; i++) {
      values[i] = value_at(grid, formula, point_at(grid, i));
      worst[i] = isnan(values[i])          ? INFINITY
                 : formula == BW_OBJECTIVE ? -INFINITY
                                           : fmax(worst[i], values[i]);
      restricted |= worst[i] > -INFINITY;
    }
    has_area &= problem->formulas[formula].kind != BW_FORMULA_EQUALITY;
    if (formula == BW_OBJECTIVE)
      trace_contours(grid, values, self->contours);
    else
      trace(grid, formula, values, 0, self->curves[formula]);
  }
  if (has_area && restricted)
    outline_region(grid, worst, self->region);
}

BwField *bw_field_new(const BwPlane *plane) {
  BwProblem *problem = plane->problem;
  BwField *self = g_new(BwField, 1);
  *self = (BwField){g_array_new(FALSE, FALSE, sizeof(Point)), g_new0(GArray *, problem->n_formulas),
                    problem->n_formulas, g_array_new(FALSE, FALSE, sizeof(Point))};
  double nodes = bw_problem_count_nodes(problem);
  for (int i = 0; i < problem->n_formulas; i++)
    self->curves[i] = g_array_new(FALSE, FALSE, sizeof(Point));

  const BwCamera *camera = &plane->camera;
  BwRect seen = bw_rect_clamp(bw_plane_place(plane, BW_ROOT), camera->area);
  double cell =
      fmax(FINEST_CELL, sqrt(bw_rect_width(seen) * bw_rect_height(seen) * nodes / MOST_WORK));
  g_autoptr(BwSampler) sampler = bw_sampler_new(problem);
  g_autofree double *point = g_memdup2(plane->slice, sizeof(double) * (gsize)problem->n_variables);
  /* An even count keeps the samples off the midlines, where poles and kinks like to lie. */
  Grid grid = {plane,
               sampler,
               point,
               2 * (int)(bw_rect_width(seen) / cell / 2),
               2 * (int)(bw_rect_height(seen) / cell / 2),
               {bw_camera_world_x(camera, seen.x0), bw_camera_world_y(camera, seen.y1),
                bw_camera_world_x(camera, seen.x1), bw_camera_world_y(camera, seen.y0)}};
  if (grid.columns >= 4 && grid.rows >= 4)
    measure(self, &grid);
  return self;
}

void bw_field_free(BwField *self) {
  for (int i = 0; i < self->n_formulas; i++)
    g_array_unref(self->curves[i]);
  g_free(self->curves);
  g_array_unref(self->contours);
  g_array_unref(self->region);
  g_free(self);
}

static void stroke_segments(const GArray *segments, const BwCamera *camera, BwPainter *painter,
                            double width) {
  const Point *points = (const Point *)segments->data;
  for (guint i = 0; i < segments->len; i += 2) {
    bw_path_line(painter, bw_camera_x(camera, points[i].x), bw_camera_y(camera, points[i].y),
                 bw_camera_x(camera, points[i + 1].x), bw_camera_y(camera, points[i + 1].y));
    /* Cairo is slow on long paths. */
    if (i % 200 == 198)
      bw_paint_stroke(painter, width, FALSE);
  }
  bw_paint_stroke(painter, width, FALSE);
}

void bw_field_paint_ground(const BwField *self, const BwPlane *plane, BwPainter *painter) {
  BwRect limit = bw_rect_grow(painter->bounds, 1000);
  for (guint i = 0; i < self->region->len; i++) {
    Point point = g_array_index(self->region, Point, i);
    double x = bw_camera_x(&plane->camera, point.x);
    double y = bw_camera_y(&plane->camera, point.y);
    if (isnan(x) || isnan(y))
      cairo_new_sub_path(painter->cr);
    else
      cairo_line_to(painter->cr, CLAMP(x, limit.x0, limit.x1), CLAMP(y, limit.y0, limit.y1));
  }
  bw_paint_ink(painter, BW_INK_FEASIBLE, 0.3);
  cairo_fill(painter->cr);
  /* Dots, because straight contours would pass for hatching. */
  bw_paint_ink(painter, BW_INK_DIM, 0.75);
  for (guint i = 0; i < self->contours->len; i += 2) {
    const Point *ends = &g_array_index(self->contours, Point, i);
    double x = bw_camera_x(&plane->camera, ends[0].x / 2 + ends[1].x / 2);
    double y = bw_camera_y(&plane->camera, ends[0].y / 2 + ends[1].y / 2);
    if (hypot((ends[1].x - ends[0].x) * plane->camera.sx,
              (ends[1].y - ends[0].y) * plane->camera.sy) < FINEST_CELL / 2)
      continue;
    bw_path_rect(painter, bw_rect_grow((BwRect){x, y, x, y}, 0.65 * painter->theme.scale));
    cairo_fill(painter->cr);
  }
}

/* In pixels: the first point of the curve, from `share` of the way along it, that is clear of the
 * marks and of the names placed before. */
static Point place_name(const GArray *curve, const BwPlane *plane, double share, const Point *taken,
                        int n_taken, double scale) {
  Point at = {0};
  for (int k = 0; k <= NAME_ATTEMPTS; k++) {
    at = g_array_index(curve, Point,
                       (guint)(curve->len * fmod(share + (double)k / NAME_ATTEMPTS, 1)));
    at = (Point){bw_camera_x(&plane->camera, at.x), bw_camera_y(&plane->camera, at.y)};
    BwRect around = {at.x - 48 * scale, at.y - 24 * scale, at.x + 48 * scale, at.y + 24 * scale};
    gboolean crowded = bw_marks_lie_in(plane, around);
    for (int i = 0; i < n_taken; i++)
      crowded |= bw_rect_holds(around, taken[i].x, taken[i].y);
    if (!crowded)
      break;
  }
  return at;
}

void bw_field_paint_curves(const BwField *self, const BwPlane *plane, BwPainter *painter) {
  bw_paint_ink(painter, BW_INK_FEASIBLE, 1);
  for (int i = 0; i < self->n_formulas; i++)
    stroke_segments(self->curves[i], &plane->camera, painter, 2.2);
  Point taken[MOST_NAMED] = {{0}};
  for (int i = 0, named = 0; i < self->n_formulas && named < MOST_NAMED; i++) {
    if (self->curves[i]->len == 0)
      continue;
    Point at =
        place_name(self->curves[i], plane, 0.2 + 0.13 * named, taken, named, painter->theme.scale);
    taken[named++] = at;
    BwRect room = bw_rect_grow(bw_rect_clamp(bw_plane_place(plane, BW_ROOT), plane->camera.area),
                               -10 * painter->theme.scale);
    double align = at.x < room.x0 + 30 ? 0 : at.x > room.x1 - 30 ? 1 : 0.5;
    bw_paint_text(painter, plane->problem->formulas[i].name, at.x, CLAMP(at.y, room.y0, room.y1),
                  (BwTextStyle){BW_SMALL_TEXT_SIZE, BW_INK_FEASIBLE, TRUE, align, TRUE});
  }
}
