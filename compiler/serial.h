/* Compiles a graph into a serial program (base/program.h). */
#ifndef FFM2_COMPILER_SERIAL_H
#define FFM2_COMPILER_SERIAL_H

#include "compiler/schedule.h"

/* Only the instructions and their length are filled in. */
schedule schedule_serially(const graph *g);

#endif
