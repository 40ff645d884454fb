#include "solver/record/store.h"

#include <string.h>

void bw_store_init(BwStore *store, gsize item_size) {
  *store = (BwStore){.item_size = item_size};
}

void bw_store_clear(BwStore *store) {
  for (int i = 0; i < BW_STORE_SEGMENTS; i++)
    g_free(store->segments[i]);
}

int bw_store_append(BwStore *store, const void *item) {
  int segment = (int)g_bit_storage((guint)store->length + 1) - 1;
  /* Pages take no memory until they are written. */
  if (!store->segments[segment])
    store->segments[segment] = g_malloc(store->item_size << segment);
  memcpy(bw_store_get(store, store->length), item, store->item_size);
  return store->length++;
}
