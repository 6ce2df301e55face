#include "compiler/graph.h"

#include <stdlib.h>

#include "compiler/support.h"

static value record(graph *g, node n)
{
    require(n.weight <= FFM2_MAX_WEIGHT, "a formula adds more terms than a backend allows");
    g->nodes = grow(g->nodes, g->count, sizeof n);
    g->nodes[g->count] = n;
    return (value){g, g->count++};
}

static unsigned weight_of(value a)
{
    return a.graph->nodes[a.id].weight;
}

static value operation(ffm2_opcode opcode, value a, unsigned b, unsigned weight)
{
    return record(a.graph, (node){.opcode = opcode, .predecessors = {a.id, b}, .weight = weight});
}

void graph_init(graph *g, constant_pool *pool)
{
    *g = (graph){.pool = pool};
    record(g, (node){0});
    g->one = integer(g, 1).id;
}

void graph_clear(graph *g)
{
    free(g->nodes);
}

value one(graph *g)
{
    return (value){g, g->one};
}

value constant_at(graph *g, unsigned index)
{
    return record(g, (node){.opcode = FFM2_OP_CONSTANT, .index = index, .weight = 1});
}

value constant(graph *g, element number)
{
    return constant_at(g, constants_share(g->pool, number));
}

value fraction(graph *g, long numerator, long denominator)
{
    const field *f = g->pool->field;

    return constant(g,
                    element_div(f, element_integer(f, numerator), element_integer(f, denominator)));
}

value integer(graph *g, long number)
{
    return constant(g, element_integer(g->pool->field, number));
}

value imaginary_unit(graph *g)
{
    return constant(g, (element){.part[1] = {1}});
}

value look_up(graph *g, unsigned first_constant, secret_digit digit)
{
    return record(
        g, (node){.opcode = FFM2_OP_LOOKUP, .index = first_constant, .digit = digit, .weight = 1});
}

value input(graph *g, unsigned index)
{
    return record(g, (node){.opcode = FFM2_OP_INPUT, .index = index, .weight = 1});
}

void output(unsigned index, value a)
{
    record(a.graph, (node){.opcode = FFM2_OP_OUTPUT, .predecessors = {a.id}, .index = index});
}

value add(value a, value b)
{
    return operation(FFM2_OP_ADD, a, b.id, weight_of(a) + weight_of(b));
}

value sub(value a, value b)
{
    return operation(FFM2_OP_SUB, a, b.id, weight_of(a) + weight_of(b));
}

value twice(value a)
{
    return add(a, a);
}

value mul(value a, value b)
{
    if (a.id == a.graph->one) {
        return b;
    }
    if (b.id == a.graph->one) {
        return a;
    }
    return operation(FFM2_OP_MUL, a, b.id, 1);
}

value mul_after(value a, value b, value earlier)
{
    return record(
        a.graph,
        (node){.opcode = FFM2_OP_MUL, .predecessors = {a.id, b.id, earlier.id}, .weight = 1});
}

value sqr(value a)
{
    return operation(FFM2_OP_SQR, a, a.id, 1);
}

value conjugate(value a)
{
    return operation(FFM2_OP_CONJUGATE, a, 0, weight_of(a));
}

value norm(value a)
{
    return mul(a, conjugate(a));
}

/* 1 / a = conj(a) / (a conj(a)), and that norm is in GF(p). */
value invert(value a)
{
    value mirrored = conjugate(a);

    return mul(mirrored, operation(FFM2_OP_INVERT, mul(a, mirrored), 0, 1));
}

static void swap(value *a, value *b, unsigned after_0, unsigned after_1, secret_digit digit)
{
    node n = {.opcode = FFM2_OP_SWAP,
              .predecessors = {a->id, b->id, after_0, after_1},
              .digit = digit,
              .weight = weight_of(*a) > weight_of(*b) ? weight_of(*a) : weight_of(*b)};

    *a = record(a->graph, n);
    n.is_second = true;
    *b = record(a->graph, n);
}

void swap_pairs(value *a0, value *a1, value *b0, value *b1, secret_digit digit)
{
    unsigned old_a0 = a0->id;
    unsigned old_b0 = b0->id;

    swap(a0, b0, a1->id, b1->id, digit);
    swap(a1, b1, old_a0, old_b0, digit);
}

void carry(value a, unsigned place)
{
    node *n = &a.graph->nodes[a.id];

    /* All turns share the one, so it belongs to none. */
    if (a.id != a.graph->one && n->place == 0) {
        n->place = place + 1;
    }
}

void end_turn(graph *g)
{
    g->nodes[g->count - 1].ends_turn = true;
}
