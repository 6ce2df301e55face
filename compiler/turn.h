/* Orders the operations of one turn for a machine, by list scheduling and a local search. */
#ifndef FFM2_COMPILER_TURN_H
#define FFM2_COMPILER_TURN_H

#include <stddef.h>
#include <stdint.h>

/*
 * A machine works in rounds of up to `width` products. A square takes one of that many shares of a
 * short round and any other product two; a round that needs more shares is a long one. Times are in
 * any one unit. They need not be exact: a wrong one costs speed, and never changes a result.
 */
typedef struct machine {
    unsigned width;
    /* Of a narrower machine that runs the same program and counts too, or 0. */
    unsigned other_width;
    unsigned short_round;
    unsigned long_round;
    unsigned latency;     /* from a round's end until its results can be used */
    unsigned sum_latency; /* of any other operation, which takes no part in a round */
    unsigned slots;
} machine;

typedef enum task_kind {
    TASK_GIVEN, /* a value that is there when the turn's work begins */
    TASK_SUM,
    TASK_SQUARE,
    TASK_PRODUCT
} task_kind;

typedef enum task_fate {
    USED_UP, /* within the turn */
    WANTED_LATER,
    WANTED_AT_ONCE
} task_fate;

/* Tasks are numbered from 1, each after those that it names; 0 stands for none. */
typedef struct task {
    uint16_t kind;
    uint16_t fate;
    uint16_t operands[2];
    uint16_t replaces; /* the task whose slot it takes, once the earlier readers are done */
} task;

/* A task in its place. The first product of a round has the round's size, and the others 0. */
typedef struct planned_task {
    unsigned task;
    unsigned round;
} planned_task;

typedef struct turn_plan {
    const planned_task *steps; /* all tasks but the given ones */
    size_t count;
    unsigned time;
} turn_plan;

/* `count` includes task 0. Equal turns get the same plan, which lasts as long as the process. */
turn_plan plan_turn(const machine *m, const task *tasks, size_t count);

#endif
