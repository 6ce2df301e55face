#include "tests/lib/exchange.h"

const uint8_t fixed_seed[FFM2_MAX_SEED_BYTES] =
    "Any bytes will do for a seed, so long as they fill both s and the scalar sk3...";
const uint8_t fixed_message[FFM2_MAX_MESSAGE_BYTES] = "Not s, which rejection hashes.";

ffm2_context *new_context(OSSL_LIB_CTX *openssl, const char *const *settings)
{
    ffm2_context *context = ffm2_context_new(openssl);
    ffm2_error error;

    ck_assert_ptr_nonnull(context);
    for (; settings != NULL && settings[0] != NULL; settings += 2) {
        assert_ok(ffm2_context_set(context, settings[0], settings[1], &error), error);
    }
    return context;
}

static ffm2_status multiply(exchange *state, ffm2_context *context)
{
    const ffm2_algorithm *set = state->algorithm;
    exchange_results *out = &state->results;
    const uint8_t *end = out->private_key + ffm2_private_key_bytes(set) - 2 * ffm2_field_bytes(set);

    if (ffm2_public_key_bytes(set) < PRODUCTS * ffm2_field_bytes(set)) {
        return ffm2_fp_mul(context, set, out->products, end, end, 2, &state->error);
    }
    return ffm2_fp_mul(context, set, out->products, out->public_key, out->ciphertext, PRODUCTS,
                       &state->error);
}

ffm2_status take_step(exchange *state, ffm2_context *context, exchange_step step)
{
    const ffm2_algorithm *set = state->algorithm;
    exchange_results *out = &state->results;

    switch (step) {
    case KEYGEN:
        return ffm2_keygen(context, set, out->public_key, sizeof out->public_key, out->private_key,
                           sizeof out->private_key, state->is_random ? NULL : fixed_seed,
                           ffm2_seed_bytes(set), &state->error);
    case ENCAPSULATE:
        return ffm2_encapsulate(context, set, out->ciphertext, sizeof out->ciphertext, out->sent,
                                sizeof out->sent, out->public_key, ffm2_public_key_bytes(set),
                                state->is_random ? NULL : fixed_message, ffm2_message_bytes(set),
                                &state->error);
    case DECAPSULATE:
        return ffm2_decapsulate(context, set, out->received, sizeof out->received, out->ciphertext,
                                ffm2_ciphertext_bytes(set), out->private_key,
                                ffm2_private_key_bytes(set), &state->error);
    case MULTIPLY:
        return multiply(state, context);
    default:
        return ffm2_check_key_pair(context, set, out->private_key, ffm2_private_key_bytes(set),
                                   &state->error);
    }
}

exchange exchange_until(size_t set, exchange_step end)
{
    exchange state = {.algorithm = set_at(set)};
    ffm2_context *context = new_context(NULL, NULL);

    for (exchange_step step = 0; step < end; step++) {
        assert_ok(take_step(&state, context, step), state.error);
    }
    ffm2_context_free(context);
    return state;
}

void assert_same_results(const exchange *one, const exchange *other)
{
    ck_assert_mem_eq(&one->results, &other->results, sizeof one->results);
}
