/* The arithmetic that all imported languages share: sums, products, signs and powers, built on a
 * builder's stack. A function that returns FALSE has reported why. Private to this folder. */
#pragma once

#include "solver/convert/builder.h"

typedef struct BwGrammar BwGrammar;

/* What a language adds. */
typedef struct {
  /* The present token: its character if it is an operator, with '^' for any sign of a power. */
  int (*peek)(BwGrammar *grammar, BwPlace *place);
  void (*next)(BwGrammar *grammar);
  gboolean (*parse_primary)(BwGrammar *grammar);

  /* Reads the exponent behind the sign at `place`, and raises the top to it. */
  gboolean (*parse_exponent)(BwGrammar *grammar, BwPlace place);

  /* If a term goes on with something other than "*" and "/", sets `found` and applies that to the
   * top. `last` joined the factor before, and is NULL after the first. May be NULL. */
  gboolean (*continue_term)(BwGrammar *grammar, const BwOp *last, gboolean *found);

  /* Likewise for a sum and something other than "+" and "-". May be NULL. */
  gboolean (*continue_sum)(BwGrammar *grammar, gboolean *found);
} BwDialect;

/* The first member of a reader's state. */
struct BwGrammar {
  const BwDialect *dialect;
  BwBuilder *builder;
  int depth;
};

/* Each pushes one expression. */
gboolean bw_grammar_parse_sum(BwGrammar *grammar);
gboolean bw_grammar_parse_term(BwGrammar *grammar);
gboolean bw_grammar_parse_factor(BwGrammar *grammar);

/* Goes one level deeper; the caller then decrements `depth`, whatever the result. */
gboolean bw_grammar_descend(BwGrammar *grammar);

/* A function as people and programs spell it. */
typedef struct {
  const char *names; /* in lower case, as in " asin arcsin " */
  const BwOp *op;
  const char *base;       /* of a logarithm */
  gboolean is_reciprocal; /* of `op` */
} BwSpelling;

/* In any letter case; NULL if there is none. */
const BwSpelling *bw_spelling_find(const char *name);

/* Applies it to the `n` expressions on top. */
gboolean bw_builder_call(BwBuilder *builder, const BwSpelling *function, int n, const char *name,
                         BwPlace place);

/* Whether a list such as " set sets " holds the word, in any letter case. */
gboolean bw_words_hold(const char *words, const char *word);
