/* Reading a calculation. Each formula is rewritten as a problem in which every part keeps its
 * column, so the problem language's reader does the work, and its errors point at the right place.
 */
#include "solver/range/calculation.h"
#include "solver/read/lexer.h"
#include "solver/read/reader.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define LETTERS "ABCDFGHJKLMNPQRSTUVWXYZ" /* 2E+1 would be a number; I and O look like one */

typedef struct {
  const char *name;
  BwPlace place;       /* of its interval; of length 0 if there is none */
  gboolean is_literal; /* that stands in a formula */
} Side;

typedef struct {
  char **lines;
  GArray *tokens;
  GStringChunk *strings;
  GPtrArray *diagnostics;
  GArray *sides;    /* of Side, in the order of the text */
  GArray *formulas; /* of BwPlace */
} Reader;

static BwPlace span(const BwToken *first, const BwToken *last) {
  return (BwPlace){first->place.line, first->place.column,
                   last->place.column + last->place.length - first->place.column};
}

static void fail(Reader *self, BwPlace place, const char *message) {
  bw_diagnostics_add(self->diagnostics, BW_SEVERITY_ERROR, place, "%s", message);
}

static gboolean has_side(const Reader *self, const char *name) {
  for (guint i = 0; i < self->sides->len; i++)
    if (g_str_equal(g_array_index(self->sides, Side, i).name, name))
      return TRUE;
  return FALSE;
}

static gboolean is_typed(const Reader *self, const char *name, int followed_by) {
  for (const BwToken *token = (BwToken *)self->tokens->data; token->kind != BW_TOKEN_EOF; token++)
    if (token->kind == BW_TOKEN_NAME && g_str_equal(token->text, name) &&
        (!followed_by || token[1].kind == followed_by))
      return TRUE;
  return FALSE;
}

static const char *invent_name(Reader *self) {
  for (int i = 0;; i++) {
    int round = i / (int)strlen(LETTERS);
    char name[16] = {LETTERS[i % strlen(LETTERS)]};
    if (round > 0)
      g_snprintf(name + 1, sizeof name - 1, "%d", round);
    if (!has_side(self, name) && !is_typed(self, name, 0))
      return g_string_chunk_insert(self->strings, name);
  }
}

/* The "]" of the interval that starts here, or NULL after an error. */
static const BwToken *find_close(Reader *self, const BwToken *open, const BwToken *end) {
  const BwToken *close = open + 1;
  gboolean has_comma = FALSE;
  for (; close < end && close->kind != ']' && close->kind != '['; close++)
    has_comma |= close->kind == ',';
  if (close < end && close->kind == ']' && has_comma && close - open >= 4)
    return close;
  fail(self, open->place, _("An interval has two ends, as in [1, 2]."));
  return NULL;
}

static void gather_side(Reader *self, const BwToken *first, const BwToken *end) {
  const BwToken *close = find_close(self, first + 2, end);
  if (close && close + 1 < end)
    fail(self, close[1].place, _("Start a new line, or write “;”, before this."));
  else if (close && has_side(self, first->text))
    bw_diagnostics_add(self->diagnostics, BW_SEVERITY_ERROR, first->place,
                       _("“%s” is given twice."), first->text);
  else if (close)
    g_array_append_vals(self->sides, &(Side){first->text, span(first + 2, close)}, 1);
}

static void gather_formula(Reader *self, const BwToken *first, const BwToken *end) {
  int depth = 0;
  for (const BwToken *token = first; token < end; token++) {
    depth += (token->kind == '(') - (token->kind == ')');
    if (token->kind >= BW_TOKEN_IN ||
        (depth == 0 && token->kind < BW_TOKEN_NUMBER && strchr("<>=:,", token->kind))) {
      fail(self, token->place, _("Write a formula alone, or an interval such as “x in [0, 1]”."));
      return;
    }
    if (token->kind != '[')
      continue;
    const BwToken *close = find_close(self, token, end);
    if (!close)
      return;
    g_array_append_vals(self->sides, &(Side){invent_name(self), span(token, close), TRUE}, 1);
    token = close;
  }
  BwPlace place = span(first, end - 1);
  if (self->formulas->len == BW_MOST_FORMULAS)
    bw_diagnostics_add(self->diagnostics, BW_SEVERITY_ERROR, place,
                       _("At most %d formulas can be compared."), BW_MOST_FORMULAS);
  else
    g_array_append_val(self->formulas, place);
}

static void gather_statements(Reader *self) {
  for (const BwToken *first = (BwToken *)self->tokens->data; first->kind != BW_TOKEN_EOF;) {
    const BwToken *end = first;
    while (end->kind != BW_TOKEN_EOF && end->kind != ';' && end->place.line == first->place.line)
      end++;
    if (end - first >= 3 && first->kind == BW_TOKEN_NAME && first[2].kind == '[' &&
        (first[1].kind == BW_TOKEN_IN || first[1].kind == '='))
      gather_side(self, first, end);
    else if (end > first)
      gather_formula(self, first, end);
    first = end + (end->kind == ';');
  }
}

/* The reader has something better to say about "e", a function, or the counter of a sum. */
static void gather_free_names(Reader *self) {
  static const char *const KNOWN[] = {"pi", "oo", "e", "log", NULL};
  for (const BwToken *token = (BwToken *)self->tokens->data; token->kind != BW_TOKEN_EOF; token++) {
    if (token->kind != BW_TOKEN_NAME || token[1].kind == '(' || has_side(self, token->text))
      continue;
    g_autofree char *lower = g_ascii_strdown(token->text, -1);
    if (g_strv_contains(KNOWN, lower) || bw_function_find(token->text) ||
        is_typed(self, token->text, '='))
      continue;
    g_array_append_vals(self->sides, &(Side){token->text, {token->place.line, token->place.column}},
                        1);
    bw_diagnostics_add(self->diagnostics, BW_SEVERITY_WARNING, token->place,
                       _("%s has no interval, so [0, 1] is taken."), token->text);
  }
  /* A problem needs a variable. */
  if (self->sides->len == 0)
    g_array_append_vals(self->sides,
                        &(Side){is_typed(self, "x", 0) ? invent_name(self) : "x", BW_START}, 1);
}

static void append_part(GString *out, const Reader *self, BwPlace place) {
  g_autofree char *part = g_utf8_substring(self->lines[place.line - 1], place.column - 1,
                                           place.column - 1 + place.length);
  g_string_append(out, part);
}

static void append_formula(GString *out, const Reader *self, BwPlace place) {
  int column = place.column;
  int end = place.column + place.length;
  g_string_append_printf(out, "%*s", column - 1, "");
  for (guint i = 0; i < self->sides->len; i++) {
    const Side *side = &g_array_index(self->sides, Side, i);
    if (!side->is_literal || side->place.line != place.line || side->place.column < column ||
        side->place.column >= end)
      continue;
    append_part(out, self, (BwPlace){place.line, column, side->place.column - column});
    /* 2[1, 2] is a product, but x[1, 2] must not become one name. */
    gboolean is_apart = column == side->place.column || !g_ascii_isdigit(out->str[out->len - 1]) ||
                        g_regex_match_simple("[^\\W\\d]\\w*$", out->str, 0, 0);
    g_string_append_printf(out, "%*s%-*s", is_apart, "", side->place.length - is_apart, side->name);
    column = side->place.column + side->place.length;
  }
  append_part(out, self, (BwPlace){place.line, column, end - column});
}

/* Side i has the lines 2i + 2 and 2i + 3: its name, and its interval. The formula is last. */
static char *dup_problem_text(const Reader *self, BwPlace formula) {
  GString *out = g_string_new("variables\n");
  for (guint i = 0; i < self->sides->len; i++) {
    const Side *side = &g_array_index(self->sides, Side, i);
    g_string_append_printf(out, "%s in\n%*s", side->name, side->place.column - 1, "");
    append_part(out, self, side->place);
    g_string_append(out, side->place.length > 0 ? ";\n" : "[0, 1];\n");
  }
  g_string_append(out, "minimize\n");
  append_formula(out, self, formula);
  return g_string_free(out, FALSE);
}

static BwProblem *read_formula(Reader *self, BwPlace formula) {
  g_autofree char *text = dup_problem_text(self, formula);
  g_autoptr(GPtrArray) found = bw_diagnostics_new();
  BwProblem *problem = bw_read_problem(text, found);
  for (guint i = 0; i < found->len; i++) {
    const BwDiagnostic *diagnostic = found->pdata[i];
    BwPlace place = diagnostic->place;
    guint index = (guint)(place.line - 2) / 2;
    gboolean is_on_name = index < self->sides->len && place.line % 2 == 0;
    BwPlace own =
        index < self->sides->len ? g_array_index(self->sides, Side, index).place : formula;
    place.line = own.line;
    /* A variable need not occur in every formula. */
    if (!is_on_name || diagnostic->severity == BW_SEVERITY_ERROR)
      bw_diagnostics_add(self->diagnostics, diagnostic->severity, is_on_name ? own : place, "%s",
                         diagnostic->message);
  }
  return problem;
}

static BwCalculation *read_formulas(Reader *self) {
  g_autoptr(BwCalculation) calculation = NULL;
  for (guint i = 0; i < self->formulas->len; i++) {
    g_autoptr(BwProblem) problem = read_formula(self, g_array_index(self->formulas, BwPlace, i));
    if (!problem)
      return NULL;
    if (!calculation) {
      calculation = bw_calculation_new(problem, BW_OBJECTIVE, NULL);
      continue;
    }
    calculation->exprs[i] = problem->formulas[BW_OBJECTIVE].expr;
    calculation->problems[calculation->n_exprs++] = g_steal_pointer(&problem);
  }
  return g_steal_pointer(&calculation);
}

BwCalculation *bw_calculation_read(const char *text, GPtrArray *diagnostics) {
  if (strlen(text) > BW_MOST_TYPED_BYTES) {
    bw_diagnostics_add(diagnostics, BW_SEVERITY_ERROR, BW_START,
                       _("The text passes the limit of %d bytes. Write it as a problem."),
                       BW_MOST_TYPED_BYTES);
    return NULL;
  }
  g_autofree char *valid = g_strdelimit(g_utf8_make_valid(text, -1), "\r", ' ');
  g_auto(GStrv) lines = g_strsplit(valid, "\n", -1);
  g_autoptr(GStringChunk) strings = g_string_chunk_new(256);
  int n_errors = bw_diagnostics_count(diagnostics, BW_SEVERITY_ERROR);
  g_autoptr(GArray) tokens = bw_lex(valid, strings, NULL, diagnostics);
  g_autoptr(GArray) sides = g_array_new(FALSE, FALSE, sizeof(Side));
  g_autoptr(GArray) formulas = g_array_new(FALSE, FALSE, sizeof(BwPlace));
  Reader self = {lines, tokens, strings, diagnostics, sides, formulas};
  gather_statements(&self);
  if (bw_diagnostics_count(diagnostics, BW_SEVERITY_ERROR) > n_errors)
    return NULL;
  if (formulas->len == 0)
    fail(&self, BW_START, _("Write a formula, such as x - x^2 or [1, 2] * [-3, 4]."));
  gather_free_names(&self);
  BwCalculation *calculation = read_formulas(&self);
  if (!calculation)
    return NULL;
  calculation->text = g_steal_pointer(&valid);
  calculation->places = g_new(BwPlace, sides->len);
  for (guint i = 0; i < sides->len; i++)
    calculation->places[i] = g_array_index(sides, Side, i).place;
  return calculation;
}
