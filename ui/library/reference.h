/* The built-in glossary and language reference. */
#pragma once

/* All text is marked for translation, except the `term` of an entry about the language, which is
 * code. */
typedef struct {
  const char *term;
  const char *meaning; /* NULL if the term is the heading of a group */
} BwEntry;

/* Each ends with a NULL term. */
extern const BwEntry bw_glossary[], bw_language_reference[];
