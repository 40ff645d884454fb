#include "solver/convert/ampl/model.h"

#define DIGITS "0123456789"

typedef struct {
  const char *text;
  int kind;
} Spelling;

/* Longer spellings come before their prefixes. */
static const Spelling SYMBOLS[] = {
    {"<=", '<'},
    {">=", '>'},
    {"==", '='},
    {"**", '^'},
    {":=", BW_AMPL_ASSIGN},
    {"<>", BW_AMPL_UNEQUAL},
    {"!=", BW_AMPL_UNEQUAL},
    {"<<", BW_AMPL_SLOPES},
    {">>", BW_AMPL_SLOPES_END},
    {"..", BW_TOKEN_DOTS},
    {"&&", BW_TOKEN_AND},
    {"||", BW_AMPL_OR},
    {"!", BW_AMPL_NOT},
    {"s.t.", BW_TOKEN_CONSTRAINTS},
    {"−", '-'},
    {"≤", '<'},
    {"≥", '>'},
};

static const Spelling KEYWORDS[] = {
    {"in", BW_TOKEN_IN}, {"and", BW_TOKEN_AND},  {"or", BW_AMPL_OR},     {"not", BW_AMPL_NOT},
    {"if", BW_AMPL_IF},  {"then", BW_AMPL_THEN}, {"else", BW_AMPL_ELSE},
};

/* Fortran's 1d-3 is a number too. */
static void read_number(BwScan *scan) {
  const char *at = scan->at;
  gsize n = strspn(at, DIGITS);
  if (at[n] == '.' && at[n + 1] != '.')
    n += 1 + strspn(at + n + 1, DIGITS);
  if (at[n] && strchr("eEdD", at[n])) {
    gsize digits = n + 1 + (at[n + 1] == '+' || at[n + 1] == '-');
    n = g_ascii_isdigit(at[digits]) ? digits + strspn(at + digits, DIGITS) : n;
  }
  g_autofree char *text = g_strdelimit(g_strndup(at, n), "dD", 'e');
  bw_scan_skip(scan, n);
  bw_scan_emit(scan, BW_TOKEN_NUMBER, text);
}

static void read_word(BwScan *scan) {
  const char *end = scan->at;
  while (*end == '_' || g_unichar_isalnum(g_utf8_get_char(end)))
    end = g_utf8_next_char(end);
  gsize n = (gsize)(end - scan->at);
  int kind = BW_TOKEN_NAME;
  for (gsize i = 0; i < G_N_ELEMENTS(KEYWORDS); i++)
    if (strncmp(scan->at, KEYWORDS[i].text, n) == 0 && !KEYWORDS[i].text[n])
      kind = KEYWORDS[i].kind;
  bw_scan_take(scan, kind, n);
}

/* A doubled quote stands for one. */
static void read_string(BwScan *scan) {
  char quote = *scan->at;
  g_autoptr(GString) text = g_string_new("'");
  const char *at = scan->at + 1;
  for (; *at && (*at != quote || at[1] == quote); at += 1 + (*at == quote))
    g_string_append_c(text, *at);
  if (!*at)
    bw_builder_fail(scan->builder, scan->start, _("This “%s” is never closed. A “%c” is missing."),
                    (char[]){quote, '\0'}, quote);
  bw_scan_skip(scan, (gsize)(at - scan->at) + (*at != '\0'));
  bw_scan_emit(scan, BW_AMPL_STRING, text->str);
}

static void read_token(BwScan *scan) {
  gunichar c = g_utf8_get_char(scan->at);
  gsize n = (gsize)(g_utf8_next_char(scan->at) - scan->at);
  for (gsize i = 0; i < G_N_ELEMENTS(SYMBOLS); i++)
    if (bw_scan_accept(scan, SYMBOLS[i].text)) {
      bw_scan_emit(scan, SYMBOLS[i].kind, SYMBOLS[i].text);
      return;
    }
  if (g_unichar_isspace(c) || g_unichar_type(c) == G_UNICODE_FORMAT)
    bw_scan_skip(scan, n);
  else if (c == '#')
    bw_scan_skip_line_comment(scan);
  else if (bw_scan_accept(scan, "/*"))
    bw_scan_skip_comment(scan, "*/");
  else if (g_ascii_isdigit(*scan->at) || (c == '.' && g_ascii_isdigit(scan->at[1])))
    read_number(scan);
  else if (c == '_' || g_unichar_isalpha(c))
    read_word(scan);
  else if (c == '"' || c == '\'')
    read_string(scan);
  else
    bw_scan_take(scan, c < 128 ? (int)c : BW_TOKEN_BAD, n);
}

GArray *bw_ampl_lex(BwBuilder *builder, const char *text, int first_line) {
  BwScan scan = bw_scan_start(builder, text, first_line);
  while (bw_scan_goes_on(&scan))
    read_token(&scan);
  return bw_scan_finish(&scan);
}
