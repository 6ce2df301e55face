/* Equal turns must get equal slots. So whatever outlives a turn takes the highest free slots, and
 * leaves the same low ones to the work of every turn. */
#include "compiler/assembler.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "compiler/schedule.h"
#include "compiler/support.h"

typedef struct home {
    unsigned values_left; /* that have this place, and are not yet dead */
    bool has_slot;
    uint8_t slot;
} home;

typedef struct assembler {
    const graph *g;
    const machine *m;
    schedule s;       /* its reads count down */
    uint8_t *slot_of; /* by node */
    home *homes;      /* by place */
    bool is_taken[FFM2_SLOTS];
    bool is_reserved[FFM2_SLOTS]; /* for a place */
    bool is_in_round[FFM2_SLOTS]; /* an earlier product of this round reads it */
    unsigned page;
    secret_digit digit; /* the current one, counted within that page */
    listing l;
} assembler;

void append_instruction(listing *l, ffm2_instruction now)
{
    l->instructions = grow(l->instructions, l->length, sizeof now);
    l->instructions[l->length++] = now;
}

static void emit(assembler *self, ffm2_instruction now)
{
    append_instruction(&self->l, now);
    if (ffm2_is_for_host(now)) {
        self->digit = (secret_digit){0};
    }
}

static void end_passage_if(assembler *self, bool ends)
{
    if (ends) {
        emit(self, indexed(FFM2_OP_RETURN, 0, 0));
    }
}

static bool is_vacant(const assembler *self, unsigned slot)
{
    return !self->is_taken[slot] && !self->is_in_round[slot];
}

static uint8_t find_slot(assembler *self, bool from_the_top)
{
    for (unsigned k = 0; k < self->m->slots; k++) {
        unsigned slot = from_the_top ? self->m->slots - 1 - k : k;

        if (is_vacant(self, slot) && !self->is_reserved[slot]) {
            return (uint8_t)slot;
        }
    }
    self->l.time = UINT64_MAX;
    return 0;
}

static uint8_t occupy(assembler *self, unsigned id, uint8_t slot)
{
    self->is_taken[slot] = true;
    return self->slot_of[id] = slot;
}

/* A value whose place is still in use goes elsewhere, which costs only size. */
static uint8_t take_slot(assembler *self, unsigned id)
{
    unsigned number = self->g->nodes[id].place;
    home *h = &self->homes[number];

    if (number != 0 && !h->has_slot) {
        h->slot = find_slot(self, true);
        h->has_slot = self->is_reserved[h->slot] = true;
    }
    return occupy(self, id,
                  h->has_slot && is_vacant(self, h->slot)
                      ? h->slot
                      : find_slot(self, self->s.outlives_turn[id]));
}

static uint8_t consume(assembler *self, unsigned id)
{
    home *h = &self->homes[self->g->nodes[id].place];

    if (--self->s.reads[id] == 0) {
        self->is_taken[self->slot_of[id]] = false;
        if (--h->values_left == 0 && h->has_slot) {
            self->is_reserved[h->slot] = false;
        }
    }
    return self->slot_of[id];
}

/* DIGIT moves by a distance, so that the turns of a ladder are equal. The first after the host's
 * part comes from digit 0, and so gets a passage of its own. */
static void move_to_digit(assembler *self, secret_digit digit)
{
    if (digit.position / FFM2_SECRET_DIGITS != self->page) {
        self->page = digit.position / FFM2_SECRET_DIGITS;
        emit(self, indexed(FFM2_OP_PAGE, 0, self->page));
    }
    digit.position %= FFM2_SECRET_DIGITS;
    if (digit.position != self->digit.position || digit.radix != self->digit.radix) {
        unsigned distance = (digit.position - self->digit.position) % FFM2_SECRET_DIGITS;

        end_passage_if(self, self->digit.radix == 0);
        emit(self, indexed(FFM2_OP_DIGIT, digit.radix, distance));
        end_passage_if(self, self->digit.radix == 0);
        self->digit = digit;
    }
}

/* The first node exchanges both slots, and the second only takes over the one that it read last. */
static void assemble_swap(assembler *self, unsigned id)
{
    const node *n = &self->g->nodes[id];
    uint8_t a = consume(self, n->operands[0]);
    uint8_t b = consume(self, n->operands[1]);

    if (!n->is_second) {
        require(self->s.reads[n->operands[0]] == 0 &&
                    self->s.reads[n->operands[1]] == (self->s.reads[id + 1] > 0),
                "a swap would overwrite a value that is still needed");
        move_to_digit(self, n->digit);
        emit(self, (ffm2_instruction){FFM2_OP_SWAP, 0, a, b});
    }
    occupy(self, id, n->is_second ? b : a);
}

static void assemble_node(assembler *self, unsigned id)
{
    const node *n = &self->g->nodes[id];

    if (n->opcode == FFM2_OP_SWAP) {
        assemble_swap(self, id);
    } else if (n->opcode == FFM2_OP_OUTPUT) {
        emit(self, indexed(n->opcode, consume(self, n->operands[0]), n->index));
    } else if (is_source(n)) {
        if (n->opcode == FFM2_OP_LOOKUP) {
            move_to_digit(self, n->digit);
        }
        emit(self, indexed(n->opcode, take_slot(self, id), n->index));
    } else {
        uint8_t a = consume(self, n->operands[0]);
        uint8_t b = n->operands[1] != 0 ? consume(self, n->operands[1]) : a;

        emit(self, (ffm2_instruction){(uint8_t)n->opcode, take_slot(self, id), a, b});
        self->is_in_round[a] = self->is_in_round[b] = true;
    }
}

listing assemble(graph *g, const machine *m)
{
    assembler self = {.g = g,
                      .m = m,
                      .s = schedule_graph(g, m),
                      .slot_of = allocate(g->count, 1),
                      .homes = allocate(g->places, sizeof(home)),
                      .page = UINT_MAX,
                      .l.instructions = allocate(0, sizeof(ffm2_instruction))};
    const scheduled_node *end = self.s.order + self.s.count;
    const scheduled_node *round_end = self.s.order;

    self.l.time = self.s.time;
    for (unsigned id = 1; id < g->count; id++) {
        self.homes[g->nodes[id].place].values_left += self.s.reads[id] > 0;
    }
    for (const scheduled_node *next = self.s.order; next < end; next++) {
        if (next >= round_end) {
            memset(self.is_in_round, 0, sizeof self.is_in_round);
            round_end = next + next->round;
        }
        if (next->round > 0 && m->width > 1) {
            emit(&self, indexed(FFM2_OP_GROUP, next->round, 0));
        }
        end_passage_if(&self, next->id == 0);
        if (next->id != 0) {
            assemble_node(&self, next->id);
        }
    }
    schedule_clear(&self.s);
    free(self.slot_of);
    free(self.homes);
    return self.l;
}
