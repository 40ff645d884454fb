/* Orders in which pending boxes are taken. Each is a file in orders/ and an entry in
 * settings/orders.inc. */
#pragma once

#include "solver/record/record.h"

typedef struct {
  gboolean staged; /* keeps the paper's two lists */

  gboolean by_bound; /* the rank is always the greatest merit that the box allows */

  /* The box of greatest rank is taken, the older on a tie. */
  double (*rank)(const BwRecord *record, const BwBox *box, gboolean has_incumbent);
} BwOrder;

/* NULL-terminated. */
extern const BwOrder *const bw_orders[];

/* By the order that the record's settings name. */
double bw_order_rank(const BwRecord *record, const BwBox *box, gboolean has_incumbent);
