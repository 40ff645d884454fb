#include "solver/read/source.h"

#include <string.h>

#define LONGEST_LINE 1000 /* bytes, that is left as it is */
#define FOLDED_LINE 60

typedef enum {
  IN_CODE,
  IN_LINE_COMMENT,
  IN_BLOCK_COMMENT
} Context;

/* Whether a line may end before `at`, which has two bytes before it. */
static gboolean is_gap(const char *at, Context context) {
  if (context != IN_CODE)
    return at[-1] != '*' && (*at & 0xC0) != 0x80 && (*at == ' ' || !g_ascii_isalnum(at[-1]));
  gboolean in_exponent =
      g_ascii_tolower(at[-1]) == 'e' && (g_ascii_isdigit(at[-2]) || at[-2] == '.');
  return at[-1] == ';' || ((*at == '+' || *at == '-') && !in_exponent);
}

/* Returns how many bytes belong together. */
static gsize follow_context(const char *at, Context *context) {
  if (*context == IN_CODE && (*at == '#' || (*at == '/' && (at[1] == '/' || at[1] == '*')))) {
    *context = *at == '/' && at[1] == '*' ? IN_BLOCK_COMMENT : IN_LINE_COMMENT;
    return *at == '#' ? 1 : 2;
  }
  gboolean closes = *context == IN_BLOCK_COMMENT && *at == '*' && at[1] == '/';
  if (closes || (*context == IN_LINE_COMMENT && (*at == '\n' || *at == '\r')))
    *context = IN_CODE;
  return closes || (*at == '*' && at[1] == '*' && *context == IN_CODE)
             ? 2
             : (gsize)(g_utf8_next_char(at) - at);
}

char *bw_source_dup_folded(const char *text) {
  /* Only the lexer can tell IBEX's exact constants from comments. */
  if (g_regex_match_simple("#([[:xdigit:]]{16}|0\\b)", text, G_REGEX_RAW, 0))
    return g_strdup(text);
  GString *out = g_string_new(NULL);
  Context context = IN_CODE;
  gboolean is_long = FALSE;
  gsize column = 0;
  for (const char *at = text; *at;) {
    if (at == text || at[-1] == '\n' || at[-1] == '\r') {
      is_long = strcspn(at, "\r\n") > LONGEST_LINE;
      column = 0;
    }
    gboolean after_word =
        !g_ascii_isalnum(*at) && *at != '.' && *at != '=' && *at > 0 && !strchr("<>+-_", *at);
    /* Without a sum or a statement to break at, any sign will do; and in the end, anything. */
    if (is_long && column >= FOLDED_LINE &&
        (is_gap(at, context) ||
         (column >= LONGEST_LINE / 2 && after_word && *at != '(' && *at != '[') ||
         column >= LONGEST_LINE)) {
      g_string_append(out, context == IN_LINE_COMMENT ? "\n//" : "\n  ");
      column = 2;
    }
    gsize n = follow_context(at, &context);
    g_string_append_len(out, at, (gssize)n);
    at += n;
    column += n;
  }
  return g_string_free(out, FALSE);
}
