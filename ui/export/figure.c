#include "solver/explain/explain.h"
#include "ui/export/export.h"

#include <cairo-pdf.h>
#include <glib/gi18n-lib.h>

#define RESOLUTION 2
#define CAPTION_HEIGHT 96.0
#define LARGEST_SIDE 6000.0

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned int length) {
  g_string_append_len(bytes, (const char *)data, length);
  return CAIRO_STATUS_SUCCESS;
}

static BwFrame choose_frame(const BwExport *export) {
  BwFrame frame = export->frame;
  frame.resolution = RESOLUTION;
  if (frame.width > 0)
    return frame;
  frame.width = 880;
  frame.height = 560;
  /* Pages of a range are slides, and all alike. */
  if (export->view->measure && export->last_step <= export->scene.step) {
    g_autoptr(BwPicture) picture = bw_picture_new(export->view, &export->scene, &frame);
    export->view->measure(picture, &frame.width, &frame.height);
    frame.width = ceil(CLAMP(frame.width, 480, LARGEST_SIDE));
    frame.height = ceil(CLAMP(frame.height, 60, LARGEST_SIDE / 2));
  }
  return frame;
}

static void paint_caption(const BwScene *scene, const BwFrame *frame, cairo_t *cr) {
  g_auto(BwPainter) painter =
      bw_painter_begin(cr, scene->theme,
                       (BwRect){0, frame->height, frame->width,
                                frame->height + CAPTION_HEIGHT * scene->theme.scale});
  g_autofree char *sentence = bw_explain_step(scene->record, scene->step);
  g_autofree char *ending = bw_explain_ending(scene->record, scene->step);
  g_autofree char *enclosure = bw_explain_enclosure(scene->record, scene->step);
  g_autofree char *standing =
      g_strdup_printf(_("step %d, %s, %s%% ruled out"), scene->step, enclosure,
                      bw_format_percent(bw_record_get_step(scene->record, scene->step)->tad).text);
  g_autofree char *story = g_strjoin(" ", sentence, ending, NULL);
  double margin = 16 * scene->theme.scale;
  bw_paint_rect(&painter, painter.whole, BW_INK_PANEL, 1);
  bw_paint_text(&painter, standing, margin, frame->height + margin, (BwTextStyle){.bold = TRUE});
  BwRect room = {margin, frame->height + 1.8 * margin, frame->width - margin, painter.whole.y1};
  for (int size = BW_TEXT_SIZE;
       size > 4 && bw_paint_paragraph(&painter, story, room, (BwTextStyle){size}) == 0; size--)
    continue;
}

static void paint_pages(gconstpointer data, const BwFrame *frame, cairo_t *cr) {
  const BwExport *export = data;
  BwScene scene = export->scene;
  gboolean is_range = export->last_step > scene.step;
  for (; scene.step <= MAX(export->last_step, export->scene.step); scene.step++) {
    if (is_range)
      bw_scene_go_to(&scene, scene.step);
    g_autoptr(BwPicture) picture = bw_picture_new(export->view, &scene, frame);
    bw_picture_paint(picture, &scene, frame, cr, NULL);
    if (is_range) {
      paint_caption(&scene, frame, cr);
      cairo_show_page(cr);
    }
  }
}

typedef struct {
  void (*paint)(gconstpointer data, const BwFrame *frame, cairo_t *cr);
  gconstpointer data;
  BwTheme theme;
  BwFrame frame;
  double height; /* with any caption */
} Sheet;

static GBytes *encode(Sheet sheet, BwFormat format, GError **error) {
  if (format == BW_FORMAT_SVG) {
    g_autoptr(BwSvg) svg = bw_svg_new(sheet.theme, FALSE);
    sheet.paint(sheet.data, &sheet.frame, bw_svg_get_context(svg));
    return bw_svg_finish(svg, sheet.frame.width, sheet.height);
  }
  g_autoptr(GString) bytes = g_string_new(NULL);
  cairo_surface_t *surface = NULL;
  if (format == BW_FORMAT_PNG) {
    surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)(sheet.frame.width * RESOLUTION),
                                         (int)(sheet.height * RESOLUTION));
    cairo_surface_set_device_scale(surface, RESOLUTION, RESOLUTION);
  } else {
    surface =
        cairo_pdf_surface_create_for_stream(append_bytes, bytes, sheet.frame.width, sheet.height);
  }
  cairo_t *cr = cairo_create(surface);
  sheet.paint(sheet.data, &sheet.frame, cr);
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  if (status == CAIRO_STATUS_SUCCESS && format == BW_FORMAT_PNG)
    status = cairo_surface_write_to_png_stream(surface, append_bytes, bytes);
  cairo_surface_destroy(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_string_free_to_bytes(g_steal_pointer(&bytes));
  g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, cairo_status_to_string(status));
  return NULL;
}

GBytes *bw_export_figure(const BwExport *export, BwFormat format, GError **error) {
  if (export->last_step - export->scene.step >= BW_MOST_PAGES) {
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                _("That passes the limit of %d pages."), BW_MOST_PAGES);
    return NULL;
  }
  BwFrame frame = choose_frame(export);
  double height =
      frame.height +
      (export->last_step > export->scene.step ? CAPTION_HEIGHT * export->scene.theme.scale : 0);
  return encode((Sheet){paint_pages, export, export->scene.theme, frame, height}, format, error);
}

typedef struct {
  const char *text;
  BwTheme theme;
} Notice;

static void paint_notice(gconstpointer data, const BwFrame *frame, cairo_t *cr) {
  const Notice *notice = data;
  g_auto(BwPainter) painter =
      bw_painter_begin(cr, notice->theme, (BwRect){0, 0, frame->width, frame->height});
  bw_paint_rect(&painter, painter.whole, BW_INK_PANEL, 1);
  bw_paint_paragraph(&painter, notice->text, bw_rect_grow(painter.whole, -16),
                     (BwTextStyle){BW_TEXT_SIZE});
}

GBytes *bw_export_notice(const char *text, BwTheme theme, BwFormat format, GError **error) {
  Notice notice = {text, {theme.dark, 1}};
  BwFrame frame = {.width = 480, .height = 96, .resolution = RESOLUTION};
  return encode((Sheet){paint_notice, &notice, notice.theme, frame, frame.height}, format, error);
}
