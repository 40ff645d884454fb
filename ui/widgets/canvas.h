/* Hosts any view: it keeps the picture current, and pans, zooms, picks and shows tooltips.
 *
 * It emits "picked" (const BwHit *hit, int n_clicks, double x, double y) on a click. */
#pragma once

#include "ui/draw/view.h"
#include "ui/state/session.h"

#include <gtk/gtk.h>

#define BW_TYPE_CANVAS (bw_canvas_get_type())
G_DECLARE_FINAL_TYPE(BwCanvas, bw_canvas, BW, CANVAS, GtkWidget)

/* One that is not `movable` leaves the wheel to the widgets around it. */
BwCanvas *bw_canvas_new(BwSession *session, const BwView *view, gboolean movable);

BwSession *bw_canvas_get_session(BwCanvas *canvas);

const BwFrame *bw_canvas_get_frame(BwCanvas *canvas);

/* What is at a point, in words or, if that is NULL or has nothing, what the view shows. NULL before
 * it is first drawn. */
char *bw_canvas_dup_text(BwCanvas *canvas, const graphene_point_t *at);

/* Whether what is on the screen is the present scene, and no older picture. */
gboolean bw_canvas_is_up_to_date(BwCanvas *canvas);

/* BW_FRAMING_FIT or BW_FRAMING_FOLLOW. */
void bw_canvas_set_framing(BwCanvas *canvas, BwFraming framing);

/* About the centre. */
void bw_canvas_zoom(BwCanvas *canvas, double factor);
