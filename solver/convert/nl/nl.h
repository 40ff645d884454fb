/* Imports AMPL's .nl files, text and binary. */
#pragma once

#include "solver/convert/builder.h"

gboolean bw_nl_sniff(const char *bytes, gsize length);

/* Fills the builder, or reports an error to it. `rows` and `columns` are the texts of the .row and
 * .col files, or NULL. */
void bw_nl_import(BwBuilder *builder, const char *bytes, gsize length, const char *rows,
                  const char *columns);
