/*
 * A module for LD_PRELOAD. A program's threads get stacks of 32 KiB, the size of OpenSSL's async
 * jobs, and its calls to OpenSSL's key functions and to libffm2 run on them. The program's own code
 * runs on a coroutine of the same thread, where a test's large buffers do no harm.
 *
 * Whenever a call takes more than any before it, "BYTES FUNCTION" is appended to the file that
 * SMALL_STACK_REPORT names.
 */
#ifndef FFM2_TESTS_SUPPORT_SMALL_STACK_H
#define FFM2_TESTS_SUPPORT_SMALL_STACK_H

#include <stdint.h>

/* Each of those functions takes and returns only integers and pointers, and at most this many. The
 * calling conventions let a caller pass more than the function reads. */
#define PARAMETERS                                                                                 \
    uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d, uintptr_t e, uintptr_t f, uintptr_t g,     \
        uintptr_t h, uintptr_t i, uintptr_t j, uintptr_t k, uintptr_t l

typedef struct call {
    const char *name;
    uintptr_t (*function)(PARAMETERS);
    uintptr_t arguments[12];
    uintptr_t result;
} call;

uintptr_t call_on_small_stack(call *pending);

#endif
