/* FFM2 on the MULX path: lines 2 to 7 of the paper's Algorithm 3, in the shape of division.h. */
#include "soft_backend/kernels/mulx_emitter.h"

/* x is X from the top word of p up. */
static void load_source_word(FILE *file, const estimate *shape, const adx_number *x, int index)
{
    int bits = shape->source_bit % 64;

    print(file, "\tmov %s, %%rdx\n", x->at[index].text);
    if (bits > 0 && is_register(x->at[index + 1].text)) {
        print(file, "\tshrd $%d, %s, %%rdx\n", bits, x->at[index + 1].text);
    } else if (bits > 0) {
        print(file, "\tmov %s, %%rax\n\tshrd $%d, %%rax, %%rdx\n", x->at[index + 1].text, bits);
    }
}

/* Line 4, the quotient. The columns are the fractions' and then q's. Row k opens column k + 1. */
static void emit_estimate(const mulx_emitter *e, const estimate *shape,
                          const adx_number *reciprocal, const adx_number *x,
                          const adx_number *columns)
{
    for (int k = 0; k < shape->rows; k++) {
        adx_row row = {.b = words_of(reciprocal, shape->rows - 1 - k, k + 1),
                       .columns = words_of(columns, 0, k + 2 <= columns->count ? k + 2 : k + 1),
                       .drops_lowest = !shape->adds_fractions,
                       .zero = e->zero.text};

        load_source_word(e->file, shape, x, k);
        (k == 0 ? adx_set_row : adx_add_row)(e->file, &row);
    }
}

/* Lines 4 and 5: sum -= q T, in the words of p alone. That uses up q's registers. Its words in
 * memory pass through `spare`. */
static void emit_remainder(const mulx_emitter *e, const adx_number *sum, const adx_number *q,
                           const char *spare)
{
    int shift = e->division.shift;

    for (int k = 0; k < q->count && shift + k < e->n; k++) {
        int length = e->n - shift - k;
        adx_row row = {.b = words_of(&e->negated_divisor, 0, length),
                       .columns = words_of(sum, shift + k, length)};
        const char *last = q->at[k].text;

        if (!is_register(last)) {
            print(e->file, "\tmov %s, %s\n", last, spare);
            last = spare;
        }
        if (length > 1) {
            print(e->file, "\tmov %s, %%rdx\n", last);
        }
        print(e->file, "\timul %s, %s\n", row.b.at[length - 1].text, last);
        adx_add_cut_row(e->file, &row, last);
    }
}

/* Each row frees the register of a word of X, and needs one for a word of q. The fractions and q's
 * lowest word need two more, for which the top of X may have to make room. */
static adx_number estimate_full_quotient(const mulx_emitter *e, const mulx_block *b)
{
    const estimate *shape = &e->division.full;
    int n = e->n;
    int extra = shape->adds_fractions ? 2 : 1;
    int kept = n + extra <= ADX_REGISTERS ? n : ADX_REGISTERS - extra;
    adx_number high = in_registers(0, n);
    adx_number extras = in_registers(kept, extra);
    adx_number x = {n + 1, {b->low.at[n - 1]}};
    adx_number columns = {n + 1, {extras.at[extra - 1], extras.at[0]}};
    adx_number reciprocal = e->reciprocal;

    for (int k = 0; k < n; k++) {
        x.at[k + 1] = k < kept ? high.at[k] : b->high.at[k];
    }
    /* Only the last row can open its top column in the fractions' register. */
    require(shape->rows == n || kept + 1 >= n, "a division needs too many registers");
    for (int k = 1; k < n; k++) {
        columns.at[k + 1] = k <= kept ? high.at[k - 1] : columns.at[0];
    }
    adx_move(e->file, words_of(&x, 1, n), high);
    adx_keep_in_registers(e->file, &reciprocal, kept + extra);
    emit_estimate(e, shape, &reciprocal, &x, &columns);
    return words_of(&columns, 1, n);
}

/* Line 7 comes before the remainder. Below the divisor, X + q is the result already. From there up
 * it replaces q, so the words of q that are still needed go where the factors were. */
void emit_mulx_reduction(const mulx_emitter *e)
{
    int shift = e->division.shift;
    mulx_block b = mulx_block_of_subroutine(e);
    adx_number d = mulx_part(e, "%rbx", 0);

    mulx_begin(e, "reduction");

    adx_number q = estimate_full_quotient(e, &b);
    adx_number sum = q;
    adx_number needed = words_of(&q, 0, e->n - shift);
    short_text spare = shift > 0 ? q.at[0] : in_registers(e->n + 2, 1).at[0];

    for (int k = 0; k < shift; k++) {
        sum.at[k] = d.at[k];
    }
    for (int k = shift; k < needed.count; k++) {
        needed.at[k] = b.right.at[k];
    }
    adx_move(e->file, needed, q);
    print(e->file, "\tmov %s, %%rbx\n", b.d_pointer.text);
    adx_add(e->file, sum, q, b.low);
    emit_remainder(e, &sum, &needed, spare.text);
    print(e->file, "\tmov %s, %%rbx\n", b.d_pointer.text);
    adx_move(e->file, d, sum);
    mulx_end(e, "reduction");
}

adx_number mulx_short_sum(const mulx_emitter *e, const mulx_block *b)
{
    int n = e->n;

    if (n + 1 < ADX_REGISTERS) {
        return in_registers(0, n + 1);
    }

    adx_number sum = {n + 1, {b->right.at[1]}};

    for (int k = 1; k < n; k++) {
        sum.at[k] = in_registers(k - 1, 1).at[0];
    }
    sum.at[n] = b->right.at[2];
    return sum;
}

void emit_mulx_short_reduction(const mulx_emitter *e)
{
    mulx_block b = mulx_block_of_subroutine(e);
    adx_number whole = mulx_short_sum(e, &b);
    adx_number sum = words_of(&whole, 0, e->n);
    adx_number x = words_of(&whole, e->n - 1, 2);
    adx_number columns = {3, {{""}, in_registers(ADX_REGISTERS - 1, 1).at[0], x.at[1]}};
    adx_number q = words_of(&columns, 1, 2);

    mulx_begin(e, "short_reduction");
    emit_estimate(e, &e->division.brief, &e->short_reciprocal, &x, &columns);
    adx_add(e->file, sum, sum, q);
    emit_remainder(e, &sum, &q, q.at[0].text);
    mulx_end(e, "short_reduction");
}
