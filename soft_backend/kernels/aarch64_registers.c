#include "soft_backend/kernels/aarch64_registers.h"

#include <limits.h>
#include <stdlib.h>

#include "compiler/support.h"

/* In steps: how early an operand is loaded, and how far apart the uses of two words may be for one
 * instruction to move both. */
enum {
    LOAD_AHEAD = 4,
    PAIR_DISTANCE = 48
};

enum {
    REGISTERS = 31,
    PLATFORM_REGISTER = 18, /* never touched; those above it must be saved */
    FRAME_POINTER = 29,
    STACK_POINTER = 31,
    NO_REGISTER = -1,
    PAIR_BYTES = 16,
    SPILLS = A64_SPILL_BYTES / PAIR_BYTES,
    /* LDP and STP take offsets from minus this up to just below it. */
    PAIR_REACH = 512,
    NEVER = INT_MAX
};

_Static_assert(A64_SPILL_BYTES <= 2 * PAIR_REACH, "sp or x29 reaches every spill");

typedef struct address {
    int base; /* or NO_REGISTER */
    int offset;
} address;

typedef struct whereabouts {
    int reg;
    address home;
    a64_value neighbour; /* in the word before or after its home */
    int last_use;
} whereabouts;

/* Times are indices into `order`. */
typedef struct allocator {
    FILE *file;
    const a64_code *code;
    a64_value order[A64_MAX_STEPS];
    int count;
    int now;
    whereabouts values[1 + A64_MAX_STEPS];
    a64_value held[REGISTERS];
    int reserved_until[REGISTERS];
    int spill_free_from[SPILLS];
    int stored_words; /* d is written from its start */
    a64_needs needs;
} allocator;

static const a64_step *step_at(const allocator *al, int time)
{
    return &al->code->steps[al->order[time]];
}

static int next_use(const allocator *al, a64_value v)
{
    for (int time = al->now; v != A64_ZERO && time <= al->values[v].last_use; time++) {
        if (step_at(al, time)->a == v || step_at(al, time)->b == v) {
            return time;
        }
    }
    return NEVER;
}

static bool has_home(const allocator *al, a64_value v)
{
    return al->values[v].home.base != NO_REGISTER;
}

static short_text name(const allocator *al, a64_value v)
{
    require(v == A64_ZERO || al->values[v].reg != NO_REGISTER, "a value has lost its register");
    return v == A64_ZERO ? format("xzr") : format("x%d", al->values[v].reg);
}

/* `kind` is "ld" or "st". */
static void transfer(const allocator *al, const char *kind, a64_value first, a64_value second,
                     address at)
{
    if (second == A64_ZERO) {
        print(al->file, "\t%sr %s", kind, name(al, first).text);
    } else {
        print(al->file, "\t%sp %s, %s", kind, name(al, first).text, name(al, second).text);
    }
    if (at.base == STACK_POINTER && (second == A64_ZERO || at.offset < PAIR_REACH)) {
        print(al->file, ", [sp, #%d]\n", at.offset);
    } else if (at.base == STACK_POINTER) {
        print(al->file, ", [x%d, #%d]\n", FRAME_POINTER, at.offset - A64_SPILL_BYTES);
    } else {
        print(al->file, ", [x%d, #%d]\n", at.base, at.offset);
    }
}

/* Room for two words. */
static address take_spill(allocator *al, int until)
{
    for (int spill = 0; spill < SPILLS; spill++) {
        if (al->spill_free_from[spill] <= al->now) {
            al->spill_free_from[spill] = until + 1;
            return (address){STACK_POINTER, PAIR_BYTES * spill};
        }
    }
    stop("an AArch64 function spills too much");
}

/* STP stores a second word at no cost. The best is one that is wanted back at the same time. */
static void spill(allocator *al, a64_value v)
{
    int wanted = next_use(al, v);
    a64_value other = A64_ZERO;
    int nearest = PAIR_DISTANCE;

    for (int reg = 0; reg < REGISTERS; reg++) {
        a64_value held = al->held[reg];
        int distance = abs(next_use(al, held) - wanted);

        if (held != v && !has_home(al, held) && distance < nearest) {
            other = held;
            nearest = distance;
        }
    }

    whereabouts *first = &al->values[v], *second = &al->values[other];

    first->home =
        take_spill(al, first->last_use > second->last_use ? first->last_use : second->last_use);
    first->neighbour = other;
    if (other != A64_ZERO) {
        second->home = (address){first->home.base, first->home.offset + 8};
        second->neighbour = v;
    }
    transfer(al, "st", v, other, first->home);
}

/* Takes the lowest free register, or else that of the value which is needed last. */
static void give_register(allocator *al, a64_value v)
{
    int best = NO_REGISTER;
    int latest = -1;

    for (int reg = 0; reg < REGISTERS; reg++) {
        int use = next_use(al, al->held[reg]);

        if (al->reserved_until[reg] < al->now && use > latest) {
            best = reg;
            latest = use;
        }
    }

    a64_value evicted = al->held[best];

    if (latest != NEVER && !has_home(al, evicted)) {
        spill(al, evicted);
    }
    al->values[evicted].reg = NO_REGISTER;
    al->held[best] = v;
    al->values[v].reg = best;
    al->needs.frame |= best > PLATFORM_REGISTER;
}

static void prepare_load(allocator *al, a64_value v)
{
    const a64_step *step = &al->code->steps[v];

    require(step->operation != A64_WORD || step->pointer == A64_CONSTANTS ||
                step->index >= al->stored_words,
            "an operand is read after the result may have replaced it");
    give_register(al, v);
}

static void load(allocator *al, a64_value v)
{
    const whereabouts *own = &al->values[v];
    a64_value other = own->neighbour;

    if (v == A64_ZERO || own->reg != NO_REGISTER) {
        return;
    }
    prepare_load(al, v);
    if (al->values[other].reg != NO_REGISTER || next_use(al, other) > al->now + PAIR_DISTANCE) {
        transfer(al, "ld", v, A64_ZERO, own->home);
        return;
    }
    prepare_load(al, other);
    if (own->home.offset < al->values[other].home.offset) {
        transfer(al, "ld", v, other, own->home);
    } else {
        transfer(al, "ld", other, v, al->values[other].home);
    }
}

static void write_step(allocator *al)
{
    static const char *const mnemonics[] = {
        [A64_MUL] = "mul", [A64_UMULH] = "umulh", [A64_ADD] = "add", [A64_ADDS] = "adds",
        [A64_ADC] = "adc", [A64_ADCS] = "adcs",   [A64_SUB] = "sub", [A64_SUBS] = "subs",
        [A64_SBC] = "sbc", [A64_SBCS] = "sbcs",   [A64_AND] = "and", [A64_AND_SIGN] = "and"};
    a64_value v = al->order[al->now];
    const a64_step *step = step_at(al, al->now);
    short_text a = name(al, step->a), b = name(al, step->b);

    /* From here on, an operand that is not needed again leaves its register to the result. */
    al->now++;
    if (step->operation == A64_STORE) {
        transfer(al, "st", step->a, step->b, (address){A64_D, 8 * step->index});
        al->stored_words = step->index + (step->b == A64_ZERO ? 1 : 2);
        return;
    }
    if (next_use(al, v) == NEVER) {
        v = A64_ZERO; /* only its carry counts */
    } else {
        give_register(al, v);
    }
    if (step->operation == A64_CARRY_MASK) {
        print(al->file, "\tcsetm %s, cs\n", name(al, v).text);
    } else {
        print(al->file, "\t%s %s, %s, %s%s\n", mnemonics[step->operation], name(al, v).text, a.text,
              b.text, step->operation == A64_AND_SIGN ? ", lsr #63" : "");
    }
}

static void find_last_uses(allocator *al)
{
    for (a64_value v = 0; v <= al->code->last; v++) {
        al->values[v] = (whereabouts){.reg = NO_REGISTER, .home.base = NO_REGISTER, .last_use = -1};
    }
    for (int time = 0; time < al->count; time++) {
        al->values[step_at(al, time)->a].last_use = time;
        al->values[step_at(al, time)->b].last_use = time;
    }
    al->values[A64_ZERO].last_use = -1;
}

/* A pointer keeps its register while a word behind it may be loaded, and so never meets data. */
static void place_words(allocator *al)
{
    for (int reg = 0; reg < REGISTERS; reg++) {
        bool is_fixed = reg == A64_D || reg == PLATFORM_REGISTER || reg == FRAME_POINTER;

        al->reserved_until[reg] = is_fixed ? NEVER : -1;
    }
    for (a64_value v = 1; v <= al->code->last; v++) {
        const a64_step *step = &al->code->steps[v], *before = step - 1;
        whereabouts *own = &al->values[v];

        if (step->operation != A64_WORD) {
            continue;
        }
        own->home = (address){(int)step->pointer, 8 * step->index};
        if (v > 1 && before->operation == A64_WORD && before->pointer == step->pointer &&
            before->index + 1 == step->index && al->values[v - 1].neighbour == A64_ZERO) {
            own->neighbour = v - 1;
            al->values[v - 1].neighbour = v;
        }
        if (own->last_use > al->reserved_until[step->pointer]) {
            al->reserved_until[step->pointer] = own->last_use;
        }
        al->needs.constants |= step->pointer == A64_CONSTANTS;
    }
}

a64_needs a64_write_steps(FILE *file, const a64_code *code)
{
    allocator *al = allocate(1, sizeof *al);

    al->file = file;
    al->code = code;
    al->count = a64_order(code, al->order);
    find_last_uses(al);
    place_words(al);
    while (al->now < al->count) {
        for (int time = al->now; time <= al->now + LOAD_AHEAD && time < al->count; time++) {
            const a64_value operands[] = {step_at(al, time)->a, step_at(al, time)->b};

            for (int k = 0; k < 2; k++) {
                if (has_home(al, operands[k])) {
                    load(al, operands[k]);
                }
            }
        }
        write_step(al);
    }

    a64_needs needs = al->needs;

    free(al);
    return needs;
}
