#include "compiler/assembler.h"

#include <stdlib.h>

#include "compiler/support.h"

static void emit(assembler *a, ffm2_opcode opcode, unsigned d, unsigned x, unsigned y)
{
    a->instructions = grow(a->instructions, a->length, sizeof *a->instructions);
    a->instructions[a->length++] =
        (ffm2_instruction){(uint8_t)opcode, (uint8_t)d, (uint8_t)x, (uint8_t)y};
}

static void emit_indexed(assembler *a, ffm2_opcode opcode, unsigned d, unsigned index)
{
    emit(a, opcode, d, index & UINT8_MAX, index >> 8);
}

static void note_order(assembler *a, unsigned id)
{
    a->order = grow(a->order, a->node_count, sizeof id);
    a->order[a->node_count++] = id;
}

/* The lowest free slot, which keeps the working set small. */
static unsigned take_slot(assembler *a, unsigned id)
{
    uint8_t slot = 0;

    while (a->slot_is_taken[slot]) {
        require(++slot < FFM2_SLOTS, "a program needs more slots than a backend has");
    }
    a->slot_is_taken[slot] = true;
    a->slots_taken++;
    a->placements[id].slot = slot;
    a->placements[id].is_computed = true;
    return slot;
}

static void release_if_dead(assembler *a, unsigned id)
{
    if (a->placements[id].reads_left == 0) {
        a->slot_is_taken[a->placements[id].slot] = false;
        a->slots_taken--;
    }
}

static void consume_operands(assembler *a, const node *n)
{
    for (unsigned k = 0; k < NODE_OPERANDS && n->predecessors[k] != 0; k++) {
        a->placements[n->predecessors[k]].reads_left--;
        release_if_dead(a, n->predecessors[k]);
    }
}

static unsigned operand_slot(const assembler *a, const node *n, unsigned k)
{
    return a->placements[n->predecessors[k]].slot;
}

static void assemble_predecessors(assembler *a, const node *n)
{
    for (unsigned k = 0; k < NODE_PREDECESSORS && n->predecessors[k] != 0; k++) {
        assemble_node(a, n->predecessors[k]);
    }
}

static void read_digit(assembler *a, secret_digit digit)
{
    if (digit.position != a->digit.position || digit.radix != a->digit.radix) {
        emit_indexed(a, FFM2_OP_DIGIT, digit.radix, digit.position);
        a->digit = digit;
    }
}

/* The two results inherit the operands' slots. */
static void assemble_swap(assembler *a, unsigned first)
{
    const node *n = &a->graph->nodes[first];

    read_digit(a, n->digit);
    emit(a, FFM2_OP_SWAP, 0, operand_slot(a, n, 0), operand_slot(a, n, 1));
    for (unsigned k = 0; k < NODE_OPERANDS; k++) {
        require(a->placements[n->predecessors[k]].reads_left == 1,
                "a swap would overwrite a value that is still needed");
        a->placements[first + k].slot = (uint8_t)operand_slot(a, n, k);
        a->placements[first + k].is_computed = true;
        release_if_dead(a, first + k);
    }
}

void assembler_init(assembler *a, const graph *g, const bool *is_needed)
{
    *a = (assembler){.graph = g, .placements = allocate(g->count, sizeof(placement))};
    for (unsigned id = 1; id < g->count; id++) {
        const node *n = &g->nodes[id];
        bool repeats_its_first = n->is_second && is_needed[id - 1];

        for (unsigned k = 0; k < NODE_OPERANDS && is_needed[id] && !repeats_its_first; k++) {
            a->placements[n->predecessors[k]].reads_left++;
        }
    }
}

void assemble_node(assembler *a, unsigned id)
{
    const node *n = &a->graph->nodes[id];

    if (a->placements[id].is_computed) {
        return;
    }
    require(a->is_serial || !is_product(n), "a product is needed before it was scheduled");
    assemble_predecessors(a, n);
    note_order(a, id - n->is_second);
    if (n->opcode == FFM2_OP_SWAP) {
        assemble_swap(a, id - n->is_second);
        return;
    }
    consume_operands(a, n);
    if (n->opcode == FFM2_OP_OUTPUT) {
        emit_indexed(a, n->opcode, operand_slot(a, n, 0), n->index);
    } else if (n->predecessors[0] != 0) {
        emit(a, n->opcode, take_slot(a, id), operand_slot(a, n, 0), operand_slot(a, n, 1));
    } else {
        if (n->opcode == FFM2_OP_LOOKUP) {
            read_digit(a, n->digit);
        }
        emit_indexed(a, n->opcode, take_slot(a, id), n->index);
    }
}

void assemble_group(assembler *a, const unsigned *products, unsigned count)
{
    const node *nodes = a->graph->nodes;

    for (unsigned k = 0; k < count; k++) {
        assemble_predecessors(a, &nodes[products[k]]);
    }
    emit(a, FFM2_OP_GROUP, count, 0, 0);
    for (unsigned k = 0; k < count; k++) {
        const node *n = &nodes[products[k]];

        note_order(a, products[k]);
        emit(a, n->opcode, take_slot(a, products[k]), operand_slot(a, n, 0), operand_slot(a, n, 1));
    }
    /* Only now, so that no result lands on a slot that the group reads. */
    for (unsigned k = 0; k < count; k++) {
        consume_operands(a, &nodes[products[k]]);
    }
}

void assembler_finish(assembler *a)
{
    require(a->slots_taken == 0, "a value was computed but never used");
    free(a->placements);
}
