/* For wiping.sh: the library's operations on SIKEp434, with the settings of the environment. */
#include <ffm2.h>

#include <stdlib.h>
#include <string.h>

#include "tests/support/secrets.h"

static const uint8_t seed[] = SECRET_SEED;
static const uint8_t message[] = SECRET_MESSAGE;
static const uint8_t factor[FFM2_MAX_FIELD_BYTES] = "Mb4=Ez9Ru1;Fg6Ol3Aw8Sx5";

static ffm2_error error;

static void expect(ffm2_status status, ffm2_status expected)
{
    if (status != expected) {
        (void)fprintf(stderr, "status %d, not %d: %s\n", status, expected, error.message);
        exit(EXIT_FAILURE);
    }
}

int main(void)
{
    const ffm2_algorithm *set = ffm2_algorithm_by_index(0);
    ffm2_context *context = ffm2_context_new(NULL);
    uint8_t public_key[330], private_key[374], ciphertext[346], secret[16], product[55];

    expect(ffm2_context_read_environment(context, &error), FFM2_OK);
    expect(ffm2_keygen(context, set, public_key, sizeof public_key, private_key, sizeof private_key,
                       seed, sizeof seed - 1, &error),
           FFM2_OK);
    expect(ffm2_encapsulate(context, set, ciphertext, sizeof ciphertext, secret, sizeof secret,
                            public_key, sizeof public_key, message, sizeof message - 1, &error),
           FFM2_OK);
    expect(ffm2_decapsulate(context, set, secret, sizeof secret, ciphertext, sizeof ciphertext,
                            private_key, sizeof private_key, &error),
           FFM2_OK);
    expect(ffm2_fp_mul(context, set, product, factor, public_key, 1, &error), FFM2_OK);
    /* Software reads the key where the caller has it. A device's driver makes a copy. */
    print_secret(getenv("FFM2_BACKEND") == NULL ? "key?" : "key", seed, sizeof seed - 1);
    print_secret("message", message, sizeof message - 1);
    print_secret("secret?", secret, sizeof secret); /* on the heap only inside OpenSSL */
    print_secret("product", product, sizeof product);

    private_key[sizeof private_key - 2] ^= 1;
    expect(ffm2_check_key_pair(context, set, private_key, sizeof private_key, &error),
           FFM2_ERR_KEY_MISMATCH);
    ffm2_context_free(context);
    return EXIT_SUCCESS;
}
