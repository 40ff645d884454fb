#include "solver/read/lexer.h"
#include "solver/interval/format.h"
#include "solver/read/letters.h"
#include "solver/read/limits.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
  const char *text;
  int kind;
} Spelling;

/* Longer spellings come before their prefixes. */
static const Spelling SYMBOLS[] = {
    {"<=", '<'}, {"=<", '<'}, {">=", '>'}, {"=>", '>'},        {"==", '='},
    {"**", '^'}, {"≤", '<'},  {"⩽", '<'},  {"≦", '<'},         {"≥", '>'},
    {"⩾", '>'},  {"≧", '>'},  {"−", '-'},  {"–", '-'},         {"‐", '-'},
    {"‑", '-'},  {"×", '*'},  {"·", '*'},  {"⋅", '*'},         {"∙", '*'},
    {"∗", '*'},  {"÷", '/'},  {"∕", '/'},  {"∈", BW_TOKEN_IN}, {"√", BW_TOKEN_ROOT},
};

static const Spelling KEYWORDS[] = {
    {"in", BW_TOKEN_IN},
    {"for", BW_TOKEN_FOR},
    {"end", BW_TOKEN_END},
    {"return", BW_TOKEN_RETURN},
    {"constants", BW_TOKEN_CONSTANTS},
    {"variables", BW_TOKEN_VARIABLES},
    {"function", BW_TOKEN_FUNCTION},
    {"minimize", BW_TOKEN_MINIMIZE},
    {"minimise", BW_TOKEN_MINIMIZE},
    {"maximize", BW_TOKEN_MAXIMIZE},
    {"maximise", BW_TOKEN_MAXIMIZE},
    {"constraints", BW_TOKEN_CONSTRAINTS},
};

typedef struct {
  const char *at;
  int line, column;
  BwPlace start; /* of the token being read */
  GString *text; /* of the token being read */
  GArray *tokens;
  GStringChunk *strings;
  GPtrArray *diagnostics;
  BwLedger *ledger;  /* or NULL */
  GHashTable *faces; /* the first of each name; NULL for a text in ASCII */
  gboolean has_exact_constant;
} Lexer;

static gunichar peek(const Lexer *lexer) {
  return g_utf8_get_char(lexer->at);
}

static void advance(Lexer *lexer) {
  gboolean new_line = *lexer->at == '\n' || (*lexer->at == '\r' && lexer->at[1] != '\n');
  lexer->line += new_line;
  lexer->column = new_line ? 1 : lexer->column + 1;
  lexer->at = g_utf8_next_char(lexer->at);
}

static void keep(Lexer *lexer) {
  const char *start = lexer->at;
  advance(lexer);
  while (start < lexer->at)
    g_string_append_c(lexer->text, *start++);
}

static void keep_bytes(Lexer *lexer, gsize n) {
  for (const char *end = lexer->at + n; lexer->at < end;)
    keep(lexer);
}

static BwPlace place_so_far(const Lexer *lexer) {
  return (BwPlace){lexer->start.line, lexer->start.column,
                   lexer->line == lexer->start.line ? lexer->column - lexer->start.column : 1};
}

static void emit(Lexer *lexer, int kind, const char *text) {
  BwToken token = {g_string_chunk_insert(lexer->strings, text), place_so_far(lexer), kind};
  g_array_append_val(lexer->tokens, token);
}

/* All since the start of the token. */
static void pass_over(Lexer *lexer, BwHarmless why) {
  if (lexer->ledger)
    bw_ledger_pass(lexer->ledger, lexer->start, (BwPlace){lexer->line, lexer->column, 0}, why);
}

static int superscript_digit(gunichar c) {
  static const gunichar digits[] = {0x2070, 0xB9,   0xB2,   0xB3,   0x2074,
                                    0x2075, 0x2076, 0x2077, 0x2078, 0x2079};
  for (int i = 0; i < 10; i++)
    if (digits[i] == c)
      return i;
  return -1;
}

#define SUPERSCRIPT_MINUS 0x207B
#define SUBSCRIPT_ZERO 0x2080

#define EXACT_DIGITS 16

/* How many hexadecimal digits follow a "#" where a value is expected; otherwise 0. */
static gsize count_hex_digits(const Lexer *lexer) {
  gsize n = strspn(lexer->at + 1, "0123456789abcdefABCDEF");
  const char *after = lexer->at + 1 + n;
  if (g_ascii_isalnum(*after) || lexer->tokens->len == 0)
    return 0;
  int before = g_array_index(lexer->tokens, BwToken, lexer->tokens->len - 1).kind;
  if (before == ';' || before == ',' || before == BW_TOKEN_CONSTRAINTS) {
    /* A comment is as likely here, so what follows on the line decides. */
    after += strspn(after, " \t");
    return *after && strchr(",;)]+-*/^<>=", *after) ? n : 0;
  }
  gboolean wants_value = before < BW_TOKEN_NUMBER
                             ? before != ')' && before != ']'
                             : before == BW_TOKEN_ROOT || before == BW_TOKEN_RETURN ||
                                   before == BW_TOKEN_MINIMIZE || before == BW_TOKEN_MAXIMIZE;
  return wants_value ? n : 0;
}

/* The digits of IBEX's exact constant at a "#", or 0 if that starts a comment. It writes 0 with
 * one. */
static gsize match_exact_constant(const Lexer *lexer) {
  gsize n = count_hex_digits(lexer);
  const char *after = lexer->at + 1 + n;
  gboolean is_zero =
      n == 1 && lexer->at[1] == '0' && strchr(",;)]+-*/^<>=\r\n", after[strspn(after, " \t")]);
  return n == EXACT_DIGITS || is_zero ? n : 0;
}

/* The digits are the bits of a double. Its decimal value stands for it. */
static void read_exact_constant(Lexer *lexer) {
  keep_bytes(lexer, 1 + match_exact_constant(lexer));
  union {
    guint64 bits;
    double value;
  } constant = {g_ascii_strtoull(lexer->text->str + 1, NULL, 16)};
  char digits[800];
  g_ascii_formatd(digits, sizeof digits, "%.770g", fabs(constant.value));
  if (isnan(constant.value))
    bw_diagnostics_add(lexer->diagnostics, BW_SEVERITY_ERROR, place_so_far(lexer),
                       _("“%s” is not the code of a number."), lexer->text->str);
  else if (!lexer->has_exact_constant)
    bw_diagnostics_add(
        lexer->diagnostics, BW_SEVERITY_WARNING, place_so_far(lexer),
        _("“%s” is read as IBEX’s exact constant, about %s. For a comment, write “//”."),
        lexer->text->str, bw_format(constant.value, 6, BW_ROUND_NEAREST).text);
  lexer->has_exact_constant = TRUE;
  gboolean bracketed = constant.value < 0 && isfinite(constant.value);
  if (bracketed)
    emit(lexer, '(', "(");
  if (constant.value < 0)
    emit(lexer, '-', "-");
  if (isinf(constant.value))
    emit(lexer, BW_TOKEN_NAME, "oo");
  else
    emit(lexer, BW_TOKEN_NUMBER, isnan(constant.value) ? "0" : digits);
  if (bracketed)
    emit(lexer, ')', ")");
}

static gboolean skip_blank(Lexer *lexer) {
  gunichar c = peek(lexer);
  lexer->start = (BwPlace){lexer->line, lexer->column, 0};
  if (g_unichar_isspace(c) || c == '\v' || g_unichar_type(c) == G_UNICODE_FORMAT) {
    advance(lexer);
    return TRUE;
  }
  if ((c == '#' && !match_exact_constant(lexer)) || (c == '/' && lexer->at[1] == '/')) {
    if (c == '#' && count_hex_digits(lexer) > EXACT_DIGITS / 2)
      bw_diagnostics_add(
          lexer->diagnostics, BW_SEVERITY_WARNING, (BwPlace){lexer->line, lexer->column, 1},
          _("This is read as a comment. An exact constant has 16 hexadecimal digits."));
    while (*lexer->at && *lexer->at != '\n' && *lexer->at != '\r')
      advance(lexer);
  } else if (c == '/' && lexer->at[1] == '*') {
    const char *close = strstr(lexer->at + 2, "*/");
    if (!close)
      bw_diagnostics_add(lexer->diagnostics, BW_SEVERITY_ERROR,
                         (BwPlace){lexer->line, lexer->column, 2},
                         _("This comment is never closed. End it with “*/”."));
    while (close ? lexer->at < close + 2 : *lexer->at != '\0')
      advance(lexer);
  } else {
    return FALSE;
  }
  pass_over(lexer, BW_HARMLESS_COMMENT);
  return TRUE;
}

static void keep_digits(Lexer *lexer) {
  keep_bytes(lexer, strspn(lexer->at, "0123456789"));
}

static void read_number(Lexer *lexer) {
  keep_digits(lexer);
  if (*lexer->at == '.') {
    keep(lexer);
    keep_digits(lexer);
  }
  if (g_ascii_tolower(*lexer->at) == 'e') {
    const char *sign = lexer->at + 1;
    gsize sign_bytes =
        strncmp(sign, "−", strlen("−")) == 0 ? strlen("−") : (gsize)(*sign == '+' || *sign == '-');
    if (g_ascii_isdigit(sign[sign_bytes])) {
      keep_bytes(lexer, 1 + sign_bytes);
      keep_digits(lexer);
      g_string_replace(lexer->text, "−", "-", 0);
    }
  }
  emit(lexer, BW_TOKEN_NUMBER, lexer->text->str);
}

/* The bytes of "subject to" or "s.t." at `text`, or 0. */
static gsize match_subject_to(const char *text) {
  if (g_ascii_strncasecmp(text, "s.t.", 4) == 0)
    return 4;
  if (g_ascii_strncasecmp(text, "subject", 7) != 0)
    return 0;
  const char *to = text + 7;
  while (g_unichar_isspace(g_utf8_get_char(to)))
    to = g_utf8_next_char(to);
  gboolean found =
      to > text + 7 && g_ascii_strncasecmp(to, "to", 2) == 0 && !g_ascii_isalnum(to[2]);
  return found ? (gsize)(to + 2 - text) : 0;
}

/* Unicode counts these as letters, but in 2ˣ nobody means 2x. */
static gboolean is_raised_letter(gunichar c) {
  return c == 0xAA || c == 0xBA || (c >= 0x2B0 && c <= 0x2B8) || (c >= 0x2E0 && c <= 0x2E4) ||
         (c >= 0x1D2C && c <= 0x1D61) || (c >= 0x1D9B && c <= 0x1DBF) || c == 0x2071 ||
         c == 0x207F || c == 0x2C7D;
}

static gboolean starts_name(gunichar c) {
  return c == '_' || (g_unichar_isalpha(c) && !is_raised_letter(c));
}

static gboolean continues_name(gunichar c) {
  return starts_name(c) || g_unichar_isdigit(c) || g_unichar_ismark(c) ||
         (c >= SUBSCRIPT_ZERO && c <= SUBSCRIPT_ZERO + 9);
}

/* Every name is declared, and only once, so a variant can only mean that one. */
static void check_face(Lexer *lexer, const char *word) {
  g_autofree char *face = bw_word_dup_face(lexer->text->str, -1);
  const char *first = g_hash_table_lookup(lexer->faces, word);
  if (!first)
    g_hash_table_insert(lexer->faces, g_strdup(word), g_steal_pointer(&face));
  else if (!g_str_equal(first, face))
    bw_diagnostics_add(lexer->diagnostics, BW_SEVERITY_WARNING, place_so_far(lexer),
                       _("“%s” is read as “%s”. If they are two names, rename one."), face, first);
}

static void read_word(Lexer *lexer) {
  while (continues_name(peek(lexer)))
    keep(lexer);
  /* Compatibility forms make x₁ into x1, and the italic letters of slides into plain ones. */
  g_autofree char *plain =
      g_str_is_ascii(lexer->text->str) ? NULL : bw_word_dup_plain(lexer->text->str, -1);
  const char *word = plain ? plain : lexer->text->str;
  int kind = BW_TOKEN_NAME;
  for (gsize i = 0; i < G_N_ELEMENTS(KEYWORDS); i++)
    if ((*word | ' ') == *KEYWORDS[i].text && g_ascii_strcasecmp(word, KEYWORDS[i].text) == 0)
      kind = KEYWORDS[i].kind;
  if (lexer->faces && kind == BW_TOKEN_NAME)
    check_face(lexer, word);
  emit(lexer, kind, g_str_equal(word, "π") ? "pi" : word);
}

static void read_superscript(Lexer *lexer) {
  gboolean negative = peek(lexer) == SUPERSCRIPT_MINUS;
  if (negative)
    advance(lexer);
  for (; superscript_digit(peek(lexer)) >= 0; advance(lexer))
    g_string_append_c(lexer->text, (char)('0' + superscript_digit(peek(lexer))));
  emit(lexer, '^', "^");
  emit(lexer, '(', "(");
  if (negative)
    emit(lexer, '-', "-");
  if (lexer->text->len > 0)
    emit(lexer, BW_TOKEN_NUMBER, lexer->text->str);
  emit(lexer, ')', ")");
}

static void read_symbol(Lexer *lexer) {
  for (gsize i = 0; i < G_N_ELEMENTS(SYMBOLS); i++)
    if (*lexer->at == *SYMBOLS[i].text &&
        strncmp(lexer->at, SYMBOLS[i].text, strlen(SYMBOLS[i].text)) == 0) {
      keep_bytes(lexer, strlen(SYMBOLS[i].text));
      emit(lexer, SYMBOLS[i].kind, lexer->text->str);
      return;
    }
  gunichar c = peek(lexer);
  keep(lexer);
  if (g_str_equal(lexer->text->str, "∞")) {
    emit(lexer, BW_TOKEN_NAME, "oo");
  } else if (c < 128 && strchr("+-*/^()[],;:=<>'", (int)c)) {
    emit(lexer, (int)c, lexer->text->str);
  } else {
    if (c == '|')
      bw_diagnostics_add(lexer->diagnostics, BW_SEVERITY_ERROR, place_so_far(lexer),
                         _("Write abs(x) for an absolute value."));
    else if (is_raised_letter(c))
      bw_diagnostics_add(lexer->diagnostics, BW_SEVERITY_ERROR, place_so_far(lexer),
                         _("Write this power with “^”, as in 2^x."));
    else if (g_unichar_isgraph(c))
      bw_diagnostics_add(lexer->diagnostics, BW_SEVERITY_ERROR, place_so_far(lexer),
                         _("“%s” has no meaning in a problem."), lexer->text->str);
    else
      bw_diagnostics_add(lexer->diagnostics, BW_SEVERITY_ERROR, place_so_far(lexer),
                         _("The invisible character U+%04X has no meaning in a problem."), c);
    emit(lexer, BW_TOKEN_BAD, lexer->text->str);
  }
}

static void read_token(Lexer *lexer) {
  gunichar c = peek(lexer);
  gsize subject_to = c == 's' || c == 'S' ? match_subject_to(lexer->at) : 0;
  g_string_truncate(lexer->text, 0);
  if (g_ascii_isdigit(*lexer->at) || (c == '.' && g_ascii_isdigit(lexer->at[1]))) {
    read_number(lexer);
  } else if (c == '#') {
    read_exact_constant(lexer);
  } else if (subject_to) {
    keep_bytes(lexer, subject_to);
    emit(lexer, BW_TOKEN_CONSTRAINTS, lexer->text->str);
    /* Its two words may stand on two lines, and a token's place is on one. */
    if (lexer->line > lexer->start.line)
      pass_over(lexer, BW_HARMLESS_LAYOUT);
  } else if (starts_name(c)) {
    read_word(lexer);
  } else if (c == SUPERSCRIPT_MINUS || superscript_digit(c) >= 0) {
    read_superscript(lexer);
  } else {
    read_symbol(lexer);
  }
}

GArray *bw_lex(const char *text, GStringChunk *strings, BwLedger *ledger, GPtrArray *diagnostics) {
  g_autoptr(GHashTable) faces =
      g_str_is_ascii(text) ? NULL : g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GString) buffer = g_string_new(NULL);
  Lexer lexer = {
      text,    1,           1,      {1, 1, 0}, buffer, g_array_new(FALSE, FALSE, sizeof(BwToken)),
      strings, diagnostics, ledger, faces};
  while (*lexer.at && lexer.tokens->len <= BW_MAX_TOKENS)
    if (!skip_blank(&lexer))
      read_token(&lexer);
  if (lexer.tokens->len > BW_MAX_TOKENS) {
    bw_diagnostics_add(diagnostics, BW_SEVERITY_ERROR, lexer.start,
                       _("The text passes the limit of %d numbers, names and signs."),
                       BW_MAX_TOKENS);
    g_array_set_size(lexer.tokens, 0);
  }

  /* The end is placed at the last token, where whatever is missing belongs. */
  BwToken end = {"", {1, 1, 0}, BW_TOKEN_EOF};
  if (lexer.tokens->len > 0) {
    BwPlace last = g_array_index(lexer.tokens, BwToken, lexer.tokens->len - 1).place;
    end.place = (BwPlace){last.line, last.column + last.length, 0};
  }
  g_array_append_vals(lexer.tokens, (BwToken[]){end, end}, 2);
  return lexer.tokens;
}
