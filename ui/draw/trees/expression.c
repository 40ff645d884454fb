/* The diagram of a formula, as a view of its own. */
#include "ui/draw/trees/diagram.h"

#include <glib/gi18n-lib.h>

#define FOOT 26.0

typedef struct {
  BwPicture picture;
  BwDiagram *diagram;
} Expression;

static BwDiagram *diagram_of(const BwPicture *picture) {
  return ((const Expression *)picture)->diagram;
}

static void prepare(BwPicture *picture) {
  ((Expression *)picture)->diagram = bw_diagram_new(&picture->scene);
}

static void clear(BwPicture *picture) {
  bw_diagram_free(diagram_of(picture));
}

static gboolean suits(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  return bw_diagram_suits(diagram_of(picture), scene);
}

static BwCamera aim(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  return bw_diagram_aim(diagram_of(picture), scene, frame,
                        (BwRect){0, 0, frame->width, frame->height - FOOT * scene->theme.scale});
}

static void paint(const BwPicture *picture, const BwScene *scene, const BwCamera *camera,
                  BwPainter *painter) {
  BwLegend legend = {0};
  bw_diagram_paint(diagram_of(picture), scene, camera, painter, &legend);
  bw_legend_paint(
      &legend, painter,
      (BwRect){12 * scene->theme.scale, camera->area.y1 + 2, painter->whole.x1, painter->whole.y1},
      FALSE);
}

static void pick(const BwPicture *picture, const BwScene *scene, const BwCamera *camera, double x,
                 double y, BwHit *hit) {
  bw_diagram_pick(diagram_of(picture), scene, camera, (BwPoint){x, y}, hit);
}

static void locate(const BwPicture *picture, const BwScene *scene, double *x, double *y) {
  bw_diagram_locate(diagram_of(picture), scene, x, y);
}

static void measure(const BwPicture *picture, double *width, double *height) {
  BwRect extent = diagram_of(picture)->extent;
  *width = (bw_rect_width(extent) + 12) * picture->scene.theme.scale;
  *height = (bw_rect_height(extent) + BW_DIAGRAM_HEADING + FOOT) * picture->scene.theme.scale;
}

static char *describe(const BwPicture *picture, const BwScene *scene) {
  return bw_diagram_describe(diagram_of(picture), scene);
}

const BwView bw_view_expression = {{"expression", N_("Expression")},
                                   sizeof(Expression),
                                   BW_FRAMING_FOLLOW,
                                   prepare,
                                   clear,
                                   suits,
                                   aim,
                                   paint,
                                   pick,
                                   locate,
                                   measure,
                                   describe};
