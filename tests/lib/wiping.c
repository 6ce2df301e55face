/* For wiping.sh: the library's operations at p434, with the settings of the environment. */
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

/* Every entry has the same secrets, so the search finds a copy wherever in the batch it is left. */
static void run_batches(ffm2_context *context, const ffm2_algorithm *set)
{
    enum {
        ENTRIES = 17
    };
    static struct {
        uint8_t public_key[330], private_key[374], ciphertext[346], secret[16];
    } all[ENTRIES];
    ffm2_keygen_entry keygen[ENTRIES];
    ffm2_encapsulate_entry encapsulate[ENTRIES];
    ffm2_decapsulate_entry decapsulate[ENTRIES];

    for (size_t k = 0; k < ENTRIES; k++) {
        keygen[k] = (ffm2_keygen_entry){all[k].public_key, 330, all[k].private_key, 374, seed, 44};
        encapsulate[k] = (ffm2_encapsulate_entry){all[k].ciphertext, 346, all[k].secret, 16,
                                                  all[k].public_key, 330, message,       16};
        decapsulate[k] = (ffm2_decapsulate_entry){all[k].secret,      16, all[k].ciphertext, 346,
                                                  all[k].private_key, 374};
    }
    expect(ffm2_keygen_batch(context, set, keygen, ENTRIES, NULL), FFM2_OK);
    expect(ffm2_encapsulate_batch(context, set, encapsulate, ENTRIES, NULL), FFM2_OK);
    expect(ffm2_decapsulate_batch(context, set, decapsulate, ENTRIES, NULL), FFM2_OK);
}

/* Its coins are parts of the same seed and message. */
static void run_other_family(ffm2_context *context, const char *name)
{
    const ffm2_algorithm *set = ffm2_algorithm_by_name(name);
    uint8_t public_key[330], private_key[357], ciphertext[330], secret[110];
    const uint8_t *coins = ffm2_message_bytes(set) < sizeof message ? message : seed + 16;

    expect(ffm2_keygen(context, set, public_key, sizeof public_key, private_key, sizeof private_key,
                       seed, ffm2_seed_bytes(set), &error),
           FFM2_OK);
    expect(ffm2_encapsulate(context, set, ciphertext, sizeof ciphertext, secret, sizeof secret,
                            public_key, ffm2_public_key_bytes(set), coins, ffm2_message_bytes(set),
                            &error),
           FFM2_OK);
    expect(ffm2_decapsulate(context, set, secret, sizeof secret, ciphertext,
                            ffm2_ciphertext_bytes(set), private_key, ffm2_private_key_bytes(set),
                            &error),
           FFM2_OK);
    print_secret(name, secret, ffm2_secret_bytes(set));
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
    if (getenv("FFM2_BACKEND") == NULL) {
        run_batches(context, set);
        run_other_family(context, "SIDHp434");
        run_other_family(context, "SIKEp434_compressed");
    }
    print_secret("key", seed, sizeof seed - 1);
    print_secret("message", message, sizeof message - 1);
    print_secret("secret", secret, sizeof secret);
    print_secret("product", product, sizeof product);

    private_key[sizeof private_key - 2] ^= 1;
    expect(ffm2_check_key_pair(context, set, private_key, sizeof private_key, &error),
           FFM2_ERR_KEY_MISMATCH);
    ffm2_context_free(context);
    return EXIT_SUCCESS;
}
