#include "provider/key.h"

#include <string.h>

#include <openssl/core_names.h>
#include <openssl/core_object.h>
#include <openssl/params.h>

#include "provider/errors.h"

ffm2_key *ffm2_key_new(ffm2_provider *provider, const ffm2_scheme *scheme)
{
    ffm2_key *key = FFM2_NEW(provider, ffm2_key);

    if (key != NULL) {
        key->provider = provider;
        key->scheme = scheme;
        key->lengths = ffm2_scheme_lengths(scheme);
        key->offsets = ffm2_scheme_offsets(scheme);
    }
    return key;
}

void ffm2_key_free(ffm2_key *key)
{
    if (key != NULL) {
        OPENSSL_secure_clear_free(key->private_key, key->lengths.private_key);
        OPENSSL_free(key);
    }
}

static void keep_public(ffm2_key *key, const uint8_t *bytes)
{
    memcpy(key->public_key, bytes, key->lengths.public_key);
    key->has_public = true;
}

static bool keep_private(ffm2_key *key, const uint8_t *bytes)
{
    size_t length = key->lengths.private_key;
    size_t point_bytes = key->offsets.public_key;
    const ffm2_algorithm *set = key->scheme->algorithm;
    const uint8_t *seed = bytes + key->offsets.private_key;

    key->private_key = OPENSSL_secure_malloc(length);
    if (key->private_key == NULL) {
        return FFM2_RAISE(key->provider, FFM2_ERR_MEMORY, "no secure memory for a private key");
    }
    memcpy(key->private_key, bytes, length);

    /* The curve's point comes before the seed, and the set's public key after it. */
    memcpy(key->public_key, seed - point_bytes, point_bytes);
    memcpy(key->public_key + point_bytes, seed + set->seed_bytes, set->public_key_bytes);
    key->has_public = true;
    return true;
}

ffm2_key *ffm2_key_copy(const ffm2_key *key, int selection)
{
    ffm2_key *copy = ffm2_key_new(key->provider, key->scheme);

    if (copy == NULL || !key->has_public || (selection & OSSL_KEYMGMT_SELECT_KEYPAIR) == 0) {
        return copy;
    }
    if (key->private_key == NULL || (selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) == 0) {
        keep_public(copy, key->public_key);
    } else if (!keep_private(copy, key->private_key)) {
        ffm2_key_free(copy);
        return NULL;
    }
    return copy;
}

static bool can_take(const ffm2_key *key, const char *part, size_t length, size_t expected)
{
    const char *name = ffm2_scheme_name(key->scheme);

    if (key->has_public) {
        return FFM2_RAISE(key->provider, FFM2_REASON_IMMUTABLE_KEY,
                          "this %s key already has a value", name);
    }
    return length == expected ||
           FFM2_RAISE(key->provider, FFM2_ERR_LENGTH, "a %s %s key has %zu bytes, not %zu", name,
                      part, expected, length);
}

static bool point_is_valid(const ffm2_key *key, const uint8_t *point)
{
    const ffm2_curve *curve = key->scheme->curve;

    return curve == NULL || ffm2_curve_check_point(key->provider, curve, point);
}

bool ffm2_key_set_public(ffm2_key *key, const uint8_t *bytes, size_t length)
{
    size_t offset = key->offsets.public_key;
    ffm2_error error;

    if (!can_take(key, "public", length, key->lengths.public_key) || !point_is_valid(key, bytes) ||
        !FFM2_SUCCEEDED(
            key->provider,
            ffm2_check_public_key(key->scheme->algorithm, bytes + offset, length - offset, &error),
            &error)) {
        return false;
    }
    keep_public(key, bytes);
    return true;
}

bool ffm2_key_set_private(ffm2_key *key, const uint8_t *bytes, size_t length)
{
    size_t offset = key->offsets.private_key;
    ffm2_error error;

    return can_take(key, "private", length, key->lengths.private_key) &&
           point_is_valid(key, bytes + offset - key->offsets.public_key) &&
           FFM2_SUCCEEDED(key->provider,
                          ffm2_check_private_key(key->scheme->algorithm, bytes + offset,
                                                 length - offset, &error),
                          &error) &&
           keep_private(key, bytes);
}

bool ffm2_key_generate(ffm2_key *key, const uint8_t *seed)
{
    ffm2_context *context = ffm2_provider_context(key->provider);

    if (context == NULL) {
        return false;
    }

    const ffm2_curve *curve = key->scheme->curve;
    uint8_t public_key[FFM2_MAX_PUBLIC_KEY_BYTES];
    uint8_t private_key[FFM2_MAX_ECDH_PAIR_BYTES + FFM2_MAX_PRIVATE_KEY_BYTES];
    ffm2_error error;
    ffm2_status status =
        ffm2_keygen(context, key->scheme->algorithm, public_key, sizeof public_key,
                    private_key + key->offsets.private_key, FFM2_MAX_PRIVATE_KEY_BYTES, seed,
                    seed != NULL ? ffm2_seed_bytes(key->scheme->algorithm) : 0, &error);
    bool ok = FFM2_SUCCEEDED(key->provider, status, &error) &&
              (curve == NULL || ffm2_curve_generate(key->provider, curve, private_key)) &&
              keep_private(key, private_key);

    OPENSSL_cleanse(private_key, sizeof private_key);
    return ok;
}

bool ffm2_key_check_public(const ffm2_key *key)
{
    const ffm2_algorithm *set = key->scheme->algorithm;
    ffm2_context *context = ffm2_provider_context(key->provider);
    ffm2_error error;

    return context != NULL &&
           FFM2_SUCCEEDED(key->provider,
                          ffm2_validate_public_key(context, set,
                                                   key->public_key + key->offsets.public_key,
                                                   set->public_key_bytes, &error),
                          &error);
}

bool ffm2_key_check_pair(const ffm2_key *key)
{
    ffm2_context *context = ffm2_provider_context(key->provider);

    if (context == NULL) {
        return false;
    }

    const ffm2_curve *curve = key->scheme->curve;
    ffm2_error error;
    ffm2_status status = ffm2_check_key_pair(
        context, key->scheme->algorithm, key->private_key + key->offsets.private_key,
        ffm2_private_key_bytes(key->scheme->algorithm), &error);

    return FFM2_SUCCEEDED(key->provider, status, &error) &&
           (curve == NULL || ffm2_curve_check_pair(key->provider, curve, key->private_key));
}

bool ffm2_key_has(const ffm2_key *key, int selection)
{
    return ((selection & OSSL_KEYMGMT_SELECT_PUBLIC_KEY) == 0 || key->has_public) &&
           ((selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) == 0 || key->private_key != NULL);
}

bool ffm2_key_require(const ffm2_key *key, int selection)
{
    return ffm2_key_has(key, selection) ||
           FFM2_RAISE(key->provider, FFM2_REASON_MISSING_KEY, "this %s key %s",
                      ffm2_scheme_name(key->scheme),
                      key->has_public ? "has no private half" : "is empty");
}

bool ffm2_key_export(const ffm2_key *key, int selection, OSSL_CALLBACK *callback, void *argument)
{
    OSSL_PARAM params[] = {OSSL_PARAM_END, OSSL_PARAM_END, OSSL_PARAM_END};
    OSSL_PARAM *next = params;

    if (key->has_public && (selection & OSSL_KEYMGMT_SELECT_PUBLIC_KEY) != 0) {
        *next++ = OSSL_PARAM_construct_octet_string(
            OSSL_PKEY_PARAM_PUB_KEY, (void *)key->public_key, key->lengths.public_key);
    }
    if (key->private_key != NULL && (selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) != 0) {
        *next = OSSL_PARAM_construct_octet_string(OSSL_PKEY_PARAM_PRIV_KEY, key->private_key,
                                                  key->lengths.private_key);
    }
    return callback(params, argument);
}

static bool hand_over(const ffm2_scheme *scheme, const void *reference, size_t size,
                      OSSL_CALLBACK *callback, void *argument)
{
    int type = OSSL_OBJECT_PKEY;
    const OSSL_PARAM object[] = {
        OSSL_PARAM_int(OSSL_OBJECT_PARAM_TYPE, &type),
        OSSL_PARAM_construct_utf8_string(OSSL_OBJECT_PARAM_DATA_TYPE,
                                         (char *)scheme->algorithm->name, 0),
        OSSL_PARAM_octet_string(OSSL_OBJECT_PARAM_REFERENCE, (void *)reference, size),
        OSSL_PARAM_END,
    };

    return callback(object, argument);
}

void ffm2_key_deliver_failure(const ffm2_scheme *scheme, OSSL_CALLBACK *callback, void *argument)
{
    const char no_key = 0;

    (void)hand_over(scheme, &no_key, sizeof no_key, callback, argument);
}

bool ffm2_key_deliver(ffm2_provider *provider, const ffm2_raw_key *raw, int selection,
                      OSSL_CALLBACK *callback, void *argument)
{
    ffm2_key *key = ffm2_key_new(provider, ffm2_scheme_of(raw->algorithm));

    if (key == NULL) {
        return false;
    }

    bool with_private = raw->is_private && (selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) != 0;

    keep_public(key, ffm2_raw_key_public(raw));

    bool ok = (!with_private || keep_private(key, raw->bytes)) &&
              hand_over(key->scheme, key, sizeof *key, callback, argument);

    ffm2_key_free(key);
    return ok;
}

const ffm2_key *ffm2_key_from_reference(const void *reference, size_t size)
{
    return size == sizeof(ffm2_key) ? reference : NULL;
}

int ffm2_key_export_reference(void *ctx, const void *objref, size_t objref_sz,
                              OSSL_CALLBACK *export_cb, void *export_cbarg)
{
    const ffm2_key *key = ffm2_key_from_reference(objref, objref_sz);

    (void)ctx;
    return key != NULL && ffm2_key_export(key, OSSL_KEYMGMT_SELECT_ALL, export_cb, export_cbarg);
}
