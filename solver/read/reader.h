/* Reads the problem language, which docs/language.md describes. */
#pragma once

#include "solver/model/problem.h"
#include "solver/read/diagnostic.h"

/* Adds errors and warnings to `diagnostics`, and returns NULL if there was an error. `text` must
 * be valid UTF-8. */
BwProblem *bw_read_problem(const char *text, GPtrArray *diagnostics);

/* The same for a text that Boxwood wrote itself: it warns of the problem, but not of the way in
 * which it is written. A warning says what to write only if the source can hold that too. */
BwProblem *bw_read_translation(const char *text, gboolean offers_mends, GPtrArray *diagnostics);
