/* Our side of an EVP_PKEY_CTX, which the KEM and the asymmetric cipher have in common. */
#ifndef FFM2_PROVIDER_PKEY_CONTEXT_H
#define FFM2_PROVIDER_PKEY_CONTEXT_H

#include "provider/key.h"
#include "provider/params.h"

typedef struct ffm2_pkey_context {
    ffm2_provider *provider;
    ffm2_context *context;
    const ffm2_key *key; /* EVP keeps it alive */
    ffm2_fixed_random message;
} ffm2_pkey_context;

OSSL_FUNC_kem_newctx_fn ffm2_pkey_context_new;
OSSL_FUNC_kem_dupctx_fn ffm2_pkey_context_dup;
OSSL_FUNC_kem_freectx_fn ffm2_pkey_context_free;
OSSL_FUNC_kem_set_ctx_params_fn ffm2_pkey_context_set;
OSSL_FUNC_kem_settable_ctx_params_fn ffm2_pkey_context_settable;

/* Starts afresh on `key`, which must have the selected part. */
bool ffm2_pkey_context_start(ffm2_pkey_context *operation, const ffm2_key *key, int selection);

#endif
