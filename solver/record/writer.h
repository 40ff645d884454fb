/* Writing a run record: for the one thread that runs the search or loads it. Nothing is seen by
 * readers until the step that counts it is published. */
#pragma once

#include "solver/record/record.h"

/* Returns its number. */
int bw_record_add_box(BwRecord *record, const BwBox *box, const BwInterval *bounds,
                      const BwInterval *core);

/* Adds another record's box as it stands after `step`. */
void bw_record_copy_box(BwRecord *record, const BwBox *box, const BwInterval *bounds,
                        const BwInterval *core, int step);

/* The box without its decision. */
BwBox bw_box_as_made(const BwBox *box);

typedef struct {
  BwFate fate;
  int culprit;
  BwInterval evidence;
  int first_child, n_children;
} BwVerdict;

void bw_record_decide(BwRecord *record, int box, int step, const BwVerdict *verdict);
void bw_record_add_incumbent(BwRecord *record, const BwIncumbent *incumbent, const double *point);
void bw_record_add_search(BwRecord *record, const BwLocalSearch *search, const double *end);

/* Appends the step. Any status but BW_RUNNING makes it the last. */
void bw_record_publish(BwRecord *record, const BwStep *step, BwStatus status);

gsize bw_record_get_bytes(const BwRecord *record);

/* A running record with the steps up to `step`, to be continued under `settings`. */
BwRecord *bw_record_branch(const BwRecord *record, int step, const BwSettings *settings);
