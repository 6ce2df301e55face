/* PrivateKeyInfo and SubjectPublicKeyInfo in Bouncy Castle's layout: see docs/formats.md. */
#ifndef FFM2_FORMATS_DER_H
#define FFM2_FORMATS_DER_H

#include <openssl/x509.h>

#include "formats/raw_key.h"

enum {
    FFM2_DER_HEAD_BYTES = 32, /* both structures have named their algorithm by then */
    FFM2_MAX_DER_BYTES = 4096
};

/* The parameter set that the head of `der` names, or NULL if this is something else. */
const ffm2_algorithm *ffm2_der_algorithm(const uint8_t *der, size_t length);

/* How many bytes to read in all for a key with this head: at most FFM2_MAX_DER_BYTES. */
size_t ffm2_der_length(const uint8_t head[FFM2_DER_HEAD_BYTES]);

/* Takes either structure. Like OpenSSL, it ignores whatever follows the key. */
ffm2_status ffm2_der_decode(ffm2_raw_key *key, const uint8_t *der, size_t length,
                            ffm2_error *error);

/* Fails for a set that has no OID. The two functions below take only a set that passes. */
ffm2_status ffm2_der_check_algorithm(const ffm2_algorithm *algorithm, ffm2_error *error);

/* Returns NULL when memory runs out. */
PKCS8_PRIV_KEY_INFO *ffm2_der_private_key_info(const ffm2_algorithm *algorithm,
                                               const uint8_t *private_key);

/* Allocates `*der` and returns its length, or at most 0 when memory runs out. */
int ffm2_der_encode_public_key(const ffm2_algorithm *algorithm, const uint8_t *public_key,
                               uint8_t **der);

#endif
