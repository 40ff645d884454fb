/* The ranges on the selected box, as bars against 0 and against CLB. */
#pragma once

#include "ui/draw/view.h"

/* The height that bw_view_ranges needs. */
double bw_ranges_get_height(const BwScene *scene);
