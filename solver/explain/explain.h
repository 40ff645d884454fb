/* What happened in a run and why, in sentences with their numbers. See words.h for the style. */
#pragma once

#include "solver/bound/assessment.h"
#include "solver/explain/comparison.h"
#include "solver/explain/result.h"
#include "solver/iir/label.h"

/* "Box 37: infeasible" */
char *bw_explain_box_title(const BwRecord *record, int step, int box);

/* The same in plain words: "Box 19 cannot beat the best point" */
char *bw_explain_headline(const BwRecord *record, int step, int box);

/* A constraint on the assessed box. */
BwComparison bw_compare_assessed(const BwAssessment *assessment, int formula);

/* The reason for a discard, from the record alone; NULL for another fate. */
char *bw_explain_discard(const BwRecord *record, int step, int box);

/* The same for the fates that narrowing gives. */
char *bw_explain_refutation(const BwRecord *record, int box);

/* Why the box stands as it does after `step`, in paragraphs. `assessment` must be of that box. */
char *bw_explain_box(const BwRecord *record, int step, int box, const BwAssessment *assessment);

/* Where and when an incumbent was found. */
char *bw_explain_incumbent(const BwRecord *record, int incumbent);

char *bw_explain_step(const BwRecord *record, int step);

/* One decision of a labelling, which was made on `assessment`. */
char *bw_explain_label(const BwAssessment *assessment, int formula, const BwLabelling *labelling,
                       int index);

/* The parts of a step: why it takes its box; the range of an operator's node; what a formula's
 * range says, given CLB as a merit; why a box is cut, or would be, along those variables; and what
 * becomes of TAD and nc. */
char *bw_explain_pick(const BwRecord *record, int step);
char *bw_explain_node(const BwAssessment *assessment, int formula, int node);
char *bw_explain_finding(const BwAssessment *assessment, int formula, double clb);
char *bw_explain_choice(const BwRecord *record, int step, int box, const BwAssessment *assessment);
char *bw_explain_progress(const BwRecord *record, int step);
