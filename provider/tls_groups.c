/* libssl offers or accepts none of these unless its list of groups names it. */
#include <openssl/core_names.h>
#include <openssl/params.h>
#include <openssl/prov_ssl.h>

#include "provider/scheme.h"

/* Those of Open Quantum Safe's OpenSSL. A scheme without one is no TLS group. */
static const unsigned code_points[FFM2_SCHEME_COUNT] = {
    [FFM2_SCHEME_sikep434] = 0x021F,        [FFM2_SCHEME_sikep503] = 0x0220,
    [FFM2_SCHEME_sikep610] = 0x0221,        [FFM2_SCHEME_sikep751] = 0x0222,
    [FFM2_SCHEME_p256_sikep434] = 0x2F1F,   [FFM2_SCHEME_x25519_sikep434] = 0x2F27,
    [FFM2_SCHEME_p256_sikep503] = 0x2F20,   [FFM2_SCHEME_x25519_sikep503] = 0x2FA0,
    [FFM2_SCHEME_p384_sikep610] = 0x2F21,   [FFM2_SCHEME_x448_sikep610] = 0x2FA1,
    [FFM2_SCHEME_p521_sikep751] = 0x2F22,   [FFM2_SCHEME_sidhp434] = 0x021B,
    [FFM2_SCHEME_sidhp503] = 0x021C,        [FFM2_SCHEME_sidhp610] = 0x021D,
    [FFM2_SCHEME_sidhp751] = 0x021E,        [FFM2_SCHEME_p256_sidhp434] = 0x2F1B,
    [FFM2_SCHEME_x25519_sidhp434] = 0x2F9B, [FFM2_SCHEME_p256_sidhp503] = 0x2F1C,
    [FFM2_SCHEME_x25519_sidhp503] = 0x2F9C, [FFM2_SCHEME_p384_sidhp610] = 0x2F1D,
    [FFM2_SCHEME_x448_sidhp610] = 0x2F9D,   [FFM2_SCHEME_p521_sidhp751] = 0x2F1E,
};

static int describe(const ffm2_scheme *scheme, unsigned code_point, OSSL_CALLBACK *callback,
                    void *argument)
{
    char *name = (char *)scheme->group;
    /* Nominal: libssl refuses a group with 0. */
    unsigned security_bits = scheme->algorithm->security_bits;
    unsigned is_kem = 1;
    int tls_1_3 = TLS1_3_VERSION;
    int no_limit = 0;
    int never = -1;
    const OSSL_PARAM group[] = {
        OSSL_PARAM_construct_utf8_string(OSSL_CAPABILITY_TLS_GROUP_NAME, name, 0),
        OSSL_PARAM_construct_utf8_string(OSSL_CAPABILITY_TLS_GROUP_NAME_INTERNAL, name, 0),
        OSSL_PARAM_construct_utf8_string(OSSL_CAPABILITY_TLS_GROUP_ALG, name, 0),
        OSSL_PARAM_uint(OSSL_CAPABILITY_TLS_GROUP_ID, &code_point),
        OSSL_PARAM_uint(OSSL_CAPABILITY_TLS_GROUP_SECURITY_BITS, &security_bits),
        OSSL_PARAM_uint(OSSL_CAPABILITY_TLS_GROUP_IS_KEM, &is_kem),
        OSSL_PARAM_int(OSSL_CAPABILITY_TLS_GROUP_MIN_TLS, &tls_1_3),
        OSSL_PARAM_int(OSSL_CAPABILITY_TLS_GROUP_MAX_TLS, &no_limit),
        OSSL_PARAM_int(OSSL_CAPABILITY_TLS_GROUP_MIN_DTLS, &never),
        OSSL_PARAM_int(OSSL_CAPABILITY_TLS_GROUP_MAX_DTLS, &never),
        OSSL_PARAM_END,
    };

    return callback(group, argument);
}

int ffm2_describe_tls_groups(OSSL_CALLBACK *callback, void *argument)
{
    for (size_t i = 0; i < FFM2_SCHEME_COUNT; i++) {
        if (code_points[i] != 0 &&
            !describe(&ffm2_schemes[i], code_points[i], callback, argument)) {
            return 0;
        }
    }
    return 1;
}
