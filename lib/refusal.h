/* The faults of a public key that take a backend to find. */
#ifndef FFM2_LIB_REFUSAL_H
#define FFM2_LIB_REFUSAL_H

#include <ffm2.h>

/* Fails if the result of an encapsulation says that it refused the public key. */
ffm2_status ffm2_check_refusal(const ffm2_algorithm *algorithm, const uint8_t *result,
                               ffm2_error *error);

/* The quick and then the full check of a public key that `side` made. */
ffm2_status ffm2_validate_key_of(ffm2_context *context, const ffm2_algorithm *algorithm,
                                 ffm2_side side, const uint8_t *public_key, size_t length,
                                 ffm2_error *error);

#endif
