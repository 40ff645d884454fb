/* GAMS optimises a variable, which an equation then defines. Solving for it gives the objective. */
#include "solver/convert/gams/model.h"

int bw_gams_count_uses(const BwGamsSymbol *equation, const BwGamsSymbol *variable) {
  int count = 0;
  for (int side = 0; side < 2; side++)
    for (int i = 0; i < equation->sides[side].n_nodes; i++)
      count += equation->sides[side].nodes[i].variable == variable->index;
  return count;
}

/* The number by which a term multiplies the variable, "1" included; NULL if the term is anything
 * else. */
static const char *find_factor(const BwExpr *sum, int node, int variable) {
  const BwNode *root = &sum->nodes[node];
  if (root->variable == variable)
    return "1";
  if (root->op != &bw_op_mul || root->size != 3 ||
      (root[-1].variable != variable && root[-2].variable != variable))
    return NULL;
  const BwNode *factor = root[-1].variable == variable ? root - 2 : root - 1;
  return factor->constant && g_ascii_isdigit(factor->text[*factor->text == '-']) &&
                 !bw_node_is_zero(factor)
             ? factor->text
             : NULL;
}

static gboolean solve(BwBuilder *builder, const BwGamsSymbol *equation, int variable) {
  g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(BwTerm));
  bw_expr_list_terms(&equation->sides[0], FALSE, terms);
  guint n_left = terms->len;
  bw_expr_list_terms(&equation->sides[1], TRUE, terms);
  const char *factor = NULL;
  guint own = 0;
  while (own < terms->len &&
         !(factor = find_factor(&equation->sides[own >= n_left],
                                g_array_index(terms, BwTerm, own).node, variable)))
    own++;
  if (!factor)
    return FALSE;
  gboolean positive = g_array_index(terms, BwTerm, own).negated == (*factor == '-');
  factor += *factor == '-';
  bw_builder_push_number(builder, 0);
  for (guint i = 0; i < terms->len; i++) {
    BwTerm term = g_array_index(terms, BwTerm, i);
    if (i != own)
      bw_builder_add_term(builder, &equation->sides[i >= n_left],
                          (BwTerm){term.node, term.negated != positive});
  }
  if (!g_str_equal(factor, "1")) {
    bw_builder_push_leaf(builder, factor, BW_NO_VARIABLE);
    bw_builder_push_op(builder, &bw_op_div);
  }
  return TRUE;
}

BwGamsSymbol *bw_gams_solve_for(BwGams *self, const GPtrArray *equations,
                                const BwGamsSymbol *variable) {
  for (guint i = 0; i < equations->len; i++) {
    BwGamsSymbol *equation = equations->pdata[i];
    if (equation->relation == 'e' && bw_gams_count_uses(equation, variable) == 1 &&
        solve(self->builder, equation, variable->index))
      return equation;
  }
  return NULL;
}
