#include "tests/lib/batch.h"

static void start_entry(batch *state, size_t k)
{
    const ffm2_algorithm *set = state->algorithm;
    exchange_results *out = &state->results[k];

    memcpy(state->seeds[k], fixed_seed, sizeof fixed_seed);
    memcpy(state->messages[k], fixed_message, sizeof fixed_message);
    state->seeds[k][0] ^= (uint8_t)k;
    state->seeds[k][ffm2_message_bytes(set)] ^= (uint8_t)k;
    state->messages[k][0] ^= (uint8_t)k;
    state->keygen[k] =
        (ffm2_keygen_entry){out->public_key,         sizeof out->public_key, out->private_key,
                            sizeof out->private_key, state->seeds[k],        ffm2_seed_bytes(set)};
    state->encapsulate[k] = (ffm2_encapsulate_entry){
        out->ciphertext, sizeof out->ciphertext,     out->sent,          sizeof out->sent,
        out->public_key, ffm2_public_key_bytes(set), state->messages[k], ffm2_message_bytes(set)};
    state->decapsulate[k] = (ffm2_decapsulate_entry){out->received,    sizeof out->received,
                                                     out->ciphertext,  ffm2_ciphertext_bytes(set),
                                                     out->private_key, ffm2_private_key_bytes(set)};
}

void start_batch(batch *state, size_t set, size_t count, exchange_step end)
{
    ffm2_context *context = new_context(NULL, NULL);

    memset(state, 0, sizeof *state);
    state->algorithm = set_at(set);
    state->count = count;
    for (size_t k = 0; k < count; k++) {
        start_entry(state, k);
        for (exchange_step step = 0; step < end; step++) {
            assert_ok(take_step_alone(state, k, context, step), state->errors[k]);
        }
    }
    ffm2_context_free(context);
}

ffm2_status take_batch_step(batch *state, ffm2_context *context, exchange_step step)
{
    const ffm2_algorithm *set = state->algorithm;

    if (step == KEYGEN) {
        return ffm2_keygen_batch(context, set, state->keygen, state->count, state->errors);
    }
    return step == ENCAPSULATE ? ffm2_encapsulate_batch(context, set, state->encapsulate,
                                                        state->count, state->errors)
                               : ffm2_decapsulate_batch(context, set, state->decapsulate,
                                                        state->count, state->errors);
}

ffm2_status take_step_alone(batch *state, size_t index, ffm2_context *context, exchange_step step)
{
    const ffm2_keygen_entry *g = &state->keygen[index];
    const ffm2_encapsulate_entry *e = &state->encapsulate[index];
    const ffm2_decapsulate_entry *d = &state->decapsulate[index];
    ffm2_error *error = &state->errors[index];

    if (step == KEYGEN) {
        return ffm2_keygen(context, state->algorithm, g->public_key, g->public_key_capacity,
                           g->private_key, g->private_key_capacity, g->seed, g->seed_length, error);
    }
    if (step == ENCAPSULATE) {
        return ffm2_encapsulate(context, state->algorithm, e->ciphertext, e->ciphertext_capacity,
                                e->secret, e->secret_capacity, e->public_key, e->public_key_length,
                                e->message, e->message_length, error);
    }
    return ffm2_decapsulate(context, state->algorithm, d->secret, d->secret_capacity, d->ciphertext,
                            d->ciphertext_length, d->private_key, d->private_key_length, error);
}

void assert_same_entries(const batch *one, const batch *other)
{
    for (size_t k = 0; k < one->count; k++) {
        assert_same_entry(one, other, k);
    }
}
