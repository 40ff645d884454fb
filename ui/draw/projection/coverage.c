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

void bw_coverage_add(BwCoverage *self, BwRect rect, double weight) {
  if (!self->corners)
    self->corners = g_new0(double, (gsize)(self->width + 2) * (gsize)(self->height + 2));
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
