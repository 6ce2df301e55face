/* EVP would draw a scalar, and its blinding, from the library context that has the curve, which is
 * ours. The calls here take them from the application's generator. */
#include "provider/curve.h"

#include <openssl/ec.h>
#include <openssl/evp.h>

#include "formats/memory.h"
#include "provider/errors.h"
#include "provider/random.h"

const ffm2_curve ffm2_x25519 = {"X25519", 0, 32, 32};
const ffm2_curve ffm2_x448 = {"X448", 0, 56, 56};
const ffm2_curve ffm2_p256 = {"P-256", NID_X9_62_prime256v1, 32, 65};
const ffm2_curve ffm2_p384 = {"P-384", NID_secp384r1, 48, 97};
const ffm2_curve ffm2_p521 = {"P-521", NID_secp521r1, 66, 133};

enum {
    SURPLUS_BYTES = 8 /* make the bias of reducing a random number negligible */
};

/* Raises the error of a refused key, unless OpenSSL only ran out of memory. */
#define REFUSE(provider, reason, ...)                                                              \
    (ffm2_memory_ran_out() ? FFM2_RAISE(provider, FFM2_ERR_MEMORY, "no memory for the curve")      \
                           : FFM2_RAISE(provider, reason, __VA_ARGS__))

static EC_GROUP *new_group(const ffm2_provider *provider, const ffm2_curve *curve)
{
    return EC_GROUP_new_by_curve_name_ex(provider->openssl, NULL, curve->nist_id);
}

/* OpenSSL refuses a point that is off the curve. */
static EC_POINT *new_point(const EC_GROUP *group, const ffm2_curve *curve, const uint8_t *bytes)
{
    EC_POINT *point = group != NULL ? EC_POINT_new(group) : NULL;

    if (point != NULL && bytes != NULL &&
        !EC_POINT_oct2point(group, point, bytes, curve->point_bytes, NULL)) {
        EC_POINT_free(point);
        return NULL;
    }
    return point;
}

static BIGNUM *new_secret_number(const uint8_t *bytes, size_t length)
{
    BIGNUM *number = BN_secure_new();

    if (number == NULL || BN_bin2bn(bytes, (int)length, number) == NULL) {
        BN_clear_free(number);
        return NULL;
    }
    BN_set_flags(number, BN_FLG_CONSTTIME);
    return number;
}

/* These are the calls of OpenSSL's own ECDH: with one scalar, the time does not depend on it. */
static bool multiply_nist(ffm2_provider *provider, const ffm2_curve *curve, uint8_t *out,
                          const uint8_t *scalar, const uint8_t *peer_point)
{
    OSSL_LIB_CTX *blinding = ffm2_random_borrow(provider);
    BN_CTX *scratch = BN_CTX_secure_new_ex(blinding);
    EC_GROUP *group = new_group(provider, curve);
    EC_POINT *peer = new_point(group, curve, peer_point);
    EC_POINT *product = new_point(group, curve, NULL);
    BIGNUM *k = new_secret_number(scalar, curve->scalar_bytes);
    BIGNUM *x = BN_secure_new();
    bool ok = scratch != NULL && peer != NULL && product != NULL && k != NULL && x != NULL;

    if (peer_point == NULL) {
        ok = ok && EC_POINT_mul(group, product, k, NULL, NULL, scratch) &&
             EC_POINT_point2oct(group, product, POINT_CONVERSION_UNCOMPRESSED, out,
                                curve->point_bytes, scratch) == curve->point_bytes;
    } else {
        ok = ok && EC_POINT_mul(group, product, NULL, peer, k, scratch) &&
             EC_POINT_get_affine_coordinates(group, product, x, NULL, scratch) &&
             BN_bn2binpad(x, out, (int)curve->scalar_bytes) > 0;
    }
    BN_clear_free(x);
    BN_clear_free(k);
    EC_POINT_clear_free(product);
    EC_POINT_free(peer);
    EC_GROUP_free(group);
    BN_CTX_free(scratch);
    ffm2_random_give_back(provider, blinding);
    return ok;
}

static bool multiply_montgomery(const ffm2_provider *provider, const ffm2_curve *curve,
                                uint8_t *out, const uint8_t *scalar, const uint8_t *peer_point)
{
    OSSL_LIB_CTX *openssl = provider->openssl;
    size_t length = curve->scalar_bytes;
    EVP_PKEY *own = EVP_PKEY_new_raw_private_key_ex(openssl, curve->name, NULL, scalar, length);
    bool ok = own != NULL;

    if (ok && peer_point == NULL) {
        ok = EVP_PKEY_get_raw_public_key(own, out, &length);
    } else if (ok) {
        EVP_PKEY *peer =
            EVP_PKEY_new_raw_public_key_ex(openssl, curve->name, NULL, peer_point, length);
        EVP_PKEY_CTX *exchange = EVP_PKEY_CTX_new_from_pkey(openssl, own, NULL);

        /* The peer needs no check: the exchange refuses a secret of 0. */
        ok = peer != NULL && exchange != NULL && EVP_PKEY_derive_init(exchange) > 0 &&
             EVP_PKEY_derive_set_peer_ex(exchange, peer, 0) > 0 &&
             EVP_PKEY_derive(exchange, out, &length) > 0;
        EVP_PKEY_CTX_free(exchange);
        EVP_PKEY_free(peer);
    }
    EVP_PKEY_free(own);
    return ok;
}

/* Writes the secret that the scalar shares with a peer, or without one the scalar's own point. */
static bool multiply(ffm2_provider *provider, const ffm2_curve *curve, uint8_t *out,
                     const uint8_t *scalar, const uint8_t *peer_point)
{
    ffm2_watch_memory();
    return curve->nist_id != 0 ? multiply_nist(provider, curve, out, scalar, peer_point)
                               : multiply_montgomery(provider, curve, out, scalar, peer_point);
}

/* scalar = 1 + drawn mod (order - 1) */
static bool reduce(const ffm2_provider *provider, const ffm2_curve *curve, uint8_t *scalar,
                   const uint8_t *drawn)
{
    BN_CTX *scratch = BN_CTX_secure_new_ex(provider->openssl);
    EC_GROUP *group = new_group(provider, curve);
    BIGNUM *range = group != NULL ? BN_dup(EC_GROUP_get0_order(group)) : NULL;
    BIGNUM *k = new_secret_number(drawn, curve->scalar_bytes + SURPLUS_BYTES);
    bool ok = scratch != NULL && range != NULL && k != NULL && BN_sub_word(range, 1) &&
              BN_mod(k, k, range, scratch) && BN_add_word(k, 1) &&
              BN_bn2binpad(k, scalar, (int)curve->scalar_bytes) > 0;

    BN_clear_free(k);
    BN_free(range);
    EC_GROUP_free(group);
    BN_CTX_free(scratch);
    return ok;
}

bool ffm2_curve_generate(ffm2_provider *provider, const ffm2_curve *curve, uint8_t *pair)
{
    bool is_nist = curve->nist_id != 0;

    /* The point then overwrites the surplus. X25519 and X448 take any bytes as a scalar. */
    if (!ffm2_random_bytes(provider, pair, curve->scalar_bytes + (is_nist ? SURPLUS_BYTES : 0))) {
        return FFM2_RAISE(provider, FFM2_ERR_RANDOM, "no random bytes for a key on %s",
                          curve->name);
    }
    return ((!is_nist || reduce(provider, curve, pair, pair)) &&
            multiply(provider, curve, pair + curve->scalar_bytes, pair, NULL)) ||
           FFM2_RAISE(provider, FFM2_ERR_OPENSSL, "cannot generate a key on %s", curve->name);
}

bool ffm2_curve_derive(ffm2_provider *provider, const ffm2_curve *curve, uint8_t *secret,
                       const uint8_t *pair, const uint8_t *peer_point)
{
    if (!ffm2_curve_check_point(provider, curve, peer_point)) {
        return false;
    }
    if (multiply(provider, curve, secret, pair, peer_point)) {
        return true;
    }
    return curve->nist_id != 0
               ? FFM2_RAISE(provider, FFM2_ERR_OPENSSL, "cannot multiply on %s", curve->name)
               : REFUSE(provider, FFM2_REASON_CURVE_POINT,
                        "the peer's %s point gives no shared secret", curve->name);
}

/* A NIST curve has prime order, so any point on it will do. The others take any bytes. */
bool ffm2_curve_check_point(const ffm2_provider *provider, const ffm2_curve *curve,
                            const uint8_t *point)
{
    if (curve->nist_id == 0) {
        return true;
    }
    if (point[0] != POINT_CONVERSION_UNCOMPRESSED) {
        return FFM2_RAISE(provider, FFM2_REASON_CURVE_POINT,
                          "the %s point is not in uncompressed form", curve->name);
    }
    ffm2_watch_memory();

    EC_GROUP *group = new_group(provider, curve);
    EC_POINT *parsed = new_point(group, curve, point);
    bool ok = parsed != NULL;

    EC_POINT_free(parsed);
    EC_GROUP_free(group);
    return ok || REFUSE(provider, FFM2_REASON_CURVE_POINT, "the point is not on %s", curve->name);
}

/* Multiplying takes a scalar modulo the order, so it would hide one that is too large. */
static bool is_in_range(const ffm2_provider *provider, const ffm2_curve *curve,
                        const uint8_t *scalar)
{
    EC_GROUP *group = new_group(provider, curve);
    BIGNUM *k = new_secret_number(scalar, curve->scalar_bytes);
    bool ok = group != NULL && k != NULL && BN_cmp(k, EC_GROUP_get0_order(group)) < 0;

    BN_clear_free(k);
    EC_GROUP_free(group);
    return ok;
}

bool ffm2_curve_check_pair(ffm2_provider *provider, const ffm2_curve *curve, const uint8_t *pair)
{
    uint8_t point[FFM2_MAX_ECDH_POINT_BYTES];

    return (multiply(provider, curve, point, pair, NULL) &&
            CRYPTO_memcmp(point, pair + curve->scalar_bytes, curve->point_bytes) == 0 &&
            (curve->nist_id == 0 || is_in_range(provider, curve, pair))) ||
           REFUSE(provider, FFM2_ERR_KEY_MISMATCH, "the %s point does not belong to its scalar",
                  curve->name);
}
