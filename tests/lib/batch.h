/* The buffers and entries of a batch, which a test may spoil before it takes a step. */
#ifndef FFM2_TESTS_LIB_BATCH_H
#define FFM2_TESTS_LIB_BATCH_H

#include "tests/lib/exchange.h"

enum {
    BATCH_STEPS = DECAPSULATE + 1,
    /* One more than software takes in a session. */
    LONG_BATCH = 65
};

typedef struct batch {
    const ffm2_algorithm *algorithm;
    size_t count;
    uint8_t seeds[LONG_BATCH][FFM2_MAX_SEED_BYTES];
    uint8_t messages[LONG_BATCH][sizeof fixed_message];
    exchange_results results[LONG_BATCH];
    ffm2_keygen_entry keygen[LONG_BATCH];
    ffm2_encapsulate_entry encapsulate[LONG_BATCH];
    ffm2_decapsulate_entry decapsulate[LONG_BATCH];
    ffm2_error errors[LONG_BATCH];
} batch;

/* Each entry gets coins of its own, the first those of an exchange. The steps before `end` are
 * taken in software, one entry at a time. */
void start_batch(batch *state, size_t set, size_t count, exchange_step end);

ffm2_status take_batch_step(batch *state, ffm2_context *context, exchange_step step);

/* Gives the same entry to the single function. */
ffm2_status take_step_alone(batch *state, size_t index, ffm2_context *context, exchange_step step);

#define assert_same_entry(one, other, index)                                                       \
    ck_assert_msg(                                                                                 \
        memcmp(&(one)->results[index], &(other)->results[index], sizeof(exchange_results)) == 0,   \
        "entry %zu differs", (size_t)(index))

/* For the entries of `one`. */
void assert_same_entries(const batch *one, const batch *other);

#endif
