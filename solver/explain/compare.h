/* Two runs on one problem. */
#pragma once

#include "solver/explain/table.h"
#include "solver/explain/words.h"

/* The first step, from `from` on, at which they differ; -1 if they agree as far as both go. */
int bw_find_divergence(const BwRecord *a, const BwRecord *b, int from);

/* How they differ at that step, or that they agree if it is -1. The runs are called A and B. */
char *bw_explain_divergence(const BwRecord *a, const BwRecord *b, int step);

/* A column of counts for each run, after the step given for it. */
BwTable *bw_counts_table_new(const BwRecord *const records[2], const int steps[2]);
