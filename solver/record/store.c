#include "solver/record/store.h"

#include <string.h>

/* Together they allow more than the greatest memory limit. */
#define SEGMENT_BYTES ((gsize)4 << 20)
#define MOST_SEGMENTS 16384

void bw_store_init(BwStore *store, gsize item_size) {
  *store = (BwStore){g_new0(guint8 *, MOST_SEGMENTS), item_size};
  while (item_size << (store->shift + 1) <= SEGMENT_BYTES)
    store->shift++;
}

void bw_store_clear(BwStore *store) {
  for (int i = 0; i < MOST_SEGMENTS && store->segments[i]; i++)
    g_free(store->segments[i]);
  g_free(store->segments);
}

int bw_store_append(BwStore *store, const void *item) {
  int segment = store->length >> store->shift;
  g_assert(segment < MOST_SEGMENTS);
  if (!store->segments[segment])
    store->segments[segment] = g_malloc(store->item_size << store->shift);
  memcpy(bw_store_get(store, store->length), item, store->item_size);
  return store->length++;
}
