/* DER to key. OpenSSL's own decoders deal with encryption before these are called. */
#include "provider/errors.h"
#include "provider/formats/der.h"
#include "provider/input.h"
#include "provider/key.h"
#include "provider/pem_decoder.h"

static OSSL_FUNC_decoder_newctx_fn decoder_new;
static OSSL_FUNC_decoder_freectx_fn decoder_free;
static OSSL_FUNC_decoder_does_selection_fn does_private, does_public, does_any;

/* OpenSSL makes a context for every decoder whenever it reads any key. Ours have no state. */
static void *decoder_new(void *provider)
{
    return provider;
}

static void decoder_free(void *provider)
{
    (void)provider;
}

/* A selection of 0 asks for whatever the input holds. */
static int does_private(void *provider, int selection)
{
    (void)provider;
    return selection == 0 || (selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) != 0;
}

static int does_public(void *provider, int selection)
{
    (void)provider;
    return selection == 0 ||
           (selection & OSSL_KEYMGMT_SELECT_KEYPAIR) == OSSL_KEYMGMT_SELECT_PUBLIC_KEY;
}

static int does_any(void *provider, int selection)
{
    (void)provider;
    (void)selection;
    return 1;
}

/* What a decoder found in its input. Wipe it after use. */
typedef struct finding {
    ffm2_raw_key key; /* its algorithm is NULL if the input is of another kind */
    size_t length;
    uint8_t der[FFM2_MAX_DER_BYTES];
} finding;

/* Reads a key of `scheme`, or of any if that is NULL. Input of another kind is no failure, or
 * OpenSSL would stop looking for its decoder. */
static bool read_key(ffm2_provider *provider, OSSL_CORE_BIO *source, const ffm2_scheme *scheme,
                     finding *found)
{
    BIO *in = BIO_new_from_core_bio(provider->openssl, source);

    found->key.algorithm = NULL;
    found->length = 0;
    if (in == NULL) {
        return FFM2_RAISE(provider, FFM2_ERR_MEMORY, "cannot open the input");
    }
    found->length = ffm2_read_up_to(in, found->der, 0, FFM2_DER_HEAD_BYTES);

    const ffm2_algorithm *named = ffm2_der_algorithm(found->der, found->length);
    bool ok = true;

    if (named != NULL && (scheme == NULL || named == ffm2_scheme_algorithm(scheme))) {
        ffm2_error error;

        if (found->length == FFM2_DER_HEAD_BYTES) {
            found->length =
                ffm2_read_up_to(in, found->der, found->length, ffm2_der_length(found->der));
        }
        ok = FFM2_SUCCEEDED(
            provider, ffm2_der_decode(&found->key, found->der, found->length, &error), &error);
    }
    BIO_free(in);
    return ok;
}

typedef enum product {
    PRIVATE_KEY,
    PUBLIC_KEY,
    SAME_DER,
    ONLY_ERRORS
} product;

static int decode(ffm2_provider *provider, OSSL_CORE_BIO *source, const ffm2_scheme *scheme,
                  product wanted, OSSL_CALLBACK *callback, void *argument)
{
    finding *found = OPENSSL_malloc(sizeof *found);

    if (found == NULL) {
        return FFM2_RAISE(provider, FFM2_ERR_MEMORY, "no memory for the key");
    }

    bool ok = read_key(provider, source, scheme, found);

    if (!ok && scheme != NULL) {
        ffm2_key_deliver_failure(scheme, callback, argument);
    } else if (ok && found->key.algorithm != NULL) {
        if (wanted == SAME_DER) {
            ok = ffm2_pass_der_on(found->der, found->length, callback, argument);
        } else if (wanted == (found->key.is_private ? PRIVATE_KEY : PUBLIC_KEY)) {
            ok = ffm2_key_deliver(provider, &found->key, OSSL_KEYMGMT_SELECT_ALL, callback,
                                  argument);
        }
    }
    OPENSSL_cleanse(&found->key, sizeof found->key);
    OPENSSL_cleanse(found->der, found->length);
    OPENSSL_free(found);
    return ok;
}

#define FUNCTIONS(name, scheme, wanted, does_selection)                                            \
    static OSSL_FUNC_decoder_decode_fn name##_decode;                                              \
    static int name##_decode(void *provider, OSSL_CORE_BIO *source, int selection,                 \
                             OSSL_CALLBACK *callback, void *argument,                              \
                             OSSL_PASSPHRASE_CALLBACK *ask, void *ask_argument)                    \
    {                                                                                              \
        (void)selection;                                                                           \
        (void)ask;                                                                                 \
        (void)ask_argument;                                                                        \
        return decode(provider, source, scheme, wanted, callback, argument);                       \
    }                                                                                              \
    static const OSSL_DISPATCH name##_functions[] = {                                              \
        FFM2_DISPATCH(DECODER_NEWCTX, decoder_new),                                                \
        FFM2_DISPATCH(DECODER_FREECTX, decoder_free),                                              \
        FFM2_DISPATCH(DECODER_DOES_SELECTION, does_selection),                                     \
        FFM2_DISPATCH(DECODER_DECODE, name##_decode),                                              \
        FFM2_DISPATCH(DECODER_EXPORT_OBJECT, ffm2_key_export_reference),                           \
        FFM2_DISPATCH_END,                                                                         \
    };

#define SCHEME_FUNCTIONS(group, ...)                                                               \
    FUNCTIONS(group##_private, &ffm2_schemes[FFM2_SCHEME_##group], PRIVATE_KEY, does_private)      \
    FUNCTIONS(group##_public, &ffm2_schemes[FFM2_SCHEME_##group], PUBLIC_KEY, does_public)

FFM2_SIKE_SCHEMES(SCHEME_FUNCTIONS)
FUNCTIONS(relay, NULL, SAME_DER, does_any)
FUNCTIONS(check, NULL, ONLY_ERRORS, does_any)

static const OSSL_DISPATCH pem_functions[] = {
    FFM2_DISPATCH(DECODER_NEWCTX, decoder_new),
    FFM2_DISPATCH(DECODER_FREECTX, decoder_free),
    FFM2_DISPATCH(DECODER_DECODE, ffm2_decode_pem),
    FFM2_DISPATCH_END,
};

#define DECODER(output, input, name)                                                               \
    {output, FFM2_PROPERTIES ",input=" input, name##_functions, NULL},
#define KEY_DECODERS(group, names, ...)                                                            \
    DECODER(names, "der,structure=PrivateKeyInfo", group##_private)                                \
    DECODER(names, "der,structure=SubjectPublicKeyInfo", group##_public)

/* OpenSSL's file loader discards the errors of a key's own decoder, and its PEM decoder gives up on
 * some untidy files. These see a SIKE key first, whichever provider was loaded first. OpenSSL tries
 * longer chains before shorter ones, hence the detour through a form of our own. Input declared as
 * DER can take no detour, but meets decoders to PVK before those to DER; that one writes nothing.
 */
#define FIRST_LOOK                                                                                 \
    DECODER("SIKEDER", "pem", pem)                                                                 \
    DECODER("DER", "SIKEDER", relay)                                                               \
    DECODER("PVK", "der", check)

const OSSL_ALGORITHM ffm2_decoders[] = {FFM2_SIKE_SCHEMES(KEY_DECODERS)
                                            FIRST_LOOK FFM2_ALGORITHMS_END};
