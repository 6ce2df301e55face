/* Reading the parameters that an application passes in. Failures raise an error. */
#ifndef FFM2_PROVIDER_PARAMS_H
#define FFM2_PROVIDER_PARAMS_H

#include "provider/provider.h"

/* OpenSSL's names, which its headers lack before 3.6. */
#define FFM2_PARAM_SEED "seed"
#define FFM2_PARAM_IKME "ikme"
#define FFM2_PARAM_SECURITY_CATEGORY "security-category"
#define FFM2_PARAM_RECIPIENT_TYPE "ri-type"
#define FFM2_PARAM_RECIPIENT_KDF "kemri-kdf-alg"

typedef struct ffm2_octets {
    const uint8_t *bytes; /* NULL if the parameter is absent */
    size_t length;
} ffm2_octets;

/* Finds an octet string, without copying it. Its absence is no failure. */
bool ffm2_find_octets(const ffm2_provider *provider, const OSSL_PARAM params[], const char *name,
                      ffm2_octets *octets);

/* Randomness that the caller fixes for one attempt, even one that fails: `seed` or `ikme`. Wipe it
 * after use. */
typedef struct ffm2_fixed_random {
    bool is_set;
    uint8_t bytes[FFM2_MAX_SEED_BYTES];
} ffm2_fixed_random;

_Static_assert(FFM2_MAX_MESSAGE_BYTES <= FFM2_MAX_SEED_BYTES, "every ikme fits where a seed does");

/* Copies the parameter, if it is present, and insists on its length. A value that is refused
 * takes the earlier one with it. */
bool ffm2_take_fixed_random(const ffm2_provider *provider, const OSSL_PARAM params[],
                            const char *name, size_t length, ffm2_fixed_random *random);

#endif
