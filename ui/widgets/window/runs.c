/* Saved runs, with what the user was looking at. */
#include "solver/record/file.h"
#include "ui/state/preferences.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/window/private.h"

typedef struct {
  BwRecord *record;
  GVariant *view;
} Run;

static void free_run(gpointer data) {
  Run *run = data;
  g_clear_pointer(&run->record, bw_record_unref);
  g_clear_pointer(&run->view, g_variant_unref);
  g_free(run);
}

static GVariant *describe_view(BwWindow *self) {
  const BwScene *scene = bw_session_get_scene(self->session);
  const GArray *bookmarks = bw_session_get_bookmarks(self->session);
  g_autofree char *text = bw_editor_dup_text(self->editor);
  g_autoptr(GVariantDict) view = g_variant_dict_new(NULL);
  g_variant_dict_insert(view, "text", "s", text);
  g_variant_dict_insert(view, "step", "i", scene->step);
  g_variant_dict_insert(view, "selected", "i", scene->selected);
  g_variant_dict_insert(view, "formula", "i", scene->formula);
  g_variant_dict_insert(view, "across", "i", scene->axes[0]);
  g_variant_dict_insert(view, "up", "i", scene->axes[1]);
  g_variant_dict_insert(view, "depth", "i", scene->depth);
  g_variant_dict_insert_value(view, "bookmarks",
                              g_variant_new_fixed_array(G_VARIANT_TYPE("(ii)"), bookmarks->data,
                                                        bookmarks->len, sizeof(BwBookmark)));
  return g_variant_ref_sink(g_variant_dict_end(view));
}

static gboolean write_run(gpointer data, const char *path, GError **error) {
  return bw_run_save(((Run *)data)->record, ((Run *)data)->view, path, error);
}

static void save_to(GtkWindow *window, GFile *file, gpointer data) {
  BwWindow *self = BW_WINDOW(window);
  Run run = {bw_record_ref(bw_session_get_scene(self->session)->record), describe_view(self)};
  bw_preferences_note_file(file, TRUE);
  bw_window_start_job(self, file, (BwJob){write_run, NULL, g_memdup2(&run, sizeof run), free_run});
}

void bw_window_save_run(BwWindow *self) {
  g_autofree char *name = bw_window_dup_file_name(self, BW_RUN_SUFFIX);
  bw_dialog_choose_file(GTK_WINDOW(self),
                        (BwFileRequest){_("Save the Run"), name, .chosen = save_to});
}

/* Nothing in a view is trusted. */
static int get_number(GVariant *view, const char *key, int least, int most, int otherwise) {
  int number = otherwise;
  return g_variant_lookup(view, key, "i", &number) && number >= least && number <= most ? number
                                                                                        : otherwise;
}

/* One that was set under other settings has no box, and may lie beyond the record. */
static gboolean is_valid(BwBookmark mark, const BwRecord *record) {
  return mark.box == BW_NO_BOX ||
         (mark.step <= bw_record_get_last_step(record) && mark.box >= BW_ROOT &&
          mark.box <= bw_record_get_step(record, mark.step)->n_boxes);
}

static void restore_view(BwSession *session, gpointer view) {
  BwScene *scene = bw_session_get_scene(session);
  const BwProblem *problem = bw_scene_get_problem(scene);
  int across = get_number(view, "across", 0, problem->n_variables - 1, 0);
  int up = get_number(view, "up", 0, problem->n_variables - 1, 0);
  if (across != up) {
    scene->axes[0] = across;
    scene->axes[1] = up;
  }
  scene->selected =
      get_number(view, "selected", BW_ROOT, bw_record_get_step(scene->record, scene->step)->n_boxes,
                 scene->selected);
  scene->formula = get_number(view, "formula", 0, problem->n_formulas - 1, BW_OBJECTIVE);
  scene->depth = get_number(view, "depth", BW_DEPTH_ALL, BW_DEPTH_SLICE_AT_BEST, BW_DEPTH_ALL);
  g_autoptr(GVariantIter) bookmarks = NULL;
  g_variant_lookup(view, "bookmarks", "a(ii)", &bookmarks);
  GArray *kept = bw_session_get_bookmarks(session);
  for (BwBookmark mark; bookmarks && g_variant_iter_next(bookmarks, "(ii)", &mark.step, &mark.box);)
    if (mark.step > (kept->len > 0 ? g_array_index(kept, BwBookmark, kept->len - 1).step : -1) &&
        is_valid(mark, scene->record))
      g_array_append_val(kept, mark);
}

static gboolean read_run(gpointer data, const char *path, GError **error) {
  Run *run = data;
  run->record = bw_run_load(path, &run->view, error);
  return run->record != NULL;
}

static void show_run(BwWindow *self, gpointer data, const char *name) {
  const Run *run = data;
  const char *text = bw_record_get_problem(run->record)->source;
  int last = bw_record_get_last_step(run->record);
  g_variant_lookup(run->view, "text", "&s", &text);
  bw_window_end_lesson(self);
  bw_window_load_text(self, text, NULL, name);
  bw_session_adopt(
      self->session, run->record, get_number(run->view, "step", 0, last, last),
      (BwArrival){restore_view, g_variant_ref(run->view), (GDestroyNotify)g_variant_unref});
}

void bw_window_load_run(BwWindow *self, GFile *file) {
  bw_window_start_job(self, file, (BwJob){read_run, show_run, g_new0(Run, 1), free_run});
}
