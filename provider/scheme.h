/*
 * A scheme is a parameter set of SIKE or SIDH, alone or in a hybrid with a curve. Each value of a
 * hybrid is the curve's followed by the set's:
 *
 *   public key   point           || public key
 *   private key  scalar || point || private key
 *   ciphertext   ephemeral point || ciphertext
 *   secret       ECDH secret     || secret
 */
#ifndef FFM2_PROVIDER_SCHEME_H
#define FFM2_PROVIDER_SCHEME_H

#include "provider/curve.h"
#include "sike/algorithm.h"

/* X(name in lower case, OpenSSL's names, family, parameter set, curve). The OID is among the names
 * because that is how OpenSSL looks for a key's decoder. */
#define FFM2_PLAIN_SCHEME(set, group, oid, X) X(group, #set ":" oid, SIKE, set, NULL)
#define FFM2_COMPRESSED_SCHEME(set, group, oid, X) X(group, #set ":" oid, COMPRESSED, set, NULL)
#define FFM2_SIDH_SCHEME(set, group, parameters, X) X(group, #set, SIDH, set, NULL)
#define FFM2_HYBRID(X, curve, group, family, set)                                                  \
    X(curve##_##group, #curve "_" #group, family, set, &ffm2_##curve)

/* These have an OID, and so key files. */
#define FFM2_SIKE_SCHEMES(X)                                                                       \
    FFM2_MAP_SETS(FFM2_PLAIN_SCHEME, X) FFM2_MAP_COMPRESSED_SETS(FFM2_COMPRESSED_SCHEME, X)
#define FFM2_SIDH_SCHEMES(X) FFM2_MAP_SIDH_SETS(FFM2_SIDH_SCHEME, X)

/* SIKE and SIDH are paired with the same curves. */
#define FFM2_HYBRIDS(X, lower_case, family)                                                        \
    FFM2_HYBRID(X, p256, lower_case##p434, family, family##p434)                                   \
    FFM2_HYBRID(X, x25519, lower_case##p434, family, family##p434)                                 \
    FFM2_HYBRID(X, p256, lower_case##p503, family, family##p503)                                   \
    FFM2_HYBRID(X, x25519, lower_case##p503, family, family##p503)                                 \
    FFM2_HYBRID(X, p384, lower_case##p610, family, family##p610)                                   \
    FFM2_HYBRID(X, x448, lower_case##p610, family, family##p610)                                   \
    FFM2_HYBRID(X, p521, lower_case##p751, family, family##p751)

#define FFM2_SCHEMES(X)                                                                            \
    FFM2_SIKE_SCHEMES(X)                                                                           \
    FFM2_SIDH_SCHEMES(X) FFM2_HYBRIDS(X, sike, SIKE) FFM2_HYBRIDS(X, sidh, SIDH)

/* What OpenSSL lists beside each algorithm of a family. */
#define FFM2_WARNING_SIKE FFM2_WARNING
#define FFM2_WARNING_COMPRESSED FFM2_WARNING
#define FFM2_WARNING_SIDH "SIDH was broken in 2022 and protects nothing"

typedef struct ffm2_scheme {
    const char *group;
    const ffm2_algorithm *algorithm;
    const ffm2_curve *curve; /* NULL for a set alone */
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
const char *ffm2_scheme_warning(const ffm2_scheme *scheme);
bool ffm2_scheme_has_oid(const ffm2_scheme *scheme);

/* The scheme that is this parameter set alone. */
const ffm2_scheme *ffm2_scheme_of(const ffm2_algorithm *algorithm);

/* The whole lengths, and the curve's share of them: the offsets of the set's values. */
ffm2_lengths ffm2_scheme_lengths(const ffm2_scheme *scheme);
ffm2_lengths ffm2_scheme_offsets(const ffm2_scheme *scheme);

#endif
