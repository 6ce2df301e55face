#include "compiler/device/agenda.h"

#include <limits.h>
#include <stdlib.h>

#include "compiler/support.h"

enum {
    SUM_CYCLES = 2, /* a step, and a product that borrows the adders */
    /* A constant is loaded so many products in a row before it is needed. */
    LOAD_AHEAD = 2
};

ffm2_command command_of(const node *n)
{
    /* An input is copied by sums. */
    return n->opcode == FFM2_OP_INPUT ? FFM2_CMD_ADD : ffm2_command_for(n->opcode);
}

static bool is_source(const node *n)
{
    return n->predecessors[0] == 0;
}

/* Outputs are written after all else, and a SWAP is listed once. */
static bool is_listed(const agenda *a, unsigned id)
{
    const node *n = &a->graph->nodes[id];

    return n->opcode != FFM2_OP_OUTPUT && a->timing.is_needed[id] &&
           !(n->is_second && a->timing.is_needed[id - 1]);
}

/* A node's rank is when it must start, counted in products in a row: in time for the outputs, and
 * so that neither it nor any node that follows it is put off by more than the patience. */
static void rank_nodes(agenda *a, unsigned patience)
{
    const timing *t = &a->timing;

    for (unsigned id = a->graph->count; id-- > 1;) {
        unsigned overdue = is_source(&a->graph->nodes[id]) ? UINT_MAX : t->earliest[id] + patience;
        unsigned rank = t->latest[id] < overdue ? t->latest[id] : overdue;

        for (unsigned k = t->first_successor[id]; k < t->first_successor[id + 1]; k++) {
            unsigned next = t->successors[k];
            unsigned before = a->rank[next] - is_product(&a->graph->nodes[next]);

            rank = before < rank ? before : rank;
        }
        a->rank[id] = rank;
    }
}

void agenda_init(agenda *a, const graph *g, unsigned cores, unsigned patience)
{
    *a = (agenda){.graph = g,
                  .cores = cores,
                  .rank = allocate(g->count, sizeof(unsigned)),
                  .missing = allocate(g->count, 1),
                  .written = allocate(g->count, sizeof(int64_t)),
                  .end = 1,
                  .ready = allocate(g->count, sizeof(unsigned)),
                  .sources = allocate(g->count, sizeof(unsigned))};
    timing_init(&a->timing, g);
    if (patience != BY_RECORDING) {
        rank_nodes(a, patience);
    }
    for (unsigned id = 1; id < g->count; id++) {
        for (unsigned k = 0; k < NODE_PREDECESSORS; k++) {
            if (g->nodes[id].predecessors[k] != 0) {
                a->missing[id]++;
            }
        }
    }
}

void agenda_clear(agenda *a)
{
    timing_clear(&a->timing);
    free(a->rank);
    free(a->missing);
    free(a->written);
    free(a->ready);
    free(a->sources);
}

void agenda_open(agenda *a, unsigned end)
{
    a->source_count = 0;
    for (unsigned id = end; id-- > a->end;) {
        if (is_listed(a, id) && is_source(&a->graph->nodes[id])) {
            unsigned place = a->source_count++;

            for (; place > 0 && a->rank[a->sources[place - 1]] < a->rank[id]; place--) {
                a->sources[place] = a->sources[place - 1];
            }
            a->sources[place] = id;
        } else if (is_listed(a, id) && a->missing[id] == 0) {
            a->ready[a->ready_count++] = id;
        }
    }
    a->start = a->end;
    a->end = end;
    a->finish = 0;
    ffm2_forecast_start(&a->forecast, mpz_sizeinbase(a->graph->pool->field->p, 2), a->cores);
}

static unsigned lowest_rank(const agenda *a)
{
    unsigned lowest = UINT_MAX;

    for (unsigned k = 0; k < a->ready_count; k++) {
        lowest = a->rank[a->ready[k]] < lowest ? a->rank[a->ready[k]] : lowest;
    }
    return lowest;
}

/* A source could go at any time, but would then hold a register for long. */
static void admit_sources(agenda *a)
{
    while (a->source_count > 0) {
        unsigned id = a->sources[a->source_count - 1];

        if (a->ready_count > 0 && a->rank[id] > lowest_rank(a) + LOAD_AHEAD) {
            break;
        }
        a->ready[a->ready_count++] = id;
        a->source_count--;
    }
}

static int64_t earliest_start(const agenda *a, unsigned id)
{
    int64_t start = a->forecast.sequencer_free;

    for (unsigned k = 0; k < NODE_OPERANDS; k++) {
        unsigned operand = a->graph->nodes[id].predecessors[k];

        start = operand < a->start ? start : ffm2_later(start, a->written[operand]);
    }
    return start;
}

/*
 * The cycle from which a node should go before others. A multiplication is not sent ahead to queue
 * at the cores, for a more urgent one may turn up: it goes once a sum in front of it could make it
 * miss its turn. But a load holds the sequencer for long, so before one the queue is filled.
 */
static int64_t due(const agenda *a, unsigned id, bool load_is_ready)
{
    const node *n = &a->graph->nodes[id];
    int64_t start = earliest_start(a, id);

    if (!is_product(n)) {
        return is_source(n) ? start + SUM_CYCLES + 1 : start;
    }

    int64_t lead = load_is_ready ? a->forecast.transfer_cycles : SUM_CYCLES;

    return ffm2_later(start - SUM_CYCLES, ffm2_forecast_deadline(&a->forecast, start) - lead);
}

static bool is_more_urgent(const agenda *a, unsigned id, unsigned other)
{
    return a->rank[id] != a->rank[other] ? a->rank[id] < a->rank[other] : id < other;
}

/* Returns a place in the list of ready nodes. */
static unsigned choose(const agenda *a, restraint r)
{
    unsigned best = 0;
    unsigned first = 0;
    int64_t best_due = INT64_MAX;
    bool load_is_ready = false;

    for (unsigned k = 0; k < a->ready_count; k++) {
        load_is_ready |= is_source(&a->graph->nodes[a->ready[k]]);
        first = is_more_urgent(a, a->ready[k], a->ready[first]) ? k : first;
    }
    for (unsigned k = 0; k < a->ready_count; k++) {
        unsigned id = a->ready[k];

        if (k != first && r.must_wait(r.context, id)) {
            continue;
        }

        int64_t cycle = due(a, id, load_is_ready);

        if (cycle < best_due || (cycle == best_due && is_more_urgent(a, id, a->ready[best]))) {
            best = k;
            best_due = cycle;
        }
    }
    return best;
}

static void announce(agenda *a, unsigned id, int64_t written)
{
    const timing *t = &a->timing;

    a->written[id] = written;
    for (unsigned k = t->first_successor[id]; k < t->first_successor[id + 1]; k++) {
        unsigned next = t->successors[k];

        if (--a->missing[next] == 0 && next < a->end && is_listed(a, next)) {
            a->ready[a->ready_count++] = next;
        }
    }
}

unsigned agenda_take(agenda *a, restraint r)
{
    admit_sources(a);
    if (a->ready_count == 0) {
        return 0;
    }

    unsigned place = choose(a, r);
    unsigned id = a->ready[place];
    const node *n = &a->graph->nodes[id];
    int64_t written = ffm2_forecast_run(&a->forecast, command_of(n), earliest_start(a, id));

    a->ready[place] = a->ready[--a->ready_count];
    a->finish = ffm2_later(a->finish, written);
    announce(a, id, written);
    if (n->opcode == FFM2_OP_SWAP && !n->is_second) {
        announce(a, id + 1, written);
    }
    return id - n->is_second;
}
