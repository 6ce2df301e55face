#include "soft_backend/kernels/aarch64_numbers.h"

#include "compiler/support.h"

/* On a Cortex-A72 a word product occupies the multiplier as long as several sums take. At this many
 * words, Karatsuba's method spares 8 of 32 multiply instructions for 21 others. */
enum {
    KARATSUBA_WORDS = 4
};

static a64_value record(a64_code *code, a64_operation operation, a64_value a, a64_value b)
{
    return a64_record(code, (a64_step){.operation = operation, .a = a, .b = b});
}

static a64_number zero(int count)
{
    require(count <= A64_MAX_WORDS, "an AArch64 number is too long");
    return (a64_number){.count = count};
}

a64_number a64_load(a64_code *code, a64_pointer pointer, int first, int count)
{
    a64_number x = zero(count);

    for (int k = 0; k < count; k++) {
        x.words[k] = a64_record(
            code, (a64_step){.operation = A64_WORD, .pointer = pointer, .index = first + k});
    }
    return x;
}

void a64_store(a64_code *code, int first, a64_number x)
{
    for (int k = 0; k < x.count; k += 2) {
        require(k + 1 == x.count || x.words[k + 1] != A64_ZERO, "a store would skip a word");
        a64_record(code, (a64_step){A64_STORE, x.words[k], x.words[k + 1], A64_D, first + k});
    }
}

a64_number a64_slice(a64_number x, int first, int count)
{
    a64_number slice = zero(count);

    for (int k = 0; k < count && first + k < x.count; k++) {
        slice.words[k] = x.words[first + k];
    }
    return slice;
}

a64_number a64_join(a64_number low, a64_number high)
{
    a64_number joined = a64_slice(low, 0, low.count + high.count);

    for (int k = 0; k < high.count; k++) {
        joined.words[low.count + k] = high.words[k];
    }
    return joined;
}

/* By whether a link takes a carry, and whether it gives one. */
typedef a64_operation chain_links[2][2];

static const chain_links adding = {{A64_ADD, A64_ADDS}, {A64_ADC, A64_ADCS}};
static const chain_links subtracting = {{A64_SUB, A64_SUBS}, {A64_SBC, A64_SBCS}};

/* The chain starts at the first word that can give a carry. */
static a64_number chain(a64_code *code, const chain_links links, a64_number x, a64_number y,
                        bool keeps_carry)
{
    a64_number result = zero(x.count > y.count ? x.count : y.count);
    bool has_started = false;

    for (int k = 0; k < result.count; k++) {
        if (!has_started && y.words[k] == A64_ZERO) {
            result.words[k] = x.words[k];
        } else if (!has_started && x.words[k] == A64_ZERO && links == adding) {
            result.words[k] = y.words[k];
        } else {
            result.words[k] = record(code, links[has_started][keeps_carry || k + 1 < result.count],
                                     x.words[k], y.words[k]);
            has_started = true;
        }
    }
    require(has_started || !keeps_carry, "an empty sum sets no carry");
    return result;
}

a64_number a64_add(a64_code *code, a64_number x, a64_number y)
{
    return chain(code, adding, x, y, false);
}

a64_number a64_subtract(a64_code *code, a64_number x, a64_number y)
{
    return chain(code, subtracting, x, y, false);
}

/* There is one carry flag, so a row takes two chains: its low halves with the top high half, and
 * then the other high halves. The rows so far never carry beyond that top word. */
a64_number a64_add_columns(a64_code *code, a64_number sum, a64_number x, a64_number y, int first,
                           int end)
{
    for (int row = 0; row < x.count && row < end; row++) {
        int top = row + y.count;
        a64_number lows = zero(top < end ? top + 1 : end);
        a64_number highs = lows;

        for (int column = row > first ? row : first; column < lows.count; column++) {
            if (column < top) {
                lows.words[column] = record(code, A64_MUL, x.words[row], y.words[column - row]);
            }
            if (column > row) {
                a64_number *halves = column < top ? &highs : &lows;

                halves->words[column] =
                    record(code, A64_UMULH, x.words[row], y.words[column - row - 1]);
            }
        }
        sum = a64_add(code, a64_add(code, sum, lows), highs);
    }
    return sum;
}

static a64_number masked(a64_code *code, a64_number x, a64_value mask)
{
    for (int k = 0; k < x.count; k++) {
        x.words[k] = record(code, A64_AND, x.words[k], mask);
    }
    return x;
}

/* (x0 + x1)(y0 + y1) mod B^count, for x0 and y0 of h words and a count of 2h or 2h + 1. With the
 * sums as s + c B^h and t + e B^h, that is s t + (c t + e s) B^h + c e B^2h. */
static a64_number multiply_sums(a64_code *code, a64_number x0, a64_number x1, a64_number y0,
                                a64_number y1, int count)
{
    int h = x0.count;
    a64_number s = chain(code, adding, x0, x1, true);
    a64_value c = record(code, A64_CARRY_MASK, A64_ZERO, A64_ZERO);
    a64_number t = chain(code, adding, y0, y1, true);
    a64_value e = record(code, A64_CARRY_MASK, A64_ZERO, A64_ZERO);
    a64_number for_carries = masked(code, t, c);

    if (count > 2 * h) {
        for_carries.words[for_carries.count++] = record(code, A64_AND_SIGN, c, e);
    }
    for_carries = a64_add(code, for_carries, masked(code, s, e));
    return a64_add(code, a64_multiply(code, s, t), a64_join(zero(h), for_carries));
}

/* Karatsuba's: x0 y0 + ((x0 + x1)(y0 + y1) - x0 y0 - x1 y1) B^h + x1 y1 B^2h. */
a64_number a64_multiply(a64_code *code, a64_number x, a64_number y)
{
    int n = x.count;
    int h = (n + 1) / 2;

    if (n < KARATSUBA_WORDS) {
        return a64_add_columns(code, zero(0), x, y, 0, 2 * n);
    }

    a64_number x0 = a64_slice(x, 0, h), x1 = a64_slice(x, h, n - h);
    a64_number y0 = a64_slice(y, 0, h), y1 = a64_slice(y, h, n - h);
    /* It ends as x0 y1 + x1 y0, which is below 2 B^n. */
    a64_number middle = multiply_sums(code, x0, x1, y0, y1, n + 1);
    a64_number low = a64_multiply(code, x0, y0);

    middle = a64_subtract(code, middle, low);

    a64_number high = a64_multiply(code, x1, y1);

    middle = a64_subtract(code, middle, high);
    return a64_add(code, a64_join(low, high), a64_join(zero(h), middle));
}
