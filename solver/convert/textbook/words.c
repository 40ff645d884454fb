/* What a run of letters is: a keyword, a function, one name, or several that are multiplied. */
#include "solver/convert/textbook/lexer.h"

#define LONGEST_QUOTE 24 /* tokens */

static const struct {
  const char *words;
  int kind;
  const char *text; /* NULL if as written */
} KEYWORDS[] = {
    {" minimize minimise minimizing minimising minimum nminimize minvalue nminvalue argmin nargmin "
     "findminimum ",
     BW_TEXT_SENSE, "min"},
    {" maximize maximise maximizing maximising maximum nmaximize maxvalue nmaxvalue argmax nargmax "
     "findmaximum ",
     BW_TEXT_SENSE, "max"},
    {" find ", BW_TEXT_SENSE, "find"},
    {" constraint constraints bounds ", BW_TOKEN_CONSTRAINTS},
    {" where with let given ", BW_TEXT_WHERE},
    {" and ", BW_TOKEN_AND},
    {" in on over ", BW_TOKEN_IN},
    {" for ", BW_TOKEN_FOR},
    {" if when ", BW_TEXT_IF},
    {" otherwise else ", BW_TEXT_OTHERWISE},
    {" sum ", BW_TEXT_SERIES, "sum"},
    {" prod product ", BW_TEXT_SERIES, "prod"},
    {" inf infinity oo ", BW_TEXT_INFINITY},
    {" pi π ", BW_TEXT_PI},
    {" real reals free unrestricted urs ", BW_TEXT_KIND, "real"},
    {" integer integers int ", BW_TEXT_KIND, "integer"},
    {" binary ", BW_TEXT_KIND, "binary"},
    {" nonnegative non-negative ", BW_TEXT_KIND, "nonnegative"},
    {" the of all each every is are value function objective interval global ", BW_TEXT_GAP},
    {" or not mod xor either except ", BW_TOKEN_BAD},
    {" cot element piecewise ", BW_TEXT_FUNCTION},
};

/* Wolfram's language has only these of the keywords and functions, and only in this letter case. */
#define WOLFRAM_WORDS                                                                              \
  " Minimize NMinimize MinValue NMinValue ArgMin NArgMin FindMinimum Maximize NMaximize MaxValue " \
  "NMaxValue ArgMax NArgMax FindMaximum Sum Product Infinity Pi π Reals Integers Element "        \
  "Piecewise "                                                                                     \
  "Abs Sign Floor Ceiling Min Max Sqrt CubeRoot Power Exp Log Log10 Log2 Sin Cos Tan Cot Csc Sec " \
  "ArcSin ArcCos ArcTan Sinh Cosh Tanh Csch Sech Coth ArcSinh ArcCosh ArcTanh "

/* Of the words that are only spacing, these could also be a variable. */
#define NOUNS " value function objective interval global "

typedef struct {
  BwBuilder *builder;
  BwNotation notation;
  GHashTable *alone;    /* the single letters that stand by themselves somewhere */
  GHashTable *counts;   /* of the longer words */
  GHashTable *anchored; /* those that are somewhere in the objective, or follow no number */
  GHashTable *upright;  /* those that LaTeX sets as words somewhere */
  GArray *out;
} Words;

char *bw_text_dup_quote(const BwToken *first, const BwToken *end) {
  GString *out = g_string_new(NULL);
  for (const BwToken *token = first; token < end && token < first + LONGEST_QUOTE; token++) {
    gboolean is_spaced =
        token > first && (token->place.line > token[-1].place.line ||
                          token->place.column > token[-1].place.column + token[-1].place.length);
    g_string_append_printf(out, is_spaced ? " %s" : "%s", token->text);
  }
  return g_string_free(g_string_append(out, end > first + LONGEST_QUOTE ? "…" : ""), FALSE);
}

void bw_text_assume(BwBuilder *builder, BwPlace place, const char *written, const char *meaning) {
  bw_builder_remark(builder, place, _("“%s” is read as %s."), written, meaning);
}

void bw_text_leave_out(BwBuilder *builder, const BwToken *first, const BwToken *end) {
  g_autofree char *quote = bw_text_dup_quote(first, end);
  bw_builder_remark(builder, first->place, _("“%s” is left out."), quote);
  bw_builder_pass(builder, first->place, bw_place_behind(end[-1].place), BW_HARMLESS_COMMENT);
}

gboolean bw_text_fail_unclear(BwBuilder *builder, BwPlace place, const char *one,
                              const char *other) {
  return bw_builder_fail(builder, place, _("This has two readings. Write %s or %s."), one, other);
}

gboolean bw_text_is_sense(const BwToken *token) {
  return token->kind == BW_TEXT_SENSE ||
         (token->kind == BW_TEXT_FUNCTION && bw_words_hold(" min max ", token->text));
}

gboolean bw_text_is_whole_number(const BwToken *token) {
  return token->kind == BW_TOKEN_NUMBER && !token->text[strspn(token->text, "0123456789")];
}

/* The bytes of a letter with its marks and the digits after it. */
static gsize measure_single(const char *word) {
  const char *digits = g_utf8_next_char(word);
  while (g_unichar_ismark(g_utf8_get_char(digits)))
    digits = g_utf8_next_char(digits);
  return (gsize)(digits - word) + strspn(digits, "0123456789");
}

static gboolean is_single(const char *word) {
  return !word[measure_single(word)];
}

static gboolean is_subscript(const BwToken *token) {
  return token[-1].kind == '_' ||
         (token[-1].kind == '{' && token[-2].kind == '_' && token[1].kind == '}');
}

static gboolean is_wolfram_word(const char *word) {
  g_autofree char *spaced = g_strconcat(" ", word, " ", NULL);
  return strstr(WOLFRAM_WORDS, spaced) != NULL;
}

static BwToken classify(BwBuilder *builder, const BwToken *token, BwNotation notation) {
  if (token->kind != BW_TEXT_LETTERS || is_subscript(token))
    return *token;
  const char *word = token->text;
  if (!g_str_is_ascii(word)) {
    g_autofree char *plain = bw_text_dup_plain(word);
    word = g_string_chunk_insert_const(builder->strings, plain);
  }
  gboolean is_call = token[1].kind == '(' && bw_tokens_touch(token, token + 1);
  if ((is_single(word) && !g_str_equal(token->text, "π")) ||
      (notation == BW_NOTATION_WOLFRAM && !is_wolfram_word(word)))
    return *token;
  if (bw_spelling_find(word) && (is_call || !bw_words_hold(" minimum maximum ", word)))
    return (BwToken){word, token->place, BW_TEXT_FUNCTION};
  /* Within a formula it would be s times t. */
  if (bw_words_hold(" st ", word) && (token[-1].kind == BW_TEXT_NEWLINE || token[-1].kind == ',') &&
      !bw_token_compares(token + 1) && !bw_token_is_sign(token + 1) &&
      (token[1].kind == BW_TEXT_NEWLINE || token[1].kind == ':' ||
       !bw_tokens_touch(token, token + 1)))
    return (BwToken){word, token->place, BW_TOKEN_CONSTRAINTS};
  for (gsize i = 0; i < G_N_ELEMENTS(KEYWORDS); i++)
    if (bw_words_hold(KEYWORDS[i].words, word))
      return (BwToken){KEYWORDS[i].text ? KEYWORDS[i].text : word, token->place, KEYWORDS[i].kind};
  return *token;
}

/* A word such as "the" is spacing, but not where it stands as an operand would. */
static gboolean is_misplaced_filler(const BwToken *token) {
  const BwToken *before = token - 1;
  if (token->kind != BW_TEXT_GAP || !g_ascii_isalpha(*token->text) ||
      token->place.length != (int)strlen(token->text))
    return FALSE;
  gboolean is_noun = bw_words_hold(NOUNS, token->text);
  if (bw_text_is_operator(before) || bw_token_compares(before))
    return is_noun || before->kind != '=';
  if (is_noun &&
      (bw_token_opens(before) || (before->kind == BW_TEXT_FUNCTION && !bw_text_is_sense(before))))
    return TRUE;
  if (!bw_text_ends_value(before))
    return is_noun && (bw_token_compares(token + 1) || token[1].kind == '*') &&
           token[1].kind != '=';
  return is_noun || bw_text_is_operator(token + 1) ||
         (bw_token_compares(token + 1) && !bw_words_hold(" is are ", token->text));
}

static void survey(Words *self, const BwToken *first) {
  gboolean in_objective = FALSE;
  for (const BwToken *token = first; token->kind != BW_TOKEN_EOF; token++) {
    in_objective =
        bw_text_is_sense(token) || (in_objective && token->kind != BW_TOKEN_CONSTRAINTS &&
                                    token->kind != '<' && token->kind != '>');
    if (token->kind != BW_TEXT_LETTERS)
      continue;
    gpointer word = (gpointer)token->text;
    if (is_single(word))
      g_hash_table_add(self->alone, word);
    g_hash_table_insert(
        self->counts, word,
        GINT_TO_POINTER(GPOINTER_TO_INT(g_hash_table_lookup(self->counts, word)) + 1));
    if (in_objective || !(bw_text_ends_value(token - 1) || token[-1].kind == '('))
      g_hash_table_add(self->anchored, word);
  }
}

/* The bytes of the function, "pi" or single name that the word starts with. */
static gsize measure_part(const char *word, int *kind) {
  static const char *const functions[] = {"arcsin", "arccos", "arctan", "sinh", "cosh",
                                          "tanh",   "sqrt",   "sin",    "cos",  "tan",
                                          "exp",    "log",    "ln",     "pi",   "π"};
  for (gsize i = 0; i < G_N_ELEMENTS(functions); i++)
    if (g_str_has_prefix(word, functions[i])) {
      *kind = bw_spelling_find(functions[i]) ? BW_TEXT_FUNCTION : BW_TEXT_PI;
      return strlen(functions[i]);
    }
  *kind = g_ascii_isdigit(*word) ? BW_TOKEN_NUMBER : BW_TOKEN_NAME;
  return measure_single(word);
}

/* The marks of LaTeX's fonts are not in the source. */
static int count_columns(const char *word) {
  int n = 0;
  for (const char *at = word; *at; at = g_utf8_next_char(at))
    n += !g_unichar_ismark(g_utf8_get_char(at));
  return n;
}

/* Appends the parts, and counts the names among them that are known and that are not. */
static void split(Words *self, const BwToken *token, GString *product, int counts[2]) {
  BwPlace place = token->place;
  int kind = 0;
  for (const char *at = token->text; *at;) {
    g_string_append(product, kind == BW_TEXT_FUNCTION ? " " : kind ? "*" : "");
    gsize n = measure_part(at, &kind);
    const char *part = g_string_chunk_insert_len(self->builder->strings, at, (gssize)n);
    place.length = count_columns(part);
    g_array_append_vals(self->out, &(BwToken){part, place, kind}, 1);
    g_string_append(product, part);
    at += n;
    place.column += place.length;
    if (kind == BW_TOKEN_NAME)
      counts[g_hash_table_contains(self->alone, part) || (!*at && token[1].kind == '_') ||
             (*part == 'e' && !*at && token[1].kind == '^') ||
             (g_ascii_isdigit(at[-1]) && (*at || counts[0] == 0))]++;
  }
  /* The last part takes what is left of the word's place. */
  BwPlace *last = &g_array_index(self->out, BwToken, self->out->len - 1).place;
  last->length = MAX(bw_place_behind(token->place).column - last->column, 1);
}

/* Beside x1, "xi" is x_i that has lost its subscript in copying. */
static gboolean restore_subscript(Words *self, const BwToken *token) {
  const char *word = token->text;
  if (strlen(word) != 2 || !strchr("ijk", word[1]) ||
      !g_hash_table_contains(self->alone, (char[]){*word, '1', '\0'}))
    return FALSE;
  BwPlace at = token->place;
  BwToken parts[] = {{g_string_chunk_insert_len(self->builder->strings, word, 1),
                      {at.line, at.column, 1},
                      BW_TOKEN_NAME},
                     {"_", {at.line, at.column + 1, 0}, '_'},
                     {word + 1, {at.line, at.column + 1, 1}, BW_TOKEN_NAME}};
  g_array_append_vals(self->out, parts, G_N_ELEMENTS(parts));
  bw_text_assume(self->builder, at, word, (char[]){*word, '_', word[1], '\0'});
  return TRUE;
}

static void resolve(Words *self, const BwToken *token) {
  const char *word = token->text;
  if (restore_subscript(self, token))
    return;
  guint before = self->out->len;
  g_autoptr(GString) product = g_string_new(NULL);
  int counts[2] = {0, 0};
  split(self, token, product, counts);
  gboolean is_short = count_columns(word) <= BW_TEXT_LONGEST_PRODUCT;
  gboolean is_italic =
      self->notation == BW_NOTATION_LATEX && !g_hash_table_contains(self->upright, word);
  if (counts[0] == 0 || (is_short && is_italic)) {
    if (!is_italic)
      bw_text_assume(self->builder, token->place, word, product->str);
    return;
  }
  g_array_set_size(self->out, before);
  g_array_append_vals(self->out, &(BwToken){word, token->place, BW_TOKEN_NAME}, 1);
  gboolean is_sure = g_hash_table_contains(self->anchored, word) &&
                     GPOINTER_TO_INT(g_hash_table_lookup(self->counts, word)) > 1;
  if (token[1].kind == '(' || token[1].kind == '[' ||
      (token[1].kind == '=' && bw_text_is_sense(token - 1)))
    return;
  if (!is_sure || (is_short && counts[1] > 0))
    /* A title may hold it, so only the parser can complain. */
    g_array_index(self->out, BwToken, before).kind = BW_TEXT_LETTERS;
  else if (is_short)
    bw_builder_remark(self->builder, token->place, _("“%s” is read as one name."), word);
}

/* LaTeX lowers one letter, so p_ax is p_a times x. It may be meant as p_{ax} unless the other
 * letters are known, and are not all counters. */
static void resolve_glued_subscript(Words *self, const BwToken *token) {
  const char *word = token->text;
  gsize n = measure_single(word);
  BwToken index = {g_string_chunk_insert_len(self->builder->strings, word, (gssize)n), token->place,
                   BW_TOKEN_NAME};
  index.place.length = count_columns(index.text);
  BwToken rest[2] = {{word + n, token->place, BW_TEXT_LETTERS}, token[1]};
  rest->place.column += index.place.length;
  rest->place.length -= index.place.length;
  g_autoptr(GString) product = g_string_new(NULL);
  int counts[2] = {0, 0};
  g_array_append_val(self->out, index);
  split(self, rest, product, counts);
  if (counts[0] == 0 && word[strspn(word, BW_TEXT_COUNTERS)])
    return;
  g_autofree char *whole = g_strdup_printf("%s_{%s}", token[-2].text, word);
  g_autofree char *parts = g_strdup_printf("%s_{%s} %s", token[-2].text, index.text, rest->text);
  bw_text_fail_unclear(self->builder, token->place, whole, parts);
}

GArray *bw_text_resolve_words(BwBuilder *builder, GArray *tokens, BwNotation notation) {
  g_autoptr(GArray) known = g_array_copy(tokens);
  g_autoptr(GHashTable) upright = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = BW_SCAN_MARGIN; i + BW_SCAN_MARGIN < tokens->len; i++) {
    BwToken *token = &g_array_index(tokens, BwToken, i);
    if (token->kind == BW_TEXT_UPRIGHT) {
      g_hash_table_add(upright, (gpointer)token->text);
      token->kind = BW_TEXT_LETTERS;
    }
    g_array_index(known, BwToken, i) = classify(builder, token, notation);
  }
  for (guint i = BW_SCAN_MARGIN; i + BW_SCAN_MARGIN < tokens->len; i++)
    if (is_misplaced_filler(&g_array_index(known, BwToken, i)))
      g_array_index(known, BwToken, i).kind = BW_TOKEN_BAD;
  bw_text_resolve_faces(builder, known);
  g_autoptr(GHashTable) alone = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) counts = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) anchored = g_hash_table_new(g_str_hash, g_str_equal);
  Words self = {builder,
                notation,
                alone,
                counts,
                anchored,
                upright,
                g_array_new(FALSE, FALSE, sizeof(BwToken))};
  survey(&self, &g_array_index(known, BwToken, BW_SCAN_MARGIN));
  for (guint i = 0; i < known->len; i++) {
    BwToken *token = &g_array_index(known, BwToken, i);
    gboolean is_word = token->kind == BW_TEXT_LETTERS;
    const char *letter = is_word ? bw_greek_find_letter(token->text) : NULL;
    gboolean may_split = is_word && !is_single(token->text) && notation != BW_NOTATION_WOLFRAM &&
                         self.out->len < BW_MAX_TOKENS;
    /* Neither a subscript nor a label is a product. */
    if (may_split && notation == BW_NOTATION_LATEX && token[-1].kind == '_')
      resolve_glued_subscript(&self, token);
    else if (may_split && !is_subscript(token) && token[1].kind != ':' &&
             !(bw_text_is_item_letter(token) && !bw_text_ends_value(token - 2) &&
               token[-2].kind != BW_TEXT_FUNCTION) &&
             !(letter && !g_str_equal(token->text, "xi")))
      resolve(&self, token);
    else
      g_array_append_vals(
          self.out, &(BwToken){token->text, token->place, is_word ? BW_TOKEN_NAME : token->kind},
          1);
  }
  return self.out;
}
