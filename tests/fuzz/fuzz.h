/* A harness is this one function. libFuzzer calls it under ./dev fuzz, and replay.c in the tests.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data,
                           size_t size); // NOLINT(readability-identifier-naming)
