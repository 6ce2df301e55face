/* What a key tells about itself. */
#ifndef FFM2_PROVIDER_KEY_PARAMS_H
#define FFM2_PROVIDER_KEY_PARAMS_H

#include "provider/scheme.h"

OSSL_FUNC_keymgmt_get_params_fn ffm2_key_get_params;

const OSSL_PARAM *ffm2_key_gettable_params(const ffm2_scheme *scheme);

#endif
