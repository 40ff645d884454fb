/* Reads the problem language, which docs/language.md describes. */
#pragma once

#include "solver/model/problem.h"
#include "solver/read/diagnostic.h"

/* Adds errors and warnings to `diagnostics`, and returns NULL if there was an error. `text` must
 * be valid UTF-8. */
BwProblem *bw_read_problem(const char *text, GPtrArray *diagnostics);
