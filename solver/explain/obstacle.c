#include "solver/explain/obstacle.h"

#include <glib/gi18n-lib.h>

#define MOST_TOLD 16
#define FAR 1e9

static void append_coordinate(GString *out, const BwProblem *problem, const BwRay *ray, int i) {
  g_autofree char *origin = bw_coordinate_dup_text(problem, i, ray->origin[i]);
  double direction = ray->direction[i];
  gboolean has_origin = ray->origin[i] != 0 || direction == 0;
  g_string_append_printf(out, "%s%s\u00A0=\u00A0%s", i > 0 ? ", " : "", problem->variables[i].name,
                         has_origin ? origin : "");
  if (direction == 0)
    return;
  g_string_append(out, direction < 0 ? (has_origin ? " − " : "−") : has_origin ? " + " : "");
  BwNumberText factor = bw_format_exact(fabs(direction));
  g_string_append(out, fabs(direction) != 1 || ray->is_inward ? factor.text : "");
  g_string_append(out, ray->is_inward ? "/τ" : "τ");
}

static gboolean is_printed_exactly(double x) {
  return g_str_equal(bw_format(x, 15, BW_ROUND_DOWN).text, bw_format(x, 15, BW_ROUND_UP).text);
}

void bw_say_ray(GString *out, const BwRecord *record, int step) {
  const BwProblem *problem = bw_record_get_problem(record);
  BwRay ray;
  if (!bw_record_find_ray(record, step, &ray))
    return;
  g_autoptr(GString) path = g_string_new(NULL);
  for (int i = 0; i < MIN(problem->n_variables, MOST_TOLD); i++)
    append_coordinate(path, problem, &ray, i);
  g_string_append(path, problem->n_variables > MOST_TOLD ? ", …" : "");
  bw_say(out,
         problem->minimize ? _("Unbounded: %s is proved feasible for every whole τ from %s on, and "
                               "the objective falls without limit as τ grows.")
                           : _("Unbounded: %s is proved feasible for every whole τ from %s on, and "
                               "the objective rises without limit as τ grows."),
         path->str, bw_format_exact(ray.start).text);
  gboolean is_exact = is_printed_exactly(ray.start);
  for (int i = 0; i < problem->n_variables; i++)
    is_exact &=
        is_printed_exactly(ray.direction[i]) &&
        (is_printed_exactly(ray.origin[i]) || bw_interval_is_empty(problem->variables[i].inner));
  if (!is_exact)
    bw_say(out, _("The numbers of free variables stand for the nearest doubles."));
}

/* The deepest of the live boxes with the best bound. */
static int find_obstacle(const BwRecord *record, int step) {
  const BwStep *now = bw_record_get_step(record, step);
  int found = BW_NO_BOX;
  for (int id = BW_ROOT; id <= now->n_boxes; id++) {
    const BwBox *box = bw_record_get_box_in_scan(record, id);
    if (box->bound >= now->bound && bw_fate_is_alive(bw_box_get_fate(box, step)) &&
        (found == BW_NO_BOX || box->depth > bw_record_get_box(record, found)->depth))
      found = id;
  }
  return found;
}

char *bw_explain_obstacle(const BwRecord *record, int step) {
  const BwProblem *problem = bw_record_get_problem(record);
  BwStatus status = bw_record_get_status(record, step);
  int id = status == BW_UNRESOLVED || status == BW_TIME_LIMIT || status == BW_MEMORY_LIMIT
               ? find_obstacle(record, step)
               : BW_NO_BOX;
  if (id == BW_NO_BOX || (bw_record_get_settings(record)->all && !problem->has_objective))
    return NULL;
  const BwInterval *core = bw_record_get_core(record, id);
  int worst = BW_NO_VARIABLE;
  double furthest = -1;
  gboolean is_above = FALSE;
  for (int k = 0; k < 2 * problem->n_variables; k++) {
    BwInterval side = k % 2 ? core[k / 2] : bw_interval_neg(core[k / 2]);
    if (problem->variables[k / 2].used &&
        isinf(bw_interval_end(problem->variables[k / 2].domain, k % 2)) && side.hi > FAR &&
        fmax(side.lo, 0) > furthest) {
      furthest = fmax(side.lo, 0);
      worst = k / 2;
      is_above = k % 2;
    }
  }
  if (worst != BW_NO_VARIABLE)
    return g_strdup_printf(is_above ? _("Box %d keeps the gap open: nothing could be proved for "
                                        "large %s. Give that variable an upper bound.")
                                    : _("Box %d keeps the gap open: nothing could be proved for "
                                        "very negative %s. Give that variable a lower bound."),
                           id, problem->variables[worst].name);
  if (bw_record_get_box(record, id)->bound < INFINITY)
    return NULL;
  g_autofree char *bounds = bw_bounds_dup_text(problem, core, ", ");
  return g_strdup_printf(_("Box %d keeps the gap open: no finite bound on the objective was found "
                           "for %s. If it has a pole there, add a bound that keeps away from it."),
                         id, bounds);
}
