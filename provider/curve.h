/* The classical half of a hybrid: OpenSSL's ECDH, on raw bytes. Failures raise an error. */
#ifndef FFM2_PROVIDER_CURVE_H
#define FFM2_PROVIDER_CURVE_H

#include "provider/provider.h"

/* A pair is scalar || point. On a NIST curve the scalar is big-endian and the point uncompressed.
 */
typedef struct ffm2_curve {
    const char *name;
    int nist_id;         /* OpenSSL's number for a NIST curve; 0 for the others */
    size_t scalar_bytes; /* also the length of a shared secret */
    size_t point_bytes;
} ffm2_curve;

enum {
    FFM2_MAX_ECDH_SCALAR_BYTES = 66,
    FFM2_MAX_ECDH_POINT_BYTES = 1 + 2 * FFM2_MAX_ECDH_SCALAR_BYTES,
    FFM2_MAX_ECDH_PAIR_BYTES = FFM2_MAX_ECDH_SCALAR_BYTES + FFM2_MAX_ECDH_POINT_BYTES
};

extern const ffm2_curve ffm2_x25519, ffm2_x448, ffm2_p256, ffm2_p384, ffm2_p521;

bool ffm2_curve_generate(ffm2_provider *provider, const ffm2_curve *curve, uint8_t *pair);
bool ffm2_curve_derive(ffm2_provider *provider, const ffm2_curve *curve, uint8_t *secret,
                       const uint8_t *pair, const uint8_t *peer_point);
bool ffm2_curve_check_point(const ffm2_provider *provider, const ffm2_curve *curve,
                            const uint8_t *point);
bool ffm2_curve_check_pair(ffm2_provider *provider, const ffm2_curve *curve, const uint8_t *pair);

#endif
