/* Enclosures of all the formulas of a problem on one box, at one precision. Each is evaluated when
 * it is first asked for. For one thread at a time. */
#pragma once

#include "solver/model/enclosure.h"
#include "solver/model/problem.h"

typedef struct BwEvaluator BwEvaluator;

BwEvaluator *bw_evaluator_new(BwProblem *problem, int precision);
void bw_evaluator_free(BwEvaluator *evaluator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwEvaluator, bw_evaluator_free)

const BwProblem *bw_evaluator_get_problem(const BwEvaluator *evaluator);

/* Once the budget, which must outlive it, is spent, ranges are the whole line. */
void bw_evaluator_set_budget(BwEvaluator *evaluator, BwBudget *budget);

/* It borrows the box, and must be told again whenever that changes. */
void bw_evaluator_set_box(BwEvaluator *evaluator, const BwInterval *box);

BwRange bw_evaluator_get_range(BwEvaluator *evaluator, int formula);

/* The formula's tree, with the range of each node. */
BwEnclosure *bw_evaluator_get_enclosure(BwEvaluator *evaluator, int formula);
