/* A drawing cannot be cut short, so short ones are made first. Each tells how long the next may be,
 * and the last that is finished is written. */
#include "app/render/timed.h"

#include "app/cli/watchdog.h"
#include "solver/read/output.h"
#include "ui/export/export.h"
#include "ui/web/web.h"

#define LEAST_SECONDS 0.4
#define LEAST_GROWTH 1.25
#define MOST_GROWTH 16
#define CAUTION 1.5 /* later steps cost more than early ones */

typedef struct {
  BwDrawing drawing;
  const char *path;
  GBytes *best; /* may be NULL */
  int reached;  /* the step at which that ends, or -1 for the notice */
} Progress;

static const char *get_notice(void) {
  return _("The time limit was reached before this could be drawn.");
}

/* NULL for a list of boxes, which has no place for one. */
static GBytes *dup_notice(const char *path, BwTheme theme) {
  BwFormat format = bw_format_from_path(path);
  if (!bw_path_is_web_page(path))
    return format == BW_FORMAT_CSV || format == BW_FORMAT_DOT
               ? NULL
               : bw_export_notice(get_notice(), theme, format, NULL);
  char *page = g_markup_printf_escaped(
      "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>Boxwood</title>\n<p>%s</p>\n",
      get_notice());
  return g_bytes_new_take(page, strlen(page));
}

static gboolean write_best(const Progress *self, GError **error) {
  if (!self->best) {
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, get_notice());
    return FALSE;
  }
  if (self->reached < 0)
    g_printerr(_("The time limit was reached before %s could be drawn, and the file only says so. "
                 "Give a longer --time-limit, or --max-steps in its place.\n"),
               self->path);
  else if (self->reached < self->drawing.last)
    g_printerr(_("The time limit was reached, so %s ends at step %d of %d.\n"), self->path,
               self->reached, self->drawing.last);
  return bw_file_replace(self->path, g_bytes_get_data(self->best, NULL),
                         g_bytes_get_size(self->best), error);
}

static BwExit end_early(gpointer data) {
  const Progress *self = data;
  g_autoptr(GError) error = NULL;
  return write_best(self, &error) ? BW_EXIT_RAN : bw_fail_writing(self->path, error->message);
}

/* What the time is taken to grow with: the pages of a PDF, or else the boxes. */
static double measure(const Progress *self, int step) {
  const BwRecord *record = self->drawing.scene->record;
  int first = self->drawing.first;
  if (bw_format_from_path(self->path) == BW_FORMAT_PDF)
    return step - first + 2;
  return bw_record_get_step(record, step)->n_boxes + 1 -
         (first > 0 ? bw_record_get_step(record, first - 1)->n_boxes : 0);
}

/* `reached` if no longer one is worth trying. `room` is the time left, in units of the last try. */
static int choose_step(const Progress *self, double room) {
  double size = measure(self, self->reached);
  double whole = measure(self, self->drawing.last) / size;
  if (whole * CAUTION * (whole > MOST_GROWTH ? 4 : 1) <= room)
    return self->drawing.last;
  double growth = fmin(room / CAUTION, MOST_GROWTH);
  int step = self->reached;
  while (growth >= LEAST_GROWTH && step < self->drawing.last &&
         measure(self, step + 1) <= growth * size)
    step++;
  /* One step may make more boxes than that. */
  return step == self->reached && growth == MOST_GROWTH ? MIN(step + 1, self->drawing.last) : step;
}

gboolean bw_drawing_write(BwDrawing drawing, double deadline, const char *path, GError **error) {
  Progress self = {drawing, path, NULL, -1};
  if (isfinite(deadline)) {
    /* This also loads the fonts, which takes long the first time. */
    self.best = dup_notice(path, drawing.scene->theme);
    deadline = fmax(deadline, bw_clock() + LEAST_SECONDS);
  }
  bw_watchdog_start(deadline, end_early, &self);
  gboolean ok = TRUE;
  for (int step = isfinite(deadline) ? drawing.first : drawing.last; ok && step > self.reached;) {
    double began = bw_clock();
    GBytes *bytes = drawing.make(drawing.data, step, error);
    double now = bw_clock();
    bw_watchdog_hold();
    g_clear_pointer(&self.best, g_bytes_unref);
    self.best = bytes;
    self.reached = step;
    ok = bytes != NULL;
    bw_watchdog_release();
    step = choose_step(&self, (deadline - now) / fmax(now - began, 1e-6));
  }
  bw_watchdog_stop();
  ok = ok && write_best(&self, error);
  g_clear_pointer(&self.best, g_bytes_unref);
  return ok;
}
