/* Packs a graph's products into groups that fill the lanes, by list scheduling. */
#ifndef FFM2_COMPILER_SCHEDULE_H
#define FFM2_COMPILER_SCHEDULE_H

#include "compiler/graph.h"

typedef struct schedule {
    ffm2_instruction *instructions;
    size_t length;
    unsigned *order; /* the nodes in the order of their instructions; of a SWAP, the first */
    size_t node_count;
    unsigned long cost; /* comparable between schedules; lower is faster */
} schedule;

schedule schedule_graph(const graph *g);
void schedule_clear(schedule *s);

#endif
