/* An expression tree exactly as typed, stored flat.
 *
 * Nodes are in postfix order: operands come before their operator and the root is last, so a
 * subtree is a run of the array and no walk needs recursion, however deep the tree. */
#pragma once

#include "solver/ops/op.h"

#define BW_NO_NODE (-1)
#define BW_NO_VARIABLE (-1)

typedef struct {
  const BwOp *op;    /* NULL for a leaf */
  const char *text;  /* a leaf's literal or variable name */
  const char *alias; /* the declared constant that this subtree stands for, or NULL */
  double value;      /* a literal, to the nearest double */
  int variable;      /* a leaf's variable, or BW_NO_VARIABLE */
  int size;          /* nodes in this subtree */
  gboolean constant; /* no variable occurs in this subtree */
} BwNode;

/* Borrows its nodes. */
typedef struct {
  const BwNode *nodes;
  int n_nodes;
} BwExpr;

static inline int bw_expr_root(const BwExpr *expr) {
  return expr->n_nodes - 1;
}

static inline int bw_expr_arity(const BwExpr *expr, int node) {
  return expr->nodes[node].op ? expr->nodes[node].op->arity : 0;
}

/* Operand 0 or 1 of an operator. */
static inline int bw_expr_operand(const BwExpr *expr, int node, int which) {
  gboolean is_last = which == expr->nodes[node].op->arity - 1;
  return is_last ? node - 1 : node - 1 - expr->nodes[node - 1].size;
}

/* The first node of the subtree under `node`. */
static inline int bw_expr_first(const BwExpr *expr, int node) {
  return node + 1 - expr->nodes[node].size;
}

/* Whether `node` is a power with a constant exponent, which IIR takes as a unary operator. */
static inline gboolean bw_expr_is_constant_power(const BwExpr *expr, int node) {
  const BwOp *op = expr->nodes[node].op;
  return op && op->binding == BW_BINDS_POWER && expr->nodes[node - 1].constant;
}

/* Whether it is a literal 0, however that is spelt. */
gboolean bw_node_is_zero(const BwNode *node);

/* The subtree as text in the problem language, cut with "…" after `max_chars` characters. */
char *bw_expr_dup_text(const BwExpr *expr, int node, int max_chars);

/* Whether they have the same operators and leaves, in the same places. */
gboolean bw_exprs_equal(const BwExpr *a, const BwExpr *b);

/* A GArray of BwNode serves as a stack of expressions. The top is borrowed until the stack changes;
 * the caller frees the nodes of one that is popped. */
void bw_nodes_push_op(GArray *stack, const BwOp *op);
BwExpr bw_nodes_top(const GArray *stack);
BwExpr bw_nodes_pop(GArray *stack);
void bw_nodes_drop(GArray *stack);
