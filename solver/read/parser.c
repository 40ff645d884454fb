#include "solver/read/parser.h"

const BwToken *bw_parser_next(BwParser *parser) {
  parser->work++;
  bw_ledger_use(parser->ledger, parser->token->place);
  return parser->token->kind == BW_TOKEN_EOF ? parser->token : parser->token++;
}

gboolean bw_parser_accept(BwParser *parser, int kind) {
  if (parser->token->kind != kind)
    return FALSE;
  bw_parser_next(parser);
  return TRUE;
}

gboolean bw_parser_fail(BwParser *parser, const BwToken *at, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  if (!parser->exhausted)
    bw_diagnostics_add(parser->diagnostics, BW_SEVERITY_ERROR, at->place, "%s", message);
  parser->exhausted |= bw_diagnostics_are_full(parser->diagnostics);
  return FALSE;
}

void bw_parser_warn(BwParser *parser, const BwToken *at, const char *message) {
  bw_diagnostics_add(parser->notes, BW_SEVERITY_WARNING, at->place, "%s", message);
}

void bw_parser_pass_unreached(BwParser *parser, const BwToken *end) {
  int n = bw_ledger_pass(parser->ledger, parser->token->place, end->place, BW_HARMLESS_UNREACHED);
  parser->work += (end - parser->token) + n / 64;
  parser->token = end;
}

gboolean bw_parser_fail_expecting(BwParser *parser, const char *what) {
  const BwToken *found = parser->token;
  if (bw_mend_comma(parser, found))
    return FALSE;
  if (found->kind == BW_TOKEN_EOF)
    return bw_parser_fail(parser, found, _("The text ends here. Expected: %s."), what);
  return bw_parser_fail(parser, found, _("“%s” is out of place. Expected: %s."), found->text, what);
}

gboolean bw_parser_expect(BwParser *parser, int kind) {
  if (bw_parser_accept(parser, kind))
    return TRUE;
  char quoted[16];
  g_snprintf(quoted, sizeof quoted, "“%c”", kind);
  return bw_parser_fail_expecting(parser, kind == BW_TOKEN_NAME ? _("a name") : quoted);
}

gboolean bw_parser_close(BwParser *parser, const BwToken *bracket) {
  char closer = bracket->kind == '(' ? ')' : ']';
  if (bw_parser_accept(parser, closer))
    return TRUE;
  for (const BwToken *token = bracket; token <= parser->token && parser->token->kind == ',';
       token++)
    if (bw_mend_comma(parser, token))
      return FALSE;
  int kind = parser->token->kind;
  if (kind == BW_TOKEN_NAME || kind == BW_TOKEN_NUMBER || kind == BW_TOKEN_BAD || kind == ',' ||
      kind == '(')
    return bw_parser_expect(parser, closer);
  return bw_parser_fail(parser, bracket, _("This “%s” is never closed. A “%c” is missing."),
                        bracket->text, closer);
}

gboolean bw_parser_at_section(const BwParser *parser) {
  const BwToken *token = parser->token;
  if (token->kind != BW_TOKEN_NAME)
    return token->kind >= BW_TOKEN_CONSTANTS;
  /* "min" and "max" are functions too, which only a second operand tells apart. */
  if (g_ascii_strcasecmp(token->text, "min") != 0 && g_ascii_strcasecmp(token->text, "max") != 0)
    return FALSE;
  if (token[1].kind != '(')
    return TRUE;
  int depth = 1;
  for (token += 2; depth > 0 && token->kind != BW_TOKEN_EOF && token->kind != ';'; token++) {
    if (depth == 1 && token->kind == ',')
      return FALSE;
    depth += (token->kind == '(') - (token->kind == ')');
  }
  return !parser->problem->has_objective;
}

gboolean bw_parser_at_section_end(const BwParser *parser) {
  int kind = parser->token->kind;
  return parser->exhausted || kind == BW_TOKEN_EOF || kind == BW_TOKEN_END ||
         bw_parser_at_section(parser);
}

gboolean bw_parser_end_statement(BwParser *parser) {
  if (bw_parser_accept(parser, ';') || bw_parser_at_section_end(parser))
    return TRUE;
  const BwToken *found = parser->token;
  if (found->kind == ')' || found->kind == ']')
    return bw_parser_fail(parser, found, _("This “%s” closes no bracket."), found->text);
  if (found->place.line > found[-1].place.line) {
    /* The next line is most likely sound, so go on as if the mark were there. */
    bw_parser_fail(parser, found - 1, _("A “;” is missing after “%s”."), found[-1].text);
    return TRUE;
  }
  if (bw_mend_spaced_number(parser, found))
    return FALSE;
  if (found->kind == BW_TOKEN_NAME || found->kind == BW_TOKEN_NUMBER || found->kind == '(')
    return bw_parser_fail(parser, found, _("A “*” or a “;” is missing before “%s”."), found->text);
  return bw_parser_expect(parser, ';');
}

void bw_parser_skip_statement(BwParser *parser) {
  /* A statement left out in silence would change the problem. */
  g_assert(bw_diagnostics_count(parser->diagnostics, BW_SEVERITY_ERROR) > 0);
  g_array_set_size(parser->nodes, 0);
  while (parser->token->kind < BW_TOKEN_CONSTANTS && parser->token->kind != BW_TOKEN_EOF &&
         parser->token->kind != BW_TOKEN_END)
    if (bw_parser_next(parser)->kind == ';')
      return;
}

static gboolean give_up(BwParser *parser) {
  parser->exhausted = TRUE;
  return FALSE;
}

gboolean bw_parser_spend(BwParser *parser, gint64 work) {
  parser->work += work;
  if (parser->stored + (gint64)parser->nodes->len > BW_MAX_NODES)
    bw_parser_fail(parser, parser->token,
                   _("Written out in full, the problem passes the limit of %d numbers, variables "
                     "and operators."),
                   BW_MAX_NODES);
  else if (parser->work > BW_MAX_WORK)
    bw_parser_fail(parser, parser->token,
                   _("Writing out the loops, sums and functions passes the limit of %d steps."),
                   BW_MAX_WORK);
  else if (parser->variables->len > BW_MAX_VARIABLES)
    bw_parser_fail(parser, parser->token, _("The problem passes the limit of %d variables."),
                   BW_MAX_VARIABLES);
  else if (parser->formulas->len > BW_MAX_CONSTRAINTS + 1)
    bw_parser_fail(parser, parser->token, _("The problem passes the limit of %d constraints."),
                   BW_MAX_CONSTRAINTS);
  else
    return !parser->exhausted;
  return give_up(parser);
}

gboolean bw_parser_descend(BwParser *parser) {
  if (++parser->depth <= BW_MAX_NESTING)
    return bw_parser_spend(parser, 0);
  bw_parser_fail(parser, parser->token, _("The nesting here passes the limit of %d levels."),
                 BW_MAX_NESTING);
  return give_up(parser);
}
