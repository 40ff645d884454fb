/* Writing a run record: for the one thread that runs the search or loads it. Nothing is seen by
 * readers until the step that counts it is published. */
#pragma once

#include "solver/record/record.h"

/* Which boxes keep their evidence: all until it takes that many bytes, and that one in any case. A
 * new record keeps 256 MiB. */
typedef struct {
  gsize bytes;
  int box;
} BwEvidencePolicy;

/* For a run that will be saved. Its evidence then counts towards bw_record_get_bytes(). */
#define BW_ALL_EVIDENCE G_MAXSIZE

void bw_record_set_evidence_policy(BwRecord *record, BwEvidencePolicy policy);

/* For the next box. */
gboolean bw_record_wants_evidence(const BwRecord *record);

/* Returns its number. Evidence is copied, here and below. */
int bw_record_add_box(BwRecord *record, const BwBox *box, const BwInterval *bounds,
                      const BwInterval *core, BwEvidence evidence);

/* Adds another record's box as it stands after `step`. */
void bw_record_copy_box(BwRecord *record, const BwBox *box, const BwInterval *bounds,
                        const BwInterval *core, BwEvidence evidence, int step);

/* The box without its decision. */
BwBox bw_box_as_made(const BwBox *box);

typedef struct {
  BwFate fate;
  int subject;
  BwInterval range;
  int first_child, n_children;
} BwVerdict;

void bw_record_decide(BwRecord *record, int box, int step, const BwVerdict *verdict);
void bw_record_add_incumbent(BwRecord *record, const BwIncumbent *incumbent, const double *point,
                             BwEvidence evidence);
void bw_record_add_search(BwRecord *record, const BwLocalSearch *search, const double *end);

/* Once, before the last step is published. */
void bw_record_set_conclusions(BwRecord *record, BwEvidence evidence);

/* Appends the step. Any status but BW_RUNNING makes it the last. */
void bw_record_publish(BwRecord *record, const BwStep *step, BwStatus status);

gsize bw_record_get_bytes(const BwRecord *record);
gsize bw_record_get_evidence_bytes(const BwRecord *record);

/* Whether there is memory to publish this step and another, with so many more boxes, incumbents and
 * local searches. It is then set aside, except for the words of their evidence. */
gboolean bw_record_reserve(BwRecord *record, int n_boxes, int n_points);

/* A running record with the steps up to `step`, to be continued under `settings`. */
BwRecord *bw_record_branch(const BwRecord *record, int step, const BwSettings *settings);
