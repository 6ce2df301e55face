/* An AArch64 function of (d, a, b) as one straight line of steps, before it has registers. A value
 * is the index of the step that makes it. */
#ifndef FFM2_SOFT_BACKEND_KERNELS_AARCH64_CODE_H
#define FFM2_SOFT_BACKEND_KERNELS_AARCH64_CODE_H

#include <stdbool.h>

/* There is no MADD: after a load or store, early Cortex-A53s may get it wrong (erratum 835769). */
typedef enum a64_operation {
    A64_WORD,  /* a word in memory, which is loaded wherever it is needed */
    A64_STORE, /* a, and b after it unless that is A64_ZERO */
    A64_MUL,
    A64_UMULH,
    A64_ADD,
    A64_ADDS,
    A64_ADC,
    A64_ADCS,
    A64_SUB,
    A64_SUBS,
    A64_SBC,
    A64_SBCS,
    A64_CARRY_MASK, /* all ones if the carry is set */
    A64_AND,
    A64_AND_SIGN /* a & b >> 63 */
} a64_operation;

/* Each is also the number of the register that holds it. d may equal a or b. */
typedef enum a64_pointer {
    A64_D,
    A64_A,
    A64_B,
    A64_CONSTANTS,
    A64_POINTERS
} a64_pointer;

typedef int a64_value;

enum {
    A64_ZERO = 0,
    A64_MAX_STEPS = 8192
};

typedef struct a64_step {
    a64_operation operation;
    a64_value a;
    a64_value b;
    /* Where a word or a store is, in words from the pointer. */
    a64_pointer pointer;
    int index;
} a64_step;

/* Step 0 stands for A64_ZERO. */
typedef struct a64_code {
    a64_step steps[1 + A64_MAX_STEPS];
    a64_value last;
} a64_code;

a64_value a64_record(a64_code *code, a64_step step);

/* Lists the steps that are instructions, in the order in which to issue them. Returns how many. */
int a64_order(const a64_code *code, a64_value order[A64_MAX_STEPS]);

#endif
