/* The pending boxes as a skyline: each one's objective range as a bar, in the order of service,
 * against the line of the best value. Without an objective, a bar is the box's INF. */
#include "solver/explain/words.h"
#include "solver/search/order.h"
#include "ui/draw/axes.h"
#include "ui/draw/view.h"

#include <glib/gi18n-lib.h>

#define NARROWEST_BAR 7.0
#define WIDEST_BAR 34.0
#define HEADING 20.0
#define SPOTS 12

typedef struct {
  BwPicture picture;
  GArray *boxes;
  int n_current; /* of those, in this stage */
  BwInterval heights;
} Queue;

static BwRect place_plot(const BwScene *scene, const BwFrame *frame) {
  return bw_axes_get_rest((BwRect){0, HEADING * scene->theme.scale, frame->width, frame->height},
                          scene->theme.scale);
}

static BwInterval get_bar(const BwScene *scene, int id) {
  const BwProblem *problem = bw_scene_get_problem(scene);
  const BwBox *box = bw_record_get_box(scene->record, id);
  double best = bw_problem_merit(problem, box->bound);
  double worst =
      bw_problem_merit(problem, fmin(box->bound, bw_problem_worst_merit(problem, box->objective)));
  return problem->has_objective ? bw_interval(fmin(best, worst), fmax(best, worst))
                                : bw_interval(0, box->uncertainty);
}

static BwInterval widen(BwInterval span, double x) {
  return fabs(x) < 1e300 ? bw_hull(span, bw_point(x)) : span;
}

/* The bars' best ends are the point, so their other ends may run off. */
static BwInterval choose_heights(const BwScene *scene, const GArray *boxes) {
  const BwProblem *problem = bw_scene_get_problem(scene);
  BwInterval all =
      problem->has_objective
          ? widen(BW_EMPTY,
                  bw_problem_merit(
                      problem, bw_record_get_clb(scene->record, bw_scene_get_settled_step(scene))))
          : bw_point(0);
  BwInterval tips = all;
  for (guint i = 0; i < boxes->len; i++) {
    BwInterval bar = get_bar(scene, g_array_index(boxes, int, i));
    all = widen(widen(all, bar.lo), bar.hi);
    tips = widen(tips, bw_interval_end(bar, bw_problem_best_end(problem)));
  }
  if (bw_interval_is_empty(all))
    return bw_interval(-1, 1);
  double reach = 2 * bw_interval_width(tips);
  all = reach > 0 ? bw_meet(all, bw_interval(tips.lo - reach, tips.hi + reach)) : all;
  double room = all.hi > all.lo ? 0.07 * bw_interval_width(all) : fmax(1, fabs(all.lo) / 10);
  return bw_interval(all.lo - room, all.hi + room);
}

static void prepare(BwPicture *picture) {
  Queue *self = (Queue *)picture;
  const BwScene *scene = &picture->scene;
  int step = bw_scene_get_settled_step(scene);
  const BwStep *now = bw_record_get_step(scene->record, step);
  int room = CLAMP((int)(bw_rect_width(place_plot(scene, &picture->frame)) /
                         (NARROWEST_BAR * scene->theme.scale)),
                   4, 120);
  self->boxes =
      bw_summary_dup_queue(scene->summary, step, FALSE, room - MIN(now->n_next, room / 2));
  self->n_current = (int)self->boxes->len;
  g_autoptr(GArray) later =
      bw_summary_dup_queue(scene->summary, step, TRUE, MAX(room - self->n_current, 1));
  g_array_append_vals(self->boxes, later->data, later->len);
  self->heights = choose_heights(scene, self->boxes);
}

static void clear(BwPicture *picture) {
  g_array_unref(((Queue *)picture)->boxes);
}

static gboolean suits(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  return bw_scene_get_settled_step(&picture->scene) == bw_scene_get_settled_step(scene) &&
         picture->frame.width == frame->width;
}

static BwCamera aim(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  const Queue *self = (const Queue *)picture;
  BwRect plot = place_plot(scene, frame);
  return bw_axes_fit(plot,
                     bw_interval(0, fmax(self->boxes->len + 0.1,
                                         bw_rect_width(plot) / (WIDEST_BAR * scene->theme.scale))),
                     self->heights);
}

static void paint_bars(const Queue *self, const BwScene *scene, const BwCamera *camera,
                       BwPainter *painter, BwLegend *legend) {
  double best = bw_scene_get_moving_best(scene, painter);
  for (guint i = 0; i < self->boxes->len; i++) {
    int id = g_array_index(self->boxes, int, i);
    const BwBox *box = bw_record_get_box(scene->record, id);
    BwInterval bar = get_bar(scene, id);
    BwRect r = bw_rect_grow((BwRect){bw_camera_x(camera, i + 0.2), bw_camera_y(camera, bar.hi),
                                     bw_camera_x(camera, i + 0.8), bw_camera_y(camera, bar.lo)},
                            0.6);
    BwKey key = box->bound < best ? (BwKey){_("beaten"), BW_KEY_TINT, BW_INK_SUBOPTIMAL, 35}
                                  : (BwKey){_("still open"), BW_KEY_TINT, BW_INK_PENDING, 90};
    bw_paint_rect(
        painter, r, key.ink,
        key.detail / 100.0 *
            (box->made_at == scene->step ? bw_painter_get_progress(painter, 0.3, 0.65) : 1));
    bw_legend_add(legend, key);
    if (id == scene->selected)
      bw_paint_selection(painter, r);
  }
}

static void paint_best(const BwScene *scene, const BwCamera *camera, BwPainter *painter) {
  const BwProblem *problem = bw_scene_get_problem(scene);
  double y =
      bw_camera_y(camera, bw_problem_merit(problem, bw_scene_get_moving_best(scene, painter)));
  g_autofree char *text = bw_scene_dup_best_label(scene);
  BwPoint spots[2 * SPOTS];
  if (!problem->has_objective || !isfinite(y))
    return;
  bw_paint_ink(painter, BW_INK_BEST, 1);
  bw_paint_line(painter, (BwRect){camera->area.x0, y, camera->area.x1, y}, 3, FALSE);
  for (int k = 0; k < 2 * SPOTS; k++)
    spots[k] = (BwPoint){camera->area.x1 - bw_rect_width(camera->area) * (k % SPOTS) / SPOTS,
                         y + ((k < SPOTS) == problem->minimize ? -13 : 13) * scene->theme.scale};
  if (painter->unplayed == 0)
    bw_paint_label(painter, text,
                   (BwTextStyle){BW_SMALL_TEXT_SIZE, BW_INK_BEST, TRUE, .plate = TRUE}, spots,
                   2 * SPOTS, G_MAXINT);
}

static char *dup_heading(const Queue *self, const BwScene *scene) {
  const BwStep *now = bw_record_get_step(scene->record, bw_scene_get_settled_step(scene));
  GString *out = g_string_new(NULL);
  if (now->n_next > 0)
    bw_say(out, _("%d wait in stage %d, and %d in the next."), now->n_current, now->stage,
           now->n_next);
  else
    bw_say(out, ngettext("%d box waits.", "%d boxes wait.", (gulong)now->n_current),
           now->n_current);
  if (self->boxes->len > 1)
    bw_say(out, (int)self->boxes->len < now->n_current + now->n_next ? _("The first are shown.")
                                                                     : _("The leftmost is next."));
  return g_string_free(out, FALSE);
}

static void paint(const BwPicture *picture, const BwScene *scene, const BwCamera *camera,
                  BwPainter *painter) {
  const Queue *self = (const Queue *)picture;
  double scale = scene->theme.scale;
  BwRect plot = camera->area;
  BwLegend legend = {0};
  g_autofree char *heading = dup_heading(self, scene);
  bw_paint_text(painter, heading, 8 * scale, 13 * scale,
                (BwTextStyle){BW_SMALL_TEXT_SIZE, BW_INK_DIM,
                              .most = fmax(painter->whole.x1 - 16 * scale, 1)});
  BwRect before = bw_painter_clip(painter, plot);
  bw_paint_rect(painter, plot, BW_INK_PANEL, 0.6);
  paint_bars(self, scene, camera, painter, &legend);
  if (self->n_current < (int)self->boxes->len) {
    double x = bw_camera_x(camera, self->n_current) + 0.5;
    bw_paint_ink(painter, BW_INK_ACCENT, 1);
    bw_paint_line(painter, (BwRect){x, plot.y0, x, plot.y1}, 1.5, TRUE);
    bw_legend_add(&legend, (BwKey){_("next stage"), BW_KEY_DASHES, BW_INK_ACCENT, 15});
  }
  paint_best(scene, camera, painter);
  bw_painter_unclip(painter, before);
  bw_axes_paint(painter, camera, plot, NULL,
                bw_scene_get_problem(scene)->has_objective ? _("objective") : "INF", FALSE);
  double widest = bw_estimate_text(
      bw_format_count(bw_record_get_step(scene->record, scene->step)->n_boxes).text,
      BW_SMALL_TEXT_SIZE * scale);
  for (guint i = 0; i < self->boxes->len; i += (guint)ceil(1.3 * widest / camera->sx))
    bw_paint_text(
        painter, bw_format_count(g_array_index(self->boxes, int, i)).text,
        bw_camera_x(camera, i + 0.5), plot.y1 + 10 * scale,
        (BwTextStyle){BW_SMALL_TEXT_SIZE - 1.5, BW_INK_DIM, .align = 0.5, .optional = TRUE});
  bw_legend_paint(&legend, painter,
                  (BwRect){plot.x0, plot.y1 + 20 * scale, painter->whole.x1, painter->whole.y1},
                  FALSE);
}

static void pick(const BwPicture *picture, const BwScene *scene, const BwCamera *camera, double x,
                 double y, BwHit *hit) {
  const Queue *self = (const Queue *)picture;
  double index = floor(bw_camera_world_x(camera, x));
  if (index < 0 || index >= self->boxes->len)
    return;
  int id = g_array_index(self->boxes, int, (guint)index);
  const BwBox *box = bw_record_get_box(scene->record, id);
  hit->tooltip = g_strdup_printf(_("Box %d: the objective lies in %s, and INF is %s."), id,
                                 bw_format_interval(box->objective, BW_DIGITS).text,
                                 bw_format_plain(box->uncertainty).text);
  bw_hit_add_box(hit, scene, id);
}

static char *describe(const BwPicture *picture, const BwScene *scene) {
  const Queue *self = (const Queue *)picture;
  g_autofree char *heading = dup_heading(self, scene);
  GString *out = g_string_new(heading);
  for (guint i = 0; i < self->boxes->len; i++) {
    int id = g_array_index(self->boxes, int, i);
    g_string_append_printf(out, "\n%d\t%s", id,
                           bw_format_interval(get_bar(scene, id), BW_DIGITS).text);
  }
  return g_string_free(out, FALSE);
}

const BwView bw_view_queue = {{"queue", N_("Queue")},
                              sizeof(Queue),
                              BW_FRAMING_FIT,
                              prepare,
                              clear,
                              suits,
                              aim,
                              paint,
                              pick,
                              .describe = describe,
                              .is_fixed = TRUE};
