#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <openssl/err.h>
#include <openssl/evp.h>
#include <openssl/provider.h>

#include "tools/benchmark/contender.h"

static bool keygen(const contender *self, exchange *e)
{
    EVP_PKEY_CTX *context = EVP_PKEY_CTX_new_from_name(self->library, self->set, NULL);
    bool is_done = EVP_PKEY_keygen_init(context) == 1 && EVP_PKEY_generate(context, &e->key) == 1;

    EVP_PKEY_CTX_free(context);
    return is_done;
}

static bool encapsulate(const contender *self, exchange *e)
{
    EVP_PKEY_CTX *context = EVP_PKEY_CTX_new_from_pkey(self->library, e->key, NULL);
    size_t secret_length = sizeof e->sent;

    e->ciphertext_length = sizeof e->ciphertext;

    bool is_done = EVP_PKEY_encapsulate_init(context, NULL) == 1 &&
                   EVP_PKEY_encapsulate(context, e->ciphertext, &e->ciphertext_length, e->sent,
                                        &secret_length) == 1;

    EVP_PKEY_CTX_free(context);
    return is_done;
}

static bool decapsulate(const contender *self, exchange *e)
{
    EVP_PKEY_CTX *context = EVP_PKEY_CTX_new_from_pkey(self->library, e->key, NULL);
    size_t secret_length = sizeof e->received;
    bool is_done = EVP_PKEY_decapsulate_init(context, NULL) == 1 &&
                   EVP_PKEY_decapsulate(context, e->received, &secret_length, e->ciphertext,
                                        e->ciphertext_length) == 1;

    EVP_PKEY_CTX_free(context);
    EVP_PKEY_free(e->key);
    e->key = NULL;
    return is_done;
}

bool provider_contender(contender *c, const char *set, const char *variant)
{
    bool is_sim = strcmp(variant, "sim") == 0;
    exchange first = {0};

    *c = (contender){{keygen, encapsulate, decapsulate}, set, 1, .library = OSSL_LIB_CTX_new()};

    /* An instance of the provider keeps the settings that it finds at its first operation. */
    bool is_ready = c->library != NULL && setenv("FFM2_BACKEND", is_sim ? "sim" : "soft", 1) == 0 &&
                    setenv("FFM2_CPU", is_sim ? "auto" : variant, 1) == 0 &&
                    setenv("FFM2_FALLBACK", "no", 1) == 0 && setenv("FFM2_VERIFY", "no", 1) == 0 &&
                    OSSL_PROVIDER_set_default_search_path(c->library, FFM2_PROVIDER_FOLDER) == 1 &&
                    OSSL_PROVIDER_load(c->library, "default") != NULL &&
                    OSSL_PROVIDER_load(c->library, "ffm2") != NULL && keygen(c, &first);

    EVP_PKEY_free(first.key);
    ERR_print_errors_fp(stderr);
    return is_ready;
}
