/*
 * GF(p^2) as the curve code sees it. A value is a handle; an operation computes nothing, but adds
 * a node to a graph that is scheduled into a program later. Unused values cost nothing.
 */
#ifndef FFM2_COMPILER_GRAPH_H
#define FFM2_COMPILER_GRAPH_H

#include "base/program.h"
#include "compiler/constants.h"

enum {
    NODE_OPERANDS = 2,
    NODE_PREDECESSORS = 4
};

typedef struct secret_digit {
    unsigned position;
    unsigned radix;
} secret_digit;

/* Nodes are numbered from 1, each after its predecessors; 0 stands for none. */
typedef struct node {
    ffm2_opcode opcode;
    /* The operands, then nodes that must merely come first. */
    unsigned predecessors[NODE_PREDECESSORS];
    unsigned index;     /* of a constant, an input or an output */
    secret_digit digit; /* of a LOOKUP or SWAP */
    unsigned weight;
    /* A SWAP is two nodes in a row, one for each result. This marks the second. */
    bool is_second;
    unsigned place; /* of carry(), plus 1; or 0 */
    bool ends_turn;
} node;

typedef struct graph {
    constant_pool *pool;
    node *nodes;
    unsigned count;
    unsigned one; /* the node that multiplications fold away */
} graph;

typedef struct value {
    graph *graph;
    unsigned id;
} value;

void graph_init(graph *g, constant_pool *pool);
void graph_clear(graph *g);

/* Each call but `one` gives a value of its own. */
value one(graph *g);
value constant(graph *g, element number);
value constant_at(graph *g, unsigned index); /* in the pool */
value integer(graph *g, long number);
value fraction(graph *g, long numerator, long denominator);
value imaginary_unit(graph *g);
value look_up(graph *g, unsigned first_constant, secret_digit digit);
value input(graph *g, unsigned index);
void output(unsigned index, value a);

value add(value a, value b);
value sub(value a, value b);
value twice(value a);
value mul(value a, value b);
value sqr(value a);
value conjugate(value a);
value norm(value a);   /* real, and 0 only for 0 */
value invert(value a); /* 0 for 0 */

/* A product that waits for `earlier`. Many that are ready at once would fill the slots. */
value mul_after(value a, value b, value earlier);

/* Exchanges the pairs if the digit is 1. It works in place, so every other use of the four values
 * must feed into one of them. */
void swap_pairs(value *a0, value *a1, value *b0, value *b1, secret_digit digit);

/*
 * A formula that loops says so, which lets a device with little memory store each kind of turn
 * once. It names the place of each value that one turn hands to the next, and then ends the turn.
 * Places are small numbers of its own choosing. Neither call changes what is computed.
 */
void carry(value a, unsigned place);
void end_turn(graph *g);

static inline bool is_product(const node *n)
{
    return n->opcode == FFM2_OP_MUL || n->opcode == FFM2_OP_SQR;
}

#endif
