/* The constants that the programs of one parameter set share. */
#ifndef FFM2_COMPILER_CONSTANTS_H
#define FFM2_COMPILER_CONSTANTS_H

#include "base/program.h"
#include "compiler/field.h"

typedef struct constant_pool {
    const field *field;
    element *elements;
    unsigned count;
} constant_pool;

/* Both return the element's index. The first always appends, as the rows of a table need. */
unsigned constants_append(constant_pool *pool, element value);
unsigned constants_share(constant_pool *pool, element value);

/* The pool as a backend reads it. The caller frees the elements. */
ffm2_constants constants_pack(const constant_pool *pool);

#endif
