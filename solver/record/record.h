/* The run record: everything that a search did, with the evidence.
 *
 * It only grows. A box knows the step that made it and the step that decided it, so the state
 * after any step is a filter over it. One thread writes (see writer.h); any thread may read the
 * steps up to bw_record_get_last_step(), and whatever those steps count. */
#pragma once

#include "solver/record/evidence.h"
#include "solver/settings/settings.h"

#define BW_NO_BOX 0
#define BW_ROOT 1
#define BW_NEVER G_MAXINT

/* Saved runs hold these numbers, here and in the enums below: add at the end only. */
typedef enum {
  BW_FATE_PENDING,
  BW_FATE_SPLIT,
  BW_FATE_INFEASIBLE,
  BW_FATE_SUBOPTIMAL,
  BW_FATE_SMALL,
  BW_FATE_CONTRACTED, /* to nothing; parts that were cut off a box are drawn with this fate too */
  BW_FATE_SHAVED,
  BW_FATE_MEAN_VALUE,
  BW_FATE_RELAXED,
  BW_FATE_MONOTONE, /* these two hold no local optimiser, though their points are feasible */
  BW_FATE_CONCAVE,
  BW_FATE_NEWTON,     /* no solution of the equalities or, without any, no stationary point */
  BW_FATE_INSIDE,     /* of a paving: every point is a solution */
  BW_FATE_FRACTIONAL, /* an integer variable has no whole number left */
  BW_FATE_GROWTH,     /* in a tail or, if its range is a point, near that singular value */
  BW_N_FATES
} BwFate;

/* A box is tested when it is made, and that may cut parts off it. What is left is its core: the
 * ranges here, its fate and its children are all about that. */
typedef struct {
  BwInterval objective; /* holds every value of the objective */
  BwInterval range;     /* of the formula, or the derivative, that ruled it out */
  double bound;         /* no feasible point has more merit */
  double uncertainty;   /* INF */
  int parent;
  int first_child; /* its children have consecutive numbers */
  int made_at;
  int decided_at; /* or BW_NEVER; until that step, the fields of the decision mean nothing */
  int stage;      /* of the list that it joined */
  int depth;
  union {
    int subject;   /* of its fate, which says which of these it is */
    int formula;   /* that ruled it out */
    int incumbent; /* that it could not beat */
    int variable;  /* that the test was about */
  };
  int core, evidence;  /* for the record's own use */
  int suggested_whole; /* for an integer variable: the number after which to cut it */
  gint16 suggested;    /* for the split rule: a variable plus 1, or 0 */
  guint8 effective;    /* a bit for each technique that cut much off */
  guint8 n_children;
  guint8 fate;
  guint8 feasible; /* proved at every point */
} BwBox;

typedef enum {
  BW_STEP_NEW_STAGE = 1 << 0,
  BW_STEP_TAD_IMPROVED = 1 << 1,
  BW_STEP_PATIENCE_SPENT = 1 << 2, /* step 4.1 ran */
  BW_STEP_CHOSEN_BOX = 1 << 3,     /* by the user */
  BW_STEP_CHOSEN_SPLIT = 1 << 4,
  BW_STEP_GAP = 1 << 5,       /* the cut is in a gap that Newton's step leaves */
  BW_STEP_NO_MEMORY = 1 << 6, /* the system had none for another step */
} BwStepFlags;

/* The state after a step. Step 0 makes the root. */
typedef struct {
  double bound;       /* the greatest merit of any box not ruled out */
  double tad;         /* the share of the root box ruled out */
  gint64 evaluations; /* of the problem, on a box or at a point */
  int box;            /* the one taken */
  int n_boxes, n_incumbents, n_searches;
  int stage, future_stage, stalls; /* the paper's s, r and nc */
  int n_current, n_next;           /* boxes in the two lists */
  guint flags;
} BwStep;

typedef enum {
  BW_FOUND_BY_LOCAL_SEARCH,
  BW_FOUND_AT_MIDPOINT,
  BW_FOUND_BY_PROBING,
  BW_N_ORIGINS
} BwOrigin;

/* A point proved to be feasible, and better than those before it. */
typedef struct {
  BwInterval value;
  double radius; /* if not 0, what is proved feasible is some point this near, in each variable */
  int step;
  int box;
  BwOrigin origin;
  int evidence; /* for the record's own use */
} BwIncumbent;

typedef enum {
  BW_SEARCH_FAILED,
  BW_SEARCH_FEASIBLE,
  BW_SEARCH_IMPROVED
} BwSearchOutcome;

typedef struct {
  int step;
  int box;
  BwSearchOutcome outcome;
} BwLocalSearch;

typedef enum {
  BW_RUNNING,
  BW_OPTIMAL,
  BW_INFEASIBLE,
  BW_STALLED,
  BW_UNRESOLVED,
  BW_STEP_LIMIT,
  BW_TIME_LIMIT,
  BW_MEMORY_LIMIT,
  BW_INTERRUPTED,
  BW_BOX_LIMIT,
  BW_UNBOUNDED,
  BW_N_STATUSES
} BwStatus;

typedef struct BwRecord BwRecord;

/* Without steps. */
BwRecord *bw_record_new(BwProblem *problem, const BwSettings *settings);
BwRecord *bw_record_ref(BwRecord *record);
void bw_record_unref(BwRecord *record);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwRecord, bw_record_unref)

BwProblem *bw_record_get_problem(const BwRecord *record);
const BwSettings *bw_record_get_settings(const BwRecord *record);

/* Whether parts may be cut off its boxes, by its settings or by rounding to whole numbers. */
gboolean bw_record_can_narrow(const BwRecord *record);

/* -1 before step 0. */
int bw_record_get_last_step(const BwRecord *record);
const BwStep *bw_record_get_step(const BwRecord *record, int step);

/* How the run ended, at its last step; BW_RUNNING at every other. */
BwStatus bw_record_get_status(const BwRecord *record, int step);

/* Boxes count from 1. */
const BwBox *bw_record_get_box(const BwRecord *record, int box);
const BwInterval *bw_record_get_bounds(const BwRecord *record, int box);
/* Its bounds, unless parts were cut off it. */
const BwInterval *bw_record_get_core(const BwRecord *record, int box);
static inline gboolean bw_record_is_narrowed(const BwRecord *record, int box) {
  return bw_record_get_box(record, box)->core > 0;
}

/* For its cuts, its bound and its discard. Without narrowing there is none, and none is needed. */
BwEvidence bw_record_get_evidence(const BwRecord *record, int box);

/* The inferences about the whole run, BW_UNIQUE or BW_RAY; none before it has ended. */
BwEvidence bw_record_get_conclusions(const BwRecord *record, int step);

/* The first box up to that step whose evidence is needed but was not kept; BW_NO_BOX if there is
 * none, or if no evidence was asked for. */
int bw_record_find_missing_evidence(const BwRecord *record, int step);

/* The same box, for a pass over all in order, which then need not wait for memory. */
static inline const BwBox *bw_record_get_box_in_scan(const BwRecord *record, int box) {
  const BwBox *found = bw_record_get_box(record, box);
  __builtin_prefetch(found + 32);
  __builtin_prefetch(&found[32].subject);
  return found;
}

static inline BwFate bw_box_get_fate(const BwBox *box, int step) {
  return g_atomic_int_get(&box->decided_at) <= step ? box->fate : BW_FATE_PENDING;
}

/* Incumbents and local searches count from 0. */
const BwIncumbent *bw_record_get_incumbent(const BwRecord *record, int incumbent);
const double *bw_record_get_point(const BwRecord *record, int incumbent);
BwEvidence bw_record_get_point_evidence(const BwRecord *record, int incumbent);
const BwLocalSearch *bw_record_get_search(const BwRecord *record, int search);
const double *bw_record_get_search_end(const BwRecord *record, int search);
