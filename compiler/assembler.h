/* Turns nodes into instructions, in the order that the scheduler asks, and gives them slots. */
#ifndef FFM2_COMPILER_ASSEMBLER_H
#define FFM2_COMPILER_ASSEMBLER_H

#include "compiler/graph.h"

typedef struct placement {
    unsigned reads_left;
    uint8_t slot;
    bool is_computed;
} placement;

typedef struct assembler {
    const graph *graph;
    bool is_serial;        /* whether a product may stand outside a group */
    placement *placements; /* by node */
    bool slot_is_taken[FFM2_SLOTS];
    unsigned slots_taken;
    secret_digit digit; /* the one last read */
    ffm2_instruction *instructions;
    size_t length;
    unsigned *order; /* the nodes as they were assembled; of a SWAP, the first */
    size_t node_count;
} assembler;

/* `is_needed` marks the nodes that some output depends on. */
void assembler_init(assembler *a, const graph *g, const bool *is_needed);

/* Each first emits whatever else the nodes need, which includes a product only in a serial
 * program. So a sum is made just before its first use, and takes a slot no longer than it must. */
void assemble_group(assembler *a, const unsigned *products, unsigned count);
void assemble_node(assembler *a, unsigned id);

/* The instructions and the order pass to the caller. */
void assembler_finish(assembler *a);

#endif
