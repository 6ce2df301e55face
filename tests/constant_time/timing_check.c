/*
 * Times key generation and decapsulation at p751 for a fixed private key and for random ones, as
 * Reparaz, Balasch and Verbauwhede do in "Dude, is my code constant time?". The runs come in pairs,
 * in random order, so that a machine's changing load falls on both alike. Wilcoxon's signed-rank
 * test then judges the differences, and gives an interruption little weight.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <openssl/evp.h>
#include <openssl/rand.h>

#include "tests/constant_time/leak.h"
#include "tests/support/single_kem.h"

enum {
    PAIRS = 10000
};

/* In standard deviations: chance exceeds it once in 150,000 tries. */
static const double threshold = 4.5;

/* A leak shows only if this key's time is not the average one. For the planted leak, that holds in
 * both operations. */
static const uint8_t fixed_seed[FFM2_MAX_SEED_BYTES] = {2};

typedef struct pair {
    uint8_t seeds[2][FFM2_MAX_SEED_BYTES];
    uint8_t fixed_turn;
    double fixed_less_random; /* in microseconds */
} pair;

static double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e6 + (double)time.tv_nsec / 1e3;
}

static void draw_pairs(pair pairs[PAIRS])
{
    if (RAND_bytes((uint8_t *)pairs, PAIRS * sizeof *pairs) != 1) {
        abort();
    }
    for (pair *p = pairs; p < pairs + PAIRS; p++) {
        p->fixed_turn &= 1;
        memcpy(p->seeds[p->fixed_turn], fixed_seed, sizeof fixed_seed);
    }
}

static int by_size(const void *a, const void *b)
{
    double excess =
        fabs(((const pair *)a)->fixed_less_random) - fabs(((const pair *)b)->fixed_less_random);

    return (excess > 0) - (excess < 0);
}

/* If the key does not matter, each sign is a fair coin's and the result is standard normal. */
static double signed_rank_score(pair pairs[PAIRS])
{
    double sum = 0;
    double variance = 0;

    qsort(pairs, PAIRS, sizeof *pairs, by_size);
    for (int rank = 1; rank <= PAIRS; rank++) {
        double difference = pairs[rank - 1].fixed_less_random;
        double term = rank * ((difference > 0) - (difference < 0));

        sum += term;
        variance += term * term;
    }
    return sum / sqrt(variance);
}

static bool differs(const ffm2_kem *kem, bool decapsulates)
{
    static pair pairs[PAIRS];
    uint8_t key[FFM2_MAX_PRIVATE_KEY_BYTES], ciphertext[FFM2_MAX_CIPHERTEXT_BYTES];
    uint8_t secret[FFM2_MAX_SECRET_BYTES];

    draw_pairs(pairs);
    /* The ciphertext is genuine for the fixed key, and rejected by the others. */
    ffm2_kem_keygen(kem, key, fixed_seed, NULL);
    ffm2_kem_encapsulate(kem, ciphertext, secret, key + kem->algorithm->seed_bytes, fixed_seed,
                         NULL);
    for (pair *p = pairs; p < pairs + PAIRS; p++) {
        double times[2];

        for (int turn = 0; turn < 2; turn++) {
            memcpy(key, p->seeds[turn], kem->algorithm->seed_bytes);

            double start = now();

            if (decapsulates) {
                ffm2_kem_decapsulate(kem, secret, ciphertext, key, NULL);
            } else {
                ffm2_kem_keygen(kem, key, key, NULL);
            }
            times[turn] = now() - start;
        }
        p->fixed_less_random = times[p->fixed_turn] - times[!p->fixed_turn];
    }

    double score = signed_rank_score(pairs);

    printf("%s %s: z = %.1f; half of the pairs differ by at most %.1f us\n", kem->algorithm->name,
           decapsulates ? "decaps" : "keygen", score, fabs(pairs[PAIRS / 2].fixed_less_random));
    return fabs(score) > threshold;
}

int main(int argc, char **argv)
{
    const ffm2_algorithm *const sets[] = {
        &ffm2_algorithms[FFM2_SET_SIKEp751], &ffm2_sidh_algorithms[FFM2_SET_SIDHp751],
        &ffm2_compressed_algorithms[FFM2_SET_SIKEp751_compressed], NULL};
    ffm2_backend *backend = NULL;
    bool leaks = false;

    if (ffm2_soft_backend_new(read_arguments(argc, argv), &backend, NULL) != FFM2_OK) {
        return 1;
    }
    for (const ffm2_algorithm *const *set = sets; *set != NULL; set++) {
        ffm2_kem kem = {*set, NULL, EVP_shake256()};

        if (backend->open(backend, *set, &kem.session, NULL) != FFM2_OK) {
            return 1;
        }
        /* The time to compress a key depends on that public key. */
        leaks |= (*set)->family != FFM2_FAMILY_COMPRESSED && differs(&kem, false);
        leaks |= differs(&kem, true);
        kem.session->close(kem.session, NULL, NULL);
    }
    puts(leaks ? "The time depends on the key." : "No dependence on the key was found.");
    return leaks != (planted_leak != LEAK_NONE);
}
