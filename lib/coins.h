/* The randomness of an operation, drawn before it runs so that software can repeat it. */
#ifndef FFM2_LIB_COINS_H
#define FFM2_LIB_COINS_H

#include <stdbool.h>

#include <ffm2.h>

/* Takes the place of the generator in a context's OSSL_LIB_CTX, unless `draw` is NULL. */
typedef struct ffm2_generator {
    bool (*draw)(void *argument, uint8_t *bytes, size_t length);
    void *argument;
} ffm2_generator;

/* Fills `coins` with `needed` bytes: those given, or random ones if none are. */
ffm2_status ffm2_draw(const ffm2_context *context, const ffm2_algorithm *algorithm,
                      const char *what, uint8_t *coins, size_t needed, const uint8_t *given,
                      size_t given_length, ffm2_error *error);

#endif
