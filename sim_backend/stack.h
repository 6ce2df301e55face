/*
 * A stack for the models. Verilator writes functions with frames of tens of KiB, or of any size for
 * a user's core, and a host may have little more than that. The work stays on the calling thread.
 */
#ifndef FFM2_SIM_BACKEND_STACK_H
#define FFM2_SIM_BACKEND_STACK_H

typedef struct ffm2_stack ffm2_stack;

/* Returns NULL when memory runs out. */
ffm2_stack *ffm2_stack_new(void);

/* Gives its pages back to the kernel, so that no secret on them stays in the process. */
void ffm2_stack_free(ffm2_stack *stack);

/* Calls work(argument) on the stack. */
void ffm2_stack_call(ffm2_stack *stack, void (*work)(void *argument), void *argument);

#endif
