/* Marks on a Cairo context, in a theme. Coordinates are pixels, and may lie far outside the view
 * or be infinite. Sizes and line widths are multiplied by the theme's scale. */
#pragma once

#include "ui/draw/camera.h"
#include "ui/draw/theme.h"

#include <pango/pangocairo.h>

#define BW_TEXT_SIZE 14.0
#define BW_SMALL_TEXT_SIZE 12.5

typedef struct {
  cairo_t *cr;
  BwTheme theme;
  BwRect bounds;
  PangoLayout *layout; /* made on first use */
} BwPainter;

void bw_painter_clear(BwPainter *painter);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BwPainter, bw_painter_clear)

void bw_paint_ink(BwPainter *painter, BwInk ink, double alpha);

/* Strokes the path in the present ink. */
void bw_paint_stroke(BwPainter *painter, double width, gboolean dashed);

/* These add to the path. */
void bw_path_line(BwPainter *painter, double x0, double y0, double x1, double y1);
void bw_path_rect(BwPainter *painter, BwRect rect);
void bw_path_rounded(BwPainter *painter, BwRect rect, double radius);
void bw_path_hatch(BwPainter *painter, BwRect rect, BwHatch hatch);

void bw_paint_line(BwPainter *painter, BwRect ends, double width, gboolean dashed);
void bw_paint_arrow(BwPainter *painter, BwRect ends, double width);

/* The radius is in pixels, as it is. */
void bw_paint_glyph(BwPainter *painter, BwGlyph glyph, BwInk ink, double x, double y,
                    double radius);

/* A box in its fate's colour and hatching, at least a pixel large. */
void bw_paint_box(BwPainter *painter, BwRect rect, BwFate fate);

/* A frame that shows on any ground, and is large enough to see however small the box. */
void bw_paint_selection(BwPainter *painter, BwRect rect);

typedef struct {
  double size; /* 0 for BW_TEXT_SIZE */
  BwInk ink;   /* BW_INK_PAPER, the default, stands for BW_INK_TEXT unless `on` is set */
  gboolean bold;
  double align;   /* the share of the text left of x */
  gboolean plate; /* it has a plate behind it, in the ink `on` */
  BwInk on;
} BwTextStyle;

/* The text is plain, never markup, and is centred on y. Both return its width. */
double bw_paint_text(BwPainter *painter, const char *text, double x, double y, BwTextStyle style);
double bw_measure_text(BwPainter *painter, const char *text, BwTextStyle style);

/* A width for layout that needs no font, and so is quick in any thread. */
double bw_estimate_text(const char *text, double size);
