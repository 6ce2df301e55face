#include "compiler/graph.h"

#include <stdlib.h>

#include "compiler/support.h"

static value record(graph *g, node n)
{
    require(n.weight <= FFM2_MAX_WEIGHT, "a formula adds more terms than a backend allows");
    for (unsigned k = 0; k < 2 && n.operands[k] != 0; k++) {
        const node *operand = &g->nodes[n.operands[k]];

        require(operand->turn <= g->turn || is_source(operand), "a turn reads a later one's value");
    }
    n.turn = g->turn;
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
    return record(a.graph, (node){.opcode = opcode, .operands = {a.id, b}, .weight = weight});
}

void graph_init(graph *g, constant_pool *pool, bool overlaps)
{
    *g = (graph){.pool = pool, .turns = 1, .overlaps = overlaps, .places = 1};
    record(g, (node){0});
    g->one = integer(g, 1).id;
}

void graph_clear(graph *g)
{
    free(g->nodes);
    free(g->holders);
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
    record(a.graph, (node){.opcode = FFM2_OP_OUTPUT, .operands = {a.id}, .index = index});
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

void swap(value *a, value *b, secret_digit digit)
{
    graph *g = a->graph;
    place homes[2] = {{g->nodes[a->id].place}, {g->nodes[b->id].place}};
    node n = {.opcode = FFM2_OP_SWAP,
              .operands = {a->id, b->id},
              .digit = digit,
              .weight = weight_of(*a) > weight_of(*b) ? weight_of(*a) : weight_of(*b)};

    *a = carry(&homes[0], record(g, n));
    n.operands[0] = a->id;
    n.is_second = true;
    *b = carry(&homes[1], record(g, n));
}

void end_turn(graph *g)
{
    g->turn++;
    g->turns += g->turn == g->turns;
}

value carry(place *home, value a)
{
    graph *g = a.graph;
    node *n = &g->nodes[a.id];

    /* All turns share the one, so it belongs to none. */
    if (a.id == g->one || n->place != 0) {
        return a;
    }
    if (home->number == 0) {
        g->holders = grow(g->holders, g->places, sizeof *g->holders);
        g->holders[g->places] = 0;
        home->number = g->places++;
    }
    n->place = home->number;
    n->replaces = g->holders[n->place];
    g->holders[n->place] = a.id;
    return a;
}

void let_wait(value a)
{
    node *n = &a.graph->nodes[a.id];

    n->can_wait |= n->turn == a.graph->turn;
}

void go_back(graph *g, unsigned turn)
{
    if (g->overlaps) {
        g->turn = turn;
    }
}

void go_on(graph *g)
{
    g->turn = g->turns - 1;
}
