/* Every bad compressed public key that docs/compressed.md lists is refused, and its cause named. */
#include "tests/lib/batch.h"

static ffm2_context *context;
static exchange state;
static exchange honest;
static size_t width;

/* Parts of the public key in `state`. */
static uint8_t *t1;
static uint8_t *a;
static uint8_t *hints; /* 128 swap + n0, n1, and the flips */

static void point_at(uint8_t *public_key, const ffm2_algorithm *set)
{
    width = ffm2_field_bytes(set);
    t1 = public_key;
    hints = t1 + ffm2_public_key_bytes(set) - 3;
    a = hints - 2 * width;
}

static void prepare(size_t set)
{
    state = honest = exchange_until(set, ENCAPSULATE);
    context = new_context(NULL, NULL);
    point_at(state.results.public_key, state.algorithm);
}

static void free_context(void)
{
    ffm2_context_free(context);
}

static void set_counters(unsigned first, unsigned second)
{
    hints[0] = (uint8_t)((hints[0] & 128) | first);
    hints[1] = (uint8_t)second;
}

static void set_to_p(uint8_t *number)
{
    assert_ok(ffm2_field_prime(state.algorithm, number, width, &state.error), state.error);
}

static ffm2_status check_without_a_backend(void)
{
    return ffm2_check_public_key(state.algorithm, t1, ffm2_public_key_bytes(state.algorithm),
                                 &state.error);
}

/* Restores the key. */
static void expect_refusal(const char *cause)
{
    exchange before = state;

    assert_fails(take_step(&state, context, ENCAPSULATE), state.error, FFM2_ERR_RANGE, cause);
    assert_same_results(&state, &before);
    state = honest;
}

static void expect_early_refusal(const char *cause)
{
    assert_fails(check_without_a_backend(), state.error, FFM2_ERR_RANGE, cause);
    expect_refusal(cause);
}

START_TEST(a_singular_curve)
{
    prepare(_i);
    memset(a, 0, 2 * width);
    a[0] = 2;
    expect_early_refusal("singular");
    memset(a, 0, 2 * width);
    set_to_p(a);
    a[0] -= 2;
    expect_early_refusal("singular");
}

START_TEST(counters_that_no_search_gives)
{
    prepare(_i);
    set_counters(0, 5);
    expect_early_refusal("a counter of its basis is 0");
    set_counters(5, 0);
    expect_early_refusal("a counter of its basis is 0");
    set_counters(5, 5);
    expect_early_refusal("not below the second");
    set_counters(6, 5);
    expect_early_refusal("not below the second");
}

START_TEST(a_second_encoding)
{
    prepare(_i);

    size_t length = (size_t)(a - t1) / 3;

    for (size_t k = 0; k < 3; k++) {
        char name[] = "t? in the";

        name[1] = (char)('1' + k);
        memset(t1 + k * length, 0xFF, length);
        expect_early_refusal(name);
    }
    set_to_p(a);
    expect_early_refusal("real part of A");
    set_to_p(a + width);
    expect_early_refusal("imaginary part of A");
    for (unsigned bit = 4; bit <= UINT8_MAX; bit *= 2) {
        hints[2] |= (uint8_t)bit;
        expect_early_refusal("beyond the two flips");
    }
}

START_TEST(points_that_are_no_basis_of_the_curve)
{
    prepare(_i);
    for (uint8_t flip = 1; flip <= 2; flip++) {
        hints[2] ^= flip;
        assert_ok(check_without_a_backend(), state.error);
        expect_refusal("two points of one curve");
    }
    hints[2] ^= 3; /* both are on the twist */
    expect_refusal("kernel of the wrong order");
    for (uint8_t flips = 0; flips < 4; flips++) {
        set_counters(20, 21); /* one r */
        hints[2] = flips;
        expect_refusal("two points of one curve");
        a[0] ^= 1; /* an ordinary curve */
        hints[2] = flips;
        expect_refusal("public key");
    }
}

/* How many of t1 = 0, 1 and 2 give a kernel of the wrong order. */
static unsigned count_short_kernels(void)
{
    unsigned count = 0;

    memset(t1, 0, (size_t)(a - t1) / 3);
    for (; t1[0] < 3; t1[0]++) {
        count += take_step(&state, context, ENCAPSULATE) == FFM2_ERR_RANGE &&
                 strstr(state.error.message, "wrong order") != NULL;
    }
    return count;
}

/* If S and T are dependent modulo 3, just one of S, S + T and S + 2T lacks the full order. */
START_TEST(a_kernel_of_too_small_an_order)
{
    prepare(_i);
    ck_assert_uint_eq(count_short_kernels(), 0);
    do {
        ck_assert_uint_lt(hints[1], UINT8_MAX);
        hints[2] ^= 2;
        hints[1] += hints[2] >> 1;
    } while (count_short_kernels() != 1);
}

static ffm2_status validate(void)
{
    return ffm2_validate_public_key(context, state.algorithm, t1,
                                    ffm2_public_key_bytes(state.algorithm), &state.error);
}

/* Restores the key. */
static void expect_invalid(const char *cause)
{
    assert_fails(validate(), state.error, FFM2_ERR_RANGE, cause);
    state = honest;
}

START_TEST(the_full_check_names_each_fault)
{
    prepare(_i);
    a[0] ^= 1;
    expect_invalid("not supersingular");
    for (uint8_t flips = 1; flips <= 3; flips++) {
        hints[2] ^= flips;
        expect_invalid("two points of one curve");
    }

    /* With t1 = 0 the determinant is t3, and after a swap -t2. */
    size_t length = (size_t)(a - t1) / 3;

    for (unsigned cases = 0; cases < 8; cases++) {
        bool swap = cases & 1, t2 = cases & 2, t3 = cases & 4;

        memset(t1, 0, 3 * length);
        t1[length] = t2 ? 1 : 3;
        t1[2 * length] = t3 ? 1 : 3;
        hints[0] = (uint8_t)((hints[0] & 127) | swap << 7);
        if (swap ? t2 : t3) {
            assert_ok(validate(), state.error);
        } else {
            expect_invalid("not independent");
        }
    }
}

/* A third or so of the other candidates for T are short or dependent on S. */
START_TEST(the_full_check_finds_points_that_span_too_little)
{
    bool is_short = false, is_dependent = false;

    prepare(FIRST_COMPRESSED);
    while (!is_short || !is_dependent) {
        ck_assert_uint_lt(hints[1], UINT8_MAX);
        hints[2] ^= 2;
        hints[1] += hints[2] >> 1;
        if (validate() != FFM2_OK) {
            is_short |= strstr(state.error.message, "second point does not have the order") != NULL;
            is_dependent |= strstr(state.error.message, "not independent") != NULL;
        }
    }
}

static void fail_on_any_line(ffm2_log_kind kind, const char *line, void *argument)
{
    (void)kind, (void)argument;
    ck_abort_msg("%s", line);
}

START_TEST(a_refused_key_fails_alone_in_a_batch)
{
    static batch spoilt, expected, before;

    context = CONTEXT("verify", "yes");
    ck_assert_int_eq(ffm2_context_set_log(context, fail_on_any_line, NULL, NULL), FFM2_OK);
    start_batch(&spoilt, FIRST_COMPRESSED, 3, ENCAPSULATE);
    start_batch(&expected, FIRST_COMPRESSED, 3, DECAPSULATE);
    point_at(spoilt.results[1].public_key, spoilt.algorithm);
    hints[2] ^= 3;
    before = spoilt;
    assert_fails(take_batch_step(&spoilt, context, ENCAPSULATE), spoilt.errors[1], FFM2_ERR_RANGE,
                 "wrong order");
    for (size_t k = 0; k < 3; k++) {
        ck_assert((spoilt.errors[k].status == FFM2_OK) == (k != 1));
        assert_same_entry(&spoilt, k == 1 ? &before : &expected, k);
    }
}

Suite *test_suite(int argument_count, char **arguments)
{
    const TTest *for_each_set[] = {a_singular_curve,
                                   counters_that_no_search_gives,
                                   a_second_encoding,
                                   points_that_are_no_basis_of_the_curve,
                                   a_kernel_of_too_small_an_order,
                                   the_full_check_names_each_fault,
                                   NULL};
    Suite *suite = suite_create("compressed keys");
    TCase *tests = tcase_create("refusals");

    (void)argument_count, (void)arguments;
    tcase_add_checked_fixture(tests, NULL, free_context);
    for (const TTest **test = for_each_set; *test != NULL; test++) {
        tcase_add_loop_test(tests, *test, FIRST_COMPRESSED, FIRST_SIDH);
    }
    tcase_add_test(tests, the_full_check_finds_points_that_span_too_little);
    tcase_add_test(tests, a_refused_key_fails_alone_in_a_batch);
    suite_add_tcase(suite, tests);
    return suite;
}
