/* Turns a graph's nodes into tasks for the coprocessor, and gives their values registers. */
#ifndef FFM2_COMPILER_DEVICE_LOWER_H
#define FFM2_COMPILER_DEVICE_LOWER_H

#include "compiler/device/task.h"

typedef struct device_program {
    passage *passages; /* to be run one after the other */
    size_t count;
    unsigned inputs;
    unsigned outputs;
    int64_t cycles; /* forecast */
} device_program;

/* For speed: one passage, in an order for so many cores. It has no passage if that order needs
 * more registers than a device has. */
device_program lower_unrolled(const graph *g, unsigned cores);

/* For size: a passage for each turn that the formulas marked. Equal turns get equal tasks. */
device_program lower_by_turns(const graph *g);

void device_program_clear(device_program *program);

#endif
