#include "ui/document/file.h"

#include "solver/convert/open.h"
#include "solver/read/output.h"
#include "solver/read/source.h"
#include "ui/document/worker.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define PAUSE_MILLISECONDS 350 /* in typing, after which the text is read */
#define DRAFT_MILLISECONDS 500
#define SETTLING_MILLISECONDS 300 /* so that a file is not read half written */

struct _BwProblemFile {
  GObject parent;
  char *text;
  guint revision; /* of the text */
  BwLocation location;
  GPtrArray *diagnostics;
  char *translation;
  gboolean modified, outdated;
  guint pause;

  BwDraft *draft;
  guint draft_timer;
  gboolean has_warned;

  GFileMonitor *monitor;
  char *stamp; /* the file's tag as it was last read or written */
  guint settling;
};

G_DEFINE_FINAL_TYPE(BwProblemFile, bw_problem_file, G_TYPE_OBJECT)

enum {
  LOADED,
  READ,
  MESSAGE,
  CHANGED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

const char *bw_problem_file_get_text(BwProblemFile *self) {
  return self->text;
}
const BwLocation *bw_problem_file_get_location(BwProblemFile *self) {
  return &self->location;
}
const GPtrArray *bw_problem_file_get_diagnostics(BwProblemFile *self) {
  return self->diagnostics;
}
const char *bw_problem_file_get_translation(BwProblemFile *self) {
  return self->translation;
}
gboolean bw_problem_file_is_modified(BwProblemFile *self) {
  return self->modified;
}
gboolean bw_problem_file_is_outdated(BwProblemFile *self) {
  return self->outdated;
}

char *bw_problem_file_dup_name(BwProblemFile *self, const char *ending) {
  const char *name = self->location.name;
  const char *dot = strrchr(name, '.');
  g_autofree char *stem =
      dot && !strchr(dot, ' ') ? g_strndup(name, (gsize)(dot - name)) : g_strdup(name);
  return g_strconcat(g_strdelimit(stem, "/", '-'), ending, NULL);
}

static void write_draft(gpointer data) {
  BwProblemFile *self = data;
  const BwLocation *at = &self->location;
  self->draft_timer = 0;
  self->draft = self->draft ? self->draft : bw_draft_new();
  g_autofree char *uri = at->file && !at->is_import ? g_file_get_uri(at->file) : NULL;
  if ((self->draft &&
       bw_draft_write(self->draft, &(BwDraftContents){(char *)at->name, uri, self->text})) ||
      self->has_warned)
    return;
  self->has_warned = TRUE;
  g_signal_emit(self, signals[MESSAGE], 0, _("No recovery copy can be written. Save often."));
}

static void update_draft(BwProblemFile *self) {
  if (!self->modified) {
    g_clear_handle_id(&self->draft_timer, g_source_remove);
    g_clear_pointer(&self->draft, bw_draft_discard);
  } else if (!self->draft_timer) {
    self->draft_timer = g_timeout_add_once(DRAFT_MILLISECONDS, write_draft, self);
  }
}

void bw_problem_file_set_modified(BwProblemFile *self, gboolean modified) {
  if (self->modified == modified)
    return;
  self->modified = modified;
  update_draft(self);
  g_signal_emit(self, signals[CHANGED], 0);
}

void bw_problem_file_take_draft(BwProblemFile *self, BwDraft *draft) {
  self->draft = draft;
  bw_problem_file_set_modified(self, TRUE);
}

/* NULL if the file is gone. */
static char *dup_stamp(GFile *file) {
  g_autoptr(GFileInfo) info =
      g_file_query_info(file, G_FILE_ATTRIBUTE_ETAG_VALUE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  return info ? g_strdup(g_file_info_get_etag(info)) : NULL;
}

static void on_settled(gpointer data) {
  BwProblemFile *self = data;
  char *stamp = dup_stamp(self->location.file);
  gboolean changed = stamp && g_strcmp0(stamp, self->stamp) != 0;
  self->settling = 0;
  g_free(self->stamp);
  self->stamp = stamp;
  if (changed && self->modified) {
    self->outdated = TRUE;
    g_signal_emit(self, signals[CHANGED], 0);
  } else if (changed) {
    bw_problem_file_reload(self);
  }
}

static void on_file_changed(BwProblemFile *self) {
  g_clear_handle_id(&self->settling, g_source_remove);
  self->settling = g_timeout_add_once(SETTLING_MILLISECONDS, on_settled, self);
}

static void forget_location(BwProblemFile *self) {
  if (self->monitor)
    g_signal_handlers_disconnect_by_data(self->monitor, self);
  g_clear_object(&self->monitor);
  g_clear_handle_id(&self->settling, g_source_remove);
  g_clear_pointer(&self->stamp, g_free);
  g_clear_object(&self->location.file);
  g_free((char *)g_steal_pointer(&self->location.name));
}

/* The text is then as it is there. */
static void move_to(BwProblemFile *self, BwLocation location) {
  const char *path = location.file ? g_file_peek_path(location.file) : NULL;
  location.name =
      location.name ? g_strdup(location.name) : g_filename_display_basename(path ? path : "");
  location.file = location.file ? g_object_ref(location.file) : NULL;
  forget_location(self);
  self->location = location;
  self->modified = self->outdated = FALSE;
  update_draft(self);
  self->stamp = location.file ? dup_stamp(location.file) : NULL;
  self->monitor =
      location.file ? g_file_monitor_file(location.file, G_FILE_MONITOR_NONE, NULL, NULL) : NULL;
  if (self->monitor)
    g_signal_connect_swapped(self->monitor, "changed", G_CALLBACK(on_file_changed), self);
}

static void replace_text(BwProblemFile *self, char *text) {
  g_free(self->text);
  self->text = text;
  self->revision++;
  g_clear_handle_id(&self->pause, g_source_remove);
}

/* The data of an AMPL model may lie beside it. */
static const char *get_path(BwProblemFile *self) {
  return self->location.file && !self->location.is_import ? g_file_peek_path(self->location.file)
                                                          : NULL;
}

/* After an error, the last translation stays in sight, as the last problem does. */
static void take_translation(BwProblemFile *self, const BwProblem *problem) {
  if (!problem && bw_text_is_foreign(self->text))
    return;
  g_free(self->translation);
  self->translation = problem && !g_str_equal(problem->source, self->text)
                          ? bw_source_dup_folded(problem->source)
                          : NULL;
}

BwProblem *bw_problem_file_load(BwProblemFile *self, const char *text, BwLocation location) {
  replace_text(self, bw_text_dup_for_editor(text));
  g_clear_pointer(&self->translation, g_free);
  move_to(self, location);
  g_ptr_array_unref(self->diagnostics);
  self->diagnostics = bw_diagnostics_new();
  BwProblem *problem = bw_open_text(self->text, get_path(self), self->diagnostics);
  take_translation(self, problem);
  g_signal_emit(self, signals[LOADED], 0);
  g_signal_emit(self, signals[CHANGED], 0);
  return problem;
}

void bw_problem_file_reload(BwProblemFile *self) {
  const char *path = self->location.file ? g_file_peek_path(self->location.file) : NULL;
  if (!path)
    return;
  g_autoptr(GPtrArray) diagnostics = bw_diagnostics_new();
  g_auto(BwOpened) opened = bw_open_file(path, diagnostics);
  gboolean is_alike = opened.text && opened.imported == self->location.is_import;
  g_autoptr(BwProblem) problem =
      is_alike ? bw_problem_file_load(self, opened.text, self->location) : NULL;
  if (problem)
    g_signal_emit(self, signals[READ], 0, problem);
  g_signal_emit(self, signals[MESSAGE], 0,
                is_alike ? _("The file has changed, and was read again")
                         : _("The file has changed, and cannot be read as it was"));
}

gboolean bw_problem_file_save(BwProblemFile *self, GFile *to, GError **error) {
  if (self->location.is_import && g_file_peek_path(to) &&
      bw_paths_are_one_file(g_file_peek_path(to), g_file_peek_path(self->location.file))) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                        _("That is the file that it was imported from. Choose another name."));
    return FALSE;
  }
  /* GIO empties a file with several names before it knows that the write will succeed. */
  if (!(g_file_is_native(to)
            ? bw_file_replace(g_file_peek_path(to), self->text, strlen(self->text), error)
            : g_file_replace_contents(to, self->text, strlen(self->text), NULL, FALSE,
                                      G_FILE_CREATE_NONE, NULL, NULL, error)))
    return FALSE;
  move_to(self, (BwLocation){NULL, to});
  g_signal_emit(self, signals[CHANGED], 0);
  return TRUE;
}

typedef struct {
  char *text, *path;
  guint revision;
  GPtrArray *diagnostics;
  BwProblem *problem;
} Reading;

static void read_in_thread(gpointer data) {
  Reading *reading = data;
  reading->problem = bw_open_text(reading->text, reading->path, reading->diagnostics);
  g_free(reading->path);
  g_free(reading->text);
}

static void on_read(gpointer file, gpointer data) {
  BwProblemFile *self = file;
  g_autofree Reading *reading = data;
  g_autoptr(GPtrArray) diagnostics = reading->diagnostics;
  g_autoptr(BwProblem) problem = reading->problem;
  if (reading->revision != self->revision)
    return;
  g_ptr_array_unref(self->diagnostics);
  self->diagnostics = g_steal_pointer(&diagnostics);
  take_translation(self, problem);
  g_signal_emit(self, signals[CHANGED], 0);
  if (problem)
    g_signal_emit(self, signals[READ], 0, problem);
}

static void on_pause(gpointer data) {
  BwProblemFile *self = data;
  self->pause = 0;
  Reading reading = {g_strdup(self->text), g_strdup(get_path(self)), self->revision,
                     bw_diagnostics_new()};
  bw_worker_run(self, read_in_thread, on_read, g_memdup2(&reading, sizeof reading));
}

void bw_problem_file_edit(BwProblemFile *self, char *text) {
  replace_text(self, text);
  self->pause = g_timeout_add_once(PAUSE_MILLISECONDS, on_pause, self);
  update_draft(self);
}

static void bw_problem_file_finalize(GObject *object) {
  BwProblemFile *self = BW_PROBLEM_FILE(object);
  replace_text(self, NULL);
  forget_location(self);
  g_clear_handle_id(&self->draft_timer, g_source_remove);
  g_ptr_array_unref(self->diagnostics);
  g_free(self->translation);
  G_OBJECT_CLASS(bw_problem_file_parent_class)->finalize(object);
}

static guint add_signal(const char *name, GType parameter) {
  return g_signal_new(name, BW_TYPE_PROBLEM_FILE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                      G_TYPE_NONE, parameter != G_TYPE_NONE, parameter);
}

static void bw_problem_file_class_init(BwProblemFileClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bw_problem_file_finalize;
  signals[LOADED] = add_signal("loaded", G_TYPE_NONE);
  signals[READ] = add_signal("read", G_TYPE_POINTER);
  signals[MESSAGE] = add_signal("message", G_TYPE_STRING);
  signals[CHANGED] = add_signal("changed", G_TYPE_NONE);
}

static void bw_problem_file_init(BwProblemFile *self) {
  self->text = g_strdup("");
  self->location.name = g_strdup("");
  self->diagnostics = bw_diagnostics_new();
}
