#include "ui/draw/projection/coverage.h"

/* Running sums along both axes spread a corner's weight over all that lies below and right. */
static void add_corner(BwCoverage *self, double x, double y, double weight) {
  int column = (int)x;
  int row = (int)y;
  double right = x - column;
  double below = y - row;
  double *cell = self->corners + (gsize)row * (gsize)(self->width + 2) + column;
  cell[0] += weight * (1 - right) * (1 - below);
  cell[1] += weight * right * (1 - below);
  cell += self->width + 2;
  cell[0] += weight * (1 - right) * below;
  cell[1] += weight * right * below;
}

static double *get_row(BwCoverage *self, double y) {
  if (!self->corners)
    self->corners = g_new0(double, (gsize)(self->width + 2) * (gsize)(self->height + 2));
  return self->corners + (gsize)(int)y * (gsize)(self->width + 2);
}

void bw_coverage_add_pixels(BwCoverage *self, BwRect rect, double weight) {
  double *top = get_row(self, rect.y0);
  double *bottom = get_row(self, rect.y1);
  top[(int)rect.x0] += weight;
  top[(int)rect.x1] -= weight;
  bottom[(int)rect.x0] -= weight;
  bottom[(int)rect.x1] += weight;
}

void bw_coverage_add(BwCoverage *self, BwRect rect, double weight) {
  get_row(self, 0);
  /* Most boxes of a large run lie within one pixel. */
  if ((int)rect.x0 == (int)rect.x1 && (int)rect.y0 == (int)rect.y1) {
    bw_coverage_add_pixels(self, (BwRect){rect.x0, rect.y0, rect.x0 + 1, rect.y0 + 1},
                           weight * bw_rect_width(rect) * bw_rect_height(rect));
    return;
  }
  add_corner(self, rect.x0, rect.y0, weight);
  add_corner(self, rect.x1, rect.y0, -weight);
  add_corner(self, rect.x0, rect.y1, -weight);
  add_corner(self, rect.x1, rect.y1, weight);
}

cairo_surface_t *bw_coverage_take_mask(BwCoverage *self) {
  g_autofree double *corners = g_steal_pointer(&self->corners);
  if (!corners)
    return NULL;
  cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, self->width, self->height);
  g_autofree double *sums = g_new0(double, self->width);
  guint8 *pixels = cairo_image_surface_get_data(mask);
  for (int row = 0; row < self->height && pixels;
       row++, pixels += cairo_image_surface_get_stride(mask)) {
    const double *cells = corners + (gsize)row * (gsize)(self->width + 2);
    double across = 0;
    for (int column = 0; column < self->width; column++) {
      across += cells[column];
      sums[column] += across;
      pixels[column] = (guint8)(CLAMP(sums[column], 0, 1) * 255 + 0.5);
    }
  }
  cairo_surface_mark_dirty(mask);
  return mask;
}

void bw_coverage_subtract(BwCoverage *self, const BwCoverage *other) {
  double *cells = get_row(self, 0);
  for (gsize i = 0; other->corners && i < (gsize)(self->width + 2) * (gsize)(self->height + 2); i++)
    cells[i] -= other->corners[i];
}
