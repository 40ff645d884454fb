/* Letters that look alike. Italic, raised, lowered and wide ones are the plain letter in another
 * place or type. A variant, such as ϕ beside φ or a bold 𝐱 beside x, may be a name of its own. */
#pragma once

#include <glib.h>

gboolean bw_letter_is_variant(gunichar c);

/* The word with every letter made plain. `n` is in bytes, or -1. */
char *bw_word_dup_plain(const char *word, gssize n);

/* The same, but variants stay. */
char *bw_word_dup_face(const char *word, gssize n);
