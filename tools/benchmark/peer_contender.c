#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "tools/benchmark/contender.h"

static bool keygen(const contender *self, exchange *e)
{
    if (self->batch == 1) {
        return ((int (*)(uint8_t *, uint8_t *))self->keypair)(e->public_key, e->private_key) == 0;
    }
    ((void (*)(uint8_t *, uint8_t *))self->keypair)(e->public_key, e->private_key);
    return true;
}

static bool call(const contender *self, void (*function)(void), uint8_t *a, uint8_t *b, uint8_t *c)
{
    if (self->batch == 1) {
        return ((int (*)(uint8_t *, uint8_t *, uint8_t *))function)(a, b, c) == 0;
    }
    ((void (*)(uint8_t *, uint8_t *, uint8_t *))function)(a, b, c);
    return true;
}

static bool encapsulate(const contender *self, exchange *e)
{
    return call(self, self->enc, e->ciphertext, e->sent, e->public_key);
}

static bool decapsulate(const contender *self, exchange *e)
{
    return call(self, self->dec, e->received, e->ciphertext, e->private_key);
}

/* Prefers NAME_SET, then NAME_opt, then NAME. ISO C has no cast to a function pointer. */
static bool find(void *function, void *library, const char *name, const char *set)
{
    const char *const suffixes[] = {set, "opt", NULL};
    void *symbol = NULL;

    for (size_t k = 0; symbol == NULL && k < sizeof suffixes / sizeof *suffixes; k++) {
        char full_name[64];

        (void)snprintf(full_name, sizeof full_name, "%s%s%s", name, suffixes[k] ? "_" : "",
                       suffixes[k] ? suffixes[k] : "");
        symbol = dlsym(library, full_name);
    }
    memcpy(function, &symbol, sizeof symbol);
    return symbol != NULL;
}

bool peer_contender(contender *c, const char *set, const char *path, unsigned batch)
{
    const char *mark = strstr(path, "{}");
    char file[PATH_MAX];

    if (mark != NULL) {
        (void)snprintf(file, sizeof file, "%.*s%s%s", (int)(mark - path), path,
                       set + strlen("SIKEp"), mark + strlen("{}"));
    }

    void *library = dlopen(mark != NULL ? file : path, RTLD_NOW | RTLD_LOCAL);

    *c = (contender){{keygen, encapsulate, decapsulate}, .set = set, .batch = batch};
    if (library == NULL || !find(&c->keypair, library, "crypto_kem_keypair", set) ||
        !find(&c->enc, library, "crypto_kem_enc", set) ||
        !find(&c->dec, library, "crypto_kem_dec", set)) {
        (void)fprintf(stderr, "%s\n", dlerror());
        return false;
    }
    return true;
}
