/* The search's own state, all of which can be rebuilt from the record. Private to this folder. */
#pragma once

#include "solver/bound/bounder.h"
#include "solver/local/local.h"
#include "solver/search/frontier.h"
#include "solver/search/search.h"

struct BwSearch {
  BwRecord *record;
  BwProblem *problem;
  const BwSettings *settings;
  BwBounder *bounder;
  BwLocal *local;
  BwFrontier *frontier;
  BwBudget budget;
  double seconds; /* spent so far */
  double *point;  /* scratch */
  BwInterval *child;
  int probe_box; /* of the boxes that this step has made, the one of best bound, or BW_NO_BOX */
  double *probe_point; /* and where its bounder expects the optimum */
  int inside_box;      /* one that this step has proved inside, or BW_NO_BOX */

  int step;   /* the one being made */
  BwStep now; /* and its entry so far */
  BwBest best;
  double clb_before_stage;
  double tad_at_split; /* after the last split */
  gsize probed_bytes;  /* what the run took when the system was last asked for more */
  int n_small;
  gboolean is_stuck;  /* a small box has no bound, so the gap can never close */
  int searched_up_to; /* local search has seen every pending box up to this one */
};

/* state.c: bookkeeping */

/* Assesses and tests a new box, which is then discarded or joins the list of stage r. `gap` may be
 * NULL. */
void bw_search_add_box(BwSearch *search, int parent, const BwInterval *bounds, const BwGap *gap);

/* Takes a box off its list for good. */
void bw_search_decide(BwSearch *search, int box, const BwVerdict *verdict);

/* points.c: each returns whether it found a new incumbent. */
gboolean bw_search_try_midpoint(BwSearch *search, int box);
gboolean bw_search_locally(BwSearch *search, int box);
gboolean bw_search_probe_centre(BwSearch *search, int box, const BwInterval *part);

/* Tries the likeliest point of this step's boxes and, when it is due, local search. */
void bw_search_on_schedule(BwSearch *search);

/* status.c */

/* Whether a run for all solutions has no need to cut that box. */
gboolean bw_search_is_fine_enough(const BwSearch *search, int box);

/* How the run stands once `now` is complete. */
BwStatus bw_search_judge(BwSearch *search);

/* memory.c */

/* Whether the run has reached its limit, or the system has too little left for another step and for
 * the report. The second is noted in the step's flags. */
gboolean bw_search_memory_is_spent(BwSearch *search);

/* Whether the record has room for what a step usually adds. */
gboolean bw_search_reserve(BwSearch *search);

/* dive.c: when it is due, sets a box in which local search is worth trying. */
gboolean bw_search_dive(BwSearch *search, BwInterval *found);

/* rays.c: gives the record its proof, if the objective is found to have no bound. */
gboolean bw_search_find_ray(BwSearch *search);

/* uniqueness.c: gives the record its proofs when a run for all solutions ends, and a system its
 * first point if it has none. */
void bw_search_prove_uniqueness(BwSearch *search);
