/* What became of a point: the answer to "why not here?". */
#pragma once

#include "solver/explain/summary.h"
#include "solver/explain/table.h"
#include "solver/explain/words.h"

/* Reads "1, 2", "(1; 2)" or "y = 2, x = pi/4" into an array of a double for each variable. */
GArray *bw_point_parse(const BwProblem *problem, const char *text, GError **error);

/* In a form that reads back as the same point. */
char *bw_point_dup_exact_text(const BwProblem *problem, const double *point);

/* The box that holds it and how that box stands; then what is true at the point itself. It leaves
 * out the reason for discarding the box `explained`, which may be BW_NO_BOX. */
char *bw_explain_point(const BwRecord *record, int step, const double *point, int explained);

/* The decisions from the root down to a box; a row links to its box. */
BwTable *bw_ancestry_table_new(const BwRecord *record, int step, int box);

/* The boxes and the volume that each formula has discarded; a row links to its formula. */
BwTable *bw_discards_table_new(const BwProblem *problem, const BwTally *tally);
