/* The functions of sike/kem.h, which choose the family. */
#include "sike/family.h"

#include <string.h>

#include "base/mask.h"
#include "sike/declassify.h"

static const ffm2_kem_family *family_of(const ffm2_kem *kem)
{
    static const ffm2_kem_family *const families[] = {
        [FFM2_FAMILY_SIKE] = &ffm2_sike_family,
        [FFM2_FAMILY_COMPRESSED] = &ffm2_compressed_family,
        [FFM2_FAMILY_SIDH] = &ffm2_sidh_family,
    };

    return families[kem->algorithm->family];
}

ffm2_status ffm2_kem_keygen_batch(const ffm2_kem *kem, uint8_t *results,
                                  const ffm2_kem_input *inputs, size_t count, ffm2_error *error)
{
    return ffm2_in_chunks(family_of(kem)->keygen, kem, results, kem->algorithm->private_key_bytes,
                          inputs, count, error);
}

ffm2_status ffm2_kem_encapsulate_batch(const ffm2_kem *kem, uint8_t *results,
                                       const ffm2_kem_input *inputs, size_t count,
                                       ffm2_error *error)
{
    size_t result_bytes = ffm2_encapsulation_bytes(kem->algorithm);

    memset(results, FFM2_ACCEPTED, count * result_bytes);
    return ffm2_in_chunks(family_of(kem)->encapsulate, kem, results, result_bytes, inputs, count,
                          error);
}

ffm2_status ffm2_kem_decapsulate_batch(const ffm2_kem *kem, uint8_t *results,
                                       const ffm2_kem_input *inputs, size_t count,
                                       ffm2_error *error)
{
    return ffm2_in_chunks(family_of(kem)->decapsulate, kem, results, kem->algorithm->secret_bytes,
                          inputs, count, error);
}

bool ffm2_is_reduced(const ffm2_algorithm *algorithm, const uint8_t *number)
{
    unsigned borrow = 0;

    for (size_t k = 0; k < algorithm->field_bytes; k++) {
        borrow = ((unsigned)number[k] - algorithm->prime[k] - borrow) >> 8 & 1;
    }
    return borrow;
}

uint64_t ffm2_verdict_mask(const ffm2_algorithm *algorithm, const uint8_t *verdict)
{
    size_t length = algorithm->field_bytes;

    return ffm2_mask_if_zero(verdict, length) & ~ffm2_mask_if_zero(verdict + length, length);
}

bool ffm2_publish_verdict(const ffm2_algorithm *algorithm, const uint8_t *verdict)
{
    uint64_t mask = ffm2_verdict_mask(algorithm, verdict);

    ffm2_declassify(&mask, sizeof mask);
    return mask != 0;
}
