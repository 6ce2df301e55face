/* Any bytes as a sealed message, for a key of each version. Only that key's genuine sample may
 * open, and no other leaves plaintext. */
#include <string.h>

#include "formats/der.h"
#include "formats/sealed.h"
#include "tests/fuzz/fuzz.h"
#include "tests/provider/evp.h"

typedef struct recipient {
    ffm2_raw_key key;
    bytes genuine;
} recipient;

static ffm2_context *context;

static void set_up(recipient *self, const char *set, const char *suffix)
{
    bytes file = bytes_from_file(FFM2_SAMPLES, set, ".key.der");

    REQUIRE(ffm2_der_decode(&self->key, file.data, file.length, NULL) == FFM2_OK);
    self->genuine = bytes_from_file(FFM2_SAMPLES, set, suffix);
}

static void try_to_open(const recipient *self, const uint8_t *data, size_t size)
{
    const ffm2_sealer sealer = {.context = context, .algorithm = self->key.algorithm};
    size_t length = 0;
    ffm2_error error = {0};
    ffm2_status status = ffm2_unsealed_length(sealer.algorithm, data, size, &length, &error);

    if (status == FFM2_OK) {
        uint8_t *message = calloc(length > 0 ? length : 1, 1);

        REQUIRE(message != NULL && length < size);
        status = ffm2_unseal(&sealer, message, data, size, self->key.bytes, &error);
        for (size_t i = 0; status != FFM2_OK && i < length; i++) {
            REQUIRE(message[i] == 0);
        }
        free(message);
    }
    if (size == self->genuine.length && memcmp(data, self->genuine.data, size) == 0) {
        REQUIRE(status == FFM2_OK);
    } else {
        REQUIRE(status == FFM2_ERR_FORMAT && error.message[0] != '\0');
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static recipient plain, compressed;

    if (context == NULL) {
        set_up(&plain, "sikep434", ".sealed-v1");
        set_up(&compressed, "sikep434_compressed", ".sealed-v2");
        context = ffm2_context_new(NULL);
        REQUIRE(context != NULL);
    }
    try_to_open(&plain, data, size);
    try_to_open(&compressed, data, size);
    return 0;
}
