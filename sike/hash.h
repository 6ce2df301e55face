/* The hashing of SIKE, plain or compressed, by the lines of the specification's Algorithms 1 (PKE)
 * and 2 (KEM). Its functions F, G and H are all SHAKE256. */
#ifndef FFM2_SIKE_HASH_H
#define FFM2_SIKE_HASH_H

#include "sike/kem.h"

/* Algorithm 2, lines 6 and 11: the sender's scalar = G(message || public key), in so many bits. */
ffm2_status ffm2_derive_scalar(const ffm2_kem *kem, uint8_t *scalar, unsigned bits,
                               const uint8_t *message, const uint8_t *public_key,
                               ffm2_error *error);

/* Algorithm 1, lines 7 and 8 to encrypt and 11 and 12 to decrypt: result = text xor F(j). */
ffm2_status ffm2_xor_with_hash_of_j(const ffm2_kem *kem, uint8_t *result, const uint8_t *text,
                                    const uint8_t *j, ffm2_error *error);

/* Algorithm 2, lines 8, 14 and 16: the shared secret K = H(message || ciphertext). */
ffm2_status ffm2_derive_secret(const ffm2_kem *kem, uint8_t *secret, const uint8_t *message,
                               const uint8_t *ciphertext, ffm2_error *error);

/* Not in the specification: SHAKE256(scalar || public key) as an element, with the last byte of
 * each part cleared so that it is below p. */
ffm2_status ffm2_derive_element(const ffm2_kem *kem, uint8_t *element, const uint8_t *scalar,
                                size_t scalar_bytes, const uint8_t *public_key, ffm2_error *error);

#endif
