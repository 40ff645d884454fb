/* Imports scalar GAMS, as GAMS Convert writes it and as people do. */
#pragma once

#include "solver/convert/sketch.h"

/* Whether the text defines an equation as GAMS does. */
gboolean bw_gams_sniff(const char *text);

/* Fills the sketch, or reports errors to it. */
void bw_gams_import(BwSketch *sketch, const char *text);
