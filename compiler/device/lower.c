#include "compiler/device/lower.h"

#include <stdlib.h>

#include "compiler/device/agenda.h"
#include "compiler/support.h"

/* The registers are, in order: those of inputs and outputs, the places of carried values, and the
 * scratch registers. */
enum {
    FIRST_PLACE = 5,
    REGISTERS = FFM2_DEVICE_REGISTERS,
    /* So many scratch registers are kept for the most urgent node. */
    RESERVE = 12,
    /* As in agenda.h. More gains nothing. */
    MOST_PATIENCE = 256
};

typedef struct lowering {
    const graph *graph;
    unsigned *reads_left; /* by node */
    uint8_t *register_of; /* by node */
    unsigned first_scratch;
    bool is_taken[REGISTERS];
    unsigned free_scratch;
    bool has_overflowed;
    agenda agenda;
    passage open;
    device_program program;
} lowering;

static void emit(lowering *self, task t)
{
    self->open.tasks = grow(self->open.tasks, self->open.count, sizeof t);
    self->open.tasks[self->open.count++] = t;
}

/* REGISTERS for a value that no turn hands on. */
static unsigned place_of(const lowering *self, unsigned id)
{
    unsigned place = FIRST_PLACE + self->graph->nodes[id].place - 1;

    return place >= FIRST_PLACE && place < self->first_scratch ? place : REGISTERS;
}

/* Commands start in order and read their operands at once, so early reuse delays nothing. */
static uint8_t take_register(lowering *self, unsigned id)
{
    unsigned name = place_of(self, id);

    if (name == REGISTERS || self->is_taken[name]) {
        for (name = self->first_scratch; name < REGISTERS && self->is_taken[name]; name++) {
        }
        if (name == REGISTERS) {
            self->has_overflowed = true;
            return 0;
        }
        self->free_scratch--;
    }
    self->is_taken[name] = true;
    self->register_of[id] = (uint8_t)name;
    return (uint8_t)name;
}

static void release_if_dead(lowering *self, unsigned id)
{
    if (self->reads_left[id] == 0) {
        self->is_taken[self->register_of[id]] = false;
        self->free_scratch += self->register_of[id] >= self->first_scratch;
    }
}

static uint8_t consume(lowering *self, unsigned id)
{
    self->reads_left[id]--;
    release_if_dead(self, id);
    return self->register_of[id];
}

/* No command copies, so d = (a - a) + a. */
static void copy(lowering *self, uint8_t d, uint8_t a)
{
    emit(self, (task){.command = FFM2_CMD_SUB, .d = d, .a = a, .b = a});
    emit(self, (task){.command = FFM2_CMD_ADD, .d = d, .a = d, .b = a});
}

static uint8_t port(const node *n, unsigned *count)
{
    require(n->index < FIRST_PLACE, "a program has more inputs or outputs than a device takes");
    *count = n->index < *count ? *count : n->index + 1;
    return (uint8_t)n->index;
}

/* The two results inherit the operands' registers. */
static void lower_swap(lowering *self, unsigned first)
{
    const node *n = &self->graph->nodes[first];

    for (unsigned k = 0; k < NODE_OPERANDS; k++) {
        require(self->reads_left[n->predecessors[k]] == 1,
                "a swap would overwrite a value that is still needed");
        self->register_of[first + k] = self->register_of[n->predecessors[k]];
        release_if_dead(self, first + k);
    }
    emit(self, (task){.command = FFM2_CMD_SWAP,
                      .a = self->register_of[first],
                      .b = self->register_of[first + 1],
                      .digit = n->digit});
}

static void lower_node(lowering *self, unsigned id)
{
    const node *n = &self->graph->nodes[id];

    require(n->digit.position < FFM2_SECRET_DIGITS, "a secret has more digits than a device holds");
    if (n->opcode == FFM2_OP_SWAP) {
        lower_swap(self, id);
    } else if (n->opcode == FFM2_OP_INPUT) {
        copy(self, take_register(self, id), port(n, &self->program.inputs));
    } else {
        task t = {.command = command_of(n), .constant = (uint16_t)n->index, .digit = n->digit};

        t.a = n->predecessors[0] != 0 ? consume(self, n->predecessors[0]) : 0;
        t.b = n->predecessors[1] != 0 ? consume(self, n->predecessors[1]) : t.a;
        t.d = take_register(self, id);
        emit(self, t);
    }
}

static bool frees(const lowering *self, const node *n, unsigned operand)
{
    unsigned reads = n->predecessors[0] == n->predecessors[1] ? 2 : 1;

    return n->predecessors[operand] != 0 && self->reads_left[n->predecessors[operand]] == reads;
}

/* A node goes out of turn only into its own place, and not into one of the last registers. */
static bool must_wait(const void *context, unsigned id)
{
    const lowering *self = context;
    const node *n = &self->graph->nodes[id];
    unsigned place = place_of(self, id);
    bool has_register = place < REGISTERS ? !self->is_taken[place] : self->free_scratch > RESERVE;

    for (unsigned k = 0; k < NODE_OPERANDS; k++) {
        has_register |= frees(self, n, k) &&
                        (place == REGISTERS || place == self->register_of[n->predecessors[k]]);
    }
    return !has_register;
}

static void lower_passage(lowering *self, unsigned end)
{
    device_program *program = &self->program;
    unsigned id = 0;

    agenda_open(&self->agenda, end);
    while (!self->has_overflowed &&
           (id = agenda_take(&self->agenda, (restraint){must_wait, self})) != 0) {
        lower_node(self, id);
    }
    /* Outputs come last, as they take the inputs' registers. */
    for (id = 1; end == self->graph->count && id < end; id++) {
        const node *n = &self->graph->nodes[id];

        if (n->opcode == FFM2_OP_OUTPUT) {
            copy(self, port(n, &program->outputs), consume(self, n->predecessors[0]));
        }
    }
    if (self->open.count > 0) {
        program->cycles += self->agenda.finish;
        program->passages = grow(program->passages, program->count, sizeof(passage));
        program->passages[program->count++] = self->open;
    }
    self->open = (passage){0};
}

static device_program lower(const graph *g, unsigned cores, unsigned patience)
{
    bool by_turns = patience == BY_RECORDING;
    lowering self = {.graph = g,
                     .reads_left = allocate(g->count, sizeof(unsigned)),
                     .register_of = allocate(g->count, 1),
                     .first_scratch = FIRST_PLACE};

    agenda_init(&self.agenda, g, cores, patience);
    for (unsigned id = 1; id < g->count; id++) {
        const node *n = &g->nodes[id];
        const bool *is_needed = self.agenda.timing.is_needed;

        for (unsigned k = 0; k < NODE_OPERANDS; k++) {
            self.reads_left[n->predecessors[k]] +=
                is_needed[id] && !(n->is_second && is_needed[id - 1]);
        }
        if (by_turns && FIRST_PLACE + n->place > self.first_scratch) {
            self.first_scratch = FIRST_PLACE + n->place;
        }
    }
    self.free_scratch = REGISTERS - self.first_scratch;
    for (unsigned id = 1; id < g->count && !self.has_overflowed; id++) {
        if ((by_turns && g->nodes[id].ends_turn) || id + 1 == g->count) {
            lower_passage(&self, id + 1);
        }
    }
    agenda_clear(&self.agenda);
    free(self.reads_left);
    free(self.register_of);
    if (self.has_overflowed) {
        device_program_clear(&self.program);
    }
    return self.program;
}

/* Less patience needs fewer registers. */
device_program lower_unrolled(const graph *g, unsigned cores)
{
    device_program program = {0};

    for (unsigned patience = MOST_PATIENCE; patience > 0 && program.count == 0; patience /= 2) {
        program = lower(g, cores, patience);
    }
    return program;
}

device_program lower_by_turns(const graph *g)
{
    device_program program = lower(g, 1, BY_RECORDING);

    require(program.count > 0, "a program needs more registers than a device has");
    return program;
}

void device_program_clear(device_program *program)
{
    for (size_t k = 0; k < program->count; k++) {
        free(program->passages[k].tasks);
    }
    free(program->passages);
    *program = (device_program){0};
}
