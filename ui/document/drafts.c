#include "ui/document/drafts.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define SUFFIX ".draft"
#define GROUP "Draft"

struct BwDraft {
  char *path;
  char *lock_path; /* a file of its own, as the draft is replaced at each write */
  int lock;
};

void bw_draft_contents_clear(BwDraftContents *contents) {
  g_clear_pointer(&contents->name, g_free);
  g_clear_pointer(&contents->uri, g_free);
  g_clear_pointer(&contents->text, g_free);
}

static char *dup_folder(void) {
  return g_build_filename(g_get_user_state_dir(), "boxwood", "drafts", NULL);
}

static void release(BwDraft *self) {
  if (self->lock >= 0)
    g_close(self->lock, NULL);
  g_free(self->path);
  g_free(self->lock_path);
  g_free(self);
}

static BwDraft *acquire(const char *name) {
  g_autofree char *folder = dup_folder();
  BwDraft *self = g_new(BwDraft, 1);
  self->path = g_build_filename(folder, name, NULL);
  self->lock_path = g_strconcat(self->path, ".lock", NULL);
  g_mkdir_with_parents(folder, 0700);
  self->lock = g_open(self->lock_path, O_CREAT | O_RDWR | O_CLOEXEC, 0600);
  if (self->lock >= 0 && flock(self->lock, LOCK_EX | LOCK_NB) == 0)
    return self;
  release(self);
  return NULL;
}

BwDraft *bw_draft_new(void) {
  g_autofree char *id = g_uuid_string_random();
  g_autofree char *name = g_strconcat(id, SUFFIX, NULL);
  return acquire(name);
}

static gboolean read_draft(const BwDraft *self, BwDraftContents *contents) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_key_file_load_from_file(file, self->path, G_KEY_FILE_NONE, NULL);
  *contents = (BwDraftContents){g_key_file_get_string(file, GROUP, "Name", NULL),
                                g_key_file_get_string(file, GROUP, "Uri", NULL),
                                g_key_file_get_string(file, GROUP, "Text", NULL)};
  if (!contents->name || !contents->text)
    bw_draft_contents_clear(contents);
  return contents->text != NULL;
}

BwDraft *bw_draft_recover(BwDraftContents *contents) {
  g_autofree char *folder = dup_folder();
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name(dir));) {
    BwDraft *self = g_str_has_suffix(name, SUFFIX) ? acquire(name) : NULL;
    if (self && read_draft(self, contents))
      return self;
    if (self)
      release(self);
  }
  return NULL;
}

gboolean bw_draft_write(BwDraft *self, const BwDraftContents *contents) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_key_file_set_string(file, GROUP, "Name", contents->name);
  if (contents->uri)
    g_key_file_set_string(file, GROUP, "Uri", contents->uri);
  g_key_file_set_string(file, GROUP, "Text", contents->text);
  return g_key_file_save_to_file(file, self->path, NULL);
}

void bw_draft_discard(BwDraft *self) {
  (void)g_unlink(self->path);
  (void)g_unlink(self->lock_path);
  release(self);
}
