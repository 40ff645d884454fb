#include "solver/convert/open.h"
#include "solver/convert/ampl/ampl.h"
#include "solver/convert/gams/gams.h"
#include "solver/convert/nl/nl.h"
#include "solver/convert/textbook/textbook.h"
#include "solver/read/limits.h"
#include "solver/read/reader.h"
#include "solver/read/source.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>

#define LONGEST_UNFOLDED 20000 /* bytes, that an editor lays out in time even as one line */

void bw_opened_clear(BwOpened *opened) {
  g_clear_pointer(&opened->problem, bw_problem_unref);
  g_clear_pointer(&opened->text, g_free);
}

static gboolean has_suffix(const char *path, const char *suffix) {
  const char *dot = path ? strrchr(path, '.') : NULL;
  return dot && g_ascii_strcasecmp(dot, suffix) == 0;
}

typedef enum {
  FORMAT_OWN,
  FORMAT_NL,
  FORMAT_GAMS,
  FORMAT_AMPL,
  FORMAT_TEXTBOOK
} Format;

/* NULL if there is no such file. */
static char *dup_beside(const char *path, const char *suffix) {
  if (!path || g_str_equal(path, BW_STANDARD_INPUT))
    return NULL;
  const char *dot = strrchr(path, '.');
  g_autofree char *stem =
      dot && !strchr(dot, '/') ? g_strndup(path, (gsize)(dot - path)) : g_strdup(path);
  g_autofree char *beside = g_strconcat(stem, suffix, NULL);
  return g_file_test(beside, G_FILE_TEST_IS_REGULAR) && !g_str_equal(beside, path)
             ? g_steal_pointer(&beside)
             : NULL;
}

static char *load_names(BwBuilder *builder, const char *path, const char *suffix) {
  g_autofree char *beside = dup_beside(path, suffix);
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  char *text = beside ? bw_source_load(beside, diagnostics) : NULL;
  if (beside && !text)
    bw_builder_remark(builder, BW_START,
                      _("The %s file cannot be read, so its names are not used."), suffix);
  return text;
}

/* What is said of the lines from `first` on is told at the start, with their own file and place in
 * the message. */
static void tell_of_data(GPtrArray *diagnostics, int first, const char *name) {
  for (BwSeverity severity = BW_SEVERITY_ERROR; severity <= BW_SEVERITY_WARNING; severity++) {
    g_autoptr(GPtrArray) found = bw_diagnostics_new();
    for (guint i = 0; i < diagnostics->len;) {
      BwDiagnostic *diagnostic = diagnostics->pdata[i];
      if (diagnostic->place.line < first || diagnostic->severity != severity) {
        i++;
        continue;
      }
      diagnostic->place.line -= first - 1;
      diagnostic->severity = BW_SEVERITY_ERROR; /* which has no prefix */
      g_ptr_array_add(found, g_ptr_array_steal_index(diagnostics, i));
    }
    g_autofree char *report = g_strchomp(bw_diagnostics_dup_text(found, name));
    if (*report)
      bw_diagnostics_add(diagnostics, severity, BW_START, "%s", report);
  }
}

/* The lines of a .dat file count on from the model's, so that one ledger holds both. */
static BwProblem *import_ampl(BwBuilder *builder, const char *text, const char *path) {
  g_autofree char *beside = dup_beside(path, ".dat");
  if (!beside)
    beside = dup_beside(path, ".DAT");
  g_autofree char *name = beside ? g_filename_display_basename(beside) : NULL;
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_autofree char *data = beside ? bw_source_load(beside, diagnostics) : NULL;
  if (beside && !data) {
    g_autofree char *report = g_strchomp(bw_diagnostics_dup_text(diagnostics, name));
    bw_builder_fail(builder, BW_START, "%s", report);
    return NULL;
  }
  BwAmplData file = {data, name, 2};
  for (const char *at = text; *at; at++)
    file.first_line += *at == '\n';
  g_autofree char *both = g_strconcat(text, "\n", data, NULL);
  g_autoptr(BwLedger) ledger = bw_ledger_new(both);
  builder->ledger = ledger;
  bw_ampl_import(builder, text, data ? &file : NULL);
  BwProblem *problem = bw_builder_read(builder);
  if (data)
    tell_of_data(builder->diagnostics, file.first_line, name);
  return problem;
}

static BwProblem *import(const char *bytes, gsize length, Format format, const char *path,
                         GPtrArray *diagnostics) {
  g_autoptr(BwBuilder) builder = bw_builder_new(diagnostics);
  if (path && !g_str_equal(path, BW_STANDARD_INPUT)) {
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *origin = g_strdup_printf(_("Imported from %s."), name);
    bw_builder_write(builder, BW_SECTION_HEAD, BW_START, "// %s", origin);
  }
  if (format == FORMAT_AMPL)
    return import_ampl(builder, bytes, path);
  /* A binary file has no tokens that a hand could add. */
  gboolean is_binary = format == FORMAT_NL && *bytes == 'b';
  g_autoptr(BwLedger) ledger = bw_ledger_new(is_binary ? "" : bytes);
  builder->ledger = ledger;
  if (format == FORMAT_NL) {
    g_autofree char *rows = load_names(builder, path, ".row");
    g_autofree char *columns = load_names(builder, path, ".col");
    bw_nl_import(builder, bytes, length, rows, columns);
  } else if (format == FORMAT_GAMS) {
    bw_gams_import(builder, bytes);
  } else {
    bw_textbook_import(builder, bytes, has_suffix(path, ".lp"));
  }
  return bw_builder_read(builder);
}

/* The importers know one line end. */
static BwProblem *import_text(const char *text, Format format, const char *path,
                              GPtrArray *diagnostics) {
  g_autofree char *plain = g_strdup(text);
  for (char *at = plain; (at = strchr(at, '\r')); at++)
    *at = at[1] == '\n' ? ' ' : '\n';
  for (char *at = plain; format == FORMAT_NL && (at = strstr(at, "\u00A0"));)
    at[0] = at[1] = ' ';
  return import(plain, strlen(plain), format, path, diagnostics);
}

/* For a text that is not valid in the problem language. */
static Format guess_format(const char *text, const char *path, gboolean is_gams) {
  if (is_gams)
    return has_suffix(path, ".cop") ? FORMAT_OWN : FORMAT_GAMS;
  if (bw_ampl_sniff(text))
    return FORMAT_AMPL;
  return has_suffix(path, ".nl")                               ? FORMAT_NL
         : has_suffix(path, ".gms")                            ? FORMAT_GAMS
         : bw_textbook_sniff(text) || has_suffix(path, ".tex") ? FORMAT_TEXTBOOK
         : has_suffix(path, ".mod")                            ? FORMAT_AMPL
                                                               : FORMAT_OWN;
}

static BwProblem *read_text(const char *text, const char *path, Format *format,
                            GPtrArray *diagnostics) {
  if (strlen(text) > (gsize)BW_MAX_FILE_MIB << 20)
    return bw_read_problem(text, diagnostics);
  if (bw_nl_sniff(text, strlen(text)))
    return import_text(text, *format = FORMAT_NL, path, diagnostics);
  gboolean is_gams = bw_gams_sniff(text);
  *format = FORMAT_GAMS;
  /* A comment of Boxwood's may quote GAMS. */
  if (!is_gams || strstr(text, "/*")) {
    g_autoptr(GPtrArray) found = bw_diagnostics_new();
    BwProblem *problem = bw_read_problem(text, found);
    *format = problem ? FORMAT_OWN : guess_format(text, path, is_gams);
    if (*format == FORMAT_OWN) {
      g_ptr_array_extend_and_steal(diagnostics, g_steal_pointer(&found));
      return problem;
    }
  }
  return import_text(text, *format, path, diagnostics);
}

BwProblem *bw_open_text(const char *text, const char *path, GPtrArray *diagnostics) {
  return read_text(text, path, &(Format){FORMAT_OWN}, diagnostics);
}

gboolean bw_text_is_foreign(const char *text) {
  return bw_gams_sniff(text) || guess_format(text, NULL, FALSE) != FORMAT_OWN;
}

char *bw_text_dup_for_editor(const char *text) {
  g_autofree char *folded = bw_source_dup_folded(text);
  return g_str_equal(folded, text) || !bw_text_is_foreign(text) ? g_steal_pointer(&folded)
                                                                : g_strdup(text);
}

BwOpened bw_open_bytes(const char *bytes, gsize length, const char *path, GPtrArray *diagnostics) {
  gboolean is_binary = length > 0 && *bytes == 'b' && bw_nl_sniff(bytes, length);
  g_autofree char *text = is_binary ? NULL : bw_source_decode(bytes, length, diagnostics);
  Format format = is_binary ? FORMAT_NL : FORMAT_OWN;
  BwProblem *problem = is_binary ? import(bytes, length, format, path, diagnostics)
                       : text    ? read_text(text, path, &format, diagnostics)
                                 : NULL;
  /* An editor would have to break very long lines, which may change what these mean. */
  g_autofree char *folded = format >= FORMAT_AMPL ? bw_source_dup_folded(text) : NULL;
  if (format == FORMAT_OWN ||
      (folded && (strlen(text) <= LONGEST_UNFOLDED || g_str_equal(folded, text))))
    return (BwOpened){problem, g_steal_pointer(&text)};
  return (BwOpened){problem, problem ? g_strdup(problem->source) : NULL, TRUE};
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
