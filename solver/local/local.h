/* Local search: the paper's FSQP module. It finds points; the verifier decides about them. */
#pragma once

#include "solver/local/verifier.h"
#include "solver/search/budget.h"

typedef struct BwLocal BwLocal;

/* `budget` must outlive it. */
BwLocal *bw_local_new(BwProblem *problem, const BwSettings *settings, const BwBudget *budget);
void bw_local_free(BwLocal *local);

/* Both set `point`, and return the objective's enclosure there if it is proved feasible, or else
 * BW_EMPTY. They depend on nothing but their arguments, unless the budget runs out. */
BwInterval bw_local_try_centre(BwLocal *local, const BwInterval *box, double *point);

/* Searches from the centre of the box. A thorough search tries other starts and scalings even
 * after a success. */
BwInterval bw_local_search(BwLocal *local, const BwInterval *box, gboolean thorough, double *point);

/* The evaluations of the problem since this was last asked. */
gint64 bw_local_take_evaluations(BwLocal *local);
