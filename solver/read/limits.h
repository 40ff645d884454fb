/* The most that a reader accepts. They keep time, memory and the stack bounded on any input. */
#pragma once

#define BW_MAX_FILE_MIB 8
#define BW_MAX_TOKENS 2000000
#define BW_MAX_VARIABLES 10000
#define BW_MAX_CONSTRAINTS 100000
#define BW_MAX_NESTING 500
#define BW_MAX_NODES 1000000      /* in all expressions, once loops and functions are written out */
#define BW_MAX_WORK 8000000       /* symbols read or copied while writing them out */
#define BW_MAX_INTEGER 1000000000 /* as an exponent, an index or a loop's end */
