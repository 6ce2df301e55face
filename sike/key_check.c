#include "sike/key_check.h"

#include <string.h>

#include "base/error.h"
#include "sike/compressed/basis.h"
#include "sike/hash.h"

enum {
    MOST_ELEMENT_BYTES = 2 * FFM2_MAX_FIELD_BYTES
};

/* The key's points are combinations of S and T, with the matrix (1, t1; t2, t3), or after a swap
 * (t1, 1; t2, t3). They are a basis if S and T are, and 3 does not divide its determinant. */
static bool has_invertible_matrix(const ffm2_compressed_key *key)
{
    unsigned product = ffm2_modulo_3(key->t[0]) * ffm2_modulo_3(key->t[1 + key->swap]);

    return product % 3 != ffm2_modulo_3(key->t[2 - key->swap]);
}

static ffm2_status rebuild_basis(const ffm2_kem *kem, uint8_t *inputs, const uint8_t *public_key,
                                 uint8_t *refusal, ffm2_error *error)
{
    ffm2_workspace *w = ffm2_workspace_new(kem, error);
    ffm2_compressed_key key;

    if (w == NULL) {
        return ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory");
    }
    ffm2_read_compressed_key(kem->algorithm, &key, public_key);
    (void)ffm2_rebuild_key_basis(w, &key, false); /* the program finds equal points dependent */
    *refusal = has_invertible_matrix(&key) ? FFM2_ACCEPTED : FFM2_REFUSED_DEPENDENT;
    memcpy(inputs, ffm2_element(w, FFM2_PORT_KEY_A), FFM2_CHECK_PROBE * w->element_bytes);

    ffm2_status status = w->status;

    ffm2_workspace_free(w);
    return status;
}

/* The probe is a hash of the key, so that nobody can choose a curve to suit it. */
ffm2_status ffm2_kem_check_key(const ffm2_kem *kem, ffm2_side torsion, const uint8_t *public_key,
                               uint8_t *refusal, ffm2_error *error)
{
    const ffm2_algorithm *algorithm = kem->algorithm;
    size_t element_bytes = 2 * algorithm->field_bytes;
    uint8_t inputs[(FFM2_CHECK_PROBE + 1) * MOST_ELEMENT_BYTES];
    uint8_t verdicts[FFM2_CHECK_VERDICTS * MOST_ELEMENT_BYTES];
    ffm2_job job = {torsion == FFM2_SIDE_2 ? FFM2_PROGRAM_CHECK_2 : FFM2_PROGRAM_CHECK_3, NULL,
                    inputs, verdicts};
    ffm2_status status = ffm2_derive_element(kem, inputs + FFM2_CHECK_PROBE * element_bytes, NULL,
                                             0, public_key, error);

    *refusal = FFM2_ACCEPTED;
    if (algorithm->family != FFM2_FAMILY_COMPRESSED) {
        memcpy(inputs, public_key, algorithm->public_key_bytes);
    } else if (status == FFM2_OK) {
        job.program = FFM2_PROGRAM_KEY_CHECK;
        status = rebuild_basis(kem, inputs, public_key, refusal, error);
    }
    if (status == FFM2_OK) {
        status = kem->session->run(kem->session, &job, 1, error);
    }
    for (size_t k = 0; k < FFM2_CHECK_VERDICTS && status == FFM2_OK; k++) {
        if (ffm2_verdict_mask(algorithm, verdicts + k * element_bytes) == 0) {
            *refusal = (uint8_t)(FFM2_FIRST_CHECKED + k);
            break;
        }
    }
    return status;
}
