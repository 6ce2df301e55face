#include "soft_backend/kernels/kernel.h"

#include <stdlib.h>

#include "compiler/support.h"

/* The latencies are Zen 5's. */
const vector_operation vector_operations[VECTOR_OPCODES] = {
    [VECTOR_CONSTANT] = {NULL, UNIT_NONE, 0, false},
    [VECTOR_LOAD] = {NULL, UNIT_NONE, 0, false},
    [VECTOR_STORE] = {NULL, UNIT_STORE, 1, false},
    [VECTOR_EVEN_LANES] = {"vpunpcklqdq", UNIT_ADDER, 2, false},
    [VECTOR_ODD_LANES] = {"vpunpckhqdq", UNIT_ADDER, 2, false},
    [VECTOR_SHUFFLE_WITHIN_PAIRS] = {"vpshufd", UNIT_ADDER, 2, false},
    [VECTOR_SHUFFLE_FOUR_PAIRS] = {"vshufi64x2", UNIT_SHUFFLER, 5, false},
    [VECTOR_SHUFFLE_TWO_PAIRS] = {"vperm2i128", UNIT_SHUFFLER, 3, false},
    [VECTOR_ADD] = {"vpaddq", UNIT_ADDER, 2, true},
    [VECTOR_SUBTRACT] = {"vpsubq", UNIT_ADDER, 2, false},
    [VECTOR_AND] = {"vpandq", UNIT_ADDER, 2, true},
    [VECTOR_SHIFT_LEFT] = {"vpsllq", UNIT_SHUFFLER, 2, false},
    [VECTOR_SHIFT_RIGHT] = {"vpsraq", UNIT_SHUFFLER, 2, false},
    [VECTOR_MULTIPLY_LOW] = {"vpmadd52luq", UNIT_MULTIPLIER, 4, true},
    [VECTOR_MULTIPLY_HIGH] = {"vpmadd52huq", UNIT_MULTIPLIER, 4, true},
    [VECTOR_ADD_DOUBLES] = {"vaddpd", UNIT_DOUBLES_ADDER, 2, true},
    [VECTOR_SUBTRACT_DOUBLES] = {"vsubpd", UNIT_DOUBLES_ADDER, 2, false},
    [VECTOR_MULTIPLY_ADD] = {"vfmadd", UNIT_MULTIPLIER, 4, true},
};

void kernel_init(kernel *k, unsigned lanes, bool has_doubles)
{
    *k = (kernel){lanes, has_doubles, .nodes = allocate(1, sizeof(vector_node)), .count = 1};
}

void kernel_clear(kernel *k)
{
    free(k->nodes);
}

vector_id kernel_record(kernel *k, vector_node n)
{
    for (int s = 0; s < MAX_SOURCES; s++) {
        if (k->nodes[n.sources[s]].ready > n.ready) {
            n.ready = k->nodes[n.sources[s]].ready;
        }
    }
    n.ready += vector_operations[n.opcode].latency;
    k->nodes = grow(k->nodes, k->count, sizeof n);
    k->nodes[k->count] = n;
    return k->count++;
}

vector_id kernel_constant(kernel *k, uint64_t even_lanes, uint64_t odd_lanes)
{
    for (vector_id id = 1; id < k->count; id++) {
        const vector_node *n = &k->nodes[id];

        if (n->opcode == VECTOR_CONSTANT && n->pair[0] == even_lanes && n->pair[1] == odd_lanes) {
            return id;
        }
    }
    return kernel_record(k, (vector_node){VECTOR_CONSTANT, .pair = {even_lanes, odd_lanes}});
}

void kernel_milestone(kernel *k, vector_id id, int number)
{
    k->nodes[id].milestone = number + 1;
}

vector_id kernel_apply(kernel *k, vector_opcode opcode, vector_id a, vector_id b,
                       unsigned immediate)
{
    double bound = bound_of(k, a) > bound_of(k, b) ? bound_of(k, a) : bound_of(k, b);

    return kernel_record(k, (vector_node){opcode, {a, b}, .immediate = immediate, .bound = bound});
}

/* Bounds are themselves computed in doubles. Each comes from a few thousand operations on positive
 * numbers, so it is good to 2^-40 of itself, and the margin covers that. */
void kernel_check(kernel *k, double bound, double limit)
{
    k->may_overflow |= bound >= limit * (1 - 0x1p-30);
}

static vector_id exact_sum(kernel *k, vector_opcode opcode, vector_id a, vector_id b)
{
    double bound = bound_of(k, a) + bound_of(k, b);

    kernel_check(k, bound, k->has_doubles ? EXACT_IN_DOUBLE : EXACT_IN_INTEGER);
    return kernel_record(k, (vector_node){opcode, {a, b}, .bound = bound});
}

vector_id kernel_add(kernel *k, vector_id a, vector_id b)
{
    if (a == 0 || b == 0) {
        return a + b;
    }
    return exact_sum(k, k->has_doubles ? VECTOR_ADD_DOUBLES : VECTOR_ADD, a, b);
}

vector_id kernel_subtract(kernel *k, vector_id a, vector_id b)
{
    if (b == 0) {
        return a;
    }
    return exact_sum(k, k->has_doubles ? VECTOR_SUBTRACT_DOUBLES : VECTOR_SUBTRACT,
                     a != 0 ? a : kernel_constant(k, 0, 0), b);
}
