#include "sike/hash.h"

#include <openssl/evp.h>

#include "base/error.h"
#include "sike/scalar.h"

typedef struct span {
    const uint8_t *data;
    size_t length;
} span;

static ffm2_status hash(const ffm2_kem *kem, uint8_t *digest, size_t length, span first,
                        span second, ffm2_error *error)
{
    EVP_MD_CTX *context = EVP_MD_CTX_new();
    bool is_done = context != NULL && EVP_DigestInit_ex(context, kem->shake256, NULL) == 1 &&
                   EVP_DigestUpdate(context, first.data, first.length) == 1 &&
                   EVP_DigestUpdate(context, second.data, second.length) == 1 &&
                   EVP_DigestFinalXOF(context, digest, length) == 1;

    EVP_MD_CTX_free(context);
    return is_done ? FFM2_OK : ffm2_fail(error, FFM2_ERR_OPENSSL, "SHAKE256 failed in OpenSSL");
}

ffm2_status ffm2_derive_scalar(const ffm2_kem *kem, uint8_t *scalar, unsigned bits,
                               const uint8_t *message, const uint8_t *public_key, ffm2_error *error)
{
    const ffm2_algorithm *algorithm = kem->algorithm;
    ffm2_status status =
        hash(kem, scalar, ffm2_bytes_for(bits), (span){message, algorithm->message_bytes},
             (span){public_key, algorithm->public_key_bytes}, error);

    if (status == FFM2_OK) {
        ffm2_trim_scalar(scalar, bits);
    }
    return status;
}

ffm2_status ffm2_xor_with_hash_of_j(const ffm2_kem *kem, uint8_t *result, const uint8_t *text,
                                    const uint8_t *j, ffm2_error *error)
{
    const ffm2_algorithm *algorithm = kem->algorithm;
    ffm2_status status = hash(kem, result, algorithm->message_bytes,
                              (span){j, 2 * algorithm->field_bytes}, (span){NULL, 0}, error);

    for (size_t k = 0; status == FFM2_OK && k < algorithm->message_bytes; k++) {
        result[k] ^= text[k];
    }
    return status;
}

ffm2_status ffm2_derive_secret(const ffm2_kem *kem, uint8_t *secret, const uint8_t *message,
                               const uint8_t *ciphertext, ffm2_error *error)
{
    const ffm2_algorithm *algorithm = kem->algorithm;

    return hash(kem, secret, algorithm->secret_bytes, (span){message, algorithm->message_bytes},
                (span){ciphertext, algorithm->ciphertext_bytes}, error);
}

ffm2_status ffm2_derive_element(const ffm2_kem *kem, uint8_t *element, const uint8_t *scalar,
                                size_t scalar_bytes, const uint8_t *public_key, ffm2_error *error)
{
    size_t length = kem->algorithm->field_bytes;
    ffm2_status status = hash(kem, element, 2 * length, (span){scalar, scalar_bytes},
                              (span){public_key, kem->algorithm->public_key_bytes}, error);

    element[length - 1] = element[2 * length - 1] = 0;
    return status;
}
