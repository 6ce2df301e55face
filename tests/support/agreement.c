#include "tests/support/agreement.h"

#include <stdlib.h>

#include "soft_backend/cpu.h"
#include "tests/lib/batch.h"
#include "tests/support/bad_keys.h"

enum {
    STEPS_TAKEN = 2
};

typedef struct answers {
    batch state;
    ffm2_error errors[STEPS_TAKEN][DAMAGED_ENTRIES];
} answers;

static size_t set_index;
static batch damaged;
static answers expected, got;

static size_t random_below(size_t limit)
{
    return (size_t)lrand48() % limit;
}

static void flip_a_bit(uint8_t *bytes, size_t length)
{
    bytes[random_below(length)] ^= (uint8_t)(1 << random_below(8));
}

/* The first and the last entry get random damage, and the others points that were made to do harm.
 */
static void damage(exchange_results *entry, size_t number)
{
    const ffm2_algorithm *set = damaged.algorithm;
    unsigned l = set->family == FFM2_FAMILY_SIDH ? 3 : 2;

    if (number == DAMAGED_ENTRIES - 1) {
        flip_a_bit(entry->private_key, set->private_key_bytes);
    } else if (number == 0 || set->family == FFM2_FAMILY_COMPRESSED) {
        flip_a_bit(entry->public_key, set->public_key_bytes);
        flip_a_bit(entry->ciphertext, set->ciphertext_bytes);
    } else {
        spoil_key(set, entry->public_key, l, (key_fault)number);
        spoil_key(set, entry->ciphertext, 5 - l, (key_fault)number);
    }
}

/* Decapsulation comes first, as encapsulation replaces the ciphertext. */
static void answer(answers *out, ffm2_context *context, size_t count, bool singly)
{
    start_batch(&out->state, set_index, count, KEYGEN);
    memcpy(out->state.results, damaged.results, sizeof damaged.results);
    for (size_t turn = 0; turn < STEPS_TAKEN; turn++) {
        exchange_step step = turn == 0 ? DECAPSULATE : ENCAPSULATE;

        memset(out->state.errors, 0, sizeof out->state.errors);
        for (size_t k = 0; singly && k < count; k++) {
            (void)take_step_alone(&out->state, k, context, step);
        }
        if (!singly) {
            (void)take_batch_step(&out->state, context, step);
        }
        memcpy(out->errors[turn], out->state.errors, sizeof out->errors[turn]);
    }
}

void damage_entries(size_t set)
{
    const char *seed = getenv("TEST_SEED");
    ffm2_context *context =
        CONTEXT("cpu", ffm2_cpu_is_available(FFM2_CPU_mulx) ? "mulx" : "portable");

    set_index = set;
    srand48((seed != NULL ? strtol(seed, NULL, 10) : 1) * EVERY_SET + (long)set);
    start_batch(&damaged, set, DAMAGED_ENTRIES, KEYGEN);
    for (size_t k = 0; k < DAMAGED_ENTRIES * sizeof damaged.seeds[0]; k++) {
        damaged.seeds[k % DAMAGED_ENTRIES][k / DAMAGED_ENTRIES] = (uint8_t)random_below(256);
    }
    assert_ok(take_batch_step(&damaged, context, KEYGEN), damaged.errors[0]);
    assert_ok(take_batch_step(&damaged, context, ENCAPSULATE), damaged.errors[0]);
    for (size_t k = 0; k < DAMAGED_ENTRIES; k++) {
        damage(&damaged.results[k], k);
    }
    answer(&expected, context, DAMAGED_ENTRIES, true);
    ffm2_context_free(context);
}

void expect_agreement(ffm2_context *context, size_t count, bool singly)
{
    const char *name = set_at(set_index)->name;

    answer(&got, context, count, singly);
    for (size_t k = 0; k < count; k++) {
        for (size_t turn = 0; turn < STEPS_TAKEN; turn++) {
            const ffm2_error *one = &got.errors[turn][k], *other = &expected.errors[turn][k];

            ck_assert_msg(one->status == other->status && strcmp(one->message, other->message) == 0,
                          "%s, entry %zu: \"%s\" for \"%s\"", name, k, one->message,
                          other->message);
        }
        assert_same_entry(&got.state, &expected.state, k);
    }
}
