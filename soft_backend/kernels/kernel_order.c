#include "soft_backend/kernels/kernel_order.h"

#include <limits.h>
#include <stdlib.h>

#include "compiler/support.h"
#include "soft_backend/layout.h"

/* What can start in one cycle. */
static const unsigned unit_width[UNITS] = {[UNIT_STORE] = 1,
                                           [UNIT_ADDER] = 4,
                                           [UNIT_DOUBLES_ADDER] = 2,
                                           [UNIT_SHUFFLER] = 2,
                                           [UNIT_MULTIPLIER] = 2};

enum {
    TOTAL_WIDTH = 4
};

/* The operations to place, the most urgent first. */
typedef struct agenda {
    vector_id *ids;
    unsigned count;
    unsigned *done; /* by node: the cycle from which its result can be used; UINT_MAX until it is
                       placed */
} agenda;

static const vector_operation *operation_of(const kernel *k, vector_id id)
{
    return &vector_operations[k->nodes[id].opcode];
}

/* Appends the node after whatever it needs that is not there yet. */
static void demand(const kernel *k, agenda *a, vector_id id)
{
    const vector_node *n = &k->nodes[id];

    if (operation_of(k, id)->unit == UNIT_NONE || a->done[id] != 0) {
        return;
    }
    demand(k, a, n->companion);
    demand(k, a, n->sources[2]);
    demand(k, a, n->sources[0]);
    demand(k, a, n->sources[1]);
    a->done[id] = UINT_MAX;
    a->ids[a->count++] = id;
}

/* Urgency is the longest way from an operation's start to the kernel's end. A column's sum stays as
 * urgent as its start, so that few are open at a time and hold registers. */
static void sort_by_urgency(const kernel *k, agenda *a)
{
    unsigned *urgency = allocate(k->count, sizeof *urgency);

    for (vector_id id = k->count; id-- > 1;) {
        urgency[id] += operation_of(k, id)->latency;
        for (int s = 0; a->done[id] != 0 && s < MAX_SOURCES; s++) {
            unsigned *source = &urgency[k->nodes[id].sources[s]];

            *source = *source > urgency[id] ? *source : urgency[id];
        }
    }
    a->count = 0;
    for (vector_id id = 1; id < k->count; id++) {
        vector_id sum = k->nodes[id].sources[2];
        unsigned place = a->count;

        if (a->done[id] == 0) {
            continue;
        }
        if (operation_of(k, sum)->unit == UNIT_MULTIPLIER) {
            urgency[id] = urgency[sum];
        }
        for (a->count++; place > 0 && urgency[a->ids[place - 1]] < urgency[id]; place--) {
            a->ids[place] = a->ids[place - 1];
        }
        a->ids[place] = id;
    }
    free(urgency);
}

/* How far down the agenda an operation may be taken from. A product of doubles holds two registers
 * until it is summed, so looking far ahead would spill them, and with AVX2 looking ahead at all. */
static unsigned window_of(const kernel *k)
{
    if (!k->has_doubles) {
        return k->count;
    }
    return k->lanes == AVX2_LANES ? 1 : 40;
}

static bool can_start(const kernel *k, const agenda *a, vector_id id, unsigned cycle)
{
    const vector_id *sources = k->nodes[id].sources;

    return a->done[id] == UINT_MAX && a->done[sources[0]] <= cycle &&
           a->done[sources[1]] <= cycle && a->done[sources[2]] <= cycle;
}

vector_id *order_kernel(const kernel *k)
{
    agenda a = {allocate(k->count, sizeof(vector_id)), 0, allocate(k->count, sizeof(unsigned))};
    vector_id *order = allocate(k->count, sizeof *order);
    unsigned placed = 0;
    unsigned first = 0;
    unsigned window = window_of(k);

    for (int milestone = 1; milestone <= FFM2_MAX_LIMBS; milestone++) {
        for (vector_id id = k->count; id-- > 1;) {
            demand(k, &a, k->nodes[id].milestone == milestone ? id : 0);
        }
    }
    for (vector_id id = 1; id < k->count; id++) {
        demand(k, &a, k->nodes[id].opcode == VECTOR_STORE ? id : 0);
    }
    if (!k->has_doubles) {
        sort_by_urgency(k, &a);
    }
    for (unsigned cycle = 0; placed < a.count; cycle++) {
        unsigned started[UNITS] = {0};
        unsigned last = placed + TOTAL_WIDTH;

        while (a.done[a.ids[first]] != UINT_MAX) {
            first++;
        }
        for (unsigned n = first; n < a.count && n < first + window && placed < last; n++) {
            const vector_operation *operation = operation_of(k, a.ids[n]);

            if (can_start(k, &a, a.ids[n], cycle) &&
                started[operation->unit] < unit_width[operation->unit]) {
                started[operation->unit]++;
                a.done[a.ids[n]] = cycle + operation->latency;
                order[placed++] = a.ids[n];
            }
        }
    }
    free(a.ids);
    free(a.done);
    return order;
}
