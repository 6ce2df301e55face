/* DER to key. OpenSSL's own decoders deal with encryption before these are called. */
#include "provider/errors.h"
#include "provider/formats/der.h"
#include "provider/input.h"
#include "provider/key.h"
#include "provider/pem_decoder.h"

static OSSL_FUNC_decoder_newctx_fn decoder_new;
static OSSL_FUNC_decoder_freectx_fn decoder_free;
static OSSL_FUNC_decoder_does_selection_fn does_private, does_public, does_either;

/* OpenSSL makes a context for every decoder whenever it reads any key. Ours have no state. */
static void *decoder_new(void *provider)
{
    return provider;
}

static void decoder_free(void *provider)
{
    (void)provider;
}

static int does_private(void *provider, int selection)
{
    (void)provider;
    return ffm2_wants_private(selection);
}

static int does_public(void *provider, int selection)
{
    (void)provider;
    return selection == 0 ||
           (selection & OSSL_KEYMGMT_SELECT_KEYPAIR) == OSSL_KEYMGMT_SELECT_PUBLIC_KEY;
}

static int does_either(void *provider, int selection)
{
    return does_private(provider, selection) || does_public(provider, selection);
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

/* Which keys a decoder hands over. */
enum {
    ONLY_ERRORS = 0,
    PRIVATE_KEYS = 1,
    PUBLIC_KEYS = 2
};

static unsigned kinds_in(int selection)
{
    return (does_private(NULL, selection) ? PRIVATE_KEYS : 0U) |
           (does_public(NULL, selection) ? PUBLIC_KEYS : 0U);
}

static int decode(ffm2_provider *provider, OSSL_CORE_BIO *source, const ffm2_scheme *scheme,
                  unsigned kinds, OSSL_CALLBACK *callback, void *argument)
{
    finding *found = OPENSSL_malloc(sizeof *found);

    if (found == NULL) {
        return FFM2_RAISE(provider, FFM2_ERR_MEMORY, "no memory for the key");
    }

    bool ok = read_key(provider, source, scheme, found);

    if (!ok && scheme != NULL) {
        ffm2_key_deliver_failure(scheme, callback, argument);
    } else if (ok && found->key.algorithm != NULL &&
               (kinds & (found->key.is_private ? PRIVATE_KEYS : PUBLIC_KEYS)) != 0) {
        ok = ffm2_key_deliver(provider, &found->key, OSSL_KEYMGMT_SELECT_ALL, callback, argument);
    }
    OPENSSL_cleanse(&found->key, sizeof found->key);
    OPENSSL_cleanse(found->der, found->length);
    OPENSSL_free(found);
    return ok;
}

#define FUNCTIONS(name, scheme, kinds, does_selection)                                             \
    static OSSL_FUNC_decoder_decode_fn name##_decode;                                              \
    static int name##_decode(void *provider, OSSL_CORE_BIO *source, int selection,                 \
                             OSSL_CALLBACK *callback, void *argument,                              \
                             OSSL_PASSPHRASE_CALLBACK *ask, void *ask_argument)                    \
    {                                                                                              \
        (void)selection;                                                                           \
        (void)ask;                                                                                 \
        (void)ask_argument;                                                                        \
        return decode(provider, source, scheme, kinds, callback, argument);                        \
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
    FUNCTIONS(group##_private, &ffm2_schemes[FFM2_SCHEME_##group], PRIVATE_KEYS, does_private)     \
    FUNCTIONS(group##_public, &ffm2_schemes[FFM2_SCHEME_##group], PUBLIC_KEYS, does_public)        \
    FUNCTIONS(group##_after_pem, &ffm2_schemes[FFM2_SCHEME_##group], kinds_in(selection),          \
              does_either)

FFM2_SIKE_SCHEMES(SCHEME_FUNCTIONS)
FUNCTIONS(check, NULL, ONLY_ERRORS, does_either)

static const OSSL_DISPATCH pem_functions[] = {
    FFM2_DISPATCH(DECODER_NEWCTX, decoder_new),
    FFM2_DISPATCH(DECODER_FREECTX, decoder_free),
    FFM2_DISPATCH(DECODER_DECODE, ffm2_decode_pem),
    FFM2_DISPATCH_END,
};

/*
 * OpenSSL's PEM decoder gives up on some untidy files, and its file loader discards the errors of a
 * key's own decoder. So two decoders of ours look at the input first: one tidies PEM, and one only
 * reports a bad key.
 *
 * OpenSSL chains decoders by the names of their forms. One that makes "DER" would join the chain of
 * every certificate, which OpenSSL 3.0 builds anew each time. So ours call their DER "PVK", after
 * Microsoft's form for private keys: the file loader takes that form too, its decoders are tried
 * before those to DER whichever provider came first, and no other public key's chain has it.
 */
#define OWN_FORM "PVK"

#define DECODER(output, input, name)                                                               \
    {output, FFM2_PROPERTIES ",input=" input, name##_functions, NULL},
#define KEY_DECODERS(group, names, ...)                                                            \
    DECODER(names, "der,structure=PrivateKeyInfo", group##_private)                                \
    DECODER(names, "der,structure=SubjectPublicKeyInfo", group##_public)                           \
    DECODER(names, OWN_FORM, group##_after_pem)
#define FIRST_LOOK DECODER(OWN_FORM, "pem", pem) DECODER(OWN_FORM, "der", check)

const OSSL_ALGORITHM ffm2_decoders[] = {FFM2_SIKE_SCHEMES(KEY_DECODERS)
                                            FIRST_LOOK FFM2_ALGORITHMS_END};
