/* The boxes not ruled out, arranged for the search: the paper's lists B_s and B_s+1, and the
 * greatest merit among them. A box drops out when the record decides it. */
#pragma once

#include "solver/record/record.h"

typedef struct BwFrontier BwFrontier;

/* The record must outlive it. */
BwFrontier *bw_frontier_new(const BwRecord *record);
void bw_frontier_free(BwFrontier *frontier);

/* Adds a pending box to this stage's list or the next's; a small box, which must be added
 * again once it is set aside, only counts for the bound. */
void bw_frontier_add(BwFrontier *frontier, int box, gboolean next_stage);

/* The first box of this stage's list, or BW_NO_BOX. */
int bw_frontier_get_first(BwFrontier *frontier);

/* Makes the next stage's list this stage's. */
void bw_frontier_advance(BwFrontier *frontier);

/* Ranks both lists again, now that there is an incumbent. */
void bw_frontier_note_incumbent(BwFrontier *frontier);

/* -∞ if every box is ruled out. */
double bw_frontier_get_bound(BwFrontier *frontier);

gsize bw_frontier_get_bytes(const BwFrontier *frontier);
