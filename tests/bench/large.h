/* A problem in four variables whose optimum is a whole curved surface. Without a gap tolerance, its
 * boxes multiply for as long as it is run. */
#pragma once

#define LARGE_PROBLEM                                                                              \
  "variables a in [-2, 2]; b in [-2, 2]; c in [-2, 2]; d in [-2, 2]; minimize sin(a*b + c*d) - "   \
  "(a*b + c*d)^3/9; constraints a^2 + b^2 + c^2 + d^2 <= 3;"
