#include "solver/explain/solutions.h"

#include <glib/gi18n-lib.h>

#define MOST_COLUMNS 6

char *bw_solutions_dup_headline(const BwSolutions *solutions, const BwRecord *record) {
  gulong n = (gulong)solutions->n;
  if (bw_record_is_paving(record))
    return g_strdup(_("The feasible set is paved"));
  return g_strdup_printf(
      bw_record_get_problem(record)->has_objective
          ? ngettext("Every optimiser is in %d box", "Every optimiser is in one of %d boxes", n)
      : solutions->n_unique == solutions->n
          ? ngettext("Proved: there is exactly %d solution",
                     "Proved: there are exactly %d solutions", n)
          : ngettext("Every solution is in %d box", "Every solution is in one of %d boxes", n),
      solutions->n);
}

static void say_uniqueness(GString *out, const BwSolutions *solutions, const BwProblem *problem) {
  gulong n = (gulong)solutions->n_unique;
  gboolean has_objective = problem->has_objective;
  if (n > 0)
    bw_say(
        out,
        bw_problem_has_equalities(problem)
            ? ngettext("Krawczyk’s test proves that %d box holds exactly one feasible point.",
                       "Krawczyk’s test proves that %d boxes each hold exactly one feasible point.",
                       n)
            : ngettext("Krawczyk’s test proves that %d box holds exactly one point that is "
                       "stationary in every variable off its bounds.",
                       "Krawczyk’s test proves that %d boxes each hold exactly one point that is "
                       "stationary in every variable off its bounds.",
                       n),
        solutions->n_unique);
  if (has_objective && solutions->n > 1)
    bw_say(out, _("It is not proved that each box holds an optimiser."));
  else if (!has_objective && solutions->n_unique < solutions->n)
    bw_say(out, _("A box without a proof of uniqueness may hold several solutions, or none."));
}

char *bw_solutions_dup_warning(const BwSolutions *solutions, const BwRecord *record) {
  for (int k = 0; k < solutions->n && !bw_record_is_paving(record); k++)
    if (bw_solution_seems_continuous(&solutions->items[k], bw_record_get_problem(record)))
      return g_strdup_printf(_("The answers do not seem to be isolated points: %d small boxes hang "
                               "together, as along a curve or a surface, and are reported as one. "
                               "A cluster width says how finely to trace them."),
                             solutions->items[k].n_merged);
  return NULL;
}

static void say_measure(GString *out, const BwProblem *problem) {
  gboolean has_fixed = FALSE;
  for (int i = 0; i < problem->n_variables; i++)
    has_fixed |= bw_variable_is_fixed(&problem->variables[i]);
  if (has_fixed)
    bw_say(out, _("Fixed variables are left out of that volume."));
  if (bw_problem_has_integers(problem))
    bw_say(out, _("An integer variable’s values are counted."));
}

void bw_say_solutions(GString *out, const BwSolutions *solutions, const BwRecord *record) {
  gboolean has_objective = bw_record_get_problem(record)->has_objective;
  gulong n = (gulong)solutions->n;
  if (solutions->n == 0)
    return;
  if (bw_record_is_paving(record)) {
    bw_say(out,
           _("The feasible set has a volume of at least %s, which is proved inside, and at most "
             "%s, which is not ruled out."),
           bw_format_end(solutions->volume, BW_END_LO, BW_DIGITS).text,
           bw_format_end(solutions->volume, BW_END_HI, BW_DIGITS).text);
    say_measure(out, bw_record_get_problem(record));
    return;
  }
  bw_say(out,
         has_objective ? ngettext("Every global optimiser lies in %d box.",
                                  "Every global optimiser lies in one of %d boxes.", n)
                       : ngettext("Every solution lies in %d box.",
                                  "Every solution lies in one of %d boxes.", n),
         solutions->n);
  say_uniqueness(out, solutions, bw_record_get_problem(record));
  g_autofree char *warning = bw_solutions_dup_warning(solutions, record);
  if (warning)
    bw_say(out, "%s", warning);
}

/* Outward, and in no more digits however narrow it is. */
static BwNumberText format_side(BwInterval side) {
  BwNumberText text;
  g_snprintf(text.text, sizeof text.text, "[%s, %s]",
             bw_format(side.lo, BW_DIGITS, BW_ROUND_DOWN).text,
             bw_format(side.hi, BW_DIGITS, BW_ROUND_UP).text);
  return text;
}

BwTable *bw_solutions_table_new(const BwSolutions *solutions, const BwProblem *problem, int most) {
  int n = MIN(problem->n_variables, MOST_COLUMNS);
  const char *cells[MOST_COLUMNS + 3] = {NULL};
  for (int i = 0; i < n; i++)
    cells[i] = problem->variables[i].name;
  int last = n + (n < problem->n_variables);
  cells[n] = "…";
  cells[last] = _("Unique");
  BwTable *table = bw_table_new(cells);
  for (int k = 0; k < MIN(solutions->n, most); k++) {
    BwNumberText sides[MOST_COLUMNS];
    for (int i = 0; i < n; i++) {
      sides[i] = format_side(solutions->items[k].box[i]);
      cells[i] = sides[i].text;
    }
    cells[last] = solutions->items[k].unique ? _("proved") : "–";
    bw_table_add(table, FALSE, k, cells);
  }
  if (solutions->n > most)
    table->note = g_strdup_printf(
        ngettext("%d more is not shown.", "%d more are not shown.", (gulong)(solutions->n - most)),
        solutions->n - most);
  return table;
}
