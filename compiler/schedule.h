/* Orders the nodes of a graph for a machine, a turn at a time. */
#ifndef FFM2_COMPILER_SCHEDULE_H
#define FFM2_COMPILER_SCHEDULE_H

#include "compiler/graph.h"
#include "compiler/turn.h"

/* A turn is up to three passages: its sources, its work and its outputs. Only the work is the same
 * in every turn of a loop, since the others name constants and ports by their numbers. */
typedef struct scheduled_node {
    unsigned id; /* or 0, which ends a passage */
    unsigned round;
} scheduled_node;

typedef struct schedule {
    scheduled_node *order; /* of the nodes that some output needs */
    size_t count;
    /* By node. */
    unsigned *reads;
    bool *outlives_turn;
    uint64_t time; /* in the machine's unit */
} schedule;

/* It moves each source to the turn that first reads it. */
schedule schedule_graph(graph *g, const machine *m);
void schedule_clear(schedule *s);

#endif
