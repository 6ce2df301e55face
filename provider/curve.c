#include "provider/curve.h"

#include <openssl/core_names.h>
#include <openssl/ec.h>
#include <openssl/evp.h>
#include <openssl/param_build.h>

#include "formats/memory.h"
#include "provider/errors.h"

const ffm2_curve ffm2_x25519 = {"X25519", false, 32, 32};
const ffm2_curve ffm2_x448 = {"X448", false, 56, 56};
const ffm2_curve ffm2_p256 = {"P-256", true, 32, 65};
const ffm2_curve ffm2_p384 = {"P-384", true, 48, 97};
const ffm2_curve ffm2_p521 = {"P-521", true, 66, 133};

/* Raises the error of a refused key, unless OpenSSL only ran out of memory. */
#define REFUSE(provider, reason, ...)                                                              \
    (ffm2_memory_ran_out() ? FFM2_RAISE(provider, FFM2_ERR_MEMORY, "no memory for the curve")      \
                           : FFM2_RAISE(provider, reason, __VA_ARGS__))

static EVP_PKEY_CTX *new_context(const ffm2_provider *provider, const ffm2_curve *curve)
{
    return EVP_PKEY_CTX_new_from_name(provider->openssl, curve->is_nist ? "EC" : curve->name, NULL);
}

/* OpenSSL takes the scalar of a NIST curve as a number, and that of X25519 or X448 as bytes. */
static bool push_scalar(OSSL_PARAM_BLD *builder, const ffm2_curve *curve, const uint8_t *scalar,
                        BIGNUM *number)
{
    const char *name = OSSL_PKEY_PARAM_PRIV_KEY;

    if (!curve->is_nist) {
        return OSSL_PARAM_BLD_push_octet_string(builder, name, scalar, curve->scalar_bytes);
    }
    return BN_bin2bn(scalar, (int)curve->scalar_bytes, number) != NULL &&
           OSSL_PARAM_BLD_push_BN_pad(builder, name, number, curve->scalar_bytes);
}

static bool get_scalar(const EVP_PKEY *key, const ffm2_curve *curve, uint8_t *scalar)
{
    size_t length = curve->scalar_bytes;

    if (!curve->is_nist) {
        return EVP_PKEY_get_raw_private_key(key, scalar, &length);
    }

    BIGNUM *number = NULL;
    bool ok = EVP_PKEY_get_bn_param(key, OSSL_PKEY_PARAM_PRIV_KEY, &number) &&
              BN_bn2binpad(number, scalar, (int)length) > 0;

    BN_clear_free(number);
    return ok;
}

static OSSL_PARAM *describe(const ffm2_curve *curve, const uint8_t *scalar, const uint8_t *point)
{
    OSSL_PARAM_BLD *builder = OSSL_PARAM_BLD_new();
    BIGNUM *number = BN_secure_new();
    bool ok =
        builder != NULL && number != NULL &&
        OSSL_PARAM_BLD_push_utf8_string(builder, OSSL_PKEY_PARAM_GROUP_NAME, curve->name, 0) &&
        OSSL_PARAM_BLD_push_octet_string(builder, OSSL_PKEY_PARAM_PUB_KEY, point,
                                         curve->point_bytes) &&
        (scalar == NULL || push_scalar(builder, curve, scalar, number));
    OSSL_PARAM *params = ok ? OSSL_PARAM_BLD_to_param(builder) : NULL;

    BN_clear_free(number);
    OSSL_PARAM_BLD_free(builder);
    return params;
}

/* OSSL_PARAM_free() does not wipe an octet string. */
static void free_description(OSSL_PARAM *params)
{
    OSSL_PARAM *scalar = OSSL_PARAM_locate(params, OSSL_PKEY_PARAM_PRIV_KEY);

    if (scalar != NULL) {
        OPENSSL_cleanse(scalar->data, scalar->data_size);
    }
    OSSL_PARAM_free(params);
}

/* `scalar` may be NULL. OpenSSL refuses a point that is off the curve. */
static EVP_PKEY *import(const ffm2_provider *provider, const ffm2_curve *curve,
                        const uint8_t *scalar, const uint8_t *point)
{
    if (curve->is_nist && point[0] != POINT_CONVERSION_UNCOMPRESSED) {
        FFM2_RAISE(provider, FFM2_REASON_CURVE_POINT, "the %s point is not in uncompressed form",
                   curve->name);
        return NULL;
    }
    ffm2_watch_memory();

    OSSL_PARAM *params = describe(curve, scalar, point);
    EVP_PKEY_CTX *context = new_context(provider, curve);
    EVP_PKEY *key = NULL;

    if (params == NULL || context == NULL || EVP_PKEY_fromdata_init(context) <= 0) {
        FFM2_RAISE(provider, FFM2_ERR_OPENSSL, "cannot make a key on %s", curve->name);
    } else if (EVP_PKEY_fromdata(context, &key, EVP_PKEY_KEYPAIR, params) <= 0) {
        REFUSE(provider, FFM2_REASON_CURVE_POINT, "the point is not on %s", curve->name);
    }
    EVP_PKEY_CTX_free(context);
    free_description(params);
    return key;
}

/* Returns an operation on the key pair, or NULL. */
static EVP_PKEY_CTX *open_pair(const ffm2_provider *provider, const ffm2_curve *curve,
                               const uint8_t *pair)
{
    EVP_PKEY *key = import(provider, curve, pair, pair + curve->scalar_bytes);
    EVP_PKEY_CTX *context =
        key != NULL ? EVP_PKEY_CTX_new_from_pkey(provider->openssl, key, NULL) : NULL;

    EVP_PKEY_free(key);
    return context;
}

bool ffm2_curve_generate(const ffm2_provider *provider, const ffm2_curve *curve, uint8_t *pair)
{
    EVP_PKEY_CTX *context = new_context(provider, curve);
    EVP_PKEY *key = NULL;
    bool ok = context != NULL && EVP_PKEY_keygen_init(context) > 0 &&
              EVP_PKEY_CTX_set_group_name(context, curve->name) > 0 &&
              EVP_PKEY_keygen(context, &key) > 0 && get_scalar(key, curve, pair) &&
              EVP_PKEY_get_octet_string_param(key, OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY,
                                              pair + curve->scalar_bytes, curve->point_bytes, NULL);

    EVP_PKEY_free(key);
    EVP_PKEY_CTX_free(context);
    return ok || FFM2_RAISE(provider, FFM2_ERR_OPENSSL, "cannot generate a key on %s", curve->name);
}

bool ffm2_curve_derive(const ffm2_provider *provider, const ffm2_curve *curve, uint8_t *secret,
                       const uint8_t *pair, const uint8_t *peer_point)
{
    EVP_PKEY *peer = import(provider, curve, NULL, peer_point);

    if (peer == NULL) {
        return false;
    }

    EVP_PKEY_CTX *context = open_pair(provider, curve, pair);
    size_t length = curve->scalar_bytes;

    /* The peer needs no second check: a NIST curve has prime order, and the others refuse a 0. */
    bool ok = context != NULL && EVP_PKEY_derive_init(context) > 0 &&
              EVP_PKEY_derive_set_peer_ex(context, peer, 0) > 0 &&
              EVP_PKEY_derive(context, secret, &length) > 0;

    EVP_PKEY_CTX_free(context);
    EVP_PKEY_free(peer);
    return ok || REFUSE(provider, FFM2_REASON_CURVE_POINT,
                        "the peer's %s point gives no shared secret", curve->name);
}

bool ffm2_curve_check_point(const ffm2_provider *provider, const ffm2_curve *curve,
                            const uint8_t *point)
{
    EVP_PKEY *key = import(provider, curve, NULL, point);
    bool ok = key != NULL;

    EVP_PKEY_free(key);
    return ok;
}

bool ffm2_curve_check_pair(const ffm2_provider *provider, const ffm2_curve *curve,
                           const uint8_t *pair)
{
    EVP_PKEY_CTX *context = open_pair(provider, curve, pair);
    bool ok = context != NULL && EVP_PKEY_pairwise_check(context) > 0;

    EVP_PKEY_CTX_free(context);
    return ok || REFUSE(provider, FFM2_ERR_KEY_MISMATCH,
                        "the %s point does not belong to its scalar", curve->name);
}
