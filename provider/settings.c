/* Settings are read at first use, because -provparam sets them after the provider is loaded. */
#include <openssl/params.h>

#include "lib/context.h"
#include "provider/errors.h"
#include "provider/random.h"

const char *ffm2_provider_configured(const ffm2_provider *provider, const char *name)
{
    char *value = NULL;
    OSSL_PARAM request[] = {OSSL_PARAM_utf8_ptr(name, &value, 0), OSSL_PARAM_END};

    return provider->core.get_params(provider->core.handle, request) ? value : NULL;
}

static ffm2_status read_settings(const ffm2_provider *provider, ffm2_context *context,
                                 ffm2_error *error)
{
    const char *name = NULL;

    for (size_t i = 0; (name = ffm2_setting_name(i)) != NULL; i++) {
        const char *value = ffm2_provider_configured(provider, name);
        ffm2_status status =
            value != NULL ? ffm2_context_set(context, name, value, error) : FFM2_OK;

        if (status != FFM2_OK) {
            return status;
        }
    }
    return ffm2_context_take_environment(context, error);
}

ffm2_context *ffm2_provider_context(ffm2_provider *provider)
{
    ffm2_context *current = atomic_load(&provider->context);

    if (current != NULL) {
        return current;
    }

    ffm2_context *fresh = ffm2_context_new(provider->openssl);
    ffm2_error error;

    if (fresh == NULL) {
        FFM2_RAISE(provider, FFM2_ERR_MEMORY, "no memory for the settings");
        return NULL;
    }
    fresh->generator = (ffm2_generator){ffm2_random_bytes, provider};
    fresh->log.lender = provider->early != NULL ? &provider->early->log : NULL;

    /* A context opens no device before its first operation, so losing this race costs little. */
    if (FFM2_SUCCEEDED(provider, read_settings(provider, fresh, &error), &error) &&
        atomic_compare_exchange_strong(&provider->context, &current, fresh)) {
        ffm2_warn_of_near_misses(&fresh->log);
        return fresh;
    }
    ffm2_context_free(fresh);
    return current;
}

/* A host that never uses SIKE hears nothing of a wrong setting; the first use reports it. */
void ffm2_provider_open_early(ffm2_provider *provider)
{
    provider->early = ffm2_context_new(provider->openssl);
    (void)read_settings(provider, provider->early, NULL);
}
