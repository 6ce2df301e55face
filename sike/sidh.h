/* SIDH as a key exchange. sike/kem.h has the KEM that is made of it. */
#ifndef FFM2_SIKE_SIDH_H
#define FFM2_SIKE_SIDH_H

#include "sike/kem.h"

/* The side's isogen: input->coins is its scalar, and the result its public key. With the other
 * side's public key as input->key it is isoex, and the result is j. */
ffm2_status ffm2_sidh_walk(const ffm2_kem *kem, ffm2_side side, uint8_t *result,
                           const ffm2_kem_input *input, ffm2_error *error);

#endif
