/* Imports an AMPL model with its data. */
#pragma once

#include "solver/convert/builder.h"

/* Whether the text declares a variable or a parameter as AMPL does. */
gboolean bw_ampl_sniff(const char *text);

/* A .dat file. Its lines count on from the model's. */
typedef struct {
  const char *text, *name;
  int first_line;
} BwAmplData;

/* Fills the builder, or reports errors to it. `data` may be NULL; it is read if the model has no
 * data section. */
void bw_ampl_import(BwBuilder *builder, const char *text, const BwAmplData *data);
