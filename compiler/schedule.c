#include "compiler/schedule.h"

#include <stdlib.h>

#include "compiler/support.h"

typedef struct scheduler {
    const graph *g;
    schedule s;
    unsigned *first_in_turn; /* by turn; the lists end with 0 */
    unsigned *next_in_turn;  /* by node */
    /* The turn in hand as tasks. */
    task *tasks;
    unsigned *node_of;
    uint16_t *task_of; /* by node, or 0 */
    size_t task_count;
} scheduler;

static void note_read(scheduler *self, node *operand, unsigned id, unsigned turn)
{
    bool is_first = self->s.reads[id]++ == 0;

    self->s.outlives_turn[id] |= operand->turn != turn && !(is_first && is_source(operand));
    if (is_source(operand) && (is_first || turn < operand->turn)) {
        operand->turn = turn;
    }
}

static void list_needed_nodes(scheduler *self, graph *g)
{
    for (unsigned id = g->count; id-- > 1;) {
        const node *n = &g->nodes[id];

        if (self->s.reads[id] == 0 && n->opcode != FFM2_OP_OUTPUT) {
            continue;
        }
        for (unsigned k = 0; k < 2 && n->operands[k] != 0; k++) {
            note_read(self, &g->nodes[n->operands[k]], n->operands[k], n->turn);
        }
        self->next_in_turn[id] = self->first_in_turn[n->turn];
        self->first_in_turn[n->turn] = id;
    }
}

static uint16_t add_task(scheduler *self, unsigned id, task t)
{
    require(self->task_count < UINT16_MAX, "a turn is too long");
    self->tasks[self->task_count] = t;
    self->node_of[self->task_count] = id;
    return self->task_of[id] = (uint16_t)self->task_count++;
}

static void add_work(scheduler *self, unsigned id)
{
    const node *n = &self->g->nodes[id];
    task t = {.kind = n->opcode == FFM2_OP_MUL   ? TASK_PRODUCT
                      : n->opcode == FFM2_OP_SQR ? TASK_SQUARE
                                                 : TASK_SUM};

    for (unsigned k = 0; k < 2 && n->operands[k] != 0; k++) {
        uint16_t known = self->task_of[n->operands[k]];

        t.operands[k] = known != 0 ? known : add_task(self, n->operands[k], (task){0});
    }
    if (self->s.outlives_turn[id]) {
        t.fate = n->can_wait ? WANTED_LATER : WANTED_AT_ONCE;
    }
    t.replaces = self->task_of[n->replaces];
    add_task(self, id, t);
}

static void append(schedule *s, unsigned id, unsigned round)
{
    if (id != 0 || (s->count > 0 && s->order[s->count - 1].id != 0)) {
        s->order = grow(s->order, s->count, sizeof *s->order);
        s->order[s->count++] = (scheduled_node){id, round};
    }
}

static void schedule_turn(scheduler *self, const machine *m, unsigned first)
{
    const node *nodes = self->g->nodes;

    self->task_count = 1;
    for (unsigned id = first; id != 0; id = self->next_in_turn[id]) {
        if (is_source(&nodes[id])) {
            append(&self->s, id, 0);
        } else if (nodes[id].opcode != FFM2_OP_OUTPUT) {
            add_work(self, id);
        } else if (self->tasks[self->task_of[nodes[id].operands[0]]].kind != TASK_GIVEN) {
            task *result = &self->tasks[self->task_of[nodes[id].operands[0]]];

            result->fate = result->fate == USED_UP ? WANTED_LATER : result->fate;
        }
    }
    append(&self->s, 0, 0);

    turn_plan p = plan_turn(m, self->tasks, self->task_count);

    for (size_t k = 0; k < p.count; k++) {
        append(&self->s, self->node_of[p.steps[k].task], p.steps[k].round);
    }
    append(&self->s, 0, 0);
    for (unsigned id = first; id != 0; id = self->next_in_turn[id]) {
        if (nodes[id].opcode == FFM2_OP_OUTPUT) {
            append(&self->s, id, 0);
        }
    }
    append(&self->s, 0, 0);
    for (size_t t = 1; t < self->task_count; t++) {
        self->task_of[self->node_of[t]] = 0;
    }
    self->s.time += p.time;
}

schedule schedule_graph(graph *g, const machine *m)
{
    scheduler self = {.g = g,
                      .s = {.order = allocate(0, sizeof(scheduled_node)),
                            .reads = allocate(g->count, sizeof(unsigned)),
                            .outlives_turn = allocate(g->count, sizeof(bool))},
                      .first_in_turn = allocate(g->turns, sizeof(unsigned)),
                      .next_in_turn = allocate(g->count, sizeof(unsigned)),
                      .tasks = allocate(g->count, sizeof(task)),
                      .node_of = allocate(g->count, sizeof(unsigned)),
                      .task_of = allocate(g->count, sizeof(uint16_t))};

    list_needed_nodes(&self, g);
    for (unsigned turn = 0; turn < g->turns; turn++) {
        schedule_turn(&self, m, self.first_in_turn[turn]);
    }
    free(self.first_in_turn);
    free(self.next_in_turn);
    free(self.tasks);
    free(self.node_of);
    free(self.task_of);
    return self.s;
}

void schedule_clear(schedule *s)
{
    free(s->order);
    free(s->reads);
    free(s->outlives_turn);
}
