/* What the official vectors leave out: forged ciphertexts, extreme scalars and wiping. */
#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

#include <openssl/crypto.h>
#include <openssl/evp.h>

#include "sike/scalar.h"
#include "tests/soft_backend/fixture.h"
#include "tests/support/forgeries.h"
#include "tests/support/single_kem.h"

static ffm2_kem kem;
static size_t key_bytes;
static size_t message_bytes;
static uint8_t seed[FFM2_MAX_SEED_BYTES];
static uint8_t private_key[FFM2_MAX_PRIVATE_KEY_BYTES];
static uint8_t ciphertext[FFM2_MAX_CIPHERTEXT_BYTES];
static uint8_t secret[FFM2_MAX_SECRET_BYTES];
static uint8_t recovered[FFM2_MAX_SECRET_BYTES];

static void start(const ffm2_algorithm *algorithm)
{
    close_session();
    kem = (ffm2_kem){algorithm, open_session(algorithm), EVP_shake256()};
    key_bytes = 6 * kem.algorithm->field_bytes;
    message_bytes = kem.algorithm->message_bytes;
}

static void generate(void)
{
    ffm2_kem_keygen(&kem, private_key, seed, NULL);
}

/* The start of the seed serves as the message too. */
static void encapsulate(void)
{
    ffm2_kem_encapsulate(&kem, ciphertext, secret, private_key + kem.algorithm->seed_bytes, seed,
                         NULL);
}

static void decapsulate(void)
{
    ffm2_kem_decapsulate(&kem, recovered, ciphertext, private_key, NULL);
}

static void exchange(uint8_t filler)
{
    memset(seed, filler, sizeof seed);
    seed[0] ^= 1;
    generate();
    seed[0] ^= 1;
    encapsulate();
    decapsulate();
    ck_assert_mem_eq(recovered, secret, kem.algorithm->secret_bytes);
}

/* The specification's answer is SHAKE256(s || ciphertext). */
static void expect_rejection(void)
{
    ck_assert_int_eq(ffm2_kem_decapsulate(&kem, recovered, ciphertext, private_key, NULL), FFM2_OK);
    ck_assert(
        is_hash_of(recovered, private_key, message_bytes, ciphertext, key_bytes + message_bytes));
}

START_TEST(a_changed_ciphertext_is_rejected)
{
    start(&ffm2_algorithms[_i]);
    exchange(0x5a);
    for (size_t k = 0; k <= key_bytes; k += kem.algorithm->field_bytes) {
        ciphertext[k] ^= 1;
        expect_rejection();
        ciphertext[k] ^= 1;
    }

    /* The same point, with p added to a coordinate. p434, p503, p610 and p751 all leave room. */
    ck_assert_uint_eq(add_prime(ciphertext, kem.algorithm->prime, kem.algorithm->field_bytes), 0);
    expect_rejection();
}
END_TEST

START_TEST(degenerate_points_are_rejected)
{
    start(&ffm2_algorithms[_i]);
    exchange(0x5a);

    size_t element_bytes = key_bytes / 3;

    memcpy(ciphertext + element_bytes, ciphertext, element_bytes); /* P = Q */
    expect_rejection();
    memset(ciphertext, 0xff, key_bytes);
    expect_rejection();
    memset(ciphertext, 0, key_bytes);
    expect_rejection();
    for (size_t k = 0; k < key_bytes; k += element_bytes) {
        ciphertext[k] = 1;
    }
    expect_rejection();
}
END_TEST

static void run(ffm2_program_id id, const uint8_t *scalar, const uint8_t *inputs, uint8_t *outputs)
{
    bool is_three = id == FFM2_PROGRAM_PUBLIC_3 || id == FFM2_PROGRAM_SHARED_3;
    uint8_t digits[FFM2_SCALAR_DIGITS];
    ffm2_job job = {id, digits, inputs, outputs};

    ffm2_recode_scalar(digits, scalar, is_three ? kem.algorithm->sk3_bits : kem.algorithm->e2,
                       is_three ? FFM2_COMB_RADIX_3 : FFM2_COMB_RADIX_2);
    ck_assert_int_eq(kem.session->run(kem.session, &job, 1, NULL), FFM2_OK);
}

/* No hash will give such an sk2, so this goes below the KEM. The combs meet their neutral entry in
 * every window, their last or their first negative one, and must agree with the ladders. */
START_TEST(both_sides_agree_for_extreme_scalars)
{
    /* The first byte, and the others. */
    static const uint8_t scalars[][2] = {{0, 0}, {1, 0}, {0xff, 0xff}, {0x88, 0x88}, {0x99, 0x88}};
    uint8_t scalar[FFM2_MAX_SIKE_SCALAR_BYTES];
    uint8_t public_key[FFM2_MAX_PUBLIC_KEY_BYTES];
    uint8_t c0_and_j[FFM2_MAX_PUBLIC_KEY_BYTES + 4 * FFM2_MAX_FIELD_BYTES]; /* and a verdict */
    uint8_t actual[FFM2_MAX_PUBLIC_KEY_BYTES];

    for (size_t k = 0; k < sizeof scalars / sizeof *scalars; k++) {
        start(&ffm2_algorithms[_i]);
        memset(scalar, scalars[k][1], sizeof scalar);
        scalar[0] = scalars[k][0];
        run(FFM2_PROGRAM_PUBLIC_3, scalar, NULL, public_key);
        run(FFM2_PROGRAM_ENCAPSULATE, scalar, public_key, c0_and_j);
        ck_assert(ffm2_verdict_mask(&ffm2_algorithms[_i], c0_and_j + key_bytes + key_bytes / 3));
        run(FFM2_PROGRAM_SHARED_3, scalar, c0_and_j, actual);
        ck_assert_mem_eq(actual, c0_and_j + key_bytes, key_bytes / 3);
        ck_assert_mem_ne(actual, (uint8_t[8]){0}, 8);
        start(&ffm2_sidh_algorithms[_i]);
        run(FFM2_PROGRAM_SHARED_2, scalar, public_key, actual);
        ck_assert_mem_eq(actual, c0_and_j + key_bytes, key_bytes / 3);
        run(FFM2_PROGRAM_PUBLIC_2, scalar, NULL, actual);
        ck_assert_mem_eq(actual, c0_and_j, key_bytes);
    }
}
END_TEST

typedef struct stack {
    uint8_t bytes[128 * 1024];
} stack;

/* Each call starts from the same registers, too. */
static void stack_left_by(void (*operation)(void), stack *left)
{
    static stack own;
    static ucontext_t first, caller, callee;

    if (first.uc_link == NULL) {
        getcontext(&first);
        first.uc_stack = (stack_t){.ss_sp = own.bytes, .ss_size = sizeof own.bytes};
        first.uc_link = &caller;
    }
    memset(&own, 0, sizeof own);
    callee = first;
    makecontext(&callee, operation, 0);
    swapcontext(&caller, &callee);
    *left = own;
}

static void leave_a_secret(void)
{
    volatile uint8_t copy[256];

    copy[0] = seed[0];
    (void)copy[0];
}

/* The KEM wipes the same stack after these, and would hide a backend that did not. */
static void run_a_program(void)
{
    static uint8_t digits[FFM2_SCALAR_DIGITS], outputs[FFM2_MAX_PUBLIC_KEY_BYTES];
    ffm2_job job = {FFM2_PROGRAM_PUBLIC_3, digits, NULL, outputs};

    ffm2_recode_scalar(digits, seed, 8, FFM2_COMB_RADIX_3);
    kem.session->run(kem.session, &job, 1, NULL);
}

/* A path without lanes would only repeat run_a_program(). */
static void run_a_batch(void)
{
    static uint8_t digits[FFM2_SCALAR_DIGITS], outputs[FFM2_MAX_LANES][FFM2_MAX_PUBLIC_KEY_BYTES];
    size_t count = ffm2_cpu_path(cpu_under_test, kem.algorithm)->lanes;
    ffm2_job jobs[FFM2_MAX_LANES];

    ffm2_recode_scalar(digits, seed, 8, FFM2_COMB_RADIX_3);
    for (size_t k = 0; k < count; k++) {
        jobs[k] = (ffm2_job){FFM2_PROGRAM_PUBLIC_3, digits, NULL, outputs[k]};
    }
    if (count > 0) {
        kem.session->run(kem.session, jobs, count, NULL);
    }
}

static void multiply(void)
{
    static uint8_t product[FFM2_MAX_FIELD_BYTES];

    kem.session->multiply(kem.session, product, ciphertext, ciphertext, 1, NULL);
}

/* Only the first of the operations may leave what depends on the seed. */
static void compare_stacks(const ffm2_algorithm *algorithm, size_t count)
{
    static void (*const operations[])(void) = {
        leave_a_secret, generate, encapsulate, decapsulate, run_a_program, run_a_batch, multiply};
    static stack left[2][sizeof operations / sizeof *operations];

    start(algorithm);
    for (int turn = 0; turn < 2; turn++) {
        exchange(turn == 0 ? 0x5a : 0xc3);
        for (size_t k = 0; k < count; k++) {
            stack_left_by(operations[k], &left[turn][k]);
        }
    }
    for (size_t k = 0; k < count; k++) {
        bool differs = memcmp(&left[0][k], &left[1][k], sizeof(stack)) != 0;

        ck_assert_msg(differs == (k == 0), "%s, operation %zu", algorithm->name, k);
    }
}

START_TEST(the_stack_keeps_no_secret)
{
    enum {
        UP_TO_THE_KEM = 4,
        WITH_THE_BACKEND = 7
    };

    compare_stacks(&ffm2_algorithms[_i], WITH_THE_BACKEND);
    compare_stacks(&ffm2_sidh_algorithms[_i], UP_TO_THE_KEM);
    compare_stacks(compressed_set_for(_i), UP_TO_THE_KEM);
}
END_TEST

static struct {
    size_t wiped;
    size_t unwiped;
} freed_blocks;

/* Zeroed, so that a wiped block is all zeros. */
static void *allocate(size_t size, const char *file, int line)
{
    void *block = malloc(size);

    (void)file, (void)line;
    return block != NULL ? memset(block, 0, malloc_usable_size(block)) : NULL;
}

static void *reallocate(void *block, size_t size, const char *file, int line)
{
    (void)file, (void)line;
    return realloc(block, size);
}

static bool is_in(const char *file, const char *folder)
{
    return strncmp(file, folder, strlen(folder)) == 0;
}

static void inspect_and_free(void *block, const char *file, int line)
{
    (void)line;
    if (block != NULL && (is_in(file, "sike/") || is_in(file, "soft_backend/"))) {
        uint8_t bits = 0;

        for (size_t k = malloc_usable_size(block); k-- > 0;) {
            bits |= ((const uint8_t *)block)[k];
        }
        ++*(bits == 0 ? &freed_blocks.wiped : &freed_blocks.unwiped);
    }
    free(block);
}

START_TEST(the_heap_keeps_no_secret)
{
    start(&ffm2_algorithms[_i]);
    freed_blocks.wiped = freed_blocks.unwiped = 0;
    exchange(0x5a);
    run_a_batch();
    close_session();
    /* Three workspaces, the session and any lanes. The backend holds no secret, and is not wiped.
     */
    ck_assert_uint_eq(freed_blocks.wiped,
                      4 + (ffm2_cpu_path(cpu_under_test, kem.algorithm)->lanes > 0));
    ck_assert_uint_eq(freed_blocks.unwiped, 1);

    /* Each compressed operation has a second workspace. */
    start(compressed_set_for(_i));
    freed_blocks.wiped = freed_blocks.unwiped = 0;
    exchange(0x5a);
    ck_assert(freed_blocks.wiped == 6 && freed_blocks.unwiped == 0);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    CRYPTO_set_mem_functions(allocate, reallocate, inspect_and_free);
    return suite_for_path(
        argument_count, arguments,
        (const TTest *[]){a_changed_ciphertext_is_rejected, degenerate_points_are_rejected,
                          both_sides_agree_for_extreme_scalars, the_stack_keeps_no_secret,
                          the_heap_keeps_no_secret, NULL});
}
