/* An array that only grows and whose items never move. One thread appends; others may read the
 * items that it has told them of. */
#pragma once

#include <glib.h>

#define BW_STORE_SEGMENTS 32

/* Segment k holds 2^k items. */
typedef struct {
  guint8 *segments[BW_STORE_SEGMENTS];
  gsize item_size;
  int length; /* for the appending thread */
} BwStore;

void bw_store_init(BwStore *store, gsize item_size);
void bw_store_clear(BwStore *store);

/* Whether there is memory for so many more items, at least one. Appending them then cannot fail. */
gboolean bw_store_reserve(BwStore *store, int count);

/* Copies the item in, and returns its index. */
int bw_store_append(BwStore *store, const void *item);

static inline void *bw_store_get(const BwStore *store, int index) {
  int segment = (int)g_bit_storage((guint)index + 1) - 1;
  return store->segments[segment] + ((gsize)index + 1 - ((gsize)1 << segment)) * store->item_size;
}

static inline gsize bw_store_get_bytes(const BwStore *store) {
  return (gsize)store->length * store->item_size;
}
