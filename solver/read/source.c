#include "solver/read/source.h"

#include "solver/read/limits.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <string.h>

static const char *guess_encoding(const guchar *bytes, gsize length) {
  if (length >= 2 && length % 2 == 0) {
    if ((bytes[0] == 0xFF && bytes[1] == 0xFE) || (bytes[0] && !bytes[1]))
      return "UTF-16LE";
    if ((bytes[0] == 0xFE && bytes[1] == 0xFF) || (!bytes[0] && bytes[1]))
      return "UTF-16BE";
  }
  return g_utf8_validate_len((const char *)bytes, length, NULL) ? "UTF-8" : "WINDOWS-1252";
}

static gboolean is_text(const char *text, gsize length) {
  /* The old end-of-file mark of DOS, 0x1A, is harmless. */
  for (gsize i = 0; i < length; i++)
    if ((guchar)text[i] < ' ' && !(text[i] >= '\t' && text[i] <= '\r') && text[i] != 0x1A)
      return FALSE;
  return TRUE;
}

char *bw_source_decode(const char *bytes, gsize length, GPtrArray *diagnostics) {
  if (length == 0)
    return g_strdup("");
  gsize n = 0;
  g_autofree char *text = g_convert(bytes, (gssize)length, "UTF-8",
                                    guess_encoding((const guchar *)bytes, length), NULL, &n, NULL);
  if (!text || !is_text(text, n)) {
    bw_diagnostics_add(diagnostics, BW_SEVERITY_ERROR, BW_START,
                       _("This is a binary file, not text. Save it as plain text."));
    return NULL;
  }
  GString *out = g_string_sized_new(n);
  for (const char *p = text + (g_str_has_prefix(text, "\xEF\xBB\xBF") ? 3 : 0); *p; p++)
    if (*p == '\r' ? p[1] != '\n' : *p != 0x1A)
      g_string_append_c(out, *p == '\r' ? '\n' : *p);
  return g_string_free(out, FALSE);
}

GBytes *bw_source_read_bytes(const char *path, int max_mib, GPtrArray *diagnostics) {
  /* Reading in pieces keeps to the limit on pipes and devices too, whose size is unknown. */
  const gsize limit = (gsize)max_mib << 20;
  g_autoptr(GString) bytes = g_string_new(NULL);
  FILE *file = fopen(path, "rb");
  int failure = file ? 0 : errno;
  while (file && !failure && !feof(file) && bytes->len <= limit) {
    char piece[1 << 16];
    gsize n = fread(piece, 1, sizeof piece, file);
    failure = ferror(file) ? errno : 0;
    g_string_append_len(bytes, piece, (gssize)n);
  }
  if (file)
    (void)fclose(file);
  if (failure)
    bw_diagnostics_add(diagnostics, BW_SEVERITY_ERROR, BW_START, _("The file cannot be read: %s."),
                       g_strerror(failure));
  else if (bytes->len > limit)
    bw_diagnostics_add(diagnostics, BW_SEVERITY_ERROR, BW_START,
                       _("The file is larger than the limit of %d MiB."), max_mib);
  else
    return g_string_free_to_bytes(g_steal_pointer(&bytes));
  return NULL;
}

char *bw_source_load(const char *path, GPtrArray *diagnostics) {
  g_autoptr(GBytes) bytes = bw_source_read_bytes(path, BW_MAX_FILE_MIB, diagnostics);
  return bytes
             ? bw_source_decode(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), diagnostics)
             : NULL;
}
