/* Text in drawings. The painter remembers where each stands, so that labels can keep off one
 * another and off the lines. */
#pragma once

#include "ui/draw/painter.h"

#define BW_TEXT_SIZE 15.0
#define BW_SMALL_TEXT_SIZE 13.5

typedef struct {
  double size; /* 0 for BW_TEXT_SIZE */
  BwInk ink;   /* BW_INK_PAPER, the default, stands for BW_INK_TEXT unless `on` is set */
  gboolean bold;
  double align;   /* the share of the text left of x */
  gboolean plate; /* it has a plate behind it, in the ink `on` */
  BwInk on;
  gboolean optional; /* it is left out where it would be clipped or meet another */
  gboolean markup;   /* Pango's; otherwise it is plain */
  gboolean upright;  /* it reads upwards, and is centred */
  double most;       /* if not 0, the width at which it ends in "…" */
} BwTextStyle;

/* The text is centred on y. Both return its width. */
double bw_paint_text(BwPainter *painter, const char *text, double x, double y, BwTextStyle style);
double bw_measure_text(BwPainter *painter, const char *text, BwTextStyle style);

/* Wraps it within the width of `room`, from its top, and returns its height. It writes nothing, and
 * returns 0, if there is not room. */
double bw_paint_paragraph(BwPainter *painter, const char *text, BwRect room, BwTextStyle style);

/* Centres it on the first of the spots that is free of text and crosses fewest lines, and returns
 * which; -1 if none is free, or crosses at most that many cells. */
int bw_paint_label(BwPainter *painter, const char *text, BwTextStyle style, const BwPoint *spots,
                   int n_spots, int most_crossed);

/* The same in a corner of a box, if that has room and `may_enter`, or else beside it. */
void bw_paint_tag(BwPainter *painter, const char *text, BwTextStyle style, BwRect box,
                  gboolean may_enter);

/* Whether a place is in sight, and has no text. */
gboolean bw_painter_is_free(const BwPainter *painter, BwRect place);

/* Keeps labels off a mark. */
void bw_painter_reserve(BwPainter *painter, BwRect place);

/* A width for layout that needs no font, and so is quick in any thread. */
double bw_estimate_text(const char *text, double size);
