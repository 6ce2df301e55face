/* A batch goes to the backend a chunk of entries at a time. */
#ifndef FFM2_SIKE_CHUNK_H
#define FFM2_SIKE_CHUNK_H

#include "sike/kem.h"
#include "sike/scalar.h"

/* Every buffer of an entry, so that one call wipes them all. */
typedef struct ffm2_chunk_entry {
    ffm2_kem_input input;
    uint8_t *result;
    const uint8_t *points; /* the next program's inputs */
    uint8_t scalar[FFM2_MAX_SIKE_SCALAR_BYTES];
    uint8_t digits[FFM2_SCALAR_DIGITS];
    uint8_t elements[FFM2_MAX_PUBLIC_KEY_BYTES + 4 * FFM2_MAX_FIELD_BYTES];
    uint8_t message[FFM2_MAX_SIKE_MESSAGE_BYTES];
    uint8_t c0[FFM2_MAX_PUBLIC_KEY_BYTES];
} ffm2_chunk_entry;

typedef ffm2_status ffm2_chunk_function(const ffm2_kem *kem, ffm2_chunk_entry *chunk, size_t count,
                                        ffm2_error *error);

/* As an ffm2_kem_batch. It wipes the entries and the stack. */
ffm2_status ffm2_in_chunks(ffm2_chunk_function *compute, const ffm2_kem *kem, uint8_t *results,
                           size_t result_bytes, const ffm2_kem_input *inputs, size_t count,
                           ffm2_error *error);

/* Sets the side's scalar, less any surplus bits, its digits, and the next program's inputs. */
void ffm2_prepare_entry(const ffm2_algorithm *algorithm, ffm2_chunk_entry *entry, ffm2_side side,
                        const uint8_t *scalar, const uint8_t *points);

/* Takes each entry from its digits and points to its elements. */
ffm2_status ffm2_run_chunk(const ffm2_kem *kem, ffm2_program_id id, ffm2_chunk_entry *chunk,
                           size_t count, ffm2_error *error);

#endif
