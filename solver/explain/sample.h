/* The values that formulas were seen to take on a box. Set beside an enclosure, they show how much
 * it overestimates. They prove nothing: the true range may be wider. */
#pragma once

#include "solver/model/problem.h"

/* Empty if the formula was undefined at every sample. The same box gives the same samples. */
BwInterval bw_sample_range(BwProblem *problem, int formula, const BwInterval *box);
