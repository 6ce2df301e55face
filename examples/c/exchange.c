/*
 * Agrees on a secret with SIKE or SIDH, which were broken in 2022 and protect nothing.
 *
 *   cc exchange.c $(pkg-config --cflags --libs ffm2) -o exchange
 *   FFM2_BACKEND=sim ./exchange SIKEp434
 */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <ffm2.h>

static bool exchange(ffm2_context *context, const ffm2_algorithm *sike, uint8_t *sent,
                     uint8_t *received, ffm2_error *error)
{
    uint8_t public_key[FFM2_MAX_PUBLIC_KEY_BYTES];
    uint8_t private_key[FFM2_MAX_PRIVATE_KEY_BYTES];
    uint8_t ciphertext[FFM2_MAX_CIPHERTEXT_BYTES];

    /* An output takes its capacity, and an input its exact length. NULL asks for randomness. */
    return ffm2_context_read_environment(context, error) == FFM2_OK &&
           ffm2_keygen(context, sike, public_key, sizeof public_key, private_key,
                       sizeof private_key, NULL, 0, error) == FFM2_OK &&
           ffm2_encapsulate(context, sike, ciphertext, sizeof ciphertext, sent,
                            FFM2_MAX_SECRET_BYTES, public_key, ffm2_public_key_bytes(sike), NULL, 0,
                            error) == FFM2_OK &&
           ffm2_decapsulate(context, sike, received, FFM2_MAX_SECRET_BYTES, ciphertext,
                            ffm2_ciphertext_bytes(sike), private_key, ffm2_private_key_bytes(sike),
                            error) == FFM2_OK;
}

static int fail(const char *cause)
{
    (void)fprintf(stderr, "exchange: %s\n", cause);
    return EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    const ffm2_algorithm *sike = ffm2_algorithm_by_name(argc > 1 ? argv[1] : "SIKEp751");
    uint8_t sent[FFM2_MAX_SECRET_BYTES];
    uint8_t received[FFM2_MAX_SECRET_BYTES];
    ffm2_error error;

    if (sike == NULL) {
        return fail("there is no such parameter set; `ffm2 info` lists them");
    }

    ffm2_context *context = ffm2_context_new(NULL);

    if (context == NULL) {
        return fail("out of memory");
    }

    bool done = exchange(context, sike, sent, received, &error);

    ffm2_context_free(context);
    if (!done) {
        return fail(error.message);
    }
    if (memcmp(sent, received, ffm2_secret_bytes(sike)) != 0) {
        return fail("the secrets differ");
    }
    printf("%s: both sides hold the same %zu bytes\n", ffm2_algorithm_name(sike),
           ffm2_secret_bytes(sike));
    return EXIT_SUCCESS;
}
