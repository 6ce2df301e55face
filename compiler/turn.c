#include "compiler/turn.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/program.h"
#include "compiler/support.h"

enum {
    /* The search makes so many tries, but for a long turn fewer, since each takes as long as it. */
    TRIES_PER_TASK = 20,
    MOST_EFFORT = 300000
};

typedef struct edge {
    unsigned to;
    unsigned delay; /* after the round or sum that it comes from */
} edge;

typedef struct state {
    edge *edges; /* to the tasks that must follow this one */
    unsigned edge_count;
    unsigned before; /* how many it must follow */
    int urgency;
    bool is_shy; /* it would rather wait than make a short round long */
    /* Of the latest trial. */
    unsigned missing;
    unsigned time; /* when it can start, and then when it does */
} state;

typedef struct planner {
    const machine *m;
    const task *tasks;
    unsigned count;
    state *states;
    unsigned *ready; /* products that follow nothing that is still to do */
    unsigned ready_count;
    unsigned end;
} planner;

typedef struct known_turn {
    machine m;
    const task *tasks;
    size_t count;
    turn_plan p;
} known_turn;

static bool is_in_a_round(const planner *self, unsigned t)
{
    return self->tasks[t].kind >= TASK_SQUARE;
}

/* Otherwise every order takes as long. */
static bool has_time_to_fill(const machine *m)
{
    return m->width > 1 || m->latency > 0;
}

static void add_edge(planner *self, unsigned from, unsigned to, bool needs_result)
{
    state *s = &self->states[from];

    if (self->tasks[from].kind != TASK_GIVEN) {
        s->edges = grow(s->edges, s->edge_count, sizeof(edge));
        s->edges[s->edge_count++] =
            (edge){to, needs_result && is_in_a_round(self, from) ? self->m->latency : 0};
        self->states[to].before++;
    }
}

static void add_edges(planner *self, unsigned to)
{
    const task *t = &self->tasks[to];

    add_edge(self, t->operands[0], to, true);
    add_edge(self, t->operands[1], to, true);
    for (unsigned from = 1; from < to && t->replaces != 0; from++) {
        const uint16_t *operands = self->tasks[from].operands;

        if (operands[0] == t->replaces || operands[1] == t->replaces) {
            add_edge(self, from, to, false);
        }
    }
}

/* A task is as urgent as the chain behind it is long. The results that can wait are wanted one
 * after another, so that few of them are under way at a time and hold slots. */
static void rank_tasks(planner *self)
{
    const machine *m = self->m;
    int later = 0;

    for (unsigned t = self->count; t-- > 1;) {
        state *s = &self->states[t];
        int chain = self->tasks[t].fate == WANTED_AT_ONCE ? (int)m->latency : INT_MIN;

        if (self->tasks[t].fate == WANTED_LATER) {
            chain = later -= (int)(m->long_round / m->width);
        }
        for (const edge *e = s->edges; e < s->edges + s->edge_count; e++) {
            int through = self->states[e->to].urgency + (int)e->delay;

            chain = through > chain ? through : chain;
        }
        s->urgency = chain + (int)(is_in_a_round(self, t) ? m->long_round : m->sum_latency);
        /* With no time to fill, the formula's order needs the fewest slots. */
        if (!has_time_to_fill(m)) {
            s->urgency = -(int)t;
        }
    }
}

static unsigned larger(unsigned a, unsigned b)
{
    return a > b ? a : b;
}

static void finish_task(planner *self, unsigned t, unsigned end);

static void admit(planner *self, unsigned t)
{
    if (is_in_a_round(self, t)) {
        self->ready[self->ready_count++] = t;
    } else {
        finish_task(self, t, self->states[t].time + self->m->sum_latency);
    }
}

static void finish_task(planner *self, unsigned t, unsigned end)
{
    const state *s = &self->states[t];
    bool is_awaited = self->tasks[t].fate == WANTED_AT_ONCE && is_in_a_round(self, t);

    self->end = larger(self->end, end + (is_awaited ? self->m->latency : 0));
    for (const edge *e = s->edges; e < s->edges + s->edge_count; e++) {
        state *next = &self->states[e->to];

        next->time = larger(next->time, end + e->delay);
        if (--next->missing == 0) {
            admit(self, e->to);
        }
    }
}

/* Of the products that can start soonest, the most urgent. A round is best filled with one kind. */
static unsigned take_product(planner *self, unsigned now, task_kind kind)
{
    unsigned best = 0;
    int64_t best_score = INT64_MIN;

    for (unsigned k = 0; k < self->ready_count; k++) {
        const state *s = &self->states[self->ready[k]];
        int64_t score = s->urgency - (int64_t)larger(s->time, now) * INT_MAX;

        score += self->tasks[self->ready[k]].kind == kind ? self->m->long_round : 0;
        if (score > best_score) {
            best = k;
            best_score = score;
        }
    }

    unsigned chosen = self->ready[best];

    self->ready[best] = self->ready[--self->ready_count];
    return chosen;
}

/* A narrower machine takes a round in parts, and its squares first. */
static unsigned time_at_width(const machine *m, unsigned width, unsigned count, unsigned squares)
{
    unsigned time = 0;

    for (unsigned first = 0; width > 0 && first < count; first += width) {
        unsigned shares = 0;

        for (unsigned k = first; k < first + width && k < count; k++) {
            shares += k < squares ? 1 : 2;
        }
        time += (shares <= width ? m->short_round : m->long_round) * width / m->width;
    }
    return time;
}

/* Returns when the round ends. */
static unsigned run_round(planner *self, unsigned now)
{
    unsigned members[FFM2_GROUP_WIDTH];
    unsigned count = 0;
    unsigned squares = 0;

    for (task_kind kind = TASK_GIVEN; count < self->m->width && self->ready_count > 0; count++) {
        unsigned t = take_product(self, now, kind);
        unsigned shares = 2 * count - squares;
        bool is_square = self->tasks[t].kind == TASK_SQUARE;

        if (self->states[t].is_shy && count > 0 && shares <= self->m->width &&
            shares + 2 - is_square > self->m->width) {
            self->ready[self->ready_count++] = t;
            break;
        }
        members[count] = t;
        kind = self->tasks[members[0]].kind;
        squares += is_square;
        now = larger(now, self->states[t].time);
    }

    unsigned end = now + time_at_width(self->m, self->m->width, count, squares) +
                   time_at_width(self->m, self->m->other_width, count, squares);

    for (unsigned k = 0; k < count; k++) {
        self->states[members[k]].time = now;
        finish_task(self, members[k], end);
    }
    return end;
}

/* Returns how long the turn takes with the present urgencies. */
static unsigned run_trial(planner *self)
{
    self->end = 0;
    for (state *s = self->states; s < self->states + self->count; s++) {
        s->missing = s->before;
        s->time = 0;
    }
    for (unsigned t = 1; t < self->count; t++) {
        if (self->states[t].before == 0 && self->tasks[t].kind != TASK_GIVEN) {
            admit(self, t);
        }
    }
    for (unsigned now = 0; self->ready_count > 0;) {
        now = run_round(self, now);
    }
    return self->end;
}

/* Changes one product at a time, by chance. It keeps a new urgency that costs nothing, and shyness
 * that gains. */
static void improve(planner *self)
{
    unsigned reach = self->m->long_round + self->m->latency;
    unsigned best = run_trial(self);
    uint64_t noise = 0;

    for (unsigned k = 0; k < TRIES_PER_TASK * self->count && k * self->count < MOST_EFFORT; k++) {
        noise = noise * 6364136223846793005U + 1442695040888963407U;

        unsigned t = (unsigned)(noise >> 48) % self->count;
        int change = (int)((unsigned)(noise >> 24) % (2 * reach + 1)) - (int)reach;

        if (is_in_a_round(self, t)) {
            state before = self->states[t];
            bool turns_shy = self->m->width > 1 && change % 4 == 0;

            self->states[t].urgency += turns_shy ? 0 : change;
            self->states[t].is_shy ^= turns_shy;

            unsigned time = run_trial(self);

            if (time + turns_shy > best) {
                self->states[t] = before;
            } else {
                best = time;
            }
        }
    }
}

/* At equal times the sums go first, as they feed the round, and its squares last. */
static uint64_t order_of(const planner *self, unsigned t)
{
    task_kind kind = self->tasks[t].kind;

    return 4 * (uint64_t)self->states[t].time + (kind == TASK_SUM ? 0 : 4 - kind);
}

/* Each sum goes just in time for its first use, so it holds its slot no longer than it must. */
static turn_plan write_plan(planner *self)
{
    planned_task *steps = allocate(self->count, sizeof(planned_task));
    turn_plan p = {.steps = steps, .time = run_trial(self)};

    for (unsigned t = self->count; t-- > 1;) {
        state *s = &self->states[t];
        unsigned needed = self->end;

        for (const edge *e = s->edges; e < s->edges + s->edge_count; e++) {
            needed = self->states[e->to].time < needed ? self->states[e->to].time : needed;
        }
        s->time = self->tasks[t].kind == TASK_SUM ? needed - self->m->sum_latency : s->time;
    }
    for (unsigned t = 1; t < self->count; t++) {
        size_t k = p.count;

        if (self->tasks[t].kind == TASK_GIVEN) {
            continue;
        }
        for (p.count++; k > 0 && order_of(self, steps[k - 1].task) > order_of(self, t); k--) {
            steps[k] = steps[k - 1];
        }
        steps[k] = (planned_task){.task = t};
    }
    for (size_t k = 0, first = 0; k < p.count; k++) {
        bool is_in_same = is_in_a_round(self, steps[first].task) &&
                          self->states[steps[first].task].time == self->states[steps[k].task].time;

        first = is_in_same ? first : k;
        steps[first].round += is_in_a_round(self, steps[k].task);
    }
    return p;
}

static turn_plan make_plan(const machine *m, const task *tasks, size_t count)
{
    planner self = {.m = m,
                    .tasks = tasks,
                    .count = (unsigned)count,
                    .states = allocate(count, sizeof(state)),
                    .ready = allocate(count, sizeof(unsigned))};

    for (unsigned t = 1; t < count; t++) {
        self.states[t].edges = allocate(0, sizeof(edge));
        add_edges(&self, t);
    }
    rank_tasks(&self);
    if (has_time_to_fill(m)) {
        improve(&self);
    }

    turn_plan p = write_plan(&self);

    for (size_t t = 0; t < count; t++) {
        free(self.states[t].edges);
    }
    free(self.states);
    free(self.ready);
    return p;
}

turn_plan plan_turn(const machine *m, const task *tasks, size_t count)
{
    static known_turn *known;
    static size_t known_count;
    size_t bytes = count * sizeof *tasks;

    for (size_t k = known_count; k-- > 0;) {
        if (known[k].count == count && memcmp(&known[k].m, m, sizeof *m) == 0 &&
            memcmp(known[k].tasks, tasks, bytes) == 0) {
            return known[k].p;
        }
    }
    known = grow(known, known_count, sizeof *known);
    known[known_count] = (known_turn){*m, memcpy(allocate(bytes, 1), tasks, bytes), count,
                                      make_plan(m, tasks, count)};
    return known[known_count++].p;
}
