/* Turns a graph into instructions, in the scheduler's order, and gives the values their slots. */
#ifndef FFM2_COMPILER_ASSEMBLER_H
#define FFM2_COMPILER_ASSEMBLER_H

#include "compiler/graph.h"
#include "compiler/turn.h"

/* A program before it is linked: every turn is written out, and a RETURN ends each passage. */
typedef struct listing {
    ffm2_instruction *instructions; /* the caller frees them */
    size_t length;
    uint64_t time; /* in the machine's unit, or UINT64_MAX if it has too few slots */
} listing;

listing assemble(graph *g, const machine *m);

void append_instruction(listing *l, ffm2_instruction now);

static inline ffm2_instruction indexed(ffm2_opcode opcode, unsigned d, size_t index)
{
    return (ffm2_instruction){(uint8_t)opcode, (uint8_t)d, (uint8_t)index, (uint8_t)(index >> 8)};
}

#endif
