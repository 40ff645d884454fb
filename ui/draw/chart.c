/* The enclosure of the optimum, and the volume ruled out, against steps. Every curve is monotone,
 * so one sample a pixel draws it exactly, however long the run. */
#include "solver/explain/explain.h"
#include "ui/draw/axes.h"
#include "ui/draw/view.h"

#include <glib/gi18n-lib.h>

#define RIGHT_AXIS 26.0
#define LEGEND 22.0

typedef struct {
  BwPicture picture;
  int last;
  int length; /* of the longer run, where two are compared */
} Chart;

static int find_length(const BwScene *scene) {
  return MAX(bw_record_get_last_step(scene->record),
             scene->rival ? bw_record_get_last_step(scene->rival) : 0);
}

static void prepare(BwPicture *picture) {
  Chart *self = (Chart *)picture;
  self->last = bw_record_get_last_step(picture->scene.record);
  self->length = find_length(&picture->scene);
}

static gboolean suits(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  const Chart *self = (const Chart *)picture;
  return self->last == bw_record_get_last_step(scene->record) && self->length == find_length(scene);
}

/* The values between two steps, without the first few if they would flatten the rest. */
static BwInterval choose_heights(const BwRecord *record, int first, int last) {
  BwInterval all = BW_EMPTY;
  last = MIN(last, bw_record_get_last_step(record));
  first = MIN(first, last);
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
  BwRect area =
      bw_axes_get_rest((BwRect){0, 0, frame->width, frame->height - LEGEND * scale}, scale);
  area.x1 = fmax(area.x0 + 1, area.x1 - RIGHT_AXIS * scale);
  double length = self->length + 1;
  double span = frame->framing == BW_FRAMING_FIT
                    ? length
                    : fmin(length, frame->framing == BW_FRAMING_FOLLOW
                                       ? 60
                                       : fmax(5, bw_rect_width(area) / frame->camera.sx));
  double centre = bw_keep_within(frame->framing == BW_FRAMING_FREE ? frame->camera.x : scene->step,
                                 span, 0, length);
  BwInterval across = bw_interval(centre - span / 2, centre + span / 2);
  BwInterval heights = choose_heights(scene->record, (int)across.lo, (int)across.hi);
  if (scene->rival)
    heights = bw_hull(heights, choose_heights(scene->rival, (int)across.lo, (int)across.hi));
  return bw_axes_fit(area, across, heights);
}

/* The last pixel that the run reaches. */
static double find_end(const Chart *self, const BwCamera *camera) {
  return fmin(camera->area.x1, bw_camera_x(camera, self->last + 1));
}

static void paint_bound(const Chart *self, const BwScene *scene, const BwCamera *camera,
                        BwPainter *painter, BwEnd end, BwLegend *legend) {
  const BwProblem *problem = bw_scene_get_problem(scene);
  BwKey key = end == bw_problem_worst_end(problem)
                  ? (BwKey){_("best value"), BW_KEY_LINE, BW_INK_BEST, 25}
                  : (BwKey){_("proved bound"), BW_KEY_LINE, BW_INK_PENDING, 25};
  BwRect limit = bw_rect_grow(camera->area, 10);
  double last = NAN;
  for (int x = (int)camera->area.x0, stop = (int)find_end(self, camera);
       x <= stop && problem->has_objective; x++) {
    BwInterval enclosure =
        bw_record_get_enclosure(scene->record, step_at(self, bw_camera_world_x(camera, x)));
    double value = bw_interval_end(enclosure, end);
    double y = round(CLAMP(bw_camera_y(camera, value), limit.y0, limit.y1));
    if (!isfinite(value) || (y == last && x < stop))
      continue;
    if (!isnan(last))
      cairo_line_to(painter->cr, x, last);
    cairo_line_to(painter->cr, x, last = y);
    bw_legend_add(legend, key);
  }
  bw_paint_ink(painter, key.ink, 1);
  bw_paint_stroke(painter, 2.5, FALSE);
}

static void paint_volume_and_stages(const Chart *self, const BwScene *scene, const BwCamera *camera,
                                    BwPainter *painter, BwLegend *legend) {
  BwRect area = camera->area;
  area.x1 = find_end(self, camera);
  cairo_move_to(painter->cr, area.x0, area.y1);
  for (int x = (int)area.x0; x <= area.x1; x++)
    cairo_line_to(
        painter->cr, x,
        area.y1 - bw_rect_height(area) *
                      bw_record_get_step(scene->record, step_at(self, bw_camera_world_x(camera, x)))
                          ->tad);
  cairo_line_to(painter->cr, area.x1, area.y1);
  bw_paint_ink(painter, BW_INK_RULE, 0.3);
  bw_paint_fill(painter);
  bw_legend_add(legend, (BwKey){_("ruled out"), BW_KEY_TINT, BW_INK_RULE, 30});

  for (int x = (int)area.x0, stage = 0; x <= area.x1; x++) {
    int now = bw_record_get_step(scene->record, step_at(self, bw_camera_world_x(camera, x)))->stage;
    if (now != stage && stage > 0) {
      bw_paint_ink(painter, BW_INK_ACCENT, 0.6);
      bw_paint_line(painter, (BwRect){x + 0.5, area.y0, x + 0.5, area.y1}, 1, FALSE);
      bw_legend_add(legend, (BwKey){_("new stage"), BW_KEY_LINE, BW_INK_ACCENT, 10});
    }
    stage = now;
  }
}

/* What is still to come is veiled. */
static void paint_now(BwPainter *painter, double x, BwRect area) {
  bw_paint_rect(painter, (BwRect){x, area.y0, area.x1, area.y1}, BW_INK_PAPER, 0.55);
  bw_paint_ink(painter, BW_INK_TEXT, 1);
  bw_paint_line(painter, (BwRect){x, area.y0, x, area.y1}, 2, FALSE);
}

static void paint(const BwPicture *picture, const BwScene *scene, const BwCamera *camera,
                  BwPainter *painter) {
  const Chart *self = (const Chart *)picture;
  double scale = scene->theme.scale;
  BwRect area = camera->area;
  BwLegend legend = {0};
  BwRect before = bw_painter_clip(painter, area);
  paint_volume_and_stages(self, scene, camera, painter, &legend);
  paint_bound(self, scene, camera, painter, BW_END_LO, &legend);
  paint_bound(self, scene, camera, painter, BW_END_HI, &legend);
  paint_now(painter, bw_camera_x(camera, scene->step + 0.5), area);
  bw_painter_unclip(painter, before);

  bw_path_rect(painter, area);
  bw_paint_ink(painter, BW_INK_RULE, 1);
  bw_paint_stroke(painter, 1, FALSE);
  /* A step's number stands under the middle of its stretch. */
  BwCamera shifted = *camera;
  shifted.x -= 0.5;
  bw_axes_paint(painter, &shifted, area, _("step"), _("objective"), TRUE);
  for (int k = 0; k <= 2; k++)
    bw_paint_text(painter, (const char *[]){"0%", "50%", "100%"}[k], area.x1 + 4 * scale,
                  area.y1 - k * bw_rect_height(area) / 2,
                  (BwTextStyle){BW_SMALL_TEXT_SIZE, BW_INK_DIM, .optional = TRUE});
  bw_legend_paint(
      &legend, painter,
      (BwRect){8 * scale, painter->whole.y1 - LEGEND * scale, painter->whole.x1, painter->whole.y1},
      FALSE);
}

/* The first step is at its left edge and the last at its right, as on the slider that lies over it.
 */
static BwCamera aim_timeline(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  const Chart *self = (const Chart *)picture;
  double rim = 6 * scene->theme.scale;
  BwInterval heights = choose_heights(scene->record, 0, self->length);
  return bw_axes_fit(
      (BwRect){rim, 3, fmax(frame->width - rim, rim + 1), fmax(frame->height - 3, 4)},
      bw_interval(0, MAX(self->length, 1)),
      scene->rival ? bw_hull(heights, choose_heights(scene->rival, 0, self->length)) : heights);
}

static void paint_timeline(const BwPicture *picture, const BwScene *scene, const BwCamera *camera,
                           BwPainter *painter) {
  const Chart *self = (const Chart *)picture;
  double scale = scene->theme.scale;
  BwLegend unused = {0};
  BwCamera drawn = *camera;
  /* The last step has a stretch too. */
  drawn.area = bw_rect_grow(camera->area, 6 * scale);
  int end = (int)find_end(self, &drawn);
  bw_paint_rect(painter, painter->whole, BW_INK_PANEL, 1);
  for (int x = 0; x < end && bw_scene_get_problem(scene)->has_objective; x += 2) {
    BwInterval gap =
        bw_record_get_enclosure(scene->record, step_at(self, bw_camera_world_x(camera, x)));
    if (!bw_interval_is_empty(gap))
      bw_path_rect(painter, (BwRect){x, round(bw_camera_y(camera, gap.hi)), x + 2,
                                     round(bw_camera_y(camera, gap.lo))});
  }
  bw_paint_ink(painter, BW_INK_PENDING, 0.22);
  bw_paint_fill(painter);
  paint_bound(self, scene, &drawn, painter, BW_END_LO, &unused);
  paint_bound(self, scene, &drawn, painter, BW_END_HI, &unused);
  for (int x = 0, known = 0, free_from = 0; x < painter->whole.x1; x++) {
    int step = step_at(self, bw_camera_world_x(camera, x));
    int n = bw_record_get_step(scene->record, step)->n_incumbents;
    double y = bw_camera_y(camera, bw_problem_merit(bw_scene_get_problem(scene),
                                                    bw_record_get_clb(scene->record, step)));
    if (n > known && x >= free_from) {
      bw_paint_glyph(painter, BW_GLYPH_STAR, BW_INK_BEST, bw_camera_x(camera, step),
                     CLAMP(y, 7 * scale, painter->whole.y1 - 7 * scale), 6.5 * scale);
      free_from = x + (int)(10 * scale);
    }
    known = n;
  }
  paint_now(painter, bw_camera_x(camera, scene->step), painter->whole);
  for (guint i = 0; scene->bookmarks && i < scene->bookmarks->len; i++)
    bw_paint_glyph(painter, BW_GLYPH_TRIANGLE, BW_INK_ACCENT,
                   bw_camera_x(camera, g_array_index(scene->bookmarks, BwBookmark, i).step),
                   5 * scale, 6 * scale);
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

const BwView bw_view_chart = {{"chart", N_("Chart")},
                              sizeof(Chart),
                              BW_FRAMING_FIT,
                              prepare,
                              NULL,
                              suits,
                              aim,
                              paint,
                              pick,
                              .describe = describe,
                              .ignores_selection = TRUE};

const BwView bw_view_timeline = {{"timeline", N_("The bounds, step by step")},
                                 sizeof(Chart),
                                 BW_FRAMING_FIT,
                                 prepare,
                                 NULL,
                                 suits,
                                 aim_timeline,
                                 paint_timeline,
                                 pick,
                                 .describe = describe,
                                 .is_fixed = TRUE,
                                 .ignores_selection = TRUE};
