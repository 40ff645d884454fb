#include "ui/widgets/window/saving.h"

#include "solver/record/file.h"
#include "ui/document/contents.h"
#include "ui/document/preferences.h"
#include "ui/widgets/dialogs/dialogs.h"
#include "ui/widgets/parts/parts.h"
#include "ui/widgets/window/jobs.h"

/* What is to happen afterwards. It is counted, as dialogs and jobs pass it on. */
typedef struct {
  BwThen then; /* or NULL */
  GObject *data;
  gboolean drops_text, drops_bookmarks;
} Plan;

static void clear_plan(gpointer plan) {
  g_clear_object(&((Plan *)plan)->data);
}

static void release_plan(gpointer plan) {
  g_rc_box_release_full(plan, clear_plan);
}

static BwProblemFile *file_of(GtkWindow *window) {
  return bw_document_get_file(bw_window_get_document(window));
}

static void go_ahead(GtkWindow *window, Plan *plan);

static void save_text_to(GtkWindow *window, GFile *file, gpointer plan) {
  g_autoptr(GError) error = NULL;
  if (!bw_problem_file_save(file_of(window), file, &error)) {
    bw_dialog_complain(window, _("The Problem Was Not Saved"), error->message);
    return;
  }
  bw_preferences_note_file(file, TRUE);
  go_ahead(window, plan);
}

static void save_text(GtkWindow *window, gboolean elsewhere, Plan *plan) {
  const BwLocation *at = bw_problem_file_get_location(file_of(window));
  g_autoptr(GFile) file = at->file && !at->is_import ? g_object_ref(at->file) : NULL;
  g_autofree char *name =
      file ? g_strdup(at->name) : bw_problem_file_dup_name(file_of(window), ".cop");
  if (file && !elsewhere)
    save_text_to(window, file, plan);
  else
    bw_dialog_choose_file(window,
                          (BwFileRequest){_("Save the Problem"), name, .chosen = save_text_to,
                                          .data = g_rc_box_acquire(plan), .destroy = release_plan});
}

typedef struct {
  BwScene scene;
  GVariant *view;
  Plan *plan;
} Run;

static void free_run(gpointer data) {
  Run *run = data;
  bw_scene_clear(&run->scene);
  g_variant_unref(run->view);
  release_plan(run->plan);
  g_free(run);
}

static gboolean write_run(gpointer data, const char *path, GError **error) {
  return bw_run_save(((Run *)data)->scene.record, ((Run *)data)->view, path, error);
}

static void on_run_saved(GtkWindow *window, gpointer data, const char *name) {
  Run *run = data;
  BwDocument *document = bw_window_get_document(window);
  if (bw_document_get_scene(document)->bookmarks == run->scene.bookmarks)
    bw_document_set_bookmarks(document, g_steal_pointer(&run->scene.bookmarks));
  go_ahead(window, run->plan);
}

static void save_run_to(GtkWindow *window, GFile *file, gpointer plan) {
  Run *run = g_new(Run, 1);
  *run = (Run){.view = bw_document_dup_view(bw_window_get_document(window)),
               .plan = g_rc_box_acquire(plan)};
  bw_scene_copy(&run->scene, bw_document_get_scene(bw_window_get_document(window)));
  bw_preferences_note_file(file, TRUE);
  bw_window_start_job(window, file, (BwJob){write_run, on_run_saved, run, free_run});
}

static void save_run(GtkWindow *window, Plan *plan) {
  g_autofree char *name = bw_problem_file_dup_name(file_of(window), BW_RUN_SUFFIX);
  bw_dialog_choose_file(window,
                        (BwFileRequest){_("Save the Run"), name, .chosen = save_run_to,
                                        .data = g_rc_box_acquire(plan), .destroy = release_plan});
}

static gboolean would_lose_text(GtkWindow *window, const Plan *plan) {
  return bw_problem_file_is_modified(file_of(window)) && !plan->drops_text;
}

static void on_answer(GtkWindow *dialog, const char *response, GtkWindow *window) {
  Plan *plan = g_object_steal_data(G_OBJECT(dialog), "plan");
  if (!plan)
    return;
  gboolean is_of_text = would_lose_text(window, plan);
  if (g_str_equal(response, "discard")) {
    *(is_of_text ? &plan->drops_text : &plan->drops_bookmarks) = TRUE;
    go_ahead(window, plan);
  } else if (g_str_equal(response, "save") && is_of_text) {
    save_text(window, FALSE, plan);
  } else if (g_str_equal(response, "save")) {
    save_run(window, plan);
  }
  release_plan(plan);
}

static void go_ahead(GtkWindow *window, Plan *plan) {
  gboolean is_of_text = would_lose_text(window, plan);
  if (!plan->then)
    return;
  if (!is_of_text && (plan->drops_bookmarks ||
                      !bw_document_has_unsaved_bookmarks(bw_window_get_document(window)))) {
    plan->then(window, plan->data);
    return;
  }
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(bw_dialog_new(
      window, is_of_text ? _("Save Your Changes?") : _("Save Your Bookmarks?"), NULL));
  adw_message_dialog_format_body(
      dialog,
      is_of_text ? _("The changes to “%s” will be lost unless you save them.")
                 : _("The bookmarks in “%s” will be lost unless you save the run."),
      bw_problem_file_get_location(file_of(window))->name);
  adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Discard"), "save",
                                   _("_Save"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  adw_message_dialog_set_close_response(dialog, "cancel");
  g_object_set_data_full(G_OBJECT(dialog), "plan", g_rc_box_acquire(plan), release_plan);
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_answer), window, 0);
  gtk_window_present(GTK_WINDOW(dialog));
}

void bw_window_when_saved(GtkWindow *window, BwThen then, gpointer data) {
  Plan *plan = g_rc_box_dup(sizeof(Plan), (&(Plan){then, data}));
  go_ahead(window, plan);
  release_plan(plan);
}

static void on_save(GSimpleAction *action, GVariant *parameter, gpointer window) {
  const char *name = g_action_get_name(G_ACTION(action));
  Plan *plan = g_rc_box_new0(Plan);
  if (g_str_equal(name, "save-run"))
    save_run(window, plan);
  else
    save_text(window, g_str_equal(name, "save-as"), plan);
  release_plan(plan);
}

static void close_and_unref(gpointer window) {
  gtk_window_close(window);
  g_object_unref(window);
}

static void close_for_good(GtkWindow *window, gpointer data) {
  bw_problem_file_set_modified(file_of(window), FALSE);
  bw_document_set_bookmarks(bw_window_get_document(window), NULL);
  /* Not at once: the dialog that asked still needs its parent. */
  g_idle_add_once(close_and_unref, g_object_ref(window));
}

static gboolean on_close_request(GtkWindow *window) {
  gboolean must_ask = bw_problem_file_is_modified(file_of(window)) ||
                      bw_document_has_unsaved_bookmarks(bw_window_get_document(window));
  if (must_ask)
    bw_window_when_saved(window, close_for_good, NULL);
  return must_ask;
}

void bw_window_add_saving(GtkWindow *window) {
  static const GActionEntry actions[] = {
      {"save", on_save}, {"save-as", on_save}, {"save-run", on_save}};
  g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), window);
  g_signal_connect(window, "close-request", G_CALLBACK(on_close_request), NULL);
}
