/* What stands in a text and is no part of its formulas. Each notation has its own. */
#include "solver/convert/textbook/lexer.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define LONGEST_HEADER 200

static const BwToken *get_last(const BwTextLexer *self) {
  return &g_array_index(self->scan.tokens, BwToken, self->scan.tokens->len - 1);
}

/* The bytes of "lambda x, y:" or "@(x, y)", which say nothing new; or 0. */
static gsize match_lambda(const char *at) {
  gsize n = strncmp(at, "lambda ", 7) == 0 ? 7 : strncmp(at, "@(", 2) == 0 ? 2 : 0;
  while (n > 0 && n < LONGEST_HEADER && at[n] && strchr(LETTERS DIGITS ", ", at[n]))
    n++;
  return n > 0 && at[n] == (*at == '@' ? ')' : ':') ? n + 1 : 0;
}

static gboolean starts_comment(const char *at) {
  return *at == '#' || *at == '%' || (at[0] == '/' && at[1] == '/');
}

/* Whether the text has the word anywhere but behind a mark of a comment. */
static gboolean is_in_formulas(const BwTextLexer *self, const char *word, gsize n) {
  const char *at = self->text;
  while (*at && self->scan.builder->work++ < BW_MAX_WORK) {
    gsize length = strspn(at, LETTERS);
    if (length == n && strncmp(at, word, n) == 0)
      return TRUE;
    at += starts_comment(at) ? strcspn(at, "\n") : MAX(length, 1);
  }
  return *at != '\0';
}

/* "%" and "//" are operators in Python. So behind a formula they start a comment only before words
 * that can be no operand. */
static gboolean at_trailing_comment(const BwTextLexer *self) {
  const char *at = self->scan.at;
  const char *word = at + strspn(at, "%/");
  word += strspn(word, " ");
  gsize n = strspn(word, LETTERS);
  const char *next = word + n + strspn(word + n, " ");
  if (at == self->text || at[-1] != ' ' || n <= 2 || !strchr(" \n", word[n]) ||
      (*next && strchr("+-*/^=<>,;)%", *next)))
    return FALSE;
  if (is_in_formulas(self, word, n))
    return g_ascii_isalpha(*next) && !self->is_python;
  return g_ascii_isalpha(*next) || !self->is_python;
}

static gboolean at_plain_comment(const BwTextLexer *self) {
  int before = get_last(self)->kind;
  return starts_comment(self->scan.at) &&
         (*self->scan.at == '#' || before == BW_TOKEN_EOF || before == BW_TEXT_NEWLINE ||
          before == ';' || at_trailing_comment(self));
}

/* The bytes of "2." at the head of an item in a list; or 0. */
static gsize match_item_number(const BwTextLexer *self) {
  const char *at = self->scan.at;
  const BwToken *before = get_last(self);
  gsize n = strspn(at, DIGITS);
  if (n == 0 || n > 2 || at[n] != '.' || at[n + 1] != ' ' ||
      strchr("*/^<>=)\n", at[n + 1 + strspn(at + n + 1, " ")]) ||
      (before->kind != BW_TEXT_NEWLINE && before->kind != BW_TOKEN_EOF &&
       before->kind != BW_TOKEN_CONSTRAINTS))
    return 0;
  while (before->kind == BW_TEXT_NEWLINE)
    before--;
  return bw_text_is_operator(before) || bw_token_compares(before) || bw_token_opens(before) ? 0
                                                                                            : n + 1;
}

static gboolean pass_bytes(BwScan *scan, gsize n, BwHarmless why) {
  bw_scan_skip(scan, n);
  bw_scan_pass(scan, why);
  return n > 0;
}

static gboolean pass_item_number(BwTextLexer *self) {
  BwScan *scan = &self->scan;
  gsize n = match_item_number(self);
  if (n == 0)
    return FALSE;
  g_autofree char *number = g_strndup(scan->at, n);
  bw_builder_remark(scan->builder, scan->start, _("“%s” is left out."), number);
  return pass_bytes(scan, n, BW_HARMLESS_COMMENT);
}

gboolean bw_text_pass_comment(BwTextLexer *self) {
  BwScan *scan = &self->scan;
  const char *at = scan->at;
  if (self->notation == BW_NOTATION_WOLFRAM) {
    if (!bw_scan_accept(scan, "(*"))
      return FALSE;
    bw_scan_skip_comment(scan, "*)");
    return TRUE;
  }
  gboolean is_latex = self->notation == BW_NOTATION_LATEX;
  gboolean is_fence =
      g_str_has_prefix(at, "```") && strspn(at + 3, LETTERS " ") == strcspn(at + 3, "\n");
  if (is_fence || (is_latex ? *at == '%' : at_plain_comment(self))) {
    bw_scan_skip_line_comment(scan);
    return TRUE;
  }
  if (is_latex && *at == '~')
    return pass_bytes(scan, 1, BW_HARMLESS_LAYOUT);
  /* Python's sign that a line goes on. */
  if (!is_latex && *at == '\\' && at[1 + strspn(at + 1, " ")] == '\n')
    return pass_bytes(scan, 1 + strspn(at + 1, " \n"), BW_HARMLESS_LAYOUT);
  if (!is_latex && match_lambda(at))
    return pass_bytes(scan, match_lambda(at), BW_HARMLESS_LAYOUT);
  return pass_item_number(self);
}
