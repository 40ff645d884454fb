/* The numbers behind a decision, as tables. Very long ones are cut short, with a note. */
#pragma once

#include "solver/explain/table.h"
#include "solver/explain/words.h"
#include "solver/search/rule.h"

/* The range, standing and uncertainty of each formula, which a row links to. `clb` is a merit. */
BwTable *bw_findings_table_new(const BwAssessment *assessment, double clb);

/* The candidates of the settings' rule, with those of `split` marked. */
BwTable *bw_candidates_table_new(const BwAssessment *assessment, const BwSplit *split);

/* The terms of IIR's weights. */
BwTable *bw_weights_table_new(const BwAssessment *assessment);

/* The INF of each child of the assessed box, in order. */
GArray *bw_split_dup_uncertainties(const BwAssessment *assessment, const BwSplit *split);

/* The children's INF under each rule and, unless it is NULL, under the user's own split. */
BwTable *bw_splits_table_new(const BwAssessment *assessment, const BwSplit *own);
