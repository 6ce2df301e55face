#include "sike/declassify.h"

void ffm2_declassify(const void *data, size_t length)
{
    (void)data;
    (void)length;
}
