#include "solver/convert/textbook/lexer.h"
#include "solver/read/letters.h"

#define DIGITS "0123456789"
#define LONGEST_WORD 200

/* In Wolfram's language these mean something else, or nothing. */
#define NOT_WOLFRAM " =< => := ** .^ .* ./ ... .. … ⋯ . · ⋅ ∙ • $ ∀ ∑ Σ ∏ ∣ _ : | & "

/* Longer spellings come before their prefixes. */
static const struct {
  const char *written;
  int kind;
  const char *text; /* NULL if as written */
} SYMBOLS[] = {
    {"<=", '<'},
    {"=<", '<'},
    {">=", '>'},
    {"=>", '>'},
    {"==", '='},
    {":=", '='},
    {"≤", '<'},
    {"⩽", '<'},
    {"≦", '<'},
    {"≥", '>'},
    {"⩾", '>'},
    {"≧", '>'},
    {"->", BW_TEXT_ARROW},
    {"→", BW_TEXT_ARROW},
    {"**", '^'},
    {".^", '^'},
    {".*", '*'},
    {"./", '/'},
    {"−", '-'},
    {"–", '-'},
    {"‐", '-'},
    {"‑", '-'},
    {"×", '*'},
    {"·", '*'},
    {"⋅", '*'},
    {"∙", '*'},
    {"∗", '*'},
    {"÷", '/'},
    {"∕", '/'},
    {"∣", '|'},
    {"...", BW_TOKEN_DOTS},
    {"..", BW_TOKEN_DOTS},
    {"…", BW_TOKEN_DOTS},
    {"⋯", BW_TOKEN_DOTS},
    {"∈", BW_TOKEN_IN},
    {"∊", BW_TOKEN_IN},
    {"∀", BW_TOKEN_FOR},
    {"∧", BW_TOKEN_AND},
    {"√", BW_TEXT_FUNCTION, "sqrt"},
    {"∛", BW_TEXT_FUNCTION, "cbrt"},
    {"∑", BW_TEXT_SERIES, "sum"},
    {"Σ", BW_TEXT_SERIES, "sum"},
    {"∏", BW_TEXT_SERIES, "prod"},
    {"∞", BW_TEXT_INFINITY},
    {"⌋", ')'},
    {"⌉", ')'},
    {"ℝ", BW_TEXT_KIND, "real"},
    {"ℤ", BW_TEXT_KIND, "integer"},
    {"ℕ", BW_TEXT_KIND, "natural"},
    {"•", ';'},
    {".", ';'},
    {"\n", BW_TEXT_NEWLINE, "↵"},
    {"\v", BW_TEXT_NEWLINE, "↵"},
    {"\u2028", BW_TEXT_NEWLINE, "↵"},
    {"\u2029", BW_TEXT_NEWLINE, "↵"},
    {"$", BW_TEXT_GAP},
};

static gsize measure_number(const char *at) {
  gsize n = strspn(at, DIGITS);
  /* "1." is a number only within a formula; elsewhere that is a full stop. */
  if (at[n] == '.') {
    char after = at[n + 1 + strspn(at + n + 1, " ")];
    gboolean has_exponent =
        g_ascii_tolower(at[n + 1]) == 'e' && at[n + 2] && strchr(DIGITS "+-", at[n + 2]);
    gboolean is_elementwise = at[n + 1] && strchr("*/^", at[n + 1]);
    if (g_ascii_isdigit(at[n + 1]) || has_exponent ||
        (after && !is_elementwise && strchr("+-*/^)],<>=", after)))
      n += 1 + strspn(at + n + 1, DIGITS);
  }
  if (g_ascii_tolower(at[n]) != 'e')
    return n;
  gsize digits =
      n + 1 +
      (strncmp(at + n + 1, "−", strlen("−")) == 0 ? strlen("−")
                                                  : (gsize)(at[n + 1] == '+' || at[n + 1] == '-'));
  return g_ascii_isdigit(at[digits]) ? digits + strspn(at + digits, DIGITS) : n;
}

/* Here "2." is a number, 1e5 is 1 times e5, and a power of ten is written 1*^5. */
static void read_wolfram_number(BwScan *scan) {
  gsize n = strspn(scan->at, DIGITS);
  n += scan->at[n] == '.' ? 1 + strspn(scan->at + n + 1, DIGITS) : 0;
  g_autoptr(GString) text = g_string_new_len(scan->at, (gssize)n);
  bw_scan_skip(scan, n);
  if (g_str_has_prefix(scan->at, "*^") && g_ascii_isdigit(scan->at[2 + (scan->at[2] == '-')])) {
    n = 1 + strspn(scan->at + 3, DIGITS);
    g_string_append_len(g_string_append_c(text, 'e'), scan->at + 2, (gssize)n);
    bw_scan_skip(scan, 2 + n);
  }
  bw_scan_emit(scan, BW_TOKEN_NUMBER, text->str);
}

static void read_number(BwScan *scan) {
  gsize n = measure_number(scan->at);
  g_autoptr(GString) text = g_string_new_len(scan->at, (gssize)n);
  bw_scan_skip(scan, n);
  g_string_replace(text, "−", "-", 0);
  /* As Boxwood writes 1e-5 in LaTeX. */
  if (strncmp(scan->at, "\\mathrm{e}{", strlen("\\mathrm{e}{")) == 0 && !strpbrk(text->str, "eE")) {
    const char *exponent = scan->at + strlen("\\mathrm{e}{");
    gsize sign = *exponent == '-' || *exponent == '+';
    n = sign + strspn(exponent + sign, DIGITS);
    if (n > sign && exponent[n] == '}') {
      g_string_append_len(g_string_append_c(text, 'e'), exponent, (gssize)n);
      bw_scan_skip(scan, (gsize)(exponent + n + 1 - scan->at));
    }
  }
  bw_scan_emit(scan, BW_TOKEN_NUMBER, text->str);
}

/* '^' or '_' if the character is raised or lowered; otherwise 0. */
static int get_level(gunichar c) {
  if ((c >= 0x2080 && c <= 0x209C) || (c >= 0x1D62 && c <= 0x1D6A) || c == 0x2C7C)
    return '_';
  return c == 0xB2 || c == 0xB3 || c == 0xB9 || (c >= 0x2070 && c <= 0x207F) ||
                 (c >= 0x2B0 && c <= 0x2B8) || (c >= 0x2E0 && c <= 0x2E4) ||
                 (c >= 0x1D2C && c <= 0x1D61) || (c >= 0x1D9B && c <= 0x1DBF)
             ? '^'
             : 0;
}

static gboolean is_letter(gunichar c) {
  return g_unichar_isalpha(c) && !get_level(c) && c != 0xAA && c != 0xBA && c != 0x3A3 &&
         c != 0x211D && c != 0x2124 && c != 0x2115;
}

static void read_token(BwTextLexer *self);

/* x² is x^{2}, and xᵢ is x_{i}. */
static void read_script(BwTextLexer *self, int level) {
  const char *end = self->scan.at;
  while (get_level(g_utf8_get_char(end)) == level && end < self->scan.at + LONGEST_WORD)
    end = g_utf8_next_char(end);
  g_autofree char *plain = bw_word_dup_plain(self->scan.at, end - self->scan.at);
  BwTextLexer inner = *self;
  inner.scan.at = inner.text = plain;
  bw_scan_emit(&inner.scan, level, level == '^' ? "^" : "_");
  bw_scan_emit(&inner.scan, '{', "{");
  while (bw_scan_goes_on(&inner.scan) && !get_level(g_utf8_get_char(inner.scan.at)))
    read_token(&inner);
  bw_scan_skip(&self->scan, (gsize)(end - self->scan.at));
  bw_ledger_use_range(self->scan.builder->ledger, inner.scan.place, self->scan.place);
  if (*inner.scan.at)
    bw_scan_refuse(&self->scan, plain);
  self->scan.start = self->scan.place;
  bw_scan_emit(&self->scan, '}', "}");
}

/* The bytes of "s.t.", "subject to" or the like; or 0. */
static gsize match_subject_to(const char *at) {
  static const char *const phrases[] = {
      "s.t.",       "s. t.",        "s.t",      "s/t:",      "subject to",
      "subject~to", "subject\\ to", "subj. to", "such that", "so that"};
  for (gsize i = 0; i < G_N_ELEMENTS(phrases) && (*at | ' ') == 's'; i++) {
    gsize n = strlen(phrases[i]);
    if (g_ascii_strncasecmp(at, phrases[i], n) == 0 &&
        (at[n - 1] == '.' || !g_ascii_isalpha(at[n])))
      return n;
  }
  return 0;
}

void bw_text_emit_letters(BwTextLexer *self, const char *letters) {
  guint n = self->braces->len;
  gunichar font = n > 0 ? g_array_index(self->braces, BwTextBrace, n - 1).mark : 0;
  g_autoptr(GString) marked = g_string_new(NULL);
  for (const char *at = letters; *at; at = g_utf8_next_char(at)) {
    gunichar mark = self->mark ? self->mark : font;
    g_string_append_unichar(marked, g_utf8_get_char(at));
    if (mark && g_unichar_isalpha(g_utf8_get_char(at)))
      g_string_append_unichar(marked, mark);
    self->mark = 0;
  }
  gboolean is_upright = n > 0 && g_array_index(self->braces, BwTextBrace, n - 1).is_upright;
  bw_scan_emit(&self->scan, is_upright ? BW_TEXT_UPRIGHT : BW_TEXT_LETTERS, marked->str);
}

static gboolean accept_module(BwScan *scan) {
  static const char *const modules[] = {"np.",    "numpy.", "math.", "jnp.",
                                        "torch.", "sympy.", "sp.",   "Math."};
  for (gsize i = 0; i < G_N_ELEMENTS(modules); i++)
    if (bw_scan_accept(scan, modules[i]))
      return TRUE;
  return FALSE;
}

/* What a module has is never a variable. np.max(a, b) takes b for an axis. */
static void emit_qualified(BwScan *scan, const char *word) {
  if (bw_words_hold(" e ", word))
    bw_scan_emit(scan, BW_TEXT_EULER, word);
  else if (bw_words_hold(" pi inf ", word))
    bw_scan_emit(scan, bw_words_hold(" pi ", word) ? BW_TEXT_PI : BW_TEXT_INFINITY, word);
  else if (bw_spelling_find(word) && !bw_words_hold(" min max ", word))
    bw_scan_emit(scan, BW_TEXT_FUNCTION, g_str_equal(word, "log") ? "ln" : word);
  else
    bw_scan_refuse(scan, word);
}

static void read_word(BwTextLexer *self) {
  BwScan *scan = &self->scan;
  gboolean is_qualified = self->notation == BW_NOTATION_PLAIN && accept_module(scan);
  const char *end = scan->at;
  while (is_letter(g_utf8_get_char(end)) || g_ascii_isdigit(*end) ||
         g_unichar_ismark(g_utf8_get_char(end)))
    end = g_utf8_next_char(end);
  if (self->notation != BW_NOTATION_WOLFRAM &&
      g_ascii_strncasecmp(scan->at, "non-negative", 12) == 0)
    end += strlen("-negative");
  g_autofree char *word = bw_word_dup_face(scan->at, end - scan->at);
  bw_scan_skip(scan, (gsize)(end - scan->at));
  if (strlen(word) > LONGEST_WORD || !*word)
    bw_scan_refuse(scan, word);
  else if (is_qualified)
    emit_qualified(scan, word);
  else if (g_str_equal(word, "ℯ") || g_str_equal(word, "ⅇ"))
    bw_scan_emit(scan, BW_TEXT_EULER, "e");
  else
    bw_text_emit_letters(self, word);
}

/* ½ */
static void read_fraction(BwScan *scan) {
  gsize n = (gsize)(g_utf8_next_char(scan->at) - scan->at);
  g_autofree char *plain = bw_word_dup_plain(scan->at, (gssize)n);
  g_auto(GStrv) parts = g_strsplit(plain, "⁄", 2);
  bw_scan_skip(scan, n);
  bw_scan_emit(scan, BW_TEXT_FRACTION, plain);
  for (char **part = parts; *part; part++) {
    bw_scan_emit(scan, '{', "{");
    bw_scan_emit(scan, BW_TOKEN_NUMBER, *part);
    bw_scan_emit(scan, '}', "}");
  }
}

static gboolean is_foreign(const BwTextLexer *self, const char *symbol) {
  return self->notation == BW_NOTATION_WOLFRAM && bw_words_hold(NOT_WOLFRAM, symbol);
}

static void read_symbol(BwTextLexer *self) {
  BwScan *scan = &self->scan;
  for (gsize i = 0; i < G_N_ELEMENTS(SYMBOLS); i++)
    if (bw_scan_accept(scan, SYMBOLS[i].written)) {
      if (is_foreign(self, SYMBOLS[i].written))
        bw_scan_refuse(scan, SYMBOLS[i].written);
      bw_scan_emit(scan, SYMBOLS[i].kind, SYMBOLS[i].text ? SYMBOLS[i].text : SYMBOLS[i].written);
      return;
    }
  gunichar c = g_utf8_get_char(scan->at);
  g_autofree char *text = g_utf8_substring(scan->at, 0, 1);
  if (c == '&' && (scan->at[1] == '&' || !is_foreign(self, text))) {
    bw_scan_take(scan, self->notation == BW_NOTATION_LATEX ? BW_TEXT_COLUMN : BW_TOKEN_AND,
                 strspn(scan->at, "&"));
  } else if (bw_scan_accept(scan, "//")) {
    bw_scan_refuse(scan, "//");
  } else if (c == 0x230A || c == 0x2308) {
    bw_scan_skip(scan, strlen(text));
    bw_scan_emit(scan, BW_TEXT_FUNCTION, c == 0x230A ? "floor" : "ceil");
    bw_scan_emit(scan, '(', text);
  } else if ((c >= 0xBC && c <= 0xBE) || (c >= 0x2150 && c <= 0x215E)) {
    read_fraction(scan);
  } else if (c < 128 && strchr("+-*/^_()[],;:=<>|", (int)c) && !is_foreign(self, text)) {
    bw_scan_take(scan, (int)c, 1);
  } else {
    bw_scan_skip(scan, strlen(text));
    bw_scan_refuse(scan, text);
  }
}

static void read_token(BwTextLexer *self) {
  BwScan *scan = &self->scan;
  gunichar c = g_utf8_get_char(scan->at);
  gboolean is_wolfram = self->notation == BW_NOTATION_WOLFRAM;
  if (c == ' ' || g_unichar_type(c) == G_UNICODE_FORMAT) {
    bw_scan_skip(scan, (gsize)(g_utf8_next_char(scan->at) - scan->at));
    return;
  }
  if (bw_text_pass_comment(self))
    return;
  if (g_ascii_isdigit(*scan->at) || (c == '.' && g_ascii_isdigit(scan->at[1])))
    (is_wolfram ? read_wolfram_number : read_number)(scan);
  else if (!is_wolfram && match_subject_to(scan->at))
    bw_scan_take(scan, BW_TOKEN_CONSTRAINTS, match_subject_to(scan->at));
  else if (c == '\\' || c == '{' || c == '}')
    bw_text_read_latex(self);
  else if (get_level(c))
    read_script(self, get_level(c));
  else if (is_letter(c))
    read_word(self);
  else
    read_symbol(self);
}

static gboolean is_narrow_space(gunichar c) {
  return g_unichar_isspace(c) && c != '\n' && c != 0x2028 && c != 0x2029;
}

/* Unusual spaces and the wide forms of East Asian keyboards become ASCII, in the same columns. */
static char *dup_narrow(const char *text) {
  GString *out = g_string_new(NULL);
  for (const char *at = text; *at; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    g_string_append_unichar(out, c >= 0xFF01 && c <= 0xFF5E ? c - 0xFEE0
                                 : is_narrow_space(c)       ? ' '
                                                            : c);
  }
  return g_string_free(out, FALSE);
}

GArray *bw_text_lex(BwBuilder *builder, const char *source, BwNotation notation) {
  g_autofree char *text = dup_narrow(source);
  g_autoptr(GArray) braces = g_array_new(FALSE, FALSE, sizeof(BwTextBrace));
  gboolean is_python = strstr(text, "**") || strstr(text, "np.") || strstr(text, "math.");
  BwTextLexer self = {bw_scan_start(builder, text, 1), notation, text, is_python, braces};
  while (bw_scan_goes_on(&self.scan))
    read_token(&self);
  return bw_scan_finish(&self.scan);
}
