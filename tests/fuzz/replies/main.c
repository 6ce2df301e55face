/* Whatever a device sends. The first byte chooses who hears it: either link, or the driver. */
#include <string.h>

#include "driver/driver.h"
#include "sike/kem.h"
#include "tests/fuzz/replies/script.h"

static ffm2_status reset(ffm2_link *link, ffm2_error *error)
{
    (void)link, (void)error;
    return FFM2_OK;
}

static ffm2_status exchange(ffm2_link *link, const uint32_t *commands, size_t command_count,
                            uint32_t *replies, size_t reply_count, ffm2_error *error)
{
    (void)link, (void)commands, (void)command_count, (void)error;
    for (size_t k = 0; k < reply_count; k++) {
        replies[k] = input_number(4);
    }
    return FFM2_OK;
}

/* The device's description decides whether it is loaded or played to. Key generation needs no hash.
 */
static ffm2_status generate_key(ffm2_session *session, const ffm2_algorithm *algorithm,
                                ffm2_error *error)
{
    static const uint8_t seed[FFM2_MAX_SEED_BYTES];
    uint8_t key[FFM2_MAX_PRIVATE_KEY_BYTES];

    return ffm2_kem_keygen_batch(&(ffm2_kem){algorithm, session, NULL}, key,
                                 &(ffm2_kem_input){.coins = seed}, 1, error);
}

/* The script is the reply words themselves. */
static void fuzz_driver(void)
{
    enum {
        PRODUCTS = 3
    };
    static const uint8_t zeros[PRODUCTS * FFM2_MAX_FIELD_BYTES];
    const ffm2_algorithm *algorithm = ffm2_set_at(input_number(1) % FFM2_SET_COUNT);
    ffm2_link link = {.name = "the scripted device", .reset = reset, .exchange = exchange};
    uint8_t products[sizeof zeros];
    ffm2_session *session = NULL;
    ffm2_counters counters;
    ffm2_error error = {FFM2_OK, ""};
    ffm2_status status = ffm2_driver_open(&link, algorithm, &session, &error);

    if (status == FFM2_OK) {
        status = session->multiply(session, products, zeros, zeros, PRODUCTS, &error);
        for (size_t k = 0; k < PRODUCTS && status == FFM2_OK; k++) {
            REQUIRE(ffm2_is_reduced(algorithm, products + k * algorithm->field_bytes));
        }

        if (status == FFM2_OK && input_number(1) == 1) {
            status = generate_key(session, algorithm, &error);
        }

        ffm2_status closed = session->close(session, &counters, &error);

        /* Wrong values that keep the protocol end a search. lies.c looks into that. */
        REQUIRE(status != FFM2_ERR_VERIFY || algorithm->family == FFM2_FAMILY_COMPRESSED);
        REQUIRE(status == FFM2_OK || status == FFM2_ERR_VERIFY || closed == status);
        status = closed;
    }
    REQUIRE(status == FFM2_OK ||
            (status == FFM2_ERR_DEVICE && strstr(error.message, link.name) != NULL));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static void (*const listeners[])(void) = {fuzz_serial_link, fuzz_mmio_link, fuzz_driver};

    script_start(data, size);
    listeners[input_number(1) % 3]();
    return 0;
}
