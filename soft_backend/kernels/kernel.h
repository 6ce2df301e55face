/*
 * A kernel, in the sense of a compute kernel, is straight-line code on vectors of 64-bit lanes.
 * Like compiler/graph.h, it only records its operations; they are ordered and given registers
 * afterwards. It has no way to branch, or to turn a lane into an address.
 */
#ifndef FFM2_SOFT_BACKEND_KERNELS_KERNEL_H
#define FFM2_SOFT_BACKEND_KERNELS_KERNEL_H

#include <stdbool.h>
#include <stdint.h>

enum {
    AVX2_LANES = 4,
    AVX512_LANES = 8,
    MAX_SOURCES = 3
};

typedef enum vector_opcode {
    VECTOR_CONSTANT,
    VECTOR_LOAD,
    VECTOR_STORE,
    VECTOR_EVEN_LANES, /* (a0, b0) from each two pairs of lanes (a0, a1) and (b0, b1) */
    VECTOR_ODD_LANES,  /* (a1, b1) */
    VECTOR_SHUFFLE_WITHIN_PAIRS,
    VECTOR_SHUFFLE_FOUR_PAIRS, /* AVX-512's */
    VECTOR_SHUFFLE_TWO_PAIRS,  /* AVX2's */
    /* On integers */
    VECTOR_ADD,
    VECTOR_SUBTRACT,
    VECTOR_AND,
    VECTOR_SHIFT_LEFT,
    VECTOR_SHIFT_RIGHT,   /* signed */
    VECTOR_MULTIPLY_LOW,  /* c + the low 52 bits of a b, reading 52 bits of each */
    VECTOR_MULTIPLY_HIGH, /* c + the high 52 */
    /* On doubles, rounded to the nearest */
    VECTOR_ADD_DOUBLES,
    VECTOR_SUBTRACT_DOUBLES,
    VECTOR_MULTIPLY_ADD, /* c + a b, rounded once */
    VECTOR_OPCODES
} vector_opcode;

typedef enum unit {
    UNIT_NONE, /* the value waits in memory, for whatever reads it */
    UNIT_STORE,
    UNIT_ADDER,
    UNIT_DOUBLES_ADDER,
    UNIT_SHUFFLER,
    UNIT_MULTIPLIER,
    UNITS
} unit;

typedef struct vector_operation {
    const char *mnemonic;
    unit unit;
    unsigned latency;
    bool commutes;
} vector_operation;

extern const vector_operation vector_operations[VECTOR_OPCODES];

/* Nodes are numbered from 1, each after its sources. 0 stands for none, or for a sum of nothing. */
typedef unsigned vector_id;

typedef struct vector_node {
    vector_opcode opcode;
    vector_id sources[MAX_SOURCES]; /* a, b, c */
    unsigned immediate;             /* 0 for none; for a load or store, which vector */
    unsigned pointer;               /* of a load or store: which of the kernel's pointers */
    uint64_t pair[2];               /* of a constant: what each pair of lanes holds */
    unsigned ready;                 /* the cycle, on a processor of unlimited width */
    vector_id companion;            /* an earlier node that is best computed along with this one */
    int milestone;                  /* its number plus 1, or 0 */
    double bound;                   /* no lane is further from 0 */
} vector_node;

typedef struct kernel {
    unsigned lanes;
    bool has_doubles;
    bool may_overflow; /* a result that must be exact could be too large for its lane */
    vector_node *nodes;
    unsigned count;
} kernel;

void kernel_init(kernel *k, unsigned lanes, bool has_doubles);
void kernel_clear(kernel *k);

vector_id kernel_record(kernel *k, vector_node n);
vector_id kernel_constant(kernel *k, uint64_t even_lanes, uint64_t odd_lanes);

/* The kernel works towards its milestones in the order of their numbers, and then its stores. */
void kernel_milestone(kernel *k, vector_id id, int number);

/* The result has the larger of the two bounds, which is right for a shuffle. */
vector_id kernel_apply(kernel *k, vector_opcode opcode, vector_id a, vector_id b,
                       unsigned immediate);

/* Exact, on the kernel's kind of lane. Either operand may be the sum of nothing. */
vector_id kernel_add(kernel *k, vector_id a, vector_id b);
vector_id kernel_subtract(kernel *k, vector_id a, vector_id b);

/* Sets may_overflow unless the bound is below the limit. */
void kernel_check(kernel *k, double bound, double limit);

/* A lane holds every integer below these. */
#define EXACT_IN_DOUBLE 0x1p53
#define EXACT_IN_INTEGER 0x1p63

static inline double bound_of(const kernel *k, vector_id id)
{
    return k->nodes[id].bound;
}

#endif
