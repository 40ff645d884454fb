/* Two runs on one problem. */
#pragma once

#include "solver/explain/summary.h"
#include "solver/explain/table.h"
#include "solver/explain/words.h"

/* The first step, from `from` on, at which they differ; -1 if they agree as far as both go. */
int bw_find_divergence(const BwRecord *a, const BwRecord *b, int from);

/* How they differ at that step, or that they agree if it is -1. The runs are called A and B. */
char *bw_explain_divergence(const BwRecord *a, const BwRecord *b, int step);

/* Which of the whole runs did better, and by what measure. */
char *bw_explain_verdict(const BwRecord *const records[2]);

/* A column of counts for each run, after the step given for it. */
BwTable *bw_counts_table_new(const BwRecord *const records[2], const int steps[2],
                             const BwTally *const tallies[2]);
