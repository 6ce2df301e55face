/* Bad input gets an error that names its cause, and leaves the outputs as they were. */
#include <stdio.h>

#include "tests/lib/exchange.h"

static ffm2_context *context;
static const ffm2_algorithm *set;
static exchange state;
static exchange_results *const in = &state.results;
static exchange_results out;
static ffm2_error error;

/* The arguments of the three operations. A test spoils one of them. */
static struct {
    size_t public_key, private_key, ciphertext, secret, seed, message;
} bytes;

static void prepare(int index)
{
    state = exchange_until((size_t)index, DECAPSULATE);
    set = state.algorithm;
    context = new_context(NULL, NULL);
    bytes.public_key = ffm2_public_key_bytes(set);
    bytes.private_key = ffm2_private_key_bytes(set);
    bytes.ciphertext = ffm2_ciphertext_bytes(set);
    bytes.secret = ffm2_secret_bytes(set);
    bytes.seed = ffm2_seed_bytes(set);
    bytes.message = ffm2_message_bytes(set);
}

static void check_outputs_untouched(void)
{
    static const exchange_results zeros;

    ck_assert_mem_eq(&out, &zeros, sizeof out);
    ffm2_context_free(context);
}

static ffm2_status keygen(void)
{
    return ffm2_keygen(context, set, out.public_key, bytes.public_key, out.private_key,
                       bytes.private_key, fixed_seed, bytes.seed, &error);
}

static ffm2_status encapsulate(void)
{
    return ffm2_encapsulate(context, set, out.ciphertext, bytes.ciphertext, out.sent, bytes.secret,
                            in->public_key, bytes.public_key, fixed_message, bytes.message, &error);
}

static ffm2_status decapsulate(void)
{
    return ffm2_decapsulate(context, set, out.received, bytes.secret, in->ciphertext,
                            bytes.ciphertext, in->private_key, bytes.private_key, &error);
}

static ffm2_status multiply(void)
{
    return ffm2_fp_mul(context, set, out.products, in->public_key, in->ciphertext, PRODUCTS,
                       &error);
}

static ffm2_status check_pair(void)
{
    return ffm2_check_key_pair(context, set, in->private_key, bytes.private_key, &error);
}

static void refuse_lengths(ffm2_status (*call)(void), size_t *length, const char *name)
{
    size_t right = *length;
    size_t wrong[] = {0, right - 1, right + 1, SIZE_MAX};
    char words[100];

    for (size_t k = 0; k < sizeof wrong / sizeof wrong[0]; k++) {
        *length = wrong[k];
        (void)snprintf(words, sizeof words, "%s has %zu bytes, but this one has %zu", name, right,
                       wrong[k]);
        assert_fails(call(), error, FFM2_ERR_LENGTH, words);
    }
    *length = right;
}

START_TEST(wrong_lengths)
{
    prepare(_i);
    refuse_lengths(keygen, &bytes.seed, "seed");
    refuse_lengths(encapsulate, &bytes.public_key, "public key");
    refuse_lengths(encapsulate, &bytes.message, "message");
    refuse_lengths(decapsulate, &bytes.ciphertext, "ciphertext");
    refuse_lengths(decapsulate, &bytes.private_key, "private key");
    refuse_lengths(check_pair, &bytes.private_key, "private key");
    assert_fails(ffm2_fp_mul(context, set, out.products, in->public_key, in->public_key,
                             SIZE_MAX / 2, &error),
                 error, FFM2_ERR_LENGTH, "do not fit in memory");
}

static void refuse_capacity(ffm2_status (*call)(void), size_t *capacity, const char *name)
{
    char words[100];

    (void)snprintf(words, sizeof words, "%s needs %zu bytes, but there is room for %zu", name,
                   *capacity, *capacity - 1);
    --*capacity;
    assert_fails(call(), error, FFM2_ERR_BUFFER, words);
    ++*capacity;
}

START_TEST(short_buffers)
{
    prepare(_i);
    refuse_capacity(keygen, &bytes.public_key, "public key");
    refuse_capacity(keygen, &bytes.private_key, "private key");
    refuse_capacity(encapsulate, &bytes.ciphertext, "ciphertext");
    refuse_capacity(encapsulate, &bytes.secret, "secret");
    refuse_capacity(decapsulate, &bytes.secret, "secret");
    assert_fails(ffm2_field_prime(set, out.products, ffm2_field_bytes(set) - 1, &error), error,
                 FFM2_ERR_BUFFER, "prime");
}

/* Each coordinate in turn is all ones, then p, and then p - 1, which is in range. */
START_TEST(coordinates_out_of_range)
{
    static const char *const names[] = {"real part of x(P)",     "imaginary part of x(P)",
                                        "real part of x(Q)",     "imaginary part of x(Q)",
                                        "real part of x(P - Q)", "imaginary part of x(P - Q)"};

    prepare(_i);
    for (size_t k = 0, width = ffm2_field_bytes(set); k < 6; k++) {
        uint8_t *number = in->public_key + k * width;

        memset(number, 0xFF, width);
        assert_fails(encapsulate(), error, FFM2_ERR_RANGE, names[k]);
        assert_ok(ffm2_field_prime(set, number, width, &error), error);
        memcpy(in->private_key + bytes.seed, in->public_key, bytes.public_key);
        assert_fails(encapsulate(), error, FFM2_ERR_RANGE, names[k]);
        assert_fails(decapsulate(), error, FFM2_ERR_RANGE, names[k]);
        assert_fails(check_pair(), error, FFM2_ERR_RANGE, names[k]);
        number[0]--;
        assert_ok(ffm2_check_public_key(set, in->public_key, bytes.public_key, &error), error);
    }
}

START_TEST(an_sidh_ciphertext_out_of_range)
{
    prepare(_i);

    size_t width = ffm2_field_bytes(set);

    assert_ok(ffm2_field_prime(set, in->ciphertext + 5 * width, width, &error), error);
    assert_fails(decapsulate(), error, FFM2_ERR_RANGE, "imaginary part of x(P - Q)");
    ck_assert_ptr_nonnull(strstr(error.message, "ciphertext"));
}

START_TEST(a_compressed_private_key_out_of_range)
{
    prepare(_i);

    size_t width = ffm2_field_bytes(set);

    assert_ok(ffm2_field_prime(set, in->private_key + bytes.private_key - width, width, &error),
              error);
    assert_fails(decapsulate(), error, FFM2_ERR_RANGE, "imaginary part of the kernel's x");
    in->private_key[bytes.message] |= 1;
    assert_fails(decapsulate(), error, FFM2_ERR_RANGE, "is odd");
}

START_TEST(operands_out_of_range)
{
    prepare(_i);

    size_t width = ffm2_field_bytes(set);

    assert_ok(ffm2_field_prime(set, in->ciphertext + 5 * width, width, &error), error);
    assert_fails(multiply(), error, FFM2_ERR_RANGE, "b[5] is not below the prime");
    assert_ok(ffm2_field_prime(set, in->public_key, width, &error), error);
    assert_fails(multiply(), error, FFM2_ERR_RANGE, "a[0] is not below the prime");
}

START_TEST(scalar_out_of_range)
{
    static const unsigned bits[EVERY_SET] = {217, 252, 304, 378, 216, 250,
                                             305, 372, 216, 250, 305, 372};
    unsigned used = bits[_i] % 8;

    prepare(_i);
    in->private_key[bytes.seed - 1] = (uint8_t)(used == 0 ? 0xFF : (1U << used) - 1);
    assert_ok(ffm2_check_private_key(set, in->private_key, bytes.private_key, &error), error);
    if (used != 0) {
        in->private_key[bytes.seed - 1]++;
        assert_fails(decapsulate(), error, FFM2_ERR_RANGE, "scalar out of range");
    }
}

START_TEST(foreign_public_half)
{
    prepare(_i);
    assert_ok(check_pair(), error);

    /* A bit of the scalar, of the public key's first number and of the private key's last. In a
     * plain set, the first is the lowest of sk3. */
    size_t places[] = {_i < PLAIN_SETS ? bytes.message : bytes.seed - 2, bytes.seed,
                       bytes.private_key - ffm2_field_bytes(set)};

    for (size_t k = 0; k < sizeof places / sizeof places[0]; k++) {
        in->private_key[places[k]] ^= 1;
        assert_fails(check_pair(), error, FFM2_ERR_KEY_MISMATCH, "does not belong");
        in->private_key[places[k]] ^= 1;
    }
}

START_TEST(null_pointers)
{
    ffm2_status (*const calls[])(void) = {keygen, encapsulate, decapsulate, multiply, check_pair};

    prepare(0);

    ffm2_context *real_context = context;

    for (size_t k = 0; k < sizeof calls / sizeof calls[0]; k++) {
        context = NULL;
        assert_fails(calls[k](), error, FFM2_ERR_ARGUMENT, "context is NULL");
        context = real_context;
        set = NULL;
        assert_fails(calls[k](), error, FFM2_ERR_ARGUMENT, "algorithm is NULL");
        set = state.algorithm;
    }
    assert_fails(ffm2_keygen(context, set, NULL, bytes.public_key, out.private_key,
                             bytes.private_key, NULL, 0, &error),
                 error, FFM2_ERR_ARGUMENT, "buffer for the public key is NULL");
    assert_fails(ffm2_check_public_key(set, NULL, bytes.public_key, &error), error,
                 FFM2_ERR_ARGUMENT, "public key is NULL");
    assert_fails(ffm2_fp_mul(context, set, out.products, in->public_key, NULL, 1, &error), error,
                 FFM2_ERR_ARGUMENT, "b is NULL");
    ck_assert_int_eq(ffm2_check_public_key(set, NULL, 0, NULL), FFM2_ERR_LENGTH);
    ck_assert_uint_eq(ffm2_ciphertext_bytes(NULL), 0);
    ck_assert_ptr_null(ffm2_algorithm_name(NULL));
    ffm2_context_free(NULL);
}

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("bad input");
    TCase *tests = tcase_create("bad input");

    (void)argument_count, (void)arguments;
    tcase_add_checked_fixture(tests, NULL, check_outputs_untouched);
    tcase_add_loop_test(tests, wrong_lengths, 0, EVERY_SET);
    tcase_add_loop_test(tests, short_buffers, 0, EVERY_SET);
    tcase_add_loop_test(tests, coordinates_out_of_range, 0, PLAIN_SETS);
    tcase_add_loop_test(tests, coordinates_out_of_range, FIRST_SIDH, EVERY_SET);
    tcase_add_loop_test(tests, an_sidh_ciphertext_out_of_range, FIRST_SIDH, EVERY_SET);
    tcase_add_loop_test(tests, operands_out_of_range, 0, PLAIN_SETS);
    tcase_add_loop_test(tests, scalar_out_of_range, 0, EVERY_SET);
    tcase_add_loop_test(tests, a_compressed_private_key_out_of_range, FIRST_COMPRESSED, FIRST_SIDH);
    tcase_add_loop_test(tests, foreign_public_half, 0, EVERY_SET);
    tcase_add_test(tests, null_pointers);
    suite_add_tcase(suite, tests);
    return suite;
}
