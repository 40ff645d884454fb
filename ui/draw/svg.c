#include "ui/draw/svg.h"

#include "ui/draw/markup.h"
#include "ui/draw/painter.h"
#include "ui/draw/svg-path.h"

#include <string.h>

#define MOST_SHADING_PIXELS 48 /* along a side; it is smooth */
#define FONTS "Cantarell,system-ui,'Segoe UI',Roboto,Helvetica,Arial,sans-serif"

struct BwSvg {
  BwTheme theme;
  gboolean is_for_page, only_selection, is_steady;
  cairo_t *cr;
  GPtrArray *marks;
  GString *mark;       /* that is being written */
  GHashTable *classes; /* the number of each, plus 1, by its declarations */
  GHashTable *texts;
  GString *rules, *patterns;
  BwPart part;
  int subject;
  guint key_start;
  BwRect rounded;
  double radius;
  int rounded_length; /* of the path that is that rectangle; or 0 */
};

static const cairo_user_data_key_t KEY;

BwSvg *bw_svg_new(BwTheme theme, gboolean is_for_page) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
  BwSvg *self = g_new(BwSvg, 1);
  *self = (BwSvg){theme,
                  is_for_page,
                  .cr = cairo_create(surface),
                  .marks = g_ptr_array_new_with_free_func(g_free),
                  .mark = g_string_new(NULL),
                  .classes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                  .texts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                  .rules = g_string_new(NULL),
                  .patterns = g_string_new(NULL)};
  cairo_surface_destroy(surface);
  cairo_set_user_data(self->cr, &KEY, self, NULL);
  return self;
}

void bw_svg_free(BwSvg *self) {
  cairo_destroy(self->cr);
  g_ptr_array_unref(self->marks);
  g_hash_table_unref(self->classes);
  g_hash_table_unref(self->texts);
  g_string_free(self->mark, TRUE);
  g_string_free(self->rules, TRUE);
  g_string_free(self->patterns, TRUE);
  g_free(self);
}

cairo_t *bw_svg_get_context(BwSvg *self) {
  return self->cr;
}

BwSvg *bw_svg_from_context(cairo_t *cr) {
  return cairo_get_user_data(cr, &KEY);
}

gboolean bw_svg_is_for_page(const BwSvg *self) {
  return self && self->is_for_page;
}

GHashTable *bw_svg_get_text_cache(BwSvg *self) {
  return self->texts;
}

GPtrArray *bw_svg_take_marks(BwSvg *self) {
  GPtrArray *marks = self->marks;
  self->marks = g_ptr_array_new_with_free_func(g_free);
  return marks;
}

void bw_svg_keep_only_selection(BwSvg *self, gboolean only) {
  self->only_selection = only;
}

void bw_svg_set_part(BwSvg *self, BwPart part) {
  if (self)
    self->part = part;
}

void bw_svg_set_subject(BwSvg *self, int box) {
  if (self)
    self->subject = box;
}

void bw_svg_set_steady(BwSvg *self, gboolean steady) {
  if (self)
    self->is_steady = steady;
}

gboolean bw_svg_wants_marks(const BwSvg *self) {
  return !self->only_selection || self->part == BW_PART_SELECTION;
}

typedef struct {
  char text[32];
} Colour;

static Colour name_colour(BwTheme theme, BwInk ink) {
  BwColour c = bw_theme_get_colour(&theme, ink);
  Colour name;
  g_snprintf(name.text, sizeof name.text, "#%02lx%02lx%02lx", lround(255 * c.red),
             lround(255 * c.green), lround(255 * c.blue));
  return name;
}

static Colour get_colour(const BwSvg *self, BwInk ink) {
  Colour name = {""};
  if (!self->is_for_page)
    return name_colour(self->theme, ink);
  g_snprintf(name.text, sizeof name.text, "var(--ink%d)", ink);
  return name;
}

static G_GNUC_PRINTF(2, 3) int find_class(BwSvg *self, const char *format, ...) {
  char declarations[256];
  va_list arguments;
  va_start(arguments, format);
  g_vsnprintf(declarations, sizeof declarations, format, arguments);
  va_end(arguments);
  int number = GPOINTER_TO_INT(g_hash_table_lookup(self->classes, declarations)) - 1;
  if (number >= 0)
    return number;
  number = (int)g_hash_table_size(self->classes);
  g_hash_table_insert(self->classes, g_strdup(declarations), GINT_TO_POINTER(number + 1));
  g_string_append_printf(self->rules, ".c%d{%s}\n", number, declarations);
  return number;
}

static int find_pen(BwSvg *self, BwPen pen) {
  Colour colour = get_colour(self, pen.ink);
  int percent = (int)lround(100 * pen.alpha);
  if (pen.width == 0)
    return find_class(self, "fill:%s;fill-opacity:%g", colour.text, percent / 100.0);
  char dashes[48] = "";
  if (pen.dash > 0)
    g_snprintf(dashes, sizeof dashes, ";stroke-dasharray:%.1f %.1f", pen.dash,
               3.5 * self->theme.scale);
  return find_class(self, "fill:none;stroke:%s;stroke-opacity:%g;stroke-width:%.1f%s", colour.text,
                    percent / 100.0, pen.width, dashes);
}

static void add_number(GString *out, const char *name, double value) {
  g_string_append_c(out, ' ');
  g_string_append(out, name);
  g_string_append(out, "='");
  bw_append_tenths(out, value);
  g_string_append_c(out, '\'');
}

static void add_place(GString *out, BwRect r) {
  add_number(out, "x", r.x0);
  add_number(out, "y", r.y0);
  add_number(out, "width", bw_rect_width(r));
  add_number(out, "height", bw_rect_height(r));
}

static GString *begin_mark(BwSvg *self, const char *element, int class, gboolean is_clickable) {
  GString *out = g_string_append(g_string_assign(self->mark, "<"), element);
  bw_append_tenths(g_string_append(out, " class='c"), class);
  g_string_append(out, self->is_for_page && self->is_steady ? " steady" : "");
  g_string_append(out, self->is_for_page && self->part != BW_PART_GROUND ? " own'" : "'");
  if (self->is_for_page && is_clickable && self->subject != BW_NO_BOX)
    add_number(out, "data-box", self->subject);
  return out;
}

/* An inner viewport clips without a reference to anything. */
static void end_mark(BwSvg *self, BwRect extent, BwRect bounds) {
  if (!bw_rects_meet(extent, bounds))
    return;
  if (bw_rect_is_within(extent, bw_rect_grow(bounds, 0.5))) {
    g_ptr_array_add(self->marks, g_strdup(self->mark->str));
    return;
  }
  GString *out = g_string_new("<svg");
  add_place(out, bounds);
  const double box[] = {bounds.x0, bounds.y0, bw_rect_width(bounds), bw_rect_height(bounds)};
  for (int i = 0; i < 4; i++)
    bw_append_tenths(g_string_append(out, i == 0 ? " viewBox='" : " "), box[i]);
  g_string_append_printf(out, "'>%s</svg>", self->mark->str);
  g_ptr_array_add(self->marks, g_string_free(out, FALSE));
}

void bw_svg_note_rounded(BwSvg *self, BwRect rect, double radius) {
  cairo_path_t *path = cairo_copy_path(self->cr);
  self->rounded = rect;
  self->radius = radius;
  self->rounded_length = path->num_data;
  cairo_path_destroy(path);
}

static gboolean is_rounded(const BwSvg *self, const cairo_path_t *path) {
  BwRect r;
  if (path->num_data != self->rounded_length)
    return FALSE;
  cairo_path_extents(self->cr, &r.x0, &r.y0, &r.x1, &r.y1);
  return bw_rect_is_within(r, bw_rect_grow(self->rounded, 0.1)) &&
         bw_rect_is_within(self->rounded, bw_rect_grow(r, 0.1));
}

static void add_path(BwSvg *self, int class, BwRect bounds) {
  cairo_path_t *path = cairo_copy_path(self->cr);
  BwRect extent = self->rounded;
  if (path->num_data > 0 && is_rounded(self, path)) {
    add_place(begin_mark(self, "rect", class, FALSE), extent);
    add_number(self->mark, "rx", self->radius);
    g_string_append(self->mark, "/>");
  } else {
    extent =
        bw_append_path_data(g_string_append(begin_mark(self, "path", class, FALSE), " d='"), path);
    g_string_append(self->mark, "'/>");
  }
  end_mark(self, extent, bounds);
  cairo_path_destroy(path);
}

void bw_svg_add_path(BwSvg *self, BwPen pen, BwRect bounds) {
  if (bw_svg_wants_marks(self) && pen.alpha > 0)
    add_path(self, find_pen(self, pen), bounds);
}

/* A page can put a pattern of its own in its place. */
static Colour name_pattern(const BwSvg *self, const char *kind, int number) {
  Colour name;
  if (self->is_for_page)
    g_snprintf(name.text, sizeof name.text, "var(--%s%d,url(#%s%d))", kind, number, kind, number);
  else
    g_snprintf(name.text, sizeof name.text, "url(#%s%d)", kind, number);
  return name;
}

/* FALSE if it is there already. */
static gboolean begin_pattern(BwSvg *self, const char *kind, int number, double side) {
  g_autofree char *start = g_strdup_printf("<pattern id='%s%d' ", kind, number);
  if (strstr(self->patterns->str, start))
    return FALSE;
  g_string_append_printf(self->patterns, "%swidth='%g' height='%g' patternUnits='userSpaceOnUse'>",
                         start, side, side);
  return TRUE;
}

void bw_svg_add_stipple(BwSvg *self, BwInk ink, BwRect bounds) {
  double side = round(BW_HATCH_SPACING * self->theme.scale);
  if (!bw_svg_wants_marks(self))
    return;
  if (begin_pattern(self, "dots", ink, side))
    for (int k = 1; k < 4; k += 2)
      g_string_append_printf(self->patterns, "<circle class='c%d' cx='%g' cy='%g' r='%g'/>%s",
                             find_pen(self, (BwPen){ink, 0.75}), k * side / 4, k * side / 4,
                             0.115 * side, k == 3 ? "</pattern>" : "");
  add_path(self, find_class(self, "fill:%s", name_pattern(self, "dots", ink).text), bounds);
}

/* A tile of three spacings holds four of the level or upright lines. */
static void add_hatching(BwSvg *self, BwFate fate) {
  const BwFateStyle *style = bw_fate_get_style(fate);
  double side = 3 * round(BW_HATCH_SPACING * self->theme.scale);
  GString *out = self->patterns;
  if (!begin_pattern(self, "fate", fate, side))
    return;
  for (int layer = 0; layer < 2; layer++)
    g_string_append_printf(
        out, "<rect class='c%d' width='%g' height='%g'/>",
        find_pen(self, layer ? (BwPen){style->ink, 0.9 * BW_TINT} : (BwPen){BW_INK_PAPER, 0.88}),
        side, side);
  g_string_append_printf(out, "<path class='c%d' d='M0 0",
                         find_pen(self, (BwPen){style->ink, 0.24, self->theme.scale}));
  for (int k = -3; k <= 3; k++) {
    if (style->hatch & BW_HATCH_RISING)
      g_string_append_printf(out, "M%g %gl%g %g", k * side / 3 - 1, side + 1, side + 2, -side - 2);
    if (style->hatch & BW_HATCH_FALLING)
      g_string_append_printf(out, "M%g -1l%g %g", k * side / 3 - 1, side + 2, side + 2);
    if ((style->hatch & BW_HATCH_LEVEL) && k >= 0)
      g_string_append_printf(out, "M0 %gh%g", (k + 0.5) * side / 4, side);
    if ((style->hatch & BW_HATCH_UPRIGHT) && k >= 0)
      g_string_append_printf(out, "M%g 0v%g", (k + 0.5) * side / 4, side);
  }
  g_string_append(out, "'/></pattern>");
}

static void add_rect(BwSvg *self, int class, BwRect rect, BwRect bounds) {
  if (!bw_rects_meet(rect, bounds))
    return;
  BwRect r = bw_rect_clamp(rect, bounds);
  add_place(begin_mark(self, "rect", class, TRUE), r);
  g_string_append(self->mark, "/>");
  end_mark(self, r, bounds);
}

void bw_svg_add_box(BwSvg *self, BwRect rect, BwFate fate, double alpha, gboolean has_edge,
                    BwRect bounds) {
  BwInk ink = bw_fate_get_style(fate)->ink;
  if (!bw_svg_wants_marks(self))
    return;
  if (fate != BW_FATE_PENDING)
    add_hatching(self, fate);
  int class = fate == BW_FATE_PENDING
                  ? find_pen(self, (BwPen){ink, alpha, 2 * self->theme.scale})
                  : find_class(self,
                               "fill:%s;fill-opacity:%.2f;stroke:%s;stroke-opacity:%.2f;"
                               "stroke-width:%.1f",
                               name_pattern(self, "fate", fate).text, alpha,
                               has_edge ? get_colour(self, ink).text : "none", 0.6 * alpha,
                               self->theme.scale);
  if (bw_rect_is_within(rect, bounds) || !has_edge) {
    add_rect(self, class, rect, bounds);
    return;
  }
  /* Clamping would give it an edge where it has none. */
  add_place(begin_mark(self, "rect", class, TRUE), rect);
  g_string_append(self->mark, "/>");
  end_mark(self, rect, bounds);
}

void bw_svg_add_target(BwSvg *self, BwRect rect, BwRect bounds) {
  if (bw_svg_is_for_page(self) && bw_svg_wants_marks(self))
    add_rect(self, find_class(self, "fill:none"), rect, bounds);
}

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned int length) {
  g_string_append_len(bytes, (const char *)data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *dye(cairo_surface_t *mask, BwColour colour, double alpha) {
  int width = cairo_image_surface_get_width(mask);
  int height = cairo_image_surface_get_height(mask);
  int columns = MIN(width, MOST_SHADING_PIXELS);
  int rows = MIN(height, MOST_SHADING_PIXELS);
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, columns, rows);
  cairo_t *cr = cairo_create(image);
  cairo_scale(cr, (double)columns / width, (double)rows / height);
  cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
  cairo_pattern_t *pattern = cairo_pattern_create_for_surface(mask);
  cairo_pattern_set_extend(pattern, CAIRO_EXTEND_PAD);
  cairo_pattern_set_filter(pattern, CAIRO_FILTER_BILINEAR);
  cairo_mask(cr, pattern);
  cairo_pattern_destroy(pattern);
  cairo_destroy(cr);
  return image;
}

void bw_svg_add_image(BwSvg *self, cairo_surface_t *image, BwInk ink, double alpha, BwRect place,
                      BwRect bounds) {
  if (!bw_svg_wants_marks(self))
    return;
  cairo_surface_t *own = cairo_image_surface_get_format(image) == CAIRO_FORMAT_A8
                             ? dye(image, bw_theme_get_colour(&self->theme, ink), alpha)
                             : cairo_surface_reference(image);
  g_autoptr(GString) png = g_string_new(NULL);
  cairo_surface_write_to_png_stream(own, append_bytes, png);
  cairo_surface_destroy(own);
  g_autofree char *data = g_base64_encode((const guchar *)png->str, png->len);
  add_place(g_string_assign(self->mark, "<image"), place);
  g_string_append_printf(self->mark,
                         " preserveAspectRatio='none' %shref='data:image/png;base64,%s'/>",
                         self->is_for_page ? "" : "xlink:", data);
  end_mark(self, place, bounds);
}

/* The reader's font may be another, so text is anchored where the view aligned it. */
void bw_svg_add_text(BwSvg *self, BwSvgText text, BwRect bounds) {
  if (!bw_svg_wants_marks(self))
    return;
  double align = text.upright ? 0.5 : round(2 * text.align) / 2;
  int class = find_class(self, "fill:%s;font-size:%gpx%s%s", get_colour(self, text.ink).text,
                         text.size, text.bold ? ";font-weight:bold" : "",
                         align == 0  ? ""
                         : align < 1 ? ";text-anchor:middle"
                                     : ";text-anchor:end");
  gboolean was_steady = self->is_steady;
  self->is_steady &= !text.upright;
  GString *out = begin_mark(self, "text", class, FALSE);
  self->is_steady = was_steady;
  add_number(out, "x",
             text.upright ? -bw_rect_centre(text.place).y
                          : text.start.x + align * bw_rect_width(text.place));
  add_number(out, "y", text.upright ? text.start.x : text.start.y);
  g_string_append(out, text.upright ? " transform='rotate(-90)'>" : ">");
  g_string_append(out, text.content);
  g_string_append(out, "</text>");
  end_mark(self, text.place, bounds);
}

void bw_svg_begin_key(BwSvg *self) {
  self->key_start = self->marks->len;
}

void bw_svg_end_key(BwSvg *self, const char *text, double width, double height) {
  GString *out = g_string_new(self->part == BW_PART_GROUND ? "<li>" : "<li class='own'>");
  guint n = self->marks->len - self->key_start;
  if (n > 0)
    g_string_append_printf(out, "<svg aria-hidden='true' viewBox='0 0 %g %g'>", width, height);
  for (guint i = 0; i < n; i++)
    g_string_append(out, self->marks->pdata[self->key_start + i]);
  bw_quote_xml(g_string_append(out, n > 0 ? "</svg>" : ""), text, -1);
  g_ptr_array_set_size(self->marks, (int)self->key_start);
  g_string_append(out, "</li>");
  if (bw_svg_wants_marks(self))
    g_ptr_array_add(self->marks, g_strdup(out->str));
  g_string_free(out, TRUE);
}

static void add_variables(GString *out, BwTheme theme) {
  g_string_append_printf(out, ":root{color-scheme:%s", theme.dark ? "dark" : "light");
  for (int ink = 0; ink < BW_N_INKS; ink++)
    g_string_append_printf(out, ";--ink%d:%s", ink, name_colour(theme, ink).text);
  g_string_append(out, "}\n");
}

char *bw_svg_dup_rules(const BwSvg *self) {
  GString *out = g_string_new("svg{stroke-linejoin:bevel}\n"
                              "text{white-space:pre;font-family:" FONTS "}\n");
  if (self->is_for_page) {
    add_variables(out, self->theme);
    add_variables(g_string_append(out, "@media screen and (prefers-color-scheme:dark){"),
                  (BwTheme){TRUE});
    g_string_append(out, "}\n");
  }
  return g_string_free(g_string_append(out, self->rules->str), FALSE);
}

const char *bw_svg_get_patterns(const BwSvg *self) {
  return self->patterns->str;
}

GBytes *bw_svg_finish(BwSvg *self, double width, double height) {
  g_autofree char *rules = bw_svg_dup_rules(self);
  GString *out = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  g_string_append_printf(
      out,
      "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
      "width=\"%gpt\" height=\"%gpt\" viewBox=\"0 0 %g %g\" xml:space=\"preserve\">\n"
      "<style>\n%s</style>\n<defs>%s</defs>\n",
      width, height, width, height, rules, self->patterns->str);
  for (guint i = 0; i < self->marks->len; i++)
    g_string_append_c(g_string_append(out, self->marks->pdata[i]), '\n');
  return g_string_free_to_bytes(g_string_append(out, "</svg>\n"));
}
