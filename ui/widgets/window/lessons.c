/* The lesson bar, which drives the views. */
#include "ui/teach/course.h"
#include "ui/widgets/window/private.h"

static void enable(BwWindow *self, const char *name, gboolean enabled) {
  g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name)),
                              enabled);
}

void bw_window_end_lesson(BwWindow *self) {
  if (self->lesson)
    bw_window_show_panes(self, BW_ALL_PANES);
  g_clear_pointer(&self->lesson, bw_lesson_free);
  gtk_widget_set_visible(self->lesson_bar, FALSE);
  enable(self, "lesson-back", FALSE);
  enable(self, "lesson-next", FALSE);
}

static void arrive_at_page(BwSession *session, gpointer data) {
  BwWindow *self = data;
  if (!self->lesson)
    return;
  const BwLessonPage *page = bw_lesson_get_page(self->lesson, self->lesson_page);
  BwScene *scene = bw_session_get_scene(session);
  bw_lesson_page_set_scene(page, scene);
  g_autofree char *text = bw_lesson_page_dup_text(page, scene, NULL);
  bw_label_show(self->lesson_text, text);
}

static void turn_to(BwWindow *self, int index) {
  const BwLessonPage *page = bw_lesson_get_page(self->lesson, index);
  int count = (int)self->lesson->pages->len;
  self->lesson_page = index;
  g_autofree char *place = g_strdup_printf(_("%d of %d"), index + 1, count);
  bw_label_show(self->lesson_heading, *page->heading ? _(page->heading) : NULL);
  bw_label_show(self->lesson_place, place);
  bw_label_show(self->lesson_text, "…");
  gtk_button_set_label(self->lesson_next, index + 1 < count ? _("Next") : _("Finish"));
  gtk_widget_set_visible(self->lesson_bar, TRUE);
  enable(self, "lesson-back", index > 0);
  enable(self, "lesson-next", TRUE);

  guint panes = 0;
  for (char **name = page->shown; name && *name; name++)
    panes |= 1u << bw_window_show_page(self, *name);
  bw_window_show_panes(self, panes ? panes : BW_ALL_PANES);
  bw_window_load_text(self, page->problem->source, NULL,
                      *self->lesson->title ? _(self->lesson->title) : "");
  bw_session_start(self->session, page->problem, &page->settings, page->step,
                   (BwArrival){arrive_at_page, self});
}

void bw_window_start_lesson(BwWindow *self, BwLesson *lesson) {
  bw_window_end_lesson(self);
  self->lesson = lesson;
  turn_to(self, 0);
}

static void start_built_in(BwWindow *self, gpointer name) {
  BwLesson *lesson = bw_lesson_new_built_in(gtk_string_object_get_string(name));
  if (lesson)
    bw_window_start_lesson(self, lesson);
}

static void turn_back(BwWindow *self, gpointer data) {
  turn_to(self, self->lesson_page - 1);
}
static void turn_on(BwWindow *self, gpointer data) {
  turn_to(self, self->lesson_page + 1);
}

static void on_action(GSimpleAction *action, GVariant *parameter, gpointer data) {
  BwWindow *self = data;
  const char *name = g_action_get_name(G_ACTION(action));
  if (g_str_equal(name, "lesson"))
    bw_window_when_saved(self, start_built_in,
                         gtk_string_object_new(g_variant_get_string(parameter, NULL)));
  else if (g_str_equal(name, "lesson-back"))
    bw_window_when_saved(self, turn_back, NULL);
  else if (g_str_equal(name, "lesson-next") &&
           self->lesson_page + 1 < (int)self->lesson->pages->len)
    bw_window_when_saved(self, turn_on, NULL);
  else
    bw_window_end_lesson(self);
}

void bw_window_add_lesson_actions(BwWindow *self) {
  static const GActionEntry actions[] = {{"lesson", on_action, "s"},
                                         {"lesson-back", on_action},
                                         {"lesson-next", on_action},
                                         {"lesson-end", on_action}};
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  for (int i = 0; bw_lesson_names[i]; i++) {
    g_autoptr(BwLesson) lesson = bw_lesson_new_built_in(bw_lesson_names[i]);
    g_autofree char *label = g_strdup_printf("%d. %s", i + 1, _(lesson->title));
    g_autofree char *action = g_strconcat("win.lesson::", bw_lesson_names[i], NULL);
    g_menu_append(self->lesson_list, label, action);
  }
  bw_window_end_lesson(self);
}
