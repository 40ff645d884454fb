/* Sums weighted rectangles over a grid of pixels, in constant time for each, whatever its size. A
 * rectangle smaller than a pixel adds its share of the area. */
#pragma once

#include "ui/draw/camera.h"

#include <cairo.h>

typedef struct {
  int width, height;
  double *corners; /* NULL until something is added */
} BwCoverage;

/* `rect` must lie within the grid. */
void bw_coverage_add(BwCoverage *coverage, BwRect rect, double weight);

/* The same, more quickly, for one whose corners are whole numbers. */
void bw_coverage_add_pixels(BwCoverage *coverage, BwRect rect, double weight);

/* Both must have the same size. */
void bw_coverage_subtract(BwCoverage *coverage, const BwCoverage *other);

/* The sums, cut off at 1, as a mask; NULL if nothing was added. The coverage is then empty. */
cairo_surface_t *bw_coverage_take_mask(BwCoverage *coverage);
