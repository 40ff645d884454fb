/* The enclosure of the optimum, and the volume ruled out, against steps. Every curve is monotone,
 * so one sample a pixel draws it exactly, however long the run. */
#include "solver/explain/explain.h"
#include "ui/draw/axes.h"
#include "ui/draw/legend.h"
#include "ui/draw/view.h"

#include <glib/gi18n-lib.h>

#define RIGHT_AXIS 26.0

typedef struct {
  BwPicture picture;
  BwLegend legend;
  int last;
} Chart;

static void prepare(BwPicture *picture) {
  Chart *self = (Chart *)picture;
  const BwProblem *problem = bw_scene_get_problem(&picture->scene);
  self->last = bw_record_get_last_step(picture->scene.record);
  bw_legend_add(&self->legend,
                (BwKey){bw_best_get_name(problem), BW_KEY_LINE, BW_INK_FEASIBLE, 25});
  bw_legend_add(&self->legend, (BwKey){problem->minimize ? _("lower bound") : _("upper bound"),
                                       BW_KEY_DASHES, BW_INK_SUBOPTIMAL, 25});
  bw_legend_add(&self->legend, (BwKey){_("ruled out"), BW_KEY_TINT, BW_INK_RULE});
  bw_legend_add(&self->legend, (BwKey){_("new stage"), BW_KEY_LINE, BW_INK_ACCENT, 10});
}

static void clear(BwPicture *picture) {}

static gboolean suits(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  return ((const Chart *)picture)->last == bw_record_get_last_step(scene->record);
}

/* The values between two steps, without the first few if they would flatten the rest. */
static BwInterval choose_heights(const BwRecord *record, int first, int last) {
  BwInterval all = BW_EMPTY;
  BwInterval later = BW_EMPTY;
  for (int k = 0; k <= 200; k++) {
    BwInterval enclosure =
        bw_record_get_enclosure(record, first + (int)((gint64)(last - first) * k / 200));
    for (BwEnd end = BW_END_LO; end <= BW_END_HI; end++) {
      double value = bw_interval_end(enclosure, end);
      all = fabs(value) < 1e300 ? bw_interval(fmin(all.lo, value), fmax(all.hi, value)) : all;
      later = fabs(value) < 1e300 && k >= 20
                  ? bw_interval(fmin(later.lo, value), fmax(later.hi, value))
                  : later;
    }
  }
  if (bw_interval_is_empty(all))
    return bw_interval(-1, 1);
  double reach = 4 * bw_interval_width(later);
  if (reach > 0)
    all = bw_interval(fmax(all.lo, later.lo - reach), fmin(all.hi, later.hi + reach));
  double room = all.hi > all.lo ? 0.08 * bw_interval_width(all) : fmax(1, fabs(all.lo) / 10);
  return bw_interval(all.lo - room, all.hi + room);
}

static int step_at(const Chart *self, double x) {
  return (int)CLAMP(floor(x), 0, self->last);
}

static BwCamera aim(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  const Chart *self = (const Chart *)picture;
  double scale = scene->theme.scale;
  BwRect area = bw_axes_get_rest(
      bw_legend_get_rest(&self->legend, (BwRect){0, 0, frame->width, frame->height}, scale, FALSE),
      scale);
  area.x1 = fmax(area.x0 + 1, area.x1 - RIGHT_AXIS * scale);
  double length = self->last + 1;
  double span = frame->framing == BW_FRAMING_FIT
                    ? length
                    : fmin(length, frame->framing == BW_FRAMING_FOLLOW
                                       ? 60
                                       : fmax(5, bw_rect_width(area) / frame->camera.sx));
  double centre = bw_keep_within(frame->framing == BW_FRAMING_FREE ? frame->camera.x : scene->step,
                                 span, 0, length);
  BwInterval across = bw_interval(centre - span / 2, centre + span / 2);
  return bw_axes_fit(
      area, across,
      choose_heights(scene->record, step_at(self, across.lo), step_at(self, across.hi)));
}

static void paint_bound(const Chart *self, const BwScene *scene, const BwCamera *camera,
                        BwPainter *painter, BwEnd end) {
  gboolean is_best = end == bw_problem_worst_end(bw_scene_get_problem(scene));
  BwRect limit = bw_rect_grow(camera->area, 10);
  cairo_new_path(painter->cr);
  for (int x = (int)camera->area.x0; x <= camera->area.x1; x++) {
    double value = bw_interval_end(
        bw_record_get_enclosure(scene->record, step_at(self, bw_camera_world_x(camera, x))), end);
    if (isfinite(value))
      cairo_line_to(painter->cr, x, CLAMP(bw_camera_y(camera, value), limit.y0, limit.y1));
  }
  bw_paint_ink(painter, is_best ? BW_INK_FEASIBLE : BW_INK_SUBOPTIMAL, 1);
  cairo_set_line_join(painter->cr, CAIRO_LINE_JOIN_ROUND);
  bw_paint_stroke(painter, 2.5, !is_best);
}

static void paint_volume_and_stages(const Chart *self, const BwScene *scene, const BwCamera *camera,
                                    BwPainter *painter) {
  BwRect area = camera->area;
  cairo_move_to(painter->cr, area.x0, area.y1);
  for (int x = (int)area.x0; x <= area.x1; x++)
    cairo_line_to(
        painter->cr, x,
        area.y1 - bw_rect_height(area) *
                      bw_record_get_step(scene->record, step_at(self, bw_camera_world_x(camera, x)))
                          ->tad);
  cairo_line_to(painter->cr, area.x1, area.y1);
  bw_paint_ink(painter, BW_INK_RULE, 0.3);
  cairo_fill(painter->cr);

  double free_from = 0;
  for (int x = (int)area.x0, stage = 0; x <= area.x1; x++) {
    int now = bw_record_get_step(scene->record, step_at(self, bw_camera_world_x(camera, x)))->stage;
    if (now != stage && stage > 0) {
      bw_paint_ink(painter, BW_INK_ACCENT, 0.8);
      bw_paint_line(painter, (BwRect){x + 0.5, area.y0, x + 0.5, area.y1}, 1, FALSE);
      if (x >= free_from)
        free_from = x + 8 +
                    bw_paint_text(painter, bw_format_count(now).text, x + 3,
                                  area.y1 - 9 * scene->theme.scale,
                                  (BwTextStyle){BW_SMALL_TEXT_SIZE, BW_INK_ACCENT});
    }
    stage = now;
  }
}

static void paint(const BwPicture *picture, const BwScene *scene, const BwCamera *camera,
                  BwPainter *painter) {
  const Chart *self = (const Chart *)picture;
  BwRect area = camera->area;
  double now = bw_camera_x(camera, scene->step + 0.5);
  cairo_save(painter->cr);
  bw_path_rect(painter, area);
  cairo_clip(painter->cr);
  paint_volume_and_stages(self, scene, camera, painter);
  paint_bound(self, scene, camera, painter, BW_END_LO);
  paint_bound(self, scene, camera, painter, BW_END_HI);
  /* What is still to come is veiled. */
  bw_path_rect(painter, (BwRect){now, area.y0, area.x1, area.y1});
  bw_paint_ink(painter, BW_INK_PAPER, 0.55);
  cairo_fill(painter->cr);
  bw_paint_ink(painter, BW_INK_TEXT, 1);
  bw_paint_line(painter, (BwRect){now, area.y0, now, area.y1}, 2, FALSE);
  cairo_restore(painter->cr);

  bw_path_rect(painter, area);
  bw_paint_ink(painter, BW_INK_RULE, 1);
  bw_paint_stroke(painter, 1, FALSE);
  for (int k = 0; k <= 2; k++)
    bw_paint_text(painter, (const char *[]){"0%", "50%", "100%"}[k],
                  area.x1 + 4 * scene->theme.scale, area.y1 - k * bw_rect_height(area) / 2,
                  (BwTextStyle){BW_SMALL_TEXT_SIZE, BW_INK_DIM});
  /* A step's number stands under the middle of its stretch. */
  BwCamera shifted = *camera;
  shifted.x -= 0.5;
  bw_axes_paint(painter, &shifted, area, _("step"), _("objective"), TRUE);
  bw_legend_paint(&self->legend, painter, FALSE);
}

static char *describe_step(const BwRecord *record, int step) {
  g_autofree char *enclosure = bw_explain_enclosure(record, step);
  return g_strdup_printf(_("step %d, %s, %s%% ruled out"), step, enclosure,
                         bw_format_percent(bw_record_get_step(record, step)->tad).text);
}

static char *describe(const BwPicture *picture, const BwScene *scene) {
  return describe_step(scene->record, scene->step);
}

static void pick(const BwPicture *picture, const BwScene *scene, const BwCamera *camera, double x,
                 double y, BwHit *hit) {
  hit->step = step_at((const Chart *)picture, bw_camera_world_x(camera, x));
  hit->tooltip = describe_step(scene->record, hit->step);
}

const BwView bw_view_chart = {
    {"chart", N_("Chart")}, sizeof(Chart), BW_FRAMING_FIT, prepare, clear, suits, aim, paint, pick,
    .describe = describe};
