/* What a document can be given to show: a text, an example, a saved run or a lesson. None of these
 * asks before it replaces what was there. */
#pragma once

#include "ui/document/document.h"
#include "ui/library/examples.h"
#include "ui/teach/lesson.h"

/* contents.c */

/* Under the user's own method. If the text has an error, the editor opens and the old problem
 * stays. */
void bw_document_show_text(BwDocument *document, const char *text, BwLocation location);
void bw_document_show_example(BwDocument *document, const BwExample *example);

/* Starts the run again, and goes to the step that it was at unless that would take long. They
 * become the user's own method, unless the document came with settings. */
void bw_document_change_settings(BwDocument *document, const BwSettings *settings);

/* Runs to the end under the `prove` preset, with the same demands on equalities. */
void bw_document_prove(BwDocument *document);

/* Runs to the end with the same settings, but exact equalities. */
void bw_document_run_exactly(BwDocument *document);

/* Takes the lesson. Leaving it brings the user's own method back. */
void bw_document_start_lesson(BwDocument *document, BwLesson *lesson);
void bw_document_leave_lesson(BwDocument *document);

/* A lesson of the course, by its place in bw_lesson_names, at a page from 1. Progress is
 * remembered. */
void bw_document_start_course(BwDocument *document, int lesson, int page);

/* A question that has been answered shows its answer. */
void bw_document_turn_to(BwDocument *document, int page);

/* Replies to the question, and shows its answer. `reply` is NULL to pass. */
void bw_document_reply(BwDocument *document, const char *reply);

typedef struct {
  BwLesson *lesson;
  int in_course;       /* its place in bw_lesson_names, or -1 */
  int page;            /* an index into its pages */
  GHashTable *replies; /* by BwPrediction; NULL for one that was passed */
  GHashTable *prompts; /* the same, as they were asked */
  /* These are NULL until the page's run has reached its step. */
  char *text;
  const char *prompt; /* of a page that asks or answers */
  char *verdict;      /* of a page that answers */
  gboolean has_replied, is_right;
} BwLessonPlace;

static inline const BwLessonPage *bw_lesson_place_get_page(const BwLessonPlace *place) {
  return bw_lesson_get_page(place->lesson, place->page);
}

/* NULL without a lesson. */
const BwLessonPlace *bw_document_get_lesson(BwDocument *document);

/* `view` is what bw_document_dup_view() gave, or anything else: none of it is trusted. */
void bw_document_show_run(BwDocument *document, BwRecord *record, GVariant *view, const char *name);

/* saved-view.c: what the user was looking at, for a saved run. */

GVariant *bw_document_dup_view(BwDocument *document);
int bw_saved_view_get_step(GVariant *view, const BwRecord *record);
void bw_document_restore_view(BwDocument *document, gpointer view);
