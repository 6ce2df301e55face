#include "compiler/evaluate.h"

#include <stdlib.h>

#include "compiler/support.h"

static element evaluate_node(const constant_pool *pool, const node *n, element a, element b)
{
    const field *f = pool->field;

    switch (n->opcode) {
    case FFM2_OP_CONSTANT:
        return pool->elements[n->index];
    case FFM2_OP_ADD:
        return element_add(f, a, b);
    case FFM2_OP_SUB:
        return element_sub(f, a, b);
    case FFM2_OP_MUL:
    case FFM2_OP_SQR:
        return element_mul(f, a, b);
    case FFM2_OP_CONJUGATE:
        return element_conjugate(f, a);
    case FFM2_OP_INVERT:
        return element_div(f, element_integer(f, 1), a);
    default:
        stop("a formula that is not constant cannot be evaluated");
    }
}

element evaluate(value a)
{
    element *values = allocate(a.id + 1, sizeof(element));

    for (unsigned id = 1; id <= a.id; id++) {
        const node *n = &a.graph->nodes[id];

        values[id] =
            evaluate_node(a.graph->pool, n, values[n->operands[0]], values[n->operands[1]]);
    }

    element result = values[a.id];

    free(values);
    return result;
}
