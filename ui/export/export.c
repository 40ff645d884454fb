#include "ui/export/export.h"

#include "solver/read/output.h"

#include <glib/gi18n-lib.h>

BwFormat bw_format_from_path(const char *path) {
  static const char *const suffixes[] = {".svg", ".pdf", ".png", ".csv", ".dot"};
  g_autofree char *lower = g_ascii_strdown(path, -1);
  BwFormat format = BW_FORMAT_SVG;
  while (format < BW_FORMAT_UNKNOWN && !g_str_has_suffix(lower, suffixes[format]))
    format++;
  return format;
}

GBytes *bw_export_dup_bytes(const BwExport *export, BwFormat format, GError **error) {
  const char *complaint = NULL;
  if (export->last_step > export->scene.step && format != BW_FORMAT_PDF)
    complaint = _("A range of steps needs a name that ends in .pdf.");
  else if (format == BW_FORMAT_UNKNOWN)
    complaint = _("The name must end in .svg, .pdf or .png for a figure, .csv for the boxes, or "
                  ".dot for their tree.");
  if (complaint) {
    g_set_error_literal(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, complaint);
    return NULL;
  }
  return format == BW_FORMAT_CSV   ? bw_export_csv(&export->scene)
         : format == BW_FORMAT_DOT ? bw_export_dot(&export->scene)
                                   : bw_export_figure(export, format, error);
}

gboolean bw_export_write(const BwExport *export, const char *path, GError **error) {
  g_autoptr(GBytes) bytes = bw_export_dup_bytes(export, bw_format_from_path(path), error);
  return bytes &&
         bw_file_replace(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}
