/* What a program for a device is made of, before it is encoded. */
#ifndef FFM2_COMPILER_DEVICE_TASK_H
#define FFM2_COMPILER_DEVICE_TASK_H

#include "base/command.h"
#include "compiler/graph.h"

/* An arithmetic command, a CONSTANT or a LOOKUP. Its operands are registers, and b equals a if
 * there is only one. */
typedef struct task {
    ffm2_command command;
    uint8_t d;
    uint8_t a;
    uint8_t b;
    uint16_t constant;  /* the index of a CONSTANT, or the first of a LOOKUP */
    secret_digit digit; /* that a SWAP or LOOKUP reads */
} task;

/* Tasks that are ordered together, and stored once however often they occur. */
typedef struct passage {
    task *tasks;
    size_t count;
} passage;

#endif
