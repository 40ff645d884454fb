/* Writing a user's file.
 *
 * The file is replaced whole or not at all. It keeps its mode and, where that is allowed, its
 * owner. A symbolic link is written through. One that has other names, or cannot be renamed over,
 * is overwritten only when the new contents are complete elsewhere and there is room for them. A
 * pipe, a device and the program's own output are written directly.
 *
 * The first write makes the process ignore SIGXFSZ, so that a limit on the size of files is an
 * error like a full disk. */
#pragma once

#include <glib.h>
#include <stdio.h>

/* Writes the contents. It may stop as soon as the stream has an error. */
typedef void (*BwWriteFunc)(FILE *stream, gconstpointer data);

gboolean bw_file_write(const char *path, BwWriteFunc func, gconstpointer data, GError **error);
gboolean bw_file_replace(const char *path, const void *bytes, gsize length, GError **error);

/* Finds, without touching anything, a path that those would refuse at once. */
gboolean bw_file_check_writable(const char *path, GError **error);
