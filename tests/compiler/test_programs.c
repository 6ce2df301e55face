/* The generated programs keep the promises of base/program.h, on which every backend relies. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include <gmp.h>

#include "sike/compressed/compression.h"
#include "sike/key_check.h"
#include "sike/scalar.h"
#include "tests/support/figures.h"
#include "tests/support/main.h"

/* By slot; 0 until it is written. */
static unsigned weights[FFM2_SLOTS];

/* By table, the slot whose present value it was prepared from, or FFM2_SLOTS. */
static unsigned prepared[FFM2_TABLES];

/* Check records every assertion that passes, which would take most of the time. */
#define EXPECT(condition) ((condition) ? (void)0 : (void)ck_abort_msg("%s", #condition))

static unsigned read_slot(unsigned slot)
{
    EXPECT(slot < FFM2_SLOTS && weights[slot] > 0);
    return weights[slot];
}

static void write_slot(unsigned slot, unsigned weight)
{
    EXPECT(slot < FFM2_SLOTS && weight <= FFM2_MAX_WEIGHT);
    weights[slot] = weight;
    for (size_t table = 0; table < FFM2_TABLES; table++) {
        if (prepared[table] == slot) {
            prepared[table] = FFM2_SLOTS;
        }
    }
}

static void check_prepare(ffm2_instruction now)
{
    EXPECT(now.d < FFM2_TABLES && now.a == now.b);
    write_slot(now.a, read_slot(now.a)); /* only its latest table counts */
    prepared[now.d] = now.a;
}

static void check_product(ffm2_instruction now)
{
    bool is_prepared = false;

    for (size_t table = 0; table < FFM2_TABLES; table++) {
        is_prepared |= prepared[table] == now.b;
    }
    EXPECT(now.opcode != FFM2_OP_MUL_PREPARED || is_prepared);
    EXPECT(now.opcode != FFM2_OP_SQR || now.a == now.b);
    read_slot(now.a);
    read_slot(now.b);
    write_slot(now.d, 1);
}

static void check_group(const ffm2_instruction *group, unsigned count)
{
    EXPECT(count >= 1 && count <= FFM2_GROUP_WIDTH);
    for (const ffm2_instruction *now = group; now < group + count; now++) {
        EXPECT(now->opcode == FFM2_OP_MUL || now->opcode == FFM2_OP_SQR);
        for (const ffm2_instruction *other = group; other < group + count; other++) {
            EXPECT(other == now ||
                   (other->d != now->d && other->a != now->d && other->b != now->d));
        }
        check_product(*now);
    }
}

static void check_swap(ffm2_instruction swap)
{
    unsigned a = read_slot(swap.a);
    unsigned b = read_slot(swap.b);

    write_slot(swap.a, a > b ? a : b);
    write_slot(swap.b, a > b ? a : b);
}

enum {
    MOST_PORTS = 1024
};

typedef struct ports {
    bool is_input[MOST_PORTS];
    bool is_output[MOST_PORTS];
} ports;

static void check_port(bool *is_used, ffm2_instruction now)
{
    EXPECT(ffm2_instruction_index(now) < MOST_PORTS);
    is_used[ffm2_instruction_index(now)] = true;
}

static ports check_order(const ffm2_algorithm *algorithm, ffm2_target target, unsigned program)
{
    const ffm2_image *image = algorithm->images[target];
    size_t digits = (algorithm->family == FFM2_FAMILY_COMPRESSED ? 2 : 1) * FFM2_SCALAR_DIGITS;
    bool is_serial = target == FFM2_TARGET_SERIAL;
    bool has_page = false;
    ports used = {{false}, {false}};

    memset(weights, 0, sizeof weights);
    for (size_t table = 0; table < FFM2_TABLES; table++) {
        prepared[table] = FFM2_SLOTS;
    }
    for (ffm2_cursor at = ffm2_start_program(image, program); ffm2_follow(&at); at.next++) {
        ffm2_instruction now = *at.next;

        EXPECT(at.next >= image->code && at.next < image->code + image->code_words);
        EXPECT(at.call == NULL || (at.next < at.call && !ffm2_is_for_host(now)));
        switch (now.opcode) {
        case FFM2_OP_GROUP:
            EXPECT(target == FFM2_TARGET_GROUPED);
            check_group(at.next + 1, now.d);
            at.next += now.d;
            break;
        case FFM2_OP_MUL:
        case FFM2_OP_SQR:
        case FFM2_OP_MUL_PREPARED:
            EXPECT(now.opcode == FFM2_OP_MUL_PREPARED ? is_serial : target != FFM2_TARGET_GROUPED);
            check_product(now);
            break;
        case FFM2_OP_PREPARE:
            EXPECT(is_serial);
            check_prepare(now);
            break;
        case FFM2_OP_ADD:
        case FFM2_OP_SUB:
            write_slot(now.d, read_slot(now.a) + read_slot(now.b));
            break;
        case FFM2_OP_CONJUGATE:
            write_slot(now.d, read_slot(now.a));
            break;
        case FFM2_OP_INVERT:
            read_slot(now.a);
            write_slot(now.d, 1);
            break;
        case FFM2_OP_PAGE:
            EXPECT(ffm2_instruction_index(now) < digits / FFM2_SECRET_DIGITS);
            has_page = true;
            break;
        case FFM2_OP_SWAP:
            EXPECT(has_page && at.radix == 2);
            check_swap(now);
            break;
        case FFM2_OP_LOOKUP:
            EXPECT(has_page && at.radix > 0 && at.radix <= FFM2_MAX_RADIX);
            EXPECT(ffm2_instruction_index(now) + at.radix <= image->constants.count);
            write_slot(now.d, 1);
            break;
        case FFM2_OP_CONSTANT:
            EXPECT(ffm2_instruction_index(now) < image->constants.count);
            write_slot(now.d, 1);
            break;
        case FFM2_OP_INPUT:
            check_port(used.is_input, now);
            write_slot(now.d, 1);
            break;
        case FFM2_OP_OUTPUT:
            read_slot(now.d);
            check_port(used.is_output, now);
            break;
        default:
            ck_abort_msg("opcode %d at %zu", now.opcode, (size_t)(at.next - image->code));
        }
    }
    for (size_t slot = FFM2_SERIAL_SLOTS; is_serial && slot < FFM2_SLOTS; slot++) {
        EXPECT(weights[slot] == 0);
    }
    return used;
}

static void expect_ports(const ports *used, size_t inputs, size_t outputs)
{
    for (size_t k = 0; k < MOST_PORTS; k++) {
        EXPECT(used->is_input[k] == (k < inputs) && used->is_output[k] == (k < outputs));
    }
}

START_TEST(sike_and_sidh_keep_the_contract)
{
    static const struct {
        size_t inputs, outputs;
    } counts[FFM2_PROGRAM_COUNT] = {
        [FFM2_PROGRAM_ENCAPSULATE] = {3, 5},
        [FFM2_PROGRAM_PUBLIC_3] = {0, 3},
        [FFM2_PROGRAM_SHARED_3] = {3, 2},
        [FFM2_PROGRAM_PUBLIC_2] = {0, 3},
        [FFM2_PROGRAM_SHARED_2] = {3, 2},
        [FFM2_PROGRAM_CHECK_2] = {FFM2_CHECK_PROBE + 1, FFM2_CHECK_VERDICTS},
        [FFM2_PROGRAM_CHECK_3] = {FFM2_CHECK_PROBE + 1, FFM2_CHECK_VERDICTS}};

    for (ffm2_target target = 0; target < FFM2_TARGET_COUNT; target++) {
        ck_assert_ptr_eq(ffm2_algorithms[_i].images[target],
                         ffm2_sidh_algorithms[_i].images[target]);
        for (unsigned id = 0; id < FFM2_PROGRAM_COUNT; id++) {
            ports used = check_order(&ffm2_algorithms[_i], target, id);

            expect_ports(&used, counts[id].inputs, counts[id].outputs);
        }
    }
}
END_TEST

/* Its inputs and outputs are one array, and a backend may write an output at any time. */
START_TEST(compressed_sike_keeps_the_contract)
{
    const ffm2_algorithm *algorithm = &ffm2_compressed_algorithms[_i];

    for (unsigned id = 0; id < FFM2_COMPRESSED_PROGRAM_COUNT; id++) {
        const ports used[] = {check_order(algorithm, FFM2_TARGET_SERIAL, id),
                              check_order(algorithm, FFM2_TARGET_GROUPED, id),
                              check_order(algorithm, FFM2_TARGET_FAST, id)};

        ck_assert(memcmp(&used[0], &used[1], sizeof(ports)) == 0);
        for (const ports *u = used + 1; u < used + 3; u++) {
            if (id == FFM2_PROGRAM_KEY_CHECK) {
                expect_ports(u, FFM2_CHECK_PROBE + 1, FFM2_CHECK_VERDICTS);
            }
            for (size_t k = 0; k < MOST_PORTS && id != FFM2_PROGRAM_KEY_CHECK; k++) {
                EXPECT(u->is_input[k] + u->is_output[k] <=
                       (k < algorithm->compression->port_count));
            }
        }
    }
}
END_TEST

/* The memories that docs/programs.md says will do. This prints its table. */
START_TEST(the_images_fit)
{
    static const size_t figures[FFM2_ALGORITHM_COUNT][4] = {{32270, 36638, 10737, 31973},
                                                            {36544, 39401, 12000, 34095},
                                                            {45637, 50718, 12872, 40880},
                                                            {56539, 61600, 14411, 48384}};
    const ffm2_image *const *plain = ffm2_algorithms[_i].images;
    size_t fast = ffm2_image_length(plain[FFM2_TARGET_FAST]);
    size_t wide = ffm2_image_length(plain[FFM2_TARGET_WIDE]);
    size_t small = ffm2_image_length(plain[FFM2_TARGET_SMALL]);
    size_t compressed = ffm2_image_length(ffm2_compressed_algorithms[_i].images[FFM2_TARGET_FAST]);

    (void)fprintf(stderr, "%s: %zu words fast, %zu wide, %zu small, %zu compressed\n",
                  ffm2_algorithms[_i].name, fast, wide, small, compressed);
    expect_figure("words", fast, figures[_i][0]);
    expect_figure("words", wide, figures[_i][1]);
    expect_figure("words", small, figures[_i][2]);
    expect_figure("words", compressed, figures[_i][3]);
    ck_assert(fast <= 65536 && wide <= 65536 && compressed <= 65536 && small <= 16384);
}
END_TEST

START_TEST(scalars_are_recoded_as_gmp_does_it)
{
    const ffm2_algorithm *algorithm = &ffm2_algorithms[_i / 2];
    unsigned bits = _i % 2 ? algorithm->sk3_bits : algorithm->e2;
    unsigned radix = _i % 2 ? FFM2_COMB_RADIX_3 : FFM2_COMB_RADIX_2;
    unsigned windows = _i % 2 ? (algorithm->e3 + 1) / 2 : (algorithm->e2 + 3) / 4;
    gmp_randstate_t random;
    mpz_t k;

    gmp_randinit_default(random);
    mpz_init(k);
    for (int round = 0; round < 1000; round++) {
        uint8_t scalar[FFM2_MAX_SIKE_SCALAR_BYTES] = {0};
        uint8_t digits[FFM2_SCALAR_DIGITS];

        (round % 2 ? mpz_rrandomb : mpz_urandomb)(k, random, 8 * sizeof scalar);
        mpz_export(scalar, NULL, -1, 1, 0, 0, k);
        ffm2_recode_scalar(digits, scalar, bits, radix);
        mpz_fdiv_r_2exp(k, k, bits);
        for (unsigned bit = 0; bit <= bits; bit++) {
            EXPECT(digits[bit] == (mpz_tstbit(k, bit) ^ (bit > 0 && mpz_tstbit(k, bit - 1))));
        }
        /* The last digit may leave a carry, which the order of Q swallows. */
        for (unsigned n = 0; n < windows; n++) {
            const uint8_t *pair = &digits[FFM2_FIRST_COMB_DIGIT + 2 * n];

            EXPECT(pair[0] <= radix / 2 && pair[1] <= 1);
            (pair[1] ? mpz_add_ui : mpz_sub_ui)(k, k, pair[0]);
            EXPECT(mpz_fdiv_q_ui(k, k, radix) == 0);
        }
        EXPECT(mpz_cmp_ui(k, 1) <= 0);
    }
    mpz_clear(k);
    gmp_randclear(random);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("programs");
    TCase *all = tcase_create("all");

    (void)argument_count;
    (void)arguments;
    tcase_set_timeout(all, 120);
    tcase_add_loop_test(all, sike_and_sidh_keep_the_contract, 0, FFM2_ALGORITHM_COUNT);
    tcase_add_loop_test(all, compressed_sike_keeps_the_contract, 0, FFM2_COMPRESSED_COUNT);
    tcase_add_loop_test(all, the_images_fit, 0, FFM2_ALGORITHM_COUNT);
    tcase_add_loop_test(all, scalars_are_recoded_as_gmp_does_it, 0, 2 * FFM2_ALGORITHM_COUNT);
    suite_add_tcase(suite, all);
    return suite;
}
