/*
 * GF(p^2) as the curve code sees it. A value is a handle; an operation computes nothing, but adds
 * a node to a graph that is scheduled into a program later. Unused values cost nothing.
 */
#ifndef FFM2_COMPILER_GRAPH_H
#define FFM2_COMPILER_GRAPH_H

#include "base/program.h"
#include "compiler/constants.h"

typedef struct secret_digit {
    unsigned position; /* counted through all pages of the secret */
    unsigned radix;
} secret_digit;

/* Nodes are numbered from 1, each after its operands; 0 stands for none. */
typedef struct node {
    ffm2_opcode opcode;
    unsigned operands[2];
    unsigned index;     /* of a constant, an input or an output */
    secret_digit digit; /* of a LOOKUP or SWAP */
    unsigned weight;
    /* A SWAP is two nodes in a row, one for each result. This marks the second. */
    bool is_second;
    bool can_wait;
    unsigned turn;
    unsigned place;    /* that carry() gave it, or 0 */
    unsigned replaces; /* the node that had that place before */
} node;

typedef struct graph {
    constant_pool *pool;
    node *nodes;
    unsigned count;
    unsigned one;      /* the node that multiplications fold away */
    unsigned turn;     /* that is being recorded */
    unsigned turns;    /* how many have begun */
    bool overlaps;     /* whether go_back() does */
    unsigned *holders; /* by place, the last node to get it */
    unsigned places;
} graph;

typedef struct value {
    graph *graph;
    unsigned id;
} value;

void graph_init(graph *g, constant_pool *pool, bool overlaps);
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

/* Exchanges the two if the digit is 1. It works in place, so any other use of them must feed into
 * one of them, or lie in an earlier turn. */
void swap(value *a, value *b, secret_digit digit);

/*
 * A formula that loops says so, and each kind of turn is then stored once. None of these calls
 * changes what is computed. For example, this is a loop of one instruction:
 *
 *     place home = {0};
 *
 *     for (unsigned k = 0; k < 100; k++) {
 *         a = carry(&home, sqr(a));
 *         end_turn(g);
 *     }
 */
void end_turn(graph *g);

/* A slot in which one turn hands a value to the next. It starts as zero. */
typedef struct place {
    unsigned number;
} place;

/* Gives the value that place, unless it has one, and returns it. */
value carry(place *home, value a);

/* Says that the next turn can start before the value is there, if this turn made it. */
void let_wait(value a);

/* Two strands of work overlap if they share their turns. So a formula notes g->turn, records one
 * strand, goes back to that turn for the other, and then goes on after both. */
void go_back(graph *g, unsigned turn);
void go_on(graph *g);

/* A constant, an entry of a table or an input. */
static inline bool is_source(const node *n)
{
    return n->operands[0] == 0;
}

#endif
