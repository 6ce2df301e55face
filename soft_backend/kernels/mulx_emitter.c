#include "soft_backend/kernels/mulx_emitter.h"

#include "soft_backend/kernels/x86.h"

static const char *const saved_registers[] = {"rbx", "rbp", "r12", "r13", "r14", "r15"};

enum {
    SAVED_REGISTERS = sizeof saved_registers / sizeof saved_registers[0],
    /* A block's product lies this many blocks further up. */
    MOST_BLOCKS = 3
};

static adx_number emit_constant(const mulx_emitter *e, const char *name, const uint64_t *value,
                                int count)
{
    short_text label = format(".L%s_%s", name, e->name);

    print(e->file, "%s:\n", label.text);
    for (int k = 0; k < count; k++) {
        print(e->file, "\t.quad 0x%llx\n", (unsigned long long)value[k]);
    }
    return in_memory(label.text, 0, count);
}

mulx_emitter mulx_begin_set(FILE *file, const parameter_set *set)
{
    division d = division_for(set);
    mulx_emitter e = {.file = file, .name = set->name, .division = d, .n = d.words};

    print(file, "\t.section .rodata\n\t.balign 64\n");
    e.bias = emit_constant(&e, "bias", d.bias, e.n);
    e.double_bias = emit_constant(&e, "double_bias", d.double_bias, e.n);
    e.negated_divisor = emit_constant(&e, "negated_divisor", d.negated_divisor, e.n - d.shift);
    e.reciprocal = emit_constant(&e, "reciprocal", d.full.reciprocal, d.full.rows);
    e.short_reciprocal = emit_constant(&e, "short_reciprocal", d.brief.reciprocal, d.brief.rows);
    e.zero = emit_constant(&e, "zero", &(uint64_t){0}, 1).at[0];
    return e;
}

static short_text symbol(const mulx_emitter *e, const char *operation)
{
    return format("ffm2_mulx_%s_%s", operation, e->name);
}

void mulx_begin(const mulx_emitter *e, const char *operation)
{
    x86_begin_function(e->file, symbol(e, operation).text);
}

void mulx_end(const mulx_emitter *e, const char *operation)
{
    x86_end_function(e->file, symbol(e, operation).text);
}

void mulx_transfer(const mulx_emitter *e, const char *instruction, const char *operation)
{
    print(e->file, "\t%s %s\n", instruction, symbol(e, operation).text);
}

static int block_words(const mulx_emitter *e)
{
    return 2 * e->n + 1;
}

static mulx_block block_from_word(const mulx_emitter *e, int first)
{
    int n = e->n;
    int product = first + MOST_BLOCKS * block_words(e);

    return (mulx_block){in_memory("%rsp", first, n), in_memory("%rsp", first + n, n),
                        in_memory("%rsp", first + 2 * n, 1).at[0], in_memory("%rsp", product, n),
                        in_memory("%rsp", product + n, n)};
}

mulx_block mulx_block_at(const mulx_emitter *e, int index)
{
    return block_from_word(e, index * block_words(e));
}

/* It lies above the return address. */
mulx_block mulx_block_of_subroutine(const mulx_emitter *e)
{
    return block_from_word(e, 1);
}

void mulx_begin_with_blocks(const mulx_emitter *e, const char *operation, int blocks, int parts)
{
    mulx_begin(e, operation);
    for (int k = 0; k < SAVED_REGISTERS; k++) {
        print(e->file, "\tpush %%%s\n\t.cfi_adjust_cfa_offset 8\n\t.cfi_rel_offset %%%s, 0\n",
              saved_registers[k], saved_registers[k]);
    }
    x86_reserve_stack(e->file, 8 * (blocks + MOST_BLOCKS) * block_words(e));
    for (int index = blocks - parts; index < blocks; index++) {
        print(e->file, "\tmov %%rdi, %s\n", mulx_block_at(e, index).d_pointer.text);
        if (index + 1 < blocks) {
            print(e->file, "\tadd $%d, %%rdi\n", 8 * e->n);
        }
    }
    print(e->file, "\tmov %%rsi, %%rbx\n");
}

static void release_blocks(const mulx_emitter *e, int count)
{
    int bytes = 8 * count * block_words(e);

    print(e->file, "\tadd $%d, %%rsp\n\t.cfi_adjust_cfa_offset -%d\n", bytes, bytes);
}

void mulx_drop_block(const mulx_emitter *e)
{
    release_blocks(e, 1);
}

void mulx_end_with_last_block(const mulx_emitter *e, const char *operation)
{
    release_blocks(e, 1 + MOST_BLOCKS);
    for (int k = SAVED_REGISTERS; k-- > 0;) {
        print(e->file, "\tpop %%%s\n\t.cfi_adjust_cfa_offset -8\n", saved_registers[k]);
    }
    mulx_end(e, operation);
}
