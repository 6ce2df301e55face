/* One loaded instance of the provider, and what each operation's file offers to OpenSSL. */
#ifndef FFM2_PROVIDER_PROVIDER_H
#define FFM2_PROVIDER_PROVIDER_H

#include <ffm2.h>

#include <stdatomic.h>
#include <stdbool.h>

#include <openssl/core_dispatch.h>

#define FFM2_PROPERTIES "provider=ffm2"
#define FFM2_WARNING "SIKE was broken in 2022 and protects nothing"

/* An entry of a dispatch table. Declaring `function` through OpenSSL's typedef checks its type. */
#define FFM2_DISPATCH(id, function)                                                                \
    {                                                                                              \
        OSSL_FUNC_##id, (void (*)(void))(function)                                                 \
    }
#define FFM2_DISPATCH_END                                                                          \
    {                                                                                              \
        0, NULL                                                                                    \
    }
#define FFM2_ALGORITHMS_END                                                                        \
    {                                                                                              \
        NULL, NULL, NULL, NULL                                                                     \
    }

enum {
    FFM2_MAX_PROVIDER_PARAMS = 32,
    FFM2_CIPHER_PROXIES = 3,
    FFM2_MAX_CIPHER_FUNCTIONS = 32
};

/* See aes_cbc_proxy.c. */
typedef struct ffm2_cipher_proxy {
    OSSL_FUNC_cipher_newctx_fn *newctx;
    OSSL_DISPATCH functions[FFM2_MAX_CIPHER_FUNCTIONS];
} ffm2_cipher_proxy;

typedef struct ffm2_core {
    const OSSL_CORE_HANDLE *handle;
    OSSL_FUNC_core_get_params_fn *get_params;
    OSSL_FUNC_core_get_libctx_fn *get_libctx;
    OSSL_FUNC_core_new_error_fn *new_error;
    OSSL_FUNC_core_set_error_debug_fn *set_error_debug;
    OSSL_FUNC_core_vset_error_fn *vset_error;
    OSSL_FUNC_provider_register_child_cb_fn *register_child_cb;
    OSSL_FUNC_provider_deregister_child_cb_fn *deregister_child_cb;
    OSSL_FUNC_provider_name_fn *provider_name;
} ffm2_core;

/* It has no lock, so none can be held across a fork. */
typedef struct ffm2_provider {
    ffm2_core core;

    /* Our own library context: the application's may have no other provider in it. */
    OSSL_LIB_CTX *openssl;
    OSSL_PROVIDER *default_provider;

    /* See random.c. */
    OSSL_LIB_CTX *application;       /* NULL if it belongs to another copy of libcrypto */
    _Atomic(EVP_RAND_CTX *) entropy; /* NULL until first use */
    atomic_bool found_no_generator;

    _Atomic(ffm2_context *) context; /* NULL until first use */
    ffm2_context *early;             /* see ffm2_provider_open_early() */
    atomic_uint builtins_seen;       /* see default_provider.c */
    ffm2_cipher_proxy proxies[FFM2_CIPHER_PROXIES];
    OSSL_ALGORITHM proxy_algorithms[FFM2_CIPHER_PROXIES + 1];
    OSSL_PARAM gettable[FFM2_MAX_PROVIDER_PARAMS];
} ffm2_provider;

/* The library's context, with this instance's settings. Raises an error and returns NULL if one of
 * them is wrong. */
ffm2_context *ffm2_provider_context(ffm2_provider *provider);

/* Servers chroot after loading their providers, so this loads the code and opens the log that the
 * settings ask for now, and keeps them until teardown. */
void ffm2_provider_open_early(ffm2_provider *provider);

/* A value from the core or from our section of the configuration; NULL if there is none. */
const char *ffm2_provider_configured(const ffm2_provider *provider, const char *name);

/* Whether the application has neither OpenSSL's default provider nor its base provider. */
bool ffm2_lacks_default_provider(ffm2_provider *provider);

extern const OSSL_ALGORITHM ffm2_keymgmts[];
extern const OSSL_ALGORITHM ffm2_kems[];
extern const OSSL_ALGORITHM ffm2_ciphers[];
extern const OSSL_ALGORITHM ffm2_encoders[];
extern const OSSL_ALGORITHM ffm2_stores[];
const OSSL_ALGORITHM *ffm2_decoders(void);

/* Fills `proxies` and `proxy_algorithms`. */
void ffm2_init_cipher_proxies(ffm2_provider *provider);

int ffm2_describe_tls_groups(OSSL_CALLBACK *callback, void *argument);

#endif
