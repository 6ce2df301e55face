/* Runs the entries of a batch together, and gives each its own outcome. */
#ifndef FFM2_LIB_BATCH_H
#define FFM2_LIB_BATCH_H

#include "sike/kem.h"

/* Where a part of an entry's result goes. */
typedef struct ffm2_delivery {
    uint8_t *output;
    size_t offset;
    size_t length;
} ffm2_delivery;

/* An entry that has passed its checks. */
typedef struct ffm2_admission {
    size_t index;
    uint8_t coins[FFM2_MAX_SEED_BYTES];
    ffm2_delivery deliveries[2]; /* an unused one has no length */
} ffm2_admission;

typedef struct ffm2_batch ffm2_batch;

typedef struct ffm2_batch_kind {
    const char *name; /* in the stats line */
    /* Checks the entry admission->index, and fills in the rest of `admission` and `input`. */
    ffm2_status (*admit)(const ffm2_batch *batch, ffm2_admission *admission, ffm2_kem_input *input,
                         ffm2_error *error);
    ffm2_kem_batch *compute;
    size_t (*result_bytes)(const ffm2_algorithm *algorithm);
    /* Fails for a result that shows a fault in its entry's input. NULL if none can. */
    ffm2_status (*judge)(const ffm2_algorithm *algorithm, const uint8_t *result, ffm2_error *error);
} ffm2_batch_kind;

struct ffm2_batch {
    const ffm2_batch_kind *kind;
    ffm2_context *context;
    const ffm2_algorithm *algorithm;
    const void *entries;
    size_t count;
};

/* As include/ffm2.h says of batches, but the error of an entry that succeeds is left as it was. */
ffm2_status ffm2_batch_run(const ffm2_batch *batch, ffm2_error *errors);

#endif
