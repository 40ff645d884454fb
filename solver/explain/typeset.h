/* Formulas as mathematics: "x·y ≤ −0.5". The brackets show the tree as it was typed. */
#pragma once

#include "solver/model/problem.h"

typedef struct {
  int max_chars;        /* after which it ends in "…" */
  gboolean markup;      /* Pango's, with italics and raised exponents; otherwise plain text */
  const BwNode *marked; /* in markup, a subtree to highlight; or NULL */
} BwTypesetting;

char *bw_typeset(const BwExpr *expr, int node, BwTypesetting how);

/* A constraint with its two sides, or the bare objective. */
char *bw_typeset_formula(const BwProblem *problem, int formula, BwTypesetting how);

/* "x ∈ [0, 2π]", with the bounds as typed. */
char *bw_typeset_domain(const BwProblem *problem, int variable, BwTypesetting how);

/* The node of a constraint's left (0) or right (1) side; BW_NO_NODE for a right side of 0. */
int bw_formula_get_side(const BwFormula *formula, int side);
