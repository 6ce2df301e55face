#ifndef FFM2_PROVIDER_PEM_DECODER_H
#define FFM2_PROVIDER_PEM_DECODER_H

#include "provider/provider.h"

/* A selection of 0 asks for whatever the input holds. */
static inline bool ffm2_wants_private(int selection)
{
    return selection == 0 || (selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) != 0;
}

/* Hands DER to the next decoder. */
bool ffm2_pass_der_on(const uint8_t *der, size_t length, OSSL_CALLBACK *callback, void *argument);

/* Its context is the provider. */
OSSL_FUNC_decoder_decode_fn ffm2_decode_pem;

#endif
