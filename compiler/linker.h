/* Joins programs into an image. A passage that recurs becomes a routine, and one that recurs at
 * once becomes a loop. */
#ifndef FFM2_COMPILER_LINKER_H
#define FFM2_COMPILER_LINKER_H

#include "base/image.h"
#include "compiler/assembler.h"

/* The image has copies of all that it needs. */
ffm2_image link_image(const listing *programs, size_t count, const constant_pool *pool);
void image_clear(ffm2_image *image);

#endif
