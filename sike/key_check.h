/* The full check of a public key: that it is a basis of the right order on a supersingular curve.
 */
#ifndef FFM2_SIKE_KEY_CHECK_H
#define FFM2_SIKE_KEY_CHECK_H

#include "sike/kem.h"

/* The program's inputs are x(P), x(Q) and x(P - Q), or for a compressed key A, x(S) and x(T); and
 * then the x of a probe. Its outputs are a verdict for each refusal from the first checked one on.
 */
enum {
    FFM2_CHECK_PROBE = 3,
    FFM2_FIRST_CHECKED = FFM2_REFUSED_CURVE,
    FFM2_CHECK_VERDICTS = FFM2_REFUSAL_COUNT - FFM2_FIRST_CHECKED
};

/* `torsion` is the side whose order the points must have. `refusal` gets an ffm2_refusal. */
ffm2_status ffm2_kem_check_key(const ffm2_kem *kem, ffm2_side torsion, const uint8_t *public_key,
                               uint8_t *refusal, ffm2_error *error);

#endif
