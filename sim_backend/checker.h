/* Checks each product at the core's ports against the software backend. */
#ifndef FFM2_SIM_BACKEND_CHECKER_H
#define FFM2_SIM_BACKEND_CHECKER_H

#include "base/backend.h"
#include "sike/algorithm.h"
#include "sim_backend/model.h"

enum {
    /* The coprocessor has at most 32 commands of three products under way. */
    FFM2_CHECKER_DEPTH = 96
};

typedef struct ffm2_checker {
    const ffm2_algorithm *algorithm;
    ffm2_session *software;
    size_t taken;
    size_t given;
    struct {
        uint8_t a[FFM2_MAX_FIELD_BYTES];
        uint8_t b[FFM2_MAX_FIELD_BYTES];
    } in_flight[FFM2_CHECKER_DEPTH];
    uint8_t expected[FFM2_MAX_FIELD_BYTES];
    uint8_t actual[FFM2_MAX_FIELD_BYTES];
} ffm2_checker;

/* Call it after each cycle. A wrong product is FFM2_ERR_VERIFY. */
ffm2_status ffm2_checker_watch(ffm2_checker *checker, const ffm2_pins *pins, uint64_t cycle,
                               ffm2_error *error);

#endif
