#include "compiler/device/reorder.h"

#include <stdbool.h>

#include "compiler/device/forecast.h"

enum {
    WINDOW = 64 /* commands; a set of the window's entries is a uint64_t, a bit for each */
};

typedef struct reorderer {
    /* The commands that were pushed and not yet popped, in no order. */
    struct entry {
        task task;
        size_t age;         /* its place in program order: the lower wins a tie */
        uint64_t waits_for; /* the entries that must go before it */
        uint64_t holds_up;  /* the entries that wait for it */
    } window[WINDOW];
    size_t pushed; /* so far, which is the next entry's age */
    /* Sets of entries: those in use, those that wait for no other, and those that load. */
    uint64_t occupied;
    uint64_t unblocked;
    uint64_t loads;
    /* For each register, the entries that read it and those that write it. */
    uint64_t readers[FFM2_DEVICE_REGISTERS];
    uint64_t writers[FFM2_DEVICE_REGISTERS];

    /* The timing of the commands popped so far, and the cycle from which each register's latest
     * value can be read. */
    ffm2_forecast forecast;
    int64_t written[FFM2_DEVICE_REGISTERS];
} reorderer;

enum {
    READS_A_AND_B = 1,
    WRITES_D = 2,
    WRITES_A_AND_B = 4
};

static unsigned operands_of(ffm2_command command)
{
    switch (command) {
    case FFM2_CMD_CONSTANT:
    case FFM2_CMD_LOOKUP:
        return WRITES_D;
    case FFM2_CMD_SWAP:
        return READS_A_AND_B | WRITES_A_AND_B;
    default:
        return READS_A_AND_B | WRITES_D;
    }
}

static unsigned first_of(uint64_t entries)
{
    return (unsigned)__builtin_ctzll(entries);
}

/* These two note an entry's use of a register, and return the entries that must go before it. */
static uint64_t note_read(reorderer *self, uint8_t name, uint64_t entry)
{
    self->readers[name] |= entry;
    return self->writers[name];
}

static uint64_t note_write(reorderer *self, uint8_t name, uint64_t entry)
{
    self->writers[name] |= entry;
    return self->writers[name] | self->readers[name];
}

static void push(reorderer *self, const task *t)
{
    unsigned operands = operands_of(t->command);
    unsigned index = first_of(~self->occupied);
    uint64_t entry = UINT64_C(1) << index;
    uint64_t waits_for = 0;

    if (operands & READS_A_AND_B) {
        waits_for |= note_read(self, t->a, entry);
        waits_for |= note_read(self, t->b, entry);
    }
    if (operands & WRITES_D) {
        waits_for |= note_write(self, t->d, entry);
    }
    if (operands & WRITES_A_AND_B) {
        waits_for |= note_write(self, t->a, entry);
        waits_for |= note_write(self, t->b, entry);
    }
    waits_for &= ~entry;

    self->window[index].task = *t;
    self->window[index].age = self->pushed++;
    self->window[index].waits_for = waits_for;
    self->window[index].holds_up = 0;
    self->occupied |= entry;
    self->loads |= operands == WRITES_D ? entry : 0;
    self->unblocked |= waits_for == 0 ? entry : 0;
    for (uint64_t rest = waits_for; rest != 0; rest &= rest - 1) {
        self->window[first_of(rest)].holds_up |= entry;
    }
}

static int64_t earliest_start(const reorderer *self, const task *t)
{
    unsigned operands = operands_of(t->command);
    int64_t start = self->forecast.sequencer_free;

    if (operands & READS_A_AND_B) {
        start = ffm2_later(start, self->written[t->a]);
        start = ffm2_later(start, self->written[t->b]);
    }
    return operands & WRITES_D ? ffm2_later(start, self->written[t->d]) : start;
}

/*
 * The cycle from which a task should go before others. A multiplication is not sent ahead to queue
 * at the core, for a more urgent one may turn up: it goes once a sum in front of it could make it
 * miss its turn. But a load holds the sequencer for long, so before one the queue is filled.
 */
static int64_t due(const reorderer *self, const task *t)
{
    enum {
        SUM_CYCLES = 3 /* two steps, and a product that borrows the adder */
    };
    int64_t start = earliest_start(self, t);

    if (ffm2_command_products(t->command) == 0) {
        return operands_of(t->command) == WRITES_D ? start + SUM_CYCLES + 1 : start;
    }

    int64_t lead = self->loads != 0 ? self->forecast.transfer_cycles : SUM_CYCLES;

    return ffm2_later(start - SUM_CYCLES, ffm2_forecast_deadline(&self->forecast, start) - lead);
}

static unsigned choose(const reorderer *self)
{
    unsigned best = 0;
    int64_t best_start = INT64_MAX;

    for (uint64_t rest = self->unblocked; rest != 0; rest &= rest - 1) {
        const struct entry *entry = &self->window[first_of(rest)];
        int64_t start = due(self, &entry->task);

        if (start < best_start || (start == best_start && entry->age < self->window[best].age)) {
            best = first_of(rest);
            best_start = start;
        }
    }
    return best;
}

static int64_t advance_time(reorderer *self, const task *t)
{
    unsigned operands = operands_of(t->command);
    int64_t written = ffm2_forecast_run(&self->forecast, t->command, earliest_start(self, t));

    if (operands & WRITES_D) {
        self->written[t->d] = written;
    }
    if (operands & WRITES_A_AND_B) {
        self->written[t->a] = written;
        self->written[t->b] = written;
    }
    return written;
}

static void retire(reorderer *self, unsigned index)
{
    const task *t = &self->window[index].task;
    const uint8_t names[] = {t->d, t->a, t->b};
    uint64_t others = ~(UINT64_C(1) << index);

    for (size_t i = 0; i < sizeof names; i++) {
        self->readers[names[i]] &= others;
        self->writers[names[i]] &= others;
    }
    self->occupied &= others;
    self->loads &= others;
    self->unblocked &= others;
    for (uint64_t rest = self->window[index].holds_up; rest != 0; rest &= rest - 1) {
        struct entry *waiter = &self->window[first_of(rest)];

        waiter->waits_for &= others;
        if (waiter->waits_for == 0) {
            self->unblocked |= UINT64_C(1) << first_of(rest);
        }
    }
}

int64_t reorder_tasks(task *tasks, size_t count, size_t field_bits)
{
    reorderer self = {0};
    int64_t end = 0;

    ffm2_forecast_start(&self.forecast, field_bits);
    for (size_t k = 0; k < count; k++) {
        while (self.pushed < count && self.occupied != UINT64_MAX) {
            push(&self, &tasks[self.pushed]);
        }

        unsigned index = choose(&self);

        tasks[k] = self.window[index].task;
        end = ffm2_later(end, advance_time(&self, &tasks[k]));
        retire(&self, index);
    }
    return end;
}
