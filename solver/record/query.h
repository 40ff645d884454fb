/* Questions about the state of a run after a step. */
#pragma once

#include "solver/record/record.h"

/* The names that scripts see. Every limit, and an interruption, is "limit". */
const char *bw_fate_get_name(BwFate fate);
const char *bw_status_get_name(BwStatus status);

/* Whether the fate proves that the box need not be searched. */
gboolean bw_fate_is_discard(BwFate fate);

/* Whether such a box names the formula that ruled it out. */
gboolean bw_fate_blames_formula(BwFate fate);

/* Whether a run under these settings can give a box that fate. */
gboolean bw_fate_is_possible(BwFate fate, const BwSettings *settings);

/* The merit that an incumbent is proved to reach. */
double bw_record_get_merit(const BwRecord *record, int incumbent);

/* CLB as a merit; -∞ without an incumbent. */
double bw_record_get_clb(const BwRecord *record, int step);

/* The incumbents, and the CLB, with which a step tests boxes: those before its local searches. */
int bw_record_count_incumbents_at_test(const BwRecord *record, int step);
double bw_record_get_clb_at_test(const BwRecord *record, int step);

/* The CLB that a box was judged against: that of its decision or, while it is alive, of `step`. */
double bw_record_get_clb_for(const BwRecord *record, int step, int box);

/* Holds the optimum, in the user's sense. Empty if the problem is proved infeasible. */
BwInterval bw_record_get_enclosure(const BwRecord *record, int step);

typedef struct {
  int n;
  int variables[BW_MAX_SPLIT]; /* ascending */
  double cuts[BW_MAX_SPLIT];
} BwSplit;

/* How a box whose fate is BW_FATE_SPLIT was cut. */
BwSplit bw_record_get_split(const BwRecord *record, int box);

/* A part cut off one variable. */
typedef struct {
  BwInferenceKind by; /* BW_FACE, BW_REVISE, BW_SHAVE, BW_SUM or BW_PUSH */
  int formula;        /* that was revised, or -1 */
  int variable;
  BwInterval before, after;
} BwCut;

/* Of BwCut, in order. It is empty if the evidence was not kept. */
GArray *bw_record_dup_cuts(const BwRecord *record, int box);

/* The smallest box that holds the point, or BW_NO_BOX if it is outside the bounds. On a face
 * that two boxes share, one that is still alive wins. */
int bw_record_find_point(const BwRecord *record, int step, const double *point);

/* That of the box, or BW_FATE_CONTRACTED if the point is in a part that was cut off it. */
BwFate bw_record_get_point_fate(const BwRecord *record, int step, int box, const double *point);

/* The box itself if the step knows it, or else the nearest ancestor that it knows. */
int bw_record_find_known(const BwRecord *record, int step, int box);

/* The mean number of variables in a split; 0 before the first. */
double bw_record_get_mean_split(const BwRecord *record, int step);
