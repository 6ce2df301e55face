/* Compressed SIKE, round 3, as docs/compressed.md describes it. Its programs are written in
 * formulas/compressed/programs.c. Here the host decides between them, on public values only. */
#include <string.h>

#include "base/error.h"
#include "base/mask.h"
#include "sike/compressed/basis.h"
#include "sike/compressed/logarithm.h"
#include "sike/family.h"
#include "sike/hash.h"

static const ffm2_coefficient one = {{1}};

static void conjugate_results_if(ffm2_workspace *w, size_t first, uint64_t mask)
{
    for (size_t k = first; k < FFM2_PAIRINGS; k++) {
        ffm2_negate_if(w->algorithm,
                       ffm2_element(w, FFM2_PORT_RESULTS + k) + w->algorithm->field_bytes, mask);
    }
}

/* To conjugate a pairing is to negate its point. The sign that S and T have in common depends on
 * the secret and is no part of the key, so it is fixed before anything branches on it. */
static void pair_key_basis(ffm2_workspace *w)
{
    ffm2_run_program(w, FFM2_PROGRAM_KEY_PAIRINGS);
    conjugate_results_if(
        w, 0, ffm2_mask_of_bit(ffm2_element(w, FFM2_PORT_RESULTS)[w->algorithm->field_bytes] & 1));
    ffm2_publish(w, FFM2_PORT_RESULTS, FFM2_PAIRINGS);
    conjugate_results_if(w, 2, ffm2_mask_of_bit(ffm2_root_has_wrong_sign(w)));
}

/* Tries pairs of candidates until one is a basis: 1.6 pairs on average. */
static void find_key_basis(ffm2_workspace *w, ffm2_key_hints *hints, ffm2_coefficient matrix[4])
{
    for (unsigned independent = 0; independent < 2;) {
        if (independent == 0) {
            ffm2_find_key_point(w, hints, 0, hints->counters[0]);
        }
        ffm2_find_key_point(w, hints, 1, hints->counters[independent]);
        pair_key_basis(w);

        /* A faulty backend that could take S back would have the search for T start again. */
        unsigned found = ffm2_solve_vartime(w, &w->compression->three, matrix);

        independent = found > independent ? found : independent;
    }
}

/* The key has b, c and d over a; or a, c and d over b, if a has no inverse. */
static void compress_key(ffm2_workspace *w, uint8_t *public_key)
{
    const ffm2_ring *ring = &w->compression->three.ring;
    ffm2_compressed_key key = {.a = ffm2_element(w, FFM2_PORT_KEY_A)};
    ffm2_coefficient matrix[4];

    find_key_basis(w, &key.hints, matrix);
    key.swap = ffm2_modulo_3(matrix[0]) == 0;

    ffm2_coefficient inverse = ffm2_ring_invert(ring, matrix[key.swap]);

    for (size_t k = 0; k < FFM2_KEY_COEFFICIENTS; k++) {
        key.t[k] = ffm2_ring_multiply(ring, matrix[k == 0 ? !key.swap : k + 1], inverse);
    }
    ffm2_write_compressed_key(w->algorithm, public_key, &key);
}

/* The private key is s || k || public key || x(P2 + k Q2), with k even. */
static void generate(ffm2_workspace *w, ffm2_chunk_entry *entry)
{
    const ffm2_algorithm *algorithm = w->algorithm;
    uint8_t *k = entry->result + algorithm->message_bytes;
    uint8_t *public_key = entry->result + algorithm->seed_bytes;

    memmove(entry->result, entry->input.coins, algorithm->seed_bytes);
    ffm2_trim_scalar(k, algorithm->e2);
    k[0] &= UINT8_MAX - 1;
    ffm2_recode_scalar(w->digits, k, algorithm->e2, FFM2_COMB_RADIX_2);
    ffm2_run_program(w, FFM2_PROGRAM_KEY_WALK);
    ffm2_publish(w, FFM2_PORT_KEY_A, 1);
    memcpy(public_key + algorithm->public_key_bytes, ffm2_element(w, FFM2_PORT_KERNEL),
           w->element_bytes);
    compress_key(w, public_key);
}

/* Sets the job's first or second scalar. */
static void set_scalar(ffm2_workspace *w, ffm2_chunk_entry *entry, size_t which, ffm2_coefficient x,
                       unsigned bits)
{
    ffm2_write_coefficient(entry->scalar, sizeof entry->scalar, x);
    ffm2_recode_scalar(w->digits + which * FFM2_SCALAR_DIGITS, entry->scalar, bits,
                       FFM2_COMB_RADIX_3);
}

/* Returns e = 3 G(message || public key), and makes it the first scalar. */
static ffm2_coefficient prepare_with_e(ffm2_workspace *w, ffm2_chunk_entry *entry,
                                       const uint8_t *message, const uint8_t *public_key)
{
    unsigned bits = w->compression->ephemeral_bits;
    ffm2_coefficient e = {{0}};

    if (ffm2_is_going_well(w)) {
        w->status = ffm2_derive_scalar(w->kem, entry->scalar, bits, message, public_key, w->error);
    }
    if (ffm2_is_going_well(w)) {
        e = ffm2_read_coefficient(entry->scalar, ffm2_bytes_for(bits));
    }
    ffm2_append_digit(&e, 3, 0);
    set_scalar(w, entry, 0, e, w->algorithm->sk3_bits);
    return e;
}

static void xor_with_hash_of_j(ffm2_workspace *w, uint8_t *result, const uint8_t *text)
{
    if (ffm2_is_going_well(w)) {
        w->status =
            ffm2_xor_with_hash_of_j(w->kem, result, text, ffm2_element(w, FFM2_PORT_J), w->error);
    }
}

static void derive_secret(ffm2_workspace *w, uint8_t *secret, const uint8_t *message,
                          const uint8_t *ciphertext)
{
    if (ffm2_is_going_well(w)) {
        w->status = ffm2_derive_secret(w->kem, secret, message, ciphertext, w->error);
    }
}

static uint64_t mask_if_zero(ffm2_workspace *w, ffm2_port port)
{
    return ffm2_mask_if_zero(ffm2_element(w, port), w->element_bytes);
}

/* The shared kernel is S + tT, once those are swapped as the key says. 3 divides e, so the
 * denominator has an inverse. */
static void prepare_with_t(ffm2_workspace *w, ffm2_chunk_entry *entry,
                           const ffm2_compressed_key *key, ffm2_coefficient e)
{
    const ffm2_ring *ring = &w->compression->three.ring;
    ffm2_coefficient inverse =
        ffm2_ring_invert(ring, ffm2_ring_add_product(ring, one, e, key->t[1 + key->swap]));
    ffm2_coefficient numerator = ffm2_ring_add_product(ring, key->t[0], e, key->t[2 - key->swap]);
    uint64_t negates = ffm2_mask_of_bit(ffm2_root_has_wrong_sign(w));

    set_scalar(w, entry, 0, ffm2_ring_multiply(ring, numerator, inverse),
               w->algorithm->sk3_bits + 1);
    for (size_t start = 0; start < w->element_bytes; start += w->algorithm->field_bytes) {
        ffm2_negate_if(w->algorithm, ffm2_element(w, FFM2_PORT_ROOT) + start, negates);
    }
}

/* On a curve with the right number of points, this depends on t modulo 3 alone, which the key
 * fixes. The caller learns the verdict in any case. */
static bool kernel_has_full_order(ffm2_workspace *w)
{
    return ffm2_publish_verdict(w->algorithm, ffm2_element(w, FFM2_PORT_VERDICT));
}

static void compress_points(ffm2_workspace *w, uint8_t *ciphertext, ffm2_ciphertext_hints hints)
{
    ffm2_compressed_points points = {.a = ffm2_element(w, FFM2_PORT_SENT_A), .hints = hints};

    ffm2_publish(w, FFM2_PORT_RESULTS, FFM2_PAIRINGS);
    if (ffm2_solve_vartime(w, &w->compression->two, points.matrix) < 2) {
        w->status =
            ffm2_fail(w->error, FFM2_ERR_VERIFY,
                      "the pairings of %s show no basis: the backend computed a wrong value",
                      w->algorithm->name);
    }
    ffm2_write_compressed_points(w->algorithm, ciphertext, &points);
}

static ffm2_refusal send_points(ffm2_workspace *w, ffm2_chunk_entry *entry)
{
    ffm2_compressed_key key;

    ffm2_read_compressed_key(w->algorithm, &key, entry->input.key);
    if (!ffm2_rebuild_key_basis(w, &key, key.swap)) {
        return FFM2_REFUSED_HINTS;
    }

    ffm2_coefficient e = prepare_with_e(w, entry, entry->input.coins, entry->input.key);

    ffm2_run_program(w, FFM2_PROGRAM_SEND_WALK);
    if (mask_if_zero(w, FFM2_PORT_ROOT_ERROR) == 0) {
        return FFM2_REFUSED_HINTS;
    }
    ffm2_publish(w, FFM2_PORT_SENT_A, 1);
    ffm2_publish(w, FFM2_PORT_NORM, 1);

    ffm2_ciphertext_hints hints = ffm2_find_sent_basis(w);

    prepare_with_t(w, entry, &key, e);
    ffm2_run_program(w, FFM2_PROGRAM_SEND_PAIRINGS);
    if (!kernel_has_full_order(w)) {
        return FFM2_REFUSED_KERNEL;
    }
    compress_points(w, entry->result, hints);
    return FFM2_ACCEPTED;
}

static void encapsulate(ffm2_workspace *w, ffm2_chunk_entry *entry)
{
    uint8_t *secret = entry->result + w->algorithm->ciphertext_bytes;
    ffm2_refusal refusal = send_points(w, entry);

    secret[w->algorithm->secret_bytes] = (uint8_t)refusal;
    if (refusal == FFM2_ACCEPTED) {
        xor_with_hash_of_j(w, secret - w->algorithm->message_bytes, entry->input.coins);
        derive_secret(w, secret, entry->input.coins, entry->result);
    }
}

/* Backends take only numbers below p. A ciphertext is public, so the time may vary. */
static void load_sent_a(ffm2_workspace *w, const uint8_t *a)
{
    const ffm2_algorithm *algorithm = w->algorithm;
    uint8_t *element = ffm2_element(w, FFM2_PORT_SENT_A);

    memcpy(element, a, w->element_bytes);
    for (uint8_t *number = element; number < element + w->element_bytes;
         number += algorithm->field_bytes) {
        while (!ffm2_is_reduced(algorithm, number)) {
            unsigned borrow = 0;

            for (size_t k = 0; k < algorithm->field_bytes; k++) {
                unsigned difference = (unsigned)number[k] - algorithm->prime[k] - borrow;

                number[k] = (uint8_t)difference;
                borrow = difference >> 8 & 1;
            }
        }
    }
}

static ffm2_coefficient halved(ffm2_coefficient x)
{
    for (size_t k = 0; k < FFM2_RING_WORDS; k++) {
        x.words[k] = x.words[k] >> 1 | (k + 1 < FFM2_RING_WORDS ? x.words[k + 1] << 31 : 0);
    }
    return x;
}

/* Steps 1 and 2: with w = 1 / (a + kc), the kernel K is 3^e3 (S + w (b + kd) T). Returns whether a
 * is odd, without which there is no w. */
static bool receive(ffm2_workspace *w, ffm2_chunk_entry *entry)
{
    const ffm2_algorithm *algorithm = w->algorithm;
    const ffm2_torsion *two = &w->compression->two;
    const uint8_t *private_key = entry->input.key;
    ffm2_coefficient k = ffm2_read_coefficient(private_key + algorithm->message_bytes, two->bytes);
    ffm2_compressed_points points;

    ffm2_read_compressed_points(algorithm, &points, entry->input.ciphertext);

    const ffm2_coefficient *m = points.matrix;
    bool swap = m[0].words[0] % 2 == 0;
    ffm2_coefficient inverse =
        ffm2_ring_invert(&two->ring, ffm2_ring_add_product(&two->ring, m[swap], k, m[2 + swap]));
    ffm2_coefficient numerator = ffm2_ring_add_product(&two->ring, m[1 - swap], k, m[3 - swap]);

    set_scalar(w, entry, 0, ffm2_ring_multiply(&two->ring, numerator, inverse), algorithm->e2);
    set_scalar(w, entry, 1, halved(inverse), algorithm->e2 - 1);
    load_sent_a(w, points.a);
    ffm2_rebuild_sent_basis(w, points.hints, swap);
    memcpy(ffm2_element(w, FFM2_PORT_KERNEL),
           private_key + algorithm->private_key_bytes - w->element_bytes, w->element_bytes);
    ffm2_run_program(w, FFM2_PROGRAM_RECEIVE);
    return m[swap].words[0] % 2 == 1;
}

/* Step 4 also asks that A^2 - 4 be a square. That follows from step 5: on the codomain of psi, as
 * on the starting curve, every point of order 2 is rational. */
static void decapsulate(ffm2_workspace *w, ffm2_chunk_entry *entry)
{
    const ffm2_algorithm *algorithm = w->algorithm;
    const uint8_t *ciphertext = entry->input.ciphertext;
    uint64_t is_genuine = ffm2_mask_of_bit(receive(w, entry));

    memset(entry->message, 0, sizeof entry->message);
    xor_with_hash_of_j(w, entry->message,
                       ciphertext + algorithm->ciphertext_bytes - algorithm->message_bytes);
    prepare_with_e(w, entry, entry->message, entry->input.key + algorithm->seed_bytes);
    ffm2_run_program(w, FFM2_PROGRAM_CONFIRM);
    is_genuine &= mask_if_zero(w, FFM2_PORT_POINT_ERROR);
    is_genuine &= mask_if_zero(w, FFM2_PORT_CURVE_ERROR);
    is_genuine &= ffm2_verdict_mask(algorithm, ffm2_element(w, FFM2_PORT_VERDICT));
    ffm2_replace_unless(is_genuine, entry->message, entry->input.key, algorithm->message_bytes);
    derive_secret(w, entry->result, entry->message, ciphertext);
}

/* The entries of a batch take different ways, so they go one by one. */
static ffm2_status in_turn(void (*operate)(ffm2_workspace *, ffm2_chunk_entry *),
                           const ffm2_kem *kem, ffm2_chunk_entry *chunk, size_t count,
                           ffm2_error *error)
{
    ffm2_workspace *w = ffm2_workspace_new(kem, error);

    if (w == NULL) {
        return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory");
    }
    for (size_t k = 0; k < count && ffm2_is_going_well(w); k++) {
        operate(w, &chunk[k]);
    }

    ffm2_status status = w->status;

    ffm2_workspace_free(w);
    return status;
}

static ffm2_status generate_each(const ffm2_kem *kem, ffm2_chunk_entry *chunk, size_t count,
                                 ffm2_error *error)
{
    return in_turn(generate, kem, chunk, count, error);
}

static ffm2_status encapsulate_each(const ffm2_kem *kem, ffm2_chunk_entry *chunk, size_t count,
                                    ffm2_error *error)
{
    return in_turn(encapsulate, kem, chunk, count, error);
}

static ffm2_status decapsulate_each(const ffm2_kem *kem, ffm2_chunk_entry *chunk, size_t count,
                                    ffm2_error *error)
{
    return in_turn(decapsulate, kem, chunk, count, error);
}

const ffm2_kem_family ffm2_compressed_family = {generate_each, encapsulate_each, decapsulate_each};
