/* Declarations, definitions and assignments. */
#include "solver/convert/gams/model.h"
#include "solver/read/limits.h"

/* The options and attributes of a model that only steer the solver or the listing. */
#define SOLVER_OPTIONS                                                                             \
  " bratio cheat cutoff decimals dictfile dispwidth domlim eject forlim holdfixed iterlim limcol " \
  "limrow measure nodlim optca optcr optfile prioropt profile profiletol reslim savepoint "        \
  "scaleopt "                                                                                      \
  "seed solprint solslack solvelink solveopt solver sysout threads tolinfeas tolinfrep tolproj "   \
  "subsystems tryint trylinear work workfactor workspace "                                         \
  "lp nlp dnlp qcp cns mip minlp miqcp rmip rminlp rmiqcp mcp mpec "

static BwGamsSymbol *declare(BwGams *self, BwGamsRole role) {
  BwGamsToken name = self->token;
  BwGamsSymbol *symbol = bw_gams_lookup(self, &name);
  if (symbol)
    return bw_gams_parse_name(self, role);
  if (self->symbols->len > BW_MAX_VARIABLES + BW_MAX_CONSTRAINTS)
    bw_builder_fail(self->builder, name.place,
                    _("The problem passes the limit of %d variables or %d constraints."),
                    BW_MAX_VARIABLES, BW_MAX_CONSTRAINTS);
  else if (bw_gams_expect(self, BW_GAMS_NAME)) {
    symbol = g_new(BwGamsSymbol, 1);
    *symbol = (BwGamsSymbol){role, (int)self->symbols->len,
                             role == BW_GAMS_VARIABLE || role == BW_GAMS_EQUATION
                                 ? bw_builder_take_name(self->builder, name.text)
                                 : NULL,
                             name.place};
    g_ptr_array_add(self->symbols, symbol);
    g_hash_table_insert(self->by_name, g_ascii_strdown(name.text, -1), symbol);
  }
  return symbol;
}

/* What follows a name on its line describes it, with or without quotes. It must not be a statement
 * behind a forgotten ";". */
static gboolean skip_description(BwGams *self) {
  const BwGamsToken *token = &self->token;
  if (token->kind == '.' || token->kind == '=' || token->kind == BW_GAMS_DOTS)
    return bw_gams_end_statement(self);
  BwGamsToken first = *token;
  int n_words = 0;
  int n_names = 0;
  BwGamsToken second = first;
  bw_gams_next(&second);
  gboolean is_type = bw_gams_is(&first, BW_GAMS_DISCRETE) || bw_gams_is(&first, BW_GAMS_CONTINUOUS);
  for (; !token->starts_line && token->kind != ',' && token->kind != ';' && token->kind != '/' &&
         token->kind != BW_GAMS_EOF;
       n_words++) {
    n_names += bw_gams_lookup(self, token) != NULL;
    bw_gams_pass(self, BW_HARMLESS_COMMENT);
  }
  if (n_words > 0 && n_names == n_words)
    bw_builder_remark(self->builder, first.place,
                      _("“%s” is read as a description, as in GAMS. Names in a list need commas."),
                      first.text);
  else if (n_words > 0 &&
           (first.kind == '<' || first.kind == '>' || first.kind == BW_GAMS_RELATION ||
            (is_type && (n_words == 1 || bw_gams_is(&second, " variable variables ")))))
    bw_builder_remark(self->builder, first.place,
                      _("“%s” starts a description, as in GAMS. A type or a bound needs a "
                        "statement of its own."),
                      first.text);
  return TRUE;
}

/* An equation uses a scalar's last value, and a bound the value of its time, so each value is a
 * constant of its own. */
static void assign_scalar(BwGams *self, BwGamsSymbol *scalar, const BwGamsToken *name) {
  g_autofree char *value = bw_builder_pop_text(self->builder);
  scalar->name = bw_builder_take_name(self->builder, name->text);
  bw_builder_write(self->builder, BW_SECTION_CONSTANTS, name->place, "%s = %s;", scalar->name,
                   value);
}

static gboolean parse_scalar_value(BwGams *self, BwGamsSymbol *scalar, const BwGamsToken *name) {
  gboolean negated = bw_gams_accept(self, '-');
  bw_gams_accept(self, '+');
  gboolean is_eps = bw_gams_is(&self->token, " eps ");
  if (self->token.kind != BW_GAMS_NUMBER && !is_eps)
    return bw_gams_fail_expecting(self, _("a number"));
  bw_builder_push_leaf(self->builder, is_eps ? "0" : self->token.text, BW_NO_VARIABLE);
  bw_gams_use(self);
  if (negated)
    bw_builder_push_negation(self->builder);
  assign_scalar(self, scalar, name);
  return bw_gams_expect(self, '/');
}

/* An equation, a model, or "all". */
static gboolean parse_member(BwGams *self, const BwGamsSymbol *model, GPtrArray *members) {
  BwGamsToken name = self->token;
  const BwGamsSymbol *other = bw_gams_lookup(self, &name);
  if (bw_gams_is(&name, " all ")) {
    for (guint i = 0; i < self->symbols->len; i++)
      if (((BwGamsSymbol *)self->symbols->pdata[i])->role == BW_GAMS_EQUATION)
        g_ptr_array_add(members, self->symbols->pdata[i]);
    self->builder->work += self->symbols->len;
    return bw_gams_accept(self, BW_GAMS_NAME);
  }
  if (other && other != model && other->equations) {
    g_ptr_array_extend(members, other->equations, NULL, NULL);
    return bw_gams_accept(self, BW_GAMS_NAME);
  }
  BwGamsSymbol *equation = bw_gams_parse_name(self, BW_GAMS_EQUATION);
  g_ptr_array_add(members, equation);
  return equation &&
         (self->token.kind != '.' ||
          bw_builder_fail(self->builder, name.place,
                          _("“%s” is a complementarity condition, which Boxwood does not solve."),
                          equation->name));
}

/* As in /all - c/ and /first + d, e/. */
static gboolean parse_members(BwGams *self, BwGamsSymbol *model) {
  g_clear_pointer(&model->equations, g_ptr_array_unref);
  model->equations = g_ptr_array_new();
  gboolean removes = FALSE;
  do {
    g_autoptr(GPtrArray) members = g_ptr_array_new();
    if (!parse_member(self, model, members))
      return FALSE;
    self->builder->work += (gint64)members->len * (1 + (removes ? model->equations->len / 16 : 0));
    if (!bw_builder_check_size(self->builder, self->token.place))
      return FALSE;
    for (guint i = 0; i < members->len; i++)
      if (!removes)
        g_ptr_array_add(model->equations, members->pdata[i]);
      else
        while (g_ptr_array_remove(model->equations, members->pdata[i]))
          continue;
    removes = bw_gams_accept(self, '-');
  } while (removes || bw_gams_accept(self, ',') || bw_gams_accept(self, '+') ||
           self->token.kind == BW_GAMS_NAME);
  return bw_gams_expect(self, '/');
}

/* "" for an infinite one. */
static void set_bound(BwGamsSymbol *variable, const BwGamsToken *attribute, const char *bound) {
  variable->bounds[0] = bw_gams_is(attribute, " lo fx ") ? bound : variable->bounds[0];
  variable->bounds[1] = bw_gams_is(attribute, " up fx ") ? bound : variable->bounds[1];
  variable->place = attribute->place;
}

/* As in /lo 0, up 1/. */
static gboolean parse_attributes(BwGams *self, BwGamsSymbol *variable) {
  do {
    BwGamsToken attribute = self->token;
    if (!bw_gams_is(&attribute, " lo up fx l m scale prior "))
      return bw_gams_fail_expecting(self, "“lo”, “up”, “fx”, “l”");
    bw_gams_use(self);
    gboolean negated = bw_gams_accept(self, '-');
    bw_gams_accept(self, '+');
    gboolean is_infinite = bw_gams_is(&self->token, " inf ") &&
                           bw_gams_is(&attribute, negated ? " lo " : " up prior ");
    if (bw_gams_is(&attribute, " prior "))
      variable->is_relaxed = is_infinite;
    if (!is_infinite && self->token.kind != BW_GAMS_NUMBER)
      return bw_gams_fail_expecting(self, _("a number"));
    g_autofree char *number = g_strconcat(negated ? "-" : "", self->token.text, NULL);
    set_bound(variable, &attribute,
              is_infinite ? "" : g_string_chunk_insert(self->builder->strings, number));
    bw_gams_use(self);
  } while (bw_gams_accept(self, ',') || self->token.kind == BW_GAMS_NAME);
  return bw_gams_expect(self, '/');
}

/* `type` is the word before "variables", or NULL. */
static gboolean parse_declared(BwGams *self, BwGamsRole role, const BwGamsToken *type) {
  BwGamsToken name = self->token;
  BwGamsSymbol *symbol = declare(self, role);
  if (!symbol)
    return FALSE;
  if (self->token.kind == '(' || self->token.kind == '[')
    return bw_gams_fail_indexed(self, &name);
  if (type && bw_gams_is(type, " sos1 sos2 semicont semiint "))
    return bw_builder_fail(
        self->builder, name.place,
        _("“%s” is semicontinuous or in a special ordered set, which Boxwood does not solve."),
        name.text);
  if (type) {
    symbol->sign =
        bw_gams_is(type, " positive nonnegative binary integer ") - bw_gams_is(type, " negative ");
    symbol->is_integer = bw_gams_is(type, " binary integer ");
    symbol->is_binary = bw_gams_is(type, " binary ");
  }
  if (!skip_description(self))
    return FALSE;
  if (role == BW_GAMS_MODEL)
    return bw_gams_expect(self, '/') && parse_members(self, symbol);
  if (role == BW_GAMS_VARIABLE && !self->is_solved && bw_gams_accept(self, '/'))
    return parse_attributes(self, symbol);
  return role != BW_GAMS_SCALAR || !bw_gams_accept(self, '/') ||
         parse_scalar_value(self, symbol, &name);
}

static gboolean parse_declaration(BwGams *self, BwGamsRole role, const BwGamsToken *type) {
  bw_gams_use(self);
  do
    if (!parse_declared(self, role, type))
      return FALSE;
  while (bw_gams_accept(self, ',') ||
         (self->token.kind == BW_GAMS_NAME && !bw_gams_at_keyword(self)));
  return bw_gams_end_statement(self);
}

static gboolean parse_bound(BwGams *self, BwGamsSymbol *variable, const BwGamsToken *attribute) {
  BwGamsToken start = self->token;
  gboolean negated = bw_gams_accept(self, '-');
  const char *bound = "";
  bw_gams_accept(self, '+');
  if (bw_gams_is(&self->token, " inf ") && bw_gams_is(attribute, negated ? " lo " : " up ")) {
    bw_gams_use(self);
  } else {
    self->token = start;
    if (!bw_gams_parse_expression(self))
      return FALSE;
    g_autofree char *text = bw_builder_pop_text(self->builder);
    bound = g_string_chunk_insert(self->builder->strings, text);
  }
  set_bound(variable, attribute, bound);
  return bw_gams_end_statement(self);
}

/* It also stops at a statement behind a forgotten ";". */
static gboolean at_value_end(const BwGams *self) {
  int kind = self->token.kind;
  return kind == ';' || kind == '=' || kind == BW_GAMS_DOTS || kind == BW_GAMS_RELATION ||
         kind == BW_GAMS_EOF || bw_gams_at_keyword(self);
}

static gboolean pass_value(BwGams *self, BwHarmless why) {
  while (!at_value_end(self))
    bw_gams_pass(self, why);
  return bw_gams_end_statement(self);
}

/* An infinite priority makes a variable continuous. Any other only orders the branching. */
static gboolean parse_priority(BwGams *self, BwGamsSymbol *variable) {
  bw_gams_accept(self, '+');
  variable->is_relaxed = bw_gams_is(&self->token, " inf ");
  if (variable->is_relaxed)
    bw_gams_use(self);
  else if (bw_gams_parse_expression(self))
    bw_builder_discard(self->builder);
  else
    return FALSE;
  return bw_gams_end_statement(self);
}

static gboolean fail_option(BwGams *self, const BwGamsToken *option) {
  return bw_builder_fail(self->builder, option->place,
                         _("Boxwood does not know the option “%s”, which may change the problem."),
                         option->text);
}

static gboolean parse_attribute(BwGams *self, BwGamsSymbol *symbol) {
  BwGamsToken attribute = self->token;
  if (!bw_gams_expect(self, BW_GAMS_NAME) || !bw_gams_expect(self, '='))
    return FALSE;
  if (symbol->role == BW_GAMS_VARIABLE && bw_gams_is(&attribute, " lo up fx "))
    return parse_bound(self, symbol, &attribute);
  if (symbol->role == BW_GAMS_VARIABLE && bw_gams_is(&attribute, " prior "))
    return parse_priority(self, symbol);
  if (bw_gams_is(&attribute, symbol->role == BW_GAMS_MODEL ? SOLVER_OPTIONS : " l m scale "))
    return pass_value(self, BW_HARMLESS_HINT);
  if (symbol->role == BW_GAMS_MODEL)
    return fail_option(self, &attribute);
  self->token = attribute;
  return bw_gams_fail_expecting(self, symbol->role == BW_GAMS_VARIABLE ? "“lo”, “up”, “fx”, “l”"
                                                                       : "“l”, “m”, “scale”");
}

/* An equation is read only when its model is solved. */
static gboolean parse_definition(BwGams *self, BwGamsSymbol *equation, const BwGamsToken *name) {
  if (equation->definition)
    return bw_builder_fail(self->builder, name->place,
                           _("“%s” is declared twice, first on line %d."), name->text,
                           equation->place.line);
  equation->definition = g_memdup2(&self->token, sizeof self->token);
  equation->place = name->place;
  while (self->token.kind != BW_GAMS_RELATION && self->token.kind != ';' &&
         self->token.kind != BW_GAMS_EOF)
    bw_gams_next(&self->token);
  if (self->token.kind == BW_GAMS_RELATION)
    bw_gams_next(&self->token);
  while (!at_value_end(self))
    bw_gams_next(&self->token);
  equation->definition_end = self->token.place;
  return bw_gams_end_statement(self);
}

static gboolean parse_use(BwGams *self) {
  BwGamsToken name = self->token;
  BwGamsSymbol *symbol = bw_gams_lookup(self, &name);
  if (!bw_gams_parse_name(self, symbol ? symbol->role : BW_GAMS_VARIABLE) || !symbol)
    return FALSE;
  if (self->token.kind == '(' || self->token.kind == '$')
    return bw_gams_fail_indexed(self, &name);
  if (symbol->role == BW_GAMS_EQUATION && bw_gams_accept(self, BW_GAMS_DOTS))
    return parse_definition(self, symbol, &name);
  if (symbol->role != BW_GAMS_SCALAR)
    return bw_gams_expect(self, '.') && parse_attribute(self, symbol);
  if (!bw_gams_expect(self, '=') || !bw_gams_parse_expression(self))
    return FALSE;
  assign_scalar(self, symbol, &name);
  return bw_gams_end_statement(self);
}

/* "optcr = 0", "eject", or a format such as "x:3:0:1". */
static gboolean pass_option(BwGams *self) {
  BwGamsToken word = self->token;
  bw_gams_pass(self, BW_HARMLESS_HINT);
  if (bw_gams_lookup(self, &word) && self->token.kind == ':') {
    while (self->token.kind == ':' || self->token.kind == BW_GAMS_NUMBER)
      bw_gams_pass(self, BW_HARMLESS_OUTPUT);
    return TRUE;
  }
  gboolean has_value = bw_gams_accept(self, '=');
  /* An option that names a symbol, as "clear" does, may change it. */
  const BwGamsToken *name = has_value && !bw_gams_lookup(self, &word) ? &self->token : &word;
  if (bw_gams_lookup(self, name))
    return bw_builder_fail(
        self->builder, name->place,
        _("An option may change “%s”. Write an assignment instead, or end the option with “;”."),
        name->text);
  if (!bw_gams_is(&word, SOLVER_OPTIONS))
    return fail_option(self, &word);
  if (has_value && (self->token.kind == '-' || self->token.kind == '+'))
    bw_gams_pass(self, BW_HARMLESS_HINT);
  if (has_value && !at_value_end(self))
    bw_gams_pass(self, BW_HARMLESS_HINT);
  return TRUE;
}

static gboolean pass_options(BwGams *self) {
  bw_gams_use(self);
  while (self->token.kind != ';' && self->token.kind != BW_GAMS_EOF && !bw_gams_at_keyword(self))
    if (!bw_gams_accept(self, ',') && !pass_option(self))
      return FALSE;
  return bw_gams_end_statement(self);
}

gboolean bw_gams_parse_statement(BwGams *self) {
  BwGamsToken first = self->token;
  if (bw_gams_accept(self, ';'))
    return TRUE;
  if (bw_gams_lookup(self, &first))
    return parse_use(self);
  if (bw_gams_is(&first, BW_GAMS_DISCRETE) || bw_gams_is(&first, BW_GAMS_CONTINUOUS)) {
    bw_gams_use(self);
    return bw_gams_is(&self->token, " variable variables ")
               ? parse_declaration(self, BW_GAMS_VARIABLE, &first)
               : bw_gams_fail_expecting(self, "“variables”");
  }
  static const char *const declarations[] = {[BW_GAMS_VARIABLE] = " variable variables ",
                                             [BW_GAMS_SCALAR] =
                                                 " scalar scalars parameter parameters ",
                                             [BW_GAMS_EQUATION] = " equation equations ",
                                             [BW_GAMS_MODEL] = " model models "};
  for (BwGamsRole role = 0; role < G_N_ELEMENTS(declarations); role++)
    if (bw_gams_is(&first, declarations[role]))
      return parse_declaration(self, role, NULL);
  if (bw_gams_is(&first, " set sets singleton table alias loop for while repeat if "))
    return bw_gams_fail_indexed(self, &first);
  if (bw_gams_is(&first, " option options "))
    return pass_options(self);
  if (!bw_gams_is(&first, " display "))
    return parse_use(self);
  bw_gams_use(self);
  return pass_value(self, BW_HARMLESS_OUTPUT);
}
