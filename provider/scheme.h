/*
 * A scheme is a SIKE parameter set, alone or in a hybrid with a curve. Each value of a hybrid is
 * the curve's followed by SIKE's:
 *
 *   public key   point           || SIKE public key
 *   private key  scalar || point || SIKE private key
 *   ciphertext   ephemeral point || SIKE ciphertext
 *   secret       ECDH secret     || SIKE secret
 */
#ifndef FFM2_PROVIDER_SCHEME_H
#define FFM2_PROVIDER_SCHEME_H

#include "provider/curve.h"

/* X(TLS group, OpenSSL's names, parameter set, curve, TLS code point, nominal security bits and
 * NIST category). The OID is among the names because that is how OpenSSL looks for a key's decoder.
 */
#define FFM2_SIKE_SCHEMES(X)                                                                       \
    X(sikep434, "SIKEp434:1.3.6.1.4.1.22554.5.4.1", 434, NULL, 0x021F, 128, 1)                     \
    X(sikep503, "SIKEp503:1.3.6.1.4.1.22554.5.4.2", 503, NULL, 0x0220, 128, 2)                     \
    X(sikep610, "SIKEp610:1.3.6.1.4.1.22554.5.4.3", 610, NULL, 0x0221, 192, 3)                     \
    X(sikep751, "SIKEp751:1.3.6.1.4.1.22554.5.4.4", 751, NULL, 0x0222, 256, 5)

#define FFM2_SCHEMES(X)                                                                            \
    FFM2_SIKE_SCHEMES(X)                                                                           \
    X(p256_sikep434, "p256_sikep434", 434, &ffm2_p256, 0x2F1F, 128, 1)                             \
    X(x25519_sikep434, "x25519_sikep434", 434, &ffm2_x25519, 0x2F27, 128, 1)                       \
    X(p256_sikep503, "p256_sikep503", 503, &ffm2_p256, 0x2F20, 128, 2)                             \
    X(p384_sikep610, "p384_sikep610", 610, &ffm2_p384, 0x2F21, 192, 3)                             \
    X(p521_sikep751, "p521_sikep751", 751, &ffm2_p521, 0x2F22, 256, 5)

typedef struct ffm2_scheme {
    const char *group;
    const char *sike;
    int field_bits;
    const ffm2_curve *curve; /* NULL for SIKE alone */
    unsigned code_point;
    unsigned security_bits;
    int security_category;
} ffm2_scheme;

#define FFM2_SCHEME_INDEX(group, ...) FFM2_SCHEME_##group,
enum {
    FFM2_SCHEMES(FFM2_SCHEME_INDEX) FFM2_SCHEME_COUNT
};

extern const ffm2_scheme ffm2_schemes[FFM2_SCHEME_COUNT];

typedef struct ffm2_lengths {
    size_t public_key;
    size_t private_key;
    size_t ciphertext;
    size_t secret;
} ffm2_lengths;

const char *ffm2_scheme_name(const ffm2_scheme *scheme);
const ffm2_algorithm *ffm2_scheme_algorithm(const ffm2_scheme *scheme);

/* The scheme that is this parameter set alone. */
const ffm2_scheme *ffm2_scheme_of(const ffm2_algorithm *algorithm);

/* The whole lengths, and the curve's share of them: the offsets of SIKE's values. */
ffm2_lengths ffm2_scheme_lengths(const ffm2_scheme *scheme);
ffm2_lengths ffm2_scheme_offsets(const ffm2_scheme *scheme);

#endif
