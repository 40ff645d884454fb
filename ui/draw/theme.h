/* The colours and marks of all drawings. Hues are from Okabe and Ito's colour-blind-safe palette,
 * and each fate has a shape and a hatching too. */
#pragma once

#include "solver/record/record.h"

typedef struct {
  double red, green, blue, alpha;
} BwColour;

typedef struct {
  gboolean dark;
  double scale; /* of text and lines; 1 is for a desk */
} BwTheme;

typedef enum {
  BW_INK_PAPER,
  BW_INK_PANEL,
  BW_INK_TEXT,
  BW_INK_DIM,
  BW_INK_RULE,
  BW_INK_ACCENT,
  BW_INK_FEASIBLE,
  BW_INK_BEST, /* the best point and its value, in every view */
  BW_INK_FIRST_PATH,
  BW_INK_SECOND_PATH,
  BW_INK_PENDING,
  BW_INK_INFEASIBLE,
  BW_INK_SUBOPTIMAL,
  BW_INK_SMALL,
  BW_INK_CUT,
  BW_INK_SLOPES,
  BW_INK_RELAXED,
  BW_N_INKS
} BwInk;

typedef enum {
  BW_GLYPH_DISC,
  BW_GLYPH_RING,
  BW_GLYPH_CROSS,
  BW_GLYPH_TRIANGLE,
  BW_GLYPH_SQUARE,
  BW_GLYPH_DIAMOND,
  BW_GLYPH_PLUS,
  BW_GLYPH_PEAK,
  BW_GLYPH_SPARK,
  BW_GLYPH_STAR
} BwGlyph;

typedef enum {
  BW_HATCH_RISING = 1 << 0,
  BW_HATCH_FALLING = 1 << 1,
  BW_HATCH_LEVEL = 1 << 2,
  BW_HATCH_UPRIGHT = 1 << 3
} BwHatch;

typedef struct {
  BwInk ink;
  BwGlyph glyph;
  BwHatch hatch;
} BwFateStyle;

BwColour bw_theme_get_colour(const BwTheme *theme, BwInk ink);

/* That share of an ink, on paper. */
BwColour bw_theme_get_tint(const BwTheme *theme, BwInk ink, double share);

const BwFateStyle *bw_fate_get_style(BwFate fate);
