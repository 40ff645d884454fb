/* The solve statement, and the problem that it names. */
#include "solver/convert/gams/gams.h"
#include "solver/convert/gams/model.h"
#include "solver/read/limits.h"

#include <string.h>

#define MAXIMIZING " maximizing maximising maximize maximise max "
#define CONTINUOUS_TYPES " lp nlp dnlp qcp cns "
#define DISCRETE_TYPES " mip minlp miqcp "
#define RELAXED_TYPES " rmip rminlp rmiqcp "

typedef struct {
  BwPlace place;
  const BwGamsSymbol *model;
  BwGamsSymbol *objective; /* or NULL */
  BwGamsToken type;        /* BW_GAMS_EOF if none is given */
} Solve;

gboolean bw_gams_sniff(const char *text) {
  for (const char *at = text; (at = strchr(at, '=')); at++) {
    if (!at[1] || !strchr("eElLgGnN", at[1]) || at[2] != '=')
      continue;
    const char *line = at;
    while (line > text && line[-1] != '\n' && *line != '#' && !(line[0] == '/' && line[1] == '/'))
      line--;
    if (*line != '#' && *line != '/')
      return TRUE;
    at += strcspn(at, "\n") - 1;
  }
  return FALSE;
}

static gboolean read_equation(BwGams *self, BwGamsSymbol *equation) {
  if (!equation->definition)
    return bw_builder_fail(self->builder, equation->place, _("The equation “%s” is never defined."),
                           equation->name);
  self->token = *equation->definition;
  for (int side = 0; side < 2; side++) {
    if (!bw_gams_parse_expression(self))
      return FALSE;
    equation->sides[side] = bw_nodes_pop(self->builder->nodes);
    if (side > 0)
      break;
    equation->relation = g_ascii_tolower(self->token.text[1]);
    if (self->token.kind != BW_GAMS_RELATION || !strchr("elgn", equation->relation))
      return bw_gams_fail_expecting(self, "“=E=”, “=L=”, “=G=”");
    bw_gams_use(self);
  }
  return bw_gams_end_statement(self);
}

static gboolean must_stop(const BwGams *self) {
  return bw_diagnostics_are_full(self->builder->diagnostics) ||
         self->builder->n_pushed > BW_MAX_NODES;
}

/* NULL after an error. */
static GPtrArray *read_equations(BwGams *self, const BwGamsSymbol *model) {
  g_autoptr(GPtrArray) equations = g_ptr_array_new();
  gboolean ok = TRUE;
  self->in_equation = TRUE;
  for (guint i = 0; i < model->equations->len && !must_stop(self); i++) {
    BwGamsSymbol *equation = model->equations->pdata[i];
    if (equation->used)
      continue;
    equation->used = TRUE;
    ok &= read_equation(self, equation);
    g_ptr_array_add(equations, equation);
  }
  return ok && bw_builder_check_size(self->builder, model->place) ? g_steal_pointer(&equations)
                                                                  : NULL;
}

/* NULL if it is infinite. */
static const char *get_bound(const BwGamsSymbol *variable, BwEnd end) {
  const char *bound = variable->bounds[end]                           ? variable->bounds[end]
                      : variable->sign == (end == BW_END_LO ? 1 : -1) ? "0"
                      : variable->is_binary                           ? "1"
                                                                      : "";
  return *bound ? bound : NULL;
}

/* `objective`, which may be NULL, has become a function. */
static void write_equation(BwBuilder *builder, const BwGamsSymbol *equation,
                           const BwGamsSymbol *objective) {
  char *texts[2];
  for (int side = 0; side < 2; side++) {
    const BwExpr *expr = &equation->sides[side];
    bw_builder_push_copy(builder, expr, bw_expr_root(expr));
    for (guint i = builder->nodes->len - (guint)expr->n_nodes; objective && i < builder->nodes->len;
         i++)
      if (g_array_index(builder->nodes, BwNode, i).variable == objective->index)
        g_array_index(builder->nodes, BwNode, i).text = objective->name;
    texts[side] = bw_builder_pop_text(builder);
  }
  if (equation->relation == 'n')
    bw_builder_remark(builder, equation->place, _("“%s” has no bound, so it is left out."),
                      equation->name);
  else
    bw_builder_write(builder, BW_SECTION_CONSTRAINTS, equation->place, "%s: %s %s %s;",
                     equation->name, texts[0],
                     equation->relation == 'e'   ? "="
                     : equation->relation == 'l' ? "<="
                                                 : ">=",
                     texts[1]);
  g_free(texts[0]);
  g_free(texts[1]);
}

/* The top of the stack is the value of the objective's variable. Where that is needed again, it
 * becomes a function. */
static void substitute(BwBuilder *builder, const GPtrArray *equations, BwGamsSymbol *objective,
                       BwPlace place) {
  gboolean needed = get_bound(objective, BW_END_LO) || get_bound(objective, BW_END_HI);
  for (guint i = 0; i < equations->len; i++)
    needed |= bw_gams_count_uses(equations->pdata[i], objective) > 0;
  objective->used = FALSE;
  if (!needed)
    return;
  g_hash_table_remove(builder->names, objective->name);
  objective->name = bw_builder_define(builder, place, objective->name);
  bw_builder_push_leaf(builder, objective->name, objective->index);
  for (BwEnd end = BW_END_LO; end <= BW_END_HI; end++)
    if (get_bound(objective, end))
      bw_builder_write(
          builder, BW_SECTION_CONSTRAINTS, objective->place, "%s: %s %s %s;",
          bw_builder_take_name(builder, end == BW_END_LO ? "objective_lo" : "objective_up"),
          objective->name, end == BW_END_LO ? ">=" : "<=", get_bound(objective, end));
}

static gboolean is_wanted_variable(const BwGamsSymbol *symbol) {
  return symbol->role == BW_GAMS_VARIABLE && symbol->used;
}

static void write_objective(BwGams *self, GPtrArray *equations, BwGamsSymbol *objective,
                            BwPlace place) {
  int n_variables = 0;
  objective->used = TRUE;
  for (guint i = 0; i < self->symbols->len; i++)
    n_variables += is_wanted_variable(self->symbols->pdata[i]);
  BwGamsSymbol *definition = n_variables > 1 && !objective->is_integer
                                 ? bw_gams_solve_for(self, equations, objective)
                                 : NULL;
  if (definition) {
    place = definition->place;
    g_ptr_array_remove(equations, definition);
    substitute(self->builder, equations, objective, place);
  } else {
    bw_builder_push_leaf(self->builder, objective->name, objective->index);
  }
  g_autofree char *text = bw_builder_pop_text(self->builder);
  bw_builder_write(self->builder, BW_SECTION_OBJECTIVE, place, "%s;", text);
}

/* Decides whether a variable that is declared whole is so in this model. */
static void settle_kind(BwGams *self, BwGamsSymbol *variable, const BwGamsToken *type) {
  if (variable->is_relaxed)
    bw_builder_remark(self->builder, variable->place,
                      _("“%s” need not be whole, as its prior is infinite."), variable->name);
  else if (bw_gams_is(type, RELAXED_TYPES))
    bw_builder_remark(self->builder, type->place,
                      _("“%s” is a relaxed model, so no variable need be whole."), type->text);
  else if (bw_gams_is(type, CONTINUOUS_TYPES))
    bw_builder_remark(self->builder, type->place,
                      _("GAMS allows no integer variables in “%s”. They are kept whole; “rminlp” "
                        "would relax them."),
                      type->text);
  variable->is_integer = !variable->is_relaxed && !bw_gams_is(type, RELAXED_TYPES);
}

static void write_model(BwGams *self, const Solve *solve) {
  BwGamsSymbol *objective = solve->objective;
  g_autoptr(GPtrArray) equations = read_equations(self, solve->model);
  if (!equations || bw_diagnostics_count(self->builder->diagnostics, BW_SEVERITY_ERROR) > 0)
    return;
  for (guint i = 0; i < self->symbols->len; i++) {
    BwGamsSymbol *symbol = self->symbols->pdata[i];
    if (symbol->is_integer && (symbol->used || symbol == objective))
      settle_kind(self, symbol, &solve->type);
    if (symbol->definition && !symbol->used)
      bw_builder_pass(self->builder, symbol->definition->place, symbol->definition_end,
                      BW_HARMLESS_UNREACHED);
  }
  if (objective)
    write_objective(self, equations, objective, solve->place);
  for (guint i = 0; i < self->symbols->len; i++) {
    const BwGamsSymbol *symbol = self->symbols->pdata[i];
    if (is_wanted_variable(symbol))
      (symbol->is_integer ? bw_builder_write_integer : bw_builder_write_variable)(
          self->builder, symbol->place, symbol->name, get_bound(symbol, BW_END_LO),
          get_bound(symbol, BW_END_HI));
  }
  for (guint i = 0; i < equations->len; i++)
    write_equation(self->builder, equations->pdata[i], objective);
}

/* "nlp", or "%nlp%" for a macro, which GAMS Convert names after its value. */
static gboolean parse_model_type(BwGams *self, Solve *solve) {
  gboolean is_macro = bw_gams_accept(self, '%');
  BwGamsToken *type = &solve->type;
  *type = self->token;
  if (!bw_gams_expect(self, BW_GAMS_NAME) || (is_macro && !bw_gams_expect(self, '%')))
    return FALSE;
  g_autofree char *lower = g_ascii_strdown(type->text, -1);
  const char *value = is_macro ? g_hash_table_lookup(self->macros, lower) : NULL;
  if (value) {
    g_autofree char *bare = g_strstrip(g_strdelimit(g_str_to_ascii(value, "C"), "'\"", ' '));
    g_strlcpy(type->text, bare, sizeof type->text);
  }
  if (bw_gams_is(type, " mcp mpec rmpec emp "))
    return bw_builder_fail(self->builder, type->place,
                           _("“%s” is a complementarity condition, which Boxwood does not solve."),
                           type->text);
  return bw_gams_is(type, CONTINUOUS_TYPES) || bw_gams_is(type, DISCRETE_TYPES) ||
         bw_gams_is(type, RELAXED_TYPES) ||
         bw_builder_refuse(self->builder, type->place, type->text);
}

/* What follows a solve reports on its solution, and assignments there come too late. But GAMS
 * compiles the whole file first, so a variable's last declaration holds from the start. */
static gboolean read_aftermath(BwGams *self) {
  self->is_solved = TRUE;
  for (gboolean starts = TRUE; self->token.kind != BW_GAMS_EOF;) {
    BwGamsToken first = self->token;
    starts |= first.starts_line;
    bw_gams_pass(self, BW_HARMLESS_OUTPUT);
    gboolean is_type =
        bw_gams_is(&first, BW_GAMS_DISCRETE) || bw_gams_is(&first, BW_GAMS_CONTINUOUS);
    if (bw_gams_is(&first, " solve "))
      bw_builder_remark(self->builder, first.place,
                        _("There are several solve statements. Only the first is used."));
    if (!starts || !bw_gams_is(is_type ? &self->token : &first, " variable variables ")) {
      starts = first.kind == ';';
      continue;
    }
    self->token = first;
    if (is_type)
      bw_builder_remark(self->builder, first.place,
                        _("This declaration also holds for the solve statement before it."));
    if (!bw_gams_parse_statement(self))
      return FALSE;
  }
  return TRUE;
}

/* The type and the objective come once each, in either order. */
static gboolean parse_clause(BwGams *self, Solve *solve) {
  gboolean is_type = bw_gams_is(&self->token, " using us ");
  if (is_type ? solve->type.kind != BW_GAMS_EOF : solve->objective != NULL)
    return bw_gams_fail_expecting(self, "“;”");
  self->builder->maximize |= bw_gams_is(&self->token, MAXIMIZING);
  bw_gams_use(self);
  if (is_type)
    return parse_model_type(self, solve);
  solve->objective = bw_gams_parse_name(self, BW_GAMS_VARIABLE);
  return solve->objective != NULL;
}

static void parse_solve(BwGams *self) {
  Solve solve = {self->token.place};
  bw_gams_use(self);
  solve.model = bw_gams_parse_name(self, BW_GAMS_MODEL);
  gboolean ok = solve.model != NULL;
  while (ok &&
         (bw_gams_is(&self->token, " using us minimizing minimising minimize minimise min ") ||
          bw_gams_is(&self->token, MAXIMIZING)))
    ok = parse_clause(self, &solve);
  /* What follows is passed over, so a word on this line must not pass for the next statement. */
  if (ok && !self->token.starts_line && self->token.kind != BW_GAMS_EOF)
    ok = bw_gams_expect(self, ';');
  else if (ok)
    ok = bw_gams_end_statement(self);
  if (ok && read_aftermath(self))
    write_model(self, &solve);
}

static void free_symbol(gpointer data) {
  BwGamsSymbol *symbol = data;
  g_free(symbol->definition);
  g_free((BwNode *)symbol->sides[0].nodes);
  g_free((BwNode *)symbol->sides[1].nodes);
  g_clear_pointer(&symbol->equations, g_ptr_array_unref);
  g_free(symbol);
}

void bw_gams_import(BwBuilder *builder, const char *text) {
  g_autoptr(GHashTable) macros = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autofree char *code = bw_gams_dup_code(builder, text, macros);
  g_autoptr(GHashTable) by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GPtrArray) symbols = g_ptr_array_new_with_free_func(free_symbol);
  BwGams self = {
      {&bw_gams_dialect, builder}, builder, bw_gams_start(code), by_name, symbols, macros};
  /* After a faulty declaration, all that follows would look wrong. */
  gboolean ok = bw_diagnostics_count(builder->diagnostics, BW_SEVERITY_ERROR) == 0;
  while (ok && !must_stop(&self) && self.token.kind != BW_GAMS_EOF &&
         !bw_gams_is(&self.token, " solve ")) {
    gboolean declares = !bw_gams_lookup(&self, &self.token);
    if (!bw_gams_parse_statement(&self)) {
      ok = !declares;
      bw_gams_skip_statement(&self);
    }
  }
  if (!ok || must_stop(&self))
    bw_builder_check_size(builder, self.token.place);
  else if (self.token.kind == BW_GAMS_EOF)
    bw_builder_fail(builder, self.token.place,
                    _("A solve statement is missing, such as “solve m using nlp minimizing z;”."));
  else
    parse_solve(&self);
}
