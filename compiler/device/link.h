/* Encodes programs and joins them into an image. A passage that recurs becomes a routine, and one
 * that recurs at once becomes a loop. */
#ifndef FFM2_COMPILER_DEVICE_LINK_H
#define FFM2_COMPILER_DEVICE_LINK_H

#include "base/image.h"
#include "compiler/device/lower.h"

/* The image has copies of all that it needs, and an entry for each program. */
ffm2_image link_image(const device_program *programs, size_t count, const constant_pool *pool);
void image_clear(ffm2_image *image);

#endif
