#include "solver/record/file.h"

#include "solver/read/output.h"
#include "solver/read/reader.h"
#include "solver/read/source.h"
#include "solver/record/columns.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>

#define MAGIC "boxwood-run "
#define VERSION 3
#define HEADER_BYTES 80 /* two lines, padded so that the body is aligned */

gboolean bw_run_file_sniff(const char *path) {
  /* A pipe can be read only once, and that is for the problem's reader. */
  FILE *file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? fopen(path, "rb") : NULL;
  char start[sizeof MAGIC] = "";
  if (file) {
    start[fread(start, 1, sizeof start - 1, file)] = '\0';
    (void)fclose(file);
  }
  return g_str_equal(start, MAGIC) || g_str_has_suffix(path, BW_RUN_SUFFIX);
}

/* Takes the reference. */
static GVariant *from_little_endian(GVariant *value) {
  g_autoptr(GVariant) owned = value;
  return G_BYTE_ORDER == G_LITTLE_ENDIAN ? g_variant_ref(owned) : g_variant_byteswap(owned);
}

static char *dup_header(int version, const char *checksum) {
  return g_strdup_printf(MAGIC "%-2d\n%s\n", version, checksum);
}

/* A run as of one step. Its body is packed twice, first for its checksum, and is never held in
 * memory: a run may have used up all that there is. */
typedef struct {
  const BwRecord *record;
  GVariant *extras;
  int last;
  char *header;
  guint64 size; /* with the header */
} Snapshot;

static guint64 pack_body(const Snapshot *self, BwSink sink, gpointer data) {
  BwPacker *out = bw_packer_new(sink, data);
  bw_packer_add_value(out, "problem",
                      g_variant_new_string(bw_record_get_problem(self->record)->source));
  bw_packer_add_value(
      out, "settings",
      g_variant_new_take_string(bw_settings_dup_text(bw_record_get_settings(self->record), NULL)));
  if (self->extras)
    bw_packer_add_value(out, "view", self->extras);
  bw_columns_write(self->record, self->last, out);
  return bw_packer_finish(out);
}

static void add_to_checksum(const void *bytes, gsize size, gpointer checksum) {
  g_checksum_update(checksum, bytes, (gssize)size);
}

static Snapshot snapshot_make(const BwRecord *record, GVariant *extras) {
  Snapshot self = {record, extras ? g_variant_ref_sink(extras) : NULL,
                   bw_record_get_last_step(record)};
  g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
  self.size = HEADER_BYTES + pack_body(&self, add_to_checksum, checksum);
  self.header = dup_header(VERSION, g_checksum_get_string(checksum));
  return self;
}

static void snapshot_clear(Snapshot *self) {
  g_clear_pointer(&self->extras, g_variant_unref);
  g_free(self->header);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Snapshot, snapshot_clear)

static void add_to_string(const void *bytes, gsize size, gpointer string) {
  g_string_append_len(string, bytes, (gssize)size);
}

GBytes *bw_run_encode(const BwRecord *record, GVariant *extras) {
  g_auto(Snapshot) snapshot = snapshot_make(record, extras);
  GString *out = g_string_append(g_string_sized_new(snapshot.size), snapshot.header);
  pack_body(&snapshot, add_to_string, out);
  return g_string_free_to_bytes(out);
}

static gpointer fail(GError **error, const char *message) {
  g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_INVAL, message);
  return NULL;
}

static BwRecord *read_body(GVariant *body, int version, GError **error) {
  g_autoptr(GVariantDict) fields = g_variant_dict_new(body);
  g_autofree char *source = NULL;
  g_autofree char *settings_text = NULL;
  BwSettings settings = bw_settings_preset(BW_METHOD_PAPER);
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_autoptr(BwProblem) problem =
      g_variant_dict_lookup(fields, "problem", "s", &source) &&
              g_variant_dict_lookup(fields, "settings", "s", &settings_text) &&
              bw_settings_parse(&settings, settings_text, NULL)
          ? bw_read_problem(source, diagnostics)
          : NULL;
  bw_settings_drop_recent(&settings, problem ? settings_text : "");
  g_autoptr(BwRecord) record = problem ? bw_record_new(problem, &settings) : NULL;
  if (record && bw_columns_read(record, fields, version))
    return g_steal_pointer(&record);
  g_set_error_literal(
      error, G_FILE_ERROR, record ? BW_RUN_ERROR_INCONSISTENT : G_FILE_ERROR_INVAL,
      _("This saved run does not hang together, or needs a newer version of Boxwood."));
  return NULL;
}

BwRecord *bw_run_decode(GBytes *bytes, GVariant **extras, GError **error) {
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  g_autofree char *start = g_strndup(size > 0 ? data : "", MIN(size, HEADER_BYTES));
  if (!g_str_has_prefix(start, MAGIC))
    return fail(error, _("This is not a run that Boxwood saved."));
  gint64 version = g_ascii_strtoll(start + strlen(MAGIC), NULL, 10);
  if (version > VERSION)
    return fail(error, _("A newer version of Boxwood saved this run. Open it with that version."));
  g_autofree char *checksum =
      size > HEADER_BYTES && version > 0
          ? g_compute_checksum_for_data(G_CHECKSUM_SHA256, (const guint8 *)data + HEADER_BYTES,
                                        size - HEADER_BYTES)
          : NULL;
  g_autofree char *header = checksum ? dup_header((int)version, checksum) : NULL;
  if (g_strcmp0(header, start) != 0)
    return fail(error,
                _("This saved run is damaged: it was cut short or changed after it was saved."));

  g_autoptr(GBytes) rest = g_bytes_new_from_bytes(bytes, HEADER_BYTES, size - HEADER_BYTES);
  g_autoptr(GVariant) body = from_little_endian(
      g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE_VARDICT, rest, FALSE)));
  BwRecord *record = read_body(body, (int)version, error);
  if (record && extras) {
    GVariant *view = g_variant_lookup_value(body, "view", G_VARIANT_TYPE_VARDICT);
    *extras = view ? view : g_variant_ref_sink(g_variant_new("a{sv}", NULL));
  }
  return record;
}

static void add_to_stream(const void *bytes, gsize size, gpointer stream) {
  if (!ferror(stream))
    (void)fwrite(bytes, 1, size, stream);
}

static void write_snapshot(FILE *stream, gconstpointer data) {
  const Snapshot *snapshot = data;
  add_to_stream(snapshot->header, HEADER_BYTES, stream);
  pack_body(snapshot, add_to_stream, stream);
}

gboolean bw_run_save(const BwRecord *record, GVariant *extras, const char *path, GError **error) {
  g_auto(Snapshot) snapshot = snapshot_make(record, extras);
  if (snapshot.size > (guint64)BW_MAX_RUN_MIB << 20)
    return fail(error, _("This run is too large to save.")) != NULL;
  return bw_file_write(path, write_snapshot, &snapshot, error);
}

BwRecord *bw_run_load(const char *path, GVariant **extras, GError **error) {
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_autoptr(GBytes) bytes = bw_source_read_bytes(path, BW_MAX_RUN_MIB, diagnostics);
  return bytes ? bw_run_decode(bytes, extras, error)
               : fail(error, ((const BwDiagnostic *)diagnostics->pdata[0])->message);
}
