/* In straight-line code every later use is known, so the value that gives up its register is always
 * the one needed last (Belady's rule). */
#include "soft_backend/kernels/kernel_assembly.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

#include "compiler/support.h"
#include "soft_backend/kernels/kernel_order.h"
#include "soft_backend/kernels/x86.h"
#include "soft_backend/layout.h"

enum {
    AVX2_REGISTERS = 16,
    AVX512_REGISTERS = 32,
    POINTER_REGISTERS = 8,
    NOWHERE = -1,
    NEVER = INT_MAX
};

/* Any call may change these. Pointers take turns in them. */
static const char *const pointer_registers[POINTER_REGISTERS] = {"rax", "rcx", "rdx", "rsi",
                                                                 "r8",  "r9",  "r10", "r11"};

typedef struct instruction_set {
    int registers;
    const char *prefix; /* of a register */
    const char *move;
} instruction_set;

static const instruction_set avx2 = {AVX2_REGISTERS, "%ymm", "vmovdqa"};
static const instruction_set avx512 = {AVX512_REGISTERS, "%zmm", "vmovdqa64"};

typedef struct location {
    int reg;
    int slot;
    int next_use; /* a place in the order */
} location;

typedef struct allocator {
    FILE *file;
    const kernel *kernel;
    const char *name;
    const instruction_set *set;
    const vector_id *order;
    int now;
    location *locations; /* by node */
    vector_id in_register[AVX512_REGISTERS];
    vector_id in_slot[FFM2_KERNEL_SPILL_BYTES / (AVX2_LANES * sizeof(uint64_t))];
    unsigned in_pointer_register[POINTER_REGISTERS]; /* the pointer plus 1 */
    unsigned pointers_fetched;
} allocator;

static bool reads(const allocator *a, int place, vector_id id)
{
    const vector_id *sources = a->kernel->nodes[a->order[place]].sources;

    return sources[0] == id || sources[1] == id || sources[2] == id;
}

static int use_after_now(const allocator *a, vector_id id)
{
    for (int place = a->now + 1; a->order[place] != 0; place++) {
        if (reads(a, place, id)) {
            return place;
        }
    }
    return NEVER;
}

static unsigned vector_bytes(const allocator *a)
{
    return a->kernel->lanes * (unsigned)sizeof(uint64_t);
}

static short_text register_name(const allocator *a, int reg)
{
    return format("%s%d", a->set->prefix, reg);
}

static short_text spill_address(const allocator *a, int slot)
{
    return format("%u(%%rdi)", FFM2_KERNEL_SPILL_OFFSET + vector_bytes(a) * (unsigned)slot);
}

/* Of a load or a store. It first fetches the pointer if need be. */
static short_text address(allocator *a, const vector_node *n)
{
    unsigned reg = 0;

    while (reg < POINTER_REGISTERS && a->in_pointer_register[reg] != n->pointer + 1) {
        reg++;
    }
    if (reg == POINTER_REGISTERS) {
        reg = a->pointers_fetched++ % POINTER_REGISTERS;
        a->in_pointer_register[reg] = n->pointer + 1;
        print(a->file, "\tmov %u(%%rdi), %%%s\n", 8 * n->pointer, pointer_registers[reg]);
    }
    return format("%u(%%%s)", n->immediate * vector_bytes(a), pointer_registers[reg]);
}

static short_text operand(allocator *a, vector_id id)
{
    const location *l = &a->locations[id];

    if (l->reg != NOWHERE) {
        return register_name(a, l->reg);
    }
    if (l->slot != NOWHERE) {
        return spill_address(a, l->slot);
    }
    return a->kernel->nodes[id].opcode == VECTOR_LOAD ? address(a, &a->kernel->nodes[id])
                                                      : format(".L%s_%u(%%rip)", a->name, id);
}

static void print_move(const allocator *a, short_text from, short_text to)
{
    print(a->file, "\t%s %s, %s\n", a->set->move, from.text, to.text);
}

static int next_use_of_register(const allocator *a, int reg)
{
    return a->in_register[reg] == 0 ? NEVER : a->locations[a->in_register[reg]].next_use;
}

static int least_needed_register(const allocator *a)
{
    int best = 0;

    for (int reg = 1; reg < a->set->registers; reg++) {
        best = next_use_of_register(a, reg) > next_use_of_register(a, best) ? reg : best;
    }
    return best;
}

static void spill(allocator *a, vector_id id)
{
    location *l = &a->locations[id];

    for (l->slot = 0; a->in_slot[l->slot] != 0;) {
        require((unsigned)++l->slot * vector_bytes(a) < FFM2_KERNEL_SPILL_BYTES,
                "a kernel spills too much");
    }
    a->in_slot[l->slot] = id;
    print_move(a, register_name(a, l->reg), spill_address(a, l->slot));
}

static int vacate_register(allocator *a)
{
    int reg = least_needed_register(a);
    vector_id id = a->in_register[reg];

    if (id != 0 && a->locations[id].slot == NOWHERE &&
        vector_operations[a->kernel->nodes[id].opcode].unit != UNIT_NONE) {
        spill(a, id);
    }
    a->locations[id].reg = NOWHERE;
    return reg;
}

static void assign(allocator *a, vector_id id, int reg)
{
    a->in_register[reg] = id;
    a->locations[id].reg = reg;
}

static void print_zeroing(FILE *file, int reg)
{
    print(file, "\tvpxord %%zmm%d, %%zmm%d, %%zmm%d\n", reg, reg, reg);
}

static void load(allocator *a, vector_id id)
{
    if (a->locations[id].reg == NOWHERE) {
        int reg = vacate_register(a);

        print_move(a, operand(a, id), register_name(a, reg));
        assign(a, id, reg);
    }
}

/* A source that may stay in memory is loaded only if it will be needed before what it displaces. */
static void load_if_worthwhile(allocator *a, vector_id id)
{
    int use = use_after_now(a, id);

    if (use < next_use_of_register(a, least_needed_register(a))) {
        load(a, id);
    }
}

static bool is_in_memory(const allocator *a, vector_id id)
{
    return a->locations[id].reg == NOWHERE;
}

static bool dies_in_register(const allocator *a, vector_id id)
{
    return id != 0 && !is_in_memory(a, id) && use_after_now(a, id) == NEVER;
}

/* An instruction reads at most one source from memory. Of two that may change places, this puts
 * last the one that should stay there, and loads the other. */
static void load_first(allocator *a, vector_id *first, vector_id *last, bool may_exchange)
{
    vector_id other = *first;

    if (may_exchange && is_in_memory(a, *first) &&
        (!is_in_memory(a, *last) || use_after_now(a, *last) < use_after_now(a, *first))) {
        *first = *last;
        *last = other;
    }
    if (*first != 0) {
        load(a, *first);
    }
    load_if_worthwhile(a, *last);
}

static void print_instruction(allocator *a, short_text start, vector_id first, vector_id last,
                              int reg)
{
    short_text source = operand(a, last);

    print(a->file, "\t%s %s, ", start.text, source.text);
    if (first != 0) {
        print(a->file, "%s, ", operand(a, first).text);
    }
    print(a->file, "%s\n", register_name(a, reg).text);
}

static int print_arithmetic(allocator *a, const vector_node *n)
{
    const vector_operation *operation = &vector_operations[n->opcode];
    vector_id first = n->sources[1] != 0 ? n->sources[0] : 0;
    vector_id last = n->sources[1] != 0 ? n->sources[1] : n->sources[0];

    load_first(a, &first, &last, operation->commutes);

    vector_id dying = dies_in_register(a, first) ? first : last;
    int reg = dies_in_register(a, dying) ? a->locations[dying].reg : vacate_register(a);

    print_instruction(a,
                      n->immediate != 0 ? format("%s $%u,", operation->mnemonic, n->immediate)
                                        : format("%s", operation->mnemonic),
                      first, last, reg);
    return reg;
}

/* A multiplication overwrites a source: with IFMA the addend, with FMA any. Best is one that is not
 * needed again, and then one in memory, whose load makes the copy. */
static int choose_overwritten(allocator *a, const vector_node *n)
{
    int chosen = 2;

    for (int s = 2; n->opcode == VECTOR_MULTIPLY_ADD && s >= 0; s--) {
        if (dies_in_register(a, n->sources[s])) {
            return s;
        }
        if (is_in_memory(a, n->sources[s]) &&
            (!is_in_memory(a, n->sources[chosen]) ||
             use_after_now(a, n->sources[s]) > use_after_now(a, n->sources[chosen]))) {
            chosen = s;
        }
    }
    return chosen;
}

static int print_multiplication(allocator *a, const vector_node *n)
{
    const char *mnemonic = vector_operations[n->opcode].mnemonic;
    int chosen = choose_overwritten(a, n);
    vector_id overwritten = n->sources[chosen];
    vector_id first = n->sources[chosen == 0 ? 1 : 0];
    vector_id last = n->sources[chosen == 2 ? 1 : 2];
    int reg = NOWHERE;

    load_first(a, &first, &last, true);
    if (chosen != 2) {
        load_if_worthwhile(a, overwritten);
    }
    if (dies_in_register(a, overwritten)) {
        reg = a->locations[overwritten].reg;
    } else if (overwritten != 0) {
        reg = vacate_register(a);
        print_move(a, operand(a, overwritten), register_name(a, reg));
    } else {
        reg = vacate_register(a);
        print_zeroing(a->file, reg);
    }

    /* The digits name the operands, in Intel's order, that are multiplied and then added. */
    const char *form = chosen == 2 ? "231pd" : (last == n->sources[2] ? "213pd" : "132pd");

    print_instruction(a, format("%s%s", mnemonic, n->opcode == VECTOR_MULTIPLY_ADD ? form : ""),
                      first, last, reg);
    return reg;
}

static void release_if_dead(allocator *a, vector_id id)
{
    location *l = &a->locations[id];

    l->next_use = use_after_now(a, id);
    if (l->next_use == NEVER && l->reg != NOWHERE) {
        a->in_register[l->reg] = 0;
    }
    if (l->next_use == NEVER && l->slot != NOWHERE) {
        a->in_slot[l->slot] = 0;
    }
}

static void print_operation(allocator *a, vector_id id)
{
    const vector_node *n = &a->kernel->nodes[id];
    int reg = NOWHERE;

    for (int s = 0; s < MAX_SOURCES; s++) {
        a->locations[n->sources[s]].next_use = a->now;
    }
    if (n->opcode == VECTOR_STORE) {
        load(a, n->sources[0]);
        print_move(a, operand(a, n->sources[0]), address(a, n));
    } else if (vector_operations[n->opcode].unit == UNIT_MULTIPLIER) {
        reg = print_multiplication(a, n);
    } else {
        reg = print_arithmetic(a, n);
    }
    for (int s = 0; s < MAX_SOURCES && n->sources[s] != 0; s++) {
        release_if_dead(a, n->sources[s]);
    }
    if (reg != NOWHERE) {
        assign(a, id, reg);
        a->locations[id].next_use = use_after_now(a, id);
    }
}

static void print_constants(const allocator *a)
{
    print(a->file, "\t.section .rodata\n\t.balign %u\n", vector_bytes(a));
    for (vector_id id = 1; id < a->kernel->count; id++) {
        const vector_node *n = &a->kernel->nodes[id];

        if (n->opcode == VECTOR_CONSTANT) {
            print(a->file, ".L%s_%u:\n\t.rept %u\n\t.quad 0x%" PRIx64 ", 0x%" PRIx64 "\n\t.endr\n",
                  a->name, id, a->kernel->lanes / 2, n->pair[0], n->pair[1]);
        }
    }
}

void print_kernel_assembly(FILE *file, const kernel *k, const char *name)
{
    vector_id *order = order_kernel(k);
    allocator a = {file,  k,
                   name,  k->lanes == AVX2_LANES ? &avx2 : &avx512,
                   order, .locations = allocate(k->count, sizeof(location))};

    for (vector_id id = 0; id < k->count; id++) {
        a.locations[id] = (location){NOWHERE, NOWHERE, NEVER};
    }
    print_constants(&a);
    x86_begin_function(file, name);
    for (; order[a.now] != 0; a.now++) {
        print_operation(&a, order[a.now]);
    }
    print(file, "\tvzeroupper\n");
    x86_end_function(file, name);
    free(a.locations);
    free(order);
}

/* VZEROALL reaches only the first half. The convention lets any call change all of them. */
void print_register_wipe(FILE *file, unsigned lanes, const char *name)
{
    x86_begin_function(file, name);
    for (int reg = AVX2_REGISTERS; lanes == AVX512_LANES && reg < AVX512_REGISTERS; reg++) {
        print_zeroing(file, reg);
    }
    print(file, "\tvzeroall\n");
    x86_end_function(file, name);
}
