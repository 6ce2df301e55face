#include "tests/fuzz/honest.h"

#include <string.h>

enum {
    SETS = FFM2_COMPRESSED_COUNT + FFM2_SIDH_COUNT
};

ffm2_context *honest_context(void)
{
    static ffm2_context *context;

    if (context == NULL) {
        context = ffm2_context_new(NULL);
        REQUIRE(context != NULL);
    }
    return context;
}

const ffm2_vector *honest_vector(void)
{
    static ffm2_vector vectors[SETS];
    size_t k = input_number(1) % SETS;
    const ffm2_algorithm *algorithm = ffm2_set_at(FFM2_ALGORITHM_COUNT + k);

    if (vectors[k].algorithm == NULL) {
        REQUIRE(ffm2_vectors_official(&vectors[k], 1, algorithm, NULL) == FFM2_OK);
        REQUIRE(ffm2_vector_answer(&vectors[k], honest_context(), NULL) == FFM2_OK);
    }
    return &vectors[k];
}

ffm2_status take_step(ffm2_vector *vector, ffm2_vector_step step, ffm2_context *context)
{
    const ffm2_vector before = *vector;
    const ffm2_algorithm *set = vector->algorithm;
    ffm2_error error = {FFM2_OK, ""};
    /* Unlike a vector's own decapsulation, this one keeps the secret that it finds. */
    ffm2_status status =
        step != FFM2_VECTOR_DECAPS
            ? ffm2_vector_take_step(vector, step, context, &error)
            : ffm2_decapsulate(context, set, vector->secret, sizeof vector->secret,
                               vector->ciphertext, set->ciphertext_bytes, vector->private_key,
                               set->private_key_bytes, &error);

    if (status != FFM2_OK) {
        REQUIRE(error.status == status && strstr(error.message, set->name) != NULL);
        REQUIRE(have_same_answers(vector, &before));
    }
    return status;
}

bool have_same_secret(const ffm2_vector *a, const ffm2_vector *b)
{
    return memcmp(a->secret, b->secret, sizeof a->secret) == 0;
}

bool have_same_answers(const ffm2_vector *a, const ffm2_vector *b)
{
    return memcmp(a->public_key, b->public_key, sizeof a->public_key) == 0 &&
           memcmp(a->private_key, b->private_key, sizeof a->private_key) == 0 &&
           memcmp(a->ciphertext, b->ciphertext, sizeof a->ciphertext) == 0 &&
           have_same_secret(a, b);
}
