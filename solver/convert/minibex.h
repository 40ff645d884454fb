/* Writes a problem for IBEX. */
#pragma once

#include "solver/model/problem.h"
#include "solver/read/diagnostic.h"

/* Loops, functions and constants are written out, and names are made to suit IBEX. A maximisation
 * becomes the minimisation of its negative, with a warning in `diagnostics`. NULL, with an error,
 * if that passes the limit on size. */
char *bw_problem_dup_minibex(const BwProblem *problem, GPtrArray *diagnostics);
