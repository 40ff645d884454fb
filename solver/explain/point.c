#include "solver/explain/point.h"

#include "solver/explain/explain.h"
#include "solver/explain/narrowing.h"
#include "solver/read/reader.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MOST_ROWS 60
#define MOST_BITS 8192
#define MOST_WORK 2000000 /* bits times nodes */

static gpointer fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
static gpointer fail(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(
      error, g_error_new_valist(G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, format, arguments));
  va_end(arguments);
  return NULL;
}

/* The parts between commas and semicolons that are outside brackets; or, without any, between
 * spaces. */
static char **split_coordinates(const char *text) {
  g_autofree char *copy = g_strstrip(g_strdup(text));
  gsize length = strlen(copy);
  if (length > 1 && strchr("([", copy[0]) && strchr(")]", copy[length - 1]) && strpbrk(copy, ",;"))
    copy[0] = copy[length - 1] = ' ';
  int depth = 0;
  for (char *p = copy; *p; p++) {
    depth += (*p == '(') - (*p == ')');
    if (depth == 0 && *p == ',')
      *p = ';';
  }
  return g_regex_split_simple(strpbrk(copy, ";=") ? ";" : "\\s+", copy, 0, 0);
}

/* The language's own reader, so that a coordinate is typed like any constant. NaN on failure. */
static double read_constant(const char *text) {
  g_autofree char *source = g_strdup_printf("variables _; minimize (%s\n)", text);
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_autoptr(BwProblem) problem = bw_read_problem(source, diagnostics);
  if (!problem || problem->variables[0].used)
    return NAN;
  const BwExpr *expr = &problem->formulas[BW_OBJECTIVE].expr;
  g_autoptr(BwEnclosure) enclosure = bw_enclosure_new_constant(expr, 128);
  const BwBig *value = bw_enclosure_get_big(enclosure, bw_expr_root(expr));
  return value->partial ? NAN : mpfi_get_d(value->value);
}

GArray *bw_point_parse(const BwProblem *problem, const char *text, GError **error) {
  g_auto(GStrv) parts = split_coordinates(text);
  g_autoptr(GArray) point =
      g_array_set_size(g_array_new(FALSE, TRUE, sizeof(double)), (guint)problem->n_variables);
  g_autofree gboolean *given = g_new0(gboolean, problem->n_variables);
  int count = (int)g_strv_length(parts);
  if (count != problem->n_variables)
    return fail(
        error,
        ngettext("A point of this problem has %d coordinate, not %d.",
                 "A point of this problem has %d coordinates, not %d. Separate them with commas.",
                 (gulong)problem->n_variables),
        problem->n_variables, count);
  for (int i = 0; i < count; i++) {
    char *equals = strchr(parts[i], '=');
    if (equals)
      *equals = '\0';
    int variable = equals ? bw_problem_find_variable(problem, g_strstrip(parts[i])) : i;
    const char *number = g_strstrip(equals ? equals + 1 : parts[i]);
    if (variable < 0)
      return fail(error, _("There is no variable “%s”."), parts[i]);
    if (given[variable])
      return fail(error, _("“%s” is given twice."), problem->variables[variable].name);
    given[variable] = TRUE;
    g_array_index(point, double, variable) = read_constant(number);
    if (!isfinite(g_array_index(point, double, variable)))
      return fail(error, _("“%s” is not a number."), number);
  }
  return g_steal_pointer(&point);
}

char *bw_point_dup_exact_text(const BwProblem *problem, const double *point) {
  GString *out = g_string_new(NULL);
  for (int i = 0; i < problem->n_variables; i++)
    g_string_append_printf(out, "%s%s = %s", i > 0 ? ", " : "", problem->variables[i].name,
                           bw_format_exact(point[i]).text);
  return g_string_free(out, FALSE);
}

/* What stands for each coordinate. One that does not print exactly was perhaps typed as a decimal
 * or as pi/4, and then lies between its neighbours. */
static BwInterval *dup_surroundings(const BwProblem *problem, const double *point) {
  BwInterval *box = g_new(BwInterval, problem->n_variables);
  BwBig printed;
  bw_big_init(&printed, DBL_MANT_DIG);
  for (int i = 0; i < problem->n_variables; i++) {
    bw_big_set_literal(&printed, bw_format_exact(point[i]).text);
    box[i] = bw_intervals_equal(bw_big_get(&printed), bw_point(point[i]))
                 ? bw_point(point[i])
                 : bw_interval(nextafter(point[i], -INFINITY), nextafter(point[i], INFINITY));
  }
  bw_big_clear(&printed);
  return box;
}

static gboolean is_sharp(BwInterval a) {
  return bw_interval_is_empty(a) || bw_interval_width(a) <= 1e-9 * bw_interval_magnitude(a);
}

/* As typed, and at as high a precision as it takes to tell the value, where any does. */
static BwRange find_value(const BwProblem *problem, int formula, const BwInterval *box) {
  const BwExpr *expr = &problem->formulas[formula].expr;
  BwRange range = {BW_ENTIRE, TRUE};
  for (int bits = 128;
       bits == 128 || (bits <= MOST_BITS && (gint64)bits * expr->n_nodes <= MOST_WORK &&
                       !is_sharp(range.interval));
       bits *= 4) {
    g_autoptr(BwEnclosure) enclosure = bw_enclosure_new(expr, bits);
    range = bw_enclosure_evaluate(enclosure, box, NULL);
  }
  return range;
}

static gboolean tells_value(BwInterval a) {
  return bw_interval_is_bounded(a) && is_sharp(a);
}

static void say_violation(GString *out, const BwRecord *record, int formula, const BwInterval *box,
                          BwInterval value) {
  const BwProblem *problem = bw_record_get_problem(record);
  g_auto(BwComparison) sides =
      bw_comparison_make(problem, bw_record_get_settings(record), formula, box, value);
  BwNumberText about = bw_format_plain(bw_interval_centre(sides.range));
  /* Six digits may not tell it from the limit. */
  if (tells_value(sides.range) && !g_str_equal(about.text, bw_format_plain(sides.shift).text))
    bw_say(out, _("At the point itself, “%s” fails: %s is about %s, and must be %s."),
           problem->formulas[formula].name, sides.subject, about.text, sides.demand);
  else
    bw_say(out, _("At the point itself, “%s” fails: %s lies in %s, and must be %s."),
           problem->formulas[formula].name, sides.subject, bw_comparison_format(&sides).text,
           sides.demand);
}

static void say_point_itself(GString *out, const BwRecord *record, int step, const double *point) {
  const BwProblem *problem = bw_record_get_problem(record);
  const BwSettings *settings = bw_record_get_settings(record);
  g_autofree BwInterval *box = dup_surroundings(problem, point);
  gboolean feasible = TRUE;
  BwInterval objective = BW_ENTIRE;
  for (int i = 0; i < problem->n_variables; i++)
    if (problem->variables[i].is_integer && point[i] != round(point[i])) {
      bw_say(out, _("At the point itself, “%s” is not a whole number."),
             problem->variables[i].name);
      return;
    }
  /* A coordinate that is exactly a double may be just past a bound that is none. */
  for (int i = 0; i < problem->n_variables; i++)
    feasible &= box[i].lo < box[i].hi || bw_interval_holds(problem->variables[i].inner, point[i]);
  for (int i = 0; i < problem->n_formulas; i++) {
    BwFinding finding =
        bw_finding_from_range(find_value(problem, i, box), problem->formulas[i].kind,
                              bw_formula_get_tolerance(&problem->formulas[i], settings));
    BwInterval value = finding.range.interval;
    if (finding.standing == BW_STANDING_UNDEFINED)
      bw_say(out, _("At the point itself, “%s” is undefined."), bw_formula_get_title(problem, i));
    else if (finding.standing == BW_STANDING_VIOLATED)
      say_violation(out, record, i, box, value);
    if (finding.standing >= BW_STANDING_VIOLATED)
      return;
    feasible &= finding.standing == BW_STANDING_MET;
    objective = i == BW_OBJECTIVE ? value : objective;
  }
  if (!feasible)
    bw_say(out, _("The point itself is too near a boundary to tell whether it is feasible."));
  else if (!problem->has_objective)
    bw_say(out, _("The point itself meets every constraint."));
  else if (tells_value(objective))
    bw_say(out, _("The point itself meets every constraint, and its objective is about %s."),
           bw_format_plain(bw_interval_centre(objective)).text);
  else
    bw_say(out, _("The point itself meets every constraint, and its objective lies in %s."),
           bw_format_interval(objective, BW_DIGITS).text);
  double best = bw_record_get_clb(record, step);
  if (feasible && problem->has_objective && bw_problem_best_merit(problem, objective) < best)
    bw_say(
        out, _("That is worse than the best value so far, %s = %s, so it is not the optimum."),
        bw_best_get_name(problem),
        bw_format_merit(problem, best, TRUE,
                        bw_format_digits_between(bw_problem_best_merit(problem, objective), best))
            .text);
}

char *bw_explain_point(const BwRecord *record, int step, const double *point, int explained) {
  const BwProblem *problem = bw_record_get_problem(record);
  int id = bw_record_find_point(record, step, point);
  for (int i = 0; i < problem->n_variables; i++)
    if (!bw_interval_holds(bw_record_get_bounds(record, BW_ROOT)[i], point[i]))
      return g_strdup_printf(
          _("This point was never a candidate: “%s” is outside its bounds, %s."),
          problem->variables[i].name,
          bw_format_apart(problem->variables[i].domain, bw_point(point[i])).text);
  GString *out = g_string_new(NULL);
  g_autofree char *discard = id != BW_NO_BOX ? bw_explain_discard(record, step, id) : NULL;
  if (id != BW_NO_BOX && bw_record_is_cut_off(record, id, point)) {
    g_autofree char *cut = bw_explain_cut_at(record, id, point);
    bw_say(out, _("It was ruled out at step %d, in a part that was cut off box %d. %s"),
           bw_record_get_box(record, id)->made_at, id, cut);
  } else if (discard)
    bw_say(out, _("It was ruled out at step %d, with box %d. %s"),
           bw_record_get_box(record, id)->decided_at, id, id == explained ? "" : discard);
  else if (id != BW_NO_BOX)
    bw_say(out, _("The search has not ruled it out: it lies in box %d, which is %s."), id,
           bw_fate_get_title(bw_box_get_fate(bw_record_get_box(record, id), step)));
  g_string_append_c(out, '\n');
  say_point_itself(out, record, step, point);
  bw_say_tolerance(out, record);
  return g_string_free(out, FALSE);
}

/* Which side of each cut the child took, as in "x ≥ 0, y ≤ 1". */
static char *dup_sides(const BwRecord *record, int parent, int child) {
  BwSplit split = bw_record_get_split(record, parent);
  GString *out = g_string_new(NULL);
  for (int k = 0; k < split.n; k++) {
    gboolean above = bw_record_get_bounds(record, child)[split.variables[k]].lo >= split.cuts[k];
    g_string_append_printf(out, "%s%s %s %s", k > 0 ? ", " : "",
                           bw_record_get_problem(record)->variables[split.variables[k]].name,
                           above ? "≥" : "≤",
                           bw_format(split.cuts[k], 10, above ? BW_ROUND_DOWN : BW_ROUND_UP).text);
  }
  return g_string_free(out, FALSE);
}

BwTable *bw_ancestry_table_new(const BwRecord *record, int step, int box) {
  g_autoptr(GArray) chain = g_array_new(FALSE, FALSE, sizeof(int));
  for (int id = box; id != BW_NO_BOX && chain->len < MOST_ROWS;
       id = bw_record_get_box(record, id)->parent)
    g_array_append_val(chain, id);
  BwTable *table = bw_table_new(BW_CELLS(_("Step"), _("Box"), _("Fate"), _("The point’s side")));
  for (int k = (int)chain->len - 1; k >= 0; k--) {
    int id = g_array_index(chain, int, k);
    const BwBox *found = bw_record_get_box(record, id);
    BwFate fate = bw_box_get_fate(found, step);
    g_autofree char *sides =
        k > 0 ? dup_sides(record, id, g_array_index(chain, int, k - 1)) : g_strdup("");
    bw_table_add(table, k == 0, id,
                 BW_CELLS(fate == BW_FATE_PENDING ? "" : bw_format_count(found->decided_at).text,
                          bw_format_count(id).text, bw_fate_get_title(fate), sides));
  }
  return table;
}

BwTable *bw_discards_table_new(const BwProblem *problem, const BwTally *tally) {
  BwTable *table = bw_table_new(BW_CELLS(_("Constraint"), _("Boxes"), _("Volume (%)")));
  for (int i = 0; i < problem->n_formulas && table->rows->len < MOST_ROWS; i++)
    if (tally->discards[i] > 0 || (i != BW_OBJECTIVE && problem->n_formulas <= MOST_ROWS))
      bw_table_add(table, FALSE, i,
                   BW_CELLS(bw_formula_get_title(problem, i),
                            bw_format_count((gint64)tally->discards[i]).text,
                            bw_format(100 * tally->shares[i], 3, BW_ROUND_NEAREST).text));
  return table;
}
