#include "ui/web/page.h"

#include "solver/read/output.h"
#include "ui/draw/markup.h"
#include "ui/teach/course.h"
#include "ui/teach/workspace.h"
#include "ui/web/run.h"
#include "ui/web/web.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <string.h>

#define RESOURCES "/org/boxwood/Boxwood/web/"

/* The template has each as {{text}}. */
static const char *const TEXTS[] = {
    N_("Back"),
    N_("Back to the start"),
    N_("Box"),
    N_("Box tree"),
    N_("Check"),
    N_("Fit everything (0)"),
    N_("Label by Label"),
    N_("Lessons"),
    N_("New to interval methods? The course needs only first-year calculus."),
    N_("Next"),
    N_("Next Label"),
    N_("Play"),
    N_("Run to the end"),
    N_("Show All"),
    N_("Show Me"),
    N_("Step"),
    N_("Step back"),
    N_("The label before"),
    N_("The tree of"),
    N_("This page needs JavaScript, and a browser from 2023 or later."),
    N_("Timeline"),
    N_("Your prediction"),
    N_("Zoom in"),
    N_("Zoom out"),
    NULL};

gboolean bw_path_is_web_page(const char *path) {
  g_autofree char *lower = g_ascii_strdown(path, -1);
  return g_str_has_suffix(lower, BW_WEB_SUFFIX) || g_str_has_suffix(lower, ".htm");
}

static char *dup_resource(const char *name) {
  g_autofree char *path = g_strconcat(RESOURCES, name, NULL);
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static char *dup_quoted(const char *text) {
  GString *out = g_string_new(NULL);
  bw_quote_xml(out, text, -1);
  return g_string_free(out, FALSE);
}

/* That of the catalogue in use, which need not be the user's first choice. */
static char *dup_language(void) {
  const char *field = strstr(g_dgettext(GETTEXT_PACKAGE, ""), "\nLanguage: ");
  const char *name = field ? field + strlen("\nLanguage: ") : "en";
  return g_strdelimit(g_strndup(name, strcspn(name, "@\n")), "_", '-');
}

static char *dup_digest(const char *text) {
  g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
  guint8 digest[32];
  gsize size = sizeof digest;
  g_checksum_update(sum, (const guchar *)text, -1);
  g_checksum_get_digest(sum, digest, &size);
  return g_base64_encode(digest, size);
}

/* Base 64 also keeps the user's texts from ending the element that holds them. */
static char *dup_packed(const GString *text, GError **error) {
  g_autoptr(GZlibCompressor) compressor = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB, 9);
  g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
  g_autoptr(GOutputStream) stream = g_converter_output_stream_new(memory, G_CONVERTER(compressor));
  if (!g_output_stream_write_all(stream, text->str, text->len, NULL, NULL, error) ||
      !g_output_stream_close(stream, NULL, error))
    return NULL;
  return g_base64_encode(g_memory_output_stream_get_data(G_MEMORY_OUTPUT_STREAM(memory)),
                         g_memory_output_stream_get_data_size(G_MEMORY_OUTPUT_STREAM(memory)));
}

/* The markup for the slots that every template has. */
static GHashTable *new_slots(const BwSvg *svg, const char *title) {
  GHashTable *slots = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
  for (const char *const *text = TEXTS; *text; text++)
    g_hash_table_insert(slots, (gpointer)*text, dup_quoted(_(*text)));
  g_autofree char *rules = bw_svg_dup_rules(svg);
  g_autofree char *sheet = dup_resource("page.css");
  GString *style = g_string_append(g_string_new(rules), sheet);
  g_string_append_printf(
      style,
      ":root{--paper:var(--ink%d);--panel:var(--ink%d);--text:var(--ink%d);--dim:var(--ink%d);--"
      "rule:var(--ink%d);--strong:var(--ink%d);--right:var(--ink%d);--wrong:var(--ink%d)}\n",
      BW_INK_PAPER, BW_INK_PANEL, BW_INK_TEXT, BW_INK_DIM, BW_INK_RULE, BW_INK_BEST,
      BW_INK_FEASIBLE, BW_INK_INFEASIBLE);
  for (int ink = 0; ink < BW_N_INKS; ink++)
    g_string_append_printf(style, ".ink%d{--ink:var(--ink%d)}\n", ink, ink);
  g_hash_table_insert(slots, "style digest", dup_digest(style->str));
  g_hash_table_insert(slots, "style", g_string_free(style, FALSE));
  g_hash_table_insert(slots, "language", dup_language());
  g_hash_table_insert(slots, "title", dup_quoted(title));
  return slots;
}

/* In one pass, so that nothing that fills a slot is taken for another. */
static GBytes *fill_template(const char *name, GHashTable *slots) {
  g_autofree char *template = dup_resource(name);
  GString *out = g_string_new(NULL);
  const char *rest = template;
  for (const char *start; (start = strstr(rest, "{{")); rest = strstr(start, "}}") + 2) {
    g_autofree char *slot = g_strndup(start + 2, strcspn(start + 2, "}"));
    g_string_append(g_string_append_len(out, rest, start - rest), g_hash_table_lookup(slots, slot));
  }
  return g_string_free_to_bytes(g_string_append(out, rest));
}

/* Takes the page, which is NULL after an error. */
static gboolean write_page(GBytes *given, const char *path, GError **error) {
  g_autoptr(GBytes) page = given;
  return page && bw_file_replace(path, g_bytes_get_data(page, NULL), g_bytes_get_size(page), error);
}

static void append_link(GString *out, const char *attributes, const char *name, const char *text) {
  g_string_append_printf(out, "<a%s href='%s" BW_WEB_SUFFIX "'>", attributes, name);
  bw_quote_xml(out, text, -1);
  g_string_append(out, "</a>");
}

static void fill_navigation(GHashTable *slots, int in_course) {
  GString *buttons = g_string_new(NULL);
  for (int i = BW_WORKSPACE_SEARCH; i <= BW_WORKSPACE_WHY; i++) {
    g_string_append_printf(buttons, "<button value='%s'>", bw_workspaces[i].choice.name);
    bw_quote_xml(buttons, g_dpgettext2(GETTEXT_PACKAGE, "workspace", bw_workspaces[i].choice.title),
                 -1);
    g_string_append(buttons, "</button>");
  }
  g_hash_table_insert(slots, "workspaces", g_string_free(buttons, FALSE));
  GString *index = g_string_new(NULL);
  GString *sequel = g_string_new(NULL);
  if (in_course >= 0)
    append_link(index, "", "index", _("Lessons"));
  if (in_course >= 0 && bw_lesson_names[in_course + 1]) {
    g_autofree char *text =
        g_strdup_printf(_("Next lesson: %s"), bw_course_get_title(in_course + 1));
    append_link(sequel, " rel='next'", bw_lesson_names[in_course + 1], text);
  }
  g_hash_table_insert(slots, "index", g_string_free(index, FALSE));
  g_hash_table_insert(slots, "sequel", g_string_free(sequel, FALSE));
}

static void append_word(GString *out, const char *name, const char *text) {
  g_string_append_printf(out, "%s\"%s\":", out->str[out->len - 1] == '{' ? "" : ",", name);
  bw_quote_json(out, text);
}

static void append_words(GString *out) {
  append_word(out, "step", _("step %d"));
  append_word(out, "box", _("box %d"));
  append_word(out, "unreadable",
              _("Type one interval like [-1, 2], or two like [-1, 0] U [1, 2]."));
  append_word(out, "notNumber", _("“%s” is not a number. Type one like -2, 0.75 or 5/3."));
  append_word(out, "reversed", _("The lower end comes first."));
  append_word(out, "blank", _("Type an answer first."));
  append_word(out, "empty", _("empty"));
  for (int i = 0; i < BW_N_WORKSPACES; i++)
    append_word(out, bw_workspaces[i].choice.name, _(bw_workspaces[i].question));
  g_string_append(out, "},\"views\":{");
  for (const BwView *const *view = bw_views; *view; view++)
    append_word(out, (*view)->choice.name, _((*view)->choice.title));
}

static GBytes *dup_page(BwBook *book, BwWebPage page, GError **error) {
  g_autoptr(GString) data = g_string_new("{\"words\":{");
  append_words(data);
  g_string_append_printf(data, "},\"runs\":[%s],\"pages\":[%s],\"sheets\":[", page.runs,
                         page.pages);
  g_string_append(data, bw_book_get_sheets(book));
  g_string_append(data, "]}");
  char *packed = dup_packed(data, error);
  if (!packed)
    return NULL;
  char *script = dup_resource("page.js");
  g_autoptr(GHashTable) slots = new_slots(bw_book_get_svg(book), page.title);
  g_hash_table_insert(slots, "data", packed);
  g_hash_table_insert(slots, "script digest", dup_digest(script));
  g_hash_table_insert(slots, "script", script);
  g_hash_table_insert(slots, "patterns", g_strdup(bw_svg_get_patterns(bw_book_get_svg(book))));
  fill_navigation(slots, page.in_course);
  return fill_template("page.html", slots);
}

gboolean bw_web_write_page(BwBook *book, BwWebPage page, const char *path, GError **error) {
  return write_page(dup_page(book, page, error), path, error);
}

gboolean bw_web_write_index(gboolean dark, const char *path, GError **error) {
  g_autoptr(BwSvg) svg = bw_svg_new((BwTheme){dark, 1}, TRUE);
  g_autoptr(GHashTable) slots = new_slots(svg, _("Lessons"));
  GString *items = g_string_new(NULL);
  for (int i = 0; bw_lesson_names[i]; i++) {
    append_link(g_string_append(items, "<li>"), "", bw_lesson_names[i], bw_course_get_title(i));
    g_string_append(items, "</li>\n");
  }
  g_hash_table_insert(slots, "items", g_string_free(items, FALSE));
  return write_page(fill_template("index.html", slots), path, error);
}

char *bw_web_dup_offer(int first, int last) {
  return g_strdup_printf(
      _("A web page holds at most %d boxes. Choose a range of steps, such as %d to %d."),
      BW_MOST_WEB_BOXES, first, last);
}

GBytes *bw_web_dup_run(const BwScene *scene, int last_step, const char *title, GError **error) {
  int reach = bw_web_find_last_step(scene->record, scene->step, last_step);
  if (reach < last_step) {
    g_autofree char *offer = bw_web_dup_offer(scene->step, reach);
    g_set_error_literal(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, offer);
    return NULL;
  }
  g_auto(BwScene) own;
  bw_scene_init(&own, scene->record, scene->step);
  memcpy(own.axes, scene->axes, sizeof own.axes);
  own.formula = scene->formula;
  own.theme.dark = scene->theme.dark;
  g_autoptr(BwBook) book = bw_book_new(own.theme.dark);
  g_autoptr(GString) runs = g_string_new(NULL);
  bw_web_append_run(runs, book, (BwWebRun){&own, last_step});
  return dup_page(book, (BwWebPage){title, runs->str, "", -1}, error);
}

gboolean bw_web_write_run(const BwScene *scene, int last_step, const char *title, const char *path,
                          GError **error) {
  return write_page(bw_web_dup_run(scene, last_step, title, error), path, error);
}
