/* What the C tests share. */
#pragma once

#include "solver/model/evaluator.h"
#include "solver/search/search.h"

/* Each fails the test if the text has an error. */
BwProblem *test_read(const char *text);
BwSettings test_settings(const char *text); /* on top of the paper's */
BwRecord *test_solve(const char *text, const char *settings);

/* Fails the test unless the checker confirms the whole run. */
void test_assert_verifies(const BwRecord *record);

/* Every diagnostic for a text, as the command line prints them for a file "f". */
char *test_dup_diagnostics(const char *text);

/* The files of a folder whose names end so, sorted. */
GPtrArray *test_list_files(const char *folder, const char *suffix);

/* A path in the public test data beside the checkout; NULL, and the test is skipped, if it is not
 * there. */
char *test_dup_public_path(const char *name);

#define test_assert_holds(text, part)                                                              \
  G_STMT_START {                                                                                   \
    if (!strstr(text, part))                                                                       \
      g_error("“%s” is not in “%s”", part, text);                                                  \
  }                                                                                                \
  G_STMT_END

BwRange test_range(BwEvaluator *evaluator, int formula, const BwInterval *box);

void test_assert_interval(BwInterval actual, double lo, double hi);

/* Random input, from a seeded generator. */
void test_append_expression(GString *out, GRand *rand, int n_variables, int depth);
/* The magnified difference of two expressions, whose constants differ past the 17th digit. */
void test_append_twins(GString *out, GRand *rand, int n_variables);
char *test_dup_problem(GRand *rand);
const char *test_get_random_settings(int index); /* for a short run, of each kind in turn */
const char *test_get_settings_for_all(int index);

/* A bound at a whole number, or too near one for doubles to tell. A NULL text ends the list. */
typedef struct {
  const char *text;
  const char *again; /* the same number, written otherwise if the reader can tell */
  int whole;
  int side; /* the sign of the bound less `whole` */
} TestBound;
extern const TestBound test_awkward_bounds[];

/* With such bounds, on fixed, integer and continuous variables, and mostly without an objective. */
char *test_dup_awkward_problem(GRand *rand);

double test_random_member(GRand *rand, BwInterval a);

/* Ordinary, tiny, huge, zero and infinite ends. */
BwInterval test_random_interval(GRand *rand);
