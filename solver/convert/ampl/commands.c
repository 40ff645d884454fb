/* The commands that change the data, and those that are passed over. */
#include "solver/convert/ampl/model.h"

/* "let" for a set or a parameter, and "fix" for a variable. */
static gboolean assign(BwAmpl *self, const char *unused, gpointer data) {
  BwCursor *cursor = &self->cursor;
  const BwToken *name = cursor->token;
  BwAmplEntity *entity = bw_ampl_parse_entity(self);
  const char *key = entity ? bw_ampl_parse_subscripts(self, entity) : NULL;
  gboolean fixes = *(gboolean *)data;
  if (!key ||
      !(bw_cursor_accept(cursor, BW_AMPL_ASSIGN) || bw_cursor_fail_expecting(cursor, "“:=”")))
    return FALSE;
  if (!fixes && entity->role == BW_AMPL_VARIABLE && !g_hash_table_contains(entity->given, key)) {
    bw_ampl_pass(self, BW_AMPL_SUM, BW_HARMLESS_HINT);
    return TRUE;
  }
  if (entity->value || (fixes && entity->role != BW_AMPL_VARIABLE))
    return bw_builder_fail(self->builder, name->place,
                           _("“%s” is declared as something that cannot stand here."), name->text);
  BwAmplSet *set = entity->role == BW_AMPL_SET ? bw_ampl_parse_set(self) : NULL;
  BwAmplValue *value =
      set ? g_memdup2(
                &(BwAmplValue){.set = set, .place = name->place, .assignment = self->assignment},
                sizeof *value)
      : entity->role != BW_AMPL_SET && bw_ampl_parse_sum(self)
          ? bw_ampl_pop_value(self, entity, key, name->place)
          : NULL;
  if (value)
    g_hash_table_insert(entity->given, (gpointer)key, value);
  return value != NULL;
}

static gboolean uses_variable(BwAmpl *self, const BwToken *token) {
  for (; token->kind != ';' && token->kind != BW_TOKEN_EOF && self->builder->work++ < BW_MAX_WORK;
       token++) {
    const BwAmplEntity *entity = bw_ampl_lookup(self, token);
    if (entity && entity->role >= BW_AMPL_VARIABLE)
      return TRUE;
  }
  return FALSE;
}

static gboolean parse_assignment(BwAmpl *self, gboolean fixes) {
  BwCursor *cursor = &self->cursor;
  const BwToken *name =
      cursor->token->kind == '{' ? bw_cursor_find_behind(cursor, cursor->token) : cursor->token;
  BwAmplEntity *entity = bw_ampl_lookup(self, name);
  /* A starting point; but it would move a variable that is fixed. */
  gboolean is_start =
      !fixes && entity && entity->role >= BW_AMPL_VARIABLE && g_hash_table_size(entity->given) == 0;
  if (!fixes && entity && entity->role == BW_AMPL_PARAMETER && uses_variable(self, name)) {
    entity->spoiler = cursor->token - 1;
    is_start = TRUE;
  }
  self->assignment = ++self->revision;
  gboolean ok = is_start || bw_ampl_for_each(self, assign, &fixes);
  self->assignment = 0;
  self->revision++;
  if (ok && (is_start || cursor->token == name))
    bw_cursor_pass_to(cursor, bw_ampl_find_formulas_end(self, name),
                      is_start ? BW_HARMLESS_HINT : BW_HARMLESS_UNREACHED);
  return ok && bw_ampl_end_statement(self);
}

static gboolean parse_body(BwAmpl *self, const char *unused, gpointer has_run) {
  BwCursor *cursor = &self->cursor;
  const BwToken *opener = cursor->token;
  gboolean ok = bw_grammar_descend(&cursor->grammar);
  *(gboolean *)has_run = TRUE;
  if (!bw_cursor_accept(cursor, '{')) {
    ok = ok && bw_ampl_parse_statement(self);
  } else {
    while (ok && cursor->token->kind != '}' && cursor->token->kind != BW_TOKEN_EOF)
      ok = bw_ampl_parse_statement(self);
    ok = ok && bw_cursor_close(cursor, opener);
  }
  cursor->grammar.depth--;
  return ok;
}

/* Behind a "repeat" or an "if" command. */
static const BwToken *find_block_end(BwAmpl *self, const BwToken *end) {
  while (end->kind != ';' && end->kind != BW_TOKEN_EOF && bw_cursor_spend(&self->cursor, 1)) {
    gboolean is_body = end->kind == '{' && !bw_ampl_is(end - 1, " let for sum prod min max ");
    end = bw_cursor_find_behind(&self->cursor, end);
    end += end->kind == ';' && end[1].kind == BW_AMPL_ELSE;
    if (is_body && end->kind != BW_AMPL_ELSE && !bw_ampl_is(end, " while until "))
      break;
  }
  return end;
}

static gboolean parse_loop(BwAmpl *self) {
  BwCursor *cursor = &self->cursor;
  gboolean has_run = FALSE;
  if (cursor->token->kind != '{')
    return bw_cursor_expect(cursor, '{');
  if (!bw_ampl_for_each(self, parse_body, &has_run))
    return FALSE;
  if (has_run)
    return TRUE;
  const BwToken *end = cursor->token;
  while (bw_ampl_is(end, " for "))
    end = bw_cursor_find_behind(cursor, end + 1);
  end = end->kind == '{' ? bw_cursor_find_behind(cursor, end)
        : end->kind == BW_AMPL_IF || bw_ampl_is(end, " repeat ")
            ? find_block_end(self, end)
            : bw_ampl_find_statement_end(self, end);
  bw_cursor_pass_to(cursor, end, BW_HARMLESS_UNREACHED);
  return TRUE;
}

/* Some options tell AMPL or the solver to solve another problem, unless they have their default. */
#define CHANGING_OPTION                                                                            \
  "(?<![a-z_])((relax(_?integrality)?|(lp|mip_|alg:)relax)(?![ =]+0( |$))|obj:?no(?![ =]+1( |$))|" \
  "m(in|ax)imi[sz]e)(?![a-z_])"

static gboolean check_option(BwAmpl *self, const BwToken *first) {
  const BwToken *end = bw_ampl_find_statement_end(self, first);
  for (const BwToken *token = first; token < end; token++) {
    g_autofree char *setting =
        g_strjoin(" ", token->text, token[1].kind == BW_TOKEN_NUMBER ? token[1].text : NULL, NULL);
    if (g_regex_match_simple(CHANGING_OPTION, setting, G_REGEX_CASELESS, 0))
      return bw_builder_fail(self->builder, token->place,
                             _("The option “%s” may change the problem. Change the model instead."),
                             token->text + (token->kind == BW_AMPL_STRING));
  }
  return bw_cursor_spend(&self->cursor, 64 * (end - first));
}

/* "repeat" and "if" mostly compute starting points. They are not run, and what they may assign
 * cannot be used. */
static gboolean pass_block(BwAmpl *self) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  const BwToken *end = find_block_end(self, first);
  for (const BwToken *token = first; token < end; token++) {
    const BwToken *name =
        token[1].kind == '{' ? bw_cursor_find_behind(cursor, token + 1) : token + 1;
    BwAmplEntity *entity = bw_ampl_is(token, " let ") ? bw_ampl_lookup(self, name) : NULL;
    gboolean may_end_loop = cursor->grammar.depth > 0 && bw_ampl_is(token, " break continue ");
    if (token->kind == BW_TOKEN_CONSTRAINTS || may_end_loop ||
        bw_ampl_is(token,
                   " solve fix unfix drop restore objective problem data include commands read "
                   "reset update delete purge redeclare call "
                   "subject subj var param set minimize maximize exit quit ") ||
        (entity && entity->role == BW_AMPL_VARIABLE && g_hash_table_size(entity->given) > 0))
      return bw_cursor_refuse(cursor);
    if (bw_ampl_is(token, " option options ") && !check_option(self, token))
      return FALSE;
    if (entity && entity->role < BW_AMPL_VARIABLE)
      entity->spoiler = first;
  }
  self->revision++;
  bw_cursor_pass_to(cursor, end, BW_HARMLESS_HINT);
  return bw_cursor_spend(cursor, end - first);
}

/* "check: x >= 1;" is meant as a constraint, as no variable has its value yet. */
static gboolean looks_like_constraint(BwAmpl *self, const BwToken *colon, const BwToken *end) {
  for (const BwToken *token = colon; colon->kind == ':' && token < end;
       token = bw_cursor_find_behind(&self->cursor, token))
    if (bw_token_compares(token) && !bw_token_is_strict(token))
      return uses_variable(self, colon);
  return FALSE;
}

/* It must not hold a statement behind a forgotten ";". */
static gboolean pass_report(BwAmpl *self) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  const BwToken *end = bw_ampl_find_statement_end(self, first);
  const BwToken *body = first[1].kind == '{' ? bw_cursor_find_behind(cursor, first + 1) : first + 1;
  if (bw_ampl_is(first, " option options ") && !check_option(self, first))
    return FALSE;
  if (looks_like_constraint(self, body, end))
    bw_builder_remark(
        self->builder, first->place,
        _("“%s” is a command, so this is no constraint. For one, choose another name."),
        first->text);
  for (const BwToken *token = body + (body->kind == ':'); token < end;
       token = bw_cursor_find_behind(cursor, token))
    if (token->kind == BW_TOKEN_CONSTRAINTS || token->kind == ':' ||
        (!bw_ampl_lookup(self, token) &&
         bw_ampl_is(token, " subject subj let fix unfix drop var param set minimize maximize "
                           "objective solve include ")))
      return (cursor->token = token) && bw_cursor_expect(cursor, ';');
  bw_cursor_pass_to(cursor, end,
                    bw_ampl_is(first, " check ")            ? BW_HARMLESS_CHECK
                    : bw_ampl_is(first, " option options ") ? BW_HARMLESS_HINT
                                                            : BW_HARMLESS_OUTPUT);
  return TRUE;
}

gboolean bw_ampl_parse_command(BwAmpl *self) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  if (bw_ampl_accept(self, " let fix "))
    return parse_assignment(self, *first->text == 'f');
  if (bw_ampl_accept(self, " for "))
    return parse_loop(self);
  if (first->kind == BW_AMPL_IF || bw_ampl_is(first, " repeat "))
    return pass_block(self);
  if (bw_ampl_is(first, BW_AMPL_REPORTS))
    return pass_report(self);
  if (bw_ampl_accept(self, " objective ")) {
    self->objective = bw_ampl_parse_entity(self);
    return self->objective &&
           (self->objective->role == BW_AMPL_OBJECTIVE || bw_cursor_refuse(cursor)) &&
           bw_cursor_expect(cursor, ';');
  }
  if (first[1].kind != ';' || !(bw_ampl_is(first, " data model ") ||
                                (bw_ampl_is(first, " reset ") && self->entities->len == 0)))
    return bw_cursor_refuse(cursor);
  self->in_data = *first->text == 'd';
  bw_cursor_use_to(cursor, first + 2);
  return TRUE;
}
