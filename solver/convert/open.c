#include "solver/convert/open.h"
#include "solver/convert/gams/gams.h"
#include "solver/convert/nl/nl.h"
#include "solver/read/limits.h"
#include "solver/read/reader.h"
#include "solver/read/source.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>

void bw_opened_clear(BwOpened *opened) {
  g_clear_pointer(&opened->problem, bw_problem_unref);
  g_clear_pointer(&opened->text, g_free);
}

static gboolean has_suffix(const char *path, const char *suffix) {
  const char *dot = strrchr(path, '.');
  return dot && g_ascii_strcasecmp(dot, suffix) == 0;
}

/* NULL if there is no such file. */
static char *load_beside(BwBuilder *builder, const char *path, const char *suffix) {
  const char *dot = strrchr(path, '.');
  g_autofree char *stem =
      dot && !strchr(dot, '/') ? g_strndup(path, (gsize)(dot - path)) : g_strdup(path);
  g_autofree char *beside = g_strconcat(stem, suffix, NULL);
  if (!g_file_test(beside, G_FILE_TEST_IS_REGULAR))
    return NULL;
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  char *text = bw_source_load(beside, diagnostics);
  if (!text)
    bw_builder_remark(builder, BW_START,
                      _("The %s file cannot be read, so its names are not used."), suffix);
  return text;
}

static BwOpened import(const char *bytes, gsize length, gboolean is_nl, const char *path,
                       GPtrArray *diagnostics) {
  g_autoptr(BwBuilder) builder = bw_builder_new(diagnostics);
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *origin = g_strdup_printf(_("Imported from %s."), name);
  bw_builder_write(builder, BW_SECTION_HEAD, BW_START, "// %s", origin);
  if (is_nl) {
    g_autofree char *rows = load_beside(builder, path, ".row");
    g_autofree char *columns = load_beside(builder, path, ".col");
    bw_nl_import(builder, bytes, length, rows, columns);
  } else {
    bw_gams_import(builder, bytes);
  }
  BwProblem *problem = bw_builder_read(builder);
  return (BwOpened){problem, problem ? g_strdup(problem->source) : NULL, TRUE};
}

BwOpened bw_open_bytes(const char *bytes, gsize length, const char *path, GPtrArray *diagnostics) {
  if (length > 0 && *bytes == 'b' && bw_nl_sniff(bytes, length))
    return import(bytes, length, TRUE, path, diagnostics);
  g_autofree char *text = bw_source_decode(bytes, length, diagnostics);
  if (!text)
    return (BwOpened){0};
  gboolean is_nl = bw_nl_sniff(text, strlen(text));
  for (char *at = text; is_nl && (at = strstr(at, "\u00A0"));)
    at[0] = at[1] = ' ';
  gboolean is_gams = !is_nl && bw_gams_sniff(text);
  /* A comment of Boxwood's may quote GAMS. */
  if (!is_nl && (!is_gams || strstr(text, "/*"))) {
    g_autoptr(GPtrArray) found = bw_diagnostics_new();
    BwProblem *problem = bw_read_problem(text, found);
    is_nl = has_suffix(path, ".nl") && !is_gams;
    if (problem || !(is_nl || has_suffix(path, ".gms") || (is_gams && !has_suffix(path, ".cop")))) {
      g_ptr_array_extend_and_steal(diagnostics, g_steal_pointer(&found));
      return (BwOpened){problem, g_steal_pointer(&text)};
    }
  }
  return import(text, strlen(text), is_nl, path, diagnostics);
}

BwOpened bw_open_file(const char *path, GPtrArray *diagnostics) {
  g_autoptr(GBytes) bytes = bw_source_read_bytes(path, BW_MAX_FILE_MIB, diagnostics);
  return bytes ? bw_open_bytes(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), path,
                               diagnostics)
               : (BwOpened){0};
}

gboolean bw_paths_are_one_file(const char *a, const char *b) {
  GStatBuf first;
  GStatBuf second;
  return g_stat(a, &first) == 0 && g_stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
