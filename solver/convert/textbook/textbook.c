/* The whole text: its notation, its title and its objective. */
#include "solver/convert/textbook/textbook.h"
#include "solver/convert/textbook/reader.h"
#include "solver/read/constant.h"

#define SNIFFED_BYTES 20000

#define SENSE                                                                                      \
  "(?i)(?<![a-z])(n|find)?(arg)?(min|max)(imi[sz](e|ing)|imum|value)?(?![a-z])|(^|\\{)\\s*find\\b"
#define WOLFRAM                                                                                    \
  "\\A\\s*(\\(\\*.*?\\*\\)\\s*)*(N?(M(in|ax)(imize|Value)|ArgM(in|ax))|FindM(in|ax)imum)\\["
#define PYTHON "^[ \\t]*(import \\w|from [\\w.]+ import |def \\w+\\()"
#define MATLAB                                                                                     \
  "\\b(fmin(con|unc|search|bnd)|linprog|quadprog|optimproblem|optimvar) *\\(|^ *function "         \
  ".*=.*\\)\\s*$"

#define LP_SOLVE                                                                                   \
  "(?i)\\A(\\s|//.*|/\\*[^*]*\\*/)*+m(in|ax)[a-z]* *:[^;]*;(?![\\s\\S]*(subject to|s\\.t\\.))"
#define CPLEX "(?i)^ *(subject to|such that|st|s\\.t\\.)(\\s|:)[\\s\\S]*^ *end\\s*\\z"

#define CONDITION_WORDS                                                                            \
  " positive negative natural even odd boolean discrete integral least most between greater less " \
  "larger smaller equal equals exceed exceeds "

/* A backslash at the end of a line is Python's. */
static gboolean has_command(const char *text) {
  for (const char *at = text; (at = strchr(at, '\\')); at++)
    if (at[1 + strspn(at + 1, " ")] != '\n')
      return TRUE;
  return FALSE;
}

static gboolean matches(const char *pattern, const char *text) {
  g_autofree char *start = g_strndup(text, SNIFFED_BYTES);
  return g_regex_match_simple(pattern, start, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

gboolean bw_textbook_sniff(const char *text) {
  g_autoptr(GPtrArray) keywords = g_ptr_array_new();
  g_ptr_array_add(keywords, "variables");
  g_ptr_array_add(keywords, "constants");
  if (matches(PYTHON, text))
    return TRUE;
  /* Even a misspelt keyword shows which language was meant. */
  for (const char *at = text; *at && at < text + SNIFFED_BYTES; at += strcspn(at, "\n;")) {
    at += strspn(at, " \t\n;");
    g_autofree char *word = g_strndup(at, strcspn(at, " \t\n;:"));
    if (*word && bw_nearest_word(word, keywords))
      return FALSE;
  }
  return matches(MATLAB, text) ||
         (matches(SENSE, text) &&
          !matches("(?i)\\*/\\s*variables\\b|^\\s*function\\s+\\w+\\([^=]*\\breturn\\b", text));
}

/* Takes the list for the variables, so that any other name needs a value. */
static gboolean list_variables(BwText *self, const BwToken *first) {
  g_autoptr(GPtrArray) unknowns = g_ptr_array_new();
  int n = 0;
  const BwToken *end = bw_text_skip_list(self, first, &n);
  gboolean is_first = self->listed->len == 0;
  self->cursor.token = first;
  if (!bw_text_parse_list(self, unknowns))
    return FALSE;
  for (guint i = 0; is_first && i < unknowns->len; i++)
    g_ptr_array_add(self->listed, (gpointer)bw_text_get_variable(self, unknowns->pdata[i])->key);
  for (const BwToken *token = first; is_first && token < end; token++)
    if (bw_text_is_vector(self, token))
      g_ptr_array_add(self->listed, (gpointer)token->text);
  return TRUE;
}

/* What stands under "min": "x, y", "x ∈ [0, 1]" or "x >= 0". */
static gboolean parse_subscript(BwText *self) {
  BwCursor *cursor = &self->cursor;
  const BwToken *first = cursor->token;
  const BwToken *end = bw_cursor_find_behind(cursor, first) - 1;
  if (!bw_token_opens(first) && !bw_text_is_name(first))
    return bw_cursor_fail_expecting(cursor, _("a name"));
  bw_cursor_next(cursor);
  if (!bw_token_opens(first)) {
    g_ptr_array_add(self->listed, (gpointer)first->text);
    return TRUE;
  }
  gboolean ok = bw_text_skip_list(self, first + 1, &(int){0}) == end
                    ? list_variables(self, first + 1)
                    : bw_text_parse_lines(self, first + 1, end);
  return ok && bw_cursor_close(cursor, first);
}

gboolean bw_text_write_objective(BwText *self) {
  self->objective = self->cursor.token;
  BwPlace place = self->cursor.token->place;
  if (self->objective->kind == BW_TEXT_PI && bw_text_at_separator(self->objective + 1) &&
      self->listed->len == 0)
    return bw_builder_fail(self->builder, place,
                           _("“%s” is the number 3.14…. Give a variable another name."),
                           self->objective->text);
  if (!bw_text_parse_sum(self))
    return FALSE;
  g_autofree char *text = bw_builder_pop_text(self->builder);
  bw_builder_write(self->builder, BW_SECTION_OBJECTIVE, place, "%s;", text);
  return TRUE;
}

/* "x + y", "z = x + y" or "f(x, y) = x + y". */
static gboolean parse_objective(BwText *self) {
  BwCursor *cursor = &self->cursor;
  while (cursor->token->kind == ':' || cursor->token->kind == BW_TEXT_GAP ||
         cursor->token->kind == ';')
    bw_cursor_next(cursor);
  const BwToken *first = cursor->token;
  BwTextDefinition *definition =
      bw_text_is_name(first) ? bw_text_find_definition(self, first->text) : NULL;
  const BwToken *body = first;
  if (definition && definition->name == first) {
    body = definition->body;
  } else if (bw_text_is_name(first) || first->kind == BW_TEXT_LETTERS) {
    const BwToken *sign =
        first[1].kind == '(' ? bw_cursor_find_behind(cursor, first + 1) : first + 1;
    body = sign->kind == '=' ? sign + 1 : first;
    /* "z = …" is an equality like any other if z is used again. */
    if (body == first + 2 && !definition) {
      definition =
          g_memdup2(&(BwTextDefinition){first, body, .is_certain = TRUE}, sizeof *definition);
      g_hash_table_insert(self->definitions, (gpointer)first->text, definition);
    }
  }
  if (body > first) {
    bw_cursor_next(cursor);
    if (body > first + 2 && !list_variables(self, first + 1))
      return FALSE;
    if (!bw_cursor_expect(cursor, '='))
      return FALSE;
  }
  return bw_text_write_objective(self);
}

/* The first "min" or the like that is no function; or the end. "Find the minimum" has two. */
static const BwToken *find_sense(const BwToken *token) {
  for (; token->kind != BW_TOKEN_EOF; token++)
    if (bw_text_is_sense(token) &&
        !(g_str_equal(token->text, "find") && bw_text_is_sense(token + 1)) &&
        (token->kind == BW_TEXT_SENSE || bw_text_at_separator(token - 1) || token[-1].kind == ':' ||
         token[-1].kind == ')' || token[-1].kind == BW_TEXT_SENSE ||
         token[-1].kind == BW_TEXT_ARROW || (token[-1].kind == '{' && token[-2].kind == '}')))
      break;
  return token;
}

/* Whether it looks like part of a formula, or like a condition in words. */
static gboolean is_no_title(const BwToken *token, gboolean has_name) {
  gboolean joins = bw_text_is_operator(token) && token->kind != '-' &&
                   (token[-1].kind == BW_TOKEN_NAME || token[1].kind == BW_TOKEN_NAME);
  gboolean leads_sense = bw_text_is_operator(token) && bw_text_is_sense(token + 1) &&
                         token[-1].kind != BW_TEXT_LETTERS && token[-1].kind != BW_TOKEN_NUMBER;
  return joins || leads_sense || bw_words_hold(" whole ", token->text) ||
         (has_name && bw_words_hold(CONDITION_WORDS, token->text));
}

static gboolean pass_title(BwText *self, const BwToken *first, const BwToken *end) {
  gboolean has_name = FALSE;
  for (const BwToken *token = first; token < end; token++)
    has_name |= token->kind == BW_TOKEN_NAME && !g_str_equal(token->text, "a");
  for (const BwToken *token = first; token < end; token++)
    if (is_no_title(token, has_name))
      return bw_cursor_refuse_at(&self->cursor, token);
  if (end == first + 1 && g_str_equal(first->text, "find"))
    bw_builder_pass(self->builder, first->place, end->place, BW_HARMLESS_LAYOUT);
  else
    bw_text_leave_out(self->builder, first, end);
  return TRUE;
}

/* Lines before the objective are a title, unless they state something. */
static gboolean parse_preamble(BwText *self, const BwToken *first, const BwToken *end) {
  while (first < end) {
    const BwToken *stop = first;
    gboolean states = FALSE;
    for (; stop < end && stop->kind != ';'; stop++)
      states |= bw_token_compares(stop) || stop->kind == BW_TOKEN_IN || stop->kind == BW_TEXT_KIND;
    if (stop > first && !(states ? bw_text_parse_lines : pass_title)(self, first, stop))
      return FALSE;
    if (stop < end)
      bw_ledger_use(self->builder->ledger, stop->place);
    first = stop + 1;
  }
  return TRUE;
}

/* \underset{x}{min}. Sets `start` to its first token. */
static gboolean parse_underset(BwText *self, const BwToken *first, const BwToken **start) {
  BwCursor *cursor = &self->cursor;
  const BwToken *sense = *start;
  while (*start > first && (*start)->kind != BW_TEXT_UNDERSET)
    --*start;
  cursor->token = *start;
  if (!bw_cursor_accept(cursor, BW_TEXT_UNDERSET))
    return bw_cursor_refuse_at(cursor, sense - 1);
  return parse_subscript(self) && bw_cursor_expect(cursor, '{') &&
         (cursor->token == sense || bw_cursor_refuse(cursor)) && bw_cursor_next(cursor) &&
         bw_cursor_expect(cursor, '}');
}

static gboolean parse_problem(BwText *self, const BwToken *first, const BwToken *end) {
  BwCursor *cursor = &self->cursor;
  const BwToken *sense = find_sense(first);
  const BwToken *start = sense;
  if (sense == end)
    return (cursor->token = first) && bw_cursor_fail_expecting(cursor, "“minimize”, “maximize”");
  self->builder->maximize = g_ascii_strncasecmp(sense->text, "max", 3) == 0;
  cursor->token = sense;
  if (self->notation == BW_NOTATION_WOLFRAM)
    return bw_text_parse_wolfram(self);
  gboolean ok = sense[-1].kind == '{' ? parse_underset(self, first, &start)
                                      : bw_cursor_next(cursor) && (!bw_cursor_accept(cursor, '_') ||
                                                                   parse_subscript(self));
  if (sense[-1].kind == BW_TEXT_ARROW) {
    const BwToken *behind = cursor->token;
    while (start > first && start[-1].kind != ';')
      start--;
    cursor->token = start;
    ok = ok && parse_objective(self) && (cursor->token == sense - 1 || bw_cursor_refuse(cursor)) &&
         bw_cursor_next(cursor);
    cursor->token = behind;
  } else {
    ok = ok && (g_str_equal(sense->text, "find") ? list_variables(self, cursor->token)
                                                 : parse_objective(self));
  }
  const BwToken *rest = cursor->token;
  self->n_in_objective = self->unknowns->len;
  return ok && bw_text_check_end(self, end) && parse_preamble(self, first, start) &&
         bw_text_parse_lines(self, rest, end);
}

static gboolean is_linear(const BwToken *token) {
  for (; token->kind != BW_TOKEN_EOF; token++)
    if (token->kind == '^' || token->kind == '|' || token->kind == '/' ||
        (token->kind == BW_TEXT_FUNCTION && !bw_text_is_sense(token)) ||
        (token->kind == '*' && bw_text_is_name(token - 1) && bw_text_is_name(token + 1)))
      return FALSE;
  return TRUE;
}

/* In an LP file every variable is at least 0 unless it says otherwise. A negative bound does say so
 * in lp_solve's, but not with a label, nor among the constraints of CPLEX's. */
static gboolean differs_as_lp_file(BwText *self, const BwToken *first) {
  int n_colons = 0;
  gboolean has_sections = FALSE;
  for (const BwToken *token = first; token->kind != BW_TOKEN_EOF; token++) {
    n_colons += token->kind == ':';
    has_sections |= token->kind == BW_TOKEN_CONSTRAINTS;
  }
  for (guint i = 0; i < self->unknowns->len; i++) {
    const BwUnknown *unknown = self->unknowns->pdata[i];
    const BwExpr *lo = &unknown->bounds[BW_END_LO];
    gboolean is_stated = lo->n_nodes > 0 ||
                         (bw_text_get_variable(self, unknown)->has_domain && !unknown->is_integer);
    if (is_stated && n_colons == 1 && !has_sections)
      continue;
    if (lo->n_nodes == 0 || !(bw_constant_enclose(lo).lo >= 0))
      return is_linear(first);
  }
  return FALSE;
}

static void fail_lp_file(BwBuilder *builder) {
  bw_builder_fail(builder, BW_START,
                  _("This looks like an LP file, where no variable is negative unless it says so. "
                    "Boxwood does not read those. Write “minimize …”, then “subject to”, and then "
                    "each constraint and each bound, such as “x >= 0”, on a line of its own."));
}

static void write_variables(BwText *self) {
  g_autoptr(GPtrArray) order = bw_text_dup_order(self);
  g_autoptr(GString) free_names = g_string_new(NULL);
  const BwUnknown *first_free = NULL;
  for (guint i = 0; i < order->len; i++) {
    const BwUnknown *unknown = order->pdata[i];
    /* For a whole number, x < 3 is not nearly x <= 3. */
    if (unknown->is_integer && self->strict)
      bw_builder_refuse(self->builder, self->strict->place, self->strict->text);
    bw_unknown_write(unknown, self->builder);
    if (unknown->bounds[0].n_nodes + unknown->bounds[1].n_nodes > 0 ||
        bw_text_get_variable(self, unknown)->has_domain || self->listed->len > 0)
      continue;
    if (free_names->len < 60)
      g_string_append_printf(free_names, first_free ? ", %s" : "%s", unknown->name);
    else if (!g_str_has_suffix(free_names->str, "…"))
      g_string_append(free_names, ", …");
    first_free = first_free ? first_free : unknown;
  }
  if (first_free)
    bw_builder_remark(self->builder, first_free->place, _("Read as variables without bounds: %s."),
                      free_names->str);
  if (order->len == 0)
    bw_builder_fail(
        self->builder, BW_START,
        _("The problem has no variables. Declare one, as in “variables x in [0, 1];”."));
}

static GHashTable *new_table(GDestroyNotify free_key, GDestroyNotify free_value) {
  return g_hash_table_new_full(g_str_hash, g_str_equal, free_key, free_value);
}

static void read_tokens(BwBuilder *builder, const GArray *tokens, BwNotation notation,
                        gboolean may_be_lp_file) {
  const BwToken *first = &g_array_index(tokens, BwToken, BW_SCAN_MARGIN);
  g_autoptr(GPtrArray) unknowns = bw_unknowns_new();
  g_autoptr(GHashTable) by_name = new_table(NULL, NULL);
  g_autoptr(GHashTable) stems = new_table(g_free, (GDestroyNotify)g_ptr_array_unref);
  g_autoptr(GHashTable) bare = new_table(NULL, NULL);
  g_autoptr(GHashTable) indices = new_table(NULL, NULL);
  g_autoptr(GHashTable) definitions = new_table(NULL, g_free);
  g_autoptr(GHashTable) ranges = new_table(NULL, (GDestroyNotify)g_array_unref);
  g_autoptr(GPtrArray) listed = g_ptr_array_new();
  g_autoptr(GArray) variables = g_array_new(FALSE, FALSE, sizeof(BwTextVariable));
  g_autoptr(GPtrArray) counted = g_ptr_array_new();
  g_autoptr(GHashTable) named = new_table(NULL, NULL);
  g_autoptr(GArray) late = g_array_new(FALSE, FALSE, sizeof(BwTextLine));
  g_autoptr(GArray) bindings = g_array_new(FALSE, FALSE, sizeof(BwTextBinding));
  g_autoptr(GPtrArray) subjects = g_ptr_array_new();
  BwText self = {{{&bw_text_dialect, builder}, first},
                 builder,
                 notation,
                 unknowns,
                 by_name,
                 stems,
                 bare,
                 indices,
                 definitions,
                 ranges,
                 listed,
                 variables,
                 counted,
                 named,
                 late,
                 bindings,
                 subjects};
  bw_text_survey(&self, first);
  if (!bw_cursor_spend(&self.cursor, 0) ||
      !parse_problem(&self, first, &g_array_index(tokens, BwToken, tokens->len - BW_SCAN_MARGIN)) ||
      !bw_text_parse_late_lines(&self) || !bw_text_check_whole(&self, first) ||
      !bw_cursor_spend(&self.cursor, 0))
    return;
  if (may_be_lp_file && differs_as_lp_file(&self, first))
    fail_lp_file(builder);
  else
    write_variables(&self);
}

static gboolean has_errors(const BwBuilder *builder) {
  return bw_diagnostics_count(builder->diagnostics, BW_SEVERITY_ERROR) > 0;
}

static void read_text(BwBuilder *builder, const char *text, gboolean may_be_lp_file) {
  BwNotation notation = matches(WOLFRAM, text) ? BW_NOTATION_WOLFRAM
                        : has_command(text)    ? BW_NOTATION_LATEX
                                               : BW_NOTATION_PLAIN;
  g_autoptr(GArray) raw = bw_text_lex(builder, text, notation);
  if (has_errors(builder))
    return;
  g_autoptr(GArray) words = bw_text_resolve_words(builder, raw, notation);
  g_autoptr(GArray) tokens = bw_text_resolve_lines(builder, words, notation);
  if (!has_errors(builder))
    read_tokens(builder, tokens, notation, may_be_lp_file);
}

void bw_textbook_import(BwBuilder *builder, const char *text, gboolean is_lp_file) {
  if (matches(PYTHON, text) || matches(MATLAB, text)) {
    bw_builder_fail(builder, BW_START,
                    _("This is a %s program. Paste only the objective’s formula after “minimize”, "
                      "and then one constraint or bound a line."),
                    matches(PYTHON, text) ? "Python" : "MATLAB");
    return;
  }
  gboolean looks_like_lp_file = is_lp_file || matches(LP_SOLVE, text) || matches(CPLEX, text);
  builder->is_textbook = TRUE;
  read_text(builder, text, looks_like_lp_file);
  if (has_errors(builder) && looks_like_lp_file && !strpbrk(text, "^("))
    fail_lp_file(builder);
}
