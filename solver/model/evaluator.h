/* Enclosures of all the formulas of a problem, at one precision. For one thread at a time. */
#pragma once

#include "solver/model/enclosure.h"
#include "solver/model/problem.h"

typedef struct BwEvaluator BwEvaluator;

BwEvaluator *bw_evaluator_new(BwProblem *problem, int precision);
void bw_evaluator_free(BwEvaluator *evaluator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwEvaluator, bw_evaluator_free)

BwRange bw_evaluator_range(BwEvaluator *evaluator, int formula, const BwInterval *box);

/* The formula's tree, holding the node ranges of its last evaluation. */
BwEnclosure *bw_evaluator_get_enclosure(BwEvaluator *evaluator, int formula);
