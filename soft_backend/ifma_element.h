/* How the IFMA path gets an element from its encoding, and from a table. */
#ifndef FFM2_SOFT_BACKEND_IFMA_ELEMENT_H
#define FFM2_SOFT_BACKEND_IFMA_ELEMENT_H

#include "soft_backend/path.h"

/* path.h describes these. */
void ffm2_ifma_load(const ffm2_layout *layout, void *d, const uint8_t *element);
void ffm2_ifma_look_up(const ffm2_constants *constants, uint8_t *element, size_t index,
                       ffm2_digit digit);

#endif
