/* Runs a computation on a context's backend, under its verify, fallback and stats settings. */
#ifndef FFM2_LIB_OPERATION_H
#define FFM2_LIB_OPERATION_H

#include "sike/kem.h"

typedef struct ffm2_operation ffm2_operation;
struct ffm2_operation {
    const char *name; /* in the stats line */
    const ffm2_algorithm *algorithm;
    /* Deterministic, so that software can repeat it: any randomness is among the inputs. */
    ffm2_status (*compute)(const ffm2_operation *operation, const ffm2_kem *kem, uint8_t *result,
                           ffm2_error *error);
    const void *inputs;
    size_t count;        /* of results, laid end to end */
    size_t result_bytes; /* of each */
};

/* Takes one session. `result` overlaps no input. The caller wipes it, after a failure too.
 * `is_right` is NULL, or a flag for each result. If the operation fails only because some results
 * differ from software's, the flags of the others are set. */
ffm2_status ffm2_operation_run(ffm2_context *context, const ffm2_operation *operation,
                               uint8_t *result, bool *is_right, ffm2_error *error);

#endif
