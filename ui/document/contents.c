#include "ui/document/contents.h"

#include "ui/document/calculator.h"
#include "ui/document/preferences.h"
#include "ui/teach/course.h"

#include <glib/gi18n-lib.h>

#define MOST_STEPS_REPEATED 2000

const BwLessonPlace *bw_document_get_lesson(BwDocument *self) {
  return g_object_get_data(G_OBJECT(self), "lesson");
}

static void free_place(gpointer data) {
  BwLessonPlace *place = data;
  bw_lesson_unref(place->lesson);
  g_hash_table_unref(place->replies);
  g_hash_table_unref(place->prompts);
  g_free(place->text);
  g_free(place->verdict);
  g_free(place);
}

static void set_own_method(BwDocument *self, gboolean is_own) {
  g_object_set_data(G_OBJECT(self), "own-method", is_own ? self : NULL);
}

static void forget_lesson(BwDocument *self) {
  g_object_set_data(G_OBJECT(self), "lesson", NULL);
}

/* Returns the problem, or NULL if the text has an error. */
static BwProblem *replace(BwDocument *self, const char *text, BwLocation location,
                          BwArrangement arrangement) {
  BwProblem *problem = bw_problem_file_load(bw_document_get_file(self), text, location);
  set_own_method(self, FALSE);
  bw_document_set_bookmarks(self, NULL);
  bw_document_arrange(self, arrangement);
  g_object_set(self, "editing", problem == NULL, NULL);
  return problem;
}

void bw_document_show_text(BwDocument *self, const char *text, BwLocation location) {
  BwSettings settings = bw_preferences_get_method();
  forget_lesson(self);
  g_autoptr(BwProblem) problem =
      replace(self, text, location, bw_arrangement_for(BW_WORKSPACE_SEARCH));
  set_own_method(self, TRUE);
  bw_document_start(self, problem ? problem : bw_document_get_problem(self), &settings, 0,
                    (BwArrival){0});
}

static void arrive_at_example(BwDocument *self, gpointer example) {
  bw_example_set_scene(example, bw_document_get_scene(self));
}

void bw_document_show_example(BwDocument *self, const BwExample *example) {
  g_autofree char *text = bw_example_dup_text(example);
  BwSettings settings = bw_example_get_settings(example);
  forget_lesson(self);
  g_autoptr(BwProblem) problem =
      replace(self, text, (BwLocation){_(example->title)},
              bw_arrangement_for(example->shows_labels ? BW_WORKSPACE_LABEL : BW_WORKSPACE_SEARCH));
  bw_document_start(self, problem, &settings, 0, (BwArrival){arrive_at_example, (gpointer)example});
}

void bw_document_show_run(BwDocument *self, BwRecord *record, GVariant *view, const char *name) {
  const char *text = bw_record_get_problem(record)->source;
  g_variant_lookup(view, "text", "&s", &text);
  forget_lesson(self);
  G_GNUC_UNUSED g_autoptr(BwProblem) problem =
      replace(self, text, (BwLocation){name}, bw_arrangement_for(BW_WORKSPACE_SEARCH));
  bw_document_adopt(
      self, record, bw_saved_view_get_step(view, record),
      (BwArrival){bw_document_restore_view, g_variant_ref(view), (GDestroyNotify)g_variant_unref});
}

void bw_document_change_settings(BwDocument *self, const BwSettings *settings) {
  int step = bw_document_get_destination(self);
  if (g_object_get_data(G_OBJECT(self), "own-method"))
    bw_preferences_set_method(settings);
  bw_document_start(self, bw_document_get_problem(self), settings,
                    step <= MOST_STEPS_REPEATED ? step : 0, (BwArrival){0});
}

void bw_document_prove(BwDocument *self) {
  BwSettings settings = bw_settings_preset(BW_METHOD_PROVE);
  bw_settings_ask_for_all(&settings, bw_document_get_settings(self)->all);
  settings.equality_tolerance = bw_document_get_settings(self)->equality_tolerance;
  settings.exact_equalities = bw_document_get_settings(self)->exact_equalities;
  bw_document_start(self, bw_document_get_problem(self), &settings, 0, (BwArrival){0});
  bw_document_run(self, NULL);
}

void bw_document_run_exactly(BwDocument *self) {
  BwSettings settings = *bw_document_get_settings(self);
  settings.exact_equalities = TRUE;
  bw_document_start(self, bw_document_get_problem(self), &settings, 0, (BwArrival){0});
  bw_document_run(self, NULL);
}

static void arrive_at_page(BwDocument *self, gpointer data) {
  BwLessonPlace *place = g_object_get_data(G_OBJECT(self), "lesson");
  if (!place)
    return;
  const BwLessonPage *page = bw_lesson_place_get_page(place);
  BwScene *scene = bw_document_get_scene(self);
  bw_lesson_page_set_scene(page, scene);
  const BwArrangement *arrangement = bw_document_get_arrangement(self);
  if (arrangement->workspace == BW_WORKSPACE_RANGES) {
    g_autoptr(BwStudy) study =
        bw_lesson_page_dup_study(page, scene, arrangement->aside == &bw_view_convergence);
    bw_document_adopt_study(self, study);
  }
  place->text = bw_lesson_page_dup_text(page, page->text, scene, NULL);
  if (page->asks)
    g_hash_table_insert(place->prompts, page->asks,
                        bw_lesson_page_dup_text(page, page->asks->prompt, scene, NULL));
  place->prompt = g_hash_table_lookup(place->prompts, page->asks ? page->asks : page->answers);
  const char *reply = g_hash_table_lookup(place->replies, page->answers);
  place->has_replied = reply != NULL;
  if (page->answers)
    place->verdict = bw_lesson_page_dup_verdict(page, scene, reply, &place->is_right);
}

void bw_document_turn_to(BwDocument *self, int number) {
  BwLessonPlace *place = g_object_get_data(G_OBJECT(self), "lesson");
  int last = (int)place->lesson->pages->len - 1;
  const BwLessonPage *page = bw_lesson_get_page(place->lesson, place->page = 0);
  number = MIN(number, bw_lesson_count_pages(place->lesson));
  while (page->number < number || g_hash_table_contains(place->replies, page->asks))
    page = bw_lesson_get_page(place->lesson, ++place->page);
  if (place->in_course >= 0)
    bw_preferences_note_page(place->in_course, page->number, place->page == last);
  BwArrangement arrangement = bw_arrangement_for_names((const char *const *)page->shown);
  arrangement.is_asking = page->asks != NULL;
  /* At once, so that the last page's calculation is not seen in this one's place. */
  BwRangesScene *ranges = &bw_document_get_scene(self)->ranges;
  g_clear_pointer(&ranges->study, bw_study_unref);
  *ranges = (BwRangesScene){.is_awaited = ranges->is_awaited,
                            .form = page->form,
                            .hides_ranges = page->hides_ranges,
                            .hides_graph = page->hides_graph};
  g_clear_pointer(&place->text, g_free);
  g_clear_pointer(&place->verdict, g_free);
  place->prompt = NULL;
  bw_document_arrange(self, arrangement);
  G_GNUC_UNUSED g_autoptr(BwProblem) problem =
      replace(self, page->problem->source,
              (BwLocation){*place->lesson->title ? _(place->lesson->title) : ""}, arrangement);
  bw_document_get_scene(self)->layers = bw_workspaces[arrangement.workspace].layers;
  bw_document_get_frame(self, &bw_view_projection)->framing =
      arrangement.workspace == BW_WORKSPACE_LABEL ? BW_FRAMING_FOLLOW : BW_FRAMING_FIT;
  bw_document_start(self, page->problem, &page->settings, page->step, (BwArrival){arrive_at_page});
}

void bw_document_reply(BwDocument *self, const char *reply) {
  const BwLessonPlace *place = bw_document_get_lesson(self);
  const BwLessonPage *page = bw_lesson_place_get_page(place);
  g_return_if_fail(page->asks);
  g_hash_table_insert(place->replies, page->asks, g_strdup(reply));
  bw_document_turn_to(self, page->number);
}

static void start_lesson(BwDocument *self, BwLesson *lesson, int in_course, int page) {
  BwLessonPlace place = {lesson, in_course,
                         .replies = g_hash_table_new_full(NULL, NULL, NULL, g_free),
                         .prompts = g_hash_table_new_full(NULL, NULL, NULL, g_free)};
  g_object_set_data_full(G_OBJECT(self), "lesson", g_memdup2(&place, sizeof place), free_place);
  bw_document_turn_to(self, page);
}

void bw_document_start_lesson(BwDocument *self, BwLesson *lesson) {
  start_lesson(self, lesson, -1, 1);
}

void bw_document_start_course(BwDocument *self, int lesson, int page) {
  start_lesson(self, bw_lesson_new_built_in(bw_lesson_names[lesson]), lesson, page);
}

void bw_document_leave_lesson(BwDocument *self) {
  BwSettings settings = bw_preferences_get_method();
  g_autofree char *differences = bw_settings_dup_text(&settings, bw_document_get_settings(self));
  forget_lesson(self);
  set_own_method(self, TRUE);
  bw_document_arrange(self, bw_arrangement_for(BW_WORKSPACE_SEARCH));
  if (!*differences)
    return;
  bw_document_start(self, bw_document_get_problem(self), &settings, 0, (BwArrival){0});
  g_signal_emit_by_name(self, "message",
                        _("The lesson’s settings are gone, and your own are back"));
}
