/* The fuzzer's input as a stream of numbers. */
#ifndef FFM2_TESTS_FUZZ_INPUT_H
#define FFM2_TESTS_FUZZ_INPUT_H

#include <stdbool.h>

#include "tests/fuzz/fuzz.h"

void input_start(const uint8_t *data, size_t size);
bool input_has_ended(void);

/* The next bytes as a little-endian number, or zeros after the end. */
uint32_t input_number(size_t bytes);

#endif
