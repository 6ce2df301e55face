#ifndef FFM2_PROVIDER_PEM_DECODER_H
#define FFM2_PROVIDER_PEM_DECODER_H

#include "provider/provider.h"

/* A selection of 0 asks for whatever the input holds. */
static inline bool ffm2_wants_private(int selection)
{
    return selection == 0 || (selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) != 0;
}

/* Its context is the provider. */
OSSL_FUNC_decoder_decode_fn ffm2_decode_pem;

#endif
