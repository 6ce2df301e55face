#include <stdio.h>
#include <string.h>

#include "tools/benchmark/contender.h"

static bool keygen(const contender *self, exchange *e)
{
    size_t public_bytes = ffm2_public_key_bytes(self->algorithm);
    size_t private_bytes = ffm2_private_key_bytes(self->algorithm);
    ffm2_keygen_entry entries[MAX_BATCH];

    for (size_t k = 0; k < self->batch; k++) {
        entries[k] = (ffm2_keygen_entry){e->public_key + k * public_bytes,
                                         public_bytes,
                                         e->private_key + k * private_bytes,
                                         private_bytes,
                                         NULL,
                                         0};
    }
    return ffm2_keygen_batch(self->context, self->algorithm, entries, self->batch, NULL) == FFM2_OK;
}

static bool encapsulate(const contender *self, exchange *e)
{
    size_t ciphertext_bytes = ffm2_ciphertext_bytes(self->algorithm);
    size_t secret_bytes = ffm2_secret_bytes(self->algorithm);
    size_t key_bytes = ffm2_public_key_bytes(self->algorithm);
    ffm2_encapsulate_entry entries[MAX_BATCH];

    for (size_t k = 0; k < self->batch; k++) {
        entries[k] = (ffm2_encapsulate_entry){e->ciphertext + k * ciphertext_bytes,
                                              ciphertext_bytes,
                                              e->sent + k * secret_bytes,
                                              secret_bytes,
                                              e->public_key + k * key_bytes,
                                              key_bytes,
                                              NULL,
                                              0};
    }
    return ffm2_encapsulate_batch(self->context, self->algorithm, entries, self->batch, NULL) ==
           FFM2_OK;
}

static bool decapsulate(const contender *self, exchange *e)
{
    size_t secret_bytes = ffm2_secret_bytes(self->algorithm);
    size_t ciphertext_bytes = ffm2_ciphertext_bytes(self->algorithm);
    size_t key_bytes = ffm2_private_key_bytes(self->algorithm);
    ffm2_decapsulate_entry entries[MAX_BATCH];

    for (size_t k = 0; k < self->batch; k++) {
        entries[k] =
            (ffm2_decapsulate_entry){e->received + k * secret_bytes,       secret_bytes,
                                     e->ciphertext + k * ciphertext_bytes, ciphertext_bytes,
                                     e->private_key + k * key_bytes,       key_bytes};
    }
    return ffm2_decapsulate_batch(self->context, self->algorithm, entries, self->batch, NULL) ==
           FFM2_OK;
}

bool library_contender(contender *c, const char *set, const char *variant, unsigned batch)
{
    exchange first;
    ffm2_error error;

    *c = (contender){{keygen, encapsulate, decapsulate},
                     set,
                     batch,
                     .context = ffm2_context_new(NULL),
                     .algorithm = ffm2_algorithm_by_name(set)};

    /* Only an operation shows that the variant can run. */
    bool is_ready =
        ffm2_context_set(c->context, strcmp(variant, "sim") == 0 ? "backend" : "cpu", variant,
                         &error) == FFM2_OK &&
        ffm2_context_set(c->context, "fallback", "no", &error) == FFM2_OK &&
        ffm2_context_set(c->context, "verify", "no", &error) == FFM2_OK &&
        ffm2_keygen(c->context, c->algorithm, first.public_key, sizeof first.public_key,
                    first.private_key, sizeof first.private_key, NULL, 0, &error) == FFM2_OK;

    if (!is_ready) {
        (void)fprintf(stderr, "%s\n", error.message);
    }
    return is_ready;
}
