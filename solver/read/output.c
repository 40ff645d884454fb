#include "solver/read/output.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <unistd.h>

#define MOST_LINKS 40
#define BLOCK_BYTES 32768

typedef struct {
  BwWriteFunc func;
  gconstpointer data;
} Contents;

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

/* From here on, an int is an errno, or 0. */

static int sync_and_close(int file, int failure) {
  if (!failure && fsync(file) != 0 && errno != EINVAL && errno != EROFS && errno != ENOTSUP)
    failure = errno;
  return close(file) != 0 && !failure ? errno : failure;
}

/* The file stays open. */
static int fill(int file, Contents contents) {
  int copy = dup(file);
  FILE *stream = copy >= 0 ? fdopen(copy, "w") : NULL;
  if (!stream)
    return copy >= 0 ? sync_and_close(copy, errno) : errno;
  errno = 0;
  contents.func(stream, contents.data);
  int failure = ferror(stream) ? (errno ? errno : EIO) : 0;
  return fclose(stream) != 0 && !failure ? errno : failure;
}

static int copy_range(int from, int to, off_t start, off_t end) {
  char block[BLOCK_BYTES];
  while (start < end) {
    gssize n = pread(from, block, (gsize)MIN(end - start, BLOCK_BYTES), start);
    n = n > 0 ? pwrite(to, block, (gsize)n, start) : n;
    if (n == 0 || (n < 0 && errno != EINTR))
      return n == 0 ? EIO : errno;
    start += MAX(n, 0);
  }
  return 0;
}

/* What needs new room goes first, as that can be undone. */
static int overwrite(const char *path, int staged) {
  int file = open(path, O_WRONLY | O_CLOEXEC);
  if (file < 0)
    return errno;
  off_t old_size = lseek(file, 0, SEEK_END);
  off_t size = lseek(staged, 0, SEEK_END);
  if (old_size < 0 || size < 0)
    return sync_and_close(file, errno);
  int failure = copy_range(staged, file, old_size, size);
  if (failure)
    (void)!ftruncate(file, old_size);
  else
    failure = copy_range(staged, file, 0, MIN(old_size, size));
  return sync_and_close(file, !failure && ftruncate(file, size) != 0 ? errno : failure);
}

static int stage_elsewhere(const char *path, Contents contents) {
  g_autofree char *temporary = g_build_filename(g_get_tmp_dir(), "boxwood-XXXXXX", NULL);
  int file = g_mkstemp_full(temporary, O_RDWR | O_CLOEXEC, 0600);
  if (file < 0)
    return errno;
  (void)g_unlink(temporary);
  int failure = fill(file, contents);
  failure = failure ? failure : overwrite(path, file);
  (void)close(file);
  return failure;
}

/* `old` is NULL if there is no file yet. */
static int stage_beside(const char *path, const GStatBuf *old, Contents contents) {
  g_autofree char *target = dup_target(path);
  g_autofree char *folder = g_path_get_dirname(target);
  g_autofree char *temporary = g_build_filename(folder, ".boxwood-XXXXXX", NULL);
  int file = g_mkstemp_full(temporary, O_RDWR | O_CLOEXEC, old ? 0600 : 0666);
  if (file < 0)
    return old && (errno == EACCES || errno == EROFS || errno == ENOENT)
               ? stage_elsewhere(path, contents)
               : errno;
  /* Only root may give a file away, but its group can often be kept. Some file systems have neither
   * owners nor modes. */
  if (old && fchown(file, old->st_uid, old->st_gid) != 0)
    (void)!fchown(file, (uid_t)-1, old->st_gid);
  if (old)
    (void)fchmod(file, old->st_mode & 07777);
  int failure = sync_and_close(dup(file), fill(file, contents));
  gboolean is_renamed =
      !failure && (!old || old->st_nlink == 1) && g_rename(temporary, target) == 0;
  if (!failure && !is_renamed)
    failure = old ? overwrite(path, file) : errno;
  if (!is_renamed)
    (void)g_unlink(temporary);
  (void)close(file);
  return failure;
}

static gboolean is_open_as(const GStatBuf *file, int descriptor) {
  struct stat other;
  return fstat(descriptor, &other) == 0 && other.st_dev == file->st_dev &&
         other.st_ino == file->st_ino;
}

static int write_over(const char *path, const GStatBuf *old, Contents contents) {
  for (int own = STDOUT_FILENO; own <= STDERR_FILENO; own++)
    if (is_open_as(old, own))
      return fill(own, contents);
  if (S_ISREG(old->st_mode))
    return stage_beside(path, old, contents);
  int file = open(path, O_WRONLY | O_CLOEXEC);
  return file < 0 ? errno : sync_and_close(file, fill(file, contents));
}

static int find_old(const char *path, GStatBuf *old) {
  if (g_stat(path, old) != 0 || g_access(path, W_OK) != 0)
    return errno;
  return S_ISDIR(old->st_mode) ? EISDIR : 0;
}

static gboolean report(int failure, GError **error) {
  if (failure)
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(failure), "%s.", g_strerror(failure));
  return !failure;
}

gboolean bw_file_write(const char *path, BwWriteFunc func, gconstpointer data, GError **error) {
  (void)signal(SIGXFSZ, SIG_IGN);
  GStatBuf old = {0};
  int failure = find_old(path, &old);
  if (failure == ENOENT)
    failure = stage_beside(path, NULL, (Contents){func, data});
  else if (!failure)
    failure = write_over(path, &old, (Contents){func, data});
  return report(failure, error);
}

static void write_bytes(FILE *stream, gconstpointer data) {
  gsize length = 0;
  const void *bytes = g_bytes_get_data((GBytes *)data, &length);
  if (length > 0)
    (void)fwrite(bytes, 1, length, stream);
}

gboolean bw_file_replace(const char *path, const void *bytes, gsize length, GError **error) {
  g_autoptr(GBytes) contents = g_bytes_new_static(bytes, length);
  return bw_file_write(path, write_bytes, contents, error);
}

gboolean bw_file_check_writable(const char *path, GError **error) {
  GStatBuf old = {0};
  int failure = find_old(path, &old);
  if (failure == ENOENT && *path) {
    g_autofree char *target = dup_target(path);
    g_autofree char *folder = g_path_get_dirname(target);
    failure = g_access(folder, W_OK | X_OK) == 0 ? 0 : errno;
  }
  return report(failure, error);
}
