#include "ui/draw/ranges.h"

#include "solver/bound/assessment.h"
#include "solver/explain/sample.h"
#include "solver/explain/words.h"
#include "ui/draw/legend.h"

#include <glib/gi18n-lib.h>

#define MOST_BARS 5
#define ROW 42.0
#define LEGEND 24.0

typedef struct {
  int formula;
  BwInterval range, sampled;
  BwInterval allowed; /* what would keep the box alive */
  BwInk ink;
} Bar;

typedef struct {
  BwPicture picture;
  Bar bars[MOST_BARS];
  int n_bars;
} Ranges;

double bw_ranges_get_height(const BwScene *scene) {
  return (MIN(bw_scene_get_problem(scene)->n_formulas, MOST_BARS) * ROW + LEGEND) *
         scene->theme.scale;
}

static void add_bar(Ranges *self, const BwAssessment *assessment, int formula) {
  const BwScene *scene = &self->picture.scene;
  const BwFinding *finding = &assessment->findings[formula];
  static const BwInk inks[] = {BW_INK_FEASIBLE, BW_INK_PENDING, BW_INK_INFEASIBLE,
                               BW_INK_INFEASIBLE};
  Bar bar = {formula, finding->range.interval,
             bw_sample_range(assessment->problem, formula, assessment->box),
             bw_allowed_values(assessment->problem->formulas[formula].kind,
                               bw_settings_get_tolerance(&assessment->settings)),
             inks[finding->standing]};
  if (formula == BW_OBJECTIVE && finding->standing != BW_STANDING_UNDEFINED) {
    double clb = bw_record_get_clb_for(scene->record, scene->step, scene->selected);
    bar.allowed = assessment->problem->minimize ? bw_interval(-INFINITY, 0 - clb)
                                                : bw_interval(clb, INFINITY);
    bar.ink = bw_problem_best_merit(assessment->problem, bar.range) < clb ? BW_INK_SUBOPTIMAL
                                                                          : BW_INK_PENDING;
  }
  self->bars[self->n_bars++] = bar;
}

static void prepare(BwPicture *picture) {
  Ranges *self = (Ranges *)picture;
  const BwScene *scene = &picture->scene;
  g_autoptr(BwAssessment) assessment = bw_scene_assess(scene);
  /* What decides the box comes first. */
  for (int standing = BW_STANDING_UNDEFINED; standing >= BW_STANDING_MET; standing--) {
    if (standing == BW_STANDING_INDETERMINATE)
      add_bar(self, assessment, BW_OBJECTIVE);
    for (int i = BW_OBJECTIVE + 1;
         i < assessment->problem->n_formulas &&
         self->n_bars < MOST_BARS - (standing > BW_STANDING_INDETERMINATE);
         i++)
      if ((int)assessment->findings[i].standing == standing)
        add_bar(self, assessment, i);
  }
}

static void clear(BwPicture *picture) {}

static gboolean suits(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  return picture->scene.selected == scene->selected && picture->scene.step == scene->step;
}

static BwCamera aim(const BwPicture *picture, const BwScene *scene, const BwFrame *frame) {
  return (BwCamera){{0, 0, frame->width, frame->height}, 0, 0, 1, 1};
}

/* A camera across `track` that shows the bar's finite ends and its threshold. */
static BwCamera aim_at_bar(const Bar *bar, BwRect track) {
  const double marks[] = {bar->range.lo,   bar->range.hi,   bar->allowed.lo,
                          bar->allowed.hi, bar->sampled.lo, bar->sampled.hi};
  BwInterval span = BW_EMPTY;
  for (gsize i = 0; i < G_N_ELEMENTS(marks); i++)
    if (isfinite(marks[i]))
      span = bw_interval(fmin(span.lo, marks[i]), fmax(span.hi, marks[i]));
  double half = span.hi / 2 - span.lo / 2;
  return (BwCamera){track, half >= 0 ? bw_interval_centre(span) : 0, 0,
                    0.4 * bw_rect_width(track) / (half > 1e-300 ? half : 1), 1};
}

static BwRect place_interval(const BwCamera *camera, BwInterval values, double y,
                             double half_height, double least_width) {
  BwRect rect = bw_rect_clamp((BwRect){bw_camera_x(camera, values.lo), y - half_height,
                                       bw_camera_x(camera, values.hi), y + half_height},
                              camera->area);
  double lack = fmax(0, least_width - bw_rect_width(rect)) / 2;
  return (BwRect){rect.x0 - lack, rect.y0, rect.x1 + lack, rect.y1};
}

static char *dup_demand(const BwProblem *problem, const Bar *bar) {
  if (bar->formula != BW_OBJECTIVE)
    return g_strdup(problem->formulas[bar->formula].kind == BW_FORMULA_EQUALITY ? _("needs = 0")
                                                                                : _("needs ≤ 0"));
  double clb = problem->minimize ? 0 - bar->allowed.hi : bar->allowed.lo;
  if (clb == -INFINITY)
    return g_strdup_printf(_("no %s yet"), bw_best_get_name(problem));
  return g_strdup_printf("%s = %s", bw_best_get_name(problem),
                         bw_format_merit(problem, clb, TRUE, BW_DIGITS).text);
}

static void paint_bar(const BwProblem *problem, const Bar *bar, BwPainter *painter, double top) {
  double scale = painter->theme.scale;
  BwRect track = {2, top + 20 * scale, painter->bounds.x1 - 2, top + 38 * scale};
  BwCamera camera = aim_at_bar(bar, track);
  double y = (track.y0 + track.y1) / 2;
  g_autofree char *demand = dup_demand(problem, bar);
  double name = bw_paint_text(painter, bw_formula_get_title(problem, bar->formula), track.x0,
                              top + 10 * scale, (BwTextStyle){BW_SMALL_TEXT_SIZE, .bold = TRUE});
  bw_paint_text(painter, bw_format_interval(bar->range, BW_DIGITS).text,
                track.x0 + name + 6 * scale, top + 10 * scale, (BwTextStyle){BW_SMALL_TEXT_SIZE});
  bw_paint_text(painter, demand, track.x1, top + 10 * scale,
                (BwTextStyle){BW_SMALL_TEXT_SIZE, BW_INK_DIM, .align = 1, .plate = TRUE});

  bw_path_rect(painter, track);
  bw_paint_ink(painter, BW_INK_PANEL, 1);
  cairo_fill(painter->cr);
  bw_path_rect(painter, place_interval(&camera, bar->allowed, y, 9 * scale, 0));
  bw_paint_ink(painter, BW_INK_FEASIBLE, 0.2);
  cairo_fill(painter->cr);
  if (!bw_interval_is_empty(bar->range)) {
    bw_path_rounded(painter, place_interval(&camera, bar->range, y, 5 * scale, 3 * scale), 2);
    bw_paint_ink(painter, bar->ink, painter->theme.dark ? 0.6 : 1);
    cairo_fill(painter->cr);
  }
  bw_paint_ink(painter, BW_INK_TEXT, 1);
  if (!bw_interval_is_empty(bar->sampled)) {
    bw_path_rect(painter, place_interval(&camera, bar->sampled, y, 1.2 * scale, 2 * scale));
    cairo_fill(painter->cr);
  }
  double threshold =
      bw_camera_x(&camera, isfinite(bar->allowed.hi) ? bar->allowed.hi : bar->allowed.lo);
  bw_paint_line(painter, (BwRect){threshold, track.y0 - scale, threshold, track.y1 + scale}, 2,
                FALSE);
}

static void paint(const BwPicture *picture, const BwScene *scene, const BwCamera *camera,
                  BwPainter *painter) {
  const Ranges *self = (const Ranges *)picture;
  for (int i = 0; i < self->n_bars; i++)
    paint_bar(bw_scene_get_problem(scene), &self->bars[i], painter, i * ROW * scene->theme.scale);
  BwLegend legend = {{{_("enclosure"), BW_KEY_LINE, self->bars[0].ink, 90},
                      {_("sampled"), BW_KEY_LINE, BW_INK_TEXT, 24},
                      {_("allowed"), BW_KEY_TINT, BW_INK_FEASIBLE}},
                     3};
  bw_legend_paint(&legend, painter, FALSE);
}

static void pick(const BwPicture *picture, const BwScene *scene, const BwCamera *camera, double x,
                 double y, BwHit *hit) {
  const Ranges *self = (const Ranges *)picture;
  int row = (int)(y / (ROW * scene->theme.scale));
  if (row >= self->n_bars)
    return;
  const Bar *bar = &self->bars[row];
  g_autofree char *text = bw_formula_dup_text(bw_scene_get_problem(scene), bar->formula, 100);
  GString *out = g_string_append_c(g_string_new(text), '\n');
  bw_say(out, _("Proved to lie in %s."), bw_format_interval(bar->range, BW_DIGITS).text);
  if (!bw_interval_is_empty(bar->sampled))
    bw_say(out, _("Samples gave values from %s to %s, which is no proof."),
           bw_format_plain(bar->sampled.lo).text, bw_format_plain(bar->sampled.hi).text);
  hit->formula = bar->formula;
  hit->tooltip = g_string_free(out, FALSE);
}

static void measure(const BwPicture *picture, double *width, double *height) {
  *width = 480 * picture->scene.theme.scale;
  *height = bw_ranges_get_height(&picture->scene);
}

const BwView bw_view_ranges = {{"ranges", N_("Ranges")},
                               sizeof(Ranges),
                               BW_FRAMING_FIT,
                               prepare,
                               clear,
                               suits,
                               aim,
                               paint,
                               pick,
                               NULL,
                               measure};
