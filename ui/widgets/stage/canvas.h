/* Hosts any view: it keeps the picture current, and pans, zooms, animates a step, picks and shows
 * tooltips.
 *
 * It emits "picked" (const BwHit *hit, int n_clicks, double x, double y) on a click, and
 * "zoomed" (gboolean) when it comes to show only a part of its view, or all of it again. */
#pragma once

#include "ui/document/document.h"
#include "ui/draw/view.h"

#include <adwaita.h>

#define BW_TYPE_CANVAS (bw_canvas_get_type())
G_DECLARE_FINAL_TYPE(BwCanvas, bw_canvas, BW, CANVAS, GtkWidget)

typedef enum {
  BW_CANVAS_LARGE,  /* it takes the room that there is, and has the document's frame for its view */
  BW_CANVAS_FITTED, /* it is as high as its view needs, and leaves the wheel to what is around it */
  BW_CANVAS_STRIP,  /* the same, but as high as it is told */
} BwCanvasKind;

BwCanvas *bw_canvas_new(BwDocument *document, const BwView *view, BwCanvasKind kind);
void bw_canvas_set_view(BwCanvas *canvas, const BwView *view);
const BwView *bw_canvas_get_view(BwCanvas *canvas);

BwDocument *bw_canvas_get_document(BwCanvas *canvas);

/* Keeps a camera that follows the selection where it is, until the next step. */
void bw_canvas_hold_still(BwCanvas *canvas);

/* What is at a point, in words or, if that is NULL or has nothing, what the view shows. NULL before
 * it is first drawn. */
char *bw_canvas_dup_text(BwCanvas *canvas, const graphene_point_t *at);

/* Of BwLettering: the texts in the drawing. */
GArray *bw_canvas_dup_lettering(BwCanvas *canvas);

/* Whether what is on the screen is the present scene, and no older picture. */
gboolean bw_canvas_is_up_to_date(BwCanvas *canvas);

/* BW_FRAMING_FIT or BW_FRAMING_FOLLOW. */
void bw_canvas_set_framing(BwCanvas *canvas, BwFraming framing);

/* About the centre. */
void bw_canvas_zoom(BwCanvas *canvas, double factor);
