/* In the KEM, the key holder takes the 2-power side. The ciphertext is a fresh public key of the
 * 3-power side, and the secret is j. No ciphertext is checked for being genuine. */
#include "sike/sidh.h"

#include <string.h>

#include "base/mask.h"
#include "sike/family.h"
#include "sike/hash.h"

/* Without a kernel there is no j, and what the program gave depends on its strategy. A crafted key
 * has a kernel for some scalars only, so an error would give away part of the scalar. */
static ffm2_status reject_implicitly(const ffm2_kem *kem, ffm2_side side, ffm2_chunk_entry *w,
                                     ffm2_error *error)
{
    const ffm2_algorithm *algorithm = kem->algorithm;
    size_t scalar_bytes = ffm2_bytes_for(ffm2_scalar_bits(algorithm, side));
    uint8_t *verdict = w->elements + algorithm->secret_bytes;
    uint8_t *substitute = verdict + algorithm->secret_bytes;
    ffm2_status status =
        ffm2_derive_element(kem, substitute, w->scalar, scalar_bytes, w->points, error);

    ffm2_replace_unless(ffm2_verdict_mask(algorithm, verdict), w->elements, substitute,
                        algorithm->secret_bytes);
    return status;
}

/* Runs the side's isogen or isoex, and puts the output that far into each result. */
static ffm2_status walk(const ffm2_kem *kem, ffm2_side side, size_t offset, ffm2_chunk_entry *chunk,
                        size_t count, ffm2_error *error)
{
    static const ffm2_program_id programs[2][2] = {{FFM2_PROGRAM_PUBLIC_2, FFM2_PROGRAM_SHARED_2},
                                                   {FFM2_PROGRAM_PUBLIC_3, FFM2_PROGRAM_SHARED_3}};
    bool is_shared = chunk->points != NULL;
    size_t length = is_shared ? kem->algorithm->secret_bytes : kem->algorithm->public_key_bytes;
    ffm2_status status =
        ffm2_run_chunk(kem, programs[side == FFM2_SIDE_3][is_shared], chunk, count, error);

    for (ffm2_chunk_entry *w = chunk; w < chunk + count && status == FFM2_OK; w++) {
        status = is_shared ? reject_implicitly(kem, side, w, error) : FFM2_OK;
        memcpy(w->result + offset, w->elements, length);
    }
    return status;
}

static ffm2_status generate(const ffm2_kem *kem, ffm2_chunk_entry *chunk, size_t count,
                            ffm2_error *error)
{
    const ffm2_algorithm *algorithm = kem->algorithm;

    for (ffm2_chunk_entry *w = chunk; w < chunk + count; w++) {
        memmove(w->result, w->input.coins, algorithm->seed_bytes);
        ffm2_trim_scalar(w->result, algorithm->e2);
        ffm2_prepare_entry(algorithm, w, FFM2_SIDE_2, w->result, NULL);
    }
    return walk(kem, FFM2_SIDE_2, algorithm->seed_bytes, chunk, count, error);
}

static ffm2_status encapsulate(const ffm2_kem *kem, ffm2_chunk_entry *chunk, size_t count,
                               ffm2_error *error)
{
    for (ffm2_chunk_entry *w = chunk; w < chunk + count; w++) {
        ffm2_prepare_entry(kem->algorithm, w, FFM2_SIDE_3, w->input.coins, NULL);
    }

    ffm2_status status = walk(kem, FFM2_SIDE_3, 0, chunk, count, error);

    for (ffm2_chunk_entry *w = chunk; w < chunk + count; w++) {
        w->points = w->input.key;
    }
    return status != FFM2_OK
               ? status
               : walk(kem, FFM2_SIDE_3, kem->algorithm->ciphertext_bytes, chunk, count, error);
}

static ffm2_status decapsulate(const ffm2_kem *kem, ffm2_chunk_entry *chunk, size_t count,
                               ffm2_error *error)
{
    for (ffm2_chunk_entry *w = chunk; w < chunk + count; w++) {
        ffm2_prepare_entry(kem->algorithm, w, FFM2_SIDE_2, w->input.key, w->input.ciphertext);
    }
    return walk(kem, FFM2_SIDE_2, 0, chunk, count, error);
}

const ffm2_kem_family ffm2_sidh_family = {generate, encapsulate, decapsulate};

static ffm2_status walk_2(const ffm2_kem *kem, ffm2_chunk_entry *w, size_t count, ffm2_error *error)
{
    ffm2_prepare_entry(kem->algorithm, w, FFM2_SIDE_2, w->input.coins, w->input.key);
    return walk(kem, FFM2_SIDE_2, 0, w, count, error);
}

static ffm2_status walk_3(const ffm2_kem *kem, ffm2_chunk_entry *w, size_t count, ffm2_error *error)
{
    ffm2_prepare_entry(kem->algorithm, w, FFM2_SIDE_3, w->input.coins, w->input.key);
    return walk(kem, FFM2_SIDE_3, 0, w, count, error);
}

ffm2_status ffm2_sidh_walk(const ffm2_kem *kem, ffm2_side side, uint8_t *result,
                           const ffm2_kem_input *input, ffm2_error *error)
{
    return ffm2_in_chunks(side == FFM2_SIDE_2 ? walk_2 : walk_3, kem, result, 0, input, 1, error);
}
