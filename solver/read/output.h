/* Writing a user's file. */
#pragma once

#include <glib.h>

/* Replaces the file whole or not at all. It keeps its mode and, where that is allowed, its owner. A
 * symbolic link is written through. A pipe, a device, and a file that has other names or whose
 * folder cannot be written are written in place. */
gboolean bw_file_replace(const char *path, const void *bytes, gsize length, GError **error);
