#include "provider/key_params.h"

#include <openssl/core_names.h>
#include <openssl/params.h>

#include "provider/errors.h"
#include "provider/key.h"
#include "provider/params.h"

enum {
    KEM_RECIPIENT = 5, /* CMS_RECIPINFO_KEM of OpenSSL 3.6: RFC 9629's KEMRecipientInfo */
    RECIPIENT_PARAMS = 2
};

/* The AlgorithmIdentifier of HKDF with SHA-256, 1.2.840.113549.1.9.16.3.28. */
static const uint8_t hkdf_sha256[] = {0x30, 0x0D, 0x06, 0x0B, 0x2A, 0x86, 0x48, 0x86,
                                      0xF7, 0x0D, 0x01, 0x09, 0x10, 0x03, 0x1C};

static bool answer_number(const ffm2_key *key, OSSL_PARAM params[], const char *name, int value)
{
    OSSL_PARAM *param = OSSL_PARAM_locate(params, name);

    return param == NULL || OSSL_PARAM_set_int(param, value) ||
           FFM2_RAISE(key->provider, FFM2_REASON_PARAMETER, "%s is an integer", name);
}

/* A part that the key lacks (`bytes` is NULL) is left unanswered. */
static bool answer_octets(const ffm2_key *key, OSSL_PARAM params[], const char *name,
                          const uint8_t *bytes, size_t length)
{
    OSSL_PARAM *param = OSSL_PARAM_locate(params, name);

    if (param == NULL || bytes == NULL || OSSL_PARAM_set_octet_string(param, bytes, length)) {
        return true;
    }
    return ffm2_has_room(key->provider, name, param->data_size, length) &&
           FFM2_RAISE(key->provider, FFM2_REASON_PARAMETER, "%s is an octet string", name);
}

/* Only a key with an OID can be a recipient in CMS. */
static bool answer_as_recipient(const ffm2_key *key, OSSL_PARAM params[])
{
    return answer_number(key, params, FFM2_PARAM_RECIPIENT_TYPE, KEM_RECIPIENT) &&
           answer_octets(key, params, FFM2_PARAM_RECIPIENT_KDF, hkdf_sha256, sizeof hkdf_sha256);
}

int ffm2_key_get_params(void *keydata, OSSL_PARAM params[])
{
    const ffm2_key *key = keydata;
    const ffm2_scheme *scheme = key->scheme;
    const uint8_t *public_key = key->has_public ? key->public_key : NULL;
    ffm2_lengths lengths = key->lengths;

    return answer_number(key, params, OSSL_PKEY_PARAM_BITS, (int)scheme->algorithm->field_bits) &&
           answer_number(key, params, OSSL_PKEY_PARAM_SECURITY_BITS,
                         (int)scheme->algorithm->security_bits) &&
           answer_number(key, params, FFM2_PARAM_SECURITY_CATEGORY,
                         (int)scheme->algorithm->nist_category) &&
           answer_number(key, params, OSSL_PKEY_PARAM_MAX_SIZE, (int)lengths.ciphertext) &&
           answer_octets(key, params, OSSL_PKEY_PARAM_PUB_KEY, public_key, lengths.public_key) &&
           answer_octets(key, params, OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY, public_key,
                         lengths.public_key) &&
           answer_octets(key, params, OSSL_PKEY_PARAM_PRIV_KEY, key->private_key,
                         lengths.private_key) &&
           /* A seed does not determine a hybrid. */
           (scheme->curve != NULL || answer_octets(key, params, FFM2_PARAM_SEED, key->private_key,
                                                   ffm2_seed_bytes(scheme->algorithm))) &&
           (!ffm2_scheme_has_oid(scheme) || answer_as_recipient(key, params));
}

const OSSL_PARAM *ffm2_key_gettable_params(const ffm2_scheme *scheme)
{
    static const OSSL_PARAM gettable[] = {
        OSSL_PARAM_int(FFM2_PARAM_RECIPIENT_TYPE, NULL),
        OSSL_PARAM_octet_string(FFM2_PARAM_RECIPIENT_KDF, NULL, 0),
        /* SIDH's list starts here. */
        OSSL_PARAM_octet_string(FFM2_PARAM_SEED, NULL, 0),
        /* A hybrid's list starts here. */
        OSSL_PARAM_int(OSSL_PKEY_PARAM_BITS, NULL),
        OSSL_PARAM_int(OSSL_PKEY_PARAM_SECURITY_BITS, NULL),
        OSSL_PARAM_int(FFM2_PARAM_SECURITY_CATEGORY, NULL),
        OSSL_PARAM_int(OSSL_PKEY_PARAM_MAX_SIZE, NULL),
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_PUB_KEY, NULL, 0),
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY, NULL, 0),
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_PRIV_KEY, NULL, 0),
        OSSL_PARAM_END,
    };

    if (ffm2_scheme_has_oid(scheme)) {
        return gettable;
    }
    return gettable + RECIPIENT_PARAMS + (scheme->curve != NULL ? 1 : 0);
}
