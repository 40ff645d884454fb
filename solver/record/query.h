/* Questions about the state of a run after a step. */
#pragma once

#include "solver/model/asymptotics.h"
#include "solver/record/record.h"

/* The names that scripts see. Every limit, and an interruption, is "limit". */
const char *bw_fate_get_name(BwFate fate);
const char *bw_status_get_name(BwStatus status);

static inline gboolean bw_status_is_limit(BwStatus status) {
  return status >= BW_STEP_LIMIT && status <= BW_BOX_LIMIT;
}

/* Whether it answers the problem. */
static inline gboolean bw_status_is_proof(BwStatus status) {
  return status == BW_OPTIMAL || status == BW_INFEASIBLE || status == BW_UNBOUNDED;
}

/* Whether the fate proves that the box need not be searched. */
gboolean bw_fate_is_discard(BwFate fate);

/* Whether the box is decided, and yet not ruled out: too small to cut, or inside. */
static inline gboolean bw_fate_is_set_aside(BwFate fate) {
  return fate == BW_FATE_SMALL || fate == BW_FATE_INSIDE;
}

/* That, or pending. */
static inline gboolean bw_fate_is_alive(BwFate fate) {
  return fate == BW_FATE_PENDING || bw_fate_is_set_aside(fate);
}

/* Whether it is a discard by one of the narrowing techniques, and not by a plain range. */
static inline gboolean bw_fate_is_refutation(BwFate fate) {
  return fate > BW_FATE_SMALL && fate != BW_FATE_INSIDE;
}

/* Whether it is a discard by derivatives or by Newton's step. Such a box names a variable. */
static inline gboolean bw_fate_is_by_calculus(BwFate fate) {
  return fate == BW_FATE_MONOTONE || fate == BW_FATE_CONCAVE || fate == BW_FATE_NEWTON;
}

/* Whether such a box names the formula that ruled it out. */
gboolean bw_fate_blames_formula(BwFate fate);

/* Whether that run can give a box that fate. */
gboolean bw_fate_is_possible(BwFate fate, const BwRecord *record);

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
  BwInferenceKind by; /* BW_FACE, BW_REVISE, BW_SHAVE, BW_SUM, BW_PUSH, BW_WHOLE, BW_TAIL, or
                         BW_MONOTONE to BW_SWEEP */
  int formula;        /* that was revised, or -1 */
  int variable;
  BwInterval before, after;
  int index;               /* among the cuts of its box */
  gboolean follows_others; /* other formulas were revised since the ranges last started afresh */
} BwCut;

/* Of BwCut, in order. It is empty if the evidence was not kept. */
GArray *bw_record_dup_cuts(const BwRecord *record, int box);

/* One row of an interval Newton step: every zero of the system has value + slope·(x - centre) = 0.
 */
typedef struct {
  int variable;
  double centre;
  BwInterval value, slope;
  BwInterval side; /* of the box on which the slopes were taken, as it was before this row */
  gboolean is_gap; /* that box is the parent's core, and the row leaves two pieces of it */
} BwSweep;

/* Of BwSweep, in order. */
GArray *bw_record_dup_sweeps(const BwRecord *record, int box);

/* That of a run which ended there as unbounded. It borrows from the record. */
gboolean bw_record_find_ray(const BwRecord *record, int step, BwRay *ray);

/* The smallest box that holds the point, or BW_NO_BOX if it is outside the bounds. On a face
 * that two boxes share, one that is still alive wins. */
int bw_record_find_point(const BwRecord *record, int step, const double *point);

/* Whether a point of the box is outside its core. */
gboolean bw_record_is_cut_off(const BwRecord *record, int box, const double *point);

/* That of the box, or BW_FATE_CONTRACTED if the point is in a part that was cut off it. */
BwFate bw_record_get_point_fate(const BwRecord *record, int step, int box, const double *point);

/* The box itself if the step knows it, or else the nearest ancestor that it knows. */
int bw_record_find_known(const BwRecord *record, int step, int box);

/* The mean number of variables in a split; 0 before the first. */
double bw_record_get_mean_split(const BwRecord *record, int step);
