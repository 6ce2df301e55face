/*
 * Multiplication by a prepared factor. Row k of a table is congruent to the factor times W^k, and
 * reduced. The sum of the rows, each times word k of the other factor, is then congruent to the
 * product, but only one word longer than p. That leaves little of the reduction to do. Every row
 * is read, in order, whatever the values are.
 *
 * With s = (a0 - a1) b1, the product is s + a0 (b0 - b1) + (s + a1 (b0 + b1)) i. In this form the
 * third of b's numbers follows from the other two without a bias or a reduction.
 */
#include "soft_backend/kernels/mulx_emitter.h"

/* The numbers in a row. */
enum {
    IMAGINARY,
    DIFFERENCE,
    SUM,
    ROW_NUMBERS
};

static int row_bytes(const mulx_emitter *e)
{
    return 8 * ROW_NUMBERS * e->n;
}

/* The block's d_pointer walks through the rows, and the first word of `right` counts them. */
static void emit_prepare(const mulx_emitter *e)
{
    FILE *file = e->file;
    mulx_block b = mulx_block_at(e, 0);
    const char *row = b.d_pointer.text;
    const char *rows_left = b.right.at[0].text;
    adx_number sum = mulx_short_sum(e, &b);
    adx_number r = words_of(&sum, 0, e->n);

    mulx_begin_with_blocks(e, "fp2_prepare", 1, 1);
    print(file, "\tmov %%rdi, %%rdx\n\tmovq $%d, %s\n", e->n, rows_left);
    adx_add(file, mulx_part(e, "%rdx", IMAGINARY), mulx_part(e, "%rbx", 1), e->bias);
    adx_add(file, r, mulx_part(e, "%rbx", 0), e->double_bias);
    adx_subtract(file, r, r, mulx_part(e, "%rbx", 1));
    print(file, "\tjmp .Lfinish_row_%s\n.Lnext_row_%s:\n", e->name, e->name);
    for (int number = IMAGINARY; number <= DIFFERENCE; number++) {
        print(file, "\tmovq $0, %s\n", sum.at[0].text);
        adx_move(file, words_of(&sum, 1, e->n), mulx_part(e, "%rdx", number));
        mulx_transfer(e, "call", "short_reduction");
        print(file, "\tmov %s, %%rdx\n", row);
        if (number == IMAGINARY) {
            adx_move(file, mulx_part(e, "%rdx", ROW_NUMBERS + IMAGINARY), r);
        }
    }
    print(file, "\tadd $%d, %%rdx\n\tmov %%rdx, %s\n", row_bytes(e), row);
    print(file, ".Lfinish_row_%s:\n", e->name);
    adx_move(file, mulx_part(e, "%rdx", DIFFERENCE), r);
    adx_add(file, r, r, mulx_part(e, "%rdx", IMAGINARY));
    adx_add(file, r, r, mulx_part(e, "%rdx", IMAGINARY));
    adx_move(file, mulx_part(e, "%rdx", SUM), r);
    print(file, "\tdecq %s\n\tjnz .Lnext_row_%s\n", rows_left, e->name);
    mulx_end_with_last_block(e, "fp2_prepare");
}

/* `table_product_plus` adds to the sum that it finds. The first word of the block's `right` points
 * to its number in row 0. */
static void emit_table_product(const mulx_emitter *e, bool has_addend)
{
    const char *name = has_addend ? "table_product_plus" : "table_product";
    mulx_block b = mulx_block_of_subroutine(e);
    short_text pointer = in_registers(ADX_REGISTERS - 1, 1).at[0];
    adx_row row = {.b = mulx_part(e, pointer.text, 0), .columns = mulx_short_sum(e, &b)};

    mulx_begin(e, name);
    print(e->file, "\tmov %s, %s\n\tmov %s, %%rdx\n", b.right.at[0].text, pointer.text,
          b.left.at[0].text);
    if (has_addend) {
        adx_add_row(e->file, &row);
        print(e->file, ".Llater_table_rows_%s:\n", e->name);
        row.flags_are_clear = true; /* by the step to the row, as a pointer does not overflow */
        for (int k = 1; k < e->n; k++) {
            print(e->file, "\tadd $%d, %s\n\tmov %s, %%rdx\n", row_bytes(e), pointer.text,
                  b.left.at[k].text);
            adx_add_row(e->file, &row);
        }
    } else {
        adx_set_row(e->file, &row);
        print(e->file, "\tjmp .Llater_table_rows_%s\n", e->name);
    }
    mulx_end(e, name);
}

/* Where the block at `index` keeps a product of n + 1 words. */
static adx_number short_product(const mulx_emitter *e, int index)
{
    mulx_block b = mulx_block_at(e, index);

    b.low.at[b.low.count++] = b.high.at[0];
    return b.low;
}

/* There is a block for each number of a row. */
static void emit_mul_prepared(const mulx_emitter *e)
{
    FILE *file = e->file;
    adx_number r = in_registers(0, e->n);
    mulx_block top = mulx_block_at(e, 0);
    adx_number sum = mulx_short_sum(e, &top);

    mulx_begin_with_blocks(e, "fp2_mul_prepared", ROW_NUMBERS, 2);
    for (int number = 0; number < ROW_NUMBERS; number++) {
        print(file, "\tlea %d(%%rdx), %%rax\n\tmov %%rax, %s\n", 8 * number * e->n,
              mulx_block_at(e, number).right.at[0].text);
    }
    adx_add(file, r, mulx_part(e, "%rbx", 0), e->double_bias);
    adx_move(file, mulx_block_at(e, DIFFERENCE).left, r);
    adx_subtract(file, r, r, mulx_part(e, "%rbx", 1));
    adx_move(file, mulx_block_at(e, IMAGINARY).left, r);
    adx_add(file, mulx_block_at(e, SUM).left, mulx_part(e, "%rbx", 1), e->bias);
    mulx_transfer(e, "call", "table_product");
    adx_move(file, short_product(e, 0), sum);
    for (int dropped = 1; dropped <= 2; dropped++) {
        adx_number shared = short_product(e, -dropped);

        /* The first time, the registers still hold their words. */
        for (int k = 0; k < sum.count && dropped == 1; k++) {
            shared.at[k] = is_register(sum.at[k].text) ? sum.at[k] : shared.at[k];
        }
        mulx_drop_block(e);
        adx_move(file, sum, shared);
        mulx_transfer(e, "call", "table_product_plus");
        mulx_transfer(e, "call", "short_reduction");
        print(file, "\tmov %s, %%rbx\n", top.d_pointer.text);
        adx_move(file, mulx_part(e, "%rbx", 0), sum);
    }
    mulx_end_with_last_block(e, "fp2_mul_prepared");
}

void emit_mulx_tables(const mulx_emitter *e)
{
    emit_mulx_short_reduction(e);
    emit_table_product(e, false);
    emit_table_product(e, true);
    emit_prepare(e);
    emit_mul_prepared(e);
}
