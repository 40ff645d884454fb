/* The elements of sets, parameters and variables, computed when they are first asked for. */
#include "solver/convert/ampl/model.h"
#include "solver/read/constant.h"

void bw_ampl_value_free(BwAmplValue *value) {
  g_free((BwNode *)value->expr.nodes);
  g_clear_pointer(&value->set, bw_ampl_set_unref);
  g_free(value);
}

BwAmplEntity *bw_ampl_lookup(BwAmpl *self, const BwToken *name) {
  return name->kind == BW_TOKEN_NAME && !bw_ampl_find_dummy(self, name->text)
             ? g_hash_table_lookup(self->by_name, name->text)
             : NULL;
}

BwAmplEntity *bw_ampl_parse_entity(BwAmpl *self) {
  const BwToken *name = self->cursor.token;
  BwAmplEntity *entity = bw_ampl_lookup(self, name);
  if (bw_cursor_expect(&self->cursor, BW_TOKEN_NAME) && !entity)
    bw_builder_fail(self->builder, name->place, _("“%s” is not declared."), name->text);
  return entity;
}

char *bw_ampl_dup_name(const BwAmplEntity *entity, const char *key) {
  GString *name = g_string_new(entity->name->text);
  if (*key)
    g_string_append_printf(name, "[%s]", key);
  g_string_replace(name, "'", "", 0);
  return g_strdelimit(g_string_free(name, FALSE), BW_AMPL_COMMA, ',');
}

const char *bw_ampl_parse_subscripts(BwAmpl *self, const BwAmplEntity *entity) {
  const BwToken *opener = self->cursor.token;
  int n = 0;
  if (!entity->indexing)
    return "";
  if (!bw_cursor_accept(&self->cursor, '[')) {
    bw_builder_fail(self->builder, opener[-1].place,
                    _("“%s” has several elements. Choose one by its index in brackets."),
                    entity->name->text);
    return NULL;
  }
  const char *key = bw_ampl_parse_key(self, &n);
  return key && bw_cursor_close(&self->cursor, opener) ? key : NULL;
}

/* While a declaration is read, the dummies of the place that asked for it are out of sight. */
typedef struct {
  const BwToken *token;
  guint frame;
} Return;

static Return enter(BwAmpl *self, const BwToken *token) {
  Return back = {self->cursor.token, self->frame};
  self->frame = self->dummies->len;
  self->cursor.token = token;
  return back;
}

static void leave(BwAmpl *self, Return back) {
  g_array_set_size(self->dummies, self->frame);
  self->frame = back.frame;
  self->cursor.token = back.token;
}

static void forget_outdated(BwAmpl *self, BwAmplEntity *entity) {
  if (entity->revision == self->revision)
    return;
  entity->revision = self->revision;
  g_hash_table_remove_all(entity->known);
  g_clear_pointer(&entity->domain, bw_ampl_set_unref);
}

const BwAmplSet *bw_ampl_get_domain(BwAmpl *self, BwAmplEntity *entity) {
  forget_outdated(self, entity);
  if (entity->domain)
    return entity->domain;
  if (!entity->indexing) {
    entity->domain = bw_ampl_set_new(0);
    bw_ampl_set_add(self, entity->domain, "");
    return entity->domain;
  }
  Return back = enter(self, entity->indexing);
  BwAmplSet *domain = bw_ampl_parse_indexing(self);
  leave(self, back);
  g_clear_pointer(&entity->domain, bw_ampl_set_unref);
  return entity->domain = domain;
}

gboolean bw_ampl_check_key(BwAmpl *self, BwAmplEntity *entity, const char *key, BwPlace place) {
  const BwAmplSet *domain = bw_ampl_get_domain(self, entity);
  if (!domain || g_hash_table_contains(domain->index, key))
    return domain != NULL;
  g_autofree char *name = bw_ampl_dup_name(entity, key);
  return bw_builder_fail(self->builder, place, _("There is no element “%s”."), name);
}

static BwAmplValue *new_value(BwAmplValue value) {
  return g_memdup2(&value, sizeof value);
}

/* A whole number replaces its formula, so that recurrences stay small. Any other formula becomes a
 * named constant, and so loses no digit. */
BwAmplValue *bw_ampl_pop_value(BwAmpl *self, const BwAmplEntity *entity, const char *key,
                               BwPlace place) {
  BwBuilder *builder = self->builder;
  BwExpr top = bw_nodes_top(builder->nodes);
  BwNode *root = &g_array_index(builder->nodes, BwNode, builder->nodes->len - 1);
  double number = 0;
  if (!root->constant && root->variable != BW_LEAF_STRING && !bw_expr_get_infinity(&top)) {
    bw_builder_fail(builder, place, _("This must be constant, but it holds a variable."));
    return NULL;
  }
  builder->work += 8 * (gint64)top.n_nodes;
  if (root->constant && top.n_nodes > 1 && !root->alias) {
    if (bw_constant_is_integer(&top, &number) == BW_ANSWER_YES && fabs(number) < 1e15) {
      bw_builder_discard(builder);
      bw_builder_push_number(builder, number);
    } else {
      g_autofree char *wish = bw_ampl_dup_name(entity, key);
      g_autofree char *text = bw_expr_dup_text(&top, bw_expr_root(&top), G_MAXINT);
      root->alias = bw_builder_take_name(builder, wish);
      bw_builder_write(builder, BW_SECTION_CONSTANTS, place, "%s = %s;", root->alias, text);
    }
  }
  return new_value(
      (BwAmplValue){bw_nodes_pop(builder->nodes), .place = place, .assignment = self->assignment});
}

static gboolean take_bound(BwAmpl *self, BwUnknown *unknown, BwEnd end, BwPlace place) {
  BwExpr top = bw_nodes_top(self->builder->nodes);
  if (bw_expr_get_infinity(&top) == (end == BW_END_LO ? -1 : 1)) {
    bw_builder_discard(self->builder);
    return TRUE;
  }
  if (!top.nodes[bw_expr_root(&top)].constant)
    return bw_builder_fail(self->builder, place,
                           _("This must be constant, but it holds a variable."));
  g_autoptr(GArray) bound = bw_exprs_new();
  bw_exprs_take_top(bound, self->builder);
  bw_unknown_restrict(unknown, self->builder, end, (const BwExpr *)bound->data, place);
  return TRUE;
}

static gboolean parse_bound(BwAmpl *self, BwUnknown *unknown, BwEnd end) {
  BwPlace place = self->cursor.token->place;
  return bw_ampl_parse_sum(self) && take_bound(self, unknown, end, place);
}

/* "in [a, b]", or "in a .. b" for whole numbers. */
static gboolean parse_interval(BwAmpl *self, BwUnknown *unknown) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  bw_ampl_accept(self, " interval ");
  if (bw_cursor_accept(cursor, '['))
    return parse_bound(self, unknown, BW_END_LO) && bw_cursor_expect(cursor, ',') &&
           parse_bound(self, unknown, BW_END_HI) && bw_cursor_expect(cursor, ']');
  g_autoptr(BwAmplSet) set = bw_ampl_parse_set(self);
  if (!set)
    return FALSE;
  double lo = set->keys->len > 0 ? floor(g_ascii_strtod(set->keys->pdata[0], NULL)) : 0;
  for (guint i = 0; i < MAX(set->keys->len, 1); i++)
    if (!g_hash_table_contains(set->index, bw_ampl_name_number(self, lo + i)))
      return bw_cursor_refuse_at(cursor, first - 1);
  unknown->is_integer = TRUE;
  bw_builder_push_number(self->builder, lo + set->keys->len - 1);
  bw_builder_push_number(self->builder, lo);
  return take_bound(self, unknown, BW_END_LO, first->place) &&
         take_bound(self, unknown, BW_END_HI, first->place);
}

static BwAmplValue *make_variable(BwAmpl *self, const BwAmplEntity *entity, const char *key) {
  g_autofree char *wish = bw_ampl_dup_name(entity, key);
  BwPlace place = entity->name->place;
  const BwAmplValue *fixed = g_hash_table_lookup(entity->given, key);
  if (entity->value) {
    self->cursor.token = entity->value;
    if (!bw_ampl_parse_sum(self))
      return NULL;
    bw_builder_push_text(self->builder, bw_builder_define(self->builder, place, wish));
    return new_value((BwAmplValue){bw_nodes_pop(self->builder->nodes)});
  }
  BwUnknown *unknown = bw_unknowns_add(self->unknowns, self->builder, wish, place);
  if (!unknown)
    return NULL;
  gboolean ok = TRUE;
  unknown->is_integer = entity->is_integer || entity->is_binary;
  for (BwEnd end = BW_END_LO; ok && end <= BW_END_HI; end++) {
    if (entity->is_binary) {
      bw_builder_push_number(self->builder, end == BW_END_HI);
      take_bound(self, unknown, end, place);
    }
    if ((self->cursor.token = entity->bounds[end]))
      ok = parse_bound(self, unknown, end);
  }
  if (ok && (self->cursor.token = entity->interval))
    ok = parse_interval(self, unknown);
  for (BwEnd end = BW_END_LO; ok && fixed && end <= BW_END_HI; end++) {
    bw_builder_push_expr(self->builder, &fixed->expr);
    ok = take_bound(self, unknown, end, fixed->place);
  }
  return ok ? new_value((BwAmplValue){.unknown = unknown}) : NULL;
}

static BwAmplValue *compute(BwAmpl *self, const BwAmplEntity *entity, const char *key,
                            BwPlace place) {
  const BwToken *first = self->cursor.token = entity->value ? entity->value : entity->fallback;
  if (entity->role == BW_AMPL_VARIABLE)
    return make_variable(self, entity, key);
  if (!first) {
    g_autofree char *name = bw_ampl_dup_name(entity, key);
    bw_builder_fail(self->builder, place, _("“%s” has no value yet."), name);
    return NULL;
  }
  if (entity->role == BW_AMPL_PARAMETER)
    return bw_ampl_parse_sum(self) ? bw_ampl_pop_value(self, entity, key, first->place) : NULL;
  BwAmplSet *set = bw_ampl_parse_set(self);
  return set ? new_value((BwAmplValue){.set = set}) : NULL;
}

const BwAmplValue *bw_ampl_evaluate(BwAmpl *self, BwAmplEntity *entity, const char *key,
                                    BwPlace place) {
  BwAmplValue *value =
      entity->role == BW_AMPL_VARIABLE ? NULL : g_hash_table_lookup(entity->given, key);
  if (entity->spoiler) {
    bw_cursor_refuse_at(&self->cursor, entity->spoiler);
    return NULL;
  }
  /* Whether it sees the old value or the new one is too fine a point to guess. */
  if (value && self->assignment > 0 && value->assignment == self->assignment) {
    bw_builder_fail(self->builder, place, _("“%s” cannot be used in its own declaration."),
                    entity->name->text);
    return NULL;
  }
  if (value)
    return value;
  if (!bw_ampl_check_key(self, entity, key, place))
    return NULL;
  if ((value = g_hash_table_lookup(entity->known, key)))
    return value;
  if (entity->data_default && !entity->value)
    return entity->data_default;
  Return back = enter(self, NULL);
  bw_ampl_bind(self, entity->domain, key);
  value = compute(self, entity, key, place);
  leave(self, back);
  if (value)
    g_hash_table_insert(entity->known, g_string_chunk_insert_const(self->builder->strings, key),
                        value);
  return value;
}
