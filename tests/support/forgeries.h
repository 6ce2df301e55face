/* Forging a ciphertext, and telling which secret it gave, without the library's help. */
#ifndef FFM2_TESTS_SUPPORT_FORGERIES_H
#define FFM2_TESTS_SUPPORT_FORGERIES_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <openssl/evp.h>

/* Whether secret = SHAKE256(prefix || ciphertext). The first two have `length` bytes each. */
static inline bool is_hash_of(const uint8_t *secret, const uint8_t *prefix, size_t length,
                              const uint8_t *ciphertext, size_t ciphertext_length)
{
    uint8_t expected[EVP_MAX_MD_SIZE];
    EVP_MD_CTX *hash = EVP_MD_CTX_new();

    /* A caller may expect false, so a failure must not give that. */
    if (length > sizeof expected || hash == NULL || EVP_DigestInit(hash, EVP_shake256()) != 1 ||
        EVP_DigestUpdate(hash, prefix, length) != 1 ||
        EVP_DigestUpdate(hash, ciphertext, ciphertext_length) != 1 ||
        EVP_DigestFinalXOF(hash, expected, length) != 1) {
        abort();
    }
    EVP_MD_CTX_free(hash);
    return memcmp(secret, expected, length) == 0;
}

/* Writes the same element of GF(p) another way, and returns the carry. */
static inline unsigned add_prime(uint8_t *number, const uint8_t *prime, size_t length)
{
    unsigned sum = 0;

    for (size_t k = 0; k < length; k++) {
        sum = (sum >> 8) + number[k] + prime[k];
        number[k] = (uint8_t)sum;
    }
    return sum >> 8;
}

#endif
