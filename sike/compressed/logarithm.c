/* The four logarithms go side by side, so that their products fill a group. */
#include "sike/compressed/logarithm.h"

#include <string.h>

#include "base/error.h"

static const uint8_t *table_entry(const ffm2_workspace *w, const ffm2_torsion *group, unsigned row,
                                  unsigned digit)
{
    return ffm2_constant(&w->algorithm->constants, group->table + row * group->radix + digit);
}

static void apply(ffm2_workspace *w, ffm2_compressed_program id, ffm2_kept_powers *powers)
{
    size_t length = FFM2_PAIRINGS * w->element_bytes;

    memcpy(ffm2_element(w, FFM2_PORT_OPERANDS), powers->elements, length);
    ffm2_run_program(w, id);
    memcpy(powers->elements, ffm2_element(w, FFM2_PORT_RESULTS), length);
}

/* Takes out the digits that were found while the powers waited. The entry of digit 0 is 1. */
static void catch_up(ffm2_workspace *w, const ffm2_torsion *group, ffm2_kept_powers *powers,
                     unsigned found)
{
    while (powers->known < found) {
        uint8_t *factor = ffm2_element(w, FFM2_PORT_FACTORS);

        for (unsigned row = 0; row < FFM2_FACTORS; row++) {
            bool is_used = powers->known < found;

            for (size_t k = 0; k < FFM2_PAIRINGS; k++, factor += w->element_bytes) {
                unsigned digit = is_used ? w->log_digits[powers->known][k] : 0;

                memcpy(factor, table_entry(w, group, group->digits - powers->unknown, digit),
                       w->element_bytes);
            }
            powers->known += is_used;
            powers->unknown -= is_used;
        }
        apply(w, FFM2_PROGRAM_SCALE, powers);
    }
}

/* A multiple of the powers that holds only their lowest few digits. */
static void descend(ffm2_workspace *w, const ffm2_torsion *group, ffm2_kept_powers *lower,
                    const ffm2_kept_powers *powers)
{
    for (*lower = *powers; lower->unknown > group->split[powers->unknown]; lower->unknown--) {
        apply(w, group->prime == 2 ? FFM2_PROGRAM_RAISE_2 : FFM2_PROGRAM_RAISE_3, lower);
    }
}

/* The table's last row has the inverse of each power that holds one digit. */
static uint8_t digit_of(ffm2_workspace *w, const ffm2_torsion *group, const uint8_t *power)
{
    for (unsigned digit = 0; digit < group->radix; digit++) {
        if (memcmp(power, table_entry(w, group, group->digits - 1, digit), w->element_bytes) == 0) {
            return (uint8_t)((group->radix - digit) % group->radix);
        }
    }
    if (ffm2_is_going_well(w)) {
        w->status =
            ffm2_fail(w->error, FFM2_ERR_VERIFY,
                      "a pairing of %s has no logarithm: the backend computed a wrong value",
                      w->algorithm->name);
    }
    return 0;
}

/* Modulo the prime, the lowest digits are the coordinates of S and of T. */
static unsigned count_independent(const ffm2_workspace *w, const ffm2_torsion *group)
{
    unsigned low[FFM2_PAIRINGS];

    for (size_t k = 0; k < FFM2_PAIRINGS; k++) {
        low[k] = w->log_digits[0][k] / group->shortfall % group->prime;
    }
    if (low[0] * low[3] % group->prime != low[1] * low[2] % group->prime) {
        return 2;
    }
    return low[0] != 0 || low[1] != 0;
}

/* Stops after the lowest digits if those show that there is no basis. */
static void find_digits(ffm2_workspace *w, const ffm2_torsion *group)
{
    ffm2_kept_powers *top = w->kept;

    top->unknown = group->digits;
    top->known = 0;
    memcpy(top->elements, ffm2_element(w, FFM2_PORT_RESULTS), FFM2_PAIRINGS * w->element_bytes);
    for (unsigned found = 0;; top--) {
        catch_up(w, group, top, found);
        for (; top->unknown > 1; top++) {
            descend(w, group, top + 1, top);
        }
        for (size_t k = 0; k < FFM2_PAIRINGS; k++) {
            w->log_digits[found][k] = digit_of(w, group, top->elements + k * w->element_bytes);
        }
        if (++found == group->digits || count_independent(w, group) < 2 || !ffm2_is_going_well(w)) {
            return;
        }
    }
}

static ffm2_coefficient logarithm(const ffm2_workspace *w, const ffm2_torsion *group, size_t k)
{
    ffm2_coefficient x = {{0}};

    for (unsigned place = group->digits - 1; place > 0; place--) {
        ffm2_append_digit(&x, group->radix, w->log_digits[place][k]);
    }
    ffm2_append_digit(&x, group->radix / group->shortfall, w->log_digits[0][k] / group->shortfall);
    return x;
}

/* The pairing is alternating, so with the logarithms l0 to l3, S = l0 Q - l1 P and
 * T = l2 Q - l3 P. The matrix is the inverse of that one. */
static void invert_logarithms(const ffm2_workspace *w, const ffm2_torsion *group,
                              ffm2_coefficient matrix[4])
{
    const ffm2_ring *ring = &group->ring;
    ffm2_coefficient l0 = logarithm(w, group, 0);

    matrix[0] = logarithm(w, group, 2);
    matrix[1] = ffm2_ring_negate(ring, l0);
    matrix[2] = logarithm(w, group, 3);
    matrix[3] = ffm2_ring_negate(ring, logarithm(w, group, 1));

    ffm2_coefficient determinant =
        ffm2_ring_add_product(ring, ffm2_ring_multiply(ring, l0, matrix[2]), matrix[0], matrix[3]);
    ffm2_coefficient inverse = ffm2_ring_invert(ring, determinant);

    for (size_t k = 0; k < 4; k++) {
        matrix[k] = ffm2_ring_multiply(ring, matrix[k], inverse);
    }
}

unsigned ffm2_solve_vartime(ffm2_workspace *w, const ffm2_torsion *group,
                            ffm2_coefficient matrix[4])
{
    find_digits(w, group);

    unsigned independent = ffm2_is_going_well(w) ? count_independent(w, group) : 2;

    if (independent == 2) {
        invert_logarithms(w, group, matrix);
    }
    return independent;
}
