/* What the parts of the GAMS reader share. A function that returns FALSE has reported why. Private
 * to this folder. */
#pragma once

#include "solver/convert/gams/lexer.h"
#include "solver/convert/grammar.h"

#include <glib/gi18n-lib.h>

#define BW_GAMS_DISCRETE " binary integer sos1 sos2 semicont semiint "
#define BW_GAMS_CONTINUOUS " free positive nonnegative negative "

typedef enum {
  BW_GAMS_VARIABLE,
  BW_GAMS_SCALAR,
  BW_GAMS_EQUATION,
  BW_GAMS_MODEL
} BwGamsRole;

typedef struct {
  BwGamsRole role;
  int index; /* in the order of declaration */
  const char
      *name; /* in Boxwood; a scalar has a new one for each value, and none before the first */
  BwPlace place;

  /* A variable */
  int sign;              /* of a positive or a negative one */
  const char *bounds[2]; /* as assigned: NULL if not, and "" if infinite */
  gboolean is_integer, is_binary;
  gboolean is_relaxed; /* by an infinite priority */
  gboolean used;

  /* An equation */
  BwGamsToken *definition; /* after the two dots; NULL until it is defined */
  BwPlace definition_end;
  BwExpr sides[2]; /* once it is read */
  char relation;   /* 'e', 'l', 'g' or 'n' */

  /* A model */
  GPtrArray *equations;
} BwGamsSymbol;

typedef struct {
  BwGrammar grammar;
  BwBuilder *builder;
  BwGamsToken token;
  GHashTable *by_name; /* in lower case */
  GPtrArray *symbols;
  GHashTable *macros; /* as bw_gams_dup_code() sets them */
  gboolean is_solved;
  gboolean in_equation;
  gboolean has_whole_power;
} BwGams;

/* parser.c */
/* These move to the next token, and enter the present one in the ledger. */
void bw_gams_use(BwGams *gams);
void bw_gams_pass(BwGams *gams, BwHarmless why);
gboolean bw_gams_accept(BwGams *gams, int kind);
gboolean bw_gams_expect(BwGams *gams, int kind);
/* The ";" may be left out before a keyword. */
gboolean bw_gams_end_statement(BwGams *gams);
gboolean bw_gams_at_keyword(const BwGams *gams);
gboolean bw_gams_fail_expecting(BwGams *gams, const char *what);
gboolean bw_gams_fail_indexed(BwGams *gams, const BwGamsToken *name);
BwGamsSymbol *bw_gams_lookup(BwGams *gams, const BwGamsToken *name);
/* Reads a name that has been declared in that role; NULL after an error. */
BwGamsSymbol *bw_gams_parse_name(BwGams *gams, BwGamsRole role);
/* To just behind the next ";". */
void bw_gams_skip_statement(BwGams *gams);

/* expression.c: pushes one */
extern const BwDialect bw_gams_dialect;
gboolean bw_gams_parse_expression(BwGams *gams);

/* statements.c: any but "solve" */
gboolean bw_gams_parse_statement(BwGams *gams);

/* objective.c: if one of the equations gives the variable's value, pushes that and returns the
 * equation; otherwise NULL. */
BwGamsSymbol *bw_gams_solve_for(BwGams *gams, const GPtrArray *equations,
                                const BwGamsSymbol *variable);
int bw_gams_count_uses(const BwGamsSymbol *equation, const BwGamsSymbol *variable);
