#include <string.h>

#include <openssl/core_names.h>
#include <openssl/params.h>

#include "provider/errors.h"
#include "provider/key.h"
#include "provider/key_params.h"
#include "provider/keygen.h"
#include "provider/params.h"

static OSSL_FUNC_keymgmt_free_fn keymgmt_free;
static OSSL_FUNC_keymgmt_dup_fn keymgmt_dup;
static OSSL_FUNC_keymgmt_load_fn keymgmt_load;
static OSSL_FUNC_keymgmt_has_fn keymgmt_has;
static OSSL_FUNC_keymgmt_match_fn keymgmt_match;
static OSSL_FUNC_keymgmt_validate_fn keymgmt_validate;
static OSSL_FUNC_keymgmt_import_fn keymgmt_import;
static OSSL_FUNC_keymgmt_export_fn keymgmt_export;
static OSSL_FUNC_keymgmt_export_types_fn keymgmt_export_types;
static OSSL_FUNC_keymgmt_set_params_fn keymgmt_set_params;
static OSSL_FUNC_keymgmt_settable_params_fn keymgmt_settable_params;

static void keymgmt_free(void *key)
{
    ffm2_key_free(key);
}

static void *keymgmt_dup(const void *key, int selection)
{
    return ffm2_key_copy(key, selection);
}

static void *keymgmt_load(const void *reference, size_t size)
{
    const ffm2_key *key = ffm2_key_from_reference(reference, size);

    return key != NULL ? ffm2_key_copy(key, OSSL_KEYMGMT_SELECT_ALL) : NULL;
}

static int keymgmt_has(const void *key, int selection)
{
    return key != NULL && ffm2_key_has(key, selection);
}

static int keymgmt_match(const void *first, const void *second, int selection)
{
    const ffm2_key *a = first;
    const ffm2_key *b = second;

    return a->scheme == b->scheme &&
           ((selection & OSSL_KEYMGMT_SELECT_KEYPAIR) == 0 ||
            (a->has_public && b->has_public &&
             memcmp(a->public_key, b->public_key, a->lengths.public_key) == 0));
}

/* Lengths and ranges were checked when the key was filled. */
static int keymgmt_validate(const void *key, int selection, int depth)
{
    if (!ffm2_key_require(key, selection)) {
        return 0;
    }
    if ((selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) != 0) {
        return ffm2_key_check_pair(key);
    }
    return (selection & OSSL_KEYMGMT_SELECT_PUBLIC_KEY) == 0 ||
           depth == OSSL_KEYMGMT_VALIDATE_QUICK_CHECK || ffm2_key_check_public(key);
}

static bool fill_from_seed(ffm2_key *key, const OSSL_PARAM params[])
{
    ffm2_fixed_random seed = {0};
    bool ok = ffm2_take_fixed_random(key->provider, params, FFM2_PARAM_SEED,
                                     ffm2_seed_bytes(key->scheme->algorithm), &seed) &&
              ffm2_key_generate(key, seed.bytes);

    OPENSSL_cleanse(&seed, sizeof seed);
    return ok;
}

/* From `priv` or else from `seed`. Each determines the public key, so a `pub` must say the same. */
static bool import_pair(ffm2_key *key, const OSSL_PARAM params[], ffm2_octets private_key,
                        ffm2_octets public_key)
{
    ffm2_key *trial = ffm2_key_new(key->provider, key->scheme);
    bool ok = trial != NULL &&
              (private_key.bytes != NULL
                   ? ffm2_key_set_private(trial, private_key.bytes, private_key.length)
                   : fill_from_seed(trial, params)) &&
              (public_key.bytes == NULL ||
               (public_key.length == trial->lengths.public_key &&
                memcmp(public_key.bytes, trial->public_key, public_key.length) == 0) ||
               FFM2_RAISE(key->provider, FFM2_ERR_KEY_MISMATCH,
                          "pub differs from the public half of the private key")) &&
              ffm2_key_set_private(key, trial->private_key, trial->lengths.private_key);

    ffm2_key_free(trial);
    return ok;
}

static int keymgmt_import(void *object, int selection, const OSSL_PARAM params[])
{
    ffm2_key *key = object;
    ffm2_octets public_key = {NULL, 0};
    ffm2_octets private_key = {NULL, 0};
    bool wants_private = (selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) != 0;
    bool has_seed = wants_private && key->scheme->curve == NULL &&
                    OSSL_PARAM_locate_const(params, FFM2_PARAM_SEED) != NULL;

    if ((selection & OSSL_KEYMGMT_SELECT_KEYPAIR) == 0) {
        return 1;
    }
    if (!ffm2_find_octets(key->provider, params, OSSL_PKEY_PARAM_PUB_KEY, &public_key) ||
        (wants_private &&
         !ffm2_find_octets(key->provider, params, OSSL_PKEY_PARAM_PRIV_KEY, &private_key))) {
        return 0;
    }
    if (private_key.bytes != NULL || has_seed) {
        return import_pair(key, params, private_key, public_key);
    }
    if (public_key.bytes != NULL) {
        return ffm2_key_set_public(key, public_key.bytes, public_key.length);
    }
    return FFM2_RAISE(key->provider, FFM2_REASON_MISSING_KEY, "there is no pub or priv to import");
}

static int keymgmt_export(void *key, int selection, OSSL_CALLBACK *callback, void *argument)
{
    return ((selection & OSSL_KEYMGMT_SELECT_KEYPAIR) == 0 ||
            ffm2_key_require(key, OSSL_KEYMGMT_SELECT_PUBLIC_KEY)) &&
           ffm2_key_export(key, selection, callback, argument);
}

/* Each narrower selection takes a tail of this list. A hybrid is not imported from a seed. */
static const OSSL_PARAM parts[] = {
    OSSL_PARAM_octet_string(FFM2_PARAM_SEED, NULL, 0),
    OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_PRIV_KEY, NULL, 0),
    OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_PUB_KEY, NULL, 0),
    OSSL_PARAM_END,
};

static const OSSL_PARAM *list_parts(int selection, bool with_seed)
{
    if ((selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) != 0) {
        return with_seed ? parts : parts + 1;
    }
    return (selection & OSSL_KEYMGMT_SELECT_PUBLIC_KEY) != 0 ? parts + 2 : parts + 3;
}

static const OSSL_PARAM *keymgmt_export_types(int selection)
{
    return list_parts(selection, false);
}

static int keymgmt_set_params(void *object, const OSSL_PARAM params[])
{
    ffm2_key *key = object;
    ffm2_octets share;

    return ffm2_find_octets(key->provider, params, OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY, &share) &&
           (share.bytes == NULL || ffm2_key_set_public(key, share.bytes, share.length));
}

static const OSSL_PARAM *keymgmt_settable_params(void *provider)
{
    static const OSSL_PARAM settable[] = {
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY, NULL, 0),
        OSSL_PARAM_END,
    };

    (void)provider;
    return settable;
}

/* OpenSSL does not tell a constructor which algorithm it was fetched for, so each has its own. */
#define FUNCTIONS(group, ...)                                                                      \
    static OSSL_FUNC_keymgmt_new_fn group##_new;                                                   \
    static OSSL_FUNC_keymgmt_gen_init_fn group##_gen_init;                                         \
    static OSSL_FUNC_keymgmt_gettable_params_fn group##_gettable_params;                           \
    static OSSL_FUNC_keymgmt_import_types_fn group##_import_types;                                 \
    static const OSSL_PARAM *group##_import_types(int selection)                                   \
    {                                                                                              \
        return list_parts(selection, ffm2_schemes[FFM2_SCHEME_##group].curve == NULL);             \
    }                                                                                              \
    static const OSSL_PARAM *group##_gettable_params(void *provider)                               \
    {                                                                                              \
        (void)provider;                                                                            \
        return ffm2_key_gettable_params(&ffm2_schemes[FFM2_SCHEME_##group]);                       \
    }                                                                                              \
    static void *group##_new(void *provider)                                                       \
    {                                                                                              \
        return ffm2_key_new(provider, &ffm2_schemes[FFM2_SCHEME_##group]);                         \
    }                                                                                              \
    static void *group##_gen_init(void *provider, int selection, const OSSL_PARAM params[])        \
    {                                                                                              \
        return ffm2_keygen_init(provider, &ffm2_schemes[FFM2_SCHEME_##group], selection, params);  \
    }                                                                                              \
    static const OSSL_DISPATCH group##_functions[] = {                                             \
        FFM2_DISPATCH(KEYMGMT_NEW, group##_new),                                                   \
        FFM2_DISPATCH(KEYMGMT_FREE, keymgmt_free),                                                 \
        FFM2_DISPATCH(KEYMGMT_DUP, keymgmt_dup),                                                   \
        FFM2_DISPATCH(KEYMGMT_LOAD, keymgmt_load),                                                 \
        FFM2_DISPATCH(KEYMGMT_HAS, keymgmt_has),                                                   \
        FFM2_DISPATCH(KEYMGMT_MATCH, keymgmt_match),                                               \
        FFM2_DISPATCH(KEYMGMT_VALIDATE, keymgmt_validate),                                         \
        FFM2_DISPATCH(KEYMGMT_IMPORT, keymgmt_import),                                             \
        FFM2_DISPATCH(KEYMGMT_IMPORT_TYPES, group##_import_types),                                 \
        FFM2_DISPATCH(KEYMGMT_EXPORT, keymgmt_export),                                             \
        FFM2_DISPATCH(KEYMGMT_EXPORT_TYPES, keymgmt_export_types),                                 \
        FFM2_DISPATCH(KEYMGMT_GET_PARAMS, ffm2_key_get_params),                                    \
        FFM2_DISPATCH(KEYMGMT_GETTABLE_PARAMS, group##_gettable_params),                           \
        FFM2_DISPATCH(KEYMGMT_SET_PARAMS, keymgmt_set_params),                                     \
        FFM2_DISPATCH(KEYMGMT_SETTABLE_PARAMS, keymgmt_settable_params),                           \
        FFM2_DISPATCH(KEYMGMT_GEN_INIT, group##_gen_init),                                         \
        FFM2_DISPATCH(KEYMGMT_GEN_SET_PARAMS, ffm2_keygen_set_params),                             \
        FFM2_DISPATCH(KEYMGMT_GEN_SETTABLE_PARAMS, ffm2_keygen_settable_params),                   \
        FFM2_DISPATCH(KEYMGMT_GEN, ffm2_keygen_run),                                               \
        FFM2_DISPATCH(KEYMGMT_GEN_CLEANUP, ffm2_keygen_cleanup),                                   \
        FFM2_DISPATCH_END,                                                                         \
    };

FFM2_SCHEMES(FUNCTIONS)

#define KEYMGMT(group, names, family, ...)                                                         \
    {names, FFM2_PROPERTIES, group##_functions, FFM2_WARNING_##family},

const OSSL_ALGORITHM ffm2_keymgmts[] = {FFM2_SCHEMES(KEYMGMT) FFM2_ALGORITHMS_END};
