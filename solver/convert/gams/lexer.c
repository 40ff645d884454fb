#include "solver/convert/gams/lexer.h"
#include "solver/convert/grammar.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Those that shape the listing or loosen the syntax. */
#define HARMLESS_SWITCHES                                                                          \
  " offlisting onlisting offsymxref onsymxref offsymlist onsymlist offuellist onuellist "          \
  "offuelxref onuelxref offdigit ondigit offupper onupper offdollar ondollar offempty onempty "    \
  "offinclude oninclude eject double single offtext "
#define HARMLESS_OPTIONS " title stitle hidden remark lines label "

/* GAMS Convert ends its files with a hook for an optional file, and a default for the model's type.
 * It also lets a macro turn the starting point off. */
#define HOOK "^\\$if\\s+not\\s+'%gams\\.u1%'\\s*==\\s*''\\s+\\$include\\s+'%gams\\.u1%'\\s*$"
#define NO_START "^\\$if\\s+set\\s+nostart\\s+\\$goto\\s+modeldef\\s*$"
/* A star and a formula, which unlike prose has no two words in a row. */
#define FACTOR "^\\*\\s*+[\\w(](?!.*\\w\\s+\\w)"
#define SETTING                                                                                    \
  "^(?:\\$if\\s+not\\s+set\\s+(\\w+)\\s+)?\\$set(?:global|local)?\\s+(\\w+)\\s*(.*?)\\s*$"

typedef struct {
  gboolean in_text, has_line_comments;
  gboolean in_equation; /* between ".." and ";" */
  char line_comment[3];
  GHashTable *macros;
} Options;

static gboolean read_setting(const char *line, GHashTable *macros) {
  g_autofree char *lower = g_ascii_strdown(line, -1);
  g_autoptr(GRegex) regex = g_regex_new(SETTING, 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  if (!g_regex_match(regex, lower, 0, &match))
    return FALSE;
  g_autofree char *unless = g_match_info_fetch(match, 1);
  if (!g_hash_table_contains(macros, unless))
    g_hash_table_insert(macros, g_match_info_fetch(match, 2), g_match_info_fetch(match, 3));
  return TRUE;
}

static gboolean is_idle_condition(const char *line, GHashTable *macros) {
  return g_regex_match_simple(HOOK, line, G_REGEX_CASELESS, 0) ||
         (g_regex_match_simple(NO_START, line, G_REGEX_CASELESS, 0) &&
          !g_hash_table_contains(macros, "nostart"));
}

/* A switch may have another option after it on its line. */
static gboolean read_switch(const BwGamsToken *word, Options *options) {
  if (bw_gams_is(word, " oneolcom offeolcom "))
    options->has_line_comments = bw_gams_is(word, " oneolcom ");
  options->in_text |= bw_gams_is(word, " ontext ");
  return bw_gams_is(word, " oneolcom offeolcom ") || bw_gams_is(word, HARMLESS_SWITCHES);
}

static void read_option(BwBuilder *builder, const char *line, int number, Options *options) {
  BwGamsToken word = bw_gams_start(line + 1);
  if (options->in_text) {
    options->in_text = !bw_gams_is(&word, " offtext ");
    return;
  }
  while (read_switch(&word, options)) {
    bw_gams_next(&word);
    if (word.kind == '$' || word.kind == ';')
      bw_gams_next(&word);
  }
  if (bw_gams_is(&word, " eolcom ")) {
    g_strlcpy(options->line_comment, word.rest + strspn(word.rest, " \t"),
              sizeof options->line_comment);
    options->has_line_comments = *g_strchomp(options->line_comment) != '\0';
  } else if (!options->in_text && word.kind != BW_GAMS_EOF &&
             !bw_gams_is(&word, HARMLESS_OPTIONS) && !read_setting(line, options->macros) &&
             !is_idle_condition(line, options->macros)) {
    bw_builder_fail(
        builder, (BwPlace){number, 1},
        _("“$%s” needs GAMS itself. GAMS Convert writes a model in the scalar form that "
          "Boxwood reads."),
        word.text);
  }
}

/* Within an equation, a line such as "* y" may be meant as a factor. */
static void check_comment(BwBuilder *builder, const char *line, int number, Options *options) {
  if (*line != '*') {
    const char *end = strrchr(line, ';');
    options->in_equation = strstr(end ? end : line, "..") || (options->in_equation && !end);
  } else if (options->in_equation && g_regex_match_simple(FACTOR, line, 0, 0)) {
    bw_builder_remark(builder, (BwPlace){number, 1, 1},
                      _("A line that starts with “*” is a comment, as in GAMS. For a factor, put "
                        "a space before it."));
  }
}

char *bw_gams_dup_code(BwBuilder *builder, const char *source, GHashTable *macros) {
  GString *code = g_string_new(NULL);
  g_autoptr(GString) line = g_string_new(NULL);
  Options options = {.line_comment = "!!", .macros = macros};
  for (int number = 1; *source && !bw_diagnostics_are_full(builder->diagnostics); number++) {
    gsize length = strcspn(source, "\n");
    g_string_append_len(g_string_truncate(line, 0), source, (gssize)length);
    source += length + (source[length] == '\n');
    const char *comment = options.has_line_comments && *options.line_comment
                              ? strstr(line->str, options.line_comment)
                              : NULL;
    gsize before = code->len;
    if (*line->str != '$' && !options.in_text)
      check_comment(builder, line->str, number, &options);
    if (*line->str == '$')
      read_option(builder, line->str, number, &options);
    else if (*line->str != '*' && !options.in_text)
      g_string_append_len(code, line->str, comment ? comment - line->str : (gssize)length);
    BwPlace rest = {number, 1 + (int)g_utf8_strlen(code->str + before, -1)};
    bw_builder_pass(builder, rest, (BwPlace){number + 1, 1}, BW_HARMLESS_COMMENT);
    g_string_append_c(code, '\n');
  }
  return g_string_free(code, FALSE);
}

static gsize measure_number(const char *at) {
  gsize n = strspn(at, "0123456789");
  n += at[n] == '.' ? 1 + strspn(at + n + 1, "0123456789") : 0;
  if (g_ascii_tolower(at[n]) != 'e')
    return n;
  gsize digits = n + 1 + (at[n + 1] == '+' || at[n + 1] == '-');
  return g_ascii_isdigit(at[digits]) ? digits + strspn(at + digits, "0123456789") : n;
}

/* Returns its length in bytes. */
static gsize classify(const char *at, int *kind) {
  gsize n = 1;
  *kind = (guchar)*at;
  if (g_ascii_isalpha(*at)) {
    *kind = BW_GAMS_NAME;
    while (g_ascii_isalnum(at[n]) || at[n] == '_')
      n++;
  } else if (g_ascii_isdigit(*at) || (*at == '.' && g_ascii_isdigit(at[1]))) {
    *kind = BW_GAMS_NUMBER;
    n = measure_number(at);
  } else if (*at == '"' || *at == '\'') {
    n += strcspn(at + 1, *at == '"' ? "\"\n" : "'\n");
    *kind = at[n] == *at ? BW_GAMS_TEXT : *kind;
    n = at[n] == *at ? n + 1 : 1;
  } else if (*at == '=' && g_ascii_isalpha(at[1]) && at[2] == '=') {
    *kind = BW_GAMS_RELATION;
    n = 3;
  } else if ((*at == '.' || *at == '*') && at[1] == *at) {
    *kind = *at == '.' ? BW_GAMS_DOTS : '^';
    n = 2;
  } else {
    n = *at ? (gsize)(g_utf8_next_char(at) - at) : 0;
  }
  return n;
}

void bw_gams_next(BwGamsToken *token) {
  const char *at = token->rest;
  BwPlace place = {token->place.line, token->place.column + token->place.length};
  for (; g_unichar_isspace(g_utf8_get_char(at)); at = g_utf8_next_char(at))
    place = *at == '\n' ? (BwPlace){place.line + 1, 1} : (BwPlace){place.line, place.column + 1};
  /* As in an unquoted "farmer's wheat". */
  gboolean is_apostrophe = *at == '\'' && at == token->rest && token->kind == BW_GAMS_NAME;
  gsize n = classify(is_apostrophe ? "?" : at, &token->kind);
  place.length = (int)g_utf8_strlen(at, (gssize)n);
  gsize kept = token->kind == BW_GAMS_TEXT ? 1 : MIN(n, BW_GAMS_LONGEST_TOKEN);
  /* A name or a number that is cut short must not pass for another. */
  token->kind = token->kind != BW_GAMS_TEXT && kept < n ? '?' : token->kind;
  memcpy(token->text, at, kept);
  token->text[kept] = '\0';
  token->starts_line = place.line > token->place.line;
  token->place = token->kind == BW_GAMS_EOF
                     ? (BwPlace){token->place.line, token->place.column + token->place.length}
                     : place;
  token->rest = at + n;
}

BwGamsToken bw_gams_start(const char *code) {
  BwGamsToken token = {.place = BW_START, .rest = code};
  bw_gams_next(&token);
  return token;
}

gboolean bw_gams_is(const BwGamsToken *token, const char *words) {
  return token->kind == BW_GAMS_NAME && bw_words_hold(words, token->text);
}
