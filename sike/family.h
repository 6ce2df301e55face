/* What each family gives to sike/kem.h. */
#ifndef FFM2_SIKE_FAMILY_H
#define FFM2_SIKE_FAMILY_H

#include "sike/chunk.h"

typedef struct ffm2_kem_family {
    ffm2_chunk_function *keygen;
    ffm2_chunk_function *encapsulate; /* need not write FFM2_ACCEPTED */
    ffm2_chunk_function *decapsulate;
} ffm2_kem_family;

extern const ffm2_kem_family ffm2_sike_family;
extern const ffm2_kem_family ffm2_compressed_family;
extern const ffm2_kem_family ffm2_sidh_family;

/* Whether a verdict says yes. It becomes public, so no private key may have a part in it. */
bool ffm2_publish_verdict(const ffm2_algorithm *algorithm, const uint8_t *verdict);

#endif
