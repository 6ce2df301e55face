/* The parts of C that every family's algorithms are written from. */
#ifndef FFM2_TOOLS_GENERATE_EMIT_PARTS_H
#define FFM2_TOOLS_GENERATE_EMIT_PARTS_H

#include <stdio.h>

#include "sike/formulas/compile.h"
#include "sike/formulas/parameters.h"

/* A string literal. */
void emit_bytes(FILE *file, const void *data, size_t length);

/* Defines the images that have code, and a macro IMAGES_index that lists them for an algorithm. It
 * frees them. */
void define_images(FILE *file, size_t index, ffm2_image images[FFM2_TARGET_COUNT]);

void emit_words(FILE *file, const char *member, const uint32_t *words, size_t count);

/* The members that follow from the set's prime, the images with that index, and then the family,
 * names and sizes of `own`. */
void emit_members(FILE *file, size_t index, const parameter_set *set, const ffm2_algorithm *own);

#endif
