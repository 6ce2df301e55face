#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "sike/algorithm.h"
#include "tools/benchmark/contender.h"

typedef int unary(uint8_t *);
typedef int binary(uint8_t *, uint8_t *);
typedef int ternary(uint8_t *, uint8_t *, uint8_t *);

/* SIKE. The functions are in the order of the operations. */

static bool keygen(const contender *self, exchange *e)
{
    if (self->batch == 1) {
        return ((binary *)self->functions[KEYGEN])(e->public_key, e->private_key) == 0;
    }
    ((void (*)(uint8_t *, uint8_t *))self->functions[KEYGEN])(e->public_key, e->private_key);
    return true;
}

static bool call(const contender *self, int function, uint8_t *a, uint8_t *b, uint8_t *c)
{
    if (self->batch == 1) {
        return ((ternary *)self->functions[function])(a, b, c) == 0;
    }
    ((void (*)(uint8_t *, uint8_t *, uint8_t *))self->functions[function])(a, b, c);
    return true;
}

static bool encapsulate(const contender *self, exchange *e)
{
    return call(self, ENCAPSULATE, e->ciphertext, e->sent, e->public_key);
}

static bool decapsulate(const contender *self, exchange *e)
{
    return call(self, DECAPSULATE, e->received, e->ciphertext, e->private_key);
}

/* SIDH, as the same KEM as ours: the key holder is side A. Each side has three functions. */

enum {
    DRAW,
    PUBLISH,
    AGREE,
    SIDE_A = 0,
    SIDE_B = AGREE + 1
};

static bool make_key(const contender *self, int side, uint8_t *scalar, uint8_t *public_key)
{
    return ((unary *)self->functions[side + DRAW])(scalar) == 0 &&
           ((binary *)self->functions[side + PUBLISH])(scalar, public_key) == 0;
}

static bool sidh_keygen(const contender *self, exchange *e)
{
    return make_key(self, SIDE_A, e->private_key, e->public_key);
}

static bool sidh_encapsulate(const contender *self, exchange *e)
{
    uint8_t scalar[FFM2_MAX_SIDH_SCALAR_BYTES];

    return make_key(self, SIDE_B, scalar, e->ciphertext) &&
           call(self, SIDE_B + AGREE, scalar, e->public_key, e->sent);
}

static bool sidh_decapsulate(const contender *self, exchange *e)
{
    return call(self, SIDE_A + AGREE, e->private_key, e->ciphertext, e->received);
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

static bool load(contender *c, const char *path, const char *const names[MAX_PEER_FUNCTIONS])
{
    const char *mark = strstr(path, "{}");
    char file[PATH_MAX];

    if (mark != NULL) {
        (void)snprintf(file, sizeof file, "%.*s%s%s", (int)(mark - path), path,
                       strchr(c->set, 'p') + 1, mark + strlen("{}"));
    }

    void *library = dlopen(mark != NULL ? file : path, RTLD_NOW | RTLD_LOCAL);
    bool is_loaded = library != NULL;

    for (size_t k = 0; is_loaded && k < MAX_PEER_FUNCTIONS && names[k] != NULL; k++) {
        is_loaded = find(&c->functions[k], library, names[k], c->set);
    }
    if (!is_loaded) {
        (void)fprintf(stderr, "%s\n", dlerror());
    }
    return is_loaded;
}

/* A peer built for another set would still agree with itself. */
static bool agrees_with_us(const contender *c, const char *path)
{
    contender ours;
    exchange e = {0};
    bool agrees = library_contender(&ours, c->set, "auto", 1) && c->operations[KEYGEN](c, &e) &&
                  ours.operations[ENCAPSULATE](&ours, &e) && c->operations[DECAPSULATE](c, &e) &&
                  memcmp(e.sent, e.received, sizeof e.sent) == 0;

    if (!agrees) {
        (void)fprintf(stderr, "%s does not agree with ffm2 on a secret of %s\n", path, c->set);
    }
    return agrees;
}

bool peer_contender(contender *c, const char *set, const char *path, unsigned batch)
{
    static const char *const sike[MAX_PEER_FUNCTIONS] = {"crypto_kem_keypair", "crypto_kem_enc",
                                                         "crypto_kem_dec"};
    static const char *const sidh[MAX_PEER_FUNCTIONS] = {
        "random_mod_order_A", "EphemeralKeyGeneration_A", "EphemeralSecretAgreement_A",
        "random_mod_order_B", "EphemeralKeyGeneration_B", "EphemeralSecretAgreement_B"};
    bool is_sidh = ffm2_algorithm_by_name(set)->family == FFM2_FAMILY_SIDH;

    if (is_sidh && batch > 1) {
        (void)fprintf(stderr, "a peer's SIDH has no functions for batches\n");
        return false;
    }
    *c = is_sidh ? (contender){{sidh_keygen, sidh_encapsulate, sidh_decapsulate}, .set = set}
                 : (contender){{keygen, encapsulate, decapsulate}, .set = set};
    c->batch = batch;
    return load(c, path, is_sidh ? sidh : sike) && (batch > 1 || agrees_with_us(c, path));
}
