/* The whole KEM under Memcheck, with its secrets marked as undefined. Memcheck then reports each
 * branch and address that depends on one. */
#include <stdio.h>
#include <string.h>

#include <openssl/evp.h>
#include <valgrind/memcheck.h>

#include "sike/declassify.h"
#include "tests/constant_time/leak.h"
#include "tests/support/single_kem.h"

unsigned __real_ffm2_processor_traits(void);

/* Valgrind emulates ADX, but leaves it out of CPUID. */
unsigned __wrap_ffm2_processor_traits(void)
{
#if defined(__x86_64__)
    return __real_ffm2_processor_traits() | FFM2_HAS_MULX;
#else
    return __real_ffm2_processor_traits();
#endif
}

/* This takes the place of the library's, which does nothing. */
void ffm2_declassify(const void *data, size_t length)
{
    VALGRIND_MAKE_MEM_DEFINED(data, length);
}

/* Memcheck reports nothing, or a planted leak in each operation: one with its secret unmarked
 * must not hide behind the others. */
static bool is_as_planted(const char *operation, ffm2_status status)
{
    static unsigned earlier;
    unsigned reports = VALGRIND_COUNT_ERRORS - earlier;

    earlier += reports;
    printf("%s: %u branches or addresses depend on a secret.\n", operation, reports);
    return status == FFM2_OK && (reports > 0) == (planted_leak != LEAK_NONE);
}

static bool exchange(const ffm2_kem *kem)
{
    const ffm2_algorithm *algorithm = kem->algorithm;
    uint8_t seed[FFM2_MAX_SEED_BYTES], private_key[FFM2_MAX_PRIVATE_KEY_BYTES];
    uint8_t ciphertext[FFM2_MAX_CIPHERTEXT_BYTES], secrets[3][FFM2_MAX_SECRET_BYTES] = {{0}};
    uint8_t *public_key = private_key + algorithm->seed_bytes;

    puts(algorithm->name);
    memset(seed, 0x6d, sizeof seed);
    VALGRIND_MAKE_MEM_UNDEFINED(seed, sizeof seed);

    bool is_right = is_as_planted("keygen", ffm2_kem_keygen(kem, private_key, seed, NULL));

    VALGRIND_MAKE_MEM_DEFINED(public_key, algorithm->public_key_bytes);
    is_right &= is_as_planted(
        "encaps", ffm2_kem_encapsulate(kem, ciphertext, secrets[0], public_key, seed, NULL));
    VALGRIND_MAKE_MEM_DEFINED(ciphertext, sizeof ciphertext);
    is_right &= is_as_planted("decaps",
                              ffm2_kem_decapsulate(kem, secrets[1], ciphertext, private_key, NULL));
    ciphertext[0] ^= 1;
    is_right &= is_as_planted("rejection",
                              ffm2_kem_decapsulate(kem, secrets[2], ciphertext, private_key, NULL));
    VALGRIND_MAKE_MEM_DEFINED(secrets, sizeof secrets);
    return is_right && memcmp(secrets[0], secrets[1], sizeof secrets[0]) == 0 &&
           memcmp(secrets[0], secrets[2], sizeof secrets[0]) != 0;
}

/* A job in each lane, of the program with look-ups and of the one with swaps. */
static bool batch(const ffm2_kem *kem, size_t lanes)
{
    static uint8_t seeds[FFM2_MAX_LANES][FFM2_MAX_SEED_BYTES];
    static uint8_t keys[FFM2_MAX_LANES * FFM2_MAX_PRIVATE_KEY_BYTES];
    static uint8_t ciphertext[FFM2_MAX_CIPHERTEXT_BYTES] = {1};
    static uint8_t secrets[FFM2_MAX_LANES * FFM2_MAX_SECRET_BYTES];
    size_t key_bytes = kem->algorithm->private_key_bytes;
    ffm2_kem_input inputs[FFM2_MAX_LANES];

    VALGRIND_MAKE_MEM_UNDEFINED(seeds, sizeof seeds);
    for (size_t k = 0; k < lanes; k++) {
        inputs[k] = (ffm2_kem_input){seeds[k], keys + k * key_bytes, ciphertext};
    }
    return is_as_planted("keygen batch", ffm2_kem_keygen_batch(kem, keys, inputs, lanes, NULL)) &&
           (planted_leak != LEAK_NONE ||
            is_as_planted("decaps batch",
                          ffm2_kem_decapsulate_batch(kem, secrets, inputs, lanes, NULL)));
}

static bool check_set(ffm2_backend *backend, const ffm2_algorithm *algorithm, size_t lanes)
{
    ffm2_kem kem = {algorithm, NULL, EVP_shake256()};

    return backend->open(backend, algorithm, &kem.session, NULL) == FFM2_OK && exchange(&kem) &&
           (lanes == 0 || batch(&kem, lanes)) &&
           kem.session->close(kem.session, NULL, NULL) == FFM2_OK;
}

static bool check_other_families(ffm2_backend *backend, size_t k)
{
    return check_set(backend, &ffm2_sidh_algorithms[k], 0) &&
           (k >= FFM2_COMPRESSED_COUNT || check_set(backend, &ffm2_compressed_algorithms[k], 0));
}

/* The other families take long, so their larger sets are a run of their own: PATH larger. */
int main(int argc, char **argv)
{
    bool is_larger = argc == 3 && strcmp(argv[2], "larger") == 0;
    ffm2_cpu cpu = read_arguments(argc - is_larger, argv);
    ffm2_backend *backend = NULL;
    bool is_right = RUNNING_ON_VALGRIND && ffm2_soft_backend_new(cpu, &backend, NULL) == FFM2_OK;
    size_t lanes = ffm2_cpu_path(cpu, ffm2_algorithms)->lanes;
    /* Valgrind is slow at FMA, so msan_check.c takes that path's other sets. */
    size_t sets = planted_leak != LEAK_NONE || lanes > 0 ? 1 : FFM2_ALGORITHM_COUNT;

    for (size_t k = is_larger; is_right && k < sets; k++) {
        is_right = is_larger ? check_other_families(backend, k)
                             : check_set(backend, &ffm2_algorithms[k], lanes);
    }
    if (is_right && !is_larger && (lanes == 0 || planted_leak == LEAK_NONE)) {
        is_right = check_other_families(backend, 0);
    }
    if (!is_right) {
        puts("The reports are not the planted ones, the KEM failed, or this is not Valgrind.");
        return 1;
    }
    backend->destroy(backend);
    return planted_leak == LEAK_NONE && VALGRIND_COUNT_ERRORS > 0;
}
