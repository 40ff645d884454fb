#include "solver/read/letters.h"

#include <string.h>

static gboolean is_italic(gunichar c) {
  return c == 0x210E || (c >= 0x1D434 && c <= 0x1D467) || (c >= 0x1D6E2 && c <= 0x1D715);
}

gboolean bw_letter_is_variant(gunichar c) {
  gboolean is_greek_symbol = c >= 0x3D0 && c <= 0x3F9;
  gboolean is_letterlike = c >= 0x2100 && c <= 0x214F;
  gboolean is_mathematical = c >= 0x1D400 && c <= 0x1D7CB;
  gunichar plain = 0;
  gunichar canonical = 0;
  if (!(is_greek_symbol || is_letterlike || is_mathematical) || is_italic(c))
    return FALSE;
  g_unichar_fully_decompose(c, FALSE, &canonical, 1);
  return g_unichar_fully_decompose(c, TRUE, &plain, 1) == 1 && plain != canonical;
}

char *bw_word_dup_plain(const char *word, gssize n) {
  return g_utf8_normalize(word, n, G_NORMALIZE_ALL_COMPOSE);
}

char *bw_word_dup_face(const char *word, gssize n) {
  GString *face = g_string_new(NULL);
  const char *end = word + (n < 0 ? strlen(word) : (gsize)n);
  while (word < end) {
    const char *variant = word;
    while (variant < end && !bw_letter_is_variant(g_utf8_get_char(variant)))
      variant = g_utf8_next_char(variant);
    g_autofree char *plain = bw_word_dup_plain(word, variant - word);
    word = variant < end ? g_utf8_next_char(variant) : end;
    g_string_append_len(g_string_append(face, plain), variant, word - variant);
  }
  return g_string_free(face, FALSE);
}
