#include "provider/provider.h"

#include <strings.h>

#include <openssl/core_names.h>
#include <openssl/evp.h>
#include <openssl/params.h>
#include <openssl/provider.h>

#include "provider/errors.h"
#include "provider/random.h"

static OSSL_FUNC_provider_gettable_params_fn provider_gettable_params;
static OSSL_FUNC_provider_get_params_fn provider_get_params;
static OSSL_FUNC_provider_query_operation_fn provider_query_operation;
static OSSL_FUNC_provider_get_capabilities_fn provider_get_capabilities;
static OSSL_FUNC_provider_teardown_fn provider_teardown;

static void list_params(OSSL_PARAM params[FFM2_MAX_PROVIDER_PARAMS])
{
    size_t count = 0;

    params[count++] = OSSL_PARAM_construct_utf8_ptr(OSSL_PROV_PARAM_NAME, NULL, 0);
    params[count++] = OSSL_PARAM_construct_utf8_ptr(OSSL_PROV_PARAM_VERSION, NULL, 0);
    params[count++] = OSSL_PARAM_construct_utf8_ptr(OSSL_PROV_PARAM_BUILDINFO, NULL, 0);
    params[count++] = OSSL_PARAM_construct_int(OSSL_PROV_PARAM_STATUS, NULL);
    for (size_t i = 0; ffm2_setting_name(i) != NULL && count + 1 < FFM2_MAX_PROVIDER_PARAMS; i++) {
        params[count++] = OSSL_PARAM_construct_utf8_ptr(ffm2_setting_name(i), NULL, 0);
    }
    params[count] = OSSL_PARAM_construct_end();
}

static const OSSL_PARAM *provider_gettable_params(void *instance)
{
    return ((ffm2_provider *)instance)->gettable;
}

static bool answer_text(OSSL_PARAM params[], const char *name, const char *text)
{
    OSSL_PARAM *param = OSSL_PARAM_locate(params, name);

    return param == NULL || OSSL_PARAM_set_utf8_ptr(param, text);
}

static bool answer_settings(ffm2_provider *provider, OSSL_PARAM params[])
{
    const char *name = NULL;

    for (size_t i = 0; (name = ffm2_setting_name(i)) != NULL; i++) {
        if (OSSL_PARAM_locate(params, name) != NULL) {
            const ffm2_context *context = ffm2_provider_context(provider);

            if (context == NULL || !answer_text(params, name, ffm2_context_get(context, name))) {
                return false;
            }
        }
    }
    return true;
}

static int provider_get_params(void *instance, OSSL_PARAM params[])
{
    OSSL_PARAM *status = OSSL_PARAM_locate(params, OSSL_PROV_PARAM_STATUS);

    return answer_text(params, OSSL_PROV_PARAM_NAME,
                       "ffm2 SIKE provider (" FFM2_WARNING "; nor does SIDH)") &&
           answer_text(params, OSSL_PROV_PARAM_VERSION, ffm2_version()) &&
           answer_text(params, OSSL_PROV_PARAM_BUILDINFO,
                       "ffm2 " FFM2_VERSION " for OpenSSL " OPENSSL_VERSION_STR
                       "; SIKE is broken, for research only, and so is SIDH") &&
           (status == NULL || OSSL_PARAM_set_int(status, 1)) && answer_settings(instance, params);
}

static const OSSL_ALGORITHM *provider_query_operation(void *instance, int operation, int *no_cache)
{
    ffm2_provider *provider = instance;

    /* Our file loader must give way to OpenSSL's, which may be loaded at any time. */
    *no_cache = operation == OSSL_OP_STORE;
    switch (operation) {
    case OSSL_OP_KEYMGMT:
        return ffm2_keymgmts;
    case OSSL_OP_KEM:
        return ffm2_kems;
    case OSSL_OP_ASYM_CIPHER:
        return ffm2_ciphers;
    case OSSL_OP_ENCODER:
        return ffm2_encoders;
    case OSSL_OP_DECODER:
        return ffm2_decoders();
    case OSSL_OP_STORE:
        return ffm2_lacks_default_provider(provider) ? ffm2_stores : NULL;
    case OSSL_OP_CIPHER:
        return ffm2_lacks_default_provider(provider) ? provider->proxy_algorithms : NULL;
    default:
        return NULL;
    }
}

/* A failure here would fail every SSL_CTX_new(), so this reads no setting and opens no device. */
static int provider_get_capabilities(void *instance, const char *capability,
                                     OSSL_CALLBACK *callback, void *argument)
{
    (void)instance;
    return strcasecmp(capability, "TLS-GROUP") != 0 || ffm2_describe_tls_groups(callback, argument);
}

static void provider_teardown(void *instance)
{
    ffm2_provider *provider = instance;

    ffm2_context_free(provider->context);
    ffm2_context_free(provider->early);
    EVP_RAND_CTX_free(provider->entropy);
    if (provider->default_provider != NULL) {
        OSSL_PROVIDER_unload(provider->default_provider);
    }
    OSSL_LIB_CTX_free(provider->openssl);
    OPENSSL_free(provider);
}

static bool find_core(ffm2_core *core, const OSSL_DISPATCH *entry)
{
    for (; entry->function_id != 0; entry++) {
        switch (entry->function_id) {
        case OSSL_FUNC_CORE_GET_PARAMS:
            core->get_params = OSSL_FUNC_core_get_params(entry);
            break;
        case OSSL_FUNC_CORE_GET_LIBCTX:
            core->get_libctx = OSSL_FUNC_core_get_libctx(entry);
            break;
        case OSSL_FUNC_CORE_NEW_ERROR:
            core->new_error = OSSL_FUNC_core_new_error(entry);
            break;
        case OSSL_FUNC_CORE_SET_ERROR_DEBUG:
            core->set_error_debug = OSSL_FUNC_core_set_error_debug(entry);
            break;
        case OSSL_FUNC_CORE_VSET_ERROR:
            core->vset_error = OSSL_FUNC_core_vset_error(entry);
            break;
        case OSSL_FUNC_PROVIDER_REGISTER_CHILD_CB:
            core->register_child_cb = OSSL_FUNC_provider_register_child_cb(entry);
            break;
        case OSSL_FUNC_PROVIDER_DEREGISTER_CHILD_CB:
            core->deregister_child_cb = OSSL_FUNC_provider_deregister_child_cb(entry);
            break;
        case OSSL_FUNC_PROVIDER_NAME:
            core->provider_name = OSSL_FUNC_provider_name(entry);
            break;
        default:
            break;
        }
    }
    return core->get_params != NULL && core->get_libctx != NULL && core->new_error != NULL &&
           core->set_error_debug != NULL && core->vset_error != NULL &&
           core->register_child_cb != NULL && core->deregister_child_cb != NULL &&
           core->provider_name != NULL;
}

static bool open_library_context(ffm2_provider *provider, const OSSL_DISPATCH *from_core)
{
    provider->openssl = OSSL_LIB_CTX_new_from_dispatch(provider->core.handle, from_core);
    if (provider->openssl == NULL) {
        return false;
    }
    provider->default_provider = OSSL_PROVIDER_load(provider->openssl, "default");
    return provider->default_provider != NULL && ffm2_random_init(provider, from_core);
}

static const OSSL_DISPATCH functions[] = {
    FFM2_DISPATCH(PROVIDER_GETTABLE_PARAMS, provider_gettable_params),
    FFM2_DISPATCH(PROVIDER_GET_PARAMS, provider_get_params),
    FFM2_DISPATCH(PROVIDER_QUERY_OPERATION, provider_query_operation),
    FFM2_DISPATCH(PROVIDER_GET_CAPABILITIES, provider_get_capabilities),
    FFM2_DISPATCH(PROVIDER_GET_REASON_STRINGS, ffm2_reason_strings),
    FFM2_DISPATCH(PROVIDER_TEARDOWN, provider_teardown),
    FFM2_DISPATCH_END,
};

__attribute__((visibility("default"))) int OSSL_provider_init(const OSSL_CORE_HANDLE *handle,
                                                              const OSSL_DISPATCH *in,
                                                              const OSSL_DISPATCH **out,
                                                              void **provctx)
{
    ffm2_provider *provider = OPENSSL_zalloc(sizeof *provider);

    if (provider == NULL) {
        return 0;
    }
    provider->core.handle = handle;
    if (!find_core(&provider->core, in) || !open_library_context(provider, in)) {
        provider_teardown(provider);
        return 0;
    }
    list_params(provider->gettable);
    ffm2_init_cipher_proxies(provider);
    ffm2_provider_open_early(provider);
    *out = functions;
    *provctx = provider;
    return 1;
}
