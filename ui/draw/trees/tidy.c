#include "ui/draw/trees/tidy.h"

#include <sys/mman.h>

#define LOOKAHEAD 32 /* nodes */
#define HUGE_PAGE ((gsize)2 << 20)
/* A larger tree is seen in summary or in small parts, and following outlines would only cost time.
 */
#define MOST_TUCKED 50000

enum {
  LEFT,
  RIGHT
};
#define NONE 0 /* the root follows nothing */

/* A node, and how far it is from another. */
typedef struct {
  int node;
  float dx;
} Link;

typedef struct {
  Link next[2]; /* one level down the subtree's left and right outline */
  Link last[2]; /* where those outlines end */
} Outline;

static Link follow(const Outline *outlines, Link at, int side) {
  Link next = outlines[at.node].next[side];
  return (Link){next.node, at.dx + next.dx};
}

/* Puts `child` as near as it fits to the right of its elder siblings, whose outlines end at
 * `last`, and joins their outlines. Places count from the first sibling. */
static void place_child(BwTidyNode *nodes, Outline *outlines, int child, Link last[2]) {
  Link elder = {child - 1, (float)nodes[child - 1].x};
  Link own = {child, 0};
  float x = 0;
  for (; elder.node != NONE && own.node != NONE;
       elder = follow(outlines, elder, RIGHT), own = follow(outlines, own, LEFT))
    x = MAX(x, elder.dx - own.dx + (nodes[elder.node].width + nodes[own.node].width) / 2);
  nodes[child].x = x;

  Link ends[2] = {outlines[child].last[LEFT], outlines[child].last[RIGHT]};
  ends[LEFT].dx += x;
  ends[RIGHT].dx += x;
  if (own.node != NONE) {
    outlines[last[LEFT].node].next[LEFT] = (Link){own.node, own.dx + x - last[LEFT].dx};
    last[LEFT] = ends[LEFT];
  }
  if (elder.node != NONE)
    outlines[ends[RIGHT].node].next[RIGHT] = (Link){elder.node, elder.dx - ends[RIGHT].dx};
  else
    last[RIGHT] = ends[RIGHT];
}

/* Leaves between two larger siblings share the room that those leave. No outline passes them. */
static void spread_leaves(BwTidyNode *nodes, int first, int last) {
  for (int from = first, to = first + 1; to <= last; to++) {
    if (to < last && nodes[to].n_children == 0)
      continue;
    double spare = nodes[to].x - nodes[to - 1].x - (nodes[to].width + nodes[to - 1].width) / 2;
    for (int i = from + 1; i < to; i++)
      nodes[i].x += spare * (i - from) / (to - from);
    from = to;
  }
}

static void centre_children(BwTidyNode *nodes, BwTidyNode *node) {
  BwTidyNode *last = nodes + node->first_child + node->n_children - 1;
  float middle = (float)last->x / 2;
  for (BwTidyNode *child = nodes + node->first_child; child <= last; child++) {
    child->x -= middle;
    node->left = MIN(node->left, (float)child->x + child->left);
    node->right = MAX(node->right, (float)child->x + child->right);
    node->height = MAX(node->height, child->height + 1);
  }
}

static void arrange_children(BwTidyNode *nodes, Outline *outlines, int parent) {
  BwTidyNode *node = &nodes[parent];
  int first = node->first_child;
  int last = first + node->n_children - 1;
  Link ends[2] = {outlines[first].last[LEFT], outlines[first].last[RIGHT]};
  for (int child = first + 1; child <= last; child++)
    place_child(nodes, outlines, child, ends);
  spread_leaves(nodes, first, last);

  float middle = (float)nodes[last].x / 2;
  outlines[parent] = (Outline){
      {{first, -middle}, {last, middle}},
      {{ends[LEFT].node, ends[LEFT].dx - middle}, {ends[RIGHT].node, ends[RIGHT].dx - middle}}};
  centre_children(nodes, node);
}

/* Side by side, without tucking one subtree under another. */
static void line_up_children(BwTidyNode *nodes, BwTidyNode *node) {
  BwTidyNode *first = nodes + node->first_child;
  BwTidyNode *last = first + node->n_children - 1;
  for (BwTidyNode *child = first + 1; child <= last; child++)
    child->x = child[-1].x + child[-1].right - child->left;
  centre_children(nodes, node);
}

BwTidyNode *bw_tidy_nodes_new(int n_nodes) {
  gsize size = (gsize)n_nodes * sizeof(BwTidyNode);
  gsize unit = size < HUGE_PAGE ? sizeof(BwTidyNode) : HUGE_PAGE;
  BwTidyNode *nodes = g_aligned_alloc((size + unit - 1) / unit, unit, unit);
#ifdef MADV_HUGEPAGE
  /* In small pages, touching the memory takes longer than the layout does. */
  if (unit == HUGE_PAGE)
    (void)madvise(nodes, size, MADV_HUGEPAGE);
#endif
  return nodes;
}

/* The children of neighbouring nodes lie anywhere in a large tree. */
static void fetch_children(const BwTidyNode *nodes, int n_nodes, int node) {
  const BwTidyNode *first = nodes + nodes[CLAMP(node, 0, n_nodes - 1)].first_child;
  __builtin_prefetch(first, 1);
  __builtin_prefetch(first + 1, 1);
}

void bw_tidy_lay_out(BwTidyNode *nodes, int n_nodes) {
  g_autofree Outline *outlines = n_nodes <= MOST_TUCKED ? g_new(Outline, n_nodes) : NULL;
  for (int i = n_nodes - 1; i >= 0; i--) {
    BwTidyNode *node = &nodes[i];
    fetch_children(nodes, n_nodes, i - LOOKAHEAD);
    *node = (BwTidyNode){node->first_child, node->n_children, node->width, 1, 0,
                         -node->width / 2,  node->width / 2};
    if (outlines)
      outlines[i] = (Outline){.last = {{i, 0}, {i, 0}}};
    if (node->n_children > 0 && outlines)
      arrange_children(nodes, outlines, i);
    else if (node->n_children > 0)
      line_up_children(nodes, node);
  }
  for (int i = 0; i < n_nodes; i++) {
    fetch_children(nodes, n_nodes, i + LOOKAHEAD);
    for (int k = 0; k < nodes[i].n_children; k++)
      nodes[nodes[i].first_child + k].x += nodes[i].x;
  }
}
