/* A software path's arithmetic against GMP. */
#include <stdlib.h>
#include <string.h>

#include "soft_backend/residue.h"
#include "tests/soft_backend/fixture.h"
#include "tests/support/operands.h"

enum {
    ELEMENT_BYTES = 2 * FFM2_MAX_FIELD_BYTES,
    LONGEST_BATCH = 19
};

static const ffm2_algorithm *algorithm;
static ffm2_session *session;
static ffm2_memory memory;
static mpz_t p;
static gmp_randstate_t random_state;

static void start(int index)
{
    algorithm = &ffm2_algorithms[index];
    memset(&memory, 0, sizeof memory);
    session = open_session(algorithm);
    mpz_init(p);
    mpz_ui_pow_ui(p, 3, algorithm->e3);
    mpz_mul_2exp(p, p, algorithm->e2);
    mpz_sub_ui(p, p, 1);
    gmp_randinit_default(random_state);
    gmp_randseed_ui(random_state, 2022);
}

/* A path's sums are largest when all its limbs are: all ones, or half the radix if they are signed.
 * Karatsuba's differences are largest when only one part of a number is like that. */
static void feed_limb_patterns(const pair_sink *sink)
{
    enum {
        LIMB_KINDS = 3,
        PATTERNS = 3 * LIMB_KINDS
    };
    const ffm2_layout *layout = ffm2_cpu_path(cpu_under_test, algorithm)->layout;
    const uint64_t half = UINT64_C(1) << (layout->limb_bits - 1);
    const uint64_t limbs[LIMB_KINDS] = {half - 1, half, half - 1 + half};
    mpz_t values[PATTERNS], limb;

    mpz_init(limb);
    for (int n = 0; n < PATTERNS; n++) {
        mpz_init(values[n]);
        for (int k = layout->limbs - 2; k >= 0; k--) {
            bool is_left_out = n / LIMB_KINDS == (k < (layout->limbs - 1) / 2 ? 1 : 2);

            mpz_import(limb, !is_left_out, -1, sizeof *limbs, 0, 0, &limbs[n % LIMB_KINDS]);
            mpz_mul_2exp(values[n], values[n], (mp_bitcnt_t)layout->limb_bits);
            mpz_add(values[n], values[n], limb);
        }
    }
    for (int n = 0; n < PATTERNS * PATTERNS; n++) {
        sink->take(sink->context, values[n / PATTERNS], values[n % PATTERNS]);
    }
    for (int n = 0; n < PATTERNS; n++) {
        mpz_clear(values[n]);
    }
    mpz_clear(limb);
}

static void feed_pairs(void (*take)(void *, const mpz_t, const mpz_t), long random_pairs)
{
    pair_sink sink = {p, -1, algorithm->e2, take, NULL};

    feed_edge_pairs(&sink);
    feed_limb_patterns(&sink);
    feed_boundary_products(&sink, random_state, random_pairs / 4);
    feed_random_pairs(&sink, random_state, random_pairs);
}

static void encode(uint8_t *numbers, size_t index, const mpz_t value)
{
    uint8_t *number = numbers + index * algorithm->field_bytes;
    mpz_t residue;

    mpz_init(residue);
    mpz_mod(residue, value, p);
    memset(number, 0, algorithm->field_bytes);
    mpz_export(number, NULL, -1, 1, 0, 0, residue);
    mpz_clear(residue);
}

/* Check records every assertion that passes, which would take most of the time. */
static void expect(const uint8_t *actual, const uint8_t *expected, size_t numbers)
{
    if (memcmp(actual, expected, numbers * algorithm->field_bytes) != 0) {
        ck_assert_mem_eq(actual, expected, numbers * algorithm->field_bytes);
    }
}

static void encode_product(uint8_t *element, const mpz_t a0, const mpz_t a1, const mpz_t b0,
                           const mpz_t b1)
{
    mpz_t part;

    mpz_init(part);
    mpz_mul(part, a0, b0);
    mpz_submul(part, a1, b1);
    encode(element, 0, part);
    mpz_mul(part, a0, b1);
    mpz_addmul(part, a1, b0);
    encode(element, 1, part);
    mpz_clear(part);
}

/* The pair takes each place in batches of each length in turn, among earlier pairs. */
static void check_number_product(void *unused __attribute__((unused)), const mpz_t a, const mpz_t b)
{
    static uint8_t left[LONGEST_BATCH * FFM2_MAX_FIELD_BYTES];
    static uint8_t right[sizeof left];
    static uint8_t expected[sizeof left];
    static size_t length = 1;
    static size_t place;
    uint8_t actual[sizeof left];
    mpz_t product;

    mpz_init(product);
    mpz_mul(product, a, b);
    encode(left, place, a);
    encode(right, place, b);
    encode(expected, place, product);
    mpz_clear(product);
    session->multiply(session, actual, left, right, place + 1, NULL);
    expect(actual, expected, place + 1);
    if (++place == length) {
        place = 0;
        length = length % LONGEST_BATCH + 1;
    }
}

START_TEST(numbers_multiply)
{
    start(_i);
    feed_pairs(check_number_product, 20000);
}
END_TEST

static void calculate(const ffm2_path *path, ffm2_instruction sum)
{
    path->calculate(&memory, (ffm2_instruction[]){sum, {.opcode = FFM2_OP_RETURN}});
}

/* Builds value = residue + multiple p in one part of an element, by the path's own additions. Those
 * take out no carries, so the limbs grow as well. */
static void add_multiples_of_p(const ffm2_path *path, uint8_t slot, size_t part, long multiple)
{
    enum {
        TERM = 2,
        ONE = 3
    };
    uint8_t encoded[ELEMENT_BYTES] = {0};
    uint8_t *number = encoded + part * algorithm->field_bytes;

    number[0] = 1;
    path->load(path->layout, ffm2_slot(path, &memory, ONE), encoded);
    memcpy(number, algorithm->prime, algorithm->field_bytes);
    number[0]--;
    path->load(path->layout, ffm2_slot(path, &memory, TERM), encoded);
    calculate(path, (ffm2_instruction){FFM2_OP_ADD, TERM, TERM, ONE});
    for (long left = labs(multiple); left > 0; left /= 2) {
        if (left % 2 == 1) {
            calculate(path, (ffm2_instruction){multiple < 0 ? FFM2_OP_SUB : FFM2_OP_ADD, slot, slot,
                                               TERM});
        }
        calculate(path, (ffm2_instruction){FFM2_OP_ADD, TERM, TERM, TERM});
    }
}

static void expect_within_product_bound(const ffm2_path *path, const void *element)
{
    ffm2_integer parts[2];
    mpz_t value;

    mpz_init(value);
    path->unpack(path->layout, parts, element);
    for (int part = 0; part < 2; part++) {
        /* Only doubles may leave a product negative. */
        uint64_t sign = path->mode != 0 ? 0 - (parts[part].words[FFM2_MAX_WORDS] >> 63) : 0;

        for (int k = 0; k <= FFM2_MAX_WORDS; k++) {
            parts[part].words[k] ^= sign;
        }
        mpz_import(value, FFM2_MAX_WORDS + 1, -1, sizeof(uint64_t), 0, 0, parts[part].words);
        mpz_fdiv_q(value, value, p);
        if (mpz_cmp_ui(value, path->layout->slot_bound / FFM2_MAX_WEIGHT) >= 0) {
            ck_abort_msg("a product is negative, or too large to be added up");
        }
    }
    mpz_clear(value);
}

/* Slots 0 and 1 go to a lane of a batch, beside what earlier calls left in the others. There the
 * product or the square overwrites its operand. */
static void check_lane(const ffm2_path *path, const ffm2_modulus *modulus, bool is_square,
                       const uint8_t *expected)
{
    static _Alignas(FFM2_ELEMENT_ALIGNMENT) uint64_t slots[2 * FFM2_MAX_ELEMENT_SIZE];
    const size_t words = 2 * (size_t)path->layout->limbs;
    const size_t lane = gmp_urandomm_ui(random_state, path->lanes);
    ffm2_instruction product = {is_square ? FFM2_OP_SQR : FFM2_OP_MUL, 0, 0, !is_square};
    uint64_t *result = ffm2_slot(path, &memory, 2);
    uint8_t element[ELEMENT_BYTES];

    for (size_t k = 0; k < 2 * words; k++) {
        slots[k * path->lanes + lane] =
            ((uint64_t *)ffm2_slot(path, &memory, k / words))[k % words];
    }
    path->calculate_lanes(&memory, slots,
                          (ffm2_instruction[]){product, {.opcode = FFM2_OP_RETURN}});
    for (size_t k = 0; k < words; k++) {
        result[k] = slots[k * path->lanes + lane];
    }
    ffm2_write_element(modulus, path, element, result);
    expect(element, expected, 2);
    expect_within_product_bound(path, result);
}

/* Slots 0 and 1 hold x = a + bi and y = b + (a + b)i. Slots 2 to 5 take x y and x^2, in groups of
 * each shape. */
static void check_groups(const mpz_t a, const mpz_t b, const long multiples[4])
{
    static const char *const shapes[] = {"M",   "S",  "SM",  "MS",   "SS",  "MSS",  "SSM",
                                         "SSS", "MM", "SMS", "SSSS", "MMM", "MSMM", "MMMM"};
    const ffm2_path *path = ffm2_cpu_path(cpu_under_test, algorithm);
    uint8_t product[ELEMENT_BYTES], square[ELEMENT_BYTES], element[ELEMENT_BYTES];
    ffm2_modulus modulus;
    mpz_t sum;

    ffm2_modulus_init(&modulus, algorithm);
    mpz_init(sum);
    mpz_add(sum, a, b);
    encode_product(product, a, b, b, sum);
    encode_product(square, a, b, a, b);
    for (size_t k = 0; k < 2; k++) {
        encode(element, 0, k == 0 ? a : b);
        encode(element, 1, k == 0 ? b : sum);
        path->load(path->layout, ffm2_slot(path, &memory, k), element);
        add_multiples_of_p(path, k, 0, multiples[2 * k]);
        add_multiples_of_p(path, k, 1, multiples[2 * k + 1]);
    }
    mpz_clear(sum);

    const char *shape = shapes[gmp_urandomm_ui(random_state, sizeof shapes / sizeof *shapes)];
    unsigned count = (unsigned)strlen(shape);
    ffm2_instruction group[FFM2_GROUP_WIDTH + 2] = {{FFM2_OP_GROUP, count, 0, 0}};

    /* Each result replaces a copy of its first operand. */
    for (unsigned k = 0; k < count; k++) {
        unsigned first = shape[k] == 'S' ? 0 : k % 2;

        memcpy(ffm2_slot(path, &memory, 2 + k), ffm2_slot(path, &memory, first),
               path->element_size);
        group[1 + k] = shape[k] == 'S' ? (ffm2_instruction){FFM2_OP_SQR, 2 + k, 2 + k, 2 + k}
                                       : (ffm2_instruction){FFM2_OP_MUL, 2 + k, 2 + k, 1 - first};
    }
    group[1 + count].opcode = FFM2_OP_RETURN;
    path->calculate(&memory, group + path->is_serial);
    for (unsigned k = 0; k < count; k++) {
        ffm2_write_element(&modulus, path, element, ffm2_slot(path, &memory, 2 + k));
        expect(element, shape[k] == 'S' ? square : product, 2);
        expect_within_product_bound(path, ffm2_slot(path, &memory, 2 + k));
    }
    if (path->lanes > 0) {
        check_lane(path, &modulus, shape[0] == 'S', shape[0] == 'S' ? square : product);
    }
    if (path->is_serial) {
        uint8_t table = (uint8_t)(count % FFM2_TABLES);
        uint8_t factor = (uint8_t)(count % 2);

        calculate(path, (ffm2_instruction){FFM2_OP_PREPARE, table, factor, factor});
        calculate(path, (ffm2_instruction){FFM2_OP_MUL_PREPARED, 1 - factor, 1 - factor, factor});
        ffm2_write_element(&modulus, path, element, ffm2_slot(path, &memory, 1 - factor));
        expect(element, product, 2);
        expect_within_product_bound(path, ffm2_slot(path, &memory, 1 - factor));
    }
}

/* Plain, then with each part at either end of what a slot may hold, then anywhere between. */
static void check_element_products(void *unused __attribute__((unused)), const mpz_t a,
                                   const mpz_t b)
{
    long bound = ffm2_cpu_path(cpu_under_test, algorithm)->layout->slot_bound;
    long multiples[4] = {0};

    check_groups(a, b, multiples);
    for (int corner = 0; corner < 16; corner++) {
        for (int k = 0; k < 4; k++) {
            multiples[k] = corner >> k & 1 ? bound - 1 : -bound;
        }
        check_groups(a, b, multiples);
    }
    for (int k = 0; k < 4; k++) {
        multiples[k] = (long)gmp_urandomm_ui(random_state, 2 * bound) - bound;
    }
    check_groups(a, b, multiples);
}

START_TEST(elements_multiply_up_to_the_largest_lazy_operands)
{
    start(_i);
    feed_pairs(check_element_products, 1000);
}
END_TEST

static void run(const ffm2_instruction *code, uint8_t digit, const uint8_t *inputs,
                uint8_t *outputs)
{
    ffm2_image image = {algorithm->images[FFM2_TARGET_SERIAL]->constants, .code = code};
    ffm2_algorithm with_image = *algorithm;
    ffm2_backend *software = NULL;
    ffm2_session *own = NULL;

    with_image.images[FFM2_TARGET_SERIAL] = with_image.images[FFM2_TARGET_GROUPED] = &image;
    if (ffm2_soft_backend_new(cpu_under_test, &software, NULL) != FFM2_OK ||
        software->open(software, &with_image, &own, NULL) != FFM2_OK) {
        ck_abort_msg("no session");
    }
    own->run(own, &(ffm2_job){0, &digit, inputs, outputs}, 1, NULL);
    own->close(own, NULL, NULL);
    software->destroy(software);
}

static void check_inverse_and_conjugate(void *unused __attribute__((unused)), const mpz_t a,
                                        const mpz_t b)
{
    static const ffm2_instruction program[] = {
        {FFM2_OP_INPUT, 0, 0, 0},  {FFM2_OP_INVERT, 1, 0, 0}, {FFM2_OP_CONJUGATE, 0, 0, 0},
        {FFM2_OP_OUTPUT, 1, 0, 0}, {FFM2_OP_OUTPUT, 0, 1, 0}, {FFM2_OP_RETURN, 0, 0, 0}};
    uint8_t input[ELEMENT_BYTES], actual[2 * ELEMENT_BYTES], expected[2 * ELEMENT_BYTES] = {0};
    mpz_t value;

    mpz_init(value);
    encode(input, 0, a);
    encode(input, 1, b);
    if (mpz_invert(value, a, p)) {
        encode(expected, 0, value);
    }
    encode(expected, 2, a);
    mpz_neg(value, b);
    encode(expected, 3, value);
    mpz_clear(value);
    run(program, 0, input, actual);
    expect(actual, expected, 4);
}

START_TEST(elements_invert_and_conjugate)
{
    start(_i);
    feed_pairs(check_inverse_and_conjugate, 2000);
}
END_TEST

START_TEST(a_digit_chooses_a_constant_or_swaps)
{
    static const ffm2_instruction look_up[] = {{FFM2_OP_DIGIT, 16, 0, 0},
                                               {FFM2_OP_LOOKUP, 0, 44, 1},
                                               {FFM2_OP_OUTPUT, 0, 0, 0},
                                               {FFM2_OP_RETURN, 0, 0, 0}};
    static const ffm2_instruction swap[] = {
        {FFM2_OP_CONSTANT, 0, 45, 1}, {FFM2_OP_CONSTANT, 1, 46, 1}, {FFM2_OP_DIGIT, 2, 0, 0},
        {FFM2_OP_SWAP, 0, 0, 1},      {FFM2_OP_OUTPUT, 0, 0, 0},    {FFM2_OP_OUTPUT, 1, 1, 0},
        {FFM2_OP_RETURN, 0, 0, 0}};
    uint8_t actual[2 * ELEMENT_BYTES];

    start(_i);

    size_t length = 2 * algorithm->field_bytes;
    const uint8_t *table = ffm2_constant(&algorithm->images[FFM2_TARGET_SERIAL]->constants, 300);

    for (uint8_t digit = 0; digit < 16; digit++) {
        run(look_up, digit, NULL, actual);
        expect(actual, table + digit * length, 2);
    }
    ck_assert_mem_ne(table + length, table + 2 * length, length);
    for (uint8_t digit = 0; digit < 2; digit++) {
        run(swap, digit, NULL, actual);
        expect(actual, table + (1 + digit) * length, 2);
        expect(actual + length, table + (2 - digit) * length, 2);
    }
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    return suite_for_path(argument_count, arguments,
                          (const TTest *[]){numbers_multiply,
                                            elements_multiply_up_to_the_largest_lazy_operands,
                                            elements_invert_and_conjugate,
                                            a_digit_chooses_a_constant_or_swaps, NULL});
}
