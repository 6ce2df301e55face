#include "sike/chunk.h"

#include <string.h>

#include <openssl/crypto.h>

#include "base/error.h"
#include "base/wipe.h"

enum {
    CHUNK_ENTRIES = 16 /* a multiple of any vector unit's lanes */
};

ffm2_status ffm2_in_chunks(ffm2_chunk_function *compute, const ffm2_kem *kem, uint8_t *results,
                           size_t result_bytes, const ffm2_kem_input *inputs, size_t count,
                           ffm2_error *error)
{
    size_t capacity = count < CHUNK_ENTRIES ? count : CHUNK_ENTRIES;
    ffm2_chunk_entry *chunk = OPENSSL_malloc(capacity * sizeof *chunk);
    ffm2_status status = FFM2_OK;

    if (chunk == NULL) {
        return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory");
    }
    for (size_t next = 0; next < count && status == FFM2_OK;) {
        size_t filled = 0;

        for (; filled < capacity && next < count; filled++, next++) {
            chunk[filled].input = inputs[next];
            chunk[filled].result = results + next * result_bytes;
        }
        status = compute(kem, chunk, filled, error);
    }
    OPENSSL_clear_free(chunk, capacity * sizeof *chunk);
    ffm2_wipe_stack(); /* OpenSSL leaves part of SHAKE256's state there */
    return status;
}

void ffm2_prepare_entry(const ffm2_algorithm *algorithm, ffm2_chunk_entry *entry, ffm2_side side,
                        const uint8_t *scalar, const uint8_t *points)
{
    unsigned bits = ffm2_scalar_bits(algorithm, side);

    memmove(entry->scalar, scalar, ffm2_bytes_for(bits));
    ffm2_trim_scalar(entry->scalar, bits);
    ffm2_recode_scalar(entry->digits, entry->scalar, bits,
                       side == FFM2_SIDE_2 ? FFM2_COMB_RADIX_2 : FFM2_COMB_RADIX_3);
    entry->points = points;
}

ffm2_status ffm2_run_chunk(const ffm2_kem *kem, ffm2_program_id id, ffm2_chunk_entry *chunk,
                           size_t count, ffm2_error *error)
{
    ffm2_job jobs[CHUNK_ENTRIES];

    for (size_t k = 0; k < count; k++) {
        ffm2_chunk_entry *w = &chunk[k];

        jobs[k] = (ffm2_job){id, w->digits, w->points, w->elements};
    }
    return kem->session->run(kem->session, jobs, count, error);
}
