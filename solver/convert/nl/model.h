/* What the parts of the .nl reader share. The format is that of David M. Gay's "Writing .nl
 * Files". Private to this folder. */
#pragma once

#include "solver/convert/nl/scanner.h"

#include <glib/gi18n-lib.h>

/* A constraint or an objective. */
typedef struct {
  const char *name; /* NULL for an objective */
  BwPlace place;
  BwExpr curved, linear; /* each has no nodes until its segment is read */
  BwInterval bounds;
} BwNlRow;

typedef struct {
  const char *name; /* of a defined variable, with "()"; NULL until it is defined */
  BwPlace place;
  BwInterval bounds;
} BwNlColumn;

typedef struct {
  BwNlScanner in;
  BwBuilder *builder;
  int n_variables, n_defined, n_constraints, n_objectives;
  int discrete[4][2];  /* the first of some integer variables, and the first after them */
  int n_curved;        /* the first so many constraints are not linear */
  gint64 n_entries;    /* coefficients that the header bounds, and that have not come yet */
  BwNlColumn *columns; /* the variables, and then the defined ones */
  BwNlRow *rows;       /* the constraints, and then the objectives */
  gboolean has_bounds, has_ranges;
} BwNlModel;

/* Each returns FALSE after an error. */

/* expression.c: each pushes one expression */
gboolean bw_nl_read_expression(BwNlModel *model);
gboolean bw_nl_read_linear(BwNlModel *model, int n_terms);

/* segments.c */
gboolean bw_nl_read_segment(BwNlModel *model);
