#include "formats/der.h"

#include <string.h>

#include <openssl/asn1t.h>

#include "base/error.h"
#include "formats/memory.h"
#include "lib/arguments.h"
#include "sike/algorithm.h"

enum {
    LONG_FORM = 0x80, /* a length whose low bits count the bytes that follow */
    OID_CAPACITY = 64
};

/* X509_PUBKEY will not do: parsing one runs the decoders, which would come back here. */
typedef struct {
    X509_ALGOR *algorithm;
    ASN1_BIT_STRING *key;
} public_key_info;

/* clang-format off */
ASN1_SEQUENCE(public_key_info) = {
    ASN1_SIMPLE(public_key_info, algorithm, X509_ALGOR),
    ASN1_SIMPLE(public_key_info, key, ASN1_BIT_STRING),
} static_ASN1_SEQUENCE_END(public_key_info)

static void free_public_key_info(public_key_info *info)
/* clang-format on */
{
    ASN1_item_free((ASN1_VALUE *)info, ASN1_ITEM_rptr(public_key_info));
}

/* Each set's OID with its tag and length, by the set's index. Every key of every algorithm is
 * compared with these several times, so they are encoded only once. */
static uint8_t encoded_oids[FFM2_SIKE_COUNT][OID_CAPACITY];
static CRYPTO_ONCE encoding = CRYPTO_ONCE_STATIC_INIT;

static void encode_oids(void)
{
    for (size_t i = 0; i < FFM2_SIKE_COUNT; i++) {
        uint8_t *oid = encoded_oids[i];
        const char *dotted = ffm2_algorithm_oid(ffm2_set_at(i));

        oid[0] = V_ASN1_OBJECT;
        oid[1] = (uint8_t)a2d_ASN1_OBJECT(oid + 2, OID_CAPACITY - 2, dotted, -1);
    }
}

const ffm2_algorithm *ffm2_der_algorithm(const uint8_t *der, size_t length)
{
    if (length == 0 || der[0] != (V_ASN1_SEQUENCE | V_ASN1_CONSTRUCTED) ||
        !CRYPTO_THREAD_run_once(&encoding, encode_oids)) {
        return NULL;
    }

    const uint8_t *end = der + (length < FFM2_DER_HEAD_BYTES ? length : FFM2_DER_HEAD_BYTES);

    for (; (der = memchr(der, V_ASN1_OBJECT, (size_t)(end - der))) != NULL; der++) {
        for (size_t i = 0; i < FFM2_SIKE_COUNT; i++) {
            const uint8_t *oid = encoded_oids[i];

            if (2 + oid[1] <= end - der && memcmp(der, oid, 2U + oid[1]) == 0) {
                return ffm2_set_at(i);
            }
        }
    }
    return NULL;
}

size_t ffm2_der_length(const uint8_t head[FFM2_DER_HEAD_BYTES])
{
    /* Every key has a length of one or two bytes in DER. Any other form is left to the parser. */
    size_t length = head[1] == (LONG_FORM | 1)   ? 3U + head[2]
                    : head[1] == (LONG_FORM | 2) ? 4 + ((size_t)head[2] << 8 | head[3])
                                                 : FFM2_MAX_DER_BYTES;

    return length < FFM2_MAX_DER_BYTES ? length : FFM2_MAX_DER_BYTES;
}

/* A PrivateKeyInfo opens with its version, a SubjectPublicKeyInfo with a SEQUENCE. */
static bool opens_with_version(const uint8_t *der, size_t length)
{
    size_t first = 2U + ((der[1] & LONG_FORM) != 0 ? der[1] ^ (unsigned)LONG_FORM : 0);

    return first < length && der[first] == V_ASN1_INTEGER;
}

static ffm2_status malformed(const ffm2_raw_key *key, const char *cause, ffm2_error *error)
{
    if (ffm2_memory_ran_out()) {
        return ffm2_fail_memory(error);
    }
    return ffm2_fail(error, FFM2_ERR_FORMAT, "the %s %s key %s",
                     ffm2_algorithm_name(key->algorithm), key->is_private ? "private" : "public",
                     cause);
}

static ffm2_status check_identifier(const ffm2_raw_key *key, const X509_ALGOR *identifier,
                                    ffm2_error *error)
{
    const ASN1_OBJECT *oid = NULL;
    int parameters = V_ASN1_UNDEF;
    char dotted[OID_CAPACITY];

    X509_ALGOR_get0(&oid, &parameters, NULL, identifier);
    if (OBJ_obj2txt(dotted, sizeof dotted, oid, 1) <= 0 ||
        strcmp(dotted, ffm2_algorithm_oid(key->algorithm)) != 0) {
        return malformed(key, "has a damaged algorithm identifier", error);
    }
    if (parameters != V_ASN1_UNDEF && parameters != V_ASN1_NULL) {
        return malformed(key, "has algorithm parameters, but SIKE takes none", error);
    }
    return FFM2_OK;
}

/* Both structures carry the raw key inside one more OCTET STRING. */
static ffm2_status unwrap(ffm2_raw_key *key, const X509_ALGOR *identifier, const uint8_t *wrapped,
                          int length, ffm2_error *error)
{
    ffm2_status status = check_identifier(key, identifier, error);

    if (status != FFM2_OK) {
        return status;
    }

    const uint8_t *next = wrapped;
    ASN1_OCTET_STRING *octets = length > 0 ? d2i_ASN1_OCTET_STRING(NULL, &next, length) : NULL;

    if (octets == NULL || next != wrapped + length) {
        status = malformed(key, "does not hold exactly one OCTET STRING", error);
    } else {
        const uint8_t *raw = ASN1_STRING_get0_data(octets);

        key->length = (size_t)ASN1_STRING_length(octets);
        status = key->is_private ? ffm2_check_private_key(key->algorithm, raw, key->length, error)
                                 : ffm2_check_public_key(key->algorithm, raw, key->length, error);
        if (status == FFM2_OK) {
            memcpy(key->bytes, raw, key->length);
        }
    }
    ASN1_STRING_clear_free(octets);
    return status;
}

static ffm2_status decode_private(ffm2_raw_key *key, const uint8_t *der, long length,
                                  ffm2_error *error)
{
    PKCS8_PRIV_KEY_INFO *info = d2i_PKCS8_PRIV_KEY_INFO(NULL, &der, length);
    const X509_ALGOR *identifier = NULL;
    const uint8_t *wrapped = NULL;
    int wrapped_length = 0;
    ffm2_status status =
        info != NULL && PKCS8_pkey_get0(NULL, &wrapped, &wrapped_length, &identifier, info)
            ? unwrap(key, identifier, wrapped, wrapped_length, error)
            : malformed(key, "is cut short, damaged or longer than 4096 bytes", error);

    PKCS8_PRIV_KEY_INFO_free(info);
    return status;
}

static bool has_unused_bits(const ASN1_BIT_STRING *bits)
{
#if OPENSSL_VERSION_MAJOR >= 4
    size_t length = 0;
    int unused = 0;

    return !ASN1_BIT_STRING_get_length(bits, &length, &unused) || unused != 0;
#else
    return (bits->flags & 0x07) != 0;
#endif
}

static ffm2_status decode_public(ffm2_raw_key *key, const uint8_t *der, long length,
                                 ffm2_error *error)
{
    public_key_info *info =
        (public_key_info *)ASN1_item_d2i(NULL, &der, length, ASN1_ITEM_rptr(public_key_info));
    ffm2_status status = info != NULL && !has_unused_bits(info->key)
                             ? unwrap(key, info->algorithm, ASN1_STRING_get0_data(info->key),
                                      ASN1_STRING_length(info->key), error)
                             : malformed(key, "is cut short or damaged", error);

    free_public_key_info(info);
    return status;
}

ffm2_status ffm2_der_decode(ffm2_raw_key *key, const uint8_t *der, size_t length, ffm2_error *error)
{
    key->algorithm = ffm2_der_algorithm(der, length);
    if (key->algorithm == NULL) {
        return ffm2_fail(error, FFM2_ERR_FORMAT, "this is not a SIKE key");
    }

    long bounded = length < FFM2_MAX_DER_BYTES ? (long)length : FFM2_MAX_DER_BYTES;

    ffm2_watch_memory();
    key->is_private = opens_with_version(der, length);
    return key->is_private ? decode_private(key, der, bounded, error)
                           : decode_public(key, der, bounded, error);
}

ffm2_status ffm2_der_check_algorithm(const ffm2_algorithm *algorithm, ffm2_error *error)
{
    if (ffm2_algorithm_oid(algorithm) == NULL) {
        return ffm2_fail(error, FFM2_ERR_UNSUPPORTED,
                         "%s has no OID, and so no key file: an SIDH key is for one exchange",
                         ffm2_algorithm_name(algorithm));
    }
    return FFM2_OK;
}

/* Allocates `*wrapped` and returns its length, or at most 0. */
static int wrap(const uint8_t *raw, size_t length, uint8_t **wrapped)
{
    ASN1_OCTET_STRING *octets = ASN1_OCTET_STRING_new();
    int result = octets != NULL && ASN1_OCTET_STRING_set(octets, raw, (int)length)
                     ? i2d_ASN1_OCTET_STRING(octets, wrapped)
                     : 0;

    ASN1_STRING_clear_free(octets);
    return result;
}

PKCS8_PRIV_KEY_INFO *ffm2_der_private_key_info(const ffm2_algorithm *algorithm,
                                               const uint8_t *private_key)
{
    uint8_t *wrapped = NULL;
    int length = wrap(private_key, ffm2_private_key_bytes(algorithm), &wrapped);

    if (length <= 0) {
        return NULL;
    }

    ASN1_OBJECT *oid = OBJ_txt2obj(ffm2_algorithm_oid(algorithm), 1);
    PKCS8_PRIV_KEY_INFO *info = PKCS8_PRIV_KEY_INFO_new();

    if (oid != NULL && info != NULL &&
        PKCS8_pkey_set0(info, oid, 0, V_ASN1_UNDEF, NULL, wrapped, length)) {
        return info;
    }
    PKCS8_PRIV_KEY_INFO_free(info);
    ASN1_OBJECT_free(oid);
    OPENSSL_clear_free(wrapped, (size_t)length);
    return NULL;
}

int ffm2_der_encode_public_key(const ffm2_algorithm *algorithm, const uint8_t *public_key,
                               uint8_t **der)
{
    uint8_t *wrapped = NULL;
    int wrapped_length = wrap(public_key, ffm2_public_key_bytes(algorithm), &wrapped);
    ASN1_OBJECT *oid = OBJ_txt2obj(ffm2_algorithm_oid(algorithm), 1);
    X509_PUBKEY *info = X509_PUBKEY_new();
    int length = 0;

    if (wrapped_length > 0 && oid != NULL && info != NULL &&
        X509_PUBKEY_set0_param(info, oid, V_ASN1_UNDEF, NULL, wrapped, wrapped_length)) {
        length = i2d_X509_PUBKEY(info, der);
    } else {
        ASN1_OBJECT_free(oid);
        OPENSSL_free(wrapped);
    }
    X509_PUBKEY_free(info);
    return length;
}
