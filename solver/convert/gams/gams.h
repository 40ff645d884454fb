/* Imports scalar GAMS, as GAMS Convert writes it and as people do. */
#pragma once

#include "solver/convert/builder.h"

/* Whether the text defines an equation as GAMS does. */
gboolean bw_gams_sniff(const char *text);

/* Fills the builder, or reports errors to it. */
void bw_gams_import(BwBuilder *builder, const char *text);
