/* The MULX path's assembly: schoolbook products, and on those the formulas of portable.c. */
#include "soft_backend/kernels/emit.h"
#include "soft_backend/kernels/mulx_emitter.h"
#include "soft_backend/kernels/x86.h"

/* The registers turn by one with each row, and are back in order after the last. */
static adx_row begin_product_row(const mulx_emitter *e, const mulx_block *b, int index)
{
    adx_row row = {.b = b->right,
                   .columns.count = e->n + 1,
                   .store_to = b->low.at[index].text,
                   .zero = e->zero.text};

    for (int k = 0; k <= e->n; k++) {
        row.columns.at[k] = in_registers((index + k) % e->n, 1).at[0];
    }
    print(e->file, "\tmov %s, %%rdx\n", b->left.at[index].text);
    return row;
}

/* Line 1 of the paper's Algorithm 3. It leaves the high half in the first registers, and
 * `product_plus` adds the number that it finds there. */
static void emit_product(const mulx_emitter *e, bool has_addend)
{
    const char *name = has_addend ? "product_plus" : "product";
    mulx_block b = mulx_block_of_subroutine(e);

    mulx_begin(e, name);
    adx_keep_in_registers(e->file, &b.right, e->n);

    adx_row row = begin_product_row(e, &b, 0);

    if (has_addend) {
        adx_add_row(e->file, &row);
        print(e->file, ".Llater_rows_%s:\n", e->name);
        for (int index = 1; index < e->n; index++) {
            row = begin_product_row(e, &b, index);
            adx_add_row(e->file, &row);
        }
    } else {
        adx_set_row(e->file, &row);
        print(e->file, "\tjmp .Llater_rows_%s\n", e->name);
    }
    mulx_end(e, name);
}

static void reduce_product(const mulx_emitter *e)
{
    mulx_transfer(e, "call", "product");
    mulx_transfer(e, "call", "reduction");
}

static void emit_partwise(const mulx_emitter *e, const char *operation,
                          void (*emit)(FILE *file, adx_number d, adx_number a, adx_number b))
{
    mulx_begin(e, operation);
    for (int index = 0; index < 2; index++) {
        emit(e->file, mulx_part(e, "%rdi", index), mulx_part(e, "%rsi", index),
             mulx_part(e, "%rdx", index));
    }
    mulx_end(e, operation);
}

static void emit_fp2_mul(const mulx_emitter *e)
{
    FILE *file = e->file;
    mulx_block shared = mulx_block_at(e, 0);
    mulx_block real = mulx_block_at(e, 1);
    mulx_block imaginary = mulx_block_at(e, 2);
    adx_number r = in_registers(0, e->n);

    mulx_begin_with_blocks(e, "fp2_mul", 3, 2);
    adx_add(file, shared.right, mulx_part(e, "%rdx", 0), e->bias);
    adx_add(file, imaginary.left, mulx_part(e, "%rbx", 0), e->bias);
    adx_add(file, r, mulx_part(e, "%rbx", 1), e->bias);
    adx_move(file, real.left, r);
    adx_add(file, r, r, imaginary.left);
    adx_move(file, shared.left, r);
    adx_subtract(file, r, e->double_bias, mulx_part(e, "%rdx", 0));
    adx_subtract(file, real.right, r, mulx_part(e, "%rdx", 1));
    adx_add(file, r, r, mulx_part(e, "%rdx", 1));
    adx_move(file, imaginary.right, r);
    mulx_transfer(e, "call", "product");
    adx_move(file, shared.high, r);
    for (int dropped = 1; dropped <= 2; dropped++) {
        mulx_drop_block(e);
        shared = mulx_block_at(e, -dropped);
        adx_move(file, r, shared.low);
        mulx_transfer(e, "call", "product_plus");
        adx_add(file, r, r, shared.high);
        mulx_transfer(e, "call", "reduction");
    }
    mulx_end_with_last_block(e, "fp2_mul");
}

static void emit_fp2_sqr(const mulx_emitter *e)
{
    FILE *file = e->file;
    mulx_block real = mulx_block_at(e, 0);
    mulx_block imaginary = mulx_block_at(e, 1);
    adx_number r = in_registers(0, e->n);

    mulx_begin_with_blocks(e, "fp2_sqr", 2, 2);
    adx_add(file, r, mulx_part(e, "%rbx", 0), e->double_bias);
    adx_subtract(file, real.left, r, mulx_part(e, "%rbx", 1));
    adx_add(file, r, r, mulx_part(e, "%rbx", 1));
    adx_move(file, real.right, r);
    adx_add(file, r, r, real.left);
    adx_move(file, imaginary.left, r);
    adx_add(file, imaginary.right, mulx_part(e, "%rbx", 1), e->bias);
    reduce_product(e);
    mulx_drop_block(e);
    reduce_product(e);
    mulx_end_with_last_block(e, "fp2_sqr");
}

static void emit_fp_mul(const mulx_emitter *e)
{
    mulx_block only = mulx_block_at(e, 0);
    adx_number r = in_registers(0, e->n);

    mulx_begin_with_blocks(e, "fp_mul", 1, 1);
    adx_move(e->file, r, mulx_part(e, "%rbx", 0));
    adx_move(e->file, only.left, r);
    adx_move(e->file, r, mulx_part(e, "%rdx", 0));
    adx_move(e->file, only.right, r);
    reduce_product(e);
    mulx_end_with_last_block(e, "fp_mul");
}

void emit_mulx(FILE *file)
{
    x86_begin_file(file);
    for (size_t index = 0; index < FFM2_ALGORITHM_COUNT; index++) {
        mulx_emitter e = mulx_begin_set(file, &parameter_sets[index]);

        emit_product(&e, false);
        emit_product(&e, true);
        emit_mulx_reduction(&e);
        emit_partwise(&e, "fp2_add", adx_add);
        emit_partwise(&e, "fp2_sub", adx_subtract);
        emit_fp2_mul(&e);
        emit_fp2_sqr(&e);
        emit_fp_mul(&e);
        if (e.division.allows_tables) {
            emit_mulx_tables(&e);
        }
    }
}
