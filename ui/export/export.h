/* Files to take away. Each is written whole or not at all, and in any thread. */
#pragma once

#include "ui/draw/view.h"

#define BW_MOST_PAGES 1000

typedef enum {
  BW_FORMAT_SVG,
  BW_FORMAT_PDF,
  BW_FORMAT_PNG,
  BW_FORMAT_CSV,
  BW_FORMAT_DOT,
  BW_FORMAT_UNKNOWN
} BwFormat;

BwFormat bw_format_from_path(const char *path);

typedef struct {
  BwScene scene;
  const BwView *view; /* for a figure */
  BwFrame frame;      /* a width of 0 lets the view choose its size */
  int last_step;      /* if it is after the scene's, a PDF gets a captioned page for each step */
} BwExport;

/* A figure, the boxes as CSV, or their tree as DOT, by the path's suffix. */
gboolean bw_export_write(const BwExport *export, const char *path, GError **error);

/* A small figure with nothing but a sentence. */
GBytes *bw_export_notice(const char *text, BwTheme theme, BwFormat format, GError **error);

/* The parts of writing. */
GBytes *bw_export_dup_bytes(const BwExport *export, BwFormat format, GError **error);
GBytes *bw_export_figure(const BwExport *export, BwFormat format, GError **error);
GBytes *bw_export_csv(const BwScene *scene);
GBytes *bw_export_dot(const BwScene *scene);
