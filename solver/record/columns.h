/* A record as named arrays of numbers, which later versions can add to. Private to this folder. */
#pragma once

#include "solver/record/packer.h"
#include "solver/record/record.h"

/* As it stands after the step `last`. */
void bw_columns_write(const BwRecord *record, int last, BwPacker *columns);

/* Fills an empty record. On failure it must be thrown away. */
gboolean bw_columns_read(BwRecord *record, GVariantDict *columns, int version);

/* consistency.c: whether a record hangs together, as one that a search wrote does. */
gboolean bw_record_is_consistent(const BwRecord *record);
