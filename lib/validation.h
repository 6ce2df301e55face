/* The checks of keys that the library shares, beside those in include/ffm2.h. */
#ifndef FFM2_LIB_VALIDATION_H
#define FFM2_LIB_VALIDATION_H

#include "sike/kem.h"

ffm2_status ffm2_check_ciphertext(const ffm2_algorithm *algorithm, const uint8_t *ciphertext,
                                  size_t length, ffm2_error *error);

/* That it has no bits beyond those of its side. `where` is what holds it. */
ffm2_status ffm2_check_scalar(const ffm2_algorithm *algorithm, ffm2_side side,
                              const uint8_t *scalar, const char *where, ffm2_error *error);

ffm2_status ffm2_fail_key(const ffm2_algorithm *algorithm, const char *cause, ffm2_error *error);

#endif
