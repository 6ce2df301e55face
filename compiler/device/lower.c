#include "compiler/device/lower.h"

#include <stdlib.h>

#include "compiler/device/reorder.h"
#include "compiler/support.h"
#include "compiler/timing.h"

/* The registers are, in order: those of inputs and outputs, the places of carried values, and the
 * scratch registers. */
enum {
    FIRST_PLACE = 4,
    REGISTERS = FFM2_DEVICE_REGISTERS
};

_Static_assert(FIRST_PLACE + FFM2_SLOTS <= REGISTERS, "each slot of a schedule needs a register");

typedef struct lowering {
    const graph *graph;
    unsigned *reads_left; /* by node */
    uint8_t *register_of; /* by node */
    unsigned first_scratch;
    bool is_taken[REGISTERS];
    /* A value gets the register that has been free for longest. Early reuse would tie unrelated
     * tasks together. */
    size_t freed_at[REGISTERS];
    passage open;
    device_program program;
} lowering;

static void emit(lowering *self, task t)
{
    self->open.tasks = grow(self->open.tasks, self->open.count, sizeof t);
    self->open.tasks[self->open.count++] = t;
}

static void end_passage(lowering *self)
{
    device_program *program = &self->program;
    size_t field_bits = mpz_sizeinbase(self->graph->pool->field->p, 2);

    if (self->open.count > 0) {
        program->cycles += reorder_tasks(self->open.tasks, self->open.count, field_bits);
        program->passages = grow(program->passages, program->count, sizeof(passage));
        program->passages[program->count++] = self->open;
    }
    self->open = (passage){0};
    /* The next passage's registers must not depend on what went before. */
    for (unsigned name = 0; name < REGISTERS; name++) {
        self->freed_at[name] = 0;
    }
}

static uint8_t take_register(lowering *self, unsigned id)
{
    unsigned place = FIRST_PLACE + self->graph->nodes[id].place - 1;
    unsigned name = REGISTERS;

    for (unsigned next = self->first_scratch; next < REGISTERS; next++) {
        if (!self->is_taken[next] &&
            (name == REGISTERS || self->freed_at[next] < self->freed_at[name])) {
            name = next;
        }
    }
    if (place >= FIRST_PLACE && place < self->first_scratch && !self->is_taken[place]) {
        name = place;
    }
    require(name < REGISTERS, "a program needs more registers than a device has");
    self->is_taken[name] = true;
    self->register_of[id] = (uint8_t)name;
    return (uint8_t)name;
}

static void release_if_dead(lowering *self, unsigned id)
{
    if (self->reads_left[id] == 0) {
        self->is_taken[self->register_of[id]] = false;
        self->freed_at[self->register_of[id]] = self->open.count + 1;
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
    static const ffm2_command commands[] = {
        [FFM2_OP_ADD] = FFM2_CMD_ADD,
        [FFM2_OP_SUB] = FFM2_CMD_SUB,
        [FFM2_OP_MUL] = FFM2_CMD_MUL,
        [FFM2_OP_SQR] = FFM2_CMD_SQR,
        [FFM2_OP_CONJUGATE] = FFM2_CMD_CONJUGATE,
        [FFM2_OP_INVERT] = FFM2_CMD_INVERT,
        [FFM2_OP_LOOKUP] = FFM2_CMD_LOOKUP,
        [FFM2_OP_CONSTANT] = FFM2_CMD_CONSTANT,
    };
    const node *n = &self->graph->nodes[id];

    require(n->digit.position < FFM2_SECRET_DIGITS, "a secret has more digits than a device holds");
    if (n->opcode == FFM2_OP_SWAP) {
        lower_swap(self, id);
    } else if (n->opcode == FFM2_OP_INPUT) {
        copy(self, take_register(self, id), port(n, &self->program.inputs));
    } else if (n->opcode != FFM2_OP_OUTPUT) {
        task t = {
            .command = commands[n->opcode], .constant = (uint16_t)n->index, .digit = n->digit};

        t.a = n->predecessors[0] != 0 ? consume(self, n->predecessors[0]) : 0;
        t.b = n->predecessors[1] != 0 ? consume(self, n->predecessors[1]) : t.a;
        t.d = take_register(self, id);
        emit(self, t);
    }
}

static lowering start_lowering(const graph *g, const unsigned *order, size_t count, unsigned places)
{
    lowering self = {.graph = g,
                     .reads_left = allocate(g->count, sizeof(unsigned)),
                     .register_of = allocate(g->count, 1),
                     .first_scratch = FIRST_PLACE + places};

    for (size_t k = 0; k < count; k++) {
        for (unsigned operand = 0; operand < NODE_OPERANDS; operand++) {
            self.reads_left[g->nodes[order[k]].predecessors[operand]]++;
        }
    }
    return self;
}

/* Outputs come last, as they take the inputs' registers. */
static device_program finish_lowering(lowering *self)
{
    for (unsigned id = 1; id < self->graph->count; id++) {
        const node *n = &self->graph->nodes[id];

        if (n->opcode == FFM2_OP_OUTPUT) {
            copy(self, port(n, &self->program.outputs), consume(self, n->predecessors[0]));
        }
    }
    end_passage(self);
    free(self->reads_left);
    free(self->register_of);
    return self->program;
}

device_program lower_unrolled(const graph *g, const schedule *order)
{
    lowering self = start_lowering(g, order->order, order->node_count, 0);

    for (size_t k = 0; k < order->node_count; k++) {
        lower_node(&self, order->order[k]);
    }
    return finish_lowering(&self);
}

device_program lower_by_turns(const graph *g)
{
    unsigned *order = allocate(g->count, sizeof(unsigned));
    size_t count = 0;
    unsigned places = 0;
    timing times;

    timing_init(&times, g);
    for (unsigned id = 1; id < g->count; id++) {
        const node *n = &g->nodes[id];

        if (times.is_needed[id] && !(n->is_second && times.is_needed[id - 1])) {
            order[count++] = id - n->is_second;
        }
        places = n->place > places ? n->place : places;
    }
    timing_clear(&times);

    lowering self = start_lowering(g, order, count, places);

    for (unsigned id = 1, k = 0; id < g->count; id++) {
        if (order[k] == id) {
            lower_node(&self, order[k++]);
        }
        if (g->nodes[id].ends_turn) {
            end_passage(&self);
        }
    }
    free(order);
    return finish_lowering(&self);
}

void device_program_clear(device_program *program)
{
    for (size_t k = 0; k < program->count; k++) {
        free(program->passages[k].tasks);
    }
    free(program->passages);
}
