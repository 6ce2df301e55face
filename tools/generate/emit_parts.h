/* The parts of C that every family's algorithms are written from. */
#ifndef FFM2_TOOLS_GENERATE_EMIT_PARTS_H
#define FFM2_TOOLS_GENERATE_EMIT_PARTS_H

#include <stdio.h>

#include "sike/formulas/compile.h"
#include "sike/formulas/parameters.h"

/* A string literal. */
void emit_bytes(FILE *file, const void *data, size_t length);

/* Each defines the data, and a macro NAME that initializes an ffm2_constants; or NAME(entry), for
 * an ffm2_program. Several algorithms can then share them. */
void define_constants(FILE *file, const char *name, const ffm2_constants *constants);
void define_program(FILE *file, const char *name, const software_program *program);

/* The members that follow from the set's prime, and then the family, names and sizes of `own`. */
void emit_members(FILE *file, const parameter_set *set, const ffm2_algorithm *own);

#endif
