#include "ui/draw/legend.h"

#include "solver/explain/words.h"

#define ROW 19.0
#define TIGHTEST_ROW 14.0
#define SAMPLE 18.0
#define GAP 5.0
#define SPACE 12.0
#define MARGIN 8.0

void bw_legend_add(BwLegend *legend, BwKey key) {
  g_assert(legend->n_keys < BW_MOST_KEYS);
  legend->keys[legend->n_keys++] = key;
}

void bw_legend_add_fates(BwLegend *legend, const BwSettings *settings, BwKeyKind kind) {
  for (int fate = 0; fate < BW_N_FATES; fate++) {
    const BwFateStyle *style = bw_fate_get_style(fate);
    if (fate != BW_FATE_SPLIT && bw_fate_is_possible(fate, settings))
      bw_legend_add(legend, (BwKey){bw_fate_get_title(fate), kind, style->ink,
                                    kind == BW_KEY_BOX ? fate : (int)style->glyph});
  }
}

static double key_width(const BwKey *key, double scale) {
  return ((key->kind == BW_KEY_NONE ? 0 : SAMPLE + GAP) +
          bw_estimate_text(key->text, BW_SMALL_TEXT_SIZE) + SPACE) *
         scale;
}

/* 0 if it goes at the foot. */
static double side_width(const BwLegend *legend, BwRect whole, double scale, gboolean allowed) {
  double width = 0;
  for (int i = 0; i < legend->n_keys; i++)
    width = fmax(width, key_width(&legend->keys[i], scale));
  return allowed && bw_rect_width(whole) - width > bw_rect_height(whole) &&
                 legend->n_keys * TIGHTEST_ROW * scale < bw_rect_height(whole)
             ? width
             : 0;
}

/* Sets the row of each key, and returns how many there are. */
static int break_rows(const BwLegend *legend, double width, double scale, int rows[BW_MOST_KEYS]) {
  int row = 0;
  double x = MARGIN * scale;
  for (int i = 0; i < legend->n_keys; i++) {
    double own = key_width(&legend->keys[i], scale);
    if (i > 0 && x + own - SPACE * scale > width) {
      row++;
      x = MARGIN * scale;
    }
    rows[i] = row;
    x += own;
  }
  return row + 1;
}

BwRect bw_legend_get_rest(const BwLegend *legend, BwRect whole, double scale,
                          gboolean may_stand_beside) {
  int rows[BW_MOST_KEYS];
  double side = side_width(legend, whole, scale, may_stand_beside);
  whole.x1 -= ceil(side);
  whole.y1 -=
      side > 0 ? 0
               : ceil((break_rows(legend, bw_rect_width(whole), scale, rows) * ROW + GAP) * scale);
  whole.y1 = fmax(whole.y1, whole.y0 + 1);
  return whole;
}

static double paint_key(const BwKey *key, BwPainter *painter, double x, double y) {
  double scale = painter->theme.scale;
  BwRect sample = {x, y - 6 * scale, x + SAMPLE * scale, y + 6 * scale};
  BwRect line = {sample.x0, y, sample.x1, y};
  bw_paint_ink(painter, key->ink, key->kind == BW_KEY_TINT ? 0.3 : 1);
  if (key->kind == BW_KEY_BOX) {
    bw_paint_box(painter, sample, key->detail);
  } else if (key->kind == BW_KEY_GLYPH) {
    bw_paint_glyph(painter, key->detail, key->ink, x + SAMPLE * scale * 0.6, y, 5.5 * scale);
  } else if (key->kind == BW_KEY_TINT) {
    bw_path_rect(painter, sample);
    cairo_fill(painter->cr);
  } else if (key->kind == BW_KEY_DOTS) {
    for (int i = 0; i < 5; i++)
      bw_paint_glyph(painter, BW_GLYPH_DISC, key->ink, x + (1 + 4 * i) * scale, y, 0.8 * scale);
  } else if (key->kind == BW_KEY_ARROW) {
    bw_paint_arrow(painter, line, key->detail / 10.0);
  } else if (key->kind != BW_KEY_NONE) {
    bw_paint_line(painter, line, key->detail / 10.0, key->kind == BW_KEY_DASHES);
  }
  double indent = key->kind == BW_KEY_NONE ? 0 : (SAMPLE + GAP) * scale;
  return indent +
         bw_paint_text(painter, key->text, x + indent, y,
                       (BwTextStyle){BW_SMALL_TEXT_SIZE, BW_INK_DIM}) +
         SPACE * scale;
}

void bw_legend_paint(const BwLegend *legend, BwPainter *painter, gboolean may_stand_beside) {
  double scale = painter->theme.scale;
  BwRect whole = painter->bounds;
  BwRect rest = bw_legend_get_rest(legend, whole, scale, may_stand_beside);
  gboolean beside = rest.x1 < whole.x1;
  int rows[BW_MOST_KEYS];
  break_rows(legend, bw_rect_width(whole), scale, rows);
  double x = 0;
  for (int i = 0; i < legend->n_keys; i++) {
    if (beside || i == 0 || rows[i] != rows[i - 1])
      x = beside ? rest.x1 : whole.x0 + MARGIN * scale;
    double y = beside ? (whole.y0 + whole.y1) / 2 +
                            (i + 0.5 - legend->n_keys / 2.0) *
                                fmin(ROW * scale, bw_rect_height(whole) / legend->n_keys)
                      : rest.y1 + (rows[i] + 0.6) * ROW * scale;
    x += paint_key(&legend->keys[i], painter, x, y);
  }
}
