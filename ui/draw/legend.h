/* A drawing's legend. It is part of the drawing, so that an exported figure explains itself. */
#pragma once

#include "ui/draw/painter.h"

#define BW_MOST_KEYS 20

typedef enum {
  BW_KEY_BOX,
  BW_KEY_GLYPH,
  BW_KEY_TINT,
  BW_KEY_LINE,
  BW_KEY_DASHES,
  BW_KEY_DOTS,
  BW_KEY_ARROW,
  BW_KEY_NONE
} BwKeyKind;

typedef struct {
  const char *text; /* translated, and static */
  BwKeyKind kind;
  BwInk ink;
  int detail; /* the fate of a box, the glyph, or a line's width in tenths */
} BwKey;

typedef struct {
  BwKey keys[BW_MOST_KEYS];
  int n_keys;
} BwLegend;

void bw_legend_add(BwLegend *legend, BwKey key);

/* Adds the fates that a run under these settings can have, as boxes or as glyphs. */
void bw_legend_add_fates(BwLegend *legend, const BwSettings *settings, BwKeyKind kind);

/* What is left of `whole` for the drawing: the legend takes its foot or, if allowed and there is
 * width to spare, its right side. */
BwRect bw_legend_get_rest(const BwLegend *legend, BwRect whole, double scale,
                          gboolean may_stand_beside);

void bw_legend_paint(const BwLegend *legend, BwPainter *painter, gboolean may_stand_beside);
