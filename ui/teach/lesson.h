/* Guided lessons: pages of text, each of which sets up the views. docs/formats.md describes the
 * file. */
#pragma once

#include "solver/read/diagnostic.h"
#include "ui/draw/scene.h"

#define BW_LESSON_SUFFIX ".bwlesson"
#define BW_LESSON_END BW_NEVER /* as a page's step */

typedef struct {
  BwPlace place;
  char *heading;
  char *text; /* with its claims in braces */
  BwProblem *problem;
  BwSettings settings;
  char **shown; /* names of a workspace, or of views and cards */
  int step;
  int selected; /* or BW_NO_BOX for the step's own */
  int formula;
  int labels; /* how many to show, or BW_ALL */
  int axes[2];
  GArray *point; /* or NULL */
} BwLessonPage;

typedef struct {
  char *title;
  GArray *pages; /* of BwLessonPage; at least one */
} BwLesson;

/* NULL, with errors in `diagnostics`, if the text is no lesson. */
BwLesson *bw_lesson_read(const char *text, GPtrArray *diagnostics);
void bw_lesson_free(BwLesson *lesson);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BwLesson, bw_lesson_free)

gboolean bw_lesson_sniff(const char *text);

static inline const BwLessonPage *bw_lesson_get_page(const BwLesson *lesson, int index) {
  return &g_array_index(lesson->pages, BwLessonPage, index);
}

/* Turns a scene of the page's run, at the page's step, to what the page shows. */
void bw_lesson_page_set_scene(const BwLessonPage *page, BwScene *scene);

/* The page's text in the user's language, with the solver's own value for each claim. Where the
 * lesson claims another, an error goes to `diagnostics`, which may be NULL. */
char *bw_lesson_page_dup_text(const BwLessonPage *page, const BwScene *scene,
                              GPtrArray *diagnostics);

/* Runs every page, and adds an error for each claim that is untrue. */
void bw_lesson_check(const BwLesson *lesson, GPtrArray *diagnostics);
