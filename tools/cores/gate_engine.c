/*
 * Runs the circuit of gate_circuit.py, cycle by cycle. Only nodes whose inputs changed are looked
 * at, so a board that waits for its serial line costs little.
 */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* These and the two structures are as in gate_circuit.py. */
enum {
    TABLE,
    MULTIPLY,
    ADD,
    READ,
    REGISTER,
    WRITE
};

typedef struct node {
    uint64_t kind;
    uint64_t data;
    uint64_t first_pin; /* the inputs, and then the outputs */
    uint64_t inputs;
    uint64_t outputs;
} node;

typedef struct circuit {
    const node *nodes; /* those without a clock in order, padded to whole words of `stale` */
    const uint32_t *pins;
    const uint32_t *first_reader; /* by net, in `readers` */
    const uint32_t *readers;
    uint8_t *levels;
    uint8_t *memory;
    uint64_t *stale;   /* a bit for each node */
    uint32_t *changes; /* room for a net of each clocked node */
    uint64_t logic_words;
    uint64_t words;
} circuit;

enum {
    SUM_BITS = 48,
    ADDRESS_BITS = 16
};

void gates_put(const circuit *self, const uint32_t *nets, size_t count, const char *digits);
void gates_get(const circuit *self, const uint32_t *nets, size_t count, char *digits);
void gates_run(const circuit *self, size_t cycles);

static void drive(const circuit *self, uint32_t net, bool level)
{
    if (self->levels[net] != level) {
        self->levels[net] = level;
        for (uint32_t k = self->first_reader[net]; k < self->first_reader[net + 1]; k++) {
            self->stale[self->readers[k] / 64] |= UINT64_C(1) << self->readers[k] % 64;
        }
    }
}

static uint64_t number(const circuit *self, const uint32_t *nets, uint64_t count)
{
    uint64_t value = 0;

    for (uint64_t k = 0; k < count; k++) {
        value |= (uint64_t)self->levels[nets[k]] << k;
    }
    return value;
}

static uint64_t signed_number(const circuit *self, const uint32_t *nets, uint64_t count)
{
    return number(self, nets, count) - ((uint64_t)self->levels[nets[count - 1]] << count);
}

static uint64_t evaluate(const circuit *self, const node *each, const uint32_t *in)
{
    switch (each->kind) {
    case TABLE:
        return each->data >> number(self, in, each->inputs);
    case MULTIPLY:
        return signed_number(self, in, each->data) *
               signed_number(self, in + each->data, each->inputs - each->data);
    case ADD:
        return self->levels[in[0]] + number(self, in + 1, SUM_BITS) +
               number(self, in + 1 + SUM_BITS, SUM_BITS);
    default:
        return self->memory[each->data + number(self, in, ADDRESS_BITS)];
    }
}

static void settle(const circuit *self)
{
    for (uint64_t word = 0; word < self->logic_words; word++) {
        while (self->stale[word] != 0) {
            const node *each = &self->nodes[64 * word + (size_t)__builtin_ctzll(self->stale[word])];
            const uint32_t *in = self->pins + each->first_pin;
            uint64_t value = evaluate(self, each, in);

            self->stale[word] &= self->stale[word] - 1;
            for (uint64_t k = 0; k < each->outputs; k++) {
                drive(self, in[each->inputs + k], value >> k & 1);
            }
        }
    }
}

static void clock_edge(const circuit *self)
{
    size_t count = 0;

    for (uint64_t word = self->logic_words; word < self->words; word++) {
        uint64_t waiting = self->stale[word];

        for (self->stale[word] = 0; waiting != 0; waiting &= waiting - 1) {
            const node *each = &self->nodes[64 * word + (size_t)__builtin_ctzll(waiting)];
            const uint32_t *in = self->pins + each->first_pin;
            uint8_t level = self->levels[in[0]];

            if (each->kind == REGISTER && level != self->levels[in[1]]) {
                self->changes[count++] = in[1];
            } else if (each->kind == WRITE && self->levels[in[1]]) {
                uint8_t *bit = &self->memory[each->data + number(self, in + 2, ADDRESS_BITS)];

                /* Its output flips to wake the readers. It stays stale, as another may write. */
                if (*bit != level) {
                    self->changes[count++] = in[each->inputs];
                }
                *bit = level;
                self->stale[word] |= waiting & -waiting;
            }
        }
    }
    for (size_t k = 0; k < count; k++) {
        drive(self, self->changes[k], !self->levels[self->changes[k]]);
    }
}

/* The digits are binary, and the highest is first. */
void gates_put(const circuit *self, const uint32_t *nets, size_t count, const char *digits)
{
    for (size_t k = 0; k < count; k++) {
        drive(self, nets[k], digits[count - 1 - k] == '1');
    }
}

void gates_get(const circuit *self, const uint32_t *nets, size_t count, char *digits)
{
    settle(self);
    for (size_t k = 0; k < count; k++) {
        digits[count - 1 - k] = self->levels[nets[k]] ? '1' : '0';
    }
}

void gates_run(const circuit *self, size_t cycles)
{
    for (size_t cycle = 0; cycle < cycles; cycle++) {
        settle(self);
        clock_edge(self);
    }
}
