/* The workings of the techniques that cut parts off a box. */
#pragma once

#include "solver/bound/assessment.h"
#include "solver/explain/table.h"
#include "solver/explain/words.h"

/* Of BwCut, in order: the first few that can be seen in four digits. `n_others` may be NULL. */
GArray *bw_dup_notable_cuts(const BwRecord *record, int box, int *n_others);

/* What one of the box's cuts leaves of the points worth keeping, and why. */
char *bw_explain_cut(const BwRecord *record, int box, const BwCut *cut);

/* Why the first of those boxes to lose all its volume did so; empty if none did. */
char *bw_explain_narrowing(const BwRecord *record, int first, int last);

typedef struct {
  BwInference row; /* it borrows from the record */
  double weight;
} BwSummand;

/* Of BwSummand: the relaxation's sum that discarded the box, or else the last that bounded the
 * objective, or else the first that cut it. */
GArray *bw_dup_summands(const BwRecord *record, int box);

/* Each reads the evidence of a box, and a row links to a formula. */
BwTable *bw_cuts_table_new(const BwRecord *record, int box);
BwTable *bw_multipliers_table_new(const BwRecord *record, int box);

/* Which cut took a point off a box. */
char *bw_explain_cut_at(const BwRecord *record, int box, const double *point);

/* For each node of a formula as typed, what is left of its range on the assessed box once the
 * formula must hold, or the objective reach the merit `clb`. It is empty where nothing is. */
BwInterval *bw_dup_backward_pass(const BwAssessment *assessment, int formula, double clb);

/* Whether a range has lost more than rounding could account for. */
gboolean bw_narrowing_shows(BwInterval before, BwInterval after);
