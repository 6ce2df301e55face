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
        replies[k] = script_number(4);
    }
    return FFM2_OK;
}

/* The device's description decides whether it is loaded or played to. */
static ffm2_status run_program(ffm2_session *session, const ffm2_algorithm *algorithm,
                               ffm2_error *error)
{
    static const uint8_t secret[FFM2_SECRET_DIGITS];
    uint8_t key[FFM2_MAX_PUBLIC_KEY_BYTES];
    const ffm2_job job = {&algorithm->programs[FFM2_PROGRAM_PUBLIC_3], secret, NULL, key};

    return session->run(session, &job, 1, error);
}

/* The script is the reply words themselves. */
static void fuzz_driver(void)
{
    enum {
        PRODUCTS = 3
    };
    static const uint8_t zeros[PRODUCTS * FFM2_MAX_FIELD_BYTES];
    const ffm2_algorithm *algorithm = &ffm2_algorithms[script_number(1) % FFM2_ALGORITHM_COUNT];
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

        if (status == FFM2_OK && script_number(1) == 1) {
            status = run_program(session, algorithm, &error);
        }

        ffm2_status closed = session->close(session, &counters, &error);

        REQUIRE(status == FFM2_OK || closed == status);
        status = closed;
    }
    REQUIRE(status == FFM2_OK ||
            (status == FFM2_ERR_DEVICE && strstr(error.message, link.name) != NULL));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static void (*const listeners[])(void) = {fuzz_serial_link, fuzz_mmio_link, fuzz_driver};

    script_start(data, size);
    listeners[script_number(1) % 3]();
    return 0;
}
