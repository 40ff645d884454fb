#include "solver/record/store.h"

#include <string.h>

void bw_store_init(BwStore *store, gsize item_size) {
  *store = (BwStore){.item_size = item_size};
}

void bw_store_clear(BwStore *store) {
  for (int i = 0; i < BW_STORE_SEGMENTS; i++)
    g_free(store->segments[i]);
}

gboolean bw_store_reserve(BwStore *store, int count) {
  /* Segments are made in order, so the last stands for all. */
  int last = (int)g_bit_storage((guint)store->length + (guint)count) - 1;
  for (int segment = 0; !store->segments[last]; segment++) {
    if (!store->segments[segment])
      store->segments[segment] = g_try_malloc(store->item_size << segment);
    if (!store->segments[segment])
      return FALSE;
  }
  return TRUE;
}

int bw_store_append(BwStore *store, const void *item) {
  int segment = (int)g_bit_storage((guint)store->length + 1) - 1;
  /* Pages take no memory until they are written. */
  if (!store->segments[segment])
    store->segments[segment] = g_malloc(store->item_size << segment);
  memcpy(bw_store_get(store, store->length), item, store->item_size);
  return store->length++;
}
