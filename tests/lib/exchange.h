/* The library's operations on one set of buffers, and assertions about their outcome. */
#ifndef FFM2_TESTS_LIB_EXCHANGE_H
#define FFM2_TESTS_LIB_EXCHANGE_H

#include <stdbool.h>

#include "tests/support/every_set.h"
#include "tests/support/main.h"

/* Each step reads what the steps before it wrote. */
typedef enum exchange_step {
    KEYGEN,
    ENCAPSULATE,
    DECAPSULATE,
    MULTIPLY,
    CHECK_PAIR,
    STEPS
} exchange_step;

enum {
    PLAIN_SETS = FFM2_ALGORITHM_COUNT,
    /* MULTIPLY takes the numbers of the public key times those of the ciphertext. A compressed set
     * has none at their start, and squares the two that end its private key. */
    PRODUCTS = 6
};

typedef struct exchange_results {
    uint8_t public_key[FFM2_MAX_PUBLIC_KEY_BYTES];
    uint8_t private_key[FFM2_MAX_PRIVATE_KEY_BYTES];
    uint8_t ciphertext[FFM2_MAX_CIPHERTEXT_BYTES];
    uint8_t sent[FFM2_MAX_SECRET_BYTES];
    uint8_t received[FFM2_MAX_SECRET_BYTES];
    uint8_t products[PRODUCTS * FFM2_MAX_FIELD_BYTES];
} exchange_results;

typedef struct exchange {
    const ffm2_algorithm *algorithm;
    bool is_random; /* if not, the seed and the message are fixed */
    exchange_results results;
    ffm2_error error;
} exchange;

extern const uint8_t fixed_seed[FFM2_MAX_SEED_BYTES];
extern const uint8_t fixed_message[FFM2_MAX_MESSAGE_BYTES];

/* `settings` is name, value, name, value and so on, and then NULL. */
ffm2_context *new_context(OSSL_LIB_CTX *openssl, const char *const *settings);
#define CONTEXT(...) new_context(NULL, (const char *const[]){__VA_ARGS__, NULL})

ffm2_status take_step(exchange *state, ffm2_context *context, exchange_step step);

/* Takes the steps before `end` in software, with fixed coins. */
exchange exchange_until(size_t set, exchange_step end);

void assert_same_results(const exchange *one, const exchange *other);

#define assert_ok(call, error) ck_assert_msg((call) == FFM2_OK, "%s", (error).message)

/* The call returns `expected`, records it in `error`, and its message holds `words`. */
#define assert_fails(call, error, expected, words)                                                 \
    do {                                                                                           \
        ck_assert_int_eq(call, expected);                                                          \
        ck_assert_int_eq((error).status, expected);                                                \
        ck_assert_msg(strstr((error).message, words) != NULL, "%s", (error).message);              \
    } while (0)

#endif
