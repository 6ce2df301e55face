#include "compiler/constants.h"

#include <string.h>

#include "compiler/support.h"

unsigned constants_append(constant_pool *pool, element value)
{
    require(pool->count <= UINT16_MAX, "more constants than an instruction can name");
    pool->elements = grow(pool->elements, pool->count, sizeof value);
    pool->elements[pool->count] = value;
    return pool->count++;
}

unsigned constants_share(constant_pool *pool, element value)
{
    for (unsigned index = pool->count; index-- > 0;) {
        if (element_equal(pool->elements[index], value)) {
            return index;
        }
    }
    return constants_append(pool, value);
}

ffm2_constants constants_pack(const constant_pool *pool)
{
    size_t bytes = pool->field->bytes;
    uint8_t *numbers = allocate(2 * (size_t)pool->count, bytes);

    for (size_t k = 0; k < 2 * (size_t)pool->count; k++) {
        memcpy(numbers + k * bytes, pool->elements[k / 2].part[k % 2], bytes);
    }
    return (ffm2_constants){numbers, pool->count, 2 * bytes};
}
