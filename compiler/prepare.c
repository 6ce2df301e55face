#include "compiler/prepare.h"

#include <stdlib.h>

/* On the MULX path a table costs most of a product, and saves about a quarter of one at each use.
 */
enum {
    LEAST_USES = 4
};

typedef struct table {
    uint8_t slot;
    unsigned uses_left;
} table;

static bool overwrites(ffm2_instruction now, uint8_t slot)
{
    if (now.opcode == FFM2_OP_SWAP) {
        return now.a == slot || now.b == slot;
    }
    return (now.opcode <= FFM2_OP_LOOKUP || now.opcode == FFM2_OP_INPUT) && now.d == slot;
}

static bool multiplies_by(ffm2_instruction now, uint8_t slot)
{
    return now.opcode == FFM2_OP_MUL && (now.a == slot || now.b == slot);
}

/* Of what the slot holds before `next`. */
static unsigned count_uses(const ffm2_instruction *next, const ffm2_instruction *end, uint8_t slot)
{
    unsigned uses = 0;

    for (; next < end; next++) {
        uses += multiplies_by(*next, slot);
        if (overwrites(*next, slot)) {
            break;
        }
    }
    return uses;
}

/* Prepares the factor of this product that has more uses, if that pays and a table is free. */
static void consider_preparing(listing *l, table *tables, const ffm2_instruction *product,
                               const ffm2_instruction *end)
{
    unsigned vacant = FFM2_TABLES;

    for (unsigned k = 0; k < FFM2_TABLES; k++) {
        if (tables[k].uses_left == 0) {
            vacant = k;
        } else if (multiplies_by(*product, tables[k].slot)) {
            return;
        }
    }

    table a = {product->a, count_uses(product, end, product->a)};
    table b = {product->b, count_uses(product, end, product->b)};
    table best = a.uses_left > b.uses_left ? a : b;

    if (vacant < FFM2_TABLES && best.uses_left >= LEAST_USES) {
        tables[vacant] = best;
        append_instruction(
            l, (ffm2_instruction){FFM2_OP_PREPARE, (uint8_t)vacant, best.slot, best.slot});
    }
}

static ffm2_instruction use_tables(table *tables, ffm2_instruction now)
{
    ffm2_instruction result = now;

    for (table *t = tables; t < tables + FFM2_TABLES; t++) {
        if (t->uses_left > 0 && multiplies_by(now, t->slot)) {
            t->uses_left--;
            result = (ffm2_instruction){FFM2_OP_MUL_PREPARED, now.d,
                                        now.a == t->slot ? now.b : now.a, t->slot};
        }
    }
    return result;
}

void prepare_factors(listing *program)
{
    const ffm2_instruction *end = program->instructions + program->length;
    table tables[FFM2_TABLES] = {{0}};
    listing prepared = {.time = program->time};

    for (const ffm2_instruction *next = program->instructions; next < end; next++) {
        if (next->opcode == FFM2_OP_MUL) {
            consider_preparing(&prepared, tables, next, end);
        }
        append_instruction(&prepared, use_tables(tables, *next));
    }
    free(program->instructions);
    *program = prepared;
}
