/* Takes the place of each function that list_functions.sh names. */
#include <dlfcn.h>
#include <stddef.h>

#include "tests/support/small_stack/small_stack.h"

#define FUNCTION(name) static void *real_##name;
#include "functions.h"
#undef FUNCTION

/* At its first call, finding a function would count as that call's stack. */
static __attribute__((constructor)) void find_functions(void)
{
#define FUNCTION(name) real_##name = dlsym(RTLD_NEXT, #name);
#include "functions.h"
#undef FUNCTION
}

#define FUNCTION(name)                                                                             \
    __attribute__((visibility("default"))) uintptr_t name(PARAMETERS)                              \
    {                                                                                              \
        return call_on_small_stack(                                                                \
            &(call){#name, real_##name, {a, b, c, d, e, f, g, h, i, j, k, l}});                    \
    }
#include "functions.h"
