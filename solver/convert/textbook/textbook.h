/* Imports a problem as it stands on a slide: in plain text or LaTeX, with formulas as NumPy, MATLAB
 * or Wolfram write them. */
#pragma once

#include "solver/convert/builder.h"

/* Whether the text asks for an optimum, or is a program, without being in the problem language. */
gboolean bw_textbook_sniff(const char *text);

/* Fills the builder, or reports errors to it. `is_lp_file` if its name says so. */
void bw_textbook_import(BwBuilder *builder, const char *text, gboolean is_lp_file);
