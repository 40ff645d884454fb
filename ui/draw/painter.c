#include "ui/draw/painter.h"

#include <string.h>

#define OVERHANG 20 /* pixels beyond the view, where ends and edges are out of sight */
#define HATCH_SPACING 9
#define FONT "Cantarell, DejaVu Sans, Sans"

void bw_painter_clear(BwPainter *self) {
  g_clear_object(&self->layout);
}

void bw_paint_ink(BwPainter *self, BwInk ink, double alpha) {
  BwColour colour = bw_theme_get_colour(&self->theme, ink);
  cairo_set_source_rgba(self->cr, colour.red, colour.green, colour.blue, alpha);
}

void bw_paint_stroke(BwPainter *self, double width, gboolean dashed) {
  double scale = self->theme.scale;
  cairo_set_line_width(self->cr, width * scale);
  cairo_set_dash(self->cr, (double[]){(4 + width) * scale, 3.5 * scale}, dashed ? 2 : 0, 0);
  cairo_stroke(self->cr);
}

/* Moves the point (a, b) along the line to (other_a, other_b) until a is within [lo, hi]. */
static void clip_end(double *a, double *b, double other_a, double other_b, double lo, double hi) {
  double edge = CLAMP(*a, lo, hi);
  if (edge != *a && *b != other_b)
    *b = other_b + (*b - other_b) * ((edge - other_a) / (*a - other_a));
  *a = edge;
}

void bw_path_line(BwPainter *self, double x0, double y0, double x1, double y1) {
  BwRect limit = bw_rect_grow(self->bounds, OVERHANG);
  if (fmax(x0, x1) < limit.x0 || fmin(x0, x1) > limit.x1)
    return;
  clip_end(&x0, &y0, x1, y1, limit.x0, limit.x1);
  clip_end(&x1, &y1, x0, y0, limit.x0, limit.x1);
  if (fmax(y0, y1) < limit.y0 || fmin(y0, y1) > limit.y1)
    return;
  clip_end(&y0, &x0, y1, x1, limit.y0, limit.y1);
  clip_end(&y1, &x1, y0, x0, limit.y0, limit.y1);
  if (!isfinite(x0 + y0 + x1 + y1))
    return;
  cairo_move_to(self->cr, x0, y0);
  cairo_line_to(self->cr, x1, y1);
}

static BwRect visible_part(const BwPainter *self, BwRect rect) {
  return bw_rect_clamp(rect, bw_rect_grow(self->bounds, OVERHANG));
}

void bw_path_rect(BwPainter *self, BwRect rect) {
  BwRect r = visible_part(self, rect);
  cairo_rectangle(self->cr, r.x0, r.y0, bw_rect_width(r), bw_rect_height(r));
}

void bw_path_rounded(BwPainter *self, BwRect rect, double radius) {
  BwRect r = visible_part(self, rect);
  radius = fmin(radius * self->theme.scale, fmin(bw_rect_width(r), bw_rect_height(r)) / 2);
  cairo_new_sub_path(self->cr);
  cairo_arc(self->cr, r.x1 - radius, r.y0 + radius, radius, -G_PI_2, 0);
  cairo_arc(self->cr, r.x1 - radius, r.y1 - radius, radius, 0, G_PI_2);
  cairo_arc(self->cr, r.x0 + radius, r.y1 - radius, radius, G_PI_2, G_PI);
  cairo_arc(self->cr, r.x0 + radius, r.y0 + radius, radius, G_PI, 3 * G_PI_2);
  cairo_close_path(self->cr);
}

/* The lines y = c + slope·x. They keep to one grid, so that neighbours' hatchings join up. */
static void add_hatch_lines(BwPainter *self, BwRect r, double slope) {
  double spacing = HATCH_SPACING * self->theme.scale * (slope == 0 ? 0.75 : 1);
  double last = r.y1 - fmin(slope * r.x0, slope * r.x1);
  for (int k = (int)ceil((r.y0 - fmax(slope * r.x0, slope * r.x1)) / spacing); k * spacing < last;
       k++) {
    double c = k * spacing;
    double from = slope == 0 ? r.x0 : CLAMP((r.y0 - c) * slope, r.x0, r.x1);
    double to = slope == 0 ? r.x1 : CLAMP((r.y1 - c) * slope, r.x0, r.x1);
    cairo_move_to(self->cr, from, c + slope * from);
    cairo_line_to(self->cr, to, c + slope * to);
  }
}

void bw_path_hatch(BwPainter *self, BwRect rect, BwHatch hatch) {
  BwRect r = visible_part(self, rect);
  if (hatch & BW_HATCH_RISING)
    add_hatch_lines(self, r, -1);
  if (hatch & BW_HATCH_FALLING)
    add_hatch_lines(self, r, 1);
  if (hatch & BW_HATCH_LEVEL)
    add_hatch_lines(self, r, 0);
  double spacing = HATCH_SPACING * self->theme.scale * 0.75;
  for (int k = (int)ceil(r.x0 / spacing); k * spacing < r.x1 && (hatch & BW_HATCH_UPRIGHT); k++)
    bw_path_line(self, k * spacing, r.y0, k * spacing, r.y1);
}

void bw_paint_line(BwPainter *self, BwRect ends, double width, gboolean dashed) {
  bw_path_line(self, ends.x0, ends.y0, ends.x1, ends.y1);
  bw_paint_stroke(self, width, dashed);
}

void bw_paint_arrow(BwPainter *self, BwRect ends, double width) {
  double head = fmin((5 + 2 * width) * self->theme.scale,
                     hypot(bw_rect_width(ends), bw_rect_height(ends)) / 2);
  double angle = atan2(bw_rect_height(ends), bw_rect_width(ends));
  for (int side = -1; side <= 1; side += 2)
    bw_path_line(self, ends.x1, ends.y1, ends.x1 - head * cos(angle + side * 0.45),
                 ends.y1 - head * sin(angle + side * 0.45));
  bw_paint_line(self, ends, width, FALSE);
}

/* Corners lie at `radius` and `inner` in turn. */
static void add_polygon(cairo_t *cr, double x, double y, int corners, double turn, double radius,
                        double inner) {
  cairo_new_sub_path(cr);
  for (int i = 0; i < corners; i++) {
    double angle = turn + 2 * G_PI * i / corners;
    cairo_line_to(cr, x + (i % 2 ? inner : radius) * sin(angle),
                  y - (i % 2 ? inner : radius) * cos(angle));
  }
  cairo_close_path(cr);
}

static void add_glyph(cairo_t *cr, BwGlyph glyph, double x, double y, double r) {
  switch (glyph) {
  case BW_GLYPH_TRIANGLE:
    add_polygon(cr, x, y - r / 5, 3, G_PI, r * 1.2, r * 1.2);
    break;
  case BW_GLYPH_SQUARE:
  case BW_GLYPH_DIAMOND:
    add_polygon(cr, x, y, 4, glyph == BW_GLYPH_SQUARE ? G_PI_4 : 0, r * 1.15, r * 1.15);
    break;
  case BW_GLYPH_PEAK:
    add_polygon(cr, x, y + r / 5, 3, 0, r * 1.2, r * 1.2);
    break;
  case BW_GLYPH_SPARK:
    add_polygon(cr, x, y, 12, 0, r * 1.2, r * 0.65);
    break;
  case BW_GLYPH_STAR:
    add_polygon(cr, x, y, 10, 0, r * 1.2, r * 0.52);
    break;
  default:
    cairo_new_sub_path(cr);
    cairo_arc(cr, x, y, r, 0, 2 * G_PI);
  }
}

void bw_paint_glyph(BwPainter *self, BwGlyph glyph, BwInk ink, double x, double y, double radius) {
  if (!bw_rect_holds(bw_rect_grow(self->bounds, radius), x, y))
    return;
  if (glyph == BW_GLYPH_CROSS || glyph == BW_GLYPH_PLUS) {
    double dx = glyph == BW_GLYPH_CROSS ? radius * 0.75 : radius;
    double dy = glyph == BW_GLYPH_CROSS ? dx : 0;
    bw_path_line(self, x - dx, y - dy, x + dx, y + dy);
    bw_path_line(self, x - dy, y + dx, x + dy, y - dx);
    bw_paint_ink(self, ink, 1);
    bw_paint_stroke(self, radius * 0.48 / self->theme.scale, FALSE);
    return;
  }
  add_glyph(self->cr, glyph, x, y, radius);
  bw_paint_ink(self, glyph == BW_GLYPH_RING ? BW_INK_PAPER : ink, 1);
  cairo_fill_preserve(self->cr);
  bw_paint_ink(self, glyph == BW_GLYPH_STAR ? BW_INK_TEXT : ink, 1);
  if (glyph == BW_GLYPH_RING || glyph == BW_GLYPH_STAR)
    bw_paint_stroke(self, 1.2, FALSE);
  cairo_new_path(self->cr);
}

/* Centres the rectangle's edges on pixels, and gives it at least that size. */
static BwRect snap(BwRect r, double least) {
  double dx = fmax(0, least - bw_rect_width(r)) / 2;
  double dy = fmax(0, least - bw_rect_height(r)) / 2;
  return (BwRect){floor(r.x0 - dx) + 0.5, floor(r.y0 - dy) + 0.5, floor(r.x1 + dx) + 0.5,
                  floor(r.y1 + dy) + 0.5};
}

void bw_paint_box(BwPainter *self, BwRect rect, BwFate fate) {
  const BwFateStyle *style = bw_fate_get_style(fate);
  BwRect r = snap(visible_part(self, rect), 1);
  bw_path_rect(self, r);
  bw_paint_ink(self, style->ink, fate == BW_FATE_PENDING ? 0.14 : 0.2);
  cairo_fill(self->cr);
  bw_path_hatch(self, r, style->hatch);
  bw_paint_ink(self, style->ink, 0.4);
  bw_paint_stroke(self, 0.9, FALSE);
  bw_path_rect(self, r);
  bw_paint_ink(self, style->ink, fate == BW_FATE_PENDING ? 1 : 0.8);
  bw_paint_stroke(self, fate == BW_FATE_PENDING ? 1.5 : 1, FALSE);
}

void bw_paint_selection(BwPainter *self, BwRect rect) {
  BwRect r = snap(visible_part(self, rect), 9 * self->theme.scale);
  for (int pass = 0; pass < 2; pass++) {
    bw_path_rect(self, r);
    bw_paint_ink(self, pass ? BW_INK_TEXT : BW_INK_PAPER, pass ? 1 : 0.7);
    bw_paint_stroke(self, pass ? 2.5 : 4.5, FALSE);
  }
}

static PangoRectangle lay_out(BwPainter *self, const char *text, BwTextStyle style) {
  if (!self->layout) {
    self->layout = pango_cairo_create_layout(self->cr);
    /* Unrounded advances keep text in proportion at every zoom. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(pango_layout_get_context(self->layout), options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(pango_layout_get_context(self->layout), FALSE);
  }
  PangoFontDescription *font = pango_font_description_new();
  pango_font_description_set_family_static(font, FONT);
  pango_font_description_set_absolute_size(
      font, round(2 * (style.size > 0 ? style.size : BW_TEXT_SIZE) * self->theme.scale) / 2 *
                PANGO_SCALE);
  pango_font_description_set_weight(font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description(self->layout, font);
  pango_font_description_free(font);
  pango_layout_set_text(self->layout, text, -1);
  PangoRectangle extents;
  pango_layout_get_extents(self->layout, NULL, &extents);
  return extents;
}

double bw_measure_text(BwPainter *self, const char *text, BwTextStyle style) {
  return pango_units_to_double(lay_out(self, text, style).width);
}

double bw_paint_text(BwPainter *self, const char *text, double x, double y, BwTextStyle style) {
  double width = bw_measure_text(self, text, style);
  double size = (style.size > 0 ? style.size : BW_TEXT_SIZE) * self->theme.scale;
  BwRect place = {x - style.align * width, y - 0.62 * size, x + (1 - style.align) * width,
                  y + 0.62 * size};
  if (!bw_rects_meet(place, self->bounds))
    return width;
  if (style.plate) {
    bw_path_rounded(self,
                    (BwRect){place.x0 - 0.2 * size, place.y0, place.x1 + 0.2 * size, place.y1}, 4);
    bw_paint_ink(self, style.on, style.on == BW_INK_PAPER ? 0.88 : 1);
    cairo_fill(self->cr);
  }
  bw_paint_ink(self,
               style.ink == BW_INK_PAPER && style.on == BW_INK_PAPER ? BW_INK_TEXT : style.ink, 1);
  /* By the baseline, which a symbol from another font does not move. */
  cairo_move_to(self->cr, place.x0, round(y + 0.35 * size));
  pango_cairo_show_layout_line(self->cr, pango_layout_get_line_readonly(self->layout, 0));
  cairo_new_path(self->cr);
  return width;
}

double bw_estimate_text(const char *text, double size) {
  double ems = 0;
  for (const char *p = text; *p; p = g_utf8_next_char(p))
    ems += strchr(" .,:;[]()ijlft-", *p)             ? 0.33
           : g_ascii_isupper(*p) || strchr("mw", *p) ? 0.76
           : (guchar)*p < 0x80                       ? 0.58
                                                     : 0.9;
  return ems * size;
}
