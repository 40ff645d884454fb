#include "ui/draw/projection/contour.h"

#define NONE (-1)
#define STRAIGHT 0.04 /* cells, by which a line may stray from the points left out */

static const BwPoint BREAK = {NAN, NAN};

BwPoint bw_grid_get_point(const BwGrid *grid, int index) {
  int row = index / grid->columns;
  return (BwPoint){grid->window.x0 +
                       bw_rect_width(grid->window) * (index % grid->columns) / (grid->columns - 1),
                   grid->window.y0 + bw_rect_height(grid->window) * row / (grid->rows - 1)};
}

static BwPoint between(const BwGrid *grid, const double *values, int a, int b, double level) {
  double share = (level - values[a]) / (values[b] - values[a]);
  share = isfinite(values[a] - values[b]) && isfinite(share) ? share : 0.5;
  BwPoint from = bw_grid_get_point(grid, a);
  BwPoint to = bw_grid_get_point(grid, b);
  return (BwPoint){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

/* Where the curve crosses an edge of the grid. */
typedef struct {
  BwPoint at;
  int links[2];
  gboolean is_used;
} Crossing;

typedef struct {
  const BwGrid *grid;
  const double *values;
  double level;
  BwGridFunc function;
  gpointer data;
  GArray *crossings;
} Tracing;

static int find_crossing(Tracing *self, int from, int to) {
  double a = self->values[from] - self->level;
  double b = self->values[to] - self->level;
  if ((a <= 0) == (b <= 0) || !isfinite(a - b))
    return NONE;
  Crossing crossing = {between(self->grid, self->values, from, to, self->level), {NONE, NONE}};
  /* Across a pole the sign changes too, but the values grow towards it. */
  if (self->function && !(fabs(self->function(self->data, crossing.at) - self->level) <=
                          fmin(fabs(a), fabs(b)) + fabs(a - b) / 4))
    return NONE;
  return (int)g_array_append_val(self->crossings, crossing)->len - 1;
}

static void link_around(Tracing *self, const int edges[4]) {
  Crossing *all = (Crossing *)self->crossings->data;
  for (int k = 0, open = NONE; k < 4; k++) {
    if (edges[k] != NONE && open != NONE) {
      all[open].links[all[open].links[0] != NONE] = edges[k];
      all[edges[k]].links[all[edges[k]].links[0] != NONE] = open;
    }
    open = edges[k] == NONE ? open : open == NONE ? edges[k] : NONE;
  }
}

/* Marching squares. */
static void link_crossings(Tracing *self) {
  int columns = self->grid->columns;
  g_autofree int *above = g_new0(int, columns);
  for (int column = 0; column + 1 < columns; column++)
    above[column] = find_crossing(self, column, column + 1);
  for (int start = 0; start + columns < columns * self->grid->rows; start += columns)
    for (int column = 0, left = find_crossing(self, start, start + columns); column + 1 < columns;
         column++) {
      int cell = start + column;
      int right = find_crossing(self, cell + 1, cell + 1 + columns);
      int below = find_crossing(self, cell + columns, cell + 1 + columns);
      link_around(self, (int[]){above[column], right, below, left});
      above[column] = below;
      left = right;
    }
}

/* A point that goes on in the direction of the last piece takes the place of its end. */
static void extend(const BwGrid *grid, GArray *line, guint first, BwPoint to, BwPoint *heading) {
  BwPoint *points = (BwPoint *)line->data;
  BwPoint cell = {bw_rect_width(grid->window) / grid->columns,
                  bw_rect_height(grid->window) / grid->rows};
  if (line->len >= first + 2) {
    BwPoint from = points[line->len - 2];
    if (fabs((to.x - from.x) / cell.x * heading->y - (to.y - from.y) / cell.y * heading->x) <
        STRAIGHT * hypot(heading->x, heading->y)) {
      points[line->len - 1] = to;
      return;
    }
  }
  if (line->len > first)
    *heading = (BwPoint){(to.x - points[line->len - 1].x) / cell.x,
                         (to.y - points[line->len - 1].y) / cell.y};
  g_array_append_val(line, to);
}

static void follow(const BwGrid *grid, Crossing *all, int start, GArray *lines) {
  guint first = lines->len;
  BwPoint heading = {0};
  for (int at = start; at != NONE;) {
    extend(grid, lines, first, all[at].at, &heading);
    all[at].is_used = TRUE;
    const int *links = all[at].links;
    at = links[0] != NONE && !all[links[0]].is_used   ? links[0]
         : links[1] != NONE && !all[links[1]].is_used ? links[1]
                                                      : NONE;
  }
  if (all[start].links[1] != NONE)
    g_array_append_val(lines, all[start].at);
  g_array_append_vals(lines, &BREAK, 1);
}

GArray *bw_grid_trace(const BwGrid *grid, const double *values, double level, BwGridFunc function,
                      gpointer data) {
  g_autoptr(GArray) crossings = g_array_new(FALSE, FALSE, sizeof(Crossing));
  link_crossings(&(Tracing){grid, values, level, function, data, crossings});
  Crossing *all = (Crossing *)crossings->data;
  GArray *lines = g_array_new(FALSE, FALSE, sizeof(BwPoint));
  /* Those with ends first; what is left are loops. */
  for (int loops = FALSE; loops <= TRUE; loops++)
    for (int i = 0; i < (int)crossings->len; i++)
      if (!all[i].is_used && all[i].links[0] != NONE && (loops || all[i].links[1] == NONE))
        follow(grid, all, i, lines);
  return lines;
}

/* Whole cells in a row become one rectangle. */
GArray *bw_grid_outline(const BwGrid *grid, const double *values) {
  GArray *region = g_array_new(FALSE, FALSE, sizeof(BwPoint));
  for (int cell = 0; cell < grid->columns * (grid->rows - 1); cell++) {
    if ((cell + 1) % grid->columns == 0)
      continue;
    int end = cell;
    while (values[end] <= 0 && values[end + grid->columns] <= 0 && (end + 1) % grid->columns != 0 &&
           values[end + 1] <= 0 && values[end + 1 + grid->columns] <= 0)
      end++;
    end = MAX(end, cell + 1);
    const int corners[5] = {cell, end, end + grid->columns, cell + grid->columns, cell};
    guint before = region->len;
    for (int k = 0; k < 4; k++) {
      if (values[corners[k]] <= 0)
        g_array_append_vals(region, (BwPoint[]){bw_grid_get_point(grid, corners[k])}, 1);
      if ((values[corners[k]] <= 0) != (values[corners[k + 1]] <= 0))
        g_array_append_vals(region,
                            (BwPoint[]){between(grid, values, corners[k], corners[k + 1], 0)}, 1);
    }
    if (region->len > before)
      g_array_append_vals(region, &BREAK, 1);
    cell = end - 1;
  }
  return region;
}
