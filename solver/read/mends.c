/* What people write that the language does not mean, and what they should write for it. */
#include "solver/read/constant.h"
#include "solver/read/parser.h"

#include <string.h>

#define LONGEST_FACTOR 32
#define LONGEST_QUOTE 24 /* tokens */
#define MOST_PROBED 100000

static gboolean is_digits(const BwToken *token, gsize least, gsize most) {
  gsize n = strspn(token->text, "0123456789");
  return token->kind == BW_TOKEN_NUMBER && n >= least && n <= most;
}

static gboolean is_whole(const BwToken *token) {
  return !token->text[strspn(token->text, "0123456789")];
}

/* A token that is not the first has one before it, and one that is not the last has one after. */
static gboolean is_comma_in_number(const BwToken *comma) {
  return comma->kind == ',' && comma[-1].kind == BW_TOKEN_NUMBER &&
         comma[1].kind == BW_TOKEN_NUMBER && bw_tokens_touch(comma - 1, comma) &&
         bw_tokens_touch(comma, comma + 1);
}

static gboolean can_lead_thousands(const BwToken *number) {
  return is_digits(number, 1, 3) && is_whole(number) && number->text[0] != '0';
}

gboolean bw_mend_comma(BwParser *parser, const BwToken *comma) {
  if (!is_comma_in_number(comma))
    return FALSE;
  g_autoptr(GString) joined = g_string_new(comma[-1].text);
  gboolean is_grouped = can_lead_thousands(comma - 1);
  int n_commas = 0;
  for (const BwToken *at = comma; is_comma_in_number(at); at += 2, n_commas++) {
    is_grouped &= is_digits(at + 1, 3, 3) && is_whole(at - 1);
    g_string_append(joined, at[1].text);
  }
  gboolean is_decimal = n_commas == 1 && is_whole(comma - 1) && !strchr(comma[1].text, '.');
  if (is_grouped && is_decimal)
    bw_parser_fail(
        parser, comma,
        _("A number holds no comma. Write %s for thousands, or %s.%s for a decimal fraction."),
        joined->str, comma[-1].text, comma[1].text);
  else if (is_grouped)
    bw_parser_fail(parser, comma, _("Thousands are not set apart. Write %s."), joined->str);
  else if (is_decimal)
    bw_parser_fail(parser, comma, _("Numbers take a decimal point, not a comma. Write %s.%s."),
                   comma[-1].text, comma[1].text);
  else
    bw_parser_fail(parser, comma,
                   _("There is a comma too many. A number has a decimal point, and nothing between "
                     "its thousands."));
  return TRUE;
}

gboolean bw_mend_spaced_number(BwParser *parser, const BwToken *second) {
  if (!is_digits(second, 3, 3) || !can_lead_thousands(second - 1))
    return FALSE;
  g_autoptr(GString) joined = g_string_new(second[-1].text);
  for (const BwToken *at = second; is_digits(at, 3, 3); at++)
    g_string_append(joined, at->text);
  return !bw_parser_fail(parser, second, _("Thousands are not set apart. Write %s."), joined->str);
}

void bw_warn_of_digit_group(BwParser *parser, const BwToken *number) {
  if (number->text[0] == '0' && is_digits(number, 2, G_MAXSIZE) && is_comma_in_number(number - 1))
    bw_diagnostics_add(
        parser->notes, BW_SEVERITY_WARNING, number[-1].place,
        _("This comma separates two numbers, %s and %s. Within one number, write no comma."),
        number[-2].text, number->text);
}

static char *dup_quote(const BwToken *first, const BwToken *end) {
  GString *out = g_string_new(NULL);
  for (const BwToken *token = first; token < end; token++)
    g_string_append_printf(
        out,
        token > first && !bw_tokens_touch(token - 1, token) && token[-1].kind != '^' ? " %s" : "%s",
        token->text);
  return g_string_free(out, FALSE);
}

static gboolean is_relation(const BwToken *token) {
  return token->kind == '<' || token->kind == '>' || token->kind == '=';
}

/* The first token from there on that ends an expression; NULL if it is too long to quote. */
static const BwToken *skip_expression(const BwToken *first) {
  int depth = 0;
  for (const BwToken *token = first; token < first + LONGEST_QUOTE; token++) {
    if (token->kind == BW_TOKEN_EOF || token->kind >= BW_TOKEN_IN || token->kind == ';' ||
        token->place.line > first->place.line ||
        (depth == 0 && (token->kind == ',' || is_relation(token))))
      return token;
    depth +=
        (token->kind == '(' || token->kind == '[') - (token->kind == ')' || token->kind == ']');
  }
  return NULL;
}

/* "a <= x, y <= b" and "x, y >= a". No valid statement has that form. */
gboolean bw_mend_shared_bounds(BwParser *parser, const BwToken *start) {
  const BwToken *first = start;
  if (start[1].kind != ',') {
    first = skip_expression(start);
    if (!first || first == start || !is_relation(first++))
      return FALSE;
  }
  const BwToken *last = first;
  while (last->kind == BW_TOKEN_NAME && last[1].kind == ',')
    last += 2;
  const BwToken *end = last > first && last->kind == BW_TOKEN_NAME && is_relation(last + 1)
                           ? skip_expression(last + 2)
                           : NULL;
  if (!end || end == last + 2 ||
      (first > start && (first[-1].kind != last[1].kind || last[1].kind == '=')))
    return FALSE;
  g_autofree char *before = dup_quote(start, first);
  g_autofree char *after = dup_quote(last + 1, end);
  g_autoptr(GString) each = g_string_new(NULL);
  for (const BwToken *name = first; name <= last; name += 2)
    g_string_append_printf(each, "%s%s%s%s %s;", name > first ? " " : "", before,
                           *before ? " " : "", name->text, after);
  if (first == start)
    bw_parser_fail(parser, first + 1,
                   _("Variables cannot share a comparison. Under “constraints”, write “%s”."),
                   each->str);
  else
    bw_parser_fail(parser, first + 1,
                   _("If these bounds are for each variable, write “%s” under “constraints”. If "
                     "there are two constraints here, put “;” between them."),
                   each->str);
  return TRUE;
}

/* "z = …" and "f(x, y) = …". */
gboolean bw_mend_named_objective(BwParser *parser, const BwToken *start) {
  if (start->kind != BW_TOKEN_NAME)
    return FALSE;
  const BwToken *sign = start + 1;
  if (sign->kind == '(') {
    do
      sign++;
    while (sign->kind == BW_TOKEN_NAME || sign->kind == ',');
    if (sign++->kind != ')')
      return FALSE;
  }
  if (sign->kind != '=' && sign->kind != ':')
    return FALSE;
  sign += sign->kind == ':' && sign[1].kind == '=';
  g_autofree char *name = dup_quote(start, sign + 1);
  return !bw_parser_fail(parser, start, _("The objective takes no name. Leave out “%s”."), name);
}

/* "x*y" for "xy", and "x(1)" for "x1", if those are declared; otherwise NULL. */
static char *dup_in_parts(BwParser *parser, const BwToken *name) {
  const char *word = name->text;
  for (const char *cut = g_utf8_next_char(word); *cut && cut < word + LONGEST_FACTOR;
       cut = g_utf8_next_char(cut)) {
    g_autofree char *first = g_strndup(word, (gsize)(cut - word));
    const BwSymbol *symbol = bw_parser_lookup(parser, first);
    const char *index = cut + (*cut == '_');
    if (symbol && symbol->shape.rank == 1 && *index && !index[strspn(index, "0123456789")])
      return g_strdup_printf("%s(%s)", first, index);
    /* Nobody writes a square as "yy": that is a key pressed twice. */
    if (symbol && bw_parser_lookup(parser, cut) && !g_str_equal(first, cut)) {
      gboolean is_bound =
          name[-1].kind == '/' || name[-1].kind == '^' || name[-1].kind == BW_TOKEN_ROOT;
      return g_strdup_printf(!is_bound             ? "%s*%s"
                             : name[1].kind == '^' ? "(%s*%s^…)"
                                                   : "(%s*%s)",
                             first, cut);
    }
  }
  return NULL;
}

gboolean bw_mend_name(BwParser *parser, const BwToken *name) {
  /* The nearest spelling of most of these is another function. */
  static const char *const functions[][2] = {{"cot", "(cos(x)/sin(x))"},
                                             {"sec", "(1/cos(x))"},
                                             {"csc", "(1/sin(x))"},
                                             {"coth", "(1/tanh(x))"},
                                             {"sech", "(1/cosh(x))"},
                                             {"csch", "(1/sinh(x))"},
                                             {"acot", "atan2(1, x)"},
                                             {"asec", "acos(1/x)"},
                                             {"acsc", "asin(1/x)"},
                                             {"sinc", "piecewise(x = 0: 1, sin(x)/x)"},
                                             {"log10", "(ln(x)/ln(10))"},
                                             {"lg", "(ln(x)/ln(10))"},
                                             {"log2", "(ln(x)/ln(2))"},
                                             {"exp2", "(2^x)"},
                                             {"tg", "tan(x)"},
                                             {"sgn", "sign(x)"},
                                             {"arcsin", "asin(x)"},
                                             {"arccos", "acos(x)"},
                                             {"arctan", "atan(x)"}};
  for (gsize i = 0; i < G_N_ELEMENTS(functions) && name[1].kind == '('; i++)
    if (g_ascii_strcasecmp(name->text, functions[i][0]) == 0)
      return !bw_parser_fail(parser, name, _("There is no function “%s”. For %s(x), write %s."),
                             name->text, name->text, functions[i][1]);
  g_autofree char *parts = dup_in_parts(parser, name);
  return parts &&
         !bw_parser_fail(parser, name, _("“%s” is unknown. Did you mean “%s”?"), name->text, parts);
}

void bw_warn_of_joined_lines(BwParser *parser, const BwToken *middle) {
  int depth = 0;
  for (const BwToken *token = middle; token < parser->token; token++) {
    gboolean follows_value = token[-1].kind == BW_TOKEN_NUMBER || token[-1].kind == BW_TOKEN_NAME ||
                             token[-1].kind == ')' || token[-1].kind == ']';
    if (depth == 0 && follows_value && token->place.line > token[-1].place.line &&
        (token->kind == '+' || token->kind == '-'))
      bw_diagnostics_add(parser->notes, BW_SEVERITY_WARNING, token[-1].place,
                         _("This line and the next are read as one chain of two comparisons. If "
                           "they are two constraints, write “;” after “%s”."),
                         token[-1].text);
    depth += (token->kind == '(') - (token->kind == ')');
  }
}

void bw_warn_of_case_twin(BwParser *parser, const BwToken *name) {
  parser->work += parser->declared->len / 16;
  for (guint i = 0; i < parser->declared->len; i++)
    if (g_ascii_strcasecmp(parser->declared->pdata[i], name->text) == 0)
      bw_diagnostics_warn_of_case(parser->diagnostics, name->place, name->text,
                                  parser->declared->pdata[i]);
}

/* The least value within the bounds, or 0 if it would take too long to find. */
static double find_least(BwParser *parser, const BwExpr *base) {
  const BwVariable *variables = (const BwVariable *)parser->variables->data;
  if (base->n_nodes == 1 && !base->nodes->constant)
    return variables[base->nodes->variable].domain.lo;
  if (parser->n_probed > MOST_PROBED - base->n_nodes)
    return 0;
  parser->n_probed += base->n_nodes;
  g_autofree BwInterval *box = g_new(BwInterval, parser->variables->len);
  for (int i = 0; i < base->n_nodes; i++)
    if (base->nodes[i].variable != BW_NO_VARIABLE)
      box[base->nodes[i].variable] = variables[base->nodes[i].variable].domain;
  g_autoptr(BwEnclosure) enclosure = bw_enclosure_new(base, 53);
  return bw_enclosure_evaluate(enclosure, box, NULL).interval.lo;
}

/* On paper, a negative base may take a whole exponent, or a root of odd degree. With that root it
 * is another problem, so cbrt() is named only where the user's bounds ask for negative numbers. */
void bw_warn_of_negative_base(BwParser *parser, const BwToken *at) {
  BwExpr power = bw_nodes_top(parser->nodes);
  int root = bw_expr_root(&power);
  int left = bw_expr_operand(&power, root, 0);
  BwExpr base = {power.nodes, left + 1};
  BwExpr exponent = {power.nodes + left + 1, root - left - 1};
  gboolean is_constant = power.nodes[root - 1].constant;
  long p = 0;
  long q = 0;
  /* While a function is declared, its parameters stand for no variable. */
  if (parser->declaring ||
      (is_constant && (!bw_constant_is_ratio(&exponent, &p, &q) || q % 2 == 0)))
    return;
  double least = find_least(parser, &base);
  if (!(least < 0))
    return;
  if (!is_constant) {
    bw_diagnostics_add(
        parser->diagnostics, BW_SEVERITY_WARNING, at->place,
        _("A power with a variable exponent is undefined for a negative base, even if "
          "the exponent is whole."));
    return;
  }
  /* In a function or a loop, the base as written out is not what stands in the text. */
  g_autofree char *x = parser->locals->len > 0 ? g_strdup("…") : bw_expr_dup_text(&base, left, 60);
  if (q != 3 || isinf(least) || !parser->offers_mends) {
    bw_diagnostics_add(parser->diagnostics, BW_SEVERITY_WARNING, at->place,
                       _("This power leaves out every point where %s < 0."), x);
    return;
  }
  g_autofree char *cube_root =
      p == 1 ? g_strdup_printf("cbrt(%s)", x)
             : g_strdup_printf(p < 0 ? "cbrt(%s)^(%ld)" : "cbrt(%s)^%ld", x, p);
  bw_diagnostics_add(parser->diagnostics, BW_SEVERITY_WARNING, at->place,
                     _("This power leaves out every point where %s < 0, though the bounds allow "
                       "them. For the problem that has them too, write %s."),
                     x, cube_root);
}
