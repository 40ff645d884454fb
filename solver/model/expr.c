#include "solver/model/expr.h"

#include <string.h>

/* The start of a long sum lies at the bottom of its tree. A short text does not go that far. */
#define LONGEST_WALK 1000

/* What remains to be written: a piece of text, or else a subtree. */
typedef struct {
  const char *text;
  int node;
} Item;

static void push_text(GArray *todo, const char *text) {
  g_array_append_vals(todo, &(Item){text, BW_NO_NODE}, 1);
}

static void push_node(GArray *todo, int node, gboolean bracketed) {
  if (bracketed)
    push_text(todo, ")");
  g_array_append_vals(todo, &(Item){NULL, node}, 1);
  if (bracketed)
    push_text(todo, "(");
}

static int binding_of(const BwNode *node) {
  const int atom = BW_BINDS_POWER + 1;
  if (node->alias)
    return atom;
  if (!node->op)
    return node->text[0] == '-' ? BW_BINDS_SIGN : atom;
  return node->op->binding == BW_BINDS_NONE ? atom : (int)node->op->binding;
}

/* Pushes the parts of an operator, last first. */
static void push_parts(GArray *todo, const BwExpr *expr, int node, gboolean abridged) {
  const BwOp *op = expr->nodes[node].op;
  int left = bw_expr_operand(expr, node, 0);
  int last = node - 1;
  if (op->binding == BW_BINDS_NONE) {
    push_text(todo, ")");
    push_node(todo, last, FALSE);
    if (op->arity == 2) {
      push_text(todo, ", ");
      push_node(todo, left, FALSE);
    }
    push_text(todo, "(");
    push_text(todo, op->name);
    return;
  }

  int own = (int)op->binding;
  int last_binding = binding_of(&expr->nodes[last]);
  const char *space = own == BW_BINDS_SUM ? " " : "";
  push_node(todo, last, last_binding <= own || last_binding == BW_BINDS_SIGN);
  push_text(todo, space);
  push_text(todo, op->name);
  if (op->arity == 2) {
    push_text(todo, space);
    if (abridged && expr->nodes[left].size > LONGEST_WALK)
      push_text(todo, "…");
    else
      push_node(todo, left, binding_of(&expr->nodes[left]) < own + (own == BW_BINDS_POWER));
  }
}

char *bw_expr_dup_text(const BwExpr *expr, int node, int max_chars) {
  g_autoptr(GArray) todo = g_array_new(FALSE, FALSE, sizeof(Item));
  GString *out = g_string_new(NULL);
  glong n_chars = 0;
  push_node(todo, node, FALSE);
  while (todo->len > 0 && n_chars <= max_chars) {
    Item item = g_array_index(todo, Item, todo->len - 1);
    g_array_set_size(todo, todo->len - 1);
    const char *text = item.text;
    if (!text)
      text =
          expr->nodes[item.node].alias ? expr->nodes[item.node].alias : expr->nodes[item.node].text;
    if (text) {
      g_string_append(out, text);
      n_chars += g_utf8_strlen(text, -1);
    } else {
      push_parts(todo, expr, item.node, max_chars < LONGEST_WALK);
    }
  }
  if (n_chars > max_chars) {
    g_string_truncate(out, (gsize)(g_utf8_offset_to_pointer(out->str, max_chars) - out->str));
    g_string_append(out, "…");
  }
  return g_string_free(out, FALSE);
}

gboolean bw_exprs_equal(const BwExpr *a, const BwExpr *b) {
  gboolean equal = a->n_nodes == b->n_nodes;
  for (int i = 0; i < a->n_nodes && equal; i++)
    equal = a->nodes[i].op == b->nodes[i].op && g_strcmp0(a->nodes[i].text, b->nodes[i].text) == 0;
  return equal;
}

void bw_nodes_push_op(GArray *stack, const BwOp *op) {
  BwNode node = {.op = op, .variable = BW_NO_VARIABLE, .size = 1, .constant = TRUE};
  for (int i = 0; i < op->arity; i++) {
    const BwNode *operand = &g_array_index(stack, BwNode, stack->len - (guint)node.size);
    node.size += operand->size;
    node.constant &= operand->constant;
  }
  g_array_append_val(stack, node);
}

BwExpr bw_nodes_top(const GArray *stack) {
  const BwNode *root = &g_array_index(stack, BwNode, stack->len - 1);
  return (BwExpr){root + 1 - root->size, root->size};
}

BwExpr bw_nodes_pop(GArray *stack) {
  BwExpr expr = bw_nodes_top(stack);
  expr.nodes = g_memdup2(expr.nodes, sizeof(BwNode) * (gsize)expr.n_nodes);
  bw_nodes_drop(stack);
  return expr;
}

void bw_nodes_drop(GArray *stack) {
  g_array_set_size(stack, stack->len - (guint)bw_nodes_top(stack).n_nodes);
}

gboolean bw_node_is_zero(const BwNode *node) {
  if (node->op || !node->constant || node->alias)
    return FALSE;
  gsize zeros = strspn(node->text, "-0.");
  return zeros > 0 && zeros == strcspn(node->text, "eE");
}
