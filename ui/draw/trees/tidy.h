/* The tidy tree layout of Reingold and Tilford, for nodes of any width, in linear time and
 * without recursion. */
#pragma once

#include <glib.h>

/* Node 0 is the root. A node's children are consecutive, and come after it. */
typedef struct {
  int first_child, n_children;
  float width; /* with the gap to its neighbours */

  /* The layout sets the rest. */
  int height;        /* levels in its subtree */
  double x;          /* of its centre; the root is at 0 */
  float left, right; /* how far its subtree reaches, from x */
} BwTidyNode;

/* Room for that many, not cleared. Free it with g_aligned_free(). */
BwTidyNode *bw_tidy_nodes_new(int n_nodes);

/* Nodes that the root does not lead to get no meaningful x. */
void bw_tidy_lay_out(BwTidyNode *nodes, int n_nodes);
