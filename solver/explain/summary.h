/* Summaries of a run by step and by subtree, so that a question about any step of a long run need
 * not visit every box. They are made when first needed, and kept. Any thread may ask; a question
 * about a long run may wait for another's. */
#pragma once

#include "solver/record/query.h"

typedef struct BwSummary BwSummary;

BwSummary *bw_summary_new(BwRecord *record);
BwSummary *bw_summary_ref(BwSummary *summary);
void bw_summary_unref(BwSummary *summary);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwSummary, bw_summary_unref)

/* Counts after a step. It is one block, for g_free(). */
typedef struct {
  double *fates;    /* boxes of each fate */
  double *discards; /* boxes that each formula ruled out */
  double *shares;   /* and their share of the volume */
  double *cuts;     /* splits along each variable */
} BwTally;

BwTally *bw_summary_dup_tally(BwSummary *summary, int step);

/* A family of more children than this is drawn with its leaves grouped by fate. */
#define BW_MOST_UNGROUPED 8

typedef struct {
  float width;     /* in leaves; a group of leaves shares the width of two */
  float ceiling;   /* at least the box's rank once there is an incumbent */
  int decided_at;  /* the box's own */
  int alive_until; /* at any earlier step, it holds a box that is not ruled out */
  int height;      /* levels */
} BwSubtree;

/* A BwSubtree for each box, by its number. For a long run, widths and heights are those of a step
 * that may be up to twice as late. In a short one, `collapsed` boxes (of int, or NULL) count as
 * leaves. */
GBytes *bw_summary_dup_subtrees(BwSummary *summary, int step, const GArray *collapsed);

/* Of int: the first `most` boxes of this stage's list or the next's, in the order of service. */
GArray *bw_summary_dup_queue(BwSummary *summary, int step, gboolean next_stage, int most);

/* Of int: subtrees that hold every box not ruled out, and each hold one. They are those boxes
 * themselves if there are at most `most`. */
GArray *bw_summary_dup_cover(BwSummary *summary, int step, int most);

/* The hull of one variable over the cores of the boxes not ruled out. */
BwInterval bw_summary_find_hull(BwSummary *summary, int step, int variable);

/* One more thing to keep with the run, for a drawing's own summary. The slot is NULL at first, and
 * is locked in between. */
gpointer *bw_summary_lock_slot(BwSummary *summary, GDestroyNotify destroy);
void bw_summary_unlock_slot(BwSummary *summary);
