/* Letters that differ only in their form: ϕ and φ, or a bold x and a plain one. Where a text has
 * both, they are two names. */
#include "solver/convert/textbook/lexer.h"
#include "solver/read/letters.h"

static gboolean is_font_mark(gunichar c) {
  return c == BW_TEXT_BOLD || c == BW_TEXT_SANS || c == BW_TEXT_VECTOR;
}

char *bw_text_dup_plain(const char *word) {
  g_autoptr(GString) bare = g_string_new(NULL);
  for (const char *at = word; *at; at = g_utf8_next_char(at))
    if (!is_font_mark(g_utf8_get_char(at)))
      g_string_append_unichar(bare, g_utf8_get_char(at));
  return bw_word_dup_plain(bare->str, -1);
}

const char *bw_text_get_face_suffix(const char *name) {
  for (const char *at = name; *at; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    if (c == BW_TEXT_BOLD || c == BW_TEXT_VECTOR)
      return c == BW_TEXT_BOLD ? "_bold" : "_vec";
    if (g_unichar_ismark(c) || bw_letter_is_variant(c))
      return "_alt";
  }
  return "";
}

/* Behind a letter with its marks, or behind a whole word that is too long for a product. */
static const char *find_unit_end(const char *word, const char *at) {
  int n_letters = 0;
  for (const char *letter = word; *letter; letter = g_utf8_next_char(letter))
    n_letters += g_unichar_isalpha(g_utf8_get_char(letter));
  if (n_letters > BW_TEXT_LONGEST_PRODUCT)
    return at + strlen(at);
  do
    at = g_utf8_next_char(at);
  while (g_unichar_ismark(g_utf8_get_char(at)));
  return at;
}

/* A bold letter is often the vector of the plain ones with indices. So fonts are compared among
 * the letters with an index, or else among those without, and the variants of Greek among all. */
typedef struct {
  GStringChunk *strings;
  GHashTable *first_faces; /* by the plain letter, and by that with "indexed" or "alone" */
  GHashTable *in_conflict; /* keys */
} Faces;

static void note_face(Faces *self, const char *key, const char *face) {
  const char *first = g_hash_table_lookup(self->first_faces, key);
  if (!first)
    g_hash_table_insert(self->first_faces, g_string_chunk_insert(self->strings, key),
                        g_string_chunk_insert(self->strings, face));
  else if (!g_str_equal(first, face))
    g_hash_table_add(self->in_conflict, g_string_chunk_insert_const(self->strings, key));
}

/* Notes the faces of a word, and appends it as it is to be read by what is noted so far. */
static void visit_word(Faces *self, const BwToken *token, GString *out) {
  for (const char *at = token->text, *end = NULL; *at; at = end) {
    end = find_unit_end(token->text, at);
    g_autofree char *face = g_strndup(at, (gsize)(end - at));
    g_autofree char *plain = bw_text_dup_plain(face);
    gunichar c = g_utf8_get_char(face);
    gboolean has_index = *end ? g_ascii_isdigit(*end) : token[1].kind == '_';
    gboolean is_font = c >= 0x1D400 && !(c >= 0x1D716 && c <= 0x1D71B);
    g_autofree char *letter = g_utf8_substring(is_font ? plain : face, 0, 1);
    g_autofree char *font_key = g_strconcat(plain, has_index ? " indexed" : " alone", NULL);
    note_face(self, font_key, face);
    note_face(self, plain, letter);
    g_autofree char *indexed_key = g_strconcat(plain, " indexed", NULL);
    gboolean is_vector = !has_index && g_hash_table_contains(self->first_faces, indexed_key);
    g_string_append(out, (!is_vector && g_hash_table_contains(self->in_conflict, font_key)) ||
                                 g_hash_table_contains(self->in_conflict, plain)
                             ? face
                             : plain);
  }
}

void bw_text_resolve_faces(BwBuilder *builder, GArray *tokens) {
  BwToken *first = &g_array_index(tokens, BwToken, BW_SCAN_MARGIN);
  gboolean has_faces = FALSE;
  for (const BwToken *token = first; token->kind != BW_TOKEN_EOF; token++)
    has_faces |= token->kind == BW_TEXT_LETTERS && *bw_text_get_face_suffix(token->text);
  g_autoptr(GHashTable) first_faces = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) in_conflict = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GString) word = g_string_new(NULL);
  Faces self = {builder->strings, first_faces, in_conflict};
  for (int pass = 0; has_faces && pass < 2; pass++)
    for (BwToken *token = first; token->kind != BW_TOKEN_EOF; token++) {
      if (token->kind != BW_TEXT_LETTERS)
        continue;
      visit_word(&self, token, g_string_truncate(word, 0));
      if (pass > 0)
        token->text = g_string_chunk_insert(builder->strings, word->str);
    }
}
