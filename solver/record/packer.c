#include "solver/record/packer.h"

#include <string.h>

#define ALIGNMENT 8 /* of a variant, and so of an entry */
#define BUFFER_BYTES 65536

struct BwPacker {
  BwSink sink;
  gpointer data;
  guint64 position;
  guint64 entry_start, key_end;
  GArray *ends; /* of guint64: where each entry ends */
  char type;    /* of the elements of the open array */
  gsize n_buffered;
  guint8 buffer[BUFFER_BYTES];
};

BwPacker *bw_packer_new(BwSink sink, gpointer data) {
  BwPacker *self = g_new0(BwPacker, 1);
  self->sink = sink;
  self->data = data;
  self->ends = g_array_new(FALSE, FALSE, sizeof(guint64));
  return self;
}

static void flush(BwPacker *self) {
  self->sink(self->buffer, self->n_buffered, self->data);
  self->n_buffered = 0;
}

static void put(BwPacker *self, const void *bytes, gsize size) {
  if (size > BUFFER_BYTES - self->n_buffered)
    flush(self);
  self->position += size;
  if (size > BUFFER_BYTES) {
    self->sink(bytes, size, self->data);
  } else if (size > 0) {
    memcpy(self->buffer + self->n_buffered, bytes, size);
    self->n_buffered += size;
  }
}

static void align(BwPacker *self) {
  static const guint8 zeros[ALIGNMENT] = {0};
  put(self, zeros, (ALIGNMENT - self->position % ALIGNMENT) % ALIGNMENT);
}

/* A container ends in offsets, each as short as can address all of it. */
static void put_offsets(BwPacker *self, guint64 start, const guint64 *offsets, gsize count) {
  gsize size = 1;
  while (size < sizeof(guint64) && (self->position - start + count * size) >> (8 * size))
    size *= 2;
  for (gsize i = 0; i < count; i++)
    put(self, &(guint64){GUINT64_TO_LE(offsets[i])}, size);
}

static void begin_entry(BwPacker *self, const char *key) {
  align(self);
  self->entry_start = self->position;
  put(self, key, strlen(key) + 1);
  self->key_end = self->position - self->entry_start;
  align(self);
}

static void end_entry(BwPacker *self, const char *type) {
  put(self, "", 1);
  put(self, type, strlen(type));
  put_offsets(self, self->entry_start, &self->key_end, 1);
  g_array_append_val(self->ends, self->position);
}

void bw_packer_add_value(BwPacker *self, const char *key, GVariant *value) {
  g_autoptr(GVariant) owned = g_variant_ref_sink(value);
  g_autoptr(GVariant) little = G_BYTE_ORDER == G_LITTLE_ENDIAN ? g_variant_get_normal_form(owned)
                                                               : g_variant_byteswap(owned);
  begin_entry(self, key);
  put(self, g_variant_get_data(little), g_variant_get_size(little));
  end_entry(self, g_variant_get_type_string(little));
}

void bw_packer_begin_array(BwPacker *self, const char *key, char type) {
  begin_entry(self, key);
  self->type = type;
}

void bw_packer_add(BwPacker *self, const void *elements, gsize size) {
  if (G_BYTE_ORDER == G_LITTLE_ENDIAN) {
    put(self, elements, size);
    return;
  }
  gsize width = self->type == 'y' ? 1 : self->type == 'n' ? 2 : strchr("iu", self->type) ? 4 : 8;
  for (gsize i = 0; i < size; i++)
    put(self, (const guint8 *)elements + (i ^ (width - 1)), 1);
}

void bw_packer_end_array(BwPacker *self) {
  end_entry(self, (const char[]){'a', self->type, '\0'});
}

guint64 bw_packer_finish(BwPacker *self) {
  put_offsets(self, 0, (const guint64 *)(void *)self->ends->data, self->ends->len);
  flush(self);
  guint64 size = self->position;
  g_array_unref(self->ends);
  g_free(self);
  return size;
}
