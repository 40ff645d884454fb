/* The lines of a builder. */
#include "solver/convert/builder.h"
#include "solver/read/reader.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define LINE_BYTES 64

static void write_lines(BwBuilder *self, BwSection section, BwPlace place, const char *text) {
  GString *out = self->texts[section];
  gboolean is_comment = g_str_has_prefix(text, "//");
  gsize start = out->len;
  g_string_append(out, section == BW_SECTION_HEAD || section == BW_SECTION_FUNCTIONS ? "" : "  ");
  g_array_append_val(self->places[section], place);
  for (const char *at = text; *at; at++) {
    if (*at == '\n' || (*at == ' ' && out->len - start > LINE_BYTES &&
                        (is_comment || ((at[1] == '+' || at[1] == '-') && at[2] == ' ')))) {
      start = out->len;
      g_string_append(out, is_comment ? "\n// " : *at == ' ' ? "\n    " : "\n");
      g_array_append_val(self->places[section], place);
    } else {
      g_string_append_c(out, g_ascii_iscntrl(*at) ? ' ' : *at);
    }
  }
  g_string_append_c(out, '\n');
}

void bw_builder_write(BwBuilder *self, BwSection section, BwPlace place, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  write_lines(self, section, place, text);
}

void bw_builder_write_variable(BwBuilder *self, BwPlace place, const char *name, const char *lo,
                               const char *hi) {
  if (lo || hi)
    bw_builder_write(self, BW_SECTION_VARIABLES, place, "%s in [%s, %s];", name, lo ? lo : "-oo",
                     hi ? hi : "+oo");
  else
    bw_builder_write(self, BW_SECTION_VARIABLES, place, "%s;", name);
}

void bw_builder_write_integer(BwBuilder *self, BwPlace place, const char *name, const char *lo,
                              const char *hi) {
  g_autofree char *typed = g_strconcat(name, " integer", NULL);
  if (g_strcmp0(lo, "0") == 0 && g_strcmp0(hi, "1") == 0)
    bw_builder_write(self, BW_SECTION_VARIABLES, place, "%s binary;", name);
  else
    bw_builder_write_variable(self, place, typed, lo, hi);
}

const char *bw_builder_define(BwBuilder *self, BwPlace place, const char *wish) {
  g_autofree char *body = bw_builder_pop_text(self);
  g_autofree char *call = g_strconcat(bw_builder_take_name(self, wish), "()", NULL);
  bw_builder_write(self, BW_SECTION_FUNCTIONS, place, "function %s\n  return %s;\nend", call, body);
  return g_string_chunk_insert(self->strings, call);
}

void bw_builder_remark(BwBuilder *self, BwPlace place, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  /* No name has a space in it. */
  if (g_hash_table_contains(self->names, message))
    return;
  g_hash_table_add(self->names, g_string_chunk_insert(self->strings, message));
  bw_diagnostics_add_warning(self->diagnostics, place, message);
  bw_builder_write(self, BW_SECTION_HEAD, place, "// %s", message);
}

void bw_builder_pass(BwBuilder *self, BwPlace from, BwPlace end, BwHarmless why) {
  self->work += bw_ledger_pass(self->ledger, from, end, why) / 256;
}

gboolean bw_builder_fail(BwBuilder *self, BwPlace place, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  bw_diagnostics_add(self->diagnostics, BW_SEVERITY_ERROR, place, "%s", message);
  return FALSE;
}

gboolean bw_builder_refuse(BwBuilder *self, BwPlace place, const char *text) {
  return bw_builder_fail(self, place, _("Boxwood cannot import “%s” here."), text);
}

char *bw_builder_dup_text(const BwBuilder *self, GArray *origins) {
  const char *const keywords[BW_N_SECTIONS] = {"",
                                               "constants\n",
                                               "variables\n",
                                               "",
                                               self->maximize ? "maximize\n" : "minimize\n",
                                               "constraints\n"};
  GString *out = g_string_new(NULL);
  for (int i = 0; i < BW_N_SECTIONS; i++) {
    if (self->places[i]->len == 0)
      continue;
    g_string_append_len(g_string_append(out, keywords[i]), self->texts[i]->str,
                        (gssize)self->texts[i]->len);
    if (origins) {
      g_array_append_vals(origins, self->places[i]->data, *keywords[i] != '\0');
      g_array_append_vals(origins, self->places[i]->data, self->places[i]->len);
    }
  }
  return g_string_free(
      g_string_append(out, self->places[BW_SECTION_CONSTRAINTS]->len > 0 ? "end\n" : ""), FALSE);
}

BwProblem *bw_builder_read(const BwBuilder *self) {
  if (!bw_ledger_close(self->ledger, self->diagnostics))
    return NULL;
  g_autoptr(GArray) origins = g_array_new(FALSE, FALSE, sizeof(BwPlace));
  g_autoptr(GPtrArray) found = bw_diagnostics_new();
  g_autofree char *text = bw_builder_dup_text(self, origins);
  BwProblem *problem = bw_read_translation(text, self->is_textbook, found);
  /* Many lines may come from one place, which gets one of their diagnostics. */
  g_autoptr(GPtrArray) placed = bw_diagnostics_new();
  for (guint i = 0; i < found->len; i++) {
    const BwDiagnostic *diagnostic = found->pdata[i];
    guint line = MIN((guint)diagnostic->place.line, origins->len);
    bw_diagnostics_add(problem ? placed : self->diagnostics, diagnostic->severity,
                       line > 0 ? g_array_index(origins, BwPlace, line - 1) : BW_START, "%s",
                       diagnostic->message);
  }
  for (guint i = 0; i < placed->len; i++) {
    const BwDiagnostic *warning = placed->pdata[i];
    bw_diagnostics_add_warning(self->diagnostics, warning->place, warning->message);
  }
  return problem;
}
