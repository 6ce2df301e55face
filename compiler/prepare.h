/* Marks the factors that a serial program uses often (base/program.h). */
#ifndef FFM2_COMPILER_PREPARE_H
#define FFM2_COMPILER_PREPARE_H

#include "compiler/assembler.h"

void prepare_factors(listing *program);

#endif
