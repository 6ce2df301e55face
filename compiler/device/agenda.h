/*
 * Chooses the order of a device's commands, by list scheduling.
 *
 * The coprocessor starts commands in order, so one that waits for a product holds up all behind
 * it. The agenda keeps the nodes whose predecessors have gone. Of those that the forecast
 * (forecast.h) lets start soonest, it takes the most urgent.
 */
#ifndef FFM2_COMPILER_DEVICE_AGENDA_H
#define FFM2_COMPILER_DEVICE_AGENDA_H

#include "compiler/device/forecast.h"
#include "compiler/timing.h"

/* What stands against a node's going before a more urgent one. */
typedef struct restraint {
    bool (*must_wait)(const void *context, unsigned id);
    const void *context;
} restraint;

typedef struct agenda {
    const graph *graph;
    timing timing;
    unsigned cores;
    /* By node. */
    unsigned *rank;         /* the lower, the more urgent */
    unsigned char *missing; /* how many of its predecessors have yet to go */
    int64_t *written;       /* the cycle from which it can be read */

    /* The passage is the nodes from `start` up to `end`. */
    unsigned start;
    unsigned end;
    unsigned *ready;
    unsigned ready_count;
    unsigned *sources; /* nodes without predecessors that are not yet ready, the most urgent last */
    unsigned source_count;
    ffm2_forecast forecast;
    int64_t finish; /* forecast for the nodes that have gone */
} agenda;

enum {
    BY_RECORDING = 0
};

/*
 * A node is urgent if it holds up an output. Others are put off to fill the cycles that a chain of
 * products leaves idle, but only for `patience` products in a row, since they keep their operands
 * in registers. With BY_RECORDING the earlier node is the more urgent, so equal turns get equal
 * orders.
 */
void agenda_init(agenda *a, const graph *g, unsigned cores, unsigned patience);
void agenda_clear(agenda *a);

/* Starts the passage from the last one's end to `end`, on an idle coprocessor. */
void agenda_open(agenda *a, unsigned end);

/* The node that goes next, or 0 at the passage's end. Of a SWAP it gives the first. */
unsigned agenda_take(agenda *a, restraint r);

ffm2_command command_of(const node *n);

#endif
