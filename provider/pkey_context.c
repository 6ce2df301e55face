#include "provider/pkey_context.h"

#include <openssl/crypto.h>
#include <openssl/params.h>

#include "provider/errors.h"

void *ffm2_pkey_context_new(void *provctx)
{
    ffm2_pkey_context *operation = FFM2_NEW(provctx, ffm2_pkey_context);

    if (operation != NULL) {
        operation->provider = provctx;
    }
    return operation;
}

void *ffm2_pkey_context_dup(void *ctx)
{
    const ffm2_pkey_context *operation = ctx;
    ffm2_pkey_context *copy = ffm2_pkey_context_new(operation->provider);

    if (copy != NULL) {
        *copy = *operation;
    }
    return copy;
}

void ffm2_pkey_context_free(void *ctx)
{
    OPENSSL_clear_free(ctx, sizeof(ffm2_pkey_context));
}

bool ffm2_pkey_context_start(ffm2_pkey_context *operation, const ffm2_key *key, int selection)
{
    OPENSSL_cleanse(&operation->message, sizeof operation->message);
    operation->key = key;
    operation->context = ffm2_provider_context(operation->provider);
    return operation->context != NULL && ffm2_key_require(key, selection);
}

int ffm2_pkey_context_set(void *operation, const OSSL_PARAM params[])
{
    ffm2_pkey_context *self = operation;

    return ffm2_take_fixed_random(self->provider, params, FFM2_PARAM_IKME,
                                  ffm2_message_bytes(self->key->scheme->algorithm), &self->message);
}

const OSSL_PARAM *ffm2_pkey_context_settable(void *operation, void *provider)
{
    static const OSSL_PARAM settable[] = {
        OSSL_PARAM_octet_string(FFM2_PARAM_IKME, NULL, 0),
        OSSL_PARAM_END,
    };

    (void)operation;
    (void)provider;
    return settable;
}
