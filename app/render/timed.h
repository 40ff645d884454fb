/* Drawing within a time limit. */
#pragma once

#include "ui/draw/scene.h"

typedef struct {
  /* The file's contents, if it ends at the step `last`. */
  GBytes *(*make)(gconstpointer data, int last, GError **error);
  gconstpointer data;
  const BwScene *scene;
  int first, last; /* the earliest step at which it can end, and the one that was asked for */
} BwDrawing;

/* Writes as many steps as it can by the deadline, which may be ∞, or else a notice in their place.
 * Standard error then says so. If time runs out while it draws, it ends the program itself. */
gboolean bw_drawing_write(BwDrawing drawing, double deadline, const char *path, GError **error);
