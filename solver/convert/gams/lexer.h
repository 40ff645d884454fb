/* The tokens of GAMS. */
#pragma once

#include "solver/convert/builder.h"

/* Other punctuation is its own character, with '^' for "**". */
typedef enum {
  BW_GAMS_EOF = 0,
  BW_GAMS_NAME = 256,
  BW_GAMS_NUMBER,
  BW_GAMS_TEXT,
  BW_GAMS_DOTS,
  BW_GAMS_RELATION
} BwGamsKind;

#define BW_GAMS_LONGEST_TOKEN 80

/* The present token. It is a value: a copy can be read on from later. */
typedef struct {
  int kind;
  char text[BW_GAMS_LONGEST_TOKEN + 1];
  BwPlace place;
  gboolean starts_line;
  const char *rest; /* of the source */
} BwGamsToken;

/* A copy of the source in which comments and harmless dollar options are blank. Any other option is
 * an error. `macros` gets the values of "$set" by name, all in lower case, and owns both. */
char *bw_gams_dup_code(BwBuilder *builder, const char *source, GHashTable *macros);

BwGamsToken bw_gams_start(const char *code);
void bw_gams_next(BwGamsToken *token);

/* In any letter case. `words` is a list such as " set sets ". */
gboolean bw_gams_is(const BwGamsToken *token, const char *words);
