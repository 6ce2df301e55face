#include "tests/fuzz/input.h"

static const uint8_t *next;
static size_t left;

void input_start(const uint8_t *data, size_t size)
{
    next = data;
    left = size;
}

bool input_has_ended(void)
{
    return left == 0;
}

uint32_t input_number(size_t bytes)
{
    uint32_t number = 0;

    for (size_t k = 0; k < bytes && left > 0; k++, left--) {
        number |= (uint32_t)*next++ << 8 * k;
    }
    return number;
}
