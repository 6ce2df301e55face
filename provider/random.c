#define OPENSSL_SUPPRESS_DEPRECATED /* only to see whether the application has a RAND_METHOD */

#include "provider/random.h"

#include <dlfcn.h>

#include <openssl/err.h>
#include <openssl/evp.h>
#include <openssl/provider.h>
#include <openssl/rand.h>

/* A child context has generators of its own, so only the core's leads to the application's. That
 * is an OSSL_LIB_CTX to us only if the core is the very libcrypto that we call. */
static bool is_our_libcrypto(const OSSL_DISPATCH *from_core)
{
    Dl_info theirs;
    Dl_info ours;

    return dladdr(from_core, &theirs) && dladdr(OpenSSL_version(OPENSSL_VERSION), &ours) &&
           theirs.dli_fbase == ours.dli_fbase;
}

bool ffm2_random_init(ffm2_provider *provider, const OSSL_DISPATCH *from_core)
{
    if (is_our_libcrypto(from_core)) {
        OSSL_LIB_CTX *loader = (OSSL_LIB_CTX *)provider->core.get_libctx(provider->core.handle);

        provider->application = loader != NULL ? loader : OSSL_LIB_CTX_get0_global_default();
    }

    /* The usual CTR-DRBG would set up every cipher; SIKE needs the digests anyway. */
    return RAND_set_DRBG_type(provider->openssl, "HASH-DRBG", NULL, NULL, "SHA256");
}

/* A generator that is there but fails still counts, so that ours never hides its failure. */
static bool offers_generator(OSSL_LIB_CTX *application)
{
    ERR_set_mark();

    bool is_offered = RAND_get0_private(application) != NULL ||
                      ERR_GET_REASON(ERR_peek_last_error()) != RAND_R_UNABLE_TO_FETCH_DRBG;

    ERR_pop_to_mark();
    return is_offered;
}

/* Then a generator that cannot be fetched is a wrong choice of the application's, and an error. Its
 * default properties may hide that provider, as "provider=ffm2" does. */
static bool sees_default_provider(OSSL_LIB_CTX *application)
{
    if (!OSSL_PROVIDER_available(application, "default")) {
        return false;
    }
    ERR_set_mark();

    EVP_RAND *usual = EVP_RAND_fetch(application, "CTR-DRBG", NULL);
    bool is_seen = usual != NULL;

    ERR_pop_to_mark();
    EVP_RAND_free(usual);
    return is_seen;
}

/* A search in vain holds OpenSSL's locks for long, and a child that is forked meanwhile hangs. So
 * after one, only the default provider is looked for. */
OSSL_LIB_CTX *ffm2_random_borrow(ffm2_provider *provider)
{
    OSSL_LIB_CTX *application = provider->application;

    if (application == NULL) {
        return provider->openssl;
    }
    if ((!provider->found_no_generator && offers_generator(application)) ||
        sees_default_provider(application)) {
        provider->found_no_generator = false;
        return application;
    }
    provider->found_no_generator = true;
    return provider->openssl;
}

/* OpenSSL gives each thread a generator in our library context, and a handler that frees it when
 * the thread ends. The application cannot know to stop it, and may unload us before then. */
void ffm2_random_give_back(const ffm2_provider *provider, OSSL_LIB_CTX *borrowed)
{
    if (borrowed == provider->openssl) {
        OPENSSL_thread_stop_ex(borrowed);
    }
}

/* Such a method takes the place of the generators of every library context. */
static bool has_rand_method(void)
{
#ifdef OPENSSL_NO_DEPRECATED_3_0
    return false;
#else
    return RAND_get_rand_method() != RAND_OpenSSL();
#endif
}

/* Made at first use, since a fetch would slow down every program that loads the provider. Threads
 * may race here: the losers discard theirs. */
static bool has_entropy(ffm2_provider *provider)
{
    if (provider->entropy != NULL) {
        return true;
    }

    EVP_RAND *source = EVP_RAND_fetch(provider->openssl, "SEED-SRC", NULL);
    EVP_RAND_CTX *made = source != NULL ? EVP_RAND_CTX_new(source, NULL) : NULL;
    EVP_RAND_CTX *none = NULL;

    if (made == NULL || !EVP_RAND_instantiate(made, 0, 0, NULL, 0, NULL) ||
        !atomic_compare_exchange_strong(&provider->entropy, &none, made)) {
        EVP_RAND_CTX_free(made);
    }
    EVP_RAND_free(source);
    return provider->entropy != NULL;
}

/* The entropy source has no state, and so no lock and nothing to give back. */
bool ffm2_random_bytes(void *instance, uint8_t *bytes, size_t length)
{
    ffm2_provider *provider = instance;
    OSSL_LIB_CTX *source = ffm2_random_borrow(provider);

    return source == provider->application || has_rand_method()
               ? RAND_priv_bytes_ex(source, bytes, length, 0) == 1
               : has_entropy(provider) &&
                     EVP_RAND_generate(provider->entropy, bytes, length, 0, 0, NULL, 0) == 1;
}
