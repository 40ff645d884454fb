/* A drawing's legend. It is part of the drawing, so that an exported figure explains itself.
 * Whatever paints a mark adds its key, so that nothing absent is listed. */
#pragma once

#include "ui/draw/text.h"

#define BW_MOST_KEYS 24
#define BW_LEGEND_ROW 20.0

typedef enum {
  BW_KEY_BOX,
  BW_KEY_GLYPH,
  BW_KEY_TINT,
  BW_KEY_STIPPLE,
  BW_KEY_RAMP,
  BW_KEY_FRAME,
  BW_KEY_LINE,
  BW_KEY_DASHES,
  BW_KEY_ARROW,
  BW_KEY_NONE
} BwKeyKind;

typedef struct {
  const char *text; /* translated; it must outlive the legend */
  BwKeyKind kind;
  BwInk ink;
  int detail; /* the fate of a box, the glyph, or a line's width in tenths */
} BwKey;

typedef struct {
  BwKey keys[BW_MOST_KEYS];
  int n_keys;
} BwLegend;

/* Unless it has that text already. */
void bw_legend_add(BwLegend *legend, BwKey key);

/* The fates with a bit in the set, as boxes or as glyphs. */
void bw_legend_add_fates(BwLegend *legend, guint fates, BwKeyKind kind);

/* As a column if the room is narrow, and otherwise in rows. The last keys give way if it is full.
 */
void bw_legend_paint(const BwLegend *legend, BwPainter *painter, BwRect room, gboolean as_column);
