/* LaTeX's commands, as the tokens of plain text. */
#include "solver/convert/textbook/lexer.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

#define IGNORED                                                                                    \
  " displaystyle textstyle limits nolimits nonumber notag rm bf it big bigg bigl bigr biggl "      \
  "biggr "                                                                                         \
  "noindent centering hfill , ; : ! "
#define FONTS                                                                                      \
  " text textrm textbf textit textnormal textup mathrm mathbf mathsf boldsymbol bm vec mbox hbox " \
  "operatorname mathop emph ensuremath boxed "
#define BOLD_FONTS " mathbf boldsymbol bm "
#define ENVIRONMENTS                                                                               \
  " aligned align alignat alignedat array equation eqnarray gather gathered split multline "       \
  "displaymath subequations flalign center document "

static const char *const GREEK[][2] = {
    {"alpha", "α"},      {"beta", "β"},   {"gamma", "γ"}, {"delta", "δ"}, {"epsilon", "ε"},
    {"varepsilon", "ε"}, {"zeta", "ζ"},   {"eta", "η"},   {"theta", "θ"}, {"vartheta", "θ"},
    {"kappa", "κ"},      {"lambda", "λ"}, {"mu", "μ"},    {"nu", "ν"},    {"xi", "ξ"},
    {"rho", "ρ"},        {"sigma", "σ"},  {"tau", "τ"},   {"phi", "φ"},   {"varphi", "φ"},
    {"chi", "χ"},        {"psi", "ψ"},    {"omega", "ω"}, {"Theta", "Θ"}, {"Lambda", "Λ"},
    {"Phi", "Φ"},        {"Psi", "Ψ"},    {"Omega", "Ω"}};

/* The commands whose letter is not the usual one of that name. */
static const char *const VARIANTS[][2] = {
    {"epsilon", "ϵ"}, {"phi", "ϕ"}, {"vartheta", "ϑ"}, {"varrho", "ϱ"}};

static const struct {
  const char *names;
  int kind;
  const char *text;
} COMMANDS[] = {
    {" le leq leqslant leqq ", '<', "≤"},
    {" ge geq geqslant geqq ", '>', "≥"},
    {" lt ", '<', "<"},
    {" gt ", '>', ">"},
    {" coloneqq ", '=', "="},
    {" cdot times ast ", '*', "*"},
    {" div ", '/', "/"},
    {" colon ", ':', ":"},
    {" in ", BW_TOKEN_IN, "∈"},
    {" forall ", BW_TOKEN_FOR, "∀"},
    {" land wedge ", BW_TOKEN_AND, "∧"},
    {" dots ldots cdots dotsc ", BW_TOKEN_DOTS, "…"},
    {" to rightarrow longrightarrow ", BW_TEXT_ARROW, "→"},
    {" frac dfrac tfrac cfrac ", BW_TEXT_FRACTION, "\\frac"},
    {" sum ", BW_TEXT_SERIES, "sum"},
    {" prod ", BW_TEXT_SERIES, "prod"},
    {" infty ", BW_TEXT_INFINITY, "∞"},
    {" underset ", BW_TEXT_UNDERSET, "\\underset"},
    {" quad qquad enspace ( ) ", BW_TEXT_GAP, "\\quad"},
    {" newline cr par [ ] ", BW_TEXT_NEWLINE, "↵"},
    {" st ", BW_TOKEN_CONSTRAINTS, "s.t."},
    {" vert ", '|', "|"},
    {" rvert rfloor rceil ", ')', ")"},
    {" { lbrace ", '{', "{"},
    {" } rbrace ", '}', "}"},
    {" minimize ", BW_TEXT_SENSE, "min"},
    {" maximize ", BW_TEXT_SENSE, "max"},
};

const char *bw_greek_find_letter(const char *word) {
  for (gsize i = 0; i < G_N_ELEMENTS(GREEK); i++)
    if (g_str_equal(GREEK[i][0], word))
      return GREEK[i][1];
  return NULL;
}

const char *bw_greek_find_word(const char *letter) {
  for (gsize i = 0; i < G_N_ELEMENTS(GREEK); i++)
    if (g_str_equal(GREEK[i][1], letter))
      return GREEK[i][0];
  return NULL;
}

static const char *find_command_letter(const char *name) {
  for (gsize i = 0; i < G_N_ELEMENTS(VARIANTS); i++)
    if (g_str_equal(VARIANTS[i][0], name))
      return VARIANTS[i][1];
  return g_str_equal(name, "pi") ? "π" : bw_greek_find_letter(name);
}

static void skip_spaces(BwScan *scan) {
  bw_scan_skip(scan, strspn(scan->at, " "));
}

/* What is in the braces that follow, or else one character. */
static char *read_argument(BwScan *scan) {
  skip_spaces(scan);
  const char *first = scan->at;
  for (int depth = 0; *scan->at && (depth > 0 || scan->at == first); bw_scan_skip(scan, 1))
    depth += (*scan->at == '{') - (*scan->at == '}');
  gboolean is_braced = *first == '{' && scan->at[-1] == '}';
  return g_strndup(first + is_braced, (gsize)(scan->at - first) - 2 * (gsize)is_braced);
}

/* As the whole of a subscript or an exponent, a font's braces group too. */
static void open_brace(BwTextLexer *self, gboolean is_font, gunichar mark) {
  const GArray *tokens = self->scan.tokens;
  int before = g_array_index(tokens, BwToken, tokens->len - 1).kind;
  guint n = self->braces->len;
  BwTextBrace brace = {is_font && before != '_' && before != '^', mark};
  if (!mark && is_font && n > 0)
    brace.mark = g_array_index(self->braces, BwTextBrace, n - 1).mark;
  g_array_append_val(self->braces, brace);
  if (brace.is_font)
    bw_scan_pass(&self->scan, BW_HARMLESS_LAYOUT);
  else
    bw_scan_emit(&self->scan, '{', "{");
}

static void read_brace(BwTextLexer *self) {
  BwScan *scan = &self->scan;
  gboolean is_latex = self->notation == BW_NOTATION_LATEX;
  if (self->notation != BW_NOTATION_WOLFRAM && bw_scan_accept(scan, "{,}")) {
    bw_scan_emit(scan, ',', ",");
  } else if (is_latex && bw_scan_accept(scan, "{}")) {
    bw_scan_pass(scan, BW_HARMLESS_LAYOUT);
  } else if (bw_scan_accept(scan, "{")) {
    gboolean is_bold = g_str_has_prefix(scan->at, "\\bf ");
    open_brace(self, is_bold || g_str_has_prefix(scan->at, "\\rm "), is_bold ? BW_TEXT_BOLD : 0);
  } else {
    bw_scan_skip(scan, 1);
    guint n = self->braces->len;
    if (n > 0 && g_array_index(self->braces, BwTextBrace, n - 1).is_font)
      bw_scan_pass(scan, BW_HARMLESS_LAYOUT);
    else
      bw_scan_emit(scan, '}', "}");
    g_array_set_size(self->braces, n - (n > 0));
  }
}

static void read_environment(BwScan *scan, gboolean begins) {
  g_autofree char *name = g_strchomp(g_strdelimit(read_argument(scan), "*", ' '));
  if (bw_words_hold(" cases dcases ", name)) {
    if (begins)
      bw_scan_emit(scan, BW_TEXT_CASES, "cases");
    bw_scan_emit(scan, begins ? '{' : '}', begins ? "{" : "}");
    return;
  }
  if (!bw_words_hold(ENVIRONMENTS, name))
    bw_scan_refuse(scan, name);
  if (begins && (bw_scan_accept(scan, "[t]") || bw_scan_accept(scan, "[b]")))
    skip_spaces(scan);
  if (begins && bw_words_hold(" array alignat alignedat ", name))
    g_free(read_argument(scan));
  bw_scan_emit(scan, BW_TEXT_NEWLINE, "↵");
}

static void open_call(BwScan *scan, const char *function) {
  bw_scan_emit(scan, BW_TEXT_FUNCTION, function);
  bw_scan_emit(scan, '(', "(");
}

/* After \left and \right, a bar says which it is. A brace with no partner only groups lines. */
static void read_delimiter(BwScan *scan, gboolean opens) {
  skip_spaces(scan);
  gboolean is_bar = bw_scan_accept(scan, "|") || bw_scan_accept(scan, "\\vert");
  if (is_bar && opens)
    open_call(scan, "abs");
  else if (is_bar)
    bw_scan_emit(scan, ')', "|");
  else if (strncmp(scan->at, "\\{", 2) == 0 &&
           strncmp(scan->at + 2 + strspn(scan->at + 2, " \n"), "\\begin", 6) == 0)
    bw_scan_skip(scan, 2);
  else
    bw_scan_accept(scan, ".");
  if (!is_bar)
    bw_scan_pass(scan, BW_HARMLESS_LAYOUT);
}

static void read_blackboard(BwScan *scan) {
  g_autofree char *letter = read_argument(scan);
  if (bw_words_hold(" R Z N ", letter))
    bw_scan_emit(scan, BW_TEXT_KIND,
                 *letter == 'R'   ? "real"
                 : *letter == 'Z' ? "integer"
                                  : "natural");
  else
    bw_scan_refuse(scan, letter);
}

static void read_literal(BwScan *scan) {
  g_autofree char *argument = read_argument(scan);
  g_autoptr(GString) name = g_string_new(argument);
  g_string_replace(name, "\\_", "_", 0);
  gboolean is_name = name->len > 0 && !g_ascii_isdigit(*name->str);
  for (const char *at = name->str; *at; at = g_utf8_next_char(at))
    is_name &= *at == '_' || g_unichar_isalnum(g_utf8_get_char(at));
  if (is_name)
    bw_scan_emit(scan, BW_TEXT_LITERAL, name->str);
  else
    bw_scan_refuse(scan, argument);
}

static void read_row_end(BwScan *scan) {
  gsize n = *scan->at == '[' ? 1 + strspn(scan->at + 1, "-.0123456789") : 0;
  if (n > 1 && strspn(scan->at + n, LETTERS) == 2 && scan->at[n + 2] == ']')
    bw_scan_skip(scan, n + 3);
  bw_scan_emit(scan, BW_TEXT_NEWLINE, "\\\\");
}

static gboolean read_word_command(BwTextLexer *self, const char *name) {
  BwScan *scan = &self->scan;
  for (gsize i = 0; i < G_N_ELEMENTS(COMMANDS); i++)
    /* \Vert is a norm, and \Pi no number. */
    if (bw_words_hold(COMMANDS[i].names, name) && strstr(COMMANDS[i].names, name)) {
      bw_scan_emit(scan, COMMANDS[i].kind, COMMANDS[i].text);
      return TRUE;
    }
  if (find_command_letter(name))
    bw_text_emit_letters(self, find_command_letter(name));
  else if (bw_spelling_find(name) || g_str_equal(name, "cot"))
    bw_scan_emit(scan, BW_TEXT_FUNCTION, name);
  else
    return FALSE;
  return TRUE;
}

static void read_font(BwTextLexer *self, const char *name) {
  BwScan *scan = &self->scan;
  gunichar mark = bw_words_hold(BOLD_FONTS, name) ? BW_TEXT_BOLD
                  : g_str_equal(name, "vec")      ? BW_TEXT_VECTOR
                  : g_str_equal(name, "mathsf")   ? BW_TEXT_SANS
                                                  : 0;
  if (g_str_equal(name, "operatorname"))
    bw_scan_accept(scan, "*");
  skip_spaces(scan);
  if (g_str_equal(name, "mathrm") && bw_scan_accept(scan, "{e}")) {
    bw_scan_emit(scan, BW_TEXT_EULER, "e");
  } else if (bw_scan_accept(scan, "{")) {
    open_brace(self, TRUE, mark);
    g_array_index(self->braces, BwTextBrace, self->braces->len - 1).is_upright =
        g_str_has_prefix(name, "text") || bw_words_hold(" mathrm mbox operatorname ", name);
  } else {
    self->mark = g_ascii_isalpha(*scan->at) || *scan->at == '\\' ? mark : 0;
    bw_scan_pass(scan, BW_HARMLESS_LAYOUT);
  }
}

static void read_command(BwTextLexer *self, const char *name) {
  BwScan *scan = &self->scan;
  if (bw_words_hold(IGNORED, name) || g_ascii_isspace(*name)) {
    bw_scan_pass(scan, BW_HARMLESS_LAYOUT);
  } else if (bw_words_hold(FONTS, name)) {
    read_font(self, name);
  } else if (bw_words_hold(" label tag hspace vspace phantom hphantom ", name)) {
    g_free(read_argument(scan));
    bw_scan_emit(scan, *name == 'p' || name[1] == 'p' ? BW_TEXT_COLUMN : BW_TEXT_GAP, name);
  } else if (bw_words_hold(" begin end ", name)) {
    read_environment(scan, *name == 'b');
  } else if (bw_words_hold(" left right ", name)) {
    read_delimiter(scan, *name == 'l');
  } else if (g_str_equal(name, "lvert") || bw_words_hold(" lfloor lceil ", name)) {
    open_call(scan, name[1] == 'v' ? "abs" : name + 1);
  } else if (g_str_equal(name, "mathbb")) {
    read_blackboard(scan);
  } else if (g_str_equal(name, "R") || g_str_equal(name, "Z")) {
    bw_scan_emit(scan, BW_TEXT_KIND, *name == 'R' ? "real" : "integer");
  } else if (g_str_equal(name, "mathit")) {
    read_literal(scan);
  } else if (*name == '\\') {
    read_row_end(scan);
  } else if (!read_word_command(self, name)) {
    g_autofree char *command = g_strconcat("\\", name, NULL);
    bw_scan_refuse(scan, command);
  }
}

void bw_text_read_latex(BwTextLexer *self) {
  BwScan *scan = &self->scan;
  if (self->notation == BW_NOTATION_WOLFRAM && bw_scan_accept(scan, "\\[Element]")) {
    bw_scan_emit(scan, BW_TOKEN_IN, "∈");
  } else if (bw_scan_accept(scan, "\\")) {
    const char *first = scan->at;
    bw_scan_skip(scan, MAX(strspn(first, LETTERS), (gsize)(*first != '\0')));
    g_autofree char *name = g_strndup(first, (gsize)(scan->at - first));
    if (self->notation == BW_NOTATION_LATEX)
      read_command(self, name);
    else
      bw_scan_refuse(scan, "\\");
  } else {
    read_brace(self);
  }
}
