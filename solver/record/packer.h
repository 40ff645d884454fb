/* Writes a little-endian GVariant of type a{sv} piece by piece, in its normal form. GLib can only
 * serialise one that is whole in memory. */
#pragma once

#include <glib.h>

typedef struct BwPacker BwPacker;
typedef void (*BwSink)(const void *bytes, gsize size, gpointer data);

BwPacker *bw_packer_new(BwSink sink, gpointer data);

/* Takes a floating reference. */
void bw_packer_add_value(BwPacker *packer, const char *key, GVariant *value);

/* An entry that is an array of one of the types y, n, i, u, x and d. Whole elements are added in
 * the machine's byte order. */
void bw_packer_begin_array(BwPacker *packer, const char *key, char type);
void bw_packer_add(BwPacker *packer, const void *elements, gsize size);
void bw_packer_end_array(BwPacker *packer);

/* Frees it, and returns how many bytes the sink was given. */
guint64 bw_packer_finish(BwPacker *packer);
