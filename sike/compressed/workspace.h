/*
 * The elements of a compressed operation, and what the host does with them between programs. It
 * multiplies none.
 *
 * The first failure sticks: later programs do not run, and the elements are then arbitrary.
 */
#ifndef FFM2_SIKE_COMPRESSED_WORKSPACE_H
#define FFM2_SIKE_COMPRESSED_WORKSPACE_H

#include "sike/compressed/compression.h"
#include "sike/kem.h"

/* Powers of the pairings that wait in a logarithm. */
typedef struct ffm2_kept_powers {
    unsigned unknown; /* how many digits they still hold */
    unsigned known;   /* how many lower digits are out of them */
    uint8_t elements[FFM2_PAIRINGS * 2 * FFM2_MAX_FIELD_BYTES];
} ffm2_kept_powers;

typedef struct ffm2_workspace {
    const ffm2_kem *kem;
    const ffm2_algorithm *algorithm;
    const ffm2_compression *compression;
    ffm2_status status;
    ffm2_error *error;
    size_t element_bytes;
    uint8_t digits[2 * FFM2_SCALAR_DIGITS]; /* two scalars */
    int8_t log_digits[FFM2_MAX_LOG_DIGITS][FFM2_PAIRINGS];
    ffm2_kept_powers kept[FFM2_MAX_LOG_DEPTH];
    uint8_t ports[];
} ffm2_workspace;

/* Returns NULL when memory runs out. Freeing wipes it. */
ffm2_workspace *ffm2_workspace_new(const ffm2_kem *kem, ffm2_error *error);
void ffm2_workspace_free(ffm2_workspace *w);

static inline bool ffm2_is_going_well(const ffm2_workspace *w)
{
    return w->status == FFM2_OK;
}

static inline uint8_t *ffm2_element(ffm2_workspace *w, size_t port)
{
    return w->ports + port * w->element_bytes;
}

void ffm2_run_program(ffm2_workspace *w, ffm2_compressed_program id);

void ffm2_copy_element(ffm2_workspace *w, ffm2_port to, ffm2_port from);
void ffm2_set_small(ffm2_workspace *w, ffm2_port port, uint32_t real, uint32_t imaginary);

/* Negates the number if the mask is all ones, in constant time. */
void ffm2_negate_if(const ffm2_algorithm *algorithm, uint8_t *number, uint64_t mask);

/* Declassifies so many elements. */
void ffm2_publish(ffm2_workspace *w, ffm2_port first, size_t count);

/* Whether the NORM, which must be public, is that of a square. */
bool ffm2_is_norm_of_square_vartime(ffm2_workspace *w);

#endif
