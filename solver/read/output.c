#include "solver/read/output.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define MOST_LINKS 40

/* Where the links lead, whether or not a file is there. */
static char *dup_target(const char *path) {
  char *target = g_strdup(path);
  char *next = NULL;
  for (int i = 0; i < MOST_LINKS && (next = g_file_read_link(target, NULL)); i++) {
    g_autofree char *link = target;
    g_autofree char *folder = g_path_get_dirname(link);
    target = g_build_filename(g_path_is_absolute(next) ? "/" : folder, next, NULL);
    g_free(next);
  }
  return target;
}

/* These return an errno, or 0. The first closes the file. */
static int write_all(int file, const char *bytes, gsize length) {
  int failure = file < 0 ? errno : 0;
  while (!failure && length > 0) {
    gssize n = write(file, bytes, length);
    failure = n < 0 && errno != EINTR ? errno : 0;
    bytes += MAX(n, 0);
    length -= (gsize)MAX(n, 0);
  }
  if (!failure && fsync(file) != 0 && errno != EINVAL && errno != EROFS)
    failure = errno;
  return file >= 0 && close(file) != 0 && !failure ? errno : failure;
}

static int write_in_place(const char *path, const char *bytes, gsize length) {
  return write_all(open(path, O_WRONLY | O_TRUNC | O_CLOEXEC), bytes, length);
}

/* `old` is NULL if there is no file yet. */
static int write_and_rename(const char *path, const GStatBuf *old, const char *bytes,
                            gsize length) {
  g_autofree char *target = dup_target(path);
  g_autofree char *folder = g_path_get_dirname(target);
  g_autofree char *temporary = g_build_filename(folder, ".boxwood-XXXXXX", NULL);
  int file = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, old ? 0600 : 0666);
  if (file < 0)
    return old && errno == EACCES ? write_in_place(path, bytes, length) : errno;
  /* Only root may give a file away, but its group can often be kept. Some file systems have neither
   * owners nor modes. */
  if (old && fchown(file, old->st_uid, old->st_gid) != 0)
    (void)!fchown(file, (uid_t)-1, old->st_gid);
  if (old)
    (void)fchmod(file, old->st_mode & 07777);
  int failure = write_all(file, bytes, length);
  if (!failure && g_rename(temporary, target) != 0)
    failure = errno;
  if (failure)
    (void)g_unlink(temporary);
  return failure;
}

gboolean bw_file_replace(const char *path, const void *bytes, gsize length, GError **error) {
  GStatBuf old;
  int failure = g_stat(path, &old) == 0 && g_access(path, W_OK) == 0 ? 0 : errno;
  if (failure == ENOENT)
    failure = write_and_rename(path, NULL, bytes, length);
  else if (!failure)
    failure = S_ISREG(old.st_mode) && old.st_nlink == 1
                  ? write_and_rename(path, &old, bytes, length)
                  : write_in_place(path, bytes, length);
  if (failure)
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(failure), "%s.", g_strerror(failure));
  return !failure;
}
