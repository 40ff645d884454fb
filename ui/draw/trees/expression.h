/* An expression tree as it is shown: folded, laid out, and labelled. Private to this folder. Its
 * units are pixels at scale 1. */
#pragma once

#include "solver/iir/label.h"
#include "ui/draw/legend.h"
#include "ui/draw/trees/tidy.h"
#include "ui/draw/view.h"

#define BW_NODE_HEIGHT 22.0
#define BW_NODE_GAP 7.0
#define BW_NODE_PADDING 6.0
#define BW_LEVEL_HEIGHT 35.0
#define BW_NODE_DIGITS 4

typedef struct {
  int node;   /* of the expression */
  int parent; /* among those shown; -1 for the root */
  int depth;
  int label; /* in the labelling, or -1 */
  gboolean folded;
  const char *title;
} BwShownNode;

typedef struct {
  BwPicture picture;
  BwLegend legend;
  BwAssessment *assessment;
  BwLabelling *labelling;
  BwInterval *narrowed; /* for each node, in the backward pass; otherwise NULL */
  GArray *shown;        /* of BwShownNode */
  GArray *places;       /* of BwTidyNode, one for each of those */
  GStringChunk *titles;
} BwExpressionPicture;

void bw_expression_prepare(BwPicture *picture);
void bw_expression_clear(BwPicture *picture);

BwRange bw_expression_get_range(const BwExpressionPicture *self, int node);

/* Whether the backward pass narrows the node; and if so "→ [1, 2]", or else NULL. */
gboolean bw_expression_is_narrowed(const BwExpressionPicture *self, int node);
char *bw_expression_dup_narrowing(const BwExpressionPicture *self, int node);
