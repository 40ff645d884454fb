/* A small linear program in GLPK. Its answers are guesses: nothing rests on them unchecked. */
#pragma once

#include "solver/interval/interval.h"
#include "solver/model/budget.h"

typedef struct BwLp BwLp;

/* Once the budget, which may be NULL, is spent, solving fails. */
BwLp *bw_lp_new(int n_columns, BwBudget *budget);
void bw_lp_free(BwLp *lp);

/* Removes the rows, so that the next answers depend on nothing before. */
void bw_lp_reset(BwLp *lp);

/* Columns count from 0, and start with cost 0. */
void bw_lp_set_column(BwLp *lp, int column, BwInterval bounds, double cost);

/* Σ values[k]·x[columns[k]] <= most. All must be finite. */
void bw_lp_add_row(BwLp *lp, int count, const int *columns, const double *values, double most);

/* Minimises, from the last basis. `is_new_cost` says that the costs changed, not the rows. */
gboolean bw_lp_solve(BwLp *lp, gboolean is_new_cost);

/* After a success. A multiplier is never negative. */
double bw_lp_get_value(const BwLp *lp, int column);
double bw_lp_get_multiplier(const BwLp *lp, int row);
