#include "compiler/schedule.h"

#include <limits.h>
#include <stdlib.h>

#include "compiler/assembler.h"
#include "compiler/support.h"
#include "compiler/timing.h"

/*
 * The costs are those of the IFMA path, whose eight lanes make four pairs. In a long round each
 * pair does a product or a square. In a short round a square takes one pair and a product two.
 * A round's waste is its cost less a quarter of a long round for each product in it, and a
 * quarter of a short one for each square.
 */
enum {
    LONG_ROUND = 100,
    SHORT_ROUND = 80
};

/*
 * Work that can wait is put off, to fill the lanes that a chain of doublings or triplings leaves
 * idle. That keeps old isogenies' coefficients alive, so as slots fill up the scheduler first loses
 * patience with such work, and then falls back on the order of recording, which needs few slots.
 */
enum {
    IMPATIENT = FFM2_SLOTS - 30,
    CROWDED = FFM2_SLOTS - 24,
    FULL = FFM2_SLOTS - 12,
    LEEWAY_PER_SLOT = 40
};

typedef struct scheduler {
    const graph *graph;
    timing timing;
    unsigned char *arrived; /* by node: how many predecessors can be had */
    unsigned *ready;        /* products whose operands can be had */
    unsigned ready_count;
    unsigned *outputs; /* whose values can be had */
    unsigned output_count;
    unsigned slots_taken;
} scheduler;

typedef struct round {
    unsigned products[FFM2_GROUP_WIDTH];
    unsigned count;
    unsigned cost;
    unsigned waste;
} round;

/* Whatever is not a product can be had as soon as its predecessors can. */
static void announce(scheduler *s, unsigned id)
{
    const timing *t = &s->timing;

    for (unsigned k = t->first_successor[id]; k < t->first_successor[id + 1]; k++) {
        unsigned next = t->successors[k];

        if (++s->arrived[next] < NODE_PREDECESSORS) {
            continue;
        }
        if (is_product(&s->graph->nodes[next])) {
            s->ready[s->ready_count++] = next;
        } else if (s->graph->nodes[next].opcode == FFM2_OP_OUTPUT) {
            s->outputs[s->output_count++] = next;
        } else {
            announce(s, next);
        }
    }
}

static unsigned leeway(const scheduler *s, unsigned limit)
{
    return s->slots_taken < limit ? (limit - s->slots_taken) * LEEWAY_PER_SLOT : 0;
}

/* Lowest first. */
static unsigned priority(const scheduler *s, unsigned id)
{
    unsigned overdue = s->timing.earliest[id] + leeway(s, IMPATIENT);

    if (s->slots_taken > CROWDED) {
        return id;
    }
    return overdue < s->timing.latest[id] ? overdue : s->timing.latest[id];
}

/* By insertion, as the list is nearly in order from the round before. */
static void sort_ready(scheduler *s)
{
    for (unsigned k = 1; k < s->ready_count; k++) {
        unsigned id = s->ready[k];
        unsigned place = k;

        for (; place > 0 && priority(s, s->ready[place - 1]) > priority(s, id); place--) {
            s->ready[place] = s->ready[place - 1];
        }
        s->ready[place] = id;
    }
}

/* Takes the most urgent products, then those that suit the round, then any that fit. */
static round fill_round(const scheduler *s, bool is_short)
{
    enum {
        URGENT,
        SUITED,
        OTHER
    };
    unsigned cost = is_short ? SHORT_ROUND : LONG_ROUND;
    round r = {.cost = cost, .waste = cost};
    unsigned pairs_left = FFM2_GROUP_WIDTH;

    for (int pass = URGENT; pass <= OTHER; pass++) {
        for (unsigned k = 0; k < s->ready_count; k++) {
            unsigned id = s->ready[k];
            bool is_square = s->graph->nodes[id].opcode == FFM2_OP_SQR;
            unsigned pairs = is_short && !is_square ? 2 : 1;
            int kind = is_square == is_short ? SUITED : OTHER;

            if (priority(s, id) == priority(s, s->ready[0])) {
                kind = URGENT;
            }
            if (s->slots_taken > CROWDED && id > s->ready[0] + leeway(s, FULL)) {
                break;
            }
            if (kind == pass && pairs <= pairs_left) {
                r.products[r.count++] = id;
                r.waste -= (unsigned)(is_square ? SHORT_ROUND : LONG_ROUND) / FFM2_GROUP_WIDTH;
                pairs_left -= pairs;
            } else if (kind == pass && pass == URGENT && is_short) {
                r.waste += LONG_ROUND / FFM2_GROUP_WIDTH; /* it holds up what follows it */
            }
        }
    }
    return r;
}

/* That is how the IFMA path knows a short round of one product and two squares. */
static void lead_with_product(const graph *g, round *r)
{
    for (unsigned k = 1; k < r->count && g->nodes[r->products[0]].opcode == FFM2_OP_SQR; k++) {
        unsigned id = r->products[k];

        if (g->nodes[id].opcode == FFM2_OP_MUL) {
            r->products[k] = r->products[0];
            r->products[0] = id;
        }
    }
}

static void retire(scheduler *s, const round *r)
{
    unsigned kept = 0;

    for (unsigned k = 0; k < s->ready_count; k++) {
        bool is_done = false;

        for (unsigned j = 0; j < r->count; j++) {
            is_done |= r->products[j] == s->ready[k];
        }
        if (!is_done) {
            s->ready[kept++] = s->ready[k];
        }
    }
    s->ready_count = kept;
    for (unsigned j = 0; j < r->count; j++) {
        announce(s, r->products[j]);
    }
}

/* An output goes at once, since a program may have more of them than there are slots. */
static void write_outputs(scheduler *s, assembler *a)
{
    for (; s->output_count > 0; s->output_count--) {
        assemble_node(a, s->outputs[s->output_count - 1]);
    }
}

schedule schedule_graph(const graph *g)
{
    scheduler s = {.graph = g,
                   .arrived = allocate(g->count, 1),
                   .ready = allocate(g->count, sizeof(unsigned)),
                   .outputs = allocate(g->count, sizeof(unsigned))};
    unsigned long cost = 0;
    assembler a;

    timing_init(&s.timing, g);
    assembler_init(&a, g, s.timing.is_needed);
    announce(&s, 0);
    write_outputs(&s, &a);
    while (s.ready_count > 0) {
        s.slots_taken = a.slots_taken;
        sort_ready(&s);

        round short_round = fill_round(&s, true);
        round long_round = fill_round(&s, false);
        const round *chosen = short_round.waste <= long_round.waste ? &short_round : &long_round;

        if (chosen == &short_round) {
            lead_with_product(g, &short_round);
        }
        assemble_group(&a, chosen->products, chosen->count);
        retire(&s, chosen);
        write_outputs(&s, &a);
        cost += chosen->cost;
    }
    assembler_finish(&a);
    timing_clear(&s.timing);
    free(s.arrived);
    free(s.ready);
    free(s.outputs);
    return (schedule){a.instructions, a.length, a.order, a.node_count, cost};
}

void schedule_clear(schedule *s)
{
    free(s->instructions);
    free(s->order);
}
