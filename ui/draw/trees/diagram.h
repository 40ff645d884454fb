/* The tree of the scene's formula on its selected box, with its ranges and IIR's labels: a part of
 * two views. Its units are pixels at scale 1. Each leaf has a column to itself, so that a path can
 * run on straight down from it. */
#pragma once

#include "solver/iir/label.h"
#include "solver/interval/format.h"
#include "ui/draw/view.h"

#define BW_NODE_HEIGHT 24.0
#define BW_NODE_GAP 8.0
#define BW_NODE_PADDING 6.0
#define BW_LEVEL_HEIGHT 39.0
#define BW_DIAGRAM_HEADING 52.0

typedef struct {
  int node;   /* of the expression */
  int parent; /* among those shown; -1 for the root */
  int first_child, n_children;
  int depth;
  int label; /* in the labelling, or -1 */
  gboolean folded;
  const char *title;
  double width, span; /* of the node, and of its subtree */
  double x;
} BwShownNode;

typedef struct {
  const BwScene *scene; /* that it was made from, which must outlive it */
  const BwExpr *expr;
  BwAssessment *assessment;
  BwLabelling *labelling;
  BwInterval *narrowed; /* for each node, in the backward pass; otherwise NULL */
  GArray *shown;        /* of BwShownNode, level by level */
  GStringChunk *titles;
  BwRect extent;
} BwDiagram;

/* folding.c */

BwDiagram *bw_diagram_new(const BwScene *scene);
void bw_diagram_free(BwDiagram *diagram);
gboolean bw_diagram_suits(const BwDiagram *diagram, const BwScene *scene);

BwRange bw_diagram_get_range(const BwDiagram *diagram, int node);

/* A variable's is the side of the box, with bounds as they were typed. */
BwNumberText bw_diagram_format_range(const BwDiagram *diagram, int node);

/* Whether the backward pass narrows the node; and if so "→ [1, 2]", or else NULL. */
gboolean bw_diagram_is_narrowed(const BwDiagram *diagram, int node);
char *bw_diagram_dup_narrowing(const BwDiagram *diagram, int node);

/* diagram.c */

/* `room` has the heading too. */
BwCamera bw_diagram_aim(const BwDiagram *diagram, const BwScene *scene, const BwFrame *frame,
                        BwRect room);
void bw_diagram_locate(const BwDiagram *diagram, const BwScene *scene, double *x, double *y);
void bw_diagram_paint(const BwDiagram *diagram, const BwScene *scene, const BwCamera *camera,
                      BwPainter *painter, BwLegend *legend);
void bw_diagram_pick(const BwDiagram *diagram, const BwScene *scene, const BwCamera *camera,
                     BwPoint at, BwHit *hit);
char *bw_diagram_describe(const BwDiagram *diagram, const BwScene *scene);

/* The label on which a path ends, and the foot of its leaf; NULL until the path is there. */
const BwLabel *bw_diagram_find_source(const BwDiagram *diagram, const BwScene *scene,
                                      const BwCamera *camera, int path, BwPoint *foot);
