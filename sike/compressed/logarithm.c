/* The four logarithms go side by side, so that their products fill a group. */
#include "sike/compressed/logarithm.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/mask.h"

static const uint8_t *table_entry(const ffm2_workspace *w, const ffm2_torsion *group, unsigned row,
                                  unsigned digit)
{
    return ffm2_constant(&w->algorithm->images[FFM2_TARGET_SERIAL]->constants,
                         group->table + row * (group->radix / 2 + 1) + digit);
}

static void conjugate(const ffm2_workspace *w, uint8_t *element)
{
    ffm2_negate_if(w->algorithm, element + w->algorithm->field_bytes, UINT64_MAX);
}

static void refuse_pairing(ffm2_workspace *w)
{
    if (ffm2_is_going_well(w)) {
        w->status =
            ffm2_fail(w->error, FFM2_ERR_VERIFY,
                      "a pairing of %s has no logarithm: the backend computed a wrong value",
                      w->algorithm->name);
    }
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
                int digit = is_used ? w->log_digits[powers->known][k] : 0;

                memcpy(factor,
                       table_entry(w, group, group->digits - powers->unknown, (unsigned)abs(digit)),
                       w->element_bytes);
                if (digit < 0) {
                    conjugate(w, factor);
                }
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
static int8_t digit_of(ffm2_workspace *w, const ffm2_torsion *group, uint8_t *power)
{
    for (int sign = -1; sign <= 1; sign += 2) {
        for (unsigned digit = 0; digit <= group->radix / 2; digit++) {
            if (memcmp(power, table_entry(w, group, group->digits - 1, digit), w->element_bytes) ==
                0) {
                return (int8_t)(sign * (int)digit);
            }
        }
        conjugate(w, power);
    }
    refuse_pairing(w);
    return 0;
}

/* Modulo the prime, the lowest digits are the coordinates of S and of T. */
static unsigned count_independent(const ffm2_torsion *group, const ffm2_coefficient *logs)
{
    unsigned low[FFM2_PAIRINGS];

    for (size_t k = 0; k < FFM2_PAIRINGS; k++) {
        low[k] = group->prime == 2 ? logs[k].words[0] % 2 : ffm2_modulo_3(logs[k]);
    }
    if (low[0] * low[3] % group->prime != low[1] * low[2] % group->prime) {
        return 2;
    }
    return low[0] != 0 || low[1] != 0;
}

/* From its lowest `count` digits. */
static ffm2_coefficient logarithm(const ffm2_workspace *w, const ffm2_torsion *group, size_t k,
                                  unsigned count)
{
    ffm2_coefficient parts[2] = {{{0}}, {{0}}}; /* of the positive digits, and of the negative */

    for (unsigned place = count; place-- > 0;) {
        unsigned unit = place > 0 ? 1 : group->shortfall;
        int digit = w->log_digits[place][k] / (int)unit;

        ffm2_append_digit(&parts[digit < 0], group->radix / unit, (uint32_t)abs(digit));
        ffm2_append_digit(&parts[digit >= 0], group->radix / unit, 0);
    }
    return ffm2_ring_add_product(&group->ring, parts[0], parts[1],
                                 ffm2_ring_negate(&group->ring, (ffm2_coefficient){{1}}));
}

/* Stops after the lowest digits if those show that there is no basis. */
static void take_by_steps(ffm2_workspace *w, const ffm2_torsion *group, ffm2_coefficient *logs)
{
    ffm2_kept_powers *top = w->kept;

    top->unknown = group->digits;
    top->known = 0;
    memcpy(top->elements, ffm2_element(w, FFM2_PORT_RESULTS), FFM2_PAIRINGS * w->element_bytes);
    for (unsigned found = 1;; found++, top--) {
        catch_up(w, group, top, found - 1);
        for (; top->unknown > 1; top++) {
            descend(w, group, top + 1, top);
        }
        for (size_t k = 0; k < FFM2_PAIRINGS; k++) {
            w->log_digits[found - 1][k] = digit_of(w, group, top->elements + k * w->element_bytes);
            if (found == 1 || found == group->digits) {
                logs[k] = logarithm(w, group, k, found);
            }
        }
        if (found == group->digits || count_independent(group, logs) < 2 ||
            !ffm2_is_going_well(w)) {
            return;
        }
    }
}

/* An element that is no root of unity gives one of full size, unless it is 0. */
static void ask_device(ffm2_workspace *w, const ffm2_torsion *group, ffm2_compressed_program id,
                       ffm2_coefficient *logs)
{
    ffm2_run_program(w, id);
    for (size_t k = 0; k < FFM2_PAIRINGS; k++) {
        const uint8_t *number = ffm2_element(w, FFM2_PORT_RESULTS + k);

        logs[k] = ffm2_read_coefficient(number, group->bytes);
        if (ffm2_mask_if_zero(number + group->bytes, w->element_bytes - group->bytes) == 0 ||
            ffm2_mask_if_zero(ffm2_element(w, FFM2_PORT_OPERANDS + k), w->element_bytes) != 0) {
            refuse_pairing(w);
        }
    }
}

/* The lowest digits show whether a key's S and T are a basis. A ciphertext's always are. */
static void take_on_device(ffm2_workspace *w, const ffm2_torsion *group, ffm2_coefficient *logs)
{
    memcpy(ffm2_element(w, FFM2_PORT_OPERANDS), ffm2_element(w, FFM2_PORT_RESULTS),
           FFM2_PAIRINGS * w->element_bytes);
    ask_device(w, group,
               group->prime == 2 ? FFM2_PROGRAM_LOGARITHMS_2 : FFM2_PROGRAM_LOWEST_DIGITS_3, logs);
    if (group->prime == 3 && count_independent(group, logs) == 2) {
        ask_device(w, group, FFM2_PROGRAM_LOGARITHMS_3, logs);
    }
}

/* The pairing is alternating, so with the logarithms l0 to l3, S = l0 Q - l1 P and
 * T = l2 Q - l3 P. The matrix is the inverse of that one. */
static void invert_logarithms(const ffm2_ring *ring, const ffm2_coefficient *logs,
                              ffm2_coefficient matrix[4])
{
    matrix[0] = logs[2];
    matrix[1] = ffm2_ring_negate(ring, logs[0]);
    matrix[2] = logs[3];
    matrix[3] = ffm2_ring_negate(ring, logs[1]);

    ffm2_coefficient determinant = ffm2_ring_add_product(
        ring, ffm2_ring_multiply(ring, logs[0], matrix[2]), matrix[0], matrix[3]);
    ffm2_coefficient inverse = ffm2_ring_invert(ring, determinant);

    for (size_t k = 0; k < 4; k++) {
        matrix[k] = ffm2_ring_multiply(ring, matrix[k], inverse);
    }
}

unsigned ffm2_solve_vartime(ffm2_workspace *w, const ffm2_torsion *group,
                            ffm2_coefficient matrix[4])
{
    ffm2_coefficient logs[FFM2_PAIRINGS];

    (w->kem->session->is_device ? take_on_device : take_by_steps)(w, group, logs);

    unsigned independent = ffm2_is_going_well(w) ? count_independent(group, logs) : 2;

    if (independent == 2) {
        invert_logarithms(&group->ring, logs, matrix);
    }
    return independent;
}
