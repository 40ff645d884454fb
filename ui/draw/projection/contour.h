/* Level curves and regions of a function that is known on a grid. Private to this folder. */
#pragma once

#include "ui/draw/camera.h"

typedef struct {
  int columns, rows; /* of samples */
  BwRect window;     /* in the plane's own units */
} BwGrid;

BwPoint bw_grid_get_point(const BwGrid *grid, int index);

/* The function itself, by which a pole is told from a crossing. */
typedef double (*BwGridFunc)(gpointer data, BwPoint at);

/* Of BwPoint: lines, each ended by NaN. `function` may be NULL. */
GArray *bw_grid_trace(const BwGrid *grid, const double *values, double level, BwGridFunc function,
                      gpointer data);

/* The same for polygons that make up where the values are at most 0. */
GArray *bw_grid_outline(const BwGrid *grid, const double *values);
