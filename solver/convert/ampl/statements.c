/* Statements, and the declarations among them. */
#include "solver/convert/ampl/model.h"

static BwAmplEntity *declare(BwAmpl *self, BwAmplRole role) {
  BwCursor *cursor = &self->cursor;
  const BwToken *name = cursor->token;
  const BwAmplEntity *earlier = bw_ampl_lookup(self, name);
  if (earlier)
    bw_builder_fail(self->builder, name->place, _("“%s” is declared twice, first on line %d."),
                    name->text, bw_ampl_get_own_line(self, earlier->name->place.line));
  if (earlier || !bw_cursor_expect(cursor, BW_TOKEN_NAME) || !bw_cursor_spend(cursor, 64))
    return NULL;
  BwAmplEntity *entity = g_new(BwAmplEntity, 1);
  *entity = (BwAmplEntity){role,
                           name,
                           .is_in_data = self->in_data,
                           .dimension = 1,
                           .given = g_hash_table_new_full(g_str_hash, g_str_equal, NULL,
                                                          (GDestroyNotify)bw_ampl_value_free),
                           .known = g_hash_table_new_full(g_str_hash, g_str_equal, NULL,
                                                          (GDestroyNotify)bw_ampl_value_free)};
  g_ptr_array_add(self->entities, entity);
  g_hash_table_insert(self->by_name, (gpointer)name->text, entity);
  if (cursor->token->kind == BW_AMPL_STRING)
    bw_cursor_pass_to(cursor, cursor->token + 1, BW_HARMLESS_COMMENT);
  if (cursor->token->kind != '{')
    return entity;
  entity->indexing = cursor->token;
  entity->n_indices = bw_ampl_guess_dimension(self, cursor->token);
  if (entity->n_indices > BW_AMPL_MOST_DIMENSIONS && !bw_cursor_refuse(cursor))
    return NULL;
  bw_ampl_defer(self, bw_cursor_find_behind(cursor, cursor->token));
  return entity;
}

/* Notes where an expression starts, unless there was one of its kind already. */
static gboolean note(BwAmpl *self, const BwToken **part) {
  if (*part)
    return bw_cursor_refuse(&self->cursor);
  bw_cursor_next(&self->cursor);
  *part = self->cursor.token;
  bw_ampl_defer(self, bw_ampl_find_end(self, *part, BW_AMPL_SET_EXPRESSION));
  return TRUE;
}

static gboolean pass_attribute(BwAmpl *self, BwHarmless why) {
  bw_cursor_next(&self->cursor);
  bw_ampl_pass(self, BW_AMPL_SET_EXPRESSION, why);
  return TRUE;
}

static gboolean parse_variable_attribute(BwAmpl *self, BwAmplEntity *entity) {
  const BwToken *token = self->cursor.token;
  if (token->kind == BW_AMPL_ASSIGN || bw_ampl_is(token, " default "))
    return pass_attribute(self, BW_HARMLESS_HINT);
  if (token->kind == BW_TOKEN_IN || token->kind == '=')
    return note(self, token->kind == '=' ? &entity->value : &entity->interval);
  if (bw_token_compares(token) && !bw_token_is_strict(token))
    return note(self, &entity->bounds[token->kind == '<']);
  entity->is_integer |= bw_ampl_is(token, " integer ");
  entity->is_binary |= bw_ampl_is(token, " binary ");
  return bw_ampl_accept(self, " integer binary ") || bw_cursor_expect(&self->cursor, ';');
}

static gboolean parse_data_attribute(BwAmpl *self, BwAmplEntity *entity) {
  BwCursor *cursor = &self->cursor;
  const BwToken *token = cursor->token;
  gboolean gives_value = token->kind == BW_AMPL_ASSIGN || g_str_equal(token->text, "=");
  gboolean is_within = token->kind == BW_TOKEN_IN || bw_ampl_is(token, " within ");
  if (entity->role == BW_AMPL_SET && (gives_value || is_within || bw_ampl_is(token, " default "))) {
    int dimension = bw_ampl_guess_dimension(self, token + 1);
    entity->dimension = MAX(entity->dimension, dimension);
  }
  if (bw_ampl_accept(self, " dimen ") && !bw_cursor_parse_integer(cursor, &entity->dimension))
    return FALSE;
  if (entity->dimension < 1 || entity->dimension > BW_AMPL_MOST_DIMENSIONS)
    return bw_cursor_refuse_at(cursor, token);
  if (gives_value || bw_ampl_is(token, " default "))
    return note(self, gives_value ? &entity->value : &entity->fallback);
  if (entity->role == BW_AMPL_SET && (bw_token_compares(token) || token->kind == BW_AMPL_UNEQUAL ||
                                      bw_ampl_is(token, " integer binary logical symbolic ")))
    return bw_cursor_refuse(cursor);
  /* Behind the value of a logical parameter, a comparison may be part of that value. */
  if (is_within || bw_token_compares(token) || token->kind == BW_AMPL_UNEQUAL)
    return entity->is_logical ? bw_cursor_refuse(cursor) : pass_attribute(self, BW_HARMLESS_CHECK);
  entity->is_logical |= bw_ampl_is(token, " logical ");
  entity->is_symbolic |= bw_ampl_is(token, " symbolic ");
  return cursor->token > token ||
         bw_ampl_accept(self, " integer binary logical symbolic ordered ") ||
         bw_cursor_expect(cursor, ';');
}

static gboolean parse_declaration(BwAmpl *self, BwAmplRole role) {
  BwAmplEntity *entity = declare(self, role);
  gboolean ok = entity != NULL;
  while (ok && !bw_cursor_accept(&self->cursor, ';'))
    ok = bw_cursor_spend(&self->cursor, 1) &&
         (bw_cursor_accept(&self->cursor, ',') ||
          (role == BW_AMPL_VARIABLE ? parse_variable_attribute : parse_data_attribute)(self,
                                                                                       entity));
  if (ok && role == BW_AMPL_VARIABLE && entity->value &&
      (entity->bounds[0] || entity->bounds[1] || entity->interval || entity->is_integer ||
       entity->is_binary))
    return bw_cursor_refuse_at(&self->cursor, entity->value - 1);
  return ok;
}

const BwToken *bw_ampl_find_formulas_end(BwAmpl *self, const BwToken *first) {
  const BwToken *end = bw_ampl_find_end(self, first, BW_AMPL_SET_EXPRESSION);
  while (bw_token_compares(end) || end->kind == BW_AMPL_ASSIGN)
    end = bw_ampl_find_end(self, end + 1, BW_AMPL_SET_EXPRESSION);
  return end;
}

gboolean bw_ampl_end_statement(BwAmpl *self) {
  BwCursor *cursor = &self->cursor;
  if (bw_ampl_is(cursor->token, " complements "))
    return bw_builder_fail(self->builder, cursor->token->place,
                           _("“%s” is a complementarity condition, which Boxwood does not solve."),
                           cursor->token->text);
  return cursor->token->kind == BW_TOKEN_EOF || cursor->token->kind == '}' ||
         bw_cursor_expect(cursor, ';');
}

static gboolean parse_formula(BwAmpl *self, BwAmplRole role, gboolean maximizes) {
  BwAmplEntity *entity = declare(self, role);
  if (!entity || !bw_cursor_expect(&self->cursor, ':'))
    return FALSE;
  entity->maximizes = maximizes;
  entity->value = self->cursor.token;
  bw_ampl_defer(self, bw_ampl_find_formulas_end(self, entity->value));
  return bw_ampl_end_statement(self);
}

gboolean bw_ampl_parse_statement(BwAmpl *self) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  if (!bw_cursor_spend(cursor, 1))
    return FALSE;
  if (bw_cursor_accept(cursor, ';'))
    return TRUE;
  if (bw_ampl_accept(self, " set param var ")) {
    /* Any command ends a data section, so a new name there is a declaration. */
    if (!self->in_data || (first[1].kind == BW_TOKEN_NAME && !bw_ampl_lookup(self, first + 1) &&
                           !bw_ampl_is(first + 1, " default ")))
      return parse_declaration(self, *first->text == 's'   ? BW_AMPL_SET
                                     : *first->text == 'p' ? BW_AMPL_PARAMETER
                                                           : BW_AMPL_VARIABLE);
    self->revision++;
    self->has_data = TRUE;
    return *first->text == 's' ? bw_ampl_parse_set_data(self) : bw_ampl_parse_parameter_data(self);
  }
  if (bw_ampl_accept(self, " minimize maximize "))
    return parse_formula(self, BW_AMPL_OBJECTIVE, first->text[1] == 'a');
  if (bw_ampl_is(first, " subject subj ") && bw_ampl_is(first + 1, " to "))
    bw_cursor_use_to(cursor, first + 2);
  else if (!bw_cursor_accept(cursor, BW_TOKEN_CONSTRAINTS) &&
           (bw_ampl_is(first, " let fix for drop restore unfix repeat ") ||
            bw_ampl_is(first, BW_AMPL_REPORTS) || (first[1].kind != ':' && first[1].kind != '{')))
    return bw_ampl_parse_command(self);
  return parse_formula(self, BW_AMPL_CONSTRAINT, FALSE);
}
