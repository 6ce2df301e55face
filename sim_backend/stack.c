#include "sim_backend/stack.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>
#include <ucontext.h>

enum {
    GUARD_BYTES = 1 << 20,
    /* As much as a main thread has. Only the pages that are used take memory. */
    STACK_BYTES = 8 << 20
};

/* One mapping. The stack grows away from the contexts, towards the guard. */
struct ffm2_stack {
    uint8_t guard[GUARD_BYTES];
    uint8_t frames[STACK_BYTES];
    ucontext_t caller;
    ucontext_t callee;
    void (*work)(void *argument);
    void *argument;
};

ffm2_stack *ffm2_stack_new(void)
{
    ffm2_stack *stack = mmap(NULL, sizeof *stack, PROT_READ | PROT_WRITE,
                             MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);

    if (stack == MAP_FAILED) {
        return NULL;
    }
    if (mprotect(stack->guard, sizeof stack->guard, PROT_NONE) != 0) {
        ffm2_stack_free(stack);
        return NULL;
    }
    /* A huge page would have to be cleared whole for each operation. */
    (void)madvise(stack, sizeof *stack, MADV_NOHUGEPAGE);
    return stack;
}

void ffm2_stack_free(ffm2_stack *stack)
{
    (void)munmap(stack, sizeof *stack);
}

/* makecontext() passes on nothing wider than an int. */
static void enter(unsigned high, unsigned low)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    ffm2_stack *stack = (ffm2_stack *)(uintptr_t)((uint64_t)high << 32 | low);

    stack->work(stack->argument);
}

/* Not swapcontext(), for which AddressSanitizer writes a warning to the host's stderr. */
void ffm2_stack_call(ffm2_stack *stack, void (*work)(void *argument), void *argument)
{
    uint64_t address = (uintptr_t)stack;
    volatile bool has_left = false;

    stack->work = work;
    stack->argument = argument;
    (void)getcontext(&stack->callee);
    stack->callee.uc_stack = (stack_t){.ss_sp = stack->frames, .ss_size = sizeof stack->frames};
    stack->callee.uc_link = &stack->caller;
    makecontext(&stack->callee, (void (*)(void))enter, 2, (unsigned)(address >> 32),
                (unsigned)address);
    (void)getcontext(&stack->caller);
    if (!has_left) {
        has_left = true;
        (void)setcontext(&stack->callee);
    }
}
