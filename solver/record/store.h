/* An array that only grows and whose items never move. One thread appends; others may read the
 * items that it has told them of. */
#pragma once

#include <glib.h>

typedef struct {
  guint8 **segments;
  gsize item_size;
  int shift;  /* a segment holds 2^shift items */
  int length; /* for the appending thread */
} BwStore;

void bw_store_init(BwStore *store, gsize item_size);
void bw_store_clear(BwStore *store);

/* Copies the item in, and returns its index. */
int bw_store_append(BwStore *store, const void *item);

static inline void *bw_store_get(const BwStore *store, int index) {
  return store->segments[index >> store->shift] +
         (gsize)(index & ((1 << store->shift) - 1)) * store->item_size;
}

static inline gsize bw_store_get_bytes(const BwStore *store) {
  return (gsize)store->length * store->item_size;
}
