#include "sim_backend/checker.h"

#include <inttypes.h>

#include <openssl/crypto.h>

#include "base/error.h"

static void to_bytes(uint8_t *number, const uint32_t *words, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        number[i] = (uint8_t)(words[i / 4] >> 8 * (i % 4));
    }
}

static ffm2_status report_wrong_product(const ffm2_checker *checker, const uint8_t *a,
                                        const uint8_t *b, uint64_t cycle, ffm2_error *error)
{
    const uint8_t *numbers[] = {a, b, checker->expected, checker->actual};
    size_t length = checker->algorithm->field_bytes;
    char text[4][2 * FFM2_MAX_FIELD_BYTES + 1] = {{0}};

    for (size_t n = 0; n < 4; n++) {
        for (size_t i = 0; i < 2 * length; i++) {
            text[n][2 * length - 1 - i] = "0123456789abcdef"[numbers[n][i / 2] >> 4 * (i % 2) & 15];
        }
    }
    ffm2_fail(error, FFM2_ERR_VERIFY,
              "wrong product in cycle %" PRIu64 ": a=0x%s b=0x%s expected=0x%s actual=0x%s", cycle,
              text[0], text[1], text[2], text[3]);
    OPENSSL_cleanse(text, sizeof text);
    return FFM2_ERR_VERIFY;
}

static ffm2_status check_product(ffm2_checker *checker, const ffm2_pins *pins, uint64_t cycle,
                                 ffm2_error *error)
{
    if (checker->given == checker->taken) {
        return ffm2_fail(error, FFM2_ERR_VERIFY,
                         "the core gave a product in cycle %" PRIu64 " without having operands",
                         cycle);
    }

    size_t length = checker->algorithm->field_bytes;
    const uint8_t *a = checker->in_flight[checker->given % FFM2_CHECKER_DEPTH].a;
    const uint8_t *b = checker->in_flight[checker->given++ % FFM2_CHECKER_DEPTH].b;
    ffm2_status status =
        checker->software->multiply(checker->software, checker->expected, a, b, 1, error);

    to_bytes(checker->actual, pins->c, length);
    if (status == FFM2_OK && CRYPTO_memcmp(checker->expected, checker->actual, length) != 0) {
        return report_wrong_product(checker, a, b, cycle, error);
    }
    return status;
}

ffm2_status ffm2_checker_watch(ffm2_checker *checker, const ffm2_pins *pins, uint64_t cycle,
                               ffm2_error *error)
{
    if (pins->reset) {
        checker->given = checker->taken;
        return FFM2_OK;
    }
    if (ffm2_core_takes(pins->core)) {
        size_t slot = checker->taken++ % FFM2_CHECKER_DEPTH;

        to_bytes(checker->in_flight[slot].a, pins->a, checker->algorithm->field_bytes);
        to_bytes(checker->in_flight[slot].b, pins->b, checker->algorithm->field_bytes);
    }
    return ffm2_core_gives(pins->core) ? check_product(checker, pins, cycle, error) : FFM2_OK;
}
