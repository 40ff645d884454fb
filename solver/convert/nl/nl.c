#include "solver/convert/nl/nl.h"
#include "solver/convert/nl/model.h"
#include "solver/interval/format.h"
#include "solver/read/limits.h"

#include <string.h>

enum {
  SIZES = 1,
  CURVED_ROWS,
  NETWORK,
  CURVED_COLUMNS,
  ARITHMETIC,
  DISCRETE,
  ENTRIES,
  NAMES,
  DEFINED,
  N_LINES
};

#define MOST_FIELDS 6
#define BIG_ENDIAN_IEEE 2

typedef int Header[N_LINES][MOST_FIELDS];

gboolean bw_nl_sniff(const char *bytes, gsize length) {
  g_autofree char *start = g_strndup(bytes, MIN(length, 400));
  return g_str_is_ascii(start)
             ? g_regex_match_simple(
                   "^[gb][-+.\\d \\te]*(#.*)?\\r?\\n[ \\t]*\\d+[ \\t]+\\d+[ \\t]+\\d", start, 0, 0)
             : (*start == 'g' || *start == 'b') && g_ascii_isdigit(start[1]) && start[2] == ' ' &&
                   g_ascii_isdigit(start[3]);
}

/* The integer variables come last in each of four groups. */
static void find_discrete(BwNlModel *self, Header header) {
  const int *curved = header[CURVED_COLUMNS];
  const int *discrete = header[DISCRETE];
  const int ends[] = {curved[2], curved[0], MAX(curved[0], curved[1]), header[SIZES][0]};
  const int counts[] = {discrete[2], discrete[3], discrete[4], discrete[0] + discrete[1]};
  for (int k = 0; k < 4; k++) {
    self->discrete[k][0] = ends[k] - counts[k];
    self->discrete[k][1] = ends[k];
  }
}

static gboolean is_discrete(const BwNlModel *self, int variable) {
  gboolean found = FALSE;
  for (int k = 0; k < 4; k++)
    found |= self->discrete[k][0] <= variable && variable < self->discrete[k][1];
  return found;
}

/* Far past every limit, yet small enough to be added up. */
static int scan_count(BwNlScanner *in) {
  int count = bw_nl_scan_integer(in, 0, G_MAXINT);
  return MIN(count, G_MAXINT / 8);
}

static gboolean read_header(BwNlModel *self) {
  BwNlScanner *in = &self->in;
  if (!bw_nl_sniff(in->at, (gsize)(in->end - in->at)))
    return bw_builder_fail(
        self->builder, BW_START,
        _("This does not start as an .nl file does. AMPL, Pyomo and JuMP write such files."));
  gboolean binary = bw_nl_scan_letter(in) == 'b';
  Header header = {0};
  for (int line = 0; line < N_LINES; line++) {
    for (int i = 0; !bw_nl_at_line_end(in) || (i == 0 && line > 0 && !in->failed); i++)
      if (line > 0 && i < MOST_FIELDS)
        header[line][i] = scan_count(in);
      else
        bw_nl_scan_number(in, 'n');
    bw_nl_end_line(in);
  }
  in->binary = binary;
  in->big_endian = header[ARITHMETIC][2] == BIG_ENDIAN_IEEE;
  self->n_variables = header[SIZES][0];
  self->n_constraints = header[SIZES][1];
  self->n_objectives = header[SIZES][2];
  self->n_curved = header[CURVED_ROWS][0];
  self->n_entries = header[ENTRIES][0] + header[ENTRIES][1];
  find_discrete(self, header);
  for (int i = 0; i < 5; i++)
    self->n_defined += header[DEFINED][i];
  BwPlace sizes = {SIZES + 1, 1};
  if (self->n_variables > BW_MAX_VARIABLES)
    return bw_builder_fail(self->builder, sizes, _("The problem passes the limit of %d variables."),
                           BW_MAX_VARIABLES);
  if (self->n_constraints + self->n_objectives + self->n_defined > BW_MAX_CONSTRAINTS + 1)
    return bw_builder_fail(self->builder, sizes,
                           _("The problem passes the limit of %d constraints."),
                           BW_MAX_CONSTRAINTS);
  return !in->failed;
}

/* The first `count` lines; NULL if there are fewer. */
static char **dup_names(BwNlModel *self, const char *text, int count, const char *suffix) {
  g_auto(GStrv) lines = text ? g_strsplit(text, "\n", count + 1) : NULL;
  if (!text || count == 0 || ((int)g_strv_length(lines) >= count && *lines[count - 1]))
    return g_steal_pointer(&lines);
  bw_builder_remark(self->builder, BW_START,
                    _("The %s file has too few names for this problem, so it is not used."),
                    suffix);
  return NULL;
}

static const char *take_name(BwNlModel *self, char **names, int index, char letter) {
  g_autofree char *numbered = g_strdup_printf("%c%d", letter, index + 1);
  return bw_builder_take_name(self->builder, names ? names[index] : numbered);
}

static void name_everything(BwNlModel *self, const char *rows, const char *columns) {
  g_auto(GStrv) column_names = dup_names(self, columns, self->n_variables, ".col");
  g_auto(GStrv) row_names = dup_names(self, rows, self->n_constraints, ".row");
  self->columns = g_new0(BwNlColumn, self->n_variables + self->n_defined + 1);
  self->rows = g_new0(BwNlRow, self->n_constraints + self->n_objectives + 1);
  for (int i = 0; i < self->n_variables; i++)
    self->columns[i].name = take_name(self, column_names, i, 'x');
  for (int i = 0; i < self->n_constraints; i++)
    self->rows[i] = (BwNlRow){take_name(self, row_names, i, 'c'), BW_START};
}

/* A file that ends between two segments must not pass for a smaller problem. */
static gboolean is_complete(const BwNlModel *self) {
  gboolean complete = self->n_entries <= 0 && (self->has_bounds || self->n_variables == 0) &&
                      (self->has_ranges || self->n_constraints == 0);
  for (int i = 0; i < self->n_constraints + self->n_objectives; i++)
    complete &= self->rows[i].curved.nodes || (i >= self->n_curved && i < self->n_constraints);
  return complete;
}

static char *dup_body(BwBuilder *builder, const BwNlRow *row) {
  if (row->curved.nodes)
    bw_builder_push_copy(builder, &row->curved, bw_expr_root(&row->curved));
  else
    bw_builder_push_number(builder, 0);
  if (row->linear.nodes)
    bw_builder_add_terms(builder, &row->linear);
  return bw_builder_pop_text(builder);
}

/* Boxwood names the two halves of a range itself, and another row may have such a name. */
static const char *name_range(BwBuilder *builder, const char *name) {
  for (const char *wish = name;; wish = bw_builder_take_name(builder, name)) {
    g_autofree char *lo = g_strconcat(wish, "_lo", NULL);
    g_autofree char *hi = g_strconcat(wish, "_hi", NULL);
    if (!g_hash_table_contains(builder->names, lo) && !g_hash_table_contains(builder->names, hi))
      return wish;
  }
}

static void write_constraint(BwBuilder *builder, const BwNlRow *row) {
  g_autofree char *body = dup_body(builder, row);
  BwInterval bounds = row->bounds;
  if (isinf(bounds.lo) && isinf(bounds.hi))
    bw_builder_remark(builder, row->place, _("“%s” has no bound, so it is left out."), row->name);
  else if (bw_interval_is_bounded(bounds) && bounds.lo != bounds.hi)
    bw_builder_write(builder, BW_SECTION_CONSTRAINTS, row->place, "%s: %s <= %s <= %s;",
                     name_range(builder, row->name), bw_format_exact(bounds.lo).text, body,
                     bw_format_exact(bounds.hi).text);
  else
    bw_builder_write(builder, BW_SECTION_CONSTRAINTS, row->place, "%s: %s %s %s;", row->name, body,
                     isinf(bounds.lo)   ? "<="
                     : isinf(bounds.hi) ? ">="
                                        : "=",
                     bw_format_exact(isinf(bounds.lo) ? bounds.hi : bounds.lo).text);
}

static void write_model(const BwNlModel *self) {
  for (int i = 0; i < self->n_variables; i++) {
    const BwNlColumn *column = &self->columns[i];
    BwNumberText lo = bw_format_exact(column->bounds.lo);
    BwNumberText hi = bw_format_exact(column->bounds.hi);
    (is_discrete(self, i) ? bw_builder_write_integer : bw_builder_write_variable)(
        self->builder, column->place, column->name, isinf(column->bounds.lo) ? NULL : lo.text,
        isinf(column->bounds.hi) ? NULL : hi.text);
  }
  for (int i = 0; i < self->n_constraints; i++)
    write_constraint(self->builder, &self->rows[i]);
  const BwNlRow *objective = &self->rows[self->n_constraints];
  if (self->n_objectives > 0) {
    g_autofree char *body = dup_body(self->builder, objective);
    bw_builder_write(self->builder, BW_SECTION_OBJECTIVE, objective->place, "%s;", body);
  }
  if (self->n_objectives > 1)
    bw_builder_remark(self->builder, objective[1].place,
                      _("There are several objectives. Only the first is used."));
}

void bw_nl_import(BwBuilder *builder, const char *bytes, gsize length, const char *rows,
                  const char *columns) {
  BwNlModel model = {{builder, bytes, bytes, bytes, bytes + length, 1}, builder};
  gboolean ok = read_header(&model);
  if (ok)
    name_everything(&model, rows, columns);
  while (ok && !bw_nl_at_end(&model.in))
    ok = bw_nl_read_segment(&model);
  if (ok && !model.in.failed && (is_complete(&model) || bw_nl_fail_damaged(&model.in)))
    write_model(&model);
  for (int i = 0; model.rows && i < model.n_constraints + model.n_objectives; i++) {
    g_free((BwNode *)model.rows[i].curved.nodes);
    g_free((BwNode *)model.rows[i].linear.nodes);
  }
  g_free(model.rows);
  g_free(model.columns);
}
