#include "solver/local/slsqp.h"

#include <nlopt.h>

/* NLopt returns the best point within this tolerance; 0 would make it discard the answer. */
#define TOLERANCE 1e-9

/* Across a wider interval, a unit step would leave all that matters behind. */
#define WIDEST_SCALE 1e6

typedef struct Run Run;

typedef struct {
  Run *run;
  int formula;
  double factor;
} Row;

/* SLSQP sees only the free variables, as u with x = origin + unit·u. */
struct Run {
  BwLocalContext *context;
  const BwInterval *box;
  nlopt_opt optimizer;
  int n_free;
  int *free;
  double *origins, *units;
  double *point, *gradient;
};

static void place(Run *run, const double *u) {
  for (int k = 0; k < run->n_free; k++) {
    double x = run->origins[k] + run->units[k] * u[k];
    run->point[run->free[k]] = CLAMP(x, run->box[run->free[k]].lo, run->box[run->free[k]].hi);
  }
}

static double evaluate(unsigned n, const double *u, double *slopes, void *data) {
  const Row *row = data;
  Run *run = row->run;
  BwLocalContext *context = run->context;
  place(run, u);
  double value =
      slopes ? bw_sampler_gradient(context->sampler, row->formula, run->point, run->gradient)
             : bw_sampler_value(context->sampler, row->formula, run->point);
  gboolean lost = FALSE;
  for (unsigned k = 0; k < n; k++) {
    lost |= !isfinite(u[k]);
    double slope = row->factor * run->units[k] * run->gradient[run->free[k]];
    if (slopes)
      slopes[k] = isfinite(slope) ? slope : 0;
  }
  context->evaluations += row->formula == BW_OBJECTIVE;
  if (lost || (row->formula == BW_OBJECTIVE && bw_budget_is_spent(context->budget)))
    nlopt_force_stop(run->optimizer);
  /* Where a formula is undefined, a huge value sends the line search back. */
  return isfinite(value) ? row->factor * value : 1e30;
}

/* The formula's greatest change over one unit of a variable, at the start. */
static double steepness(Run *run, int formula) {
  bw_sampler_gradient(run->context->sampler, formula, run->point, run->gradient);
  double most = 0;
  for (int k = 0; k < run->n_free; k++)
    most = fmax(most, fabs(run->gradient[run->free[k]] * run->units[k]));
  return isfinite(most) && most > 1e-100 ? most : 1;
}

static gboolean add_rows(Run *run, BwSlsqpOptions options, Row *rows) {
  const BwProblem *problem = run->context->problem;
  int n_equalities = 0;
  gboolean ok = TRUE;
  for (int i = 0; i < problem->n_formulas && ok; i++) {
    Row *row = &rows[2 * (gsize)i];
    *row = (Row){run, i, options.scaled ? 1 / steepness(run, i) : 1};
    if (i == BW_OBJECTIVE) {
      row->factor *= problem->minimize ? 1 : -1;
      ok = nlopt_set_min_objective(run->optimizer, evaluate, row) > 0;
    } else if (problem->formulas[i].kind == BW_FORMULA_EQUALITY && !options.paired &&
               ++n_equalities <= run->n_free) {
      ok = nlopt_add_equality_constraint(run->optimizer, evaluate, row, TOLERANCE) > 0;
    } else {
      row[1] = (Row){run, i, -row->factor};
      for (int side = 0; side <= (problem->formulas[i].kind == BW_FORMULA_EQUALITY) && ok; side++)
        ok = nlopt_add_inequality_constraint(run->optimizer, evaluate, row + side, TOLERANCE) > 0;
    }
  }
  return ok;
}

static void optimize(Run *run, BwSlsqpOptions options) {
  g_autofree double *u = g_new0(double, run->n_free);
  g_autofree Row *rows = g_new(Row, 2 * (gsize)run->context->problem->n_formulas);
  for (int k = 0; k < run->n_free; k++) {
    BwInterval side = run->box[run->free[k]];
    double start = run->point[run->free[k]];
    double width = bw_interval_width(side);
    run->origins[k] = start;
    run->units[k] = !options.scaled ? 1 : width <= WIDEST_SCALE ? width : fmax(1, fabs(start));
    nlopt_set_lower_bound(run->optimizer, k, (side.lo - start) / run->units[k]);
    nlopt_set_upper_bound(run->optimizer, k, (side.hi - start) / run->units[k]);
  }
  nlopt_set_maxeval(run->optimizer, options.max_evaluations);
  nlopt_set_xtol_abs1(run->optimizer, 1e-13);
  nlopt_set_xtol_rel(run->optimizer, 1e-11);
  double value = 0;
  /* The result code says nothing about the point, so the caller judges that. */
  if (add_rows(run, options, rows))
    nlopt_optimize(run->optimizer, u, &value);
  for (int k = 0; k < run->n_free; k++)
    u[k] = isfinite(run->origins[k] + run->units[k] * u[k]) ? u[k] : 0;
  place(run, u);
}

void bw_slsqp_run(BwLocalContext *context, const BwInterval *box, BwSlsqpOptions options,
                  double *point) {
  int n = context->problem->n_variables;
  g_autofree int *free = g_new(int, n);
  g_autofree double *numbers = g_new0(double, 3 * (gsize)n);
  Run run = {context, box, NULL, 0, free, numbers, numbers + n, point, numbers + 2 * (gsize)n};
  for (int i = 0; i < n; i++)
    if (box[i].lo < box[i].hi && context->problem->variables[i].used)
      free[run.n_free++] = i;
  run.optimizer = run.n_free > 0 ? nlopt_create(NLOPT_LD_SLSQP, (unsigned)run.n_free) : NULL;
  if (!run.optimizer)
    return;
  optimize(&run, options);
  nlopt_destroy(run.optimizer);
}
