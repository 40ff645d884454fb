#include "solver/relax/lp.h"

#include <glpk.h>
#include <setjmp.h>

struct BwLp {
  glp_prob *problem; /* NULL after GLPK has failed, until the next reset */
  int n_columns;
  int *indices; /* GLPK's arrays count from 1 */
  double *values;
  BwBudget *budget;
  jmp_buf escape;
};

/* GLPK's state belongs to the thread, and a failure takes every problem in it along. So only one
 * program has a problem at a time. */
static _Thread_local BwLp *owner;

BwLp *bw_lp_new(int n_columns, BwBudget *budget) {
  BwLp *self = g_new0(BwLp, 1);
  self->n_columns = n_columns;
  self->budget = budget;
  self->indices = g_new0(int, n_columns + 1);
  self->values = g_new0(double, n_columns + 1);
  return self;
}

static void release(void) {
  if (owner)
    owner->problem = NULL;
  owner = NULL;
  glp_free_env();
}

void bw_lp_free(BwLp *self) {
  if (owner == self)
    release();
  g_free(self->indices);
  g_free(self->values);
  g_free(self);
}

static int swallow(void *data, const char *text) {
  return TRUE;
}

static void escape(void *data) {
  longjmp(((BwLp *)data)->escape, 1);
}

void bw_lp_reset(BwLp *self) {
  if (owner != self) {
    release();
    owner = self;
    glp_term_hook(swallow, NULL);
    self->problem = glp_create_prob();
  }
  glp_erase_prob(self->problem);
  glp_add_cols(self->problem, self->n_columns);
}

void bw_lp_set_column(BwLp *self, int column, BwInterval bounds, double cost) {
  if (!self->problem)
    return;
  int kind = isinf(bounds.lo)        ? (isinf(bounds.hi) ? GLP_FR : GLP_UP)
             : isinf(bounds.hi)      ? GLP_LO
             : bounds.lo < bounds.hi ? GLP_DB
                                     : GLP_FX;
  glp_set_col_bnds(self->problem, column + 1, kind, bounds.lo, bounds.hi);
  glp_set_obj_coef(self->problem, column + 1, cost);
}

void bw_lp_add_row(BwLp *self, int count, const int *columns, const double *values, double most) {
  if (!self->problem)
    return;
  for (int k = 0; k < count; k++) {
    self->indices[k + 1] = columns[k] + 1;
    self->values[k + 1] = values[k];
  }
  int row = glp_add_rows(self->problem, 1);
  glp_set_mat_row(self->problem, row, count, self->indices, self->values);
  glp_set_row_bnds(self->problem, row, GLP_UP, 0, most);
}

gboolean bw_lp_solve(BwLp *self, gboolean is_new_cost) {
  if (!self->problem || bw_budget_is_spent(self->budget))
    return FALSE;
  glp_smcp options;
  glp_init_smcp(&options);
  options.msg_lev = GLP_MSG_OFF;
  options.meth = is_new_cost ? GLP_PRIMAL : GLP_DUALP;
  options.pricing = GLP_PT_STD;
  options.tol_bnd = options.tol_dj = 1e-9;
  /* A count, unlike a time, ends it at the same place in every run. */
  options.it_lim = 100 + 2 * (self->n_columns + glp_get_num_rows(self->problem));
  /* Rounded up, so that the clock ends only a solve after which the run ends too. */
  double milliseconds = self->budget ? 1e3 * (self->budget->deadline - bw_clock()) + 2 : INFINITY;
  options.tm_lim = (int)CLAMP(milliseconds, 1, G_MAXINT);
  /* On numerical trouble GLPK would abort the process. */
  if (setjmp(self->escape)) {
    release();
    return FALSE;
  }
  glp_error_hook(escape, self);
  int failure = glp_simplex(self->problem, &options);
  glp_error_hook(NULL, NULL);
  return !failure && glp_get_status(self->problem) == GLP_OPT;
}

double bw_lp_get_value(const BwLp *self, int column) {
  return glp_get_col_prim(self->problem, column + 1);
}

double bw_lp_get_multiplier(const BwLp *self, int row) {
  double multiplier = -glp_get_row_dual(self->problem, row + 1);
  return multiplier > 0 && isfinite(multiplier) ? multiplier : 0;
}
