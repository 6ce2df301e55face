/* Marks the places where a value that was computed from secrets becomes public. */
#ifndef FFM2_SIKE_DECLASSIFY_H
#define FFM2_SIKE_DECLASSIFY_H

#include <stddef.h>

/* It does nothing. The constant-time check links one of its own, which unmarks the bytes. */
void ffm2_declassify(const void *data, size_t length);

#endif
